"""What went into a member's checks: its inputs, forces, properties and constants."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shapecheck.calc import Given
from shapecheck.calc.notation import Text
from shapecheck.codes.aisc360.fields import FIELDS, STATION
from shapecheck.fields import YES_OR_NO, Field
from shapecheck.job.values import LOADS
from shapecheck.results.job import CheckResult, MemberResult, passes
from shapecheck.sheets.member.stated import ForceRow, Stated
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, grid, quantities
from shapecheck.sheets.typeset.text import GREY, RED, Rich, Span, amount, bold, entered, joined, muted, sym
from shapecheck.units import FORCE, LENGTH, Kind, System, format_number, format_ratio
from shapecheck.words import counted

_BY_SYMBOL = {(field.symbol, field.label): field for field in FIELDS.values()}
_SIGNS = {"P": "P is positive in compression", "Mx": "Mx is positive when it compresses the top"}
_MODULI = ("E", "G")
_FACTORS = ("Resistance factor", "Safety factor")
_STATION = replace(STATION, symbol="Station")
_Item = tuple[Rich, Rich, Rich]


def ratio_text(ratio: float) -> Rich:
    return format_ratio(ratio) if passes(ratio) else bold(format_ratio(ratio), RED)


def _field_of(given: Given) -> Field | None:
    return _BY_SYMBOL.get((given.symbol, given.note))


def _field_symbol(field: Field) -> Rich:
    return Text(field.name, "upright") if field.choices else sym(field.symbol)


def _choice(field: Field, value: float) -> str:
    return ("no", "yes")[int(value)] if field.choices == YES_OR_NO else field.choices[int(value)].replace("_", " ")


def _as_substituted(value: float, kind: Kind, system: System) -> str:
    """The value as the formulas take it, where that differs: 14 ft is 168 in."""
    unit = kind.dim.label(system)
    if not value or kind.label(system) == unit:
        return ""
    return f" = {format_number(value * kind.dim.scale(system), 4, trim=True).replace(',', '')}\u00a0{unit}"


class MemberInputs:
    """A value that is the same in every check is listed once; any other stands at the head of each check."""

    def __init__(self, member: MemberResult, system: System, stated: Stated) -> None:
        self.member = member
        self.system = system
        self.stated = stated
        self._analysed = member.beam is not None  # then lengths and forces belong to a segment
        self._givens = member.givens()
        values: dict[str, set[float]] = defaultdict(set)
        for given in self._givens:
            values[given.symbol].add(given.value)
        self._varying = {symbol for symbol, seen in values.items() if len(seen) > 1}
        self._rows = [dict(check.inputs) for check in member.checks.values()]

    def _is_per_check(self, given: Given) -> bool:
        field = _field_of(given)
        if given.symbol in self._varying:
            return True
        if given.role != "input" or (field and field.topic == "Material"):
            return False
        return self._analysed or field is None or field.name in LOADS

    def _marked(self, text: str, name: str) -> Rich:
        return entered(text) if name in self.stated.fields else text

    def of_check(self, check: CheckResult) -> list[Rich]:
        shown: list[Rich] = []
        for given in filter(self._is_per_check, check.working.givens if check.working else ()):
            field = _field_of(given)
            name = field.name if field and field.name in check.inputs else ""
            value = self._marked(amount(given.value, given.kind, self.system), name)
            if name == "P" and given.value:
                meaning = "compression" if given.value > 0 else "tension"
            else:
                meaning = "" if field else given.note[:1].lower() + given.note[1:]
            aside = _as_substituted(given.value, given.kind, self.system), muted(f" ({meaning})") if meaning else ""
            shown.append(Span((sym(given.symbol), " = ", value, aside), whole=True))
        return joined(";   ", shown)

    def _item(self, field: Field, value: float, *, assumed: bool = False) -> _Item:
        text = _choice(field, value) if field.choices else amount(value, field.kind, self.system, 5)
        shown = self._marked(text, "" if assumed else field.name), _as_substituted(value, field.kind, self.system)
        return _field_symbol(field), shown, field.label + " (assumed)" * assumed

    def _described(self) -> Iterator[_Item]:
        member = self.member
        if member.sizing:
            found = "The lightest that passes" if member.sizing.candidates else "None passes"
            yield (
                "Shape",
                member.shape_label,
                f"{found}, of {member.sizing.family}" + " (see Sizing)" * bool(member.sizing.terms),
            )
        else:
            metric = member.section.metric_name if member.section and self.system == "si" else None
            yield "Shape", entered(member.shape_label), f"Metric name {metric}" if metric else ""
        if member.group:
            yield "Group", entered(member.group), ""
        if member.grade:
            yield "Grade", self._marked(member.grade, "grade"), "" if "grade" in self.stated.fields else "Assumed"
        for name, value in (("Fy", member.Fy), ("Fu", member.Fu), ("L", member.length)):
            if value is not None:
                yield self._item(FIELDS[name], value)

    def table(self) -> Table:
        items = list(self._described())
        defaults = {_field_of(given): given.value for given in self._givens if not self._is_per_check(given)}
        for name, field in FIELDS.items():
            if (
                field.topic == "Material"
                or name in ("L", *LOADS)
                or (self._analysed and name not in self.stated.fields)
            ):
                continue
            seen = {row.get(name) for row in self._rows}
            if len(seen) == 1 and (value := seen.pop()) is not None:
                items.append(self._item(field, value))
            elif field in defaults and not any(name in row for row in self._rows):
                items.append(self._item(field, defaults[field], assumed=True))
        return quantities(items)

    def loads(self) -> Iterator[Block]:
        """A column's loads by case, as they were typed."""

        def typed(value: float | str | None, kind: Kind) -> Rich:
            return entered(f"{value:g}\u00a0{kind.label(self.system)}" if isinstance(value, float) else value or "")

        rows: list[list[Rich]] = []
        for load in self.stated.loads:
            support = f", support {load.support}" if load.support else ""
            what = entered(f"Reaction of {load.source}{support}" if load.source else f"Case {load.case}")
            sizes = [(name, typed(getattr(load, name), FORCE if name == "P" else LENGTH)) for name in ("P", "ex", "ey")]
            given = joined(", ", [(f"{name} = ", text) for name, text in sizes if getattr(load, name)])
            rows.append([(f"{load.count} × " * (load.count > 1), what), given, muted(load.note or "")])
        if rows:
            yield Heading("Axial loads, unfactored", 3)
            yield Table([Column(), Column(), Column(grow=True)], rows, lines=False, air=4)

    def forces(self) -> Iterator[Block]:
        """Every row if they are few, and else those that govern a check."""
        member = self.member
        system = self.system
        if self._analysed or not member.loaded or not member.checks:
            return
        governing = [ForceRow(check.combo, row) for check, row in zip(member.checks.values(), self._rows, strict=True)]
        rows = self.stated.rows or [row for index, row in enumerate(governing) if row not in governing[:index]]
        values = {name: {row.fields.get(name) for row in rows} for name in FIELDS}
        shown = [_STATION] * any("station" in row.fields for row in rows)
        shown += [field for name, field in FIELDS.items() if name in LOADS and any(values[name])]
        shown += [field for name, field in FIELDS.items() if name not in LOADS and len(values[name]) > 1]

        def cell(field: Field, row: ForceRow) -> Rich:
            if (value := row.fields.get(field.name)) is None:
                return muted("–")
            number = format_number(value / field.kind.size(system), 4, trim=True)
            return self._marked(_choice(field, value) if field.choices else number, field.name)

        columns = [Column(_field_symbol(field), "right", field.kind.label(system)) for field in shown]
        cells: list[list[Rich]] = [
            [row.combo or muted("As given"), *(cell(field, row) for field in shown)] for row in rows
        ]
        if any(row.ratio is not None for row in rows):
            columns.append(Column("Ratio", "right"))
            for line, row in zip(cells, rows, strict=True):
                line.append(muted("–") if row.ratio is None else ratio_text(row.ratio))
        some = len(rows) < member.row_count
        aside = f"  those of the {counted(member.row_count, 'row')} that govern a check" if some else ""
        yield Heading(("Required strengths", Span(aside, "regular", GREY)), 3)
        yield Table([Column("Combination"), *columns], cells, stretch=False)
        signed = [name for name in _SIGNS if any(value and (name == "P" or value < 0) for value in values[name])]
        if signed:
            yield Paragraph(f"{'; '.join(_SIGNS[name] for name in signed)}.", small=True)

    def properties(self, columns: int) -> Iterator[Block]:
        fixed = [given for given in self._givens if not self._is_per_check(given)]
        listed = {given.symbol: given for role in ("property", "constant") for given in fixed if given.role == role}
        if self.member.section and listed:
            yield Heading("Properties and constants used", 3, muted(self.member.section.provenance))
            plain = [given for given in listed.values() if given.role == "property" or given.symbol in _MODULI]
            if plain:
                yield grid([(sym(g.symbol), amount(g.value, g.kind, self.system)) for g in plain], columns)
            yield from self._constants([given for given in listed.values() if given not in plain])

    def _constants(self, constants: Sequence[Given]) -> Iterator[Block]:
        """Each with what it is for, since a subscript does not tell one limit state's factor from another's."""
        lines: dict[str, list[Rich]] = {lead: [] for lead in (*_FACTORS, "Constant")}
        for given in constants:
            lead, _, rest = given.note.partition(", ")
            lead, meaning = (lead, rest) if lead in _FACTORS else ("Constant", given.note)
            value = amount(given.value, given.kind, self.system)
            lines[lead].append(Span((sym(given.symbol), " = ", value, muted(f" ({meaning})")), whole=True))
        rows: list[list[Rich]] = [
            [muted(lead + "s" * (len(items) > 1)), joined(";   ", items)] for lead, items in lines.items() if items
        ]
        if rows:
            yield Table([Column(), Column(grow=True)], rows, lines=False, air=4)
