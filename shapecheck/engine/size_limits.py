"""What a sized member must keep to."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from shapecheck.catalog import Shape
from shapecheck.engine.run import Run
from shapecheck.errors import InputError
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import SizeLimits
from shapecheck.job.roster import Entry
from shapecheck.results.check import AT_MOST
from shapecheck.results.member import MemberResult
from shapecheck.units import LENGTH, WEIGHT, System, format_quantity, parse_quantity

_USUAL_STUD_WEIGHT = 0.01  # kips: the rule of thumb that a stud costs as much as 10 lb of steel
_SLACK = 1e-9  # inches: a limit typed in millimetres admits a shape of just that size


@dataclass(frozen=True)
class ParsedLimits:
    max_depth: float = math.inf
    min_depth: float = 0
    max_width: float = math.inf
    target_ratio: float = 1

    def admits(self, shape: Shape) -> bool:
        depth, width = overall_size(shape)
        return self.min_depth - _SLACK <= depth <= self.max_depth + _SLACK and width <= self.max_width + _SLACK

    def sentence(self, system: System) -> str:
        sizes = {"depth at least": self.min_depth, "depth at most": self.max_depth, "width at most": self.max_width}
        parts = [f"{words} {_shown(size, system)}" for words, size in sizes.items() if 0 < size < math.inf]
        if self.target_ratio < 1:
            parts.append(f"ratio at most {self.target_ratio:g}")
        return f"Limits: {', '.join(parts)}." if parts else ""


def _shown(size: float, system: System) -> str:
    return format_quantity(size, LENGTH, system, 4, trim=True)


def overall_size(shape: Shape) -> tuple[float, float]:
    """The true depth and width, not the nominal ones."""
    if shape.is_round:
        return shape.outside_diameter, shape.outside_diameter
    if shape.type == "2L":
        return shape["d"], 2 * shape["b"] + shape.properties.get("gap", 0)
    depth, width = {"HSS": ("Ht", "B"), "L": ("b", "d")}.get(shape.type, ("d", "bf"))
    return shape.properties.get(depth, math.inf), shape.properties.get(width, math.inf)


def limits_of(entry: Entry, run: Run) -> ParsedLimits:
    """The member's own limits, and the job's for the rest."""
    of_member = entry.limits or {}
    typed = {**run.job.spec.sizing.typed_limits(), **of_member}
    limits = {}
    for name in filter(typed.__contains__, SizeLimits.model_fields):
        place = entry.place.at(name) if name in of_member else run.job.place("sizing", name)
        with run.problems.catching(place):
            limits[name] = parse_limit(name, typed[name], run.units)
    return ParsedLimits(**limits)


def target_of(run: Run, index: int) -> float:
    """The ratio that a member's studs and plates are designed to."""
    return limits_of(run.roster.entries[index], run).target_ratio


def stud_weight_of(run: Run) -> float:
    typed = run.job.spec.sizing.stud_weight
    if typed is not None:
        with run.problems.catching(run.job.place("sizing", "stud_weight")):
            weight = parse_quantity(typed, WEIGHT, run.units)
            if weight < 0:
                raise InputError.of("The weight is negative.", "Correct it.")
            return weight
    return _USUAL_STUD_WEIGHT


def held_to_limits(member: MemberResult, entry: Entry, run: Run) -> MemberResult:
    """With a warning for each limit of its own that the member's shape does not keep."""
    warnings = []
    for name, typed in (entry.limits or {}).items():
        with run.problems.catching(entry.place.at(name)):
            limit = parse_limit(name, typed, run.units)
            if name == "target_ratio":
                if member.ratio and member.ratio > limit * AT_MOST:
                    warnings.append(f"The ratio is above the member's target_ratio of {limit:g}.")
            elif member.section and not ParsedLimits(**{name: limit}).admits(member.section):
                warnings.append(f"{member.shape} is outside the member's {name} of {_shown(limit, run.units)}.")
    return replace(member, warnings=(*member.warnings, *warnings)) if warnings else member


def parse_limit(name: str, typed: object, system: System) -> float:
    value = parse_quantity(typed, fields_of(SizeLimits)[name].kind, system)
    if name == "target_ratio" and not 0 < value <= 1:
        raise InputError.of(f"The target ratio is {value:g}.", "Give one above 0 and at most 1, such as 0.9.")
    if value < 0:
        raise InputError.of("The limit is negative.", "Correct it.")
    return value
