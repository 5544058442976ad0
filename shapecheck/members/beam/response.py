"""A loaded beam's response in one section."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from shapecheck.calc import Term, Values
from shapecheck.codes.asce7.cases import SNOW
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.bending import bend
from shapecheck.mechanics.beams.demands import Demands, demands
from shapecheck.mechanics.beams.loading import Stage
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.buckling.problem import BucklingProblem, can_buckle, takes_analysis
from shapecheck.members.beam.buckling.segments import Segments
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.reading.loads import gravity_on
from shapecheck.members.beam.section import BeamSection

_Key = TypeVar("_Key")


class LoadSort(NamedTuple):
    case: str
    stage: Stage
    use: Hashable


class CaseEffects(NamedTuple):
    """What one load case does at each support: with every span loaded, and at its most and least in any pattern."""

    full: Values
    most: Values
    least: Values
    is_patterned: bool


class Response:
    def __init__(self, beam: LoadedBeam, section: BeamSection) -> None:
        self.beam = beam
        self.given = beam.given
        self.section = section
        self.torsion: Torsion | None = None
        if beam.twists(section):
            self.torsion = beam.analysis.torsion(section.levers, section.warping_length)

        # Section H3.2 adds a tube's forces section by section, which takes many short pieces.
        self._torsion_of_a_tube = self.torsion if section.is_closed else None
        self.analysis = beam.analysis if self._torsion_of_a_tube is None else beam.analysis.refined
        self.bays = self.analysis.states(beam.combined.strength, section.weight, self.torsion)

    def of(self, beam: LoadedBeam) -> Response:
        """The same, of a beam that was revised in some way that does not bear on its analysis."""
        response = copy(self)
        response.beam = beam
        response.given = beam.given
        return response

    @cached_property
    def demands(self) -> Demands:
        return demands(self.analysis, self.bays, torsion=self._torsion_of_a_tube, both_senses=self.section.is_angle)

    @cached_property
    def can_buckle(self) -> bool:
        return can_buckle(self.beam, self.section)

    @cached_property
    def while_wet(self) -> Response | None:
        return None if self.beam.while_wet is None else Response(self.beam.while_wet, self.section)

    @property
    def checked_while_wet(self) -> Response | None:
        return None if self.beam.is_shored else self.while_wet

    @cached_property
    def buckling(self) -> BucklingProblem | None:
        """None if the beam cannot buckle, or its shape lacks a property."""
        if not self.can_buckle or not all(map(math.isfinite, self.section.thin_walled)):
            return None
        return BucklingProblem(self.beam, self.section, self.bays, self.demands)

    @cached_property
    def segments_by_analysis(self) -> Segments | None:
        """If the beam asks for its strength to be taken from the buckling analysis, and can have that."""
        if self.given.Cb_method != "analysis" or not takes_analysis(self.section) or self.buckling is None:
            return None
        return Segments(self.buckling)

    @cached_property
    def columns_by_analysis(self) -> Mapping[str, Values]:
        return {} if self.segments_by_analysis is None else self.segments_by_analysis.columns()

    def state_of(self, row: int) -> State:
        """Of a row of the demands."""
        _, state = self.demands.source(row)
        return state

    def weights(self, state: State) -> Values:
        """[1, part]: how much of each part of the loading acts."""
        return self.analysis.weights([state], self.section.weight)

    def inertia(self, axis: str) -> Term:
        return self.section.inertia(axis, is_held_sideways=self.beam.is_held_sideways)

    @cached_property
    def part_sizes(self) -> Values:
        """By part: the self weight is analysed at a size of 1, and the others at their own."""
        return np.array([self.section.weight if part.self_weight else 1.0 for part in self.analysis.parts])

    def by_case(self, effects: Values) -> dict[str, CaseEffects]:
        """`effects` are [part, support]."""
        return self._summed(effects, [part.case for part in self.analysis.parts])

    def _summed(self, effects: Values, keys: Sequence[_Key]) -> dict[_Key, CaseEffects]:
        """Over the parts that have the same one of `keys`, and so are of one case."""
        analysis = self.analysis
        effects = effects * self.part_sizes[:, None]
        summed = {}
        for key in dict.fromkeys(keys):
            alike = np.array([other == key for other in keys])
            if analysis.parts[keys.index(key)].case == SNOW and analysis.snow.varies:
                in_patterns = analysis.snow.shares[:, alike] @ effects[alike]
                summed[key] = CaseEffects(in_patterns[0], in_patterns.max(axis=0), in_patterns.min(axis=0), True)
                continue
            full = effects[alike].sum(axis=0)
            switched = effects[alike & analysis.switched]
            most = full - np.minimum(switched, 0.0).sum(axis=0)
            least = full - np.maximum(switched, 0.0).sum(axis=0)
            summed[key] = CaseEffects(full, most, least, is_patterned=len(switched) > 0)
        return summed

    @cached_property
    def vertical_reactions(self) -> Mapping[LoadSort, CaseEffects]:
        """On a slope this is the whole vertical load, however it reaches the rafter or the column."""
        analysis = self.analysis
        sorts = [LoadSort(part.case, part.stage, part.use) for part in analysis.parts]
        down_the_web, across_the_web = gravity_on(self.beam.given.slope)
        if not self.beam.given.is_girt:
            return self._summed(analysis.major.reactions / down_the_web, sorts)
        vertical = [
            (part, load, load.down * down_the_web + load.across * across_the_web) for part, load in analysis.placed
        ]
        reactions = bend(analysis.breaks, analysis.layout.held, vertical, len(analysis.parts)).reactions
        return self._summed(reactions, sorts)
