"""Non-uniform torsion: E·Cw·θ'''' − G·J·θ'' = t, solved exactly between the points where the torque changes.

On a piece of length h, under a distributed torque t = t0 + t1·s,

    G·J·θ = c0 + c1·s + c2·exp(−s/a) + c3·exp(−(h − s)/a) − t0·s²/2 − t1·s³/6

where a = √(E·Cw/(G·J)). Decaying exponentials, unlike cosh and sinh, stay accurate however long the piece is. The
constants c0 to c3 of all the pieces follow from the conditions at the breaks between them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.loading import Restraint, ScaledLoad, Support
from shapecheck.mechanics.beams.piecewise import Floats

_TWIST, _ST_VENANT, _BIMOMENT, _TORQUE = range(4)  # the fields of TorsionValues
_CONSTANTS = 6  # of a piece: c0 to c3, t0 and t1
_T0 = 4
_T1 = 5
_START, _END = range(2)  # of a piece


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
    constants: Floats  # [curve, piece, constant]: c0 to c3, t0 and t1
    reactions: Floats  # [curve, support]: the torque that each support takes

    def mixed(self, weights: Floats) -> Torsion:
        """Weighted sums of these solutions. `weights` is [new curve, curve]."""
        return Torsion(self.breaks, self.a, np.tensordot(weights, self.constants, 1), weights @ self.reactions)

    def rates(self, x: float) -> Floats:
        """G·J times each curve's rate of twist just after `x`."""
        next_break = self.breaks[self.breaks.searchsorted(x, side="right")]
        values = self.on(np.array([x, next_break]), t=np.zeros(1))
        return values.st_venant[:, 0, 0]

    def at(self, x: float, *, before: bool = False) -> TorsionValues:
        """Values [curve, 1]. At a jump, the value just after it, or else just `before`."""
        piece = int(self.breaks[1:-1].searchsorted(x, side="left" if before else "right"))
        start, end = self.breaks[piece : piece + 2]
        constants = self.constants[:, piece].T[:, :, None]  # [constant, curve, 1]
        return _values(constants, x - start, end - start, self.a)

    def on(self, breaks: Floats, t: Floats) -> TorsionValues:
        """Values at `t` [curve, piece, station] along the pieces of `breaks`, none of which may straddle ours."""
        middles = (breaks[:-1] + breaks[1:]) / 2
        piece = self.breaks[1:-1].searchsorted(middles)
        start = self.breaks[piece, None]
        end = self.breaks[piece + 1, None]
        x = breaks[:-1, None] * (1 - t) + breaks[1:, None] * t
        constants = np.moveaxis(self.constants[:, piece, :, None], 2, 0)  # [constant, curve, piece, 1]
        return _values(constants, x - start, end - start, self.a)


def _values(constants: Floats, s: Floats, h: Floats, a: float) -> TorsionValues:
    """The solution at a distance `s` along a piece of length `h`."""
    c0, c1, c2, c3, t0, t1 = constants
    # The polynomial terms alone are the solution for a shaft, which does not warp.
    shaft_twist = c0 + s * (c1 - s * (t0 / 2 + s * t1 / 6))
    shaft_torque = c1 - s * (t0 + s * t1 / 2)
    if a == 0:
        return TorsionValues(shaft_twist, shaft_torque, np.zeros_like(shaft_torque), shaft_torque)

    from_start = c2 * np.exp(-s / a)
    from_end = c3 * np.exp((s - h) / a)
    return TorsionValues(
        GJ_twist=shaft_twist + from_start + from_end,
        st_venant=shaft_torque + (from_end - from_start) / a,
        bimoment=a * a * (t0 + t1 * s) - from_start - from_end,
        torque=shaft_torque + a * a * t1,
    )


class _Side(NamedTuple):
    """One side of a break."""

    piece: int
    end: int  # of that piece
    sign: int  # in a jump across the break: the value after it, less that before


class _Condition(NamedTuple):
    """The signed sum of a quantity over these sides is zero, but for any torque applied there."""

    quantity: int
    sides: list[_Side]


def twist(length: float, supports: Sequence[Support], loads: Sequence[ScaledLoad], parts: int, a: float) -> Torsion:
    """Solve for `loads`, each with its part and its lever arm. At least one of `supports` must hold twist."""
    restraints: dict[float, Restraint] = {x: kind for x, kind in supports if kind != "free"}
    load_starts = {load.x1 for _, load, _ in loads}
    load_ends = {load.x2 for _, load, _ in loads if load.form == "line"}
    breaks = np.array(sorted({0.0, length, *restraints, *load_starts, *load_ends}))
    constants, point_torques = _applied_torques(breaks, loads, parts)

    # [quantity, constant, piece, end]: what a unit of each constant gives at each end of each piece.
    h = np.diff(breaks)[:, None]
    unit_constants = np.eye(_CONSTANTS)[:, :, None, None]
    influence = np.array(_values(unit_constants, h * [0.0, 1.0], h, a))

    # There is an equation for each condition. Without warping, c2 and c3 stay zero.
    pieces = len(breaks) - 1
    unknowns = 4 if a else 2  # of each piece
    matrix = np.zeros((unknowns * pieces, pieces, unknowns))  # [equation, piece, constant]
    right_side = np.zeros((unknowns * pieces, parts))  # [equation, part]
    equation = 0
    for index, x in enumerate(breaks):
        for quantity, sides in _conditions(restraints.get(x, "free"), _sides(index, pieces), warps=a > 0):
            for piece, end, sign in sides:
                matrix[equation, piece] = sign * influence[quantity, :unknowns, piece, end]
                right_side[equation] -= sign * constants[:, piece] @ influence[quantity, :, piece, end]
            if quantity == _TORQUE:
                right_side[equation] -= point_torques[:, index]
            equation += 1
    solution = np.linalg.solve(matrix.reshape(len(matrix), -1), right_side)
    constants[:, :, :unknowns] = solution.T.reshape(parts, pieces, unknowns)

    reactions = np.zeros((parts, len(supports)))
    for column, support in enumerate(supports):
        if support.kind != "free":
            index = int(breaks.searchsorted(support.x))
            reactions[:, column] = _torque_jump(constants, influence, _sides(index, pieces)) + point_torques[:, index]
    return Torsion(breaks, a, constants, reactions)


def _applied_torques(breaks: Floats, loads: Sequence[ScaledLoad], parts: int) -> tuple[Floats, Floats]:
    """The constants [part, piece, constant] with only t0 and t1 filled in, and the point torques [part, break]."""
    constants = np.zeros((parts, len(breaks) - 1, _CONSTANTS))
    point_torques = np.zeros((parts, len(breaks)))
    for part, load, arm in loads:
        first, last = breaks.searchsorted([load.x1, load.x2])
        if load.form == "line":
            constants[part, first:last, _T0] += arm * (load.size + load.rate * (breaks[first:last] - load.x1))
            constants[part, first:last, _T1] += arm * load.rate
        else:
            point_torques[part, first] += arm * load.size
    return constants, point_torques


def _sides(break_index: int, pieces: int) -> list[_Side]:
    """A break at an end of the beam has only one."""
    before = _Side(break_index - 1, _END, sign=-1)
    after = _Side(break_index, _START, sign=1)
    return [side for side in (before, after) if 0 <= side.piece < pieces]


def _conditions(restraint: Restraint, sides: list[_Side], *, warps: bool) -> list[_Condition]:
    """Those at one break. Warping goes as the rate of twist, so to hold it is to hold the St Venant torque at zero."""
    conditions = _held_or_continuous(_TWIST, _TORQUE, sides, is_held=restraint != "free")
    if warps:
        conditions += _held_or_continuous(_ST_VENANT, _BIMOMENT, sides, is_held=restraint == "fixed")
    return conditions


def _held_or_continuous(movement: int, force: int, sides: list[_Side], *, is_held: bool) -> list[_Condition]:
    """A movement is either zero on each side of a break, or the same on both with its force in balance."""
    if is_held:
        return [_Condition(movement, [side]) for side in sides]
    if len(sides) == 1:
        return [_Condition(force, sides)]
    return [_Condition(force, sides), _Condition(movement, sides)]


def _torque_jump(constants: Floats, influence: Floats, sides: list[_Side]) -> Floats:
    """[part]: the torque just after a break, less that just before."""
    jump = np.zeros(len(constants))
    for piece, end, sign in sides:
        jump += sign * constants[:, piece] @ influence[_TORQUE, :, piece, end]
    return jump
