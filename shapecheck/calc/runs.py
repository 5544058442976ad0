"""Values that stay the same along each run of rows, held and computed once for the run.

A member's hundred rows differ in their forces, and share its shape, steel and lengths. So most of a strength need be
worked out only once for them all. `Repeated` acts as the full array would, and the formulas never know of it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import DTypeLike, NDArray

FEWEST_ROWS = 4_000  # with fewer, the bookkeeping costs more than it saves
SHORTEST_MEAN_RUN = 4


def starts_of_runs(*keys: NDArray[Any]) -> NDArray[np.intp]:
    """The first row, and each in which some key differs from the row before."""
    changes = np.zeros(len(keys[0]), dtype=np.bool_)
    changes[:1] = True
    for key in keys:
        changes[1:] |= key[1:] != key[:-1]
    return np.flatnonzero(changes)


class Runs:
    """A division of rows into runs."""

    def __init__(self, starts: NDArray[np.intp], rows: int) -> None:
        self.starts = starts
        self.rows = rows
        self.lengths = np.diff(starts, append=rows)

    @classmethod
    def shared_by(cls, columns: Sequence[NDArray[Any]]) -> Runs | None:
        """Those along which no column changes, if they are long enough to be worth it."""
        rows = len(columns[0])
        if rows < FEWEST_ROWS or any(column.shape != (rows,) for column in columns):
            return None
        # Bits are compared, so that a blank equals a blank.
        starts = starts_of_runs(*(column.view(f"u{column.itemsize}") for column in columns))
        return cls(starts, rows) if len(starts) * SHORTEST_MEAN_RUN <= rows else None

    def repeat(self, by_run: NDArray[Any]) -> Any:
        """Stands in for an array with a value for each row."""
        return Repeated(by_run, self)

    def shortened(self, by_row: NDArray[Any]) -> Any:
        """Of a column that is the same along each run."""
        return self.repeat(by_row[self.starts])


class Repeated(NDArrayOperatorsMixin):
    """It stays short while it meets only its own kind and single values. Anything else gets the full array."""

    ndim = 1

    def __init__(self, by_run: NDArray[Any], runs: Runs) -> None:
        self._by_run = by_run
        self._runs = runs
        self._by_row: NDArray[Any] | None = None

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if self._by_row is None:
            self._by_row = np.repeat(self._by_run, self._runs.lengths)
        return np.array(self._by_row, dtype=dtype, copy=True) if copy else np.asarray(self._by_row, dtype=dtype)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **options: Any) -> Any:
        if any(isinstance(each, Repeated) for each in options.get("out", ())):
            del options["out"]  # `a |= b` gives a new array, since others may hold this one
        if method == "__call__" and not options:
            return self._apply(ufunc, operands)
        return getattr(ufunc, method)(*map(_in_full, operands), **options)

    def __array_function__(self, function: Callable[..., Any], _: Any, operands: Any, options: Any) -> Any:
        if function is np.where and len(operands) == 3:
            return self._apply(function, operands)
        return function(*map(_in_full, operands), **{name: _in_full(value) for name, value in options.items()})

    def _apply(self, function: Callable[..., Any], operands: Iterable[Any]) -> Any:
        short = []
        for operand in operands:
            if isinstance(operand, Repeated) and operand._runs is self._runs:
                short.append(operand._by_run)
            elif getattr(operand, "ndim", 0) == 0:
                short.append(operand)
            else:
                return function(*map(_in_full, operands))
        return Repeated(function(*short), self._runs)

    def any(self) -> np.bool_:
        return self._by_run.any()

    def all(self) -> np.bool_:
        return self._by_run.all()

    @property
    def size(self) -> int:
        return self._runs.rows

    def __len__(self) -> int:
        return self._runs.rows

    def __bool__(self) -> bool:
        raise ValueError("Many rows have no one truth value.")

    def __getitem__(self, which: Any) -> Any:
        return np.asarray(self)[_in_full(which)]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(np.asarray(self), name)


def as_array(values: Any, dtype: type[np.generic]) -> Any:
    """As `np.asarray`, but what is repeated stays short."""
    if isinstance(values, Repeated):
        return Repeated(np.asarray(values._by_run, dtype=dtype), values._runs)
    return np.asarray(values, dtype=dtype)


def _in_full(operand: Any) -> Any:
    if isinstance(operand, Repeated):
        return np.asarray(operand)
    return type(operand)(map(_in_full, operand)) if type(operand) in (list, tuple) else operand
