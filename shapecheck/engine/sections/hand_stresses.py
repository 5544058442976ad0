"""The greatest stresses, as a checker can follow them. Tests hold the working equal to the general solvers."""

from __future__ import annotations

from itertools import product
from math import hypot

import numpy as np

from shapecheck.calc import Term, Working, explain, given, sqrt, step
from shapecheck.mechanics.sections.records import FLOW
from shapecheck.mechanics.sections.stress_fields import SolidField, WallField
from shapecheck.results.section.analysis import SectionResult
from shapecheck.units import AREA, BIMOMENT, FORCE, INERTIA, LENGTH, MODULUS, MOMENT, RATIO, STRESS, WARPING


def stress_working(result: SectionResult) -> Working:
    """The normal stress where it is greatest in size."""
    stress = result.stress
    field = result.stress_field
    found = result.properties
    if not (stress and field and stress.sigma_max is not None and stress.sigma_min is not None):
        return Working()
    peak, at = max((stress.sigma_max, stress.sigma_max_at), (stress.sigma_min, stress.sigma_min_at), key=_magnitude)
    forces = stress.forces
    inertia = field.body.inertia
    if at is None or not peak or inertia.flat:
        return Working()
    n, omega = field.composition(at, peak)
    offset = field.body.tidy(at - inertia.centroid)
    x = given("Δx", offset.real, LENGTH)
    y = given("Δy", offset.imag, LENGTH)
    Mx = given("M_x", forces.Mx, MOMENT)
    My = given("M_y", forces.My, MOMENT)
    Ix, Iy, Ixy = (given(f"I_{axes}", getattr(inertia, f"I{axes}"), INERTIA) for axes in ("x", "y", "xy"))
    terms = [step("sigma_N", given("N", forces.N, FORCE) / given("A", inertia.A, AREA))] if forces.N else []
    if inertia.Ixy and (forces.Mx or forces.My):
        bending = ((Mx * Iy + My * Ixy) * y - (My * Ix + Mx * Ixy) * x) / (Ix * Iy - Ixy**2)
        terms.append(step("sigma_M", bending, note="unsymmetric bending"))
    elif not inertia.Ixy:
        terms += [step("sigma_Mx", Mx * y / Ix)] if forces.Mx else []
        terms += [step("sigma_My", -My * x / Iy)] if forces.My else []
    if forces.B and found.Cw:
        B = given("B", forces.B, BIMOMENT)
        Cw = given("C_w", found.Cw, WARPING)
        terms.append(step("sigma_B", B * given("omega", omega, AREA) / Cw))
    if len(terms) == 1 and n == 1:
        return explain(terms, system=result.units)
    total = sum(terms[1:], terms[0])
    return explain([step("sigma", total if n == 1 else given("n", n, RATIO) * total)], system=result.units)


def _magnitude(peak: tuple[float, complex | None]) -> float:
    return abs(peak[0])


def shear_working(result: SectionResult) -> Working:
    """The shear stress where it is greatest."""
    stress = result.stress
    field = result.stress_field
    if not (stress and field and stress.tau_max and stress.tau_max_at is not None):
        return Working()
    at = stress.tau_max_at
    sample = field.sides(stress.tau_max_at)
    side = int(np.abs(sample.tau_face - stress.tau_max).argmin())
    material = field.body.materials[sample.part.flat[side]]
    reference = field.body.reference
    if isinstance(field, SolidField):
        tau = _across_cuts(field, at, material.E / reference.E, stress.tau_max)
    else:
        assert isinstance(field, WallField)
        thickness = field.thickness(at, side)
        t = given("t", thickness, LENGTH)
        flow = float(sample.tau.flat[side]) * thickness
        terms = [given("q", flow, FLOW) / t] if flow > 1e-9 * stress.tau_max * thickness else []
        if field.forces.T and field.walls:
            twist = given("T", abs(field.forces.T), MOMENT) * t / given("J", field.walls.J, INERTIA)
            terms.append(twist if material.G == reference.G else given("g", material.G / reference.G, RATIO) * twist)
        tau = sum(terms[1:], terms[0])
    return explain([step("tau_max", tau)], system=result.units)


def _across_cuts(field: SolidField, at: complex, n: float, peak: float) -> Term:
    """Width jumps at a corner, so take the cuts that gave the peak."""
    chosen = min(product(*field.passages(at)), key=lambda sides: abs(n * hypot(*(q / b for q, b in sides)) - peak))
    inertia = field.body.inertia
    terms = []
    for cuts, (flow, width) in zip(field.cuts, chosen, strict=True):
        along, about = ("y", "x") if cuts.up == 1j else ("x", "y")
        shear = abs(getattr(field.forces, f"V{along}"))
        moment = getattr(inertia, f"I{about}")
        b = f"b_{about}"
        if inertia.Ixy:
            terms.append(given(f"q_{along}", flow, FLOW) / given(b, width, LENGTH))
        else:
            Q = given(f"Q_{about}", flow * moment / shear, MODULUS)
            below = given(f"I_{about}", moment, INERTIA) * given(b, width, LENGTH)
            terms.append(given(f"V_{along}", shear, FORCE) * Q / below)
    tau = sqrt(step("tau_y", terms[0]) ** 2 + step("tau_x", terms[1]) ** 2) if terms[1:] else terms[0]
    return tau if n == 1 else given("n", n, RATIO) * tau


def yield_working(result: SectionResult) -> Working:
    """The von Mises stress where the section first yields; without Fy, where it is greatest."""
    stress = result.stress
    field = result.stress_field
    if not (stress and field and stress.von_mises_max and stress.von_mises_max_at is not None):
        return Working()
    at = stress.first_yield_factor_at
    factor = stress.first_yield_factor
    sample = field.sides(stress.von_mises_max_at if at is None else at)
    Fy = np.array([material.Fy or 1.0 for material in field.body.materials])[sample.part]
    side = int(np.abs(sample.von_mises - (Fy / factor if factor else stress.von_mises_max)).argmin())
    values = (float(each.flat[side]) for each in (sample.sigma, sample.tau_face))
    sigma, tau = (value if abs(value) > 1e-6 * stress.von_mises_max else 0.0 for value in values)
    shown = step("sigma_vM", sqrt(given("sigma", sigma, STRESS) ** 2 + 3 * given("tau", tau, STRESS) ** 2))
    if factor:
        shown = step("lambda_Y", given("F_y", float(Fy.flat[side]), STRESS) / shown, note="load factor")
    return explain([shown], system=result.units)
