"""Section D3: the effective net area, from An and U as given or as found from a described connection."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, pick, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_net_area import net_area
from shapecheck.codes.aisc360.d3_connections import connected_parts
from shapecheck.codes.aisc360.d3_shear_lag import shear_lag
from shapecheck.codes.aisc360.member import NONE, Member, any_of


@provision("D3", "Effective net area")
def effective_net_area(m: Member, rows: Mask) -> Term:
    parts = connected_parts(m, rows)
    An = net_area(m, rows, parts)
    m.refuse(
        rows & (An.value <= 0), "hole_count", "The holes or slots leave no net area.", "Check their number and size."
    )

    described = any_of(parts.values())
    m.warn(described & m.gives("U"), "U is given, so it is not found from the connection.", "U")
    U = pick(described & ~m.gives("U"), lambda: shear_lag(m, parts), m.input("U", 1))
    no_lag = rows & ~described & ~m.gives("U")
    one_leg = (m.gives("connected_leg") | m.gives("truss")) if m.family == families.ANGLE else NONE
    m.assume(no_lag & ~one_leg, "U = 1: the connection reaches every element of the section.")
    m.assume(no_lag & one_leg, "U = 1, which is too high for an angle that is connected through one leg.")
    if m.family == families.ANGLE:
        _doubt_full_U(m, rows & (m.gives("connected_leg") | m.chooses("connected_part", "leg")), An)
    return step("A_e,net", An * U, "D3-1")


def _doubt_full_U(m: Member, one_leg: Mask, An: Term) -> None:
    """Through one leg, only case 3 has U = 1, and its An is that leg's alone."""
    m.leave_unchecked(
        one_leg & (m.value("U") == 1) & (An > m.s.b_long * m.s.t).value & ~m.unloaded,
        "Tensile rupture is not checked as built: U cannot be 1 for an angle that is connected through one leg. "
        "Correct U, or describe the connection.",
    )
