"""First-order bending of a prismatic beam in one plane, by singularity functions. Shear strain is neglected."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.mechanics.beams.piecewise import Floats, Piecewise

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
        piece = int(self.EI_deflection.breaks.searchsorted(x))
        return self.EI_deflection.coefficients[:, piece, 1] / float(self.EI_deflection.breaks[piece + 1] - x)


def bend(breaks: Floats, supports: Sequence[Support], loads: Sequence[tuple[int, Load, float]], parts: int) -> Bending:
    """Solve for `loads`, each with its part and the share of it in this plane. `breaks` holds every position used."""
    length = breaks[-1]
    # EI·y is a sum of terms size·<x − start>^order / order!. The first terms, with a column each, are unknown.
    unknown = [(0.0, 0), (0.0, 1), *((s.x, 3) for s in supports), *((s.x, 2) for s in supports if s.kind == "fixed")]
    terms = [(parts + column, start, order, 1.0) for column, (start, order) in enumerate(unknown)]
    for part, load, share in loads:
        if load.form == "line":
            rate = share * (load.size2 - load.size) / (load.x2 - load.x1)
            terms += [(part, load.x1, 4, share * load.size), (part, load.x2, 4, -share * load.size2)]
            if rate:
                terms += [(part, load.x1, 5, rate), (part, load.x2, 5, -rate)]
        elif load.form == "point":
            terms.append((part, load.x1, 3, share * load.size))
        elif load.form == "moment":
            terms.append((part, load.x1, 2, -share * load.size))
    derivatives = _derivatives(breaks, terms, parts + len(unknown))

    # No shear or moment beyond the right end; no deflection at a support, and no slope at a fixed one.
    at = [-1, -1, *breaks.searchsorted([start for start, _ in unknown[2:]])]
    orders = [3, 2, *(3 - order for _, order in unknown[2:])]
    conditions = derivatives[:, at, orders].T / (length ** -np.array(orders, dtype=float))[:, None]
    scale = length ** -np.array([order for _, order in unknown], dtype=float)
    solved = -(np.linalg.solve(conditions[:, parts:] * scale, conditions[:, :parts]) * scale[:, None]).T
    total = derivatives[:parts] + (solved @ derivatives[parts:].reshape(len(unknown), -1)).reshape(parts, -1, 6)

    end_moments = np.zeros((parts, len(supports)))
    if len(unknown) > 2 + len(supports):
        end_moments[:, [s.kind == "fixed" for s in supports]] = -solved[:, 2 + len(supports) :]
    taylor = (breaks[1:] - breaks[:-1])[:, None] ** _ORDERS / _FACTORIALS
    return Bending(
        EI_deflection=Piecewise(breaks, total[:, :-1] * taylor),
        moment=Piecewise(breaks, -total[:, :-1, 2:] * taylor[:, :4]),
        shear=Piecewise(breaks, -total[:, :-1, 3:] * taylor[:, :3]),
        reactions=-solved[:, 2 : 2 + len(supports)],
        end_moments=end_moments,
    )


def _derivatives(breaks: Floats, terms: list[tuple[int, float, int, float]], columns: int) -> Floats:
    """[column, break, derivative]: EI·y and its five derivatives just after each break."""
    table = np.array(terms)
    distance = (breaks - table[:, 1:2])[:, :, None]
    power = table[:, 2, None, None].astype(np.intp) - _ORDERS
    kept = np.maximum(power, 0)
    each = np.where((distance >= 0) & (power >= 0), distance**kept / _FACTORIALS[kept], 0.0)
    gather = (table[:, 0] == np.arange(columns)[:, None]) * table[:, 3]
    summed: Floats = gather @ each.reshape(len(terms), -1)
    return summed.reshape(columns, len(breaks), 6)
