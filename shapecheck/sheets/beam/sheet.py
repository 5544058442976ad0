"""The part of a member's sheet that only a beam has: its loading, diagrams, combinations, reactions and segments."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from shapecheck.codes.asce7.factors import describe
from shapecheck.mechanics.beams.loading import Bracing, Load
from shapecheck.members.beam.reading import Limit
from shapecheck.members.beam.result import BeamResult, ReactionRow
from shapecheck.results.job import MemberResult, Result
from shapecheck.sheets.beam import figures as beam_figures
from shapecheck.sheets.typeset.blocks import Block, Figure, Heading, Paragraph, Together
from shapecheck.sheets.typeset.tables import Column, Table, TableRow, facts
from shapecheck.sheets.typeset.text import PALE, Rich, amount, entered, joined, muted, sym
from shapecheck.units import FORCE, LENGTH, MOMENT, SPAN, Kind, System, format_number, format_ratio

_COMPONENTS = {"R": "R", "M": "M", "Rx": "R_x", "T": "T"}
_MOST_NAMED = 8


def beam_blocks(member: MemberResult, system: System, detail: Literal["page", "full"]) -> Iterator[Block]:
    beam = member.beam
    if not isinstance(beam, BeamResult):
        return
    if detail == "page":
        diagrams = [
            beam_figures.diagram_figure(beam, each, 22) for each in beam.diagrams if each.key in ("shear", "moment")
        ]
        yield Figure(
            beam_figures.stacked([beam_figures.loading_sketch(beam, compact=True), *diagrams], gap=1), height=200
        )
        yield Paragraph(_in_brief(beam, system), small=True)
        return
    sketch, *diagrams = beam_figures.figures(beam)
    yield Heading("Spans and loads")
    yield Figure(sketch)
    yield _layout(beam, system)
    yield _loads(beam, system)
    if beam.response.torsion is not None:
        yield Paragraph(_on_levers(beam, system), small=True)
    if diagrams:
        yield Heading("Analysis")
        # Two at a time, so that they fill the page.
        for start in range(0, len(diagrams), 2):
            caption = beam_figures.caption(beam) if start + 2 >= len(diagrams) else ""
            yield Figure(beam_figures.stacked(diagrams[start : start + 2]), caption)
    yield Together(
        [Heading("Load combinations", 3, muted("the ratio is of strength, bearing aside")), _combinations(beam, system)]
    )
    if beam.shares:
        note = muted("first order; each case unfactored, under the governing pattern")
        yield Together([Heading("Governing values by load case", 3, note), _shares(beam, system)])
    yield Together([Heading("Reactions", 3, muted("by load case, unfactored")), *_reactions(beam, system)])
    if beam.segments:
        yield Together(
            [Heading("Unbraced segments", 3, muted("each in its worst combination")), _segments(beam, system)]
        )


def _number(value: float | None, kind: Kind, system: System, digits: int = 3) -> str:
    return "–" if not value else format_number(value / kind.size(system), digits)


def _position(x: float, system: System) -> str:
    return format_number(x / SPAN.size(system), 4, trim=True)


def _in_brief(beam: BeamResult, system: System) -> str:
    vertical = [row for row in beam.reactions if row.component == "R"]
    each = [
        f"at {row.support}, "
        + ", ".join(f"{case} {_number(values[1], FORCE, system)}" for case, values in row.by_case.items())
        for row in vertical[:4]
    ]
    loads = [load for load in beam.loads if load.size or load.size2]
    listed = "; ".join(_in_words(load, beam.layout.length, system) for load in loads[:_MOST_NAMED])
    more = f"; and {len(loads) - _MOST_NAMED} more" * (len(loads) > _MOST_NAMED)
    text = f"Loads: {listed}{more}. Reactions in {FORCE.label(system)}: {'; '.join(each)}{'; …' * (len(vertical) > 4)}."
    if beam.governing:
        segment, state = beam.governing
        text += (
            f" Drawn for {beam.response.beam.describe(state)}, which governs flexure: {segment.flange} flange, "
            f"{_position(segment.start, system)} to {amount(segment.end, SPAN, system)}."
        )
    return text


def _in_words(load: Load, length: float, system: System) -> str:
    where = f" at {amount(load.x1, SPAN, system)}"
    if load.form == "axial" or (load.x1, load.x2) == (0, length):
        where = ""
    elif load.form == "line":
        where = f" from {_position(load.x1, system)} to {amount(load.x2, SPAN, system)}"
    how = _how(load, system)
    return f"{load.case} {beam_figures.load_size(load, system, 3)}{where}{f' ({how})' * bool(how)}"


def _bracing(bracing: Bracing, system: System) -> Rich:
    if bracing.spacing is not None:
        return entered(f"at most {amount(bracing.spacing, SPAN, system)} apart" if bracing.spacing else "continuous")
    return _positions(bracing.points, system) or "at the supports only"


def _positions(points: tuple[float, ...], system: System) -> Rich:
    return entered(f"at {', '.join(_position(x, system) for x in points)} {SPAN.label(system)}") if points else ""


def _limit(limit: Limit, system: System) -> str:
    parts = [
        f"L/{limit.ratio:g}" if limit.ratio else "",
        amount(limit.absolute, LENGTH, system) if limit.absolute else "",
    ]
    return " and ".join(filter(None, parts)) or "none"


def _layout(beam: BeamResult, system: System) -> Table:
    layout = beam.layout
    given = beam.response.beam.given
    model = given.model

    def marked(text: str, stated: object) -> Rich:
        return entered(text) if stated else text

    twist: Rich = ""
    if model.twist_restrained:
        twist = entered("restrained along the whole beam")
    elif beam.response.torsion is not None:
        words = {"pin": "pinned", "fixed": "fixed"}
        held = (f"{words[kind]} at {amount(x, SPAN, system)}" for x, kind in layout.twist_supports if kind != "free")
        twist = marked(", ".join(held), model.torsion_supports or model.twist_braces)
    limits: list[Rich] = [
        ["live ", marked(_limit(given.live_limit, system), model.deflection_live or model.use)],
        ["total ", marked(_limit(given.total_limit, system), model.deflection_total or model.use)],
        ["camber ", entered(amount(given.camber, LENGTH, system))] if given.camber else "",
    ]
    bearing = given.bearing_length
    return facts(
        [
            ("Supports", marked(", ".join(kind for _, kind in layout.supports), model.supports)),
            (
                "Braces",
                ["top flange ", _bracing(layout.top, system), "; bottom flange ", _bracing(layout.bottom, system)],
            ),
            ("Sag rods", _positions(layout.sag_rods, system)),
            ("Slope", entered(f"{math.degrees(given.slope):.3g}°") if given.slope else ""),
            ("Twist", twist),
            ("Bearing length", "" if bearing is None else entered(amount(bearing, LENGTH, system))),
            ("Deflection limits", joined("; ", limits)),
        ],
        8,
    )


def _how(load: Load, system: System) -> str:
    if load.form == "axial":
        return "axial " + ("compression" if load.size > 0 else "tension")
    words = ["torque"] if load.turn else ["clockwise"] if load.form == "moment" else []
    if load.across:
        words.append("vertical" if load.down else "along x")
    if load.ex != 0:
        words.append("at the shear center" if load.ex is None else f"ex = {amount(load.ex, LENGTH, system)}")
    if load.ey and load.across:
        words.append(f"ey = {amount(load.ey, LENGTH, system)}")
    if load.bearing_length is not None:
        words.append(f"bearing {amount(load.bearing_length, LENGTH, system)}")
    return ", ".join(words)


def _loads(beam: BeamResult, system: System) -> Table:
    """Equal point loads share a row."""
    alike: dict[Load, list[float]] = defaultdict(list)
    for load in beam.loads:
        if load.size or load.size2:
            alike[load if load.form == "line" else load._replace(x1=0.0, x2=0.0)].append(load.x1)
    typed = {load._replace(x1=0.0, x2=0.0) for load in beam.response.beam.given.loads if not load.self_weight}
    twists = beam.response.torsion is not None
    levers = beam.response.section.levers
    rows = []
    for load, positions in alike.items():
        size = beam_figures.load_size(load, system)
        where = ", ".join(_position(x, system) for x in positions)
        if load.form == "line":
            size = f"{len(positions)} × " * (len(positions) > 1) + size
            where = f"{_position(load.x1, system)} to {_position(load.x2, system)}"
        shown = entered(size) if load._replace(x1=0.0, x2=0.0) in typed else size
        remarks = "; ".join(filter(None, (load.note, "its upward share" * load.uplift, _how(load, system))))
        lever = [_number(None if load.turn else levers.arm(load), LENGTH, system, 4)] * twists
        rows.append([load.case, shown, "" if load.form == "axial" else where, *lever, remarks])
    columns = [Column("Case"), Column("Load"), Column(f"At, {SPAN.label(system)}")]
    columns += [Column(f"Lever, {LENGTH.label(system)}", "right")] * twists
    return Table([*columns, Column("Remarks", grow=True)], rows)


def _on_levers(beam: BeamResult, system: System) -> str:
    section = beam.response.section
    text = "A load's torque is its size times its lever arm about the shear center, clockwise with x to the right."
    if section.levers.web:
        text += f" The web centerline is {amount(section.levers.web, LENGTH, system, 4)} from the shear center."
    if section.warps and math.isfinite(section.a):
        text += f" Warping dies away over √(E·Cw/(G·J)) = {amount(section.a, LENGTH, system, 4)}."
    return text


def _shares(beam: BeamResult, system: System) -> Table:
    rows = []
    for each in beam.shares:
        noise = 1e-7 * max(abs(value) for _, value in each.by_case.values())
        terms: list[str] = []
        for case, (factor, value) in each.by_case.items():
            size = _number(value, each.kind, system, 4) if abs(value) > noise else "0"
            sign = "− " if factor < 0 else "+ " if terms else ""
            before = sign + ("" if abs(factor) == 1 else f"{abs(factor):.4g} × ")
            size = f"({size})" if before and value < -noise else size
            terms.append(f"{before}{size} [{case}]".replace(" ", "\u00a0"))
        total = amount(each.total, each.kind, system, 4) if abs(each.total) > noise else "0"
        rows.append([each.title, _position(each.x, system), " ".join(terms), total, each.combo])
    at = Column(f"At, {SPAN.label(system)}", "right")
    return Table([Column("Value"), at, Column("Sum", grow=True), Column("Total", "right"), Column("Combination")], rows)


def _combinations(beam: BeamResult, system: System) -> Table:
    moment = MOMENT.label(system)
    force = FORCE.label(system)
    columns = [
        Column("Combination"),
        Column("Positive M", "right", moment),
        Column("Negative M", "right", moment),
        Column("Shear", "right", force),
        Column("Ratio", "right"),
        Column("Governs", grow=True),
    ]
    highest = max(row.ratio or 0 for row in beam.combinations)
    rows = []
    for row in beam.combinations:
        moments = (_number(value, MOMENT, system) for value in (row.sagging, row.hogging))
        ratio = "–" if row.ratio is None else format_ratio(row.ratio)
        governs = "; ".join(title[0].lower() + title[1:] for title in row.governs)
        cells = [row.name, *moments, _number(row.shear, FORCE, system), ratio, governs]
        rows.append(TableRow(cells, strong=row.ratio == highest, shade=PALE if row.ratio == highest else None))
    return Table(columns, rows)


def _reactions(beam: BeamResult, system: System) -> Iterator[Block]:
    cases = list(beam.reactions[0].by_case)
    columns = [Column("Support"), Column(f"At, {SPAN.label(system)}", "right"), Column("Reaction")]
    columns += [*(Column(case, "right") for case in cases), Column("Combined, most", "right"), Column("least", "right")]

    def cell(row: ReactionRow, case: str) -> str:
        _, most, least = (_number(value, row.kind, system) for value in row.by_case[case])
        return most if most == least or least == "–" else least if most == "–" else f"{most} / {least}"

    rows = [
        [
            str(row.support or ("rod" if row.component == "Rx" else "brace")),
            _position(row.x, system),
            [sym(_COMPONENTS[row.component]), muted(f", {row.kind.label(system)}")],
            *(cell(row, case) for case in cases),
            *(_number(value, row.kind, system) for value in (row.most, row.least)),
        ]
        for row in beam.reactions
    ]
    yield Table(columns, rows)
    components = {row.component for row in beam.reactions}
    key = [
        "R is upward on the beam." if not beam.response.beam.given.slope else "R is along the web.",
        "M is clockwise on the beam." * ("M" in components),
        "Rx is across the web." * ("Rx" in components),
        "T is the torque that the support must hold." * ("T" in components),
        "A patterned case shows its most and least." * beam.response.analysis.has_patterns,
    ]
    yield Paragraph(" ".join(filter(None, key)), small=True)


def _segments(beam: BeamResult, system: System) -> Table:
    span = SPAN.label(system)
    moment = MOMENT.label(system)
    columns = [
        Column("Flange"),
        Column("Segment", unit=span),
        Column(sym("L_b"), "right", span),
        Column(sym("C_b"), "right"),
        Column("Required", "right", moment),
        Column("Available", "right", moment),
        Column("Ratio", "right"),
        Column("Combination", grow=True),
    ]
    rows = []
    for row in beam.segments:
        segment = row.segment
        cells = [
            segment.flange,
            f"{_position(segment.start, system)} to {_position(segment.end, system)}",
            _position(segment.Lb, system),
            f"{row.Cb:.2f}" if segment.Lb else "–",
            *(_number(value, MOMENT, system) for value in (row.required, row.available)),
            "–" if row.ratio is None else format_ratio(row.ratio),
            row.combo,
        ]
        rows.append(TableRow(cells, strong=row.governs, shade=PALE if row.governs else None))
    return Table(columns, rows)


def basis_blocks(result: Result) -> Iterator[Block]:
    """The combinations and deflection limits of the job's beams."""
    beams = {member.id: member.beam.response.beam for member in result.members if isinstance(member.beam, BeamResult)}
    spec = result.job.spec
    yield Heading("Load combinations", 3)
    if spec.combinations:
        yield Paragraph("The job's own, each cut down to the load cases that a member has.", keep=True)
        yield facts(
            [(each.name or str(n), entered(describe(each.factors))) for n, each in enumerate(spec.combinations, 1)]
        )
    else:
        section = "2.3" if result.method == "LRFD" else "2.4"
        seismic = (
            ""
            if spec.SDS is None
            else f" The factor on D includes the vertical seismic effect, with SDS = {spec.SDS:g}."
        )
        yield Paragraph(
            f"{spec.loads_code or 'ASCE 7-22'} Section {section}, for the load cases that each member has, with each "
            f"companion load also tried as absent.{seismic} These occur:",
            keep=True,
        )
        names = dict.fromkeys(
            each.name.replace(" ", "\u00a0") for beam in beams.values() for each in beam.combined.strength
        )
        yield Paragraph(";  ".join(names))
    alike: dict[tuple[Limit, Limit], list[str]] = defaultdict(list)
    for name, beam in beams.items():
        alike[beam.given.live_limit, beam.given.total_limit].append(name)
    rows = [[*(_limit(limit, result.units) for limit in limits), _named(names)] for limits, names in alike.items()]
    yield Heading("Deflection limits", 3)
    yield Table([Column("Each variable load"), Column("Total"), Column("Beams", grow=True)], rows)
    yield Paragraph("L is the span, or twice the length of a cantilever. Wind is taken at 0.6W.", small=True)


def _named(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")
