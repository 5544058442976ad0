"""Sections H1, H2, H3.2 and H4: forces that act together in one row."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Term, cases, given, greatest, least, otherwise, pick, provision, step, when
from shapecheck.calc.terms import as_term
from shapecheck.codes.aisc360 import f2_f3_compact_web, families, lengths
from shapecheck.codes.aisc360.angle_plastic_strength import plastic_usage
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.e_compression import COMPRESSION, about_x, about_y, strength_at
from shapecheck.codes.aisc360.f1_general import FLEXURE, note_default_Cb
from shapecheck.codes.aisc360.f13_proportions import flange_rupture
from shapecheck.codes.aisc360.f_flanged import elements
from shapecheck.codes.aisc360.filled.checks import lesser_interaction
from shapecheck.codes.aisc360.filled.scope import composite_rows
from shapecheck.codes.aisc360.h3_torsion import SMALL_TORQUE
from shapecheck.codes.aisc360.member import NONE, Member, Usage, any_of, total
from shapecheck.units import RATIO, format_ratio

_EIGHT_NINTHS = as_term(8) / 9
_WITHOUT_GRADIENT = given("C_b0", 1, RATIO, "Cb for the strength in H1-3", role="constant")


def count_of(usages: Sequence[Usage]) -> NDArray[np.int8]:
    """How many of the forces each row has."""
    count = np.array(0, np.int8)
    for usage in usages:
        count = count + usage.rows
    return count


def _sum(usages: Sequence[Usage]) -> Term:
    return total((usage.rows, usage.ratio) for usage in usages)


def _H1_1(symbol: str, axial: Usage | None, moments: Term) -> Term:
    without = otherwise(moments, "H1-1b", "no axial force")
    if axial is None:
        return cases(symbol, without)
    Pr = axial.required
    Pc = axial.available
    return cases(
        symbol,
        *([] if axial.rows.all() else [when(~axial.rows, moments, without.equation, without.note)]),
        when(axial.ratio >= 0.2, lambda: axial.ratio + _EIGHT_NINTHS * moments, "H1-1a"),
        otherwise(lambda: Pr / (2 * Pc) + moments, "H1-1b"),
    )


def symmetric_members(m: Member, axial: Usage | None, bending: dict[str, Usage], twisted: Mask) -> None:
    """Section H1, in the rows that H3.2 does not take."""
    moments = list(bending.values())
    rows = (count_of([*([axial] if axial else []), *moments]) > 1) & ~twisted
    if not rows.any():
        return
    separate = _separate_planes(m, rows, axial, bending) if m.chooses("use_H1_3").any() else NONE
    rows = rows & ~separate
    if composite_rows(m).any() and (filled := rows & composite_rows(m) & m.positive("P")).any():
        _filled_in_compression(m, filled, axial, _sum(moments))
        rows = rows & ~filled
    pulled = m.negative("P")
    for section, title, where in (
        ("H1.1", "Combined compression and flexure", rows & m.positive("P")),
        ("H1.2", "Combined tension and flexure", rows & pulled),
        ("H1.1", "Flexure about both axes", rows & ~m.has("P")),
    ):
        if where.any():
            with provision(section, title):
                m.interaction("interaction", title, where, _H1_1("ratio", axial, _sum(moments)))


def _filled_in_compression(m: Member, rows: Mask, axial: Usage | None, moments: Term) -> None:
    title = "Combined compression and flexure"
    with provision("H1.1", title):
        by_H1 = _H1_1("ratio_H1", axial, moments)
    m.interaction("interaction", title, rows, lesser_interaction(m, rows, by_H1, moments))


@provision("H1.3", "Buckling in and out of plane")
def _separate_planes(m: Member, rows: Mask, axial: Usage | None, bending: dict[str, Usage]) -> Mask:
    """Checks the rows that ask for H1.3 and meet its conditions, and returns them."""
    asked = rows & m.chooses("use_H1_3") & m.positive("P") & m.has("Mx")
    if m.family != families.ROLLED_I or axial is None or "x" not in bending:
        return NONE
    flange, web = elements(m)
    Lcy = lengths.effective(m, "y", NONE)
    Lcz = lengths.torsional(m, NONE)
    rows = asked & flange.is_compact.value & web.is_compact.value & (Lcz <= Lcy).value
    rows = rows & ~m.gives("Afn") & ~lengths.has_offset_braces(m)
    if "y" in bending:
        rows = rows & ~(bending["y"].rows & ~(bending["y"].ratio < 0.05).value)
    m.assume(
        asked & ~rows,
        "H1.1 is used where H1.3 does not hold: that needs a compact section without holes or offset braces, "
        "Lcz ≤ Lcy and Mry/Mcy < 0.05.",
    )
    if not rows.any():
        return NONE
    m.assume(rows, "H1.3 holds: the section is rolled and compact, and Lcz ≤ Lcy.")
    m.assume(rows & m.has("My"), "H1.3 leaves My out of the interaction, as Mry/Mcy < 0.05.")

    Pr = axial.required
    Mrx = bending["x"].required
    Mp = f2_f3_compact_web.plastic_moment(m)
    Pcx = m.available("P_c,x", strength_at(m, about_x(m)[1], ",x"), COMPRESSION)
    in_plane = _H1_1("ratio_in", Usage(rows, Pr, Pcx), Mrx / m.available("M_cx,p", Mp, FLEXURE))
    Pcy = m.available("P_c,y", strength_at(m, about_y(m)[1], ",y"), COMPRESSION)
    lateral = f2_f3_compact_web.lateral_torsional_buckling(m, lengths.unbraced(m, NONE), _WITHOUT_GRADIENT, "0")
    Mcx = m.available("M_cx,0", least(Mp, lateral), FLEXURE)
    Cb = m.input("Cb", 1)
    note_default_Cb(m, rows, Mcx)
    out_of_plane = step("ratio_out", Pr / Pcy * (1.5 - 0.5 * (Pr / Pcy)) + (Mrx / (Cb * Mcx)) ** 2, "H1-3")
    # Past Pcy the parabola of H1-3 turns down again; the compression check has failed by then.
    ratio = step("ratio", greatest(in_plane, out_of_plane), note="the greater of in plane and out of plane")
    m.interaction("interaction", "Combined compression and flexure", rows, ratio)
    return rows


@provision("H2", "Combined stresses")
def about_geometric_axes(m: Member, usages: Sequence[Usage], rows: Mask) -> None:
    if (rows := rows & (count_of(usages) > 1)).any():
        ratio = step("ratio", _sum(usages), "H2-1", "each stress taken at its peak, all with one sign")
        m.interaction("interaction", "Combined stresses, geometric axes", rows, ratio)


@provision("H2", "Combined stresses")
def at_toes_and_heel(
    m: Member, rows: Mask, axial: Usage | None, major: tuple[Usage, Term], minor: tuple[Usage, Term], equal_legs: Mask
) -> None:
    """Of a single angle. `major` and `minor` come with their signed moments; the section moduli cancel."""

    def share(symbol: str, usage: Usage | None, force: Term) -> Term:
        if usage is None:
            return step(symbol, 0, note="no such force")
        return cases(symbol, when(usage.rows, force / usage.available), otherwise(0, note="no such force"))

    a = share("f_ra/F_ca", axial, m.force("P"))
    w = share("f_rbw/F_cbw", *major)
    z = share("f_rbz/F_cbz", *minor)
    long_toe = step("ratio_C", abs(a + w + z), "H2-1", "toe of the vertical leg; compression is positive")
    short_toe = step("ratio_A", abs(a - w + z), "H2-1", "toe of the horizontal leg")
    heel = step("ratio_B", abs(pick(equal_legs, a - z, a - w - z)), "H2-1", "heel")

    def with_unequal_legs() -> Term:
        # The heel lies near the w axis, so the relief by the whole of Mw's ratio in ratio_B is mostly not there.
        k = step("k_B", least(m.s.SwA, m.s.SwC) / m.s.SwB, note="stress from Mw at the heel, over its peak")
        relieved = step("ratio_B,k", abs(a - k * w - z), "H2-1", "heel, with only that part of Mw's ratio")
        return greatest(long_toe, short_toe, heel, relieved)

    skewed = ~equal_legs & major[0].rows
    worst = pick(skewed, with_unequal_legs, greatest(long_toe, short_toe, heel))
    ratio = step("ratio", worst, note="the worst point governs")
    m.interaction("interaction", "Combined stresses at the toes and heel", rows, ratio)
    if (passing := rows & skewed & (ratio.value <= 1)).any():
        _advise_on_relief(m, passing, a, w, z)
    if (relieved := rows & (ratio.value <= 1) & (abs(a) + abs(w) + abs(z) > 1).value).any():
        _guard_plastic_strength(m, relieved, (m.force("P"), major[1], minor[1]))


def _guard_plastic_strength(m: Member, rows: Mask, forces: tuple[Term, Term, Term]) -> None:
    s = m.s
    count = len(m.batch.shape)
    Fc = m.available("F_c", m.Fy, FLEXURE)
    legs = np.column_stack([np.broadcast_to(size.value, count) for size in (s.b_long, s.b_short, s.t)])
    scaled = np.column_stack([np.broadcast_to(np.nan_to_num((force / Fc).value), count) for force in forces])
    usage = np.zeros(count)
    for row in np.flatnonzero(np.broadcast_to(rows, count)):
        usage[row] = plastic_usage(legs[row, 0], legs[row, 1], legs[row, 2], scaled[row])

    def reason(row: int) -> str:
        return (
            "H2-1 passes only because the forces offset one another, and cannot be relied on here: together they "
            f"take {format_ratio(usage[row])} of the section's available plastic strength."
        )

    m.leave_unchecked(usage > 1, ByRow("offsetting forces", reason))


def _advise_on_relief(m: Member, rows: Mask, a: Term, w: Term, z: Term) -> None:
    """AISC's examples let a moment relieve a toe by its whole ratio, though its stress there may be far less."""
    s = m.s
    Sw = least(m.s.SwA, m.s.SwC)
    elastic = greatest(abs(a + Sw / s.SwC * w + s.Sz / s.SzC * z), abs(a - Sw / s.SwA * w + s.Sz / s.SzA * z))

    def warning(row: int) -> str:
        return (
            "H2-1 passes only because one moment relieves a toe by its whole ratio, as in AISC's examples. "
            f"With the stress that it causes there, the sum is {m.quantity(elastic, row, RATIO)}."
        )

    m.warn(rows & (elastic.value > 1), ByRow("a relieved toe", warning))


@provision("H3.2", "Combined torsion, shear, flexure and axial force")
def with_torsion(m: Member, torsion: Usage, normal: Sequence[Usage], shear: Usage | None) -> Mask:
    """Of an HSS. Returns the rows whose torque is large enough to count."""
    stressed = any_of(usage.rows for usage in normal)
    sheared = shear.rows if shear else NONE
    combined = torsion.rows & (stressed | sheared)
    large = torsion.ratio > SMALL_TORQUE
    m.assume(
        combined & (torsion.ratio <= SMALL_TORQUE).value,
        "A torque of at most 0.2Tc is left out of the interaction (H3.2).",
    )
    if (rows := combined & large.value).any():
        squared = _sum([*([shear] if shear else []), torsion]) ** 2
        both = pick(stressed, lambda: _sum(normal) + squared, squared)
        ratio = cases("ratio", when(large, both, "H3-6"))
        m.interaction("interaction", "Combined torsion and other forces", rows, ratio)
    return rows


@provision("H4", "Rupture of a flange with holes")
def flange_with_holes(m: Member, rupture: Usage, bending: Usage) -> None:
    """Of the flange that the moment puts in tension, which is the worse of the two."""
    if (rows := rupture.rows & bending.rows & m.gives("Afn")).any():
        holes = flange_rupture(m)
        Mn = step("M_nx,H4", pick(np.isinf(holes.value), m.Fy * m.s.Zx, holes))
        Mcx = m.available("M_cx,H4", Mn, FLEXURE)
        ratio = step("ratio", rupture.ratio + bending.required / Mcx, "H4-1")
        m.interaction("flange_rupture", "Tension and flexure at flange holes", rows, ratio)
