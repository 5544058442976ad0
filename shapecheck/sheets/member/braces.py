"""What a member's braces must provide, by Appendix 6."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.calc import Working
from shapecheck.results.braces import BraceDemand
from shapecheck.results.check import Quantity
from shapecheck.sheets.typeset.blocks import Block, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table
from shapecheck.sheets.typeset.text import Rich, Span, amount, bold, joined, sym
from shapecheck.sheets.typeset.working import Steps
from shapecheck.units import System

TITLE = "Required of the braces"
_SCOPE = (
    "By Appendix 6, for this member alone; the braces themselves are not checked. Add the demands of all members that "
    "a brace holds, and any load that it carries. Each stiffness is for the unbraced length as it is."
)


def _shown(quantity: Quantity | None, system: System) -> str:
    return "–" if quantity is None else amount(quantity.value, quantity.kind, system, 3, trim=False)


def in_full(demands: Sequence[BraceDemand], system: System) -> Iterator[Block]:
    columns = [Column("Brace"), Column("Strength", "right"), Column("Stiffness", "right"), Column("", grow=True)]
    rows = [[one.title, _shown(one.strength, system), _shown(one.stiffness, system), one.remark] for one in demands]
    yield Table(columns, rows)
    yield Paragraph(_SCOPE, small=True)
    for demand in demands:
        for working in demand.workings:
            yield Paragraph([bold(f"{demand.title}:  "), *_givens(working, system)], keep=True)
            yield Steps(working.steps, headings=False)


def _givens(working: Working, system: System) -> list[Rich]:
    givens = (given for given in working.givens if given.symbol != "E")
    values = [Span((sym(one.symbol), f" = {amount(one.value, one.kind, system)}"), whole=True) for one in givens]
    return joined(";   ", values)


def in_brief(demands: Sequence[BraceDemand], system: System) -> Paragraph:
    sentences = ["Strength and stiffness required by Appendix 6."]
    for demand in demands:
        sentences.append(f"{demand.title}:")
        if figures := [_shown(quantity, system) for quantity in (demand.strength, demand.stiffness) if quantity]:
            sentences.append(f"{' and '.join(figures)}.")
        if demand.remark:
            sentences.append(demand.remark)
    return Paragraph(" ".join(sentences), small=True)
