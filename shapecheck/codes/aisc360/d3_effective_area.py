"""Sections B4.3 and D3: net area and shear lag, given or found from a described connection."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shapecheck.calc import (
    Branch,
    Mask,
    Term,
    Values,
    asin,
    cases,
    given,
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
from shapecheck.codes.aisc360.fields import CONNECTED_PARTS, FASTENERS
from shapecheck.codes.aisc360.member import NONE, Member, any_of
from shapecheck.units import AREA, LENGTH

HOLE_DAMAGE = {"us": 1 / 16, "si": 2 / 25.4}  # B4.3b gives 1/16 in and 2 mm, which are not the same
DETAILS = ("fasteners", "connection_length", "bolts_per_line", "xbar", "gusset_thickness", "hole_count")
_NO_ECCENTRICITY = given("x_bar", math.nan, LENGTH)


@dataclass(frozen=True)
class Part:
    """The connected elements of an open shape."""

    area: Term
    width: Term  # of one of them
    t: Term
    xbar: Term


@provision("D3", "Effective net area")
def effective_net_area(m: Member, rows: Mask) -> Term:
    parts = _connected_parts(m, rows)
    An = _net_area(m, rows, parts)
    m.refuse(
        rows & (An.value <= 0), "hole_count", "The holes or slots leave no net area.", "Check their number and size."
    )

    described = any_of(parts.values())
    m.warn(described & m.gives("U"), "U is given, so it is not found from the connection.", "U")
    U = pick(described & ~m.gives("U"), lambda: _shear_lag(m, parts), m.input("U", 1))
    no_lag = rows & ~described & ~m.gives("U")
    one_leg = m.gives("connected_leg") | m.gives("truss") if m.family == families.ANGLE else NONE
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


def is_described(m: Member) -> Mask:
    """Whether the row says enough of its connection for U to be found."""
    return m.gives("connected_part") | any_of(m.gives(name) for name in DETAILS)


def leaves_out_holes(m: Member) -> Mask:
    """Whether nothing in the row tells the net area, so that the gross area is taken."""
    told = any_of(m.gives(name) for name in ("An", "hole_count", "fasteners"))
    return ~(told | m.chooses("connected_part", "slotted_gusset") | _has_flange_holes(m))


def _has_flange_holes(m: Member) -> Mask:
    return m.gives("Afn") if m.family in families.FLANGED | {families.TEE} else NONE


def _connected_parts(m: Member, rows: Mask) -> dict[str, Mask]:
    """The rows that connect each part, for the parts that this family has."""
    detailed = rows & any_of(m.gives(name) for name in DETAILS) & ~m.gives("connected_part")
    if not (detailed | (rows & m.gives("connected_part"))).any():
        return {}
    possible = {
        families.ANGLE: ("leg", "all"),
        families.RECTANGULAR_HSS: ("slotted_gusset", "side_gussets", "all"),
        families.ROUND_HSS: ("slotted_gusset", "all"),
        families.BAR: ("all",),
        families.ROD: ("all",),
    }.get(m.family, ("flanges", "web", "all"))
    mend = f"For a {m.family}, connected_part is {' or '.join(possible)}."
    wrong = any_of(m.chooses("connected_part", part) for part in CONNECTED_PARTS if part not in possible)
    m.refuse(rows & wrong, "connected_part", f"A {m.family} cannot be connected in that way.", mend)
    parts = {part: rows & m.chooses("connected_part", part) for part in possible}
    if m.family in (families.ANGLE, families.BAR):
        parts[possible[0]] = parts[possible[0]] | detailed
    else:
        m.refuse(detailed, "connected_part", "The connection is described, but not the part that it connects.", mend)
    return {part: where for part, where in parts.items() if where.any()}


def _part(m: Member, name: str, rows: Mask) -> Part:
    s = m.s
    match m.family, name:
        case families.ANGLE, _:
            long = m.chooses("connected_leg", "long")
            unsaid = rows & ~m.gives("connected_leg") & (s.b_long.value != s.b_short.value)
            m.assume(unsaid, "Tension enters through the short leg.")
            leg = pick(long, s.b_long, s.b_short)
            return Part(leg * s.t, leg, s.t, pick(long, s.x, s.y))
        case families.DOUBLE_ANGLE, "web":
            x = s.or_else("x", lambda: (s.d * s.t + s.b**2 - s.t**2) / (2 * (s.d + s.b - s.t)))
            return Part(2 * s.d * s.t, s.d, s.t, x)
        case families.DOUBLE_ANGLE, _:
            return Part(2 * s.b * s.t, s.b, s.t, s.y)
        case families.TEE, "web":
            return Part(s.d * s.tw, s.d, s.tw, s.Zy / s.Ag)
        case families.TEE, _:
            return Part(s.bf * s.tf, s.bf, s.tf, s.y)
        case families.CHANNEL, "web":
            return Part((s.d - 2 * s.tf) * s.tw, s.d, s.tw, s.x)
        case families.UNEQUAL_I, "web":
            return Part(s.h * s.tw, s.d, s.tw, s.Zy / s.Ag)
        case families.UNEQUAL_I, _:
            area = s.bf_top * s.tf_top + s.bf_bottom * s.tf_bottom
            return Part(area, s.bf, greatest(s.tf_top, s.tf_bottom), _NO_ECCENTRICITY)
        case _, "web":
            return Part((s.d - 2 * s.tf) * s.tw, s.d, s.tw, s.Zy / s.Ag)
    # The centroid of half a symmetric section lies Z/A from the axis.
    return Part(2 * s.bf * s.tf, s.bf, s.tf, s.d / 2 - s.Zx / s.Ag)


def _is_open_part(name: str) -> bool:
    return name in ("flanges", "web", "leg")


def thickest_element(m: Member) -> Term:
    s = m.s
    if m.family in families.CLOSED:
        return s.tdes
    if m.family == families.UNEQUAL_I:
        return greatest(s.tf_top, s.tf_bottom, s.tw)
    if m.family in families.FLANGED or m.family == families.TEE:
        return greatest(s.tf, s.tw)
    if m.family == families.BAR:
        return least(s.d, s.t)
    return s.d if m.family == families.ROD else s.t


def _need(m: Member, rows: Mask, field: str, purpose: str, instead: str) -> None:
    m.refuse(rows & ~m.gives(field), field, f"{purpose} needs {field}.", f"Give it, or give {instead}.")


@provision("B4.3", "Net area")
def _net_area(m: Member, rows: Mask, parts: dict[str, Mask]) -> Term:
    s = m.s
    open_rows = rows & ~m.gives("An")
    holed = open_rows & (m.value("hole_count") > 0)
    slotted = open_rows & parts.get("slotted_gusset", NONE)
    bolted = m.chooses("fasteners", "bolts") | m.gives("bolts_per_line") | m.gives("hole_diameter")
    _need(m, open_rows & bolted, "hole_count", "The net area of a bolted member", "An")
    _need(m, holed, "hole_diameter", "The net area of a bolted member", "An")
    _need(m, slotted, "gusset_thickness", "The net area of a slotted HSS", "An")
    m.assume(holed, "The holes lie in one line across the member; staggered holes need An.")
    system = m.batch.basis.units
    damage = given("Delta_h", HOLE_DAMAGE[system], LENGTH, "Added to the width of a hole or slot", role="constant")
    wider = "1/16 in" if system == "us" else "2 mm"
    m.assume(slotted, f"Each slot is {wider} wider than the gusset, and is not reinforced.")
    m.warn(rows & m.gives("An") & m.gives("hole_count"), "An is given, so the holes are not deducted again.", "An")

    if m.family == families.DOUBLE_ANGLE or (m.family in families.FLANGED and "flanges" in parts):
        paired = holed if m.family == families.DOUBLE_ANGLE else holed & parts["flanges"]
        both = "angles" if m.family == families.DOUBLE_ANGLE else "flanges"
        m.assume(paired, f"hole_count is that of both {both} together.")
        m.warn(paired & (m.value("hole_count") % 2 == 1), f"hole_count is odd: count both {both}.", "hole_count")

    branches: list[Branch] = []
    across = m.chooses("fasteners", "transverse_welds")
    for name, where in parts.items():
        part = _part(m, name, where) if _is_open_part(name) else None
        holes = m.input("hole_count") * (m.input("hole_diameter") + damage) * (part.t if part else thickest_element(m))
        if name == "slotted_gusset":
            slots = 2 * (m.input("gusset_thickness") + damage) * s.tdes
            branches.append(when(where & holed, s.Ag - slots - holes, note="less two slots and the holes"))
            branches.append(when(where, s.Ag - slots, note="less two slots"))
        if part:
            m.refuse(
                where & holed & (holes >= part.area).value,
                "hole_count",
                "The holes are together as wide as the connected part.",
                "Count the holes at one section across the member, not all those of the connection.",
            )
            m.refuse(
                where & across & (m.value("An") > part.area.value * 1.005) & ~m.gives("U"),
                "An",
                "With transverse welds alone, An is at most the area of the connected elements.",
                "Leave An out.",
            )
            welded = pick(holed, part.area - holes, part.area)
            branches.append(when(where & across, welded, note="the connected elements alone, case 3"))
        branches.append(when(where & holed, s.Ag - holes, note="less the holes"))

    in_flanges = open_rows & _has_flange_holes(m)
    m.assume(rows & leaves_out_holes(m), "An = Ag: the member has no holes, slots or threads.")
    m.assume(in_flanges, "Afn is the net area of each flange at one section, and An follows from it.")

    def at_connection(symbol: str) -> Term:
        return cases(symbol, *branches, otherwise(s.Ag, note="no holes"), kind=AREA)

    def at_weakest_section() -> Term:
        flanges = _less_flange_holes(m)
        lesser = pick(any_of(parts.values()), lambda: least(at_connection("A_n,end"), flanges), flanges)
        return step("A_n", lesser, note="less the holes in the flanges")

    return pick(m.gives("An"), m.input("An"), pick(in_flanges, at_weakest_section, lambda: at_connection("A_n")))


def _less_flange_holes(m: Member) -> Term:
    s = m.s

    def lost(b: Term, t: Term) -> Term:
        return b * t - least(m.input("Afn"), b * t)

    if m.family == families.UNEQUAL_I:
        return s.Ag - lost(s.bf_top, s.tf_top) - lost(s.bf_bottom, s.tf_bottom)
    return s.Ag - (lost(s.bf, s.tf) if m.family == families.TEE else 2 * lost(s.bf, s.tf))


@provision("D3", "Shear lag factor, Table D3.1")
def _shear_lag(m: Member, parts: dict[str, Mask]) -> Term:
    branches: list[Branch] = []
    _, _, along, across = (m.chooses("fasteners", kind) for kind in FASTENERS)
    for name, connected in parts.items():
        rows = connected & ~m.gives("U")
        if _is_open_part(name):
            branches += _open_shape(m, rows, name)
        elif name != "all":
            cause = "Table D3.1 has no case for an HSS with transverse welds alone to its gussets."
            m.refuse(rows & across, "fasteners", cause, "Give U.")
            _need(m, rows & ~across, "connection_length", "Shear lag", "U")
            branches.append((_hss_2016 if m.code.is_2016 else _hss)(m, rows, name))
        else:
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
    U = cases("U", *branches)
    m.refuse(
        any_of(parts.values()) & (U.value <= 0),
        "connection_length",
        "The connection is no longer than its eccentricity, so Table D3.1 gives it no strength.",
        "Lengthen the connection, or give U.",
    )
    return U


def _eccentricity(m: Member, computed: Callable[[], Term]) -> Term:
    return pick(m.gives("xbar"), m.input("xbar"), lambda: step("x_bar", computed(), note="connection eccentricity"))


def _welded_along(m: Member, w: Term, xbar: Term) -> Term:
    l = m.input("connection_length")
    return 3 * l**2 / (3 * l**2 + w**2) * (1 - xbar / l)


def _plate_welded_along(m: Member, rows: Mask) -> Branch:
    along = rows & m.chooses("fasteners", "longitudinal_welds")
    _need(m, along, "connection_length", "Shear lag", "U")
    xbar = _eccentricity(m, lambda: least(m.s.d, m.s.t) / 2)
    return when(along, _welded_along(m, greatest(m.s.d, m.s.t), xbar), note="case 4, longitudinal welds only")


def _open_shape(m: Member, rows: Mask, name: str) -> list[Branch]:
    s = m.s
    part = _part(m, name, rows)
    l = m.input("connection_length")
    bolts, _, along, across = (m.chooses("fasteners", kind) for kind in FASTENERS)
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
    _need(m, rows & ~across & ~by_count & ~single_bolt, "connection_length", "Shear lag", "U")
    if part.xbar is _NO_ECCENTRICITY:
        _need(m, rows & ~across & by_length, "xbar", "Shear lag in unequal flanges", "U")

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


def _hss(m: Member, rows: Mask, name: str) -> Branch:
    s = m.s
    l = m.input("connection_length")
    tp = m.input("gusset_thickness")
    t = m.s.tdes
    if name == "side_gussets":
        m.warn(rows & m.gives("xbar"), "xbar is not used: case 6 of Table D3.1 has no eccentricity.", "xbar")
        UB = step("U_B", 3 * l**2 / (3 * l**2 + s.B**2))
        UH = step("U_H", 3 * l**2 / (3 * l**2 + s.Ht**2))
        return when(rows, (s.B * UB + s.Ht * UH) / (s.Ht + s.B), note="case 6, two side gussets")
    _need(m, rows & ~m.gives("xbar"), "gusset_thickness", "Shear lag in a slotted HSS", "U")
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


def _assume_gusset_plane(m: Member, rows: Mask) -> None:
    oblong = m.s.Ht.value != m.s.B.value
    m.assume(rows & oblong & ~m.gives("xbar"), "The gusset is parallel to the deeper walls; otherwise give xbar.")
