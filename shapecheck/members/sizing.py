"""Finding the lightest shape that passes, for each member or group whose shape is a family."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import stud_weight_of
from shapecheck.job.given import GivenJob
from shapecheck.job.rows import Rows
from shapecheck.members.framing import Framing
from shapecheck.members.runner import Runner
from shapecheck.members.size_groups import SizeGroup, size_groups
from shapecheck.readers.gather import Progress
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.sizing import Sizing
from shapecheck.units import WEIGHT, format_quantity, format_ratio
from shapecheck.words import uncapitalized

_FREE_ROUNDS = 4
_MOST_ROUNDS = 30
_SHARE_OF_READING = 0.2  # of the progress bar


def size_job(job: GivenJob, *, steps: bool = False, progress: Progress | None = None) -> Result:
    report = progress or (lambda _: None)
    runner = Runner(job, sizing=True)
    run = runner.run
    given = Rows.join(list(runner.read(lambda done: report(_SHARE_OF_READING * done))))
    framing = runner.frame(given)
    groups = size_groups(run, runner.shapes.choices)
    _warn_of_fixed_areas(run, set(runner.shapes.choices), given[~runner.takes_loads(given.member)])
    if not run.problems:
        _settle(run, framing, [group for group in groups if group.shapes], report)

    result = runner.result(framing, steps=steps)
    members = list(result.members)
    for group in groups:
        stopped_by = None if group.passing else _why_none_passes(group, members)
        for index in group.members:
            members[index] = _with_sizing(members[index], index, group, stopped_by, run)
    return replace(result, members=tuple(members))


def _warn_of_fixed_areas(run: Run, sized: set[int], rows: Rows) -> None:
    for name in ("An", "Afn"):
        for index in sized.intersection(rows.member[~np.isnan(rows.column(name))].tolist()):
            run.roster.entries[index].warnings += (
                f"{name} is the same for every shape that was tried. Confirm it for the one that was chosen.",
            )


def _settle(run: Run, framing: Framing, groups: list[SizeGroup], report: Progress) -> None:
    """A beam's weight loads the members below it, so search again until no choice changes."""
    steel_of_member = run.steel_list.of_members
    for number in range(_MOST_ROUNDS):
        before = steel_of_member.copy()
        framing.analyse()
        framing.collect_rows(for_rating=True)
        _search(groups, framing, report)
        for group in groups:
            # Two choices could chase each other for ever; from some round on, a shape may only grow.
            group.choose(may_shrink=number < _FREE_ROUNDS)
            for index, steels in zip(group.members, group.steels, strict=True):
                steel_of_member[index] = steels[group.choice]
        if not framing.carries_down or np.array_equal(before, steel_of_member):
            return


def _search(groups: list[SizeGroup], framing: Framing, report: Progress) -> None:
    """Lightest first. All groups are rated in one call, since the provisions are fastest on many rows."""
    for group in groups:
        group.start_again()
    searching = groups
    while searching:
        _rate({group: places for group in searching if (places := group.next_to_try())}, framing, slowly=False)
        _rate({group: places for group in searching if (places := group.next_to_confirm())}, framing, slowly=True)
        searching = [group for group in searching if group.next_to_try() or group.next_to_confirm()]
        report(1 - (1 - _SHARE_OF_READING) * len(searching) / len(groups))


def _rate(places_of: Mapping[SizeGroup, list[int]], framing: Framing, *, slowly: bool) -> None:
    if not places_of:
        return
    trials = [group.trials(places) for group, places in places_of.items()]
    member = np.concatenate([trial.member for trial in trials])
    ratings = framing.rate(member, np.concatenate([trial.steel for trial in trials]), slowly=slowly)
    start = 0
    for (group, places), trial in zip(places_of.items(), trials, strict=True):
        group.record(places, ratings[start : start + len(trial.member)], is_confirmed=slowly)
        start += len(trial.member)


def _with_sizing(member: MemberResult, index: int, group: SizeGroup, stopped_by: str | None, run: Run) -> MemberResult:
    terms = [group.limits_on(index).sentence(run.units)]
    if len(group.members) > 1:
        terms.append(f"{len(group.members):,} members of its group share the shape; each ratio is their greatest.")
    if any(candidate.studs for candidate in group.candidates):
        terms.append(f"A stud counts as {format_quantity(stud_weight_of(run), WEIGHT, run.units, trim=True)} of steel.")
    if lighter := group.lightest_barred:
        terms.append(f"{lighter.label} is lighter, but would be unchecked or break a limit: check it to see why.")

    family = run.roster.entries[index].shape_as_typed
    sizing = Sizing(family, len(group.shapes), group.candidates, stopped_by, " ".join(terms).strip())
    if stopped_by is None:
        return replace(member, sizing=sizing)
    return replace(member, sizing=sizing, failures=(*member.failures, stopped_by), hinges_on=())


def _why_none_passes(group: SizeGroup, members: list[MemberResult]) -> str:
    if not group.shapes:
        return f"None of the {group.offered} shapes is within the limits on depth and width; the lightest is shown."

    def shortfall(index: int) -> tuple[bool, float]:
        return bool(members[index].reasons), (members[index].ratio or 0) / group.limits[index].target_ratio

    index = max(group.members, key=shortfall)
    worst = members[index]
    within = " within the limits on depth and width" if len(group.shapes) < group.offered else ""
    lead = f"None of the {len(group.shapes)} shapes{within} passes. The nearest, {worst.shape_label}, is shown"
    is_shared = len(group.members) > 1

    check = worst.governing
    if worst.reasons or check is None:
        whose = f"; in {worst.id}" if is_shared else ""
        return f"{lead}{whose}: {' '.join(worst.reasons)}"
    whose = f" in {worst.id}" if is_shared else ""
    target_ratio = group.limits[index].target_ratio
    target = f"a target of {target_ratio:g}" if target_ratio < 1 else "1"
    return f"{lead}: {uncapitalized(check.title)}{whose} has a ratio of {format_ratio(check.ratio)}, against {target}."
