"""Rows for the web alone: under reactions and point loads, and in the end panels of a tension field."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.fields.bearing import R_RESTRAINTS, STIFFENER_FIELDS
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows
from shapecheck.mechanics.beams.analysis import BayStates
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.piecewise import Piecewise
from shapecheck.mechanics.beams.segments import segments_of
from shapecheck.members.beam.rows.demands import TRIAL, BeamDemands

_BRACED = float(R_RESTRAINTS.index("braced"))
_LONG_PLATE = 12.0  # inches; in telling whether a load stands over a plate whose length is still to be designed
_OF_ANY_CHECK = ("Fy", "Fu", "L")
_OF_SHEAR = {*_OF_ANY_CHECK, *(name for name, field in FIELDS.items() if field.topic == "Shear")}


def at_supports(
    beam: BeamDemands,
    bearing_length: float | None,
    roster: Roster,
    first_trial: int = 0,
    on_plates: Values | float = np.nan,
) -> Rows:
    """The greatest reaction at each support that bears, which is taken to be at the middle of its bearing.

    `on_plates` [section, 1] stands in for `bearing_length` at the supports that have a plate.
    """
    bearings = beam.beam.given.bearings
    positions = [support.x for support in beam.beam.layout.held]
    has_a_plate = [x in bearings.plated.values() for x in positions]
    if bearing_length is None:
        without_a_plate = [0.0 if x in bearings.stiffeners else np.nan for x in positions]
    else:
        without_a_plate = [bearing_length] * len(positions)
    lengths = np.where(has_a_plate, on_plates, without_a_plate)
    return bearing_rows(beam, beam.analysis.major.reactions, positions, lengths, roster, first_trial)


def _stiffeners_at(beam: BeamDemands, positions: Sequence[float]) -> dict[str, Values]:
    """No columns for a beam that has none."""
    pairs = beam.beam.given.bearings.stiffeners
    names = STIFFENER_FIELDS if pairs else ()
    return {name: np.array([pairs.get(x, {}).get(name, np.nan) for x in positions]) for name in names}


def bearing_rows(
    beam: BeamDemands,
    forces: Values,
    positions: Sequence[float],
    bearing_length: Values | float,
    roster: Roster,
    first_trial: int = 0,
) -> Rows:
    """For the web alone, under the greatest of `forces` [part, position]. A `bearing_length` of NaN has no row."""
    combinations = beam.beam.combined.strength
    weights = np.array([section.weight for section in beam.sections])
    in_combinations = beam.analysis.greatest(forces, combinations, weights)  # [section, combination, position]
    R = in_combinations.max(axis=1)
    x = np.array(positions)
    columns: dict[str, Values | float] = {
        **{name: value for name, value in beam.beam.given.fields.items() if name in _OF_ANY_CHECK},
        **_stiffeners_at(beam, positions),
        "R": R,
        "bearing_length": bearing_length,
        "R_from_end": np.minimum(x, beam.beam.layout.length - x),
        "R_restraint": _BRACED,
        "R_opposed": 0.0,
        "station": x,
        TRIAL: first_trial + np.arange(len(R), dtype=np.float64)[:, None],
    }
    combos = np.array([roster.combo(combination.name) for combination in combinations], dtype=np.intp)
    return _spread(beam.member, combos[in_combinations.argmax(axis=1)], columns)[
        ((R > 0) & ~np.isnan(bearing_length)).ravel()
    ]


def _spread(member: int, combos: Indices, columns: Mapping[str, Values | float]) -> Rows:
    """A row for each of `combos`, over which each column is broadcast."""
    fields = {name: np.full(combos.shape, values).ravel() for name, values in {**columns, ANALYSED: 1.0}.items()}
    return Rows(np.full(combos.size, member, dtype=np.intp), combos.ravel(), fields)


def under_point_loads(
    beam: BeamDemands, demand_rows: Rows, lengths: Mapping[float, float], restraints: Mapping[float, float]
) -> list[Rows]:
    """Each row of a segment that a load bears on, again, with the load as R: J10.4 needs the moment too.

    `lengths` and `restraints` are the bearing_length and R_restraint at each position.
    """
    layout = beam.beam.layout
    blocks = []
    for x, bearing_length in lengths.items():
        is_over_a_support = any(
            abs(support.x - x) <= (bearing_length + (_bearing_at(beam, support.x) or bearing_length)) / 2
            for support in layout.held
        )
        is_braced = is_over_a_support or (layout.top.holds(x) and layout.bottom.holds(x))
        of_bearing = {
            **{name: values.item() for name, values in _stiffeners_at(beam, [x]).items()},
            "bearing_length": bearing_length,
            "R_from_end": min(x, layout.length - x),
            "R_restraint": _BRACED if is_braced else restraints[x],
            "R_opposed": float(is_over_a_support),
            "station": x,
        }
        blocks += _under_one_load(beam, demand_rows, x, _forces_on_the_web(beam, x, lengths), of_bearing)
    return blocks


def _bearing_at(beam: BeamDemands, support: float) -> float | None:
    given = beam.beam.given
    if given.bearings.plate is None or support not in given.bearings.plated.values():
        return given.bearing_length
    return given.bearings.plate.N or _LONG_PLATE


def _forces_on_the_web(beam: BeamDemands, x: float, lengths: Mapping[float, float]) -> Values:
    """By part. Bearings that overlap load the same piece of web."""
    forces = np.zeros(len(beam.analysis.parts))
    for part, load in beam.analysis.placed:
        if load.form == "point" and abs(load.x1 - x) <= (lengths[x] + lengths.get(load.x1, 0.0)) / 2:
            forces[part] += load.size * load.down
    return forces


def _under_one_load(
    beam: BeamDemands, demand_rows: Rows, x: float, forces: Values, of_bearing: Mapping[str, float]
) -> list[Rows]:
    layout = beam.beam.layout
    segments = [segment for bay in layout.bays for segment in segments_of(layout, bay)]
    around_the_load = [segment for segment in segments if segment.start <= x <= segment.end]
    stretch_of_row = np.array(beam.demands.stretch)
    blocks = []
    for number, stretch in enumerate(beam.demands.stretches):
        segment = stretch.segment
        if not segment.start <= x <= segment.end:
            continue
        positions = np.flatnonzero(stretch_of_row == number)
        R = (stretch.bay.weights @ forces)[beam.demands.table[positions, DemandColumn.state].astype(np.intp)]
        other_flange = "Lb_bottom" if segment.sign > 0 else "Lb"
        its_length = max(other.Lb for other in around_the_load if other.sign != segment.sign)

        rows = demand_rows[positions]
        for name, value in {**of_bearing, other_flange: its_length}.items():
            rows.fields[name] = np.full(len(rows), value)
        rows.fields["R"] = R
        blocks.append(rows[R != 0])
    return blocks


def in_end_panels(beam: BeamDemands, roster: Roster, first_trial: int) -> list[Rows]:
    """The shear within one stiffener spacing of each end of the beam, where a tension field has less to anchor it."""
    layout = beam.beam.layout
    panel = min(beam.beam.given.fields["stiffener_spacing"], layout.length)
    bays = {stretch.bay.index: stretch.bay for stretch in beam.demands.stretches}
    blocks = []
    for panel_start, panel_end in ((0.0, panel), (layout.length - panel, layout.length)):
        for index, bay in bays.items():
            start = max(panel_start, layout.bays[index].start)
            end = min(panel_end, layout.bays[index].end)
            if start < end:
                blocks.append(_panel_rows(beam, bay, start, end, roster, first_trial))
    return blocks


def _panel_rows(beam: BeamDemands, bay: BayStates, start: float, end: float, roster: Roster, first_trial: int) -> Rows:
    major = beam.analysis.major
    Vy, x = _peak_between(major.shear.mixed(bay.weights, bay.pieces), start, end)
    Mx, _ = _peak_between(major.moment.mixed(bay.weights, bay.pieces), start, end)
    columns: dict[str, Values | float] = {
        **{name: value for name, value in beam.beam.given.fields.items() if name in _OF_SHEAR},
        # The moment is here for G2.3's limit on flange stress. The segment's own row checks it for buckling.
        "Lb": 0.0,
        "Lb_bottom": 0.0,
        "Cb": 1.0,
        "end_panel": 1.0,
        "Vy": Vy,
        "Mx": Mx,
        "station": x,
        TRIAL: first_trial + np.repeat(np.arange(bay.sections, dtype=np.float64), len(bay.states)),
    }
    combos = np.array([roster.combo(state.combination.name) for state in bay.states], dtype=np.intp)
    return _spread(beam.member, np.tile(combos, bay.sections), columns)


def _peak_between(curves: Piecewise, start: float, end: float) -> tuple[Values, Values]:
    """For each curve, the value furthest from zero, and its position."""
    count = len(curves.coefficients)
    peaks = curves.candidates()
    at_the_ends = [curves.at(np.array([start])), curves.at(np.array([end]), before=True)]
    value = np.hstack([peaks.value.reshape(count, -1), *at_the_ends])
    x_of_peaks = np.broadcast_to(peaks.x, peaks.value.shape).reshape(count, -1)
    x = np.hstack([x_of_peaks, np.tile([start, end], (count, 1))])
    greatest = np.where((start <= x) & (x <= end), np.abs(value), -1.0).argmax(axis=1)
    return value[np.arange(count), greatest], x[np.arange(count), greatest]
