"""Reads a beam as a whole."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.ibc import USES
from shapecheck.errors import InputError
from shapecheck.job.beam import CB_METHODS, MEMBER_FIELDS, MOST_POSITIONS, Beam, CbMethod
from shapecheck.job.declaring import DESIGN
from shapecheck.job.schema import Job
from shapecheck.job.values import parse_value
from shapecheck.mechanics.beams.loading import BeamLayout, Bracing, Load
from shapecheck.mechanics.beams.segments import buckling_lengths
from shapecheck.members.beam.reading import limits
from shapecheck.members.beam.reading.beam_input import BeamInput, beyond_the_analysis
from shapecheck.members.beam.reading.bearings import read_bearings
from shapecheck.members.beam.reading.floors import FloorInput
from shapecheck.members.beam.reading.layout import read_layout
from shapecheck.members.beam.reading.loads import LoadReader
from shapecheck.members.beam.reading.positions import PositionReader
from shapecheck.members.beam.reading.slab import Flooring, SlabInput, read_flooring
from shapecheck.members.deflection_limit import deflection_limit
from shapecheck.members.live_load.reading import read_live
from shapecheck.members.value_reader import Typed, ValueReader, is_word
from shapecheck.units import LENGTH

_STEEPEST = math.radians(90.01)


class JobContext(NamedTuple):
    """What the job gives all of its beams."""

    spec: Job
    own_cases: Collection[str]
    floors: Mapping[str, FloorInput | None]


def read_beam(beam: Beam, values: ValueReader, job: JobContext) -> BeamInput | None:
    """None if the beam has a fault, which `values` has then kept."""
    positions = PositionReader(values, beam.spans)
    flooring = read_flooring(beam, values, job.floors)
    layout = read_layout(beam, values, positions, is_braced_by_deck=flooring.is_braced_by_deck)
    slope = values.angle("slope", beam.slope) or 0.0
    if abs(slope) > _STEEPEST:
        values.fault("slope", "The slope is over 90 degrees.", "Give the roof's slope, or 90 for a girt on a wall.")
    live = read_live(vars(beam), values, job.spec)
    loading = LoadReader(values, positions, slope, beam, job.own_cases, flooring, live)
    _read_loads(beam, values, loading)
    areas = loading.settle_areas()

    fields = _member_fields(beam, values)
    if layout is not None and "Lcx" in fields:
        _refuse_short_Lcx(values, fields["Lcx"], layout)
    Cb_method = _Cb_method(beam, values, layout)
    of_floor = flooring.floor.fields if flooring.floor else {}
    use_name = beam.use or of_floor.get("use", "floor")
    use = USES[use_name]
    slab = _acting_slab(beam, flooring, layout)
    asks_for_camber = is_word(beam.camber, DESIGN)
    if asks_for_camber and slab is None and not values.faults:
        values.fault("camber", "Only a composite beam has its camber chosen.", "Give the camber, or leave it out.")
    camber = 0.0 if asks_for_camber else limits.camber(values, beam.camber, layout)
    twist_limit = limits.twist_limit(values, beam.twist_limit)
    live_limit = deflection_limit(values, "deflection_live", beam.deflection_live, use.live)
    total_limit = deflection_limit(values, "deflection_total", beam.deflection_total, use.total)
    bearing_length = _bearing_length(values, beam.bearing_length, layout)
    bearings = read_bearings(beam, values, positions, layout, bearing_length)
    if values.faults or layout is None:
        return None

    loads = loading.loads if beam.self_weight is False else [loading.self_weight(), *loading.loads]
    return BeamInput(
        typed=beam,
        place=values.place,
        layout=layout if slab is None else replace(layout, top=Bracing(spacing=0.0)),
        loads=tuple(load for load in loads if load.stage != "construction"),
        carried=tuple(loading.carried),
        slope=slope,
        fields=_with_lengths(fields, layout, loads),
        Cb_method=Cb_method,
        bearing_length=bearing_length,
        bearings=bearings,
        live_limit=live_limit,
        total_limit=total_limit,
        camber=camber,
        twist_limit=twist_limit,
        all_loads_give_ex=loading.all_give_ex,
        warnings=tuple(loading.warnings),
        use=use_name,
        flooring=flooring,
        slab=slab,
        wet_layout=layout,
        construction_loads=tuple(load for load in loads if load.stage == "construction"),
        designs_camber=asks_for_camber or (beam.camber is None and of_floor.get("camber") == DESIGN),
        live=live,
        areas=tuple(areas),
        may_be_wet=frozenset(loading.that_may_be_wet()),
    )


def _acting_slab(beam: Beam, flooring: Flooring, layout: BeamLayout | None) -> SlabInput | None:
    """A slab does nothing without studs, or for a cantilever, which only hogs."""
    if flooring.slab is None or layout is None or not flooring.slab.has_studs or len(layout.held) == 1:
        return None
    # A floor by itself gives studs only to the beams whose composite action can be checked.
    asks_for_studs = beam.composite is not None or beam.studs is not None
    return flooring.slab if asks_for_studs or layout.is_a_simple_span else None


def _read_loads(beam: Beam, values: ValueReader, loading: LoadReader) -> None:
    loading.read_floor()
    for number, load in enumerate(beam.loads):
        loading.read(f"loads[{number}]", load)
    has_a_slab_or_floor = beam.floor is not None or beam.composite is not None
    takes_width = has_a_slab_or_floor or any(load.q is not None for load in beam.loads if load.width is None)
    if beam.width is not None and not takes_width:
        loading.warnings.append("The beam's width is not used: it multiplies area loads (q), and never line loads (w).")
    if len(loading.loads) + len(loading.carried) > MOST_POSITIONS:
        values.fault("loads", f"The beam has over {MOST_POSITIONS} loads.", "Give close point loads as a line load.")
    if beam.self_weight is False and not beam.loads and not (loading.loads or values.faults):
        values.fault("loads", "The beam has no load.", "Give it loads, or let it carry its self weight.")


def _member_fields(beam: Beam, values: ValueReader) -> dict[str, float]:
    fields = {}
    for name in MEMBER_FIELDS:
        typed = getattr(beam, name)
        if typed is not None and not (name == "Cb" and _is_a_word(typed)):
            try:
                fields[name] = parse_value(FIELDS[name], typed, values.units)
            except InputError as error:
                values.fault_from(name, error)
    return fields


def _is_a_word(typed: Typed | None) -> bool:
    return isinstance(typed, str) and typed.strip().isalpha()


def _Cb_method(beam: Beam, values: ValueReader, layout: BeamLayout | None) -> CbMethod:
    method = next((method for method in CB_METHODS if is_word(beam.Cb, method)), None)
    if method is None and _is_a_word(beam.Cb):
        mend = 'Give a number, "commentary" or "analysis"; or leave it out for Equation F1-1.'
        values.fault("Cb", f"{str(beam.Cb)[:40]!r} is not a way to find Cb.", mend)
    if method == "analysis" and layout is not None:
        for name in beyond_the_analysis(beam, layout):
            cause = f'{name} speaks of restraint that is not among the braces, which Cb = "analysis" goes by.'
            values.fault(name, cause, f"Give the braces' positions in place of {name}, or leave Cb out.")
    return method or "diagram"


def _refuse_short_Lcx(values: ValueReader, Lcx: float, layout: BeamLayout) -> None:
    """The analysis lets a cantilever's tip move in the web's plane, so nothing can brace it there."""
    least = 2 * max((bay.length for bay in layout.bays if bay.tip is not None), default=0.0)
    if Lcx < least * (1 - 1e-6):
        cause = f"Lcx is {values.show(Lcx)}, but a cantilever's is at least twice its length, {values.show(least)}."
        values.fault("Lcx", cause, "Leave it out, or give a support where the tip is held.")


def _with_lengths(fields: dict[str, float], layout: BeamLayout, loads: Sequence[Load]) -> dict[str, float]:
    if any(load.form == "axial" for load in loads):
        braced = buckling_lengths(layout)
        Lcy = fields.get("Lcy", braced.Lcy)
        # A given Lcy says nothing of twist, so it can lengthen Lcz but not shorten it.
        Lcz = max(Lcy, braced.Lcz)
        # The analysis is of the first order, so it asks for B1.
        fields = {"Lcx": braced.Lcx, "Lcy": Lcy, "Lcz": Lcz, "B1": 1.0} | fields
    return fields | {"L": layout.length}


def _bearing_length(values: ValueReader, typed: Typed | None, layout: BeamLayout | None) -> float | None:
    if is_word(typed, "none"):
        return None
    length = values.quantity("bearing_length", typed, LENGTH, "not negative")
    if length is not None and layout is not None:
        span = layout.shortest_span
        if length > span / 2:
            cause = f"The bearing of {values.show(length, LENGTH)} is over half the span of {values.show(span)}."
            values.fault("bearing_length", cause, f"Correct it. A bare number is in {LENGTH.label(values.units)}.")
    return length
