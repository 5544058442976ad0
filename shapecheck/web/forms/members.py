"""The member and beam forms. Every field of `Member`, `Beam` and `Load` is on its form, but for those named here.

What a field is comes from its declaration. This module says only where it stands.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from shapecheck.codes.aisc360.fields.bearing import STIFFENER_FIELDS
from shapecheck.fields import Field, Sort
from shapecheck.job.beam import Beam, Load
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import OF_LOADED_COLUMNS, AnyMember, Member, SizeLimits
from shapecheck.job.schema import Job
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.tables.vocabulary import OF_REDUCTION
from shapecheck.web.forms.controls import Choice, Control, as_hint, control_of
from shapecheck.words import uncapitalized

Groups = dict[str, list[Control]]
"""By their titles, in the order of the form."""

_STEEL = ("shape", "grade", "id")  # in a strip at the top
_LEFT_OFF = (
    *("group", "note", "detail", "label", "combo", "station"),  # these tell apart the members and rows of a job
    *("loads", "remarks", "base_plate", "bearing_plate"),  # tables; a beam's loads have rows of their own
    *("floor", "composite", "ribs", "spacing", "edge", "studs", "shored"),  # these need a slab, which is a table
    *OF_REDUCTION,  # and these a job that reduces live load
    *FORCE_ALIASES,  # other names of the forces
)
_WITHOUT_A_TOPIC = "Other"  # the title of their group


def steel_controls() -> list[Control]:
    fields = fields_of(AnyMember)
    grade = fields["grade"]
    default_grade = grade.default.taken.removeprefix("the ").removesuffix(" grade")  # its box is narrow
    return [
        _in_a_strip(fields["shape"], suggest="shape-names"),
        _in_a_strip(grade, suggest="grade-names", placeholder=default_grade),
        _in_a_strip(fields["id"]),
    ]


def _in_a_strip(field: Field, suggest: str = "", placeholder: str = "") -> Control:
    return control_of(field, label=field.label, hint="", suggest=suggest, placeholder=placeholder)


def sizing_controls() -> list[Control]:
    family = Control("family", "among", "A family or a list, such as W14; by default the shape's own type", local=True)
    return [family, *map(_showing_its_default, fields_of(SizeLimits).values())]


def _showing_its_default(field: Field) -> Control:
    # An unknowable default may leave the member unchecked, so it is not offered as if it would do.
    will_do = field.default.sort is not Sort.UNKNOWABLE
    return control_of(field, placeholder=field.default.taken if will_do else "")


def _folded_fields(model: type[AnyMember], leading: Iterable[str]) -> list[Field]:
    """Those that have no other place on the form."""
    placed = {*leading, *_STEEL, *fields_of(SizeLimits), *_LEFT_OFF}
    if model is Member:  # its form has no loads
        placed.update(OF_LOADED_COLUMNS)
    return [field for field in fields_of(model).values() if field.name not in placed]


def _by_topic(fields: Iterable[Field], titles: dict[str, str]) -> Groups:
    """A group is called by its topic, unless that has another title."""
    groups = defaultdict(list)
    for field in fields:
        topic = field.topic or _WITHOUT_A_TOPIC
        groups[titles.get(topic, topic)].append(control_of(field))
    return groups


class MemberForm(NamedTuple):
    leading: Groups
    folded: Groups


_LEADING_ON_A_MEMBER = {"Lengths": ("L", "Kx", "Ky", "Lb", "Cb"), "Required strengths": ("P", "Mx", "My", "Vy")}


def member_form() -> MemberForm:
    fields = fields_of(Member)
    leading = {
        title: [_showing_its_default(fields[name]) for name in names] for title, names in _LEADING_ON_A_MEMBER.items()
    }
    leading_names = [name for names in _LEADING_ON_A_MEMBER.values() for name in names]
    begun_topics = {fields[name].topic for name in leading_names}
    titles = {topic: f"More {topic.lower()}" for topic in begun_topics}
    return MemberForm(leading, _by_topic(_folded_fields(Member, leading_names), titles))


class BeamForm(NamedTuple):
    leading: list[Control]
    load: list[Control]  # the row of one load
    load_folded: list[Control]
    folded: Groups


class _LeadingList(NamedTuple):
    name: str
    example: str  # of how a list is typed on a form
    suggest: str = ""


_LEADING_ON_A_BEAM = (
    _LeadingList("spans", "20; 25; 6"),
    _LeadingList("supports", "fixed; pin; free"),
    _LeadingList("braces_top", "10; 20, or thirds", suggest="bracings"),
    _LeadingList("braces_bottom", "midspan", suggest="bracings"),
)


def beam_form() -> BeamForm:
    folded_fields = _folded_fields(Beam, (leading.name for leading in _LEADING_ON_A_BEAM))
    folded = _by_topic(folded_fields, {"Lengths": "Bracing"})
    folded["Loading"] = [*_job_loading_controls(), *folded["Loading"]]
    return BeamForm(list(map(_leading_list, _LEADING_ON_A_BEAM)), _load_row(), _load_fold(), folded)


def _leading_list(leading: _LeadingList) -> Control:
    field = fields_of(Beam)[leading.name]
    hint = as_hint(f"{field.label} (e.g. {leading.example}). {field.help}".strip())
    return control_of(field, hint=hint, suggest=leading.suggest)


def _job_loading_controls() -> list[Control]:
    """The job's fields on which a beam's load combinations depend."""
    fields = fields_of(Job)
    return [control_of(fields["loads_code"], table="job"), control_of(fields["SDS"], table="job", read="number")]


class _LoadField(NamedTuple):
    name: str
    kinds: str  # of load that have it, such as "w,q"
    label: str = ""  # in a row there is no room for a hint, so a bare symbol gets a word or two
    suggest: str = ""


_LOAD_KINDS = ("w", "q", "P", "M", "T", "t", "axial")  # each is called by the field that gives its size
_IN_A_LOAD_ROW = (
    *(_LoadField(kind, kinds=kind) for kind in _LOAD_KINDS),
    _LoadField("x", "P,M,T", "x, from the left end", suggest="positions"),
    _LoadField("width", "q", "tributary width"),
)
_IN_A_LOAD_FOLD = (
    _LoadField("x1", "w,q,t", "x1, start"),
    _LoadField("x2", "w,q,t", "x2, end"),
    _LoadField("w2", "w", "w2, at the end"),
    _LoadField("q2", "q", "q2, at the end"),
    _LoadField("ex", "w,q,P", "ex, off the web"),
    _LoadField("ey", "w,q,P", "ey, height across"),
    _LoadField("load_height", "w,q,P", suggest="load-heights"),
    _LoadField("direction", "w,q,P"),
    _LoadField("bearing_length", "P"),
    *(_LoadField(name, "P") for name in STIFFENER_FIELDS),
)
_LEFT_OFF_A_LOAD = (
    "from",
    "support",
    "count",
    "note",
    "stage",
    "occupancy",
)  # for a job, where one beam may bear on another


def _load_row() -> list[Control]:
    fields = fields_of(Load)
    kinds = [Choice(name, uncapitalized(fields[name].label)) for name in _LOAD_KINDS]
    return [
        control_of(fields["case"], suggest="load-cases"),
        Control("kind", "kind", choices=kinds, local=True),
        *map(_load_control, _IN_A_LOAD_ROW),
    ]


def _load_fold() -> list[Control]:
    """A field that is not said to be for some kinds of load is shown for all."""
    placed = {"case", *_LEFT_OFF_A_LOAD, *(shown.name for shown in (*_IN_A_LOAD_ROW, *_IN_A_LOAD_FOLD))}
    for_all_kinds = [control_of(field) for field in fields_of(Load).values() if field.name not in placed]
    return [*map(_load_control, _IN_A_LOAD_FOLD), *for_all_kinds]


def _load_control(shown: _LoadField) -> Control:
    field = fields_of(Load)[shown.name]
    return control_of(field, label=shown.label or shown.name, when=f"kind={shown.kinds}", suggest=shown.suggest)
