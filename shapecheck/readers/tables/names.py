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
        return np.array([bool(test(name)) for name in self.names], dtype=bool)[self.codes]

    def at(self, row: int) -> str:
        return self.names[int(self.codes[row])]


def merged(codes: Indices, names: list[str]) -> Names:
    """With one code for each name, however often the list has it."""
    code_of = {name: code for code, name in enumerate(dict.fromkeys(names))}
    return Names(np.array([code_of[name] for name in names], dtype=np.intp)[codes], list(code_of))


def distinct(columns: Sequence[Names]) -> tuple[Indices, Indices]:
    """For each row, which of the distinct sets of cells it holds; and the first row of each of those."""
    key = np.zeros(len(columns[0].codes), dtype=np.intp)
    for column in columns:
        if len(column.names) > 1:
            key = key * len(column.names) + column.codes
    starts = starts_of_runs(key)
    _, first, which = np.unique(key[starts], return_index=True, return_inverse=True)
    return np.repeat(which, np.diff(starts, append=len(key))), starts[first]


def filled_down(names: Names, carried: str) -> Names:
    """Each empty name replaced by the one above it; `carried` is the last of the chunk before."""
    if "" not in names.names:
        return names
    table = names.names if carried in names.names else [*names.names, carried]
    source = np.maximum.accumulate(np.where(names.where(bool), np.arange(len(names.codes)), -1))
    return Names(np.where(source < 0, table.index(carried), names.codes[source]), table)
