"""One row of a table of shapes, read into a validated shape under AISC's names and conventions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shapecheck.catalog.columns import BLANKS, TEXT_COLUMNS, Cell, Column, Header, column_unit_size, is_zero, text_of
from shapecheck.catalog.consistency import Fault, faults
from shapecheck.catalog.derive import DESIGN_WALL, complete, dimensions_needed, double_angle_extras
from shapecheck.catalog.families import family, parse_family
from shapecheck.catalog.lookup import GRADE_ADVICE
from shapecheck.catalog.names import name_key
from shapecheck.catalog.outlines import outline_properties
from shapecheck.catalog.properties import PROPERTIES, TEES, TUBES, Property
from shapecheck.catalog.quantities import read_value
from shapecheck.catalog.series import PARALLEL_CHANNELS, ROUND, TYPE_OF_SERIES, series_of_row
from shapecheck.catalog.shape import Shape, checked_units
from shapecheck.catalog.skipped import TableError
from shapecheck.errors import InputError, Place, Problems
from shapecheck.units import System, format_number

LONGEST_NAME = 60
_ROOT_RADIUS = Property("r", 1, "", "")
_MAY_TAPER = ("M", "S", "C", "MC", "MT", "ST")
_ALWAYS_KEPT = ("Detailing", "Perimeters")
# Inches. Past the first figure a size with no stated unit is surely in millimetres; past the second it is no shape.
_LARGEST = {"d": (50, 120), "Ht": (40, 120), "OD": (40, 240), "leg": (14, 24), "tdes": (2, 6)}


class Table(NamedTuple):
    title: str  # the file, and the sheet if it has several
    sheet: str | None
    rows: Sequence[Sequence[Cell]]
    plain: Callable[[str], str] = str  # resolves the decimal mark and thousands separators of a number


@dataclass
class RowReader:
    table: Table
    header: Header
    source: str
    units: System | None  # of numbers that state none
    default_type: str | None
    angles: Mapping[str, Mapping[str, float]]  # single angles by key, for what a double angle's row lacks

    def text(self, cells: Sequence[Cell], name: str) -> str:
        return _text_in(self.header.columns.get(name), cells)

    def other_names(self, cells: Sequence[Cell]) -> list[str]:
        """Not those that name a series or a family, nor bare numbers, which a job could mean otherwise."""
        texts = [_text_in(column, cells) for column in self.header.other_names]
        if self.header.is_aisc:
            return list(filter(None, texts))
        names = [text for text in texts if _can_be_a_name(text) and not _is_family(text)]
        return [name for name in names if any(map(str.isdigit, name)) and any(map(str.isalpha, name_key(name)))]

    def shape(self, cells: Sequence[Cell]) -> Shape:
        name = self._name(cells, "name")
        labels = [name, *(_text_in(column, cells) for column in self.header.other_names)]
        series = series_of_row(labels, self.text(cells, "type"), self.default_type)
        shape_type = TYPE_OF_SERIES[series]
        units = checked_units(stated.lower()) if (stated := self.text(cells, "units")) else self.units
        columns = {
            key: column
            for key, column in self.header.columns.items()
            if key not in TEXT_COLUMNS and self._is_given(cells, key)
        }
        row = _Row(cells, columns, units, self.table, self.header.row)
        if self.header.is_ciscs:
            row.follow_cisc(shape_type)
        given = row.under_aisc_names(series, shape_type)
        notes = []
        if shape_type == "2L":
            _put_named_legs_back_to_back(name, given)
            given = double_angle_extras(name, self.angles) | given
        row.require_dimensions(series, given)
        if shape_type in TUBES and "tdes" not in given:
            notes.append(_choose_design_wall(given))
        row.require_sound(shape_type, given)
        properties, derivations = complete(shape_type, _applicable(shape_type, given))
        if not self.header.is_aisc:
            notes.insert(0, f"{name} is imported. AISC's {GRADE_ADVICE}: give its grade, or Fy and Fu.")
        metric_name = self._name(cells, "metric_name") if self.text(cells, "metric_name") else None
        return Shape(name, shape_type, metric_name, self.source, properties, (*notes, *derivations))

    def _name(self, cells: Sequence[Cell], column: str) -> str:
        name = self.text(cells, column)
        place = Place(field=self.header.columns[column].title)
        if not name:
            raise InputError.of("The row has no name.", "Give it one, or delete the row.", place)
        if not _can_be_a_name(name):
            mend = f"Use up to {LONGEST_NAME} letters, digits and signs, such as IPE300."
            raise InputError.of(f"{name[:LONGEST_NAME]!r} cannot be a shape's name.", mend, place)
        return name

    def _is_given(self, cells: Sequence[Cell], name: str) -> bool:
        text = self.text(cells, name)
        # Some exports of AISC's database have zeros for its dashes.
        is_blank = self.header.is_aisc and is_zero(text) and name != "gap"
        return bool(text) and not is_blank


def _text_in(column: Column | None, cells: Sequence[Cell]) -> str:
    text = text_of(cells[column.position]) if column and column.position < len(cells) else ""
    return "" if text in BLANKS else text


def _is_family(text: str) -> bool:
    parsed = parse_family(text)
    if parsed is None:
        return False
    sizes_in_a_family = 2 if parsed.type in ("HSS", "L", "2L") else 1
    return len(parsed.sizes) <= sizes_in_a_family and bool(family(text))


def _can_be_a_name(text: str) -> bool:
    is_plain = len(text) <= LONGEST_NAME and text.isprintable() and not text.startswith(("#", "="))
    return is_plain and any(map(str.isalnum, name_key(text)))


@dataclass
class _Row:
    cells: Sequence[Cell]
    columns: dict[str, Column]  # those that are filled in this row
    units: System | None
    table: Table
    header_row: int

    def follow_cisc(self, shape_type: str) -> None:
        if shape_type not in (*TUBES, "L", "2L"):
            self._rename("tf", "t")
        if shape_type in (*TEES, "L", "2L"):
            self.columns.pop("Cw", None)  # so small that the table keeps one figure of it, or none

    def under_aisc_names(self, series: str, shape_type: str) -> dict[str, float]:
        """Other mills write h and b for the overall sizes, which to AISC are the flats of a tube."""
        if shape_type != "L":
            self._rename("Cw", "Iw")
        if shape_type in TUBES:
            self._rename("tnom", "t")
            if series in (ROUND, "PIPE") or not self.columns.keys() & {"B", "b", "bf", "Ht", "h"}:
                self._rename("OD", "d")
            self._rename("Ht", "h", "d")
            self._rename("B", "b", "bf")
            if series == "SHS" and "Ht" in self.columns:
                self.columns.setdefault("B", self.columns["Ht"])
        else:
            self._rename("b" if shape_type in ("L", "2L") else "bf", "b", "B")
            self._rename("d", "h")
        given = self._values()
        if shape_type in TUBES and "tnom" not in given and "tw" in given and given["tw"] == given.get("tf"):
            given["tnom"] = given["tw"]
            self.columns["tnom"] = self.columns["tw"]
        if shape_type not in TUBES and given.get("h", 0) > given.get("d", 0):  # d was the web's depth between fillets
            given["d"], self.columns["d"] = given.pop("h"), self.columns.pop("h")
        if shape_type == "L" and given.get("d", 0) > given.get("b", float("inf")):
            given["d"], given["b"] = given["b"], given["d"]
        strangers: tuple[str, ...] = ("tf", "tw", "t", "r") if shape_type in TUBES else ("OD", "tdes", "tnom", "h")
        strangers += ("tf", "tw") if shape_type in ("L", "2L") else ()
        return {name: value for name, value in given.items() if name not in strangers}

    def require_dimensions(self, series: str, given: Mapping[str, float]) -> None:
        shape_type = TYPE_OF_SERIES[series]
        needed = dimensions_needed(shape_type, round_tube="OD" in given or series == ROUND)
        missing = [
            "t" if name == "tdes" else name
            for name in needed
            if name not in given and (name != "tdes" or "tnom" not in given)
        ]
        if missing:
            raise InputError.of(
                f"A shape of type {shape_type} needs {', '.join(missing)}.",
                "Add the column, or fill in the cell.",
                Place(field=missing[0]),
            )
        if shape_type in _MAY_TAPER and series not in PARALLEL_CHANNELS and not {"Ix", "Iy"} <= given.keys():
            cause = f"Flanges of type {shape_type} may taper, so the moments of inertia cannot be derived."
            raise InputError.of(cause, "Give both Ix and Iy.", Place(field="Iy" if "Ix" in given else "Ix"))
        if given.get("B", 0) > given.get("Ht", float("inf")):
            raise InputError.of(
                "The tube is wider than it is deep.",
                "Give the longer side as the depth, with x as the major axis.",
                Place(field=self._title("B")),
            )
        for name in ("d", "b", "Ht", "OD", "tnom", "tdes"):
            if name in given and name in self.columns and (name != "b" or shape_type in ("L", "2L")):
                kind = "leg" if shape_type in ("L", "2L") else "tdes" if name[0] == "t" else name
                assumed = self.units is None and not self.columns[name].unit
                if given[name] > _LARGEST[kind][0 if assumed else 1]:
                    mend = f"State the unit in the header, as in '{self._title(name)} (mm)', or give --units."
                    # If this row is in millimetres, so are the small shapes that would pass as inches.
                    error = TableError if assumed or self.units == "us" else InputError
                    raise error.of(f"{given[name]:g} in is too large for {name}.", mend, Place(field=self._title(name)))

    def require_sound(self, shape_type: str, given: Mapping[str, float]) -> None:
        problems = Problems()
        found = faults(shape_type, given)
        for fault in found:
            value = self._shown(fault, given.get(fault.name, 0))
            expected = self._shown(fault, fault.expected)
            mend = "Correct the value or its unit."
            if fault.name[0] in "ZS":
                mend += " Z is the plastic modulus and S the elastic one, as AISC writes them."
            title = self._title(fault.name)
            problems.add(f"{title} {fault.text.format(value=value, expected=expected)}.", mend, Place(field=title))
        problems.raise_any()

    def _rename(self, name: str, *others: str) -> None:
        for other in others:
            if name not in self.columns and other in self.columns:
                self.columns[name] = self.columns.pop(other)

    def _values(self) -> dict[str, float]:
        problems = Problems()
        values = {}
        for name, column in self.columns.items():
            cell = self.cells[column.position]
            with problems.catching(Place(field=column.title)):
                text = self.table.plain(text_of(cell)) if isinstance(cell, str) else cell
                value = read_value(text, PROPERTIES.get(name, _ROOT_RADIUS), "us", self._unit(name)[0])
                values[name] = float(f"{value:.14g}")
        problems.raise_any()
        return values

    def _unit(self, name: str) -> tuple[float, str]:
        subject = PROPERTIES.get(name, _ROOT_RADIUS)
        column = self.columns.get(name)
        units = self.units or "us"
        if not column or not column.unit:
            return 1 / subject.scale(units), subject.unit(units)
        problems = Problems()
        with problems.catching(Place(row=self.header_row, item="header", field=column.title)):
            size = column_unit_size(column.unit, subject)
        problems.raise_any()
        return size, column.unit

    def _title(self, name: str) -> str:
        column = self.columns.get(name) or (self.columns.get("tnom") if name == "tdes" else None)
        return column.title if column else name

    def _shown(self, fault: Fault, value: float) -> str:
        size, unit = self._unit(fault.name)
        return f"{format_number(value / size, 4, trim=True)} {unit}".strip()


def _put_named_legs_back_to_back(name: str, given: dict[str, float]) -> None:
    """Before version 15, AISC's database has the short leg under d whichever legs are together."""
    if name_key(name).endswith("LLBB") and {"d", "b"} <= given.keys() and given["d"] < given["b"]:
        given["d"], given["b"] = given["b"], given["d"]


def _choose_design_wall(given: dict[str, float]) -> str:
    """A table with one wall gives the nominal one. Its area shows whether its properties are for all of it."""
    full = given["tnom"]
    reduced = DESIGN_WALL * given["tnom"]
    given["tdes"] = reduced
    if "A" in given and not faults("HSS", {name: given[name] for name in ("OD", "Ht", "B", "tdes") if name in given}):
        given["tdes"] = min(
            full, reduced, key=lambda wall: abs(outline_properties("HSS", given | {"tdes": wall})["A"] - given["A"])
        )
    if given["tdes"] == reduced:
        return "The design wall is taken as 0.93 of the nominal one (Section B4.2)."
    return "The table's properties are for the full wall. Section B4.2 allows that only for A1085 and A1065 tubes."


def _applicable(shape_type: str, given: Mapping[str, float]) -> dict[str, float]:
    """Without the columns that serve other types in a mixed table."""
    needed = dimensions_needed(shape_type, round_tube="OD" in given)
    usual, _ = complete(shape_type, {name: given[name] for name in needed})
    return {
        name: value
        for name, value in given.items()
        if name == "r" or name in usual or PROPERTIES[name].group in _ALWAYS_KEPT
    }
