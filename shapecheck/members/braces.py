"""What Appendix 6 asks of a member's lateral braces, from the forces beside them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, Values, explain, given
from shapecheck.catalog import Shape
from shapecheck.codes.aisc360 import a6_bracing, families
from shapecheck.codes.aisc360.a6_bracing import BRACE_STIFFNESS, SHEAR_STIFFNESS, BracedForces, Requirement
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.h3_sections import TorsionProperties
from shapecheck.codes.aisc360.lengths import CONTINUOUS
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.job.rows import Rows
from shapecheck.results.braces import BraceDemand
from shapecheck.results.check import Quantity
from shapecheck.units import FORCE, MOMENT, RATIO, SPAN, Kind

_GREATEST_K_OF_BRACES = 0.5  # a greater one is for the fixity of the ends


class Beside(NamedTuple):
    """An entry for each unbraced length next to a brace, under each loading. Continuous bracing has an Lbr of 0."""

    Pr: Values  # 0 in tension
    Mr: Values
    Cd: Values
    Lbr: Values


def of_a_flange(flange: str, beside: Beside, shape: Shape, basis: Basis) -> Iterator[BraceDemand]:
    family = families.family_of(shape)
    is_continuous = bool((beside.Lbr < CONTINUOUS).all())
    side = f"{flange.capitalize()} {'flange' if family in families.FLANGED else 'side'}"
    title = f"{side}, continuous bracing" if is_continuous else f"{side}, each brace"
    remark = ""
    if family not in families.FLANGED:
        if family not in families.CLOSED and beside.Mr.any():
            remark = f"Appendix 6 has no rule for bracing a {family} in flexure."
        beside = beside._replace(Mr=np.zeros(len(beside.Mr)))
    elif family == families.CHANNEL:
        remark = "By the rule for I-shapes."

    if beside.Pr.any() or beside.Mr.any():
        yield _lateral(title, beside, shape, basis, remark=remark)
    elif remark and family not in families.FLANGED:
        yield BraceDemand(title, remark=remark)


def _lateral(
    title: str, beside: Beside, shape: Shape, basis: Basis, *, remark: str = "", equal_spaces: int = 0
) -> BraceDemand:
    forces = BracedForces(
        Pr=given("P_r", beside.Pr, FORCE, "Compression beside the brace"),
        Mr=given("M_r", beside.Mr, MOMENT, "Greatest moment beside the brace"),
        Cd=given("C_d", beside.Cd, RATIO, "Twice as much beside a point of inflection"),
        ho=TorsionProperties(shape, families.family_of(shape)).ho,
    )
    if (beside.Lbr < CONTINUOUS).all():
        return greatest_demand(
            title, a6_bracing.panel_bracing(forces, basis.method), (FORCE, SHEAR_STIFFNESS), basis, remark
        )
    Lbr = given("L_br", beside.Lbr, SPAN, "Unbraced length beside the brace")
    required = a6_bracing.point_brace(forces, Lbr, basis.method)
    further = []
    if equal_spaces > 1:
        n = given("n", equal_spaces - 1, RATIO, "Braces between the ends")
        further.append(a6_bracing.among_equal_spaces(required.stiffness, n))
    return greatest_demand(title, required, (FORCE, BRACE_STIFFNESS), basis, remark, further)


def greatest_demand(
    title: str,
    required: Requirement,
    kinds: tuple[Kind, Kind],
    basis: Basis,
    remark: str = "",
    further: Sequence[Term] = (),
) -> BraceDemand:
    """`kinds` are those of the strength and the stiffness. `further` steps follow from the stiffness."""
    strengths, stiffnesses = np.broadcast_arrays(*(np.atleast_1d(term.value) for term in required))
    if not np.isfinite([strengths, stiffnesses]).all():
        return BraceDemand(title, remark="The shape's table lacks a property that Appendix 6 needs.")
    stiffest = int(stiffnesses.argmax())
    if strengths[stiffest] >= strengths.max() * (1 - 1e-9):
        workings = [explain([*required, *further], stiffest, basis.units)]
    else:
        workings = [
            explain([required.strength], int(strengths.argmax()), basis.units),
            explain([required.stiffness, *further], stiffest, basis.units),
        ]
    strength = Quantity(strengths.max().item(), kinds[0])
    return BraceDemand(title, strength, Quantity(stiffnesses.max().item(), kinds[1]), tuple(workings), remark)


def of_rows(rows: Rows, shape: Shape, basis: Basis) -> Iterator[BraceDemand]:
    """Of a member whose lengths are given. One that is shorter than the member says that it has braces."""
    P = np.nan_to_num(rows.column("P"))
    Pr = np.where(P > NOISE, P, 0.0)
    yield from _of_a_column(rows, Pr, shape, basis)

    Mx = np.nan_to_num(rows.column("Mx"))
    Cd = np.where(rows.column("reverse_curvature") == 1, 2.0, 1.0)
    for flange, field, sign in (("top", "Lb", 1), ("bottom", "Lb_bottom", -1)):
        Lb = rows.column(field)
        relies = (sign * Mx > NOISE) & ~np.isnan(Lb) & ~(Lb >= rows.column("L"))
        for of_one_sort in (relies & (Lb < CONTINUOUS), relies & (Lb >= CONTINUOUS)):
            if of_one_sort.any():
                beside = Beside(*(values[of_one_sort] for values in (Pr, np.abs(Mx), Cd, Lb)))
                yield from of_a_flange(flange, beside, shape, basis)


def _of_a_column(rows: Rows, Pr: Values, shape: Shape, basis: Basis) -> Iterator[BraceDemand]:
    L = rows.column("L")
    length = np.where(np.isnan(L), np.fmax(rows.column("Lcx"), rows.column("Lcy")), L)
    for axis in "xy":
        K = rows.column(f"K{axis}")
        Lc = rows.column(f"Lc{axis}")
        Lc = np.where(np.isnan(Lc) & (K <= _GREATEST_K_OF_BRACES), K * L, Lc)
        relies = (Pr > 0) & ((Lc < length) | (Lc < CONTINUOUS))
        for of_one_sort in (relies & (Lc < CONTINUOUS), relies & (Lc >= CONTINUOUS)):
            if of_one_sort.any():
                yield of_an_effective_length(axis, Pr[of_one_sort], Lc[of_one_sort], length[of_one_sort], shape, basis)


def of_an_effective_length(axis: str, Pr: Values, Lc: Values, L: Values, shape: Shape, basis: Basis) -> BraceDemand:
    beside = Beside(Pr, Mr=np.zeros(len(Pr)), Cd=np.ones(len(Pr)), Lbr=Lc)
    if (Lc < CONTINUOUS).all():
        return _lateral(f"Continuous bracing against buckling about {axis}", beside, shape, basis)
    spaces = L / Lc
    are_equal = bool(np.allclose(spaces, round(spaces[0])))
    remark = "" if are_equal else f"If Lc{axis} comes from braces, and not from the fixity of the ends."
    title = f"Each brace against buckling about {axis}"
    return _lateral(title, beside, shape, basis, remark=remark, equal_spaces=round(spaces[0]) if are_equal else 0)
