"""What went into a member's checks: its inputs, forces, properties and constants."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from shapecheck.calc import Given
from shapecheck.calc.notation import Text
from shapecheck.codes.aisc360.fields import FIELDS, STATION
from shapecheck.fields import Field
from shapecheck.job.values import LOADS
from shapecheck.results.check import CheckResult
from shapecheck.results.member import ForceRow, Inputs, MemberResult
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, grid, quantities
from shapecheck.sheets.typeset.text import GREY, Rich, Span, amount, entered, joined, muted, sym
from shapecheck.sheets.wording import column_for, ratio_text
from shapecheck.units import Kind, System, format_number
from shapecheck.words import counted, plural, uncapitalized

_FIELD_OF_GIVEN = {(field.symbol, field.label): field for field in FIELDS.values()}
_MODULI = ("E", "G")
_FACTORS = ("Resistance factor", "Safety factor")
_STATION = replace(STATION, symbol="Station")

_Item = tuple[Rich, Rich, Rich]
"""A symbol, a value and what it is."""


class InputTables:
    """A value that is the same in every check is listed once; any other stands at the head of each check."""

    def __init__(self, member: MemberResult, system: System) -> None:
        self._member = member
        self._system = system
        self._inputs = member.inputs or Inputs()
        of_rows = (check for check in member.checks.values() if check.inputs or member.is_analysed)
        self._governing_rows = [ForceRow(check.combo, dict(check.inputs)) for check in of_rows]

        givens = member.givens()
        values: dict[str, set[float]] = defaultdict(set)
        for given in givens:
            values[given.symbol].add(given.value)
        self._varying = {symbol for symbol, seen in values.items() if len(seen) > 1}
        self._common_givens = [given for given in givens if not self._is_per_check(given)]

    @property
    def has_fill(self) -> bool:
        return any("fill_fc" in row.fields for row in (*self._governing_rows, *self._inputs.rows))

    def _is_per_check(self, given: Given) -> bool:
        field = _field_of(given)
        if given.role == "listed":
            return False
        if given.symbol in self._varying:
            return True
        if given.role != "input" or (field and field.topic == "Material"):
            return False
        # An analysed member's lengths and forces belong to one of its segments.
        return self._member.is_analysed or field is None or field.name in LOADS

    def _shaded_if_given(self, text: str, name: str, row: Mapping[str, float] | None = None) -> Rich:
        return entered(text) if self._inputs.is_given(name, row) else text

    def of_check(self, check: CheckResult) -> list[Rich]:
        givens = check.working.givens if check.working else ()
        return joined(";   ", [self._in_a_line(given, check) for given in givens if self._is_per_check(given)])

    def _in_a_line(self, given: Given, check: CheckResult) -> Rich:
        field = _field_of(given)
        name = field.name if field and field.name in check.inputs else ""
        value = self._shaded_if_given(amount(given.value, given.kind, self._system), name, check.inputs)
        if name == "P" and given.value:
            meaning = "compression" if given.value > 0 else "tension"
        else:
            meaning = "" if field else uncapitalized(given.note)
        aside = (_as_substituted(given.value, given.kind, self._system), muted(f" ({meaning})") if meaning else "")
        return Span((sym(given.symbol), " = ", value, aside), whole=True)

    def table(self) -> Table:
        return quantities([*self._described(), *self._other_fields()])

    def _described(self) -> Iterator[_Item]:
        member = self._member
        yield self._shape()
        if self.has_fill:
            yield "Fill", "Concrete", "Without bars; a composite member (Chapter I)"
        if member.group:
            yield "Group", entered(member.group), ""
        if member.grade:
            remark = "" if self._inputs.is_given("grade") else "Assumed"
            yield "Grade", self._shaded_if_given(member.grade, "grade"), remark
        for name, value in (("Fy", member.Fy), ("Fu", member.Fu), ("L", member.length)):
            if value is not None:
                yield self._item(FIELDS[name], value)

    def _shape(self) -> _Item:
        member = self._member
        if member.sizing:
            outcome = "The lightest that passes" if member.sizing.candidates else "None passes"
            pointer = " (see Sizing)" if member.sizing.terms else ""
            return "Shape", member.shape_label, f"{outcome}, of {member.sizing.family}{pointer}"
        metric = member.section.metric_name if member.section and self._system == "si" else None
        return "Shape", entered(member.shape_label), f"Metric name {metric}" if metric else ""

    def _other_fields(self) -> Iterator[_Item]:
        """Those with one value in every check, whether given or assumed."""
        used = {_field_of(given): given.value for given in self._common_givens}
        for name, field in FIELDS.items():
            if field.topic == "Material" or name == "L" or name in LOADS:
                continue
            if self._member.is_analysed and not self._inputs.is_given(name):
                continue
            values = {row.fields.get(name) for row in self._governing_rows}
            if values == {None} and field in used:
                yield self._item(field, used[field], is_assumed=True)
            elif len(values) == 1 and (value := values.pop()) is not None:
                yield self._item(field, value)

    def _item(self, field: Field, value: float, *, is_assumed: bool = False) -> _Item:
        text = _choice(field, value) if field.choices else amount(value, field.kind, self._system, 5)
        substituted = _as_substituted(value, field.kind, self._system)
        if is_assumed:
            return _symbol(field), (text, substituted), f"{field.label} (assumed)"
        # The value is that of every check, so any one's row tells where it came from.
        row = self._governing_rows[0].fields if self._governing_rows else None
        return _symbol(field), (self._shaded_if_given(text, field.name, row), substituted), field.label

    def forces(self) -> Iterator[Block]:
        """Every row if they are few, and else those that govern a check."""
        member = self._member
        if member.is_analysed or not member.has_forces or not member.checks:
            return
        rows = self._inputs.rows or _distinct(self._governing_rows)
        aside = ""
        if len(rows) < member.row_count:
            aside = f"  those of the {counted(member.row_count, 'row')} that govern a check"
        yield Heading(("Required strengths", Span(aside, "regular", GREY)), 3)
        yield self._table_of_forces(rows)
        if signs := _sign_conventions(rows):
            yield Paragraph(f"{'; '.join(signs)}.", small=True)

    def _table_of_forces(self, rows: Sequence[ForceRow]) -> Table:
        fields = _fields_to_tabulate(rows)
        columns = [column_for("combo")]
        columns += [Column(_symbol(field), "right", field.kind.label(self._system)) for field in fields]
        cells = [[row.combo or muted("As given"), *(self._cell(field, row) for field in fields)] for row in rows]
        if any(row.ratio is not None for row in rows):
            columns.append(column_for("shown_ratio"))
            for line, row in zip(cells, rows, strict=True):
                line.append(muted("–") if row.ratio is None else ratio_text(row.ratio))
        return Table(columns, cells, stretch=False)

    def _cell(self, field: Field, row: ForceRow) -> Rich:
        value = row.fields.get(field.name)
        if value is None:
            return muted("–")
        number = format_number(value / field.kind.size(self._system), 4, trim=True)
        return self._shaded_if_given(_choice(field, value) if field.choices else number, field.name, row.fields)

    def properties(self, columns: int) -> Iterator[Block]:
        by_symbol = self._with_role("property") | self._with_role("constant")
        if not self._member.section or not by_symbol:
            return
        yield Heading("Properties and constants used", 3, muted(self._member.section.provenance))
        plain = [given for given in by_symbol.values() if given.role == "property" or given.symbol in _MODULI]
        if plain:
            yield grid([(sym(given.symbol), amount(given.value, given.kind, self._system)) for given in plain], columns)
        if constants := [given for given in by_symbol.values() if given not in plain]:
            yield self._constants(constants)

    def _with_role(self, role: str) -> dict[str, Given]:
        return {given.symbol: given for given in self._common_givens if given.role == role}

    def _constants(self, constants: Sequence[Given]) -> Table:
        """Each with what it is for, since a subscript does not tell one limit state's factor from another's."""
        lines: dict[str, list[Rich]] = {lead: [] for lead in (*_FACTORS, "Constant")}
        for given in constants:
            lead, _, meaning = given.note.partition(", ")
            if lead not in _FACTORS:
                lead = "Constant"
                meaning = given.note
            value = amount(given.value, given.kind, self._system)
            lines[lead].append(Span((sym(given.symbol), " = ", value, muted(f" ({meaning})")), whole=True))
        rows: list[list[Rich]] = [
            [muted(plural(lead, len(items))), joined(";   ", items)] for lead, items in lines.items() if items
        ]
        return Table([Column(), Column(grow=True)], rows, lines=False, air=4)


def _field_of(given: Given) -> Field | None:
    return _FIELD_OF_GIVEN.get((given.symbol, given.note))


def _symbol(field: Field) -> Rich:
    return Text(field.name, "upright") if field.choices else sym(field.symbol)


def _choice(field: Field, value: float) -> str:
    if field.is_switch:
        return "yes" if value else "no"
    return field.choices[int(value)].replace("_", " ")


def _as_substituted(value: float, kind: Kind, system: System) -> str:
    """The value as the formulas take it, where that differs: 14 ft is 168 in."""
    unit = kind.dim.label(system)
    if not value or kind.label(system) == unit or kind.is_counted:
        return ""
    number = format_number(value * kind.dim.scale(system), 4, trim=True).replace(",", "")
    return f" = {number}\u00a0{unit}"


def _distinct(rows: Sequence[ForceRow]) -> list[ForceRow]:
    return [row for number, row in enumerate(rows) if row not in rows[:number]]


def _fields_to_tabulate(rows: Sequence[ForceRow]) -> list[Field]:
    """The station, each force that acts, and whatever else differs from row to row."""
    values = {name: {row.fields.get(name) for row in rows} for name in FIELDS}
    fields = [_STATION] if any("station" in row.fields for row in rows) else []
    fields += [FIELDS[name] for name in LOADS if any(values[name])]
    return fields + [field for name, field in FIELDS.items() if name not in LOADS and len(values[name]) > 1]


def _sign_conventions(rows: Sequence[ForceRow]) -> list[str]:
    conventions = []
    if any(row.fields.get("P") for row in rows):
        conventions.append("P is positive in compression")
    if any(row.fields.get("Mx", 0) < 0 for row in rows):
        conventions.append("Mx is positive when it compresses the top")
    return conventions
