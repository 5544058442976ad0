"""Running the provisions over rows, a family and a batch at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.batch import Basis, Batch, Check, Method, Note, Outcome, ShapeTable
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.engine.steel import NONE, SteelList
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.stresses import tensile_strength

BATCH = 32_768  # rows: small enough for the processor's cache, large enough to hide Python's overhead


class Evaluator:
    def __init__(self, stock: SteelList, basis: Basis | None = None) -> None:
        self.stock = stock
        self.basis = basis or stock.job.basis
        self._count = -1

    def by_method(self, method: Method) -> Evaluator:
        return Evaluator(self.stock, replace(self.basis, method=method))

    def outcomes(
        self, rows: Rows, steel: Indices, unloaded: Mask | None = None, *, size: int = BATCH
    ) -> Iterator[tuple[Indices, Batch, Outcome]]:
        """Each batch with the positions of its rows. `steel` is each row's position in the stock, or NONE."""
        self._index_stock()
        family = self._family[steel]
        in_table = self._in_table
        for code, (name, table) in enumerate(self._tables.items()):
            every = np.flatnonzero(family == code)
            for start in range(0, len(every), size):
                at = every[start : start + size]
                which = slice(at[0], at[-1] + 1) if at[-1] - at[0] < len(at) else at
                fields = self._completed({key: values[which] for key, values in rows.fields.items()}, steel[which])
                self.stock.defaults.fill(fields, name, len(at))
                idle = np.zeros(len(at), dtype=np.bool_) if unloaded is None else unloaded[which]
                batch = Batch(self.basis, name, table, in_table[steel[which]], fields, idle)
                with np.errstate(all="ignore"):
                    outcome = check_batch(batch)
                outcome.notes += [note for check in outcome.checks if (note := _without_a_number(check))]
                yield at, batch, outcome

    def _index_stock(self) -> None:
        steels = self.stock.steels
        if self._count == len(steels):
            return
        self._count = len(steels)
        codes = {name: code for code, name in enumerate(dict.fromkeys(steel.family for steel in steels))}
        self._tables = {name: ShapeTable([s.shape for s in steels if s.family == name]) for name in codes}
        self._family = np.array([*(codes[steel.family] for steel in steels), NONE], dtype=np.intp)
        self._in_table = np.zeros(len(steels), dtype=np.intp)
        for code, table in enumerate(self._tables.values()):
            self._in_table[self._family[:-1] == code] = np.arange(len(table.shapes))
        self._Fy = np.array([steel.grade.Fy for steel in steels], dtype=np.float64)
        self._Fu = np.array([steel.grade.Fu for steel in steels], dtype=np.float64)

    def _completed(self, fields: dict[str, Values], steel: Indices) -> dict[str, Values]:
        """With the grade's stresses where the rows give none."""
        defaults = {"Fy": self._Fy[steel], "Fu": self._Fu[steel]}
        if "Fy" in fields and ("Fu" not in fields or np.isnan(fields["Fu"]).any()):
            bound = tensile_strength(fields["Fy"], defaults["Fy"], defaults["Fu"])
            defaults["Fu"] = np.where(np.isnan(fields["Fy"]), defaults["Fu"], bound)
        for name, default in defaults.items():
            fields[name] = np.where(np.isnan(fields[name]), default, fields[name]) if name in fields else default
        return fields


def _without_a_number(check: Check) -> Note | None:
    """The last guard against a silent pass: NaN compares false with everything."""
    broken = check.applies & ~np.isfinite(check.ratio.value)
    if not broken.any():
        return None
    return Note(
        "unchecked", broken, f"{check.title} could not be computed: a property is lacking or the strength is zero."
    )


def ratios(check: Check, count: int) -> Values:
    """−1 in the rows to which the check does not apply."""
    values = check.ratio.value
    has_ratio = check.applies & np.isfinite(values)
    return np.broadcast_to(values if has_ratio.all() else np.where(has_ratio, values, -1.0), count)


def rows_of(note: Note, count: int) -> Indices:
    return np.flatnonzero(np.broadcast_to(note.applies, count))


def greatest_ratios(evaluator: Evaluator, rows: Rows, steel: Indices) -> Values:
    """Of each row: −1 where no check applies, and infinite where it passes every check but breaks a limit."""
    greatest = np.full(len(rows), -1.0)
    for at, _, outcome in evaluator.outcomes(rows, steel):
        worst = np.full(len(at), -1.0)
        for check in outcome.checks:
            np.maximum(worst, ratios(check, len(at)), out=worst)
        for note in outcome.notes:
            if note.kind == "failure":
                worst[note.applies & (worst <= 1)] = np.inf
        greatest[at] = worst
    return greatest
