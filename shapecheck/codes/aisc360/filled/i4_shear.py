"""Section I4.2 of 360-22: shear in a filled tube."""

from __future__ import annotations

from shapecheck.calc import Term, given, pi, provision, sqrt, step
from shapecheck.codes.aisc360.filled.tube import Circle, FilledTube
from shapecheck.codes.aisc360.member import Factors
from shapecheck.units import RATIO, STRESS

SHEAR = Factors("I4.2", "v", 0.90, 1.67, "shear")

# A greater Kc takes the whole member's peak moment and shear, which its rows need not include.
_LEAST_KC = given("K_c", 1, RATIO, "The least, whatever the shear span", role="constant")
_ONE_KSI = given("f_0", 1.0, STRESS, "Unit of Equation I4-1", role="constant")


@provision("I4.2", "Shear in the filled tube")
def shear_strength(tube: FilledTube, axis: str) -> Term:
    """`axis` is the direction of the shear."""
    Ac = tube.Ac
    if isinstance(tube.outline, Circle):
        Av = step(f"A_v{axis}", 2 * tube.As / pi, note="shear area")
    else:
        flat = tube.outline.h if axis == "y" else tube.outline.b
        Av = step(f"A_v{axis}", 2 * flat * tube.outline.t, note="area of the webs")
    return step(f"V_n{axis}", 0.6 * Av * tube.Fy + 0.06 * _LEAST_KC * Ac * sqrt(tube.fc * _ONE_KSI), "I4-1")
