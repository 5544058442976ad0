"""The usual defaults of a loaded column whose adverse values change its loads, and not only its rows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from shapecheck.codes.aisc360.adverse.stability import SWAY_K, without_sway
from shapecheck.codes.aisc360.adverse.trial import choice_number
from shapecheck.codes.asce7.live_load import KLL_OF_A_COLUMN, KLL_OF_A_CORNER_COLUMN
from shapecheck.engine.base_forces import members_on_plates
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import hinges_of_rows
from shapecheck.fields import Assumption
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad
from shapecheck.job.rows import Rows
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.column.rows import column_rows
from shapecheck.members.combiner import WITHOUT_SDS, Combiner, has_earthquake
from shapecheck.members.kind import Hinges
from shapecheck.members.live_load.adverse import ORDINARY, without_a_cantilever_slab
from shapecheck.members.live_load.reduction import as_assembly, reactions_as_assembly
from shapecheck.members.plates.bases import plate_hinges

_ON_THE_AXIS = Assumption.of(
    "ey",
    fields_of(ColumnLoad)["ey"].default,
    "d/2",
    as_assumed="with the reactions on the column's axis",
    as_adverse="with the greatest at its face",
    mend="Give each reaction its ey or ex.",
)
_AWAY_FROM_AN_EDGE = without_a_cantilever_slab(KLL_OF_A_COLUMN, KLL_OF_A_CORNER_COLUMN)
_OF_THE_AXIAL_FORCE = (WITHOUT_SDS, _AWAY_FROM_AN_EDGE, ORDINARY)

_Variants = Callable[[LoadedColumn], Iterator[LoadedColumn]]
"""A column with one adverse value, in each way that this can be; none if it does not rest on the assumption."""


class AdverseColumns:
    def __init__(self, run: Run, combiner: Combiner) -> None:
        self._run = run
        self._combiner = combiner
        self._shaken = combiner.with_a_high_SDS()

    def hinges(self, columns: Mapping[int, LoadedColumn]) -> Hinges:
        """Of these columns, which pass."""
        variants: dict[Assumption, _Variants] = {
            WITHOUT_SDS: self._with_a_high_SDS,
            _ON_THE_AXIS: self._at_the_face,
            _AWAY_FROM_AN_EDGE: self._beside_a_cantilever_slab,
            ORDINARY: self._under_assembly,
            **{without_sway(axis): partial(self._as_a_cantilever, axis) for axis in "xy"},
        }
        for assumption, of_a_column in variants.items():
            if not self._run.defaults.confirms(assumption):
                adverse = (variant for column in columns.values() for variant in of_a_column(column))
                blocks = [column_rows(variant, self._run.roster) for variant in adverse]
                yield from hinges_of_rows(self._run, assumption, blocks)
                if blocks and assumption in _OF_THE_AXIAL_FORCE:
                    yield from self._of_base_plates(assumption, columns, blocks)

    def _of_base_plates(
        self, assumption: Assumption, columns: Mapping[int, LoadedColumn], adverse: list[Rows]
    ) -> Hinges:
        on_plates = members_on_plates(self._run, list(columns))
        as_given = Rows.join([column_rows(columns[index], self._run.roster) for index in on_plates])
        return plate_hinges(self._run, assumption, as_given, Rows.join(adverse))

    def _with_a_high_SDS(self, column: LoadedColumn) -> Iterator[LoadedColumn]:
        if self._shaken is not None and has_earthquake(column.cases):
            yield LoadedColumn(column.given, column.every_reaction, self._shaken, column.own)

    def _at_the_face(self, column: LoadedColumn) -> Iterator[LoadedColumn]:
        """With one of the greatest of the beams' reactions that have no place of their own moved there."""
        given = column.given
        reactions = column.reactions
        unplaced = [n for n, one in enumerate(reactions) if one.is_from_a_beam and not given.is_placed[n]]
        if not unplaced:
            return
        greatest = max(unplaced, key=lambda n: sum(abs(force.down) for force in reactions[n].by_case.values()))
        concentric = given.on_its_top[greatest]
        others = list(given.on_its_top)
        others[greatest] = concentric._replace(times=concentric.times - 1)

        steel_list = self._run.steel_list
        half_depth = steel_list.steels[steel_list.of_members[given.rows.member[0]]].depth / 2
        faces = (half_depth, -half_depth) if column.is_bent else (half_depth,)
        for ey in faces:
            eccentric = concentric._replace(times=1, landing=concentric.landing._replace(ey=ey))
            moved = replace(given, on_its_top=(eccentric, *others))
            yield LoadedColumn(moved, [reactions[greatest], *column.every_reaction], self._combiner, column.own)

    def _beside_a_cantilever_slab(self, column: LoadedColumn) -> Iterator[LoadedColumn]:
        given = column.given
        if given.live.KLL is None and column.live.is_reduced_by_floor_area:
            at_a_corner = replace(given, live=replace(given.live, KLL=KLL_OF_A_CORNER_COLUMN))
            yield LoadedColumn(at_a_corner, column.every_reaction, self._combiner, column.own)

    def _under_assembly(self, column: LoadedColumn) -> Iterator[LoadedColumn]:
        is_halved = column.may_halve_live and self._combiner.halves_live_load
        if column.live.assumes_an_occupancy and (column.live.is_reduced_by_floor_area or is_halved):
            given = column.given
            loads = as_assembly([axial.load for axial in given.axial])
            crowded = tuple(axial._replace(load=load) for axial, load in zip(given.axial, loads, strict=True))
            reactions = reactions_as_assembly(column.every_reaction)
            yield LoadedColumn(replace(given, axial=crowded), reactions, self._combiner, column.own)

    def _as_a_cantilever(self, axis: str, column: LoadedColumn) -> Iterator[LoadedColumn]:
        """The engine tries a greater K on the rows as they are, but lateral loads then give other moments too."""
        given = column.given
        rows = given.rows
        method = np.nan_to_num(rows.column("stability_method"), nan=self._job_value("stability_method"))
        is_direct = (method == choice_number("stability_method", "direct")).all()
        if axis in given.unstated_axes and given.bending_about(axis) and not is_direct:
            swaying = replace(rows, fields=rows.fields | {f"K{axis}": np.full(len(rows), SWAY_K)})
            free = replace(given, rows=swaying, sway_axes=given.sway_axes | {axis})
            yield LoadedColumn(free, column.every_reaction, self._combiner, column.own)

    def _job_value(self, name: str) -> float:
        return self._run.defaults.values.get(name, np.nan)
