"""Heeding, row by row, a schedule's notes, its headings, and the words in its remarks and unread columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shapecheck.job.given import GivenJob
from shapecheck.readers.notes.bracing import Bracing, BracingClaim, bracing_named
from shapecheck.readers.notes.deflection import LIVE, TOTAL, limits_named
from shapecheck.readers.notes.loads import loads_named
from shapecheck.readers.notes.method import methods_named
from shapecheck.readers.notes.note import Note
from shapecheck.readers.notes.signs import asks_for_scaling, signs_named
from shapecheck.readers.notes.steel import steels_named
from shapecheck.readers.schedules.answers import as_a_statement
from shapecheck.readers.schedules.bracing import apply_bracing, is_a_gain
from shapecheck.readers.schedules.footnotes import aimed_notes
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.schedules.noted_loads import left_out_of_own_row, left_out_of_table, tighten
from shapecheck.readers.schedules.remark import Remark
from shapecheck.readers.schedules.signs import sense_of
from shapecheck.readers.schedules.sizes import Size
from shapecheck.readers.schedules.steel import RowSteel
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Flags, column_letters, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.phrases import phrase

_FOR_ALL = phrase(r"\ball\b|^\W*notes?\b|^[0-9]{1,2}[.)] ", re.IGNORECASE)
_MAY_SPEAK = phrase(r"[a-zA-Z]{3}|[aAsS][- ]?[0-9]{2}|[=±]|^[gG][rR]|[0-9] ?[kK]\b")
_ANOTHER_SIZE = phrase(
    r"(?:^use|\b(?:revised?|changed?|(?:up|down)sized?|substituted?|replaced?)(?: to| with| by)?|^now)"
    r" (?:W|HSS|HP|M?C|WT|2?L) ?[0-9][0-9./-]* ?[x×] ?[0-9]",
    re.IGNORECASE,
)
_CHANGES_SIZE = "gives another size than its cell. Put the right one in the cell, and remove those words."
_NOT_IN_THE_CELLS = ("speaks of a load that its cells do not hold.", "Put it in them, and remove those words.")


def notes_in_columns(schedule: ScheduleTable) -> Iterator[Note]:
    """The cells of remarks that speak for the whole table, and not for their own row alone."""
    table = schedule.table
    key = table.uses.get("id") or table.uses["shape"] if {"id", "shape"} & table.uses.keys() else None
    members = {row for row, _ in table.filled_cells(key.index)} if key and schedule.remark_columns else set()
    for index in schedule.remark_columns:
        rows_of: dict[str, list[int]] = {}
        for row, text in table.filled_cells(index):
            if _MAY_SPEAK.search(text):
                rows_of.setdefault(text, []).append(row)
        is_aside = not table.headers[index] or table.headers[index].endswith(":")
        for text, rows in rows_of.items():
            signs = signs_named(text)
            is_on_every_row = members <= set(rows) and bool(methods_named(text)) and not bracing_named(text, "us")
            if _FOR_ALL.search(text) or signs.compression or is_on_every_row or (is_aside and len(text.split()) > 2):
                where = f"cell {column_letters(index)}{table.sheet.row_in_file(rows[0])}"
                yield Note(text, where, table.sheet.place(rows[0]), is_listed=False)
    read = {use.index for use in table.uses.values()}
    for index, header in enumerate(table.headers):
        if index not in read and not table.is_ignored(index) and len(header.split()) > 2 and _FOR_ALL.search(header):
            yield Note(header, f"cell {column_letters(index)}{table.header_row}", table.sheet.place(table.header_row))


class Remarks:
    """A table's note that cannot be applied stops the run. A member's leaves that member unchecked."""

    def __init__(self, schedule: ScheduleTable, job: GivenJob) -> None:
        self._schedule = schedule
        self._table = schedule.table
        self._ledger = schedule.ledger
        self._method = job.spec.method
        self._units = job.spec.units
        speaking = (note for note in self._ledger.notes if note.standing != "other" and speaks(note.text))
        self._aimed = aimed_notes(self._table, speaking)
        self._notes = [
            replace(note, may_be_for_some=True) if note in self._aimed else note
            for note in self._ledger.notes
            if note not in schedule.headings
            and not (note in self._aimed and self._aimed[note].is_only_theirs)
            and not self._is_a_comment(note)
        ]
        self._row_steel = RowSteel(schedule, self._notes, job)
        self.steel = self._row_steel.notes
        self._speaks: dict[str, bool] = {}

    def _is_a_comment(self, note: Note) -> bool:
        """One on a member's cell is about that member."""
        is_on_a_row = note.where.startswith("a comment") and (note.place.row or 0) > self._table.header_row
        return is_on_a_row and note.standing == "own" and not _FOR_ALL.search(note.text)

    def heed(self, chunk: Chunk, lines: Lines, sizes: list[Size], is_beam: Flags) -> None:
        """`sizes` go with the names of the lines' shapes."""
        remarks = list(self._remarks(chunk, lines, sizes))
        self._row_steel.read_grades(lines)
        for remark in remarks:
            self._heed_method(remark, lines, is_beam)
            self._heed_signs(remark, lines)
            self._heed_loads(remark, lines)
            if _ANOTHER_SIZE.search(remark.text) and remark.source != "Its size":
                lines.tell(remark.where, "unchecked", f"{remark.subject} {_CHANGES_SIZE}")
        self._heed_noted_loads(lines)
        if self._ledger.heeds("loads") and is_beam.any():
            self._heed_limits(remarks, lines, is_beam)
        if self._ledger.heeds("signs"):
            self._heed_reversal(remarks, lines)
        if self._ledger.heeds("bracing"):
            self._heed_all_bracing(remarks, lines, is_beam)
        if self._ledger.heeds("steel") and "shape" in lines.texts:
            self._row_steel.heed([each for each in remarks if steels_named(each.text)], chunk, lines, sizes)

    def _remarks(self, chunk: Chunk, lines: Lines, sizes: list[Size]) -> Iterator[Remark]:
        """A row's own come before those of its heading."""
        for code, size in enumerate(sizes):
            if size.remark:
                yield Remark(size.remark, lines.texts["shape"].codes == code, "Its size")
        for index in self._schedule.remark_columns:
            column = chunk.columns[index]
            header = self._table.headers[index]
            assert isinstance(column, Coded)
            for code in np.flatnonzero(np.bincount(column.codes)).tolist():
                text = text_of(column.cells[code])
                if index in self._table.answers:
                    text = as_a_statement(header, text)
                elif text in ("A7", "A9") and vocabulary.meaning(header) == ("note",):
                    text = f"ASTM {text}"  # elsewhere it is a grid line
                if self._has_a_claim(text):
                    yield Remark(text, column.codes == code, f"Its {header or 'remark'}")
        for note in filter(self._is_a_comment, self._ledger.notes):
            yield Remark(note.text, lines.rows == note.place.row, "Its comment")
        for note, (marks, text, _) in self._aimed.items():
            self._ledger.read_as(note, f"a remark on {', '.join(sorted(marks))}")
            where = lines.texts["id"].where(lambda name, marks=marks: name.rpartition("/")[2] in marks)  # type: ignore[misc]
            yield Remark(text, where, f"The note at {note.where}")
        headings = self._schedule.headings
        under = np.searchsorted([each.place.row or 0 for each in headings], lines.rows) - 1 if headings else None
        for number, heading in enumerate(headings):
            if self._has_a_claim(heading.text):
                self._ledger.read_as(heading, "a remark on the rows under it")
                yield Remark(heading.text, np.asarray(under == number), "Its heading")

    def _has_a_claim(self, text: str) -> bool:
        if text not in self._speaks:
            self._speaks[text] = bool(_MAY_SPEAK.search(text)) and speaks(text)
        return self._speaks[text]

    def _heed_method(self, remark: Remark, lines: Lines, is_beam: Flags) -> None:
        claims = methods_named(remark.text)
        if claims and self._method not in {claim.method for claim in claims}:
            by_case = is_beam | lines.has("PD", "PL")
            is_outright = any(claim.is_outright for claim in claims)
            cause = f"does not agree with the job's method, {self._method}."
            remark.doubt(self._ledger, lines, ~by_case | is_outright, "method", cause, "Check it in a job of its own.")
        if asks_for_scaling(remark.text):
            cause = "says that its numbers are not final."
            remark.doubt(self._ledger, lines, remark.where, "units", cause, "Put in the final ones.")

    def _heed_signs(self, remark: Remark, lines: Lines) -> None:
        claims = signs_named(remark.text)
        P = lines.value("P")
        if sense_of(remark.text) == -1 and self._ledger.heeds("signs"):
            lines.tell(remark.where & (P > 0), "assumptions", f"{remark.source}, {remark.text!r}, makes P a tension.")
            lines.put("P", remark.where & (P > 0), -P)
        elif claims.says_tension:
            cause = "speaks of tension, and P is read as compression."
            remark.doubt(self._ledger, lines, lines.is_only_positive("P"), "signs", cause, "Write it as 85 T or 85 C.")
        if claims.says_hogging:
            cause = "says that its moment hogs, and it is read as sagging."
            remark.doubt(self._ledger, lines, lines.is_only_positive("Mx"), "signs", cause, "Give it a minus sign.")
        if claims.other_axis:
            bends_about_x = lines.has("Mx", "span") & ~lines.has("My")
            cause = "speaks of the weak axis, and its bending is read about x."
            remark.doubt(self._ledger, lines, bends_about_x, "signs", cause, "Give its moment as My.")

    def _heed_loads(self, remark: Remark, lines: Lines) -> None:
        is_left_out = left_out_of_own_row(loads_named(remark.text), lines, self._method, self._units)
        remark.doubt(self._ledger, lines, is_left_out, "loads", *_NOT_IN_THE_CELLS)

    def _heed_noted_loads(self, lines: Lines) -> None:
        for note in (note for note in self._notes if note.standing != "other"):
            is_for_all = bool(re.search(r"(?i)\b(?:all|each|every)\b", note.text))
            if note.standing == "own" or is_for_all:
                claims = loads_named(note.text)
                where = left_out_of_table(claims, lines, self._method, self._units, is_for_all=is_for_all)
                remark = Remark(note.text, where, f"The note at {note.where}")
                remark.doubt(self._ledger, lines, where, "loads", *_NOT_IN_THE_CELLS)

    def _heed_limits(self, remarks: list[Remark], lines: Lines, is_beam: Flags) -> None:
        """Words only tighten a limit on deflection, and only where the row's own cell is blank."""
        is_open = {field: is_beam & ~lines.has(field) for field in (LIVE, TOTAL)}
        for remark in remarks:
            for limit in limits_named(remark.text):
                tighten(lines, limit, remark.where & is_open[limit.field])
        for note in (note for note in self._notes if note.standing != "other" and not note.may_be_for_some):
            for limit in limits_named(note.text):
                if limit.is_plain:
                    tighten(lines, limit, is_open[limit.field])
                    self._ledger.read_as(note, f"{limit.field} is at most {limit.text} where none is given")
                elif note.standing == "own" and limit.field not in self._table.uses:
                    cause = "limits deflection, and it is not clear for which members."
                    self._ledger.stop(note, "loads", cause, f"Give the limits in a column {limit.field}.")

    def _heed_reversal(self, remarks: list[Remark], lines: Lines) -> None:
        reversed_rows = [(signs_named(remark.text).reversed, remark.where) for remark in remarks]
        for note in (note for note in self._notes if note.standing != "other"):
            if names := signs_named(note.text).reversed & lines.numbers.keys():
                self._ledger.read_as(note, f"{' and '.join(sorted(names))} with either sign")
                reversed_rows.append((names, ~lines.nowhere()))
        for names, where in reversed_rows:
            for name in names & lines.numbers.keys():
                first = lines.value(name)
                second = lines.second_value(name)
                lines.others[name] = np.where(where & np.isnan(second), -first, second)

    def _heed_all_bracing(self, remarks: list[Remark], lines: Lines, is_beam: Flags) -> None:
        """The most particular comes first. A member that has had its own word takes no braces from a wider one."""
        is_spoken_for = lines.nowhere()
        for remark in remarks:
            is_heading = remark.source == "Its heading"
            self._heed_bracing(remark._replace(where=remark.where & ~(is_spoken_for & is_heading)), lines, is_beam)
            if bracing_named(remark.text, self._units):
                is_spoken_for |= lines.on_any_row(remark.where)
        said = [
            (note, claim)
            for note in self._notes
            for claim in bracing_named(note.text, self._units)
            if note.standing != "other"
        ]
        for note, claim in said:
            covered = ~lines.nowhere()
            if is_a_gain(claim):
                rivals = [other for _, other in said if _is_at_odds(claim, other)]
                covered = lines.nowhere() if rivals else self._reach(note, claim, lines) & ~is_spoken_for
            self._heed_bracing_note(note, claim, lines, covered, is_beam)

    def _reach(self, note: Note, claim: BracingClaim, lines: Lines) -> Flags:
        """The rows to which a note's braces can safely be given."""
        is_for_all = bool(re.search(r"(?i)\ball\b", note.text))
        titles = " ".join((self._schedule.caption, self._table.sheet.name or "", self._schedule.role or "")).lower()
        if note.may_be_for_some:
            return lines.nowhere()
        if (note.standing != "own" and not is_for_all) or any(word not in titles for word in claim.only_for):
            return lines.nowhere()
        sections = [each.place.row or 0 for each in self._schedule.headings if not vocabulary.names_a_level(each.text)]
        if is_for_all and not claim.only_for:
            sections = []
        elif claim.only_for:
            sections = [each.place.row or 0 for each in self._schedule.headings]
        row = note.place.row or 0
        is_alongside = np.asarray(np.searchsorted(sections, lines.rows) == np.searchsorted(sections, row))
        return is_alongside & (lines.rows < row) if note.is_for_rows_above else is_alongside

    def _heed_bracing(self, remark: Remark, lines: Lines, is_beam: Flags) -> None:
        claims = bracing_named(remark.text, self._units)
        for claim in claims:
            if is_a_gain(claim) and any(_is_at_odds(claim, other) for other in claims):
                continue
            outcome = apply_bracing(
                claim, lines, remark.where, is_beam, self._units, of_one_row=remark.source != "Its heading"
            )
            cause = "speaks of bracing or supports that its cells do not show."
            remark.doubt(self._ledger, lines, outcome.at_odds, "bracing", cause, outcome.mend)
            meaning = (
                f"is read as {outcome.read_as}" if outcome.read_as else "is not applied: only the cells give braces"
            )
            lines.tell(remark.where & ~outcome.at_odds, "assumptions", f"{remark.subject} {meaning}.")

    def _heed_bracing_note(self, note: Note, claim: BracingClaim, lines: Lines, covered: Flags, is_beam: Flags) -> None:
        if claim.kind is Bracing.SOME or not covered.any():
            self._ledger.read_as(note, "nothing, since it is not sure which members have those braces; give Lb")
            return
        outcome = apply_bracing(claim, lines, covered, is_beam, self._units, of_one_row=False)
        if outcome.at_odds.any():
            member = lines.texts["id"].at(int(outcome.at_odds.argmax()))
            cause = f"speaks of bracing or supports that the cells of {member[:40]} do not show."
            self._ledger.stop(note, "bracing", cause, outcome.mend)
        elif outcome.read_as:
            self._ledger.read_as(note, outcome.read_as)


def speaks(text: str) -> bool:
    """Whether it says anything of the method, the steel, signs, units or bracing."""
    said = (methods_named(text), steels_named(text), bracing_named(text, "us"), limits_named(text))
    if _ANOTHER_SIZE.search(text):
        return True
    return any(said) or asks_for_scaling(text) or any(signs_named(text)) or any(loads_named(text))


def _is_at_odds(gain: BracingClaim, other: BracingClaim) -> bool:
    """Whether the other says that some members have less."""
    if other.kind in (Bracing.VALUE, Bracing.SHARE):
        return other.fields == gain.fields and (other.kind, other.value) != (gain.kind, gain.value)
    return other.kind not in (Bracing.NONE_BELOW, Bracing.SWAY)
