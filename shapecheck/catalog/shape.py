"""A shape and its tabulated properties."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import isclose
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from shapecheck.catalog.properties import PROPERTIES, TUBES, TYPES, meaning_of
from shapecheck.errors import InputError
from shapecheck.units import System, format_number

if TYPE_CHECKING:
    import pandas as pd

_ROUND_HSS_NAME = re.compile(r"HSS([0-9]+\.[0-9]{3})X")  # as in HSS6.625X0.280

# A substitute is an imported shape that has the name of a bundled one, and differs from it.
ShapeOrigin = Literal["bundled", "imported", "substitute", "job"]
OWN_SOURCE = "The job's own"


def labelled(name: str, origin: ShapeOrigin) -> str:
    """A shape's name as people read it, so that no other shape passes for AISC's."""
    if origin == "job":
        return f"{name} (job's own)"
    return name if origin == "bundled" else f"{name} (imported)"


@lru_cache
def provenance(source: str, origin: ShapeOrigin) -> str:
    """A source as people read it. Anyone can name a source, so only the bundled ones speak in AISC's name."""
    if origin == "job":
        return f"{OWN_SOURCE}, described as “{source}”"
    # Letters of other alphabets can look like AISC's.
    may_mislead = "aisc" in re.sub(r"[\W_]", "", source.lower()) or not source.isascii()
    if origin == "substitute" or (origin == "imported" and may_mislead):
        return f"Imported under the name “{source}”"
    return source


class PropertyRow(NamedTuple):
    """One property as it is shown."""

    name: str
    group: str
    meaning: str
    value: float
    text: str
    unit: str


@dataclass(frozen=True)
class Shape:
    """`shape["Zx"]` and `shape.Zx` are always in inches; `to_dict`, `to_frame` and `rows` follow `units`."""

    name: str
    type: str  # the AISC database's: W, M, S, HP, C, MC, L, WT, MT, ST, 2L, HSS, PIPE; or WELDED_I, BAR, ROD
    metric_name: str | None
    source: str
    properties: Mapping[str, float]  # by AISC column name, in inches (W in lb/ft); a blank is absent
    notes: tuple[str, ...] = ()  # what the user should be told about this shape or how its name was read
    units: System = "us"  # how it is shown; `properties` do not depend on it
    origin: ShapeOrigin = "bundled"

    def __getitem__(self, name: str) -> float:
        return self.properties[name]

    def __getattr__(self, name: str) -> float:
        try:
            value: float = self.__dict__["properties"][name]
        except KeyError:
            raise AttributeError(f"{self.__dict__.get('name', 'The shape')} has no property {name!r}") from None
        return value

    def __contains__(self, name: object) -> bool:
        return name in self.properties

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(name for name in self.properties if name.isidentifier())]

    def __hash__(self) -> int:
        return hash((self.name, self.source))

    def __repr__(self) -> str:
        return f"<Shape {self.name}, {self.provenance}>"

    @property
    def label(self) -> str:
        return labelled(self.name, self.origin)

    @property
    def provenance(self) -> str:
        if self.origin == "job" and self.type not in TYPES:
            return f"{OWN_SOURCE}, computed from its dimensions"
        return provenance(self.source, self.origin)

    def get(self, name: str) -> float | None:
        return self.properties.get(name)

    def in_units(self, units: System) -> Shape:
        return self if units == self.units else replace(self, units=checked_units(units))

    @property
    def is_round(self) -> bool:
        return self.type in TUBES and "OD" in self.properties

    @property
    def outside_diameter(self) -> float:
        """The true diameter of a round HSS or pipe. The tables round `OD`, but the name has all its figures."""
        if match := _ROUND_HSS_NAME.match(self.name):
            in_the_name = float(match[1])
            if abs(in_the_name / self["OD"] - 1) < 0.01:
                return in_the_name
        return self["OD"]

    def shown(self, name: str) -> float:
        """A property in the shape's `units`."""
        known = PROPERTIES.get(name)
        return self[name] * (known.scale(self.units) if known else 1.0)

    def text(self, name: str) -> str:
        """A property as a table prints it: with the figures that were tabulated, or three where it was converted."""
        value = self.shown(name)
        short = to_figures(value, 3)
        full = to_figures(value, 6 if self.units == "us" else 4)
        if short != full and isclose(full, value, rel_tol=1e-9):
            return format_number(full, 6, trim=True)
        return format_number(short)

    def rows(self) -> list[PropertyRow]:
        """The properties in the order, and under the groups, in which they are printed."""
        return [
            PropertyRow(
                name,
                known.group,
                meaning_of(name, self.type),
                self.shown(name),
                self.text(name),
                known.unit(self.units),
            )
            for name, known in PROPERTIES.items()
            if name in self.properties
        ]

    def to_dict(self) -> dict[str, Any]:
        names = {"name": self.name, "type": self.type, "metric_name": self.metric_name, "source": self.provenance}
        values = {name: self.shown(name) for name in PROPERTIES if name in self.properties}
        return {**names, **values, "units": self.units, "notes": list(self.notes)}

    def to_frame(self) -> pd.DataFrame:
        import pandas as pd

        frame = pd.DataFrame(self.rows(), columns=list(PropertyRow._fields)).set_index("name")
        return frame[["value", "unit", "meaning", "group"]]

    def _repr_html_(self) -> str:
        title = f"{self.name} ({self.metric_name})" if self.metric_name else self.name
        cells = [(row.group, row.name, row.text, row.unit, row.meaning) for row in self.rows()]
        heads = ("Group", "Property", "Value", "Unit", "Meaning")
        return html_table(f"{title}, {self.provenance}", heads, cells, self.notes)


def to_figures(value: float, figures: int) -> float:
    """Rounded to this many significant figures."""
    return float(f"{value:.{figures}g}")


def checked_units(units: str) -> System:
    if units == "us":
        return "us"
    if units == "si":
        return "si"
    raise InputError.of(f"The units {units!r} are not known.", 'Use "us" or "si".')


def html_table(caption: str, heads: Sequence[str], rows: Iterable[Sequence[str]], notes: Sequence[str] = ()) -> str:
    from html import escape

    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    table = f"<caption>{escape(caption)}</caption><thead>{line('th', heads)}</thead><tbody>{body}</tbody>"
    return f"<table>{table}</table>" + "".join(f"<p>{escape(note)}</p>" for note in notes)
