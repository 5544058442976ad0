"""What a kind of member adds to the result that every member has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar

from shapecheck.job.member import ColumnLoad


@dataclass(frozen=True, eq=False)
class KindResult:
    IS_ANALYSED: ClassVar[bool] = False
    """Whether its forces and lengths vary along it, and come from an analysis of its own."""

    def to_dict(self) -> dict[str, Any]:
        """Further keys of the member's JSON."""
        return {}


@dataclass(frozen=True, eq=False)
class ColumnResult(KindResult):
    loads: tuple[ColumnLoad, ...]  # as typed
