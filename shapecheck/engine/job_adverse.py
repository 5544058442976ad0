"""The doubts that need more than one row to see: the grade, the method, and a value that only some rows give."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from shapecheck.calc import Mask
from shapecheck.codes.aisc360.adverse import Adverse
from shapecheck.codes.aisc360.batch import ANALYSED, BY_CASE
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.member import NOISE, Member
from shapecheck.engine.run import Run
from shapecheck.fields import Assumption, Sort
from shapecheck.job.defaults import GRADE, METHOD
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows, grown
from shapecheck.job.steel import Steel

AMPLE_FOR_BASIS = 0.55  # ASD takes a third off a strength, and A36 less
AT_ONE_SECTION = "Afn"  # holes may well be at a splice alone, which then has a row of its own

BY_ASD = Assumption.of(
    "method",
    METHOD,
    "ASD",
    as_assumed="by LRFD",
    as_adverse="if the forces are for ASD",
    mend="Give the method.",
)
_P_ON_EVERY_ROW = Assumption(
    field="P",
    sort=Sort.UNKNOWABLE,
    assumed="0",
    adverse="P",
    as_assumed="with no axial force where P is blank",
    as_adverse="with that of the combination's other rows",
    mend="Give P on each row, if only as 0.",
)

_SAME_LENGTH = {"Kx": "Lcx", "Lcx": "Kx", "Ky": "Lcy", "Lcy": "Ky"}  # a row that gives one has no use for the other
_ONE_DETAIL = ("Tension", "Angles", "Shear")  # the fields of each of these topics go together


def grade_assumption(assumed: Steel, adverse: Steel) -> Assumption:
    return _in_grades(assumed.grade.name, adverse.grade.name)


@cache
def _in_grades(assumed: str, adverse: str) -> Assumption:
    default = replace(GRADE, taken=assumed)
    mend = "Give the grade."
    return Assumption.of("grade", default, adverse, as_assumed=f"in {assumed}", as_adverse=f"in {adverse}", mend=mend)


def method_in_doubt(run: Run, m: Member, combo: Indices) -> Mask:
    """Rows of which nothing says that they are for LRFD: not the job, a force's name, nor the combination."""
    if run.names_method:
        return np.array(False)
    # Either method will do for loads by case, if the program combines them itself.
    combined_here = (m.gives(ANALYSED) | m.gives(BY_CASE)) & (not run.job.spec.combinations)
    return ~combined_here & ~run.roster.factored_combos()[combo]


def given_elsewhere(rows: Rows, roster: Roster) -> Iterator[Adverse]:
    """Only a member's first row carries down, so a value on a later one leaves the others with the default.

    `rows` are as they were given, without the job's own values.
    """
    for names in _late_fields_by_detail(roster):
        lacks_one = np.zeros(len(rows), dtype=np.bool_)
        values = {}
        for name in names:
            of_row = rows.column(name)
            late = grown(roster.given_late[name], len(roster.entries), np.nan)[rows.member]
            lacks_one |= np.isnan(of_row) & ~np.isnan(late) & np.isnan(rows.column(_SAME_LENGTH.get(name, name)))
            values[name] = np.where(np.isnan(of_row), late, of_row)
        if lacks_one.any():
            yield Adverse(_on_every_row(names[0]), lacks_one, values)


def _late_fields_by_detail(roster: Roster) -> list[list[str]]:
    details: dict[str, list[str]] = defaultdict(list)
    for name, field in FIELDS.items():
        if name in roster.given_late:
            goes_with_its_topic = field.topic in _ONE_DETAIL and name != AT_ONE_SECTION
            details[field.topic if goes_with_its_topic else name].append(name)
    return list(details.values())


def _on_every_row(name: str) -> Assumption:
    return Assumption(
        field=name,
        sort=Sort.USUAL if name == AT_ONE_SECTION else Sort.UNKNOWABLE,
        assumed="default",
        adverse=name,
        as_assumed=f"with {name} on some rows",
        as_adverse="with it on all",
        mend=f"Give {name} on the member's first row.",
    )


def lacks_axial_force(rows: Rows) -> Mask:
    """The rows that name a combination and leave P blank."""
    return np.isnan(rows.column("P")) & (rows.combo > 0)


def axial_force_elsewhere(rows: Rows, owner: Indices) -> Iterator[Adverse]:
    """An axial force runs through a member, so a blank beside a P of the same combination is rarely a zero."""
    if "P" not in rows.fields:
        return
    P = rows.fields["P"]
    is_blank = lacks_axial_force(rows)
    if not is_blank.any():
        return
    with_blanks_and_forces = np.intersect1d(owner[is_blank], owner[np.abs(P) > NOISE])
    in_doubt = np.flatnonzero(np.isin(owner, with_blanks_and_forces))
    if not len(in_doubt):
        return

    # A group is the rows of one owner under one combination.
    combo_count = rows.combo.max() + 1
    owner_and_combo = owner[in_doubt] * combo_count + rows.combo[in_doubt]  # one number sorts far faster than a pair
    groups, group_of_row = np.unique(owner_and_combo, return_inverse=True)
    compression = np.zeros(len(groups))
    tension = np.zeros(len(groups))
    np.fmax.at(compression, group_of_row, P[in_doubt])
    np.fmin.at(tension, group_of_row, P[in_doubt])
    P_of_group = np.zeros(len(rows))
    P_of_group[in_doubt] = np.where(compression > 0, compression, tension)[group_of_row]
    yield Adverse(_P_ON_EVERY_ROW, is_blank & (P_of_group != 0), {"P": P_of_group})
