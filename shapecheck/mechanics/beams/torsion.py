"""Non-uniform torsion: E·Cw·θ'''' − G·J·θ'' = t, solved exactly between the points where the torque changes.

On a piece of length h, G·J·θ = c0 + c1·s + c2·exp(−s/a) + c3·exp(−(h − s)/a) − t0·s²/2 − t1·s³/6, where
a = √(E·Cw/(G·J)). Decaying exponentials, unlike cosh and sinh, stay accurate however long the piece is.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.mechanics.beams.piecewise import Floats

_TWIST, _ST_VENANT, _BIMOMENT, _TORQUE = range(4)


class TorsionValues(NamedTuple):
    GJ_twist: Floats
    st_venant: Floats  # torque G·J·θ'
    bimoment: Floats  # −E·Cw·θ''
    torque: Floats  # St Venant and warping together

    @property
    def warping(self) -> Floats:
        """The torque −E·Cw·θ'''."""
        return self.torque - self.st_venant


@dataclass(frozen=True)
class Torsion:
    """A solution for each part of the loading, or for each state of the beam."""

    breaks: Floats
    a: float  # 0 where warping is neglected
    constants: Floats  # [curve, piece, 6]: c0 to c3, t0 and t1
    reactions: Floats  # [curve, support]: the torque that each support takes

    def mixed(self, weights: Floats) -> Torsion:
        return Torsion(self.breaks, self.a, np.tensordot(weights, self.constants, 1), weights @ self.reactions)

    def rates(self, x: float) -> Floats:
        """G·J times each curve's rate of twist just after `x`."""
        end = self.breaks[self.breaks.searchsorted(x, side="right")]
        return self.on(np.array([x, end]), np.zeros(1)).st_venant[:, 0, 0]

    def at(self, x: float, *, before: bool = False) -> TorsionValues:
        """Values [curve, 1]. At a jump, the value just after it, or else just `before`."""
        piece = int(self.breaks[1:-1].searchsorted(x, side="left" if before else "right"))
        start, end = self.breaks[piece : piece + 2]
        return _values(self.constants[:, piece].T[:, :, None], x - start, end - start, self.a)

    def on(self, breaks: Floats, t: Floats) -> TorsionValues:
        """Values at `t` [curve, piece, station] along the pieces of `breaks`, none of which may straddle ours."""
        piece = self.breaks[1:-1].searchsorted((breaks[:-1] + breaks[1:]) / 2)
        start = self.breaks[piece, None]
        end = self.breaks[piece + 1, None]
        s = breaks[:-1, None] * (1 - t) + breaks[1:, None] * t - start
        return _values(np.moveaxis(self.constants[:, piece, :, None], 2, 0), s, end - start, self.a)


def _values(constants: Floats, s: Floats, h: Floats, a: float) -> TorsionValues:
    c0, c1, c2, c3, t0, t1 = constants
    pure = c1 - s * (t0 + s * t1 / 2)
    twist = c0 + s * (c1 - s * (t0 / 2 + s * t1 / 6))
    if a == 0:
        return TorsionValues(twist, pure, np.zeros_like(pure), pure)
    left = c2 * np.exp(-s / a)
    right = c3 * np.exp((s - h) / a)
    bimoment = a * a * (t0 + t1 * s) - left - right
    return TorsionValues(twist + left + right, pure + (right - left) / a, bimoment, pure + a * a * t1)


def twist(
    length: float, supports: Sequence[Support], loads: Sequence[tuple[int, Load, float]], parts: int, a: float
) -> Torsion:
    """Solve for `loads`, each with its part and its lever arm. At least one of `supports` must hold twist."""
    held = {support.x: support.kind for support in supports if support.kind != "free"}
    ends = {x for _, load, _ in loads for x in (load.x1, load.x2)[: 1 + (load.form == "line")]}
    breaks = np.array(sorted({0.0, length, *held, *ends}))
    count = len(breaks) - 1
    h = np.diff(breaks)
    constants = np.zeros((parts, count, 6))
    point_torques = np.zeros((parts, count + 1))
    for part, load, arm in loads:
        first, last = breaks.searchsorted([load.x1, load.x2])
        if load.form == "line":
            rate = (load.size2 - load.size) / (load.x2 - load.x1)
            constants[part, first:last, 4] += arm * (load.size + rate * (breaks[first:last] - load.x1))
            constants[part, first:last, 5] += arm * rate
        else:
            point_torques[part, first] += arm * load.size

    # [quantity, constant, piece, end]: what a unit of each constant gives at each end of each piece.
    unit = np.array(_values(np.eye(6)[:, :, None, None], h[:, None] * [0.0, 1.0], h[:, None], a))
    free = 4 if a else 2
    matrix = np.zeros((free * count, count, free))
    known = np.zeros((free * count, parts))
    row = 0
    for node, x in enumerate(breaks):
        sides = _sides(node, count)
        for quantity, chosen in _conditions(held.get(x, "free"), sides, warps=a > 0):
            for piece, end, sign in chosen:
                matrix[row, piece] = sign * unit[quantity, :free, piece, end]
                known[row] -= sign * constants[:, piece] @ unit[quantity, :, piece, end]
            if quantity == _TORQUE:
                known[row] -= point_torques[:, node]
            row += 1
    constants[:, :, :free] = np.linalg.solve(matrix.reshape(row, row), known).T.reshape(parts, count, free)

    reactions = np.zeros((parts, len(supports)))
    for column, support in enumerate(supports):
        if support.kind != "free":
            node = int(breaks.searchsorted(support.x))
            jump = sum(sign * constants[:, p] @ unit[_TORQUE, :, p, end] for p, end, sign in _sides(node, count))
            reactions[:, column] = jump + point_torques[:, node]
    return Torsion(breaks, a, constants, reactions)


_Side = tuple[int, int, int]  # a piece, which end of it, and its sign in a jump


def _sides(node: int, pieces: int) -> list[_Side]:
    return [side for side in ((node - 1, 1, -1), (node, 0, 1)) if 0 <= side[0] < pieces]


def _conditions(kind: str, sides: list[_Side], *, warps: bool) -> list[tuple[int, list[_Side]]]:
    """At a node, each of twist and warping is either held, or continuous with its force in balance."""
    pairs = [(_TWIST, _TORQUE, kind != "free"), (_ST_VENANT, _BIMOMENT, kind == "fixed")][: 1 + warps]
    conditions = []
    for movement, force, is_held in pairs:
        if is_held:
            conditions += [(movement, [side]) for side in sides]
        else:
            conditions += [(force, sides), (movement, sides)][: len(sides)]
    return conditions
