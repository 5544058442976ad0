"""Finding shapes by family, property and part of a name."""

from __future__ import annotations

import csv
import io
import operator
import re
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from shapecheck.catalog.database import database
from shapecheck.catalog.families import in_series, parse_family
from shapecheck.catalog.layout import COLUMNS, DISCONTINUED
from shapecheck.catalog.lookup import shape_from, with_namesake_warnings
from shapecheck.catalog.names import METRIC_NAME, OWN_NAME, name_key
from shapecheck.catalog.properties import PROPERTIES, TYPES, Property, require_property
from shapecheck.catalog.quantities import read_value
from shapecheck.catalog.shape import Shape, checked_units, html_table
from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.units import System

if TYPE_CHECKING:
    import pandas as pd

Texts = str | Iterable[str] | None

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    **dict.fromkeys((">=", "≥", "=>"), operator.ge),
    **dict.fromkeys(("<=", "≤", "=<"), operator.le),
    **dict.fromkeys(("!=", "≠", "<>"), operator.ne),
    **dict.fromkeys(("==", "="), operator.eq),
    ">": operator.gt,
    "<": operator.lt,
}
_OPERATOR = re.compile(f"({'|'.join(_OPERATORS)})")
_AND = re.compile(r"\sand\s|&&?|;|,(?![0-9])", re.IGNORECASE)
_MOST_TERMS = 100
_SAME = 1e-9  # converting units must not push a shape that is exactly at a limit over it
_USUAL_COLUMNS = ("W", "A", "d", "Ht", "OD", "bf", "B", "Ix", "Zx", "rx", "Iy", "Zy", "ry")
_MOST_HTML_ROWS = 200
_NAME_COLUMNS = ("name", "type", "metric_name", "source")


class ShapeList(list[Shape]):
    """The shapes that a search found."""

    def __init__(self, shapes: Iterable[Shape] = (), asked: Sequence[str] = (), units: System = "us") -> None:
        super().__init__(shapes)
        self.units = units
        self._asked = tuple(asked)

    @property
    def columns(self) -> list[str]:
        """The properties worth a column in a short table: weight, those searched on, then the usual ones."""
        usual = [name for name in _USUAL_COLUMNS if 2 * sum(name in shape for shape in self) >= max(len(self), 1)]
        return list(dict.fromkeys(["W", *self._asked, *usual]))

    def to_dict(self) -> list[dict[str, Any]]:
        return [shape.to_dict() for shape in self]

    def to_frame(self) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(self.to_dict(), columns=[*_NAME_COLUMNS, *self._filled()])

    def to_csv(self) -> str:
        """Every property that any of the shapes has, under AISC's column names, and the `units` they are in."""
        text = io.StringIO()
        columns = [*_NAME_COLUMNS, *self._filled(), "units"]
        writer = csv.DictWriter(text, columns, extrasaction="ignore", lineterminator="\n")
        writer.writeheader()
        writer.writerows(row | {name: _inert(row[name]) for name in _NAME_COLUMNS} for row in self.to_dict())
        return text.getvalue()

    def _filled(self) -> list[str]:
        present = {name for shape in self for name in shape.properties}
        return [name for name in PROPERTIES if name in present]

    def _repr_html_(self) -> str:
        columns = self.columns
        shown = self[:_MOST_HTML_ROWS]
        heads = ["Shape", *(f"{name} {PROPERTIES[name].unit(self.units)}".strip() for name in columns)]
        rows = [[shape.label, *(shape.text(name) if name in shape else "" for name in columns)] for shape in shown]
        return html_table(f"{len(shown):,} of {len(self):,} shapes", heads, rows)


def _inert(text: str | None) -> str | None:
    """A spreadsheet would run text that begins like a formula."""
    return f"'{text}" if text and text[0] in "=+-@" else text


class _Condition(NamedTuple):
    subject: Property
    compare: Callable[[Any, Any], Any]
    limit: float

    def on(self, column: Any) -> Any:
        low = self.limit - abs(self.limit) * _SAME
        high = self.limit + abs(self.limit) * _SAME
        if self.compare in (operator.eq, operator.ne):
            return column.between(low, high) if self.compare is operator.eq else ~column.between(low, high)
        return self.compare(column, low if self.compare in (operator.ge, operator.lt) else high)


def find_shapes(
    types: Texts = (),
    where: Texts = (),
    sort: Texts = (),
    limit: int | None = None,
    text: str | None = None,
    units: System = "us",
    *,
    discontinued: bool = False,
    source: str | None = None,
) -> ShapeList:
    """Shapes of any of the families `types` that meet all of `where`, and whose name begins with `text`.

    `where` is such as "Zx>=100" or "d<=450 mm", and `sort` such as "W" or "-Zx". Bare numbers are in `units`.
    """
    units = checked_units(units)
    problems = Problems()
    conditions: list[_Condition] = []
    order: list[tuple[Property | None, bool]] = []
    for term in _terms(where, _AND):
        with problems.catching(Place(field="where")):
            conditions += _conditions(term, units)
    for term in _terms(sort, re.compile(",")):
        with problems.catching(Place(field="sort")):
            order.append(_ordering(term))
    if limit is not None and limit < 0:
        problems.add("The limit is negative.", "Give the most shapes to list, or leave it out.", Place(field="limit"))
    with problems.catching(Place(field="type")):
        belongs = _family_test(_terms(types, re.compile(",")))
    with problems.catching(Place(field="source")):
        source = None if source is None else source_named(source)
    problems.raise_any()
    found = (shape_from(row, units) for row in _select(conditions, order, text, discontinued, source))
    shapes: list[Shape] = []
    for shape in filter(belongs, found):
        if len(shapes) == limit:
            break
        shapes.append(shape)
    asked = [condition.subject.name for condition in conditions] + [subject.name for subject, _ in order if subject]
    return ShapeList(with_namesake_warnings(shapes), asked, units)


def source_named(typed: str) -> str:
    known = [name for (name,) in database().read("SELECT name FROM sources ORDER BY precedence, id")]
    for name in known:
        if name.casefold() == typed.strip().casefold():
            return str(name)
    raise InputError.of(f"No source is called {typed[:80]!r}.", suggest(typed, known))


def _terms(texts: Texts, separator: re.Pattern[str]) -> list[str]:
    given = [texts] if isinstance(texts, str) else list(texts or ())
    terms = [term.strip() for text in given for term in separator.split(str(text)) if term.strip()]
    if len(terms) > _MOST_TERMS:
        raise InputError.of(f"The search has {len(terms):,} terms.", f"Use at most {_MOST_TERMS}.")
    return terms


def _conditions(term: str, units: System) -> list[_Condition]:
    """`Zx>=100`, or a range such as `12<=d<19`."""
    match [part.strip() for part in _OPERATOR.split(term)]:
        case [name, sign, value] if name and value:
            subject = require_property(name)
            return [_Condition(subject, _OPERATORS[sign], read_value(value, subject, units))]
        case [low, "<" | "<=" | "≤" as first, name, "<" | "<=" | "≤" as second, high]:
            above = ">" if first == "<" else ">="
            return _conditions(f"{name}{above}{low}", units) + _conditions(f"{name}{second}{high}", units)
    raise InputError.of(
        f"{term[:80]!r} is not a condition.", 'Write a property, a comparison and a value, in quotes: "Zx>=100".'
    )


def _ordering(term: str) -> tuple[Property | None, bool]:
    """The property, or None for the name, and whether the largest comes first."""
    name = re.sub(r"[: ](?:asc|desc)$", "", term, flags=re.IGNORECASE).lstrip("+-")
    descending = term.startswith("-") or term.lower().endswith("desc")
    return (None if name.lower() == "name" else require_property(name)), descending


def _family_test(specs: Sequence[str]) -> Callable[[Shape], bool]:
    families = [parsed for spec in specs if (parsed := parse_family(spec))]
    series = [spec for spec in specs if not parse_family(spec)]
    if series:
        every = [Shape(name, "", None, "", {}) for (name,) in database().read("SELECT name FROM shapes")]
        for spec in series:
            if not in_series(spec, every):
                mend = f'Use one of {", ".join(TYPES)}, or a family such as W14, HSS6X6 or "HSS round".'
                raise InputError.of(f"{spec[:80]!r} is not a type or family of shapes.", mend)
    return lambda shape: (
        not specs or any(one.holds(shape) for one in families) or any(in_series(spec, [shape]) for spec in series)
    )


def _select(
    conditions: Sequence[_Condition],
    order: Sequence[tuple[Property | None, bool]],
    text: str | None,
    discontinued: bool,
    source: str | None,
) -> Sequence[Sequence[Any]]:
    from sqlalchemy import or_, select

    from shapecheck.catalog.schema import names, shapes, sources

    described = (
        shapes.c.name,
        shapes.c.type,
        shapes.c.metric_name,
        sources.c.name,
        sources.c.status,
        sources.c.bundled,
    )
    properties = (shapes.c[column] for column in COLUMNS.values())
    query = select(*described, shapes.c.notes, *properties).join_from(shapes, sources)
    query = query.where(*(condition.on(shapes.c[COLUMNS[condition.subject.name]]) for condition in conditions))
    if source:
        query = query.where(sources.c.name == source)
    else:
        query = query.where(shapes.c.id.in_(select(names.c.shape_id).where(names.c.kind == OWN_NAME)))
        if not discontinued:
            query = query.where(sources.c.status != DISCONTINUED)
    for subject, descending in order:
        column = shapes.c[COLUMNS[subject.name]] if subject else shapes.c.name
        query = query.order_by((column.desc() if descending else column.asc()).nulls_last())
    if text and text.strip():
        key = name_key(text)
        spelt = select(names.c.shape_id).where(names.c.key == key)
        begun = select(names.c.shape_id).where(names.c.key.startswith(key, autoescape=True))
        # Half a fraction, as in HSS6X6X1/, makes no key, so the name as it is printed is tried too.
        printed = shapes.c.name.istartswith(
            "".join(text.split())[:80].encode("utf-8", "replace").decode(), autoescape=True
        )
        query = query.where(
            or_(printed, shapes.c.id.in_(spelt), shapes.c.id.in_(begun.where(names.c.kind <= METRIC_NAME)))
        )
        query = query.order_by(shapes.c.id.not_in(spelt), shapes.c.id.not_in(begun.where(names.c.kind == OWN_NAME)))
    with database().reading() as connection:
        return connection.execute(query.order_by(sources.c.precedence, shapes.c.id)).all()
