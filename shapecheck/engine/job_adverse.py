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
BY_ASD = Assumption.of(
    "method",
    METHOD,
    "ASD",
    as_assumed="by LRFD",
    as_adverse="if the forces are for ASD",
    mend="Give the method.",
)
_SAME_LENGTH = {"Kx": "Lcx", "Lcx": "Kx", "Ky": "Lcy", "Lcy": "Ky"}  # a row that gives one has no use for the other
_TOGETHER = ("Tension", "Angles", "Shear")  # the fields of each of these topics describe one detail
AT_ONE_SECTION = "Afn"  # holes may well be at a splice alone, which then has a row of its own
_P_ON_EVERY_ROW = Assumption(
    "P",
    Sort.UNKNOWABLE,
    "0",
    "P",
    "with no axial force where P is blank",
    "with that of the combination's other rows",
    "Give P on each row, if only as 0.",
)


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
    together: dict[str, list[str]] = defaultdict(list)
    for name in (name for name in FIELDS if name in roster.given_late):
        topic = FIELDS[name].topic
        together[topic if topic in _TOGETHER and name != AT_ONE_SECTION else name].append(name)
    for names in together.values():
        lacking = np.zeros(len(rows), dtype=np.bool_)
        values = {}
        for name in names:
            own = rows.column(name)
            late = grown(roster.given_late[name], len(roster.entries), np.nan)[rows.member]
            lacking |= np.isnan(own) & ~np.isnan(late) & np.isnan(rows.column(_SAME_LENGTH.get(name, name)))
            values[name] = np.where(np.isnan(own), late, own)
        if lacking.any():
            yield Adverse(_on_every_row(names[0]), lacking, values)


def _on_every_row(name: str) -> Assumption:
    sort = Sort.USUAL if name == AT_ONE_SECTION else Sort.UNKNOWABLE
    mend = f"Give {name} on the member's first row."
    return Assumption(name, sort, "default", name, f"with {name} on some rows", "with it on all", mend)


def lacks_axial_force(rows: Rows) -> Mask:
    """The rows that name a combination and leave P blank."""
    return np.isnan(rows.column("P")) & (rows.combo > 0)


def axial_force_elsewhere(rows: Rows, owner: Indices) -> Iterator[Adverse]:
    """An axial force runs through a member, so a blank beside a P of the same combination is rarely a zero."""
    if "P" not in rows.fields or not (blank := lacks_axial_force(rows)).any():
        return
    P = rows.fields["P"]
    is_mixed = np.zeros(owner.max() + 1, dtype=np.bool_)
    is_mixed[owner[blank]] = True
    is_mixed &= np.bincount(owner[np.abs(P) > NOISE], minlength=len(is_mixed)) > 0
    if not len(among := np.flatnonzero(is_mixed[owner])):
        return
    cases, of_row = np.unique(owner[among] * (rows.combo.max() + 1) + rows.combo[among], return_inverse=True)
    pushed = np.zeros(len(cases))
    pulled = np.zeros(len(cases))
    np.fmax.at(pushed, of_row, P[among])
    np.fmin.at(pulled, of_row, P[among])
    elsewhere = np.zeros(len(rows))
    elsewhere[among] = np.where(pushed > 0, pushed, pulled)[of_row]
    yield Adverse(_P_ON_EVERY_ROW, blank & (elsewhere != 0), {"P": elsewhere})
