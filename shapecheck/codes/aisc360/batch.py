"""What goes into the member checks and what comes out: many rows of one family at a time."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Term, Values
from shapecheck.catalog.shape import Shape
from shapecheck.units import System

Edition: TypeAlias = Literal["AISC 360-22", "AISC 360-16"]
Method: TypeAlias = Literal["LRFD", "ASD"]

ANALYSED = "analysed"
"""A key of `Batch.fields` that is no member field: 1 in rows from a beam analysis, which checks twist itself."""
BY_CASE = "by_case"
"""Likewise: 1 in the rows of a column whose axial force was combined from its loads."""
ECCENTRIC = "eccentric"
"""Likewise: 1 where its moments were made from them too, to the first order and without sway."""
BASE_V = "base_V"
BASE_M = "base_M"
"""Likewise: the size of the shear from lateral loads, and of the moment, at the base of such a column."""
OFFSET_BY_ANALYSIS = "offset_by_analysis"
"""Likewise: 1 where the program itself finds the braces offset, so that E4-10 and E4-12 serve in either edition."""
EQUIVALENT_LB = "equivalent_Lb"
"""Likewise: the unbraced length that a buckling analysis finds, which Chapter F then takes in place of Lb."""
CRITICAL_LOAD = "critical_load"
"""Likewise: the axial force at which it finds the member to buckle out of its plane, for Chapter E."""


@dataclass(frozen=True)
class Basis:
    code: Edition = "AISC 360-22"
    method: Method = "LRFD"
    units: System = "us"  # only for the wording of notes


class ShapeTable:
    """The properties of several shapes as columns, each built when first asked for."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes = shapes
        self._columns: dict[str, Values] = {}

    def column(self, name: str) -> Values:
        """One value for each shape, NaN where it has none."""
        if name not in self._columns:
            self._columns[name] = np.array([shape.properties.get(name, np.nan) for shape in self.shapes])
        return self._columns[name]


@dataclass(frozen=True)
class Batch:
    """Rows whose shapes are all of one family."""

    basis: Basis
    family: str
    table: ShapeTable
    shape: NDArray[np.intp]  # for each row, its shape in `table`
    fields: Mapping[str, Values]  # by FIELDS name; NaN or absent where not given; Fy and Fu are always given
    unloaded: Mask  # rows of a member without forces: list every strength that its lengths allow


@dataclass(frozen=True)
class Check:
    """One entry of a member's `checks`. Several may share a name if they apply to different rows."""

    name: str
    title: str
    applies: Mask
    ratio: Term  # finite in every row where it applies
    required: Term | None = None  # a magnitude; None for an interaction, whose limit is 1
    available: Term | None = None
    shown: tuple[Term, ...] = ()  # printed too, though the ratio does not depend on them


class ByRow(NamedTuple):
    """The text of a note that quotes a row's own numbers. It is worded for a few rows of each member at most."""

    subject: str  # tells it from other notes, in any batch
    wording: Callable[[int], str]


@dataclass(frozen=True)
class Note:
    """Something to say about some rows.

    `unchecked` and `failure` set the member's status. `error` is bad input, such as a length that is needed and not
    given: the job stops, with `text` as the cause.
    """

    kind: Literal["assumption", "warning", "unchecked", "failure", "error"]
    applies: Mask
    text: str | ByRow
    field: str | None = None
    mend: str = ""

    @property
    def subject(self) -> str:
        return self.text if isinstance(self.text, str) else self.text.subject

    def text_of(self, row: int) -> str:
        return self.text if isinstance(self.text, str) else self.text.wording(row)


@dataclass
class Outcome:
    checks: list[Check] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
