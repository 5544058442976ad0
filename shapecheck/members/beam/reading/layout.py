"""Reading a beam's supports and braces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from shapecheck.errors import InputError
from shapecheck.job.beam import Beam
from shapecheck.mechanics.beams.loading import BeamLayout, Bracing, Restraint, Support
from shapecheck.members.beam.reading.positions import SHARES_OF_A_SPAN, PositionReader
from shapecheck.members.value_reader import ValueReader
from shapecheck.units import SPAN
from shapecheck.words import counted


def read_layout(
    beam: Beam, values: ValueReader, positions: PositionReader, *, is_braced_by_deck: bool
) -> BeamLayout | None:
    """None if a fault leaves nothing to go on with."""
    kinds = _restraints(values, "supports", beam.supports, ["pin"] * (len(beam.spans) + 1), len(beam.spans))
    twist_kinds = _restraints(values, "torsion_supports", beam.torsion_supports, kinds, len(beam.spans))
    top = _bracing(beam, "braces_top", "Lb", values, positions)
    if is_braced_by_deck and beam.braces_top is None and beam.Lb is None:
        top = Bracing(spacing=0.0)
    bottom = _bracing(beam, "braces_bottom", "Lb_bottom", values, positions)
    sag_rods = positions.several("sag_rods", beam.sag_rods)
    twist_braces = positions.several("twist_braces", beam.twist_braces)
    if not len(positions.nodes) == len(kinds) == len(twist_kinds):
        return None

    supports = tuple(map(Support, positions.nodes, kinds))
    held = {support.x for support in supports if support.kind != "free"}
    twist_supports = _twist_supports(positions.nodes, twist_kinds, twist_braces)
    try:
        layout = BeamLayout(
            supports, top, bottom, tuple(sorted(set(sag_rods) - held)), twist_supports, beam.twist_restrained
        )
    except InputError as error:
        values.fault_from("supports", error)
        return None
    if not layout.held_against_twist:
        cause = "The beam is a mechanism: nothing holds it against twist."
        values.fault("torsion_supports", cause, "Make at least one of them a pin, or fixed.")
    if beam.braces_bottom is None and beam.Lb_bottom is None and is_an_effective_length(top, layout):
        return replace(layout, bottom=top)
    return layout


def _restraints(
    values: ValueReader, field: str, typed: list[Restraint] | None, default: list[Restraint], span_count: int
) -> list[Restraint]:
    if typed is None:
        return default
    if len(typed) != span_count + 1:
        cause = f"{span_count + 1} are needed for {counted(span_count, 'span')}, not {len(typed)}."
        values.fault(field, cause, 'List one for each end of each span, with "free" for an end in the air.')
    return typed


def _twist_supports(nodes: Sequence[float], kinds: Sequence[Restraint], braces: Sequence[float]) -> tuple[Support, ...]:
    kind_at = dict(zip(nodes, kinds, strict=True))
    for x in braces:
        if kind_at.get(x, "free") == "free":
            kind_at[x] = "pin"
    return tuple(Support(x, kind_at[x]) for x in sorted(kind_at))


def is_an_effective_length(bracing: Bracing, layout: BeamLayout) -> bool:
    """An Lb longer than every bay is one of the whole section, as it is for a member."""
    return (bracing.spacing or 0.0) > max(bay.length for bay in layout.bays) * (1 + 1e-9)


def _bracing(beam: Beam, by_points: str, by_spacing: str, values: ValueReader, positions: PositionReader) -> Bracing:
    """Of one flange, which either of these two fields may give."""
    points = getattr(beam, by_points)
    spacing = getattr(beam, by_spacing)
    if spacing is not None:
        if points is not None:
            cause = f"Both {by_points} and {by_spacing} are given."
            values.fault(by_spacing, cause, "Keep the positions or the spacing, not both.")
        return Bracing(spacing=values.quantity(by_spacing, spacing, SPAN, "not negative"))

    word = str(points[0]).strip().lower() if points and len(points) == 1 and isinstance(points[0], str) else ""
    if word == "continuous":
        return Bracing(spacing=0.0)
    if word == "none":
        return Bracing()
    if word.isalpha() and word not in SHARES_OF_A_SPAN:
        mend = 'Give positions, or "continuous", "midspan", "thirds", "quarters" or "none".'
        values.fault(by_points, f"{points[0][:40]!r} is not a way of bracing.", mend)
        return Bracing()
    return Bracing(tuple(sorted(set(positions.several(by_points, points)))))
