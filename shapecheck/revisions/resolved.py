"""A job that needs no other file or imported shape, and gives the same results."""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from typing import Any

from shapecheck.catalog import is_bundled
from shapecheck.codes.aisc360.fields import FIELDS, STATION
from shapecheck.job.member import Remarks
from shapecheck.job.roster import Entry
from shapecheck.job.rows import RowView
from shapecheck.job.schema import FOR_JOB, FORMAT
from shapecheck.job.values import typed_value
from shapecheck.results.job import Result

_FALSE_SPEAKS = {"SDS", *FOR_JOB} - {"ignore_torsion"}  # 0 or false says more than their absence
_KEPT = {
    "code",
    "units",
    "loads_code",
    "SDS",
    "grade",
    "confirm",
    "strengths_only",
    *FOR_JOB,
    "combinations",
    "shapes",
    "sections",
    "project",
}


def resolved_job(result: Result) -> dict[str, Any]:
    """As JSON. Tables become members; of a big one, only the rows that govern a check or raise a note are kept."""
    assert result.replay is not None
    stock = result.replay.evaluator.stock
    spec = result.job.spec
    document: dict[str, Any] = {"format": FORMAT} | spec.model_dump(mode="json", include=_KEPT, exclude_none=True)
    if stock.names_method:  # to write one that was assumed would hide what hinges on it
        document["method"] = spec.method
    document["project"].pop("logo", None)
    beams = {beam.id: beam for beam, _ in stock.roster.beams}
    rows = _rows_by_member(result)
    bundled = cache(is_bundled)
    document["members"] = []
    document["beams"] = []
    for index, (entry, member) in enumerate(zip(stock.roster.entries, result.members, strict=True)):
        # A name is kept as typed where reading it gave a note.
        steel = stock.of_member(index)
        shape = steel and steel.tabulated
        name = entry.shape if shape and bundled(shape) and member.sizing is None else member.shape
        if entry.id in beams:
            beam = beams[entry.id].model_dump(mode="json", exclude_unset=True) | {"shape": name}
            if remarks := _remarks(entry):
                beam["remarks"] = remarks
            document["beams"].append(beam)
        else:
            first, *others = rows.get(index) or [{}]
            document["members"] += [_described(entry, name) | first, *({"id": entry.id} | row for row in others)]
        if shape and not bundled(shape) and shape.name not in spec.shapes:
            whole = {"type": shape.type, "source": shape.source, "metric_name": shape.metric_name}
            whole_shape = whole | {"notes": list(shape.notes), "properties": dict(shape.properties)}
            document["shapes"][shape.name] = {"tabulated": whole_shape}
    return {key: value for key, value in document.items() if value or (key in _FALSE_SPEAKS and value is not None)}


def _remarks(entry: Entry) -> dict[str, list[str]]:
    return {name: list(said) for name in Remarks.model_fields if (said := getattr(entry, name))}


def _described(entry: Entry, shape: object) -> dict[str, Any]:
    described = {
        "id": entry.id,
        "label": entry.label,
        "shape": shape,
        "grade": entry.grade,
        "group": entry.group,
        "note": entry.note,
        "detail": entry.detail,
        "loads": [load.model_dump(mode="json", exclude_unset=True) for load in entry.loads],
        "remarks": _remarks(entry),
    }
    return {key: value for key, value in described.items() if value} | dict(entry.limits or {})


def _rows_by_member(result: Result) -> dict[int, list[dict[str, Any]]]:
    assert result.replay is not None
    roster = result.replay.evaluator.stock.roster
    fields = FIELDS | {"station": STATION}
    written: dict[int, list[dict[str, Any]]] = defaultdict(list)
    for rows, by_case in ((result.replay.rows, False), (result.replay.by_case, True)):
        columns = [name for name in fields if name in rows.fields]
        for row, (index, combo) in enumerate(zip(rows.member.tolist(), rows.combo.tolist(), strict=True)):
            if bool(roster.entries[index].loads) == by_case:
                given = RowView(rows.fields, row)
                values = {
                    name: typed_value(fields[name], given[name], result.units) for name in columns if name in given
                }
                written[index].append(({"combo": roster.combos[combo]} if combo else {}) | values)
    return written
