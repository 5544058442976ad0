"""A schedule's cell of sizes, as it is written on drawings: `W16x26 (16) c=3/4"`, `(E) W12x19`, `24K7`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from typing import NamedTuple

from shapecheck.catalog import Shape, family, get_shapes
from shapecheck.catalog.names import name_key
from shapecheck.catalog.properties import TYPES
from shapecheck.errors import InputError
from shapecheck.readers.notes.steel import as_grade
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.vocabulary import looks_like_a_shape
from shapecheck.units import LENGTH, System, parse_quantity

# What may stand beside a shape's name.
_INCHES = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]*\.?[0-9]+|[0-9]? ?[½¼¾]"  # 1-1/4, 0.75, 1½
_SIGN_OF_CAMBER = r"\b(?:c|cam|camber) ?[=:]|\bcamber|<|\+(?=[ 0-9/.-]+\")"  # c=3/4", <3/4">, +3/4"
_CAMBER = phrase(
    rf"[\s,(\[<]*(?:{_SIGN_OF_CAMBER})\s*\+?(?P<size>{_INCHES}) ?(?P<unit>\"|in\b\.?|mm\b)?[)\]>]?", re.IGNORECASE
)
_STUDS_IN_BRACKETS = r"[(\[{] ?[0-9]{1,3}(?: ?[,/-] ?[0-9]{1,3})*(?: ?studs)? ?[)\]}]"  # (16), [12, 4, 12]
_STUDS_IN_WORDS = r"\b(?:w/ ?)?[0-9]{1,3} studs"  # w/ 16 studs
_STUDS = phrase(rf"[\s,]*(?:{_STUDS_IN_BRACKETS}|{_STUDS_IN_WORDS})", re.IGNORECASE)
EXISTING = phrase(r"\(e\)|\[e\]|\bexist(?:ing|g)?\b\.?|\bex\.", re.IGNORECASE)
_HARMLESS_WORD = r"new|typ(?:ical)?|galv(?:anized)?|hdg|aess|sim|uno|llv|lsv|cont|min|comp(?:osite)?"
_FOOTNOTE_SIGN = r"[†‡⁰¹²³⁴-⁹]+$|\*+$"
_HARMLESS = phrase(rf"\(n\)|\(?\b(?:{_HARMLESS_WORD})\b\.?\)?|{_FOOTNOTE_SIGN}", re.IGNORECASE)
_END_OF_A_NAME = phrase(r"[ ,(\[]|\+")
_MORE_OF_A_NAME = phrase("[0-9x×/.]")

# What is no shape of the catalog.
_JOIST_NAME = r"[0-9]{1,3} ?(?:K|KCS|LH|DLH|SLH|CJ|KSP|G ?[0-9]+ ?N) ?[0-9./]*K?(?:SP)?\b"  # 24K7, 48G8N10K
_JOIST = phrase(rf"{_JOIST_NAME}|.*\b(?:joist|owsj)", re.IGNORECASE)
_LIGHT_GAUGE = phrase(r"[0-9] ?(?:ga|gauge|mil)\b", re.IGNORECASE)
_SEVERAL_PIECES = phrase(r"\([2-4]\)|[2-4] ?-|(?:dbl|double)\b", re.IGNORECASE)  # (2) C10x20, 2-L4x4
_TIMBER = phrase("[2-8]X(?:[468]|1[0246])")  # 2X10

# What was probably meant for one.
_OF_A_SERIES = phrase(rf"(?:{'|'.join(TYPES)})(?:[0-9.]|$)")
_LEADING_LETTERS = phrase("^[A-Z]{0,4}")
_COMMON_SERIES = ("W", "HSS", "L", "C", "MC", "WT", "HP", "S", "M")
_LEAST_LIKENESS = 0.8  # of a misspelt name to one of the job's


class Size(NamedTuple):
    name: str
    shape: Shape | None = None  # for a family, its first
    foreign: str = ""  # why it is not checked at all
    doubt: str = ""  # why it cannot pass, though its shape is checked
    remark: str = ""  # a grade, to be heeded as any remark is
    camber: float | None = None
    studs: str = ""  # such as 16, or 12,4,12
    is_existing: bool = False

    @property
    def is_a_choice(self) -> bool:
        """A family or a list, for sizing."""
        return self.shape is not None and not get_shapes([self.name])


class Sizes:
    """Reads cells of sizes, each distinct text once."""

    def __init__(self, job_names: Collection[str], units: System) -> None:
        """`job_names` are those that the job gives a meaning to, such as the names of its own shapes."""
        self._job_names = job_names
        self._units = units
        self._by_text: dict[str, Size] = {"": Size("")}

    def read(self, texts: Iterable[str]) -> list[Size]:
        texts = list(texts)
        unread = set(texts) - self._by_text.keys()
        # Most are plain names, which the catalog looks up all at once.
        for text, shape in get_shapes(unread - set(self._job_names)).items():
            self._by_text[text] = Size(text, shape)
        for text in unread - self._by_text.keys():
            self._by_text[text] = self._size(text)
        return [self._by_text[text] for text in texts]

    def _size(self, text: str) -> Size:
        if text in self._job_names:
            return Size(text)
        if shape := _shape_or_family(text):
            return Size(text, shape)
        if size := _revit_type(text):
            return size

        size = self._without_annotations(text)
        if size.name in self._job_names:
            return size
        if with_shape := _with_leading_shape(size, text):
            return with_shape
        if self._is_near_miss(size.name):
            return size
        _, _, type_name = size.name.rpartition(": ")
        if _JOIST.match(type_name):
            return Size(text, foreign=f"{text[:60]!r} is a joist, which is not checked.")
        return Size(text, foreign=f"{text[:60]!r} is not a shape of the catalog, and is not checked.")

    def _without_annotations(self, text: str) -> Size:
        """Its name is what is left without the camber, the studs and words such as `(E)` and `typ`."""
        name = _CAMBER.sub(" ", text)
        name = EXISTING.sub(" ", name)
        name = _HARMLESS.sub(" ", name).strip()
        studs = ""
        if not _SEVERAL_PIECES.match(name):  # whose (2) is no count of studs
            studs = ",".join(re.findall("[0-9]+", " ".join(found[0] for found in _STUDS.finditer(name))))
            name = _STUDS.sub(" ", name)
        return Size(
            " ".join(name.split()).strip(" ,-"),
            camber=self._camber(text),
            studs=studs,
            is_existing=bool(EXISTING.search(text)),
        )

    def _camber(self, text: str) -> float | None:
        match = _CAMBER.search(text)
        if match is None:
            return None
        try:
            return parse_quantity(match["size"] + (match["unit"] or ""), LENGTH, self._units)
        except InputError:
            return None

    def _is_near_miss(self, name: str) -> bool:
        """A slip of the hand, which must be corrected and not passed over."""
        if _JOIST.match(name) or _LIGHT_GAUGE.search(name) or _SEVERAL_PIECES.match(name):
            return False
        key = name_key(name)
        if _OF_A_SERIES.match(key) or looks_like_a_shape(name):
            return True
        if get_close_matches(key, list(map(name_key, self._job_names)), n=1, cutoff=_LEAST_LIKENESS):
            return True
        dimensions = _LEADING_LETTERS.sub("", key)
        if "X" not in dimensions or _TIMBER.fullmatch(key):
            return False
        return bool(get_shapes(series + dimensions for series in _COMMON_SERIES))


def _revit_type(text: str) -> Size | None:
    """Revit writes the family and then the type: `W Shapes: W12X26`."""
    if ":" not in text:
        return None
    _, _, name = text.rpartition(":")
    name = name.strip()
    shape = _shape_or_family(name)
    return Size(name, shape) if shape and name[:1].isalpha() else None


def _with_leading_shape(size: Size, text: str) -> Size | None:
    """The size with the longest shape that its name begins with. What follows that is a grade, or raises a doubt."""
    if shape := _shape_or_family(size.name):
        return size._replace(shape=shape)
    for gap in reversed(list(_END_OF_A_NAME.finditer(size.name))):
        name = size.name[: gap.start()].strip(" ,")
        rest = size.name[gap.start() :].strip(" ,()[]")
        shape = get_shapes([name]).get(name) if rest else _shape_or_family(name)
        if shape is None:
            continue
        if not rest or as_grade(rest):
            return size._replace(name=name, shape=shape, remark=rest)
        if not _MORE_OF_A_NAME.match(rest):
            doubt = (
                f"The size is written {text[:60]!r}, and only {shape.name} about its usual axes is checked. "
                "If that is all of it, remove the rest."
            )
            return size._replace(name=name, shape=shape, doubt=doubt)
    return None


def _shape_or_family(name: str) -> Shape | None:
    """The shape; or the first of a family or a list of choices, such as `W12` or `W12, W14`, which are for sizing."""
    choices = [choice.strip() for choice in re.split("[,;]", name)]
    if not choices[0]:
        return None
    if shape := get_shapes([name]).get(name):
        return shape
    shapes = [_first_shape_of(choice) for choice in choices if choice]
    return shapes[0] if all(shapes) else None


def _first_shape_of(choice: str) -> Shape | None:
    if shapes := family(choice):
        return shapes[0]
    return get_shapes([choice]).get(choice)
