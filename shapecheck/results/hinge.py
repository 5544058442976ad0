"""An assumption without which a member would fail."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from shapecheck.fields import Assumption
from shapecheck.units import format_ratio


class Hinge(NamedTuple):
    assumption: Assumption
    ratio: float | None  # with the adverse value; None if it then breaks a limit that has no ratio

    @classmethod
    def of(cls, assumption: Assumption, ratio: float) -> Hinge:
        return cls(assumption, ratio if math.isfinite(ratio) else None)

    @property
    def field(self) -> str:
        return self.assumption.field

    @property
    def assumed(self) -> str:
        return self.assumption.assumed

    @property
    def adverse(self) -> str:
        return self.assumption.adverse

    @property
    def severity(self) -> float:
        return math.inf if self.ratio is None else self.ratio

    @property
    def shown_ratio(self) -> str:
        return "fails" if self.ratio is None else format_ratio(self.ratio)

    @property
    def outcome(self) -> str:
        """Such as `1.17 in A36`."""
        result = "it fails" if self.ratio is None else self.shown_ratio
        return f"{result} {self.assumption.as_adverse}"

    def to_dict(self) -> dict[str, Any]:
        return {"field": self.field, "assumed": self.assumed, "adverse": self.adverse, "ratio": self.ratio}
