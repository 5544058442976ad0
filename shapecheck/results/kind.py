"""What a kind of member adds to the result that every member has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar


@dataclass(frozen=True, eq=False)
class KindResult:
    JSON_KEY: ClassVar[str | None] = None
    """Under which the member's JSON has `to_dict()`, if at all."""

    IS_ANALYSED: ClassVar[bool] = False
    """Whether its forces and lengths vary along it, and come from an analysis of its own."""

    def to_dict(self) -> dict[str, Any]:
        return {}

    def designation(self, shape: str) -> str:
        """The member's size as a drawing gives it."""
        return shape

    def choices(self) -> dict[str, Any]:
        """What the program chose besides its shape, as a job would give that."""
        return {}
