"""The columns of a force table, by our names for them, whichever program wrote it."""

from __future__ import annotations

import math
from typing import NamedTuple

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.units import SPAN, Kind

COMPONENTS = ("P", "Mx", "My", "Vy", "Vx", "T")
QUANTITIES: dict[str, Kind] = {name: FIELDS[name].kind for name in COMPONENTS} | {"station": SPAN}
ABOUT_THE_OTHER_AXIS = {"Mx": "My", "My": "Mx", "Vy": "Vx", "Vx": "Vy"}
FAR_END = math.inf  # the station of an end force, until the member's length is known


class Plane(NamedTuple):
    """A moment, and the shear that is its slope."""

    moment: str
    shear: str


PLANES = (Plane("Mx", "Vy"), Plane("My", "Vx"))


def folded_header(header: str) -> str:
    """Without its unit, capitals or punctuation: `Shear-Y (kip)` is `sheary`."""
    return fold(split_header(header)[0])


def folded_headers(sheet: Sheet, row: int) -> list[str]:
    return [folded_header(text_of(cell)) for cell in sheet.head()[row]]
