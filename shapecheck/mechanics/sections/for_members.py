"""The section properties that member checks need, from the general solvers. Imports nothing heavier than numpy."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.errors import InputError
from shapecheck.mechanics.sections.centerline.network import join_walls
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry import layouts
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import turn
from shapecheck.mechanics.sections.geometry.layouts import SectionLayout
from shapecheck.mechanics.sections.plastic import Profile, plastic_hinge
from shapecheck.mechanics.sections.rolled import layout_of

_STATIONS = 9  # along each wall between joints


@dataclass(frozen=True)
class WallPoint:
    """A point on a centerline. Flows are positive along the wall: a web's runs downward."""

    part: str
    x: float  # from the centroid
    y: float
    t: float
    omega: float  # the sectorial coordinate about the shear center, counter-clockwise positive
    Sw: float  # the warping statical moment
    qx: float  # the shear flow under Vx = 1
    qy: float  # the shear flow under Vy = 1


@dataclass(frozen=True)
class Warping:
    """By centerline theory."""

    J: float
    Cw: float
    centroid: tuple[float, float]
    shear_center: tuple[float, float]
    omega_max: float  # the normalized warping function, Wno
    Sw_max: float
    Sw_over_t_max: float
    points: tuple[WallPoint, ...]


@dataclass(frozen=True)
class WeldedProperties:
    """Exact for three plates. Heights are from the bottom face."""

    d: float
    A: float
    y_centroid: float
    Ix: float
    Iy: float
    Sx_top: float
    Sx_bottom: float
    Sy: float
    Zx: float
    Zy: float
    y_plastic: float
    warping: Warping


@lru_cache(maxsize=256)
def welded_i(top: tuple[float, float], web: tuple[float, float], bottom: tuple[float, float]) -> WeldedProperties:
    """Each plate is its width and thickness; the web's width is its clear height."""
    bf_top, tf_top = top
    h, tw = web
    bf_bottom, tf_bottom = bottom
    d = tf_top + h + tf_bottom
    layout = layouts.unequal_i(d, bf_top, tf_top, bf_bottom, tf_bottom, tw)

    body = Body.of_solids(layout.solids)
    inertia = body.inertia
    y = inertia.centroid.imag
    about_x = Profile.of(body, up=1j)
    about_y = Profile.of(body, up=1)
    unit_strength = np.ones(len(body.edges))  # so that the plastic moment is Z
    hinge_x = plastic_hinge(about_x, unit_strength)
    hinge_y = plastic_hinge(about_y, unit_strength)
    return WeldedProperties(
        d=d,
        A=inertia.A,
        y_centroid=y,
        Ix=inertia.Ix,
        Iy=inertia.Iy,
        Sx_top=inertia.Ix / (d - y),
        Sx_bottom=inertia.Ix / y,
        Sy=inertia.Iy / about_y.top,
        Zx=hinge_x.moment,
        Zy=hinge_y.moment,
        y_plastic=y + hinge_x.level,
        warping=_warping(layout),
    )


def warping_properties(shape: Shape) -> Warping:
    """For any shape with connected walls: not a double angle or a rod."""
    layout = layout_of(shape)
    if shape.type == "2L" or not layout.walls:
        raise InputError.of(f"{shape.name} is not one thin-walled piece.", "Take its torsion properties from a table.")
    return _warping(layout)


def monosymmetry(shape: Shape) -> complex:
    """As a vector, which points from the smaller flange to the larger. A double angle is taken as a tee."""
    p = shape.properties
    layout = layouts.tee(p["d"], 2 * p["b"], p["t"], 2 * p["t"]) if shape.type == "2L" else layout_of(shape)
    walls = ThinWall(join_walls(layout.walls, trusted=True))
    major = walls.body.inertia.theta
    # The solver's constant about a principal axis is measured a quarter turn on from it, toward the smaller flange.
    return -sum((walls.monosymmetry(axis) or 0.0) * turn(axis + 90) for axis in (major, major + 90))


def _warping(layout: SectionLayout) -> Warping:
    network = join_walls(layout.walls, trusted=True)
    walls = ThinWall(network)
    centroid = network.body.inertia.centroid
    return Warping(
        J=walls.J,
        Cw=walls.Cw,
        centroid=(centroid.real, centroid.imag),
        shear_center=(walls.shear_center.real, walls.shear_center.imag),
        omega_max=walls.omega_max,
        Sw_max=walls.largest(walls.Sw),
        Sw_over_t_max=walls.largest(walls.Sw / network.t[:, None]),
        points=_wall_points(walls),
    )


def _wall_points(walls: ThinWall) -> tuple[WallPoint, ...]:
    body = walls.body
    u = np.tile(np.linspace(0, 1, _STATIONS), (len(body.edges), 1))  # [edge, station]
    z = body.edges.column.at(u) - body.inertia.centroid
    t = np.broadcast_to(walls.network.t[:, None], u.shape)
    omega = walls.rule.interpolate(walls.omega, u)
    Sw = walls.rule.interpolate(walls.Sw, u)
    qx = walls.rule.interpolate(walls.shear_flow(1), u)
    qy = walls.rule.interpolate(walls.shear_flow(1j), u)

    table = np.stack([z.real, z.imag, t, omega, Sw, qx, qy], axis=-1).tolist()  # [edge, station, field of WallPoint]
    points = []
    for part, stations in zip(body.part, table, strict=True):
        points += [WallPoint(body.names[part], *station) for station in stations]
    return tuple(points)
