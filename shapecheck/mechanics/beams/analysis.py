"""A beam solved once for each part of its loading, whatever its section, and the states that combinations put it in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from shapecheck.errors import InputError
from shapecheck.mechanics.beams.bending import Bending, bend
from shapecheck.mechanics.beams.loading import Layout, Load, LoadCombination, Support, split_into_parts
from shapecheck.mechanics.beams.patterns import FEW, Pattern, governing_patterns
from shapecheck.mechanics.beams.piecewise import Floats
from shapecheck.mechanics.beams.snow import HALF, SnowPatterns, SnowRule
from shapecheck.mechanics.beams.torsion import Torsion, twist

ALL_ON: Pattern = frozenset()
_FINE_PIECES = 48
_MOST_WORK = 500_000


class State(NamedTuple):
    combination: LoadCombination
    off: Pattern = ALL_ON
    halved: Pattern = ALL_ON  # of the snow

    @property
    def is_patterned(self) -> bool:
        return bool(self.off or self.halved)

    def share_of(self, part: int) -> float:
        return 0.0 if part in self.off else HALF if part in self.halved else 1.0


@dataclass(frozen=True)
class BayStates:
    """The states that can govern one bay."""

    index: int
    pieces: slice
    states: list[State]
    weights: Floats  # [state, part]; for several sections, all the states of one and then of the next

    @property
    def sections(self) -> int:
        return len(self.weights) // len(self.states)


class Levers(NamedTuple):
    """Distances from a section's shear center."""

    web: float = 0.0  # along x, to the web centerline
    centroid: float = 0.0  # along x
    top: float = 0.0
    centroid_height: float = 0.0

    def arm(self, load: Load) -> float:
        """The torque that a unit of the load gives."""
        if load.form not in ("point", "line"):
            return 0.0
        if load.self_weight:
            return load.down * self.centroid + load.across * self.centroid_height
        ex = 0.0 if load.ex is None else self.web + load.ex
        arm = load.turn + load.down * ex + load.across * (self.top if load.ey is None else load.ey)
        return arm if abs(arm) > 1e-9 else 0.0


class Analysis:
    """`patterned` names the cases that come and go bay by bay; snow among them goes only by half.

    `fine` cuts the beam into many short pieces.
    """

    def __init__(
        self, layout: Layout, loads: Sequence[Load], patterned: set[str], snow_rule: SnowRule, *, fine: bool = False
    ) -> None:
        self._snow_rule = snow_rule
        snow = snow_rule.case
        self.layout = layout
        self.loads = loads
        self.patterned = patterned
        lifting = {load.case for load in loads if load.uplift}
        by_bay = patterned if len(layout.bays) > 1 else patterned - {snow} if lifting else set()
        self.parts, self.placed = split_into_parts(loads, layout.bays, by_bay | (lifting & {snow}))
        self.switched = np.array([part.bay is not None and part.case != snow for part in self.parts])
        self.snow = SnowPatterns(self.parts, len(layout.bays), snow_rule, is_partial=snow in by_bay)
        self.has_patterns = any(part.bay is not None for part in self.parts)
        self._is_self_weight = np.array([part.self_weight for part in self.parts])
        self.breaks = self._breaks(fine)
        count = len(self.parts)
        self.major = bend(self.breaks, layout.held, [(p, load, load.down) for p, load in self.placed], count)
        self.minor: Bending | None = None
        if across := [(p, load, load.across) for p, load in self.placed if load.across and load.form != "axial"]:
            rods = [Support(x, "pin") for x in layout.sag_rods]
            self.minor = bend(self.breaks, [*layout.held, *rods], across, count)
        self.axial = np.zeros(count)
        for part, load in self.placed:
            if load.form == "axial":
                self.axial[part] += load.size

    @cached_property
    def refined(self) -> Analysis:
        return Analysis(self.layout, self.loads, self.patterned, self._snow_rule, fine=True)

    def _breaks(self, fine: bool) -> Floats:
        layout = self.layout
        points = {*layout.top.points, *layout.bottom.points, *layout.sag_rods}
        points.update(support.x for support in (*layout.supports, *layout.twist_supports))
        points.update(x for load in self.loads for x in (load.x1, load.x2))
        breaks = np.array(sorted(points))
        if not fine:
            return breaks
        cuts = np.concatenate([np.linspace(bay.start, bay.end, _FINE_PIECES + 1) for bay in layout.bays])
        apart = np.abs(cuts[:, None] - breaks).min(axis=1) > 1e-6 * layout.length
        return np.sort(np.concatenate([breaks, cuts[apart]]))

    def pieces(self, start: float, end: float) -> slice:
        return slice(self._break_index[start], self._break_index[end])

    @cached_property
    def _break_index(self) -> dict[float, int]:
        return {x: index for index, x in enumerate(self.breaks.tolist())}

    def torsion(self, levers: Levers, a: float) -> Torsion | None:
        """None if every load passes through the shear center."""
        twisting = [(part, load, arm) for part, load in self.placed if (arm := levers.arm(load))]
        return twist(self.layout.length, self.layout.twist_supports, twisting, len(self.parts), a) if twisting else None

    def weights(self, states: Iterable[State], self_weight: float | Floats) -> Floats:
        """[state, part], for a section that weighs `self_weight` a unit of length, or for several in turn."""
        rows: list[list[float]] = []
        factors: dict[int, list[float]] = {}
        for combination, off, halved in states:
            if id(combination) not in factors:
                factors[id(combination)] = [combination.factors.get(part.case, 0.0) for part in self.parts]
            rows.append(row := factors[id(combination)].copy())
            for index in off:
                row[index] = 0.0
            for index in halved:
                row[index] *= HALF
        weights: Floats = np.where(self._is_self_weight, np.reshape(self_weight, (-1, 1, 1)), 1.0) * np.array(rows)
        return weights.reshape(-1, len(self.parts))

    def states(
        self, combinations: Sequence[LoadCombination], self_weight: float | Floats, torsion: Torsion | None = None
    ) -> list[BayStates]:
        """For each bay, every combination under every pattern that can govern there."""
        rotations: list[Callable[[float], Floats]] = [plane.slopes for plane in (self.major, self.minor) if plane]
        if torsion is not None:
            rotations.append(torsion.rates)
        found = []
        work = 0
        for index, bay in enumerate(self.layout.bays):
            states = [State(combination) for combination in combinations]
            if self.switched.any():
                states = list(self._patterned(combinations, index, rotations))
            pieces = self.pieces(bay.start, bay.end)
            if (work := work + len(states) * (pieces.stop - pieces.start)) > _MOST_WORK:
                raise InputError.of(
                    f"The beam has over {_MOST_WORK:,} pieces to check, counting each combination and pattern.",
                    "Model fewer spans at a time, or give it fewer load cases, point loads or braces.",
                )
            if self.snow.varies:
                states = list(self._with_snow(states, index, rotations))
            found.append(BayStates(index, pieces, states, self.weights(states, self_weight)))
        return found

    def _patterned(
        self, combinations: Sequence[LoadCombination], index: int, rotations: Sequence[Callable[[float], Floats]]
    ) -> Iterator[State]:
        patterns: dict[bytes, list[Pattern]] = {}
        live_factors = np.where(self.switched, self.weights(map(State, combinations), 0.0), 0.0)
        for combination, factors in zip(combinations, live_factors, strict=True):
            if (key := factors.tobytes()) not in patterns:
                patterns[key] = governing_patterns(self.parts, factors, index, self.layout.bays[index], rotations)
            yield from (State(combination, off) for off in patterns[key])

    def _with_snow(
        self, states: list[State], index: int, rotations: Sequence[Callable[[float], Floats]]
    ) -> Iterator[State]:
        patterns = self.snow.governing(index, self.layout.bays[index], rotations)
        for state in states:
            if self._snow_rule.case in state.combination.factors:
                yield from (State(state.combination, state.off | each.off, each.halved) for each in patterns)
            else:
                yield state

    def tries_every_pattern(self, combinations: Sequence[LoadCombination]) -> bool:
        cases = [part.case for part in compress(self.parts, self.switched)]
        return len(cases) <= FEW or all(sum(case in each.factors for case in cases) <= FEW for each in combinations)

    def greatest(self, effects: Floats, combinations: Sequence[LoadCombination], self_weight: float | Floats) -> Floats:
        """[section, combination, effect]: the most that `effects` [part, effect], such as reactions, reach."""
        shares = self.weights(map(State, combinations), self_weight)[:, :, None] * effects
        shares = np.where(self.switched[:, None], np.maximum(shares, 0.0), shares)
        most: Floats = (self.snow.shares @ shares).max(axis=1) if self.snow.varies else shares.sum(axis=1)
        return most.reshape(-1, len(combinations), effects.shape[1])

    def loaded_bays(self, state: State) -> dict[str, list[int]]:
        """For each live load that the state leaves partly off, the bays on which it acts."""
        cases = dict.fromkeys(self.parts[index].case for index in sorted(state.off) if self.switched[index])
        on = [part for index, part in enumerate(self.parts) if index not in state.off]
        return {case: sorted({p.bay for p in on if p.case == case and p.bay is not None}) for case in cases}
