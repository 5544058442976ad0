"""Choosing the sizes of a plate that the job leaves open."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, Values
from shapecheck.members.plates.checks import LoadedPlate, Sizes
from shapecheck.members.plates.reading import SLACK
from shapecheck.units import LENGTH, System

_MM = LENGTH.size("si")
_LARGEST = 160.0  # inches


class Practice(NamedTuple):
    """The sizes that are drawn, in inches."""

    plan_step: float
    thickness_step: float
    least_thickness: float
    room: float  # on each side of a column, for anchor rods and welds
    least_bearing: float  # of a beam

    def up(self, size: Values | float) -> Values:
        return np.asarray(np.ceil(size / self.plan_step - SLACK) * self.plan_step)

    def down(self, size: Values | float) -> Values:
        return np.asarray(np.floor(size / self.plan_step + SLACK) * self.plan_step)


PRACTICE: dict[System, Practice] = {
    "us": Practice(plan_step=1.0, thickness_step=0.125, least_thickness=0.5, room=3.0, least_bearing=4.0),
    "si": Practice(10 * _MM, 5 * _MM, 15 * _MM, 75 * _MM, 100 * _MM),
}


class Side(NamedTuple):
    """What N or B may be, by shape. As a plate grows, both of its sides exceed their `core` by the same length."""

    least: Values
    most: Values
    core: Values | float = 0.0

    @classmethod
    def fixed(cls, size: Values | float, count: int) -> Side:
        sizes = np.full((count, 1), size)
        return cls(sizes, sizes)


def design(plate: LoadedPlate, N: Side, B: Side, t: Values | float | None, target: float) -> Sizes:
    """The smallest plate whose ratios are at most `target`; or else the nearest to that. A `t` that is given stays."""
    practice = PRACTICE[plate.basis.units]
    along_N, along_B = N.least, B.least
    if (N.least < N.most).any() or (B.least < B.most).any():
        along_N, along_B = _Plan(plate, t, target).smallest(N, B)
    if t is None:
        _, t_min = plate.needs(along_N, along_B)
        steps = np.ceil(t_min.value / target / practice.thickness_step)
        t = np.maximum(steps * practice.thickness_step, practice.least_thickness)
    return Sizes(along_N, along_B, np.full(along_N.shape, t))


class _Plan:
    def __init__(self, plate: LoadedPlate, t: Values | float | None, target: float) -> None:
        self._plate = plate
        self._t = np.inf if t is None else t
        self._target = target
        self._practice = PRACTICE[plate.basis.units]

    def smallest(self, N: Side, B: Side) -> tuple[Values, Values]:
        Pc, t_min = self._plate.needs(N.least, B.least)
        if (self._bears(Pc) & self._is_thick_enough(t_min)).all():
            return N.least, B.least
        growth = self._steps_up_to(self._most_growth(N, B, Pc))
        along_N, along_B = self._first_best(
            *(np.clip(self._practice.up(side.core + growth), side.least, side.most) for side in (N, B))
        )
        # One side may have grown to no purpose, as where the pedestal limits the other.
        along_B = self._first_best(along_N, B.least + self._steps_up_to(along_B - B.least))[1]
        along_N = self._first_best(N.least + self._steps_up_to(along_N - N.least), along_B)[0]
        return along_N, along_B

    def _bears(self, Pc: Term) -> Mask:
        return self._plate.force.value <= self._target * Pc.value

    def _is_thick_enough(self, t_min: Term) -> Mask:
        return t_min.value <= self._target * self._t

    def _most_growth(self, N: Side, B: Side, Pc: Term) -> Values:
        """Enough for one side to make up the area, even as a pedestal's gain is lost. `Pc` is the least plate's."""
        times = np.fmax(2 * self._plate.force.value / Pc.value / self._target, 2.0)
        most: Values = np.fmin(times * np.maximum(N.least, B.least), _LARGEST)
        return most

    def _steps_up_to(self, most: Values) -> Values:
        step = self._practice.plan_step
        steps: Values = np.arange(np.ceil(np.nan_to_num(most).max() / step) + 1) * step
        return np.minimum(steps, most)

    def _first_best(self, N: Values, B: Values) -> tuple[Values, Values]:
        """By shape, the first plate that passes; or else the first whose concrete does; or else the strongest."""
        N, B = np.broadcast_arrays(N, B)
        Pc, t_min = self._plate.needs(N, B)
        bears = self._bears(Pc)
        passes = bears & self._is_thick_enough(t_min)
        strongest = Pc.value >= Pc.value.max(axis=1, keepdims=True) * (1 - SLACK)
        chosen = np.select([passes, bears, strongest], [3, 2, 1]).argmax(axis=1, keepdims=True)
        return np.take_along_axis(N, chosen, axis=1), np.take_along_axis(B, chosen, axis=1)
