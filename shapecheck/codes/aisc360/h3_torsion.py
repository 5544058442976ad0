"""Section H3: a torque given without its span and supports."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, greatest, least, pi, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import flat_widths, root, wall_slenderness
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.d3_connections import thickest_element
from shapecheck.codes.aisc360.member import E, Factors, Member, Usage, magnitude, once
from shapecheck.units import STRESS

TORSION = Factors("H3.1", "T", 0.90, 1.67, "torsion")
NEGLIGIBLE = 0.05  # of 0.6Fy
SMALL_TORQUE = 0.2  # of Tc; H3.2 leaves it out of the interaction


def check_torsion(m: Member) -> Usage | None:
    if m.family not in families.CLOSED and m.family != families.ROD:
        _open_shape(m, m.has("T") & ~m.gives(ANALYSED))
        return None
    if not (rows := m.has("T") | m.unloaded).any():
        return None
    return m.check("torsion", "Torsion", rows, magnitude(m.force("T")), torsional_strength(m))


@once
def torsional_strength(m: Member) -> Term:
    """The available one, of a tube or a rod."""
    if m.family == families.ROD:
        return m.available("T_c", _rod(m), TORSION._replace(section="H3.3"))
    rows = m.has("T") | m.unloaded
    with provision("H3.1", "Torsional yielding and buckling"):
        Fcr, C = _round(m, rows) if m.family == families.ROUND_HSS else _rectangular(m, rows)
        return m.available("T_c", step("T_n", Fcr * C, "H3-1"), TORSION)


def _round(m: Member, rows: Mask) -> tuple[Term, Term]:
    s = m.s
    D_t = wall_slenderness(m)
    yielding = 0.6 * m.Fy
    short = step("F_cr,Ta", 1.23 * E / (sqrt(m.input("L") / s.D) * D_t**1.25), "H3-2a", "buckling of a short tube")
    long = step("F_cr,Tb", 0.60 * E / D_t**1.5, "H3-2b", "buckling of a long tube")
    m.assume(rows & ~m.gives("L") & (long < yielding).value, "Without L, the tube is taken as long in torsion (H3-2b).")
    Fcr = step("F_cr,T", least(pick(m.gives("L"), greatest(short, long), long), yielding))
    return Fcr, s.or_else("C", lambda: pi * (s.D - s.tdes) ** 2 * s.tdes / 2)


def _rectangular(m: Member, rows: Mask) -> tuple[Term, Term]:
    s = m.s
    Fy = m.Fy
    t = m.s.tdes
    h, b = flat_widths(m)
    h_t = step("lambda_T", pick(h.value >= b.value, h, b) / t, note="the longer wall")
    m.leave_unchecked(rows & (h_t.value > 260), "Torsion is not checked: H3.1 stops at an h/t of 260.")
    Fcr = cases(
        "F_cr,T",
        when(h_t <= 2.45 * root(m), 0.6 * Fy, "H3-3"),
        when(h_t <= 3.07 * root(m), 0.6 * Fy * (2.45 * root(m)) / h_t, "H3-4"),
        when(h_t <= 260, 0.458 * pi**2 * E / h_t**2, "H3-5"),
        kind=STRESS,
    )
    return Fcr, s.or_else("C", lambda: 2 * (s.B - t) * (s.Ht - t) * t - 4.5 * (4 - pi) * t**3)


@provision("H3.3", "Shear yielding under torsion")
def _rod(m: Member) -> Term:
    """A solid round does not warp, so its St Venant stress is the whole of it."""
    m.assume(m.has("T"), "Torsion in a round bar is limited to first yield, and combined with other forces by H3-6.")
    return step("T_n", step("F_n,T", 0.6 * m.Fy, "H3-8") * m.s.J / (m.s.d / 2))


def _open_shape(m: Member, rows: Mask) -> None:
    if not rows.any():
        return
    stress = abs(m.force("T")) * thickest_element(m) / m.s.J
    small = (stress < NEGLIGIBLE * 0.6 * m.Fy).value
    ignored = m.chooses("ignore_torsion")
    m.assume(rows & small, f"Torsion is neglected where its St Venant stress is under {NEGLIGIBLE:.0%} of 0.6Fy.")
    m.warn(
        rows & ~small & ignored,
        "Torsion is neglected because ignore_torsion is set, "
        f"though its St Venant stress is not under {NEGLIGIBLE:.0%} of 0.6Fy.",
    )
    m.leave_unchecked(
        rows & ~small & ~ignored,
        f"Torsion is not checked: warping of a {m.family} depends on its span and supports. "
        "Describe it under [[beams]], or set ignore_torsion.",
    )
