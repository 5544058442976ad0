"""The row that governs each check of each member, held as columns until someone asks for it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Values, Working, cite, explain
from shapecheck.codes.aisc360.batch import Batch, Check
from shapecheck.job.rows import Indices, RowView, raise_greatest
from shapecheck.results.job import CheckResult, Checks
from shapecheck.units import RATIO, Kind
from shapecheck.units.kinds import usual_kind

_ORDER = (
    "tension_yield tension_rupture compression flexure_x flexure_y flexure_w flexure_z shear_y shear_x torsion "
    "interaction web_yielding web_crippling"
)
_RANK = {name: rank for rank, name in enumerate(_ORDER.split())}


def in_order(names: Iterable[str]) -> list[str]:
    return sorted(names, key=lambda name: _RANK.get(name, len(_RANK)))


@dataclass(frozen=True)
class _Found:
    """One check in one batch, in the rows that govern it."""

    title: str
    kind: Kind
    fields: Mapping[str, Values]
    row: Indices
    required: Values
    available: Values
    citation: NDArray[np.object_]
    combo: Indices
    workings: Sequence[Working] | None


class Governing:
    def __init__(self, members: int, combos: Sequence[str | None], *, steps: bool) -> None:
        self._members = members
        self._combos = combos
        self._steps = steps
        self._found: list[_Found] = []
        self._ratio: dict[str, Values] = {}  # by check and member; −1 where the check does not apply
        self._where: dict[str, Indices] = {}  # likewise: which of `_found`, and the place in it

    def include(self, check: Check, batch: Batch, member: Indices, combo: Indices, ratio: Values) -> None:
        if check.name not in self._ratio:
            self._ratio[check.name] = np.full(self._members, -1.0)
            self._where[check.name] = np.zeros((self._members, 2), dtype=np.intp)
        if check.available is not None:
            ratio = np.where(check.available.value < np.inf, ratio, -1.0)
        rows = raise_greatest(self._ratio[check.name], member, ratio)
        self._where[check.name][member[rows], 0] = len(self._found)
        self._where[check.name][member[rows], 1] = np.arange(len(rows))

        def column(values: NDArray[Any] | float) -> NDArray[Any]:
            return np.broadcast_to(values, len(member))[rows]

        terms = [term for term in (*check.shown, check.required, check.available, check.ratio) if term is not None]
        found = _Found(
            check.title,
            RATIO if check.required is None else usual_kind(check.required.dim),
            batch.fields,
            rows,
            column(ratio if check.required is None else check.required.value),
            column(1.0 if check.available is None else check.available.value),
            cite(check.ratio if check.available is None else check.available, rows),
            combo[rows],
            [explain(terms, row, batch.basis.units) for row in rows.tolist()] if self._steps else None,
        )
        self._found.append(found)

    def checks(self, members: Sequence[int]) -> Iterator[Checks]:
        """Those of each of the members."""
        names = in_order(self._ratio)
        chosen = np.asarray(members, dtype=np.intp)
        table = np.array([self._ratio[name][chosen] for name in names]).reshape(len(names), len(chosen))
        for index, ratios in zip(members, table.T.tolist(), strict=True):
            applying = {name: ratio for name, ratio in zip(names, ratios, strict=True) if ratio >= 0}
            yield Checks(applying, index, self._result)

    def _result(self, member: int, name: str) -> CheckResult:
        which, at = self._where[name][member].tolist()
        found = self._found[which]
        citation = found.citation[at]
        inputs = RowView(found.fields, found.row.item(at))
        return CheckResult(
            name,
            found.title,
            found.required.item(at),
            found.available.item(at),
            self._ratio[name].item(member),
            found.kind,
            equation=citation and citation.equation,
            limit_state=citation and citation.heading and citation.heading.title,
            combo=self._combos[found.combo[at]],
            station=inputs.get("station"),
            inputs=inputs,
            working=None if found.workings is None else found.workings[at],
        )
