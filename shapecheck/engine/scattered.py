"""Members of a big job whose rows must be seen together to be judged, and that lie too far apart for that."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.calc import Mask
from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.engine.job_adverse import AT_ONE_SECTION, lacks_axial_force
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows, grown

_TOO_FAR_APART = "and in a job this big its rows are too far apart to be compared. Sort the rows by member, or"


class Scattered:
    """The second run compares a member's rows within one block. This finds those for which that is not enough."""

    def __init__(self) -> None:
        self._blocks: Indices = np.zeros(0, dtype=np.intp)  # by member, in how many it has rows
        self._has_P: Mask = np.zeros(0, dtype=np.bool_)
        self._lacks_P: Mask = np.zeros(0, dtype=np.bool_)

    def add(self, rows: Rows, members: int) -> None:
        self._blocks = grown(self._blocks, members, 0)
        self._has_P = grown(self._has_P, members, False)
        self._lacks_P = grown(self._lacks_P, members, False)
        self._blocks[rows.member[starts_of_runs(rows.member)]] += 1  # once each, however many runs it has
        self._has_P[rows.member[np.abs(rows.column("P")) > NOISE]] = True
        self._lacks_P[rows.member[lacks_axial_force(rows)]] = True

    def reasons(self, roster: Roster) -> Iterator[tuple[int, str]]:
        """Each member that cannot pass, and why."""
        is_scattered = self._blocks > 1
        for index in np.flatnonzero(is_scattered & self._has_P & self._lacks_P).tolist():
            yield index, f"P is blank on some rows, {_TOO_FAR_APART} give P on each row, if only as 0."
        for name, late in roster.given_late.items():
            if name == AT_ONE_SECTION:
                continue
            is_late = ~np.isnan(grown(late, len(is_scattered), np.nan))
            for index in np.flatnonzero(is_scattered & is_late).tolist():
                yield index, f"Only a later row gives {name}, {_TOO_FAR_APART} give {name} on the member's first row."
