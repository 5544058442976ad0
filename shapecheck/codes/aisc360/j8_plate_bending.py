"""The thickness of a plate on concrete. J8 leaves it open; this is the cantilever method of the Manual's Part 14."""

from __future__ import annotations

from shapecheck.calc import Term, cases, greatest, least, otherwise, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.j8_concrete_bearing import Footprint
from shapecheck.codes.aisc360.member import Factors, factor_of
from shapecheck.codes.aisc360.properties import Section
from shapecheck.units import LENGTH

PLATE_BENDING = Factors("F1", "pl", 0.90, 1.67, "plate bending")
PART_14 = "Manual"

ON_BASE_PLATES = families.CLOSED | {families.ROLLED_I, families.WELDED_I}
ON_BEARING_PLATES = families.I_SHAPES


def outline(s: Section, family: str) -> tuple[Term, Term]:
    """A column's overall size along N and along B."""
    if family == families.ROUND_HSS:
        return s.D, s.D
    if family == families.RECTANGULAR_HSS:
        return s.Ht, s.B
    return s.d, s.bf


def between_bend_lines(s: Section, family: str) -> tuple[Term, Term]:
    """Along N and along B. Those of HSS are from Design Guide 1."""
    depth, width = outline(s, family)
    if family == families.ROUND_HSS:
        return 0.8 * depth, 0.8 * width
    if family == families.RECTANGULAR_HSS:
        return 0.95 * depth, 0.95 * width
    return 0.95 * depth, 0.8 * width


@provision(PART_14, "Cantilever of the plate")
def cantilever_of_a_base_plate(s: Section, family: str, plate: Footprint, Pr: Term, Pc: Term) -> Term:
    """`Pc` is the available strength of the concrete."""
    along_N, along_B = between_bend_lines(s, family)
    if family in families.CLOSED:
        m = step("m", (plate.N - along_N) / 2, note="beyond the wall, along N, by Design Guide 1")
        n = step("n", (plate.B - along_B) / 2, note="beyond the wall, along B")
        # Design Guide 1 has no check inside the tube. By yield lines, a square with fixed edges takes 43m/a².
        depth, width = outline(s, family)
        inside = step("n_i", sqrt(depth * width) / 4.6, note="as weak as the plate inside the tube, by yield lines")
        return step("l", greatest(m, n, inside), note="the longest cantilever")

    m = step("m", (plate.N - along_N) / 2, "14-2", "beyond the flanges")
    n = step("n", (plate.B - along_B) / 2, "14-3", "beyond the flange tips")
    inner = step("n_i", sqrt(s.d * s.bf) / 4, "14-4", "between the flanges: the Manual's n′")
    X = step("X", 4 * s.d * s.bf / (s.d + s.bf) ** 2 * (Pr / Pc), "14-6")
    lam = cases(
        "lambda",
        when(X <= 1, least(2 * sqrt(X) / (1 + sqrt(1 - X)), 1), "14-5"),
        otherwise(1, note="its upper limit"),
    )
    return step("l", greatest(m, n, lam * inner), note="the longest cantilever")


def bottom_flange(s: Section, family: str) -> tuple[Term, Term]:
    """Its width and thickness."""
    return (s.bf_bottom, s.tf_bottom) if family == families.UNEQUAL_I else (s.bf, s.tf)


@provision(PART_14, "Cantilever of the plate")
def cantilever_of_a_bearing_plate(s: Section, family: str, B: Term) -> Term:
    if family in families.WELDED:
        return step("n", greatest((B - s.tw) / 2, 0), note="from the web, whose welds are not counted", kind=LENGTH)
    return step("n", greatest(B / 2 - s.or_else("k", lambda: s.tw / 2), 0), "14-1", kind=LENGTH)


@provision(PART_14, "Plate bending")
def required_thickness(plate: Footprint, Fy: Term, cantilever: Term, force: Term, method: Method) -> Term:
    factor = factor_of(PLATE_BENDING, method)
    note = "for a plastic hinge under uniform pressure"
    if method == "LRFD":
        return step("t_min", cantilever * sqrt(2 * force / (factor * Fy * plate.B * plate.N)), "Manual 14-7a", note)
    return step("t_min", cantilever * sqrt(2 * factor * force / (Fy * plate.B * plate.N)), "Manual 14-7b", note)
