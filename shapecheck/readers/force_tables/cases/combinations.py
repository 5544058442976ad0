"""The combinations by which a table's load cases are added up: the job's own, or else those of ASCE 7."""

from __future__ import annotations

from collections.abc import Mapping

from shapecheck.codes.asce7.cases import LATERAL
from shapecheck.codes.asce7.combinations import asce7
from shapecheck.errors import Place, Problems
from shapecheck.job.own_combinations import own_combinations, with_D_and_L
from shapecheck.job.schema import Job
from shapecheck.mechanics.beams.loading import LoadCombination
from shapecheck.readers.force_tables.wording import listed

IGNORE = "ignore"  # in the place of a kind of load, under the job's `cases`


def combinations_for(
    cases: Mapping[str, str], job: Job, problems: Problems, place: Place
) -> tuple[LoadCombination, ...]:
    """`cases` has the kind of each load case."""
    if not job.combinations:
        return asce7(cases, job.loads_code, job.method, SDS=job.SDS)

    by_case = []
    for (name, factors), typed in zip(_factors_of_job(job), job.combinations, strict=True):
        # A factor on a kind of gravity load serves all cases of that kind.
        by_kind = {case: factors[kind] for case, kind in cases.items() if kind in factors and kind not in LATERAL}
        by_case.append((name, by_kind | typed.factors))
    combinations = own_combinations(by_case, cases)

    factored = {case for combination in combinations for case in combination.factors}
    if unused := [case for case in cases if case not in factored]:
        mend = f'Give it a factor, or make its kind "{IGNORE}".'
        problems.add(f"No combination of the job has {listed(unused)}.", mend, place.at("combinations"))
    return combinations


def cases_with_factors(job: Job) -> set[str]:
    """Those that the job's own combinations name."""
    return {case for _, factors in _factors_of_job(job) for case in factors}


def _factors_of_job(job: Job) -> list[tuple[str | None, dict[str, float]]]:
    return with_D_and_L([(combination.name, combination.factors) for combination in job.combinations])
