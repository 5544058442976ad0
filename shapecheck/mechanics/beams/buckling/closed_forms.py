"""The textbook buckling loads of a length whose ends are held against twist and free to warp, as terms that print."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Term, pi, pick, sqrt


class SectionTerms(NamedTuple):
    E: Term
    G: Term
    Iy: Term
    J: Term
    Cw: Term


def euler_load(s: SectionTerms, L: Term) -> Term:
    return pi**2 * s.E * s.Iy / L**2


def critical_moment(s: SectionTerms, Pey: Term, beta: Term) -> Term:
    """Uniform, on a length with this Euler load. `beta` is positive if the larger flange is in compression."""
    twisting = s.Cw / s.Iy + s.G * s.J / Pey
    return pick(beta.value == 0, lambda: Pey * sqrt(twisting), lambda: Pey * (beta / 2 + sqrt(beta**2 / 4 + twisting)))


def euler_load_for(s: SectionTerms, M: Term, beta: Term) -> Term:
    """The inverse of `critical_moment`, which squared is a quadratic in the Euler load."""
    GJ = pick(beta.value == 0, s.G * s.J, s.G * s.J + M * beta)
    return 2 * M**2 / (GJ + sqrt(GJ**2 + 4 * M**2 * s.Cw / s.Iy))


def length_for(s: SectionTerms, Pey: Term) -> Term:
    """The inverse of `euler_load`."""
    return pi * sqrt(s.E * s.Iy / Pey)


def stiffness_about_a_brace(s: SectionTerms, L: Term, a: Term) -> Term:
    """Against twist about a continuous brace that is `a` from the shear center."""
    return s.G * s.J + pi**2 * s.E * (s.Cw + s.Iy * a**2) / L**2


def moment_about_a_brace(stiffness: Term, a: Term, beta: Term) -> Term:
    """Uniform, with the tension flange braced."""
    return stiffness / pick(beta.value == 0, 2 * a, 2 * a - beta)
