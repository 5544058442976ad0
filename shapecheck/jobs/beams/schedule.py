"""A simple span as one row of a schedule."""

from __future__ import annotations

from collections.abc import Mapping

from shapecheck.aisc360.fields import FIELDS
from shapecheck.beams.combinations import KINDS
from shapecheck.errors import InputError, Place, suggest
from shapecheck.jobs.beams.model import MEMBER_FIELDS, Beam
from shapecheck.units import AREA_LOAD, FORCE, LENGTH, LINE_LOAD, RATIO, SPAN, Kind

_LOAD_KINDS = {"w": LINE_LOAD, "q": AREA_LOAD, "P": FORCE}
_LOADS = {prefix + case: (prefix, case) for prefix in _LOAD_KINDS for case in KINDS}
_SWITCHES = ("self_weight", "reverse_wind", "twist_restrained")
_LISTS = ("braces_top", "braces_bottom", "sag_rods", "twist_braces", "deflection_live", "deflection_total")
_CHOICES = {
    "use": ("floor", "roof_plaster", "roof_ceiling", "roof"),
    "detail": ("summary", "page", "full"),
}
_TRUTH = dict.fromkeys(("true", "yes", "y", "1", "1.0"), True) | dict.fromkeys(("false", "no", "n", "0", "0.0"), False)

# The columns of such a row, each with its kind of quantity, or None for text.
BEAM_COLUMNS: dict[str, Kind | None] = {
    **dict.fromkeys(("id", "shape", "grade", "group", "note", "slope", "twist_limit", *_SWITCHES, *_CHOICES)),
    **dict.fromkeys(_LISTS),
    **dict.fromkeys(("span", "width", "x", "Lb", "Lb_bottom"), SPAN),
    **dict.fromkeys(("ex", "camber", "bearing_length", "max_depth", "min_depth", "max_width"), LENGTH),
    "target_ratio": RATIO,
    **{name: None if FIELDS[name].choices else FIELDS[name].kind for name in MEMBER_FIELDS},
    **{column: _LOAD_KINDS[prefix] for column, (prefix, _) in _LOADS.items()},
}


def beam_from_row(cells: Mapping[str, float | str]) -> Beam:
    """The beam of a row, given its cells that are not blank, by the names of BEAM_COLUMNS.

    A number is in the job's customary unit, and text may carry its own, as in a job file.
    """
    for column in cells:
        if column not in BEAM_COLUMNS:
            cause = f"A row with a span takes its forces from its loads, and has no use for {column}."
            raise InputError.of(cause, "Empty that cell, or the span.", Place(field=column))
    for column in ("id", "shape", "span"):
        if column not in cells:
            mend = f"Fill in its cell, under a header that reads {column}."
            raise InputError.of(f"The beam has no {column}.", mend, Place(field=column))
    if "x" in cells and not any(_LOADS[column][0] == "P" for column in cells if column in _LOADS):
        cause = "The row gives the position of a point load, but no size."
        raise InputError.of(cause, "Fill in PD, PL or the like, or empty x.", Place(field="x"))
    fields: dict[str, object] = {}
    loads: list[dict[str, object]] = []
    for column, value in cells.items():
        if column in _LOADS:
            loads.append(_load(column, cells))
        elif column in _SWITCHES:
            fields[column] = _TRUTH[_choice(column, value, tuple(_TRUTH))]
        elif column in _CHOICES:
            fields[column] = _choice(column, value, _CHOICES[column])
        elif column in FIELDS and FIELDS[column].choices:
            fields[column] = value if isinstance(value, str) else f"{value:g}"
        elif column in _LISTS and isinstance(value, str):
            fields[column] = [part.strip() for part in value.replace(", ", ";").split(";") if part.strip()]
        elif column not in ("span", "x", "ex"):
            fields[column] = value
    return Beam.model_validate(fields | {"spans": [cells["span"]], "shape": str(cells["shape"]), "loads": loads})


def _load(column: str, cells: Mapping[str, float | str]) -> dict[str, object]:
    prefix, case = _LOADS[column]
    load: dict[str, object] = {"case": case, prefix: cells[column], "ex": cells.get("ex")}
    return load | {"x": cells.get("x", "midspan")} if prefix == "P" else load


def _choice(column: str, value: float | str, known: tuple[str, ...]) -> str:
    word = str(value).strip().lower().replace(" ", "_")
    if word not in known:
        raise InputError.of(f"{value!r} is not a choice for {column}.", suggest(word, known), Place(field=column))
    return word
