"""The two parts of a header such as `Span (ft)`: its name and its unit."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.readers.tables.headers import split_header
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import Dim, parse_unit


class HeaderUnit(NamedTuple):
    text: str
    size: float  # in kips and inches
    dim: Dim


def name_in(header: str) -> str:
    name, _ = split_header(header)
    return name


def units_of(table: SheetTable, index: int) -> list[HeaderUnit]:
    """The known units that a column states, in its header or under it."""
    return [HeaderUnit(text, *parsed) for text in table.stated_units(index) if (parsed := parse_unit(text))]
