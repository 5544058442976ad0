"""A bearing plate under a beam in sections of one family. One size serves all of the supports that have it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from shapecheck.calc import Term, Values, given
from shapecheck.codes.aisc360.batch import ANALYSED, Basis, Batch
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.fields.bearing import R_RESTRAINTS
from shapecheck.codes.aisc360.j8_concrete_bearing import Footprint
from shapecheck.codes.aisc360.j8_plate_bending import bottom_flange, cantilever_of_a_bearing_plate
from shapecheck.codes.aisc360.properties import Section
from shapecheck.engine.evaluate import checked, ratios_of
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import target_of
from shapecheck.job.rows import Indices
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.reading.bearings import longest_bearing
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.plates.checks import LoadedPlate, Sizes, by_family, why_not_covered, yield_stress
from shapecheck.members.plates.design import PRACTICE, Side, design
from shapecheck.results.plates import BEARING_PLATE
from shapecheck.units import STRESS

_LONG_BEARING = 12.0  # inches. For the web's sake a plate is made no longer than this, or than the beam is deep.


class UnderBeam:
    def __init__(self, beam: LoadedBeam, sections: Sequence[BeamSection], properties: Section, basis: Basis) -> None:
        plate = beam.given.bearings.plate
        assert plate is not None
        self.plate = plate
        self.family = sections[0].family
        self._beam = beam
        self._sections = sections
        self._s = properties
        self._basis = basis
        self._x = np.array(list(beam.given.bearings.plated.values()))
        self._Fy = np.array([[beam.given.fields.get("Fy", section.steel.grade.Fy)] for section in sections])

    @classmethod
    def of_one(cls, beam: LoadedBeam, section: BeamSection, basis: Basis) -> UnderBeam:
        ((_, _, properties),) = by_family(BEARING_PLATE, [section.steel])
        return cls(beam, [section], properties, basis)

    def greatest(self, effects: Values) -> Values:
        """[section, combination, support with a plate], of `effects` [part, support]."""
        beam = self._beam
        held = [support.x for support in beam.layout.held]
        weights = np.array([section.weight for section in self._sections])
        at_the_plates = effects[:, [held.index(x) for x in self._x.tolist()]]
        return beam.analysis.greatest(at_the_plates, beam.combined.strength, weights)

    @cached_property
    def reactions(self) -> Values:
        return np.maximum(self.greatest(self._beam.analysis.major.reactions), 0.0)

    @cached_property
    def loaded(self) -> LoadedPlate:
        field = FIELDS["R"]
        Rr = given(field.symbol, self.reactions.max(axis=(1, 2))[:, None], field.kind, field.label)
        Fy = yield_stress(self.plate, self._basis.units)
        if self.plate.is_flange:
            Fy = given(FIELDS["Fy"].symbol, self._Fy, STRESS, FIELDS["Fy"].label)

        def cantilever(plate: Footprint, _: Term) -> Term:
            return cantilever_of_a_bearing_plate(self._s, self.family, plate.B)

        return LoadedPlate(self.plate, self._basis, Rr, Fy, cantilever)

    def sizes(self, target: float) -> Sizes:
        plate = self.plate
        practice = PRACTICE[self._basis.units]
        count = len(self._sections)
        bf, tf = (np.broadcast_to(size.value, (count, 1)) for size in bottom_flange(self._s, self.family))
        concrete_N, concrete_B = plate.pedestal or (np.inf, np.inf)

        if plate.N is not None:
            N = Side.fixed(plate.N, count)
        else:
            most = np.full((count, 1), max(practice.down(min(concrete_N, longest_bearing(self._beam.layout))), 1.0))
            N = Side(self._length_for_the_web(most, target), most)
        if plate.is_flange:
            B = Side.fixed(np.minimum(bf, concrete_B), count)
        elif plate.B is not None:
            B = Side.fixed(plate.B, count)
        else:
            most = np.full((count, 1), practice.down(concrete_B))
            B = Side(np.minimum(practice.up(bf), most), most)
        return design(self.loaded, N, B, tf if plate.is_flange else plate.t, target)

    def _length_for_the_web(self, most: Values, target: float) -> Values:
        practice = PRACTICE[self._basis.units]
        most = np.minimum(practice.down(np.fmax(self._s.d.value, _LONG_BEARING)), most)
        tried = np.arange(practice.least_bearing, max(most.max(), practice.least_bearing) + 1, practice.plan_step)
        lengths = np.minimum(practice.up(tried), most)
        is_enough = self.ratios_of_the_web(lengths) <= target
        is_enough[:, -1] = True
        return np.take_along_axis(lengths, is_enough.argmax(axis=1, keepdims=True), axis=1)

    def ratios_of_the_web(self, lengths: Values) -> Values:
        """[section, length]: the greatest over the plates that have no stiffeners above them."""
        is_bare = np.array([x not in self._beam.given.bearings.stiffeners for x in self._x.tolist()])
        R = self.reactions.max(axis=1) * is_bare
        columns: dict[str, Values | float] = {
            "R": R[:, None, :],
            "bearing_length": lengths[:, :, None],
            "R_from_end": np.minimum(self._x, self._beam.layout.length - self._x),
            "R_restraint": float(R_RESTRAINTS.index("braced")),
            "Fy": self._Fy[:, :, None],
            "Fu": self._Fy[:, :, None],  # which J10 does not use
            ANALYSED: 1.0,
        }
        grid = (*lengths.shape, len(self._x))
        fields = {name: np.full(grid, values).ravel() for name, values in columns.items()}
        shape = np.full(grid, self._s.shape[:, :, None]).ravel()
        batch = Batch(self._basis, self.family, self._s.table, shape, fields, np.zeros(len(shape), dtype=np.bool_))
        ratios = np.zeros(len(shape))
        for check in checked(batch).checks:
            ratios = np.maximum(ratios, ratios_of(check, len(shape)))
        greatest: Values = ratios.reshape(grid).max(axis=2)
        return greatest


def _in_each_family(run: Run, beam: LoadedBeam, sections: Sequence[BeamSection]) -> Iterator[tuple[Indices, UnderBeam]]:
    for _, places, properties in by_family(BEARING_PLATE, [section.steel for section in sections]):
        yield places, UnderBeam(beam, [sections[place] for place in places], properties, run.evaluator.basis)


def lengths_of_plates(run: Run, index: int, beam: LoadedBeam, sections: Sequence[BeamSection]) -> Values:
    """[section, 1]: N, as it is given or designed. NaN where there is no rule to design it by."""
    plate = beam.given.bearings.plate
    lengths = np.full((len(sections), 1), np.nan if plate is None or plate.N is None else plate.N)
    if plate is not None and plate.N is None:
        for places, under in _in_each_family(run, beam, sections):
            lengths[places] = under.sizes(target_of(run, index)).N
    return lengths


def rate_bearing_plates(
    run: Run, index: int, beam: LoadedBeam, sections: Sequence[BeamSection], trials: Indices, ratings: Ratings
) -> None:
    """For sizing; `sections` are by trial. Forces that a plate is not checked for bar no shape."""
    if beam.given.bearings.plate is None:
        return
    tried = [sections[trial] for trial in trials.tolist()]
    ratings.barred[trials] |= [why_not_covered(BEARING_PLATE, section.steel) is not None for section in tried]
    for places, under in _in_each_family(run, beam, tried):
        under.loaded.rate(under.sizes(target_of(run, index)), ratings, trials[places])
