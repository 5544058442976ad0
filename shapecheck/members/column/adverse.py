"""The usual defaults of a loaded column whose adverse values change its loads, and not only its rows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from shapecheck.engine.base_forces import members_on_plates
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import hinges_of_rows
from shapecheck.fields import Assumption
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad
from shapecheck.job.rows import Rows
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.combiner import WITHOUT_SDS, Combiner, has_earthquake
from shapecheck.members.kind import Hinges
from shapecheck.members.plates.bases import plate_hinges

_ON_THE_AXIS = Assumption.of(
    "ey",
    fields_of(ColumnLoad)["ey"].default,
    "d/2",
    as_assumed="with the reactions on the column's axis",
    as_adverse="with the greatest at its face",
    mend="Give each reaction its ey or ex.",
)


def column_hinges(run: Run, columns: Mapping[int, LoadedColumn], combiner: Combiner) -> Hinges:
    """Of these columns, which pass."""
    shaken = combiner.with_a_high_SDS()
    if shaken is not None and not run.defaults.confirms(WITHOUT_SDS):
        in_earthquakes = (column for column in columns.values() if has_earthquake(column.cases))
        blocks = [LoadedColumn(column.given, column.reactions, shaken).rows(run.roster) for column in in_earthquakes]
        yield from hinges_of_rows(run, WITHOUT_SDS, blocks)
        as_given = [columns[index].rows(run.roster) for index in members_on_plates(run, list(columns))]
        yield from plate_hinges(run, WITHOUT_SDS, Rows.join(as_given), Rows.join(blocks))
    if not run.defaults.confirms(_ON_THE_AXIS):
        blocks = [rows for index, column in columns.items() for rows in _at_the_face(run, index, column, combiner)]
        yield from hinges_of_rows(run, _ON_THE_AXIS, blocks)


def _at_the_face(run: Run, index: int, column: LoadedColumn, combiner: Combiner) -> Iterator[Rows]:
    """With one of the greatest of the beams' reactions that have no place of their own moved to the column's face."""
    given = column.given
    reactions = column.reactions
    unplaced = [number for number, one in enumerate(reactions) if one.is_from_a_beam and not given.is_placed[number]]
    if not unplaced:
        return
    greatest = max(unplaced, key=lambda number: sum(abs(force.down) for force in reactions[number].by_case.values()))
    concentric = given.carried[greatest]
    others = list(given.carried)
    others[greatest] = concentric._replace(times=concentric.times - 1)

    half_depth = run.steel_list.steels[run.steel_list.of_members[index]].depth / 2
    faces = (half_depth, -half_depth) if column.is_eccentric else (half_depth,)
    for ey in faces:
        eccentric = concentric._replace(times=1, landing=concentric.landing._replace(ey=ey))
        moved = replace(given, carried=(*others, eccentric))
        yield LoadedColumn(moved, [*reactions, reactions[greatest]], combiner).rows(run.roster)
