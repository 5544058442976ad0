"""Parsing the quantities of one member, keeping every problem with its place."""

from __future__ import annotations

import math
import re
from collections.abc import Collection
from typing import Literal

from shapecheck.codes.asce7.cases import CASE_KINDS, kind_called, kind_of
from shapecheck.errors import InputError, Place, Problems
from shapecheck.units import LENGTH, RATIO, SPAN, Kind, System, format_quantity, parse_quantity

Typed = float | str
Sign = Literal["any", "not negative", "positive"]

_PITCH = re.compile(r"([-+]?[0-9./]+)\s*(?::|in|on)\s*([0-9.]+)")  # 4:12, 1/4 in 12
_HAS_A_UNIT = re.compile(r"[a-z\"'″]", re.IGNORECASE)
_LEAST_BARE_ECCENTRICITY = 2 / 25.4  # inches
_LARGEST = 1e9  # in kips and inches; far beyond any structure, and safe from overflow


def is_word(typed: Typed | None, *words: str) -> bool:
    return isinstance(typed, str) and typed.strip().lower() in words


class ValueReader:
    """Each method gives None for a value that is absent or at fault; a fault is kept in `problems`."""

    def __init__(self, units: System, problems: Problems, place: Place) -> None:
        self.units = units
        self.place = place
        self.faults = 0
        self._problems = problems

    def fault(self, field: str, cause: str, mend: str) -> None:
        self.faults += 1
        self._problems.add(cause, mend, self.place.at(field))

    def fault_from(self, field: str, error: InputError) -> None:
        self.fault(field, error.problems[0].cause, error.problems[0].mend)

    def show(self, value: float, kind: Kind = SPAN) -> str:
        return format_quantity(value, kind, self.units, 5, trim=True)

    def quantity(self, field: str, typed: Typed | None, kind: Kind, sign: Sign = "any") -> float | None:
        if typed is None:
            return None
        try:
            value = parse_quantity(typed, kind, self.units)
        except InputError as error:
            self.fault_from(field, error)
            return None
        if abs(value) > _LARGEST:
            self.fault(field, f"{typed!r} is too large.", "Check the number and its unit.")
            return None
        if (sign == "positive" and value <= 0) or (sign == "not negative" and value < 0):
            self.fault(field, f"{typed!r} is {'negative' if value else 'zero'}.", "Give a positive value.")
            return None
        return value

    def eccentricity(self, field: str, typed: Typed | None) -> float | None:
        """Positions along a beam are in metres, so a bare eccentricity in SI is easily typed in them too."""
        value = self.quantity(field, typed, LENGTH)
        is_in_bare_mm = self.units == "si" and not _HAS_A_UNIT.search(str(typed))
        if value and is_in_bare_mm and abs(value) < _LEAST_BARE_ECCENTRICITY:
            self.fault(field, f"A bare number is in mm, and {typed} mm is next to nothing.", 'Give its unit: "0.2 m".')
            return None
        return value

    def angle(self, field: str, typed: Typed | None) -> float | None:
        """In radians, from degrees, `0.02 rad` or a pitch such as `4:12`."""
        if not isinstance(typed, str):
            return self._from_degrees(field, typed)
        text = typed.strip().lower()
        if pitch := _PITCH.fullmatch(text):
            rise = self.quantity(field, pitch[1], RATIO)
            run = self.quantity(field, pitch[2], RATIO, "positive")
            return None if rise is None or run is None else math.atan2(rise, run)
        if text.endswith("rad"):
            return self.quantity(field, text.removesuffix("rad"), RATIO)
        if "/" in text:
            self.fault(field, f"{text!r} could be a pitch or degrees.", 'Write a pitch as "4:12", or give degrees.')
            return None
        return self._from_degrees(field, re.sub(r"\s*(°|deg|degrees?)$", "", text))

    def _from_degrees(self, field: str, typed: Typed | None) -> float | None:
        degrees = self.quantity(field, typed, RATIO)
        return None if degrees is None else math.radians(degrees)

    def case(self, field: str, typed: str | None, own_cases: Collection[str]) -> str | None:
        """A load case of ASCE 7, or one that the job's own combinations name."""
        name = (typed or "").strip()
        if name in own_cases or kind_of(name):
            return name
        if kind := kind_called(name):
            return kind
        cause = f"The load case {name[:40]!r} is not known." if name else "The load has no case."
        known = ", ".join(dict.fromkeys([*CASE_KINDS, *own_cases]))
        self.fault(field, cause, f"Use one of: {known}. Alternatives of wind or earthquake are W1, W_up, Ex and so on.")
        return None
