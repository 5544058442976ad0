"""Every check that applies to a batch of rows."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from shapecheck.calc import Mask, least, pick, provision, step
from shapecheck.codes.aisc360 import (
    e5_single_angles,
    e_compression,
    f7_f8_hss,
    f9_tees,
    f10_single_angles,
    f11_bars,
    f_flanged,
    families,
    h_interaction,
)
from shapecheck.codes.aisc360.a8_second_order import amplified
from shapecheck.codes.aisc360.batch import Batch, Note, Outcome
from shapecheck.codes.aisc360.d_tension import check_tension
from shapecheck.codes.aisc360.f1_general import FLEXURE
from shapecheck.codes.aisc360.f13_proportions import check_proportions, flange_rupture, proportions
from shapecheck.codes.aisc360.families import family_of
from shapecheck.codes.aisc360.filled import checks as filled
from shapecheck.codes.aisc360.g_shear import check_shear, worst
from shapecheck.codes.aisc360.h3_torsion import check_torsion
from shapecheck.codes.aisc360.inputs import check_inputs
from shapecheck.codes.aisc360.j10_concentrated_forces import check_concentrated_force
from shapecheck.codes.aisc360.member import NONE, Member, Nominal, Usage, magnitude

__all__ = ["check_batch", "family_of"]

_EITHER_AXIS: dict[str, Callable[[Member, Mask, str], Nominal]] = {
    families.RECTANGULAR_HSS: f7_f8_hss.rectangular,
    families.ROUND_HSS: f7_f8_hss.circular,
    families.BAR: f11_bars.rectangular,
    families.ROD: f11_bars.circular,
}


def check_batch(batch: Batch) -> Outcome:
    if batch.family == families.OTHER:
        return Outcome(notes=[Note("unchecked", np.array(True), "No provision covers this type of shape.")])
    # Rows that take another branch, or lack a length, may divide by zero in this one.
    with np.errstate(all="ignore"):
        m = Member(batch)
        check_inputs(m)
        axial, rupture = _check_axial_force(m)
        bending: dict[str, Usage] = {}
        if m.family == families.ANGLE:
            f10_single_angles.check_flexure(m, axial)
        else:
            bending = {axis: usage for axis in "xy" if (usage := _check_flexure(m, axis))}
        if m.family in families.I_SHAPES:
            check_proportions(m)
        shears = check_shear(m)
        torsion = check_torsion(m)

        twisted = NONE
        if torsion:
            normal = [*([axial] if axial else []), *bending.values()]
            twisted = h_interaction.with_torsion(m, torsion, normal, worst(shears))
        h_interaction.symmetric_members(m, axial, bending, twisted)
        if rupture and "x" in bending and m.family in families.FLANGED:
            h_interaction.flange_with_holes(m, rupture, bending["x"])
        check_concentrated_force(m)
        return m.outcome()


def _check_axial_force(m: Member) -> tuple[Usage | None, Usage | None]:
    """The usage in compression or tension, whichever each row has; and that of tensile rupture."""
    compression = tension = rupture = None
    if (rows := m.positive("P") | m.unloaded).any():
        as_filled = partial(filled.check_compression, m)
        compression = filled.filled_or_bare(m, rows, as_filled, partial(_check_steel_in_compression, m))
    if (rows := m.negative("P") | m.unloaded).any():
        tension, rupture = check_tension(m, rows)
    if compression and tension:
        Pc = pick(tension.rows, tension.available, compression.available)
        return Usage(compression.rows | tension.rows, tension.required, Pc), rupture
    return compression or tension, rupture


def _check_steel_in_compression(m: Member, rows: Mask) -> Usage:
    provisions = e5_single_angles if m.family == families.ANGLE else e_compression
    Pn = provisions.compressive_strength(m, rows)
    Pc = m.available("P_c", Pn.value, e_compression.COMPRESSION)
    return m.check("compression", "Axial compression", rows, m.force("P"), Pc, Pn.shown)


def _check_flexure(m: Member, axis: str) -> Usage | None:
    if not (rows := m.has(f"M{axis}") | m.unloaded).any():
        return None
    as_filled = partial(_check_filled_in_flexure, m, axis=axis)
    return filled.filled_or_bare(m, rows, as_filled, partial(_check_steel_in_flexure, m, axis=axis))


def _check_filled_in_flexure(m: Member, rows: Mask, axis: str) -> Usage:
    Mc = filled.flexural_strength(m, rows, axis)
    Mr = amplified(m, rows, axis, magnitude(m.force(f"M{axis}")))
    return m.check(f"flexure_{axis}", f"Flexure about {axis}", rows, Mr, Mc)


def _check_steel_in_flexure(m: Member, rows: Mask, axis: str) -> Usage:
    if m.family in families.FLANGED:
        limit_states, shown = (f_flanged.major_axis if axis == "x" else f_flanged.minor_axis)(m, rows)
        if axis == "x" and m.family in families.WELDED:
            shown += proportions(m)
        if axis == "x" and (holed := m.gives("Afn")).any():
            limit_states = pick(holed, least(limit_states, flange_rupture(m)), limit_states)
    elif m.family in _EITHER_AXIS:
        limit_states, shown = _EITHER_AXIS[m.family](m, rows, axis)
    else:
        limit_states, shown = (f9_tees.in_plane_of_symmetry if axis == "x" else f9_tees.about_axis_of_symmetry)(m, rows)
    with provision("F1", "Available strength, flexure"):
        Mn = step(f"M_n{axis}", limit_states, note="the lowest limit state governs")
    Mc = m.available(f"M_c{axis}", Mn, FLEXURE)
    Mr = amplified(m, rows, axis, magnitude(m.force(f"M{axis}")))
    return m.check(f"flexure_{axis}", f"Flexure about {axis}", rows, Mr, Mc, shown)
