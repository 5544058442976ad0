"""A beam's unbraced segments beside its buckling analysis: their closed forms, and their equivalent lengths."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from shapecheck.calc import Mask, Term, Values, given
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import CRITICAL_LOAD, EQUIVALENT_LB
from shapecheck.codes.aisc360.by_analysis import UnbracedLength, elastic_moment, equivalent_length
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.mechanics.beams.buckling.solver import NEVER
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.members.beam.buckling.problem import BucklingProblem
from shapecheck.members.beam.gradient import default_Cb
from shapecheck.units import LENGTH, MOMENT, RATIO

Selection = slice | list[int]
_EVERY_ROW = slice(None)


def most_that_analysis_can_give(rows: int) -> dict[str, Values]:
    """The columns of a beam that does not buckle. A shape that fails even so need not be solved."""
    return {EQUIVALENT_LB: np.zeros(rows), CRITICAL_LOAD: np.full(rows, NEVER)}


class Segments:
    """An entry for each row of the demands."""

    def __init__(self, problem: BucklingProblem) -> None:
        self._problem = problem
        self._section = problem.section
        demands = problem.demands
        self._table = demands.table
        segments = [demands.stretches[stretch].segment for stretch in demands.stretch]
        self._Lb = np.array([segment.Lb for segment in segments])
        self._has_known_ends = np.array([segment.rule != "spacing" for segment in segments])
        self._Mx = self._table[:, DemandColumn.Mx]
        self.can_buckle: Mask = (self._Lb > 0) & (self._Mx != 0)

    def unbraced(self, rows: Selection = _EVERY_ROW) -> UnbracedLength:
        table = self._table[rows]
        Mx = self._Mx[rows]
        is_as_hogging = Mx < 0
        Cb = default_Cb(table, self._section.family == families.UNEQUAL_I)
        if self._section.family in (families.TEE, families.DOUBLE_ANGLE):
            # F9 has no Cb, and takes the stem as in compression throughout if it is so anywhere.
            Cb = np.ones(len(table))
            is_as_hogging = is_as_hogging | (table[:, DemandColumn.reverses] > 0)
        beta = np.where(is_as_hogging, -1, 1) * self._section.thin_walled.beta_x
        return UnbracedLength(
            Lb=given("L_b", self._Lb[rows], FIELDS["Lb"].kind, "Unbraced length"),
            Cb=given("C_b", Cb, RATIO, FIELDS["Cb"].label),
            beta=given("beta_x", beta, LENGTH, "Monosymmetry, positive with the larger flange in compression"),
            M=given("M_f", np.abs(Mx), MOMENT, "Greatest moment in the segment that compresses this flange"),
        )

    @cached_property
    def factors_alone(self) -> Values:
        """The load factor of each segment by its closed form."""
        segments = self.unbraced()
        with np.errstate(all="ignore"):
            factors = elastic_moment(self._section.buckling_terms, segments).value / segments.M.value
        return np.where(self.can_buckle, factors, np.inf)

    def equivalent_lengths(self, rows: Selection = _EVERY_ROW) -> Term:
        # Where only their spacing is known, braces may stand worse than was tried, so they earn no more than Lb gives.
        solved = np.minimum(self._problem.factors_to_gain_by, NEVER)
        factors = np.where(self._has_known_ends, solved, 0.0)
        load_factor = given("lambda_M", factors[rows], RATIO, "Load factor at buckling, without axial force")
        share = given(
            "gamma", self._shares[rows], RATIO, "The beam's load factor over the least that any segment has alone"
        )
        return equivalent_length(self._section.buckling_terms, self.unbraced(rows), load_factor, share)

    @cached_property
    def _shares(self) -> Values:
        """At most 1."""
        groups = self._problem.group_of_row
        weakest = np.full(groups.max() + 1, np.inf)
        np.minimum.at(weakest, groups, self.factors_alone)
        with np.errstate(invalid="ignore"):
            return np.fmin(self._problem.factors_in_bending / weakest[groups], 1.0)

    def columns(self) -> dict[str, Values]:
        """For the rows of a beam that asks for the analysis. NaN leaves a row as it is."""
        columns = {EQUIVALENT_LB: np.where(self.can_buckle, self.equivalent_lengths().value, np.nan)}
        is_compressed = self._table[:, DemandColumn.P] > 0
        # The slip of a double angle's connectors, which E6 counts, is not in the analysis.
        if is_compressed.any() and self._section.family != families.DOUBLE_ANGLE and self._problem.axial_load < NEVER:
            columns[CRITICAL_LOAD] = np.where(is_compressed, self._problem.axial_load, np.nan)
        return columns
