"""The usual defaults of a beam's slab, its construction and its live load, each tried with its adverse value."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shapecheck.codes.asce7.live_load import LEAST_KLL
from shapecheck.engine.job_adverse import BY_ASD, grade_assumption
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import hinges_of_rows
from shapecheck.fields import Assumption
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.members.beam.composite import adverse as slabs
from shapecheck.members.beam.composite.rating import rate_composite_action
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.rating import hinges_of_beams, hinges_of_ratings
from shapecheck.members.beam.reading.floors import is_live
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.combiner import Combiner
from shapecheck.members.kind import Hinges
from shapecheck.members.live_load.adverse import ORDINARY, without_a_cantilever_slab
from shapecheck.members.live_load.reduction import as_assembly, reactions_as_assembly
from shapecheck.results.composite import CompositeResult


@dataclass(frozen=True)
class AdverseFloors:
    """`beams` are those that pass, as built. `composites` has what was found for those whose slab acts."""

    run: Run
    sections: BeamSections
    combiner: Combiner
    beams: Mapping[int, LoadedBeam]
    composites: Mapping[int, CompositeResult]
    wet_rows: Rows

    def hinges(self) -> Hinges:
        trials_by_field = {
            "grade": self._in_weaker_steel,
            "method": self._by_ASD,
            "deck_braces": self._without_the_deck,
            "construction": self._with_a_construction_load,
            "stage": self._with_dead_loads_wet,
            "KLL": self._beside_a_cantilever_slab,
            "occupancy": self._under_assembly,
        }
        for field, trial in trials_by_field.items():
            if field not in self.run.defaults.confirmed:
                yield from trial()
        for assumption, adverse in slabs.doubts(self.run.units):
            if not self.run.defaults.confirms(assumption):
                tried = {index: adverse(self.beams[index], found) for index, found in self.composites.items()}
                yield from self._of_action(assumption, {index: beam for index, beam in tried.items() if beam})

    def _in_weaker_steel(self) -> Hinges:
        steel_list = self.run.steel_list
        weaker = steel_list.of_members.copy()
        beams_by_assumption: dict[Assumption, dict[int, LoadedBeam]] = defaultdict(dict)
        for index in self.composites:
            position = steel_list.of_members.item(index)
            weaker[index] = steel_list.weaker(position)
            if weaker[index] != NO_STEEL and "Fy" not in self.beams[index].given.fields:
                assumption = grade_assumption(steel_list.steels[position], steel_list.steels[weaker[index]])
                beams_by_assumption[assumption][index] = self.beams[index]
        for assumption, beams in beams_by_assumption.items():
            yield from self._of_action(assumption, beams, steel=weaker)

    def _by_ASD(self) -> Hinges:
        if not self.run.job.spec.combinations or self.run.names_method:
            return ()
        beams = {index: self.beams[index] for index in self.composites}
        return replace(self, run=self.run.by_method("ASD"))._of_action(BY_ASD, beams)

    def _without_the_deck(self) -> Hinges:
        """A composite beam needs the deck only while it is wet, and then its rows alone tell enough."""
        resting = {index: beam for index, beam in self.beams.items() if beam.given.rests_on_deck_bracing}
        rows = self.wet_rows[np.isin(self.wet_rows.member, list(resting.keys() & self.composites.keys()))]
        if len(rows):
            rows.fields["Lb"] = rows.fields["L"]
            yield from hinges_of_rows(self.run, slabs.BRACED_BY_DECK, [rows])
        unbraced = {}
        for index in resting.keys() - self.composites.keys():
            given = resting[index].given
            layout = replace(given.layout, top=Bracing())
            unbraced[index] = self._again(resting[index], layout=layout, wet_layout=layout)
        yield from self._rated(slabs.BRACED_BY_DECK, unbraced)

    def _with_a_construction_load(self) -> Hinges:
        loaded = {}
        for index, beam in self._unshored():
            if load := slabs.usual_construction_load(beam):
                loaded[index] = beam.while_wet_under(
                    [load, *(one for one in beam.construction_loads if not is_live(one.case))]
                )
        return self._rated(slabs.without_construction_load(self.run.units), loaded)

    def _with_dead_loads_wet(self) -> Hinges:
        beams = {}
        for index, beam in self._unshored():
            if adverse := slabs.with_dead_loads_wet(beam):
                beams[index] = LoadedBeam(*adverse, self.combiner)
        return self._rated(slabs.ONCE_THE_SLAB_HAS_SET, beams)

    def _unshored(self) -> list[tuple[int, LoadedBeam]]:
        return [(index, self.beams[index]) for index in self.composites if not self.beams[index].is_shored]

    def _beside_a_cantilever_slab(self) -> Hinges:
        beams_by_KLL: dict[float, dict[int, LoadedBeam]] = defaultdict(dict)
        for index, beam in self.beams.items():
            knows_its_sides = beam.given.flooring.neighbours is not None
            if beam.live.is_reduced_by_floor_area and beam.given.live.KLL is None and not knows_its_sides:
                beams_by_KLL[beam.live.KLL][index] = self._again(beam, live=replace(beam.given.live, KLL=LEAST_KLL))
        for KLL, beams in beams_by_KLL.items():
            yield from self._rated(without_a_cantilever_slab(KLL, LEAST_KLL), beams)

    def _under_assembly(self) -> Hinges:
        beams = {}
        for index, beam in self.beams.items():
            is_halved = self.combiner.halves_live_load and beam.live.may_be_halved
            if beam.live.assumes_an_occupancy and (beam.live.is_reduced_by_floor_area or is_halved):
                given = replace(beam.given, loads=as_assembly(beam.given.loads))
                beams[index] = LoadedBeam(given, reactions_as_assembly(beam.reactions), self.combiner)
        return self._rated(ORDINARY, beams)

    def _again(self, beam: LoadedBeam, **fields: Any) -> LoadedBeam:
        return LoadedBeam(replace(beam.given, **fields), beam.reactions, self.combiner)

    def _of_action(
        self, assumption: Assumption, beams: Mapping[int, LoadedBeam], steel: Indices | None = None
    ) -> Hinges:
        """By the checks of composite action alone. `steel` is by member."""
        member = np.array(list(beams), dtype=np.intp)
        steel = self.run.steel_list.of_members if steel is None else steel
        ratings = rate_composite_action(beams, self.sections, member, steel[member], self.run.evaluator.basis)
        return hinges_of_ratings(assumption, member, ratings)

    def _rated(self, assumption: Assumption, beams: Mapping[int, LoadedBeam]) -> Hinges:
        return hinges_of_beams(self.run, assumption, beams, self.sections, self.run.steel_list.of_members)
