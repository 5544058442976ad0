"""Values that cannot be, given the member's length and shape. Most are a length in the wrong unit."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import web_depth
from shapecheck.codes.aisc360.batch import ANALYSED, ByRow
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.member import Member

_LONGEST_BEARING = 48.0  # inches
_LONGEST_BEARING_IN_DEPTHS = 2  # if that is more
_CLOSEST_STIFFENERS = 0.2  # of the web's depth


def refuse_what_cannot_be(m: Member) -> None:
    L = m.value("L")
    if "L" in m.batch.fields:
        needs_length = (L == 0) & (m.positive("P") | m.has("Mx") | m.has("My") | m.has("Mw"))
        m.leave_unchecked(
            needs_length & ~m.unloaded,
            "Buckling is not checked, since L is zero. Give the length; for continuous bracing, 0 for Lb, Lcx or Lcy.",
        )
    for name, share, what in (
        ("bearing_length", 1, "the member"),
        ("Lv", 1, "the member"),
        ("connection_length", 0.5, "half the member"),
    ):
        if name in m.batch.fields:
            _refuse(m, (L > 0) & (m.value(name) > share * L), name, f"is longer than {what}")
    if m.family in families.FLANGED:
        _refuse_in_the_web(m)
    if "station" in m.batch.fields and "line" in m.batch.fields:  # a force table's reader warns of its own
        off_the_member = (L > 0) & (m.value("station") > 1.01 * L) & ~m.gives(ANALYSED) & m.gives("line")
        m.warn(off_the_member, "A station lies beyond the length L. Check that L is this member's length.", "station")


def _refuse_in_the_web(m: Member) -> None:
    if m.gives("bearing_length").any():
        longest = np.maximum(_LONGEST_BEARING, _LONGEST_BEARING_IN_DEPTHS * m.s.d.value)
        _refuse(m, m.value("bearing_length") > longest, "bearing_length", "is too long for a concentrated force (J10)")
    if m.gives("stiffener_spacing").any():
        too_close = m.value("stiffener_spacing") < _CLOSEST_STIFFENERS * web_depth(m).value
        _refuse(m, too_close, "stiffener_spacing", "is under a fifth of the web's depth")
    for width, thickness in (
        ("stiffener_width", "stiffener_thickness"),
        ("end_stiffener_width", "end_stiffener_thickness"),
    ):
        if m.gives(width).any():
            _refuse(m, m.value(width) > np.maximum(m.s.d.value, m.s.bf.value), width, "is more than the member's depth")
            _refuse(m, m.value(thickness) > m.value(width), thickness, "is more than the plate's width")


def _refuse(m: Member, rows: Mask, name: str, fault: str) -> None:
    kind = FIELDS[name].kind

    def cause(row: int) -> str:
        return f"{name} is {m.quantity(m.input(name), row, kind)}, which {fault}."

    mend = f"Correct it. A bare number is in {kind.label(m.batch.basis.units)}."
    m.refuse(rows, name, ByRow(f"{name} {fault}", cause), mend)
