"""The usual defaults of a beam whose adverse values change its analysis, and not only its rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.by_analysis import load_factor_for
from shapecheck.codes.aisc360.fields.bearing import R_RESTRAINTS
from shapecheck.engine.job_adverse import AMPLE_FOR_BASIS, BY_ASD, grade_assumption
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import hinges_of_rows
from shapecheck.fields import Assumption
from shapecheck.job.beam import Beam
from shapecheck.job.declaring import fields_of
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL
from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.rating import hinges_of_beams
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import BeamDemands
from shapecheck.members.beam.rows.web import at_supports, bearing_rows, under_point_loads
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.combiner import WITHOUT_SDS, Combiner, has_earthquake
from shapecheck.members.kind import Hinges
from shapecheck.units import LENGTH, System, format_quantity

_SHORT_BEARING = 3.25  # inches; the length for which the Manual tabulates a beam's end reaction

_FIXED_STOPS_WARPING = Assumption.of(
    "torsion_supports",
    fields_of(Beam)["torsion_supports"].default,
    "pin",
    as_assumed="with fixed supports that stop warping",
    as_adverse="if they hold only twist",
)


_AT_THE_SHEAR_CENTER = Assumption.of(
    "load_height",
    fields_of(Beam)["load_height"].default,
    "top",
    as_assumed="with its loads at the height of the shear center",
    as_adverse="with them on the top flange",
    mend='Give load_height: "top" for a load that rests on the flange, or "center".',
)


def _no_bare_bearing(units: System) -> Assumption:
    length = format_quantity(_SHORT_BEARING, LENGTH, units)
    return Assumption.of(
        "bearing_length",
        fields_of(Beam)["bearing_length"].default,
        length,
        as_assumed="with connections or stiffeners at reactions and point loads",
        as_adverse=f"on a bare bearing of {length}",
        mend='Give bearing_length, or "none".',
    )


@dataclass(frozen=True)
class AdverseBeams:
    run: Run
    sections: BeamSections
    combiner: Combiner
    passing: Mapping[int, Response]
    ratios: Mapping[int, float]
    demand_rows_of: Callable[[int], Rows]

    def hinges(self) -> Hinges:
        trials_by_field = {
            "bearing_length": self._on_bare_bearings,
            "SDS": self._in_a_vertical_earthquake,
            "torsion_supports": self._free_to_warp,
            "load_height": self._loaded_on_top,
            # The checks of torsion and buckling are the beam's own, so the second run of its rows does not reach them.
            "grade": self._twisting_in_weaker_steel,
            "method": self._solved_by_ASD,
        }
        for field, trial in trials_by_field.items():
            if field not in self.run.defaults.confirmed:
                yield from trial()

    def _on_bare_bearings(self) -> Hinges:
        flanged = (index for index, response in self.passing.items() if response.section.family in families.FLANGED)
        blocks = [rows for index in flanged for rows in self._bare_bearing_rows(index)]
        return hinges_of_rows(self.run, _no_bare_bearing(self.run.units), blocks)

    def _bare_bearing_rows(self, index: int) -> Iterator[Rows]:
        response = self.passing[index]
        beam = BeamDemands.of(index, response)
        if response.given.typed.bearing_length is None:
            yield at_supports(beam, _SHORT_BEARING, self.run.roster)
        if forces := _point_loads_without_bearing(response):
            by_part = np.transpose(list(forces.values()))
            yield bearing_rows(beam, by_part, list(forces), _SHORT_BEARING, self.run.roster)
        if positions := _set_on_the_flange(response.beam):
            lengths = dict.fromkeys(positions, _SHORT_BEARING)
            restraints = {x: _restraint_at(response.beam, x) for x in positions}
            yield from under_point_loads(beam, self.demand_rows_of(index), lengths, restraints)

    def _in_a_vertical_earthquake(self) -> Hinges:
        shaken = self.combiner.with_a_high_SDS()
        if shaken is None:
            return ()
        beams = {
            index: LoadedBeam(response.given, response.beam.reactions, shaken)
            for index, response in self.passing.items()
            if has_earthquake(response.beam.cases)
        }
        return self._rated(WITHOUT_SDS, beams, self.run, self.run.steel_list.of_members)

    def _free_to_warp(self) -> Hinges:
        beams = {}
        for index, response in self._solved().items():
            given = response.given
            supports = given.layout.twist_supports
            pinned = tuple(Support(x, "pin" if kind == "fixed" else kind) for x, kind in supports)
            # Unless it twists, only a cantilever's sole support is taken to stop warping.
            counts = response.torsion is not None or len(given.layout.held) == 1
            if counts and pinned != supports and given.typed.torsion_supports is None and response.section.warps:
                loosened = replace(given, layout=replace(given.layout, twist_supports=pinned))
                beams[index] = LoadedBeam(loosened, response.beam.reactions, self.combiner)
        return self._rated(_FIXED_STOPS_WARPING, beams, self.run, self.run.steel_list.of_members)

    def _loaded_on_top(self) -> Hinges:
        failing_factor = load_factor_for(1.0, self.run.evaluator.basis.method)
        beams = {}
        for index, response in self.passing.items():
            stages = filter(None, (response, response.checked_while_wet))
            if not response.given.states_every_height and any(_may_tip(stage, failing_factor) for stage in stages):
                beams[index] = LoadedBeam(response.given.with_loads_on_top(), response.beam.reactions, self.combiner)
        return self._rated(_AT_THE_SHEAR_CENTER, beams, self.run, self.run.steel_list.of_members)

    def _twisting_in_weaker_steel(self) -> Hinges:
        steel_list = self.run.steel_list
        weaker = steel_list.of_members.copy()
        beams_by_assumption: dict[Assumption, dict[int, LoadedBeam]] = defaultdict(dict)
        for index, response in self._twisting().items():
            if self.ratios[index] <= AMPLE_FOR_BASIS or "Fy" in response.given.fields:
                continue
            weaker[index] = steel_list.weaker(steel_list.of_members.item(index))
            if weaker[index] != NO_STEEL:
                assumption = grade_assumption(response.section.steel, steel_list.steels[weaker[index]])
                beams_by_assumption[assumption][index] = response.beam
        for assumption, beams in beams_by_assumption.items():
            yield from self._rated(assumption, beams, self.run, weaker)

    def _solved_by_ASD(self) -> Hinges:
        if not self.run.job.spec.combinations or self.run.names_method:
            return ()
        beams = {index: response.beam for index, response in self._solved().items()}
        return self._rated(BY_ASD, beams, self.run.by_method("ASD"), self.run.steel_list.of_members)

    def _twisting(self) -> dict[int, Response]:
        return {index: response for index, response in self.passing.items() if response.torsion is not None}

    def _solved(self) -> dict[int, Response]:
        """Those that twist or can buckle."""
        return self._twisting() | {index: response for index, response in self.passing.items() if response.can_buckle}

    def _rated(self, assumption: Assumption, beams: Mapping[int, LoadedBeam], run: Run, steel: Indices) -> Hinges:
        """`steel` is by member."""
        return hinges_of_beams(run, assumption, beams, self.sections, steel)


def _may_tip(response: Response, failing_factor: float) -> bool:
    """With its loads on top. Unless its strength or its twist rests on the load factor too, it need only be stable."""
    if response.buckling is None:
        return False
    is_only_elastic = response.torsion is None and response.given.Cb_method != "analysis"
    return not (is_only_elastic and response.buckling.is_stable_with_loads_on_top(failing_factor))


def _lacks_bearing(load: Load) -> bool:
    return load.form == "point" and load.down != 0 and load.bearing_length is None and not load.is_connected


def _point_loads_without_bearing(response: Response) -> dict[float, Values]:
    """By position, the force of each part. A load on a support is in its reaction."""
    analysis = response.analysis
    supports = {support.x for support in analysis.layout.held}
    forces: dict[float, Values] = defaultdict(lambda: np.zeros(len(analysis.parts)))
    for part, load in analysis.placed:
        if _lacks_bearing(load) and load.x1 not in supports:
            forces[load.x1][part] += load.size * load.down
    return forces


def _set_on_the_flange(beam: LoadedBeam) -> list[float]:
    """Where a column or a typed load may stand without stiffeners. A carried beam steadies the web itself."""
    pairs = zip(beam.given.carried, beam.reactions, strict=True)
    of_columns = (carried.landing for carried, reactions in pairs if not reactions.is_from_a_beam)
    return sorted({load.x1 for load in (*beam.given.loads, *of_columns) if _lacks_bearing(load)})


def _restraint_at(beam: LoadedBeam, x: float) -> float:
    """As the beam says; or else what braces the loaded flange is taken to keep it from rotating."""
    top = beam.layout.top
    is_braced = top.holds(x) or top.spacing is not None
    return beam.given.fields.get("R_restraint", float(R_RESTRAINTS.index("rotation" if is_braced else "none")))
