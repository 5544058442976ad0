"""The working of the greatest stresses, each at the place where the solver found it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from math import hypot

import numpy as np

from shapecheck.calc import Term, Working, explain, given, sqrt, step
from shapecheck.engine.sections.agreement import check_agreement, checked_step
from shapecheck.mechanics.sections.geometry.body import Inertia
from shapecheck.mechanics.sections.records import FLOW, Forces, Stresses
from shapecheck.mechanics.sections.solid.cuts import Cuts
from shapecheck.mechanics.sections.stress_fields import SolidField, WallField
from shapecheck.results.section.working import StressWorking
from shapecheck.units import AREA, BIMOMENT, FORCE, INERTIA, LENGTH, MODULUS, MOMENT, RATIO, STRESS, WARPING, System

# A share of the greatest stress that is rounding error, and is not shown:
_NO_FLOW = 1e-9
_NO_STRESS = 1e-6


def stress_working(field: SolidField | WallField, solved: Stresses, system: System) -> StressWorking:
    def explained(last_step: Term | None) -> Working:
        return Working() if last_step is None else explain([last_step], system=system)

    return StressWorking(
        normal=explained(_normal_stress(field, solved)),
        shear=explained(_shear_stress(field, solved)),
        first_yield=explained(_first_yield(field, solved)),
    )


def _sum(terms: Sequence[Term]) -> Term:
    """Without the zero that `sum` would print first."""
    first, *others = terms
    return sum(others, first)


def _normal_stress(field: SolidField | WallField, solved: Stresses) -> Term | None:
    """Where it is greatest in size. The flexure formula does not hold for walls in one line, which have none."""
    if solved.sigma_max is None or solved.sigma_min is None or field.body.inertia.flat:
        return None
    if abs(solved.sigma_min) > abs(solved.sigma_max):
        peak = solved.sigma_min
        point = solved.sigma_min_at
    else:
        peak = solved.sigma_max
        point = solved.sigma_max_at
    if point is None or not peak:
        return None

    n, omega = field.composition(point, peak)
    terms = _normal_stress_terms(field, point, omega)
    if n != 1:
        sigma = step("sigma", given("n", n, RATIO) * _sum(terms))
    elif len(terms) > 1:
        sigma = step("sigma", _sum(terms))
    else:
        (sigma,) = terms
    check_agreement("sigma", sigma, peak)
    return sigma


def _normal_stress_terms(field: SolidField | WallField, point: complex, omega: float) -> list[Term]:
    """What each force adds at a point, in the reference material."""
    forces = field.forces
    inertia = field.body.inertia
    terms = []
    if forces.N:
        terms.append(step("sigma_N", given("N", forces.N, FORCE) / given("A", inertia.A, AREA)))
    if forces.Mx or forces.My:
        terms += _bending_terms(forces, inertia, field.body.tidy(point - inertia.centroid))
    if forces.B and isinstance(field, WallField) and field.walls and field.walls.Cw:
        B = given("B", forces.B, BIMOMENT)
        terms.append(step("sigma_B", B * given("omega", omega, AREA) / given("C_w", field.walls.Cw, WARPING)))
    return terms


def _bending_terms(forces: Forces, inertia: Inertia, from_centroid: complex) -> list[Term]:
    x = given("Δx", from_centroid.real, LENGTH)
    y = given("Δy", from_centroid.imag, LENGTH)
    Mx = given("M_x", forces.Mx, MOMENT)
    My = given("M_y", forces.My, MOMENT)
    Ix = given("I_x", inertia.Ix, INERTIA)
    Iy = given("I_y", inertia.Iy, INERTIA)
    if inertia.Ixy:
        Ixy = given("I_xy", inertia.Ixy, INERTIA)
        sigma = ((Mx * Iy + My * Ixy) * y - (My * Ix + Mx * Ixy) * x) / (Ix * Iy - Ixy**2)
        return [step("sigma_M", sigma, note="unsymmetric bending")]
    terms = []
    if forces.Mx:
        terms.append(step("sigma_Mx", Mx * y / Ix))
    if forces.My:
        terms.append(step("sigma_My", -My * x / Iy))
    return terms


def _shear_stress(field: SolidField | WallField, solved: Stresses) -> Term | None:
    """Where it is greatest."""
    peak = solved.tau_max
    point = solved.tau_max_at
    if not peak or point is None:
        return None
    # Stress jumps at a joint or a step in width, so take the side of the point that has the peak.
    sides = field.sides(point)
    side = int(np.abs(sides.tau_face - peak).argmin())
    material = field.body.materials[sides.part.flat[side]]
    reference = field.body.reference
    if isinstance(field, SolidField):
        tau = _across_cuts(field, point, material.E / reference.E, peak)
    else:
        thickness = field.thickness(point, side)
        flow = float(sides.tau.flat[side]) * thickness
        tau = _at_wall_face(field, flow, thickness, material.G / reference.G, peak)
    return checked_step("tau_max", tau, peak)


def _at_wall_face(field: WallField, flow: float, thickness: float, g: float, peak: float) -> Term:
    """The shear flow's stress, and St Venant's. `g` is the wall's shear modulus over the reference material's."""
    t = given("t", thickness, LENGTH)
    terms = []
    if flow > _NO_FLOW * peak * thickness:
        terms.append(given("q", flow, FLOW) / t)
    if field.forces.T and field.walls:
        st_venant = given("T", abs(field.forces.T), MOMENT) * t / given("J", field.walls.J, INERTIA)
        terms.append(st_venant if g == 1 else given("g", g, RATIO) * st_venant)
    return _sum(terms)


def _across_cuts(field: SolidField, point: complex, n: float, peak: float) -> Term:
    """VQ/(Ib) for each of Vy and Vx. Width jumps at a corner, so take the cuts that gave the peak."""

    def miss(passages: Sequence[tuple[float, float]]) -> float:
        return abs(n * hypot(*(flow / width for flow, width in passages)) - peak)

    candidates = [
        [*on_either_side, *_through_slivers(cuts, point)]
        for cuts, on_either_side in zip(field.cuts, field.passages(point), strict=True)
    ]
    passages = min(product(*candidates), key=miss)
    terms = [
        _across_cut(field, flow, width, is_level=cuts.up == 1j)
        for cuts, (flow, width) in zip(field.cuts, passages, strict=True)
    ]
    if len(terms) == 1:
        (tau,) = terms
    else:
        from_Vy, from_Vx = terms
        tau = sqrt(step("tau_y", from_Vy) ** 2 + step("tau_x", from_Vx) ** 2)
    return tau if n == 1 else given("n", n, RATIO) * tau


def _through_slivers(cuts: Cuts, point: complex) -> list[tuple[float, float]]:
    """The flow and width in any slab at a point that is too thin to be on either side of it.

    Corners that are all but level leave such a slab between them, and it may be the narrowest.
    """
    nearby = point + 3 * cuts.profile.hair * cuts.up * np.array([-1, 0, 1])
    flows, widths = cuts.flow_and_width(np.full(len(nearby), point), cuts.slab_of(nearby))
    return [(abs(flow), width) for flow, width in zip(flows.tolist(), widths.tolist(), strict=True) if width > 0]


def _across_cut(field: SolidField, flow: float, width: float, *, is_level: bool) -> Term:
    """A level cut carries Vy, with Q and I about x. A plumb one carries Vx."""
    inertia = field.body.inertia
    along = "y" if is_level else "x"
    about = "x" if is_level else "y"
    b = given(f"b_{about}", width, LENGTH)
    if inertia.Ixy:  # the flow is not simply VQ/I
        return given(f"q_{along}", flow, FLOW) / b
    V = abs(field.forces.Vy if is_level else field.forces.Vx)
    I = inertia.Ix if is_level else inertia.Iy
    Q = flow * I / V
    return given(f"V_{along}", V, FORCE) * given(f"Q_{about}", Q, MODULUS) / (given(f"I_{about}", I, INERTIA) * b)


def _first_yield(field: SolidField | WallField, solved: Stresses) -> Term | None:
    """The load factor where the section first yields; without Fy, the von Mises stress where it is greatest."""
    greatest = solved.von_mises_max
    if not greatest or solved.von_mises_max_at is None:
        return None
    factor = solved.first_yield_factor
    point = solved.von_mises_max_at if solved.first_yield_factor_at is None else solved.first_yield_factor_at
    sides = field.sides(point)
    Fy = np.array([material.Fy or 1.0 for material in field.body.materials])[sides.part]
    sought = Fy / factor if factor else greatest
    side = int(np.abs(sides.von_mises - sought).argmin())

    def component(symbol: str, stress: float) -> Term:
        return given(symbol, stress if abs(stress) > _NO_STRESS * greatest else 0.0, STRESS)

    sigma = component("sigma", float(sides.sigma.flat[side]))
    tau = component("tau", float(sides.tau_face.flat[side]))
    von_mises = step("sigma_vM", sqrt(sigma**2 + 3 * tau**2))
    if not factor:
        check_agreement("sigma_vM", von_mises, greatest)
        return von_mises
    return checked_step("lambda_Y", given("F_y", float(Fy.flat[side]), STRESS) / von_mises, factor, "load factor")
