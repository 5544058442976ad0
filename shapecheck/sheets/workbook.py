"""A result as a workbook or as CSV, in the units that people read. Users' text never becomes a formula."""

from __future__ import annotations

import csv
import datetime
import io
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from shapecheck.results.check import CheckResult
from shapecheck.results.check_columns import in_order
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.verdicts import by_assumption, verdict_line
from shapecheck.results.weights import total_weight
from shapecheck.units import SPAN, System, format_ratio
from shapecheck.version import PROGRAM

Value = str | float | None
NEARLY_FULL = 0.9
_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_SHEET_ROWS = 2**20 - 1
_WIDEST = 90
_MOST_NAMED = 40
_HINGES = "hinges_on"
_WRAPPED = ("text", _HINGES)
_REMARKS = {"failure": "failures", "unchecked": "unchecked", "warning": "warnings", "assumption": "assumptions"}
_RED, _AMBER, _GREEN = (
    {"bg_color": fill, "font_color": ink}
    for fill, ink in (("#FFC7CE", "#9C0006"), ("#FFEB9C", "#7F4F00"), ("#DDF0DD", "#1B5E20"))
)


@dataclass(frozen=True)
class _Table:
    header: list[str]
    rows: list[list[Value]]
    ratios: tuple[str, ...] = ()  # the columns to colour
    last_printed: str | None = None  # the column at which a page ends, so that its type stays legible


def to_csv(result: Result) -> bytes:
    """A row for each member, in UTF-8 with the mark by which Excel knows it."""
    table = _members(result)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table.header)
    writer.writerows([_inert(value) for value in row] for row in table.rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def to_xlsx(result: Result) -> bytes:
    from xlsxwriter import Workbook

    tables = {"Members": _members(result), "Checks": _checks(result), "Assumptions": _assumptions(result)}
    if result.readings:
        tables["Columns read"] = _columns_read(result)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"comments": PROGRAM, "created": datetime.datetime(2000, 1, 1)})  # the same bytes each time
        for name, table in tables.items():
            for part, start in enumerate(range(0, len(table.rows) or 1, _SHEET_ROWS), 1):
                rows = table.rows[start : start + _SHEET_ROWS]
                _write_sheet(book, name if part == 1 else f"{name} {part}", replace(table, rows=rows), result)
    return content.getvalue()


def _inert(value: Value) -> Value:
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(_STARTS_A_FORMULA) else value


def _check_header(system: System) -> list[str]:
    return ["combo", f"station ({SPAN.label(system)})", "required", "available", "unit", "equation"]


def _check_cells(check: CheckResult | None, system: System) -> list[Value]:
    if check is None:
        return [None] * len(_check_header(system))
    size = check.kind.size(system)
    station = None if check.station is None else check.station / SPAN.size(system)
    return [
        check.combo,
        station,
        check.required / size,
        check.available / size,
        check.kind.label(system),
        check.equation,
    ]


def _members(result: Result) -> _Table:
    system = result.units
    names = in_order(dict.fromkeys(name for member in result.members for name in member.checks))
    header = ["id", "shape", "grade", "status", "ratio", "governs", *_check_header(system), _HINGES, *names]
    header += [f"length ({SPAN.label(system)})", f"weight ({'lb' if system == 'us' else 'kg'})"]

    def row(member: MemberResult) -> list[Value]:
        return [
            *(member.id, member.shape_label, member.grade, member.status, member.ratio),
            "no forces" if member.checks and not member.has_forces else member.governs,
            *_check_cells(member.governing, system),
            " ".join(member.hinge_sentences),
            *(member.checks[name].ratio if member.has_forces and name in member.checks else None for name in names),
            None if member.length is None else member.length / SPAN.size(system),
            None if member.weight is None else total_weight(member.weight, system),
            member.group,
            member.note,
            " ".join(member.failures + member.unchecked),
            " ".join(member.warnings),
        ]

    header += ["group", "note", "reason", "warnings"]
    return _Table(header, list(map(row, result.members)), ("ratio", *names), _HINGES)


def _checks(result: Result) -> _Table:
    rows: list[list[Value]] = [
        [member.id, member.shape_label, check.name, check.ratio, *_check_cells(check, result.units), check.limit_state]
        for member in result.members
        for check in member.checks.values()
    ]
    return _Table(["id", "shape", "check", "ratio", *_check_header(result.units), "limit state"], rows, ("ratio",))


def _assumptions(result: Result) -> _Table:
    def statements() -> Iterator[tuple[str | None, str, Iterable[str]]]:
        yield None, "basis", [f"{result.code}, {result.method}. Calculated by {PROGRAM}."]
        yield None, "verdict", [f"{result.status.upper()}: {verdict_line(result)}."]
        yield None, "hinges on", (gathered.sentence(_MOST_NAMED) for gathered in by_assumption(result.members))
        yield None, "assumption", result.assumptions
        yield None, "warning", result.warnings
        for reading in result.readings:
            yield None, "input", (f"{reading.file}: {note}" for note in reading.notes)
        # What stops a member from passing comes first, and what holds for every member is said once.
        for kind, attribute in _REMARKS.items():
            counts = Counter(text for member in result.members for text in getattr(member, attribute))
            shared = [text for text, count in counts.items() if count == len(result.members) > 1]
            yield None, kind, shared
            for member in result.members:
                yield member.id, kind, (text for text in getattr(member, attribute) if text not in shared)

    return _Table(["id", "kind", "text"], [[id, kind, text] for id, kind, texts in statements() for text in texts])


def _columns_read(result: Result) -> _Table:
    rows: list[list[Value]] = [
        [reading.file, reading.sheet, column.column, column.header, column.meaning]
        for reading in result.readings
        for column in reading.columns
    ]
    return _Table(["file", "sheet", "column", "header", "read as"], rows)


def _write_sheet(book: Any, name: str, table: _Table, result: Result) -> None:
    sheet = book.add_worksheet(name)
    left, right = ({"align": side, "indent": indent, "valign": "top"} for side, indent in (("left", 1), ("right", 2)))
    heading = {"bold": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF"}
    number, ratio, barely_failing = (
        book.add_format(right | {"num_format": pattern}) for pattern in ("[<10]0.00#;#,##0.0", "0.000", '"> "0.000')
    )
    for column, title in enumerate(table.header):
        text = book.add_format(left | ({"text_wrap": True} if title in _WRAPPED else {"num_format": "@"}))
        numeric = any(isinstance(cells[column], float | int) for cells in table.rows)
        sheet.write_string(0, column, title, book.add_format(heading | (right if numeric else left)))
        widest = max(len(title) + 3, 9 * numeric)  # room for the filter's button
        for row, cells in enumerate(table.rows, 1):
            value = cells[column]
            if isinstance(value, str) and value:
                # XlsxWriter would take text in <r> tags for its own rich-text XML.
                sheet.write_string(row, column, f" {value}" if value.startswith("<r>") else value, text)
                widest = max(widest, len(value))
            elif isinstance(value, float | int) and title in table.ratios:
                rounds_to_one = f"{value:.3f}" == "1.000" != format_ratio(value)
                sheet.write_number(row, column, value, barely_failing if rounds_to_one else ratio)
            elif isinstance(value, float | int):
                sheet.write_number(row, column, value, number)
        sheet.set_column(column, column, min(widest * 1.1, _WIDEST) + 2)
        for rule, colours in _colour_rules(title, table) if table.rows else ():
            sheet.conditional_format(1, column, len(table.rows), column, rule | {"format": book.add_format(colours)})
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table.rows), len(table.header) - 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.set_header(f"&L&A&R{result.code}, {result.method}")
    sheet.set_footer(f"&L{PROGRAM}&RPage &P of &N")
    if table.last_printed:
        sheet.print_area(0, 0, len(table.rows), table.header.index(table.last_printed))
    sheet.fit_to_pages(1, 0)


def _colour_rules(title: str, table: _Table) -> list[tuple[dict[str, object], dict[str, str]]]:
    def when(criterion: str, value: object) -> dict[str, object]:
        return {"type": "cell", "criteria": criterion, "value": value, "stop_if_true": True}

    if title in table.ratios:
        return [(when(">", 1 + 1e-12), _RED), (when(">", NEARLY_FULL), _AMBER), (when(">", 0), _GREEN)]
    if title == _HINGES:
        return [({"type": "no_blanks"}, _AMBER)]
    if title == "status":
        return [(when("==", '"fail"'), _RED), (when("==", '"unchecked"'), _AMBER), (when("==", '"pass"'), _GREEN)]
    return []
