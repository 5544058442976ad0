"""A beam's loads, positions and limits in words."""

from __future__ import annotations

from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.mechanics.beams.loading import Height, Load
from shapecheck.sheets.typeset.text import amount
from shapecheck.units import FORCE, LENGTH, LINE_LOAD, LINE_TORQUE, MOMENT, SPAN, Kind, System, format_number

_STAGES = {"wet": "wet", "construction": "in construction only"}


def number(value: float | None, kind: Kind, system: System, digits: int = 3) -> str:
    """A dash for nothing."""
    return format_number(value / kind.size(system), digits) if value else "–"


def position(x: float, system: System) -> str:
    return format_number(x / SPAN.size(system), 4, trim=True)


def limit_words(limit: DeflectionLimit, system: System) -> str:
    parts = []
    if limit.ratio:
        parts.append(f"L/{limit.ratio:g}")
    if limit.absolute:
        parts.append(amount(limit.absolute, LENGTH, system))
    return " and ".join(parts) or "none"


def load_kind(load: Load) -> Kind:
    if load.form == "line":
        return LINE_TORQUE if load.turn else LINE_LOAD
    return MOMENT if load.turn or load.form == "moment" else FORCE


def load_size(load: Load, system: System, digits: int = 4) -> str:
    """Such as `0.5 to 1.2 kip/ft`."""
    kind = load_kind(load)
    if load.form != "line" or load.size == load.size2:
        return amount(load.size, kind, system, digits)
    first = format_number(load.size / kind.size(system), digits, trim=True)
    return f"{first} to {amount(load.size2, kind, system, digits)}"


def how_it_acts(load: Load, system: System) -> str:
    """Whatever sets it apart from a load down the middle of the web."""
    if load.form == "axial":
        return "axial compression" if load.size > 0 else "axial tension"
    words = []
    if load.turn:
        words.append("torque")
    elif load.form == "moment":
        words.append("clockwise")
    if load.across:
        words.append("vertical" if load.down else "along x")
    if load.ex is None:
        words.append("at the shear center")
    elif load.ex:
        words.append(f"ex = {amount(load.ex, LENGTH, system)}")
    if load.ey and load.across:
        words.append(f"ey = {amount(load.ey, LENGTH, system)}")
    if load.height and not (load.across and load.height == load.ey):
        words.append(height_in_words(load.height, system))
    if load.stage in _STAGES:
        words.append(_STAGES[load.stage])
    if load.bearing_length is not None:
        words.append(f"bearing {amount(load.bearing_length, LENGTH, system)}")
    return ", ".join(words)


def height_in_words(height: Height, system: System) -> str:
    if isinstance(height, str):
        return f"on the {height}"
    if not height:
        return "at the shear center"
    return f"{amount(abs(height), LENGTH, system)} {'above' if height > 0 else 'below'} the shear center"


def load_in_words(load: Load, length: float, system: System) -> str:
    """Such as `D 0.5 kip/ft from 0 to 12 ft (ex = 2 in)`."""
    words = [load.case, load_size(load, system, 3)]
    if load.form in ("point", "moment"):
        words.append(f"at {amount(load.x1, SPAN, system)}")
    elif load.form == "line" and (load.x1, load.x2) != (0, length):
        words.append(f"from {position(load.x1, system)} to {amount(load.x2, SPAN, system)}")
    if how := how_it_acts(load, system):
        words.append(f"({how})")
    return " ".join(words)
