"""Gathering the properties of a body."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.plastic import (
    Profile,
    first_yield_moment,
    free_plastic_moment,
    free_yield_moment,
    plastic_hinge,
)
from shapecheck.mechanics.sections.records import Properties, SectorialPoint


class _Bending(NamedTuple):
    """About one axis."""

    level: float  # of the plastic neutral axis, from the centroid
    Z: float
    S_high: float | None = None
    S_low: float | None = None
    S: float | None = None
    shape_factor: float | None = None
    MY: float | None = None
    MP: float | None = None
    MY_free: float | None = None
    MP_free: float | None = None
    needs_holding: bool = False


def section_properties(body: Body, walls: ThinWall | None) -> tuple[Properties, bool]:
    """Also whether the section would bend sideways under a moment about x or y alone."""
    inertia = body.inertia
    strength = relative_strength(body)
    x = _bending(body, strength, 1j, inertia.Ix)
    y = _bending(body, strength, 1, inertia.Iy)
    found = Properties(
        A=inertia.A,
        centroid=inertia.centroid,
        Ix=inertia.Ix,
        Iy=inertia.Iy,
        Ixy=inertia.Ixy,
        I1=inertia.I1,
        I2=inertia.I2,
        theta=inertia.theta,
        rx=math.sqrt(inertia.Ix / inertia.A),
        ry=math.sqrt(inertia.Iy / inertia.A),
        Sx=x.S,
        Sx_top=x.S_high,
        Sx_bottom=x.S_low,
        Sy=y.S,
        Sy_left=y.S_low,
        Sy_right=y.S_high,
        plastic_center=body.tidy(inertia.centroid + complex(y.level, x.level)),
        Zx=x.Z,
        Zy=y.Z,
        shape_factor_x=x.shape_factor,
        shape_factor_y=y.shape_factor,
        MYx=x.MY,
        MYy=y.MY,
        MPx=x.MP,
        MPy=y.MP,
        MYx_free=x.MY_free,
        MYy_free=y.MY_free,
        MPx_free=x.MP_free,
        MPy_free=y.MP_free,
        **({} if walls is None else _torsion(walls)),
    )
    return found, x.needs_holding or y.needs_holding


def _torsion(walls: ThinWall) -> dict[str, Any]:
    theta = walls.body.inertia.theta
    return {
        "shear_center": walls.shear_center,
        "cells": walls.network.cells,
        "J": walls.J,
        "Cw": walls.Cw,
        "omega_max": walls.omega_max,
        "Avx": walls.shear_area(1),
        "Avy": walls.shear_area(1j),
        "beta_x": walls.monosymmetry(0),
        "beta_y": walls.monosymmetry(90),
        "beta_1": walls.monosymmetry(theta),
        "beta_2": walls.monosymmetry(theta + 90),
    }


def sectorial_points(walls: ThinWall) -> tuple[SectorialPoint, ...]:
    """The sectorial coordinate at every node."""
    network = walls.network
    edges = walls.body.edges
    found: dict[int, tuple[complex, float]] = {}
    small = edges.hair * edges.size
    at_ends = (walls.omega @ walls.rule.to_ends).T.tolist()
    for nodes, points, values in ((network.head, edges.end, at_ends[1]), (network.tail, edges.start, at_ends[0])):
        found.update(zip(nodes.tolist(), zip(points.tolist(), values, strict=True), strict=True))
    return tuple(SectorialPoint(at, omega if abs(omega) > small else 0.0) for _, (at, omega) in sorted(found.items()))


def relative_strength(body: Body) -> Floats:
    """Each edge's yield stress over the reference material's, so that M_P is always Z times that material's Fy."""
    return np.ones(len(body.edges)) if body.Fy is None or body.reference.Fy is None else body.Fy / body.reference.Fy


def _bending(body: Body, strength: Floats, up: complex, inertia: float) -> _Bending:
    profile = Profile.of(body, up)
    if profile.top - profile.bottom <= 4 * profile.hair or inertia == 0:
        return _Bending(0.0, 0.0)
    hinge = plastic_hinge(profile, strength)
    S_high = inertia / profile.top
    S_low = inertia / -profile.bottom
    held = bool(body.inertia.Ixy) or abs(hinge.holding) > 1e-5 * hinge.moment
    found = _Bending(hinge.level, hinge.moment, S_high, S_low, min(S_high, S_low), needs_holding=held)
    if body.Fy is None or (Fy := body.reference.Fy) is None:
        return found if body.mixed else found._replace(shape_factor=hinge.moment / min(S_high, S_low))
    at_yield = first_yield_moment(profile, inertia, strength)
    found = found._replace(shape_factor=hinge.moment / at_yield, MY=Fy * at_yield, MP=Fy * hinge.moment)
    if not held:
        return found._replace(MY_free=found.MY, MP_free=found.MP)
    if body.inertia.flat:
        return found
    return found._replace(MY_free=free_yield_moment(body, up, body.Fy), MP_free=free_plastic_moment(body, up, body.Fy))
