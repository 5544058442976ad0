"""Finding the row that governs each check of each member."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Derivation, Values, Working, cite, explain
from shapecheck.codes.aisc360.batch import Batch, Check
from shapecheck.engine.evaluate import NO_RATIO
from shapecheck.job.rows import Indices, RowView, raise_greatest
from shapecheck.results.check_columns import CheckColumn, Checks, GoverningRows, in_order
from shapecheck.units import RATIO
from shapecheck.units.kinds import usual_kind

Derive = Callable[[int, str, Mapping[str, float]], Iterable[Derivation]]
"""For a member, a check's name and the governing row: how that row's values were found, where they were not given."""


class Governing:
    """With `derive`, each check gets its working."""

    def __init__(self, member_count: int, combos: Sequence[str | None], derive: Derive | None) -> None:
        self._member_count = member_count
        self._combos = combos
        self._derive = derive
        self._columns: dict[str, CheckColumn] = {}

    def include(self, check: Check, batch: Batch, member: Indices, combo: Indices, ratio: Values) -> None:
        """`member`, `combo` and `ratio` are by row of the batch."""
        column = self._column(check.name)
        if check.available is not None:
            ratio = np.where(check.available.value < np.inf, ratio, NO_RATIO)
        rows = raise_greatest(column.ratio, member, ratio)
        column.batch[member[rows]] = len(column.batches)
        column.entry[member[rows]] = np.arange(len(rows))

        def in_those_rows(values: NDArray[Any] | float) -> NDArray[Any]:
            return np.broadcast_to(values, len(member))[rows]

        governing = GoverningRows(
            title=check.title,
            kind=RATIO if check.required is None else usual_kind(check.required.dim),
            fields=batch.fields,
            row=rows,
            required=in_those_rows(ratio if check.required is None else check.required.value),
            available=in_those_rows(1.0 if check.available is None else check.available.value),
            citation=cite(check.ratio if check.available is None else check.available, rows),
            combo=combo[rows],
            workings=self._workings(check, batch, rows, member),
        )
        column.batches.append(governing)

    def _column(self, name: str) -> CheckColumn:
        if name not in self._columns:
            count = self._member_count
            self._columns[name] = CheckColumn(
                ratio=np.full(count, NO_RATIO),
                batch=np.zeros(count, dtype=np.intp),
                entry=np.zeros(count, dtype=np.intp),
                batches=[],
            )
        return self._columns[name]

    def _workings(self, check: Check, batch: Batch, rows: Indices, member: Indices) -> list[Working] | None:
        if self._derive is None:
            return None
        terms = [term for term in (*check.shown, check.required, check.available, check.ratio) if term is not None]
        workings = []
        for row in rows.tolist():
            derivations = self._derive(member.item(row), check.name, RowView(batch.fields, row))
            workings.append(explain(terms, row, batch.basis.units, derivations))
        return workings

    def checks(self, members: Sequence[int]) -> Iterator[Checks]:
        """Those of each of the members."""
        names = in_order(self._columns)
        chosen = np.asarray(members, dtype=np.intp)
        table = np.array([self._columns[name].ratio[chosen] for name in names]).reshape(len(names), len(chosen))
        for index, ratios in zip(members, table.T.tolist(), strict=True):
            applying = {name: ratio for name, ratio in zip(names, ratios, strict=True) if ratio >= 0}
            yield Checks(applying, index, self._columns, self._combos)
