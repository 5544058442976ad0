"""Section H3.3 for an open shape that twists, in each row of its demands: one state, and one segment of one flange."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial, reduce

import numpy as np

from shapecheck.calc import (
    Derivation,
    Mask,
    Term,
    Values,
    cases,
    cite,
    explain,
    given,
    otherwise,
    pick,
    provision,
    when,
)
from shapecheck.codes.aisc360 import h3_open_torsion as h3
from shapecheck.codes.aisc360.by_analysis import elastic_ratio
from shapecheck.codes.aisc360.member import Member
from shapecheck.engine.evaluate import NO_RATIO
from shapecheck.job.rows import RowView
from shapecheck.mechanics.beams.buckling.solver import NEVER
from shapecheck.mechanics.beams.demands import NOISE, DemandColumn
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.checks.along import AlongBay, Forces, Summits
from shapecheck.members.beam.checks.derivations import SimpleSpan, of_bracing
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.section import UnitStresses
from shapecheck.results.check import CheckResult, Quantity
from shapecheck.units import BIMOMENT, MOMENT, RATIO, STRESS

UNSTABLE = "The beam twists without limit: it is past its elastic buckling load, and its load misses the shear center."
_NEGLIGIBLE = 1e-6  # of the beam's greatest force of the same name


@dataclass
class TorsionChecks:
    checks: list[CheckResult] = field(default_factory=list)
    extras: dict[str, Quantity] = field(default_factory=dict)  # of the `torsion` check
    unchecked: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    row_ratios: list[Values] = field(default_factory=list)  # of each check of stress, in each row of the demands


def check_open_shape(response: Response, torsion: Torsion, of_rows: RowChecks, *, worked: bool) -> TorsionChecks:
    shape = _OpenShape(response, torsion, of_rows, worked)
    with np.errstate(all="ignore"):
        if response.section.warps:
            shape.check_normal_stress_and_buckling()
        else:
            shape.found.extras = _warping_extras(0.0, 0.0)
        shape.check_shear_stress()
    return shape.found


def _warping_extras(bimoment: float, stress: float) -> dict[str, Quantity]:
    return {"bimoment": Quantity(bimoment, BIMOMENT), "warping_stress": Quantity(stress, STRESS)}


def _stress(per_unit: UnitStresses, forces: Forces) -> Values:
    return reduce(np.add, [size * np.abs(forces[name]) for name, size in per_unit.items() if name in forces])


class _OpenShape:
    def __init__(self, response: Response, torsion: Torsion, of_rows: RowChecks, worked: bool) -> None:
        self._response = response
        self._section = response.section
        self._table = response.demands.table
        self._worked = worked
        self._m = Member(of_rows.batch)
        self._member_checks = {check.name: check for check in of_rows.checks}
        self._bays = [AlongBay(response.analysis, torsion, bay, with_bending=True) for bay in response.bays]
        self.found = TorsionChecks()

    def check_shear_stress(self) -> None:
        def in_the_worst_wall(forces: Forces, _: int) -> Values:
            return reduce(np.maximum, [_stress(wall, forces) for wall in self._section.unit_shear_stresses])

        _, forces = self._peaks(in_the_worst_wall)
        properties = self._section.properties
        if self._section.warps:
            name = "torsion_shear"
            required = h3.shear_stress(properties.open, *h3.at_a_section(forces, "Vy", "Vx", "Ts", "Tw"))
        else:
            name = "torsion"
            required = h3.plain_shear_stress(properties.plain, *h3.at_a_section(forces, "Vy", "Vx", "Ts"))
        every_row = np.ones(len(self._table), dtype=np.bool_)
        self._add_stress(name, "Torsion, shear stress", every_row, required, h3.available_shear_stress(self._m), forces)

    def check_normal_stress_and_buckling(self) -> None:
        m = self._m
        section = self._section.properties.open
        noise = NOISE * np.abs(self._table[:, DemandColumn.Mx]).max()

        def where_compressed(forces: Forces, flange_sign: int) -> Values:
            """Only where this flange is the one in compression; the other's rows have the rest."""
            stress = _stress(self._section.unit_normal_stresses, forces)
            return np.where(flange_sign * forces["Mx"] >= -noise, stress, -1.0)

        peak, forces = self._peaks(where_compressed, by_flange=True)
        for moment in ("Mx", "My"):
            if moment in forces:
                forces[moment] = forces[moment] * self._amplification(moment)
        required = h3.normal_stress(section, self._magnitude("P"), *h3.at_a_section(forces, "Mx", "My", "B"))
        available = h3.available_normal_stress(m, section, self._flexural_strength, m.has("Mx"))

        bimoment, at_bimoment = self._peaks(lambda forces, _: np.abs(forces["B"]))
        B = given("B_s", bimoment, BIMOMENT, "Greatest bimoment in the unbraced segment")
        self.found.extras = _warping_extras(float(bimoment.max()), float(h3.warping_stress(section, B).value.max()))
        self._add_stress("torsion", "Torsion, normal stress", peak >= 0, required, available, forces)
        self._check_buckling(B, at_bimoment["x"])

    def _check_buckling(self, B: Term, x: Values) -> None:
        m = self._m
        Lb = pick(m.negative("Mx"), m.input("Lb_bottom"), m.input("Lb"))
        nearness = self._nearness()
        rows = (m.has("Mx") & ((Lb.value > 0) | (nearness.r.value > 0))) | m.positive("P")
        if not rows.any():
            return
        Mx = self._required("Mx")
        My = self._required("My")
        Mcx = self._flexural_strength
        if Mcx is None:
            Mcx = given("M_cx", np.inf, MOMENT)
        axial = self._axial_ratio()
        GJ_twist, _ = self._peaks(lambda forces, _: np.abs(forces["GJ_twist"]))
        theta = given("theta_s", GJ_twist / self._section.GJ, RATIO, "Greatest twist in the segment, in radians")
        peaks = h3.SegmentPeaks(Lb, Mx, My, B, theta)
        ratio = h3.buckling_interaction(m, self._section.properties.open, peaks, nearness, Mcx, axial)

        has_all_it_needs = np.isfinite(Mx.value + My.value) & ~np.isnan(Mcx.value)
        if (rows & has_all_it_needs & np.isnan(ratio.value)).any():
            self.found.failures.append(UNSTABLE)
        equation, title = h3.BUCKLING
        if (row := self._governing_row(title, rows, ratio)) is not None:
            in_all = ratio.in_row(row)
            check = CheckResult("torsion_buckling", title, in_all, 1.0, in_all, RATIO, equation, limit_state=title)
            self._add(check, row, x, [ratio], [])

    def _nearness(self) -> h3.Nearness:
        problem = self._response.buckling
        method = self._m.batch.basis.method

        def ratio(symbol: str, factors: Values | float, tag: str, meaning: str) -> Term:
            load_factor = given(f"lambda{tag}", np.minimum(factors, NEVER), RATIO, meaning)
            with provision(*h3.BUCKLING):
                return cases(
                    symbol,
                    when(load_factor.value < NEVER, elastic_ratio(load_factor, method), note="nearness to buckling"),
                    otherwise(0, note="the beam cannot buckle so"),
                )

        return h3.Nearness(
            ratio("r", problem.factors if problem else NEVER, "", "Load factor at buckling, by analysis"),
            ratio(
                "r_M", problem.factors_by_Mx_alone if problem else NEVER, "_0", "That by Mx alone, at the shear center"
            ),
        )

    # What the member checks of the same rows found.

    @property
    def _flexural_strength(self) -> Term | None:
        flexure = self._member_checks.get("flexure_x")
        return flexure.available if flexure else None

    def _axial_ratio(self) -> Term | None:
        ratio: Term | None = None
        for name in ("compression", "tension_yield"):
            check = self._member_checks.get(name)
            if check and check.required is not None and check.available is not None:
                of_check = check.required / check.available
                ratio = of_check if ratio is None else pick(check.applies, of_check, ratio)
        return ratio

    def _required(self, moment: str) -> Term:
        """With B1, where the beam is in compression."""
        check = self._member_checks.get("flexure_x" if moment == "Mx" else "flexure_y")
        first_order = self._magnitude(moment)
        if check is None or check.required is None:
            return first_order
        return pick(check.applies, check.required, first_order)

    def _amplification(self, moment: str) -> Values:
        first_order = self._magnitude(moment).value
        return np.where(first_order > 0, self._required(moment).value / first_order, 1.0)

    def _magnitude(self, force: str) -> Term:
        term = self._m.force(force)
        return pick(term.value < 0, abs(term), term)

    # From forces along the beam to results.

    def _peaks(self, measure: Callable[[Forces, int], Values], *, by_flange: bool = False) -> tuple[Values, Forces]:
        """For each row, the greatest of `measure` in its segment, and the forces there."""
        demands = self._response.demands
        size = np.zeros(len(self._table))
        forces: Forces = {}
        summits_of: dict[tuple[int, int], Summits] = {}  # by bay and flange
        stretch_of_row = np.array(demands.stretch)
        for number, stretch in enumerate(demands.stretches):
            bay = stretch.bay.index
            flange_sign = stretch.segment.sign if by_flange else 1
            if (bay, flange_sign) not in summits_of:
                summits_of[bay, flange_sign] = self._bays[bay].summits(partial(_for_flange, measure, flange_sign))
            summits = summits_of[bay, flange_sign]

            rows = np.flatnonzero(stretch_of_row == number)
            state = self._table[rows, DemandColumn.state].astype(np.intp)
            piece = stretch.pieces.start + summits.size[state, stretch.pieces].argmax(axis=1)
            size[rows] = summits.size[state, piece]
            for name, values in summits.forces.items():
                forces.setdefault(name, np.zeros(len(size)))[rows] = values[state, piece]

        # What is left of a zero, such as the shear at midspan, is not worth a line of working.
        for name in forces.keys() & DemandColumn.__members__:
            forces[name][np.abs(forces[name]) < _NEGLIGIBLE * np.abs(self._table[:, DemandColumn[name]]).max()] = 0.0
        return size, forces

    def _add_stress(self, name: str, title: str, rows: Mask, required: Term, available: Term, forces: Forces) -> None:
        ratio = h3.stress_ratio(required, available)
        row = self._governing_row(title, rows, ratio)
        if row is None:
            return
        citation = np.broadcast_to(cite(available), len(self._table))[row]
        check = CheckResult(
            name=name,
            title=title,
            required=required.in_row(row),
            available=available.in_row(row),
            ratio=ratio.in_row(row),
            kind=STRESS,
            equation=citation.equation if citation else "H3.3",
            limit_state=title,
        )
        derivations = []
        if self._worked and name == "torsion":
            derivations = SimpleSpan(self._response, self._response.state_of(row)).bimoment(abs(forces["B"][row]))
        self._add(check, row, forces["x"], [required, available, ratio], derivations)

    def _governing_row(self, title: str, rows: Mask, ratio: Term) -> int | None:
        """Of equal ones the first. A row that has no ratio leaves the beam unchecked."""
        has_ratio = np.broadcast_to(rows & np.isfinite(ratio.value), len(self._table))
        if (rows & ~has_ratio).any() and not self.found.failures:
            self.found.unchecked.append(f"{title} is not checked: a strength or property that it needs is lacking.")
        if not has_ratio.any():
            return None
        ratios = np.where(has_ratio, ratio.value, NO_RATIO)
        self.found.row_ratios.append(ratios)
        return int((ratios >= ratios.max() * (1 - NOISE)).argmax())

    def _add(self, check: CheckResult, row: int, x: Values, terms: list[Term], derivations: list[Derivation]) -> None:
        response = self._response
        batch = self._m.batch
        working = None
        if self._worked:
            working = explain(terms, row, batch.basis.units, [*of_bracing(response, row), *derivations])
        combo = response.beam.describe(response.state_of(row))
        inputs = RowView(batch.fields, row)
        self.found.checks.append(replace(check, combo=combo, station=x.item(row), inputs=inputs, working=working))


def _for_flange(measure: Callable[[Forces, int], Values], flange_sign: int, forces: Forces) -> Values:
    return measure(forces, flange_sign)
