"""The numbers in one row of a table: put under AISC's names, converted to inches, and refused if they cannot be."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from shapecheck.catalog.consistency import faults
from shapecheck.catalog.derive import dimensions_needed
from shapecheck.catalog.importing.cells import Cell, CellTable
from shapecheck.catalog.importing.header import ImportedColumn
from shapecheck.catalog.importing.headings import column_unit_size
from shapecheck.catalog.importing.series import PARALLEL_CHANNELS, ROUND, TYPE_OF_SERIES
from shapecheck.catalog.importing.skipped import TableError
from shapecheck.catalog.properties import ANGLES, PROPERTIES, TEES, TUBES, Property
from shapecheck.catalog.quantities import read_value
from shapecheck.catalog.shape import to_figures
from shapecheck.errors import InputError, Place, Problems
from shapecheck.units import System, format_number

_ROOT_RADIUS = Property("r", 1, "", "")
_MAY_TAPER = ("M", "S", "C", "MC", "MT", "ST")
_FIGURES_KEPT = 14  # drops the noise of converting units


class _Largest(NamedTuple):
    """In inches."""

    without_unit: float  # past this, a size that states no unit is surely in millimetres
    with_unit: float  # past this it is no shape


_LARGEST_LEG = _Largest(14, 24)
_LARGEST_WALL = _Largest(2, 6)
_LARGEST = {
    "d": _Largest(50, 120),
    "Ht": _Largest(40, 120),
    "OD": _Largest(40, 240),
    "tnom": _LARGEST_WALL,
    "tdes": _LARGEST_WALL,
}
_LARGEST_IN_ANGLES = dict.fromkeys(("d", "b", *_LARGEST), _LARGEST_LEG)


class _Unit(NamedTuple):
    size: float  # in inches, or for the weight in lb/ft
    label: str


@dataclass
class RowFigures:
    """Its columns are renamed as it is read, so that a message can give the title that the table has."""

    cells: Sequence[Cell]
    columns: dict[str, ImportedColumn]  # those that are filled in this row
    units: System | None  # of numbers that state none
    table: CellTable
    header_row: int

    def follow_cisc(self, shape_type: str) -> None:
        if shape_type not in (*TUBES, *ANGLES):
            self._rename("t", to="tf")
        if shape_type in (*TEES, *ANGLES):
            self.columns.pop("Cw", None)  # so small that the table keeps one figure of it, or none

    def under_aisc_names(self, series: str) -> dict[str, float]:
        """The row's numbers in inches, less those that would pass for another type's dimensions."""
        shape_type = TYPE_OF_SERIES[series]
        if shape_type != "L":
            self._rename("Iw", to="Cw")  # a single angle's Iw is about its major axis
        if shape_type in TUBES:
            given = self._of_tube(series)
            foreign = ["tf", "tw", "t", "r"]
        else:
            given = self._of_open_section(shape_type)
            foreign = ["OD", "tdes", "tnom", "h"]
        if shape_type in ANGLES:
            foreign += ["tf", "tw"]
        return {name: value for name, value in given.items() if name not in foreign}

    def _of_tube(self, series: str) -> dict[str, float]:
        """Other mills write h and b for the overall sizes, which to AISC are the flats of a tube."""
        self._rename("t", to="tnom")
        has_sides = bool(self.columns.keys() & {"B", "b", "bf", "Ht", "h"})
        if series in (ROUND, "PIPE") or not has_sides:
            self._rename("d", to="OD")
        self._rename("h", "d", to="Ht")
        self._rename("b", "bf", to="B")
        if series == "SHS" and "Ht" in self.columns:
            self.columns.setdefault("B", self.columns["Ht"])

        given = self._values()
        has_equal_web_and_flange = "tw" in given and given["tw"] == given.get("tf")
        if "tnom" not in given and has_equal_web_and_flange:
            given["tnom"] = given["tw"]
            self.columns["tnom"] = self.columns["tw"]
        return given

    def _of_open_section(self, shape_type: str) -> dict[str, float]:
        self._rename("b", "B", to="b" if shape_type in ANGLES else "bf")
        self._rename("h", to="d")

        given = self._values()
        if given.get("h", 0) > given.get("d", 0):  # d was the web's depth between fillets
            given["d"] = given.pop("h")
            self.columns["d"] = self.columns.pop("h")
        if shape_type == "L" and given.get("d", 0) > given.get("b", inf):  # AISC has the short leg under d
            given["d"], given["b"] = given["b"], given["d"]
        return given

    def require_dimensions(self, series: str, given: Mapping[str, float]) -> None:
        """All must be there that the other properties are derived from, and of a size that a shape can have."""
        shape_type = TYPE_OF_SERIES[series]
        if missing := _missing_dimensions(series, given):
            raise InputError.of(
                f"A shape of type {shape_type} needs {', '.join(missing)}.",
                "Add the column, or fill in the cell.",
                Place(field=missing[0]),
            )
        may_taper = shape_type in _MAY_TAPER and series not in PARALLEL_CHANNELS
        if may_taper and not {"Ix", "Iy"} <= given.keys():
            cause = f"Flanges of type {shape_type} may taper, so the moments of inertia cannot be derived."
            raise InputError.of(cause, "Give both Ix and Iy.", Place(field="Iy" if "Ix" in given else "Ix"))
        if given.get("B", 0) > given.get("Ht", inf):
            raise InputError.of(
                "The tube is wider than it is deep.",
                "Give the longer side as the depth, with x as the major axis.",
                Place(field=self._title("B")),
            )
        limits = _LARGEST_IN_ANGLES if shape_type in ANGLES else _LARGEST
        for name, largest in limits.items():
            if name in given and name in self.columns:
                self._require_at_most(largest, name, given[name])

    def _require_at_most(self, largest: _Largest, name: str, inches: float) -> None:
        has_unit = self.units is not None or bool(self.columns[name].unit)
        limit = largest.with_unit if has_unit else largest.without_unit
        if inches > limit:
            title = self._title(name)
            mend = f"State the unit in the header, as in '{title} (mm)', or give --units."
            # If this row is in millimetres, so are the small shapes that would pass as inches.
            error = TableError if not has_unit or self.units == "us" else InputError
            raise error.of(f"{inches:g} in is too large for {name}.", mend, Place(field=title))

    def require_sound(self, shape_type: str, given: Mapping[str, float]) -> None:
        """The figures must agree with one another. Faults are told in the table's own titles and units."""
        problems = Problems()
        for fault in faults(shape_type, given):
            value = self._shown(fault.name, given.get(fault.name, 0))
            expected = self._shown(fault.name, fault.expected)
            mend = "Correct the value or its unit."
            if fault.name.startswith(("Z", "S")):
                mend += " Z is the plastic modulus and S the elastic one, as AISC writes them."
            title = self._title(fault.name)
            problems.add(f"{title} {fault.text.format(value=value, expected=expected)}.", mend, Place(field=title))
        problems.raise_any()

    def _rename(self, *names: str, to: str) -> None:
        """Renames the first of these columns that the row has, unless the new name is taken."""
        for name in names:
            if name in self.columns and to not in self.columns:
                self.columns[to] = self.columns.pop(name)

    def _values(self) -> dict[str, float]:
        problems = Problems()
        values = {}
        for name, column in self.columns.items():
            with problems.catching(Place(field=column.title)):
                number = self.table.number_in(self.cells[column.position])
                value = read_value(number, PROPERTIES.get(name, _ROOT_RADIUS), "us", self._unit(name).size)
                values[name] = to_figures(value, _FIGURES_KEPT)
        problems.raise_any()
        return values

    def _unit(self, name: str) -> _Unit:
        subject = PROPERTIES.get(name, _ROOT_RADIUS)
        column = self.columns.get(name)
        if not column or not column.unit:
            units = self.units or "us"
            return _Unit(1 / subject.scale(units), subject.unit(units))
        problems = Problems()
        with problems.catching(Place(row=self.header_row, item="header", field=column.title)):
            size = column_unit_size(column.unit, subject)
        problems.raise_any()
        return _Unit(size, column.unit)

    def _title(self, name: str) -> str:
        column = self.columns.get(name)
        if column is None and name == "tdes":
            column = self.columns.get("tnom")  # from which the design wall was had
        return column.title if column else name

    def _shown(self, name: str, value: float) -> str:
        unit = self._unit(name)
        return f"{format_number(value / unit.size, 4, trim=True)} {unit.label}".strip()


def _missing_dimensions(series: str, given: Mapping[str, float]) -> list[str]:
    needed = dimensions_needed(TYPE_OF_SERIES[series], round_tube="OD" in given or series == ROUND)
    missing = [name for name in needed if name not in given]
    if "tdes" in missing:
        missing.remove("tdes")
        if "tnom" not in given:  # either wall will do
            missing.append("t")
    return missing
