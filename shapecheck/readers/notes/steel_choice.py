"""The steel that a table's notes give to a member that names none."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from shapecheck.catalog import Shape, get_grade, preferred_grade
from shapecheck.catalog.grades import is_made_for
from shapecheck.errors import Problems
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.stresses import same_stress
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.notes.steel import SteelClaim, steels_named
from shapecheck.units import STRESS, format_quantity

_USUAL_FY = 50.5  # ksi: 50, or 345 MPa
_HIGH_STRENGTH = "5[5-9]|[67][0-9]$"  # what follows the Gr of a grade
# Yield stresses within a hundredth of one another are one steel, rounded in other units.
_JUST_BELOW = 0.99
_JUST_ABOVE = 1.01
_GIVE_THE_GRADE = "Give each member's steel in a column Grade or Fy, or one for all with --grade or `grade` in the job."


class _Statement(NamedTuple):
    claim: SteelClaim
    note: TableNote


class SteelNotes:
    """A plain statement is applied. One that is narrowed in some unknown way stops the run if it could matter."""

    def __init__(
        self,
        ledger: Ledger,
        notes: Iterable[TableNote],
        job: GivenJob,
        role: str | None = None,
        *,
        marks_existing: bool = False,
    ) -> None:
        """`role` is what all of the table's members are, such as beam. `marks_existing`: some have (E)."""
        self._ledger = ledger
        self._code = job.spec.code
        self._units = job.spec.units
        self._job_defaults = JobDefaults(job, Problems())
        self._job_has_one_grade = isinstance(job.spec.grade, str)
        self._statements = list(_statements(notes, role, marks_existing)) if ledger.heeds("steel") else []
        self._chosen: dict[tuple[str, bool], SteelClaim | None] = {}

    def __bool__(self) -> bool:
        """Whether the notes say anything of the steel."""
        return bool(self._statements)

    def steel_for(self, shape: Shape, *, is_existing: bool = False) -> SteelClaim | None:
        """The steel that the notes give to a member of this shape; None if it keeps the job's, or the usual one."""
        key = (shape.name, is_existing)
        if key not in self._chosen:
            self._chosen[key] = self._choose(shape, is_existing)
        return self._chosen[key]

    def of_one_member(self, text: str, shape: Shape) -> SteelClaim | None:
        """From a remark on the member's own row. One that is not plain may lower the steel, and never raise it."""
        usual_Fy = preferred_grade(shape, self._code).Fy
        claims = []
        for claim in steels_named(text):
            if not self._is_for_shape(claim, shape, default_Fy=math.inf):
                continue
            if claim.is_plain or self.yield_stress(claim, shape) <= usual_Fy:
                claims.append(claim)
        return min(claims, key=lambda claim: self.yield_stress(claim, shape), default=None)

    def yield_stress(self, claim: SteelClaim, shape: Shape) -> float:
        """The lesser of its grade's and of any Fy that it gives. 0 for a steel that is not known."""
        if claim.grade:
            grade_Fy = get_grade(claim.grade, shape, self._code).Fy
            return min(grade_Fy, claim.Fy or grade_Fy)
        return claim.Fy or 0.0

    def _choose(self, shape: Shape, is_existing: bool) -> SteelClaim | None:
        job_grade = self._job_defaults.grade_for(shape)
        default = get_grade(job_grade, shape, self._code) if job_grade else preferred_grade(shape, self._code)
        statements = [
            statement
            for statement in self._statements
            if _suits_age(statement.claim, is_existing) and self._is_for_shape(statement.claim, shape, default.Fy)
        ]
        candidates = _candidates(statements)
        chosen = min(candidates, key=lambda statement: self.yield_stress(statement.claim, shape), default=None)
        Fy = self.yield_stress(chosen.claim, shape) if chosen else default.Fy

        if job_grade or self._job_has_one_grade:  # it settles every doubt, and stands unless a plain note is weaker
            return self._apply(chosen, shape) if chosen and Fy < default.Fy else None
        for statement in statements:
            if doubt := self._doubt(statement, shape, chosen, Fy, is_candidate=statement in candidates):
                self._ledger.stop(statement.note, "steel", doubt, _GIVE_THE_GRADE)
        return self._apply(chosen, shape) if chosen else None

    def _doubt(
        self, statement: _Statement, shape: Shape, chosen: _Statement | None, Fy: float, *, is_candidate: bool
    ) -> str | None:
        """Why a statement keeps the shape from being checked at `Fy`, the chosen steel's or the default; if it does."""
        claim = statement.claim
        claimed_Fy = self.yield_stress(claim, shape)
        if is_candidate and chosen and not same_stress(claimed_Fy, Fy):
            return f"and {chosen.note.quoted}, give {shape.name} different steels."
        if claim.unknown:
            return f"speaks of {claim.unknown}, which is not a known grade of steel."
        is_overruled = statement.note.standing == "other" and chosen is not None
        if claimed_Fy < _JUST_BELOW * Fy and not claim.is_plain and not is_overruled:
            return f"speaks of {self._describe(claim)}, and it is not clear for which members."
        return None

    def _is_for_shape(self, claim: SteelClaim, shape: Shape, default_Fy: float) -> bool:
        """`default_Fy` is what the shape would have without the claim."""
        if claim.types is not None:
            is_round_hss = shape.type == "HSS" and shape.is_round
            return ("round HSS" if is_round_hss else shape.type) in claim.types
        if claim.unknown or self.yield_stress(claim, shape) < default_Fy:
            # A tube's grade, such as A500, says nothing of the W shapes beside it.
            return not claim.grade or is_made_for(claim.grade, shape) or shape.type in ("HSS", "PIPE")
        # One steel for all is that of the rolled shapes, and does not raise a tube's.
        return is_made_for(claim.grade or "A36", shape)

    def _apply(self, statement: _Statement, shape: Shape) -> SteelClaim:
        """Its steel. The note is recorded as read."""
        claim = statement.claim
        if claim.grade and claim.Fy:
            grade_alone = replace(claim, Fy=None)
            if self.yield_stress(grade_alone, shape) < _JUST_ABOVE * claim.Fy:  # Fy does not lower the grade's
                claim = grade_alone
        members = "members" if claim.types is None else f"{shape.type} shapes"
        self._ledger.read_as(statement.note, f"{self._describe(claim)} for {members} that give no steel")
        return claim

    def _describe(self, claim: SteelClaim) -> str:
        """Such as `A500 Gr. B with Fy = 42 ksi`."""
        parts = []
        if claim.grade:
            parts.append(claim.grade)
        if claim.Fy:
            parts.append(f"Fy = {format_quantity(claim.Fy, STRESS, self._units, trim=True)}")
        return " with ".join(parts)


def _statements(notes: Iterable[TableNote], role: str | None, marks_existing: bool) -> Iterator[_Statement]:
    """The claims that may be about this table's members, each marked as plain or not for this table."""
    for note in notes:
        for claim in steels_named(note.text):
            is_for_other_roles = role and claim.roles and not any(_is_same_role(role, other) for other in claim.roles)
            if is_for_other_roles:
                continue
            is_plain = _is_plainly_put(claim, note) and _can_tell_members(claim, note, role, marks_existing)
            yield _Statement(replace(claim, is_plain=is_plain), note)


def _is_plainly_put(claim: SteelClaim, note: TableNote) -> bool:
    if note.standing == "other" or note.may_be_for_some:
        return False
    # A title's other words only say which table this is. Still, only a plain one may raise the steel.
    is_own_title = note.is_title and note.standing == "own"
    return claim.is_plain or (is_own_title and claim.is_label and _is_ordinary(claim))


def _can_tell_members(claim: SteelClaim, note: TableNote, role: str | None, marks_existing: bool) -> bool:
    """Whether the table shows which of its members a claim for beams, or for existing members, is for."""
    is_for_whole_table = role is None and note.standing == "own" and claim.roles >= {"beam", "column"}
    if is_for_whole_table:
        return True
    lacks_roles = claim.roles and not role
    lacks_ages = claim.is_existing and not marks_existing
    return not lacks_roles and not lacks_ages


def _suits_age(claim: SteelClaim, is_existing: bool) -> bool:
    """A claim that is not plain may be for any member."""
    return not claim.is_plain or claim.is_existing in (None, is_existing)


def _is_ordinary(claim: SteelClaim) -> bool:
    """Whether it is no stronger than the usual 50 ksi."""
    _, _, strength = (claim.grade or "").partition("Gr")
    return (claim.Fy or 0) <= _USUAL_FY and not re.search(_HIGH_STRENGTH, strength)


def _is_same_role(one: str, other: str) -> bool:
    """Only the upright members are told from the rest."""
    return (one in ("column", "post")) == (other in ("column", "post"))


def _candidates(statements: list[_Statement]) -> list[_Statement]:
    """Of the plain statements of a known steel, the most particular."""
    plain = [statement for statement in statements if statement.claim.is_plain and not statement.claim.unknown]
    highest = max(map(_precedence, plain), default=None)
    return [statement for statement in plain if _precedence(statement) == highest]


def _precedence(statement: _Statement) -> tuple[bool, ...]:
    """A table's own note comes before a general one, and `HSS: A500` before `all steel`."""
    claim = statement.claim
    return claim.is_existing is True, statement.note.standing == "own", claim.types is not None, bool(claim.roles)
