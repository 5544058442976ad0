"""A member's plate on its sheet, and the schedule of all of a job's plates."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from shapecheck.results.member import MemberResult
from shapecheck.results.plates import ANCHOR_FORCES, PlateResult, as_on_a_drawing
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, quantities
from shapecheck.sheets.typeset.text import Rich, amount, entered, muted, sym
from shapecheck.units import LENGTH, STRESS, format_number
from shapecheck.words import some_of

_MOST_NAMED = 12


def inputs(member: MemberResult) -> Iterator[Block]:
    if (plate := member.plate) is None:
        return
    yield Heading(plate.title, 3)
    yield quantities(list(_items(plate)))


def _items(plate: PlateResult) -> Iterator[tuple[Rich, Rich, Rich]]:
    def item(name: str, symbol: str, text: str, meaning: str) -> tuple[Rich, Rich, Rich]:
        if name in plate.designed:
            meaning += " (designed)"
        return sym(symbol), entered(text) if name in plate.typed else text, meaning

    def length(size: float) -> str:
        return f"{as_on_a_drawing(size, plate.units)}\u00a0{LENGTH.label(plate.units)}"

    yield item("N", "N", length(plate.N), "Length")
    yield item("B", "B_p", length(plate.B), "Width")
    yield item("t", "t_p", length(plate.t), "Thickness")
    if not plate.is_flange:
        meaning = "Yield stress" if "Fy" in plate.typed else "Yield stress (assumed)"
        yield item("Fy", "F_y,p", amount(plate.Fy, STRESS, plate.units), meaning)
    yield item("fc", "f_c", amount(plate.fc, STRESS, plate.units), "Concrete, f′c")
    if plate.pedestal is not None:
        yield item("pedestal", "N_2", length(plate.pedestal[0]), "Pedestal along N")
        yield item("pedestal", "B_2", length(plate.pedestal[1]), "Pedestal along B")


def anchor_loads(member: MemberResult) -> Iterator[Block]:
    if (plate := member.plate) is None or not plate.anchor_loads:
        return
    kinds = {
        name: kind for name, kind in ANCHOR_FORCES.items() if any(name in one.forces for one in plate.anchor_loads)
    }
    columns = [Column("Combination"), *(Column(name, "right", kind.label(plate.units)) for name, kind in kinds.items())]
    rows: list[list[Rich]] = []
    for load in plate.anchor_loads:
        sizes = {name: format_number(size / kinds[name].size(plate.units), 3) for name, size in load.forces.items()}
        rows.append([load.where, *(sizes.get(name) or muted("–") for name in kinds)])
    yield Heading("For the anchors", 3, muted("the greatest of each force; compression is positive"))
    yield Table(columns, rows, stretch=False)


def schedule(members: Sequence[MemberResult]) -> Iterator[Block]:
    """Members with the same plate share a line."""
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for member in members:
        if (plate := member.plate) is not None:
            stresses = (amount(stress, STRESS, plate.units) for stress in (plate.Fy, plate.fc))
            alike[(plate.title, plate.size, *stresses, ", ".join(plate.designed))].append(member.name)
    if not alike:
        return
    columns = [Column(heading) for heading in ("Plate", "N × B × t", "Steel", "Concrete", "Designed")]
    yield Heading("Plates", 1)
    yield Table(
        [*columns, Column("Members", grow=True)],
        [[*line, some_of(names, _MOST_NAMED)] for line, names in alike.items()],
    )
    yield Paragraph("N runs along a column's depth, or along a beam. Anchors and welds are not checked.", small=True)
