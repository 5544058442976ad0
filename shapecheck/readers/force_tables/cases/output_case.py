"""What the cells of a row say of its case, before the job has had its say."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import IntEnum

from shapecheck.readers.force_tables.cases import names
from shapecheck.readers.tables.headers import fold


class Spread(IntEnum):
    """What a row says about the value of each force."""

    EXACT = 0
    BOUND = 1  # one of several values: a Max, a Min or a step
    EITHER_SIGN = 2  # a response spectrum gives magnitudes


@dataclass(frozen=True)
class OutputCase:
    """A cell that the table lacks is empty."""

    name: str
    type: str  # folded, such as "combination" or "linstatic"
    step: str  # folded, such as "max" or "mode"
    step_number: str
    is_in_design_table: bool  # one that holds combinations alone

    @classmethod
    def of(cls, name: str, case_type: str, step: str, step_number: str, *, is_in_design_table: bool) -> OutputCase:
        case_type = fold(case_type)
        step = fold(step)
        if not step and not case_type:
            name, step = names.split_step(name) or (name, "")
        if is_in_design_table and not case_type:
            case_type = "combination"
        return cls(name, case_type, step, step_number, is_in_design_table)

    @property
    def is_mode_shape(self) -> bool:
        if self.step == "mode":
            return True
        if self.type:
            return self.type.startswith(("linmod", "modal", "linbuck"))
        return names.reads_as_mode(self.name)

    @property
    def is_extreme(self) -> bool:
        return self.step.startswith(("max", "min"))

    @property
    def spread(self) -> Spread:
        if "spec" in self.type:
            return Spread.EITHER_SIGN
        return Spread.BOUND if self.is_extreme else Spread.EXACT

    @property
    def is_nonlinear_combination(self) -> bool:
        """Nonlinear results cannot be added up, so such a case holds a whole combination, unless it is called DEAD."""
        is_nonlinear = bool(re.match("non.*static|staged", self.type))
        return is_nonlinear and not names.reads_as_nonlinear_load_case(self.name)

    @property
    def is_static_combination(self) -> bool:
        """Its type is that of a load case, and yet it holds a whole combination."""
        return self.is_nonlinear_combination or ("static" in self.type and names.reads_as_factored(self.name))

    @property
    def is_load_case(self) -> bool:
        """By its type or, without one, by its name."""
        if not self.type:
            return names.reads_as_load_case(self.name)
        return not self.type.startswith("comb") and not self.is_static_combination
