"""The `[[members]]` of a job, as rows."""

from __future__ import annotations

from shapecheck.catalog.names import name_key
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.member import Member, SizeLimits
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Rows
from shapecheck.job.values import FORCE_ALIASES, field_for, parse_value
from shapecheck.units import SPAN, parse_quantity

_ONE_FOR_A_MEMBER = ("shape", "grade", "group", "detail", "label")
_ALIASES = frozenset(FORCE_ALIASES)


def inline_rows(job: GivenJob, roster: Roster, problems: Problems) -> Rows:
    """Adds the members to the roster. The rows are not yet carried down."""
    members = []
    combos = []
    values = []
    for position, member in enumerate(job.spec.members):
        place = job.place("members", position)
        index = _enter(member, place, roster, problems)
        before = len(problems)
        values.append(_values(member, job, position, problems) | {"line": place.row or 0})
        roster.entries[index].damaged |= len(problems) > before or member.id in job.damaged
        roster.names_method |= any(getattr(member, name) is not None for name in member.model_fields_set & _ALIASES)
        members.append(index)
        combos.append(roster.combo(member.combo))
    return Rows.of(members, combos, values)


def _enter(member: Member, place: Place, roster: Roster, problems: Problems) -> int:
    index = roster.index.get(member.id)
    if index is None:
        index = roster.add(Entry(member.id, place=place))
    entry = roster.entries[index]
    for name in _ONE_FOR_A_MEMBER:
        value = getattr(member, name)
        with problems.catching(place.at(name)):
            describe(entry, name, tuple(value) if isinstance(value, list) else value)
    if member.note and member.note not in (entry.note or ""):
        entry.note = f"{entry.note}\n{member.note}" if entry.note else member.note
    if limits := {name: value for name in SizeLimits.model_fields if (value := getattr(member, name)) is not None}:
        earlier = entry.limits or {}
        for name in (name for name in limits if name in earlier and earlier[name] != limits[name]):
            cause = f"This row has {limits[name]!r}, but an earlier row of the same member has {earlier[name]!r}."
            problems.add(cause, "Give the limit once.", place.at(name))
        entry.limits = {**earlier, **limits}
    if member.loads:
        entry.loads = [*entry.loads, *member.loads]
    entry.add_remarks(member.remarks)
    return index


def describe(entry: Entry, name: str, value: str | tuple[str, ...] | None) -> None:
    """Set the shape, grade, group or detail, on which a member's rows must agree."""
    earlier = getattr(entry, name)
    if not value or value == earlier:
        return
    if earlier is None:
        setattr(entry, name, value)
    elif _folded(earlier) != _folded(value) and not (name == "shape" and _same_shape(earlier, value)):
        raise InputError.of(
            f"This row has the {name} {value!r}, but an earlier row of the same member has {earlier!r}.",
            "Make them agree, or give the members different ids.",
        )


def _folded(value: object) -> str:
    return str(value).upper().replace("×", "X").replace(" ", "")


def _same_shape(one: object, other: object) -> bool:
    return isinstance(one, str) and isinstance(other, str) and name_key(one) == name_key(other)


def _values(member: Member, job: GivenJob, position: int, problems: Problems) -> dict[str, float]:
    values: dict[str, float] = {}
    for name in sorted(member.model_fields_set):
        if (typed := getattr(member, name)) is None:
            continue
        try:
            if name == "station":
                values[name] = parse_quantity(typed, SPAN, job.spec.units)
            elif name in FIELDS or name in FORCE_ALIASES:
                field = field_for(name, job.spec.method)
                if field.name in values:
                    raise InputError.of(f"{field.name} is given twice, under two names.", "Keep one.")
                values[field.name] = parse_value(field, typed, job.spec.units)
        except InputError:
            with problems.catching(job.place("members", position, name)):
                raise
    return values
