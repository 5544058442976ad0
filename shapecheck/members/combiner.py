"""The load combinations of a job, for whichever cases a member has."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from shapecheck.codes import ibc
from shapecheck.codes.asce7.cases import kind_of
from shapecheck.codes.asce7.combinations import asce7
from shapecheck.codes.asce7.factors import Combinations, Factors
from shapecheck.errors import InputError, Place
from shapecheck.fields import Assumption
from shapecheck.job.defaults import SDS
from shapecheck.job.given import GivenJob
from shapecheck.job.own_combinations import own_combinations, with_D_and_L

_HIGH_SDS = 2.0
WITHOUT_SDS = Assumption.of(
    "SDS",
    SDS,
    f"{_HIGH_SDS:g}",
    as_assumed="without the vertical seismic effect",
    as_adverse=f"with SDS = {_HIGH_SDS:g}",
)


class Combined(NamedTuple):
    strength: Combinations
    live: Combinations  # these three are at service level
    total: Combinations
    twist: Combinations
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


class Combiner:
    def __init__(self, job: GivenJob, beside_its_own: Iterable[Factors] = ()) -> None:
        self._job = job
        self._own = with_D_and_L([(combination.name, combination.factors) for combination in job.spec.combinations])
        self._own += [(None, factors) for factors in beside_its_own]
        self._by_cases: dict[tuple[frozenset[str], bool, bool], Combined] = {}
        self.own_cases = tuple(dict.fromkeys(case for _, factors in self._own for case in factors))

    @property
    def halves_live_load(self) -> bool:
        """As a companion load, on the members whose live load allows it."""
        spec = self._job.spec
        return spec.half_live and spec.method == "LRFD" and not self._own

    def combine(self, cases: Iterable[str], *, reverse: bool, may_halve_live: bool = False) -> Combined:
        half_live = may_halve_live and self.halves_live_load
        key = (frozenset(cases), reverse, half_live)
        if key not in self._by_cases:
            kinds = {case: kind_of(case) or case for case in sorted(key[0])}
            self._by_cases[key] = self._combine(kinds, reverse, half_live)
        return self._by_cases[key]

    @cached_property
    def in_construction(self) -> Combiner:
        """No earthquake is taken to come while the concrete is wet."""
        spec = self._job.spec.model_copy(update={"SDS": None, "half_live": False})
        job = replace(self._job, spec=spec)
        if not self._own:
            return Combiner(job)
        # The job's own were written for the finished building, where L may be only a companion, or absent.
        dead, live = (1.2, 1.6) if spec.method == "LRFD" else (1.0, 1.0)
        of_its_own_cases = {case: dead for case in self.own_cases if not kind_of(case)}
        return Combiner(job, [{"D": dead, **of_its_own_cases, "L": live}])

    def with_a_high_SDS(self) -> Combiner | None:
        """For the adverse value of WITHOUT_SDS; None if the job does not rest on that."""
        spec = self._job.spec
        if spec.SDS is not None or spec.combinations:
            return None
        return Combiner(replace(self._job, spec=spec.model_copy(update={"SDS": _HIGH_SDS})))

    def _combine(self, kinds: dict[str, str], reverse: bool, half_live: bool) -> Combined:
        spec = self._job.spec
        assumptions = []
        warnings = []
        if spec.half_live and not self.halves_live_load:
            assumptions.append("half_live has no effect: it is for the LRFD combinations of ASCE 7.")
        if self._own:
            strength = self._of_the_job(kinds, reverse)
            if spec.SDS:
                warnings.append("SDS is not used: the job's own combinations must hold the vertical seismic effect.")
        else:
            strength = self._of_asce7(kinds, reverse, half_live)
            if spec.loads_code is None:
                assumptions.append("Loads are combined by ASCE 7-22, which without snow is the same as ASCE 7-16.")
            if "E" in kinds.values() and spec.SDS is None:
                warnings.append("SDS is not given, so the vertical seismic effect 0.2·SDS·D is left out.")
        return Combined(
            strength=strength,
            live=ibc.service(kinds, reverse=reverse),
            total=ibc.total_service(kinds),
            twist=ibc.total_service(kinds, lateral=True, reverse=reverse),
            assumptions=tuple(assumptions),
            warnings=tuple(warnings),
        )

    def _of_the_job(self, kinds: dict[str, str], reverse: bool) -> Combinations:
        combinations = own_combinations(self._own, kinds, reverse=reverse)
        combined = {case for combination in combinations for case in combination.factors}
        if left_out := [case for case in kinds if case not in combined]:
            cause = f"None of the job's combinations has the load case {', '.join(left_out)}."
            mend = "Give it a factor in [[combinations]], or remove the load; self weight is in case D."
            raise InputError.of(cause, mend, Place(field="loads"))
        return combinations

    def _of_asce7(self, kinds: dict[str, str], reverse: bool, half_live: bool) -> Combinations:
        spec = self._job.spec
        try:
            return asce7(kinds, spec.loads_code, spec.method, SDS=spec.SDS, reverse=reverse, half_live=half_live)
        except InputError as error:
            # The fault is the job's, so it is told once and not for each member.
            place = Place(self._job.name, item="the job", field="loads_code")
            raise InputError(replace(problem, place=place) for problem in error.problems) from None


def has_earthquake(cases: Iterable[str]) -> bool:
    return any(kind_of(case) == "E" for case in cases)


def lateral_note(reverses: bool) -> str:
    return f"Wind and earthquake loads act {'both ways' if reverses else 'only the way that they are given'}."
