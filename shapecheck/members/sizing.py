"""Finding the lightest shape that passes, for each member or group whose shape is a family."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.engine.rating import Ratings, rate_rows
from shapecheck.engine.size_limits import Limits, limits_of
from shapecheck.errors import InputError
from shapecheck.job.given import GivenJob
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.runner import Analysis, Progress, Run
from shapecheck.results.job import Candidate, MemberResult, Result, Sizing
from shapecheck.units import format_ratio

LISTED = 5  # the lightest and the next few
_SLAB = 48  # shapes tried at a time; heavier ones cannot win once enough have passed
_FREE_ROUNDS = 4
_MOST_ROUNDS = 30
Rater = Callable[[Indices, Indices], Ratings]


@dataclass
class _Group:
    """Members that get one shape."""

    members: list[int]
    limits: list[Limits]
    offered: int  # the number of shapes before the limits on depth and width
    shapes: tuple[Shape, ...]
    steels: list[Indices]  # for each member, the shapes in its grade
    ratings: list[Ratings] = field(default_factory=list)  # of the group as a whole, slab by slab
    passing: list[int] = field(default_factory=list)
    choice: int = 0


def size_job(job: GivenJob, *, steps: bool = False, progress: Progress | None = None) -> Result:
    report = progress or (lambda _: None)
    run = Run(job, sizing=True)
    rows = Rows.join(list(run.blocks(lambda done: report(done / 5))))
    groups = _groups(run)
    _warn_of_fixed_areas(run, rows)
    if not run.problems:
        _settle(run, rows, groups, report)
    result = run.result([rows], steps=steps)
    members = list(result.members)
    for group in groups:
        candidates = _candidates(group)
        stopped_by = _stopped_by(group, members)
        sizes = _tightest(group.limits)
        for index, limits in zip(group.members, group.limits, strict=True):
            terms = replace(sizes, target_ratio=limits.target_ratio).sentence(job.spec.units)
            if len(group.members) > 1:
                terms += f" {len(group.members):,} members of its group share the shape; each ratio is their greatest."
            if lighter := _lightest_barred(group):
                terms += f" {lighter.label} is lighter, but would be unchecked or break a limit: check it to see why."
            typed = run.roster.entries[index].shape or ""
            family = typed if isinstance(typed, str) else ", ".join(typed)
            sizing = Sizing(family, len(group.shapes), candidates, stopped_by, terms.strip())
            failures = members[index].failures + ((stopped_by,) if stopped_by else ())
            hinges = () if stopped_by else members[index].hinges_on
            members[index] = replace(members[index], sizing=sizing, failures=failures, hinges_on=hinges)
    return replace(result, members=tuple(members))


def _tightest(limits: list[Limits]) -> Limits:
    return Limits(
        max_depth=min(each.max_depth for each in limits),
        min_depth=max(each.min_depth for each in limits),
        max_width=min(each.max_width for each in limits),
    )


def _warn_of_fixed_areas(run: Run, rows: Rows) -> None:
    for name in ("An", "Afn"):
        for index in run.stock.options.keys() & set(rows.member[~np.isnan(rows.column(name))].tolist()):
            run.roster.entries[index].warnings += (
                f"{name} is the same for every shape that was tried. Confirm it for the one that was chosen.",
            )


def _groups(run: Run) -> list[_Group]:
    stock = run.stock
    entries = run.roster.entries
    together: dict[str | int, list[int]] = defaultdict(list)
    for index in stock.options:
        together[entries[index].group or index].append(index)
    shortlists: dict[object, tuple[int, tuple[Shape, ...]]] = {}
    steels: dict[tuple[int, str | None], Indices] = {}
    groups = []
    for members in together.values():
        with run.problems.catching(entries[members[0]].place):
            limits = [limits_of(entries[index], run.job, run.problems) for index in members]
            offers = {id(stock.options[index]): stock.options[index] for index in members}
            key = (*offers, *dict.fromkeys(limits))
            if key not in shortlists:
                shortlists[key] = _shortlist(list(offers.values()), set(limits), entries[members[0]].group)
            offered, shapes = shortlists[key]
            for grade in {entries[index].grade for index in members}:
                if (id(shapes), grade) not in steels:
                    steels[id(shapes), grade] = np.array([stock.position(s, grade) for s in shapes], dtype=np.intp)
            groups.append(
                _Group(members, limits, offered, shapes, [steels[id(shapes), entries[i].grade] for i in members])
            )
    return groups


def _shortlist(
    offers: list[tuple[Shape, ...]], limits: set[Limits], group: str | None
) -> tuple[int, tuple[Shape, ...]]:
    names = set.intersection(*({shape.name for shape in offer} for offer in offers))
    if not names:
        raise InputError.of(f"The members of group {group!r} have no shape in common.", "Give them the same family.")
    return len(names), tuple(s for s in offers[0] if s.name in names and all(limit.admits(s) for limit in limits))


def _settle(run: Run, rows: Rows, groups: list[_Group], report: Progress) -> None:
    """A beam's weight loads the members below it, so search again until no choice changes."""
    groups = [group for group in groups if group.shapes]
    for attempt in range(_MOST_ROUNDS):
        analysis = run.analyse()
        _search(groups, _rater(run, rows, analysis), report)
        changed = False
        for group in groups:
            # Two choices could chase each other for ever; from some round on, a shape may only grow.
            if attempt >= _FREE_ROUNDS and group.passing:
                group.passing = [each for each in group.passing if each >= group.choice] or group.passing
            group.choice = group.passing[0] if group.passing else _nearest(group)
            for index, steels in zip(group.members, group.steels, strict=True):
                changed |= run.stock.of_members()[index] != steels[group.choice]
                run.stock.assign(index, steels[group.choice])
        if not (changed and analysis and analysis.carries_down):
            return


def _rater(run: Run, given: Rows, analysis: Analysis | None) -> Rater:
    is_beam = np.zeros(len(run.roster.entries), dtype=np.bool_)
    is_beam[[run.roster.index[beam.id] for beam, _ in run.roster.beams]] = True
    rows = Rows.join([given, analysis.rows[~is_beam[analysis.rows.member]]]) if analysis else given

    def rate(member: Indices, steel: Indices) -> Ratings:
        ratings = rate_rows(run.evaluator, rows, member, steel)
        if analysis and (beams := is_beam[member]).any():
            of_beams = analysis.rate(run.evaluator, member[beams], steel[beams])
            ratings.ratio[beams] = of_beams.ratio
            ratings.governs[beams] = of_beams.governs
            ratings.barred[beams] = of_beams.barred
        return ratings

    return rate


def _search(groups: list[_Group], rate: Rater, report: Progress) -> None:
    for group in groups:
        group.ratings = []
        group.passing = []
    start = 0
    active = groups
    while active:
        slabs = [steels[start : start + _SLAB] for group in active for steels in group.steels]
        member = np.repeat([index for group in active for index in group.members], [len(slab) for slab in slabs])
        ratings = rate(member, np.concatenate(slabs))
        at = 0
        for group in active:
            at = _take(group, ratings, at, start)
        start += _SLAB
        active = [group for group in active if len(group.passing) < LISTED and start < len(group.shapes)]
        report(1 - 0.8 * len(active) / len(groups))


def _take(group: _Group, ratings: Ratings, at: int, start: int) -> int:
    """Record the group's part of the ratings, which begins at `at`. Gives where the next group's begins."""
    count = min(_SLAB, len(group.shapes) - start)
    end = at + count * len(group.members)
    ratio = ratings.ratio[at:end].reshape(-1, count)
    governs = ratings.governs[at:end].reshape(-1, count)
    barred = np.asarray(ratings.barred[at:end].reshape(-1, count).any(axis=0))
    targets = np.array([[limit.target_ratio] for limit in group.limits])
    worst = (ratio.argmax(axis=0), np.arange(count))
    group.ratings.append(Ratings(ratio[worst], governs[worst], barred))
    group.passing += (start + np.flatnonzero((ratio <= targets * (1 + 1e-12)).all(axis=0) & ~barred)).tolist()
    return end


def _nearest(group: _Group) -> int:
    ratio = np.concatenate([slab.ratio for slab in group.ratings])
    return int(np.lexsort((ratio, np.concatenate([slab.barred for slab in group.ratings])))[0])


def _lightest_barred(group: _Group) -> Shape | None:
    """Of the shapes lighter than the choice, the first that its ratio alone would have let pass."""
    if not group.passing:
        return None
    target = min(limit.target_ratio for limit in group.limits)
    barred = np.concatenate([slab.barred & (slab.ratio <= target) for slab in group.ratings])[: group.choice]
    return group.shapes[int(barred.argmax())] if barred.any() else None


def _candidates(group: _Group) -> tuple[Candidate, ...]:
    def candidate(index: int) -> Candidate:
        shape = group.shapes[index]
        slab = group.ratings[index // _SLAB]
        within = index % _SLAB
        return Candidate(
            shape.name, shape.properties["W"], float(slab.ratio[within]), slab.governs[within], shape.label
        )

    return tuple(map(candidate, group.passing[:LISTED]))


def _stopped_by(group: _Group, members: list[MemberResult]) -> str | None:
    if group.passing:
        return None
    if not group.shapes:
        return f"None of the {group.offered} shapes is within the limits on depth and width; the lightest is shown."
    worst, limits = max(
        zip((members[index] for index in group.members), group.limits, strict=True),
        key=lambda pair: (bool(pair[0].failures or pair[0].unchecked), (pair[0].ratio or 0) / pair[1].target_ratio),
    )
    within = " within the limits on depth and width" if len(group.shapes) < group.offered else ""
    whose = f" in {worst.id}" if len(group.members) > 1 else ""
    lead = f"None of the {len(group.shapes)} shapes{within} passes. The nearest, {worst.shape_label}, is shown"
    if (reasons := worst.failures + worst.unchecked) or worst.governing is None:
        return f"{lead}{whose and ';' + whose}: {' '.join(reasons)}"
    check = worst.governing
    target = f"a target of {limits.target_ratio:g}" if limits.target_ratio < 1 else "1"
    return f"{lead}: {check.name}{whose} has a ratio of {format_ratio(check.ratio)}, against {target}."
