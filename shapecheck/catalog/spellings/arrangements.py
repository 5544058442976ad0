"""STAAD.Pro's letters before or after a shape's name, which say how it is cut, paired or plated."""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.catalog.names import LONGEST_NAME, name_key, split_key
from shapecheck.catalog.shape import Shape
from shapecheck.catalog.spellings.listings import listed, named
from shapecheck.catalog.spellings.readings import Meaning
from shapecheck.errors import InputError

_NOT_IN_THE_CATALOG = {
    "D": "two shapes side by side",
    "FR": "two channels toe to toe",
    "SA": "two angles in a star",
    "CM": "a composite beam",
    "TC": "a shape with a top cover plate",
    "BC": "a shape with a bottom cover plate",
    "TB": "a shape with two cover plates",
}
_LETTERS = "|".join(("ST", "RA", "LD", "SD", "T", *_NOT_IN_THE_CATALOG))
# STAAD.Pro's further specifications, from the first of them on, such as SP 0.375.
_EXTRAS = r"(?: (?P<extras>(?:SP|WP|TH|WT|DT|OD|ID|CT|FC|CW|CD|BW|BT|SPACING) ?[0-9.].*))?"
# As in TABLE ST W8X31, and as in L40404 RA.
_LETTERS_FIRST = re.compile(rf"(?:TA(?:BLE|BL|B)? )?(?P<letters>{_LETTERS}) (?P<part>(?:[A-Z]|2L).*?){_EXTRAS}")
_LETTERS_LAST = re.compile(rf"(?P<part>.+?) (?P<letters>{_LETTERS}){_EXTRAS}")
_GAP = re.compile(r"SP(?:ACING)? ?([0-9]+\.?[0-9]*|\.[0-9]+)")
_TEE_OF = {"W": "WT", "M": "MT", "S": "ST"}
_TEE_WEIGHT_ROUNDING = 0.03  # lb/ft; half of an S6X17.25 is called ST3X8.6


class Arrangement(NamedTuple):
    letters: str
    part: str  # the name of the shape that it is made from
    extras: str  # what follows, such as "SP 0.375"


def arrangement_in(name: str) -> Arrangement | None:
    """The parts of `ST W8X31`, `TABLE LD L40404 SP 0.375` or `L40404 RA`."""
    if len(name) > LONGEST_NAME:
        return None
    text = " ".join(name.upper().split())
    match = _LETTERS_FIRST.fullmatch(text) or _LETTERS_LAST.fullmatch(text)
    if match is None:
        return None
    return Arrangement(match["letters"], match["part"], match["extras"] or "")


def arranged(typed: str, arrangement: Arrangement, part: Shape) -> Meaning:
    """The catalog's shape that the arrangement makes of `part`. One that it lacks is an error, never the plain part."""
    letters = arrangement.letters
    if letters in _NOT_IN_THE_CATALOG:
        raise InputError.of(
            f"{typed!r} is STAAD.Pro's name for {_NOT_IN_THE_CATALOG[letters]}, not for a plain {part.name}.",
            "The catalog has no such shape. Describe it as a shape of the job's own, or check it by other means.",
        )
    if letters in ("LD", "SD"):
        return _double_angle(typed, arrangement, part)
    if arrangement.extras:
        raise InputError.of(
            f"In {typed!r}, {arrangement.extras} does not apply to a single shape.",
            f"If the member is a plain {part.name}, write that.",
        )
    if letters == "T":
        return _tee(typed, part)
    if letters == "RA":
        _require_angle(typed, letters, part)
        return Meaning(part.name, "RA is STAAD.Pro's mark of a single angle with its local y and z axes exchanged")
    return Meaning(part.name, "ST is STAAD.Pro's mark of a single shape")


def _tee(typed: str, beam: Shape) -> Meaning:
    sizes = _sizes(beam)
    if beam.type in _TEE_OF and len(sizes) == 2:
        depth, weight = sizes
        for tee in listed(_TEE_OF[beam.type], [depth / 2]):
            if abs(tee.numbers[-1] - weight / 2) < _TEE_WEIGHT_ROUNDING:
                return Meaning(tee.name, f"T is STAAD.Pro's mark of a tee cut from the {beam.name}")
    raise InputError.of(
        f"{typed!r} is STAAD.Pro's name for a tee cut from {beam.label}, and the catalog has no such tee.",
        "List the tees with: shapecheck find --type WT,MT,ST",
    )


def _double_angle(typed: str, arrangement: Arrangement, angle: Shape) -> Meaning:
    _require_angle(typed, arrangement.letters, angle)
    legs = "long" if arrangement.letters == "LD" else "short"
    pairs = _pairs_by_gap(angle, legs)
    if not pairs:
        raise InputError.of(
            f"{typed!r} is STAAD.Pro's name for a pair of {angle.label}, and the catalog has no such pair.",
            "List the pairs with: shapecheck find --type 2L",
        )
    reason = f"{arrangement.letters} is STAAD.Pro's mark of two {angle.name} with their {legs} legs back to back"
    if not arrangement.extras and 0 in pairs:
        return Meaning(pairs[0], f"{reason}; with no SP they are taken to touch")
    if match := _GAP.fullmatch(arrangement.extras):
        gap = float(match[1])
        if gap in pairs:
            return Meaning(pairs[gap], f"{reason}; the gap SP is taken to be in inches")
    raise InputError.of(
        f"The gap of {typed!r} is not one that the catalog has, in inches. STAAD.Pro gives it in the model's unit.",
        f"Write {' or '.join(name for _, name in sorted(pairs.items()))}, whichever has the gap or the next smaller.",
    )


def _pairs_by_gap(angle: Shape, legs: str) -> dict[float, str]:
    """The names of the catalog's pairs of an angle that have their long, or their short, legs back to back."""
    sizes = _sizes(angle)
    suffix = ""
    if angle["d"] != angle["b"]:
        suffix = "LLBB" if legs == "long" else "SLBB"
    pairs = {}
    for pair in listed("2L", sizes[:2]):
        if pair.numbers[:3] == sizes and pair.suffix == suffix:
            gap = sum(pair.numbers[3:])  # the name has no fourth number if the angles touch
            pairs[gap] = pair.name
    return pairs


def _require_angle(typed: str, letters: str, part: Shape) -> None:
    if part.type != "L":
        raise InputError.of(
            f"In {typed!r}, {letters} is STAAD.Pro's mark for angles, and {part.name} is not a single angle.",
            f"If the member is a plain {part.name}, write that.",
        )


def _sizes(shape: Shape) -> tuple[float, ...]:
    """The numbers in the name of one of AISC's shapes. What is made from an import would not have AISC's properties."""
    parts = split_key(name_key(shape.name))
    return parts.numbers if parts and named(*parts) else ()
