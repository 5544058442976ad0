"""Section E6: double angles, whose connectors slip when the pair buckles about y."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, given, greatest, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.lengths import is_known
from shapecheck.codes.aisc360.member import Member
from shapecheck.units import LENGTH, RATIO

Ki = given("K_i", 0.50, RATIO, "For angles back to back", role="constant")


@provision("E6", "Built-up members")
def modified_slenderness(m: Member, rows: Mask, Lcx_r: Term, Lcy_r: Term) -> tuple[Term, Term]:
    """With the widest spacing of connectors."""
    ri = m.s.ri
    spaced = m.gives("connector_spacing")
    widest = step("a_max", 0.75 * greatest(Lcx_r, Lcy_r) * ri, note="widest spacing of connectors that E6.2 allows")
    a = pick(spaced, m.input("connector_spacing"), widest)
    a_ri = step("a/r_i", a / ri, note="slenderness of one angle between connectors")

    rows = rows & is_known(widest) & (widest.value > 0)

    def requirement(row: int) -> str:
        return f"Connectors are required at no more than {m.limit(widest, row, LENGTH)} apart (E6.2)."

    m.assume(rows & ~spaced, ByRow("connectors required", requirement))
    m.assume(rows & ~m.gives("connectors"), "The connectors are welded, or pretensioned on Class A or B surfaces.")
    m.assume(rows, "The end connections are welded, or pretensioned on Class A or B surfaces (E6.2).")

    def failure(row: int) -> str:
        return (
            f"The connectors are {m.quantity(a, row, LENGTH)} apart; "
            f"E6.2 allows at most {m.limit(widest, row, LENGTH)}."
        )

    m.fail(rows & (a.value > widest.value * (1 + 1e-9)), ByRow("connectors too far apart", failure))
    modified = cases(
        "L_cy,m/r_y",
        when(Lcy_r.value == 0, Lcy_r, note="braced about y, so the connectors carry no shear"),
        when(m.chooses("connectors", "snug"), sqrt(Lcy_r**2 + a_ri**2), "E6-1", "snug-tight bolts"),
        when(a_ri <= 40, Lcy_r, "E6-2a", "welded or pretensioned"),
        otherwise(sqrt(Lcy_r**2 + (Ki * a_ri) ** 2), "E6-2b", "welded or pretensioned"),
        note="modified slenderness",
    )
    return modified, widest
