"""What the headers of a schedule mean."""

from __future__ import annotations

import re
from functools import lru_cache

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.member import SizeLimits
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.spreadsheets.cells import Cell
from shapecheck.readers.tables.beam_columns import BEAM_COLUMNS, BEAM_FIELDS
from shapecheck.readers.tables.headers import fold, folded_name, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import SPAN, Kind, parse_unit

ABOUT_A_MEMBER = ("shape", "grade", "group", "detail")
LIMITS = tuple(SizeLimits.model_fields)
COLUMN_KINDS: dict[str, Kind | None] = {
    **BEAM_COLUMNS,
    **dict.fromkeys(("id", "combo", "note", *ABOUT_A_MEMBER)),
    "station": SPAN,
    **{name: None if field.choices else field.kind for name, field in FIELDS.items()},
}
"""Every column that a schedule can have, with its kind of quantity, or None for text."""

BEAM_ONLY = frozenset(BEAM_COLUMNS.keys() - FIELDS.keys() - {"id", "note", *ABOUT_A_MEMBER, *LIMITS})
BEAM_LOADS = frozenset(name for name in BEAM_ONLY if (kind := COLUMN_KINDS[name]) and kind.dim.force)

LOADING = BEAM_LOADS | {"floor"}
"""The columns that give a member loads by case."""
OF_REDUCTION = ("reduce_live", "KLL", "tributary_area", "floors")
ONLY_IN_SOME_JOBS = frozenset({"floor", "ribs", "edge", "studs", "shored", *OF_REDUCTION})
"""These have no meaning here: see `schedules/header/floor_columns.py`."""

# The fields that a header stands for, and the headers that do.
# Where a table has several names for one text field, the earliest here is read.
_SYNONYMS = {
    "id": "member id, mark, member mark, piece mark, beam mark, column mark, col mark, beam id, column id, beam no, "
    "column no, member no, member name, member label, unique name, member, label, name, tag, element, frame, beam, "
    "column, brace, girder, post, lintel, bm no, col",
    "shape": "section, size, member size, section size, section name, shape name, beam size, column size, col size, "
    "profile, designation, section property, steel section",
    "combo": "combination, load combination, load combo, load comb, comb, lc, load case, case",
    "grade": "steel grade, gr, material, matl, structural material, steel type, steel, astm",
    "note": "notes, remark, remarks, comment, comments",
    "L": "length, member length, work point length, wp length, max height, maximum height, max length, len, "
    "beam length, column length, column height, col height, story height, storey height, floor height, "
    "floor to floor, floor to floor height, height, ht, unbraced height, story ht, floor ht, col ht, column ht, "
    "unbraced ht",
    "Lb": "unbraced length, unsupported length, Lu, Lb top, unbraced length top",
    "Lb_bottom": "Lb bot, Lb btm, unbraced length bottom",
    "Lcx": "KLx, KxLx, KxL, Lx, Lux",
    "Lcy": "KLy, KyLy, KyL, Ly, Luy",
    "Lcz": "KLz, KzLz, KzL",
    "Kx Ky": "K",
    "Lcx Lcy": "KL, effective length",
    "Fy": "yield stress, yield strength",
    "P": "axial, axial force, axial load, compression, comp, axial compression",
    "Mx": "M, moment, bending moment, Mrx, major moment, strong axis moment, moment x",
    "My": "Mry, minor moment, weak axis moment, moment y",
    "Vy": "V, shear, shear force, Vry, shear y",
    "Vx": "Vrx, shear x",
    "T": "torque, torsion",
    "Mux": "Mxu",
    "Muy": "Myu",
    "width": "tributary width, trib width, trib, tributary, spacing, beam spacing, load width, loaded width",
    "load_height": "height of load, load ht, load application, load application height, zg",
    "span": "beam span, span length",
}
# `PR` is a beam's rain load and `LC` a combination, but these, to the letter, are the Specification's symbols.
_EXACT = {"Pr": ("P",), "Mr": ("Mx",), "Vr": ("Vy",), "Lc": ("Lcx", "Lcy")}
_BY_SYNONYM = {
    fold(synonym): tuple(fields.split()) for fields, synonyms in _SYNONYMS.items() for synonym in synonyms.split(",")
}
_BY_FOLDED = _BY_SYNONYM | {
    fold(name): (name,) for name in (*COLUMN_KINDS, *FORCE_ALIASES) if name not in ONLY_IN_SOME_JOBS
}
# In an office's table, a "Tensile strength" or a "Greatest ratio" is as likely to be a result.
_NOT_BY_LABEL = ("Fu", "target_ratio", *ONLY_IN_SOME_JOBS)
_BY_FOLDED |= {
    fold(field.label): (field.name,)
    for field in (*BEAM_FIELDS.values(), *FIELDS.values())
    if field.name not in _NOT_BY_LABEL and fold(field.label) not in _BY_FOLDED
}
_RANK = {name: rank for rank, name in enumerate(_BY_FOLDED)}
# A folded name with an axis after it or before it. One of the two groups is the name.
_AXES = {
    axis: phrase(rf"(.+?)(?:{words})(?:axis)?|(?:{words})(?:axis)?(.+)")
    for axis, words in (("x", "xx|x|major|strong"), ("y", "yy|y|minor|weak"))
}

# What stands for a mark in a row of totals.
TOTAL = phrase(r"(?:.* )?(?:sub-?)?totals?\b.*|sum:?|Σ", re.IGNORECASE)
# Such as `Purlin mark` or `Existing size`.
_MARK_OR_SIZE_OF_A_KIND = phrase(
    r"(?:brace|girder|post|lintel|chord|purlin|girt|hanger|steel|existing|column location|truss|header) "
    r"(mark|size|section|shape)",
    re.IGNORECASE,
)
# Folded headers, such as those of `Base level`, `Floors supported` and `Grid line`.
_LEVEL_HEADER = phrase(
    r"(?:base|top|reference)?(?:level|lvl|floor|flr|stor[ye]y?|tier|lift)s?(?:no|name|above|below|supported)?"
)
_LOCATION_HEADER = phrase(
    r"grid(?:lines?|location)?|location|loc|elevation|elev|el|from|segment|bay|building|zone|area"
)
_LEVEL_NAME = phrase(
    r"\b(?:levels?|lvl|floors?|flr|fl|stor(?:y|ey)|roof|mezz\w*|penthouse|basement|ground|tier|lift|podium"
    r"|[0-9]+(?:st|nd|rd|th)|first|second|third|fourth|fifth"
    r"|l[0-9]+|(?:level|stor[ye]y?|floor)[0-9]+)\b",  # L2, Story3
    re.IGNORECASE,
)
_SHAPE_LIKE = phrase(
    r"(?<![a-z0-9])(?:"
    r"(?:2?L|[WMS]T?|HSS|HP|M?C|TS) ?[0-9][0-9./ -]* ?[x×*] ?[0-9.]"  # W14X90, HSS 3-1/2 x 2
    r"|pipe ?[0-9]|(?:std|xs) pipe)",
    re.IGNORECASE,
)
_LONGEST_SHAPE_CELL = 79  # characters; a longer cell is prose
_SHAPE_WITHIN = 24  # characters from the start of a size


@lru_cache(maxsize=4096)
def meaning(header: str) -> tuple[str, ...]:
    """The fields, or force aliases, that a header stands for. Most stand for one; `K` is both Kx and Ky."""
    name, unit = split_header(header)
    if "/" in header and parse_unit(header):  # lb/ft is not Lb in feet
        return ()
    if header.lower() == "bm #":  # without its sign it is a bending moment
        return ("id",)
    if name in _EXACT:
        return _EXACT[name]
    if _has_an_operator(name):
        return ()
    if fold(name) not in _BY_FOLDED and (match := _MARK_OR_SIZE_OF_A_KIND.fullmatch(name)):
        return ("id",) if match[1].lower() == "mark" else ("shape",)

    # What stands in the place of a unit may be a part of the name, as in `Lb (bottom)`.
    full_name = fold(name if parse_unit(unit or "") else header)
    return _BY_FOLDED.get(full_name) or _about_an_axis(full_name) or _BY_FOLDED.get(fold(name), ())


def _has_an_operator(name: str) -> bool:
    """`fold` drops signs, and M+ or P/A is not M or Pa. But L/C is a load case, and a last star is a footnote's."""
    has_a_sign = re.search(r"[+*=<>^]|[-−]$", name.removesuffix("*"))
    is_a_quotient = "/" in name and fold(name) != "lc"
    return bool(has_a_sign) or is_a_quotient


def _about_an_axis(folded: str) -> tuple[str, ...]:
    """The field of a header such as `Unbraced length X-X`, `KL (weak axis)` or `Minor axis K`."""
    for axis, pattern in _AXES.items():
        match = pattern.fullmatch(folded)
        if match is None:
            continue
        name = match[1] or match[2]
        fields = _BY_FOLDED.get(name, ())
        is_an_unbraced_length = fields in (("L",), ("Lb",)) and name.startswith(("un", "lu"))
        if fields == ("Kx", "Ky"):
            return (f"K{axis}",)
        if fields == ("Lcx", "Lcy") or is_an_unbraced_length:
            return (f"Lc{axis}",)
    return ()


def rank(header: str) -> int:
    """For choosing among several headers of one field: the lower, the better the name."""
    folded = folded_name(header)
    return -1 if folded in COLUMN_KINDS else _RANK.get(folded, len(_RANK))


def is_level_header(header: str) -> bool:
    return bool(_LEVEL_HEADER.fullmatch(fold(header)))


def is_location_header(header: str) -> bool:
    return bool(_LOCATION_HEADER.fullmatch(folded_name(header)))


def names_a_level(text: str) -> bool:
    return bool(_LEVEL_NAME.search(text))


def looks_like_a_shape(cell: Cell) -> bool:
    """Whether it has something like a shape's name near its start, or after a label such as `W Shapes:`."""
    if not isinstance(cell, str) or len(cell) > _LONGEST_SHAPE_CELL:
        return False
    _, _, size = cell.rpartition(":")
    return bool(_SHAPE_LIKE.search(size[:_SHAPE_WITHIN]))
