"""A beam's tables of loads, combinations and unbraced segments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.batch import EQUIVALENT_LB, Check
from shapecheck.engine.evaluate import NO_RATIO, ratios_of
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.segments import Segment
from shapecheck.members.beam.checks import buckling
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import demand_row
from shapecheck.results.beam import CombinationRow, LoadRow, SegmentRow
from shapecheck.results.check import CheckResult


def load_rows(response: Response) -> list[LoadRow]:
    """Those of the loads that have a size."""
    section = response.section
    typed_count = len(response.given.loads)  # the carried reactions follow these
    rows = []
    for number, load in enumerate(response.beam.loads):
        if load.self_weight:
            load = load._replace(size=section.weight, size2=section.weight, note="self weight")
        if load.size or load.size2:
            rows.append(LoadRow(load, number < typed_count and not load.self_weight, section.levers.arm(load)))
    return rows


def combination_rows(
    response: Response, checks: Mapping[str, CheckResult], of_rows: RowChecks, own_ratios: Sequence[Values]
) -> list[CombinationRow]:
    table = response.demands.table
    count = len(table)
    combination_of_row = np.array([response.state_of(row).combination.name for row in range(count)], dtype=object)
    member_ratios = [ratios_of(check, count) for check in of_rows.checks]
    greatest = np.max([np.full(count, NO_RATIO), *member_ratios, *own_ratios], axis=0)
    governing = [(check.title, _combination_of(check, response)) for check in checks.values()]

    rows = []
    for combination in response.beam.combined.strength:
        in_it = combination_of_row == combination.name
        ratio = float(greatest[in_it].max())
        row = CombinationRow(
            name=combination.name,
            sagging=max(float(table[in_it, DemandColumn.Mx].max()), 0.0),
            hogging=min(float(table[in_it, DemandColumn.Mx].min()), 0.0),
            shear=float(np.abs(table[in_it, DemandColumn.Vy]).max()),
            ratio=ratio if ratio >= 0 else None,
            governs=tuple(title for title, name in governing if name == combination.name),
        )
        rows.append(row)
    return rows


def _combination_of(check: CheckResult, response: Response) -> str | None:
    """Without its pattern; None for a check under service load."""
    if (row := demand_row(check.inputs)) is not None:
        return response.state_of(row).combination.name
    if check.name == buckling.NAME and (problem := response.buckling):
        return problem.states[problem.critical.states.item()].combination.name
    is_of_the_web = "R" in check.inputs or "end_panel" in check.inputs
    return check.combo if is_of_the_web else None


def segment_rows(response: Response, of_rows: RowChecks, governing: Segment | None) -> list[SegmentRow]:
    """The top flange's come first."""
    demands = response.demands
    moments = np.abs(demands.table[:, DemandColumn.Mx])
    flexure = next((check for check in of_rows.checks if check.name == "flexure_x"), None)
    severity = moments if flexure is None else ratios_of(flexure, len(moments))

    equivalent_Lb = response.columns_by_analysis.get(EQUIVALENT_LB, np.full(len(moments), np.nan))

    worst_row: dict[Segment, int] = {}
    for row in np.flatnonzero(moments).tolist():
        segment = demands.stretches[demands.stretch[row]].segment
        if response.beam.is_composite and segment.sign > 0:
            continue
        if segment not in worst_row or severity[row] > severity[worst_row[segment]]:
            worst_row[segment] = row

    rows = []
    for segment in sorted(worst_row, key=lambda segment: (-segment.sign, segment.start)):
        row = worst_row[segment]
        unchecked = SegmentRow(
            segment=segment,
            combo=response.beam.describe(response.state_of(row)),
            Cb=of_rows.batch.fields["Cb"].item(row),
            equivalent_Lb=None if np.isnan(equivalent_Lb[row]) else equivalent_Lb.item(row),
            required=moments.item(row),
            available=None,
            ratio=None,
            governs=segment == governing,
        )
        rows.append(_with_strength(unchecked, flexure, row) if flexure and severity[row] >= 0 else unchecked)
    return rows


def _with_strength(segment: SegmentRow, flexure: Check, row: int) -> SegmentRow:
    assert flexure.required is not None
    assert flexure.available is not None
    return segment._replace(
        required=flexure.required.in_row(row), available=flexure.available.in_row(row), ratio=flexure.ratio.in_row(row)
    )
