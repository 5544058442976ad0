"""Sections 2.3 and 2.4: the load combinations for strength."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import product

from shapecheck.codes.asce7.factors import Combinations, Factors, among, for_cases
from shapecheck.errors import InputError, Place

EDITIONS = ("ASCE 7-22", "ASCE 7-16")


def asce7(
    cases: Mapping[str, str],
    edition: str | None,
    method: str,
    *,
    SDS: float | None = None,
    reverse: bool = True,
    half_live: bool = False,
) -> Combinations:
    """The strength combinations for `cases`, which maps each case's name to its kind, one of KINDS.

    Cases of one kind act together, except that those of W, and those of E, are alternatives. Each companion load is
    also tried as absent. `reverse` has W and E act both ways. `SDS` brings the vertical seismic effect,
    which acts on dead load whether or not there is a case of E. `half_live` takes the exceptions of 2.3.1
    and 2.3.6, which have a companion L at 0.5.
    """
    if edition is None and "S" in cases.values():
        raise InputError.of(
            "The job has snow and does not name its edition of ASCE 7; the two factor snow very differently.",
            'Set loads_code = "ASCE 7-22" or "ASCE 7-16", whichever gave the snow load.',
            Place(field="loads_code"),
        )
    table: Callable[..., Iterator[Factors]] = _allowable_stress_design
    if method == "LRFD":
        table = partial(_strength_design, companion_live=0.5 if half_live else 1.0)
    rows = table(new_snow=edition != "ASCE 7-16", Ev=0.2 * (SDS or 0.0), present=set(cases.values()))
    return for_cases(rows, cases, reverse, show_ones=method == "LRFD")


def _strength_design(new_snow: bool, Ev: float, present: set[str], companion_live: float) -> Iterator[Factors]:
    """Section 2.3. A row is left out when its principal load is absent, for another then covers it."""
    roof = among({"Lr": 1.6, "S": 1.0 if new_snow else 1.6, "R": 1.6}, present)
    some_roof = [*among({"Lr": 0.5, "S": 0.3 if new_snow else 0.5, "R": 0.5}, present), {}]
    some_live = [*among({"L": companion_live}, present), {}]

    yield {"D": 1.4}
    if "L" in present:
        yield from ({"D": 1.2, "L": 1.6} | companion for companion in some_roof)
    for principal, companion in product(roof, [*among({"L": companion_live, "W": 0.5}, present), {}]):
        yield {"D": 1.2} | principal | companion
    if "W" in present:
        yield from ({"D": 1.2, "W": 1.0} | live | companion for live, companion in product(some_live, some_roof))
        yield {"D": 0.9, "W": 1.0}
    if "E" in present or Ev:
        some_snow = [*among({"S": 0.15 if new_snow else 0.2}, present), {}]
        yield from ({"D": 1.2 + Ev, "E": 1.0} | live | snow for live, snow in product(some_live, some_snow))
        yield {"D": 0.9 - Ev, "E": 1.0}


def _allowable_stress_design(new_snow: bool, Ev: float, present: set[str]) -> Iterator[Factors]:
    """Section 2.4, likewise."""
    snow = 0.7 if new_snow else 1.0
    part_roof = among({"Lr": 0.75, "S": 0.75 * snow, "R": 0.75}, present)
    part_live = among({"L": 0.75}, present)

    yield {"D": 1.0}
    yield from ({"D": 1.0} | load for load in among({"L": 1.0, "Lr": 1.0, "S": snow, "R": 1.0}, present))
    yield from ({"D": 1.0} | live | roof for live, roof in product(part_live, part_roof))
    if "W" in present:
        yield {"D": 1.0, "W": 0.6}
        yield from ({"D": 1.0} | live | {"W": 0.45} | roof for live, roof in _either_or_both(part_live, part_roof))
        yield {"D": 0.6, "W": 0.6}
    if "E" in present or Ev:
        part_snow = among({"S": 0.1 if new_snow else 0.75}, present)
        yield {"D": 1.0 + 0.7 * Ev, "E": 0.7}
        for live, roof in _either_or_both(part_live, part_snow):
            yield {"D": 1.0 + 0.525 * Ev, "E": 0.525} | live | roof
        yield {"D": 0.6 - 0.7 * Ev, "E": 0.7}


def _either_or_both(live: list[Factors], roof: list[Factors]) -> list[tuple[Factors, Factors]]:
    return [pair for pair in product([*live, {}], [*roof, {}]) if any(pair)]
