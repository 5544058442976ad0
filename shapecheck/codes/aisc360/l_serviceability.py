"""Chapter L: deflection and twist under service loads, each against the limit that the job or the IBC sets."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from shapecheck.calc import Term, given, least, provision, step
from shapecheck.codes.aisc360.member import E, G, magnitude
from shapecheck.mechanics.beams.loading import Bay
from shapecheck.mechanics.beams.simple_span import EI_DEFLECTION, GJ_TWIST
from shapecheck.units import LENGTH, RATIO, SPAN

DEFLECTION = ("L2", "Deflection")
TWIST = ("L1", "Twist")


class DeflectionLimit(NamedTuple):
    """The span over `ratio`, or `absolute`, or the lesser of both. With neither, there is no limit."""

    ratio: float | None = None
    absolute: float | None = None

    @property
    def is_set(self) -> bool:
        return self.ratio is not None or self.absolute is not None


class ServiceLoad(NamedTuple):
    tag: str  # the subscript of its symbols
    words: str


class Compared(NamedTuple):
    required: Term
    available: Term
    ratio: Term


def _compared(required: Term, available: Term) -> Compared:
    return Compared(required, available, step("ratio", required / available, note="required over available"))


@provision(*DEFLECTION)
def inertia_of_a_free_angle(axis: str, Iw: Term, Iz: Term, I_other: Term) -> Term:
    """An angle that can move sideways bends about its principal axes. `I_other` is about the other geometric one."""
    return step(f"I_{axis},e", Iw * Iz / I_other, note="of an angle free to move sideways")


def EI_times_deflection(load: ServiceLoad, values: ArrayLike) -> Term:
    """It does not depend on the section, so one analysis serves every shape that is tried."""
    return given(f"K_{load.tag}", values, EI_DEFLECTION, f"Deflection under {load.words} times EI, by analysis")


@provision(*DEFLECTION)
def deflection(load: ServiceLoad, K: Term, I: Term, *, is_upward: bool) -> Term:
    return step(f"Delta_{load.tag}", magnitude(K) / (E * I), note="upward" if is_upward else "")


@provision(*DEFLECTION)
def cambered_deflection(load: ServiceLoad, K: Term, I: Term, camber: float, share_of_camber: ArrayLike) -> Term:
    gross = step("Delta_g", K / (E * I), note="before camber")
    c = given("c", camber, LENGTH, "Camber")
    k_c = given("k_c", share_of_camber, RATIO, "Share of the camber at that point")
    return step(f"Delta_{load.tag}", magnitude(gross - k_c * c), note="from level")


@provision(*DEFLECTION)
def allowed_deflection(
    load: ServiceLoad, limit: DeflectionLimit, length: ArrayLike, *, is_a_cantilever: bool = False
) -> Term:
    limits = []
    if limit.ratio is not None and not is_a_cantilever:
        limits.append(given("l", length, SPAN, "Span") / limit.ratio)
    elif limit.ratio is not None:
        limits.append(2 * given("l", length, SPAN, "Length of the cantilever") / limit.ratio)
    if limit.absolute is not None:
        limits.append(given(f"Delta_{load.tag},max", limit.absolute, LENGTH, f"Deflection limit, {load.words}"))
    return step(f"Delta_{load.tag},a", least(*limits), note="limit")


@provision(*DEFLECTION)
def against_its_limit(load: ServiceLoad, Delta: Term, limit: DeflectionLimit, bay: Bay) -> Compared:
    return _compared(Delta, allowed_deflection(load, limit, bay.length, is_a_cantilever=bay.tip is not None))


@provision(*TWIST)
def twist_against_its_limit(GJ_twist: float, J: Term, limit: float) -> Compared:
    K = given("K_theta", GJ_twist, GJ_TWIST, "Twist under service load times GJ, by analysis")
    theta = step("theta", K / (G * J), note="in radians")
    return _compared(theta, given("theta_max", limit, RATIO, "Twist limit, in radians"))
