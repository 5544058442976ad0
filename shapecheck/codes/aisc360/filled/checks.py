"""The checks of the rows that count on their fill. They have the names of the bare steel's."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, cases, greatest, otherwise, pick, provision, when
from shapecheck.codes.aisc360 import e_compression, families, lengths
from shapecheck.codes.aisc360.filled import i1_classes, i2_compression, i3_rectangular, i3_round, i5_interaction
from shapecheck.codes.aisc360.filled.i1_classes import Wall
from shapecheck.codes.aisc360.filled.i4_shear import SHEAR, shear_strength
from shapecheck.codes.aisc360.filled.scope import composite_rows, within_limits
from shapecheck.codes.aisc360.filled.sideways import is_major_axis, reduced_as_the_bare_tube
from shapecheck.codes.aisc360.filled.tube import Circle, filled_tube
from shapecheck.codes.aisc360.member import NONE, Factors, Member, Usage, any_of, magnitude, once, only_in

FLEXURE = Factors("I3.4b", "b", 0.90, 1.67, "flexure")

_LONGEST_FOR_GAIN = 20  # least widths; Commentary I5 advises against the balance point of Table I5.1 beyond it
_OF_BUCKLING_SIDEWAYS = ("Lb", "Lb_bottom", "Cb", "reverse_curvature", "use_H1_2")


class _Compression(NamedTuple):
    wall: Wall
    Pno: Term
    Pe: Term
    Pc: Term  # of the composite section, though the bare tube may have more


def filled_or_bare(
    m: Member, rows: Mask, as_filled: Callable[[Mask], Usage], as_bare: Callable[[Mask], Usage]
) -> Usage:
    """Makes one check of some rows, each by its own provisions."""
    composite = composite_rows(m)
    if not composite.any() or not (rows & composite).any():
        return as_bare(rows)
    filled = as_filled(rows & composite)
    if not (rows & ~composite).any():
        return filled
    bare = as_bare(rows & ~composite)
    required = pick(composite, filled.required, bare.required)
    return Usage(filled.rows | bare.rows, required, pick(composite, filled.available, bare.available))


@once
def effective_stiffness(m: Member) -> Mapping[str, Term]:
    return i2_compression.effective_stiffness(filled_tube(m))


@once
def _compression(m: Member) -> _Compression:
    tube = filled_tube(m)
    wall = i1_classes.in_compression(tube)
    Pno = i2_compression.section_strength(tube, wall)
    Lc = {axis: lengths.effective(m, axis, NONE) for axis in "xy"}
    Pe = i2_compression.buckling_load(tube, effective_stiffness(m), Lc)
    Pn = within_limits(m, i2_compression.compressive_strength(Pno, Pe))
    return _Compression(wall, Pno, Pe, m.available("P_c,comp", Pn, i2_compression.COMPRESSION))


def check_compression(m: Member, rows: Mask) -> Usage:
    wall, _, Pe, composite = _compression(m)
    _leave_too_slender(m, rows & wall.is_too_slender, "Compression", "I1.1a")
    weight = "145 pcf" if m.batch.basis.units == "us" else "2,320 kg/m³"
    m.assume(rows & ~m.gives("fill_weight"), f"The fill is of normal weight, {weight}.")
    m.assume(rows, "The connections bring the load into both the tube and its fill. That transfer (I6) is not checked.")
    m.assume(rows & (wall.lam > wall.lam_r).value, "The wall is slender, so the load must bear on the fill (I6.2).")

    bare = m.available("P_c,steel", e_compression.compressive_strength(m, rows).value, e_compression.COMPRESSION)
    with provision("I2.2b", "Available strength, compression"):
        Pc = cases(
            "P_c",
            when((bare > composite).value, greatest(composite, bare), note="not less than the bare tube's"),
            otherwise(composite, note="the bare tube has less, by Chapter E"),
        )
    return m.check("compression", "Axial compression", rows, m.force("P"), Pc, only_in(np.isinf(Pe.value), Pe))


def flexural_strength(m: Member, rows: Mask, axis: str) -> Term:
    """The available one."""
    tube = filled_tube(m)
    walls = i1_classes.in_flexure(tube, axis)
    _leave_too_slender(m, rows & any_of(wall.is_too_slender for wall in walls), f"Flexure about {axis}", "I1.1b")
    if isinstance(tube.outline, Circle):
        Mn = i3_round.nominal_moment(tube, tube.outline, axis, *walls)
    else:
        Mn = i3_rectangular.nominal_moment(tube, tube.outline.about(axis), axis, *walls)
    _note_the_bracing(m, rows, axis)
    return m.available(f"M_c{axis}", within_limits(m, reduced_as_the_bare_tube(m, axis, Mn)), FLEXURE)


def _note_the_bracing(m: Member, rows: Mask, axis: str) -> None:
    no_buckling = "A filled tube has no limit state of lateral-torsional buckling (I3.4b)."
    m.assume(rows & is_major_axis(m, axis), no_buckling)
    for name in _OF_BUCKLING_SIDEWAYS:
        m.assume(rows & m.gives(name), f"{name} does not change the flexural strength of a filled tube.")


def check_shear(m: Member, rows: Mask, axis: str) -> Usage:
    """By 360-22."""
    tube = filled_tube(m)
    # The webs for this shear are those of flexure about the other axis.
    web = i1_classes.in_flexure(tube, "x" if axis == "y" else "y")[-1]
    _leave_too_slender(m, rows & web.is_too_slender, f"Shear along {axis}", "I1.1b")
    m.assume(rows & m.gives("Lv"), "Lv has no effect on a filled tube.")
    Vc = m.available(f"V_c{axis}", within_limits(m, shear_strength(tube, axis), web.is_too_slender), SHEAR)
    return m.check(f"shear_{axis}", f"Shear along {axis}", rows, magnitude(m.force(f"V{axis}")), Vc)


def _leave_too_slender(m: Member, rows: Mask, title: str, table: str) -> None:
    m.leave_unchecked(rows, f"{title} is not checked: a wall is more slender than Table {table} permits a filled tube.")


def lesser_interaction(m: Member, rows: Mask, by_H1: Term, moments: Term) -> Term:
    """Of compression with flexure, for which I5 permits H1.1 and one other method. `moments` is the sum of Mr/Mc."""
    tube = filled_tube(m)
    Pr = m.force("P")
    wall, Pno, _, Pc = _compression(m)
    # A rectangle's limits are the stricter in compression, and a circle's in flexure.
    is_compact = (i1_classes.in_flexure(tube, "x")[0] if tube.is_round else wall).is_compact.value
    may_gain = _is_stocky_and_braced(m) & ~(m.has("Mx") & m.has("My"))
    by_I5 = pick(
        is_compact,
        lambda: i5_interaction.of_a_compact_tube(tube, Pno, Pc, Pr, moments),
        lambda: i5_interaction.of_a_thin_tube(tube, Pc, Pr, moments, may_gain=may_gain),
    )
    m.assume(
        rows & ~is_compact & may_gain & (by_I5 < by_H1).value,
        "No heavily loaded columns lean on this one, as the Commentary advises for Equations I5-1.",
    )
    with provision("I5", "Combined compression and flexure"):
        return cases(
            "ratio",
            when(np.isnan(by_I5.value), by_H1, note="by H1.1"),
            when(by_I5 < by_H1, by_I5, note="either is permitted; this is used in place of H1.1"),
            otherwise(by_H1, note="either is permitted; H1.1 is used"),
        )


def _is_stocky_and_braced(m: Member) -> Mask:
    width = m.s.D.value if m.family == families.ROUND_HSS else np.minimum(m.s.B.value, m.s.Ht.value)
    Lc = np.maximum(*(lengths.effective(m, axis, NONE).value for axis in "xy"))
    is_stocky: Mask = Lc <= _LONGEST_FOR_GAIN * width
    return is_stocky & ~lengths.is_over_L(Lc, m.value("L"))
