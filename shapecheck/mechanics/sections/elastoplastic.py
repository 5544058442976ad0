"""The state of a section between first yield and full plasticity, for a given moment or depth of elastic core."""

from __future__ import annotations

import math
from dataclasses import replace

from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.parts import show_in_both_units, show_length
from shapecheck.mechanics.sections.moment_curvature import SAME, MomentCurvature
from shapecheck.mechanics.sections.plastic import Profile, squash_load
from shapecheck.mechanics.sections.records import PartlyPlastic
from shapecheck.units import FORCE, MOMENT, System


def under_moment(body: Body, strength: Floats, N: float, Mx: float, system: System) -> PartlyPlastic:
    """`strength` is the yield stress of each edge. N is positive in tension, and Mx with tension at the top."""
    _refuse_squashing(body, strength, N, system)
    top_stretched = MomentCurvature(body, strength, N, sense=1)
    bottom_stretched = MomentCurvature(body, strength, N, sense=-1)
    least = -bottom_stretched.MP
    most = top_stretched.MP
    slack = SAME * (most - least) / 2
    if not least - slack <= Mx <= most + slack:
        raise _beyond_plastic(N, Mx, least, most, system)
    # Where N alone yields one of several materials, it takes a moment to keep the member straight.
    bending = top_stretched if Mx >= top_stretched.moment(0.0) else bottom_stretched
    return replace(bending.at_moment(bending.sense * Mx), Mx=Mx)


def with_core(
    body: Body, strength: Floats, N: float, core_depth: float, system: System, sense: int = 1
) -> PartlyPlastic:
    """`sense` is 1 for bending that stretches the top, and -1 for the bottom."""
    _refuse_squashing(body, strength, N, system)
    bending = MomentCurvature(body, strength, N, sense)
    if not 0 <= core_depth <= bending.depth * (1 + SAME):
        raise InputError.of(
            f"A core {show_length(core_depth, system)} deep does not fit the section.",
            f"Give a depth from 0 to {show_length(bending.depth, system)}.",
            Place(item="elastoplastic", field="core_depth"),
        )
    return bending.at_core(core_depth)


def _refuse_squashing(body: Body, strength: Floats, N: float, system: System) -> None:
    squash = squash_load(Profile.of(body, 1j), strength)
    if abs(N) >= squash * (1 - max(SAME, body.edges.noise)):
        raise InputError.of(
            f"The axial force of {show_in_both_units(abs(N), FORCE, system)} is not below the squash load of "
            f"{show_in_both_units(squash, FORCE, system)}, so nothing is left to resist bending.",
            "Give a smaller N, or a larger section.",
            Place(item="forces", field="N"),
        )


def _beyond_plastic(N: float, Mx: float, least: float, most: float, system: System) -> InputError:
    def shown(moment: float) -> str:
        return show_in_both_units(moment, MOMENT, system)

    under = f" under N = {show_in_both_units(N, FORCE, system)}" if N else ""
    is_alike_both_ways = not N or math.isclose(-least, most, rel_tol=1e-6)
    if is_alike_both_ways:
        cause = f"The moment of {shown(abs(Mx))} is above the plastic moment{under}, M_P = {shown(most)}."
        mend = "Give a moment no larger than M_P."
    else:
        cause = f"The moment of {shown(Mx)} is beyond the plastic moment{under}, which acts at the centroid."
        mend = f"Give a moment from {shown(least)} to {shown(most)}."
    return InputError.of(cause, mend, Place(item="elastoplastic", field="Mx"))
