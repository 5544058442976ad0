"""What Appendix 6 asks of a beam's braces, from the moments of every state beside them."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, Values, given
from shapecheck.codes.aisc360 import a6_bracing, families
from shapecheck.codes.aisc360.a6_bracing import (
    BRACE_STIFFNESS,
    SHEAR_STIFFNESS,
    TWIST_STIFFNESS,
    TWIST_STIFFNESS_ALONG,
    Requirement,
    TwistedBeam,
)
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.mechanics.beams.analysis import BayStates
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.mechanics.beams.segments import buckling_lengths
from shapecheck.members import braces
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.working.brace_stiffness import stiffness_by_analysis
from shapecheck.members.braces import Beside
from shapecheck.results.braces import BraceDemand
from shapecheck.results.member import MemberResult
from shapecheck.units import FORCE, LENGTH, LINE_TORQUE, MOMENT, RATIO, SPAN, STRESS, Kind

_LEAST_REVERSAL = 1e-6  # of the greater moment


class _Length(NamedTuple):
    """A length of one bay. Each array has an entry for each of the bay's states."""

    start: float
    end: float
    Pr: Values
    Mr: Values
    reverses: Values  # 1 where the moment changes sign, and otherwise 0


def brace_demands(response: Response, member: MemberResult, basis: Basis) -> list[BraceDemand]:
    assert member.Fy is not None
    demands = list(_lateral(response, basis))
    by_equation = [demand.stiffness for demand in demands if demand.stiffness]
    for kind in (BRACE_STIFFNESS, SHEAR_STIFFNESS):
        if of_one_sort := [stiffness for stiffness in by_equation if stiffness.kind is kind]:
            least = min(of_one_sort, key=lambda stiffness: stiffness.value)
            demands += stiffness_by_analysis(response, member.checks, least, basis)
    return [*demands, *_against_twist(response, member.Fy, basis)]


def _lateral(response: Response, basis: Basis) -> Iterator[BraceDemand]:
    layout = response.beam.layout
    shape = response.section.steel.shape
    for flange, bracing in (("top", layout.top), ("bottom", layout.bottom)):
        if beside := [one for bay in response.bays for one in _beside_a_flange(response, bay, bracing)]:
            yield from braces.of_a_flange(flange, Beside(*map(np.concatenate, zip(*beside, strict=True))), shape, basis)

    Pr = max(_length(response, bay).Pr.max() for bay in response.bays)
    by_the_braces = buckling_lengths(layout)
    for axis, longest in (("x", by_the_braces.Lcx), ("y", by_the_braces.Lcy)):
        Lc = response.given.typed_lengths.get(f"Lc{axis}", math.inf)
        if Pr > 0 and Lc < longest:
            yield braces.of_an_effective_length(axis, np.array([Pr]), np.array([Lc]), np.array([longest]), shape, basis)


def _length(response: Response, bay: BayStates, between: tuple[float, float] | None = None) -> _Length:
    """The whole bay, or the part `between` two of its breaks."""
    analysis = response.analysis
    start, end = between or analysis.layout.bays[bay.index][:2]
    moments = analysis.major.moment.mixed(bay.weights, analysis.pieces(start, end)).candidates().value
    sagging = moments.max(axis=(1, 2))
    hogging = -moments.min(axis=(1, 2))
    Mr = np.maximum(sagging, hogging)
    reverses = np.minimum(sagging, hogging) > _LEAST_REVERSAL * Mr
    return _Length(start, end, np.maximum(bay.weights @ analysis.axial, 0.0), Mr, reverses.astype(np.float64))


def _beside_each(response: Response, bay: BayStates, points: Collection[float]) -> list[list[_Length]]:
    """For each of these points that is a brace of this bay, the lengths next to it."""
    start, end, tip = response.beam.layout.bays[bay.index]
    in_bay = sorted(x for x in points if start < x < end or x == tip)
    lengths = [_length(response, bay, between) for between in pairwise(sorted({start, *in_bay, end}))]
    return [[length for length in lengths if x in (length.start, length.end)] for x in in_bay]


def _beside_a_flange(response: Response, bay: BayStates, bracing: Bracing) -> Iterator[Beside]:
    if bracing.spacing is not None and bracing.spacing < response.beam.layout.bays[bay.index].length:
        whole = _length(response, bay)
        yield Beside(whole.Pr, whole.Mr, 1 + whole.reverses, np.full(len(whole.Mr), bracing.spacing))
    for lengths in _beside_each(response, bay, bracing.points):
        Cd = 1 + np.max([length.reverses for length in lengths], axis=0)
        for length in lengths:
            yield Beside(length.Pr, length.Mr, Cd, np.full(len(Cd), length.end - length.start))


def _against_twist(response: Response, Fy: float, basis: Basis) -> Iterator[BraceDemand]:
    layout = response.beam.layout
    section = response.section
    beside = [_beside_each(response, bay, layout.held_against_twist) for bay in response.bays]
    if section.is_closed or not (layout.is_twist_restrained or any(beside)):
        return
    title = "Continuous restraint of twist" if layout.is_twist_restrained else "Each twist brace"
    if not section.warps:
        yield BraceDemand(title, remark=f"Appendix 6 has no rule for bracing a {section.family} against twist.")
    elif layout.is_twist_restrained:
        beam = _twisted_beam(response, [_length(response, bay) for bay in response.bays])
        Lbr = a6_bracing.length_always_permitted(section.properties.term("ry"), given("F_y", Fy, STRESS))
        required = a6_bracing.continuous_torsional_bracing(beam, Lbr, basis)
        web = a6_bracing.web_stiffness_along(_web(response))
        yield _with_the_web(title, required, web, (LINE_TORQUE, TWIST_STIFFNESS_ALONG), basis)
    else:
        yield _of_twist_braces(title, response, beside, basis)


def _of_twist_braces(title: str, response: Response, beside: list[list[list[_Length]]], basis: Basis) -> BraceDemand:
    """`beside` is by bay, brace and side."""
    lengths = []
    spans = []
    for bay, of_braces in zip(response.beam.layout.bays, beside, strict=True):
        for length in (length for of_brace in of_braces for length in of_brace):
            lengths.append(length)
            spans.append((bay.length, len(of_braces), length.end - length.start))
    L, n, Lbr = np.repeat(spans, [len(length.Mr) for length in lengths], axis=0).T
    beam = _twisted_beam(response, lengths)
    required = a6_bracing.torsional_brace(
        beam,
        L=given("L", L, SPAN, "Span"),
        n=given("n", n, RATIO, "Twist braces in the span"),
        Lbr=given("L_br", Lbr, SPAN, "Unbraced length beside the brace"),
        basis=basis,
    )
    web = a6_bracing.web_stiffness(_web(response), _stiffener(response))
    return _with_the_web(title, required, web, (MOMENT, TWIST_STIFFNESS), basis)


def _with_the_web(title: str, required: Requirement, web: Term, kinds: tuple[Kind, Kind], basis: Basis) -> BraceDemand:
    if web.value > required.stiffness.value.max():
        of_brace = a6_bracing.in_series_with_the_web(required.stiffness, web, kinds[1])
        return braces.greatest_demand(title, required._replace(stiffness=of_brace), kinds, basis)
    remark = "The web is too flexible to pass this on (βsec < βT): stiffen it, or brace both flanges."
    return braces.greatest_demand(title, required, kinds, basis, remark, further=[web])


def _twisted_beam(response: Response, lengths: list[_Length]) -> TwistedBeam:
    section = response.section
    ho = section.properties.ho
    Mr = given("M_r", np.concatenate([length.Mr for length in lengths]), MOMENT, "Greatest moment beside the brace")
    Pr = given("P_r", np.concatenate([length.Pr for length in lengths]), FORCE, "Compression beside the brace")
    term = section.properties.term
    Iyeff = term("Iy")
    if section.family == families.UNEQUAL_I:
        I_top, I_bottom = (term(f"tf_{side}") * term(f"bf_{side}") ** 3 / 12 for side in ("top", "bottom"))
        Iyeff = a6_bracing.effective_inertia(I_top, I_bottom, term("y"), term("d"))
    return TwistedBeam(a6_bracing.with_axial_force(Mr, Pr, ho), Iyeff, ho)


def _web(response: Response) -> a6_bracing.Web:
    properties = response.section.properties
    return a6_bracing.Web(properties.ho, properties.term("tw"))


def _stiffener(response: Response) -> tuple[Term, Term] | None:
    fields = response.given.fields
    if "stiffener_width" not in fields or "stiffener_thickness" not in fields:
        return None
    width = fields["stiffener_width"] * (2 if fields.get("stiffener_pairs") else 1)
    return (
        given("t_st", fields["stiffener_thickness"], LENGTH, "Thickness of a stiffener, if one stands at the brace"),
        given("b_s", width, LENGTH, "Its width, on both sides together"),
    )
