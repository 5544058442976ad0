"""The checks of a beam that twists."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, cite, explain, given, pick, provision, step
from shapecheck.codes.aisc360 import h3_open_torsion as h3
from shapecheck.codes.aisc360.batch import Batch, Check, Outcome
from shapecheck.codes.aisc360.member import G, Member
from shapecheck.job.rows import RowView
from shapecheck.mechanics.beams.analysis import BayStates, State
from shapecheck.mechanics.beams.demands import NOISE, Column
from shapecheck.mechanics.beams.piecewise import Floats, Piecewise, climb
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.loaded import Response
from shapecheck.results.job import CheckResult, Quantity
from shapecheck.units import BIMOMENT, FORCE, MOMENT, RATIO, STRESS, Dim, Kind, System

UNSTABLE = "The beam twists without limit: it is past its elastic buckling load, and its load misses the shear center."
_LARGE_TWIST = math.radians(5)
GJ_TWIST = Kind("stiffness times twist", Dim(1, 2), None, ("kN·m²", 1e9))
_NAMES = {
    "Mx": ("M_x", MOMENT, "Moment about x at this section"),
    "My": ("M_y", MOMENT, "Moment about y at this section"),
    "B": ("B", BIMOMENT, "Bimoment at this section"),
    "Vy": ("V_y", FORCE, "Shear along y at this section"),
    "Vx": ("V_x", FORCE, "Shear along x at this section"),
    "Ts": ("T_s", MOMENT, "Pure (St Venant) torque at this section"),
    "Tw": ("T_w", MOMENT, "Warping torque at this section"),
}
Forces = dict[str, Floats]


class Twist(NamedTuple):
    """The greatest under service load."""

    GJ_twist: float
    x: float
    state: State


@dataclass
class Twisting:
    twist: Twist
    extras: dict[str, Quantity]  # of the `torsion` check
    checks: list[CheckResult] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    ratios: list[Floats] = field(default_factory=list)  # of each check of stress, in each row of the demands


def check_twisting(response: Response, batch: Batch, outcome: Outcome, steps: bool) -> Twisting:
    """`outcome` is that of the response's own rows, in their order."""
    torsion = response.torsion
    section = response.section
    units = batch.basis.units
    assert torsion is not None
    twist = _service_twist(response, torsion)
    angle = abs(twist.GJ_twist) / section.GJ
    if not math.isfinite(angle):
        return Twisting(
            twist, {}, unchecked=[f"Torsion is not checked: the table of {section.steel.shape.name} has no J."]
        )
    found = Twisting(twist, {"twist": Quantity(angle, RATIO)})
    if angle > _LARGE_TWIST:
        found.warnings.append(f"The beam twists {math.degrees(angle):.1f}° under service load. Check what it carries.")
    if not section.is_closed:
        with np.errstate(all="ignore"):
            _OpenShape(response, torsion, batch, outcome, steps, found).check()
    if response.beam.given.twist_limit is not None:
        found.checks.append(_twist_check(response, twist, units, steps))
    return found


def _service_twist(response: Response, torsion: Torsion) -> Twist:
    analysis = response.beam.analysis
    combined = response.beam.combined
    worst = Twist(0.0, 0.0, State(combined.strength[0]))
    service = combined.twist
    for bay in analysis.states(service, response.section.weight, torsion) if service else ():
        peaks = _Along(response, torsion, bay, analysis.breaks).peaks(lambda forces: np.abs(forces["GJ_twist"]))
        state = int(peaks.size.max(axis=1).argmax())
        piece = int(peaks.size[state].argmax())
        if peaks.size[state, piece] > abs(worst.GJ_twist) * (1 + NOISE):
            worst = Twist(peaks.forces["GJ_twist"][state, piece], peaks.forces["x"][state, piece], bay.states[state])
    return worst


@provision("L1", "Twist")
def _twist_check(response: Response, twist: Twist, units: System, steps: bool) -> CheckResult:
    K = given("K_theta", abs(twist.GJ_twist), GJ_TWIST, "Twist under service load times GJ, by analysis")
    angle = step("theta", K / (G * response.section.J), note="in radians")
    limit = given("theta_max", response.beam.given.twist_limit or 0.0, RATIO, "Twist limit, in radians")
    terms = (angle, limit, step("ratio", angle / limit, note="required over available"))
    required, available, ratio = (term.value.item() for term in terms)
    combo = response.beam.describe(twist.state)
    working = explain(terms, 0, units) if steps else None
    return CheckResult(
        "twist", "Twist", required, available, ratio, RATIO, "L1", "Twist", combo, float(twist.x), working=working
    )


class _Summits(NamedTuple):
    """[state, piece]: the greatest of some measure, and all the forces where it stands."""

    size: Floats
    forces: Forces


class _Along:
    """The forces along one bay, in each of its states."""

    def __init__(
        self, response: Response, torsion: Torsion, bay: BayStates, breaks: Floats, *, bent: bool = False
    ) -> None:
        self.breaks = breaks[bay.pieces.start : bay.pieces.stop + 1]
        self.count = len(bay.weights)
        self.torsion = torsion.mixed(bay.weights)
        self.curves: dict[str, Piecewise] = {}
        for plane, moment, shear in ((response.analysis.major, "Mx", "Vy"), (response.analysis.minor, "My", "Vx")):
            if bent and plane is not None:
                self.curves[moment] = plane.moment.mixed(bay.weights, bay.pieces)
                self.curves[shear] = plane.shear.mixed(bay.weights, bay.pieces)

    def at(self, t: Floats) -> Forces:
        values = self.torsion.on(self.breaks, t)
        forces = {"GJ_twist": values.GJ_twist, "B": values.bimoment, "Ts": values.st_venant, "Tw": values.warping}
        return forces | {name: curve.on(t) for name, curve in self.curves.items()}

    def peaks(self, measure: Callable[[Forces], Floats]) -> _Summits:
        t = climb(lambda t: measure(self.at(t)), self.count, len(self.breaks) - 1)
        forces = self.at(t) | {"x": self.breaks[:-1, None] * (1 - t) + self.breaks[1:, None] * t}
        return _Summits(measure(forces)[:, :, 0], {name: values[:, :, 0] for name, values in forces.items()})


def _stress(per_unit: dict[str, float], forces: Forces) -> Floats:
    return reduce(np.add, [size * np.abs(forces[name]) for name, size in per_unit.items() if name in forces])


def _terms(forces: Forces, *names: str) -> list[Term]:
    return [given(_NAMES[name][0], np.abs(forces.get(name, 0.0)), *_NAMES[name][1:]) for name in names]


class _OpenShape:
    """Section H3.3 for each row of the demands: one state, and one unbraced segment of one flange."""

    def __init__(
        self, response: Response, torsion: Torsion, batch: Batch, outcome: Outcome, steps: bool, found: Twisting
    ) -> None:
        self.response = response
        self.section = response.section
        self.steps = steps
        self.found = found
        self.m = Member(batch)
        self.table = response.demands.table
        self.member_checks = {check.name: check for check in outcome.checks}
        breaks = response.analysis.breaks
        self.along = [_Along(response, torsion, bay, breaks, bent=True) for bay in response.bays]

    def check(self) -> None:
        every = np.ones(len(self.table), dtype=np.bool_)
        if self.section.warps:
            self._warping()
        else:
            self.found.extras = {
                "bimoment": Quantity(0.0, BIMOMENT),
                "warping_stress": Quantity(0.0, STRESS),
            } | self.found.extras
        _, at = self._in_rows(
            lambda forces, _: reduce(np.maximum, [_stress(wall, forces) for wall in self.section.unit_shear])
        )
        name = "torsion_shear" if self.section.warps else "torsion"
        self._add(
            name, "Torsion, shear stress", every, self._shear_stress(at), h3.available_shear_stress(self.m), at["x"]
        )

    def _shear_stress(self, forces: Forces) -> Term:
        if self.section.warps:
            return h3.shear_stress(self.section.open, *_terms(forces, "Vy", "Vx", "Ts", "Tw"))
        return h3.plain_shear_stress(self.section.plain, *_terms(forces, "Vy", "Vx", "Ts"))

    def _warping(self) -> None:
        m = self.m
        s = self.section.open
        flexure = self.member_checks.get("flexure_x")

        def stress(forces: Forces, sign: int) -> Floats:
            """Only where this flange is the one in compression; the other's rows have the rest."""
            return np.where(sign * forces["Mx"] >= -noise, _stress(self.section.unit_normal, forces), -1.0)

        noise = NOISE * np.abs(self.table[:, Column.Mx]).max()
        peak, at = self._in_rows(stress, by_flange=True)
        for name in ("Mx", "My"):
            if name in at:
                at[name] = at[name] * self._amplification(name)
        required = h3.normal_stress(s, self._magnitude("P"), *_terms(at, "Mx", "My", "B"))
        available = h3.available_normal_stress(m, s, flexure.available if flexure else None, m.has("Mx"))
        bimoment, at_bimoment = self._in_rows(lambda forces, _: np.abs(forces["B"]))
        B = given("B_s", bimoment, BIMOMENT, "Greatest bimoment in the unbraced segment")
        extras = {
            "bimoment": Quantity(float(bimoment.max()), BIMOMENT),
            "warping_stress": Quantity(float(h3.warping_stress(s, B).value.max()), STRESS),
        }
        self.found.extras = extras | self.found.extras
        self._add("torsion", "Torsion, normal stress", peak >= 0, required, available, at["x"])
        self._buckling(B, at_bimoment["x"])

    def _buckling(self, B: Term, x: Floats) -> None:
        m = self.m
        flexure = self.member_checks.get("flexure_x")
        Lb = pick(m.negative("Mx"), m.input("Lb_bottom"), m.input("Lb"))
        rows = (m.has("Mx") & (Lb.value > 0)) | m.positive("P")
        if not rows.any():
            return
        Mx = self._required("Mx")
        My = self._required("My")
        Mcx = flexure.available if flexure and flexure.available is not None else given("M_cx", np.inf, MOMENT)
        axial = self._axial_ratio(("compression", "tension_yield"))
        GJ_twist, _ = self._in_rows(lambda forces, _: np.abs(forces["GJ_twist"]))
        theta = given("theta_s", GJ_twist / self.section.GJ, RATIO, "Greatest twist in the segment, in radians")
        ratio = h3.buckling_interaction(m, self.section.open, Lb, Mx, Mcx, My, B, theta, axial)
        if (rows & np.isnan(ratio.value) & np.isfinite(Mx.value + My.value) & ~np.isnan(Mcx.value)).any():
            self.found.failures.append(UNSTABLE)
        self._add("torsion_buckling", "Torsion with lateral-torsional buckling", rows, None, ratio, x)

    def _axial_ratio(self, names: Iterable[str]) -> Term | None:
        ratio: Term | None = None
        for check in filter(None, map(self.member_checks.get, names)):
            if check.required is not None and check.available is not None:
                own = check.required / check.available
                ratio = own if ratio is None else pick(check.applies, own, ratio)
        return ratio

    def _flexure(self, moment: str) -> Check | None:
        return self.member_checks.get(f"flexure_{moment[1]}")

    def _required(self, moment: str) -> Term:
        """With B1, where the beam is in compression."""
        check = self._flexure(moment)
        first_order = self._magnitude(moment)
        if check is None or check.required is None:
            return first_order
        return pick(check.applies, check.required, first_order)

    def _amplification(self, moment: str) -> Floats:
        first_order = self._magnitude(moment).value
        return np.where(first_order > 0, self._required(moment).value / first_order, 1.0)

    def _magnitude(self, force: str) -> Term:
        term = self.m.force(force)
        return pick(term.value < 0, abs(term), term)

    def _in_rows(self, measure: Callable[[Forces, int], Floats], *, by_flange: bool = False) -> tuple[Floats, Forces]:
        """For each row, the greatest of `measure` in its segment, and the forces there."""
        demands = self.response.demands
        size = np.zeros(len(self.table))
        forces: Forces = {}
        summits: dict[tuple[int, int], _Summits] = {}
        stretch_of_row = np.array(demands.stretch)
        for index, (bay, segment, pieces) in enumerate(demands.stretches):
            key = (bay.index, segment.sign if by_flange else 1)
            if key not in summits:
                summits[key] = self.along[bay.index].peaks(lambda each, sign=key[1]: measure(each, sign))  # type: ignore[misc]
            rows = np.flatnonzero(stretch_of_row == index)
            states = self.table[rows, Column.state].astype(np.intp)
            piece = pieces.start + summits[key].size[states, pieces].argmax(axis=1)
            size[rows] = summits[key].size[states, piece]
            for name, values in summits[key].forces.items():
                forces.setdefault(name, np.zeros(len(size)))[rows] = values[states, piece]
        for name in forces.keys() & Column.__members__:
            # What is left of a zero, such as the shear at midspan, is not worth a line of working.
            forces[name][np.abs(forces[name]) < 1e-6 * np.abs(self.table[:, Column[name]]).max()] = 0.0
        return size, forces

    def _add(self, name: str, title: str, rows: Mask, required: Term | None, limit: Term, x: Floats) -> None:
        """Without `required`, `limit` is the sum of an interaction."""
        with provision(*h3.AVAILABLE):
            ratio = limit if required is None else step("ratio", required / limit, note="required over available")
        sound = np.broadcast_to(rows & np.isfinite(ratio.value), len(x))
        if (rows & ~sound).any() and not self.found.failures:
            self.found.unchecked.append(f"{title} is not checked: a strength or property that it needs is lacking.")
        if not sound.any():
            return
        ratios = np.where(sound, ratio.value, -1.0)
        self.found.ratios.append(ratios)
        row = int((ratios >= ratios.max() * (1 - NOISE)).argmax())

        def in_row(term: Term) -> float:
            return float(np.broadcast_to(term.value, len(x))[row])

        citation = None if required is None else np.broadcast_to(cite(limit), len(x))[row]
        terms = [ratio] if required is None else [required, limit, ratio]
        self.found.checks.append(
            CheckResult(
                name,
                title,
                in_row(terms[0]),
                1.0 if required is None else in_row(limit),
                in_row(ratio),
                RATIO if required is None else STRESS,
                equation=citation.equation if citation else "H3.3",
                limit_state=title,
                combo=self.response.beam.describe(self.response.demands.source(row)[1]),
                station=float(x[row]),
                inputs=RowView(self.m.batch.fields, row),
                working=explain(terms, row, self.m.batch.basis.units) if self.steps else None,
            )
        )
