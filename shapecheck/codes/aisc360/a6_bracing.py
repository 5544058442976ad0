"""Appendix 6: the strength and stiffness that a brace must have."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Term, greatest, least, pick, provision, sqrt, step
from shapecheck.codes.aisc360.batch import Basis, Method
from shapecheck.codes.aisc360.member import E, Factors, factor_of, total
from shapecheck.units import FORCE, LINE_TORQUE, MOMENT, SPAN, Dim, Kind

BRACE_STIFFNESS = Kind("stiffness", Dim(1, -1), ("kip/in", 1), ("kN/mm", 1e3))
SHEAR_STIFFNESS = Kind("shear stiffness", FORCE.dim, ("kip/rad", 1), ("kN/rad", 1e3))
TWIST_STIFFNESS = Kind("stiffness in twist", MOMENT.dim, ("kip-in/rad", 1), ("kN·m/rad", 1e6))
TWIST_STIFFNESS_ALONG = Kind("stiffness in twist", FORCE.dim, ("kip-in/rad/in", 1), ("kN·m/rad/m", 1e3))

_LATERAL = Factors("App. 6", "br", 0.75, 2.00, "bracing")
_TORSIONAL = Factors("App. 6", "br", 0.75, 3.00, "torsional bracing")  # Ω is greater since the moment is squared


class BracedForces(NamedTuple):
    """What a lateral brace steadies. Either force may be zero, but not both."""

    Pr: Term
    Mr: Term
    Cd: Term  # 2 next to a point of inflection, and otherwise 1
    ho: Term


class Requirement(NamedTuple):
    strength: Term
    stiffness: Term


def _with_factor(ideal: Term, factors: Factors, method: Method) -> Term:
    factor = factor_of(factors, method)
    return 1 / factor * ideal if method == "LRFD" else factor * ideal


def _as_column_and_beam(
    symbol: str, forces: BracedForces, parts: tuple[Term, Term], equations: tuple[str, str], kind: Kind
) -> Term:
    """Section 6.4 adds the two."""
    is_column = forces.Pr.value > 0
    is_beam = forces.Mr.value > 0
    as_column, as_beam = parts
    of_column, of_beam = equations
    both = total([(is_column, as_column), (is_beam, as_beam)])
    return pick(
        is_column & is_beam,
        step(symbol, both, f"{of_column} + {of_beam}", kind=kind),
        pick(is_beam, step(symbol, as_beam, of_beam, kind=kind), step(symbol, as_column, of_column, kind=kind)),
    )


@provision("App. 6", "Point brace")
def point_brace(forces: BracedForces, Lbr: Term, method: Method) -> Requirement:
    Pr, Mr, Cd, ho = forces
    strengths = (0.01 * Pr, 0.02 * Mr * Cd / ho)
    of_column = _with_factor(8 * Pr / Lbr, _LATERAL, method)
    of_beam = _with_factor(10 * Mr * Cd / (Lbr * ho), _LATERAL, method)
    return Requirement(
        _as_column_and_beam("P_br", forces, strengths, ("A-6-3", "A-6-7"), FORCE),
        _as_column_and_beam("beta_br", forces, (of_column, of_beam), ("A-6-4", "A-6-8"), BRACE_STIFFNESS),
    )


@provision("App. 6", "Point brace")
def among_equal_spaces(beta_br: Term, n: Term) -> Term:
    """Of a column. Equation A-6-4 is for very many braces."""
    return step(
        "beta_br,n", (2 * n - 1) / (2 * n) * beta_br, note="by the Commentary, for n braces", kind=BRACE_STIFFNESS
    )


@provision("App. 6", "Panel bracing")
def panel_bracing(forces: BracedForces, method: Method) -> Requirement:
    """Of a diaphragm. It has no panel length, so its stiffness is given as a shear for each radian, β·Lbr."""
    Pr, Mr, Cd, ho = forces
    strengths = (0.005 * Pr, 0.01 * Mr * Cd / ho)
    of_column = _with_factor(2 * Pr, _LATERAL, method)
    of_beam = _with_factor(4 * Mr * Cd / ho, _LATERAL, method)
    return Requirement(
        _as_column_and_beam("V_br", forces, strengths, ("A-6-1", "A-6-5"), FORCE),
        _as_column_and_beam("beta_br L_br", forces, (of_column, of_beam), ("A-6-2", "A-6-6"), SHEAR_STIFFNESS),
    )


@provision("App. 6", "By buckling analysis")
def by_analysis(ideal: Term, kind: Kind, method: Method) -> Term:
    symbol = "beta_br L_br" if kind is SHEAR_STIFFNESS else "beta_br"
    return step(symbol, _with_factor(2 * ideal, _LATERAL, method), "App. 6.1(b)", kind=kind)


class Web(NamedTuple):
    ho: Term
    tw: Term


class TwistedBeam(NamedTuple):
    """What a torsional brace steadies. Cb is taken as 1, which is on the safe side."""

    Mr: Term
    Iyeff: Term
    ho: Term


@provision("App. 6", "Torsional brace")
def with_axial_force(Mr: Term, Pr: Term, ho: Term) -> Term:
    return pick(Pr.value > 0, step("M_r,eq", Mr + Pr * ho / 2, note="with the axial force, by the Commentary"), Mr)


@provision("App. 6", "Torsional brace")
def effective_inertia(I_top: Term, I_bottom: Term, y: Term, d: Term) -> Term:
    """Of unequal flanges, with whichever in compression makes it the less. `y` is from the top to the centroid."""
    return step("I_yeff", least(I_top + (d - y) / y * I_bottom, I_bottom + y / (d - y) * I_top))


@provision("App. 6", "Continuous torsional bracing")
def length_always_permitted(ry: Term, Fy: Term) -> Term:
    """Whatever the moment. It is F4-7 with ry for rt, and so is short of the Lp of F2 too."""
    return step("L_br", 1.1 * ry * sqrt(E / Fy), note="an unbraced length that any moment permits", kind=SPAN)


def _ideal_in_twist(beam: TwistedBeam, basis: Basis) -> Term:
    """For each unit of the beam's length."""
    return (2.4 if basis.code == "AISC 360-16" else 3.6) * beam.Mr**2 / (E * beam.Iyeff)


def _strength_in_twist(beam: TwistedBeam, ideal: Term, Lbr: Term, basis: Basis) -> Term:
    """Of one brace, whose ideal stiffness this is."""
    minimum = 0.02 * beam.Mr
    strength = minimum if basis.code == "AISC 360-16" else greatest(ideal * Lbr / (500 * beam.ho), minimum)
    return step("M_br", strength, "A-6-9")


@provision("App. 6", "Torsional brace")
def torsional_brace(beam: TwistedBeam, L: Term, n: Term, Lbr: Term, basis: Basis) -> Requirement:
    """One of `n` in a span `L`. The stiffness is that of the brace and the web together."""
    ideal = step("K_T", L / n * _ideal_in_twist(beam, basis), kind=TWIST_STIFFNESS)
    return Requirement(
        _strength_in_twist(beam, ideal, Lbr, basis),
        step("beta_T", _with_factor(ideal, _TORSIONAL, basis.method), "A-6-11", kind=TWIST_STIFFNESS),
    )


@provision("App. 6", "Torsional brace")
def web_stiffness(web: Web, stiffener: tuple[Term, Term] | None = None) -> Term:
    """`stiffener` is its thickness, and its width on both sides of the web together."""
    plates = 1.5 * web.ho * web.tw**3
    if stiffener is not None:
        tst, bs = stiffener
        plates = plates + tst * bs**3
    return step("beta_sec", 3.3 * E / web.ho * (plates / 12), "A-6-12", "of the web", kind=TWIST_STIFFNESS)


@provision("App. 6", "Continuous torsional bracing")
def web_stiffness_along(web: Web) -> Term:
    return step("beta_sec", 3.3 * E * web.tw**3 / (12 * web.ho), "A-6-13", "of the web", kind=TWIST_STIFFNESS_ALONG)


@provision("App. 6", "Torsional brace")
def in_series_with_the_web(beta_T: Term, beta_sec: Term, kind: Kind) -> Term:
    """Of the brace itself. It has a meaning only if the web is stiffer than the whole must be."""
    return step("beta_br", beta_T / (1 - beta_T / beta_sec), "A-6-10", kind=kind)


@provision("App. 6", "Continuous torsional bracing")
def continuous_torsional_bracing(beam: TwistedBeam, Lbr: Term, basis: Basis) -> Requirement:
    """For each unit of length. `Lbr` is an unbraced length that the beam may have."""
    ideal = step("k_T", _ideal_in_twist(beam, basis), kind=TWIST_STIFFNESS_ALONG)
    of_one_length = _strength_in_twist(beam, ideal * Lbr, Lbr, basis)
    return Requirement(
        step("m_br", of_one_length / Lbr, note="for each unit of length", kind=LINE_TORQUE),
        step("beta_T", _with_factor(ideal, _TORSIONAL, basis.method), "A-6-11", kind=TWIST_STIFFNESS_ALONG),
    )
