"""The blocks of a calculation sheet as HTML, so that the page says what the PDF says. All text is escaped."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from markupsafe import Markup

from shapecheck.calc.notation import Fenced, Fraction, InLine, Root, Script, Text
from shapecheck.sheets.typeset import text as inks
from shapecheck.sheets.typeset.blocks import (
    Beside,
    Block,
    Bullets,
    Continued,
    Figure,
    Heading,
    Notice,
    PageBreak,
    Paragraph,
    Space,
    Together,
)
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import Badge, RatioBar, Rich, SheetNumber, Span, joined
from shapecheck.sheets.typeset.working import Equation, Steps, step_equation
from shapecheck.web.views.mathml import equation_html, to_mathml

_COLORS = {
    inks.GREY: "muted",
    inks.BLUE: "entered",
    inks.NAVY: "navy",
    inks.RED: "red",
    inks.AMBER: "amber",
    inks.GREEN: "green",
}
_SHADES = {inks.PALE_RED: "fail", inks.PALE_AMBER: "unchecked"}

FIGURE_SCALE = 1.55  # pixels to the point
_SHORT_CELL = 10  # characters of a cell, such as a unit, that is never broken
_BAR_AT_ONE = 80  # percent of a ratio bar's width
_BAR_FULL = 100 / _BAR_AT_ONE  # the ratio that fills it


def rich_html(content: Rich) -> Markup:
    return Markup(_rich(content))


def blocks_html(blocks: Iterable[Block]) -> Markup:
    return Markup("".join(map(_block, blocks)))


def _classes(*names: str | None) -> str:
    """The attribute, with the space before it; or nothing, if all the names are empty."""
    present = [name for name in names if name]
    return f' class="{" ".join(present)}"' if present else ""


def _rich(content: Rich) -> str:
    match content:
        case str():
            return escape(content)
        case Span(inner, face, color):
            return f"<span{_classes(face, _COLORS.get(color or ''))}>{_rich(inner)}</span>"
        case Badge(status):
            return f'<span class="badge {escape(status)}">{escape(status)}</span>'
        case RatioBar(ratio, status):
            return _ratio_bar(ratio, status)
        case SheetNumber():
            return ""
        case Text() | InLine() | Fraction() | Root() | Script() | Fenced():
            return to_mathml(content)
    return "".join(map(_rich, content))


def _ratio_bar(ratio: float, status: str) -> str:
    """An SVG, since a width in a style attribute would break the content security policy."""
    used = _BAR_AT_ONE * min(ratio, _BAR_FULL)
    return (
        f'<svg class="bar {escape(status)}" aria-hidden="true"><rect width="{_BAR_AT_ONE}%" height="100%"/>'
        f'<rect class="used" width="{used:.1f}%" height="100%"/>'
        f'<line x1="{_BAR_AT_ONE}%" x2="{_BAR_AT_ONE}%" y1="-25%" y2="125%"/></svg>'
    )


def _list(items: Sequence[Rich], *, numbered: bool = False) -> str:
    if not items:
        return ""
    tag = "ol" if numbered else "ul"
    lines = "".join(f"<li>{_rich(item)}</li>" for item in items)
    return f"<{tag}>{lines}</{tag}>"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, aside):
            tag = f"h{level + 1}"
            return f'<{tag}><span>{_rich(text)}</span> <span class="aside">{_rich(aside)}</span></{tag}>'
        case Paragraph(text, small):
            return f"<p{_classes('small' if small else None)}>{_rich(text)}</p>"
        case Bullets(items, numbered):
            return _list(items, numbered=numbered)
        case Notice(title, items, tone):
            return f'<div class="notice {tone}"><strong>{_rich(title)}</strong>{_list(items)}</div>'
        case Figure(drawing, caption):
            return f"<figure>{drawing.to_svg(FIGURE_SCALE)}<figcaption>{_rich(caption)}</figcaption></figure>"
        case Beside(columns):
            return _beside(columns)
        case Together(blocks) | Continued(_, blocks):
            return str(blocks_html(blocks))
        case Table():
            return _table(block)
        case Equation():
            return _equation(block)
        case Steps():
            return "".join(map(_block, _step_blocks(block)))
        case Space() | PageBreak():
            return ""
    raise TypeError(f"{type(block).__name__} has no HTML form.")


def _beside(columns: Sequence[Sequence[Block]]) -> str:
    inner = "".join(f"<div>{blocks_html(column)}</div>" for column in columns)
    return f'<div class="beside">{inner}</div>'


def _step_blocks(block: Steps) -> Iterator[Block]:
    """An equation for each step, and a heading wherever that changes."""
    steps = list(block.steps)
    heading = None
    for number, step in enumerate(steps, 1):
        if block.headings and step.heading and step.heading != heading:
            heading = step.heading
            yield Heading(heading.title, 3, heading.section)
        is_last = number == len(steps)
        yield step_equation(step, block.conclusion if is_last else "")


def _equation(line: Equation) -> str:
    reasons = f'<div class="reasons">since {_rich(joined(" and ", line.reasons))}</div>' if line.reasons else ""
    conclusion = f' <span class="conclusion">{_rich(line.conclusion)}</span>' if line.conclusion else ""
    return (
        f'<div class="step"><div class="note">{_rich(line.note)}</div>'
        f'<div class="formula">{reasons}{equation_html(line.sides)}{conclusion}</div>'
        f'<div class="reference">{escape(line.reference)}</div></div>'
    )


def _table(table: Table) -> str:
    rows = [row if isinstance(row, TableRow) else TableRow(row) for row in table.rows]
    body = "".join(_table_row(row, table.columns) for row in rows)
    classes = _classes(None if table.lines else "unruled", None if table.stretch else "snug")
    return f'<div class="scroll"><table{classes}>{_table_head(table.columns)}<tbody>{body}</tbody></table></div>'


def _table_head(columns: Sequence[Column]) -> str:
    if not any(column.header for column in columns):
        return ""
    cells = (_cell("th", column, f"{_rich(column.header)} <small>{escape(column.unit)}</small>") for column in columns)
    return f"<thead><tr>{''.join(cells)}</tr></thead>"


def _table_row(row: TableRow, columns: Sequence[Column]) -> str:
    if len(row.cells) == 1:
        cells = _cell_across(row.cells[0], columns)
    else:
        cells = "".join(_cell("td", column, _rich(cell)) for column, cell in zip(columns, row.cells, strict=False))
    shade = _SHADES.get(row.shade, "shaded") if row.shade else None
    classes = _classes("bold" if row.strong else None, "ruled" if row.rule else None, shade)
    note = f'<tr class="small">{_cell_across(row.note, columns)}</tr>' if row.note else ""
    return f"<tr{classes}>{cells}</tr>{note}"


def _cell(tag: str, column: Column, html: str) -> str:
    classes: list[str] = []
    if column.align != "left":
        classes.append(column.align)
    if column.grow:
        classes.append("grow")
    elif len(html) <= _SHORT_CELL:
        classes.append("short")
    return f"<{tag}{_classes(*classes)}>{html}</{tag}>"


def _cell_across(content: Rich, columns: Sequence[Column]) -> str:
    return f'<td colspan="{len(columns)}">{_rich(content)}</td>'
