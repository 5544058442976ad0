"""Lateral-torsional buckling of a filled rectangle.

I3.4b has no such limit state, on the evidence of tests. They do not reach a long, narrow tube, and so a pass is tried
again with the share of its strength that F7.4 would leave the bare tube. That is safe, since the fill stiffens it.
"""

from __future__ import annotations

from shapecheck.calc import Mask, Term, least, pick, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.f1_general import LTB
from shapecheck.codes.aisc360.f7_f8_hss import lateral_torsional_buckling
from shapecheck.codes.aisc360.member import NONE, Member

AS_THE_BARE_TUBE = "buckles_as_the_bare_tube"
"""A key of `Batch.fields` that is no member field: 1 in the rows of that second try."""

_NEGLIGIBLE_LOSS = 0.05


def is_major_axis(m: Member, axis: str) -> Mask:
    if m.family != families.RECTANGULAR_HSS:
        return NONE
    return (m.s.Ht > m.s.B if axis == "x" else m.s.B > m.s.Ht).value


@provision("F7.4", LTB)
def reduced_as_the_bare_tube(m: Member, axis: str, Mn: Term) -> Term:
    """In the rows that ask for it."""
    if not (rows := m.gives(AS_THE_BARE_TUBE) & is_major_axis(m, axis)).any():
        return Mn
    Mp = m.Fy * m.s[f"Z{axis}"]
    share = least(lateral_torsional_buckling(m, NONE, axis, Mp, rows), Mp) / Mp
    return pick(rows & (share.value < 1 - _NEGLIGIBLE_LOSS), step(f"M_n{axis},F7", share * Mn), Mn)
