"""The checks of some trials with a given layout of studs."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from shapecheck.calc import Mask, Term, Values, given
from shapecheck.codes.aisc360.composite_beams import deflection, ductility, flexure
from shapecheck.codes.aisc360.member import Factors, available_strength, factor_of
from shapecheck.job.rows import Indices
from shapecheck.members.beam.composite import trials as loads
from shapecheck.members.beam.composite.counting import mean_force, widest_gaps
from shapecheck.members.beam.composite.sections import first_greatest
from shapecheck.members.beam.composite.spans import ROUNDING
from shapecheck.members.beam.composite.trials import Trials
from shapecheck.units import RATIO, SPAN

TITLES = {
    "flexure_x": "Composite flexure",
    "ductility": "Slip of the studs",
    "deflection_construction": "Deflection under wet concrete",
    "deflection_live": "Deflection under live load",
    "deflection_total": "Total deflection",
}


class Action:
    """`counts` are [trial, zone]. Terms are by section, and arrays by trial unless they say otherwise."""

    def __init__(self, trials: Trials, counts: Values) -> None:
        self.trials = trials
        self.counts = counts
        self.studs = trials.stud_strength(counts)
        self.force = flexure.slab_force(trials.slab, trials.concrete, trials.Cf, self.studs.counted)
        self.Mc = self._available("M_cx", flexure.plastic_moment(trials.steel, self.force), flexure.COMPOSITE_FLEXURE)
        self.flexure_ratios = trials.Mr.value / self.Mc.value  # by section
        self.I_LB = flexure.lower_bound_inertia(trials.steel, self.force)

    def _available(self, symbol: str, Mn: Term, factors: Factors) -> Term:
        method = self.trials.basis.method
        return available_strength(symbol, Mn, factors, factor_of(factors, method), method)

    @cached_property
    def degree(self) -> Values:
        return self.trials.at_the_peak(self.force.action)

    @cached_property
    def weakest_section(self) -> Indices:
        return first_greatest(self.trials.sections.trial, np.nan_to_num(self.flexure_ratios))

    @cached_property
    def bare_strength(self) -> Values:
        """No bare beam has more, whatever its bracing."""
        Mp = flexure.bare_plastic_moment(self.trials.steel)
        return self.trials.at_the_peak(self._available("M_cx", Mp, flexure.COMPOSITE_FLEXURE))

    # Ductility

    @cached_property
    def _shear_spans(self) -> tuple[Values, Values]:
        """To the left and right of each section."""
        x = self.trials.sections.x
        return x, self.trials.spans.length[self.trials.beam_of_row] - x

    @cached_property
    def waivers(self) -> ductility.Waivers:
        trials = self.trials
        longer = np.maximum(*self._shear_spans)[trials.sections.peak]
        sum_Qn = trials.at_the_peak(self.studs.counted)
        return ductility.waivers(trials.spans.length[trials.beam], self.degree, sum_Qn, longer)

    @cached_property
    def is_fully_composite(self) -> Mask:
        return self.degree >= 1 - ROUNDING

    @cached_property
    def needs_no_slab(self) -> Mask:
        """For its strength."""
        return self.trials.at_the_peak(self.trials.Mr) <= self.bare_strength

    @cached_property
    def needs_slip_checked(self) -> Mask:
        is_waived = self.trials.spans.is_regular[self.trials.beam] & self.waivers.any
        return np.asarray(~(is_waived | self.is_fully_composite | self.needs_no_slab))

    @cached_property
    def Mc_by_slip(self) -> Term:
        """It holds only in the row of a trial's greatest moment."""
        trials = self.trials
        of_row = trials.sections.trial
        counts = np.minimum(self.counts, trials.room)[of_row]
        mean_moments = trials.sections.mean_moments[of_row].T
        ends = []
        for tag, side, length, mean in zip(
            ("left", "right"), trials.sides, self._shear_spans, mean_moments, strict=True
        ):
            to_the_end = f"from the greatest moment to the {tag} end"
            shear_span = ductility.ShearSpan(
                tag=tag,
                length=given(f"l_{tag}", length, SPAN, f"Length {to_the_end}"),
                mean_moment=given(f"alpha_{tag}", mean, RATIO, "Area of the moment diagram there, over Mr·l"),
                mean_force=given(
                    f"beta_{tag}", mean_force(side, counts, length), RATIO, "Likewise of the slab force, over C·l"
                ),
            )
            ends.append(shear_span)
        flexibility = ductility.flexibility(trials.slab, trials.concrete, trials.steel, trials.Ec, trials.stud_diameter)
        Mn = ductility.moment_at_slip(flexibility, self.force.C, (ends[0], ends[1]))
        return self._available("M_c,slip", Mn, ductility.SLIP)

    # Deflection

    @cached_property
    def deflections(self) -> dict[str, Term]:
        """By the name of the check. Each holds in the row of a trial's greatest moment."""
        trials = self.trials
        is_shored = trials.spans.is_shored[trials.beam_of_row]
        later = trials.sag("later", loads.LATER)
        return {
            "deflection_construction": deflection.from_level(trials.wet_deflection, trials.camber),
            "deflection_live": self._under_variable_load[0],
            "deflection_total": deflection.in_all(trials.wet_deflection, later, self.I_LB, trials.camber, is_shored),
        }

    @cached_property
    def _under_variable_load(self) -> tuple[Term, Mask]:
        trials = self.trials
        down = trials.sag("live", loads.LIVE)
        return deflection.under_variable_load(down, trials.sag("uplift", loads.UPLIFT), self.I_LB, trials.steel.Ix)

    @property
    def lifts(self) -> Mask:
        """By section, whether uplift governs the deflection under variable load."""
        _, lifts = self._under_variable_load
        return lifts

    @cached_property
    def ratios(self) -> dict[str, Values]:
        """By the name of the check; 0 where it does not apply."""
        trials = self.trials
        ratios = {"flexure_x": np.maximum.reduceat(self.flexure_ratios, trials.first_rows)}
        if self.needs_slip_checked.any():
            slip = trials.at_the_peak(trials.Mr) / trials.at_the_peak(self.Mc_by_slip)
            ratios["ductility"] = np.where(self.needs_slip_checked, slip, 0.0)
        for name, Delta in self.deflections.items():
            ratios[name] = trials.at_the_peak(Delta) / trials.spans.allowed_deflections[name][trials.beam]
        return ratios

    # Detailing

    @cached_property
    def gaps(self) -> Values:
        """[trial, zone]"""
        return widest_gaps(self.trials.zones, self.counts)

    @cached_property
    def is_too_sparse(self) -> Mask:
        widest = self.trials.spans.details["widest_spacing"][self.trials.beam]
        return np.asarray(self.gaps.max(axis=1) > widest * (1 + ROUNDING))

    @cached_property
    def is_too_crowded(self) -> Mask:
        """Also where no studs that fit would give the sum_Qn that is stated."""
        falls_short = self.trials.at_the_peak(self.studs.laid_out) < self.trials.spans.sum_Qn[self.trials.beam]
        return np.asarray((self.counts > self.trials.room).any(axis=1) | falls_short)
