"""A column's result, with the checks and notes that its rows do not give."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shapecheck.engine.assess import each_once
from shapecheck.engine.run import Run
from shapecheck.job.steel import Steel
from shapecheck.members.column import notes, working
from shapecheck.members.column.deflection import deflections
from shapecheck.members.column.loaded import LoadedColumn, by_case
from shapecheck.members.column.parts import moment_of
from shapecheck.members.reactions import Reaction
from shapecheck.results.column import CaseLoad, ColumnResult, FloorMoment
from shapecheck.results.member import MemberResult

_NOTHING = Reaction(0.0)


def finish_column(
    run: Run,
    column: LoadedColumn,
    member: MemberResult,
    steel: Steel | None,
    *,
    story_above: str | None,
    halves_live_load: bool,
    worked: bool,
) -> MemberResult:
    """`story_above` is that member's id, in a stack."""
    checks = {}
    unchecked = list(notes.unchecked(column, steel))
    for deflection in deflections(column) if steel and member.checks else ():
        if steel and (inertia := steel.shape.properties.get(f"I{deflection.axis}")):
            checks[deflection.name] = deflection.check(inertia, run.units, worked=worked)
        else:
            unchecked.append(f"Deflection is not checked: the shape's table lacks I{deflection.axis}.")
    return replace(
        member,
        checks={**member.checks, **checks} if checks else member.checks,
        assumptions=(
            *notes.assumptions(column, run.units, checks_deflection=bool(checks)),
            *column.live.notes(halves=halves_live_load),
            *member.assumptions,
        ),
        warnings=each_once(member.warnings, notes.warnings(column, story_above)),
        unchecked=each_once(member.unchecked, unchecked),
        live_reduction=column.live.result(run.units, worked=worked),
        of_kind=_result(run, column, story_above),
    )


def _result(run: Run, column: LoadedColumn, story_above: str | None) -> ColumnResult:
    given = column.given
    return ColumnResult(
        units=run.units,
        loads=tuple(run.roster.entries[run.roster.index[given.id]].loads),
        story=given.story,
        story_above=story_above,
        own_weight=column.own.weight,
        by_case=_loads_by_case(column, story_above),
        axial_parts=tuple(working.axial_parts(column)),
        lateral_parts=tuple(working.lateral_parts(column)),
        floor_below=tuple(
            FloorMoment(load.case, load.note, moment_of(load, "x"), moment_of(load, "y"))
            for load in column.floor_below.loads
            if load.size
        ),
        combination_names=tuple(combination.name for combination in column.combined.strength),
    )


def _loads_by_case(column: LoadedColumn, story_above: str | None) -> dict[str, CaseLoad]:
    unreduced = by_case([*column.live.unreduced, *column.weight_as_a_load])
    reduced = by_case([*column.live.loads, *column.weight_as_a_load])
    from_above: Mapping[str, Reaction] = {}
    for carried, reactions in zip(column.given.on_its_top, column.reactions, strict=True):
        if carried.source == story_above:
            from_above = reactions.by_case
    return {
        case: CaseLoad(
            added=whole.down - from_above.get(case, _NOTHING).down,
            unreduced=whole.down,
            reduced=reduced[case].down,
            uplift=whole.up,
        )
        for case, whole in unreduced.items()
    }
