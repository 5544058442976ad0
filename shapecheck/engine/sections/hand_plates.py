"""The textbook's formulas for an I or a channel, from its plates, in each of its three models."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Term, Working, explain, given, provision, step
from shapecheck.engine.sections.agreement import checked_step
from shapecheck.engine.sections.hand import about_x, moments_and_shape_factor
from shapecheck.mechanics.sections.records import Properties
from shapecheck.mechanics.sections.rolled import CHANNELS, I_SHAPES
from shapecheck.results.section.analysis import ShapeComparison
from shapecheck.units import LENGTH, MODULUS, STRESS


class _Plates(NamedTuple):
    d: Term
    bf: Term
    tf: Term
    tw: Term


def plate_working(comparison: ShapeComparison) -> Working:
    """Empty for other shapes."""
    shape = comparison.shape
    if shape.type not in (*I_SHAPES, *CHANNELS):
        return Working()
    plates = _Plates(
        d=given("d", shape["d"], LENGTH, role="property"),
        bf=given("b_f", shape["bf"], LENGTH, role="property"),
        tf=given("t_f", shape["tf"], LENGTH, role="property"),
        tw=given("t_w", shape["tw"], LENGTH, role="property"),
    )
    Fy = None if comparison.Fy is None else given("F_y", comparison.Fy, STRESS)

    centerline_steps = _channel_centerline if shape.type in CHANNELS else _i_centerline
    with provision("", "Centerline model"):
        steps = centerline_steps(plates, comparison.centerline.properties)
    with provision("", "Solid model"):
        steps += _solid(plates, Fy, comparison.solid.properties)
    if "Sx" in shape and "Zx" in shape:
        with provision("", "Tabulated"):
            Sx = given("S_x", shape["Sx"], MODULUS, role="property")
            Zx = given("Z_x", shape["Zx"], MODULUS, role="property")
            steps += moments_and_shape_factor(Sx, Zx, Fy, about_x(comparison.tabulated.properties))
    return explain(steps, system=comparison.units)


def _i_centerline(plates: _Plates, solved: Properties) -> list[Term]:
    d, bf, tf, tw = plates
    h = step("h", d - tf, note="between the flange centerlines")
    Ix = checked_step("I_x", tw * h**3 / 12 + bf * tf * h**2 / 2, solved.Ix)
    Cw = checked_step("C_w", tf * bf**3 * h**2 / 24, solved.Cw)
    J = checked_step("J", (2 * bf * tf**3 + h * tw**3) / 3, solved.J)
    return [Ix, Cw, J]


def _channel_centerline(plates: _Plates, solved: Properties) -> list[Term]:
    d, bf, tf, tw = plates
    h = step("h", d - tf, note="between the flange centerlines")
    b = step("b", bf - tw / 2, note="from the web centerline to the toe")
    Ix = checked_step("I_x", tw * h**3 / 12 + b * tf * h**2 / 2, solved.Ix)
    note = "shear center, from the web centerline, away from the toes"
    e = checked_step("e", b**2 * h**2 * tf / (4 * Ix), solved.e, note)
    eo = checked_step("e_o", e - tw / 2, solved.eo, "from the back of the web", noise=1e-9 * d.value.item())
    Cw = checked_step("C_w", tf * b**3 * h**2 * (3 * b * tf + 2 * h * tw) / (12 * (6 * b * tf + h * tw)), solved.Cw)
    J = checked_step("J", (2 * b * tf**3 + h * tw**3) / 3, solved.J)
    return [eo, Cw, J]


def _solid(plates: _Plates, Fy: Term | None, solved: Properties) -> list[Term]:
    """About x, an I and a channel are alike."""
    d, bf, tf, tw = plates
    hw = step("h_w", d - 2 * tf, note="between the flanges")
    Ix = checked_step("I_x", (bf * d**3 - (bf - tw) * hw**3) / 12, solved.Ix)
    Sx = checked_step("S_x", 2 * Ix / d, solved.Sx)
    Zx = checked_step("Z_x", bf * tf * (d - tf) + tw * hw**2 / 4, solved.Zx)
    return moments_and_shape_factor(Sx, Zx, Fy, about_x(solved))
