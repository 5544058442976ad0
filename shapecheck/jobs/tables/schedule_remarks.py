"""Heeding, row by row, a schedule's notes, its headings, and the words in its remarks and unread columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shapecheck.aisc360.fields import FIELDS
from shapecheck.jobs.load import LoadedJob
from shapecheck.jobs.rows import first_of_each
from shapecheck.jobs.tables import vocabulary
from shapecheck.jobs.tables.cells import Chunk, Coded, Flags, column_letters, text_of
from shapecheck.jobs.tables.model import Topic
from shapecheck.jobs.tables.names import Names, distinct
from shapecheck.jobs.tables.notes.bracing import Bracing, BracingClaim, bracing_named
from shapecheck.jobs.tables.notes.deflection import LIVE, TOTAL, limits_named
from shapecheck.jobs.tables.notes.loads import loads_named
from shapecheck.jobs.tables.notes.method import methods_named
from shapecheck.jobs.tables.notes.note import Note
from shapecheck.jobs.tables.notes.signs import asks_for_scaling, signs_named
from shapecheck.jobs.tables.notes.steel import SteelClaim, as_grade, is_grade, steels_named
from shapecheck.jobs.tables.notes.steel_choice import SteelNotes
from shapecheck.jobs.tables.phrases import phrase
from shapecheck.jobs.tables.schedule_answers import as_a_statement
from shapecheck.jobs.tables.schedule_bracing import apply_bracing, is_a_gain
from shapecheck.jobs.tables.schedule_footnotes import aimed_notes
from shapecheck.jobs.tables.schedule_lines import Lines
from shapecheck.jobs.tables.schedule_signs import sense_of
from shapecheck.jobs.tables.schedule_sizes import EXISTING, Size
from shapecheck.jobs.tables.schedule_table import LOCATION, ScheduleTable
from shapecheck.jobs.tables.vocabulary import BEAM_LOADS

_FOR_ALL = phrase(r"\ball\b|^\W*notes?\b|^[0-9]{1,2}[.)] ", re.IGNORECASE)
_PLAIN_STEEL = phrase(r"(?:structural )?steel|default|<by category>|metal", re.IGNORECASE)
_MAY_SPEAK = phrase(r"[a-zA-Z]{3}|[aAsS][- ]?[0-9]{2}|[=±]|^[gG][rR]|[0-9] ?[kK]\b")
_NEW = phrase(r"\bnew\b|\(n\)", re.IGNORECASE)
_USUAL_LIMITS = {LIVE: 360, TOTAL: 240}


class _Remark(NamedTuple):
    text: str
    where: Flags
    source: str  # such as "Its remark"


def notes_in_columns(schedule: ScheduleTable) -> Iterator[Note]:
    """The cells of remarks that speak for the whole table, and not for their own row alone."""
    table = schedule.table
    key = table.uses.get("id") or table.uses["shape"] if {"id", "shape"} & table.uses.keys() else None
    members = {row for row, _ in table.filled_cells(key.index)} if key and _columns(schedule) else set()
    for index in _columns(schedule):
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


def _columns(schedule: ScheduleTable) -> list[int]:
    uses = schedule.table.uses
    return [*(uses[name].index for name in ("note", "group", LOCATION) if name in uses), *schedule.table.watched]


class Remarks:
    """A table's note that cannot be applied stops the run. A member's leaves that member unchecked."""

    def __init__(self, schedule: ScheduleTable, job: LoadedJob) -> None:
        self._schedule, self._table, self._ledger = schedule, schedule.table, schedule.ledger
        self._method, self._units = job.spec.method, job.spec.units
        speaking = (note for note in self._ledger.notes if note.standing != "other" and speaks(note.text))
        self._aimed = aimed_notes(self._table, speaking)
        self._notes = [
            replace(note, may_be_for_some=True) if note in self._aimed else note
            for note in self._ledger.notes
            if note not in schedule.headings
            and not (note in self._aimed and self._aimed[note].is_only_theirs)
            and not self._is_a_comment(note)
        ]
        self.steel = SteelNotes(self._ledger, self._notes, job, schedule.role, marks_existing=self._marks_existing())
        self._speaks: dict[str, bool] = {}

    def _marks_existing(self) -> bool:
        if not any(claim.is_existing for note in self._notes for claim in steels_named(note.text)):
            return False
        if self._is_all_existing() or any(_says_existing(each.text) for each in self._schedule.headings):
            return True
        return any(EXISTING.search(text) for at in self._worded_columns() for _, text in self._table.filled_cells(at))

    def _is_all_existing(self) -> bool:
        titles = [note.text for note in self._ledger.notes if note.is_title and note.standing == "own"]
        headings = {each.text for each in self._schedule.headings}
        return not headings and any(map(_says_existing, titles))

    def _existing_by_title(self, lines: Lines) -> Flags:
        """Under a title or a heading such as EXISTING BEAMS."""
        headings = self._schedule.headings
        said = [self._is_all_existing() or _says_existing(self._schedule.caption)]
        for heading in headings:
            is_of_age = EXISTING.search(heading.text) or _NEW.search(heading.text)
            said.append(_says_existing(heading.text) if is_of_age else said[-1])
        return np.array(said)[np.searchsorted([each.place.row or 0 for each in headings], lines.rows)]

    def _worded_columns(self) -> list[int]:
        keys = [self._table.uses[name].index for name in ("id", "shape") if name in self._table.uses]
        return [*keys, *_columns(self._schedule)]

    def _is_a_comment(self, note: Note) -> bool:
        """One on a member's cell is about that member."""
        is_on_a_row = note.where.startswith("a comment") and (note.place.row or 0) > self._table.header_row
        return is_on_a_row and note.standing == "own" and not _FOR_ALL.search(note.text)

    def heed(self, chunk: Chunk, lines: Lines, sizes: list[Size], is_beam: Flags) -> None:
        """`sizes` go with the names of the lines' shapes."""
        remarks = list(self._remarks(chunk, lines, sizes))
        self._read_grades(lines)
        for remark in remarks:
            self._heed_method(remark, lines, is_beam)
            self._heed_signs(remark, lines)
            self._heed_loads(remark, lines)
        if self._ledger.heeds("loads") and is_beam.any():
            self._heed_limits(remarks, lines, is_beam)
        if self._ledger.heeds("signs"):
            self._heed_reversal(remarks, lines)
        if self._ledger.heeds("bracing"):
            self._heed_all_bracing(remarks, lines, is_beam)
        if self._ledger.heeds("steel") and "shape" in lines.texts:
            self._heed_steel([each for each in remarks if steels_named(each.text)], chunk, lines, sizes)

    def _remarks(self, chunk: Chunk, lines: Lines, sizes: list[Size]) -> Iterator[_Remark]:
        """A row's own come before those of its heading."""
        for code, size in enumerate(sizes):
            if size.remark:
                yield _Remark(size.remark, lines.texts["shape"].codes == code, "Its size")
        for index in _columns(self._schedule):
            column, header = chunk.columns[index], self._table.headers[index]
            assert isinstance(column, Coded)
            for code in np.flatnonzero(np.bincount(column.codes)).tolist():
                text = text_of(column.cells[code])
                if index in self._table.answers:
                    text = as_a_statement(header, text)
                elif text in ("A7", "A9") and vocabulary.meaning(header) == ("note",):
                    text = f"ASTM {text}"  # elsewhere it is a grid line
                if self._has_a_claim(text):
                    yield _Remark(text, column.codes == code, f"Its {header or 'remark'}")
        for note in filter(self._is_a_comment, self._ledger.notes):
            yield _Remark(note.text, lines.rows == note.place.row, "Its comment")
        for note, (marks, text, _) in self._aimed.items():
            self._ledger.read_as(note, f"a remark on {', '.join(sorted(marks))}")
            where = lines.texts["id"].where(lambda name, marks=marks: name.rpartition("/")[2] in marks)  # type: ignore[misc]
            yield _Remark(text, where, f"The note at {note.where}")
        headings = self._schedule.headings
        under = np.searchsorted([each.place.row or 0 for each in headings], lines.rows) - 1 if headings else None
        for number, heading in enumerate(headings):
            if self._has_a_claim(heading.text):
                self._ledger.read_as(heading, "a remark on the rows under it")
                yield _Remark(heading.text, np.asarray(under == number), "Its heading")

    def _has_a_claim(self, text: str) -> bool:
        if text not in self._speaks:
            self._speaks[text] = bool(_MAY_SPEAK.search(text)) and speaks(text)
        return self._speaks[text]

    def _doubt(self, lines: Lines, remark: _Remark, where: Flags, topic: Topic, cause: str, mend: str) -> None:
        if self._ledger.heeds(topic):
            text = f"{remark.source}, {remark.text[:70]!r}, {cause} {mend} {self._ledger.way_out(topic)}"
            lines.tell(remark.where & where, "unchecked", text)

    def _heed_method(self, remark: _Remark, lines: Lines, is_beam: Flags) -> None:
        claims = methods_named(remark.text)
        if claims and self._method not in {claim.method for claim in claims}:
            by_case = is_beam | lines.has("PD", "PL")
            is_outright = any(claim.is_outright for claim in claims)
            cause = f"does not agree with the job's method, {self._method}."
            self._doubt(lines, remark, ~by_case | is_outright, "method", cause, "Check it in a job of its own.")
        if asks_for_scaling(remark.text):
            cause = "says that its numbers are not final."
            self._doubt(lines, remark, remark.where, "units", cause, "Put in the final ones.")

    def _heed_signs(self, remark: _Remark, lines: Lines) -> None:
        claims, P = signs_named(remark.text), lines.value("P")
        is_only_pushed = (P > 0) & ~lines.on_any_row(np.fmin(P, lines.second_value("P")) < 0)
        if sense_of(remark.text) == -1 and self._ledger.heeds("signs"):
            lines.tell(remark.where & (P > 0), "assumptions", f"{remark.source}, {remark.text!r}, makes P a tension.")
            lines.put("P", remark.where & (P > 0), -P)
        elif claims.says_tension:
            cause = "speaks of tension, and P is read as compression."
            self._doubt(lines, remark, is_only_pushed, "signs", cause, "Write it as 85 T or 85 C.")
        if claims.says_hogging:
            only_sags = (lines.value("Mx") > 0) & ~lines.on_any_row(
                np.fmin(lines.value("Mx"), lines.second_value("Mx")) < 0
            )
            cause = "says that its moment hogs, and it is read as sagging."
            self._doubt(lines, remark, only_sags, "signs", cause, "Give it a minus sign.")
        if claims.other_axis:
            bends_about_x = lines.has("Mx", "span") & ~lines.has("My")
            cause = "speaks of the weak axis, and its bending is read about x."
            self._doubt(lines, remark, bends_about_x, "signs", cause, "Give its moment as My.")

    def _heed_loads(self, remark: _Remark, lines: Lines) -> None:
        claims, by_case = loads_named(remark.text), lines.has(*BEAM_LOADS)
        is_left_out = (
            by_case & claims.names_a_size | claims.adds | (claims.is_axial & ~lines.on_any_row(lines.has("P")))
        )
        for name, size in claims.forces:
            given = np.fmax(np.abs(lines.value(name)), np.abs(lines.second_value(name)))
            is_covered = given >= 0.99 * size * FIELDS[name].kind.size(self._units)
            is_left_out |= ~lines.on_any_row(is_covered)
        cause = "speaks of a load that its cells do not hold."
        self._doubt(lines, remark, is_left_out, "loads", cause, "Put it in them, and remove those words.")

    def _heed_limits(self, remarks: list[_Remark], lines: Lines, is_beam: Flags) -> None:
        """Words only tighten a limit on deflection, and only where the row's own cell is blank."""
        said = [(limit, each.where, None) for each in remarks for limit in limits_named(each.text)]
        notes = (note for note in self._notes if note.standing != "other")
        noted = [(limit, is_beam, note) for note in notes for limit in limits_named(note.text)]
        for limit, where, note in sorted([*said, *noted], key=lambda each: -each[0].divisor):
            where = where & is_beam & ~lines.has(limit.field)
            if limit.divisor <= _USUAL_LIMITS[limit.field] or not where.any():
                continue
            if note and (not limit.is_plain or note.may_be_for_some):
                if note.standing == "own" and limit.field not in self._table.uses and not limit.is_plain:
                    cause = "limits deflection, and it is not clear for which members."
                    self._ledger.stop(note, "loads", cause, f"Give the limits in a column {limit.field}.")
                continue
            lines.write(limit.field, where, f"L/{limit.divisor}")
            if note:
                self._ledger.read_as(note, f"{limit.field} = L/{limit.divisor} where none is given")

    def _heed_reversal(self, remarks: list[_Remark], lines: Lines) -> None:
        reversed_rows = [(signs_named(remark.text).reversed, remark.where) for remark in remarks]
        for note in (note for note in self._notes if note.standing != "other"):
            if names := signs_named(note.text).reversed & lines.numbers.keys():
                self._ledger.read_as(note, f"{' and '.join(sorted(names))} with either sign")
                reversed_rows.append((names, ~lines.nowhere()))
        for names, where in reversed_rows:
            for name in names & lines.numbers.keys():
                first, second = lines.value(name), lines.second_value(name)
                lines.others[name] = np.where(where & np.isnan(second), -first, second)

    def _heed_all_bracing(self, remarks: list[_Remark], lines: Lines, is_beam: Flags) -> None:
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

    def _heed_bracing(self, remark: _Remark, lines: Lines, is_beam: Flags) -> None:
        claims = bracing_named(remark.text, self._units)
        for claim in claims:
            if is_a_gain(claim) and any(_is_at_odds(claim, other) for other in claims):
                continue
            outcome = apply_bracing(
                claim, lines, remark.where, is_beam, self._units, of_one_row=remark.source != "Its heading"
            )
            cause = "speaks of bracing or supports that its cells do not show."
            self._doubt(lines, remark, outcome.at_odds, "bracing", cause, outcome.mend)
            meaning = (
                f"is read as {outcome.read_as}" if outcome.read_as else "is not applied: only the cells give braces"
            )
            lines.tell(
                remark.where & ~outcome.at_odds, "assumptions", f"{remark.source}, {remark.text[:70]!r}, {meaning}."
            )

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

    def _read_grades(self, lines: Lines) -> None:
        """A cell such as `Steel ASTM A36` or `50 ksi`."""
        if "grade" not in lines.texts:
            return
        codes, names = lines.texts["grade"]
        read = list(names)
        for code, text in enumerate(names):
            if not text or is_grade(text):
                continue
            claim = as_grade(f"Fy = {text}" if re.fullmatch("[0-9]{2,3}", text) else text)
            if _PLAIN_STEEL.fullmatch(text):
                read[code] = ""
            elif claim and not claim.unknown:
                read[code] = claim.grade or ""
                lines.put("Fy", lines.on_any_row(codes == code) & ~lines.has("Fy"), claim.Fy or np.nan)
                if claim.grade:
                    self._table.reading.note(f"The steel {text!r} was read as {claim.grade}.")
        lines.texts["grade"] = Names(codes, read)

    def _heed_steel(self, remarks: list[_Remark], chunk: Chunk, lines: Lines, sizes: list[Size]) -> None:
        shapes = lines.texts["shape"]
        for remark in remarks:
            for row in first_of_each(
                distinct([shapes, lines.texts.get("grade", shapes)])[0], np.flatnonzero(remark.where)
            ).tolist():
                self._heed_own_steel(remark, lines, row, sizes[shapes.codes[row]])
        if not self.steel:
            return
        is_existing = np.array([size.is_existing for size in sizes])[shapes.codes] | self._existing_by_title(lines)
        for index in self._worded_columns():
            column = chunk.columns[index]
            assert isinstance(column, Coded)
            is_existing |= column.where(lambda cell: EXISTING.search(text_of(cell)))
        lacking = lines.is_first & ~lines.on_any_row(lines.has("grade", "Fy"))
        for code in np.unique(shapes.codes[lacking]).tolist():
            for existing in (False, True):
                where = lacking & (shapes.codes == code) & (is_existing == existing)
                if (shape := sizes[code].shape) and where.any():
                    _give(lines, where, self.steel.steel_for(shape, is_existing=existing))

    def _heed_own_steel(self, remark: _Remark, lines: Lines, row: int, size: Size) -> None:
        if size.shape is None:
            return
        where = remark.where & (lines.texts["shape"].codes == lines.texts["shape"].codes[row])
        grade = lines.texts["grade"].at(row) if "grade" in lines.texts else ""
        if "grade" in lines.texts:
            where &= lines.texts["grade"].codes == lines.texts["grade"].codes[row]
        claim = self.steel.of_one_member(remark.text, size.shape)
        if claim is None:
            return
        lacking = where & ~lines.on_any_row(lines.has("grade", "Fy"))
        if claim.unknown:
            self._doubt(lines, remark, lacking, "steel", "names no known grade of steel.", "Give its Fy.")
            return
        stated = self.steel.yield_stress(SteelClaim(grade), size.shape) if grade and is_grade(grade) else np.nan
        own = np.where(lines.has("Fy"), lines.value("Fy"), stated)
        is_weaker = own > 1.01 * self.steel.yield_stress(claim, size.shape)
        if remark.source != "Its heading":
            self._doubt(
                lines, remark, where & is_weaker, "steel", "names a weaker steel than its cell.", "Correct one."
            )
        _give(lines, lines.on_any_row(lacking), claim)
        lines.tell(lacking, "assumptions", f"{remark.source}, {remark.text[:70]!r}, gives its steel.")


def speaks(text: str) -> bool:
    """Whether it says anything of the method, the steel, signs, units or bracing."""
    said = (methods_named(text), steels_named(text), bracing_named(text, "us"), limits_named(text))
    return any(said) or asks_for_scaling(text) or any(signs_named(text)) or any(loads_named(text))


def _says_existing(title: str) -> bool:
    """Of the members themselves, and not of a building that they are added to."""
    is_of_members = re.search(
        r"(?i)exist\w* (?:\w+ )?(?:beam|girder|column|framing|steel|member|brace)|^exist\w*$", title
    )
    return bool(is_of_members) and not _NEW.search(title) and not steels_named(title)


def _is_at_odds(gain: BracingClaim, other: BracingClaim) -> bool:
    """Whether the other says that some members have less."""
    if other.kind in (Bracing.VALUE, Bracing.SHARE):
        return other.fields == gain.fields and (other.kind, other.value) != (gain.kind, gain.value)
    return other.kind not in (Bracing.NONE_BELOW, Bracing.SWAY)


def _give(lines: Lines, where: Flags, claim: SteelClaim | None) -> None:
    if claim and claim.grade:
        lines.write("grade", where, claim.grade)
    if claim and claim.Fy:
        lines.put("Fy", where, claim.Fy)
