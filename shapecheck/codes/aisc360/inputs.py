"""Member fields that contradict each other, or that mean nothing for the family."""

from __future__ import annotations

from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.filled.scope import check_fill
from shapecheck.codes.aisc360.impossible import refuse_what_cannot_be
from shapecheck.codes.aisc360.lengths import has_offset_braces
from shapecheck.codes.aisc360.member import Member, any_of
from shapecheck.units import AREA, STRESS

_STIFFENERS = ("stiffener_spacing", "stiffener_width", "stiffener_thickness", "stiffener_pairs", "stiffener_Fy")
_TENSION_FIELD = ("tension_field", "end_panel", "end_stiffener_width", "end_stiffener_thickness")
ONLY_FOR: dict[str, frozenset[str]] = {
    **dict.fromkeys(("connector_spacing", "connectors"), frozenset({families.DOUBLE_ANGLE})),
    **dict.fromkeys(("connected_leg", "concentric", "truss", "angle_restraint"), frozenset({families.ANGLE})),
    **dict.fromkeys(_STIFFENERS, families.FLANGED),
    **dict.fromkeys(_TENSION_FIELD, families.I_SHAPES),
    "gusset_thickness": families.CLOSED,
    "Lv": frozenset({families.ROUND_HSS}),
    "use_H1_2": families.DOUBLY_SYMMETRIC,
    "use_H1_3": frozenset({families.ROLLED_I}),
}
_MOMENTS = ("Mx", "My", "Mw", "Mz")
_SWITCHES = ("tension_field", "end_panel", "stiffener_pairs", "use_H1_2", "use_H1_3")


def check_inputs(m: Member) -> None:
    Fy = m.Fy
    Fu = m.Fu
    Ag = m.s.Ag
    fields = m.batch.fields

    def Fu_under_Fy(row: int) -> str:
        return f"Fu = {m.quantity(Fu, row, STRESS)} is less than Fy = {m.quantity(Fy, row, STRESS)}."

    def An_over_Ag(row: int) -> str:
        return f"An is more than the gross area of {m.s.name(row)}, {m.quantity(Ag, row, AREA)}."

    m.refuse((Fu < Fy).value, "Fu", ByRow("Fu under Fy", Fu_under_Fy), "Give the tensile strength of the same steel.")
    m.warn(Fy.value > 100.1, "Fy is over that of any steel that A3.1 lists; the provisions may not hold.", "Fy")
    if "An" in fields:
        is_too_large = m.value("An") > Ag.value * 1.005  # the table rounds Ag to three figures
        m.refuse(is_too_large, "An", ByRow("An over Ag", An_over_Ag), "Give the area that is left at the holes.")
    for name, served in ONLY_FOR.items():
        if name in fields and m.family not in served:
            is_set = m.chooses(name) if name in _SWITCHES else m.gives(name)
            m.warn(is_set, f"{name} is not used: it means nothing for a {m.family}.", name)
    for name in ("Mw", "Mz"):
        if name in fields and m.family != families.ANGLE:
            m.refuse(m.has(name), name, f"{name} is a principal moment of a single angle.", "Give Mx or My instead.")
    for name in ("Cmx", "Cmy", "M1_M2x", "M1_M2y"):
        if name in fields:
            mend = "Set B1 to true, or to false if the moments already include second-order effects."
            m.refuse(m.gives(name) & ~m.gives("B1"), "B1", f"{name} serves only B1, which is not asked for.", mend)
            m.assume(m.gives(name) & m.chooses("B1", "false"), f"{name} has no effect where B1 is false.")
    if "stability_method" in fields:
        unused = m.chooses("stability_method", "effective_length") & ~m.chooses("B1") & m.positive("P")
        m.assume(unused, "stability_method has no effect: B1 is not asked for.")
    if m.family in (families.ROLLED_I, families.CHANNEL):
        is_idle = m.gives("stiffener_spacing") & m.has("Mx") & ~m.gives("Vy")
        m.assume(is_idle, "stiffener_spacing has no effect on a rolled shape in a row without Vy.")
    check_fill(m)
    refuse_what_cannot_be(m)
    _note_what_is_not_covered(m)


def _note_what_is_not_covered(m: Member) -> None:
    fields = m.batch.fields
    if "Afn" in fields:
        holed = m.gives("Afn")
        if m.family in families.FLANGED:
            m.warn(holed & m.has("My"), "Flange holes are not deducted for bending about y: F13.1 covers only x.")
        else:
            bent = any_of(m.has(name) for name in _MOMENTS)
            m.leave_unchecked(holed & bent, f"Flexure at holes is not checked: F13.1 is not applied to a {m.family}.")
            if m.family != families.TEE:
                m.refuse(
                    holed & m.negative("P") & ~m.gives("An") & ~m.gives("hole_count"),
                    "An",
                    f"Afn says that there are holes, but does not give the net area of a {m.family}.",
                    "Give An.",
                )
    if m.family in families.WELDED:
        m.leave_unchecked(
            m.has("My") & (m.s.Iy > m.s.Ix).value,
            "Lateral-torsional buckling under My is not checked: F6 takes y as the minor axis, and here Iy is over Ix.",
        )
    if m.family in (families.UNEQUAL_I, families.TEE, families.DOUBLE_ANGLE, families.ANGLE):
        m.assume(m.unloaded, "The strengths are listed for positive moments; a negative one has a strength of its own.")
    if "An" in fields or "hole_count" in fields:
        holed = (m.value("An") < m.s.Ag.value) | (m.value("hole_count") > 0)
        bent = any_of(m.has(name) for name in _MOMENTS)
        m.assume(holed & bent & ~m.gives("Afn"), "The holes are not where the moment acts; otherwise give Afn.")
    if m.family not in (families.ROLLED_I, families.WELDED_I) and (offset := has_offset_braces(m)).any():
        rows = offset & m.positive("P")
        if m.family in families.CLOSED:
            m.assume(rows, "The offset of the braces is neglected, since a tube is stiff in torsion.")
        else:
            m.leave_unchecked(rows, f"Buckling about offset braces is not checked: E4 has no rule for a {m.family}.")
