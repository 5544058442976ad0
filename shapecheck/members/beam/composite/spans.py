"""Many composite beams as arrays, by beam: their slabs, their moments, and the lengths in which studs are counted."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit, ServiceLoad, allowed_deflection
from shapecheck.errors import InputError, Place
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.reading.slab import SlabInput

ROUNDING = 1e-9
SERVICE_LOADS = {
    "deflection_construction": ServiceLoad("C", "wet load"),
    "deflection_live": ServiceLoad("L", "variable load"),
    "deflection_total": ServiceLoad("T", "total load"),
}
_DETAILS = (
    *("depth", "deck", "rib_width", "rib_spacing", "fc", "weight"),
    *("stud_diameter", "stud_Fu", "pitch", "widest_spacing", "most_across_a_rib"),
)


class Zones(NamedTuple):
    """[beam, zone]: the lengths over each of which studs are evenly spaced."""

    start: Values
    end: Values
    share: Values  # of the studs that are designed
    rows: Values  # the ribs that cross it; or else the rows of studs that fit at their least pitch
    fewest: Values  # studs, at their widest spacing
    typed: Values  # NaN if they are not counted out


def zone_edges(beam: LoadedBeam) -> list[float]:
    slab = slab_of(beam)
    span = beam.simple_span
    is_counted_by_zone = slab.studs is not None and len(slab.studs) > 1
    if slab.studs is not None and is_counted_by_zone and len(slab.studs) != len(span.points) + 1:
        cause = f"The studs have {len(slab.studs)} counts, but the point loads part the span in {len(span.points) + 1}."
        mend = "Give a count for each length between point loads, or one for the whole beam."
        raise InputError.of(cause, mend, Place(field="studs"))
    return [0.0, *(span.points if is_counted_by_zone or slab.is_in_segments else ()), span.length]


def slab_of(beam: LoadedBeam) -> SlabInput:
    assert beam.given.slab is not None
    return beam.given.slab


class Spans:
    """All have the same number of zones."""

    def __init__(self, beams: Sequence[LoadedBeam]) -> None:
        self.beams = beams
        self._slabs = [slab_of(beam) for beam in beams]
        demands = [beam.simple_span for beam in beams]
        self.length = np.array([span.length for span in demands])
        self.is_regular = np.array([span.is_regular for span in demands])
        self.pieces = np.concatenate([span.pieces for span in demands])
        self.piece_count = np.array([len(span.pieces) for span in demands])
        self.first_piece = np.cumsum(self.piece_count) - self.piece_count
        self.sags = {
            name: np.array([getattr(span, name)[:2] for span in demands]) for name in ("wet", "later", "live", "uplift")
        }

        details = [slab.details for slab in self._slabs]
        self.details = {name: np.array([getattr(one, name) for one in details], dtype=np.float64) for name in _DETAILS}
        self.has_ribs_across = self._flags(lambda slab: slab.details.ribs == "across")
        self.has_ribs_along = self._flags(lambda slab: slab.details.ribs == "along")
        self.is_strong = self._flags(lambda slab: slab.details.is_strong)
        self.is_shored = self._flags(lambda slab: slab.is_shored)
        self.spacing = self._numbers(lambda slab: slab.neighbours.spacing)
        self.other_spacing = self._numbers(lambda slab: slab.neighbours.other_spacing)
        self.edge = self._numbers(lambda slab: slab.neighbours.edge)
        self.sum_Qn = self._numbers(lambda slab: slab.sum_Qn)
        self.breaks_a_limit = self._flags(lambda slab: not all(limit.holds for limit in slab.limits))
        self.least_wet_moment = np.array([beam.least_wet_moment for beam in beams])
        self.max_camber = self._numbers(lambda slab: slab.max_camber)

        givens = [beam.given for beam in beams]
        self.Fy = np.array([given.fields.get("Fy", np.nan) for given in givens])
        self.camber = np.array([np.nan if given.designs_camber else given.camber for given in givens])
        self.target_ratio = np.array([given.target_ratio for given in givens])
        wet_limits = [DeflectionLimit() if slab.is_shored else slab.wet_limit for slab in self._slabs]
        limits = {
            "deflection_construction": wet_limits,
            "deflection_live": [given.live_limit for given in givens],
            "deflection_total": [given.total_limit for given in givens],
        }
        self.allowed_deflections = {name: self._allowed(SERVICE_LOADS[name], limits[name]) for name in limits}
        self.zones = self._zones()

    def _flags(self, of: Callable[[SlabInput], bool]) -> Mask:
        return np.array(list(map(of, self._slabs)), dtype=np.bool_)

    def _numbers(self, of: Callable[[SlabInput], float | None]) -> Values:
        """NaN for None."""
        return np.array(list(map(of, self._slabs)), dtype=np.float64)

    def _allowed(self, load: ServiceLoad, limits: Sequence[DeflectionLimit]) -> Values:
        """Infinite where there is no limit."""
        allowed = np.full(len(limits), np.inf)
        for limit in set(limits):
            if limit.is_set:
                has_it = np.array([other == limit for other in limits])
                allowed[has_it] = allowed_deflection(load, limit, self.length[has_it]).value
        return allowed

    def _zones(self) -> Zones:
        edges = np.array([zone_edges(beam) for beam in self.beams])
        start = edges[:, :-1]
        end = edges[:, 1:]
        count = start.shape[1]
        share = np.ones_like(start)
        if count > 1:
            share = np.array([beam.simple_span.shares_of_shear() for beam in self.beams])
        # Half a pitch is lost at each end of the beam, where the deck stops short.
        beam_ends = (start == 0).astype(np.float64) + (end == self.length[:, None])
        rows = np.floor((end - start) / self.details["pitch"][:, None] - beam_ends / 2 + ROUNDING)
        return Zones(
            start=start,
            end=end,
            share=share,
            rows=np.maximum(rows, 0.0),
            fewest=np.ceil((end - start) / self.details["widest_spacing"][:, None] - ROUNDING),
            typed=np.array([slab.studs or [np.nan] * count for slab in self._slabs], dtype=np.float64),
        )
