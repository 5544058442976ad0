"""Table D3.1: the shear lag factor U of a described connection."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from shapecheck.calc import (
    Branch,
    Mask,
    Term,
    Values,
    asin,
    cases,
    greatest,
    least,
    otherwise,
    pi,
    pick,
    provision,
    sin,
    step,
    when,
)
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.d3_connections import NO_ECCENTRICITY, is_open_part, open_part, require_field
from shapecheck.codes.aisc360.member import Member, any_of


@provision("D3", "Shear lag factor, Table D3.1")
def shear_lag(m: Member, parts: dict[str, Mask]) -> Term:
    branches: list[Branch] = []
    for name, connected in parts.items():
        rows = connected & ~m.gives("U")
        if is_open_part(name):
            branches += _open_shape(m, rows, name)
        elif name == "all":
            branches += _every_element(m, rows)
        else:
            branches.append(_hss_with_gussets(m, rows, name))
    U = cases("U", *branches)
    m.refuse(
        any_of(parts.values()) & (U.value <= 0),
        "connection_length",
        "The connection is no longer than its eccentricity, so Table D3.1 gives it no strength.",
        "Lengthen the connection, or give U.",
    )
    return U


def _every_element(m: Member, rows: Mask) -> list[Branch]:
    along = m.chooses("fasteners", "longitudinal_welds")
    branches = []
    if m.family == families.BAR:
        m.assume(rows & ~m.gives("fasteners"), "The bar is bolted, or welded across its end (case 1).")
        branches.append(_plate_welded_along(m, rows))
    elif m.family != families.ROD:
        m.refuse(
            rows & along,
            "connected_part",
            "Longitudinal welds alone leave shear lag even if they reach every element (Table D3.1, case 4).",
            "Name the part that is welded, or give U.",
        )
    for detail in ("connection_length", "xbar"):
        m.assume(rows & ~along & m.gives(detail), f"{detail} has no effect where every element is connected.")
    branches.append(when(rows, 1, note="case 1, every element is connected"))
    return branches


def _eccentricity(m: Member, computed: Callable[[], Term]) -> Term:
    return pick(m.gives("xbar"), m.input("xbar"), lambda: step("x_bar", computed(), note="connection eccentricity"))


def _welded_along(m: Member, w: Term, xbar: Term) -> Term:
    l = m.input("connection_length")
    return 3 * l**2 / (3 * l**2 + w**2) * (1 - xbar / l)


def _plate_welded_along(m: Member, rows: Mask) -> Branch:
    along = rows & m.chooses("fasteners", "longitudinal_welds")
    require_field(m, along, "connection_length", "Shear lag", "U")
    xbar = _eccentricity(m, lambda: least(m.s.d, m.s.t) / 2)
    return when(along, _welded_along(m, greatest(m.s.d, m.s.t), xbar), note="case 4, longitudinal welds only")


def _open_shape(m: Member, rows: Mask, name: str) -> list[Branch]:
    s = m.s
    part = open_part(m, name, rows)
    l = m.input("connection_length")
    bolts = m.chooses("fasteners", "bolts")
    along = m.chooses("fasteners", "longitudinal_welds")
    across = m.chooses("fasteners", "transverse_welds")
    counted = m.gives("bolts_per_line") & (bolts | ~m.gives("fasteners"))
    m.assume(
        rows & ~m.gives("fasteners") & ~counted,
        "The connection is bolted, or welded both along and across the member (Table D3.1, case 2).",
    )
    m.warn(rows & m.gives("bolts_per_line") & ~counted, "bolts_per_line is not used with welds.", "bolts_per_line")
    tabulated = _by_bolt_count(m, name)
    by_count = counted & (tabulated.value > 0)
    by_length = m.gives("connection_length")
    single_bolt = counted & (m.value("bolts_per_line") < 2)
    require_field(m, rows & ~across & ~by_count & ~single_bolt, "connection_length", "Shear lag", "U")
    if part.xbar is NO_ECCENTRICITY:
        require_field(m, rows & ~across & by_length, "xbar", "Shear lag in unequal flanges", "U")

    xbar = _eccentricity(m, lambda: part.xbar)
    floor = step("U_min", part.area / s.Ag, note="the connected elements' share of the area")
    general = step("U_2", 1 - xbar / l, note="case 2")
    return [
        when(rows & across, 1, note="case 3, transverse welds only"),
        when(rows & single_bolt, floor, note="one bolt in each line"),
        when(rows & along, greatest(_welded_along(m, part.width, xbar), floor), note="case 4, longitudinal welds only"),
        when(rows & by_count & by_length, greatest(general, tabulated, floor), note="the greatest may be used"),
        when(rows & by_count, greatest(tabulated, floor), note="the greater may be used"),
        when(rows, greatest(general, floor), note="the greater may be used"),
    ]


def _by_bolt_count(m: Member, name: str) -> Term:
    """Cases 7 and 8; 0 where neither applies."""
    s = m.s
    n = m.input("bolts_per_line")
    if m.family in (families.ANGLE, families.DOUBLE_ANGLE):
        return cases("U_8", when(n >= 4, 0.80), when(n >= 3, 0.60), otherwise(0), note="case 8")
    if m.family not in (families.ROLLED_I, families.TEE):
        return step("U_7", 0)
    if name == "web":
        return cases("U_7", when(n >= 4, 0.70), otherwise(0), note="case 7")
    depth = 2 * s.d if m.family == families.TEE else s.d  # of the shape that a tee is cut from
    return cases("U_7", when(n < 3, 0), when(s.bf >= 2 * depth / 3, 0.90), otherwise(0.85), note="case 7")


def _hss_with_gussets(m: Member, rows: Mask, name: str) -> Branch:
    across = m.chooses("fasteners", "transverse_welds")
    cause = "Table D3.1 has no case for an HSS with transverse welds alone to its gussets."
    m.refuse(rows & across, "fasteners", cause, "Give U.")
    require_field(m, rows & ~across, "connection_length", "Shear lag", "U")
    return _hss_2016(m, rows, name) if m.code.is_2016 else _hss_2022(m, rows, name)


def _hss_2022(m: Member, rows: Mask, name: str) -> Branch:
    s = m.s
    l = m.input("connection_length")
    tp = m.input("gusset_thickness")
    t = m.s.tdes
    if name == "side_gussets":
        m.warn(rows & m.gives("xbar"), "xbar is not used: case 6 of Table D3.1 has no eccentricity.", "xbar")
        UB = step("U_B", 3 * l**2 / (3 * l**2 + s.B**2))
        UH = step("U_H", 3 * l**2 / (3 * l**2 + s.Ht**2))
        return when(rows, (s.B * UB + s.Ht * UH) / (s.Ht + s.B), note="case 6, two side gussets")
    require_field(m, rows & ~m.gives("xbar"), "gusset_thickness", "Shear lag in a slotted HSS", "U")
    inside = (s.D if m.family == families.ROUND_HSS else s.B) - 2 * t
    m.refuse(
        rows & (tp >= inside).value, "gusset_thickness", "The gusset does not fit inside the HSS.", "Check its unit."
    )
    if m.family == families.ROUND_HSS:
        theta = step("theta", pi / 2 - asin(tp / s.D), note="half the arc on each side of the gusset, radians")
        xbar = _eccentricity(m, lambda: s.D / 2 * sin(theta) / theta - tp / 2)
        return when(rows, (1 + (xbar / l) ** 3.2) ** -10, note="case 5, one concentric gusset")
    _assume_gusset_plane(m, rows)
    xbar = _eccentricity(m, lambda: _of_rectangular_hss(m, name, s.B, s.Ht))
    return when(rows, 1 - xbar / l, note="case 5, one concentric gusset")


def _hss_2016(m: Member, rows: Mask, name: str) -> Branch:
    s = m.s
    l = m.input("connection_length")
    is_round = m.family == families.ROUND_HSS
    short = (l < (s.D if is_round else s.Ht)).value
    m.leave_unchecked(
        rows & short,
        "Tensile rupture is not checked: Table D3.1 of 360-16 needs a connection as long as the HSS is deep.",
    )
    rows = np.asarray(rows & ~short)
    if is_round:
        xbar = _eccentricity(m, lambda: s.D / pi)
        return when(rows, pick(l >= 1.3 * s.D, 1, 1 - xbar / l), note="case 5, one concentric gusset")
    _assume_gusset_plane(m, rows)
    xbar = _eccentricity(m, lambda: _of_rectangular_hss(m, name, s.B, s.Ht))
    gussets = "two side gussets" if name == "side_gussets" else "one concentric gusset"
    return when(rows, 1 - xbar / l, note=f"case 6, {gussets}")


def _of_rectangular_hss(m: Member, part: str, B: Term, H: Term) -> Term:
    """The eccentricity, with H the depth in the plane of the gusset."""
    if m.code.is_2016:
        return B**2 / (4 * (B + H)) if part == "side_gussets" else (B**2 + 2 * B * H) / (4 * (B + H))
    t = m.s.tdes
    b = step("b_g", (B - m.input("gusset_thickness")) / 2, note="width beside the gusset")
    return b - (2 * b**2 + t * H - 2 * t**2) / (2 * H + 4 * b - 4 * t)


def eccentricity_across(m: Member, part: str) -> Values:
    """Of a rectangular HSS whose gussets lie the other way, parallel to its shorter walls."""
    return _of_rectangular_hss(m, part, m.s.Ht, m.s.B).value


def _assume_gusset_plane(m: Member, rows: Mask) -> None:
    oblong = m.s.Ht.value != m.s.B.value
    m.assume(rows & oblong & ~m.gives("xbar"), "The gusset is parallel to the deeper walls; otherwise give xbar.")
