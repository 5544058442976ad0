"""From rows to a result for each member: the governing row of each check, and the notes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.batch import Note
from shapecheck.codes.aisc360.families import FLANGED
from shapecheck.engine.evaluate import NO_RATIO, Evaluated
from shapecheck.engine.governing import Derive, Governing
from shapecheck.engine.idle_fields import idle_by_member
from shapecheck.engine.material import MaterialNotes, MemberMaterial, material_notes
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import EVERY_SORT, SecondRun
from shapecheck.job.rows import Indices, Rows, first_of_each
from shapecheck.job.steel import NO_STEEL
from shapecheck.results.check_columns import Checks
from shapecheck.results.member import MemberResult

NO_FORCES = "No forces are given, so nothing is checked: the available strengths are listed."
NOTHING_CHECKED = "No forces are given, so nothing is checked. Give them, or remove the member."
_NO_CHECK_APPLIES = "No check applies to the forces and lengths that are given."


def each_once(*texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(chain(*texts)))


class Assessment:
    """Runs the rows through the provisions. `row_counts` has the number that each member began with.

    With `derive`, each check gets its working.
    """

    def __init__(self, run: Run, rows: Rows, row_counts: Indices, derive: Derive | None) -> None:
        self._run = run
        self._row_counts = row_counts
        self.rows = rows
        self.row_ratios = np.full(len(rows), NO_RATIO)  # the greatest of each row

        member_count = len(run.roster.entries)
        steel_of_member = run.steel_list.of_members
        self._has_forces = np.bincount(rows.member[rows.has_forces()], minlength=member_count) > 0
        self._notes: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))  # by member and kind
        self._material_notes: dict[MemberMaterial, MaterialNotes] = {}
        self._governing = Governing(member_count, run.roster.combos, derive)
        self.second_run = SecondRun(run, rows, steel_of_member[rows.member], rows.member, EVERY_SORT)

        # Each list ends with an entry for NO_STEEL.
        steels = run.steel_list.steels
        is_flanged = np.array([*(steel.family in FLANGED for steel in steels), False])[steel_of_member]
        self._idle = idle_by_member(rows, row_counts, is_flanged)
        self._given = {name: self._of_first_rows(name) for name in ("L", "Fy", "Fu")}
        self._used: dict[str, Values] = {}
        for name in ("Fy", "Fu"):
            of_grade = np.array([*(getattr(steel.grade, name) for steel in steels), 0.0])[steel_of_member]
            self._used[name] = np.where(np.isnan(self._given[name]), of_grade, self._given[name])

        self._evaluate()
        self._note_blank_rows()

    def _of_first_rows(self, name: str) -> Values:
        first = first_of_each(self.rows.member, np.arange(len(self.rows)))
        values = np.full(len(self._run.roster.entries), np.nan)
        values[self.rows.member[first]] = self.rows.column(name)[first]
        return values

    def _evaluate(self) -> None:
        rows = self.rows
        unloaded = ~self._has_forces[rows.member]
        # A member that is unchecked for want of its forces needs no list of strengths.
        is_unchecked = np.array([bool(entry.unchecked) for entry in self._run.roster.entries], dtype=np.bool_)
        steel = np.where(unloaded & is_unchecked[rows.member], NO_STEEL, self._run.steel_list.of_members[rows.member])
        for evaluated in self._run.evaluator.evaluate(rows, steel, unloaded):
            self._include(evaluated)

    def _include(self, evaluated: Evaluated) -> None:
        member = self.rows.member[evaluated.positions]
        combo = self.rows.combo[evaluated.positions]
        for name, used in self._used.items():
            used[member] = evaluated.batch.fields[name]  # a member's rows agree on these
        for check, ratio in evaluated.ratios:
            self._governing.include(check, evaluated.batch, member, combo, ratio)
        self.row_ratios[evaluated.positions] = evaluated.greatest_ratio
        self.second_run.consider(evaluated)

        # A note is worded for the row that matters most.
        worst_first = np.lexsort((-evaluated.greatest_ratio, member))
        for note in evaluated.outcome.notes:
            noted = worst_first[evaluated.rows_of(note)[worst_first]]
            self._keep(note, evaluated, first_of_each(member, noted))

    def _keep(self, note: Note, evaluated: Evaluated, rows: Indices) -> None:
        positions = evaluated.positions[rows]
        members = self.rows.member[positions].tolist()
        if note.kind != "error":
            for row, index in zip(rows.tolist(), members, strict=True):
                self._notes[index][note.kind].append(note.text_of(row))
            return
        lines = self.rows.column("line")[positions].tolist()
        for row, index, line in zip(rows.tolist(), members, lines, strict=True):
            entry = self._run.roster.entries[index]
            if not entry.damaged:
                self._run.problems.add(note.text_of(row), note.mend, entry.place_on(line).at(note.field))

    def _note_blank_rows(self) -> None:
        """A row that names a combination and has no force, not even a zero, has lost it."""
        rows = self.rows
        for row in np.flatnonzero(rows.blank() & self._has_forces[rows.member]).tolist():
            combo = self._run.roster.combos[rows.combo[row]]
            reason = f"The row for {combo} has no forces. Give them, or remove the row."
            self._notes[rows.member.item(row)]["unchecked"].append(reason)

    def results(self, members: Sequence[int]) -> list[MemberResult]:
        checks = self._governing.checks(members)
        return [self._result(index, of_member) for index, of_member in zip(members, checks, strict=True)]

    def _result(self, index: int, checks: Checks) -> MemberResult:
        entry = self._run.roster.entries[index]
        notes = self._notes[index]
        has_forces = self._has_forces.item(index)
        material = self._material(index)
        steel = None if material.position == NO_STEEL else self._run.steel_list.steels[material.position]
        of_material = self._notes_on(material)

        failures = each_once(notes["failure"])
        unchecked = each_once(entry.unchecked, notes["unchecked"])
        if not unchecked:
            unchecked = self._why_nothing_is_checked(steel is not None, has_forces, bool(failures or checks))
        lists_strengths = not has_forces and not unchecked
        idle = self._idle.get(index, ()) if has_forces else ()
        length = self._given["L"].item(index)
        return MemberResult(
            id=entry.id,
            shape=steel.shape.name if steel else entry.shape_as_typed,
            section=steel.shape if steel else None,
            grade=of_material.grade,
            Fy=material.Fy if steel else None,
            Fu=material.Fu if steel else None,
            length=None if math.isnan(length) else length,
            checks=checks,
            assumptions=each_once(entry.assumptions, of_material.assumptions, notes["assumption"], idle),
            warnings=each_once(
                [NO_FORCES] if lists_strengths else [], entry.warnings, of_material.warnings, notes["warning"]
            ),
            unchecked=unchecked,
            failures=failures,
            row_count=self._row_counts.item(index),
            has_forces=has_forces,
            group=entry.group,
            note=entry.note,
            detail=entry.detail,
            label=entry.label,
        )

    def _why_nothing_is_checked(self, has_shape: bool, has_forces: bool, has_a_finding: bool) -> tuple[str, ...]:
        if not has_shape:
            return ("The member has no shape.",)
        if not has_forces and not self._run.job.spec.strengths_only:
            return (NOTHING_CHECKED,)
        return () if has_a_finding else (_NO_CHECK_APPLIES,)

    def _material(self, index: int) -> MemberMaterial:
        return MemberMaterial(
            position=self._run.steel_list.of_members.item(index),
            Fy=self._used["Fy"].item(index),
            Fu=self._used["Fu"].item(index),
            gives_Fy=not math.isnan(self._given["Fy"].item(index)),
            gives_Fu=not math.isnan(self._given["Fu"].item(index)),
        )

    def _notes_on(self, material: MemberMaterial) -> MaterialNotes:
        if material.position == NO_STEEL:
            return MaterialNotes()
        if material not in self._material_notes:
            steel = self._run.steel_list.steels[material.position]
            self._material_notes[material] = material_notes(steel, material, self._run.units)
        return self._material_notes[material]
