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

_NEGLIGIBLE_HOLDING = 1e-5  # of the plastic moment


class _Bending(NamedTuple):
    """The properties about one axis. One that the section or its materials cannot give is None."""

    level: float  # of the plastic neutral axis, from the centroid
    Z: float
    S_high: float | None = None  # to the top, or to the right
    S_low: float | None = None
    S: float | None = None
    shape_factor: float | None = None
    MY: float | None = None
    MP: float | None = None
    MY_free: float | None = None
    MP_free: float | None = None
    needs_holding: bool = False  # to keep it from bending sideways


def section_properties(body: Body, walls: ThinWall | None) -> tuple[Properties, bool]:
    """Also whether the section would bend sideways under a moment about x or y alone."""
    inertia = body.inertia
    strength = relative_strength(body)
    x = _bending(body, strength, 1j, inertia.Ix)
    y = _bending(body, strength, 1, inertia.Iy)
    properties = Properties(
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
    return properties, x.needs_holding or y.needs_holding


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
    omega_at_start, omega_at_end = (walls.omega @ walls.rule.to_ends).T
    nodes = np.concatenate([network.head, network.tail]).tolist()
    points = np.concatenate([edges.end, edges.start]).tolist()
    omegas = np.concatenate([omega_at_end, omega_at_start]).tolist()

    small = edges.hair * edges.size
    by_node = {}
    for node, point, omega in zip(nodes, points, omegas, strict=True):
        by_node[node] = SectorialPoint(point, omega if abs(omega) > small else 0.0)
    return tuple(by_node[node] for node in sorted(by_node))


def relative_strength(body: Body) -> Floats:
    """Each edge's yield stress over the reference material's, so that M_P is always Z times that material's Fy."""
    if body.Fy is None or body.reference.Fy is None:
        return np.ones(len(body.edges))
    return body.Fy / body.reference.Fy


def _bending(body: Body, strength: Floats, up: complex, inertia: float) -> _Bending:
    """About the axis square to `up`. The `strength` is relative, so the moments that it gives are section moduli."""
    profile = Profile.of(body, up)
    if profile.top - profile.bottom <= 4 * profile.hair or inertia == 0:
        return _Bending(level=0.0, Z=0.0)

    hinge = plastic_hinge(profile, strength)
    Z = hinge.moment
    S_high = inertia / profile.top
    S_low = inertia / -profile.bottom
    S = min(S_high, S_low)
    needs_holding = bool(body.inertia.Ixy) or abs(hinge.holding) > _NEGLIGIBLE_HOLDING * Z
    bending = _Bending(hinge.level, Z, S_high, S_low, S, needs_holding=needs_holding)

    Fy = body.reference.Fy
    if body.Fy is None or Fy is None:
        # Without yield stresses, there is no telling which of several materials yields first.
        return bending if body.mixed else bending._replace(shape_factor=Z / S)

    S_at_yield = first_yield_moment(profile, inertia, strength)
    bending = bending._replace(shape_factor=Z / S_at_yield, MY=Fy * S_at_yield, MP=Fy * Z)
    if not needs_holding:
        return bending._replace(MY_free=bending.MY, MP_free=bending.MP)
    if body.inertia.flat:
        return bending
    return bending._replace(
        MY_free=free_yield_moment(body, up, body.Fy), MP_free=free_plastic_moment(body, up, body.Fy)
    )
