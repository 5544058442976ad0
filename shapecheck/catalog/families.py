"""Families of shapes, such as W, W14, HSS6X6 and round HSS."""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.catalog.lookup import read_shapes
from shapecheck.catalog.names import KeyParts, name_key, series_of, split_key
from shapecheck.catalog.properties import TYPES
from shapecheck.catalog.shape import Shape
from shapecheck.catalog.storage.layout import CURRENT, IMPORTED

_FORM = re.compile(r"ROUND|SQUARE|RECT(?:ANGULAR)?")
_RISA_PIPE = re.compile(r"\s*PIPE_[0-9.]", re.IGNORECASE)  # PIPE_4.0 is the standard pipe, where Pipe4 is all three


class Family(NamedTuple):
    type: str
    sizes: tuple[float, ...] = ()  # the first numbers of the name, US or metric
    form: str = ""  # of an HSS: ROUND, SQUARE or RECT, which takes in the square ones

    def holds(self, shape: Shape) -> bool:
        if shape.type != self.type or not self._has_form(shape):
            return False
        if not self.sizes:
            return True
        return any(self._begins(name) for name in (shape.name, shape.metric_name) if name)

    def _has_form(self, shape: Shape) -> bool:
        if self.form == "SQUARE":
            return not shape.is_round and shape.get("Ht") == shape.get("B")
        return not self.form or shape.is_round == (self.form == "ROUND")

    def _begins(self, name: str) -> bool:
        parts = split_key(name_key(name))
        if parts is None or parts.numbers[: len(self.sizes)] != self.sizes:
            return False
        if self.type == "PIPE" and name.startswith("Pipe"):
            return True  # its name goes on in letters, which tell the wall
        # All of a name's numbers make a shape, not a family. So do a double angle's three before its gap.
        return len(self.sizes) < min(len(parts.numbers), 3)


def parse_family(spec: str) -> Family | None:
    """None unless `spec` is one of AISC's types, with perhaps its first sizes or, for an HSS, its form."""
    if _RISA_PIPE.match(spec):
        return None
    key = name_key(spec)
    form = ""
    if match := _FORM.search(key):
        form = match[0].removesuffix("ANGULAR")
        key = _FORM.sub("", key, count=1)
    parts = KeyParts(key, (), "") if key in TYPES else split_key(key)
    if parts is None or parts.series not in TYPES or parts.suffix:
        return None
    if form and parts.series != "HSS":
        return None
    return Family(parts.series, parts.numbers, form)


def is_in_series(name: str, spec: str) -> bool:
    """Whether a shape's name is of a series that is not one of AISC's types, such as IPE."""
    series = name_key(spec)
    return bool(series) and series_of(name_key(name)) == series


def family(spec: str) -> list[Shape]:
    """The current shapes of a family, or the imported ones of a series, lightest first. Empty if `spec` is neither."""
    if parsed := parse_family(spec):
        # The name is tested too, since users add rows of their own to AISC's workbook.
        condition = "status = ? AND type = ? AND shapes.name LIKE type || '%'"
        shapes = list(filter(parsed.holds, read_shapes(condition, (CURRENT, parsed.type))))
    elif name_key(spec).isalpha():
        shapes = [shape for shape in read_shapes("status = ?", (IMPORTED,)) if is_in_series(shape.name, spec)]
    else:
        return []
    return sorted(shapes, key=lambda shape: (shape["W"], _depth(shape)))


def _depth(shape: Shape) -> float:
    return shape.get("d") or shape.get("Ht") or shape.get("OD") or 0
