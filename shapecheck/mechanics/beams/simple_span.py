"""The textbook formulas of a simple span, under a uniform load and under a load at midspan."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from shapecheck.calc import Term, cosh, tanh
from shapecheck.units import Dim, Kind

EI_DEFLECTION = Kind("stiffness times deflection", Dim(1, 3), None, ("kN·m³", 1e12))
GJ_TWIST = Kind("stiffness times twist", Dim(1, 2), None, ("kN·m²", 1e9))


class Effect(NamedTuple):
    """What each of the two loads gives."""

    of_uniform: Callable[[Term], Term]
    of_central: Callable[[Term], Term]


def moment(l: Term) -> Effect:
    """At midspan."""
    return Effect(lambda w: w * l**2 / 8, lambda P: P * l / 4)


def shear(l: Term) -> Effect:
    """At the left support."""
    return Effect(lambda w: w * l / 2, lambda P: P / 2)


def EI_deflection(l: Term) -> Effect:
    """At midspan."""
    return Effect(lambda w: 5 * w * l**4 / 384, lambda P: P * l**3 / 48)


def bimoment(l: Term, a: Term) -> Effect:
    """At midspan, of torques, with ends that are free to warp. `a` is the length over which warping dies away."""
    return Effect(lambda t: t * _under_uniform_torque(l, a), lambda T: T * _under_central_torque(l, a))


def GJ_twist(l: Term, a: Term) -> Effect:
    """Likewise: what pure torsion would give, less the bimoment."""
    return Effect(
        lambda t: t * (l**2 / 8 - _under_uniform_torque(l, a)),
        lambda T: T * (l / 4 - _under_central_torque(l, a)),
    )


def _under_uniform_torque(l: Term, a: Term) -> Term:
    return a**2 * (1 - 1 / cosh(l / (2 * a)))


def _under_central_torque(l: Term, a: Term) -> Term:
    return a / 2 * tanh(l / (2 * a))
