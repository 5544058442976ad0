"""The checks of all members, held as columns. A big job's summary needs little but their ratios."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Values, Working
from shapecheck.job.rows import Indices, RowView
from shapecheck.results.check import CheckResult
from shapecheck.units import Kind

_ORDER = (
    *("tension_yield", "tension_rupture", "compression"),
    *("flexure_x", "flexure_y", "flexure_w", "flexure_z"),
    *("shear_y", "shear_x", "torsion", "interaction", "web_yielding", "web_crippling"),
)
_RANK = {name: rank for rank, name in enumerate(_ORDER)}


def in_order(names: Iterable[str]) -> list[str]:
    """As checks are listed. Any others follow, in the order in which they come."""
    return sorted(names, key=lambda name: _RANK.get(name, len(_RANK)))


@dataclass(frozen=True)
class GoverningRows:
    """One check in one batch: an entry for each row that governs it for some member."""

    title: str
    kind: Kind
    fields: Mapping[str, Values]  # of the whole batch
    row: Indices  # in the batch
    required: Values
    available: Values
    citation: NDArray[np.object_]
    combo: Indices
    workings: Sequence[Working] | None


@dataclass(frozen=True)
class CheckColumn:
    """One check, by member."""

    ratio: Values  # −1 where it does not apply
    batch: Indices  # which of `batches` has the governing row
    entry: Indices  # and its place there
    batches: list[GoverningRows]


class Checks(Mapping[str, CheckResult]):
    """One member's checks, each taken from the columns when it is first read."""

    __slots__ = ("_columns", "_combos", "_member", "_read", "ratios")

    def __init__(
        self, ratios: Mapping[str, float], member: int, columns: Mapping[str, CheckColumn], combos: Sequence[str | None]
    ) -> None:
        self.ratios = ratios
        self._member = member
        self._columns = columns
        self._combos = combos
        self._read: dict[str, CheckResult] = {}

    def __getitem__(self, name: str) -> CheckResult:
        if name not in self._read:
            self._read[name] = self._result(name, self.ratios[name])
        return self._read[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.ratios)

    def __len__(self) -> int:
        return len(self.ratios)

    def __repr__(self) -> str:
        return repr(dict(self))

    def _result(self, name: str, ratio: float) -> CheckResult:
        column = self._columns[name]
        rows = column.batches[column.batch.item(self._member)]
        entry = column.entry.item(self._member)
        citation = rows.citation[entry]
        inputs = RowView(rows.fields, rows.row.item(entry))
        return CheckResult(
            name=name,
            title=rows.title,
            required=rows.required.item(entry),
            available=rows.available.item(entry),
            ratio=ratio,
            kind=rows.kind,
            equation=citation.equation if citation else None,
            limit_state=citation.heading.title if citation and citation.heading else None,
            combo=self._combos[rows.combo[entry]],
            station=inputs.get("station"),
            inputs=inputs,
            working=None if rows.workings is None else rows.workings[entry],
        )
