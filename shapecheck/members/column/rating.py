"""How a column would do in shapes that it does not have yet, each with its own weight and stiffness."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from shapecheck.engine.evaluate import BATCH
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.column.deflection import deflections
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.column.rows import axial_force
from shapecheck.members.column.weight import own_weight

_ROWS_AT_A_TIME = 4 * BATCH


def rate_columns(
    run: Run, columns: Mapping[int, LoadedColumn], rows_of: Mapping[int, Rows], member: Indices, steel: Indices
) -> Ratings:
    """Each member in the steel beside it. One that could not be analysed is left blank."""
    ratings = Ratings.blank(len(member))
    blocks: list[Rows] = []
    trials: list[Indices] = []
    waiting = 0
    for count, (index, column) in enumerate(columns.items(), 1):
        own = np.flatnonzero(member == index)
        steels = [run.steel_list.steels[position] for position in steel[own].tolist()]
        for deflection in deflections(column):
            inertia = np.array([each.shape.properties.get(f"I{deflection.axis}", np.nan) for each in steels])
            ratings.include(deflection.name, deflection.title, own, deflection.compared(inertia).ratio.value)

        rows = rows_of[index]
        block = rows[np.tile(np.arange(len(rows)), len(own))]
        weights = np.array([own_weight(column.given, each) for each in steels])
        block.fields["P"] = axial_force(block, np.repeat(weights, len(rows)))
        blocks.append(block)
        trials.append(np.repeat(own, len(rows)))
        waiting += len(block)
        if waiting >= _ROWS_AT_A_TIME or count == len(columns):
            trial = np.concatenate(trials)
            ratings.include_rows(run, Rows.join(blocks), trial, steel[trial])
            blocks, trials, waiting = [], [], 0
    return ratings
