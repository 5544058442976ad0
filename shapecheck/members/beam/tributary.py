"""The area of a beam's live load: what counts toward its own reduction, and what each support takes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.codes.asce7.live_load import KLL_OF_A_BEAM, LEAST_KLL, KLL_at_an_edge
from shapecheck.mechanics.beams.loading import Bay, BeamLayout, Load
from shapecheck.members.beam.reading.beam_input import BeamInput


def usual_KLL(given: BeamInput) -> float:
    neighbours = given.flooring.neighbours
    if any(bay.tip is not None for bay in given.layout.bays):
        return LEAST_KLL
    if neighbours is not None and neighbours.edge:
        return KLL_at_an_edge(neighbours.spacing, neighbours.edge)
    return KLL_OF_A_BEAM


def least_in_a_bay(layout: BeamLayout, areas: Sequence[Load]) -> float:
    """Each span stands alone under its own load, so the one with least area sets the factor for all."""
    by_bay = (sum(area.total for area in _within(layout, bay, areas)) for bay in layout.bays)
    return min(filter(None, by_bay), default=0.0)


def at_a_support(layout: BeamLayout, x: float, areas: Sequence[Load]) -> float:
    """As if every span were simple, which is what tributary means."""
    taken = sum(area.total for area in areas if area.form != "line" and area.x1 == x)
    for bay in layout.bays:
        if x in (bay.start, bay.end):
            taken += sum(area.total * _share(bay, x, area) for area in _within(layout, bay, areas))
    return taken


def _within(layout: BeamLayout, bay: Bay, areas: Sequence[Load]) -> Iterator[Load]:
    """What stands on a support loads no span."""
    supports = {support.x for support in layout.held}
    for area in areas:
        if area.form == "line" and (part := area.between(bay.start, bay.end)):
            yield part
        elif area.form == "point" and bay.start <= area.x1 <= bay.end and area.x1 not in supports:
            yield area


def _share(bay: Bay, x: float, area: Load) -> float:
    if bay.tip is not None:
        return 1.0
    centroid = area.x1
    if area.form == "line" and area.total:
        centroid += (area.x2 - area.x1) * (area.size + 2 * area.size2) / (3 * (area.size + area.size2))
    return 1 - abs(centroid - x) / bay.length
