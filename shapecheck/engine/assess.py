"""From rows to a result for each member: the governing row of each check, and the notes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.catalog.lookup import GRADE_ADVICE
from shapecheck.codes.aisc360.batch import Note
from shapecheck.codes.aisc360.families import FLANGED
from shapecheck.engine.evaluate import Evaluator, ratios
from shapecheck.engine.governing import Governing
from shapecheck.engine.idle_fields import idle_by_member
from shapecheck.engine.second_run import EVERY_SORT, SecondRun
from shapecheck.engine.steel import NONE, Steel
from shapecheck.errors import Problems
from shapecheck.job.rows import Indices, Rows, first_of_each
from shapecheck.job.stresses import same_stress
from shapecheck.results.job import Checks, MemberResult
from shapecheck.units import STRESS, System, format_quantity

NO_FORCES = "No forces are given, so nothing is checked: the available strengths are listed."
NOTHING_CHECKED = "No forces are given, so nothing is checked. Give them, or remove the member."


class _Material(NamedTuple):
    """A member's steel in the stock, the stresses that were used, and which of them were given."""

    position: int
    Fy: float
    Fu: float
    has_Fy: bool
    has_Fu: bool


class _Described(NamedTuple):
    grade: str | None  # None where the stresses are not those of a grade that was named or assumed
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


class Assessment:
    """`counts` has the number of rows that each member began with."""

    def __init__(self, evaluator: Evaluator, rows: Rows, counts: Indices, problems: Problems) -> None:
        self.evaluator = evaluator
        self.rows = rows
        self.counts = counts
        self.problems = problems
        self.stock = evaluator.stock
        self.roster = evaluator.stock.roster
        self.basis = evaluator.stock.job.basis
        self.notes: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        self.loaded = np.bincount(rows.member[rows.has_forces()], minlength=len(self.roster.entries)) > 0
        self.second_run = SecondRun(evaluator, rows, self.stock.of_members()[rows.member], rows.member, EVERY_SORT)
        self._descriptions: dict[_Material, _Described] = {}
        is_flanged = np.array([*(steel.family in FLANGED for steel in self.stock.steels), False])
        self._idle = idle_by_member(rows, counts, is_flanged[self.stock.of_members()])

    def results(self, members: Sequence[int], steps: bool) -> list[MemberResult]:
        """For `members`, whose rows these are."""
        rows = self.rows
        entries = self.roster.entries
        position = self.stock.of_members()
        unloaded = ~self.loaded[rows.member]
        excused = np.array([bool(entry.unchecked) for entry in entries], dtype=np.bool_)[rows.member]
        steel = np.where(unloaded & excused, NONE, position[rows.member])
        governing = Governing(len(entries), self.roster.combos, steps=steps)
        L, given_Fy, given_Fu = self._of_first_rows("L", "Fy", "Fu")
        # These stand for a member that has no row to check.
        of_grade = np.array([*((each.grade.Fy, each.grade.Fu) for each in self.stock.steels), (0, 0)])[position].T
        Fy, Fu = np.where(np.isnan([given_Fy, given_Fu]), of_grade, [given_Fy, given_Fu])
        for at, batch, outcome in self.evaluator.outcomes(rows, steel, unloaded):
            member = rows.member[at]
            Fy[member], Fu[member] = batch.fields["Fy"], batch.fields["Fu"]  # a member's rows agree on these
            worst = np.full(len(at), -1.0)
            for check in outcome.checks:
                ratio = ratios(check, len(at))
                worst = np.maximum(worst, ratio)
                governing.include(check, batch, member, rows.combo[at], ratio)
            self.second_run.consider(at, batch, worst)
            # A note is worded for the row that matters most.
            order = np.lexsort((-worst, member))
            for note in outcome.notes:
                among = order[np.broadcast_to(note.applies, len(at))[order]]
                self._keep_note(note, at, first_of_each(member, among))
        self._note_blank_rows()
        chosen = np.asarray(members, dtype=np.intp)
        materials = (each[chosen].tolist() for each in (position, Fy, Fu, ~np.isnan(given_Fy), ~np.isnan(given_Fu)))
        return list(
            map(self._result, members, governing.checks(members), map(_Material, *materials), L[chosen].tolist())
        )

    def _note_blank_rows(self) -> None:
        """A row that names a combination and has no force, not even a zero, has lost it."""
        rows = self.rows
        for row in np.flatnonzero(rows.blank() & self.loaded[rows.member]).tolist():
            reason = f"The row for {self.roster.combos[rows.combo[row]]} has no forces. Give them, or remove the row."
            self.notes["unchecked"][rows.member.item(row)].append(reason)

    def _of_first_rows(self, *names: str) -> Iterator[Values]:
        """Each field as the members' first rows give it."""
        first = first_of_each(self.rows.member, np.arange(len(self.rows)))
        for name in names:
            values = np.full(len(self.roster.entries), np.nan)
            values[self.rows.member[first]] = self.rows.column(name)[first]
            yield values

    def _keep_note(self, note: Note, at: Indices, chosen: Indices) -> None:
        rows = chosen.tolist()
        members = self.rows.member[at[chosen]].tolist()
        texts = repeat(note.text) if isinstance(note.text, str) else map(note.text, rows)
        if note.kind != "error":
            of_member = self.notes[note.kind]
            for index, text in zip(members, texts, strict=False):
                of_member[index].append(text)
            return
        for row, index, text in zip(rows, members, texts, strict=False):
            if not (entry := self.roster.entries[index]).damaged:
                line = self.rows.column("line")[at[row]]
                place = replace(entry.place, row=int(line)) if line > 0 else entry.place
                self.problems.add(text, note.mend, place.at(note.field))

    def _result(self, index: int, checks: Checks, material: _Material, length: float) -> MemberResult:
        entry = self.roster.entries[index]
        notes = self.notes
        loaded = self.loaded.item(index)
        failures = _once(notes["failure"].get(index, ()))
        unchecked = _once(entry.unchecked, notes["unchecked"].get(index, ()))
        if material.position == NONE:
            shape = None
            described = _Described(None, (), ())
            Fy = None
            Fu = None
            name = entry.shape if isinstance(entry.shape, str) else ", ".join(entry.shape or ())
            unchecked = unchecked or ("The member has no shape.",)
        else:
            steel = self.stock.steels[material.position]
            if material not in self._descriptions:
                self._descriptions[material] = _describe(steel, material, self.basis.units)
            shape = steel.shape
            described = self._descriptions[material]
            Fy = material.Fy
            Fu = material.Fu
            name = shape.name
            if not (loaded or unchecked or self.stock.job.spec.strengths_only):
                unchecked = (NOTHING_CHECKED,)
            if not (unchecked or failures or checks.ratios):
                unchecked = ("No check applies to the forces and lengths that are given.",)
        listed = (NO_FORCES,) if not (loaded or unchecked) else ()
        idle = self._idle.get(index, ()) if loaded else ()
        return MemberResult(
            entry.id,
            name,
            shape,
            described.grade,
            Fy,
            Fu,
            None if math.isnan(length) else length,
            checks,
            assumptions=_once(entry.assumptions, described.assumptions, notes["assumption"].get(index, ()), idle),
            warnings=_once(listed, entry.warnings, described.warnings, notes["warning"].get(index, ())),
            unchecked=unchecked,
            failures=failures,
            row_count=self.counts.item(index),
            loaded=loaded,
            group=entry.group,
            note=entry.note,
            detail=entry.detail,
            label=entry.label,
        )


def _once(*texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(chain(*texts))) if any(texts) else ()


def _describe(steel: Steel, material: _Material, system: System) -> _Described:
    grade = steel.grade
    (_, Fy, Fu, has_Fy, has_Fu) = material
    shown_Fy, shown_Fu = (format_quantity(value, STRESS, system, trim=True) for value in (Fy, Fu))
    is_grade = same_stress(Fy, grade.Fy)
    is_assumed = steel.preferred and not has_Fy
    assumed = []
    if is_assumed:
        assumed.append(f"No grade is given: {grade.name} is taken, with Fy = {shown_Fy} and Fu = {shown_Fu}.")
    elif not steel.preferred and not (is_grade and same_stress(Fu, grade.Fu)):
        assumed.append(f"Fy = {shown_Fy} and Fu = {shown_Fu} are used in place of those of {grade.name}.")
    if has_Fy and not has_Fu and (steel.preferred or not is_grade):
        origin = f"that of {grade.name}" if is_grade else "a lower bound for this Fy"
        assumed.append(f"Fu is not given: {shown_Fu} is taken, {origin}.")
    # An imported or discontinued shape asks for its grade until that is given.
    of_shape = tuple(note for note in steel.shape.notes if is_assumed or GRADE_ADVICE not in note)
    if steel.preferred and has_Fy:
        return _Described(None, tuple(assumed), of_shape)
    warnings = of_shape + grade.notes
    if Fy > grade.Fy and not is_grade:
        warnings += (f"Fy = {shown_Fy} is more than {grade.name} assures. Check which of the two is meant.",)
    return _Described(grade.name, tuple(assumed), warnings)
