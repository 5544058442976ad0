"""The protocol of a kind of member.

A kind turns what the job says of its members into rows, which the engine checks as it does any others. The runner
calls these methods in the order in which they stand. A kind overrides only those that it needs.

For a package's working the kind is made afresh, and `collect_rows` is not called again. So `derivations`, `finish`,
`origins` and `braces` may rely only on what `__init__` and `analyse` have found.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar, Protocol

from shapecheck.calc import Derivation
from shapecheck.engine.rating import Ratings, rate_rows
from shapecheck.engine.run import Run
from shapecheck.errors import InputError, Place
from shapecheck.fields import Origin
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Indices, Rows
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members import braces
from shapecheck.members.reactions import Carried, SupportReactions
from shapecheck.results.braces import BraceDemand
from shapecheck.results.hinge import Hinge
from shapecheck.results.member import MemberResult

Hinges = Iterable[tuple[int, Hinge]]


class Loading(Protocol):
    """A member's loads by case, once they have been read."""

    @property
    def place(self) -> Place: ...
    @property
    def loads(self) -> Sequence[Load]: ...
    @property
    def carried(self) -> Sequence[Carried]: ...


class MemberKind(ABC):
    """All of one job's members of one kind. A member is known by its index in the roster."""

    TAKES_LOADS: ClassVar[bool] = True
    """Whether its forces are worked out from loads. If not, a big job's rows go straight to the engine."""

    RATES_ITS_ROWS: ClassVar[bool] = True
    """Whether `rate` needs `rows`. If not, sizing spares it `collect_rows` until the shapes are chosen."""

    @staticmethod
    @abstractmethod
    def includes(entry: Entry) -> bool:
        """Whether the member is of this kind."""

    def __init__(self, run: Run, members: Sequence[int], given: Rows) -> None:
        """Reads the members, and adds any faults to the run's problems. `given` are their rows as the job has them."""
        self.run = run
        self.members = members
        self.given = given
        self.rows = given  # those to be checked

    # Down the load path. In sizing this is done again whenever a shape has changed.

    @property
    def loadings(self) -> Mapping[int, Loading]:
        """Of the members that have no fault. Only those are analysed."""
        return {}

    def require_support(self, index: int, carried: Carried) -> None:
        """Raises an InputError if the member has no such support as `carried` names."""
        raise InputError.of(f"{carried.source} hands down no reaction.", "Give the force as a load of its own.")

    def analyse(self, index: int, carried: Sequence[SupportReactions]) -> None:  # noqa: B027
        """In the steel that the member now has, with the reaction for each of its loading's `carried`."""

    def reactions(self, index: int, support: int | None) -> SupportReactions | None:
        """What it hands to the member below; None if it could not be analysed."""
        return None

    def collect_rows(self) -> None:  # noqa: B027
        """Sets `rows`, once all of its members have been analysed."""

    def rate(self, member: Indices, steel: Indices) -> Ratings:
        """For sizing: how each member would do in the steel beside it."""
        return rate_rows(self.run, self.rows, member, steel)

    def rate_slowly(self, member: Indices, steel: Indices) -> Ratings:
        """Likewise, by any checks that are too slow for every shape. Sizing asks only of those that could win."""
        return Ratings.blank(len(member))

    # While and after the engine checks the rows.

    def derivations(self, index: int, check: str, row: Mapping[str, float]) -> Iterable[Derivation]:
        """How the values of the row that governs a check were found, for its working."""
        return ()

    def finish(self, index: int, member: MemberResult, *, worked: bool) -> MemberResult:
        """With the checks and notes that its rows do not give; and, if `worked`, all that its sheet shows."""
        return member

    def origins(self, index: int, of_rows: Mapping[str, Origin]) -> Mapping[str, Origin]:
        """Where its values came from, given what its rows and the job say of that."""
        return of_rows

    def braces(self, index: int, member: MemberResult, rows: Rows) -> Iterable[BraceDemand]:
        """For its sheet: what it asks of the braces that it relies on. `rows` are those that were checked."""
        return () if member.section is None else braces.of_rows(rows, member.section, self.run.evaluator.basis)

    def hinges(self, passing: Mapping[int, float]) -> Hinges:
        """Those that its rows cannot show, since the analysis changes. `passing` has the ratios of those that pass."""
        return ()

    def advice(self, members: Mapping[int, MemberResult]) -> Iterable[tuple[int, str]]:
        """Warnings that take another run to find, once the members have their verdicts."""
        return ()
