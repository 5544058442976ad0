"""Section B4.3: the net area, given or found from the holes and slots."""

from __future__ import annotations

from shapecheck.calc import Branch, Mask, Term, cases, given, least, otherwise, pick, provision, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.d3_connections import is_open_part, open_part, require_field, thickest_element
from shapecheck.codes.aisc360.member import NONE, Member, any_of
from shapecheck.units import AREA, LENGTH

HOLE_DAMAGE = {"us": 1 / 16, "si": 2 / 25.4}  # B4.3b gives 1/16 in and 2 mm, which are not the same


@provision("B4.3", "Net area")
def net_area(m: Member, rows: Mask, parts: dict[str, Mask]) -> Term:
    """An as given; or else the lesser of that at the end connection and that at the holes which Afn shows."""
    s = m.s
    without_An = rows & ~m.gives("An")
    holed = without_An & (m.value("hole_count") > 0)
    slotted = without_An & parts.get("slotted_gusset", NONE)
    bolted = m.chooses("fasteners", "bolts") | m.gives("bolts_per_line") | m.gives("hole_diameter")
    require_field(m, without_An & bolted, "hole_count", "The net area of a bolted member", "An")
    require_field(m, holed, "hole_diameter", "The net area of a bolted member", "An")
    require_field(m, slotted, "gusset_thickness", "The net area of a slotted HSS", "An")

    m.assume(holed, "The holes lie in one line across the member; staggered holes need An.")
    system = m.batch.basis.units
    damage = given("Delta_h", HOLE_DAMAGE[system], LENGTH, "Added to the width of a hole or slot", role="constant")
    wider = "1/16 in" if system == "us" else "2 mm"
    m.assume(slotted, f"Each slot is {wider} wider than the gusset, and is not reinforced.")
    m.warn(rows & m.gives("An") & m.gives("hole_count"), "An is given, so the holes are not deducted again.", "An")
    if m.family == families.DOUBLE_ANGLE:
        _note_paired_holes(m, holed, "angles")
    elif m.family in families.FLANGED and "flanges" in parts:
        _note_paired_holes(m, holed & parts["flanges"], "flanges")

    branches: list[Branch] = []
    for name, connected in parts.items():
        branches += _branches_for_part(m, name, connected, holed, damage)

    in_flanges = without_An & _has_flange_holes(m)
    m.assume(rows & leaves_out_holes(m), "An = Ag: the member has no holes, slots or threads.")
    m.assume(in_flanges, "Afn is the net area of each flange at one section, and An follows from it.")

    def at_connection(symbol: str) -> Term:
        return cases(symbol, *branches, otherwise(s.Ag, note="no holes"), kind=AREA)

    def at_weakest_section() -> Term:
        flanges = _less_flange_holes(m)
        lesser = pick(any_of(parts.values()), lambda: least(at_connection("A_n,end"), flanges), flanges)
        return step("A_n", lesser, note="less the holes in the flanges")

    return pick(m.gives("An"), m.input("An"), pick(in_flanges, at_weakest_section, lambda: at_connection("A_n")))


def leaves_out_holes(m: Member) -> Mask:
    """Whether nothing in the row tells the net area, so that the gross area is taken."""
    told = any_of(m.gives(name) for name in ("An", "hole_count", "fasteners"))
    return ~(told | m.chooses("connected_part", "slotted_gusset") | _has_flange_holes(m))


def _has_flange_holes(m: Member) -> Mask:
    return m.gives("Afn") if m.family in families.FLANGED | {families.TEE} else NONE


def _note_paired_holes(m: Member, rows: Mask, elements: str) -> None:
    m.assume(rows, f"hole_count is that of both {elements} together.")
    m.warn(rows & (m.value("hole_count") % 2 == 1), f"hole_count is odd: count both {elements}.", "hole_count")


def _branches_for_part(m: Member, name: str, rows: Mask, holed: Mask, damage: Term) -> list[Branch]:
    """The net area at the connection, for the rows that connect this part. `damage` widens each hole or slot."""
    s = m.s
    part = open_part(m, name, rows) if is_open_part(name) else None
    holes = m.input("hole_count") * (m.input("hole_diameter") + damage) * (part.t if part else thickest_element(m))

    branches = []
    if name == "slotted_gusset":
        slots = 2 * (m.input("gusset_thickness") + damage) * s.tdes
        branches.append(when(rows & holed, s.Ag - slots - holes, note="less two slots and the holes"))
        branches.append(when(rows, s.Ag - slots, note="less two slots"))
    if part:
        welded_across = rows & m.chooses("fasteners", "transverse_welds")
        m.refuse(
            rows & holed & (holes >= part.area).value,
            "hole_count",
            "The holes are together as wide as the connected part.",
            "Count the holes at one section across the member, not all those of the connection.",
        )
        m.refuse(
            welded_across & (m.value("An") > part.area.value * 1.005) & ~m.gives("U"),
            "An",
            "With transverse welds alone, An is at most the area of the connected elements.",
            "Leave An out.",
        )
        welded_area = pick(holed, part.area - holes, part.area)
        branches.append(when(welded_across, welded_area, note="the connected elements alone, case 3"))
    branches.append(when(rows & holed, s.Ag - holes, note="less the holes"))
    return branches


def _less_flange_holes(m: Member) -> Term:
    s = m.s

    def lost(b: Term, t: Term) -> Term:
        return b * t - least(m.input("Afn"), b * t)

    if m.family == families.UNEQUAL_I:
        return s.Ag - lost(s.bf_top, s.tf_top) - lost(s.bf_bottom, s.tf_bottom)
    return s.Ag - (lost(s.bf, s.tf) if m.family == families.TEE else 2 * lost(s.bf, s.tf))
