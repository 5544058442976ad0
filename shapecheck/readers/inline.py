"""The `[[members]]` of a job and the stories of its `[[columns]]`, as rows."""

from __future__ import annotations

from shapecheck.catalog.names import name_key
from shapecheck.codes.aisc360.fields import FIELDS, STATION
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.member import DETAILS, Member
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Rows
from shapecheck.job.values import FORCE_ALIASES, field_for, parse_value
from shapecheck.units import parse_quantity

_ONE_FOR_A_MEMBER = ("shape", "grade", "group", "detail", "label")


def inline_rows(job: GivenJob, roster: Roster, problems: Problems) -> Rows:
    """Adds the members to the roster. The rows are not yet carried down."""
    members = []
    combos = []
    values = []
    for position, member in enumerate(job.members):
        place = job.place_of_member(position)
        if member.id not in roster.index:
            roster.add(Entry(member.id, place=place))
        index = roster.index[member.id]
        entry = roster.entries[index]
        _add_to_entry(entry, member, place, problems)

        problems_before = len(problems)
        typed = {name: getattr(member, name) for name in sorted(member.model_fields_set)}
        typed = {name: value for name, value in typed.items() if value is not None}
        values.append(_values(typed, job, position, problems) | {"line": place.row or 0})
        entry.damaged |= len(problems) > problems_before or member.id in job.damaged
        roster.names_method |= not FORCE_ALIASES.keys().isdisjoint(typed)
        members.append(index)
        combos.append(roster.combo(member.combo))
    return Rows.of(members, combos, values)


def _add_to_entry(entry: Entry, member: Member, place: Place, problems: Problems) -> None:
    """What one row says of the member as a whole."""
    for name in _ONE_FOR_A_MEMBER:
        value = getattr(member, name)
        with problems.catching(place.at(name)):
            describe(entry, name, tuple(value) if isinstance(value, list) else value)
    if member.note and member.note not in (entry.note or ""):
        entry.note = f"{entry.note}\n{member.note}" if entry.note else member.note
    for name, limit in member.typed_limits().items():
        earlier = entry.limits or {}
        if name in earlier and earlier[name] != limit:
            cause = f"This row has {limit!r}, but an earlier row of the same member has {earlier[name]!r}."
            problems.add(cause, "Give the limit once.", place.at(name))
        entry.limits = {**earlier, name: limit}
    for name in member.model_fields_set.intersection(DETAILS):
        with problems.catching(place.at(name)):
            _add_detail(entry, name, getattr(member, name))
    if member.loads:
        entry.loads = [*entry.loads, *member.loads]
    entry.add_remarks(member.remarks)


def _add_detail(entry: Entry, name: str, typed: object) -> None:
    details = entry.details or {}
    if typed is None:
        return
    if details.get(name, typed) != typed:
        raise InputError.of(f"An earlier row of the same member has another {name}.", "Give it once.")
    entry.details = {**details, name: typed}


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


def _values(typed: dict[str, object], job: GivenJob, position: int, problems: Problems) -> dict[str, float]:
    """The row's numbers and choices, in kips and inches."""
    values: dict[str, float] = {}
    for name, value in typed.items():
        try:
            if name == STATION.name:
                values[name] = parse_quantity(value, STATION.kind, job.spec.units)
            elif name in FIELDS or name in FORCE_ALIASES:
                field = field_for(name, job.spec.method)
                if field.name in values:
                    raise InputError.of(f"{field.name} is given twice, under two names.", "Keep one.")
                values[field.name] = parse_value(field, value, job.spec.units)
        except InputError:
            with problems.catching(job.place_of_member(position, name)):  # finding the line is slow
                raise
    return values
