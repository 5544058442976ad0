"""A job's members, each with its kind, and the path by which loads go down through them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter

import numpy as np

from shapecheck.calc import Derivation
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.errors import InputError, suggest
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.kind import Loading, MemberKind
from shapecheck.members.kinds import KINDS, kind_for
from shapecheck.members.plates.bases import rate_base_plates
from shapecheck.members.reactions import Carried

_MOST_SUGGESTED = 500


class Framing:
    """`given` are the members' rows as the job has them. A member with a fault is left out, with all that it loads."""

    def __init__(self, run: Run, given: Rows) -> None:
        self._run = run
        members: dict[type[MemberKind], list[int]] = defaultdict(list)
        for index, entry in enumerate(run.roster.entries):
            members[kind_for(entry)].append(index)
        self.kinds = [
            kind(run, members[kind], given[np.isin(given.member, members[kind])]) for kind in KINDS if members[kind]
        ]
        self.kind_of = {index: kind for kind in self.kinds for index in kind.members}
        self.loadings = {index: loading for kind in self.kinds for index, loading in kind.loadings.items()}
        self._above = self._members_above()
        self._top_down = self._in_order()

    @property
    def carries_down(self) -> bool:
        """Whether one member's shape changes another's forces."""
        return any(loading.carried for loading in self.loadings.values())

    def analyse(self, members: Iterable[int] | None = None) -> None:
        """In the steel that each now has: these members and all that load them, or else every one."""
        wanted = self._above.keys() if members is None else self._with_all_above(members)
        for index in self._top_down:
            if index in wanted:
                with self._run.problems.catching(self.loadings[index].place):
                    self._analyse(index, self.loadings[index])

    def collect_rows(self, *, for_rating: bool = False) -> None:
        for kind in self.kinds:
            if kind.RATES_ITS_ROWS or not for_rating:
                kind.collect_rows()

    def rate(self, member: Indices, steel: Indices, *, slowly: bool = False) -> Ratings:
        """How each member would do in the steel beside it: by its quick checks, or by the rest."""
        ratings = Ratings.blank(len(member))
        for kind in self.kinds:
            if (trials := np.isin(member, kind.members)).any():
                rate = kind.rate_slowly if slowly else kind.rate
                of_kind = rate(member[trials], steel[trials])
                if not slowly:
                    rate_base_plates(self._run, kind.rows, member[trials], steel[trials], of_kind)
                ratings.put(trials, of_kind)
        return ratings

    def derivations(self, index: int, check: str, row: Mapping[str, float]) -> Iterable[Derivation]:
        return self.kind_of[index].derivations(index, check, row)

    def _analyse(self, index: int, loading: Loading) -> None:
        reactions = []
        for source, carried in zip(self._above[index], loading.carried, strict=True):
            at_support = self.kind_of[source].reactions(source, carried.support)
            if at_support is None:
                return
            reactions.append(at_support)
        self.kind_of[index].analyse(index, reactions)

    def _with_all_above(self, members: Iterable[int]) -> set[int]:
        wanted = set(members)
        for index in reversed(self._top_down):
            if index in wanted:
                wanted.update(self._above[index])
        return wanted

    def _members_above(self) -> dict[int, list[int]]:
        """By member, the source of each reaction that it carries."""
        above = {}
        for index, loading in self.loadings.items():
            sources = [self._source_of(carried) for carried in loading.carried]
            if None not in sources:
                above[index] = [source for source in sources if source is not None]
        return above

    def _source_of(self, carried: Carried) -> int | None:
        """The member that the reaction comes from, if it has such a support."""
        index = self._run.roster.index.get(carried.source)
        if index is None or not self.kind_of[index].TAKES_LOADS:
            if carried.source not in self._run.job.damaged:
                self._refuse_source(carried, exists=index is not None)
            return None
        try:
            self.kind_of[index].require_support(index, carried)
        except InputError:
            with self._run.problems.catching(carried.place_of("support")):
                raise
            return None
        return index

    def _refuse_source(self, carried: Carried, *, exists: bool) -> None:
        name = carried.source
        entries = self._run.roster.entries
        known = [entry.id for index, entry in enumerate(entries) if self.kind_of[index].TAKES_LOADS]
        cause = f"{name} has no loads by case to hand down." if exists else f"There is no beam {name[:60]!r}."
        self._run.problems.add(cause, suggest(name, known[:_MOST_SUGGESTED]), carried.place_of("from"))

    def _in_order(self) -> list[int]:
        """Each member after all that it carries. One is dropped from any circle."""
        while True:
            try:
                return [index for index in TopologicalSorter(self._above).static_order() if index in self._above]
            except CycleError as error:
                circle: list[int] = error.args[1]
                names = " loads ".join(self._run.roster.entries[index].id for index in circle)
                place = self.loadings[circle[0]].place.at("loads")
                self._run.problems.add(f"The reactions go in a circle: {names}.", "Remove one of these loads.", place)
                del self._above[circle[0]]
