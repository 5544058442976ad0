"""What a kind of member adds to the sheet that every member has, and to the design basis."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.sheets.typeset.blocks import Block
from shapecheck.units import System


class KindSheet:
    """A kind overrides only what it needs. Each member comes with its working."""

    def inputs(self, member: MemberResult, system: System) -> Iterable[Block]:
        """Under the table of inputs."""
        return ()

    def analysis(self, member: MemberResult, system: System, *, in_full: bool) -> Iterable[Block]:
        """After the results and the assumptions, and before the working."""
        return ()

    def basis(self, result: Result, members: Sequence[MemberResult]) -> Iterable[Block]:
        """Under the design basis's loads, for all of the job's members of the kind. These have no working."""
        return ()
