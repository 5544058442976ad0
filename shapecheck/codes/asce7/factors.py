"""From a standard's factors by kind of load to the combinations of a member's own load cases."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product

from shapecheck.codes.asce7.cases import LATERAL, kind_of
from shapecheck.mechanics.beams.loading import LoadCombination

Factors = dict[str, float]
Combinations = tuple[LoadCombination, ...]


def among(alternatives: Factors, present: set[str]) -> list[Factors]:
    """Each of the alternatives whose load is present, alone."""
    return [{kind: factor} for kind, factor in alternatives.items() if kind in present]


def for_cases(rows: Iterable[Factors], cases: Mapping[str, str], reverse: bool, *, show_ones: bool) -> Combinations:
    """Factors by kind become factors by case, with a combination for each lateral case and sense."""
    found: dict[frozenset[tuple[str, float]], LoadCombination] = {}
    for row in rows:
        choices = [_choices(kind, factor, cases, reverse) for kind, factor in row.items()]
        for chosen in product(*choices):
            if factors := {name: factor for part in chosen for name, factor in part.items()}:
                combination = LoadCombination(describe(factors, show_ones=show_ones), factors)
                found.setdefault(frozenset(factors.items()), combination)
    return tuple(found.values())


def _choices(kind: str, factor: float, cases: Mapping[str, str], reverse: bool) -> list[Factors]:
    """The cases of one kind act together, but those of wind or of earthquake are alternatives."""
    names = [name for name in cases if cases[name] == kind]
    if kind in LATERAL and names:
        senses = (1, -1) if reverse else (1,)
        return [{name: sense * factor} for name in names for sense in senses]
    return [dict.fromkeys(names, round(factor, 10))]


def describe(factors: Mapping[str, float], *, show_ones: bool = True) -> str:
    """Such as `1.2D + 1.6L`."""
    text = ""
    for case, factor in factors.items():
        number = f"{abs(factor):.4g}"
        if number == "1":
            number = "1.0" if show_ones else ""
        if text:
            text += " - " if factor < 0 else " + "
        elif factor < 0:
            text = "-"
        space = " " if number and not kind_of(case) else ""
        text += f"{number}{space}{case}"
    return text
