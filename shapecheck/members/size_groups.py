"""Members that are to get one shape, and how the shapes that were tried did for them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import ParsedLimits, limits_of, stud_weight_of
from shapecheck.errors import InputError
from shapecheck.job.rows import Indices
from shapecheck.results.check import AT_MOST
from shapecheck.results.sizing import Candidate

LISTED = 5  # the lightest and the next few
_POUNDS_A_FOOT = 12_000  # in one kip an inch
SHAPES_AT_A_TIME = 48  # heavier ones cannot win once enough have passed


class Trials(NamedTuple):
    member: Indices
    steel: Indices


@dataclass(eq=False)
class SizeGroup:
    """Shapes are first *tried* by the quick checks. Those that could then win are *confirmed* by the slow ones."""

    limits: dict[int, ParsedLimits]  # by member
    offered: int  # the number of shapes before the limits on depth and width
    shapes: tuple[Shape, ...]  # lightest first
    steels: list[Indices]  # for each member, those shapes in its grade
    stud_weight: float  # in lb/ft, of one stud an inch
    ratings: Ratings = field(default_factory=lambda: Ratings.blank(0))  # of the whole group, in each shape tried
    passing: list[int] = field(default_factory=list)  # these and the choice are places in `shapes`
    choice: int = 0
    _confirmed: set[int] = field(default_factory=set)

    @cached_property
    def members(self) -> list[int]:
        return list(self.limits)

    def start_again(self) -> None:
        self.ratings = Ratings.blank(0)
        self.passing = []
        self._confirmed = set()

    def next_to_try(self) -> list[int]:
        start = len(self.ratings.ratio)
        if len(self.passing) >= LISTED and not self._could_be_listed(start):
            return []
        return list(range(start, min(start + SHAPES_AT_A_TIME, len(self.shapes))))

    def _could_be_listed(self, place: int) -> bool:
        return place < len(self.shapes) and self.shapes[place].properties["W"] < self._cost(self.passing[LISTED - 1])

    def _cost(self, place: int) -> float:
        """Its weight, with that which its studs stand for."""
        return self.shapes[place].properties["W"] + self.stud_weight * self.ratings.studs_a_length.item(place)

    def next_to_confirm(self) -> list[int]:
        """Those that the result would name, as things stand."""
        if self.passing:
            barred = self._lightest_barred_before(self.passing[0])
            named = self.passing[:LISTED] if barred is None else [barred, *self.passing[:LISTED]]
        else:
            named = [] if self.next_to_try() else self._nearest_first()[:LISTED]
        return [place for place in named if place not in self._confirmed]

    def trials(self, places: list[int]) -> Trials:
        """Each member in each of these shapes."""
        steels = [of_member[places] for of_member in self.steels]
        return Trials(np.repeat(self.members, len(places)), np.concatenate(steels))

    def record(self, places: list[int], ratings: Ratings, *, is_confirmed: bool) -> None:
        """Those of the `trials` of these shapes."""
        by_member_and_shape = (len(self.members), -1)
        ratio = ratings.ratio.reshape(by_member_and_shape)
        barred = np.asarray(ratings.barred.reshape(by_member_and_shape).any(axis=0))
        targets = np.array([[limits.target_ratio] for limits in self.limits.values()])
        is_passing = (ratio <= targets * AT_MOST).all(axis=0) & ~barred
        worst = (ratio.argmax(axis=0), np.arange(ratio.shape[1]))
        of_group = ratings[np.ravel_multi_index(worst, ratio.shape)]
        of_group.barred[:] = barred
        of_group.studs_a_length[:] = ratings.studs_a_length.reshape(by_member_and_shape).mean(axis=0)

        if is_confirmed:
            self._confirmed.update(places)
            failing = set(compress(places, ~is_passing))
            self.passing = [place for place in self.passing if place not in failing]
            self.ratings.raise_to(np.array(places), of_group)
        else:
            self.passing += compress(places, is_passing)
            self.ratings = self.ratings.followed_by(of_group)
            self.passing.sort(key=self._cost)

    def _nearest_first(self) -> list[int]:
        places: list[int] = np.lexsort((self.ratings.ratio, self.ratings.barred)).tolist()
        return places

    def _lightest_barred_before(self, place: int) -> int | None:
        lighter = self.ratings[:place]
        if not lighter.barred.any():
            return None
        barred = lighter.barred & (lighter.ratio <= min(limits.target_ratio for limits in self.limits.values()))
        return int(barred.argmax()) if barred.any() else None

    def choose(self, *, may_shrink: bool) -> None:
        """The lightest that passes, or else the nearest to passing."""
        self.passing = [place for place in self.passing if place in self._confirmed]
        if not may_shrink:
            self.passing = [place for place in self.passing if place >= self.choice] or self.passing
        self.choice = (self.passing or self._nearest_first())[0]

    # The rest is read once the search is over.

    def limits_on(self, index: int) -> ParsedLimits:
        return replace(self._tightest_sizes, target_ratio=self.limits[index].target_ratio)

    @cached_property
    def _tightest_sizes(self) -> ParsedLimits:
        every = self.limits.values()
        return ParsedLimits(
            max_depth=min(limits.max_depth for limits in every),
            min_depth=max(limits.min_depth for limits in every),
            max_width=min(limits.max_width for limits in every),
        )

    @cached_property
    def lightest_barred(self) -> Shape | None:
        """Of the shapes lighter than the choice, the first that its ratio alone would have let pass."""
        place = self._lightest_barred_before(self.choice) if self.passing else None
        return None if place is None else self.shapes[place]

    @cached_property
    def candidates(self) -> tuple[Candidate, ...]:
        return tuple(self._candidate(place) for place in self.passing[:LISTED])

    def _candidate(self, place: int) -> Candidate:
        shape = self.shapes[place]
        check = self.ratings.governs[place]
        return Candidate(
            shape=shape.name,
            shape_label=shape.label,
            weight=shape.properties["W"],
            studs=self.ratings.studs[place] or (),
            camber=self.ratings.camber.item(place),
            ratio=self.ratings.ratio.item(place),
            governs=check.name if check else None,
            governs_title=check.title if check else "",
        )


def size_groups(run: Run, choices: Mapping[int, tuple[Shape, ...]]) -> list[SizeGroup]:
    """`choices` are the shapes that each member may have."""
    entries = run.roster.entries
    members_by_group: dict[str | int, list[int]] = defaultdict(list)
    for index in choices:
        members_by_group[entries[index].group or index].append(index)

    stud_weight = stud_weight_of(run) * _POUNDS_A_FOOT
    shortlists = _Shortlists()
    groups = []
    for members in members_by_group.values():
        first = entries[members[0]]
        with run.problems.catching(first.place):
            limits = {index: limits_of(entries[index], run) for index in members}
            shortlist = shortlists.of([choices[index] for index in members], frozenset(limits.values()), first.group)
            steels = [shortlist.in_grade(entries[index].grade, run) for index in members]
            groups.append(SizeGroup(limits, shortlist.offered, shortlist.shapes, steels, stud_weight))
    return groups


@dataclass
class _Shortlist:
    offered: int
    shapes: tuple[Shape, ...]
    _steels: dict[str | None, Indices] = field(default_factory=dict)

    def in_grade(self, grade: str | None, run: Run) -> Indices:
        if grade not in self._steels:
            positions = [run.steel_list.position(shape, grade) for shape in self.shapes]
            self._steels[grade] = np.array(positions, dtype=np.intp)
        return self._steels[grade]


class _Shortlists:
    """Most groups have the same family and limits, and so share one list."""

    def __init__(self) -> None:
        self._made: dict[tuple[tuple[int, ...], frozenset[ParsedLimits]], _Shortlist] = {}

    def of(self, choices: list[tuple[Shape, ...]], limits: frozenset[ParsedLimits], group: str | None) -> _Shortlist:
        # Members that name one family have the very same tuple, which would be slow to compare.
        distinct = {id(shapes): shapes for shapes in choices}
        key = (tuple(distinct), limits)
        if key not in self._made:
            common = set.intersection(*({shape.name for shape in shapes} for shapes in distinct.values()))
            if not common:
                cause = f"The members of group {group!r} have no shape in common."
                raise InputError.of(cause, "Give them the same family.")
            offered = [shape for shape in choices[0] if shape.name in common]
            admitted = [shape for shape in offered if all(limit.admits(shape) for limit in limits)]
            self._made[key] = _Shortlist(len(common), tuple(admitted))
        return self._made[key]
