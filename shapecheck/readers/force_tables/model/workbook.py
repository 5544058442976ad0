"""All that a workbook says of an analysis model, besides its forces."""

from __future__ import annotations

from dataclasses import dataclass, field

from shapecheck.job.reading import Reading
from shapecheck.readers.force_tables.model.added_columns import read_added_columns, reads_added_columns
from shapecheck.readers.force_tables.model.assignments import Assignments, read_assignments
from shapecheck.readers.force_tables.model.joints import read_joints
from shapecheck.readers.force_tables.model.runs import StraightRun, find_runs
from shapecheck.readers.force_tables.model.settings import (
    read_overwrites,
    read_preferences,
    read_unfactored_combinations,
)
from shapecheck.readers.force_tables.model.tables import ModelReader
from shapecheck.readers.force_tables.table import ForceTable
from shapecheck.readers.spreadsheets.cells import Sheet


@dataclass
class Model:
    assignments: Assignments = field(default_factory=Assignments)
    runs: dict[str, StraightRun] = field(default_factory=dict)  # by frame
    unfactored_combinations: set[str] = field(default_factory=set)
    readings: list[Reading] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_model(sheets: list[Sheet], force_tables: list[ForceTable], reader: ModelReader) -> Model:
    ledger = force_tables[0].ledger
    assignments = read_assignments(sheets, reader)
    for forces in force_tables:
        if reads_added_columns(forces.program):
            read_added_columns(forces.table, reader, assignments)
    if ledger.heeds("overwrites"):
        read_overwrites(sheets, reader, assignments)
    warnings = read_preferences(sheets, reader, ledger)
    runs = find_runs(assignments, read_joints(sheets, reader))
    unfactored = read_unfactored_combinations(sheets, reader)
    return Model(assignments, runs, unfactored, reader.readings, warnings)
