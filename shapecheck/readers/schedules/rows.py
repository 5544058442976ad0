"""The rows of a member schedule."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError, Place, suggest
from shapecheck.job.given import GivenJob
from shapecheck.job.member import Detail
from shapecheck.job.member import Remarks as BeamRemarks
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Rows, first_of_each
from shapecheck.job.values import bounds_error, out_of_bounds, parse_value
from shapecheck.readers.inline import describe
from shapecheck.readers.notes.around import PROSE
from shapecheck.readers.notes.note import Note
from shapecheck.readers.schedules.beams import beam_from_row
from shapecheck.readers.schedules.forces import in_every_pairing, read_numbers
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.schedules.loads import Kinds, beam_cells, column_loads, kinds_of, take_listed_forces, typed
from shapecheck.readers.schedules.marks import Marks, RowKeys, without_dashes
from shapecheck.readers.schedules.remarks import Remarks, speaks
from shapecheck.readers.schedules.sizes import Size, Sizes
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Flags, Floats, Indices, text_of
from shapecheck.readers.tables.force_headers import COMBINED_LOAD, REACTION
from shapecheck.readers.tables.names import Names
from shapecheck.readers.tables.vocabulary import ABOUT_A_MEMBER, LIMITS, TOTAL

_STUDS = "Its studs are not counted: the bare steel is checked."


class Schedule:
    def __init__(self, opened: ScheduleTable, number: int, marks: Marks, job: GivenJob, roster: Roster) -> None:
        """`number` is its place among the job's schedules."""
        self.table = opened.table
        self.roster = roster
        self.units = job.spec.units
        self.problems = opened.table.problems
        self.remarks = Remarks(opened, job)
        self._opened = opened
        self._number = number
        self._marks = marks
        self._keys = RowKeys(opened)
        renamed = job.spec.forces.sections if job.spec.forces else {}
        self._sizes = Sizes({*job.spec.shapes, *renamed}, job.spec.units)
        self._convention = opened.convention
        self._met: set[str] = set()  # the ids of its earlier chunks

    def blocks(self) -> Iterator[Rows]:
        """The rows, not yet carried down. Their members are entered in the roster, and simple spans among its beams."""
        for chunk in self.table.chunks():
            chunk = self._without_prose(chunk)
            if len(chunk.rows):
                self.table.reading.rows += len(chunk.rows)
                yield self._rows(chunk)

    def _without_prose(self, chunk: Chunk) -> Chunk:
        """Drops a heading or a remark, which stands alone in its row, and a total, which has no shape."""
        uses = self.table.uses
        if {"id", "shape"} <= uses.keys() and all(_is_full(chunk, uses[name].index) for name in ("id", "shape")):
            return chunk
        chunk = self._without_totals(chunk)
        for field in {"id", "shape", "note", "group", "combo", LEVEL, LOCATION} & uses.keys():
            column = chunk.columns[index := uses[field].index]
            assert isinstance(column, Coded)
            if field in ("id", "shape"):
                lone = PROSE if field == "id" or "id" in uses else TOTAL
                prose = column.where(lambda cell, lone=lone: isinstance(cell, str) and lone.fullmatch(cell.strip()))  # type: ignore[misc]
            else:
                prose = column.where(text_of) if index == min(chunk.columns) or field == "note" else np.zeros(0, bool)
            if not prose.any():
                continue
            filled = {other: _filled(chunk, other) for other in chunk.columns if other != index}
            alone = ~np.any([np.zeros_like(prose), *filled.values()], axis=0)
            if field == "id" and "shape" in uses and uses["shape"].index != index:
                alone |= column.where(lambda cell: TOTAL.fullmatch(text_of(cell))) & ~filled[uses["shape"].index]
            if field == "shape":
                alone &= ~column.where(lambda cell: re.search(r"[0-9] ?[xX×]", text_of(cell)))
            for row in np.flatnonzero(prose & alone)[: limits.PROBLEMS].tolist():
                self._pass_over(int(chunk.rows[row]), text_of(column.cells[column.codes[row]]))
            chunk = chunk.keep(~(prose & alone))
        return chunk

    def _without_totals(self, chunk: Chunk) -> Chunk:
        """Drops a row with no id, shape or combination that is labelled as a total in some other column."""
        table = self.table
        if "id" not in table.uses or not table.sheet.is_held_whole:
            return chunk
        kept = _filled(chunk, table.uses["id"].index)
        cells = table.sheet.rows()
        note = table.uses["note"].index if "note" in table.uses else None
        for at in np.flatnonzero(~kept).tolist():
            row = int(chunk.rows[at])
            texts = dict(enumerate(map(text_of, cells[row - 1 - table.sheet.above])))
            shape, combo = (
                texts.get(table.uses[name].index) if name in table.uses else "" for name in ("shape", "combo")
            )
            labels = (text for index, text in texts.items() if index != note)
            total = next(filter(TOTAL.fullmatch, labels), None)
            if total and not combo and shape in (total, "", None):
                self._pass_over(row, total)
            else:
                kept[at] = True
        return chunk.keep(kept)

    def _pass_over(self, row: int, text: str) -> None:
        """Too late to be applied, in a file that is read in blocks."""
        ledger = self._opened.ledger
        if any(note.text == text for note in ledger.notes[: limits.PROBLEMS]):
            return
        note = Note(text, f"row {row}", self.table.sheet.place(row))
        ledger.notes.append(note)
        self.table.heed_units(text, note.where)
        if speaks(text) and not TOTAL.fullmatch(text):
            cause = f"{note.subject} stands among the rows, where it cannot be applied."
            self.problems.add(cause, "Move it above the header, or remove it.", note.place)

    def _rows(self, chunk: Chunk) -> Rows:
        table = self.table
        before = len(self.problems)
        lines, sizes = self._texts(chunk)
        foreign = self._per_row(lines, [bool(size.foreign) for size in sizes])
        read_numbers(self._opened, self._without_numbers(chunk, foreign), lines, self._convention)
        kinds = kinds_of(lines)
        kinds = Kinds(kinds.is_beam & ~foreign, kinds.is_column)
        self._heed_sizes(lines, sizes, kinds)
        self.remarks.heed(chunk, lines, sizes, kinds.is_beam)
        if "grade" in lines.texts:
            lines.write("grade", foreign, "")
        self.roster.listed_forces |= take_listed_forces(lines, kinds, self._force_headers())
        texts = lines.texts
        numbers = lines.numbers
        given = ~kinds.is_beam
        fields = {name: self._checked(chunk, name, numbers[name], given) for name in numbers if name in FIELDS}
        fields |= {name: self._choices(chunk, name, texts[name]) for name in texts if name in FIELDS}
        damaged = len(self.problems) > before
        named = texts["id"].where(bool)
        for row in np.flatnonzero(kinds.is_beam & named).tolist():
            self._add_beam(lines, row)

        at = np.flatnonzero(named & given)
        member = self._members(lines, at)
        for name in (*ABOUT_A_MEMBER, "note"):
            if name in texts:
                self._describe(chunk, name, texts[name], member, at)
        self._complete_entries(lines, member, named & given, kinds)
        if damaged:
            faulty = np.isin(chunk.rows[at], table.refused_rows)
            for index in np.unique(member[at[faulty]]).tolist():
                self.roster.entries[index].damaged = True
        combos = texts.get("combo") or table.texts(chunk, "combo")
        codes = np.array([self.roster.combo(name or None) for name in combos.names], dtype=np.intp)
        fields |= {name: numbers[name] for name in numbers.keys() & {"station"}}
        fields["line"] = np.asarray(table.sheet.rows_in_file(chunk.rows), dtype=float)
        rows = Rows(member, codes[combos.codes], fields)
        if len(at) == len(rows):
            return in_every_pairing(rows, lines.others)
        return in_every_pairing(rows[at], {name: values[at] for name, values in lines.others.items()})

    def _texts(self, chunk: Chunk) -> tuple[Lines, list[Size]]:
        """The lines without their numbers, and what each name of their shapes stands for."""
        table = self.table
        marks, level, location, lost = self._keys.of(chunk)
        if lost.any():
            table.refuse(chunk, lost, "id", "is empty, so the row belongs to no member.", "Give the member's id.")
        ids = self._marks.ids(self._number, marks, level, location)
        names = [name for name, use in table.uses.items() if use.kind is None and name not in ("id", LEVEL, LOCATION)]
        texts = {name: without_dashes(table.texts(chunk, name)) for name in names} | {"id": ids}
        sizes: list[Size] = []
        if "shape" in texts:
            codes, written = self._marks.sizes(ids, texts["shape"])
            sizes = self._sizes.read(written)
            texts["shape"] = Names(codes, [size.name for size in sizes])
        is_first = np.zeros(len(chunk.rows), dtype=bool)
        first = first_of_each(ids.codes, np.arange(len(chunk.rows)))
        first_ids = [ids.names[code] for code in ids.codes[first].tolist()]
        is_first[first] = [name not in self._met for name in first_ids]
        self._met.update(first_ids)
        return Lines(chunk.rows, texts, {}, is_first), sizes

    @staticmethod
    def _per_row(lines: Lines, by_size: list[bool]) -> Flags:
        return np.array(by_size)[lines.texts["shape"].codes] if any(by_size) else lines.nowhere()

    def _without_numbers(self, chunk: Chunk, foreign: Flags) -> Chunk:
        """A joist's row may hold anything, such as `SEE PLAN`."""
        if not foreign.any():
            return chunk
        columns = dict(chunk.columns)
        for index in {use.index for use in self.table.uses.values() if use.kind}:
            column = columns[index]
            if isinstance(column, Coded):
                columns[index] = Coded(np.where(foreign, len(column.cells), column.codes), [*column.cells, ""])
            else:
                columns[index] = np.where(foreign, np.nan, column)
        return Chunk(chunk.rows, columns)

    def _heed_sizes(self, lines: Lines, sizes: list[Size], kinds: Kinds) -> None:
        for code, size in enumerate(sizes):
            if not (size.foreign or size.doubt or size.has_studs or size.camber):
                continue
            where = lines.texts["shape"].codes == code
            if size.foreign or size.doubt:
                lines.tell(where, "unchecked", size.foreign or size.doubt)
            if size.has_studs:
                lines.tell(where, "warnings", _STUDS)
            if size.camber:
                lines.put("camber", where & kinds.is_beam & ~lines.has("camber"), size.camber)

    def _force_headers(self) -> dict[str, str]:
        headers = {key: self.table.headers[use.index] for key, use in self.table.uses.items()}
        return {"P": "", "R": "", "Mx": headers.get(COMBINED_LOAD, ""), "Vy": headers.get(REACTION, "")} | headers

    def _members(self, lines: Lines, at: Indices) -> Indices:
        roster = self.roster
        sheet = self.table.sheet
        ids = lines.texts["id"]
        of_code = np.zeros(len(ids.names), dtype=np.intp)
        first = np.sort(first_of_each(ids.codes, at))
        title = sheet.title
        for code, row in zip(ids.codes[first].tolist(), sheet.rows_in_file(lines.rows[first]).tolist(), strict=True):
            name = ids.names[code]
            index = roster.index.get(name)
            if index is None:
                index = roster.add(Entry(name, place=Place(title, row, f"member {name[:120]}")))
            of_code[code] = index
        limits.require_within(len(roster.entries), limits.MEMBERS, "or more members", Place(title))
        return of_code[ids.codes]

    def _complete_entries(self, lines: Lines, member: Indices, is_member: Flags, kinds: Kinds) -> None:
        entries = self.roster.entries
        for name in lines.numbers.keys() & LIMITS:
            for row in np.flatnonzero(is_member & lines.has(name)).tolist():
                entry = entries[member[row]]
                entry.limits = {**(entry.limits or {}), name: typed(name, lines.numbers[name][row])}
        for where, kind, text in lines.told:
            for index in np.unique(member[where & is_member]).tolist():
                if text not in getattr(entries[index], kind):
                    setattr(entries[index], kind, (*getattr(entries[index], kind), text))
        for row in np.flatnonzero(kinds.is_column & is_member).tolist():
            entry = entries[member[row]]
            with self.problems.catching(self.table.sheet.place(int(lines.rows[row]))):
                if entry.loads:
                    cause = f"An earlier row gives the loads of {entry.id[:60]} too."
                    raise InputError.of(cause, "Add a column Level, or give each length its own mark.")
                entry.loads = column_loads(lines, row, self._convention.compression)

    def _describe(self, chunk: Chunk, name: str, column: Names, member: Indices, at: Indices) -> None:
        pairs = member * len(column.names) + column.codes
        first = np.sort(first_of_each(pairs, at[column.where(bool)[at]] if "" in column.names else at))
        for row, index, code in zip(first.tolist(), member[first].tolist(), column.codes[first].tolist(), strict=True):
            entry = self.roster.entries[index]
            text = column.names[code]
            try:
                if name == "note":
                    entry.note = (
                        text if not entry.note else entry.note if text in entry.note else f"{entry.note}\n{text}"
                    )
                elif name == "detail" and text.lower() not in get_args(Detail):
                    raise InputError.of(f"{text!r} is not a depth of detail.", suggest(text, get_args(Detail)))
                else:
                    describe(entry, name, text.lower() if name == "detail" else text)
            except InputError:
                with self.problems.catching(self.table.sheet.place(int(chunk.rows[row]), name)):
                    raise

    def _checked(self, chunk: Chunk, name: str, values: Floats, applies: Flags) -> Floats:
        field = FIELDS[name]
        if not out_of_bounds(field, np.array([np.fmin.reduce(values), np.fmax.reduce(values)])).any():
            return values
        wrong = out_of_bounds(field, values) & applies
        for value in np.unique(values[wrong])[: limits.PROBLEMS].tolist():
            (problem,) = bounds_error(field, value, self.units).problems
            if name in self.table.uses:
                self.table.refuse(chunk, wrong & (values == value), name, f": {problem.cause}", problem.mend)
            else:  # it came from a note or from another column
                self.problems.add(problem.cause, problem.mend, self.table.sheet.place(int(chunk.rows[wrong][0]), name))
        return np.where(wrong, np.nan, values)

    def _choices(self, chunk: Chunk, name: str, column: Names) -> Floats:
        values = np.full(len(column.names), np.nan)
        for code, text in enumerate(column.names[: limits.PROBLEMS]):
            try:
                values[code] = parse_value(FIELDS[name], text, self.units) if text else np.nan
            except InputError as error:
                self.table.refuse(
                    chunk, column.codes == code, name, f": {error.problems[0].cause}", error.problems[0].mend
                )
        return values[column.codes]

    def _add_beam(self, lines: Lines, row: int) -> None:
        cells = beam_cells(lines, row)
        line = int(lines.rows[row])
        place = replace(self.table.sheet.place(line), item=f"beam {str(cells['id'])[:120]}")
        if line in self.table.refused_rows:
            return
        said: dict[str, list[str]] = {}
        for where, kind, text in lines.told:
            if where[row]:
                said.setdefault(kind, []).append(text)
        with self.problems.catching(place):
            beam = beam_from_row(cells)
            if said:
                beam = beam.model_copy(update={"remarks": BeamRemarks.model_validate(said)})
            self.roster.beams.append((beam, place))


def _is_full(chunk: Chunk, index: int) -> bool:
    column = chunk.columns[index]
    assert isinstance(column, Coded)
    empty = [code for code, cell in enumerate(column.cells) if isinstance(cell, str) and not cell.strip()]
    return not np.isin(column.codes, empty).any()


def _filled(chunk: Chunk, index: int) -> Flags:
    column = chunk.columns[index]
    return column.where(text_of) if isinstance(column, Coded) else ~np.isnan(column)
