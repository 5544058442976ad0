"""The load take-down of each stack of stories."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

from shapecheck.results.take_down import KEY, StoryLines, TakeDown
from shapecheck.sheets.package.summary import member_anchor
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import Badge, Rich, bold, clipped, muted, sym
from shapecheck.sheets.wording import ratio_text

TITLE = "Column load take-down"


def take_down(stacks: Sequence[TakeDown], with_sheets: Container[str]) -> Iterator[Block]:
    yield Heading(TITLE, 1)
    yield Paragraph(f"{KEY} Each story's sheet has its loads one by one, and their moments.", small=True)
    for stack in stacks:
        columns = [
            Column(
                sym("P_r") if heading.words == "Pr" else heading.words,
                "right" if heading.is_over_numbers else "left",
                heading.unit,
            )
            for heading in stack.headings
        ]
        rows = [row for story in stack.stories for row in _rows(story, story.member.id in with_sheets)]
        yield Heading(clipped(f"Column {stack.column}"), 2, muted("from the top down"))
        yield Table([*columns, Column("Status")], rows, lines=False)


def _rows(story: StoryLines, has_a_sheet: bool) -> Iterator[TableRow]:
    member = story.member
    link = member_anchor(member.id) if has_a_sheet else None
    for number, line in enumerate(story.lines, 1):
        is_last = number == len(story.lines)
        cells: list[Rich] = [bold(clipped(line[0])), *line[1:], Badge(member.status) if is_last else ""]
        if is_last and member.ratio is not None:
            cells[-2] = ratio_text(member.ratio)
        yield TableRow(cells, rule=number == 1, keep=not is_last, link=link)
