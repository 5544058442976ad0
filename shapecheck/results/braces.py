"""What a member asks of the braces that it relies on."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from shapecheck.calc import Working
from shapecheck.results.check import Quantity
from shapecheck.units import System


@dataclass(frozen=True)
class BraceDemand:
    """The most that any brace of one sort must provide. It has no figures where the Specification has no rule."""

    title: str
    strength: Quantity | None = None
    stiffness: Quantity | None = None
    workings: tuple[Working, ...] = ()  # the strength and the stiffness may peak at different braces
    remark: str = ""

    def to_dict(self, system: System) -> dict[str, Any]:
        document: dict[str, Any] = {"brace": self.title, "remark": self.remark or None}
        for name, quantity in (("strength", self.strength), ("stiffness", self.stiffness)):
            document[name] = None if quantity is None else quantity.consistent(system)
            document[f"{name}_unit"] = None if quantity is None else quantity.kind.dim.label(system)
        return document
