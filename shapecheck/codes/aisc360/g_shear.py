"""Sections G3 to G6: shear in every element but the web of an I-shape or channel."""

from __future__ import annotations

from functools import partial

from shapecheck.calc import Mask, Term, greatest, least, pick, provision, sqrt, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import flange_slenderness, flat_widths, wall_slenderness
from shapecheck.codes.aisc360.f13_proportions import needs_stiffeners
from shapecheck.codes.aisc360.filled import checks as filled
from shapecheck.codes.aisc360.filled.scope import composite_rows
from shapecheck.codes.aisc360.g2_panels import buckling_coefficient
from shapecheck.codes.aisc360.g2_webs import SHEAR, check_web
from shapecheck.codes.aisc360.member import E, Member, Usage, any_of, magnitude, once


def check_shear(m: Member) -> list[Usage]:
    usages = []
    for axis in "yx":
        rows = m.has(f"V{axis}") | m.unloaded
        if axis == "y":
            rows = rows | (m.has("Mx") & needs_stiffeners(m))  # they are checked with the web, even under no shear
        if not rows.any():
            continue
        if axis == "y" and m.family in families.FLANGED:
            usages.append(check_web(m, rows))
        elif m.code.is_2016:
            m.assume(rows & composite_rows(m), "The tube alone resists shear, as I4 of 360-16 permits.")
            usages.append(_check_steel(m, rows, axis))
        else:
            as_filled = partial(filled.check_shear, m, axis=axis)
            usages.append(filled.filled_or_bare(m, rows, as_filled, partial(_check_steel, m, axis=axis)))
    if len(usages) == 2 and (m.family == families.ROUND_HSS or m.family in families.SOLID):
        usages.append(_check_resultant(m, *usages))
    return usages


def _check_steel(m: Member, rows: Mask, axis: str) -> Usage:
    Vc = m.available(f"V_c{axis}", _nominal(m, rows, axis), SHEAR)
    return m.check(f"shear_{axis}", f"Shear along {axis}", rows, magnitude(m.force(f"V{axis}")), Vc)


@provision("G1", "Shear along both axes")
def _check_resultant(m: Member, along_y: Usage, along_x: Usage) -> Usage:
    """A round or solid section carries both shears on the same area."""
    Vr = step("V_r", sqrt(m.force("Vx") ** 2 + m.force("Vy") ** 2), note="resultant")
    Vc = step("V_c", least(along_y.available, along_x.available))
    return m.check("shear", "Resultant shear", along_y.rows & along_x.rows, Vr, Vc)


def worst(usages: list[Usage]) -> Usage | None:
    """The shear that takes most of its strength in each row."""
    if not usages:
        return None
    result, *others = usages
    for usage in others:
        beats = usage.rows & ~(result.rows & (result.ratio >= usage.ratio).value)
        result = Usage(
            any_of((result.rows, usage.rows)),
            pick(beats, usage.required, result.required),
            pick(beats, usage.available, result.available),
        )
    return result


def _nominal(m: Member, rows: Mask, axis: str) -> Term:
    s = m.s
    along_y = axis == "y"
    match m.family:
        case families.RECTANGULAR_HSS:
            return _walls(m, axis, flat_widths(m)[0 if along_y else 1])
        case families.ROUND_HSS:
            _, long = _round_stress(m)
            m.assume(
                rows & ~m.gives("Lv") & (long < 0.6 * m.Fy).value,
                "Without Lv, the tube is taken as long in shear (G5-2b).",
            )
            with provision("G5", "Shear yielding and buckling"):
                return step(f"V_n{axis}", _round_stress(m)[0] * s.Ag / 2, "G5-1")
        case families.ANGLE:
            return _legs(m, axis, s.b_long if along_y else s.b_short, s.t, 1)
        case families.DOUBLE_ANGLE:
            return _legs(m, axis, s.d if along_y else s.b, s.t, 2)
        case families.TEE if along_y:
            return _legs(m, axis, s.d, s.tw, 1)
        case families.BAR | families.ROD:
            return _solid(m, axis)
    return _flanges(m)


@provision("G3", "Shear in a leg or stem")
def _legs(m: Member, axis: str, b: Term, t: Term, count: int) -> Term:
    lam = step(f"lambda_v{axis}", b / t)
    Cv2 = buckling_coefficient(f"C_v2{axis}", lam, step(f"k_v{axis}", 1.2), m.Fy)
    one = 0.6 * m.Fy * b * t * Cv2
    return step(f"V_n{axis}", one if count == 1 else count * one, "G3-1", "" if count == 1 else "two legs")


@provision("G4", "Shear in the walls")
def _walls(m: Member, axis: str, h: Term) -> Term:
    Aw = step(f"A_w{axis}", 2 * h * m.s.tdes)
    lam = step(f"lambda_v{axis}", h / m.s.tdes)
    Cv2 = buckling_coefficient(f"C_v2{axis}", lam, step(f"k_v{axis}", 5), m.Fy)
    return step(f"V_n{axis}", 0.6 * m.Fy * Aw * Cv2, "G4-1")


@provision("G4", "Shear in a solid bar")
def _solid(m: Member, axis: str) -> Term:
    s = m.s
    if m.family == families.ROD:
        return step(f"V_n{axis}", 0.6 * m.Fy * s.Ag, "G4-1", "the whole section yields")
    lam = step(f"lambda_v{axis}", s.d / s.t if axis == "y" else s.t / s.d)
    kv = step(f"k_v{axis}", 1.2, note="no flange holds the edges, so as in G3")
    return step(f"V_n{axis}", 0.6 * m.Fy * s.Ag * buckling_coefficient(f"C_v2{axis}", lam, kv, m.Fy), "G4-1")


@once
@provision("G5", "Shear yielding and buckling")
def _round_stress(m: Member) -> tuple[Term, Term]:
    """Fcr, and the buckling stress of a long tube."""
    D_t = wall_slenderness(m)
    short = step("F_cr,va", 1.60 * E / (sqrt(m.input("Lv") / m.s.D) * D_t**1.25), "G5-2a", "buckling of a short tube")
    long = step("F_cr,vb", 0.78 * E / D_t**1.5, "G5-2b", "buckling of a long tube")
    buckling = pick(m.gives("Lv"), greatest(short, long), long)
    return step("F_cr,v", least(buckling, 0.6 * m.Fy), note="buckling, or shear yielding"), long


@provision("G6", "Shear in the flanges")
def _flanges(m: Member) -> Term:
    s = m.s
    Fy = m.Fy
    kv = step("k_vx", 1.2)
    if m.family == families.UNEQUAL_I:
        top, bottom = (
            0.6 * Fy * b * t * buckling_coefficient(f"C_v2,{name}", b / (2 * t), kv, Fy)
            for name, b, t in (("top", s.bf_top, s.tf_top), ("bottom", s.bf_bottom, s.tf_bottom))
        )
        return step("V_nx", top + bottom, "G6-1", "two flanges")
    one = 0.6 * Fy * s.bf * s.tf * buckling_coefficient("C_v2x", flange_slenderness(m), kv, Fy)
    return step("V_nx", one, "G6-1") if m.family == families.TEE else step("V_nx", 2 * one, "G6-1", "two flanges")
