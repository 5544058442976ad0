"""The usual defaults of beams and loaded columns whose adverse values change the analysis, and not only its rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.fields import R_RESTRAINTS
from shapecheck.codes.asce7.cases import kind_of
from shapecheck.engine.evaluate import Evaluator, greatest_ratios
from shapecheck.engine.job_adverse import AMPLE_FOR_BASIS, BY_ASD, grade_assumption
from shapecheck.engine.steel import NONE
from shapecheck.fields import Assumption
from shapecheck.job.beam import Beam
from shapecheck.job.declaring import fields_of
from shapecheck.job.defaults import SDS
from shapecheck.job.member import ColumnLoad
from shapecheck.job.rows import Indices, Rows
from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.members.beam.loaded import Combiner, LoadedBeam, Response
from shapecheck.members.beam.rating import rate_beams
from shapecheck.members.beam.rows import Source, at_supports, bearing_rows, under_point_loads
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.results.job import Hinge, passes
from shapecheck.units import LENGTH, System, format_quantity

SHORT_BEARING = 3.25  # inches; the length for which the Manual tabulates a beam's end reaction
HIGH_SDS = 2.0

Found = Iterator[tuple[int, Hinge]]

_WITH_EV = Assumption.of(
    "SDS",
    SDS,
    f"{HIGH_SDS:g}",
    as_assumed="without the vertical seismic effect",
    as_adverse=f"with SDS = {HIGH_SDS:g}",
)
_FREE_TO_WARP = Assumption.of(
    "torsion_supports",
    fields_of(Beam)["torsion_supports"].default,
    "pin",
    as_assumed="with fixed supports that stop warping",
    as_adverse="if they hold only twist",
)
_AT_THE_FACE = Assumption.of(
    "ey",
    fields_of(ColumnLoad)["ey"].default,
    "d/2",
    as_assumed="with the reactions on the column's axis",
    as_adverse="with the greatest at its face",
    mend="Give each reaction its ey or ex.",
)


def _on_a_bearing(units: System) -> Assumption:
    length = format_quantity(SHORT_BEARING, LENGTH, units)
    return Assumption.of(
        "bearing_length",
        fields_of(Beam)["bearing_length"].default,
        length,
        as_assumed="with connections or stiffeners at reactions and point loads",
        as_adverse=f"on a bare bearing of {length}",
        mend='Give bearing_length, or "none".',
    )


@dataclass(frozen=True)
class AdverseFraming:
    """`beams` and `columns` are those that pass. `steel` and `ratios` are by member."""

    evaluator: Evaluator
    section_at: Callable[[int], BeamSection]
    steel: Indices
    ratios: Values
    beams: Mapping[int, Response]
    columns: Mapping[int, LoadedColumn]
    rows_of_demands: Callable[[int], Rows]  # of a beam

    def hinges(self) -> Found:
        by_field = {
            "bearing_length": self._bare_bearings,
            "SDS": self._vertical_earthquake,
            "torsion_supports": self._free_to_warp,
            "ey": self._reaction_at_the_face,
            "grade": self._twisting_in_weaker_steel,
            "method": self._twisting_by_ASD,
        }
        for field, find in by_field.items():
            if field not in self.evaluator.stock.defaults.confirmed:
                yield from find()

    def _bare_bearings(self) -> Found:
        roster = self.evaluator.stock.roster
        blocks = []
        for index, response in self.beams.items():
            if response.section.family not in families.FLANGED:
                continue
            source = Source(index, response.beam, response.analysis, response.demands, [response.section])
            if response.beam.given.model.bearing_length is None:
                blocks.append(at_supports(source, SHORT_BEARING, 0, roster))
            if forces := _point_loads_without_bearing(response):
                by_part = np.transpose([*forces.values()])
                blocks.append(bearing_rows(source, by_part, [*forces], SHORT_BEARING, 0, roster))
            if positions := _set_on_the_flange(response.beam):
                lengths = dict.fromkeys(positions, SHORT_BEARING)
                restraints = {x: _restraint_at(response.beam, x) for x in positions}
                blocks += under_point_loads(source, self.rows_of_demands(index), lengths, restraints)
        return self._of_rows(_on_a_bearing(self.evaluator.basis.units), blocks)

    def _vertical_earthquake(self) -> Found:
        stock = self.evaluator.stock
        if stock.job.spec.SDS is not None or stock.job.spec.combinations:
            return
        combiner = Combiner(replace(stock.job, spec=stock.job.spec.model_copy(update={"SDS": HIGH_SDS})))
        beams = {
            index: LoadedBeam(each.beam.given, each.beam.handed, combiner)
            for index, each in self.beams.items()
            if "E" in map(kind_of, each.beam.cases)
        }
        yield from self._of_beams(_WITH_EV, beams, self.steel, self.evaluator)
        shaken = (each for each in self.columns.values() if "E" in map(kind_of, each.cases))
        blocks = [LoadedColumn(each.given, each.taken, combiner).rows(stock.roster) for each in shaken]
        yield from self._of_rows(_WITH_EV, blocks)

    def _free_to_warp(self) -> Found:
        beams = {}
        for index, response in self._twisting().items():
            given = response.beam.given
            layout = response.beam.layout
            fixed = [support for support in layout.twist_supports if support.kind == "fixed"]
            if fixed and given.model.torsion_supports is None and response.section.warps:
                pinned = tuple(Support(each.x, "pin") if each in fixed else each for each in layout.twist_supports)
                loosened = replace(given, layout=replace(layout, twist_supports=pinned))
                beams[index] = LoadedBeam(loosened, response.beam.handed, Combiner(self.evaluator.stock.job))
        return self._of_beams(_FREE_TO_WARP, beams, self.steel, self.evaluator)

    def _reaction_at_the_face(self) -> Found:
        stock = self.evaluator.stock
        blocks = []
        combiner = Combiner(stock.job)
        for index, column in self.columns.items():
            half_depth = self.section_at(self.steel.item(index)).depth / 2
            for ey in (half_depth, -half_depth) if column.is_eccentric else (half_depth,):
                if eccentric := column.with_greatest_reaction_at(ey, combiner):
                    blocks.append(eccentric.rows(stock.roster))
        return self._of_rows(_AT_THE_FACE, blocks)

    def _twisting_in_weaker_steel(self) -> Found:
        """The checks of torsion are the beam's own, so the second run of its rows does not reach them."""
        stock = self.evaluator.stock
        weaker = self.steel.copy()
        alike: dict[Assumption, dict[int, LoadedBeam]] = defaultdict(dict)
        for index, response in self._twisting().items():
            if self.ratios[index] > AMPLE_FOR_BASIS and "Fy" not in response.beam.given.fields:
                weaker[index] = stock.adverse_position(int(self.steel[index]))
                if weaker[index] != NONE:
                    assumption = grade_assumption(response.section.steel, stock.steels[weaker[index]])
                    alike[assumption][index] = response.beam
        for assumption, beams in alike.items():
            yield from self._of_beams(assumption, beams, weaker, self.evaluator)

    def _twisting_by_ASD(self) -> Found:
        stock = self.evaluator.stock
        if stock.job.spec.combinations and not stock.names_method:
            beams = {index: response.beam for index, response in self._twisting().items()}
            yield from self._of_beams(BY_ASD, beams, self.steel, self.evaluator.by_method("ASD"))

    def _twisting(self) -> dict[int, Response]:
        return {index: response for index, response in self.beams.items() if response.torsion is not None}

    def _of_beams(
        self, assumption: Assumption, beams: Mapping[int, LoadedBeam], steel: Indices, evaluator: Evaluator
    ) -> Found:
        member = np.array([*beams], dtype=np.intp)
        ratings = rate_beams(beams, self.section_at, evaluator, member, steel[member])
        ratios = np.where(ratings.barred & passes(ratings.ratio), np.inf, ratings.ratio)
        return _failing(assumption, member, ratios)

    def _of_rows(self, assumption: Assumption, blocks: list[Rows]) -> Found:
        rows = Rows.join(blocks)
        return _failing(assumption, rows.member, greatest_ratios(self.evaluator, rows, self.steel[rows.member]))


def _failing(assumption: Assumption, member: Indices, ratios: Values) -> Found:
    for at in np.flatnonzero(~passes(ratios)).tolist():
        yield member.item(at), Hinge.of(assumption, ratios.item(at))


def _point_loads_without_bearing(response: Response) -> dict[float, Values]:
    """By position, the force of each part. A load on a support is in its reaction."""
    analysis = response.analysis
    supports = {support.x for support in analysis.layout.held}
    forces: dict[float, Values] = defaultdict(lambda: np.zeros(len(analysis.parts)))
    for part, load in analysis.placed:
        if _lacks_bearing(load) and load.x1 not in supports:
            forces[load.x1][part] += load.size * load.down
    return forces


def _lacks_bearing(load: Load) -> bool:
    return load.form == "point" and load.down != 0 and load.bearing_length is None and not load.is_connected


def _set_on_the_flange(beam: LoadedBeam) -> list[float]:
    """Where a column or a typed load may stand without stiffeners. A carried beam steadies the web itself."""
    carried = zip(beam.given.carried, beam.handed, strict=True)
    columns = (each.pattern for each, handed in carried if not handed.is_from_a_beam)
    return sorted({load.x1 for load in (*beam.given.loads, *columns) if _lacks_bearing(load)})


def _restraint_at(beam: LoadedBeam, x: float) -> float:
    """As the beam says; or else what braces the loaded flange is taken to keep it from rotating."""
    top = beam.layout.top
    is_braced = top.holds(x) or top.spacing is not None
    return beam.given.fields.get("R_restraint", float(R_RESTRAINTS.index("rotation" if is_braced else "none")))
