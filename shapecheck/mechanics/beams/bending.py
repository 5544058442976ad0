"""First-order bending of a prismatic beam in one plane, by singularity functions. Shear strain is neglected.

The deflection y obeys EI·y'''' = w. Its solution is a sum of terms

    EI·y = Σ size·<x − start>ⁿ / n!

where <x − start> is zero to the left of `start`. A term of order n makes the nth derivative of EI·y jump by `size`:
order 2 is an applied moment, 3 a point load, 4 a uniform load and 5 a ramp. The reactions, and the deflection and slope
at the left end, are terms of unknown size. They follow from equilibrium and from what the supports hold.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.loading import Load, ScaledLoad, Support
from shapecheck.mechanics.beams.piecewise import Floats, Piecewise

# The derivatives of EI·y, by order. The second is −M and the third is −V.
_DEFLECTION, _SLOPE, _MOMENT, _SHEAR, _LOAD, _LOAD_RATE = range(6)
_ORDERS = np.arange(6)
_FACTORIALS = np.array([1.0, 1, 2, 6, 24, 120])


@dataclass(frozen=True)
class Bending:
    """A curve for each part of the loading. Load and deflection are positive down, and sagging moment is positive."""

    EI_deflection: Piecewise
    moment: Piecewise
    shear: Piecewise
    reactions: Floats  # [part, support], upward
    end_moments: Floats  # [part, support], clockwise on the beam; 0 at a pin

    def slopes(self, x: float) -> Floats:
        """EI times each part's slope at a break between pieces."""
        breaks = self.EI_deflection.breaks
        piece = int(breaks.searchsorted(x))
        length = float(breaks[piece + 1] - x)
        return self.EI_deflection.coefficients[:, piece, _SLOPE] / length


class _Term(NamedTuple):
    """size·<x − start>^order / order!, as a share of one curve."""

    curve: int
    start: float
    order: int
    size: float


class _Unknown(NamedTuple):
    """A term whose size is to be found, with the condition that it brings: a derivative that is zero somewhere."""

    start: float
    order: int
    zero_at: float
    zero_order: int


def bend(breaks: Floats, supports: Sequence[Support], loads: Sequence[ScaledLoad], parts: int) -> Bending:
    """Solve for `loads`, each with its part and the share of it in this plane. `breaks` holds every position used."""
    length = breaks[-1]
    at_left_end = [
        # Their conditions are those of equilibrium: no shear or moment is left beyond the right end.
        _Unknown(0.0, _DEFLECTION, zero_at=length, zero_order=_SHEAR),
        _Unknown(0.0, _SLOPE, zero_at=length, zero_order=_MOMENT),
    ]
    forces = [_Unknown(x, _SHEAR, zero_at=x, zero_order=_DEFLECTION) for x, _ in supports]
    moments = [_Unknown(x, _MOMENT, zero_at=x, zero_order=_SLOPE) for x, kind in supports if kind == "fixed"]
    unknowns = [*at_left_end, *forces, *moments]

    # There is a curve for each part, and after those one for a unit of each unknown.
    terms = [_Term(parts + index, unknown.start, unknown.order, 1.0) for index, unknown in enumerate(unknowns)]
    for part, load, share in loads:
        terms += _load_terms(part, load, share)
    derivatives = _derivatives(breaks, terms, parts + len(unknowns))

    sizes = _solve_unknowns(breaks, derivatives, unknowns)  # [part, unknown]
    from_unknowns = sizes @ derivatives[parts:].reshape(len(unknowns), -1)
    total = derivatives[:parts] + from_unknowns.reshape(parts, len(breaks), len(_ORDERS))

    first_force = len(at_left_end)
    first_moment = first_force + len(forces)
    end_moments = np.zeros((parts, len(supports)))
    if moments:
        is_fixed = [support.kind == "fixed" for support in supports]
        end_moments[:, is_fixed] = -sizes[:, first_moment:]

    # Along a piece of length h, a curve is its Taylor series from the start: the sum of derivative·(h·t)ⁿ / n!.
    at_starts = total[:, :-1]  # [part, piece, order]
    taylor = np.diff(breaks)[:, None] ** _ORDERS / _FACTORIALS  # [piece, power]
    return Bending(
        EI_deflection=Piecewise(breaks, at_starts * taylor),
        moment=Piecewise(breaks, -at_starts[:, :, _MOMENT:] * taylor[:, :4]),  # a cubic
        shear=Piecewise(breaks, -at_starts[:, :, _SHEAR:] * taylor[:, :3]),  # a quadratic
        reactions=-sizes[:, first_force:first_moment],
        end_moments=end_moments,
    )


def _load_terms(part: int, load: Load, share: float) -> list[_Term]:
    if load.form == "point":
        return [_Term(part, load.x1, _SHEAR, share * load.size)]
    if load.form == "moment":
        return [_Term(part, load.x1, _MOMENT, -share * load.size)]
    if load.form == "axial":
        return []

    # A term runs on to the end of the beam, so a second one cancels it where the load stops.
    terms = [_Term(part, load.x1, _LOAD, share * load.size), _Term(part, load.x2, _LOAD, -share * load.size2)]
    rate = share * (load.size2 - load.size) / (load.x2 - load.x1)
    if rate:
        terms += [_Term(part, load.x1, _LOAD_RATE, rate), _Term(part, load.x2, _LOAD_RATE, -rate)]
    return terms


def _derivatives(breaks: Floats, terms: list[_Term], curves: int) -> Floats:
    """[curve, break, order]: EI·y and its five derivatives just after each break.

    The kth derivative of <x − start>ⁿ / n! is <x − start>ⁿ⁻ᵏ / (n − k)!, and is zero once k is above n.
    """
    curve, start, order, size = np.array(terms).T  # each [term]
    distance = (breaks - start[:, None])[:, :, None]  # [term, break, 1]
    power = order[:, None, None].astype(np.intp) - _ORDERS  # [term, 1, order]
    is_active = (distance >= 0) & (power >= 0)
    power = np.maximum(power, 0)
    unit_terms = np.where(is_active, distance**power / _FACTORIALS[power], 0.0)  # [term, break, order]

    size_in_curve = (curve == np.arange(curves)[:, None]) * size  # [curve, term]
    summed: Floats = size_in_curve @ unit_terms.reshape(len(terms), -1)
    return summed.reshape(curves, len(breaks), len(_ORDERS))


def _solve_unknowns(breaks: Floats, derivatives: Floats, unknowns: list[_Unknown]) -> Floats:
    """[part, unknown]: the sizes that meet every condition."""
    parts = len(derivatives) - len(unknowns)
    zero_breaks = breaks.searchsorted([unknown.zero_at for unknown in unknowns])
    zero_orders = [unknown.zero_order for unknown in unknowns]

    # Powers of the length bring deflections, slopes, moments and forces to one magnitude, so that no digits are lost.
    length = breaks[-1]
    condition_scale = length ** -np.array(zero_orders, dtype=float)
    unknown_scale = length ** -np.array([unknown.order for unknown in unknowns], dtype=float)

    conditions = derivatives[:, zero_breaks, zero_orders].T / condition_scale[:, None]  # [condition, curve]
    from_loads = conditions[:, :parts]
    from_unknowns = conditions[:, parts:] * unknown_scale
    sizes: Floats = -(np.linalg.solve(from_unknowns, from_loads) * unknown_scale[:, None]).T
    return sizes
