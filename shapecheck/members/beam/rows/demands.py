"""A row for each state, flange and unbraced segment of a beam."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Values
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import ANALYSED, OFFSET_BY_ANALYSIS
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows
from shapecheck.mechanics.beams.analysis import Analysis
from shapecheck.mechanics.beams.demands import DemandColumn, Demands
from shapecheck.members.beam.gradient import Cb_under_a_deck, default_Cb, moments_under_a_deck
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.section import BeamSection

# Columns that ride along with the member fields.
ROW = "beam_row"  # of the beam's demands; absent from the row of a reaction or an end panel
TRIAL = "beam_trial"  # counts through the sections of all the beams


class BeamDemands(NamedTuple):
    """Those of one beam, in one section or in several."""

    member: int
    beam: LoadedBeam
    analysis: Analysis
    demands: Demands
    sections: Sequence[BeamSection]
    by_analysis: Mapping[str, Values]  # further columns of its rows

    @classmethod
    def of(cls, member: int, response: Response) -> BeamDemands:
        return cls(
            member, response.beam, response.analysis, response.demands, [response.section], response.columns_by_analysis
        )


def demand_row(fields: Mapping[str, float]) -> int | None:
    """The row of its beam's demands that these member fields came from."""
    return int(fields[ROW]) if ROW in fields else None


def demand_rows(beams: Sequence[BeamDemands], roster: Roster) -> Rows:
    """All beams are taken at once, since each has few rows."""
    table = np.concatenate([beam.demands.table for beam in beams])
    counts = [len(beam.demands.table) for beam in beams]
    sections = [(beam.beam, section) for beam in beams for section in beam.sections]
    Lb, combo, trial = _by_stretch(beams, table, roster)

    family = np.array([section.family for _, section in sections])[trial]
    fields = {
        "Mx": _on_the_steel_alone(beams, table[:, DemandColumn.Mx], counts),
        "Vy": table[:, DemandColumn.Vy],
        "Lb": Lb,
        "Lb_bottom": Lb,
        "Cb": _Cb(beams, table, family),
        "reverse_curvature": (table[:, DemandColumn.reverses] > 0).astype(np.float64),
        "station": table[:, DemandColumn.x_Mx],
        ANALYSED: np.ones(len(table)),
        ROW: np.concatenate([np.arange(count, dtype=np.float64) for count in counts]),
        TRIAL: trial.astype(np.float64),
    }
    fields |= _other_forces(table)
    fields |= _by_analysis(beams)
    _add_typed_fields(fields, [beam.beam.given.fields for beam in beams], counts)
    if any(beam.beam.given.is_braced_at_a_flange for beam in beams):
        _add_brace_offsets(fields, np.array([_brace_offset(beam, section) for beam, section in sections])[trial])
    if "tension_field" in fields:
        fields["end_panel"] = np.zeros(len(table))  # the end panels have rows of their own
    return Rows(np.repeat(np.array([beam.member for beam in beams], dtype=np.intp), counts), combo, fields)


def _on_the_steel_alone(beams: Sequence[BeamDemands], Mx: Values, counts: list[int]) -> Values:
    """A composite beam's sagging moment has a check of its own."""
    are_composite = [beam.beam.is_composite for beam in beams]
    return np.where(np.repeat(are_composite, counts) & (Mx > 0), np.nan, Mx) if any(are_composite) else Mx


def _Cb(beams: Sequence[BeamDemands], table: Values, family: NDArray[np.str_]) -> Values:
    Cb = default_Cb(table, family == families.UNEQUAL_I)
    start = 0
    for beam in beams:
        rows = slice(start, start + len(beam.demands.table))
        if beam.beam.given.Cb_method == "commentary":
            under_a_deck = Cb_under_a_deck(table[rows], moments_under_a_deck(beam.analysis, beam.demands)).value
            Cb[rows] = np.where((family[rows] == families.ROLLED_I) & (under_a_deck > 0), under_a_deck, Cb[rows])
        start = rows.stop
    return Cb


def _by_analysis(beams: Sequence[BeamDemands]) -> dict[str, Values]:
    names = dict.fromkeys(name for beam in beams for name in beam.by_analysis)
    blanks = [np.full(len(beam.demands.table), np.nan) for beam in beams] if names else []
    return {
        name: np.concatenate([beam.by_analysis.get(name, blank) for beam, blank in zip(beams, blanks, strict=True)])
        for name in names
    }


def _other_forces(table: Values) -> dict[str, Values]:
    """Those that some beam has. A load along +x compresses the side that it comes from, so My changes sign."""
    forces = {
        "My": -table[:, DemandColumn.My],
        "Vx": table[:, DemandColumn.Vx],
        "T": table[:, DemandColumn.T],
        "P": table[:, DemandColumn.P],
    }
    return {name: values for name, values in forces.items() if values.any()}


def _by_stretch(beams: Sequence[BeamDemands], table: Values, roster: Roster) -> tuple[Values, Indices, Indices]:
    """Each row's Lb, combination and trial. A stretch has its rows for one section, and then those for the next."""
    combos: list[int] = []  # of the states of every bay, end to end
    stretches: list[tuple[float, int, int, int]] = []
    stretch_of_row: list[int] = []
    first_trial = 0
    for beam in beams:
        stretch_of_row += [len(stretches) + number for number in beam.demands.stretch]
        first_combo_of_bay: dict[int, int] = {}
        for stretch in beam.demands.stretches:
            bay = stretch.bay
            if bay.index not in first_combo_of_bay:
                first_combo_of_bay[bay.index] = len(combos)
                combos += [roster.combo(state.combination.name) for state in bay.states]
            stretches.append((stretch.segment.Lb, first_combo_of_bay[bay.index], len(bay.states), first_trial))
        first_trial += len(beam.sections)

    Lb, first_combo, state_count, first_trials = np.array(stretches)[stretch_of_row].T
    section, state = np.divmod(table[:, DemandColumn.state], state_count)
    combo = np.array(combos, dtype=np.intp)[(first_combo + state).astype(np.intp)]
    return Lb, combo, (first_trials + section).astype(np.intp)


def _add_typed_fields(fields: dict[str, Values], by_beam: list[Mapping[str, float]], counts: list[int]) -> None:
    """A typed value stands in place of one from the analysis."""
    for name in dict.fromkeys(name for of_beam in by_beam for name in of_beam):
        typed = np.repeat([of_beam.get(name, np.nan) for of_beam in by_beam], counts)
        fields[name] = np.where(np.isnan(typed), fields[name], typed) if name in fields else typed


def _add_brace_offsets(fields: dict[str, Values], offset: Values) -> None:
    fields[OFFSET_BY_ANALYSIS] = np.where(np.isnan(offset), np.nan, 1.0)
    fields["brace_offset_y"] = np.where(offset > 0, offset, fields.get("brace_offset_y", np.nan))


def _brace_offset(beam: LoadedBeam, section: BeamSection) -> float:
    """NaN unless one flange alone gives the beam its Lcy; and 0 for a shape for which E4 then has no rule."""
    if not beam.given.is_braced_at_a_flange:
        return np.nan
    if section.family not in (families.ROLLED_I, families.WELDED_I):
        return 0.0
    table = section.table
    return (table.get("ho") or table["d"] - table["tf"]) / 2
