"""Shapes by name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from shapecheck.catalog.database import database
from shapecheck.catalog.names import LONGEST_NAME, METRIC_NAME, OWN_NAME, SHORTHAND, name_key
from shapecheck.catalog.namesakes import namesake_warning
from shapecheck.catalog.shape import Shape, ShapeOrigin
from shapecheck.catalog.spellings.arrangements import Arrangement, arranged, arrangement_in
from shapecheck.catalog.spellings.nearest import nearest_names
from shapecheck.catalog.spellings.readings import readings, refuse_tube_code
from shapecheck.catalog.storage.layout import COLUMNS, DISCONTINUED, NAMED_SHAPES
from shapecheck.errors import InputError
from shapecheck.units import System

GRADE_ADVICE = "preferred grade may not apply to it"
DISCONTINUED_NOTE = (
    f"{{name}} is discontinued. Today's {GRADE_ADVICE}: give the grade, or Fy and Fu, of the steel that was used."
)
_MOST_PARAMETERS = 900  # older builds of SQLite take 999 in one statement
_PROPERTY_COLUMNS = ", ".join(f'shapes."{column}"' for column in COLUMNS.values())
SHAPE_COLUMNS = (
    "shapes.name, shapes.type, shapes.metric_name, sources.name, sources.status, sources.bundled, shapes.notes, "
    + _PROPERTY_COLUMNS
)


class _Match(NamedTuple):
    """A shape that the index of names has under some key."""

    shape: Shape
    kind: int  # OWN_NAME, METRIC_NAME or SHORTHAND
    is_discontinued: bool

    @property
    def rank(self) -> tuple[bool, int]:
        """Least is best. Any name of a shape that is still made comes before a discontinued shape's own."""
        return self.is_discontinued, self.kind


class _Identified(NamedTuple):
    shape: Shape
    reason: str = ""  # why, if the name was read by another program's rules


def shape_from(row: Sequence[Any], units: System = "us") -> Shape:
    """A shape from a row of SHAPE_COLUMNS."""
    name, shape_type, metric_name, source, status, bundled, notes, *values = row
    properties = {column: value for column, value in zip(COLUMNS, values, strict=True) if value is not None}
    all_notes = notes.splitlines()
    if status == DISCONTINUED:
        all_notes.insert(0, DISCONTINUED_NOTE.format(name=name))
    origin: ShapeOrigin = "bundled" if bundled else "imported"
    return Shape(name, shape_type, metric_name, source, properties, tuple(all_notes), units, origin)


def read_shapes(condition: str, parameters: Sequence[object]) -> list[Shape]:
    """The shapes in use that meet a fixed SQL condition."""
    sql = f"SELECT {SHAPE_COLUMNS} FROM {NAMED_SHAPES} WHERE names.kind = {OWN_NAME} AND {condition} ORDER BY shapes.id"
    return with_namesake_warnings([shape_from(row) for row in database().read(sql, parameters)])


def get_shape(name: str, units: System = "us") -> Shape:
    """The shape that `name` spells. An unknown or ambiguous name is an error that lists the nearest ones."""
    if not isinstance(name, str) or not name_key(name):
        raise InputError.of("A shape needs a name.", "Give one such as W10X30.")
    shape = _identify(name, _matches(name))
    if shape is None:
        raise _unknown(name)
    return with_namesake_warnings([shape])[0].in_units(units)


def get_shapes(names: Iterable[str]) -> dict[str, Shape]:
    """The shape for each name as it was given, leaving out those that `get_shape` would refuse."""
    shapes = {}
    for name, matches in _matches_by_name(names).items():
        with suppress(InputError):
            if shape := _identify(name, matches):
                shapes[name] = shape
    return dict(zip(shapes, with_namesake_warnings(list(shapes.values())), strict=True))


def namesakes(names: Iterable[str]) -> dict[str, Shape]:
    """The shape that a reader would take each name for: the bundled one, even if an import stands in for it."""
    matches_by_name = _matches_by_name(names)
    matched = [match.shape for matches in matches_by_name.values() for match in matches]
    hidden = _hidden_by({name_key(shape.name) for shape in matched if shape.origin != "bundled"})

    by_name = {}
    for name, matches in matches_by_name.items():
        shapes = [hidden.get(name_key(match.shape.name), match.shape) for match in matches]
        if shapes:
            by_name[name] = next((shape for shape in shapes if shape.origin == "bundled"), shapes[0])
    return by_name


def _hidden_by(keys: set[str]) -> dict[str, Shape]:
    """By key, the bundled shapes that imports of these keys stand in for."""
    if not keys:
        return {}
    shapes = "shapes JOIN sources ON sources.id = shapes.source_id"
    is_unused = f"bundled AND shapes.id NOT IN (SELECT shape_id FROM names WHERE kind = {OWN_NAME})"
    unused = database().read(f"SELECT shapes.id, shapes.name FROM {shapes} WHERE {is_unused} ORDER BY precedence")
    hidden: dict[str, Shape] = {}
    for shape_id, name in unused:
        key = name_key(name)
        if key in keys and key not in hidden:
            (row,) = database().read(f"SELECT {SHAPE_COLUMNS} FROM {shapes} WHERE shapes.id = ?", (shape_id,))
            hidden[key] = shape_from(row)
    return hidden


def with_namesake_warnings(shapes: list[Shape]) -> list[Shape]:
    """The same shapes, with a warning on each import that has a bundled shape's name but not its properties."""
    by_name = namesakes(shape.name for shape in shapes if shape.origin == "imported")
    return [_with_namesake_warning(shape, by_name.get(shape.name)) for shape in shapes]


def _with_namesake_warning(shape: Shape, namesake: Shape | None) -> Shape:
    if namesake is None or namesake.origin != "bundled":
        return shape
    warning = namesake_warning(shape, namesake)
    if warning is None:
        return shape
    return replace(shape, origin="substitute", notes=(warning, *shape.notes))


def is_bundled(shape: Shape) -> bool:
    """Whether every installation of this release has the shape."""
    sql = "SELECT 1 FROM sources JOIN shapes ON sources.id = source_id WHERE bundled AND sources.name = ?"
    return shape.origin == "bundled" and bool(database().read(f"{sql} AND shapes.name = ?", (shape.source, shape.name)))


def _matches(name: str) -> list[_Match]:
    return _matches_by_name([name])[name]


def _matches_by_name(names: Iterable[str]) -> dict[str, list[_Match]]:
    """What the index has under each name's key, best first."""
    key_by_name = {name: name_key(name) for name in names}
    keys = list(set(key_by_name.values()))
    by_key = defaultdict(list)
    for start in range(0, len(keys), _MOST_PARAMETERS):
        batch = keys[start : start + _MOST_PARAMETERS]
        slots = ",".join("?" * len(batch))
        sql = f"SELECT key, kind, status, {SHAPE_COLUMNS} FROM {NAMED_SHAPES} WHERE key IN ({slots})"
        for key, kind, status, *row in database().read(sql, batch):
            by_key[key].append(_Match(shape_from(row), kind, status == DISCONTINUED))
    for matches in by_key.values():
        matches.sort(key=lambda match: (match.rank, match.shape.name))
    return {name: by_key[key] for name, key in key_by_name.items()}


def _identify(name: str, matches: Sequence[_Match]) -> Shape | None:
    """None for an unknown name. One that could be two shapes, or is for a shape that the catalog lacks, is an error."""
    if matches:
        identified: _Identified | None = _from_index(name, matches)
    elif arrangement := arrangement_in(name):
        identified = _from_arrangement(name, arrangement)
    else:
        identified = _from_spelling(name)
    if identified is None:
        return None
    if identified.reason:
        return _with_reading_note(name, identified.shape, identified.reason)
    return identified.shape


def _from_index(name: str, matches: Sequence[_Match]) -> _Identified:
    """The best of the matches, weighed against what other programs mean by the name."""
    best = matches[0]
    shape = _best_shape(name, matches)
    if not best.is_discontinued and best.kind != SHORTHAND:
        return _Identified(shape)

    meanings = readings(name)
    for reading in meanings:
        if reading.name == shape.name:
            return _Identified(shape, reading.reason)
    if not meanings or not best.is_discontinued:
        return _Identified(shape)

    # A discontinued shape keeps its own name, having no other. One that it merely answers to goes to today's shape.
    if best.kind == OWN_NAME or len(meanings) > 1:
        rivals = " or ".join(reading.name for reading in meanings)
        return _Identified(_with_rival_note(name, shape, rivals))
    (reading,) = meanings
    current = _with_rival_note(name, _shape_named(reading.name), f"the discontinued {shape.name}")
    return _Identified(current, reading.reason)


def _best_shape(name: str, matches: Sequence[_Match]) -> Shape:
    """A tie for the best match is an error."""
    best, *others = matches
    if others and others[0].rank == best.rank:
        raise _ambiguous(name, [match.shape.name for match in matches])
    shape = best.shape
    for other in others:
        if other.kind == METRIC_NAME and not other.is_discontinued:
            note = f"{shape.name} is also the metric name of {other.shape.name}; it was read as the US name."
            shape = replace(shape, notes=(*shape.notes, note))
    return shape


def _from_spelling(name: str) -> _Identified | None:
    """A name that the index lacks, by other programs' rules."""
    meanings = readings(name)
    if not meanings:
        refuse_tube_code(name)
        return None
    if len(meanings) > 1:
        raise _ambiguous(name, [reading.name for reading in meanings])
    (reading,) = meanings
    return _Identified(_shape_named(reading.name), reading.reason)


def _from_arrangement(name: str, arrangement: Arrangement) -> _Identified | None:
    """A name such as `LD L40404`: first the part, then what the letters make of it."""
    matches = _matches(arrangement.part)
    part = _from_index(arrangement.part, matches) if matches else _from_spelling(arrangement.part)
    if part is None:
        return None
    reading = arranged(name, arrangement, part.shape)
    shape = part.shape if reading.name == part.shape.name else _shape_named(reading.name)
    if part.reason:
        return _Identified(shape, f"{reading.reason}; {part.reason}")
    return _Identified(shape, reading.reason)


def _shape_named(name: str) -> Shape:
    return next(match.shape for match in _matches(name) if match.shape.name == name)


def _with_reading_note(typed: str, shape: Shape, reason: str) -> Shape:
    metric_name = f" ({shape.metric_name})" if shape.metric_name else ""
    note = f"{_printable(typed)} was read as {shape.name}{metric_name}, since {reason}."
    return replace(shape, notes=(note, *shape.notes))


def _with_rival_note(typed: str, shape: Shape, rival: str) -> Shape:
    note = f"{_printable(typed)} can also mean {rival}. If that is the shape, write its name in full."
    return replace(shape, notes=(*shape.notes, note))


def _printable(typed: str) -> str:
    return "".join(filter(str.isprintable, " ".join(typed.split())))[:LONGEST_NAME]


def _ambiguous(name: str, rivals: Sequence[str]) -> InputError:
    return InputError.of(f"{name!r} could be more than one shape.", f"Write {' or '.join(rivals)}.")


def _unknown(name: str) -> InputError:
    arrangement = arrangement_in(name)
    nearest = nearest_names(name_key(arrangement.part if arrangement else name))
    mend = f"The nearest are {', '.join(nearest)}." if nearest else "List the shapes with: shapecheck find"
    if arrangement and nearest:
        mend += f" Keep the {arrangement.letters} beside the name."
    return InputError.of(f"No shape is called {name[:LONGEST_NAME]!r}.", mend)
