"""Section F10: single angles in flexure, about geometric axes where that is allowed and otherwise about principal ones.

The angle stands like an L, long leg up. w is the major principal axis and z the minor one.
"""

from __future__ import annotations

from shapecheck.calc import (
    DOES_NOT_APPLY,
    Mask,
    Term,
    cases,
    cos,
    given,
    least,
    otherwise,
    pick,
    provision,
    sin,
    sqrt,
    step,
    when,
)
from shapecheck.codes.aisc360 import lengths
from shapecheck.codes.aisc360.a8_second_order import amplified
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.e5_single_angles import has_equal_legs, is_loaded_through_one_leg, principal_angle
from shapecheck.codes.aisc360.f1_general import FLEXURE, LTB, note_default_Cb, note_reverse_curvature, note_shear_center
from shapecheck.codes.aisc360.f10_limit_states import buckling_curve, classify_leg, leg_local_buckling, monosymmetry
from shapecheck.codes.aisc360.h_interaction import about_geometric_axes, at_toes_and_heel, count_of
from shapecheck.codes.aisc360.member import E, Member, Usage, magnitude, once, total
from shapecheck.units import LENGTH, MOMENT, RATIO

LEG_BUCKLING = "F10.3", "Leg local buckling"
_RESTRAINED_AT_PEAK = given("k_r", 1.25, RATIO, "For restraint at the peak moment, F10.2", role="constant")
SELF_WEIGHT = 0.05  # of the flexural strength: a moment that E5 is taken to tolerate


def check_flexure(m: Member, axial: Usage | None) -> None:
    """With its interaction, since the axes that it is checked about decide that too."""
    geometric = m.has("Mx") | m.has("My")
    principal = m.has("Mw") | m.has("Mz")
    m.refuse(
        geometric & principal,
        "Mw",
        "The row has moments about both the geometric and the principal axes.",
        "Give Mx and My, or Mw and Mz.",
    )
    bent = geometric | principal | m.unloaded
    if not bent.any():
        return
    stated = m.chooses("angle_restraint", "continuous")
    Lb = lengths.unbraced(m, (geometric | m.has("Mw") | m.unloaded) & ~stated, m.negative("Mx") | m.negative("Mw"))
    restrained = stated | lengths.is_braced(Lb)
    simplified = has_equal_legs(m) & ~(m.has("Mx") & m.has("My")) & ~m.positive("P")
    by_geometric = (geometric | m.unloaded) & (restrained | simplified)
    by_principal = (bent & ~by_geometric) | m.unloaded
    m.assume(
        by_geometric & restrained,
        "The angle is held against sideways movement and twist along its whole length, so it bends about a "
        "geometric axis.",
    )
    m.warn(
        bent & lengths.is_braced(Lb) & m.gives("angle_restraint") & ~stated,
        "angle_restraint is not used: an unbraced length of 0 means continuous restraint.",
        "angle_restraint",
    )
    m.warn(
        bent & stated & m.gives("Lb") & (Lb.value >= lengths.CONTINUOUS) & ~m.gives(ANALYSED),
        "Lb is not used in flexure, because angle_restraint is continuous.",
        "Lb",
    )
    note_shear_center(m, (geometric | principal) & ~restrained)
    note_reverse_curvature(m, bent)
    m.warn(
        by_principal & ~restrained & m.chooses("angle_restraint", "at_peak") & ~m.unloaded,
        "Restraint at the peak moment is not used: F10 allows it only for equal legs, one moment and no compression.",
    )
    m.assume(m.has("My"), "Positive My compresses the toe of the horizontal leg, and positive Mx that of the vertical.")

    usages = []
    for axis in "xy":
        if (rows := by_geometric & (m.has(f"M{axis}") | m.unloaded)).any():
            usages.append(_check(m, axis, rows, m.force(f"M{axis}"), _geometric(m, rows, axis, Lb, restrained))[0])
    if usages:
        about_geometric_axes(m, [*([axial] if axial else []), *usages], by_geometric)
    if by_principal.any():
        usages += _check_principal(m, by_principal, geometric, axial, Lb, restrained)
    _limit_moment_with_E5(m, usages)


def _check(m: Member, axis: str, rows: Mask, moment: Term, strength: Term) -> tuple[Usage, Term]:
    """The usage, and the signed moment after any amplification."""
    with provision("F10", "Single angles in flexure"):
        Mn = step(f"M_n{axis}", strength, note="the lowest limit state governs")
    Mc = m.available(f"M_c{axis}", Mn, FLEXURE)
    Mr = amplified(m, rows, axis, moment)
    name = {"w": "the major principal axis w", "z": "the minor principal axis z"}.get(axis, axis)
    return m.check(f"flexure_{axis}", f"Flexure about {name}", rows, magnitude(Mr), Mc), Mr


def _check_principal(
    m: Member, rows: Mask, resolved: Mask, axial: Usage | None, Lb: Term, restrained: Mask
) -> list[Usage]:
    Mx = m.force("Mx")
    My = m.force("My")
    alpha = principal_angle(m)
    with provision("F10", "Moments about the principal axes"):
        equal = has_equal_legs(m)
        Mw = pick(equal, (Mx - My) / sqrt(2), Mx * cos(alpha) - My * sin(alpha))
        Mz = pick(equal, (Mx + My) / sqrt(2), Mx * sin(alpha) + My * cos(alpha))
        Mw = step("M_rw", Mw, note="positive with the vertical leg's toe in compression")
        Mz = step("M_rz", Mz, note="positive with the toes in compression")
    Mw = pick(resolved, Mw, m.force("Mw"))
    Mz = pick(resolved, Mz, m.force("Mz"))
    about_w, about_z = (rows & (resolved | m.has(name) | m.unloaded) for name in ("Mw", "Mz"))
    major, Mw = _check(m, "w", about_w, Mw, _major(m, about_w, Mw.value >= 0, Lb, restrained))
    minor, Mz = _check(m, "z", about_z, Mz, _minor(m, Mz.value >= 0))
    combined = rows & (count_of([*([axial] if axial else []), major, minor]) > 1)
    if combined.any():
        at_toes_and_heel(m, combined, axial, (major, Mw), (minor, Mz), has_equal_legs(m))
    return [major, minor]


def _limit_moment_with_E5(m: Member, usages: list[Usage]) -> None:
    rows = m.positive("P") & is_loaded_through_one_leg(m) & (count_of(usages) > 0)
    if rows.any():
        large = total((usage.rows, usage.ratio) for usage in usages).value > SELF_WEIGHT
        m.assume(
            rows & ~large,
            f"The moment takes under {SELF_WEIGHT:.0%} of the flexural strength, as self weight might, so E5 is kept.",
        )
        m.leave_unchecked(
            rows & large,
            "The eccentricity of the load is not checked: E5 covers no angle that also carries a moment. "
            "Set concentric = true, and include the eccentricity in the moments.",
        )


@once
@provision("F10.2", LTB)
def _Cb(m: Member) -> Term:
    Cb = m.input("Cb", 1)
    return pick(Cb.value > 1.5, lambda: step("C_b,max", 1.5, note="the most that F10 allows"), Cb)


def _yielding(m: Member, axis: str, S: Term) -> tuple[Term, Term]:
    with provision("F10.1", "Yielding"):
        My = step(f"M_y{axis}", m.Fy * S, note="yield moment")
        return My, step(f"M_n{axis},Y", 1.5 * My, "F10-1")


def _geometric(m: Member, rows: Mask, axis: str, Lb: Term, restrained: Mask) -> Term:
    s = m.s
    Fy = m.Fy
    t = m.s.t
    S = m.s[f"S{axis}"]
    b, other_leg, to_heel = (s.b_long, s.b_short, s.y) if axis == "x" else (s.b_short, s.b_long, s.x)
    toe_in_compression = ~m.negative(f"M{axis}")
    at_peak = m.chooses("angle_restraint", "at_peak")
    free = ~restrained & ~at_peak
    m.assume(
        rows & free & lengths.is_known(Lb) & ~m.gives("angle_restraint"),
        "The angle has no lateral-torsional restraint within its unbraced length.",
    )
    My, yielding = _yielding(m, axis, S)

    with provision("F10.2", LTB):
        reduced = pick(free, lambda: step(f"M_y{axis},LTB", 0.80 * Fy * S, note="no lateral-torsional restraint"), My)
        scale = 0.58 * E * b**4 * t * _Cb(m) / Lb**2
        scale = pick(at_peak, lambda: _RESTRAINED_AT_PEAK * scale, scale)
        radical = sqrt(1 + 0.88 * (Lb * t / b**2) ** 2)
        Mcr = cases(
            f"M_cr{axis}",
            when(toe_in_compression, scale * (radical - 1), "F10-5a", "toe in compression"),
            when(m.chooses("reverse_curvature"), scale * (radical - 1), "F10-5a", "toe in compression within Lb"),
            otherwise(scale * (radical + 1), "F10-5b", "toe in tension"),
        )
        lateral = buckling_curve(f"M_n{axis},LTB", restrained, reduced, Mcr)
    note_default_Cb(m, rows, lateral)

    def of_toe() -> Term:
        Sc = cases(
            f"S_c{axis}",
            when(free, 0.80 * S, note="to the toe in compression, with no lateral-torsional restraint"),
            otherwise(S, note="to the toe in compression"),
        )
        return leg_local_buckling(f"M_n{axis},LLB", Fy, classify_leg(m, "leg", axis, b), Sc)

    def of_other_leg() -> Term:
        # Held against moving sideways, the other leg is compressed from heel to toe like a flange.
        Sc = step(f"S_c{axis}", s[f"I{axis}"] / to_heel, note="to the leg in uniform compression")
        return leg_local_buckling(f"M_n{axis},LLB", Fy, classify_leg(m, "leg", axis, other_leg), Sc)

    with provision(*LEG_BUCKLING):
        local = pick(toe_in_compression, of_toe, lambda: pick(free, lambda: _no_toe_buckles(axis), of_other_leg))
    return least(yielding, lateral, local)


def _no_toe_buckles(axis: str) -> Term:
    return step(f"M_n{axis},LLB", DOES_NOT_APPLY, note="no toe is in compression, so none buckles", kind=MOMENT)


def _major(m: Member, rows: Mask, long_toe: Mask, Lb: Term, restrained: Mask) -> Term:
    """`long_toe` holds where the toe of the long leg is in compression."""
    s = m.s
    equal = has_equal_legs(m)
    My, yielding = _yielding(m, "w", least(s.SwA, s.SwC))

    def unequal_legs() -> Term:
        meaning = "Magnitude of βw (Commentary Table C-F10.1)"
        size = given("beta_0", s.by_row(monosymmetry(s.table)), LENGTH, meaning, role="property")
        long_leg = long_toe | m.chooses("reverse_curvature")
        m.assume(
            rows & ~equal & ~long_leg & ~restrained & ~m.gives("reverse_curvature"),
            "The long leg is in compression nowhere in the unbraced length; otherwise set reverse_curvature.",
        )
        beta = cases(
            "beta_w",
            when(long_toe, -size, note="long leg in compression"),
            when(long_leg, -size, note="long leg in compression within the unbraced length"),
            otherwise(size, note="long leg in tension"),
        )
        q = 4.4 * beta * s.rz / (Lb * s.t)
        return scale * (sqrt(1 + q**2) + q)

    with provision("F10.2", LTB):
        scale = 9 * E * s.Ag * s.rz * s.t * _Cb(m) / (8 * Lb)
        Mcr = cases("M_crw", when(equal, scale, "F10-4", "βw = 0 for equal legs"), otherwise(unequal_legs, "F10-4"))
        lateral = buckling_curve("M_nw,LTB", restrained, My, Mcr)
    note_default_Cb(m, rows, lateral)

    with provision(*LEG_BUCKLING):
        leg = classify_leg(m, "leg", "w", pick(long_toe, s.b_long, s.b_short))
        local = leg_local_buckling("M_nw,LLB", m.Fy, leg, pick(long_toe, s.SwC, s.SwA))
    return least(yielding, lateral, local)


def _minor(m: Member, toes_in_compression: Mask) -> Term:
    s = m.s
    _, yielding = _yielding(m, "z", s.Sz)

    def of_toes() -> Term:
        long = leg_local_buckling("M_nz,long", m.Fy, classify_leg(m, "vertical leg", "zl", s.b_long), s.SzC)
        short = leg_local_buckling("M_nz,short", m.Fy, classify_leg(m, "horizontal leg", "zs", s.b_short), s.SzA)
        return pick(has_equal_legs(m), least(yielding, long), least(yielding, long, short))

    with provision(*LEG_BUCKLING):
        return pick(toes_in_compression, of_toes, lambda: least(yielding, _no_toe_buckles("z")))
