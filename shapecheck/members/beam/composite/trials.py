"""Composite beams in given shapes, put through the provisions with any number of studs."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, Values, given, pick
from shapecheck.codes.aisc360 import l_serviceability as serviceability
from shapecheck.codes.aisc360.batch import Basis, ShapeTable
from shapecheck.codes.aisc360.composite_beams import deflection, detailing, flexure, studs
from shapecheck.codes.aisc360.composite_beams.slab import SlabTerms, concrete_in, effective_width
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.i1_concrete import MOST_FY, concrete_modulus
from shapecheck.codes.aisc360.properties import Section
from shapecheck.job.rows import Indices
from shapecheck.members.beam.composite.counting import sides_of, tally
from shapecheck.members.beam.composite.sections import critical_sections
from shapecheck.members.beam.composite.spans import Spans, Zones
from shapecheck.members.beam.section import BeamSection
from shapecheck.units import FORCE, LENGTH, MOMENT, RATIO, SPAN, STRESS, UNIT_WEIGHT, Kind

WET = serviceability.ServiceLoad("w", "wet load")
LIVE = serviceability.ServiceLoad("L", "variable load")
UPLIFT = serviceability.ServiceLoad("up", "uplift")
LATER = serviceability.ServiceLoad("s", "load on the composite section")


class Shapes:
    """The sections that are tried, as arrays."""

    def __init__(self, sections: Sequence[BeamSection]) -> None:
        self.table = ShapeTable([section.steel.shape for section in sections])
        self.weight = np.array([section.weight for section in sections])
        self.Fy = np.array([section.steel.grade.Fy for section in sections])


class Trials:
    """`beam` and `shape` are by trial, and are places in `spans` and `shapes`. Terms have a row for each section."""

    def __init__(self, spans: Spans, shapes: Shapes, beam: Indices, shape: Indices, basis: Basis) -> None:
        self.spans = spans
        self.shapes = shapes
        self.beam = beam
        self.shape = shape
        self.basis = basis
        self.sections = critical_sections(spans, beam, shapes.weight[shape])
        self.first_rows = np.flatnonzero(np.diff(self.sections.trial, prepend=-1))
        self.beam_of_row = beam[self.sections.trial]
        self.zones = Zones(*(values[beam] for values in spans.zones))  # by trial
        self._row_zones = Zones(*(values[self.beam_of_row] for values in spans.zones))
        self.sides = sides_of(self._row_zones, self.sections.x)

        self.Mr = given("M_rx", self.sections.M, MOMENT, FIELDS["Mx"].label)
        self.steel = self._steel()
        self.slab = self._slab()
        self.concrete = concrete_in(self.slab, self._effective_width())
        self.Ec = concrete_modulus(self.slab.wc, self.slab.fc)
        self.stud_diameter = self._detail("stud_diameter", "d_sa", LENGTH, "Stud diameter")
        Fu = self._detail("stud_Fu", "F_u,sa", STRESS, "Tensile strength of the studs")
        self.Qn = studs.stud_strengths(self.slab, self.Ec, self.stud_diameter, Fu, spans.is_strong[self.beam_of_row])
        self.web_slenderness = flexure.web_slenderness(self.steel)
        self.Cf = flexure.full_force(self.slab, self.concrete, self.steel)

    def only(self, kept: Mask) -> Trials:
        return Trials(self.spans, self.shapes, self.beam[kept], self.shape[kept], self.basis)

    def _detail(self, name: str, symbol: str, kind: Kind, meaning: str) -> Term:
        return self._by_beam(self.spans.details[name], symbol, kind, meaning)

    def _by_beam(self, values: Values, symbol: str, kind: Kind, meaning: str) -> Term:
        # The sheet lists these with the slab, and so not again with each check.
        return given(symbol, values[self.beam_of_row], kind, meaning, role="listed")

    def _steel(self) -> flexure.SteelTerms:
        shape = self.shape[self.sections.trial]
        s = Section(self.shapes.table, shape)
        typed_Fy = self.spans.Fy[self.beam_of_row]
        Fy = np.where(np.isnan(typed_Fy), self.shapes.Fy[shape], typed_Fy)
        k = s.or_else("k", lambda: s.tf)
        return flexure.SteelTerms(
            Fy=given(FIELDS["Fy"].symbol, Fy, STRESS, FIELDS["Fy"].label),
            As=s.Ag,
            d=s.d,
            bf=s.bf,
            tf=s.tf,
            tw=s.tw,
            k=k,
            Ix=s.Ix,
            Zx=s.Zx,
            h_tw=s.or_else("h_tw", lambda: (s.d - 2 * k) / s.tw),
        )

    def _slab(self) -> SlabTerms:
        return SlabTerms(
            ts=self._detail("depth", "t_s", LENGTH, "Slab depth"),
            hr=self._detail("deck", "h_r", LENGTH, "Rib height"),
            wr=self._detail("rib_width", "w_r", LENGTH, "Mean rib width"),
            sr=self._detail("rib_spacing", "s_r", LENGTH, "Rib spacing"),
            fc=self._detail("fc", "f'_c", STRESS, "Concrete strength"),
            wc=self._detail("weight", "w_c", UNIT_WEIGHT, "Concrete weight"),
            has_ribs_across=self.spans.has_ribs_across[self.beam_of_row],
            has_ribs_along=self.spans.has_ribs_along[self.beam_of_row],
        )

    def _effective_width(self) -> Term:
        spans = self.spans
        return effective_width(
            given("l", spans.length[self.beam_of_row], SPAN, "Span"),
            self._by_beam(spans.spacing, "s_1", SPAN, "Spacing"),
            self._by_beam(spans.other_spacing, "s_2", SPAN, "Spacing on the other side"),
            self._by_beam(spans.edge, "e_s", SPAN, "To the edge of the slab"),
            is_at_an_edge=~np.isnan(spans.edge[self.beam_of_row]),
        )

    # What does not depend on the studs.

    def at_the_peak(self, term: Term) -> Values:
        """By trial."""
        return np.broadcast_to(term.value, len(self.sections.x))[self.sections.peak]

    def in_every_row(self, holds: Mask) -> Mask:
        """By trial."""
        return np.logical_and.reduceat(holds, self.first_rows)

    @cached_property
    def has_a_slender_web(self) -> Mask:
        return np.isnan(self.at_the_peak(self.web_slenderness))

    @cached_property
    def is_too_strong(self) -> Mask:
        return self.at_the_peak(self.steel.Fy) > MOST_FY

    @cached_property
    def most_abreast(self) -> Values:
        """By trial."""
        bf, tf, diameter = map(self.at_the_peak, (self.steel.bf, self.steel.tf, self.stud_diameter))
        return detailing.most_across(bf, tf, diameter, self.spans.details["most_across_a_rib"][self.beam])

    @cached_property
    def room(self) -> Values:
        """[trial, zone]: the most studs that fit."""
        return np.asarray(self.zones.rows * self.most_abreast[:, None])

    def sag(self, name: str, load: serviceability.ServiceLoad) -> Term:
        of_loads, of_unit_weight = self.spans.sags[name][self.beam].T
        by_trial = of_loads + of_unit_weight * self.shapes.weight[self.shape]
        return serviceability.EI_times_deflection(load, by_trial[self.sections.trial])

    @cached_property
    def wet_deflection(self) -> Term:
        return deflection.while_wet(self.sag("wet", WET), self.steel.Ix)

    @cached_property
    def usual_camber(self) -> Values:
        """By trial."""
        most = self.spans.max_camber[self.beam]
        return deflection.usual_camber(self.at_the_peak(self.wet_deflection), most, self.basis.units)

    @cached_property
    def camber(self) -> Term:
        typed = self.spans.camber[self.beam]
        return given("c", np.where(np.isnan(typed), self.usual_camber, typed)[self.sections.trial], LENGTH, "Camber")

    def stud_strength(self, counts: Values) -> StudStrength:
        """`counts` are [trial, zone]. Studs for which there is no room do not count."""
        in_rows = np.minimum(counts, self.room)[self.sections.trial]
        left, right = [tally(side, in_rows, self._row_zones.rows, self.slab.has_ribs_across) for side in self.sides]
        of_left, of_right = [sum(n * Qn.value for n, Qn in zip(side, self.Qn, strict=True)) for side in (left, right)]
        singles, paired, tripled = np.where(of_left <= of_right, left, right)
        laid_out = studs.strength_of_a_row(
            self.Qn,
            given("n", singles, RATIO, "Studs that count singly, from the section to the weaker end"),
            given("n_2", paired, RATIO, "Those that are two to a rib"),
            given("n_3", tripled, RATIO, "Those that are three to a rib"),
        )
        typed = self.spans.sum_Qn[self.beam_of_row]
        as_typed = given("Sigma Q_n", typed, FORCE, "Strength of the studs, as given")
        return StudStrength(laid_out, pick(laid_out.value >= typed, as_typed, laid_out))


class StudStrength(NamedTuple):
    laid_out: Term
    counted: Term  # no more than a sum_Qn that is given
