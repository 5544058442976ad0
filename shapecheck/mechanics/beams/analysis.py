"""A beam solved once for each part of its loading, whatever its section, and the states that combinations put it in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from shapecheck.errors import InputError
from shapecheck.mechanics.beams.bending import Bending, bend
from shapecheck.mechanics.beams.loading import BeamLayout, Height, Load, LoadCombination, Support, split_into_parts
from shapecheck.mechanics.beams.patterns import ALL_ON, FEW, Pattern, Rotation, governing_patterns
from shapecheck.mechanics.beams.piecewise import Floats
from shapecheck.mechanics.beams.snow import HALF, SnowPatterns, SnowRule
from shapecheck.mechanics.beams.torsion import Torsion, twist

_FINE_PIECES = 48  # to a bay
_SHORTEST_FINE_PIECE = 1e-6  # of the beam's length
_SHORTEST_ARM = 1e-9  # inches: a shorter one is rounding error
_MOST_PIECES_TO_CHECK = 500_000


class State(NamedTuple):
    """A load combination under one pattern of live load and snow."""

    combination: LoadCombination
    off: Pattern = ALL_ON
    halved: frozenset[int] = frozenset()  # the parts of the snow of which half acts

    @property
    def is_patterned(self) -> bool:
        return bool(self.off or self.halved)

    def share_of(self, part: int) -> float:
        if part in self.off:
            return 0.0
        return HALF if part in self.halved else 1.0


@dataclass(frozen=True)
class BayStates:
    """The states that can govern one bay."""

    index: int  # among the bays
    pieces: slice  # among the beam's
    states: list[State]
    weights: Floats  # [state, part]; for several sections, all the states of one and then of the next

    @property
    def sections(self) -> int:
        return len(self.weights) // len(self.states)


class Levers(NamedTuple):
    """Distances from a section's shear center."""

    web: float = 0.0  # along x, to the web centerline
    centroid: float = 0.0  # along x
    top: float = 0.0  # along y
    bottom: float = 0.0  # along y, and so negative
    centroid_height: float = 0.0  # along y

    def height(self, load: Load, default: Height = 0.0) -> float:
        if load.self_weight:
            return self.centroid_height
        height = default if load.height is None else load.height
        if isinstance(height, str):
            return self.top if height == "top" else self.bottom
        return height

    def tipping_arm(self, load: Load, default_height: Height = 0.0) -> float:
        """The torque that a unit of the load gains for each radian that the section twists."""
        if load.form not in ("point", "line"):
            return 0.0
        ex = self.web + load.ex if load.down and load.ex is not None else 0.0
        if load.self_weight:
            ex = self.centroid
        return load.down * self.height(load, default_height) - load.across * ex

    def arm(self, load: Load) -> float:
        """The torque that a unit of the load gives."""
        if load.form not in ("point", "line"):
            return 0.0
        if load.self_weight:
            return load.down * self.centroid + load.across * self.centroid_height
        ex = 0.0 if load.ex is None else self.web + load.ex
        ey = self.height(load) if load.ey is None else load.ey
        arm = load.turn + load.down * ex + load.across * ey
        return arm if abs(arm) > _SHORTEST_ARM else 0.0


class Analysis:
    """A beam, solved in bending for each part of its loading.

    `patterned` names the cases that come and go bay by bay; snow among them goes only by half.
    `fine` cuts the beam into many short pieces.
    """

    def __init__(
        self, layout: BeamLayout, loads: Sequence[Load], patterned: set[str], snow_rule: SnowRule, *, fine: bool = False
    ) -> None:
        self.layout = layout
        self.loads = loads
        self.patterned = patterned
        self._snow_rule = snow_rule

        snow_case = snow_rule.case
        self.parts, self.placed = split_into_parts(loads, layout.bays, self._varying_cases())
        self.has_patterns = any(part.bay is not None for part in self.parts)
        # [part]: whether it is a live load, which is either on or off.
        self.switched = np.array([part.bay is not None and part.case != snow_case for part in self.parts])
        self._is_self_weight = np.array([part.self_weight for part in self.parts])
        is_snow_partial = snow_case in patterned and len(layout.bays) > 1
        self.snow = SnowPatterns(self.parts, len(layout.bays), snow_rule, is_partial=is_snow_partial)

        self.breaks = self._fine_breaks() if fine else self._breaks()
        self.major = self._bend_about_major_axis()
        self.minor = self._bend_about_minor_axis()
        self.axial = self._axial_forces()

    @cached_property
    def refined(self) -> Analysis:
        """The same, in many short pieces."""
        return Analysis(self.layout, self.loads, self.patterned, self._snow_rule, fine=True)

    def _varying_cases(self) -> set[str]:
        """The cases whose loads do not always act together."""
        snow = {self._snow_rule.case}
        lifting = {load.case for load in self.loads if load.uplift}
        lifting_snow = lifting & snow
        if len(self.layout.bays) > 1:
            return self.patterned | lifting_snow
        # A single bay has patterns only for the sake of a reaction that can lift.
        if lifting:
            return (self.patterned - snow) | lifting_snow
        return set()

    def _breaks(self) -> Floats:
        layout = self.layout
        points = {*layout.top.points, *layout.bottom.points, *layout.sag_rods}
        points.update(support.x for support in (*layout.supports, *layout.twist_supports))
        points.update(x for load in self.loads for x in (load.x1, load.x2))
        return np.array(sorted(points))

    def _fine_breaks(self) -> Floats:
        breaks = self._breaks()
        cuts = np.concatenate([np.linspace(bay.start, bay.end, _FINE_PIECES + 1) for bay in self.layout.bays])
        to_nearest_break = np.abs(cuts[:, None] - breaks).min(axis=1)
        is_new = to_nearest_break > _SHORTEST_FINE_PIECE * self.layout.length
        return np.sort(np.concatenate([breaks, cuts[is_new]]))

    def _bend_about_major_axis(self) -> Bending:
        loads = [(part, load, load.down) for part, load in self.placed]
        return bend(self.breaks, self.layout.held, loads, len(self.parts))

    def _bend_about_minor_axis(self) -> Bending | None:
        """None if no load acts across the web."""
        loads = [(part, load, load.across) for part, load in self.placed if load.across and load.form != "axial"]
        if not loads:
            return None
        sag_rods = [Support(x, "pin") for x in self.layout.sag_rods]
        return bend(self.breaks, [*self.layout.held, *sag_rods], loads, len(self.parts))

    def _axial_forces(self) -> Floats:
        """[part]"""
        forces = np.zeros(len(self.parts))
        for part, load in self.placed:
            if load.form == "axial":
                forces[part] += load.size
        return forces

    def torsion(self, levers: Levers, a: float) -> Torsion | None:
        """For a section with these `levers` and a = √(E·Cw/(G·J)). None if every load is through the shear center."""
        twisting = []
        for part, load in self.placed:
            if arm := levers.arm(load):
                twisting.append((part, load, arm))
        if not twisting:
            return None
        return twist(self.layout.length, self.layout.twist_supports, twisting, len(self.parts), a)

    def pieces(self, start: float, end: float) -> slice:
        """Those between two breaks."""
        return slice(self._break_index[start], self._break_index[end])

    @cached_property
    def _break_index(self) -> dict[float, int]:
        return {x: index for index, x in enumerate(self.breaks.tolist())}

    def weights(self, states: Iterable[State], self_weight: float | Floats) -> Floats:
        """[state, part]: what multiplies each part, for a section that weighs `self_weight` a unit of length.

        For an array of weights, all the states of one section come first, then those of the next.
        """
        factors_by_id: dict[int, list[float]] = {}  # a combination holds a mapping, so it cannot be a key
        rows = []
        for combination, off, halved in states:
            if id(combination) not in factors_by_id:
                factors_by_id[id(combination)] = [combination.factors.get(part.case, 0.0) for part in self.parts]
            row = factors_by_id[id(combination)].copy()
            for index in off:
                row[index] = 0.0
            for index in halved:
                row[index] *= HALF
            rows.append(row)

        section_scale = np.where(self._is_self_weight, np.reshape(self_weight, (-1, 1, 1)), 1.0)  # [section, 1, part]
        weights: Floats = section_scale * np.array(rows)
        return weights.reshape(-1, len(self.parts))

    def states(
        self, combinations: Sequence[LoadCombination], self_weight: float | Floats, torsion: Torsion | None = None
    ) -> list[BayStates]:
        """For each bay, every combination under every pattern that can govern there."""
        rotations: list[Rotation] = [plane.slopes for plane in (self.major, self.minor) if plane]
        if torsion is not None:
            rotations.append(torsion.rates)

        by_bay = []
        pieces_to_check = 0
        for index, bay in enumerate(self.layout.bays):
            states = [State(combination) for combination in combinations]
            if self.switched.any():
                states = list(self._with_live_patterns(states, index, rotations))
            pieces = self.pieces(bay.start, bay.end)
            pieces_to_check += len(states) * (pieces.stop - pieces.start)
            if pieces_to_check > _MOST_PIECES_TO_CHECK:
                raise InputError.of(
                    f"The beam has over {_MOST_PIECES_TO_CHECK:,} pieces to check, counting each combination and "
                    "pattern.",
                    "Model fewer spans at a time, or give it fewer load cases, point loads or braces.",
                )
            if self.snow.varies:
                states = list(self._with_snow_patterns(states, index, rotations))
            by_bay.append(BayStates(index, pieces, states, self.weights(states, self_weight)))
        return by_bay

    def _with_live_patterns(
        self, states: list[State], bay_index: int, rotations: Sequence[Rotation]
    ) -> Iterator[State]:
        bay = self.layout.bays[bay_index]
        live_factors = np.where(self.switched, self.weights(states, 0.0), 0.0)  # [state, part]
        # Combinations that factor the live loads alike have the same patterns.
        patterns_by_factors: dict[bytes, list[Pattern]] = {}
        for state, factors in zip(states, live_factors, strict=True):
            key = factors.tobytes()
            if key not in patterns_by_factors:
                patterns_by_factors[key] = governing_patterns(self.parts, factors, bay_index, bay, rotations)
            for off in patterns_by_factors[key]:
                yield State(state.combination, off)

    def _with_snow_patterns(
        self, states: list[State], bay_index: int, rotations: Sequence[Rotation]
    ) -> Iterator[State]:
        patterns = self.snow.governing(bay_index, self.layout.bays[bay_index], rotations)
        for state in states:
            if self._snow_rule.case in state.combination.factors:
                for pattern in patterns:
                    yield State(state.combination, state.off | pattern.off, pattern.halved)
            else:
                yield state

    def tries_every_pattern(self, combinations: Sequence[LoadCombination]) -> bool:
        """Whether each combination has so few live parts that they are tried on and off in every way."""
        live_parts = list(compress(self.parts, self.switched))
        counts = (sum(part.case in combination.factors for part in live_parts) for combination in combinations)
        return all(count <= FEW for count in counts)

    def greatest(self, effects: Floats, combinations: Sequence[LoadCombination], self_weight: float | Floats) -> Floats:
        """[section, combination, effect]: the most that `effects` [part, effect], such as reactions, reach."""
        weights = self.weights(map(State, combinations), self_weight)
        factored = weights[:, :, None] * effects  # [section and combination, part, effect]
        # A live load that would lessen an effect is left off.
        factored = np.where(self.switched[:, None], np.maximum(factored, 0.0), factored)
        if self.snow.varies:
            by_snow_pattern = self.snow.shares @ factored  # [section and combination, pattern, effect]
            most: Floats = by_snow_pattern.max(axis=1)
        else:
            most = factored.sum(axis=1)
        return most.reshape(-1, len(combinations), effects.shape[1])

    def loaded_bays(self, state: State) -> dict[str, list[int]]:
        """For each live load that the state leaves partly off, the bays on which it acts."""
        cases = [self.parts[index].case for index in sorted(state.off) if self.switched[index]]
        bays_by_case: dict[str, set[int]] = {case: set() for case in cases}
        for index, part in enumerate(self.parts):
            if part.case in bays_by_case and part.bay is not None and index not in state.off:
                bays_by_case[part.case].add(part.bay)
        return {case: sorted(bays) for case, bays in bays_by_case.items()}
