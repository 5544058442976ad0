"""The working of a section's properties, which a checker can follow with a calculator."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, Working, atan, explain, given, pi, provision, sqrt, step
from shapecheck.engine.sections.agreement import check_agreement, checked_step
from shapecheck.engine.sections.tally import MOST_ROWS
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.properties import relative_strength
from shapecheck.mechanics.sections.records import Properties
from shapecheck.results.section.working import PartFigures
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, RATIO, STRESS, System


class BendingFigures(NamedTuple):
    """A model's figures for bending about one axis, which the working must arrive at."""

    axis: str
    up: complex  # a unit vector square to the axis
    I: float | None
    S: float | None
    Z: float | None
    MY: float | None
    MP: float | None
    shape_factor: float | None


def about_x(solved: Properties) -> BendingFigures:
    return BendingFigures("x", 1j, solved.Ix, solved.Sx, solved.Zx, solved.MYx, solved.MPx, solved.shape_factor_x)


def about_y(solved: Properties) -> BendingFigures:
    return BendingFigures("y", 1 + 0j, solved.Iy, solved.Sy, solved.Zy, solved.MYy, solved.MPy, solved.shape_factor_y)


class _Halves(NamedTuple):
    """The two sides of the plastic neutral axis, with their areas weighted by yield stress."""

    area: float  # of each
    upper_lever: float  # from the axis to the half's centroid
    lower_lever: float


class _Noise(NamedTuple):
    """How far the table of parts may be from the solver although both are right."""

    length: float
    area: float
    inertia: float


def _tally_noise(body: Body) -> _Noise:
    edges = body.edges
    # Where a hole all but touches a curved face, the boundary is left with a tiny gap. An integral round it then
    # depends on its origin, and the table's is not the solver's.
    area = 0.0
    if body.t is None:
        gap = float(np.abs(np.sort(edges.end.imag) - np.sort(edges.start.imag)).sum())
        area = 2 * gap * edges.size * float(body.n.max())
    # Besides, each row shows as zero what is within rounding error, and the totals lack all of those.
    return _Noise(
        length=area * edges.size / body.inertia.A + 2 * MOST_ROWS * edges.hair,
        area=area,
        inertia=area * edges.size**2 + 2 * MOST_ROWS * body.inertia.small,
    )


def inertia_working(body: Body, totals: PartFigures, solved: Properties, system: System) -> Working:
    """From the totals of the table of parts to the centroid and the principal axes."""
    noise = _tally_noise(body)

    def transferred(axes: str, own: float, arms: str, transfer: float, solved_I: float | None) -> Term:
        total = given(f"ΣI_{axes}0", own, INERTIA) + given(f"ΣA {arms}", transfer, INERTIA)
        return checked_step(f"I_{axes}", total, solved_I, noise=noise.inertia)

    A = given("ΣA", totals.A, AREA)
    check_agreement("ΣA", A, solved.A, noise=noise.area)
    assert solved.centroid is not None
    x = checked_step("x_C", given("ΣA x", totals.Ax, MODULUS) / A, solved.centroid.real, "centroid", noise=noise.length)
    y = checked_step("y_C", given("ΣA y", totals.Ay, MODULUS) / A, solved.centroid.imag, noise=noise.length)
    Ix = transferred("x", totals.Ix, "Δy²", totals.Ix_transfer, solved.Ix)
    Iy = transferred("y", totals.Iy, "Δx²", totals.Iy_transfer, solved.Iy)
    steps = [x, y, Ix, Iy]
    if not solved.Ixy:
        return explain(steps, system=system)

    Ixy = transferred("xy", totals.Ixy, "Δx Δy", totals.Ixy_transfer, solved.Ixy)
    R = step("R", sqrt(((Ix - Iy) / 2) ** 2 + Ixy**2), note="radius of Mohr's circle")
    I1 = checked_step("I_1", (Ix + Iy) / 2 + R, solved.I1, noise=noise.inertia)
    steps.append(I1)
    if not body.inertia.flat:
        steps.append(checked_step("I_2", (Ix + Iy) / 2 - R, solved.I2, noise=noise.inertia))
    theta = step("theta", 180 / pi * atan((Ix - I1) / Ixy), note="degrees from x to the major axis")
    if abs(solved.Ixy) > noise.inertia:  # or else the angle is one rounding error over another
        check_agreement("theta", theta, solved.theta, noise=math.degrees(noise.inertia / abs(solved.Ixy)))
    return explain([*steps, theta], system=system)


def bending_working(body: Body, solved: Properties, system: System) -> Working:
    """The section moduli, the yield and plastic moments and the shape factor, about each axis that has them."""
    steps = []
    for bending in (about_x(solved), about_y(solved)):
        if solved.plastic_center is not None:
            with provision("", f"About {bending.axis}"):
                steps += _about_axis(body, bending, solved.plastic_center)
    return explain(steps, system=system)


def _about_axis(body: Body, solved: BendingFigures, plastic_center: complex) -> list[Term]:
    if not solved.I or not solved.S:  # a flat wall has no depth in one direction
        return []
    axis = solved.axis
    I = given(f"I_{axis}", solved.I, INERTIA)
    S = checked_step(f"S_{axis}", I / given("c", solved.I / solved.S, LENGTH), solved.S, "to the farthest fiber")
    halves = _plastic_halves(body, solved.up, plastic_center)
    levers = given("a_1", halves.upper_lever, LENGTH) + given("a_2", halves.lower_lever, LENGTH)
    Z = checked_step(f"Z_{axis}", given("A_half", halves.area, AREA) * levers, solved.Z)

    Fy = None
    if body.reference.Fy and body.Fy is not None:
        Fy = given("F_y", body.reference.Fy, STRESS)
    is_homogeneous = len({(material.E, material.Fy) for material in (body.reference, *body.materials)}) == 1
    if is_homogeneous:
        return moments_and_shape_factor(S, Z, Fy, solved)
    if Fy is None:
        return [S, Z]
    MY = _first_to_yield(body, I, solved)
    MP = checked_step(f"M_P,{axis}", Fy * Z, solved.MP)
    return [S, checked_step(f"f_{axis}", MP / MY, solved.shape_factor, "shape factor")]


def moments_and_shape_factor(S: Term, Z: Term, Fy: Term | None, solved: BendingFigures) -> list[Term]:
    """For a section of one material."""
    steps = []
    if Fy is not None:
        steps.append(checked_step(f"M_Y,{solved.axis}", Fy * S, solved.MY))
        steps.append(checked_step(f"M_P,{solved.axis}", Fy * Z, solved.MP))
    steps.append(checked_step(f"f_{solved.axis}", Z / S, solved.shape_factor, "shape factor"))
    return steps


def _plastic_halves(body: Body, up: complex, plastic_center: complex) -> _Halves:
    profile = Profile.of(body, up)
    level = ((plastic_center - body.inertia.centroid) / up).real
    # Two rows of samples: of what lies below the axis, and of the whole.
    dA, _, y = profile.samples(0, profile.crossing(np.array([[level], [profile.top + 1]])))
    _, dA_whole = dA
    strength = relative_strength(body)[profile.parent]
    half = float(dA_whole.sum(axis=1) @ strength) / 2
    moment_below, moment_of_whole = ((dA * (y - level)).sum(axis=2) @ strength).tolist()
    return _Halves(half, (moment_of_whole - moment_below) / half, -moment_below / half)


def _first_to_yield(body: Body, I: Term, solved: BendingFigures) -> Term:
    """The yield moment of several materials, from the part that reaches its own Fy first."""
    assert body.Fy is not None
    profile = Profile.of(body, solved.up)
    stress_over_Fy = profile.reach * (body.n / body.Fy)[profile.parent]
    first = int(stress_over_Fy.argmax())
    edge = profile.parent[first]

    lever = given("c_i", float(profile.reach[first]), LENGTH)
    if body.n[edge] != 1:
        lever = given("n_i", float(body.n[edge]), RATIO) * lever
    MY = given("F_yi", float(body.Fy[edge]), STRESS) * I / lever
    return checked_step(f"M_Y,{solved.axis}", MY, solved.MY, f"part i yields first: {body.names[body.part[edge]]}")


def torsion_working(walls: ThinWall, solved: Properties, system: System) -> Working:
    J = step("J_walls", given("ΣL t³", 3 * walls.J_walls, INERTIA) / 3)
    if walls.network.cells:
        J = step("J", given("J_cells", walls.J_cells, INERTIA) + J, note="the cells' part is from compatibility")
    check_agreement("J", J, solved.J)
    return explain([J], system=system)
