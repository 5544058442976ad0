"""One column's title: the symbol and the unit in it, and the property that the symbol stands for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from shapecheck.catalog.properties import Property, property_named
from shapecheck.catalog.quantities import unit_size
from shapecheck.units import parse_unit

LONGEST_TITLE = 80

# What other tables call a column, in small letters and without spaces or punctuation.
_SPELLINGS = {
    "name": "name shape section designation sectiondesignation sectionname shapename profile label size "
    "fullsectiondesignation profilename profil désignation bezeichnung alias altname "
    "alternatename alternativename othername "
    "usname imperialname usdesignation imperialdesignation designationimperial "
    "edistdnomenclature ediname aiscname dsg dsm dsi",
    "type": "type shapetype sectiontype sectype family",
    "metric_name": "metricname siname metricdesignation designationmetric",
    "units": "units",
    "W": "g masspermetre masspermeter",
    "h": "height",
    "b": "width",
    "bf": "flangewidth",
    "tw": "webthickness",
    "tf": "flangethickness",
    "t": "thickness wall",
    "OD": "diameter",
    "r": "r r1 rootradius",
    "J": "it",
    "Iw": "iu",
    "Iz": "iv",
    "rz": "rv",
    **{f"S{axis}": f"wel{axis} w{axis}" for axis in "xyz"},
    **{f"Z{axis}": f"wpl{axis}" for axis in "xyz"},
}
_SYNONYMS = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_EUROPEAN_AXES = {"y": "x", "z": "y"}


_BRACKETED = re.compile(r"(?P<symbol>.+?)\s*[(\[](?P<unit>[^()\[\]]*)[)\]]")  # d (mm), or d [mm]
# A unit's multiplier: ×1000, 10^6 or 1e9. It also takes 106, which is what 10⁶ is normalized to.
_POWER_OF_TEN = r"(?:10\s*(?:\^|\*\*)?|1e\+?)(?P<exponent>[1-9][0-9]?)"
_MULTIPLIER = re.compile(rf"[x×*]?\s*(?:1000\b|{_POWER_OF_TEN})\s*[x×*·]?", re.IGNORECASE)
_DECIMETRES = re.compile(r"\s*dm\^?(?P<power>[1-6]?)\s*")
_POINT_BEFORE_POWER = re.compile(r"\.(?=[0-9])")  # as in in.4


class PropertyHeading(NamedTuple):
    symbol: str
    unit: str  # as written; empty if none


class _ScaledUnit(NamedTuple):
    multiplier: float
    unit: str


def split_title(title: str) -> PropertyHeading:
    """`d (mm)`, `d mm` and `d_mm` all give d and mm."""
    title = unicodedata.normalize("NFKC", title)
    if property_named(title) or folded(title) == "dsm":  # CISC's Ds_m is a name, and not in metres
        return PropertyHeading(title, "")
    if bracketed := _BRACKETED.fullmatch(title):
        return PropertyHeading(bracketed["symbol"], bracketed["unit"].strip(" -–"))
    for gap in re.finditer(r"[ _]", title):
        symbol = title[: gap.start()]
        unit = title[gap.end() :].replace("_", "/")
        if symbol and is_unit(unit):
            return PropertyHeading(symbol, unit)
    return PropertyHeading(title, "")


def folded(title: str) -> str:
    """In small letters, and without spaces or punctuation."""
    return _bare(title).casefold()


def _bare(symbol: str) -> str:
    return re.sub(r"[\s,._-]", "", unicodedata.normalize("NFKC", symbol))


def is_unit(text: str) -> bool:
    unit = _split_multiplier(text[:LONGEST_TITLE]).unit
    return unit.lower() == "kg/m" or parse_unit(unit) is not None


def column_unit_size(unit: str, subject: Property) -> float:
    """Mills' tables scale their units, as in `10^6 mm4`, and give the warping constant in dm6."""
    scaled = _split_multiplier(unit)
    return scaled.multiplier * unit_size(scaled.unit, subject)


def _split_multiplier(unit: str) -> _ScaledUnit:
    unit = unicodedata.normalize("NFKC", unit)
    multiplier = 1.0
    if match := _MULTIPLIER.search(unit):
        unit = unit.replace(match[0], " ", 1)
        multiplier = 10.0 ** int(match["exponent"] or 3)
    if decimetres := _DECIMETRES.fullmatch(unit):
        power = decimetres["power"]
        return _ScaledUnit(multiplier * 10.0 ** int(power or 1), f"cm{power}")
    return _ScaledUnit(multiplier, _POINT_BEFORE_POWER.sub("", unit).strip())


def _is_length(unit: str) -> bool:
    parsed = parse_unit(_split_multiplier(unit).unit)
    if parsed is None:
        return False
    _, dimension = parsed
    return dimension.length == 1


class Notation:
    """The symbols of one table. What a symbol stands for depends on which others are beside it."""

    def __init__(self, headings: Iterable[PropertyHeading]) -> None:
        self._symbols = {_bare(heading.symbol) for heading in headings}

    @property
    def is_european(self) -> bool:
        """Whether y is the major axis and z the minor."""
        has_z_axis = any(symbol.lower() in ("iz", "welz", "wplz") for symbol in self._symbols)
        has_x_axis = bool(self._symbols & {"Ix", "IX", "ix"})
        return has_z_axis and not has_x_axis

    def meaning(self, heading: PropertyHeading) -> str | None:
        """AISC's name of a property, or `r`, or the name of a column of text. None if it is none of these."""
        symbol = heading.symbol
        if self._is_radius_of_gyration(heading):
            symbol = "r" + _bare(symbol).removeprefix("i")
        bare = _bare(symbol)

        # To AISC, H is the flexural constant and T a detailing figure, but not where the table lacks a depth or wall.
        if bare == "H" and not self._symbols & {"d", "D", "h", "Ht"}:
            return "h"
        if bare == "T" and not any(other.lower() in ("t", "tf") for other in self._symbols - {"T"}):
            return "t"

        known = property_named(symbol) or property_named(bare)
        name = known.name if known else _SYNONYMS.get(bare.casefold())
        if name is None:
            return None
        is_about_y_or_z = re.fullmatch(r"[IZSr][yz]", name) and not bare.lower().endswith("v")
        if is_about_y_or_z and self.is_european:
            quantity = name[0]
            axis = name[1]
            return quantity + _EUROPEAN_AXES[axis]
        return None if name == "Zz" else name  # AISC tabulates no plastic modulus about an angle's z axis

    def _is_radius_of_gyration(self, heading: PropertyHeading) -> bool:
        """A small i is one if it is a length, or if the table has the capital too."""
        bare = _bare(heading.symbol)
        if not re.fullmatch(r"i[xyzuv]", bare):
            return False
        return bare.capitalize() in self._symbols or _is_length(heading.unit)
