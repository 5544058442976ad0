"""The member checks of every row of a beam's demands, which its torsion checks and its tables build on."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shapecheck.calc import Term, given
from shapecheck.codes.aisc360.batch import Batch, Outcome
from shapecheck.engine.evaluate import Evaluator
from shapecheck.job.rows import Indices
from shapecheck.members.beam.loaded import Response
from shapecheck.members.beam.rows import Source, rows_of
from shapecheck.units.kinds import usual_kind

Checked = tuple[Batch, Outcome]
_NEEDED = ("flexure_x", "flexure_y", "compression", "tension_yield")


def own_outcome(response: Response, index: int, position: int, evaluator: Evaluator) -> Checked:
    """As one batch, with all of its working."""
    rows = rows_of([_source(index, response)], evaluator.stock.roster)[: len(response.demands.table)]
    ((_, batch, outcome),) = evaluator.outcomes(rows, np.full(len(rows), position, dtype=np.intp), size=len(rows))
    return batch, outcome


def shared_outcomes(responses: Mapping[int, Response], steel: Indices, evaluator: Evaluator) -> dict[int, Checked]:
    """For many beams in one pass: only the checks that torsion needs, as numbers without their working."""
    counts = {index: len(response.demands.table) for index, response in responses.items()}
    sources = [_source(index, response) for index, response in responses.items()]
    rows = rows_of(sources, evaluator.stock.roster)[: sum(counts.values())]
    found: dict[int, Checked] = {}
    for at, batch, outcome in evaluator.outcomes(rows, steel[rows.member], size=len(rows)):
        members, starts = np.unique(rows.member[at], return_index=True)
        for index, start in zip(members.tolist(), starts.tolist(), strict=True):
            found[index] = _part(batch, outcome, slice(start, start + counts[index]))
    return found


def _source(index: int, response: Response) -> Source:
    return Source(index, response.beam, response.analysis, response.demands, [response.section])


def _part(batch: Batch, outcome: Outcome, own: slice) -> Checked:
    def numbers(term: Term | None) -> Term | None:
        return (
            None
            if term is None
            else given("", term.value[own] if term.value.ndim else term.value, usual_kind(term.dim))
        )

    checks = []
    for check in outcome.checks:
        if check.name in _NEEDED and (applies := check.applies[own] if check.applies.ndim else check.applies).any():
            checks.append(
                replace(check, applies=applies, required=numbers(check.required), available=numbers(check.available))
            )
    fields = {name: values[own] for name, values in batch.fields.items()}
    return replace(batch, shape=batch.shape[own], fields=fields, unloaded=batch.unloaded[own]), Outcome(checks)
