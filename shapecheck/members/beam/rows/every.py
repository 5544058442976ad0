"""All the rows of some beams."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from shapecheck.engine.run import Run
from shapecheck.job.rows import Rows
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.plates.under_beam import lengths_of_plates
from shapecheck.members.beam.rows.demands import BeamDemands, demand_rows
from shapecheck.members.beam.rows.web import at_supports, in_end_panels, under_point_loads


def every_row(beams: Sequence[BeamDemands], run: Run) -> Rows:
    """They begin with each beam's demands, in order."""
    if not beams:
        return Rows.join([])
    roster = run.roster
    of_demands = demand_rows(beams, roster)
    blocks = [of_demands]
    first_row = 0
    first_trial = 0
    for beam in beams:
        given = beam.beam.given
        end = first_row + len(beam.demands.table)
        if given.bearing_length is not None or given.bearings.plate or given.bearings.stiffeners:
            on_plates = lengths_of_plates(run, beam.member, beam.beam, beam.sections)
            blocks.append(at_supports(beam, given.bearing_length, roster, first_trial, on_plates))
        if lengths := _bearing_lengths(beam.beam):
            restraints = dict.fromkeys(lengths, given.fields.get("R_restraint", np.nan))
            blocks += under_point_loads(beam, of_demands[first_row:end], lengths, restraints)
        if given.fields.get("tension_field") and "stiffener_spacing" in given.fields:
            blocks += in_end_panels(beam, roster, first_trial)
        first_row = end
        first_trial += len(beam.sections)
    return Rows.join(blocks)


def _bearing_lengths(beam: LoadedBeam) -> dict[float, float]:
    """By position, the shortest bearing of the point loads there that have one."""
    lengths: dict[float, float] = {}
    for load in beam.loads:
        if load.bearing_length is not None:
            lengths[load.x1] = min(load.bearing_length, lengths.get(load.x1, np.inf))
    # Stiffeners are checked under a load that gives no length, too.
    stiffened = beam.given.bearings.stiffeners
    loaded = (load.x1 for load in beam.loads if load.x1 in stiffened and load.form == "point" and load.down)
    return dict.fromkeys(loaded, 0.0) | lengths if stiffened else lengths
