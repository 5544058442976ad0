"""The usual defaults with whose adverse values a bearing plate, as it was given or designed, would fail."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from shapecheck.engine.job_adverse import BY_ASD, grade_assumption
from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import target_of
from shapecheck.fields import Assumption
from shapecheck.job.steel import NO_STEEL
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.plates.finish import beyond_the_plates
from shapecheck.members.beam.plates.under_beam import UnderBeam
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.combiner import WITHOUT_SDS, Combiner, has_earthquake
from shapecheck.members.kind import Hinges
from shapecheck.results.check import passes
from shapecheck.results.hinge import Hinge


def bearing_plate_hinges(
    run: Run, passing: Mapping[int, LoadedBeam], sections: BeamSections, combiner: Combiner
) -> Hinges:
    for index, beam in passing.items():
        if beam.given.bearings.plate is None:
            continue
        steel = run.steel_list.of_members.item(index)
        doubts = [doubt for doubt in _doubts(run, beam, steel, combiner) if not run.defaults.confirms(doubt[0])]
        if not doubts:
            continue
        sizes = UnderBeam.of_one(beam, sections[steel], run.evaluator.basis).sizes(target_of(run, index))
        for assumption, adverse_run, adverse_beam, adverse_steel in doubts:
            section = sections[adverse_steel]
            under = UnderBeam.of_one(adverse_beam, section, adverse_run.evaluator.basis)
            ratio = max(under.loaded.greatest_ratio(sizes), under.ratios_of_the_web(sizes.N).item())
            if not passes(ratio):
                yield index, Hinge.of(assumption, ratio)
            elif any(beyond_the_plates(adverse_beam, section, under)):
                yield index, Hinge.of(assumption, math.inf)


def _doubts(
    run: Run, beam: LoadedBeam, steel: int, combiner: Combiner
) -> Iterator[tuple[Assumption, Run, LoadedBeam, int]]:
    plate = beam.given.bearings.plate
    steels = run.steel_list.steels
    if (
        plate
        and plate.is_flange
        and "Fy" not in beam.given.fields
        and (weaker := run.steel_list.weaker(steel)) != NO_STEEL
    ):
        yield grade_assumption(steels[steel], run.steel_list.steels[weaker]), run, beam, weaker
    if run.job.spec.combinations and not run.names_method:
        yield BY_ASD, run.by_method("ASD"), beam, steel
    if has_earthquake(beam.cases) and (shaken := combiner.with_a_high_SDS()) is not None:
        yield WITHOUT_SDS, run, LoadedBeam(beam.given, beam.reactions, shaken), steel
