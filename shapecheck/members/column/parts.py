"""A column's loads in parts that always act together, and the states in which those are combined."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.asce7.cases import PATTERNED, SNOW
from shapecheck.codes.asce7.factors import Combinations
from shapecheck.errors import InputError, Place
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.reading import axis_bent_by, is_eccentric

_MOST_SWITCHES = 10


class Part(NamedTuple):
    case: str
    is_switched: bool
    loads: tuple[Load, ...]  # all axial, or all lateral in one direction

    @property
    def is_lateral(self) -> bool:
        return self.loads[0].form != "axial"

    @property
    def P(self) -> float:
        return 0.0 if self.is_lateral else sum(load.size for load in self.loads)

    def end_moment(self, axis: str) -> float:
        """Of its eccentric loads."""
        return sum(moment_of(load, axis) for load in self.loads)

    def bending_about(self, axis: str) -> tuple[Load, ...]:
        """Its lateral loads in that plane."""
        return self.loads if self.is_lateral and axis_bent_by(self.loads[0]) == axis else ()


def moment_of(load: Load, axis: str) -> float:
    return load.size * ((load.ey if axis == "x" else load.ex) or 0.0)


def in_parts(loads: Sequence[Load]) -> list[Part]:
    """Live loads that bend the column different ways, or lift it, are switched separately."""
    lifting = {load.case for load in loads if load.uplift}
    is_bent = any(is_eccentric(load) or (load.form != "axial" and load.case in PATTERNED) for load in loads)
    switched = {*PATTERNED, *(lifting & {SNOW})} if is_bent or lifting else set()

    alike: dict[tuple[str, str, tuple[float, ...]], list[Load]] = {}
    for load in loads:
        way = "axial" if load.form == "axial" else axis_bent_by(load)
        signs: tuple[float, ...] = ()
        if load.case in switched and load.size != 0:
            signs = tuple(np.sign([load.size, moment_of(load, "x"), moment_of(load, "y")]).tolist())
        alike.setdefault((load.case, way, signs), []).append(load)
    parts = [Part(case, bool(signs), tuple(together)) for (case, _, signs), together in alike.items()]
    if sum(part.is_switched for part in parts) > _MOST_SWITCHES:
        cause = f"The column's live loads act in more than {_MOST_SWITCHES} different ways."
        raise InputError.of(cause, "Give each load ex or ey, not both.", Place(field="loads"))
    return parts


class States(NamedTuple):
    """Each combination in each pattern."""

    names: list[str]
    combinations: Combinations  # that of each state
    factors: Values  # [state, part]

    @classmethod
    def of(cls, parts: Sequence[Part], combinations: Combinations) -> States:
        names = []
        of_states = []
        factors = []
        for combination in combinations:
            full = [combination.factors.get(part.case, 0.0) for part in parts]
            ways = [(f, 0.0) if part.is_switched and f else (f,) for part, f in zip(parts, full, strict=True)]
            for pattern in product(*ways):
                names.append(combination.name if list(pattern) == full else f"{combination.name}, patterned")
                of_states.append(combination)
                factors.append(pattern)
        return cls(names, tuple(of_states), np.array(factors, dtype=np.float64).reshape(len(names), len(parts)))

    def factor_on(self, case: str) -> Values:
        return np.array([combination.factors.get(case, 0.0) for combination in self.combinations])

    def sum_of(self, by_part: Iterable[float]) -> Values:
        return self.factors @ np.array(list(by_part), dtype=np.float64)
