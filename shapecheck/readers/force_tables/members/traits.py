"""What must be known of each member to read its forces: its symmetry, how it lies, and its weight."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.readers.spreadsheets.cells import Flags, Floats

_SYMMETRIC_ABOUT_X = {"W", "M", "S", "HP", "C", "MC", "HSS", "PIPE"}
_TOP_IS_UP = 0.7  # the cosine of a local axis's angle, down to which axis 2 still points to the top
_PLF_PER_KIP_PER_INCH = 12_000


class Traits(NamedTuple):
    """By member."""

    is_symmetric: Flags  # about x
    is_angle: Flags  # a single one
    is_upright: Flags  # the table calls it a column or a brace
    is_turned: Flags  # the table's strong axis is the shape's y
    is_rolled: Flags  # the table's top is not the member's
    weight: Floats  # in kips an inch; 0 if it is not known


class GrowingTraits:
    """Members come one at a time, and their traits are wanted as arrays for every block of rows."""

    def __init__(self) -> None:
        self._is_symmetric = bytearray()
        self._is_angle = bytearray()
        self._is_upright = bytearray()
        self._is_turned = bytearray()
        self._is_rolled = bytearray()
        self._weight: list[float] = []
        self._arrays: Traits | None = None

    def add(self, shape: Shape | None, angle: float, *, is_turned: bool) -> None:
        """`angle` is that of the member's local axes, in degrees."""
        shape_type = shape.type if shape else ""
        self._is_symmetric.append(shape_type in _SYMMETRIC_ABOUT_X)
        self._is_angle.append(shape_type == "L")
        self._is_upright.append(False)
        self._is_turned.append(is_turned)
        self._is_rolled.append(is_turned or math.cos(math.radians(angle)) < _TOP_IS_UP)
        self._weight.append(shape.properties.get("W", 0) / _PLF_PER_KIP_PER_INCH if shape else 0)
        self._arrays = None

    def mark_upright(self, member: int) -> None:
        self._is_upright[member] = True
        self._arrays = None

    def arrays(self) -> Traits:
        if self._arrays is None:
            self._arrays = Traits(
                is_symmetric=np.array(self._is_symmetric, dtype=bool),
                is_angle=np.array(self._is_angle, dtype=bool),
                is_upright=np.array(self._is_upright, dtype=bool),
                is_turned=np.array(self._is_turned, dtype=bool),
                is_rolled=np.array(self._is_rolled, dtype=bool),
                weight=np.array(self._weight),
            )
        return self._arrays
