"""The adverse value of each default that is not safe, and of given values that contradict each other.

Each function looks at a batch and says in which rows the doubt arises, and what those rows would give instead. The
engine runs them again with that. To add one, declare the field's default in `fields.py` and list it in `BY_FIELD`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360 import families, lengths
from shapecheck.codes.aisc360.batch import OFFSET_BY_ANALYSIS
from shapecheck.codes.aisc360.d3_effective_area import HOLE_DAMAGE, eccentricity_across, is_described, leaves_out_holes
from shapecheck.codes.aisc360.e5_single_angles import is_loaded_through_one_leg
from shapecheck.codes.aisc360.e_compression import flange_distance
from shapecheck.codes.aisc360.f4_f5_girders import girder
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.member import Member, any_of
from shapecheck.fields import Assumption, Sort

SWAY_K = 2.1  # Commentary Table C-A-7.1, for a column fixed at one end and free at the other
LONGEST_IN_DEPTHS = 60  # well beyond any span that meets a limit on deflection
LEAST_NET_SHARE = 0.75  # of Ag: what threads leave of a rod, and one hole of a small angle
_LEAST_U = {families.ANGLE: 0.5, families.DOUBLE_ANGLE: 0.5, families.BAR: 0.75, families.ROD: 1.0}
_LEAST_U_OF_OTHERS = 0.6  # a short slotted gusset, or a web with a few bolts
_A36 = 36.0


@dataclass(frozen=True)
class Adverse:
    assumption: Assumption
    rows: Mask
    values: Mapping[str, Values | float]  # member fields; NaN takes one away
    ample: float = 0.0  # a plain row whose ratios are all under this cannot fail with these values

    def among(self, at: NDArray[np.intp]) -> Adverse:
        """For some of its rows."""
        values = {name: np.broadcast_to(value, len(self.rows))[at] for name, value in self.values.items()}
        return Adverse(self.assumption, self.rows[at], values, self.ample)


def adverse_values(m: Member, sorts: tuple[Sort, ...]) -> Iterator[Adverse]:
    """Those of these sorts that arise in some row."""
    finders = dict.fromkeys(find for name, find in BY_FIELD.items() if FIELDS[name].default.sort in sorts)
    for find in (*finders, *(_CONTRADICTIONS if Sort.UNKNOWABLE in sorts else ())):
        for adverse in find(m):
            if adverse.rows.any():
                yield adverse


def is_plain(m: Member) -> Mask:
    """Rows whose ratios grow in step with what they lose in strength, so that `ample` holds for them."""
    squared_or_stepped = (m.has("T"), m.has("R"), m.chooses("B1"), m.chooses("use_H1_3"), m.gives("stiffener_spacing"))
    return ~any_of(squared_or_stepped) & (m.family != families.ANGLE)


def _assumption(field: str, adverse: str, as_assumed: str, as_adverse: str, mend: str = "") -> Assumption:
    default = FIELDS[field].default
    return Assumption.of(field, default, adverse, as_assumed=as_assumed, as_adverse=as_adverse, mend=mend)


def _choice(field: str, choice: str) -> float:
    return float(FIELDS[field].choices.index(choice))


def _is_bent(m: Member) -> Mask:
    return any_of(m.has(name) for name in ("Mx", "My", "Mw", "Mz"))


def _effective_length(m: Member, axis: str) -> Values:
    return lengths.effective(m, axis, np.array(False)).value


def _longest_length(m: Member) -> Values:
    """L, or what the other lengths show of it."""
    shown = reduce(np.fmax, map(m.value, ("Lcx", "Lcy", "Lb", "Lb_bottom")))
    return np.where(m.gives("L"), m.value("L"), shown)


def _sway(m: Member, axis: str) -> Iterator[Adverse]:
    K = f"K{axis}"
    # The direct analysis method takes K as 1 in any frame (C3).
    rows = m.positive("P") & ~m.gives(K) & ~m.gives(f"Lc{axis}") & ~m.chooses("stability_method", "direct")
    if m.family == families.ANGLE:
        rows = rows & ~is_loaded_through_one_leg(m)
    as_adverse = f"with {K} = {SWAY_K}, if one end can sway"
    mend = f'Give {K}, or stability_method = "direct".'
    yield Adverse(_assumption(K, f"{SWAY_K}", f"with {K} = 1", as_adverse, mend), rows, {K: SWAY_K}, ample=0.2)


def _twist_between_braces(m: Member) -> Iterator[Adverse]:
    if m.family in families.CLOSED or m.family == families.ROD or not (m.gives("Lcy") | m.gives("Ky")).any():
        return
    length = _longest_length(m)
    rows = m.positive("P") & ~m.gives("Lcz") & ~lengths.has_offset_braces(m) & (length > _effective_length(m, "y"))
    assumption = _assumption("Lcz", "L", "with braces that stop twist", "if only the ends do")
    yield Adverse(assumption, rows, {"Lcz": length})


def _offset_braces(m: Member, offset_axis: str) -> Iterator[Adverse]:
    """Braces against buckling about y are offset along y, to a flange; those about x, along x to its tips."""
    if m.family not in (families.ROLLED_I, families.WELDED_I):
        return
    field = f"brace_offset_{offset_axis}"
    Lc = f"Lc{offset_axis}"
    K = f"K{offset_axis}"
    has_braces = m.gives(Lc) | (m.value(K) <= 0.5)  # a greater K is for the ends' fixity
    if not has_braces.any():
        return
    between_twist_braces = np.where(m.gives("Lcz"), m.value("Lcz"), _longest_length(m))
    rows = m.positive("P") & has_braces & (_effective_length(m, offset_axis) < between_twist_braces)
    rows = rows & ~m.gives(field) & ~lengths.has_offset_braces(m)
    if offset_axis == "y":
        offset = flange_distance(m).value / 2
        adverse = "ho/2"
        where = "one flange"
    else:
        offset = m.s.bf.value / 2
        adverse = "bf/2"
        where = "the flanges' tips on one side"
    as_assumed = f"with braces about {offset_axis} at the shear center"
    assumption = _assumption(field, adverse, as_assumed, f"if they hold only {where}")
    yield Adverse(assumption, rows, {field: offset, "Lcz": between_twist_braces, OFFSET_BY_ANALYSIS: 1.0})


def _unknown_length(m: Member) -> Iterator[Adverse]:
    """Without L, the top flange's Lb stands in for lengths of which it says nothing."""
    lengthless = m.gives("Lb") & ~m.gives("L")
    if not lengthless.any():
        return
    bottom = (m.negative("Mx") | m.negative("Mw") | m.positive("R")) & ~m.gives("Lb_bottom")
    rows = lengthless & (bottom | m.has("My"))
    if m.family == families.ANGLE:
        rows = rows & (m.value("Lb") < lengths.CONTINUOUS) & ~m.chooses("angle_restraint", "continuous") & bottom
    longest = np.fmax(LONGEST_IN_DEPTHS * m.s.overall_depth, 2 * m.value("R_from_end"))
    assumption = _assumption(
        "L",
        f"{LONGEST_IN_DEPTHS} depths",
        "with the whole section braced as the top flange is",
        f"if Lb braces only the top, and the member is {LONGEST_IN_DEPTHS} depths long",
        "Give L, or for a negative moment Lb_bottom.",
    )
    yield Adverse(assumption, rows, {"L": np.fmax(longest, m.value("Lb"))})


def _reverse_curvature(m: Member) -> Iterator[Adverse]:
    if m.family in (families.TEE, families.DOUBLE_ANGLE, families.ANGLE):
        assumption = _assumption(
            "reverse_curvature", "true", "in single curvature", "if the moment changes sign between braces"
        )
        yield Adverse(assumption, _is_bent(m) & ~m.gives("reverse_curvature"), {"reverse_curvature": 1.0})


def _end_connection(m: Member) -> Iterator[Adverse]:
    """A real connection has both holes and shear lag, so the two are tried together."""
    if not (pulled := m.negative("P")).any():
        return
    U = _LEAST_U.get(m.family, _LEAST_U_OF_OTHERS)
    An = LEAST_NET_SHARE * m.s.Ag.value
    lacks_An = pulled & leaves_out_holes(m)
    lacks_U = pulled & ~m.gives("U") & ~is_described(m) & (U < 1)
    net_area = f"An = {LEAST_NET_SHARE}Ag"
    shear_lag = f"U = {U}"
    doubts: tuple[tuple[str, Mask, Mapping[str, Values | float], str, str, str], ...] = (
        ("U", lacks_An & lacks_U, {"An": An, "U": U}, "An = Ag and U = 1", f"{net_area} and {shear_lag}", "An and U"),
        ("An", lacks_An & ~lacks_U, {"An": An}, "An = Ag", net_area, "An"),
        ("U", lacks_U & ~lacks_An, {"U": U}, "U = 1", shear_lag, "U"),
    )
    for field, rows, values, as_assumed, adverse, wanted in doubts:
        mend = f"Give {wanted}, or describe the connection."
        assumption = _assumption(
            field, adverse, f"with {as_assumed}", f"with {adverse}, as a connection may leave", mend
        )
        yield Adverse(assumption, rows, values, ample=0.3)


def _longitudinal_welds(m: Member) -> Iterator[Adverse]:
    if m.family in families.CLOSED or m.family == families.ROD or not m.gives("connection_length").any():
        return
    is_bolted = m.gives("bolts_per_line") | m.gives("hole_diameter")
    rows = m.negative("P") & m.gives("connection_length") & ~m.gives("fasteners") & ~m.gives("U") & ~is_bolted
    assumption = _assumption(
        "fasteners", "longitudinal_welds", "with bolts, or welds along and across", "with longitudinal welds alone"
    )
    yield Adverse(assumption, rows, {"fasteners": _choice("fasteners", "longitudinal_welds")})


def _gusset_across(m: Member) -> Iterator[Adverse]:
    if m.family != families.RECTANGULAR_HSS or not m.gives("connected_part").any():
        return
    rows = m.negative("P") & ~m.gives("xbar") & ~m.gives("U") & (m.s.Ht.value != m.s.B.value)
    assumption = _assumption(
        "xbar", "across", "with the gusset parallel to the deeper walls", "with it parallel to the shorter ones"
    )
    for part in ("slotted_gusset", "side_gussets"):
        yield Adverse(assumption, rows & m.chooses("connected_part", part), {"xbar": eccentricity_across(m, part)})


def _holes_at_the_moment(m: Member) -> Iterator[Adverse]:
    if m.family not in families.FLANGED or not (m.gives("An") | m.gives("hole_count")).any():
        return
    has_holes = (m.value("An") < 0.995 * m.s.Ag.value) | (m.value("hole_count") > 0)
    rows = has_holes & m.has("Mx") & ~m.gives("Afn") & ~m.chooses("connected_part", "web")
    g = girder(m)
    Afg = g.tension_flange_area.value
    tf = g.tft.value
    hole_width = m.value("hole_diameter") + HOLE_DAMAGE[m.batch.basis.units]
    by_count = np.ceil(m.value("hole_count") / 2) * hole_width * tf
    lost = np.fmin(np.fmax(by_count, (m.s.Ag.value - m.value("An")) / 2), Afg / 2)  # any more must be in the web
    is_worse = Afg - lost < LEAST_NET_SHARE * Afg
    as_assumed = "with no holes where the moment acts"
    usual_Afn = f"{LEAST_NET_SHARE}Afg"
    assumption = _assumption("Afn", usual_Afn, as_assumed, f"with Afn = {usual_Afn}")
    yield Adverse(assumption, rows & ~is_worse, {"Afn": LEAST_NET_SHARE * Afg})
    assumption = _assumption("Afn", "as connected", as_assumed, "with the connection's holes in the flanges there")
    yield Adverse(assumption, rows & is_worse, {"Afn": Afg - lost})


def _snug_connectors(m: Member) -> Iterator[Adverse]:
    if m.family == families.DOUBLE_ANGLE:
        assumption = _assumption("connectors", "snug", "with welded connectors", "with snug-tight bolts")
        rows = m.positive("P") & ~m.gives("connectors")
        yield Adverse(assumption, rows, {"connectors": _choice("connectors", "snug")})


def _one_leg(m: Member) -> Iterator[Adverse]:
    if m.family != families.ANGLE:
        return
    is_stated = is_loaded_through_one_leg(m) | m.gives("concentric") | m.chooses("connected_part", "all")
    assumption = _assumption(
        "connected_leg",
        "one leg",
        "with the load through the centroid",
        "with it through one leg (E5), as is usual",
        "Give connected_leg; or concentric = true if the load is concentric, or its eccentricity is in the moments.",
    )
    for leg in ("long", "short"):
        connected_leg = _choice("connected_leg", leg)
        yield Adverse(
            assumption, m.positive("P") & ~is_stated, {"connected_leg": connected_leg, "L": _longest_length(m)}
        )


def _no_stiffeners(m: Member) -> Iterator[Adverse]:
    is_sized = m.gives("stiffener_width") & m.gives("stiffener_thickness")
    assumption = _assumption(
        "stiffener_width",
        "none",
        "with stiffeners that have no size",
        "without them",
        "Give stiffener_width and stiffener_thickness.",
    )
    yield Adverse(assumption, m.gives("stiffener_spacing") & ~is_sized, {"stiffener_spacing": np.nan})


def _mild_stiffeners(m: Member) -> Iterator[Adverse]:
    is_sized = m.gives("stiffener_width") | m.gives("end_stiffener_width")
    assumption = _assumption("stiffener_Fy", "A36", "with stiffeners of the web's steel", "with stiffeners of A36")
    yield Adverse(assumption, is_sized & ~m.gives("stiffener_Fy") & (m.Fy.value > _A36), {"stiffener_Fy": _A36})


def _end_panel(m: Member) -> Iterator[Adverse]:
    assumption = _assumption(
        "end_panel", "true", "with the shear in an interior panel", "in an end panel, where it is usually greatest"
    )
    yield Adverse(assumption, m.chooses("tension_field") & m.has("Vy") & ~m.gives("end_panel"), {"end_panel": 1.0})


def _unbraced_end(m: Member) -> Iterator[Adverse]:
    rows = m.positive("R") & m.gives("R_from_end") & ~m.gives("R_restraint")
    if m.family in families.FLANGED and rows.any():
        assumption = _assumption("R_restraint", "none", "with both flanges held at R", "if they can move sideways")
        near_the_end = m.value("R_from_end") <= m.s.d.value
        yield Adverse(assumption, rows & near_the_end, {"R_restraint": _choice("R_restraint", "none")})


def _opposed_force(m: Member) -> Iterator[Adverse]:
    assumption = _assumption("R_opposed", "true", "with R on one flange", "with an equal force on the other")
    yield Adverse(assumption, m.positive("R") & ~m.gives("R_opposed"), {"R_opposed": 1.0})


def _first_order_moments(m: Member) -> Iterator[Adverse]:
    assumption = _assumption(
        "B1",
        "true",
        "with second-order effects in the given moments",
        "if B1 must amplify them",
        "Give B1: false if the moments are of the second order.",
    )
    yield Adverse(assumption, m.positive("P") & _is_bent(m) & ~m.gives("B1"), {"B1": 1.0}, ample=0.4)


def _reduced_stiffness(m: Member) -> Iterator[Adverse]:
    if m.chooses("B1").any():
        rows = m.positive("P") & (lengths.sways(m, "x") | lengths.sways(m, "y")) & ~m.gives("stability_method")
        assumption = _assumption("stability_method", "direct", "with the full stiffness in sway", "with 0.8τb of it")
        yield Adverse(assumption, rows, {"stability_method": _choice("stability_method", "direct")})


def _K_beside_Lc(m: Member) -> Iterator[Adverse]:
    """Lc is the effective length, but it is often typed as the length that K multiplies."""
    for K, Lc in (("Kx", "Lcx"), ("Ky", "Lcy")):
        if not (rows := m.positive("P") & m.gives(Lc) & (m.value(K) > 1)).any():
            continue
        from_K = m.value(K) * np.fmin(m.value("L"), m.value(Lc))
        agree = np.abs(m.value(Lc) / (m.value(K) * m.value("L")) - 1) < 0.01
        mend = f"{Lc} includes K: give only one of them, or {K} = 1 on the member."
        assumption = Assumption(K, Sort.UNKNOWABLE, Lc, K, f"with {Lc} in place of {K}", f"if {K} applies too", mend)
        yield Adverse(assumption, rows & ~agree, {Lc: from_K})


def _Lc_beyond_E5(m: Member) -> Iterator[Adverse]:
    """E5 takes L, and so would pass over a greater effective length."""
    if m.family == families.ANGLE and (rows := m.positive("P") & is_loaded_through_one_leg(m)).any():
        Lc = np.fmax(_effective_length(m, "x"), _effective_length(m, "y"))
        mend = "E5 is for an angle held at both ends. Set concentric = true, and give the eccentric moments."
        assumption = Assumption("L", Sort.UNKNOWABLE, "L", "Lc", "by E5 over L", "over its effective length", mend)
        yield Adverse(assumption, rows & (Lc > m.value("L")), {"L": Lc})


def _concentric_through_one_leg(m: Member) -> Iterator[Adverse]:
    """A load through one leg is eccentric, and a row without a moment cannot have that in it."""
    if m.family != families.ANGLE or not m.gives("concentric").any():
        return
    one_leg = m.gives("connected_leg") | m.chooses("connected_part", "leg")
    as_assumed = "as a concentric angle without a moment"
    as_adverse = "through its connected leg (E5)"
    mend = "Set concentric = false, or give the moments of the eccentricity."
    assumption = Assumption("concentric", Sort.UNKNOWABLE, "true", "false", as_assumed, as_adverse, mend)
    rows = m.positive("P") & m.chooses("concentric") & one_leg & ~_is_bent(m)
    yield Adverse(assumption, rows, {"concentric": 0.0, "L": _longest_length(m)})


def _An_above_Afn(m: Member) -> Iterator[Adverse]:
    """The section that has the flange's holes carries the tension too."""
    if m.family not in families.FLANGED or not (rows := m.negative("P") & m.gives("An") & m.gives("Afn")).any():
        return
    Afg = girder(m).tension_flange_area.value
    at_the_holes = m.s.Ag.value - (Afg - m.value("Afn"))
    as_assumed = "with An as given"
    as_adverse = "with the holes that Afn shows taken from it"
    assumption = Assumption("An", Sort.UNKNOWABLE, "An", "Afn", as_assumed, as_adverse, "Make An and Afn agree.")
    yield Adverse(assumption, rows & (m.value("An") > 1.01 * at_the_holes), {"An": at_the_holes})


def _braced_at_one_flange(m: Member) -> Iterator[Adverse]:
    """E4 has no rule for twist about one flange of these shapes. Leaving those braces out is safe."""
    if m.family in families.DOUBLY_SYMMETRIC or not (rows := m.positive("P") & m.gives(OFFSET_BY_ANALYSIS)).any():
        return
    as_assumed = "with the braces of Lcy at the shear center"
    as_adverse = "without those that hold only one flange"
    mend = "Brace both flanges; or give brace_offset_y = 0 if the braces are at the shear center."
    assumption = Assumption("Lcy", Sort.UNKNOWABLE, "Lcy", "Lcz", as_assumed, as_adverse, mend)
    yield Adverse(assumption, rows, {"Lcy": m.value("Lcz")})


BY_FIELD: dict[str, Callable[[Member], Iterator[Adverse]]] = {
    "L": _unknown_length,
    "Kx": partial(_sway, axis="x"),
    "Ky": partial(_sway, axis="y"),
    "Lcz": _twist_between_braces,
    "reverse_curvature": _reverse_curvature,
    "brace_offset_x": partial(_offset_braces, offset_axis="x"),
    "brace_offset_y": partial(_offset_braces, offset_axis="y"),
    "An": _end_connection,
    "U": _end_connection,
    "fasteners": _longitudinal_welds,
    "xbar": _gusset_across,
    "Afn": _holes_at_the_moment,
    "connectors": _snug_connectors,
    "connected_leg": _one_leg,
    "stiffener_width": _no_stiffeners,
    "stiffener_thickness": _no_stiffeners,
    "stiffener_Fy": _mild_stiffeners,
    "end_panel": _end_panel,
    "R_restraint": _unbraced_end,
    "R_opposed": _opposed_force,
    "B1": _first_order_moments,
    "stability_method": _reduced_stiffness,
}
_CONTRADICTIONS = (_K_beside_Lc, _Lc_beyond_E5, _concentric_through_one_leg, _An_above_Afn, _braced_at_one_flange)
