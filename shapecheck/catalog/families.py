"""Families of shapes, such as W, W14, HSS6X6 and round HSS."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from shapecheck.catalog.layout import CURRENT, IMPORTED
from shapecheck.catalog.lookup import read_shapes
from shapecheck.catalog.names import name_key, series_of, split_key
from shapecheck.catalog.properties import TYPES
from shapecheck.catalog.shape import Shape

_FORM = re.compile(r"ROUND|SQUARE|RECT(?:ANGULAR)?")
_RISA_PIPE = re.compile(r"\s*PIPE_[0-9.]", re.IGNORECASE)  # PIPE_4.0 is the standard pipe, where Pipe4 is all three


class Family(NamedTuple):
    type: str
    sizes: tuple[float, ...] = ()  # the first numbers of the name, US or metric
    form: str = ""  # of an HSS: ROUND, SQUARE or RECT, which takes in the square ones

    def holds(self, shape: Shape) -> bool:
        if shape.type != self.type or not self._has_form(shape):
            return False
        return not self.sizes or any(self._begins(name) for name in (shape.name, shape.metric_name) if name)

    def _has_form(self, shape: Shape) -> bool:
        if self.form == "SQUARE":
            return not shape.is_round and shape.get("Ht") == shape.get("B")
        return not self.form or shape.is_round == (self.form == "ROUND")

    def _begins(self, name: str) -> bool:
        parts = split_key(name_key(name))
        if parts is None or parts[1][: len(self.sizes)] != self.sizes:
            return False
        # All of a name's numbers make a shape, not a family; but a pipe's name goes on in letters.
        return len(self.sizes) < min(len(parts[1]), 3) or (self.type == "PIPE" and name.startswith("Pipe"))


def parse_family(spec: str) -> Family | None:
    if _RISA_PIPE.match(spec):
        return None
    key = name_key(spec)
    form = _FORM.search(key)
    key = _FORM.sub("", key, count=1)
    parts = (key, (), "") if key in TYPES else split_key(key)
    if parts is None or parts[0] not in TYPES or parts[2] or (form and parts[0] != "HSS"):
        return None
    return Family(parts[0], parts[1], form[0].removesuffix("ANGULAR") if form else "")


def in_series(spec: str, shapes: Iterable[Shape]) -> list[Shape]:
    """Those of a series that is not one of AISC's types, such as IPE."""
    key = name_key(spec)
    return [shape for shape in shapes if key and series_of(name_key(shape.name)) == key]


def family(spec: str) -> list[Shape]:
    """The current shapes of a family, or the imported ones of a series, lightest first. Empty if `spec` is neither."""
    if parsed := parse_family(spec):
        # The name is tested too, since users add rows of their own to AISC's workbook.
        condition = "status = ? AND type = ? AND shapes.name LIKE type || '%'"
        shapes = list(filter(parsed.holds, read_shapes(condition, (CURRENT, parsed.type))))
    else:
        shapes = in_series(spec, read_shapes("status = ?", (IMPORTED,))) if name_key(spec).isalpha() else []
    return sorted(shapes, key=lambda shape: (shape["W"], shape.get("d") or shape.get("Ht") or shape.get("OD") or 0))
