"""Sections 4.7 and 4.8: the reduction of floor and roof live loads by the area that a member carries."""

from __future__ import annotations

from typing import Literal, NamedTuple

from shapecheck.calc import Term, cases, greatest, least, otherwise, provision, sqrt, step, when
from shapecheck.units import AREA_LOAD, RATIO, counted_in

Occupancy = Literal["ordinary", "partition", "heavy", "garage", "assembly", "unreducible"]
ROOF = "roof"  # stands for the occupancy of case Lr
REDUCIBLE = ("ordinary", "heavy", "garage", ROOF)
MAY_BE_HALVED = ("ordinary", "partition")  # as a companion load, by the exceptions of 2.3.1 and 2.3.6

PSF = AREA_LOAD.size("us")
HEAVIEST_ORDINARY = 100.3 * PSF  # in metric jobs 100 psf is given as 4.79 or 4.8 kPa
HEAVIEST_ROOF = 20.06 * PSF  # likewise 0.96 kPa

KLL_OF_A_COLUMN = 4.0  # Table 4.7-1, without a cantilever slab
KLL_OF_A_BEAM = 2.0
KLL_OF_A_CORNER_COLUMN = 2.0  # with a cantilever slab
LEAST_KLL = 1.0

# The formulas hold in these units alone.
IN_SQUARE_FEET = counted_in("ft²")
IN_PSF = counted_in("psf")


class LiveUse(NamedTuple):
    """What sets the limits on one live load's reduction."""

    occupancy: str
    is_stated: bool = True
    has_area: bool = True  # the area that it comes from is known
    Lo: float = 0.0  # these two are only of a roof
    rise: float = 0.0  # in 12


@provision("ASCE 7, 4.7", "Reduction of floor live load")
def floor_factor(occupancy: str, KLL: Term, AT: Term, floors: int) -> Term:
    """L over Lo, for an occupancy that may be reduced."""
    influence = step("A_I", KLL * AT, note="influence area", kind=IN_SQUARE_FEET)

    def by_area() -> Term:
        return 0.25 + 15 / sqrt(influence)

    if occupancy == "ordinary":
        floor, note = (0.5, "one floor") if floors < 2 else (0.4, "two or more floors")
    else:
        floor, note = 0.8, f"{occupancy} load on two or more floors"
    return cases(
        "L/L_o",
        when(occupancy != "ordinary" and floors < 2, 1, note=f"{occupancy} load on one floor is not reduced"),
        when(influence < 400, 1, note="too small an area to reduce"),
        otherwise(lambda: greatest(by_area(), floor), "4.7-1", note),
        kind=RATIO,
    )


@provision("ASCE 7, 4.8", "Reduction of roof live load")
def roof_factor(Lo: Term, AT: Term, F: Term) -> Term:
    """Lr over Lo. A load under 20 psf may have been reduced already, so the factors are taken on 20 psf."""
    R1 = step("R_1", least(greatest(1.2 - 0.001 * AT, 0.6), 1), note="for area")
    R2 = step("R_2", least(greatest(1.2 - 0.05 * F, 0.6), 1), note="for slope")
    reduced = greatest(20 * R1 * R2, 12)
    Lr = step("L_r", least(reduced, Lo), "4.8-1", kind=IN_PSF)
    return step("L_r/L_o", Lr / Lo)


def KLL_at_an_edge(spacing: float, overhang: float) -> float:
    """Influence area over tributary area, as the Commentary allows, of a beam with slab beyond it."""
    return (spacing + overhang) / (spacing / 2 + overhang)
