"""What a sized member must keep to."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from shapecheck.catalog import Shape
from shapecheck.errors import InputError, Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Entry
from shapecheck.results.job import MemberResult
from shapecheck.units import LENGTH, RATIO, System, format_quantity, parse_quantity

_SLACK = 1e-9  # inches: a limit typed in millimetres admits a shape of just that size


@dataclass(frozen=True)
class Limits:
    max_depth: float = math.inf
    min_depth: float = 0
    max_width: float = math.inf
    target_ratio: float = 1

    def admits(self, shape: Shape) -> bool:
        depth, width = overall_size(shape)
        return self.min_depth - _SLACK <= depth <= self.max_depth + _SLACK and width <= self.max_width + _SLACK

    def sentence(self, system: System) -> str:
        sizes = (
            ("depth at least", self.min_depth),
            ("depth at most", self.max_depth),
            ("width at most", self.max_width),
        )
        parts = [f"{words} {_shown(size, system)}" for words, size in sizes if 0 < size < math.inf]
        parts += [f"ratio at most {self.target_ratio:g}"] * (self.target_ratio < 1)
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


def limits_of(entry: Entry, job: GivenJob, problems: Problems) -> Limits:
    """The member's own limits, and the job's for the rest."""
    limits = {}
    for name, default in job.spec.sizing:
        own = (entry.limits or {}).get(name)
        if own is not None or default is not None:
            with problems.catching(job.place("sizing", name) if own is None else entry.place.at(name)):
                limits[name] = parse_limit(name, default if own is None else own, job.spec.units)
    return Limits(**limits)


def held_to_limits(member: MemberResult, entry: Entry, system: System, problems: Problems) -> MemberResult:
    """With a warning for each limit of its own that the member's shape does not keep."""
    broken = []
    for name, typed in (entry.limits or {}).items():
        with problems.catching(entry.place.at(name)):
            limit = parse_limit(name, typed, system)
            if name == "target_ratio":
                if member.ratio and member.ratio > limit * (1 + 1e-12):
                    broken.append(f"The ratio is above the member's target_ratio of {limit:g}.")
            elif member.section and not Limits(**{name: limit}).admits(member.section):
                broken.append(f"{member.shape} is outside the member's {name} of {_shown(limit, system)}.")
    return replace(member, warnings=(*member.warnings, *broken)) if broken else member


def parse_limit(name: str, typed: object, system: System) -> float:
    value = parse_quantity(typed, RATIO if name == "target_ratio" else LENGTH, system)
    if name == "target_ratio" and not 0 < value <= 1:
        raise InputError.of(f"The target ratio is {value:g}.", "Give one above 0 and at most 1, such as 0.9.")
    if value < 0:
        raise InputError.of("The limit is negative.", "Correct it.")
    return value
