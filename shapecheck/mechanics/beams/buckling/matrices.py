"""The stiffness and geometric matrices of a mesh.

Each term of the energy is an intensity along the beam, such as Mx, times a quadratic form in the movements and their
derivatives. The matrices are banded, and are held as [column, distance below the diagonal]: transposed, that is the
form that LAPACK takes.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.buckling.mesh import PHI, Mesh, U, V, nearest
from shapecheck.mechanics.beams.buckling.model import Actions, BucklingModel, Hold, ThinWalledSection
from shapecheck.mechanics.beams.piecewise import Floats, Ints

# Four Gauss points on 0 to 1. They are exact for a cubic moment, which is the most that a trapezoid of load gives.
_INNER = np.sqrt(3 / 7 - 2 / 7 * np.sqrt(6 / 5))
_OUTER = np.sqrt(3 / 7 + 2 / 7 * np.sqrt(6 / 5))
_STATIONS = (1 + np.array([-_OUTER, -_INNER, _INNER, _OUTER])) / 2
_WEIGHTS = (18 + np.sqrt(30) * np.array([-1, 1, 1, -1])) / 72


class _Strain(NamedTuple):
    derivative: int
    movement: int


_u1 = _Strain(1, U)
_u2 = _Strain(2, U)
_v1 = _Strain(1, V)
_v2 = _Strain(2, V)
_phi = _Strain(0, PHI)
_phi1 = _Strain(1, PHI)
_phi2 = _Strain(2, PHI)

_Form = Mapping[tuple[_Strain, _Strain], float]


def _energy(s: ThinWalledSection) -> dict[str, _Form]:
    """By what it is proportional to, the coefficient of each product of two strains."""
    return {
        "stiffness": {
            (_u2, _u2): s.E * s.Iy,
            (_u2, _v2): 2 * s.E * s.Ixy,
            (_v2, _v2): s.E * s.Ix,
            (_phi2, _phi2): s.E * s.Cw,
            (_phi1, _phi1): s.G * s.J,
        },
        "Mx": {(_u2, _phi): 2, (_phi1, _phi1): s.beta_x},
        "My": {(_v2, _phi): -2, (_phi1, _phi1): s.beta_y},
        "P": {
            (_u1, _u1): -1,
            (_v1, _v1): -1,
            (_phi1, _phi1): -s.ro_squared,
            (_u1, _phi1): -2 * s.yc,
            (_v1, _phi1): 2 * s.xc,
        },
        "tipping": {(_phi, _phi): -1},
    }


def _energy_of_a_spring(spring: Hold) -> _Form:
    """Of one that runs all along. Sideways it is a shear panel, which resists the slope u′ + a·φ′."""
    k = spring.stiffness
    if spring.movement == "twist":
        return {(_phi, _phi): k}
    return {(_u1, _u1): k, (_u1, _phi1): 2 * k * spring.height, (_phi1, _phi1): k * spring.height**2}


@lru_cache(maxsize=256)
def _forms(section: ThinWalledSection, springs: tuple[Hold, ...], names: tuple[str, ...], movements: int) -> Floats:
    """[name, strain, strain]: those terms of the energy as symmetric matrices. The first is the stiffness."""
    energy = _energy(section)
    terms = [*enumerate(energy[name] for name in names), *((0, _energy_of_a_spring(spring)) for spring in springs)]
    forms = np.zeros((len(names), 3, 3, 3, 3))
    for number, term in terms:
        for (one, other), coefficient in term.items():
            forms[(number, *one, *other)] += coefficient / 2
            forms[(number, *other, *one)] += coefficient / 2
    return forms[:, :, :movements, :, :movements].reshape(len(names), 3 * movements, 3 * movements)


class Matrices:
    def __init__(self, model: BucklingModel, mesh: Mesh) -> None:
        self.mesh = mesh
        elements = len(mesh.nodes) - 1
        movements = mesh.bases.shape[2]
        self._per_node = 2 * movements
        intensities = _intensities(model.actions, mesh.positions(_STATIONS))
        springs = [hold for hold in model.holds if not hold.is_rigid]
        all_along = tuple(spring for spring in springs if spring.x is None)
        forms = _forms(model.section, all_along, ("stiffness", *intensities), movements)

        strains = mesh.interpolation(_STATIONS).reshape(elements, len(_STATIONS), 3 * movements, -1)
        weighted = strains.swapaxes(2, 3) * (mesh.lengths[:, None] * _WEIGHTS)[:, :, None, None]
        at_stations = weighted[:, None] @ forms[:, None] @ strains[:, None]  # [element, name, station, row, column]
        in_bands = _as_bands(at_stations)  # [element, name, station, entry]

        self.stiffness = self._assembled(in_bands[:, :1].sum(axis=2))[0]
        is_gone = ~mesh.bases.any(axis=2).ravel()
        self.stiffness[is_gone, 0] = 1.0  # such a freedom is coupled to nothing, and only has to keep K regular
        for spring in springs:
            if spring.x is not None:
                self._add_spring(spring, nearest(mesh.nodes.tolist(), spring.x))

        self._per_unit = in_bands[:, 1:].reshape(elements, -1, in_bands.shape[-1])  # [element, name and station, entry]
        self._intensities = np.concatenate(list(intensities.values()), axis=2)  # [part, element, name and station]
        self._point_tipping = _point_tipping(model.actions, mesh)

    def geometric(self, weights: Floats) -> Floats:
        """[state, column, distance below the diagonal] for `weights` [state, part]."""
        parts, elements, _ = self._intensities.shape
        intensities = (weights @ self._intensities.reshape(parts, -1)).reshape(len(weights), elements, -1)
        bands = self._assembled(intensities.swapaxes(0, 1) @ self._per_unit)
        if self._point_tipping is not None:
            bands[:, PHI :: self._per_node, 0] -= weights @ self._point_tipping
        return bands

    def _add_spring(self, spring: Hold, node: int) -> None:
        basis = self.mesh.bases[node, 0]
        stretch = basis[PHI] if spring.movement == "twist" else basis[U] + spring.height * basis[PHI]  # [freedom]
        for column, of_column in enumerate(stretch):
            below = spring.stiffness * of_column * stretch[column:]
            self.stiffness[node * self._per_node + column, : len(below)] += below

    def _assembled(self, of_elements: Floats) -> Floats:
        """From bands [element, matrix, entry]. An element's first columns are its start's, and the rest its end's."""
        elements, count, _ = of_elements.shape
        by_end = of_elements.reshape(elements, count, 2, -1).swapaxes(0, 1)  # [matrix, element, end, entry]
        bands = np.zeros((count, elements + 1, by_end.shape[3]))
        bands[:, :-1] = by_end[:, :, 0]
        bands[:, 1:] += by_end[:, :, 1]
        return bands.reshape(count, -1, 2 * self._per_node)


def _as_bands(matrices: Floats) -> Floats:
    """From [..., row, column] to [..., entry], where the entries run down from the diagonal in each column in turn."""
    entries, is_inside = _band_entries(matrices.shape[-1])
    bands: Floats = matrices.reshape(*matrices.shape[:-2], -1).take(entries, axis=-1) * is_inside
    return bands


@cache
def _band_entries(size: int) -> tuple[Ints, Floats]:
    column, distance = np.divmod(np.arange(size * size), size)
    is_inside = column + distance < size
    return np.where(is_inside, (column + distance) * size + column, 0), is_inside.astype(np.float64)


def _intensities(actions: Actions, positions: Floats) -> dict[str, Floats]:
    """[part, element, station] of each term of the energy that the beam has."""
    shape = (actions.parts, *positions.shape)
    moments = {"Mx": actions.Mx, "My": actions.My}
    intensities = {name: curve.at(positions.ravel()).reshape(shape) for name, curve in moments.items() if curve}
    if actions.P is not None:
        intensities["P"] = np.broadcast_to(actions.P[:, None, None], shape)
    if line_loads := [(part, load, arm) for part, load, arm in actions.tipping if load.form == "line"]:
        intensities["tipping"] = np.zeros(shape)
        for part, load, arm in line_loads:
            is_under = (load.x1 <= positions) & (positions <= load.x2)
            intensities["tipping"][part] += is_under * arm * (load.size + load.rate * (positions - load.x1))
    return intensities


def _point_tipping(actions: Actions, mesh: Mesh) -> Floats | None:
    """[part, node]: the point loads there, each times its arm. They tip nothing where twist is held."""
    point_loads = [(part, load, arm) for part, load, arm in actions.tipping if load.form == "point"]
    if not point_loads:
        return None
    tipping = np.zeros((actions.parts, len(mesh.nodes)))
    nodes = mesh.nodes.tolist()
    for part, load, arm in point_loads:
        tipping[part, nearest(nodes, load.x1)] += arm * load.size
    return tipping * mesh.bases[:, 0, PHI, PHI]
