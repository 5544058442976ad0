"""Section I3.4b: the moments of a filled circle. The steel is a thin ring, and angles are from the compressed side."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, Values, acos, asin, cases, cos, given, greatest, pi, provision, sin, step, when
from shapecheck.codes.aisc360.filled.i1_classes import Wall
from shapecheck.codes.aisc360.filled.tube import Circle, FilledTube
from shapecheck.units import LENGTH, MOMENT

_SECANT_STEPS = 5  # they leave less than a millionth of the compression out of balance


class _AtYield(NamedTuple):
    in_fill: Term  # compression
    in_steel: Term  # net tension
    moment: Term


@provision("I3.4b", "Flexural strength of the filled tube")
def nominal_moment(tube: FilledTube, outline: Circle, axis: str, wall: Wall) -> Term:
    """Table I1.1b permits no slender round wall."""
    R = step("R_m", (outline.D - outline.t) / 2, note="mean radius of the wall")
    r = step("R_i", outline.Di / 2, note="radius of the fill")
    Mp = _plastic_moment(tube, outline, axis, R, r)

    def noncompact() -> Term:
        height = _neutral_axis_at_yield(tube, outline, R, r)
        y = given("y_n", height, LENGTH, "Neutral axis at the yield moment, from the center; found by iteration")
        return wall.between(Mp, _at_yield(tube, outline, R, r, y).moment)

    return cases(
        f"M_n{axis}",
        when(wall.is_compact, Mp, tube.code("I3-5a")),
        when(wall.is_not_slender, noncompact, tube.code("I3-5b")),
        kind=MOMENT,
    )


def _plastic_moment(tube: FilledTube, outline: Circle, axis: str, R: Term, r: Term) -> Term:
    """The moment about a trial neutral axis is least at the true one, so an error in hn hardly changes it."""
    Fy = tube.Fy
    Ac = tube.Ac
    crushing = tube.C2 * tube.fc
    trial = step("h_n0", crushing * Ac / (2 * (crushing * outline.Di + 4 * Fy * outline.t)), note="first estimate")
    hn = step("h_n", trial * (1 + (trial / r) ** 2 / 6), note="plastic neutral axis, from the center")
    beta = step("beta_p", asin(hn / R), note="radians")
    theta = step("theta_p", acos(hn / r), note="half the angle of the compressed fill, radians")
    Zs = step(f"Z_sn{axis}", tube.Zs[axis] * (cos(beta) + beta * sin(beta)), note="of the steel, about that axis")
    Zc = step("Z_cn", r**3 * _first_moment(theta), note="of the compressed fill, about that axis")
    return step(f"M_p{axis}", Fy * Zs + crushing * Zc, note="plastic moment")


def _first_moment(theta: Term) -> Term:
    """Of a segment of the unit circle, about its chord."""
    return sin(theta) - sin(theta) ** 3 / 3 - theta * cos(theta)


def _at_yield(tube: FilledTube, outline: Circle, R: Term, r: Term, y: Term) -> _AtYield:
    """The steel is just at Fy in compression and has yielded in tension. The fill is linear up to 0.7f'c."""
    Fy = tube.Fy
    t = outline.t
    a = step("a_y", outline.D / 2 - y, note="depth of the neutral axis at the yield moment")
    theta = step("theta_y", acos(y / r), note="half the angle of the compressed fill, radians")
    psi = step("psi_y", acos(greatest((y - a) / R, -1)), note="half the angle of the elastic steel, radians")
    C = step("C_fill", 0.7 * tube.fc * r**3 / (r - y) * _first_moment(theta), note="compression in the fill")
    T = step("T_steel", 2 * R * t * Fy * (pi - psi - (R * sin(psi) - y * psi) / a), note="net tension in the steel")

    elastic = (R * (psi + sin(psi) * cos(psi)) / 2 - y * sin(psi)) / a
    of_steel = step("M_steel", 2 * R**2 * t * Fy * (elastic + sin(psi)), note="about the center")
    segment = theta / 4 - sin(4 * theta) / 16 - 2 * sin(theta) ** 3 * cos(theta) / 3
    of_fill = step("M_fill", 0.7 * tube.fc * r**4 / (r - y) * segment, note="about the center")
    My = step(
        "M_yield", of_steel + of_fill + (T - C) * y, note="yield moment, about the neutral axis; the forces balance"
    )
    return _AtYield(C, T, My)


def _neutral_axis_at_yield(tube: FilledTube, outline: Circle, R: Term, r: Term) -> Values:
    """By the secant method, on the formulas that are printed."""

    def imbalance(y: Values) -> Values:
        forces = _at_yield(tube, outline, R, r, given("y_n", y, LENGTH))
        return (forces.in_fill - forces.in_steel).value

    earlier = 0.2 * r.value
    later = 0.5 * r.value
    of_earlier = imbalance(earlier)
    for _ in range(_SECANT_STEPS):
        of_later = imbalance(later)
        change = np.where(of_later == of_earlier, 0, of_later * (later - earlier) / (of_later - of_earlier))
        earlier = later
        of_earlier = of_later
        later = later - change
    return later
