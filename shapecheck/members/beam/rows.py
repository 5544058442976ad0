"""The demands on beams as member rows, which the ordinary provisions then check."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, given, pick
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import ANALYSED, OFFSET_BY_ANALYSIS
from shapecheck.codes.aisc360.f1_general import at_lesser_peak, modification_factor
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows
from shapecheck.mechanics.beams.analysis import Analysis
from shapecheck.mechanics.beams.demands import Column, Demands
from shapecheck.mechanics.beams.piecewise import Floats, Piecewise
from shapecheck.mechanics.beams.segments import segments_of
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.section import BeamSection
from shapecheck.units import MOMENT

ROW = "beam_row"  # of the beam's demands; absent from the row of a reaction
TRIAL = "beam_trial"  # counts through the sections of all the beams
_BRACED = float(FIELDS["R_restraint"].choices.index("braced"))
_OF_THE_WEB = {"Fy", "Fu", "L", *(name for name, field in FIELDS.items() if field.topic == "Shear")}
_OF_DIAGRAM = (
    (Column.M_max, "M_max", "Greatest moment in the unbraced segment"),
    (Column.M_A, "M_A", "Moment at its quarter point"),
    (Column.M_B, "M_B", "Moment at its middle"),
    (Column.M_C, "M_C", "Moment at its three-quarter point"),
)


class Source(NamedTuple):
    """A beam's demands, in one section or in several."""

    member: int
    beam: LoadedBeam
    analysis: Analysis
    demands: Demands
    sections: Sequence[BeamSection]


def Cb_of(table: Floats) -> Term:
    M_max, M_A, M_B, M_C = (given(symbol, table[:, column], MOMENT, note) for column, symbol, note in _OF_DIAGRAM)
    M_own = given("M_f", table[:, Column.M_own], MOMENT, "Greatest moment in the segment that compresses this flange")
    return pick(
        M_own < M_max,
        lambda: at_lesser_peak(modification_factor(M_max, M_A, M_B, M_C, symbol="C_b,max"), M_own, M_max),
        lambda: modification_factor(M_max, M_A, M_B, M_C),
    )


def rows_of(sources: Sequence[Source], roster: Roster) -> Rows:
    if not sources:
        return Rows.join([])
    table = np.concatenate([source.demands.table for source in sources])
    counts = [len(source.demands.table) for source in sources]
    starts = np.cumsum([0, *counts])

    # What holds for a whole stretch, and the combination of each of its states.
    described: list[tuple[float, int, int, int]] = []
    combos: list[int] = []
    of_row: list[int] = []
    trials = 0
    for source in sources:
        of_row += [len(described) + index for index in source.demands.stretch]
        first_state: dict[int, int] = {}
        for bay, segment, _ in source.demands.stretches:
            if bay.index not in first_state:
                first_state[bay.index] = len(combos)
                combos += [roster.combo(state.combination.name) for state in bay.states]
            described.append((segment.Lb, first_state[bay.index], len(bay.states), trials))
        trials += len(source.sections)
    Lb, first_combo, states, first_trial = np.array(described)[of_row].T
    section, state = np.divmod(table[:, Column.state], states)
    trial = (first_trial + section).astype(np.intp)

    reverses = table[:, Column.reverses] > 0
    unequal = np.array([each.family == families.UNEQUAL_I for source in sources for each in source.sections])[trial]
    # F1-1 does not hold for unequal flanges in reverse curvature.
    by_diagram = (table[:, Column.M_max] > 0) & (table[:, Column.Mx] != 0) & ~(unequal & reverses)
    fields = {
        "Mx": table[:, Column.Mx],
        "Vy": table[:, Column.Vy],
        "Lb": Lb,
        "Lb_bottom": Lb,
        "Cb": np.where(by_diagram, Cb_of(table).value, 1.0),
        "reverse_curvature": reverses.astype(np.float64),
        "station": table[:, Column.x_Mx],
        ANALYSED: np.ones(len(table)),
        ROW: (np.arange(len(table)) - np.repeat(starts[:-1], counts)).astype(np.float64),
        TRIAL: trial.astype(np.float64),
    }
    # A load along +x compresses the side that it comes from.
    for name, sign in (("My", -1), ("Vx", 1), ("T", 1), ("P", 1)):
        if table[:, Column[name]].any():
            fields[name] = sign * table[:, Column[name]]
    for name in dict.fromkeys(name for source in sources for name in source.beam.given.fields):
        stated = np.repeat([source.beam.given.fields.get(name, np.nan) for source in sources], counts)
        fields[name] = np.where(np.isnan(stated), fields[name], stated) if name in fields else stated
    if any(source.beam.given.is_braced_at_a_flange for source in sources):
        offsets = np.array([_brace_offset(source.beam, each) for source in sources for each in source.sections])[trial]
        fields[OFFSET_BY_ANALYSIS] = np.where(np.isnan(offsets), np.nan, 1.0)
        fields["brace_offset_y"] = np.where(offsets > 0, offsets, fields.get("brace_offset_y", np.nan))
    if "tension_field" in fields:
        fields["end_panel"] = np.zeros(len(table))  # the end panels have rows of their own
    member = np.repeat(np.array([source.member for source in sources], dtype=np.intp), counts)
    rows = Rows(member, np.array(combos, dtype=np.intp)[(first_combo + state).astype(np.intp)], fields)

    blocks = [rows]
    trials = 0
    for source, start, end in zip(sources, starts, starts[1:], strict=False):
        if source.beam.given.bearing_length is not None:
            blocks.append(at_supports(source, source.beam.given.bearing_length, trials, roster))
        if lengths := _bearing_lengths(source.beam):
            restraint = source.beam.given.fields.get("R_restraint", np.nan)
            blocks += under_point_loads(source, rows[start:end], lengths, dict.fromkeys(lengths, restraint))
        if source.beam.given.fields.get("tension_field") and "stiffener_spacing" in source.beam.given.fields:
            blocks += _in_end_panels(source, trials, roster)
        trials += len(source.sections)
    return Rows.join(blocks)


def _brace_offset(beam: LoadedBeam, section: BeamSection) -> float:
    """NaN unless one flange alone gives the beam its Lcy; and 0 for a shape for which E4 then has no rule."""
    if not beam.given.is_braced_at_a_flange:
        return np.nan
    if section.family not in (families.ROLLED_I, families.WELDED_I):
        return 0.0
    return (section.p.get("ho") or section.p["d"] - section.p["tf"]) / 2


def at_supports(source: Source, bearing_length: float, first_trial: int, roster: Roster) -> Rows:
    """The greatest reaction at each support, which is taken to be at the middle of its bearing."""
    positions = [support.x for support in source.beam.layout.held]
    return bearing_rows(source, source.analysis.major.reactions, positions, bearing_length, first_trial, roster)


def bearing_rows(
    source: Source, forces: Floats, positions: list[float], bearing_length: float, first_trial: int, roster: Roster
) -> Rows:
    """For web yielding and crippling alone, under the greatest of `forces` [part, position]."""
    beam = source.beam
    strength = source.beam.combined.strength
    weights = np.array([section.weight for section in source.sections])
    in_combinations = source.analysis.greatest(forces, strength, weights)
    R = in_combinations.max(axis=1)
    x = np.array(positions)
    columns: dict[str, Floats | float] = {
        **{name: value for name, value in beam.given.fields.items() if name in ("Fy", "Fu", "L")},
        "R": R,
        "bearing_length": bearing_length,
        "R_from_end": np.minimum(x, beam.layout.length - x),
        "R_restraint": _BRACED,
        "R_opposed": 0.0,
        "station": x,
        TRIAL: first_trial + np.arange(len(R), dtype=np.float64)[:, None],
    }
    combos = np.array([roster.combo(each.name) for each in strength], dtype=np.intp)[in_combinations.argmax(axis=1)]
    return _spread(source, combos, columns)[R.ravel() > 0]


def _spread(source: Source, combos: Indices, columns: Mapping[str, Floats | float]) -> Rows:
    """A row for each of `combos`, over which each column is broadcast."""
    fields = {name: np.full(combos.shape, values).ravel() for name, values in {**columns, ANALYSED: 1.0}.items()}
    return Rows(np.full(combos.size, source.member, dtype=np.intp), combos.ravel(), fields)


def _in_end_panels(source: Source, first_trial: int, roster: Roster) -> list[Rows]:
    """The shear within one stiffener spacing of each end of the beam, where a tension field has less to anchor it."""
    given = source.beam.given
    major = source.analysis.major
    length = source.beam.layout.length
    of_web = {name: value for name, value in given.fields.items() if name in _OF_THE_WEB}
    bays = {stretch.bay.index: stretch.bay for stretch in source.demands.stretches}
    panel = min(given.fields["stiffener_spacing"], length)
    blocks = []
    for start, end in ((0.0, panel), (length - panel, length)):
        for index, bay in bays.items():
            extent = source.beam.layout.bays[index]
            low = max(start, extent.start)
            high = min(end, extent.end)
            if low >= high:
                continue
            Vy, x = _peak_between(major.shear.mixed(bay.weights, bay.pieces), low, high)
            Mx, _ = _peak_between(major.moment.mixed(bay.weights, bay.pieces), low, high)
            trial = first_trial + np.repeat(np.arange(bay.sections, dtype=np.float64), len(bay.states))
            # The moment is here for G2.3's limit on flange stress. The segment's own row checks it for buckling.
            braced = {"Lb": 0.0, "Lb_bottom": 0.0, "Cb": 1.0}
            columns: dict[str, Floats | float] = {**of_web, **braced, "end_panel": 1.0}
            columns |= {"Vy": Vy, "Mx": Mx, "station": x, TRIAL: trial}
            combos = np.array([roster.combo(state.combination.name) for state in bay.states], dtype=np.intp)
            blocks.append(_spread(source, np.tile(combos, bay.sections), columns))
    return blocks


def _peak_between(curves: Piecewise, start: float, end: float) -> tuple[Floats, Floats]:
    """For each curve, the value furthest from zero, and its position."""
    count = len(curves.coefficients)
    candidates = curves.candidates()
    values = [
        candidates.value.reshape(count, -1),
        curves.at(np.array([start])),
        curves.at(np.array([end]), before=True),
    ]
    positions = [np.broadcast_to(candidates.x, candidates.value.shape).reshape(count, -1)]
    value = np.hstack(values)
    x = np.hstack([*positions, np.tile([start, end], (count, 1))])
    at = np.where((start <= x) & (x <= end), np.abs(value), -1.0).argmax(axis=1)
    return value[np.arange(count), at], x[np.arange(count), at]


def _bearing_lengths(beam: LoadedBeam) -> dict[float, float]:
    """By position, the shortest bearing of the point loads there that have one."""
    lengths: dict[float, float] = {}
    for load in beam.loads:
        if load.bearing_length is not None:
            lengths[load.x1] = min(load.bearing_length, lengths.get(load.x1, np.inf))
    return lengths


def under_point_loads(
    source: Source, rows: Rows, lengths: Mapping[float, float], restraints: Mapping[float, float]
) -> list[Rows]:
    """Each row of a segment that a load bears on, again, with the load as R: J10.4 needs the moment too.

    `lengths` and `restraints` are the bearing_length and R_restraint at each position.
    """
    analysis = source.analysis
    layout = source.beam.layout
    found = source.demands
    segments = [segment for bay in layout.bays for segment in segments_of(layout, bay)]
    stretch_of_row = np.array(found.stretch)
    blocks = []
    for x, bearing_length in lengths.items():
        # Bearings that overlap load the same piece of web.
        forces = np.zeros(len(analysis.parts))
        for part, load in analysis.placed:
            if load.form == "point" and abs(load.x1 - x) <= (bearing_length + lengths.get(load.x1, 0.0)) / 2:
                forces[part] += load.size * load.down
        reach = (bearing_length + (source.beam.given.bearing_length or bearing_length)) / 2
        over_support = any(abs(support.x - x) <= reach for support in layout.held)
        braced = over_support or (layout.top.holds(x) and layout.bottom.holds(x))
        for index, (bay, segment, _) in enumerate(found.stretches):
            if not segment.start <= x <= segment.end:
                continue
            at = np.flatnonzero(stretch_of_row == index)
            R = (bay.weights @ forces)[found.table[at, Column.state].astype(np.intp)]
            other = max(each.Lb for each in segments if each.sign != segment.sign and each.start <= x <= each.end)
            constants = {
                "bearing_length": bearing_length,
                "R_from_end": min(x, layout.length - x),
                "R_restraint": _BRACED if braced else restraints[x],
                "R_opposed": float(over_support),
                "Lb_bottom" if segment.sign > 0 else "Lb": other,
                "station": x,
            }
            again = rows[at]
            again.fields.update({name: np.full(len(at), value) for name, value in constants.items()}, R=R)
            blocks.append(again[R != 0])
    return blocks
