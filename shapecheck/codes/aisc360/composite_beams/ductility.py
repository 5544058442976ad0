"""Section I3.2d.1: whether the studs can slip as far as the plastic strength needs.

The Commentary waives the check for most beams. For the rest the slip at an end is found by the mixed analysis of
Oehlers and Sved (1995), which it cites and Design Example I.1 uses: steel and slab are elastic, and the studs plastic.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, Values, given, least, provision, step
from shapecheck.codes.aisc360.composite_beams.flexure import SteelTerms
from shapecheck.codes.aisc360.composite_beams.slab import Concrete, SlabTerms
from shapecheck.codes.aisc360.member import E, Factors
from shapecheck.units import LENGTH

SLIP = Factors("I3.2d.1", "b", 0.90, 1.67, "slip of the studs")
LONGEST_WAIVED_SPAN = 360.0
LEAST_WAIVED_ACTION = 0.5
LEAST_WAIVED_FLOW = 16 / 12  # kips an inch

_MIXED_ANALYSIS = ("Commentary I3.2d.1", "Slip of the studs, by Oehlers and Sved (1995), as in Design Example I.1")
_ROUNDING = 1e-9
_SLIP_CAPACITY = given("S_u,max", 0.25, LENGTH, "Slip capacity of a 3/4 in stud", role="constant")


class Waivers(NamedTuple):
    """The Commentary's three conditions, any one of which will do under uniform or evenly spaced load."""

    is_short: Mask
    is_half_composite: Mask
    is_densely_studded: Mask

    @property
    def any(self) -> Mask:
        return self.is_short | self.is_half_composite | self.is_densely_studded


class ShearSpan(NamedTuple):
    """From one end of the beam to the greatest moment."""

    tag: str
    length: Term
    mean_moment: Term  # over the greatest
    mean_force: Term  # in the slab, over the greatest


def waivers(span: Values, action: Values, sum_Qn: Values, shear_span: Values) -> Waivers:
    return Waivers(
        is_short=np.asarray(span <= LONGEST_WAIVED_SPAN * (1 + _ROUNDING)),
        is_half_composite=np.asarray(action >= LEAST_WAIVED_ACTION - _ROUNDING),
        is_densely_studded=np.asarray(sum_Qn >= LEAST_WAIVED_FLOW * shear_span),
    )


class Flexibility(NamedTuple):
    K1: Term  # slip strain for a unit of moment
    K2: Term  # and against a unit of force in the slab
    Su: Term


@provision(*_MIXED_ANALYSIS)
def flexibility(slab: SlabTerms, concrete: Concrete, steel: SteelTerms, Ec: Term, stud_diameter: Term) -> Flexibility:
    b, tc, _ = concrete
    h = step("h_s", steel.d / 2 + slab.ts - tc / 2, note="between the centroids of the steel and the topping")
    EI = step("Sigma EI", E * steel.Ix + Ec * b * tc**3 / 12)
    return Flexibility(
        K1=step("K_1", h / EI),
        K2=step("K_2", h**2 / EI + 1 / (E * steel.As) + 1 / (Ec * b * tc)),
        Su=step("S_u", least(_SLIP_CAPACITY, stud_diameter / 3), note="slip capacity"),
    )


@provision(*_MIXED_ANALYSIS)
def moment_at_slip(flexibility: Flexibility, C: Term, shear_spans: tuple[ShearSpan, ShearSpan]) -> Term:
    K1, K2, Su = flexibility
    ends = [
        step(f"M_n,{tag}", (Su + K2 * mean_force * C * length) / (K1 * mean_moment * length), note=f"{tag} end")
        for tag, length, mean_moment, mean_force in shear_spans
    ]
    return step("M_n,slip", least(*ends), note="at which the end studs have slipped by Su")
