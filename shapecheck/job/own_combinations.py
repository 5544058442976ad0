"""A job's own `[[combinations]]`, which replace those of ASCE 7."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from shapecheck.codes.asce7.cases import LATERAL
from shapecheck.codes.asce7.factors import Combinations, Factors, describe
from shapecheck.mechanics.beams.loading import LoadCombination

NamedFactors = tuple[str | None, Mapping[str, float]]


def own_combinations(given: Iterable[NamedFactors], cases: Mapping[str, str], *, reverse: bool = True) -> Combinations:
    """Cut down to `cases`. A factor on W or E serves each case of that kind in turn."""
    found: dict[frozenset[tuple[str, float]], LoadCombination] = {}
    for name, typed in given:
        for factors, suffix in _variants(typed, cases, reverse):
            label = f"{name}{suffix}" if name else describe(factors)
            found.setdefault(frozenset(factors.items()), LoadCombination(label, factors))
    return tuple(found.values())


def _variants(typed: Mapping[str, float], cases: Mapping[str, str], reverse: bool) -> Iterator[tuple[Factors, str]]:
    """Each with the words that tell it from the others."""
    choices = [_choices(case, factor, cases) for case, factor in typed.items() if factor]
    for chosen in product(*filter(None, choices)):
        if not (factors := dict(chosen)):
            continue
        suffix = "".join(f", {case}" for case in factors if case not in typed)
        yield factors, suffix
        if reverse:
            turned = {case: -factor if cases[case] in LATERAL else factor for case, factor in factors.items()}
            yield turned, f"{suffix}, reversed"


def _choices(case: str, factor: float, cases: Mapping[str, str]) -> list[tuple[str, float]]:
    if case in LATERAL:
        return [(name, factor) for name, kind in cases.items() if kind == case]
    return [(case, factor)] if case in cases else []


def with_D_and_L(given: Sequence[NamedFactors]) -> list[tuple[str | None, Factors]]:
    """With DL as D and LL as L, unless the combinations tell these apart."""
    cases = dict.fromkeys(case for _, factors in given for case in factors)
    renamed = {}
    for kind, spellings in (("D", ("dl", "dead")), ("L", ("ll", "live"))):
        spelt_out = [case for case in cases if case.lower() in spellings]
        if len(spelt_out) == 1 and kind not in cases:
            renamed[spelt_out[0]] = kind
    return [(name, {renamed.get(case, case): factor for case, factor in factors.items()}) for name, factors in given]
