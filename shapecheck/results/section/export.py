"""A section's figures as JSON and as a DataFrame, in a system's consistent units."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from shapecheck.results.section.tables import ModelColumn
from shapecheck.units import RATIO, System

if TYPE_CHECKING:
    import pandas as pd


def as_json(value: Any, system: System, scale: float = 1) -> Any:
    """A record, or one of its values. A point becomes [x, y]. Adding zero turns -0 into 0."""
    if isinstance(value, float):
        return float(value) * scale + 0.0
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, complex):
        return [float(value.real) * scale + 0.0, float(value.imag) * scale + 0.0]
    if isinstance(value, tuple):
        return [as_json(item, system, scale) for item in value]
    record = dict(value.__dict__)
    for name, field_scale in _scales(value.__class__, system):
        figure = record[name]
        if type(figure) is float:  # most are, and are spared a call
            record[name] = figure * field_scale + 0.0
        elif figure is not None:
            record[name] = as_json(figure, system, field_scale)
    return record


@cache
def _scales(record: type, system: System) -> tuple[tuple[str, float], ...]:
    """Each field's name, and the factor that takes it from kips and inches to the system."""
    return tuple((field.name, field.metadata.get("kind", RATIO).dim.scale(system)) for field in fields(record))


class _Figure(NamedTuple):
    name: str
    value: float | None
    unit: str
    meaning: str


def as_frame(columns: Sequence[ModelColumn], system: System) -> pd.DataFrame:
    """A row for each figure and a column for each model."""
    import pandas as pd

    rows: dict[str, dict[str, Any]] = {}
    for column in columns:
        records = {"": column.properties, "stress.": column.stress, "elastoplastic.": column.elastoplastic}
        for prefix, record in records.items():
            if record is None:
                continue
            for figure in _figures(record, system):
                row = rows.setdefault(prefix + figure.name, {"unit": figure.unit, "meaning": figure.meaning})
                row[column.model] = math.nan if figure.value is None else figure.value
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("property")
    return frame[[*(column.model for column in columns), "unit", "meaning"]]


def _figures(record: Any, system: System) -> Iterator[_Figure]:
    """Those that have a symbol. A point is two, such as `centroid.x` and `centroid.y`."""
    for field in fields(record):
        if not field.metadata.get("symbol"):
            continue
        kind = field.metadata["kind"]
        meaning = field.metadata["meaning"]
        unit = kind.dim.label(system) or kind.label(system)
        value = as_json(getattr(record, field.name), system, kind.dim.scale(system))
        if "complex" in str(field.type):
            x, y = value or (None, None)
            yield _Figure(f"{field.name}.x", x, unit, meaning)
            yield _Figure(f"{field.name}.y", y, unit, meaning)
        else:
            yield _Figure(field.name, value, unit, meaning)
