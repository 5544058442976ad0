"""The controls of the page's forms, drawn from the same tables and models that define a job."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, get_args

from pydantic import BaseModel

from shapecheck.catalog import grade_names
from shapecheck.catalog.properties import TYPES
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.asce7.cases import KINDS
from shapecheck.codes.asce7.combinations import EDITIONS
from shapecheck.fields import YES_OR_NO, Field
from shapecheck.job.beam import MEMBER_FIELDS, Beam, Load
from shapecheck.job.package import PackageOptions, Project
from shapecheck.job.table_options import ForcesOptions, ScheduleOptions
from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.templates import TEMPLATES
from shapecheck.units import AREA_LOAD, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, SPAN, STRESS, Kind
from shapecheck.web.shape_views import MOST_COMPARED

# How the script reads what is typed: as it is, or as a number, a list, [x, y] pairs, lines, or "key = value" lines.
Reading = Literal["text", "number", "list", "point", "points", "flag", "lines", "pairs"]
Choices = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Control:
    name: str  # its path in the document, with dots
    label: str
    hint: str = ""
    units: tuple[str, str] = ("", "")  # of a bare number, in US and SI
    choices: Choices = ()  # values and their labels
    read: Reading = "text"
    placeholder: str = ""
    suggest: str = ""  # the id of a list of suggestions
    when: str = ""  # such as "kind=w,q": shown only while that control has one of those values
    local: bool = False  # steers the page, and is no part of the document
    wide: bool = False


def _units(kind: Kind) -> tuple[str, str]:
    return kind.label("us"), kind.label("si")


def _consistent(kind: Kind) -> tuple[str, str]:
    return kind.dim.label("us"), kind.dim.label("si")


def _listed(values: Sequence[str], blank: str | None = "") -> Choices:
    return [*([] if blank is None else [("", blank)]), *((value, value.replace("_", " ")) for value in values)]


_YES_OR_NO = (("", ""), ("true", "yes"), ("false", "no"))


def _member_control(field: Field) -> Control:
    if field.choices == YES_OR_NO:
        return Control(field.name, field.name, field.label, choices=_YES_OR_NO, read="flag")
    choices = _listed(field.choices) if field.choices else ()
    return Control(field.name, field.name, field.label, _units(field.kind), choices)


def _of_model(model: type[BaseModel], name: str, kind: Kind = RATIO, *, prefix: str = "", **changes: Any) -> Control:
    """With the model's description as its hint, and its literal values as choices."""
    known = model.model_fields[name]
    # A form takes text without its quotes, and says yes for true.
    hint = re.sub('[`"]', "", known.description or "").rstrip(".").replace("true by default", "yes by default")
    control = Control(prefix + name, name, hint, _units(kind))
    sides = get_args(known.annotation) or (known.annotation,)
    if bool in sides:
        control = replace(control, choices=_YES_OR_NO, read="flag")
    elif words := [word for side in sides for word in (side, *get_args(side)) if isinstance(word, str)]:
        control = replace(control, choices=_listed(words))
    return replace(control, **changes)


_UNITS = Control("units", "Units", choices=(("us", "US"), ("si", "SI")))
_BASIS = (
    Control("code", "Code", choices=_listed(("AISC 360-22", "AISC 360-16"), None)),
    Control("method", "Method", choices=_listed(("LRFD", "ASD"), None)),
    _UNITS,
)
_STEEL = (
    Control("shape", "Shape", suggest="shape-names"),
    Control("grade", "Grade", suggest="grade-names", placeholder="preferred"),
    Control("id", "Mark"),
)
_SIZING = (
    Control("family", "among", "A family or a list, such as W14; by default the shape's own type", local=True),
    Control("max_depth", "max_depth", "Greatest overall depth", _units(LENGTH)),
    Control("min_depth", "min_depth", "Least overall depth", _units(LENGTH)),
    Control("max_width", "max_width", "Greatest overall width", _units(LENGTH)),
    Control("target_ratio", "target_ratio", "Greatest ratio", placeholder="1"),
)
_COMMON = {"Lengths": ("L", "Kx", "Ky", "Lb", "Cb"), "Required strengths": ("P", "Mx", "My", "Vy")}
_POSITIONS = ("midspan", "thirds", "quarters")
_USUALLY = {"Kx": "1", "Ky": "1", "Cb": "1", "Lb": "L"}


def _member() -> dict[str, Any]:
    common = {
        topic: [replace(_member_control(FIELDS[name]), placeholder=_USUALLY.get(name, "")) for name in names]
        for topic, names in _COMMON.items()
    }
    folded = defaultdict(list)
    for field in FIELDS.values():
        if not any(field.name in names for names in _COMMON.values()):
            topic = f"More {field.topic.lower()}" if field.topic in ("Lengths", "Forces") else field.topic
            folded[topic].append(_member_control(field))
    return {"common": common, "folded": folded}


def _beam() -> dict[str, Any]:
    def beam(name: str, kind: Kind = RATIO, **changes: Any) -> Control:
        return _of_model(Beam, name, kind, **changes)

    def load(name: str, kind: Kind, kinds: str, **changes: Any) -> Control:
        return _of_model(Load, name, kind, when=f"kind={kinds}", **changes)

    by_topic = defaultdict(list)
    for field in (FIELDS[name] for name in MEMBER_FIELDS if name != "Cb"):
        by_topic[field.topic].append(_member_control(field))
    forms = {"w": "line load", "q": "area load", "P": "point load", "M": "moment", "T": "torque", "t": "line torque"}
    return {
        "common": [
            beam("spans", SPAN, read="list", hint="One, or several: 20; 25; 6"),
            beam("supports", read="list", choices=(), hint="One more than spans: pin; fixed; free", placeholder="pins"),
            beam(
                "braces_top",
                SPAN,
                read="list",
                hint="Positions; or midspan, thirds, quarters, continuous",
                suggest="bracings",
            ),
            beam("braces_bottom", SPAN, read="list", hint="The same; supports are always braced", suggest="bracings"),
        ],
        "load": [
            Control("case", "case", suggest="load-cases"),
            Control("kind", "kind", choices=[*forms.items(), ("axial", "axial force")], local=True),
            *(load(name, kind, name) for name, kind in (("w", LINE_LOAD), ("q", AREA_LOAD), ("P", FORCE))),
            *(load(name, kind, name) for name, kind in (("M", MOMENT), ("T", MOMENT), ("axial", FORCE))),
            load("t", RATIO, "t", units=("kip-ft/ft", "kN·m/m")),
            load("x", SPAN, "P,M,T", read="list", label="x, from the left end", suggest="positions"),
            load("width", SPAN, "q", label="tributary width"),
        ],
        "load_more": [
            load("x1", SPAN, "w,q,t", label="x1, start"),
            load("x2", SPAN, "w,q,t", label="x2, end"),
            load("w2", LINE_LOAD, "w", label="w2, at the end"),
            load("q2", AREA_LOAD, "q", label="q2, at the end"),
            load("ex", LENGTH, "w,q,P", label="ex, off the web"),
            load("ey", LENGTH, "w,q,P", label="ey, height"),
            load("direction", RATIO, "w,q,P"),
            load("bearing_length", LENGTH, "P"),
        ],
        "folded": {
            "Loading": [
                Control("job.loads_code", "loads_code", "Needed once there is snow", choices=_listed(EDITIONS)),
                Control("job.SDS", "SDS", "For the vertical seismic effect, 0.2·SDS·D", read="number"),
                *map(beam, ("self_weight", "reverse_wind", "pattern_live", "partial_snow")),
                beam("width", SPAN),
                beam("slope"),
                beam("sag_rods", SPAN, read="list"),
                beam("bearing_length", LENGTH),
            ],
            "Deflection": [
                beam("use"),
                *(beam(name, read="list") for name in ("deflection_live", "deflection_total")),
                beam("camber", LENGTH),
            ],
            "Bracing": [beam("Lb", SPAN), beam("Lb_bottom", SPAN), beam("Cb"), *by_topic.pop("Lengths")],
            "Twist": [
                beam("twist_restrained"),
                beam("torsion_supports", read="list", choices=()),
                beam("twist_braces", SPAN, read="list"),
                beam("twist_limit", units=("°", "°")),
            ],
            **by_topic,
        },
    }


def _job() -> dict[str, Any]:
    def table(model: type[BaseModel], prefix: str) -> list[Control]:
        controls = []
        for name, known in model.model_fields.items():
            read = "pairs" if known.default == {} else "lines" if known.default == [] else None
            changes: dict[str, Any] = (
                {"read": read, "wide": True, "placeholder": _TABLE_EXAMPLES.get(name, "")} if read else {}
            )
            controls += [_of_model(model, name, prefix=prefix, **changes)] if name != "file" else []
        return controls

    lines = [name for name in Project.model_fields if name not in ("logo", "revisions")]
    return {
        "basis": [replace(each, choices=[("", "as stated"), *each.choices]) for each in _BASIS],
        "project": [_of_model(Project, name, prefix="project.", label=name.capitalize()) for name in lines],
        "package": [
            _of_model(PackageOptions, "paper", prefix="package.", choices=_listed(("letter", "a4"))),
            *(_of_model(PackageOptions, name, prefix="package.") for name in ("detail", "sheets", "preliminary")),
            _of_model(PackageOptions, "notes", prefix="package.", read="lines", wide=True),
        ],
        "schedule": table(ScheduleOptions, "schedule."),
        "forces": table(ForcesOptions, "forces."),
    }


_TABLE_EXAMPLES = {
    "columns": "Mx = Major moment",
    "column_units": "Mx = kip-in",
    "cases": "Dead = D",
    "sections": "Column 1 = W14X90",
}


def _section() -> dict[str, Any]:
    users = defaultdict(list)
    kinds = {}
    for template in TEMPLATES.values():
        for each in template.parameters:
            users[each.name].append(template.name)
            kinds[each.name] = each.kind
    length = _units(LENGTH)
    forms = {"template": "Template", "walls": "Walls", "shape": "Catalog shape", "file": "Section file"}
    return {
        "form": Control("form", "Describe it by", choices=list(forms.items()), local=True),
        "template": [
            Control("template", "Template", choices=[(each.name, each.meaning) for each in TEMPLATES.values()]),
            Control("model", "Model", choices=_listed(("centerline", "solid"), "usual")),
        ],
        "dimensions": [
            Control(f"dimensions.{name}", name, " ", _units(kinds[name]), when=f"template={','.join(names)}")
            for name, names in users.items()
        ],
        "templates": {name: {units: each.to_dict(units) for units in ("us", "si")} for name, each in TEMPLATES.items()},
        "wall": [
            Control("kind", "kind", choices=_listed(("path", "arc"), None), local=True),
            Control("t", "t", "Thickness", length),
            Control("path", "path: x, y; x, y; …", "", length, read="points", when="kind=path", wide=True),
            Control("arc.radius", "radius", "", length, when="kind=arc"),
            Control("arc.center", "center: x, y", "", length, read="point", when="kind=arc"),
            *(
                Control(f"arc.{end}", end, "Counter-clockwise from x", ("°", "°"), when="kind=arc")
                for end in ("start", "end")
            ),
        ],
        "slits": Control("slits", "slits", "Where wall ends are not joined: x, y; x, y", length, read="points"),
        "Fy": Control("Fy", "Fy", "Yield stress", _units(STRESS)),
        "forces": [
            *(
                Control(f"forces.{each.name}", each.name, each.metadata["meaning"], _consistent(each.metadata["kind"]))
                for each in fields(Forces)
            ),
            Control("points", "points", "Where to report stresses: x, y; x, y", length, read="points"),
        ],
        "plastic": [
            Control("elastoplastic.Mx", "Mx", "A moment beyond first yield", _consistent(MOMENT)),
            Control("elastoplastic.core_depth", "core_depth", "Or the depth of the elastic core", length),
        ],
    }


def context() -> dict[str, Any]:
    families = [*TYPES, "HSS rect", "HSS square", "HSS round"]
    return {
        "units": _UNITS,
        "basis": _BASIS,
        "steel": _STEEL,
        "sizing": _SIZING,
        "shapes": [
            Control("text", "Name", placeholder="W14, HSS6X6, W360…"),
            Control("type", "Type", choices=_listed(families, "any")),
            Control("where", "Filter", placeholder="Zx>=100 and d<19"),
            _UNITS,
        ],
        "most_compared": MOST_COMPARED,
        "member": _member(),
        "beam": _beam(),
        "job": _job(),
        "section": _section(),
        "suggestions": {
            "grade-names": grade_names(),
            "load-cases": KINDS,
            "bracings": ["continuous", *_POSITIONS],
            "positions": _POSITIONS,
            "shape-names": [],
        },
    }
