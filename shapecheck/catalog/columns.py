"""The header of a table of shapes: which column is which property, and in what unit."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from shapecheck.catalog.names import name_key, series_of
from shapecheck.catalog.properties import MAY_BE_ZERO, Property, property_named
from shapecheck.catalog.publishers import from_ciscs, from_words, is_ciscs
from shapecheck.catalog.quantities import unit_size
from shapecheck.units import parse_unit

Cell = str | float

BLANKS = ("", "-", "–", "—", "N/A", "n/a")
TEXT_COLUMNS = ("name", "type", "metric_name", "units")
_MOST_TITLE_ROWS = 50
_SYNONYMS = {
    spelling: name
    for name, spellings in {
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
    }.items()
    for spelling in spellings.split()
}
_SECOND_NAMES = ("edistdnomenclature", "ediname", "dsi", "alias", "altname", "othername")  # first only if alone
_NOT_WORTH_A_MENTION = ("T_F", "source", "notes")
_BRACKETED = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]")
_MULTIPLIER = re.compile(r"[x×*]?\s*(?:1000\b|(?:10\s*(?:\^|\*\*)?|1e\+?)([1-9][0-9]?))\s*[x×*·]?", re.IGNORECASE)


class Column(NamedTuple):
    position: int
    title: str
    unit: str  # as written; empty if none


class Header(NamedTuple):
    row: int  # from 1
    first_data_row: int
    columns: dict[str, Column]  # by property, or one of TEXT_COLUMNS, or `r`
    other_names: list[Column]  # further columns of names, which find the shape too
    ignored: list[str]
    repeated: list[str]
    is_aisc: bool
    is_ciscs: bool
    is_european: bool  # y is the major axis and z the minor


def text_of(cell: Cell) -> str:
    text = cell if isinstance(cell, str) else f"{cell:.15g}"
    return " ".join(text.replace("\u200b", "").replace("\ufeff", "").split())


def is_zero(text: str) -> bool:
    return bool(re.fullmatch(r"0+(?:[.,]0*)?", text))


def find_header(rows: Sequence[Sequence[Cell]], plain: Callable[[str], str] = str) -> Header | None:
    """The first row with a column of names and two or more of properties, and any row of units under it."""
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        below = [text_of(cell).strip("()[]") for cell in rows[index + 1]] if index + 1 < len(rows) else []
        has_units = sum(map(_is_unit, below)) >= 2
        titles = [text_of(cell)[:80] for cell in row]
        body = rows[index + 1 + has_units :]
        header = _read_header(titles, below if has_units else [], index + 1, body, plain)
        if "name" in header.columns and len(header.columns.keys() - set(TEXT_COLUMNS)) >= 2:
            return header
    return None


def column_unit_size(unit: str, subject: Property) -> float:
    """Mills' tables scale their units, as in `10^6 mm4`, and give the warping constant in dm6."""
    factor, plain = _without_multiplier(unit)
    return factor * unit_size(plain, subject)


def _without_multiplier(unit: str) -> tuple[float, str]:
    unit = unicodedata.normalize("NFKC", unit)
    factor = 1.0
    if found := _MULTIPLIER.search(unit):
        unit = unit.replace(found[0], " ", 1)
        factor = 10.0 ** int(found[1] or 3)
    if decimetres := re.fullmatch(r"\s*dm\^?([1-6]?)\s*", unit):
        return factor * 10.0 ** int(decimetres[1] or 1), f"cm{decimetres[1]}"
    return factor, re.sub(r"\.(?=[0-9])", "", unit).strip()


def _is_unit(text: str) -> bool:
    plain = _without_multiplier(text[:80])[1]
    return plain.lower() == "kg/m" or parse_unit(plain) is not None


def _split(title: str) -> tuple[str, str]:
    title = unicodedata.normalize("NFKC", title)
    if property_named(title) or _bare(title).casefold() == "dsm":  # CISC's Ds_m is a name, and not in metres
        return title, ""
    if bracketed := _BRACKETED.fullmatch(title):
        return bracketed[1], bracketed[2].strip(" -–")
    for gap in re.finditer(r"[ _]", title):
        if gap.start() and _is_unit(unit := title[gap.end() :].replace("_", "/")):
            return title[: gap.start()], unit
    return title, ""


def _read_header(
    titles: Sequence[str], units: Sequence[str], row: int, body: Sequence[Sequence[Cell]], plain: Callable[[str], str]
) -> Header:
    columns: dict[str, Column] = {}
    labels = [index for index, title in enumerate(titles) if _bare(title).casefold() == "aiscmanuallabel"]
    if labels:
        columns["name"] = Column(labels[0], titles[labels[0]], "")
    if labels[1:]:
        # The workbook repeats its columns, under the same titles, in metric units.
        columns["metric_name"] = Column(labels[1], titles[labels[1]], "")
        titles = titles[: labels[1] - 1]
    titles = ["" if index in labels or title in _NOT_WORTH_A_MENTION else title for index, title in enumerate(titles)]
    parts = [_split(title) for title in titles]
    for index, unit in enumerate(units[: len(parts)]):
        parts[index] = (parts[index][0], parts[index][1] or unit.strip("-–"))
    ciscs = is_ciscs([symbol for symbol, _ in parts])
    if ciscs:
        first_row = {symbol.capitalize(): _first_number(body, index, plain) for index, (symbol, _) in enumerate(parts)}
        parts = [from_ciscs(symbol, unit, first_row) for symbol, unit in parts]
    parts = [(from_words(symbol, unit), unit) for symbol, unit in parts]
    symbols = {_bare(symbol) for symbol, _ in parts}
    minor_is_z = bool({symbol.lower() for symbol in symbols} & {"iz", "welz", "wplz"})
    european = minor_is_z and not symbols & {"Ix", "IX", "ix"}
    by_meaning: dict[str | None, list[Column]] = defaultdict(list)
    for index, (title, (symbol, unit)) in enumerate(zip(titles, parts, strict=True)):
        if title:
            by_meaning[_meaning(symbol, unit, symbols, european)].append(Column(index, title, unit))
    ignored = by_meaning.pop(None, [])
    names = sorted(by_meaning.pop("name", []), key=lambda column: _unfitness_as_name(column, body))
    if not names and not labels:
        names = by_meaning.pop("metric_name", [])
    if names and not labels:
        columns["name"] = names.pop(0)
    repeated = []
    for name, rivals in by_meaning.items():
        assert name
        fillers = [] if name in MAY_BE_ZERO else [column for column in rivals if _is_filler(column, body)]
        ignored += fillers
        usable = [column for column in rivals if column not in fillers]
        filled = [column for column in usable if any(_texts(column.position, body))]
        if usable:
            columns[name] = (filled or usable)[0]
        repeated += [column.title for column in filled[1:]]
    is_aisc = bool(labels) and any(_bare(column.title).casefold() == "edistdnomenclature" for column in names)
    ignored_titles = [column.title for column in sorted(ignored)]
    return Header(row, row + 1 + bool(units), columns, names, ignored_titles, repeated, is_aisc, ciscs, european)


def _texts(position: int, body: Sequence[Sequence[Cell]]) -> Iterator[str]:
    """The filled cells of a column."""
    texts = (text_of(cells[position]) for cells in body if position < len(cells))
    return (text for text in texts if text not in BLANKS)


def _first_number(body: Sequence[Sequence[Cell]], position: int, plain: Callable[[str], str]) -> float:
    for cell in (cells[position] for cells in body if position < len(cells)):
        with suppress(ValueError):
            return float(plain(text_of(cell)) if isinstance(cell, str) else cell)
    return 0.0


def _is_filler(column: Column, body: Sequence[Sequence[Cell]]) -> bool:
    """A publisher that gives all its tables the same columns fills those that do not apply with zeros."""
    texts = list(islice(_texts(column.position, body), 2))
    return len(texts) > 1 and all(map(is_zero, _texts(column.position, body)))


def _unfitness_as_name(column: Column, body: Sequence[Sequence[Cell]]) -> tuple[bool, bool, bool, int]:
    """Sorts first the column that the shapes take their names from; of equals, the leftmost."""
    names = set(_texts(column.position, body))
    names_groups = 2 * len(names) < sum(any(map(text_of, cells)) for cells in body)
    is_second = _bare(column.title).casefold() in _SECOND_NAMES
    has_series_and_size = any(series_of(name_key(name)) and any(map(str.isdigit, name)) for name in names)
    return names_groups, is_second, not has_series_and_size, -len(names)


def _bare(symbol: str) -> str:
    return re.sub(r"[\s,._-]", "", unicodedata.normalize("NFKC", symbol))


def _meaning(symbol: str, unit: str, symbols: set[str], european: bool) -> str | None:
    bare = _bare(symbol)
    measured = parse_unit(_without_multiplier(unit)[1])
    if re.fullmatch(r"i[xyzuv]", bare) and (bare.capitalize() in symbols or (measured and measured[1].length == 1)):
        bare = f"r{bare[1]}"  # a small i is a radius of gyration
    if bare == "H" and not symbols & {"d", "D", "h", "Ht"}:
        return "h"
    if bare == "T" and not {symbol.lower() for symbol in symbols - {"T"}} & {"t", "tf"}:
        return "t"
    known = property_named(symbol if bare == _bare(symbol) else bare) or property_named(bare)
    name = known.name if known else _SYNONYMS.get(bare.casefold())
    if european and name and re.fullmatch(r"[IZSr][yz]", name) and bare[-1].lower() != "v":
        return name[0] + {"y": "x", "z": "y"}[name[1]]
    return None if name == "Zz" else name
