"""Adverse values for what a member may leave unsaid of its lengths, its bracing and second-order effects."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.codes.aisc360 import families, lengths
from shapecheck.codes.aisc360.adverse.trial import (
    Adverse,
    assumption_of,
    choice_number,
    effective_length,
    is_bent,
    longest_length,
)
from shapecheck.codes.aisc360.batch import OFFSET_BY_ANALYSIS
from shapecheck.codes.aisc360.e5_single_angles import is_loaded_through_one_leg
from shapecheck.codes.aisc360.e_compression import flange_distance
from shapecheck.codes.aisc360.filled.scope import composite_rows
from shapecheck.codes.aisc360.member import Member
from shapecheck.fields import Assumption

SWAY_K = 2.1  # Commentary Table C-A-7.1, for a column fixed at one end and free at the other
LONGEST_IN_DEPTHS = 60  # well beyond any span that meets a limit on deflection


def sway(m: Member, axis: str) -> Iterator[Adverse]:
    K = f"K{axis}"
    # The direct analysis method takes K as 1 in any frame (C3).
    rows = m.positive("P") & ~m.gives(K) & ~m.gives(f"Lc{axis}") & ~m.chooses("stability_method", "direct")
    if m.family == families.ANGLE:
        rows = rows & ~is_loaded_through_one_leg(m)
    yield Adverse(without_sway(axis), rows, {K: SWAY_K}, ample=0.2)


def without_sway(axis: str) -> Assumption:
    K = f"K{axis}"
    as_adverse = f"with {K} = {SWAY_K}, if one end can sway"
    mend = f'Give {K}, or stability_method = "direct".'
    return assumption_of(K, f"{SWAY_K}", f"with {K} = 1", as_adverse, mend)


def twist_between_braces(m: Member) -> Iterator[Adverse]:
    if m.family in families.CLOSED or m.family == families.ROD or not (m.gives("Lcy") | m.gives("Ky")).any():
        return
    length = longest_length(m)
    rows = m.positive("P") & ~m.gives("Lcz") & ~lengths.has_offset_braces(m) & (length > effective_length(m, "y"))
    assumption = assumption_of("Lcz", "L", "with braces that stop twist", "if only the ends do")
    yield Adverse(assumption, rows, {"Lcz": length})


def offset_braces(m: Member, offset_axis: str) -> Iterator[Adverse]:
    """Braces against buckling about y are offset along y, to a flange; those about x, along x to its tips."""
    if m.family not in (families.ROLLED_I, families.WELDED_I):
        return
    field = f"brace_offset_{offset_axis}"
    Lc = f"Lc{offset_axis}"
    K = f"K{offset_axis}"
    has_braces = m.gives(Lc) | (m.value(K) <= 0.5)  # a greater K is for the ends' fixity
    if not has_braces.any():
        return
    between_twist_braces = np.where(m.gives("Lcz"), m.value("Lcz"), longest_length(m))
    rows = m.positive("P") & has_braces & (effective_length(m, offset_axis) < between_twist_braces)
    rows = rows & ~m.gives(field) & ~lengths.has_offset_braces(m)
    if offset_axis == "y":
        offset = flange_distance(m).value / 2
        adverse = "ho/2"
        where = "one flange"
    else:
        offset = m.s.bf.value / 2
        adverse = "bf/2"
        where = "the flanges' tips on one side"
    as_assumed = f"with braces about {offset_axis} at the shear center"
    assumption = assumption_of(field, adverse, as_assumed, f"if they hold only {where}")
    yield Adverse(assumption, rows, {field: offset, "Lcz": between_twist_braces, OFFSET_BY_ANALYSIS: 1.0})


def unknown_length(m: Member) -> Iterator[Adverse]:
    """Without L, the top flange's Lb stands in for lengths of which it says nothing."""
    lengthless = m.gives("Lb") & ~m.gives("L")
    if not lengthless.any():
        return
    bottom = (m.negative("Mx") | m.negative("Mw") | m.positive("R")) & ~m.gives("Lb_bottom")
    rows = lengthless & (bottom | m.has("My"))
    if m.family == families.ANGLE:
        rows = rows & (m.value("Lb") < lengths.CONTINUOUS) & ~m.chooses("angle_restraint", "continuous") & bottom
    longest = np.fmax(LONGEST_IN_DEPTHS * m.s.overall_depth, 2 * m.value("R_from_end"))
    assumption = assumption_of(
        "L",
        f"{LONGEST_IN_DEPTHS} depths",
        "with the whole section braced as the top flange is",
        f"if Lb braces only the top, and the member is {LONGEST_IN_DEPTHS} depths long",
        "Give L, or for a negative moment Lb_bottom.",
    )
    yield Adverse(assumption, rows, {"L": np.fmax(longest, m.value("Lb"))})


def reverse_curvature(m: Member) -> Iterator[Adverse]:
    if m.family in (families.TEE, families.DOUBLE_ANGLE, families.ANGLE):
        assumption = assumption_of(
            "reverse_curvature", "true", "in single curvature", "if the moment changes sign between braces"
        )
        yield Adverse(assumption, is_bent(m) & ~m.gives("reverse_curvature"), {"reverse_curvature": 1.0})


def first_order_moments(m: Member) -> Iterator[Adverse]:
    assumption = assumption_of(
        "B1",
        "true",
        "with second-order effects in the given moments",
        "if B1 must amplify them",
        "Give B1: false if the moments are of the second order.",
    )
    yield Adverse(assumption, m.positive("P") & is_bent(m) & ~m.gives("B1"), {"B1": 1.0}, ample=0.4)


def reduced_stiffness(m: Member) -> Iterator[Adverse]:
    if m.chooses("B1").any():
        rows = m.positive("P") & (lengths.sways(m, "x") | lengths.sways(m, "y")) & ~m.gives("stability_method")
        direct = {"stability_method": choice_number("stability_method", "direct")}
        assumption = assumption_of("stability_method", "direct", "with the full stiffness in sway", "with 0.8τb of it")
        yield Adverse(assumption, rows & ~composite_rows(m), direct)
        assumption = assumption_of("stability_method", "direct", "with 0.8EIeff in sway", "with 0.64EIeff")
        yield Adverse(assumption, rows & composite_rows(m), direct)
