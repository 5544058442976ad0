"""The steel take-off."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.tables import material
from shapecheck.results.weights import linear_weight, linear_weight_unit, total_weight, weight_unit
from shapecheck.sheets.typeset.blocks import Block, Heading, Notice, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import bold, muted
from shapecheck.sheets.wording import listed_ids
from shapecheck.units import SPAN, format_number
from shapecheck.words import some_of

_MOST_NAMED = 6
_SCOPE = (
    "Nominal weights over the lengths given, each member counted once, with nothing for connections, plates or waste."
)


def take_off(result: Result) -> Iterator[Block]:
    weight = total_weight(result.weight, result.units)
    if result.units == "us":
        tonnage = f"{format_number(weight / 2000)} tons"
        scope = f"{_SCOPE} A ton is 2,000 lb."
    else:
        tonnage = f"{format_number(weight / 1000)} tonnes"
        scope = _SCOPE
    yield Heading("Steel take-off", 1, bold(tonnage))
    yield _table(result)
    if studs := sum(map(_studs_of, result.members)):
        yield Paragraph(f"Headed studs: {studs:,}.")
    yield Paragraph(scope, small=True)
    if left_out := [member.name for member in result.members if member.weight is None]:
        yield Notice("Left out, for want of a length or a shape", [listed_ids(left_out)])


def _studs_of(member: MemberResult) -> int:
    return sum(member.beam.composite.studs) if member.beam and member.beam.composite else 0


def _table(result: Result) -> Table:
    system = result.units
    lots: dict[tuple[str, str], list[MemberResult]] = defaultdict(list)
    for member in result.members:
        if member.weight is not None:
            lots[member.shape_label, material(member, system)].append(member)

    rows = []
    for shape, grade in sorted(lots, key=lambda lot: _by_size(lot[0])):
        members = lots[shape, grade]
        section = members[0].section
        unit_weight = format_number(linear_weight(section["W"] if section else 0, system))
        names = muted(some_of([member.name for member in members], _MOST_NAMED))
        rows.append(TableRow([shape, grade, names, unit_weight, *_totals(members, result)]))
    weighed = [member for members in lots.values() for member in members]
    rows.append(TableRow(["Total", "", "", "", *_totals(weighed, result)], strong=True, rule=True))

    columns = [
        Column("Shape"),
        Column("Grade"),
        Column("Members", grow=True),
        Column("Unit weight", "right", linear_weight_unit(system)),
        Column("Pieces", "right"),
        Column("Length", "right", SPAN.label(system)),
        Column("Weight", "right", weight_unit(system)),
        Column("Share", "right", "%"),
    ]
    return Table(columns, rows)


def _totals(members: Sequence[MemberResult], result: Result) -> list[str]:
    length = sum(member.length or 0 for member in members)
    pounds = sum(member.weight or 0 for member in members)
    return [
        f"{len(members):,}",
        f"{length / SPAN.size(result.units):,.1f}",
        f"{total_weight(pounds, result.units):,.0f}",
        f"{100 * pounds / result.weight:.1f}" if result.weight else "",
    ]


def _by_size(name: str) -> list[str | float]:
    """So that W8X31 comes before W10X12."""
    texts_and_numbers = re.split(r"([0-9]+\.?[0-9]*)", name)
    return [float(part) if place % 2 else part for place, part in enumerate(texts_and_numbers)]
