"""The part of a beam's sheet that shows its slab, its studs and its construction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.codes.aisc360.composite_beams.detailing import Limit
from shapecheck.results.beam import ConstructionWorking
from shapecheck.results.composite import CompositeResult, CompositeWorking, FloorUsed, SectionRow, StudZone
from shapecheck.sheets.beam import tables
from shapecheck.sheets.beam.wording import number, position
from shapecheck.sheets.typeset.blocks import Beside, Block, Heading, Paragraph, Together
from shapecheck.sheets.typeset.tables import Column, Table, TableRow, quantities
from shapecheck.sheets.typeset.text import PALE, RED, Rich, amount, bold, entered, joined, muted, sym
from shapecheck.sheets.typeset.working import Steps
from shapecheck.sheets.wording import ratio_text
from shapecheck.units import FORCE, INERTIA, LENGTH, MOMENT, SPAN, STRESS, UNIT_WEIGHT, Kind, System

_RIBS = {"across": "across the beam", "along": "along the beam"}


def in_full(composite: CompositeResult, working: CompositeWorking, system: System) -> Iterator[Block]:
    slab: list[Block] = [Heading("Slab and studs", 3), _inputs(working, system)]
    detailing: list[Block] = [Heading("Detailing", 3), _limits_table(working.limits, system)]
    yield Heading("Composite action")
    yield Beside([slab, detailing], [1, 1], gap=12)
    yield Paragraph(_studs_in_words(composite, working, system))
    aside = muted(f"under {working.sections[0].combo}; ΣQn is to the weaker end")
    yield Together([Heading("Strength along the span", 3, aside), _sections_table(working.sections, system)])


def in_brief(composite: CompositeResult, working: CompositeWorking, system: System) -> Block:
    details = working.details
    deck = f"on {amount(details.deck, LENGTH, system)} deck {_RIBS[details.ribs]}" if details.deck else "solid"
    slab = (
        f"Slab {amount(details.depth, LENGTH, system)} deep, {deck}, of {amount(details.fc, STRESS, system)} concrete "
        f"at {amount(details.weight, UNIT_WEIGHT, system)}; {'shored' if working.is_shored else 'unshored'}. "
    )
    return Paragraph([slab, _studs_in_words(composite, working, system)], small=True)


def of_a_floor(floor: FloorUsed, system: System) -> Iterator[Block]:
    if floor.slab_weight is not None:
        givens = [
            (sym(given.symbol), f" = {amount(given.value, given.kind, system)}", muted(f" ({given.note.lower()})"))
            for given in floor.slab_weight.givens
        ]
        heading = Heading("Weight of the slab", 3, muted(f"of floor {floor.name}"))
        yield Together([heading, Paragraph(joined(";   ", givens)), Steps(floor.slab_weight.steps, headings=False)])


def of_construction(construction: ConstructionWorking, system: System) -> Iterator[Block]:
    if construction.segments:
        heading = Heading("In construction", 3, muted("the bare steel, under the wet and construction loads"))
        yield Together([heading, tables.segments_table(construction.segments, system)])


def _inputs(working: CompositeWorking, system: System) -> Table:
    details = working.details

    def item(symbol: str, value: float, kind: Kind, meaning: str, field: str) -> tuple[Rich, Rich, Rich]:
        text = amount(value, kind, system)
        return (
            (sym(symbol), entered(text), meaning)
            if field in working.stated
            else (sym(symbol), text, f"{meaning} (assumed)")
        )

    items = [item("t_s", details.depth, LENGTH, "Slab depth, in all", "slab")]
    if details.deck:
        items.append(item("h_r", details.deck, LENGTH, f"Ribs, {_RIBS[details.ribs]}", "deck"))
        items.append(item("w_r", details.rib_width, LENGTH, "Mean rib width", "rib_width"))
        items.append(item("s_r", details.rib_spacing, LENGTH, "Rib spacing", "rib_spacing"))
    items.append(item("f'_c", details.fc, STRESS, "Concrete strength", "fc"))
    items.append(item("w_c", details.weight, UNIT_WEIGHT, "Concrete weight", "concrete_weight"))
    items += [
        item(f"s_{side}", spacing, SPAN, "To the next beam", "spacing")
        for side, spacing in enumerate(working.spacings, 1)
    ]
    if working.edge is not None:
        items.append(item("e_s", working.edge, SPAN, "To the edge of the slab", "edge"))
    items.append(item("d_sa", details.stud_diameter, LENGTH, "Stud diameter", "stud_diameter"))
    items.append(item("F_u,sa", details.stud_Fu, STRESS, "Strength of the studs", "stud_Fu"))
    return quantities(items)


def _limits_table(limits: Sequence[Limit], system: System) -> Table:
    rows: list[list[Rich]] = []
    for limit in limits:
        value = amount(limit.value, limit.kind, system, 3)
        bound = f"{limit.relation} {amount(limit.limit, limit.kind, system, 3)}"
        rows.append([limit.title, value if limit.holds else bold(value, RED), bound, muted(limit.section)])
    return Table([Column(grow=True), Column(align="right"), Column(), Column()], rows, lines=False, air=4, size=8)


def _studs_in_words(composite: CompositeResult, working: CompositeWorking, system: System) -> Rich:
    details = working.details
    length = amount(details.stud_length or details.shortest_stud, LENGTH, system)
    size = f"{amount(details.stud_diameter, LENGTH, system)} by {'' if details.stud_length else 'at least '}{length}"
    zones = "; ".join(_zone_in_words(zone, system, is_alone=len(working.zones) == 1) for zone in working.zones)
    return [
        f"Studs, {size} as installed: {zones}. At the greatest moment ",
        sym("Sigma Q_n"),
        f" = {amount(composite.sum_Qn, FORCE, system, 3)}, for {composite.action:.0%} composite action, and ",
        sym("I_LB"),
        f" = {amount(composite.I_lower_bound, INERTIA, system, 3)}.",
    ]


def _zone_in_words(zone: StudZone, system: System, *, is_alone: bool) -> str:
    words = str(zone.studs)
    if not is_alone:
        words += f" from {position(zone.start, system)} to {amount(zone.end, SPAN, system)}"
    if zone.ribs is not None:
        words += f" in {zone.ribs} ribs"
    if zone.abreast > 1:
        words += f", up to {zone.abreast} abreast"
    return words


def _sections_table(sections: Sequence[SectionRow], system: System) -> Table:
    columns = [
        Column("At", "right", SPAN.label(system)),
        Column(sym("Sigma Q_n"), "right", FORCE.label(system)),
        Column("Composite action", "right"),
        Column("Required", "right", MOMENT.label(system)),
        Column("Available", "right", MOMENT.label(system)),
        Column("Ratio", "right"),
    ]
    rows = []
    for section in sections:
        cells = [
            position(section.x, system),
            number(section.sum_Qn, FORCE, system),
            f"{section.action:.0%}",
            number(section.required, MOMENT, system),
            number(section.available, MOMENT, system),
            ratio_text(section.required / section.available),
        ]
        rows.append(TableRow(cells, strong=section.governs, shade=PALE if section.governs else None))
    return Table(columns, rows)
