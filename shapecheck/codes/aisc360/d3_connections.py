"""A tension member's end connection as its fields describe it, for the net area (B4.3) and shear lag (D3)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from shapecheck.calc import Mask, Term, given, greatest, least, pick
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.fields import CONNECTED_PARTS
from shapecheck.codes.aisc360.member import Member, any_of
from shapecheck.units import LENGTH

NO_ECCENTRICITY = given("x_bar", math.nan, LENGTH)  # of a part for which xbar must be given
_DETAILS = ("fasteners", "connection_length", "bolts_per_line", "xbar", "gusset_thickness", "hole_count")
_POSSIBLE_PARTS = {
    families.ANGLE: ("leg", "all"),
    families.RECTANGULAR_HSS: ("slotted_gusset", "side_gussets", "all"),
    families.ROUND_HSS: ("slotted_gusset", "all"),
    families.BAR: ("all",),
    families.ROD: ("all",),
}


@dataclass(frozen=True)
class ConnectedPart:
    """The connected elements of an open shape: its flanges, its web or a leg."""

    area: Term
    width: Term  # of one of them
    t: Term
    xbar: Term  # the eccentricity of the connection


def is_described(m: Member) -> Mask:
    """Whether the row says enough of its connection for U to be found."""
    return m.gives("connected_part") | any_of(m.gives(name) for name in _DETAILS)


def connected_parts(m: Member, rows: Mask) -> dict[str, Mask]:
    """The rows that connect each part, for the parts that this family has."""
    detailed = rows & any_of(m.gives(name) for name in _DETAILS) & ~m.gives("connected_part")
    if not (detailed | (rows & m.gives("connected_part"))).any():
        return {}
    possible = _POSSIBLE_PARTS.get(m.family, ("flanges", "web", "all"))
    mend = f"For a {m.family}, connected_part is {' or '.join(possible)}."
    wrong = any_of(m.chooses("connected_part", part) for part in CONNECTED_PARTS if part not in possible)
    m.refuse(rows & wrong, "connected_part", f"A {m.family} cannot be connected in that way.", mend)
    parts = {part: rows & m.chooses("connected_part", part) for part in possible}
    if m.family in (families.ANGLE, families.BAR):
        usual_part = possible[0]
        parts[usual_part] = parts[usual_part] | detailed
    else:
        m.refuse(detailed, "connected_part", "The connection is described, but not the part that it connects.", mend)
    return {part: where for part, where in parts.items() if where.any()}


def is_open_part(name: str) -> bool:
    return name in ("flanges", "web", "leg")


def open_part(m: Member, name: str, rows: Mask) -> ConnectedPart:
    """For a name of which `is_open_part` holds."""
    s = m.s
    match m.family, name:
        case families.ANGLE, _:
            long = m.chooses("connected_leg", "long")
            unsaid = rows & ~m.gives("connected_leg") & (s.b_long.value != s.b_short.value)
            m.assume(unsaid, "Tension enters through the short leg.")
            leg = pick(long, s.b_long, s.b_short)
            return ConnectedPart(leg * s.t, leg, s.t, pick(long, s.x, s.y))
        case families.DOUBLE_ANGLE, "web":
            x = s.or_else("x", lambda: (s.d * s.t + s.b**2 - s.t**2) / (2 * (s.d + s.b - s.t)))
            return ConnectedPart(2 * s.d * s.t, s.d, s.t, x)
        case families.DOUBLE_ANGLE, _:
            return ConnectedPart(2 * s.b * s.t, s.b, s.t, s.y)
        case families.TEE, "web":
            return ConnectedPart(s.d * s.tw, s.d, s.tw, s.Zy / s.Ag)
        case families.TEE, _:
            return ConnectedPart(s.bf * s.tf, s.bf, s.tf, s.y)
        case families.CHANNEL, "web":
            return ConnectedPart((s.d - 2 * s.tf) * s.tw, s.d, s.tw, s.x)
        case families.UNEQUAL_I, "web":
            return ConnectedPart(s.h * s.tw, s.d, s.tw, s.Zy / s.Ag)
        case families.UNEQUAL_I, _:
            area = s.bf_top * s.tf_top + s.bf_bottom * s.tf_bottom
            return ConnectedPart(area, s.bf, greatest(s.tf_top, s.tf_bottom), NO_ECCENTRICITY)
        case _, "web":
            return ConnectedPart((s.d - 2 * s.tf) * s.tw, s.d, s.tw, s.Zy / s.Ag)
    # The centroid of half a symmetric section lies Z/A from the axis.
    return ConnectedPart(2 * s.bf * s.tf, s.bf, s.tf, s.d / 2 - s.Zx / s.Ag)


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


def require_field(m: Member, rows: Mask, field: str, purpose: str, instead: str) -> None:
    """Refuse the rows that do not give the field."""
    m.refuse(rows & ~m.gives(field), field, f"{purpose} needs {field}.", f"Give it, or give {instead}.")
