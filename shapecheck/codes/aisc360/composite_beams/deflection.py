"""The deflection of a composite beam, stage by stage, and the camber that usual practice gives it."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Term, Values, cases, otherwise, pick, provision, step, when
from shapecheck.codes.aisc360.l_serviceability import DEFLECTION
from shapecheck.codes.aisc360.member import E, magnitude
from shapecheck.units import LENGTH, System

# The practice of AISC's Design Examples.
WET_SPAN_RATIO = 360.0
WET_LIMIT = 1.0
CAMBERED_SHARE = 0.8
_CAMBER_STEP = {"us": 0.25, "si": 5 * LENGTH.size("si")}
_LEAST_CAMBER = {"us": 0.75, "si": 20 * LENGTH.size("si")}


def usual_camber(wet_deflection: Values, most: Values, units: System) -> Values:
    """Rounded down; and none where it would be too small to make."""
    wanted = np.minimum(CAMBERED_SHARE * wet_deflection, most)
    camber = np.floor(wanted / _CAMBER_STEP[units] + 1e-9) * _CAMBER_STEP[units]
    return np.where(camber < _LEAST_CAMBER[units] - 1e-9, 0.0, camber)


@provision(*DEFLECTION)
def while_wet(K: Term, Ix: Term) -> Term:
    return step("Delta_w", K / (E * Ix), note="of the bare steel, under the wet load")


@provision(*DEFLECTION)
def from_level(Delta_w: Term, camber: Term) -> Term:
    return pick(camber.value > 0, lambda: step("Delta_C", magnitude(Delta_w - camber), note="from level"), Delta_w)


@provision(*DEFLECTION)
def under_variable_load(K_down: Term, K_up: Term, I_LB: Term, Ix: Term) -> tuple[Term, Mask]:
    """The greater of sag and uplift, against which the slab is no help; and where that is uplift."""
    down = K_down / (E * I_LB)
    up = K_up / (E * Ix)
    lifts = (up > down).value
    return cases("Delta_L", when(lifts, up, note="upward, of the bare steel"), otherwise(down)), lifts


@provision(*DEFLECTION)
def in_all(Delta_w: Term, K_later: Term, I_LB: Term, camber: Term, is_shored: Mask) -> Term:
    later = step("Delta_s", K_later / (E * I_LB), note="of the composite section")
    gross = pick(is_shored, later, Delta_w + later)
    return step("Delta_T", magnitude(pick(camber.value > 0, gross - camber, gross)), note="from level")
