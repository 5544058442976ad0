"""Which rows count on their fill, and the limits of Sections I1.3 and I2.2a on those that have one."""

from __future__ import annotations

import math
from collections.abc import Callable

from shapecheck.calc import Mask, Term, pick
from shapecheck.codes.aisc360 import families, i1_concrete
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.filled.tube import filled_tube
from shapecheck.codes.aisc360.h3_torsion import SMALL_TORQUE, torsional_strength
from shapecheck.codes.aisc360.member import NONE, Member, any_of, once
from shapecheck.units import STRESS, UNIT_WEIGHT, format_quantity

_LEAST_SHARE_OF_STEEL = 0.01


@once
def composite_rows(m: Member) -> Mask:
    """Those with a fill, unless a torque must be combined with their forces: H3.2 is for the bare tube."""
    if m.family not in families.CLOSED or not (filled := m.gives("fill_fc")).any():
        return NONE
    if not (filled & m.has("T")).any():
        return filled
    return filled & ~(abs(m.force("T")) / torsional_strength(m) > SMALL_TORQUE).value


def check_fill(m: Member) -> None:
    """What is wrong with the fill as it is given, and what is assumed of it."""
    filled = m.gives("fill_fc")
    if "fill_weight" in m.batch.fields:
        m.warn(m.gives("fill_weight") & ~filled, "fill_weight is not used: only fill_fc fills a tube.", "fill_weight")
    if not filled.any():
        return
    if m.family not in families.CLOSED:
        cause = f"Only an HSS or a pipe can be filled with concrete, and this is a {m.family}."
        m.refuse(filled, "fill_fc", cause, "Remove fill_fc, or choose a tube. Encased members are not covered.")
        return
    _beyond_limits(m)
    composite = composite_rows(m)
    m.assume(composite, "The fill has no bars, and has cured. Load that comes before that is not checked on the tube.")
    m.assume(composite & (m.has("T") | m.unloaded), "The tube alone resists torsion.")
    m.warn(
        filled & ~composite & any_of(m.has(name) for name in ("P", "Mx", "My", "Vx", "Vy")),
        "The fill is not counted where the torque is over 0.2Tc: Chapter I has no rule for torsion, so all the "
        "forces there are checked on the bare tube.",
    )


def within_limits(m: Member, strength: Term, too_slender: Mask = NONE) -> Term:
    """NaN in the rows that Chapter I does not cover."""
    return pick(_beyond_limits(m) | too_slender, math.nan * strength, strength)


@once
def _beyond_limits(m: Member) -> Mask:
    """Leaves them unchecked."""
    tube = filled_tube(m)
    units = m.batch.basis.units
    fc = tube.fc.value
    wc = tube.wc.value
    is_light = wc <= i1_concrete.HEAVIEST_LIGHTWEIGHT
    is_us = units == "us"

    def concrete(row: int) -> str:
        if tube.wc.in_row(row) <= i1_concrete.HEAVIEST_LIGHTWEIGHT:
            covered = f"lightweight concrete of {'3 to 6 ksi' if is_us else '21 to 41 MPa'}"
        else:
            covered = f"concrete of {'3 to 10 ksi' if is_us else '21 to 69 MPa'}"
        return f"fill_fc is {format_quantity(tube.fc.in_row(row), STRESS, units, trim=True)}, and I1.3 covers {covered}"

    def weight(row: int) -> str:
        covered = "90 to 155 pcf" if is_us else "1,500 to 2,500 kg/m³"
        return f"fill_weight is {m.quantity(tube.wc, row, UNIT_WEIGHT)}, and the formula for Ec covers {covered}"

    def steel(row: int) -> str:
        return f"Fy is {m.quantity(tube.Fy, row, STRESS)}, and I1.3 stops at {'75 ksi' if is_us else '525 MPa'}"

    def share(_: int) -> str:
        return "its steel is under 1% of its area (I2.2a)"

    too_strong = (fc > i1_concrete.MOST_FC) | (is_light & (fc > i1_concrete.MOST_LIGHTWEIGHT_FC))
    limits = (
        (concrete, (fc < i1_concrete.LEAST_FC) | too_strong),
        (weight, (wc < i1_concrete.LEAST_WEIGHT) | (wc > i1_concrete.MOST_WEIGHT)),
        (steel, tube.Fy.value > i1_concrete.MOST_FY),
        (share, (tube.As < _LEAST_SHARE_OF_STEEL * (tube.As + tube.Ac)).value),
    )
    for fault, rows in limits:
        m.leave_unchecked(m.gives("fill_fc") & rows, _not_checked(fault))
    return any_of(rows for _, rows in limits)


def _not_checked(fault: Callable[[int], str]) -> ByRow:
    return ByRow(f"filled tube's {fault.__name__}", lambda row: f"The filled tube is not checked: {fault(row)}.")
