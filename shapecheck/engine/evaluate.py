"""Running the provisions over rows, a family and a batch at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.batch import Basis, Batch, Check, Note, Outcome, ShapeTable
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.engine.steel_list import SteelList
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL, Steel
from shapecheck.job.stresses import tensile_strength

BATCH = 32_768  # rows: small enough for the processor's cache, large enough to hide Python's overhead
NO_RATIO = -1.0
"""Of a row to which a check does not apply. Any true ratio is greater."""


@dataclass(frozen=True)
class Evaluated:
    """One batch, and what the provisions made of it."""

    positions: Indices  # of its rows, among all that were given
    batch: Batch
    outcome: Outcome

    def __len__(self) -> int:
        return len(self.positions)

    @cached_property
    def ratios(self) -> list[tuple[Check, Values]]:
        return [(check, ratios_of(check, len(self))) for check in self.outcome.checks]

    @cached_property
    def greatest_ratio(self) -> Values:
        """Of each row."""
        greatest = np.full(len(self), NO_RATIO)
        for _, ratio in self.ratios:
            np.maximum(greatest, ratio, out=greatest)
        return greatest

    def rows_of(self, note: Note) -> Mask:
        return np.broadcast_to(note.applies, len(self))


class _SteelColumns:
    """The steel list as arrays by position, with a table of shapes for each family."""

    def __init__(self, steels: Sequence[Steel]) -> None:
        self.count = len(steels)
        families = list(dict.fromkeys(steel.family for steel in steels))
        self.tables = {name: ShapeTable([steel.shape for steel in steels if steel.family == name]) for name in families}
        # The last entry is for NO_STEEL, which indexes from the end.
        self.family = np.array([*(families.index(steel.family) for steel in steels), NO_STEEL], dtype=np.intp)
        self.place_in_table = np.zeros(len(steels), dtype=np.intp)
        for number, table in enumerate(self.tables.values()):
            self.place_in_table[self.family[:-1] == number] = np.arange(len(table.shapes))
        self.Fy = np.array([steel.grade.Fy for steel in steels], dtype=np.float64)
        self.Fu = np.array([steel.grade.Fu for steel in steels], dtype=np.float64)


class Evaluator:
    def __init__(self, basis: Basis, steel_list: SteelList, defaults: JobDefaults) -> None:
        self.basis = basis
        self._steel_list = steel_list
        self._defaults = defaults
        self._columns = _SteelColumns([])

    def evaluate(
        self, rows: Rows, steel: Indices, unloaded: Mask | None = None, *, size: int = BATCH
    ) -> Iterator[Evaluated]:
        """`steel` is each row's position in the steel list. Rows with NO_STEEL are passed over."""
        if self._columns.count != len(self._steel_list.steels):
            self._columns = _SteelColumns(self._steel_list.steels)
        columns = self._columns
        if unloaded is None:
            unloaded = np.zeros(len(rows), dtype=np.bool_)

        family_of_row = columns.family[steel]
        for number, (family, table) in enumerate(columns.tables.items()):
            of_family = np.flatnonzero(family_of_row == number)
            for start in range(0, len(of_family), size):
                positions = of_family[start : start + size]
                chosen = _as_a_slice(positions)
                fields = {name: values[chosen] for name, values in rows.fields.items()}
                _fill_stresses(fields, columns.Fy[steel[chosen]], columns.Fu[steel[chosen]])
                self._defaults.fill(fields, family, len(positions))
                shapes = columns.place_in_table[steel[chosen]]
                batch = Batch(self.basis, family, table, shapes, fields, unloaded[chosen])
                yield Evaluated(positions, batch, checked(batch))

    def greatest_ratios(self, rows: Rows, steel: Indices) -> Values:
        """Of each row; infinite where it passes every check but breaks a limit."""
        greatest = np.full(len(rows), NO_RATIO)
        for evaluated in self.evaluate(rows, steel):
            ratio = evaluated.greatest_ratio
            for note in evaluated.outcome.notes:
                if note.kind == "failure":
                    ratio = np.where(note.applies & (ratio <= 1), np.inf, ratio)
            greatest[evaluated.positions] = ratio
        return greatest


def _as_a_slice(positions: Indices) -> Indices | slice:
    """If they are consecutive, so that the rows need not be copied."""
    are_consecutive = positions[-1] - positions[0] < len(positions)
    return slice(positions[0], positions[-1] + 1) if are_consecutive else positions


def _fill_stresses(fields: dict[str, Values], grade_Fy: Values, grade_Fu: Values) -> None:
    """With the grade's, where the rows give none."""
    Fu = grade_Fu
    if "Fy" in fields and ("Fu" not in fields or np.isnan(fields["Fu"]).any()):
        Fu = np.where(np.isnan(fields["Fy"]), grade_Fu, tensile_strength(fields["Fy"], grade_Fy, grade_Fu))
    for name, default in (("Fy", grade_Fy), ("Fu", Fu)):
        fields[name] = np.where(np.isnan(fields[name]), default, fields[name]) if name in fields else default


def checked(batch: Batch) -> Outcome:
    with np.errstate(all="ignore"):
        outcome = check_batch(batch)
    # The last guard against a silent pass: NaN compares false with everything.
    for check in outcome.checks:
        if (lacks_a_number := check.applies & ~np.isfinite(check.ratio.value)).any():
            reason = f"{check.title} could not be computed: a property is lacking or the strength is zero."
            outcome.notes.append(Note("unchecked", lacks_a_number, reason))
    return outcome


def ratios_of(check: Check, count: int) -> Values:
    values = check.ratio.value
    has_ratio = check.applies & np.isfinite(values)
    return np.broadcast_to(values if has_ratio.all() else np.where(has_ratio, values, NO_RATIO), count)
