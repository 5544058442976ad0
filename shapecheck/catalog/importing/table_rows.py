"""One row of a table of shapes, read into a validated shape under AISC's names and conventions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from shapecheck.catalog.consistency import faults
from shapecheck.catalog.derive import DESIGN_WALL, complete, dimensions_needed, double_angle_extras
from shapecheck.catalog.families import family, parse_family
from shapecheck.catalog.importing.cells import Cell, CellTable, is_zero, text_at
from shapecheck.catalog.importing.figures import RowFigures
from shapecheck.catalog.importing.header import TEXT_COLUMNS, Header
from shapecheck.catalog.importing.series import TYPE_OF_SERIES, series_of_row
from shapecheck.catalog.lookup import GRADE_ADVICE
from shapecheck.catalog.names import name_key
from shapecheck.catalog.outlines import outline_properties
from shapecheck.catalog.properties import GROUPS_UNUSED_BY_CHECKS, PROPERTIES, TUBES
from shapecheck.catalog.shape import Shape, checked_units
from shapecheck.errors import InputError, Place
from shapecheck.units import System

LONGEST_IMPORTED_NAME = 60
_REDUCED_WALL_NOTE = "The design wall is taken as 0.93 of the nominal one (Section B4.2)."
_FULL_WALL_NOTE = (
    "The table's properties are for the full wall. Section B4.2 allows that only for A1085 and A1065 tubes."
)


@dataclass
class RowReader:
    table: CellTable
    header: Header
    source: str
    units: System | None  # of numbers that state none
    default_type: str | None
    angles: Mapping[str, Mapping[str, float]]  # single angles by key, for what a double angle's row lacks

    def text(self, cells: Sequence[Cell], name: str) -> str:
        """What a row has in the column of that name. Empty if it has nothing, or there is no such column."""
        column = self.header.columns.get(name)
        return text_at(cells, column.position) if column else ""

    def other_names(self, cells: Sequence[Cell]) -> list[str]:
        """The row's further names, which are to find its shape too."""
        texts = self._other_texts(cells)
        if self.header.is_aisc:
            return [text for text in texts if text]
        return [text for text in texts if _can_be_a_second_name(text)]

    def _other_texts(self, cells: Sequence[Cell]) -> list[str]:
        return [text_at(cells, column.position) for column in self.header.other_names]

    def shape(self, cells: Sequence[Cell]) -> Shape:
        name = self._name(cells, "name")
        series = series_of_row([name, *self._other_texts(cells)], self.text(cells, "type"), self.default_type)
        shape_type = TYPE_OF_SERIES[series]
        notes = []
        if not self.header.is_aisc:
            notes.append(f"{name} is imported. AISC's {GRADE_ADVICE}: give its grade, or Fy and Fu.")

        figures = self._figures(cells)
        if self.header.is_ciscs:
            figures.follow_cisc(shape_type)
        given = figures.under_aisc_names(series)
        if shape_type == "2L":
            _put_named_legs_back_to_back(name, given)
            given = double_angle_extras(name, self.angles) | given
        figures.require_dimensions(series, given)
        if shape_type in TUBES and "tdes" not in given:
            given["tdes"] = _design_wall(given)
            notes.append(_FULL_WALL_NOTE if given["tdes"] != DESIGN_WALL * given["tnom"] else _REDUCED_WALL_NOTE)
        figures.require_sound(shape_type, given)

        completed = complete(shape_type, _applicable(shape_type, given))
        metric_name = self._name(cells, "metric_name") if self.text(cells, "metric_name") else None
        return Shape(name, shape_type, metric_name, self.source, completed.properties, (*notes, *completed.notes))

    def _figures(self, cells: Sequence[Cell]) -> RowFigures:
        row_units = self.text(cells, "units")
        units = checked_units(row_units.lower()) if row_units else self.units
        filled = {
            name: column
            for name, column in self.header.columns.items()
            if name not in TEXT_COLUMNS and self._is_given(cells, name)
        }
        return RowFigures(cells, filled, units, self.table, self.header.row)

    def _name(self, cells: Sequence[Cell], column: str) -> str:
        name = self.text(cells, column)
        place = Place(field=self.header.columns[column].title)
        if not name:
            raise InputError.of("The row has no name.", "Give it one, or delete the row.", place)
        if not _can_be_a_name(name):
            mend = f"Use up to {LONGEST_IMPORTED_NAME} letters, digits and signs, such as IPE300."
            raise InputError.of(f"{name[:LONGEST_IMPORTED_NAME]!r} cannot be a shape's name.", mend, place)
        return name

    def _is_given(self, cells: Sequence[Cell], name: str) -> bool:
        text = self.text(cells, name)
        # Some exports of AISC's database have zeros for its dashes.
        is_blank = self.header.is_aisc and is_zero(text) and name != "gap"
        return bool(text) and not is_blank


def _can_be_a_second_name(text: str) -> bool:
    """Not a series, a family or a bare number, which a job could mean otherwise."""
    if not _can_be_a_name(text) or _is_family(text):
        return False
    return any(map(str.isdigit, text)) and any(map(str.isalpha, name_key(text)))


def _is_family(text: str) -> bool:
    parsed = parse_family(text)
    if parsed is None:
        return False
    sizes_in_a_family = 2 if parsed.type in ("HSS", "L", "2L") else 1
    return len(parsed.sizes) <= sizes_in_a_family and bool(family(text))


def _can_be_a_name(text: str) -> bool:
    is_plain = len(text) <= LONGEST_IMPORTED_NAME and text.isprintable() and not text.startswith(("#", "="))
    return is_plain and any(map(str.isalnum, name_key(text)))


def _put_named_legs_back_to_back(name: str, given: dict[str, float]) -> None:
    """Before version 15, AISC's database has the short leg under d whichever legs are together."""
    if name_key(name).endswith("LLBB") and {"d", "b"} <= given.keys() and given["d"] < given["b"]:
        given["d"], given["b"] = given["b"], given["d"]


def _design_wall(given: Mapping[str, float]) -> float:
    """A table with one wall gives the nominal one. Its area shows whether its properties are for all of it."""
    full = given["tnom"]
    reduced = DESIGN_WALL * full
    sizes = {name: given[name] for name in ("OD", "Ht", "B") if name in given}
    if "A" not in given or faults("HSS", sizes | {"tdes": reduced}):
        return reduced

    def area_error(wall: float) -> float:
        return abs(outline_properties("HSS", sizes | {"tdes": wall})["A"] - given["A"])

    return min(full, reduced, key=area_error)


def _applicable(shape_type: str, given: Mapping[str, float]) -> dict[str, float]:
    """Without the columns that serve other types in a mixed table."""
    needed = dimensions_needed(shape_type, round_tube="OD" in given)
    usual = complete(shape_type, {name: given[name] for name in needed}).properties
    return {
        name: value
        for name, value in given.items()
        if name == "r" or name in usual or PROPERTIES[name].group in GROUPS_UNUSED_BY_CHECKS
    }
