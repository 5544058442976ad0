"""The member checks of every row of a beam's demands, which its torsion checks and its tables build on."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, given
from shapecheck.codes.aisc360.batch import Batch, Check
from shapecheck.engine.run import Run
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import BeamDemands, demand_rows
from shapecheck.units.kinds import usual_kind

_NEEDED_FOR_TORSION = ("flexure_x", "flexure_y", "compression", "tension_yield")


class RowChecks(NamedTuple):
    batch: Batch
    checks: list[Check]


def of_one_beam(run: Run, index: int, response: Response, steel: int) -> RowChecks:
    """With all of their working."""
    rows = demand_rows([BeamDemands.of(index, response)], run.roster)
    (evaluated,) = run.evaluator.evaluate(rows, np.full(len(rows), steel, dtype=np.intp), size=len(rows))
    return RowChecks(evaluated.batch, evaluated.outcome.checks)


def for_torsion(run: Run, responses: Mapping[int, Response]) -> dict[int, RowChecks]:
    """For many beams in one pass: only the checks that torsion needs, as numbers without their working."""
    rows = demand_rows([BeamDemands.of(index, response) for index, response in responses.items()], run.roster)
    by_member = {}
    for evaluated in run.evaluator.evaluate(rows, run.steel_list.of_members[rows.member], size=len(rows)):
        needed = [check for check in evaluated.outcome.checks if check.name in _NEEDED_FOR_TORSION]
        members, starts = np.unique(rows.member[evaluated.positions], return_index=True)
        for index, start in zip(members.tolist(), starts.tolist(), strict=True):
            of_member = slice(start, start + len(responses[index].demands.table))
            checks = [_part_of_check(check, of_member) for check in needed]
            applying = [check for check in checks if check.applies.any()]
            by_member[index] = RowChecks(_part_of_batch(evaluated.batch, of_member), applying)
    return by_member


def _part_of_batch(batch: Batch, rows: slice) -> Batch:
    fields = {name: values[rows] for name, values in batch.fields.items()}
    return replace(batch, shape=batch.shape[rows], fields=fields, unloaded=batch.unloaded[rows])


def _part_of_check(check: Check, rows: slice) -> Check:
    applies = check.applies[rows] if check.applies.ndim else check.applies
    return replace(
        check, applies=applies, required=_numbers(check.required, rows), available=_numbers(check.available, rows)
    )


def _numbers(term: Term | None, rows: slice) -> Term | None:
    if term is None:
        return None
    return given("", term.value[rows] if term.value.ndim else term.value, usual_kind(term.dim))
