"""A beam's spans, braces and loads, as its sheet lists them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from shapecheck.job.beam import Beam
from shapecheck.job.declaring import fields_of
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.results.beam import BeamResult, BeamWorking, LoadRow
from shapecheck.results.member import Inputs
from shapecheck.sheets.beam.wording import how_it_acts, limit_words, load_size, number, position
from shapecheck.sheets.typeset.tables import Column, Table, facts
from shapecheck.sheets.typeset.text import Rich, amount, entered, joined
from shapecheck.units import LENGTH, SPAN, System

_TWIST_SUPPORTS = {"pin": "pinned", "fixed": "fixed"}


def layout_table(beam: BeamResult, inputs: Inputs, system: System) -> Table:
    """A line with nothing to say is left out."""
    layout = beam.layout
    label = {name: field.label for name, field in fields_of(Beam).items()}
    supports = ", ".join(support.kind for support in layout.supports)
    working = beam.working
    top = _bracing(layout.top, system)
    if beam.composite and beam.composite.working:
        while_wet = working and working.construction and working.construction.layout.top
        top = ["by the slab, and in construction ", _bracing(while_wet, system)] if while_wet else "by the slab"
    braces = ["top flange ", top, "; bottom flange ", _bracing(layout.bottom, system)]
    bearing = "" if beam.bearing_length is None else entered(amount(beam.bearing_length, LENGTH, system))
    lines: list[tuple[str, Rich]] = [
        (label["supports"], _shaded_if_given(supports, inputs, "supports")),
        (label["floor"], entered(working.floor.name) if working and working.floor else ""),
        ("Braces", braces),
        (label["sag_rods"], _positions(layout.sag_rods, system)),
        (label["slope"], entered(f"{math.degrees(beam.slope):.3g}°") if beam.slope else ""),
        ("Twist", _twist(beam, inputs, system)),
        (label["bearing_length"], bearing),
        ("Deflection limits", _limits(beam, inputs, system)),
    ]
    return facts(lines, 8)


def _shaded_if_given(text: str, inputs: Inputs, *fields: str) -> Rich:
    return entered(text) if any(map(inputs.is_given, fields)) else text


def _bracing(bracing: Bracing, system: System) -> Rich:
    if bracing.spacing is None:
        return _positions(bracing.points, system) or "at the supports only"
    return entered(f"at most {amount(bracing.spacing, SPAN, system)} apart" if bracing.spacing else "continuous")


def _positions(points: Sequence[float], system: System) -> Rich:
    if not points:
        return ""
    return entered(f"at {', '.join(position(x, system) for x in points)} {SPAN.label(system)}")


def _twist(beam: BeamResult, inputs: Inputs, system: System) -> Rich:
    if beam.layout.is_twist_restrained:
        return entered("restrained along the whole beam")
    if not beam.twists:
        return ""
    holding = (support for support in beam.layout.twist_supports if support.kind != "free")
    text = ", ".join(f"{_TWIST_SUPPORTS[support.kind]} at {amount(support.x, SPAN, system)}" for support in holding)
    return _shaded_if_given(text, inputs, "torsion_supports", "twist_braces")


def _limits(beam: BeamResult, inputs: Inputs, system: System) -> Rich:
    limits: list[Rich] = [
        ["live ", _shaded_if_given(limit_words(beam.live_limit, system), inputs, "deflection_live", "use")],
        ["total ", _shaded_if_given(limit_words(beam.total_limit, system), inputs, "deflection_total", "use")],
    ]
    if beam.camber:
        camber = amount(beam.camber, LENGTH, system)
        is_chosen = beam.composite is not None and beam.composite.designs_camber
        limits.append(["camber ", f"{camber}, as chosen" if is_chosen else entered(camber)])
    return joined("; ", limits)


def loads_table(beam: BeamResult, working: BeamWorking, system: System) -> Table:
    """Equal loads share a row."""
    positions_of: dict[LoadRow, list[float]] = defaultdict(list)
    for row in working.every_load:
        anywhere = row if row.load.form == "line" else row._replace(load=row.load._replace(x1=0.0, x2=0.0))
        positions_of[anywhere].append(row.load.x1)

    columns = [Column("Case"), Column("Load"), Column(f"At, {SPAN.label(system)}")]
    if beam.twists:
        columns.append(Column(f"Lever, {LENGTH.label(system)}", "right"))
    columns.append(Column("Remarks", grow=True))
    return Table(columns, [_load_cells(row, xs, beam.twists, system) for row, xs in positions_of.items()])


def _load_cells(row: LoadRow, positions: list[float], with_lever: bool, system: System) -> list[Rich]:
    load = row.load
    size = load_size(load, system)
    place = "" if load.form == "axial" else ", ".join(position(x, system) for x in positions)
    if load.form == "line":
        place = f"{position(load.x1, system)} to {position(load.x2, system)}"
        if len(positions) > 1:
            size = f"{len(positions)} × {size}"

    cells: list[Rich] = [load.case, entered(size) if row.is_typed else size, place]
    if with_lever:
        cells.append(number(None if load.turn else row.lever, LENGTH, system, 4))
    remarks = (load.note, "its upward share" if load.uplift else "", how_it_acts(load, system))
    return [*cells, "; ".join(filter(None, remarks))]


def on_levers(working: BeamWorking, system: System) -> str:
    sentences = [
        "A load's torque is its size times its lever arm about the shear center, clockwise with x to the right."
    ]
    if working.web_lever:
        sentences.append(f"The web centerline is {amount(working.web_lever, LENGTH, system, 4)} from the shear center.")
    if working.warping_length is not None:
        sentences.append(f"Warping dies away over √(E·Cw/(G·J)) = {amount(working.warping_length, LENGTH, system, 4)}.")
    return " ".join(sentences)
