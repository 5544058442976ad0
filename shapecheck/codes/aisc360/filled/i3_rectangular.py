"""Section I3.4b: the moments of a filled rectangle, from the stress blocks of Commentary Figure C-I3.8."""

from __future__ import annotations

from functools import cache

import numpy as np

from shapecheck.calc import Term, cases, least, pick, provision, step, when
from shapecheck.codes.aisc360.filled.i1_classes import Wall
from shapecheck.codes.aisc360.filled.i2_compression import wall_buckling_stress
from shapecheck.codes.aisc360.filled.tube import FilledTube, Rectangle
from shapecheck.units import MOMENT


@provision("I3.4b", "Flexural strength of the filled tube")
def nominal_moment(tube: FilledTube, outline: Rectangle, axis: str, flange: Wall, web: Wall) -> Term:
    """`outline` is turned so that its H is the depth."""
    Mp = _plastic_moment(tube, outline, axis)

    @cache
    def flange_width() -> Term:
        note = "flange of a square-cornered box with the tube's area"
        return step(f"b_box,{axis}", tube.As / (2 * outline.t) - outline.H, note=note)

    def noncompact() -> Term:
        My = _yield_moment(tube, outline, axis, flange_width())
        by_flange = flange.between(Mp, My)
        by_web = web.between(Mp, My)
        return pick(web.is_compact, by_flange, pick(flange.is_compact, by_web, least(by_flange, by_web)))

    def slender() -> Term:
        Fn = wall_buckling_stress(tube, flange, f"f{axis}")
        return _first_yield_moment(tube, outline, axis, flange_width(), Fn)

    return cases(
        f"M_n{axis}",
        when(flange.is_compact & web.is_compact, Mp, tube.code("I3-5a")),
        when(flange.is_not_slender & web.is_not_slender.value, noncompact, tube.code("I3-5b")),
        when(~np.isnan(flange.lam.value + web.lam.value), slender, note="slender flange"),
        kind=MOMENT,
    )


def _plastic_moment(tube: FilledTube, outline: Rectangle, axis: str) -> Term:
    Fy = tube.Fy
    t = outline.t
    hi = outline.hi
    bi = outline.bi
    ri = outline.ri
    Ac = tube.Ac
    crushing = tube.C2 * tube.fc
    Zc = step(f"Z_c{axis}", bi * hi**2 / 4 - 0.429 * ri**2 * hi + 0.192 * ri**3, note="plastic modulus of the fill")
    MD = step(f"M_D{axis}", Fy * tube.Zs[axis] + crushing * Zc / 2, note="with the neutral axis at mid-depth")
    band = crushing * bi + 4 * Fy * t
    hn = step(f"h_n{axis}", crushing * Ac / (2 * band), note="plastic neutral axis, from mid-depth")
    return step(f"M_p{axis}", MD - band * hn**2 / 2, note="plastic moment")


def _yield_moment(tube: FilledTube, outline: Rectangle, axis: str, bf: Term) -> Term:
    """The compression flange is just at Fy, and the tension side has yielded."""
    Fy = tube.Fy
    fc = tube.fc
    H = outline.H
    t = outline.t
    bi = outline.bi
    depth = (2 * Fy * H * t + 0.35 * fc * bi * t) / (4 * t * Fy + 0.35 * fc * bi)
    a = step(f"a_y{axis}", depth, note="depth of the neutral axis at the yield moment")
    steel = bf * t * Fy * (H - t) + t * Fy * (4 * a**2 / 3 + H * (H - 2 * a))
    return step(f"M_y{axis}", steel + 0.7 * fc * bi * (a - t) ** 2 / 3, note="yield moment")


def _first_yield_moment(tube: FilledTube, outline: Rectangle, axis: str, bf: Term, Fn: Term) -> Term:
    """The compression flange is at Fn, and the tension flange just at Fy."""
    Fy = tube.Fy
    fc = tube.fc
    H = outline.H
    t = outline.t
    bi = outline.bi
    depth = (Fy * H * t + 0.35 * fc * bi * t + (Fy - Fn) * bf * t) / (t * (Fn + Fy) + 0.35 * fc * bi)
    a = step(f"a_cr{axis}", depth, note="depth of the neutral axis at first yield")
    flanges = step(f"M_flanges,{axis}", bf * t * (Fn * (a - t / 2) + Fy * (H - a - t / 2)))
    webs = step(f"M_webs,{axis}", 2 * t * (Fn * a**2 + Fy * (H - a) ** 2) / 3)
    fill = step(f"M_fill,{axis}", 0.7 * fc * bi * (a - t) ** 2 / 3)
    return step(f"M_cr{axis}", flanges + webs + fill, note="first yield moment")
