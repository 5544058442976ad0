"""Adding the working to a result that was made without it, by running some members again from its record."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from shapecheck.engine.run import Run
from shapecheck.errors import Problems
from shapecheck.members.framing import Framing
from shapecheck.members.results_of import MemberResults
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult

_AT_A_TIME = 100  # members whose working is held in memory
_WITH_WORKING = ("checks", "of_kind", "live_reduction", "inputs", "braces")


def with_working(result: Result, ids: Sequence[str]) -> Iterator[MemberResult]:
    """These members, in this order, each with its working and all else that its sheet shows."""
    record = result.record
    indices = [record.roster.index[member_id] for member_id in ids]
    if all(result.members[index].inputs is not None for index in indices):
        yield from (result.members[index] for index in indices)
        return

    run = Run.of(result.job, record.roster, Problems())
    run.steel_list.restore(record.steels, record.steel_of_member)
    framing = Framing(run, record.rows_without_loads)
    framing.analyse(indices)
    for start in range(0, len(indices), _AT_A_TIME):
        some = indices[start : start + _AT_A_TIME]
        rows = record.checked_rows[np.isin(record.checked_rows.member, some)]
        worked = MemberResults(run, framing, rows, record.row_counts, worked=True).of(some)
        for index, again in zip(some, worked, strict=True):
            # The verdict and the notes stay as they were judged.
            member = result.members[index]
            yield replace(member, **{name: getattr(again, name) for name in _WITH_WORKING})
