"""IBC Table 1604.3: the limits on deflection, and the service loads under which they hold."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from shapecheck.codes.asce7.cases import CASE_KINDS, LATERAL
from shapecheck.codes.asce7.factors import Combinations, Factors, among, for_cases

SERVICE_WIND = 0.6


class Use(NamedTuple):
    """A row of the table. Each limit is the span over this number."""

    live: float
    total: float
    words: str


USES = {
    "floor": Use(360.0, 240.0, "a floor"),
    "roof_plaster": Use(360.0, 240.0, "a roof with a plaster ceiling"),
    "roof_ceiling": Use(240.0, 180.0, "a roof with a ceiling other than plaster"),
    "roof": Use(180.0, 120.0, "a roof without a ceiling"),
}


def service(cases: Mapping[str, str], *, reverse: bool = True) -> Combinations:
    """Each variable load alone, as deflection is checked. Wind is 0.6W, as in ASD; earthquake has no limit.

    Snow is taken in full, which for ASCE 7-22's strength-level snow is on the safe side. A kind outside KINDS,
    which only a job's own combinations can have, is taken in full too.
    """
    kinds = [kind for kind in _in_order(cases.values()) if kind not in ("D", "E")]
    rows = ({kind: SERVICE_WIND if kind == "W" else 1.0} for kind in kinds)
    return for_cases(rows, cases, reverse, show_ones=False)


def total_service(cases: Mapping[str, str], *, lateral: bool = False, reverse: bool = True) -> Combinations:
    """Dead load alone and with the variable gravity loads: one at a time, and floor with roof load at 0.75 each.

    `lateral` adds dead load with 0.6W and with 0.7E.
    """
    kinds = _in_order(cases.values())
    rows: list[Factors] = [{"D": 1.0}]
    rows += [{"D": 1.0, kind: 1.0} for kind in kinds if kind not in ("D", *LATERAL)]
    if "L" in kinds:
        rows += [{"D": 1.0, "L": 0.75} | roof for roof in among({"Lr": 0.75, "S": 0.75, "R": 0.75}, set(kinds))]
    # A case of the job's own may be a dead load, so it joins every other.
    if others := [kind for kind in kinds if kind not in CASE_KINDS]:
        rows += [row | dict.fromkeys(others, 1.0) for row in rows]
    if lateral:
        rows += [{"D": 1.0} | load for load in among({"W": SERVICE_WIND, "E": 0.7}, set(kinds))]
    return for_cases(rows, cases, reverse, show_ones=False)


def _in_order(kinds: Iterable[str]) -> list[str]:
    present = dict.fromkeys(kinds)
    return [kind for kind in CASE_KINDS if kind in present] + [kind for kind in present if kind not in CASE_KINDS]
