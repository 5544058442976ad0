"""An adverse value to try, and what the functions that find them share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360 import lengths
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.member import Member, any_of
from shapecheck.fields import Assumption


@dataclass(frozen=True)
class Adverse:
    """An assumption, the rows that rest on it, and what they would give if it were wrong."""

    assumption: Assumption
    rows: Mask
    values: Mapping[str, Values | float]  # member fields; NaN takes one away
    ample: float = 0.0  # a plain row whose ratios are all under this cannot fail with these values

    def among(self, at: NDArray[np.intp]) -> Adverse:
        """For the rows with these indices."""
        values = {name: np.broadcast_to(value, len(self.rows))[at] for name, value in self.values.items()}
        return Adverse(self.assumption, self.rows[at], values, self.ample)


def assumption_of(field: str, adverse: str, as_assumed: str, as_adverse: str, mend: str = "") -> Assumption:
    """That the field has its default. The words complete a sentence on what passes, and what would not."""
    default = FIELDS[field].default
    return Assumption.of(field, default, adverse, as_assumed=as_assumed, as_adverse=as_adverse, mend=mend)


def choice_number(field: str, choice: str) -> float:
    """The number by which a batch holds a choice."""
    return float(FIELDS[field].choices.index(choice))


def is_bent(m: Member) -> Mask:
    return any_of(m.has(name) for name in ("Mx", "My", "Mw", "Mz"))


def effective_length(m: Member, axis: str) -> Values:
    return lengths.effective(m, axis, np.array(False)).value


def longest_length(m: Member) -> Values:
    """L, or what the other lengths show of it."""
    shown = reduce(np.fmax, map(m.value, ("Lcx", "Lcy", "Lb", "Lb_bottom")))
    return np.where(m.gives("L"), m.value("L"), shown)
