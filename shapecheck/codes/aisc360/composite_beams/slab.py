"""Section I3.1a and I3.2c: the slab over a beam, and how much of it counts."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Mask, Term, cases, given, least, otherwise, pick, provision, step, when
from shapecheck.units import LENGTH, counted_in


class SlabTerms(NamedTuple):
    ts: Term  # total depth
    hr: Term  # of the ribs; 0 in a solid slab
    wr: Term
    sr: Term
    fc: Term
    wc: Term
    has_ribs_across: Mask
    has_ribs_along: Mask


class Concrete(NamedTuple):
    """Within the effective width."""

    b: Term
    tc: Term  # above the ribs
    Ac: Term


@provision("I3.1a", "Effective width")
def effective_width(L: Term, s1: Term, s2: Term, edge: Term, is_at_an_edge: Mask) -> Term:
    b1 = step("b_1", least(L / 8, s1 / 2), note="on one side")
    b2 = cases(
        "b_2",
        when(is_at_an_edge, lambda: least(L / 8, edge), note="toward the edge"),
        otherwise(least(L / 8, s2 / 2), note="on the other"),
    )
    return step("b", b1 + b2, note="effective width")


@provision("I3.2c", "Concrete that counts")
def concrete_in(slab: SlabTerms, b: Term) -> Concrete:
    has_ribs = slab.has_ribs_across | slab.has_ribs_along
    tc = pick(has_ribs, lambda: step("t_c", slab.ts - slab.hr, note="above the ribs"), slab.ts)
    Ac = cases(
        "A_c",
        when(slab.has_ribs_along, lambda: b * (tc + slab.hr * slab.wr / slab.sr), note="with the ribs along the beam"),
        when(slab.has_ribs_across, b * tc, note="ribs across the beam do not count"),
        otherwise(b * tc, note="solid slab"),
    )
    return Concrete(b, tc, Ac)


class WeightUnits(NamedTuple):
    """In kips and inches a slab's weight would print as a string of zeros, so it is worked in these."""

    of_concrete: str
    of_floor: str
    depth: float  # of the slab that weighs 1 of the second, in concrete that weighs 1 of the first


WEIGHT_UNITS = {"us": WeightUnits("pcf", "psf", 12.0), "si": WeightUnits("kN/m³", "kPa", 1000 / 25.4)}


@provision("B2", "Weight of the slab")
def slab_weight(
    ts: Term, wc: Term, ribs: tuple[Term, Term] | None, deck: Term | None, ponding: Term | None, units: WeightUnits
) -> Term:
    """`ribs` are their height, and the share of that height which concrete fills."""
    depth = ts
    if ribs is not None:
        hr, fill = ribs
        depth = step("t_e", ts - hr * (1 - fill), note="mean depth of concrete")
    concrete = wc * depth / given("t_1", units.depth, LENGTH, "Unit of depth", role="constant")
    if ponding is not None:
        concrete = (1 + ponding) * concrete
    return step("q_slab", concrete if deck is None else concrete + deck, kind=counted_in(units.of_floor))
