"""Adverse values for what a member may leave unsaid of its connections and their holes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.adverse.trial import Adverse, assumption_of, choice_number, longest_length
from shapecheck.codes.aisc360.b4_net_area import HOLE_DAMAGE, leaves_out_holes
from shapecheck.codes.aisc360.d3_connections import is_described
from shapecheck.codes.aisc360.d3_shear_lag import eccentricity_across
from shapecheck.codes.aisc360.e5_single_angles import is_loaded_through_one_leg
from shapecheck.codes.aisc360.f4_f5_girders import girder
from shapecheck.codes.aisc360.member import Member

LEAST_NET_SHARE = 0.75  # of Ag: what threads leave of a rod, and one hole of a small angle
_LEAST_U = {families.ANGLE: 0.5, families.DOUBLE_ANGLE: 0.5, families.BAR: 0.75, families.ROD: 1.0}
_LEAST_U_OF_OTHERS = 0.6  # a short slotted gusset, or a web with a few bolts


def end_connection(m: Member) -> Iterator[Adverse]:
    """A real connection has both holes and shear lag, so the two are tried together."""
    pulled = m.negative("P")
    if not pulled.any():
        return
    U = _LEAST_U.get(m.family, _LEAST_U_OF_OTHERS)
    An = LEAST_NET_SHARE * m.s.Ag.value
    lacks_An = pulled & leaves_out_holes(m)
    lacks_U = pulled & ~m.gives("U") & ~is_described(m) & (U < 1)
    net_area = f"An = {LEAST_NET_SHARE}Ag"
    shear_lag = f"U = {U}"

    def doubt(field: str, rows: Mask, values: Mapping[str, Values | float], as_assumed: str, adverse: str) -> Adverse:
        as_adverse = f"with {adverse}, as a connection may leave"
        mend = f"Give {' and '.join(values)}, or describe the connection."
        return Adverse(assumption_of(field, adverse, f"with {as_assumed}", as_adverse, mend), rows, values, ample=0.3)

    yield doubt("U", lacks_An & lacks_U, {"An": An, "U": U}, "An = Ag and U = 1", f"{net_area} and {shear_lag}")
    yield doubt("An", lacks_An & ~lacks_U, {"An": An}, "An = Ag", net_area)
    yield doubt("U", lacks_U & ~lacks_An, {"U": U}, "U = 1", shear_lag)


def longitudinal_welds(m: Member) -> Iterator[Adverse]:
    if m.family in families.CLOSED or m.family == families.ROD or not m.gives("connection_length").any():
        return
    is_bolted = m.gives("bolts_per_line") | m.gives("hole_diameter")
    rows = m.negative("P") & m.gives("connection_length") & ~m.gives("fasteners") & ~m.gives("U") & ~is_bolted
    assumption = assumption_of(
        "fasteners", "longitudinal_welds", "with bolts, or welds along and across", "with longitudinal welds alone"
    )
    yield Adverse(assumption, rows, {"fasteners": choice_number("fasteners", "longitudinal_welds")})


def gusset_across(m: Member) -> Iterator[Adverse]:
    if m.family != families.RECTANGULAR_HSS or not m.gives("connected_part").any():
        return
    rows = m.negative("P") & ~m.gives("xbar") & ~m.gives("U") & (m.s.Ht.value != m.s.B.value)
    assumption = assumption_of(
        "xbar", "across", "with the gusset parallel to the deeper walls", "with it parallel to the shorter ones"
    )
    for part in ("slotted_gusset", "side_gussets"):
        yield Adverse(assumption, rows & m.chooses("connected_part", part), {"xbar": eccentricity_across(m, part)})


def holes_at_the_moment(m: Member) -> Iterator[Adverse]:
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
    assumption = assumption_of("Afn", usual_Afn, as_assumed, f"with Afn = {usual_Afn}")
    yield Adverse(assumption, rows & ~is_worse, {"Afn": LEAST_NET_SHARE * Afg})
    assumption = assumption_of("Afn", "as connected", as_assumed, "with the connection's holes in the flanges there")
    yield Adverse(assumption, rows & is_worse, {"Afn": Afg - lost})


def snug_connectors(m: Member) -> Iterator[Adverse]:
    if m.family == families.DOUBLE_ANGLE:
        assumption = assumption_of("connectors", "snug", "with welded connectors", "with snug-tight bolts")
        rows = m.positive("P") & ~m.gives("connectors")
        yield Adverse(assumption, rows, {"connectors": choice_number("connectors", "snug")})


def one_leg(m: Member) -> Iterator[Adverse]:
    if m.family != families.ANGLE:
        return
    is_load_path_known = is_loaded_through_one_leg(m) | m.gives("concentric") | m.chooses("connected_part", "all")
    rows = m.positive("P") & ~is_load_path_known
    assumption = assumption_of(
        "connected_leg",
        "one leg",
        "with the load through the centroid",
        "with it through one leg (E5), as is usual",
        "Give connected_leg; or concentric = true if the load is concentric, or its eccentricity is in the moments.",
    )
    for leg in ("long", "short"):
        connected_leg = choice_number("connected_leg", leg)
        yield Adverse(assumption, rows, {"connected_leg": connected_leg, "L": longest_length(m)})
