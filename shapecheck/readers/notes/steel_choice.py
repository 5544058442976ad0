"""The steel that a table's notes give to a member that names none."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from shapecheck.catalog import Shape, get_grade, preferred_grade
from shapecheck.catalog.grades import is_made_for
from shapecheck.errors import Problems
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.stresses import same_stress
from shapecheck.readers.notes.note import Ledger, Note
from shapecheck.readers.notes.steel import SteelClaim, steels_named
from shapecheck.units import STRESS, format_quantity

_USUAL_FY = 50.5  # ksi
_GIVE_THE_GRADE = "Give each member's steel in a column Grade or Fy, or one for all with --grade or `grade` in the job."


class _Said(NamedTuple):
    claim: SteelClaim
    note: Note


class SteelNotes:
    """A plain statement is applied. One that is narrowed in some unknown way stops the run if it could matter."""

    def __init__(
        self,
        ledger: Ledger,
        notes: Iterable[Note],
        job: GivenJob,
        role: str | None = None,
        *,
        marks_existing: bool = False,
    ) -> None:
        """`role` is what all of the table's members are, such as beam. `marks_existing`: some have (E)."""
        self._ledger = ledger
        self._code = job.spec.code
        self._units = job.spec.units
        self._of_job = JobDefaults(job, Problems())
        self._job_states_grade = isinstance(job.spec.grade, str)
        self._said: list[_Said] = []
        self._chosen: dict[tuple[str, bool], SteelClaim | None] = {}
        for note in notes if ledger.heeds("steel") else ():
            for claim in steels_named(note.text):
                if role and claim.roles and not any(_is_same_role(role, each) for each in claim.roles):
                    continue
                is_narrowed = bool(claim.roles and not role) or (bool(claim.is_existing) and not marks_existing)
                if role is None and note.standing == "own" and claim.roles >= {"beam", "column"}:
                    is_narrowed = False
                # A title's other words only say which table this is. Still, only a plain one may raise the steel.
                describes_table = note.is_title and note.standing == "own" and claim.is_label and _is_ordinary(claim)
                is_plain = (
                    (claim.is_plain or describes_table)
                    and not is_narrowed
                    and note.standing != "other"
                    and not note.may_be_for_some
                )
                self._said.append(_Said(replace(claim, is_plain=is_plain), note))

    def __bool__(self) -> bool:
        return bool(self._said)

    def steel_for(self, shape: Shape, *, is_existing: bool = False) -> SteelClaim | None:
        key = (shape.name, is_existing)
        if key not in self._chosen:
            self._chosen[key] = self._choose(shape, is_existing)
        return self._chosen[key]

    def of_one_member(self, text: str, shape: Shape) -> SteelClaim | None:
        """From a remark on the member's own row. One that is not plain may lower the steel, and never raise it."""
        usual = preferred_grade(shape, self._code).Fy
        claims = [
            claim
            for claim in steels_named(text)
            if self._covers(replace(claim, is_existing=None), shape, False, math.inf)
            and (claim.is_plain or self.yield_stress(claim, shape) <= usual)
        ]
        return min(claims, key=lambda claim: self.yield_stress(claim, shape), default=None)

    def yield_stress(self, claim: SteelClaim, shape: Shape) -> float:
        """0 for a steel that is not known."""
        if claim.grade:
            of_grade = get_grade(claim.grade, shape, self._code).Fy
            return min(of_grade, claim.Fy or of_grade)
        return claim.Fy or 0.0

    def _choose(self, shape: Shape, is_existing: bool) -> SteelClaim | None:
        job_grade = self._of_job.grade_for(shape)
        otherwise = (get_grade(job_grade, shape, self._code) if job_grade else preferred_grade(shape, self._code)).Fy
        said = [each for each in self._said if self._covers(each.claim, shape, is_existing, otherwise)]
        plain = _most_particular(each for each in said if each.claim.is_plain and not each.claim.unknown)
        chosen = min(plain, key=lambda each: self.yield_stress(each.claim, shape), default=None)
        Fy = self.yield_stress(chosen.claim, shape) if chosen else otherwise
        if job_grade or self._job_states_grade:  # it settles every doubt, and stands unless a plain note is weaker
            return self._taken(chosen, shape) if chosen and Fy < otherwise else None
        for each in said:
            stress = self.yield_stress(each.claim, shape)
            if each in plain and chosen and not same_stress(stress, Fy):
                cause = f"and {chosen.note.quoted}, give {shape.name} different steels."
                self._ledger.stop(each.note, "steel", cause, _GIVE_THE_GRADE)
            elif each.claim.unknown:
                cause = f"speaks of {each.claim.unknown}, which is not a known grade of steel."
                self._ledger.stop(each.note, "steel", cause, _GIVE_THE_GRADE)
            elif not each.claim.is_plain and stress < 0.99 * Fy and not (each.note.standing == "other" and chosen):
                cause = f"speaks of {self._named(each.claim)}, and it is not clear for which members."
                self._ledger.stop(each.note, "steel", cause, _GIVE_THE_GRADE)
        return chosen and self._taken(chosen, shape)

    def _covers(self, claim: SteelClaim, shape: Shape, is_existing: bool, otherwise: float) -> bool:
        if claim.is_plain and claim.is_existing not in (None, is_existing):
            return False
        if claim.types is not None:
            return ("round HSS" if shape.type == "HSS" and shape.is_round else shape.type) in claim.types
        if claim.unknown or self.yield_stress(claim, shape) < otherwise:
            # A tube's grade, such as A500, says nothing of the W shapes beside it.
            return not claim.grade or is_made_for(claim.grade, shape) or shape.type in ("HSS", "PIPE")
        # One steel for all is that of the rolled shapes, and does not raise a tube's.
        return is_made_for(claim.grade or "A36", shape)

    def _taken(self, said: _Said, shape: Shape) -> SteelClaim:
        claim = said.claim
        if claim.grade and claim.Fy and self.yield_stress(replace(claim, Fy=None), shape) < 1.01 * claim.Fy:
            claim = replace(claim, Fy=None)  # it only repeats the grade's
        whose = "members" if claim.types is None else f"{shape.type} shapes"
        self._ledger.read_as(said.note, f"{self._named(claim)} for {whose} that give no steel")
        return claim

    def _named(self, claim: SteelClaim) -> str:
        Fy = claim.Fy and f"Fy = {format_quantity(claim.Fy, STRESS, self._units, trim=True)}"
        return " with ".join(part for part in (claim.grade, Fy) if part)


def _is_ordinary(claim: SteelClaim) -> bool:
    return (claim.Fy or 0) <= _USUAL_FY and not re.search("5[5-9]|[67][0-9]$", (claim.grade or "").partition("Gr")[2])


def _is_same_role(one: str, other: str) -> bool:
    return (one in ("column", "post")) == (other in ("column", "post"))


def _most_particular(said: Iterable[_Said]) -> list[_Said]:
    """A table's own note comes before a general one, and `HSS: A500` before `all steel`."""

    def rank(each: _Said) -> tuple[bool, ...]:
        claim = each.claim
        return claim.is_existing is True, each.note.standing == "own", claim.types is not None, bool(claim.roles)

    every = list(said)
    best = max(map(rank, every), default=None)
    return [each for each in every if rank(each) == best]
