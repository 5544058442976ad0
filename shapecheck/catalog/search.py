"""Finding shapes by family, property and part of a name."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from shapecheck.catalog.criteria import Ordering, PropertyCondition, Texts, read_conditions, read_orderings, split_terms
from shapecheck.catalog.database import database
from shapecheck.catalog.families import is_in_series, parse_family
from shapecheck.catalog.lookup import shape_from, with_namesake_warnings
from shapecheck.catalog.names import LONGEST_NAME, METRIC_NAME, OWN_NAME, name_key
from shapecheck.catalog.properties import PROPERTIES, TYPES
from shapecheck.catalog.shape import Shape, checked_units, html_table
from shapecheck.catalog.storage.layout import COLUMNS, DISCONTINUED
from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.units import System

if TYPE_CHECKING:
    import pandas as pd
    from sqlalchemy import Select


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
        usual = filter(self._is_common, _USUAL_COLUMNS)
        return list(dict.fromkeys(["W", *self._asked, *usual]))

    def _is_common(self, name: str) -> bool:
        """Whether at least half of the shapes have a property."""
        count = sum(name in shape for shape in self)
        return count > 0 and 2 * count >= len(self)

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
    conditions = read_conditions(where, units, problems)
    orderings = read_orderings(sort, problems)
    if limit is not None and limit < 0:
        problems.add("The limit is negative.", "Give the most shapes to list, or leave it out.", Place(field="limit"))
    with problems.catching(Place(field="type")):
        belongs = _family_test(split_terms(types))
    with problems.catching(Place(field="source")):
        source = None if source is None else source_named(source)
    problems.raise_any()

    shapes: list[Shape] = []
    for row in _select(conditions, orderings, text, discontinued, source):
        if len(shapes) == limit:
            break
        shape = shape_from(row, units)
        if belongs(shape):
            shapes.append(shape)
    asked = [condition.subject.name for condition in conditions]
    asked += [ordering.subject.name for ordering in orderings if ordering.subject]
    return ShapeList(with_namesake_warnings(shapes), asked, units)


def source_named(typed: str) -> str:
    """A source's name as the catalog has it, from that name in any case."""
    known = [name for (name,) in database().read("SELECT name FROM sources ORDER BY precedence, id")]
    for name in known:
        if name.casefold() == typed.strip().casefold():
            return str(name)
    raise InputError.of(f"No source is called {typed[:80]!r}.", suggest(typed, known))


def _family_test(specs: Sequence[str]) -> Callable[[Shape], bool]:
    """A test of whether a shape is in any of these families or series. With none, every shape passes."""
    families = []
    series = []
    for spec in specs:
        if family := parse_family(spec):
            families.append(family)
        else:
            _require_series(spec)
            series.append(spec)

    def belongs(shape: Shape) -> bool:
        if not specs:
            return True
        return any(family.holds(shape) for family in families) or any(is_in_series(shape.name, spec) for spec in series)

    return belongs


def _require_series(spec: str) -> None:
    if not any(is_in_series(name, spec) for (name,) in database().read("SELECT name FROM shapes")):
        mend = f'Use one of {", ".join(TYPES)}, or a family such as W14, HSS6X6 or "HSS round".'
        raise InputError.of(f"{spec[:80]!r} is not a type or family of shapes.", mend)


def _select(
    conditions: Sequence[PropertyCondition],
    orderings: Sequence[Ordering],
    text: str | None,
    discontinued: bool,
    source: str | None,
) -> Sequence[Sequence[Any]]:
    """Rows for `shape_from`."""
    from sqlalchemy import select

    from shapecheck.catalog.storage.schema import names, shapes, sources

    query = select(
        shapes.c.name,
        shapes.c.type,
        shapes.c.metric_name,
        sources.c.name,
        sources.c.status,
        sources.c.bundled,
        shapes.c.notes,
        *(shapes.c[column] for column in COLUMNS.values()),
    ).join_from(shapes, sources)
    for condition in conditions:
        query = query.where(condition.on(shapes.c[COLUMNS[condition.subject.name]]))

    if source:
        query = query.where(sources.c.name == source)
    else:
        in_use = select(names.c.shape_id).where(names.c.kind == OWN_NAME)
        query = query.where(shapes.c.id.in_(in_use))
        if not discontinued:
            query = query.where(sources.c.status != DISCONTINUED)

    for ordering in orderings:
        column = shapes.c[COLUMNS[ordering.subject.name]] if ordering.subject else shapes.c.name
        direction = column.desc() if ordering.descending else column.asc()
        query = query.order_by(direction.nulls_last())
    if text and text.strip():
        query = _with_name_beginning(query, text)
    with database().reading() as connection:
        return connection.execute(query.order_by(sources.c.precedence, shapes.c.id)).all()


def _with_name_beginning(query: Select[Any], text: str) -> Select[Any]:
    """Narrows a query to names that begin with `text`. Whole matches sort first, then US names, then metric ones."""
    from sqlalchemy import or_, select

    from shapecheck.catalog.storage.schema import names, shapes

    key = name_key(text)
    whole = select(names.c.shape_id).where(names.c.key == key)
    begun = select(names.c.shape_id).where(names.c.key.startswith(key, autoescape=True))
    begun_us = begun.where(names.c.kind == OWN_NAME)
    begun_us_or_metric = begun.where(names.c.kind <= METRIC_NAME)

    # Half a fraction, as in HSS6X6X1/, makes no key, so the name as it is printed is tried too.
    unspaced = "".join(text.split())[:LONGEST_NAME].encode("utf-8", "replace").decode()
    as_printed = shapes.c.name.istartswith(unspaced, autoescape=True)

    query = query.where(or_(as_printed, shapes.c.id.in_(whole), shapes.c.id.in_(begun_us_or_metric)))
    return query.order_by(shapes.c.id.not_in(whole), shapes.c.id.not_in(begun_us))
