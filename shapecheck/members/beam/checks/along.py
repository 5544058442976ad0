"""The forces along one bay of a beam that twists, and where some measure of them is greatest."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from shapecheck.calc import Values
from shapecheck.mechanics.beams.analysis import Analysis, BayStates
from shapecheck.mechanics.beams.piecewise import Piecewise, climb
from shapecheck.mechanics.beams.torsion import Torsion

Forces = dict[str, Values]
"""By name: GJ_twist; B, Ts and Tw; Mx, Vy, My and Vx where they are asked for; and x at a peak."""


class Summits(NamedTuple):
    """[state, piece]: the greatest of some measure, and all the forces where it stands."""

    size: Values
    forces: Forces


class AlongBay:
    """In each of the bay's states."""

    def __init__(self, analysis: Analysis, torsion: Torsion, bay: BayStates, *, with_bending: bool) -> None:
        self._breaks = analysis.breaks[bay.pieces.start : bay.pieces.stop + 1]
        self._state_count = len(bay.weights)
        self._torsion = torsion.mixed(bay.weights)
        curves = _bending_curves(analysis) if with_bending else {}
        self._bending = {name: of_parts.mixed(bay.weights, bay.pieces) for name, of_parts in curves.items()}

    def summits(self, measure: Callable[[Forces], Values]) -> Summits:
        t = climb(lambda t: measure(self._at(t)), self._state_count, len(self._breaks) - 1)
        forces = self._at(t)
        forces["x"] = self._breaks[:-1, None] * (1 - t) + self._breaks[1:, None] * t
        return Summits(measure(forces)[:, :, 0], {name: values[:, :, 0] for name, values in forces.items()})

    def _at(self, t: Values) -> Forces:
        """`t` runs from 0 to 1 along each piece."""
        torsion = self._torsion.on(self._breaks, t)
        forces = {"GJ_twist": torsion.GJ_twist, "B": torsion.bimoment, "Ts": torsion.st_venant, "Tw": torsion.warping}
        return forces | {name: curve.on(t) for name, curve in self._bending.items()}


def _bending_curves(analysis: Analysis) -> Mapping[str, Piecewise]:
    curves = {"Mx": analysis.major.moment, "Vy": analysis.major.shear}
    if analysis.minor is not None:
        curves |= {"My": analysis.minor.moment, "Vx": analysis.minor.shear}
    return curves
