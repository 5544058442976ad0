"""The blocks of a calculation sheet as HTML, so that the page says what the PDF says. All text is escaped."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from markupsafe import Markup

from shapecheck.calc.notation import Fenced, Fraction, Root, Row, Script, Text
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
from shapecheck.web.mathml import equation_html, to_mathml

_COLORS = {
    inks.GREY: "muted",
    inks.BLUE: "entered",
    inks.NAVY: "navy",
    inks.RED: "red",
    inks.AMBER: "amber",
    inks.GREEN: "green",
}
_SHORT = 10  # characters of a cell, such as a unit, that is never broken
_SHADES = {inks.PALE_RED: "fail", inks.PALE_AMBER: "unchecked"}


def rich_html(content: Rich) -> Markup:
    return Markup(_rich(content))


def blocks_html(blocks: Iterable[Block]) -> Markup:
    return Markup("".join(map(_block, blocks)))


def _classes(*names: str | None) -> str:
    return f' class="{" ".join(filter(None, names))}"' if any(names) else ""


def _rich(content: Rich) -> str:
    match content:
        case str():
            return escape(content)
        case Span(inner, face, color):
            return f"<span{_classes(face, _COLORS.get(color or ''))}>{_rich(inner)}</span>"
        case Badge(status):
            return f'<span class="badge {escape(status)}">{escape(status)}</span>'
        case RatioBar(ratio, status):
            # A width in a style attribute would break the content security policy.
            return (
                f'<svg class="bar {escape(status)}" aria-hidden="true"><rect width="80%" height="100%"/>'
                f'<rect class="used" width="{80 * min(ratio, 1.25):.1f}%" height="100%"/>'
                '<line x1="80%" x2="80%" y1="-25%" y2="125%"/></svg>'
            )
        case SheetNumber():
            return ""
        case Text() | Row() | Fraction() | Root() | Script() | Fenced():
            return to_mathml(content)
    return "".join(map(_rich, content))


def _items(items: Sequence[Rich], tag: str = "ul") -> str:
    return f"<{tag}>{''.join(f'<li>{_rich(item)}</li>' for item in items)}</{tag}>" if items else ""


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, aside):
            tag = f"h{level + 1}"
            return f'<{tag}><span>{_rich(text)}</span> <span class="aside">{_rich(aside)}</span></{tag}>'
        case Paragraph(text, small):
            return f"<p{_classes('small' if small else None)}>{_rich(text)}</p>"
        case Bullets(items, numbered):
            return _items(items, "ol" if numbered else "ul")
        case Notice(title, items, tone):
            return f'<div class="notice {tone}"><strong>{_rich(title)}</strong>{_items(items)}</div>'
        case Figure(drawing, caption):
            return f"<figure>{drawing.to_svg(1.55)}<figcaption>{_rich(caption)}</figcaption></figure>"
        case Beside(columns):
            return f'<div class="beside">{"".join(f"<div>{blocks_html(column)}</div>" for column in columns)}</div>'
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


def _step_blocks(block: Steps) -> Iterator[Block]:
    steps = list(block.steps)
    current = None
    for index, step in enumerate(steps, 1):
        if block.headings and step.heading and step.heading != current:
            current = step.heading
            yield Heading(current.title, 3, current.section)
        yield step_equation(step, block.conclusion if index == len(steps) else "")


def _equation(line: Equation) -> str:
    reasons = f'<div class="reasons">since {_rich(joined(" and ", line.reasons))}</div>' if line.reasons else ""
    conclusion = f' <span class="conclusion">{_rich(line.conclusion)}</span>' if line.conclusion else ""
    return (
        f'<div class="step"><div class="note">{_rich(line.note)}</div>'
        f'<div class="formula">{reasons}{equation_html(line.sides)}{conclusion}</div>'
        f'<div class="reference">{escape(line.reference)}</div></div>'
    )


def _table(table: Table) -> str:
    def cell(tag: str, column: Column, content: str) -> str:
        align = None if column.align == "left" else column.align
        short = "short" if len(content) <= _SHORT else None
        return f"<{tag}{_classes(align, 'grow' if column.grow else short)}>{content}</{tag}>"

    def across(content: Rich) -> str:
        return f'<td colspan="{len(table.columns)}">{_rich(content)}</td>'

    def line(row: TableRow) -> str:
        cells = (cell("td", column, _rich(each)) for column, each in zip(table.columns, row.cells, strict=False))
        shade = row.shade and _SHADES.get(row.shade, "shaded")
        look = _classes("bold" if row.strong else None, "ruled" if row.rule else None, shade)
        note = f'<tr class="small">{across(row.note)}</tr>' if row.note else ""
        return f"<tr{look}>{across(row.cells[0]) if len(row.cells) == 1 else ''.join(cells)}</tr>{note}"

    heads = "".join(
        cell("th", column, f"{_rich(column.header)} <small>{escape(column.unit)}</small>") for column in table.columns
    )
    head = f"<thead><tr>{heads}</tr></thead>" if any(column.header for column in table.columns) else ""
    body = "".join(line(row if isinstance(row, TableRow) else TableRow(row)) for row in table.rows)
    look = _classes(None if table.lines else "unruled", None if table.stretch else "snug")
    return f'<div class="scroll"><table{look}>{head}<tbody>{body}</tbody></table></div>'
