"""The part of a member's sheet that only a column with loads by case has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad
from shapecheck.results.job import Result
from shapecheck.results.kind import ColumnResult
from shapecheck.results.member import MemberResult
from shapecheck.sheets import live_load
from shapecheck.sheets.kind import KindSheet
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table
from shapecheck.sheets.typeset.text import Rich, entered, joined, muted
from shapecheck.sheets.wording import listed_ids
from shapecheck.units import System


class ColumnSheet(KindSheet):
    def inputs(self, member: MemberResult, system: System) -> Iterator[Block]:
        assert isinstance(member.of_kind, ColumnResult)
        rows = [_load_row(load, system) for load in member.of_kind.loads]
        yield Heading("Axial loads, unfactored", 3)
        yield Table([Column(), Column(), Column(grow=True)], rows, lines=False, air=4)

    def analysis(self, member: MemberResult, system: System, *, in_full: bool) -> Iterator[Block]:
        return live_load.blocks(member.live_reduction, system, is_in_full=in_full)

    def basis(self, result: Result, members: Sequence[MemberResult]) -> Iterator[Block]:
        ids = listed_ids(sorted(member.id for member in members))
        yield Paragraph(f"Columns that take their loads by case, and list their combinations: {ids}.")


def _load_row(load: ColumnLoad, system: System) -> list[Rich]:
    """As it was typed."""
    times = f"{load.count} × " if load.count > 1 else ""
    support = f", support {load.support}" if load.support else ""
    what = f"Reaction of {load.source}{support}" if load.source else f"Case {load.case}"

    sizes: list[Rich] = []
    for name in ("P", "ex", "ey"):
        if typed := getattr(load, name):
            unit = fields_of(ColumnLoad)[name].kind.label(system)
            sizes.append((f"{name} = ", entered(f"{typed:g}\u00a0{unit}" if isinstance(typed, float) else typed)))
    return [(times, entered(what)), joined(", ", sizes), muted(load.note or "")]
