"""A simple span as one row of a schedule."""

from __future__ import annotations

from collections.abc import Mapping

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError, Place, suggest
from shapecheck.fields import Field
from shapecheck.job.beam import Beam
from shapecheck.readers.tables.beam_columns import BEAM_COLUMNS, BEAM_FIELDS, LOAD_COLUMNS

Cells = Mapping[str, float | str]

_TRUTH = dict.fromkeys(("true", "yes", "y", "1", "1.0"), True) | dict.fromkeys(("false", "no", "n", "0", "0.0"), False)


def beam_from_row(cells: Cells) -> Beam:
    """The beam of a row, given its cells that are not blank, by the names of BEAM_COLUMNS.

    A number is in the job's customary unit, and text may carry its own, as in a job file.
    """
    _require_a_whole_beam(cells)
    fields = {name: _as_typed(BEAM_FIELDS[name], cell) for name, cell in cells.items() if name in BEAM_FIELDS}
    loads = [_load(column, cells) for column in cells if column in LOAD_COLUMNS]
    return Beam.model_validate(fields | {"spans": [cells["span"]], "shape": str(cells["shape"]), "loads": loads})


def _require_a_whole_beam(cells: Cells) -> None:
    for column in cells:
        if column not in BEAM_COLUMNS:
            cause = f"A row with a span takes its forces from its loads, and has no use for {column}."
            raise InputError.of(cause, "Empty that cell, or the span.", Place(field=column))
    for column in ("id", "shape", "span"):
        if column not in cells:
            mend = f"Fill in its cell, under a header that reads {column}."
            raise InputError.of(f"The beam has no {column}.", mend, Place(field=column))
    has_point_load = any(way == "P" and column in cells for column, (way, _) in LOAD_COLUMNS.items())
    if "x" in cells and not has_point_load:
        cause = "The row gives the position of a point load, but no size."
        raise InputError.of(cause, "Fill in PD, PL or the like, or empty x.", Place(field="x"))


def _as_typed(field: Field, cell: float | str) -> object:
    """The value as a job file would have it."""
    if field.choices and field.name in FIELDS:  # it is read later, as any member's is
        return cell if isinstance(cell, str) else f"{cell:g}"
    if field.is_switch:
        return _TRUTH[_choice(field.name, cell, tuple(_TRUTH))]
    if field.choices:
        return _choice(field.name, cell, field.choices)
    if field.is_list and isinstance(cell, str):
        return [part.strip() for part in cell.replace(", ", ";").split(";") if part.strip()]
    return cell


def _load(column: str, cells: Cells) -> dict[str, object]:
    way, case = LOAD_COLUMNS[column]
    load: dict[str, object] = {"case": case, way: cells[column], "ex": cells.get("ex")}
    if way == "P":
        load["x"] = cells.get("x", "midspan")
    return load


def _choice(column: str, cell: float | str, known: tuple[str, ...]) -> str:
    word = str(cell).strip().lower().replace(" ", "_")
    if word not in known:
        raise InputError.of(f"{cell!r} is not a choice for {column}.", suggest(word, known), Place(field=column))
    return word
