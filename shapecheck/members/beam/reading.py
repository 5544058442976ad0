"""From a beam as a job types it to its layout, loads and limits in kips and inches."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.ibc import USES
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.beam import MEMBER_FIELDS, MOST_POSITIONS, Beam
from shapecheck.job.values import parse_value
from shapecheck.mechanics.beams.loading import Bracing, Layout, Load, Restraint, Support
from shapecheck.mechanics.beams.segments import buckling_lengths
from shapecheck.members.beam.read_loads import Carried, LoadReader, says_none
from shapecheck.members.entries import Entries, Typed
from shapecheck.units import LENGTH, SPAN, System

_SPAN_RATIO = re.compile(r"(?:(?:l|span|1)\s*/\s*)?([0-9]+\.?[0-9]*)")
_LEAST_SPAN_RATIO = 60
_SHORTEST_SPAN = 1.0
_LONGEST_SPAN = 12_000.0
_STEEPEST_ROOF = math.radians(75)


class Limit(NamedTuple):
    """A deflection limit: the span over `ratio`, or `absolute`, or the lesser of both. With neither, there is none."""

    ratio: float | None = None
    absolute: float | None = None


@dataclass(frozen=True)
class BeamInput:
    model: Beam
    place: Place
    layout: Layout
    loads: tuple[Load, ...]
    carried: tuple[Carried, ...]
    slope: float  # radians
    fields: Mapping[str, float]  # member fields that hold for all of its rows
    bearing_length: float | None
    live_limit: Limit
    total_limit: Limit
    camber: float
    twist_limit: float | None  # radians
    all_state_ex: bool
    warnings: tuple[str, ...]

    @property
    def is_girt(self) -> bool:
        return abs(self.slope) > _STEEPEST_ROOF

    @property
    def is_braced_at_a_flange(self) -> bool:
        """Whether the braces that give it its Lcy hold only one flange, and so leave it to twist about that."""
        if "Lcy" not in self.fields or "brace_offset_x" in self.fields or "brace_offset_y" in self.fields:
            return False
        has_flange_braces = self.layout.top != Bracing() or self.layout.bottom != Bracing()
        return has_flange_braces and self.fields["Lcy"] < self.fields.get("Lcz", 0.0)


def read_beam(
    beam: Beam, units: System, own_cases: Collection[str], problems: Problems, place: Place
) -> BeamInput | None:
    """None if the beam has a fault, which is then among `problems`."""
    entries = Entries(units, problems, place)
    nodes = _nodes(entries, beam)
    entries.measure_along(nodes)
    layout = _layout(entries, beam, nodes)
    slope = entries.degrees("slope", beam.slope) or 0.0
    if abs(slope) > math.radians(90.01):
        entries.fault("slope", "The slope is over 90 degrees.", "Give the roof's slope, or 90 for a girt on a wall.")

    reader = LoadReader(entries, slope, beam.width, own_cases)
    for number, load in enumerate(beam.loads):
        reader.read(number, load)
    if beam.width is not None and not any(load.q is not None and load.width is None for load in beam.loads):
        reader.warnings.append("The beam's width is not used: it multiplies area loads (q), and never line loads (w).")
    if len(reader.loads) + len(reader.carried) > MOST_POSITIONS:
        entries.fault("loads", f"The beam has over {MOST_POSITIONS} loads.", "Give close point loads as a line load.")
    if beam.self_weight is not False and nodes:
        reader.loads.insert(0, reader.self_weight())
    elif beam.self_weight is False and not beam.loads:
        entries.fault("loads", "The beam has no load.", "Give it loads, or let it carry its self weight.")

    fields = _member_fields(entries, beam)
    if layout is not None:
        _refuse_short_Lcx(entries, fields.get("Lcx"), layout)
    camber = entries.quantity("camber", beam.camber, LENGTH, "not negative") or 0.0
    if camber and layout and (len(layout.bays) > 1 or layout.bays[0].tip is not None):
        entries.fault("camber", "Camber can be given only for a single span between two supports.", "Leave it out.")
    twist_limit = entries.degrees("twist_limit", beam.twist_limit)
    if twist_limit is not None and twist_limit < 1e-9:
        entries.fault("twist_limit", "The limit is not above zero.", "Give a positive angle in degrees.")
    live, total, _ = USES[beam.use or "floor"]
    live_limit = _limit(entries, "deflection_live", beam.deflection_live, live)
    total_limit = _limit(entries, "deflection_total", beam.deflection_total, total)
    bearing_length = _bearing_length(entries, beam.bearing_length, layout)
    if entries.faults or layout is None:
        return None
    return BeamInput(
        model=beam,
        place=place,
        layout=layout,
        loads=tuple(reader.loads),
        carried=tuple(reader.carried),
        slope=slope,
        fields=_with_lengths(fields, layout, reader.loads),
        bearing_length=bearing_length,
        live_limit=live_limit,
        total_limit=total_limit,
        camber=camber,
        twist_limit=twist_limit,
        all_state_ex=reader.all_state_ex,
        warnings=tuple(reader.warnings),
    )


def _member_fields(entries: Entries, beam: Beam) -> dict[str, float]:
    fields = {}
    for name in MEMBER_FIELDS:
        if (typed := getattr(beam, name)) is not None:
            try:
                fields[name] = parse_value(FIELDS[name], typed, entries.units)
            except InputError as error:
                entries.fault(name, error.problems[0].cause, error.problems[0].mend)
    return fields


def _refuse_short_Lcx(entries: Entries, Lcx: float | None, layout: Layout) -> None:
    """The analysis lets a cantilever's tip move in the web's plane, so nothing can brace it there."""
    least = 2 * max((bay.length for bay in layout.bays if bay.tip is not None), default=0.0)
    if Lcx is not None and Lcx < least * (1 - 1e-6):
        cause = f"Lcx is {entries.show(Lcx)}, but a cantilever's is at least twice its length, {entries.show(least)}."
        entries.fault("Lcx", cause, "Leave it out, or give a support where the tip is held.")


def _with_lengths(fields: dict[str, float], layout: Layout, loads: Sequence[Load]) -> dict[str, float]:
    """The analysis is of the first order, so a beam under axial force asks for B1."""
    if any(load.form == "axial" for load in loads):
        braced = buckling_lengths(layout)
        Lcy = fields.get("Lcy", braced.Lcy)
        # A given Lcy says nothing of twist, so it can lengthen Lcz but not shorten it.
        fields = {"Lcx": braced.Lcx, "Lcy": Lcy, "Lcz": max(Lcy, braced.Lcz), "B1": 1.0} | fields
    return fields | {"L": layout.length}


def _bearing_length(entries: Entries, typed: Typed | None, layout: Layout | None) -> float | None:
    length = None if says_none(typed) else entries.quantity("bearing_length", typed, LENGTH, "not negative")
    if length is not None and layout is not None:
        span = min((bay.length for bay in layout.bays if bay.tip is None), default=layout.length)
        if length > span / 2:
            cause = f"The bearing of {entries.show(length, LENGTH)} is over half the span of {entries.show(span)}."
            entries.fault("bearing_length", cause, f"Correct it. A bare number is in {LENGTH.label(entries.units)}.")
    return length


def _nodes(entries: Entries, beam: Beam) -> list[float]:
    """The ends of the spans; none if a span is at fault."""
    spans = [entries.quantity("spans", span, SPAN, "positive") for span in beam.spans]
    for span in spans:
        if span is not None and not _SHORTEST_SPAN <= span <= _LONGEST_SPAN:
            limits = f"{entries.show(_SHORTEST_SPAN, LENGTH)} to {entries.show(_LONGEST_SPAN)}"
            mend = f"Spans run from {limits}, and a bare number is in {SPAN.label(entries.units)}."
            entries.fault("spans", f"A span of {entries.show(span)} is not believable.", mend)
    return [] if entries.faults else [0.0, *accumulate(span or 0.0 for span in spans)]


def _layout(entries: Entries, beam: Beam, nodes: list[float]) -> Layout | None:
    count = len(beam.spans) + 1
    kinds: list[Restraint] = ["pin"] * count if beam.supports is None else beam.supports
    twist_kinds = kinds if beam.torsion_supports is None else beam.torsion_supports
    for field, listed in (("supports", beam.supports), ("torsion_supports", beam.torsion_supports)):
        if listed is not None and len(listed) != count:
            cause = f"{count} are needed for {count - 1} span{'s' * (count > 2)}, not {len(listed)}."
            entries.fault(field, cause, 'List one for each end of each span, with "free" for an end in the air.')
    top = _bracing(entries, "braces_top", beam.braces_top, "Lb", beam.Lb)
    bottom = _bracing(entries, "braces_bottom", beam.braces_bottom, "Lb_bottom", beam.Lb_bottom)
    rods = entries.positions("sag_rods", beam.sag_rods)
    twist_braces = entries.positions("twist_braces", beam.twist_braces)
    if not len(nodes) == len(kinds) == len(twist_kinds):
        return None
    supports = tuple(map(Support, nodes, kinds))
    twist = dict(zip(nodes, twist_kinds, strict=True))
    twist |= {x: "pin" for x in twist_braces if twist.get(x, "free") == "free"}
    rods = sorted(set(rods) - {x for x, kind in supports if kind != "free"})
    twist_supports = tuple(Support(x, twist[x]) for x in sorted(twist))
    try:
        layout = Layout(supports, top, bottom, tuple(rods), twist_supports, beam.twist_restrained)
    except InputError as error:
        entries.fault("supports", error.problems[0].cause, error.problems[0].mend)
        return None
    # An Lb longer than every bay is an effective length of the whole section, as it is for a member.
    is_effective = (top.spacing or 0.0) > max(bay.length for bay in layout.bays) * (1 + 1e-9)
    if is_effective and beam.braces_bottom is None and beam.Lb_bottom is None:
        layout = replace(layout, bottom=top)
    if set(twist.values()) == {"free"}:
        cause = "The beam is a mechanism: nothing holds it against twist."
        entries.fault("torsion_supports", cause, "Make at least one of them a pin, or fixed.")
    return layout


def _bracing(entries: Entries, field: str, typed: Sequence[Typed] | None, other: str, spacing: Typed | None) -> Bracing:
    if typed is not None and spacing is not None:
        entries.fault(other, f"Both {field} and {other} are given.", "Keep the positions or the spacing, not both.")
    if spacing is not None:
        return Bracing(spacing=entries.quantity(other, spacing, SPAN, "not negative"))
    if typed is not None and len(typed) == 1 and isinstance(typed[0], str):
        word = typed[0].strip().lower()
        if word in ("continuous", "none"):
            return Bracing(spacing=0.0 if word == "continuous" else None)
        if word.isalpha() and word not in ("midspan", "thirds", "quarters"):
            mend = 'Give positions, or "continuous", "midspan", "thirds", "quarters" or "none".'
            entries.fault(field, f"{typed[0][:40]!r} is not a way of bracing.", mend)
            return Bracing()
    return Bracing(tuple(sorted(set(entries.positions(field, typed)))))


def _limit(entries: Entries, field: str, typed: Sequence[Typed] | None, default: float) -> Limit:
    if not typed:
        return Limit(default)
    ratios = []
    lengths = []
    for each in typed:
        text = str(each).strip().lower()
        if text == "none":
            continue
        if match := _SPAN_RATIO.fullmatch(text):
            ratios.append(float(match[1]))
        elif not re.search(r"[a-z\"'″”]", text) or isinstance(each, float):
            ratios.append(0.0)
        elif (length := entries.quantity(field, each, LENGTH, "positive")) is not None:
            lengths.append(max(length, 1e-9))
    if not all(_LEAST_SPAN_RATIO <= ratio <= 1e6 for ratio in ratios):
        mend = 'Give a ratio such as 360 or "L/360", a length with its unit such as "1 in" or "25 mm", or "none".'
        entries.fault(field, f"A limit without a unit is a span ratio, from {_LEAST_SPAN_RATIO} up.", mend)
    return Limit(max(ratios, default=None), min(lengths, default=None))
