"""Load combinations of ASCE 7-22 and 7-16, and the service combinations of IBC Table 1604.3."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from shapecheck.errors import InputError, Place

KINDS = ("D", "L", "Lr", "S", "R", "W", "E")
EDITIONS = ("ASCE 7-22", "ASCE 7-16")
LATERAL = ("W", "E")
PATTERNED = ("L", "Lr")
SNOW = "S"
SERVICE_WIND = 0.6
_LATERAL_CASE = re.compile(r"([WE])(?:[0-9xyzXYZ+-][0-9xyzXYZ+-]?[0-9]?|[_ -]\w{1,20})")

_SPELT_OUT = {
    "D": "dl dead sdl sidl superdead superimposeddead sw selfweight",
    "L": "ll live floorlive",
    "Lr": "rll llr rooflive roofll",
    "S": "sl snow",
    "R": "rain",
    "W": "wl wind",
    "E": "el eq seismic earthquake",
}
_BY_NAME = {name: kind for kind, names in _SPELT_OUT.items() for name in (kind.lower(), *names.split())}

Factors = dict[str, float]


@dataclass(frozen=True)
class LoadCombination:
    name: str
    factors: Mapping[str, float]  # by load case


def kind_of(case: str) -> str | None:
    """The kind of load that a case's name stands for: W for `W`, `W2`, `Wx` or `W_up`. None if it is not known."""
    if case in KINDS:
        return case
    match = _LATERAL_CASE.fullmatch(case)
    return match[1] if match else None


def kind_called(name: str) -> str | None:
    """The kind of load that offices call `DL`, `Dead load` or `LL`."""
    return _BY_NAME.get(re.sub(r"[\W_]|loads?$", "", name.strip().lower()))


def asce7(
    cases: Mapping[str, str], edition: str | None, method: str, *, SDS: float | None = None, reverse: bool = True
) -> tuple[LoadCombination, ...]:
    """The strength combinations for `cases`, which maps each case's name to its kind, one of KINDS.

    Cases of one kind act together, except that those of W, and those of E, are alternatives. Each companion load is
    also tried as absent. `reverse` has W and E act both ways. `SDS` brings the vertical seismic effect,
    which acts on dead load whether or not there is a case of E.
    """
    if edition is None and "S" in cases.values():
        raise InputError.of(
            "The job has snow and does not name its edition of ASCE 7; the two factor snow very differently.",
            'Set loads_code = "ASCE 7-22" or "ASCE 7-16", whichever gave the snow load.',
            Place(field="loads_code"),
        )
    table = _strength_design if method == "LRFD" else _allowable_stress_design
    rows = table(edition != "ASCE 7-16", 0.2 * (SDS or 0.0), set(cases.values()))
    return _for_cases(rows, cases, reverse, show_ones=method == "LRFD")


def service(cases: Mapping[str, str], *, reverse: bool = True) -> tuple[LoadCombination, ...]:
    """Each variable load alone, as deflection is checked. Wind is 0.6W, as in ASD; earthquake has no limit.

    Snow is taken in full, which for ASCE 7-22's strength-level snow is on the safe side. A kind outside KINDS,
    which only a job's own combinations can have, is taken in full too.
    """
    kinds = [kind for kind in _in_order(cases.values()) if kind not in ("D", "E")]
    rows = ({kind: SERVICE_WIND if kind == "W" else 1.0} for kind in kinds)
    return _for_cases(rows, cases, reverse, show_ones=False)


def total_service(
    cases: Mapping[str, str], *, lateral: bool = False, reverse: bool = True
) -> tuple[LoadCombination, ...]:
    """Dead load alone and with the variable gravity loads: one at a time, and floor with roof load at 0.75 each.

    `lateral` adds dead load with 0.6W and with 0.7E.
    """
    kinds = _in_order(cases.values())
    rows: list[Factors] = [{"D": 1.0}]
    rows += [{"D": 1.0, kind: 1.0} for kind in kinds if kind not in ("D", *LATERAL)]
    if "L" in kinds:
        rows += [{"D": 1.0, "L": 0.75, roof: 0.75} for roof in ("Lr", "S", "R") if roof in kinds]
    # A case of the job's own may be a dead load, so it joins every other.
    if others := [kind for kind in kinds if kind not in KINDS]:
        rows += [row | dict.fromkeys(others, 1.0) for row in rows]
    rows += [{"D": 1.0} | load for load in _present({"W": SERVICE_WIND, "E": 0.7}, set(kinds)) if lateral]
    return _for_cases(rows, cases, reverse, show_ones=False)


def own(
    given: Iterable[tuple[str | None, Mapping[str, float]]], cases: Mapping[str, str], *, reverse: bool = True
) -> tuple[LoadCombination, ...]:
    """A job's own combinations, cut down to `cases`. A factor on W or E serves each case of that kind in turn."""
    found: dict[frozenset[tuple[str, float]], LoadCombination] = {}
    for name, stated in given:
        choices = [_own_choices(case, factor, cases) for case, factor in stated.items() if factor]
        for chosen in product(*filter(None, choices)):
            factors = dict(chosen)
            turned = {case: -factor if cases[case] in LATERAL else factor for case, factor in factors.items()}
            alternatives = "".join(f", {case}" for case in factors if case not in stated)
            for each, suffix in ((factors, ""), (turned, ", reversed"))[: 1 + reverse]:
                label = f"{name}{alternatives}{suffix}" if name else describe(each)
                if each:
                    found.setdefault(frozenset(each.items()), LoadCombination(label, each))
    return tuple(found.values())


def with_D_and_L(given: Sequence[tuple[str | None, Mapping[str, float]]]) -> list[tuple[str | None, Factors]]:
    """A job's own combinations, with DL as D and LL as L, unless they tell these apart."""
    cases = dict.fromkeys(case for _, factors in given for case in factors)
    renamed = {}
    for kind, spellings in (("D", ("dl", "dead")), ("L", ("ll", "live"))):
        spelt_out = [case for case in cases if case.lower() in spellings]
        if len(spelt_out) == 1 and kind not in cases:
            renamed[spelt_out[0]] = kind
    return [(name, {renamed.get(case, case): factor for case, factor in factors.items()}) for name, factors in given]


def describe(factors: Mapping[str, float], *, show_ones: bool = True) -> str:
    """Such as `1.2D + 1.6L`."""
    text = ""
    for case, factor in factors.items():
        size = f"{abs(factor):.4g}"
        number = ("1.0" if show_ones else "") if size == "1" else size
        space = " " if number and not kind_of(case) else ""
        text += f" {'-' if factor < 0 else '+'} {number}{space}{case}"
    return text[3:] if text.startswith(" +") else "-" + text[3:]


def _own_choices(case: str, factor: float, cases: Mapping[str, str]) -> list[tuple[str, float]]:
    if case in LATERAL:
        return [(name, factor) for name, kind in cases.items() if kind == case]
    return [(case, factor)] if case in cases else []


def _strength_design(new_snow: bool, Ev: float, present: set[str]) -> Iterator[Factors]:
    """Section 2.3. A row is left out when its principal load is absent, for another then covers it."""
    roof = _present({"Lr": 1.6, "S": 1.0 if new_snow else 1.6, "R": 1.6}, present)
    some_roof = [*_present({"Lr": 0.5, "S": 0.3 if new_snow else 0.5, "R": 0.5}, present), {}]
    some_live = [*_present({"L": 1.0}, present), {}]
    yield {"D": 1.4}
    if "L" in present:
        yield from ({"D": 1.2, "L": 1.6} | companion for companion in some_roof)
    for principal, companion in product(roof, [*_present({"L": 1.0, "W": 0.5}, present), {}]):
        yield {"D": 1.2} | principal | companion
    if "W" in present:
        yield from ({"D": 1.2, "W": 1.0} | live | companion for live, companion in product(some_live, some_roof))
        yield {"D": 0.9, "W": 1.0}
    if "E" in present or Ev:
        some_snow = [*_present({"S": 0.15 if new_snow else 0.2}, present), {}]
        yield from ({"D": 1.2 + Ev, "E": 1.0} | live | snow for live, snow in product(some_live, some_snow))
        yield {"D": 0.9 - Ev, "E": 1.0}


def _allowable_stress_design(new_snow: bool, Ev: float, present: set[str]) -> Iterator[Factors]:
    """Section 2.4, likewise."""
    snow = 0.7 if new_snow else 1.0
    part_roof = _present({"Lr": 0.75, "S": 0.75 * snow, "R": 0.75}, present)
    part_live = _present({"L": 0.75}, present)
    yield {"D": 1.0}
    yield from ({"D": 1.0} | load for load in _present({"L": 1.0, "Lr": 1.0, "S": snow, "R": 1.0}, present))
    yield from ({"D": 1.0} | live | roof for live, roof in product(part_live, part_roof))
    if "W" in present:
        yield {"D": 1.0, "W": 0.6}
        for live, roof in product([*part_live, {}], [*part_roof, {}]):
            if live or roof:
                yield {"D": 1.0} | live | {"W": 0.45} | roof
        yield {"D": 0.6, "W": 0.6}
    if "E" in present or Ev:
        yield {"D": 1.0 + 0.7 * Ev, "E": 0.7}
        for live, roof in product([*part_live, {}], [*_present({"S": 0.1 if new_snow else 0.75}, present), {}]):
            if live or roof:
                yield {"D": 1.0 + 0.525 * Ev, "E": 0.525} | live | roof
        yield {"D": 0.6 - 0.7 * Ev, "E": 0.7}


def _present(alternatives: Factors, present: set[str]) -> list[Factors]:
    return [{kind: factor} for kind, factor in alternatives.items() if kind in present]


def _in_order(kinds: Iterable[str]) -> list[str]:
    present = dict.fromkeys(kinds)
    return [kind for kind in KINDS if kind in present] + [kind for kind in present if kind not in KINDS]


def _for_cases(
    rows: Iterable[Factors], cases: Mapping[str, str], reverse: bool, *, show_ones: bool
) -> tuple[LoadCombination, ...]:
    """Factors by kind become factors by case, with a combination for each lateral case and sense."""
    found: dict[frozenset[tuple[str, float]], LoadCombination] = {}
    for row in rows:
        choices: list[list[Factors]] = []
        for kind, factor in row.items():
            names = [name for name in cases if cases[name] == kind]
            if kind in LATERAL and names:
                choices.append([{name: sign * factor} for name in names for sign in (1, -1)[: 1 + reverse]])
            else:
                choices.append([dict.fromkeys(names, round(factor, 10))])
        for chosen in product(*choices):
            if factors := {name: factor for part in chosen for name, factor in part.items()}:
                combination = LoadCombination(describe(factors, show_ones=show_ones), factors)
                found.setdefault(frozenset(factors.items()), combination)
    return tuple(found.values())
