"""The result of one check. Numbers are held in kips and inches, and converted on the way out."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, overload

from shapecheck.calc import Mask, Values, Working
from shapecheck.units import RATIO, SPAN, Kind, System, format_number

AT_MOST = 1 + 1e-12
"""The allowance is for floating-point noise alone, so that a demand equal to the strength passes."""

_MOST_FIGURES = 8


@overload
def passes(ratio: float) -> bool: ...
@overload
def passes(ratio: Values) -> Mask: ...
def passes(ratio: float | Values) -> bool | Mask:
    return ratio <= AT_MOST


@dataclass(frozen=True)
class Quantity:
    value: float
    kind: Kind

    def consistent(self, system: System) -> float:
        return self.value * self.kind.dim.scale(system)


@dataclass(frozen=True, slots=True)
class CheckResult:
    """One check, in the combination that governs it. An interaction has its sum as `required` and 1 as `available`."""

    name: str
    title: str
    required: float
    available: float
    ratio: float
    kind: Kind
    equation: str | None
    limit_state: str | None = None
    combo: str | None = None
    station: float | None = None
    inputs: Mapping[str, float] = field(default_factory=dict)  # the member fields of the governing row
    extras: Mapping[str, Quantity] = field(default_factory=dict)  # further JSON keys, such as `bimoment`
    working: Working | None = None

    @property
    def passes(self) -> bool:
        return passes(self.ratio)

    def strengths(self, system: System, digits: int = 4) -> tuple[str, str]:
        """Required and available as people read them, with more figures if a failure would not show."""
        if self.name == "twist":
            size = math.radians(1)
            unit = "°"
        elif self.kind == RATIO:
            return "", ""  # an interaction has only its ratio
        else:
            size = self.kind.size(system)
            unit = f" {self.kind.label(system)}"
        for figures in range(digits, _MOST_FIGURES + 1):
            required = format_number(self.required / size, figures) + unit
            available = format_number(self.available / size, figures) + unit
            if self.passes or required != available:
                break
        return required, available

    def to_dict(self, system: System, *, steps: bool = True) -> dict[str, Any]:
        scale = self.kind.dim.scale(system)
        document: dict[str, Any] = {
            "required": self.required * scale,
            "available": self.available * scale,
            "ratio": self.ratio,
            "unit": self.kind.dim.label(system),
            "equation": self.equation,
            "limit_state": self.limit_state,
            "combo": self.combo,
            "station": None if self.station is None else self.station * SPAN.dim.scale(system),
        }
        document |= {name: quantity.consistent(system) for name, quantity in self.extras.items()}
        if steps and self.working is not None:
            document["steps"] = [step.to_dict() for step in self.working.steps if step.value is not None]
            document["not_applicable"] = [step.note for step in self.working.steps if step.value is None]
        return document


@dataclass(frozen=True)
class StrengthCurve:
    """A check's available strength against one of the member's lengths."""

    check: CheckResult
    field: str
    length: float  # the member's own
    lengths: Values
    strengths: Values
