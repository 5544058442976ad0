"""The base plates of a job's columns, of whatever kind: their results, their part in sizing, and their hinges."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from shapecheck.codes.aisc360.batch import ANALYSED, BY_CASE, Batch, ShapeTable
from shapecheck.codes.aisc360.member import Member
from shapecheck.engine.assess import each_once
from shapecheck.engine.base_forces import BaseForces, base_plate_of, members_on_plates
from shapecheck.engine.job_adverse import BY_ASD, method_in_doubt
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import target_of
from shapecheck.fields import Assumption
from shapecheck.job.rows import Indices, Rows, RowView
from shapecheck.job.steel import Steel
from shapecheck.members.plates.anchors import Anchorage
from shapecheck.members.plates.checks import assumptions_of, by_family, for_compression_alone, why_not_covered
from shapecheck.members.plates.reading import PlateInput, read_plate
from shapecheck.members.plates.under_column import UnderColumn
from shapecheck.members.value_reader import ValueReader
from shapecheck.results.check import passes
from shapecheck.results.hinge import Hinge
from shapecheck.results.member import MemberResult
from shapecheck.results.plates import BASE_PLATE


def rows_by_member(rows: Rows, members: Sequence[int]) -> dict[int, Rows]:
    among = np.flatnonzero(np.isin(rows.member, members))
    among = among[np.argsort(rows.member[among], kind="stable")]
    starts = rows.member[among].searchsorted(members)
    ends = rows.member[among].searchsorted(members, side="right")
    return {index: rows[among[start:end]] for index, start, end in zip(members, starts, ends, strict=True)}


def _read(run: Run, index: int) -> PlateInput | None:
    entry = run.roster.entries[index]
    typed = base_plate_of(entry)
    if typed is None or entry.damaged:
        return None
    return read_plate(BASE_PLATE, typed, ValueReader(run.units, run.problems, entry.place))


def _under(run: Run, plate: PlateInput, steel: Steel) -> UnderColumn:
    ((family, _, section),) = by_family(BASE_PLATE, [steel])
    return UnderColumn(plate, family, section, run.evaluator.basis)


def _greatest_compression(rows: Rows) -> float:
    return float(np.fmax.reduce(rows.column("P"), initial=0.0))


def with_base_plate(
    run: Run, index: int, member: MemberResult, rows: Rows, *, is_sized: bool, worked: bool
) -> MemberResult:
    """`rows` are those that were checked; then, of a column with loads, those that were typed."""
    entry = run.roster.entries[index]
    typed = base_plate_of(entry)
    plate = _read(run, index)
    steel = run.steel_list.of_member(index)
    if typed is None or plate is None or steel is None or not len(rows):
        return member
    if reason := why_not_covered(BASE_PLATE, steel):
        return replace(member, unchecked=(*member.unchecked, reason))

    base = _under(run, plate, steel)
    if misfits := list(base.misfits()):
        if is_sized:
            return replace(member, failures=(*member.failures, *(cause for _, cause in misfits)))
        for field, cause in misfits:
            mend = "Make it at least as large as the column. N runs along the depth, and B across the flanges."
            run.problems.add(cause, mend, entry.place.at(f"{BASE_PLATE}.{field}"))
        return member

    forces = BaseForces(run, rows)
    row = int(forces.P.argmax())
    compression = max(forces.P.item(row), 0.0)
    loaded = base.under(compression)
    sizes = base.sizes(compression, target_of(run, index))
    anchorage = Anchorage(run, typed, forces)
    assumptions = [*assumptions_of(plate), *anchorage.assumptions]
    if "fill_fc" in rows.given():
        assumptions.append("The tube brings the whole force to the plate, that of its fill too.")

    checks = {}
    if compression:
        inputs = _inputs(run, rows, row, member, steel)
        checks = loaded.checks(sizes, run.roster.combos[rows.combo[row]], None, inputs, worked=worked)
    elif member.lists_strengths:
        bearing = loaded.checks(sizes, None, None, _inputs(run, rows, row, member, steel), worked=worked)
        checks = {"concrete_bearing": bearing["concrete_bearing"]}
    else:
        assumptions.append("The base plate has no compression to be checked for.")
    if anchorage.unchecked:
        checks = for_compression_alone(checks)
    return replace(
        member,
        checks={**member.checks, **checks},
        plate=loaded.result(sizes, anchorage.loads),
        assumptions=each_once(member.assumptions, assumptions),
        warnings=each_once(member.warnings, base.warnings(sizes), anchorage.warnings),
        unchecked=each_once(member.unchecked, anchorage.unchecked),
    )


def _inputs(run: Run, rows: Rows, row: int, member: MemberResult, steel: Steel) -> dict[str, float]:
    """As the member's other checks have them."""
    fields = rows[np.array([row])].fields
    run.defaults.fill(fields, steel.family, 1)
    return {**RowView(fields, 0), "Fy": member.Fy or 0.0, "Fu": member.Fu or 0.0}


def rate_base_plates(run: Run, rows: Rows, member: Indices, steel: Indices, ratings: Ratings) -> None:
    """For sizing. Forces that a plate is not checked for bar no shape, since no other would be spared them."""
    on_plates = members_on_plates(run, np.unique(member).tolist())
    if not on_plates:
        return
    for index, of_member in rows_by_member(rows, on_plates).items():
        if (plate := _read(run, index)) is None:
            continue
        trials = np.flatnonzero(member == index)
        compression = _greatest_compression(of_member)
        tried = [run.steel_list.steels[place] for place in steel[trials].tolist()]
        fits = np.zeros(len(trials), dtype=np.bool_)
        for family, places, section in by_family(BASE_PLATE, tried):
            base = UnderColumn(plate, family, section, run.evaluator.basis)
            base.under(compression).rate(base.sizes(compression, target_of(run, index)), ratings, trials[places])
            fits[places] = base.fits()
        ratings.barred[trials] |= ~fits


def hinges_on_the_method(run: Run, rows: Rows, passing: Sequence[int]) -> Iterator[tuple[int, Hinge]]:
    """Of the plates that would fail, as they were given or designed, if their forces were for ASD."""
    if run.names_method or run.defaults.confirms(BY_ASD) or not (on_plates := members_on_plates(run, passing)):
        return
    rows = rows[np.isin(rows.member, on_plates)]
    marks = {name: rows.column(name) for name in (ANALYSED, BY_CASE)}
    no_shape = np.zeros(len(rows), dtype=np.intp)
    m = Member(Batch(run.evaluator.basis, "", ShapeTable([]), no_shape, marks, np.array(False)))
    in_doubt = rows[np.broadcast_to(method_in_doubt(run, m, rows.combo), len(rows))]
    yield from plate_hinges(run, BY_ASD, rows, in_doubt, run.by_method("ASD"))


def plate_hinges(
    run: Run, assumption: Assumption, rows: Rows, adverse: Rows, adverse_run: Run | None = None
) -> Iterator[tuple[int, Hinge]]:
    """Of the plates that pass under `rows`, those that would not under the `adverse` ones."""
    on_plates = members_on_plates(run, np.unique(adverse.member).tolist())
    as_given = rows_by_member(rows, on_plates)
    for index, of_member in rows_by_member(adverse, on_plates).items():
        plate = _read(run, index)
        steel = run.steel_list.of_member(index)
        if plate is None or steel is None:
            continue
        sizes = _under(run, plate, steel).sizes(_greatest_compression(as_given[index]), target_of(run, index))
        ratio = _under(adverse_run or run, plate, steel).under(_greatest_compression(of_member)).greatest_ratio(sizes)
        if not passes(ratio):
            yield index, Hinge.of(assumption, ratio)
        elif BaseForces(run, of_member).beyond_the_plate["uplift"].any():
            yield index, Hinge.of(assumption, math.inf)
