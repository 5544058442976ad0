"""What a beam's analysis found besides its checks. In kips and inches; each table is made when asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shapecheck.codes.aisc360.batch import Batch, Outcome
from shapecheck.engine.evaluate import ratios
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.demands import Column
from shapecheck.mechanics.beams.loading import Layout, Load
from shapecheck.mechanics.beams.piecewise import Floats
from shapecheck.mechanics.beams.segments import Segment
from shapecheck.members.beam import diagrams
from shapecheck.members.beam.deflection import Deflection
from shapecheck.members.beam.loaded import Response
from shapecheck.members.beam.rows import ROW
from shapecheck.members.beam.shares import Shares, governing_shares
from shapecheck.members.beam.twisting import Twisting
from shapecheck.results.job import CheckResult
from shapecheck.units import FORCE, MOMENT, SPAN, Kind, System


class ReactionRow(NamedTuple):
    """One component at one support."""

    support: int  # its place in the list of supports, from 1; 0 for a sag rod or a twist brace
    x: float
    component: str  # R, M, Rx or T
    kind: Kind
    by_case: Mapping[str, tuple[float, float, float]]  # with every span loaded, and the most and least in any pattern
    most: float  # in any strength combination
    least: float


class CombinationRow(NamedTuple):
    name: str
    sagging: float
    hogging: float
    shear: float
    ratio: float | None  # of the strength checks, other than those of bearing
    governs: tuple[str, ...]  # the titles of the checks


class SegmentRow(NamedTuple):
    """An unbraced segment, in the state that is worst for its flexure."""

    segment: Segment
    combo: str
    Cb: float
    required: float
    available: float | None
    ratio: float | None
    governs: bool


@dataclass(frozen=True, eq=False)
class BeamResult:
    response: Response = field(repr=False)
    units: System
    checks: Mapping[str, CheckResult] = field(repr=False)
    deflections: Sequence[Deflection] = field(repr=False)
    twisting: Twisting | None = field(repr=False)
    evaluate: Callable[[], tuple[Batch, Outcome]] = field(repr=False)

    @property
    def layout(self) -> Layout:
        return self.response.beam.layout

    @cached_property
    def loads(self) -> list[Load]:
        """With the self weight at its true size."""
        weight = self.response.section.weight
        own = {"size": weight, "size2": weight, "note": "self weight"}
        return [load._replace(**own) if load.self_weight else load for load in self.response.beam.loads]  # type: ignore[arg-type]

    @cached_property
    def governing(self) -> tuple[Segment, State] | None:
        """Of flexure."""
        for name in ("flexure_x", "flexure_w", "interaction"):
            if name in self.checks and (row := self.checks[name].inputs.get(ROW)) is not None:
                stretch, state = self.response.demands.source(int(row))
                return stretch.segment, state
        return None

    @cached_property
    def diagrams(self) -> list[diagrams.Diagram]:
        state = self.governing[1] if self.governing else State(self.response.beam.combined.strength[0])
        return diagrams.of_beam(self.response, state, self.deflections, self.twisting.twist if self.twisting else None)

    @cached_property
    def shares(self) -> list[Shares]:
        twist = self.twisting.twist if self.twisting else None
        return list(governing_shares(self.response, self.checks, self.deflections, twist))

    @cached_property
    def reactions(self) -> list[ReactionRow]:
        """Upward; a moment clockwise on the beam; Rx against +x; and T as the loads' torque."""
        response = self.response
        layout = self.layout
        major = response.analysis.major
        minor = response.analysis.minor
        held = [support.x for support in layout.held]
        rows = self._reactions("R", FORCE, major.reactions, held)
        if fixed := [support.x for support in layout.held if support.kind == "fixed"]:
            rows += [row for row in self._reactions("M", MOMENT, major.end_moments, held) if row.x in fixed]
        if minor is not None:
            rows += self._reactions("Rx", FORCE, minor.reactions, [*held, *layout.sag_rods])
        if response.torsion is not None:
            every = self._reactions("T", MOMENT, response.torsion.reactions, [x for x, _ in layout.twist_supports])
            rows += [row for row, (_, kind) in zip(every, layout.twist_supports, strict=True) if kind != "free"]
        return rows

    def _reactions(self, component: str, kind: Kind, effects: Floats, positions: list[float]) -> list[ReactionRow]:
        response = self.response
        count = len(positions)
        both_ways = np.concatenate([effects, -effects], axis=1)
        extremes = response.analysis.greatest(both_ways, response.beam.combined.strength, response.section.weight)
        most = extremes.max(axis=(0, 1)).tolist()
        noise = 1e-9 * max(map(abs, most))
        numbers = {x: number for number, (x, kind) in enumerate(self.layout.supports, 1) if kind != "free"}
        ranges = response.by_case(effects)

        def clean(value: float) -> float:
            """Rounding must not show as a reaction, nor make two equal ones print differently."""
            return float(f"{value:.11e}") if abs(value) > noise else 0.0

        rows = []
        for at, x in enumerate(positions):
            by_case = {
                case: (clean(each.full[at]), clean(each.most[at]), clean(each.least[at]))
                for case, each in ranges.items()
            }
            rows.append(
                ReactionRow(numbers.get(x, 0), x, component, kind, by_case, clean(most[at]), clean(-most[count + at]))
            )
        return rows

    @cached_property
    def _outcome(self) -> tuple[Batch, Outcome]:
        return self.evaluate()

    @cached_property
    def combinations(self) -> list[CombinationRow]:
        demands = self.response.demands
        count = len(demands.table)
        names = np.array([demands.source(row)[1].combination.name for row in range(count)], dtype=object)
        every = [ratios(check, count) for check in self._outcome[1].checks]
        worst = np.max([np.full(count, -1.0), *every, *(self.twisting.ratios if self.twisting else ())], axis=0)
        rows = []
        for name in (each.name for each in self.response.beam.combined.strength):
            table = demands.table[names == name]
            ratio = float(worst[names == name].max())
            moments = table[:, Column.Mx]
            governs = tuple(check.title for check in self.checks.values() if self._combination_of(check) == name)
            shear = float(np.abs(table[:, Column.Vy]).max())
            sagging = max(float(moments.max()), 0.0)
            hogging = min(float(moments.min()), 0.0)
            rows.append(CombinationRow(name, sagging, hogging, shear, ratio if ratio >= 0 else None, governs))
        return rows

    def _combination_of(self, check: CheckResult) -> str | None:
        if (row := check.inputs.get(ROW)) is not None:
            return self.response.demands.source(int(row))[1].combination.name
        return check.combo if "R" in check.inputs or "end_panel" in check.inputs else None

    @cached_property
    def segments(self) -> list[SegmentRow]:
        """Those whose flange is ever in compression."""
        demands = self.response.demands
        (batch, outcome) = self._outcome
        count = len(demands.table)
        moments = np.abs(demands.table[:, Column.Mx])
        flexure = next((check for check in outcome.checks if check.name == "flexure_x"), None)
        measure = moments if flexure is None else ratios(flexure, count)
        worst: dict[Segment, int] = {}
        for row in np.flatnonzero(moments).tolist():
            segment = demands.stretches[demands.stretch[row]].segment
            if segment not in worst or measure[row] > measure[worst[segment]]:
                worst[segment] = row
        rows = []
        for segment, row in sorted(worst.items(), key=lambda item: (-item[0].sign, item[0].start)):
            required = float(moments[row])
            available = None
            ratio = None
            if flexure and flexure.required is not None and flexure.available is not None and measure[row] >= 0:
                required, available, ratio = (
                    float(np.broadcast_to(term.value, count)[row])
                    for term in (flexure.required, flexure.available, flexure.ratio)
                )
            combo = self.response.beam.describe(demands.source(row)[1])
            governs = segment == (self.governing or [None])[0]
            rows.append(SegmentRow(segment, combo, batch.fields["Cb"].item(row), required, available, ratio, governs))
        return rows

    def to_dict(self) -> dict[str, Any]:
        length = SPAN.dim.scale(self.units)
        reactions = []
        for row in self.reactions:
            scale = row.kind.dim.scale(self.units)
            reactions.append(
                {
                    "support": row.support or None,
                    "x": row.x * length,
                    "component": row.component,
                    "cases": {case: values[0] * scale for case, values in row.by_case.items()},
                    "patterned": {
                        case: {"max": most * scale, "min": least * scale}
                        for case, (_, most, least) in row.by_case.items()
                        if most != least
                    },
                    "max": row.most * scale,
                    "min": row.least * scale,
                }
            )
        document: dict[str, Any] = {
            "supports": [{"x": x * length, "kind": kind} for x, kind in self.layout.supports],
            "combinations": [each.name for each in self.response.beam.combined.strength],
            "reactions": reactions,
            "segment": None,
        }
        if self.governing and (flexure := self.checks.get("flexure_x")):
            segment = self.governing[0]
            lengths = {"start": segment.start * length, "end": segment.end * length, "Lb": segment.Lb * length}
            document["segment"] = {"flange": segment.flange, **lengths, "Cb": flexure.inputs["Cb"]}
        return document
