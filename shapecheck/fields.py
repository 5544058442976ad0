"""How a field is declared: its unit, label and help, and its default with how far a verdict may rest on that.

The provisions' inputs are declared in `codes/aisc360/fields/`, and all other fields in the models of `job/`.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum
from typing import Literal, TypeAlias

from shapecheck.units import Dim, Kind

TEXT = Kind("text", Dim())
"""The kind of a field that holds no quantity, or that has a grammar of its own, as a slope of "4:12" does."""

YES_OR_NO = ("false", "true")

Action: TypeAlias = Literal[
    "compression",
    "tension",
    "moment",
    "buckling moment",
    "hogging",
    "compression and moment",
    "tension and moment",
    "shear",
    "torque",
    "R",
    "pushing R",
    "holes",
]


class Sort(Enum):
    SAFE = "safe"  # no value that is likely would be worse, so it is only printed
    USUAL = "usual"  # tried again with the adverse value; a member that then fails still passes, and says so
    UNKNOWABLE = "unknowable"  # tried likewise; a member that then fails is unchecked


@dataclass(frozen=True)
class Default:
    """Without a sort there is no default: the field says what is there, such as a force, or is required."""

    sort: Sort | None
    taken: str = ""


NO_DEFAULT = Default(None)


def safe(taken: str) -> Default:
    return Default(Sort.SAFE, taken)


def usual(taken: str) -> Default:
    return Default(Sort.USUAL, taken)


def unknowable(taken: str) -> Default:
    return Default(Sort.UNKNOWABLE, taken)


@dataclass(frozen=True)
class Field:
    """In a member's rows it is a column of floats in kips and inches, NaN where not given; a choice is its index."""

    name: str
    symbol: str
    kind: Kind
    label: str  # an engineer's words for it
    default: Default
    help: str = ""  # what the label leaves unsaid, in sentences
    topic: str = ""  # groups the fields on a form
    sign: Literal["any", "not negative", "positive"] = "positive"
    least: float = -math.inf
    most: float = math.inf
    choices: tuple[str, ...] = ()
    words: tuple[str, ...] = ()  # that may stand in place of a number
    is_list: bool = False
    # From a member's first row to the others. What describes one force never carries, or only where that is safe.
    carries: Literal["always", "never", "if true"] = "always"
    serves: tuple[Action, ...] = ()  # it has no effect on a member with none of these; empty if it always may
    for_job: bool = False  # may be stated once, at the top of the job
    yields_to: tuple[str, ...] = ()  # the job's value is not for a row that gives one of these
    in_schedules: bool = True  # it fits in one cell of a schedule

    @property
    def per_row(self) -> bool:
        return self.carries == "never"

    @property
    def is_quantity(self) -> bool:
        return self.kind is not TEXT and not self.choices

    @property
    def is_switch(self) -> bool:
        return self.choices == YES_OR_NO

    @property
    def description(self) -> str:
        """For where the field's name stands in place of its label, as in the job's JSON schema."""
        if self.help:
            return self.help
        if self.choices:
            return f"{self.label}: {', '.join(self.choices)}."
        return f"{self.label}."


class Origin(Enum):
    """Where a member's value came from."""

    TYPED = "typed for the member"  # in the job, in a schedule's cell, or as a flag
    JOB = "stated once for the job"
    NOTE = "a table's title, note or remark"
    MODEL = "the analysis model's tables"
    WORKED_OUT = "worked out"  # from a moment diagram, a beam's analysis or a column's loads

    @property
    def is_input(self) -> bool:
        return self is not Origin.WORKED_OUT


@dataclass(frozen=True)
class Assumption:
    """A value that was taken and the adverse one that it might have been, each briefly and as a phrase."""

    field: str
    sort: Sort
    assumed: str  # "A992"
    adverse: str  # "A36"
    as_assumed: str  # "in A992"
    as_adverse: str  # "in A36"
    mend: str  # how to settle it, as a sentence
    is_joint: bool = False  # two at once, which is told only where neither decides alone

    @classmethod
    def of(
        cls, field: str, default: Default, adverse: str, *, as_assumed: str, as_adverse: str, mend: str = ""
    ) -> Assumption:
        """That of a field's declared default."""
        assert default.sort in (Sort.USUAL, Sort.UNKNOWABLE), f"the default of {field} has no adverse value"
        return cls(field, default.sort, default.taken, adverse, as_assumed, as_adverse, mend or f"Give {field}.")
