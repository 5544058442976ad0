"""The tables of a beam's analysis: combinations, shares by load case, reactions and unbraced segments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.results.beam import BeamResult, CombinationRow, ReactionRow, SegmentRow, Shares
from shapecheck.sheets.beam.wording import number, position
from shapecheck.sheets.typeset.blocks import Block, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import PALE, Rich, amount, muted, sym
from shapecheck.sheets.wording import unbroken
from shapecheck.units import FORCE, MOMENT, SPAN, System, format_ratio
from shapecheck.words import uncapitalized

_SYMBOLS = {"R": "R", "M": "M", "Rx": "R_x", "T": "T"}
_SENSES = {
    "M": "M is clockwise on the beam.",
    "Rx": "Rx is across the web.",
    "T": "T is the torque that the support must hold.",
}
_AFTER_LB = 3  # among the columns of the segments
_ROUNDING = 1e-7  # of the greatest share


def _ratio(ratio: float | None) -> str:
    return "–" if ratio is None else format_ratio(ratio)


def _row(cells: Sequence[Rich], *, governs: bool) -> TableRow:
    return TableRow(cells, strong=governs, shade=PALE if governs else None)


def combinations_table(combinations: Sequence[CombinationRow], system: System) -> Table:
    columns = [
        Column("Combination"),
        Column("Positive M", "right", MOMENT.label(system)),
        Column("Negative M", "right", MOMENT.label(system)),
        Column("Shear", "right", FORCE.label(system)),
        Column("Ratio", "right"),
        Column("Governs", grow=True),
    ]
    highest = max(combination.ratio or 0 for combination in combinations)
    rows = []
    for combination in combinations:
        cells = [
            combination.name,
            number(combination.sagging, MOMENT, system),
            number(combination.hogging, MOMENT, system),
            number(combination.shear, FORCE, system),
            _ratio(combination.ratio),
            "; ".join(map(uncapitalized, combination.governs)),
        ]
        rows.append(_row(cells, governs=combination.ratio == highest))
    return Table(columns, rows)


def shares_table(values: Sequence[Shares], system: System) -> Table:
    columns = [
        Column("Value"),
        Column(f"At, {SPAN.label(system)}", "right"),
        Column("Sum", grow=True),
        Column("Total", "right"),
        Column("Combination"),
    ]
    rows = []
    for shares in values:
        noise = _ROUNDING * max(abs(share.value) for share in shares.by_case.values())
        total = amount(shares.total, shares.kind, system, 4) if abs(shares.total) > noise else "0"
        rows.append([shares.title, position(shares.x, system), _sum(shares, noise, system), total, shares.combo])
    return Table(columns, rows)


def _sum(shares: Shares, noise: float, system: System) -> str:
    """Such as `1.2 × 50.6 [D] + 1.6 × (−8.4) [L]`."""
    terms: list[str] = []
    for case, share in shares.by_case.items():
        lead = ""
        if share.factor < 0:
            lead = "− "
        elif terms:
            lead = "+ "
        if abs(share.factor) != 1:
            lead += f"{abs(share.factor):.4g} × "
        size = number(share.value, shares.kind, system, 4) if abs(share.value) > noise else "0"
        if lead and share.value < -noise:
            size = f"({size})"
        terms.append(unbroken(f"{lead}{size} [{case}]"))
    return " ".join(terms)


def reactions_table(beam: BeamResult, system: System) -> Iterator[Block]:
    cases = list(beam.reactions[0].by_case)
    columns = [Column("Support"), Column(f"At, {SPAN.label(system)}", "right"), Column("Reaction")]
    columns += [Column(case, "right") for case in cases]
    columns += [Column("Combined, most", "right"), Column("least", "right")]
    yield Table(columns, [_reaction_cells(reaction, cases, system) for reaction in beam.reactions])

    components = {reaction.component for reaction in beam.reactions}
    key = ["R is along the web." if beam.slope else "R is upward on the beam."]
    key += [sense for component, sense in _SENSES.items() if component in components]
    if beam.has_patterns:
        key.append("A patterned case shows its most and least.")
    yield Paragraph(" ".join(key), small=True)


def _reaction_cells(reaction: ReactionRow, cases: Sequence[str], system: System) -> list[Rich]:
    kind = reaction.kind
    between_supports = "rod" if reaction.component == "Rx" else "brace"
    cells: list[Rich] = [
        str(reaction.support or between_supports),
        position(reaction.x, system),
        [sym(_SYMBOLS[reaction.component]), muted(f", {kind.label(system)}")],
    ]
    for case in cases:
        extremes = (reaction.by_case[case].most, reaction.by_case[case].least)
        distinct = dict.fromkeys(number(value, kind, system) for value in extremes if value)
        cells.append(" / ".join(distinct) or "–")
    return [*cells, number(reaction.most, kind, system), number(reaction.least, kind, system)]


def segments_table(segments: Sequence[SegmentRow], system: System) -> Table:
    columns = [
        Column("Flange"),
        Column("Segment", unit=SPAN.label(system)),
        Column(sym("L_b"), "right", SPAN.label(system)),
        Column(sym("C_b"), "right"),
        Column("Required", "right", MOMENT.label(system)),
        Column("Available", "right", MOMENT.label(system)),
        Column("Ratio", "right"),
        Column("Combination", grow=True),
    ]
    is_by_analysis = any(row.equivalent_Lb is not None for row in segments)
    if is_by_analysis:
        columns.insert(_AFTER_LB, Column(sym("L_b,e"), "right", SPAN.label(system)))
    rows = []
    for row in segments:
        segment = row.segment
        cells = [
            segment.flange,
            f"{position(segment.start, system)} to {position(segment.end, system)}",
            position(segment.Lb, system),
            f"{row.Cb:.2f}" if segment.Lb else "–",
            number(row.required, MOMENT, system),
            number(row.available, MOMENT, system),
            _ratio(row.ratio),
            row.combo,
        ]
        if is_by_analysis:
            cells.insert(_AFTER_LB, number(row.equivalent_Lb, SPAN, system))
        rows.append(_row(cells, governs=row.governs))
    return Table(columns, rows)
