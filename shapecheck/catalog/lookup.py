"""Shapes by name."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher, get_close_matches
from typing import Any, NamedTuple

from shapecheck.catalog.arrangements import arranged, arrangement_in
from shapecheck.catalog.database import database
from shapecheck.catalog.layout import COLUMNS, CURRENT, DISCONTINUED
from shapecheck.catalog.names import LONGEST_NAME, METRIC_NAME, OWN_NAME, SHORTHAND, name_key, split_key
from shapecheck.catalog.namesakes import namesake_warning
from shapecheck.catalog.shape import Origin, Shape
from shapecheck.catalog.spellings import readings, refuse_tube_code
from shapecheck.errors import InputError
from shapecheck.units import System

GRADE_ADVICE = "preferred grade may not apply to it"
DISCONTINUED_NOTE = (
    f"{{name}} is discontinued. Today's {GRADE_ADVICE}: give the grade, or Fy and Fu, of the steel that was used."
)
_MOST_SUGGESTIONS = 5
_MOST_PARAMETERS = 900
_PROPERTY_COLUMNS = ", ".join(f'shapes."{column}"' for column in COLUMNS.values())
_NAMED_SHAPES = "names JOIN shapes ON shapes.id = names.shape_id JOIN sources ON sources.id = shapes.source_id"
SHAPE_COLUMNS = (
    "shapes.name, shapes.type, shapes.metric_name, sources.name, sources.status, sources.bundled, shapes.notes, "
    + _PROPERTY_COLUMNS
)


class _Match(NamedTuple):
    rank: tuple[bool, int]  # any name of a shape that is still made comes before a discontinued shape's own
    shape: Shape


def shape_from(row: Sequence[Any], units: System = "us") -> Shape:
    """A shape from a row of SHAPE_COLUMNS."""
    name, shape_type, metric_name, source, status, bundled, notes, *values = row
    properties = {column: value for column, value in zip(COLUMNS, values, strict=True) if value is not None}
    warning = [DISCONTINUED_NOTE.format(name=name)] if status == DISCONTINUED else []
    origin: Origin = "bundled" if bundled else "imported"
    return Shape(name, shape_type, metric_name, source, properties, (*warning, *notes.splitlines()), units, origin)


def read_shapes(condition: str, parameters: Sequence[object]) -> list[Shape]:
    """The shapes in use that meet a fixed SQL condition."""
    sql = (
        f"SELECT {SHAPE_COLUMNS} FROM {_NAMED_SHAPES} WHERE names.kind = {OWN_NAME} AND {condition} ORDER BY shapes.id"
    )
    return with_namesake_warnings([shape_from(row) for row in database().read(sql, parameters)])


def get_shape(name: str, units: System = "us") -> Shape:
    """The shape that `name` spells. An unknown or ambiguous name is an error that lists the nearest ones."""
    if not isinstance(name, str) or not name_key(name):
        raise InputError.of("A shape needs a name.", "Give one such as W10X30.")
    key = name_key(name)
    if shape := _identify(name, _matches([key]).get(key, [])):
        return with_namesake_warnings([shape])[0].in_units(units)
    arrangement = arrangement_in(name)
    nearest = nearest_names(name_key(arrangement.part) if arrangement else key)
    mend = f"The nearest are {', '.join(nearest)}." if nearest else "List the shapes with: shapecheck find"
    if arrangement and nearest:
        mend += f" Keep the {arrangement.letters} beside the name."
    raise InputError.of(f"No shape is called {name[:LONGEST_NAME]!r}.", mend)


def get_shapes(names: Iterable[str]) -> dict[str, Shape]:
    """The shape for each name as it was given, leaving out those that `get_shape` would refuse."""
    keys = {name: name_key(name) for name in names}
    matches = _matches(list(set(keys.values())))
    found = {}
    for name, key in keys.items():
        with suppress(InputError):
            if shape := _identify(name, matches.get(key, [])):
                found[name] = shape
    return dict(zip(found, with_namesake_warnings(list(found.values())), strict=True))


def namesakes(names: Iterable[str]) -> dict[str, Shape]:
    """The shape that a reader would take each name for: the bundled one, even if an import stands in for it."""
    keys = {name: name_key(name) for name in names}
    matches = {key: [match.shape for match in found] for key, found in _matches(list(set(keys.values()))).items()}
    imported = {name_key(shape.name) for shapes in matches.values() for shape in shapes if shape.origin != "bundled"}
    hidden = _hidden_by(imported) if imported else {}
    found = {}
    for name, key in keys.items():
        shapes = [hidden.get(name_key(shape.name), shape) for shape in matches.get(key, [])]
        if shapes:
            found[name] = next((shape for shape in shapes if shape.origin == "bundled"), shapes[0])
    return found


def _hidden_by(keys: set[str]) -> dict[str, Shape]:
    """By key, the bundled shapes that imports of these keys stand in for."""
    shapes = "shapes JOIN sources ON sources.id = shapes.source_id"
    unused = f"bundled AND shapes.id NOT IN (SELECT shape_id FROM names WHERE kind = {OWN_NAME})"
    hidden: dict[str, Shape] = {}
    for shape_id, name in database().read(
        f"SELECT shapes.id, shapes.name FROM {shapes} WHERE {unused} ORDER BY precedence"
    ):
        if (key := name_key(name)) in keys and key not in hidden:
            (row,) = database().read(f"SELECT {SHAPE_COLUMNS} FROM {shapes} WHERE shapes.id = ?", (shape_id,))
            hidden[key] = shape_from(row)
    return hidden


def with_namesake_warnings(shapes: list[Shape]) -> list[Shape]:
    """The same shapes, with a warning on each import that has a bundled shape's name but not its properties."""
    listed = namesakes(shape.name for shape in shapes if shape.origin == "imported")

    def mark(shape: Shape) -> Shape:
        namesake = listed.get(shape.name)
        if namesake and namesake.origin == "bundled" and (warning := namesake_warning(shape, namesake)):
            return replace(shape, origin="substitute", notes=(warning, *shape.notes))
        return shape

    return list(map(mark, shapes)) if listed else shapes


def is_bundled(shape: Shape) -> bool:
    """Whether every installation of this release has the shape."""
    sql = "SELECT 1 FROM sources JOIN shapes ON sources.id = source_id WHERE bundled AND sources.name = ?"
    return shape.origin == "bundled" and bool(database().read(f"{sql} AND shapes.name = ?", (shape.source, shape.name)))


def _matches(keys: Sequence[str]) -> dict[str, list[_Match]]:
    found = defaultdict(list)
    for start in range(0, len(keys), _MOST_PARAMETERS):
        batch = keys[start : start + _MOST_PARAMETERS]
        slots = ",".join("?" * len(batch))
        sql = f"SELECT key, kind, status, {SHAPE_COLUMNS} FROM {_NAMED_SHAPES} WHERE key IN ({slots})"
        for key, kind, status, *row in database().read(sql, batch):
            found[key].append(_Match((status == DISCONTINUED, kind), shape_from(row)))
    return {key: sorted(matches, key=lambda match: (match.rank, match.shape.name)) for key, matches in found.items()}


def _identify(name: str, matches: Sequence[_Match]) -> Shape | None:
    """None for an unknown name. One that could be two shapes, or is for a shape that the catalog lacks, is an error."""
    arrangement = None if matches else arrangement_in(name)
    if arrangement is None:
        shape, reason = _single_shape(name, matches)
        return _with_reading_note(name, shape, reason) if shape and reason else shape
    part_key = name_key(arrangement.part)
    part, part_reason = _single_shape(arrangement.part, _matches([part_key]).get(part_key, []))
    if part is None:
        return None
    reading = arranged(name, arrangement, part)
    shape = part if reading.name == part.name else _shape_named(reading.name)
    return _with_reading_note(name, shape, "; ".join(filter(None, (reading.reason, part_reason))))


def _single_shape(name: str, matches: Sequence[_Match]) -> tuple[Shape | None, str]:
    """The shape, and if it was found by another program's rules, why."""
    listed = _choose(matches)
    if matches and listed is None:
        raise _ambiguous(name, [match.shape.name for match in matches])
    is_discontinued, kind = matches[0].rank if matches else (False, SHORTHAND)
    if listed and not is_discontinued and kind != SHORTHAND:
        return listed, ""
    found = readings(name)
    if listed is None:
        if len(found) > 1:
            raise _ambiguous(name, [reading.name for reading in found])
        if not found:
            refuse_tube_code(name)
            return None, ""
        return _shape_named(found[0].name), found[0].reason
    for reading in found:
        if reading.name == listed.name:
            return listed, reading.reason
    if not found or not is_discontinued:
        return listed, ""
    # A discontinued shape keeps its own name, having no other. One that it merely answers to goes to today's shape.
    if kind == OWN_NAME or len(found) > 1:
        return _with_rival_note(name, listed, " or ".join(reading.name for reading in found)), ""
    return _with_rival_note(name, _shape_named(found[0].name), f"the discontinued {listed.name}"), found[0].reason


def _shape_named(name: str) -> Shape:
    key = name_key(name)
    return next(match.shape for match in _matches([key])[key] if match.shape.name == name)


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


def _choose(matches: Sequence[_Match]) -> Shape | None:
    if not matches or (len(matches) > 1 and matches[0].rank == matches[1].rank):
        return None
    shape = matches[0].shape
    for other in matches[1:]:
        if other.rank == (False, METRIC_NAME):
            note = f"{shape.name} is also the metric name of {other.shape.name}; it was read as the US name."
            shape = replace(shape, notes=(*shape.notes, note))
    return shape


def nearest_names(key: str) -> list[str]:
    """Shapes of the same series whose numbers are closest, or failing that, names that are spelt alike."""
    sql = f"SELECT key, kind, shapes.name, metric_name, status FROM {_NAMED_SHAPES} WHERE kind <= {METRIC_NAME}"
    known: dict[str, tuple[str, bool]] = {}
    for other, kind, name, metric_name, status in database().read(f"{sql} ORDER BY kind, shapes.id"):
        known.setdefault(other, (name if kind == OWN_NAME else f"{metric_name} ({name})", status != CURRENT))
    typed = split_key(key)
    distances = {}
    for other in known:
        if typed and other.startswith(typed[0]) and (parts := split_key(other)) and parts[0] == typed[0]:
            spelling = 1 - SequenceMatcher(None, key, other).ratio()
            penalty = 0.1 * (parts[2] != typed[2]) + 0.15 * known[other][1]
            same_figures = key.replace("X", "") == other.replace("X", "")
            distances[other] = (0 if same_figures else _distance(typed[1], parts[1])) + 0.1 * spelling + penalty
    keys = sorted(distances, key=distances.__getitem__) or get_close_matches(key, known, _MOST_SUGGESTIONS)
    return [known[other][0] for other in keys[:_MOST_SUGGESTIONS]]


def _distance(typed: Sequence[float], known: Sequence[float]) -> float:
    """People mistake the weight or the wall more often than the depth, so earlier numbers count for more."""
    if len(typed) > 2:
        typed = [max(typed[:2]), min(typed[:2]), *typed[2:]]  # the longer leg or side comes first
    gaps = [abs(math.log((one + 1e-3) / (other + 1e-3))) for one, other in zip(typed, known, strict=False)]
    return gaps[-1] + 4 * sum(gaps[:-1]) + 0.5 * abs(len(typed) - len(known))
