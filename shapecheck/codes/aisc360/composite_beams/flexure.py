"""Sections I3.2a and I3.2d: the plastic strength in positive flexure, and the lower-bound moment of inertia."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Term, cases, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360.composite_beams.slab import Concrete, SlabTerms
from shapecheck.codes.aisc360.member import E, Factors
from shapecheck.units import LENGTH, RATIO

COMPOSITE_FLEXURE = Factors("I3.2a", "b", 0.90, 1.67, "composite flexure")
LEAST_DESIGNED_ACTION = 0.25
_PLASTIC = ("I3.2a", "Plastic stress distribution")
_SLAB_FORCE = ("I3.2d", "Force in the slab")


class SteelTerms(NamedTuple):
    """Of an I-shape with equal flanges."""

    Fy: Term
    As: Term
    d: Term
    bf: Term
    tf: Term
    tw: Term
    k: Term
    Ix: Term
    Zx: Term
    h_tw: Term


class SlabForce(NamedTuple):
    C: Term
    action: Term  # the degree of composite action
    d1: Term  # from the top of the steel up to the force


@provision(*_PLASTIC)
def web_slenderness(steel: SteelTerms) -> Term:
    """NaN where the web is too slender for the section to become plastic."""
    is_compact = steel.h_tw <= 3.76 * sqrt(E / steel.Fy)
    return cases("lambda_w", when(is_compact, steel.h_tw, note="the section can become plastic"), kind=RATIO)


@provision("F2.1", "Yielding")
def bare_plastic_moment(steel: SteelTerms) -> Term:
    return step("M_px", steel.Fy * steel.Zx, "F2-1", "plastic moment")


@provision(*_SLAB_FORCE)
def full_force(slab: SlabTerms, concrete: Concrete, steel: SteelTerms) -> Term:
    crushing = step("C_c", 0.85 * slab.fc * concrete.Ac, "I3-1a", "crushing of the concrete")
    yielding = step("P_y", steel.Fy * steel.As, "I3-1b", "yielding of the steel")
    return step("C_f", least(crushing, yielding), note="with full composite action")


@provision(*_SLAB_FORCE)
def slab_force(slab: SlabTerms, concrete: Concrete, Cf: Term, sum_Qn: Term) -> SlabForce:
    b, tc, _ = concrete
    C = step("C", least(Cf, sum_Qn), note="compression in the slab")
    action = step("C/C_f", C / Cf, note="degree of composite action")
    a = step("a", C / (0.85 * slab.fc * b), note="depth of the stress block")

    def into_the_ribs() -> Term:
        ar = step("a_r", (a - tc) * slab.sr / slab.wr, note="its depth in the ribs")
        return slab.ts - (tc**2 / 2 + (a - tc) * (tc + ar / 2)) / a

    is_in_the_ribs = (a > tc).value & slab.has_ribs_along
    d1 = step("d_1", pick(is_in_the_ribs, into_the_ribs, slab.ts - a / 2), note="from the steel up to C, or Y2")
    return SlabForce(C, action, d1)


@provision(*_PLASTIC)
def plastic_moment(steel: SteelTerms, force: SlabForce) -> Term:
    Fy = steel.Fy
    As = steel.As
    Acs = step("A_cs", (Fy * As - force.C) / (2 * Fy), note="steel in compression")
    d2 = cases(
        "d_2",
        when(Acs <= 0, 0, note="the plastic axis is in the slab"),
        when(Acs <= steel.bf * steel.tf, Acs / (2 * steel.bf), note="the plastic axis is in the flange"),
        otherwise(lambda: _centroid_below_the_flange(steel, Acs), note="the plastic axis is in the web"),
        note="from the top of the steel down to its compression",
        kind=LENGTH,
    )
    return step("M_nx", force.C * (force.d1 + d2) + Fy * As * (steel.d / 2 - d2), "C-I3-10")


def _centroid_below_the_flange(steel: SteelTerms, Acs: Term) -> Term:
    """The fillets and the web between them are taken as one rectangle, which is how the Manual's tables come out."""
    tf = steel.tf
    k = steel.k
    Af = step("A_f", steel.bf * tf, note="flange")
    Ak = step("A_k", (steel.As - 2 * Af - (steel.d - 2 * k) * steel.tw) / 2, note="from the flange to the depth k")

    def among_the_fillets() -> Term:
        depth = step("y_k", (k - tf) * (Acs - Af) / Ak, note="how far below the flange it reaches")
        return (Af * tf / 2 + (Acs - Af) * (tf + depth / 2)) / Acs

    def below_them() -> Term:
        Aw = step("A_cw", Acs - Af - Ak, note="web in compression below that")
        return (Af * tf / 2 + Ak * (tf + k) / 2 + Aw * (k + Aw / (2 * steel.tw))) / Acs

    return pick(Acs <= Af + Ak, among_the_fillets, below_them)


@provision("I3.2", "Lower-bound moment of inertia")
def lower_bound_inertia(steel: SteelTerms, force: SlabForce) -> Term:
    As = steel.As
    d = steel.d
    Ae = step("A_e", force.C / steel.Fy, note="the slab, as an area of steel")
    Y = step("Y_ENA", (As * d / 2 + Ae * (d + force.d1)) / (As + Ae), "C-I3-2", "up from the bottom of the steel")
    return step("I_LB", steel.Ix + As * (Y - d / 2) ** 2 + Ae * (d + force.d1 - Y) ** 2, "C-I3-1")
