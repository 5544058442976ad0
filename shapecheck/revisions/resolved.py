"""A job that needs no other file or imported shape, and gives the same results."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, TypeAlias

from shapecheck.catalog import Shape, is_bundled
from shapecheck.codes.aisc360.fields import FIELDS, STATION
from shapecheck.job.declaring import DESIGN
from shapecheck.job.member import AnyMember, Member, Remarks, SizeLimits
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Rows, RowView
from shapecheck.job.schema import FORMAT, MEMBER_TABLES
from shapecheck.job.values import FORCE_ALIASES, typed_value
from shapecheck.results.job import Result

# Every other field of a job is kept. These are files, or are written out in the members.
_RESOLVED_AWAY = {"format", "method", "schedule", "forces", "package", "chosen", "columns", *MEMBER_TABLES}

# The fields of a `[[members]]` entry that are written from its rows, and from the roster. Any other is kept as typed.
_IN_ROWS = {"combo", STATION.name, *FIELDS, *FORCE_ALIASES}
_IN_ROSTER = {"id", "label", "shape", "grade", "group", "note", "detail", "loads", "remarks", *SizeLimits.model_fields}

Typed: TypeAlias = dict[str, Any]  # one table of a job, as it would be typed


def resolved_job(result: Result) -> Typed:
    """As JSON. Tables become members; of a big one, only the rows that govern a check or raise a note are kept."""
    record = result.record
    document = _header(result)
    rows = _rows_by_member(result)
    other_fields = _other_fields_by_id(result.job.members)
    is_in_the_catalog = cache(is_bundled)

    entries: dict[str, list[Typed]] = {table: [] for table in MEMBER_TABLES}
    for index, (entry, member) in enumerate(zip(record.roster.entries, result.members, strict=True)):
        name: object = member.shape
        if steel := record.steel_of(index):
            shape = steel.tabulated
            if not is_in_the_catalog(shape):
                document.setdefault("shapes", {}).setdefault(shape.name, _tabulated(shape))
            elif member.sizing is None:
                name = entry.shape  # as typed, since reading it may have given a note

        if entry.typed is not None:
            written = _as_typed(entry.typed, entry, name)
            if member.sizing and member.of_kind and "camber" in member.of_kind.choices():
                written["camber"] = DESIGN  # which only a beam that is sized has unasked
            entries[entry.typed.TABLE].append(written)
        else:
            first_row, *later_rows = rows.get(index) or [{}]
            description = _described(entry, name) | other_fields.get(entry.id, {}) | _details(entry)
            entries[Member.TABLE].append(description | first_row)
            entries[Member.TABLE] += [{"id": entry.id} | row for row in later_rows]
    return document | {table: listed for table, listed in entries.items() if listed}


def _header(result: Result) -> Typed:
    spec = result.job.spec
    values = spec.model_dump(mode="json", exclude=_RESOLVED_AWAY, exclude_none=True)
    values["project"].pop("logo", None)
    if result.record.names_method:  # to write one that was assumed would hide what hinges on it
        values["method"] = spec.method
    # A 0 or a false is left out only where it is what silence means.
    can_be_unset = {name for name, field in type(spec).model_fields.items() if field.default is None}
    kept = {name: value for name, value in values.items() if value or (name in can_be_unset and value not in ("", {}))}
    return {"format": FORMAT} | kept


def _tabulated(shape: Shape) -> Typed:
    table = {
        "type": shape.type,
        "source": shape.source,
        "metric_name": shape.metric_name,
        "notes": list(shape.notes),
        "properties": dict(shape.properties),
    }
    return {"tabulated": table}


def _remarks(entry: Entry) -> dict[str, list[str]]:
    remarks = {name: list(getattr(entry, name)) for name in Remarks.model_fields}
    return {name: texts for name, texts in remarks.items() if texts}


def _as_typed(typed: AnyMember, entry: Entry, shape: object) -> Typed:
    written = typed.model_dump(mode="json", exclude_unset=True) | {"shape": shape}
    if remarks := _remarks(entry):
        written["remarks"] = remarks
    return written


def _described(entry: Entry, shape: object) -> Typed:
    """What holds for all of a member's rows."""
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


def _details(entry: Entry) -> Typed:
    """A member of a force table may have them from an entry whose id is a pattern."""
    if not entry.details:
        return {}
    return Member.model_construct(**entry.details).model_dump(mode="json", exclude_unset=True, exclude_none=True)


def _other_fields_by_id(members: Iterable[Member]) -> dict[str, Typed]:
    """What neither the rows nor the roster holds, from whichever of a member's rows gives it."""
    names = Member.model_fields.keys() - _IN_ROWS - _IN_ROSTER
    by_id: dict[str, Typed] = defaultdict(dict)
    for member in members:
        if given := names & member.model_fields_set:
            by_id[member.id] |= member.model_dump(mode="json", include=given, exclude_unset=True, exclude_none=True)
    return by_id


def _rows_by_member(result: Result) -> dict[int, list[Typed]]:
    by_member: dict[int, list[Typed]] = defaultdict(list)
    for rows in result.record.rows_as_given():
        for index, row in zip(rows.member.tolist(), _typed_rows(rows, result), strict=True):
            by_member[index].append(row)
    return by_member


def _typed_rows(rows: Rows, result: Result) -> Iterator[Typed]:
    columns = [field for field in (*FIELDS.values(), STATION) if field.name in rows.fields]
    for position, combo_index in enumerate(rows.combo.tolist()):
        combo = result.record.roster.combos[combo_index]
        row: Typed = {} if combo is None else {"combo": combo}
        given = RowView(rows.fields, position)
        for field in columns:
            if field.name in given:
                row[field.name] = typed_value(field, given[field.name], result.units)
        yield row
