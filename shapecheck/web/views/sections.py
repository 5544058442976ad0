"""What the page shows of a cross-section."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from shapecheck.engine.sections.analysis import analyse
from shapecheck.engine.sections.working import with_working
from shapecheck.sheets.section.sheet import section_blocks
from shapecheck.sheets.typeset.blocks import Beside, Block, Figure, Heading
from shapecheck.web.responses import Answer
from shapecheck.web.submission import Submission
from shapecheck.web.views.templating import render


class _Part(NamedTuple):
    heading: Heading
    blocks: list[Block]


def section(submission: Submission) -> Answer:
    """The sheet's parts in the order that suits a screen: figures come first, and the working is folded away."""
    analysis = analyse(submission.section())
    lead, parts = _split_at_headings(section_blocks(with_working(analysis)))
    shown = parts[:1]
    folded = []
    stresses_first = sorted(parts[1:], key=lambda part: part.heading.text != "Stresses")
    for part in stresses_first:
        figures = [block for block in part.blocks if _has_a_figure(block)]
        others = [block for block in part.blocks if not _has_a_figure(block)]
        if figures:
            shown.append(_Part(part.heading, figures + others))
        else:
            folded.append(part)
    return Answer.of({"html": render("section.html", name=analysis.name, lead=lead, shown=shown, folded=folded)})


def _split_at_headings(blocks: Iterable[Block]) -> tuple[list[Block], list[_Part]]:
    """What stands before the first heading, and the part under each heading."""
    lead: list[Block] = []
    parts: list[_Part] = []
    for block in blocks:
        if isinstance(block, Heading) and block.level == 2:
            parts.append(_Part(block, []))
        elif parts:
            parts[-1].blocks.append(block)
        else:
            lead.append(block)
    return lead, parts


def _has_a_figure(block: Block) -> bool:
    if isinstance(block, Beside):
        return any(_has_a_figure(inner) for column in block.columns for inner in column)
    return isinstance(block, Figure)
