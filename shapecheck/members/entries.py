"""Parsing the quantities of one beam or column, keeping every problem with its place."""

from __future__ import annotations

import math
import re
from bisect import bisect, insort
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Literal

from shapecheck.codes.asce7.cases import KINDS, kind_called, kind_of
from shapecheck.errors import InputError, Place, Problems
from shapecheck.units import LENGTH, RATIO, SPAN, Kind, System, format_quantity, parse_quantity

Typed = float | str
Sign = Literal["any", "not negative", "positive"]
_SHARES = {"midspan": (1 / 2,), "thirds": (1 / 3, 2 / 3), "quarters": (1 / 4, 1 / 2, 3 / 4)}
_PITCH = re.compile(r"([-+]?[0-9./]+)\s*(?::|in|on)\s*([0-9.]+)")
_LEAST_BARE_ECCENTRICITY = 2 / 25.4  # inches
_LARGEST = 1e9  # in kips and inches; far beyond any structure, and safe from overflow


class Entries:
    """Each method gives None for a value that is absent or at fault; a fault is kept in `problems`."""

    def __init__(self, units: System, problems: Problems, place: Place) -> None:
        self.units = units
        self.problems = problems
        self.place = place
        self.faults = 0
        self.nodes: Sequence[float] = ()
        self._known: list[float] = []

    def fault(self, field: str, cause: str, mend: str) -> None:
        self.faults += 1
        self.problems.add(cause, mend, self.place.at(field))

    def show(self, value: float, kind: Kind = SPAN) -> str:
        return format_quantity(value, kind, self.units, 5, trim=True)

    def quantity(self, field: str, typed: Typed | None, kind: Kind, sign: Sign = "any") -> float | None:
        if typed is None:
            return None
        try:
            value = parse_quantity(typed, kind, self.units)
        except InputError as error:
            self.fault(field, error.problems[0].cause, error.problems[0].mend)
            return None
        if abs(value) > _LARGEST:
            self.fault(field, f"{typed!r} is too large.", "Check the number and its unit.")
        elif (sign == "positive" and value <= 0) or (sign == "not negative" and value < 0):
            self.fault(field, f"{typed!r} is {'negative' if value else 'zero'}.", "Give a positive value.")
        else:
            return value
        return None

    def eccentricity(self, field: str, typed: Typed | None) -> float | None:
        """Positions along a beam are in metres, so a bare eccentricity in SI is easily typed in them too."""
        value = self.quantity(field, typed, LENGTH)
        is_bare = not re.search(r"[a-z\"'″]", str(typed), re.IGNORECASE)
        if value and is_bare and self.units == "si" and abs(value) < _LEAST_BARE_ECCENTRICITY:
            self.fault(field, f"A bare number is in mm, and {typed} mm is next to nothing.", 'Give its unit: "0.2 m".')
            return None
        return value

    def degrees(self, field: str, typed: Typed | None) -> float | None:
        """In radians, from degrees, `0.02 rad` or a pitch such as `4:12`."""
        if isinstance(typed, str):
            typed = typed.strip().lower()
            if pitch := _PITCH.fullmatch(typed):
                rise = self.quantity(field, pitch[1], RATIO)
                run = self.quantity(field, pitch[2], RATIO, "positive")
                return None if rise is None or run is None else math.atan2(rise, run)
            if typed.endswith("rad"):
                return self.quantity(field, typed.removesuffix("rad"), RATIO)
            if "/" in typed:
                self.fault(
                    field, f"{typed!r} could be a pitch or degrees.", 'Write a pitch as "4:12", or give degrees.'
                )
                return None
            typed = re.sub(r"\s*(°|deg|degrees?)$", "", typed)
        value = self.quantity(field, typed, RATIO)
        return None if value is None else math.radians(value)

    def case(self, field: str, typed: str | None, own: Collection[str]) -> str | None:
        """A load case of ASCE 7, or one that the job's `own` combinations name."""
        name = (typed or "").strip()
        if name in own or kind_of(name):
            return name
        if kind := kind_called(name):
            return kind
        cause = f"The load case {name[:40]!r} is not known." if name else "The load has no case."
        known = ", ".join(dict.fromkeys([*KINDS, *own]))
        self.fault(field, cause, f"Use one of: {known}. Alternatives of wind or earthquake are W1, W_up, Ex and so on.")
        return None

    def measure_along(self, nodes: Sequence[float]) -> None:
        """Positions are read along a beam with these ends of spans."""
        self.nodes = nodes
        self._known = list(nodes)

    def positions(self, field: str, typed: Sequence[Typed] | None) -> list[float]:
        found: list[float] = []
        for each in typed or ():
            if isinstance(each, str) and (shares := _SHARES.get(each.strip().lower())):
                found += [self._snap(a + share * (b - a)) for a, b in pairwise(self.nodes) for share in shares]
            elif (x := self.position(field, each)) is not None:
                found.append(x)
        return found

    def position(self, field: str, typed: Typed | None) -> float | None:
        x = self.quantity(field, typed, SPAN)
        if x is None or not self.nodes:
            return None
        if not -1e-6 <= x / self.nodes[-1] <= 1 + 1e-6:
            cause = f"{self.show(x)} is off the beam, which runs from 0 to {self.show(self.nodes[-1])}."
            self.fault(field, cause, "Measure positions from the beam's left end.")
            return None
        return self._snap(x)

    def _snap(self, x: float) -> float:
        """Positions that differ only by rounding become one."""
        after = bisect(self._known, x)
        for known in self._known[max(after - 1, 0) : after + 1]:
            if abs(known - x) <= 2e-6 * self.nodes[-1]:
                return known
        insort(self._known, x)
        return x
