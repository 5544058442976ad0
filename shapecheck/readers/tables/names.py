"""A column of text as its distinct names, which is how a million rows of it stay cheap."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.readers.spreadsheets.cells import Flags, Indices


class Names(NamedTuple):
    """A column of tidied text, as its distinct names and which of them each row holds. A name may be empty."""

    codes: Indices
    names: list[str]

    def where(self, test: Callable[[str], object]) -> Flags:
        """The rows whose name passes a test, which is made once for each distinct name."""
        return np.array([bool(test(name)) for name in self.names], dtype=bool)[self.codes]

    def at(self, row: int) -> str:
        return self.names[int(self.codes[row])]


def merged(codes: Indices, names: list[str]) -> Names:
    """The column with one code for each name, however often `names` has it."""
    code_of = {name: code for code, name in enumerate(dict.fromkeys(names))}
    new_codes = np.array([code_of[name] for name in names], dtype=np.intp)
    return Names(new_codes[codes], list(code_of))


class RowGroups(NamedTuple):
    group_of_row: Indices
    first_rows: Indices  # of each group


def distinct(columns: Sequence[Names]) -> RowGroups:
    """Groups the rows that have the same names in all of these columns."""
    key = np.zeros(len(columns[0].codes), dtype=np.intp)
    for column in columns:
        if len(column.names) > 1:
            key = key * len(column.names) + column.codes
    # Rows that are alike mostly stand together, so only the first of each run of them is sorted.
    run_starts = starts_of_runs(key)
    run_lengths = np.diff(run_starts, append=len(key))
    _, first_runs, group_of_run = np.unique(key[run_starts], return_index=True, return_inverse=True)
    return RowGroups(np.repeat(group_of_run, run_lengths), run_starts[first_runs])


def filled_down(names: Names, carried: str) -> Names:
    """Each empty name replaced by the one above it; `carried` is the last of the chunk before."""
    if "" not in names.names:
        return names
    all_names = names.names if carried in names.names else [*names.names, carried]
    is_filled = names.where(bool)
    # For each row, the last up to it that is filled; -1 if there is none.
    source_rows = np.maximum.accumulate(np.where(is_filled, np.arange(len(is_filled)), -1))
    codes = np.where(source_rows < 0, all_names.index(carried), names.codes[source_rows])
    return Names(codes, all_names)
