"""Deciding what each column of a schedule is read as."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, get_args

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import Problems, suggest
from shapecheck.job.member import Detail
from shapecheck.job.table_options import ScheduleOptions
from shapecheck.job.values import FORCE_ALIASES, LOADS, method_implied, unaliased
from shapecheck.readers.notes.note import Ledger, Note
from shapecheck.readers.notes.signs import signs_named
from shapecheck.readers.notes.steel import as_grade
from shapecheck.readers.schedules.layout import HeaderFinder, Region
from shapecheck.readers.schedules.load_columns import load_field
from shapecheck.readers.schedules.signs import SENSE, is_sense_column
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.schedules.tiers import join_tiers
from shapecheck.readers.schedules.unread import account_for_unread
from shapecheck.readers.spreadsheets.cells import Sheet, column_letters, is_blank, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.force_headers import (
    ANY_LOAD,
    COMBINED_LOAD,
    HOGGING,
    REACTION,
    TENSION,
    ForceHeader,
    force_header,
    is_marked,
    load_header,
    names_its_axis,
)
from shapecheck.readers.tables.header_marks import EITHER_WAY, Mark, marks_in
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, BEAM_ONLY, KINDS
from shapecheck.units import FORCE, LINE_LOAD, MOMENT, SPAN, Kind, System, parse_unit

_FURTHER_KINDS: dict[str, Kind | None] = {
    TENSION: FORCE,
    REACTION: FORCE,
    HOGGING: MOMENT,
    COMBINED_LOAD: LINE_LOAD,
} | dict.fromkeys((LEVEL, LOCATION, SENSE))
_NOTES = {REACTION: "taken as the shear", TENSION: "taken as a negative P", HOGGING: "taken as a negative Mx"}
_ADD_UP = frozenset({REACTION, *(name for name in BEAM_LOADS if name[1:] not in ("W", "E"))})
_ONE_IS_READ = ("id", "combo", "note", LEVEL, LOCATION)
# What, in the tier above a column, would give it another sign or axis than its name does.
_CONTRARY = {
    "P": {Mark.NEGATIVE, Mark.POSITIVE, Mark.TENSION, Mark.UPLIFT},
    "Mx": {Mark.WEAK, Mark.SIDEWAYS, Mark.NEGATIVE, Mark.UPLIFT},
    "Vy": {Mark.WEAK},
}
_EITHER_A_MARK_OR_A_PLACE = ("frame", "beam", "column", "girder")
_ROLES = {
    "column": phrase(r"\b(?:columns?|cols?|posts?)\b", re.IGNORECASE),
    "beam": phrase(r"\b(?:beams?|girders?|lintels?|purlins?|girts?|headers?|joists?)\b", re.IGNORECASE),
}
_AN_END = phrase(r"[ ,_]*\(?(?<![a-z])(?:top|bot(?:tom)?|btm)\b\.?\)?", re.IGNORECASE)
_DEEPEST = 45  # inches: a Height under this is the section's


class _Claim(NamedTuple):
    column: int
    name: str  # the field, or its alias
    method: Method | None = None
    marks: frozenset[Mark] = frozenset()


def open_schedule(
    source: Sheet, region: Region, options: ScheduleOptions, units: System, method: Method, problems: Problems
) -> ScheduleTable:
    """`method` chooses between columns such as Pu and Pa."""
    return _Header(source, region, options, units, problems).schedule(method)


class _Header:
    def __init__(
        self, source: Sheet, region: Region, options: ScheduleOptions, units: System, problems: Problems
    ) -> None:
        head = region.sheet.head()
        finder = HeaderFinder(options)
        known = [index for index, cell in enumerate(head[region.header]) if finder.field_of(text_of(cell))]
        table = self._table = SheetTable(
            region.sheet, region.header, options, "schedule", problems, known=known, system=units
        )
        table.takes_dittos = True
        ledger = Ledger(table.reading, "schedule", options.disregard, problems)
        ledger.notes += region.notes
        self._opened = ScheduleTable(source, table, ledger, region.headings, region.caption)
        self._options = options
        self._units = units
        self._is_a_grid = region.is_a_grid
        self._above = head[region.header - 1] if region.header else []
        self._claims: dict[str, list[_Claim]] = defaultdict(list)
        self._mapped: dict[str, _Claim] = {}
        self._at_ends: set[int] = set()  # the columns of moments at a top or a bottom
        self._settled: set[int] = set()  # columns that are not read, and need no judging

    def schedule(self, method: Method) -> ScheduleTable:
        table = self._table
        join_tiers(table, self._above)
        self._opened.role = self._role()
        self._read_mapping()
        taken = {claim.column for claim in self._mapped.values()}
        free = [index for index in range(len(table.headers)) if index not in taken and not table.is_ignored(index)]
        for index in free:
            for claim in self._by_header(index):
                self._claims[unaliased(claim.name)].append(claim)
        self._settle_methods(method)
        self._settle_reactions()
        self._judge_by_cells(free)
        self._settle_lengths()
        chosen = [claim for name in {**self._claims, **self._mapped} for claim in self._choose(name)]
        for claim in sorted(chosen):
            self._use(claim)
        claimed = {claim.column for claims in self._claims.values() for claim in claims} | taken | self._settled
        account_for_unread(self._opened, claimed)
        table.close_header()
        return self._opened

    def _role(self) -> str | None:
        table = self._table
        keys = [text for text in table.headers if vocabulary.meaning(text) in (("id",), ("shape",))]
        for text in (" ".join(keys), self._opened.caption, table.sheet.name or ""):
            if roles := [role for role, words in _ROLES.items() if words.search(text.replace("_", " "))]:
                return roles[0] if len(roles) == 1 else None
        heights = any(
            re.search("height|^(?:col|story|floor|unbraced)?ht$|floortofloor", fold(split_header(text)[0]))
            for text in table.headers
        )
        return "column" if (heights or self._is_a_grid) and not self._has_span() else None

    def _read_mapping(self) -> None:
        table = self._table
        for name, header in self._options.columns.items():
            if name not in KINDS and name not in FORCE_ALIASES and name not in (LEVEL, TENSION, HOGGING, REACTION):
                table.refuse_header(f"{name!r} is not a member field.", suggest(name, KINDS), "columns")
            elif table.has_column(header) and (index := table.named(header, "columns")) is not None:
                self._mapped[unaliased(name)] = _Claim(index, name)

    def _by_header(self, index: int) -> Iterator[_Claim]:
        table = self._table
        text = table.headers[index]
        names = vocabulary.meaning(table.headers[index])
        load = load_header(text)
        if load and (not names or load.plain.startswith("WL") or not self._has_unit_of(index, names[0])):
            if name := load_field(self._opened, index, load, has_span=self._has_span()):
                yield _Claim(index, name)
            else:
                self._settled.add(index)
        elif force := self._force_header(index):
            table.plain_headers[index] = force.plain
            if force.remark:
                self._opened.ledger.notes.append(self._header_note(index, force.remark))
            yield _Claim(index, force.name, force.method, force.marks)
        elif names and unaliased(names[0]) in LOADS and is_marked(text):
            cause = f"The words in the header {text!r} leave its axis or its sign in doubt."
            self._opened.refuse_column(index, cause, "Head it Compression, Tension, Mx, Mx (-) or My.")
            self._settled.add(index)
        elif names == ("detail",) and not {fold(text_of(cell)) for cell in table.sample(index)} & {*get_args(Detail)}:
            self._settled.add(index)  # it refers to the details on a drawing
        elif self._is_a_force_by_its_unit(index) and not any(
            KINDS[unaliased(name)] or name == "grade" for name in names
        ):
            return  # Brace (k) is no mark
        elif names:
            yield from (_Claim(index, name) for name in names)
        elif vocabulary.is_level_header(text):
            yield _Claim(index, LEVEL)
        elif vocabulary.is_location_header(text):
            yield _Claim(index, LOCATION)

    def _force_header(self, index: int) -> ForceHeader | None:
        """A column has a top and a bottom. Of a beam those words would give a moment's sign."""
        header = self._table.headers[index]
        unit = next(iter(self._table.stated_units(index)), None)
        at_an_end = force_header(_AN_END.sub("", header), unit) if self._opened.role == "column" else None
        if at_an_end and _AN_END.search(header) and unaliased(at_an_end.name) in ("Mx", "My"):
            self._at_ends.add(index)
            return at_an_end
        return force_header(header, unit)

    def _is_a_force_by_its_unit(self, index: int) -> bool:
        units = (parse_unit(text) for text in self._table.stated_units(index) if text != "#")  # as in Beam #
        return any(unit and unit[1].force for unit in units)

    def _has_span(self) -> bool:
        return "span" in self._mapped or any(vocabulary.meaning(text) == ("span",) for text in self._table.headers)

    def _has_unit_of(self, index: int, name: str) -> bool:
        """`wD (psf)` has not: it is an area load, whatever its letter."""
        kind = KINDS[name]
        return all(unit[1] == kind.dim for unit in map(parse_unit, self._table.stated_units(index)) if unit and kind)

    def _judge_by_cells(self, free: list[int]) -> None:
        """Whatever its header, a column of shapes, of grades, or of T and C is that."""
        table = self._table
        claims = self._claims
        claimed = {claim.column: name for name, rivals in claims.items() for claim in rivals}
        has_shapes = "shape" in self._mapped or "shape" in claims
        for index in free:
            cells = [cell for cell in table.sample(index) if not is_blank(cell) and not is_ditto(cell)]
            name = claimed.get(index)
            is_spare = name is None or name in ("grade", LOCATION) or (name == "id" and len(claims["id"]) > 1)
            if not cells or index in self._settled or not is_spare:
                continue
            texts = {text_of(cell) for cell in cells}
            if not has_shapes and sum(map(vocabulary.looks_like_a_shape, cells)) >= (
                1 if name == "id" else len(cells) / 2
            ):
                found = "shape"
                has_shapes = True
            elif name is None and all(map(as_grade, texts)) and not {"grade", "Fy"} & {*claims, *self._mapped}:
                found = "grade"
            elif name is None and is_sense_column(table.headers[index], texts) and "P" in {*claims, *self._mapped}:
                found = SENSE
            else:
                continue
            if name is not None:
                claims[name] = [claim for claim in claims[name] if claim.column != index]
            claims[found].append(_Claim(index, found))
        for name in [name for name, rivals in claims.items() if not rivals]:
            del claims[name]

    def _settle_lengths(self) -> None:
        claims = self._claims
        mapped = self._mapped
        for claim in [claim for claim in claims.get("L", ()) if self._is_a_depth(claim.column)]:
            claims["L"].remove(claim)
            self._settled.add(claim.column)
        if "L" in claims and not claims["L"]:
            del claims["L"]
        cut = [index for index, text in enumerate(self._table.headers) if fold(split_header(text)[0]) == "cutlength"]
        if cut and not {"L", "span"} & {*claims, *mapped} and not self._table.is_ignored(cut[0]):
            claims["L"].append(_Claim(cut[0], "L"))
        if BEAM_LOADS & {*claims, *mapped}:
            return
        # Without a column of loads no row is a beam: a span is a member's length, and Camber or Spacing is for others.
        if "span" in claims:
            claims["L"] += [claim._replace(name="L") for claim in claims.pop("span")]
        if "span" in mapped:
            mapped["L"] = mapped.pop("span")._replace(name="L")
        for name in BEAM_ONLY & claims.keys():
            idle = {claim.column for claim in claims.pop(name)}
            if name in ("width", "camber") or name.startswith("deflection"):
                self._settled |= idle

    def _is_a_depth(self, index: int) -> bool:
        table = self._table
        units = [unit for unit in map(parse_unit, table.stated_units(index)) if unit]
        if fold(split_header(table.headers[index])[0]) not in ("height", "ht") or not units or units[0][0] > 1:
            return False
        numbers = [float(text) for text in map(text_of, table.sample(index)) if re.fullmatch(r"[0-9]+\.?[0-9]*", text)]
        return bool(numbers) and max(numbers) * units[0][0] < _DEEPEST

    def _settle_methods(self, method: Method) -> None:
        """Where every force of the other method has one of ours beside it, it is there for another use."""
        every = [claim for claims in self._claims.values() for claim in claims]
        ours = {unaliased(claim.name) for claim in every if _method_of(claim) == method}
        others = [claim for claim in every if _method_of(claim) not in (None, method)]
        if all(unaliased(claim.name) in ours or (claim.name == ANY_LOAD and "P" in ours) for claim in others):
            for claim in others:
                self._claims[unaliased(claim.name)].remove(claim)
                self._settled.add(claim.column)

    def _settle_reactions(self) -> None:
        """A beam's reaction is its shear, and a column's load its axial force. Neither says much of another member."""
        claims = self._claims
        table = self._table
        given = {*claims, *self._mapped}
        for claim in claims.pop(ANY_LOAD, ()):
            in_cells = all(re.search("[a-zA-Z]$", text_of(cell)) for cell in table.sample(claim.column))
            is_a_force = table.stated_units(claim.column) or in_cells or claim.method
            is_axial = self._opened.role == "column" or (
                "force" in fold(table.headers[claim.column]) and self._opened.role != "beam" and not self._has_span()
            )
            if is_axial and is_a_force and "P" not in given:
                claims["P"].append(claim._replace(name="P"))
        if COMBINED_LOAD in claims and not BEAM_LOADS & given:
            columns = {claim.column for claim in claims.pop(COMBINED_LOAD)}
            if "Mx" in given:  # it only shows where the moment came from
                self._settled |= columns
        of_beams = self._opened.role == "beam" or self._has_span() or ("Mx" in given and "P" not in given)
        if REACTION in claims and (self._opened.role == "column" or not of_beams):
            for claim in claims.pop(REACTION):
                cause = f"{table.headers[claim.column]!r} could be a beam's shear or a column's axial force."
                self._opened.refuse_column(claim.column, cause, "Head it Shear or Axial.", may_ignore=True)
                self._settled.add(claim.column)

    def _choose(self, name: str) -> list[_Claim]:
        table = self._table
        rivals = sorted(self._claims.get(name, ()), key=lambda claim: vocabulary.rank(table.headers[claim.column]))
        headers = [table.headers[claim.column] for claim in rivals]
        if name in _ADD_UP and len(set(map(fold, headers))) == len(headers):
            return [self._mapped[name], *rivals] if name in self._mapped else rivals
        if name in self._mapped:
            return [self._mapped[name]]
        if len(set(headers)) == len(headers) == 2 and all(claim.column in self._at_ends for claim in rivals):
            return rivals
        are_twins = len(rivals) > 1 and fold(headers[0]) == fold(headers[1])
        if len(rivals) > 1 and (name not in _ONE_IS_READ or (name == "id" and are_twins)):
            cause = f"The columns {headers[0]!r} and {headers[1]!r} both give {name}."
            self._opened.refuse_column(rivals[1].column, cause, "Remove or rename one.", may_ignore=not are_twins)
        if name == "id" and fold(headers[0]) in _EITHER_A_MARK_OR_A_PLACE:
            # Beside Brace, a Frame is where several of them stand.
            return [max(rivals, key=lambda claim: len(set(table.sample(claim.column))))]
        return rivals[:1]

    def _use(self, claim: _Claim) -> None:
        table = self._table
        opened = self._opened
        name = unaliased(claim.name)
        index = claim.column
        method = _method_of(claim)
        if method:
            opened.named_columns.append((method, self._header_note(index, split_header(table.headers[index])[0])))
        if claim.method and claim.method != method:
            self._opened.refuse_column(
                index, f"The header {table.headers[index]!r} names both ASD and LRFD.", "Correct it."
            )
        if name in (*LOADS, TENSION, HOGGING, REACTION) and not method:
            opened.names_every_force = False
        self._refuse_doubtful(name, claim)
        if name in _CONTRARY and name not in self._mapped:
            self._refuse_contrary(name, claim)
        if Mark.BOTH in claim.marks or EITHER_WAY.search(f"{table.under_header(index)} {self._tier_over(index)}"):
            opened.reversible.add(name)
        opened.names_compression |= name == "P" and Mark.COMPRESSION in claim.marks
        earlier = opened.columns_of[name]
        key = f"{name} ({len(earlier) + 1})" if earlier else name
        earlier.append(key)
        kind = KINDS[name] if name in KINDS else _FURTHER_KINDS[name]
        table.use(key, index, kind, self._units, _NOTES.get(name))

    def _refuse_doubtful(self, name: str, claim: _Claim) -> None:
        header = self._table.headers[claim.column]
        units = self._table.stated_units(claim.column)
        if claim.name in ("Tu", "Ta") and not units and claim.name not in self._options.columns:
            mend = f"Give it its unit: {header} (kips) for a tension, or {header} (kip-ft) for a torque."
            self._opened.refuse_column(claim.column, f"{header} could be a tension or a torque.", mend)
        elif name == "T" and any(unit and unit[1] == FORCE.dim for unit in map(parse_unit, units)):
            self._opened.refuse_column(
                claim.column, f"{header} is read as a torque, but has a unit of force.", "Head it Tension."
            )
        sizes = [unit[0] for unit in map(parse_unit, units) if unit]
        usual = name.startswith("braces") and all(math.isclose(size, SPAN.size(self._units)) for size in sizes)
        if name.startswith(("braces", "deflection")) and sizes and not usual:
            self._opened.refuse_column(
                claim.column, "This column cannot take a unit in its header.", "Write the unit in each cell."
            )

    def _tier_over(self, index: int) -> str:
        """Text in the first column is a title."""
        spanning = [text for text in map(text_of, self._above[1 : index + 1]) if text]
        return spanning[-1] if spanning else ""

    def _refuse_contrary(self, name: str, claim: _Claim) -> None:
        tier = split_header(self._tier_over(claim.column))[0]
        is_a_label = len(tier) > 1 and len(tier.split()) < 4 and not signs_named(tier).compression
        marks = marks_in(tier) if is_a_label and not claim.marks else set()
        if names_its_axis(self._table.plain_header(claim.column)):
            marks -= {Mark.WEAK, Mark.SIDEWAYS}
        if marks & _CONTRARY[name]:
            self._opened.refuse_column(
                claim.column,
                f"The column would be read as {name}, {FIELDS[name].label.lower()}, but it is marked {tier!r}.",
                "Head it Tension or Mu (-), or for the weak axis My or Vx, and remove the mark.",
            )

    def _header_note(self, index: int, text: str) -> Note:
        place = self._table.sheet.place(self._table.header_row, self._table.headers[index])
        return Note(text, f"the header of column {column_letters(index)}", place, is_listed=False)


def _method_of(claim: _Claim) -> Method | None:
    return method_implied(claim.name) or claim.method
