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

_INCHES = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]*\.?[0-9]+|[0-9]? ?[½¼¾]"
_CAMBER = phrase(
    rf"[\s,(\[<]*(?:\b(?:c|cam|camber) ?[=:]|\bcamber|<|\+(?=[ 0-9/.-]+\"))\s*\+?({_INCHES}) ?(\"|in\b\.?"
    r"|mm\b)?[)\]>]?",
    re.IGNORECASE,
)
_STUDS = phrase(
    r"[\s,]*(?:[(\[{] ?[0-9]{1,3}(?: ?[,/-] ?[0-9]{1,3})*(?: ?studs)? ?[)\]}]|\b(?:w/ ?)?[0-9]{1,3} studs)",
    re.IGNORECASE,
)
EXISTING = phrase(r"\(e\)|\[e\]|\bexist(?:ing|g)?\b\.?|\bex\.", re.IGNORECASE)
_HARMLESS = phrase(
    r"\(n\)|\(?\b(?:new|typ(?:ical)?|galv(?:anized)?|hdg|aess|sim|uno|llv|lsv|cont|min|comp(?:osite)?)\b\.?\)?|[†‡⁰¹²³⁴-⁹]+$|\*+$",
    re.IGNORECASE,
)
_JOIST = phrase(
    r"[0-9]{1,3} ?(?:K|KCS|LH|DLH|SLH|CJ|KSP|G ?[0-9]+ ?N) ?[0-9./]*K?(?:SP)?\b|.*\b(?:joist|owsj)", re.IGNORECASE
)
_OF_A_SERIES = phrase(rf"(?:{'|'.join(TYPES)})(?:[0-9.]|$)")
_LIGHT_GAUGE = phrase(r"[0-9] ?(?:ga|gauge|mil)\b", re.IGNORECASE)
_SEVERAL = phrase(r"\([2-4]\)|[2-4] ?-|(?:dbl|double)\b", re.IGNORECASE)
_SERIES = ("W", "HSS", "L", "C", "MC", "WT", "HP", "S", "M")


class Size(NamedTuple):
    name: str
    shape: Shape | None = None  # for a family, its first
    foreign: str = ""  # why it is not checked at all
    doubt: str = ""  # why it cannot pass, though its shape is checked
    remark: str = ""  # a grade, to be heeded as any remark is
    camber: float | None = None
    has_studs: bool = False
    is_existing: bool = False


class Sizes:
    def __init__(self, own: Collection[str], units: System) -> None:
        """`own` are the names that the job gives a meaning to."""
        self._own = own
        self._units = units
        self._known: dict[str, Size] = {"": Size("")}

    def read(self, texts: Iterable[str]) -> list[Size]:
        every = list(texts)
        fresh = set(every) - self._known.keys()
        self._known |= {text: Size(text, shape) for text, shape in get_shapes(fresh - set(self._own)).items()}
        for text in fresh - self._known.keys():
            self._known[text] = self._size(text)
        return [self._known[text] for text in every]

    def _size(self, text: str) -> Size:
        if text in self._own:
            return Size(text)
        if shape := _shape_or_family(text):
            return Size(text, shape)
        if ":" in text and (shape := _shape_or_family(name := text.rpartition(":")[2].strip())) and name[:1].isalpha():
            return Size(name, shape)  # Revit writes the family and then the type
        camber = _CAMBER.search(text)
        rest = _HARMLESS.sub(" ", EXISTING.sub(" ", _CAMBER.sub(" ", text))).strip()
        rest, studs = (rest, 0) if _SEVERAL.match(rest) else _STUDS.subn(" ", rest)
        rest = " ".join(rest.split()).strip(" ,-")
        size = Size(rest, camber=self._camber(camber), has_studs=studs > 0, is_existing=bool(EXISTING.search(text)))
        if rest in self._own:
            return size
        for end in (len(rest), *reversed([gap.start() for gap in re.finditer(r"[ ,(\[]|\+", rest)])):
            name = rest[:end].strip(" ,")
            more = rest[end:].strip(" ,()[]")
            shape = _shape_or_family(name) if not more else next(iter(get_shapes([name]).values()), None)
            if shape and (not more or as_grade(more)):
                return size._replace(name=name, shape=shape, remark=more)
            if shape and not re.match("[0-9x×/.]", more):
                doubt = f"The size is written {text[:60]!r}, and only {shape.name} about its usual axes is checked."
                return size._replace(name=name, shape=shape, doubt=f"{doubt} If that is all of it, remove the rest.")
        if self._is_near_miss(rest):
            return size
        what = "a joist, which is" if _JOIST.match(rest.rpartition(": ")[2]) else "not a shape of the catalog, and is"
        return Size(text, foreign=f"{text[:60]!r} is {what} not checked.")

    def _camber(self, match: re.Match[str] | None) -> float | None:
        try:
            return match and parse_quantity(match[1] + (match[2] or ""), LENGTH, self._units)
        except InputError:
            return None

    def _is_near_miss(self, name: str) -> bool:
        """A slip of the hand, which must be corrected and not passed over."""
        key = name_key(name)
        if _JOIST.match(name) or _LIGHT_GAUGE.search(name) or _SEVERAL.match(name):
            return False
        if _OF_A_SERIES.match(key) or looks_like_a_shape(name):
            return True
        if get_close_matches(key, [name_key(own) for own in self._own], 1, 0.8):
            return True
        numbers = re.sub("^[A-Z]{0,4}", "", key)
        is_timber = numbers == key and re.fullmatch("[2-8]X(?:[468]|1[0246])", key)
        return "X" in numbers and not is_timber and bool(get_shapes(series + numbers for series in _SERIES))


def _shape_or_family(name: str) -> Shape | None:
    """A family, or a list of choices, is for sizing."""
    first = re.split("[,;]", name)[0].strip()
    if not first:
        return None
    if shape := get_shapes([name]).get(name):
        return shape
    choices = [part.strip() for part in re.split("[,;]", name) if part.strip()]
    found = [next(iter(family(choice) or get_shapes([choice]).values()), None) for choice in choices]
    return found[0] if all(found) else None
