"""The result of one member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeAlias

from shapecheck.calc import Given, Step
from shapecheck.catalog.shape import Shape
from shapecheck.fields import Origin
from shapecheck.job.member import Detail
from shapecheck.job.roster import in_the_model
from shapecheck.job.rows import TYPED_ROW
from shapecheck.results.beam import BeamResult
from shapecheck.results.braces import BraceDemand
from shapecheck.results.check import CheckResult, passes
from shapecheck.results.check_columns import Checks
from shapecheck.results.hinge import Hinge
from shapecheck.results.kind import KindResult
from shapecheck.results.live_load import LiveReduction
from shapecheck.results.plates import PlateResult
from shapecheck.results.sizing import Sizing
from shapecheck.units import System, format_ratio

Status: TypeAlias = Literal["pass", "fail", "unchecked"]


@dataclass(frozen=True)
class ForceRow:
    combo: str | None
    fields: Mapping[str, float]
    ratio: float | None = None  # the greatest of its checks


@dataclass(frozen=True)
class Inputs:
    """What went into a member's checks."""

    origins: Mapping[str, Origin] = field(default_factory=dict)  # by field; one that is absent has its default
    rows: tuple[ForceRow, ...] = ()  # all of them if they are few, so that those that do not govern are shown too

    def is_given(self, name: str, row: Mapping[str, float] | None = None) -> bool:
        """Of the member, or in one of its rows. A force table's Cb is worked out, but not that of a row beside it."""
        if name not in self.origins:
            return False
        is_typed_in_row = row is not None and TYPED_ROW in row and name in row
        return is_typed_in_row or self.origins[name].is_input


@dataclass(frozen=True)
class MemberResult:
    id: str
    shape: str  # as the Manual writes it; as typed if it is not known
    section: Shape | None = None
    grade: str | None = None
    Fy: float | None = None
    Fu: float | None = None
    length: float | None = None
    checks: Mapping[str, CheckResult] = field(default_factory=dict)
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    failures: tuple[str, ...] = ()  # reasons to fail that no ratio shows
    hinges_on: tuple[Hinge, ...] = ()  # of a member that passes
    row_count: int = 0
    has_forces: bool = True  # without forces the checks only list available strengths
    group: str | None = None
    note: str | None = None
    detail: Detail | None = None
    label: str | None = None  # what its analysis model calls it, such as Story1/G1
    of_kind: KindResult | None = None
    live_reduction: LiveReduction | None = None
    plate: PlateResult | None = None
    sizing: Sizing | None = None
    inputs: Inputs | None = None  # of a member that was asked for with its working
    braces: tuple[BraceDemand, ...] = ()  # likewise

    @property
    def beam(self) -> BeamResult | None:
        return self.of_kind if isinstance(self.of_kind, BeamResult) else None

    @property
    def is_analysed(self) -> bool:
        return self.of_kind is not None and self.of_kind.IS_ANALYSED

    @property
    def name(self) -> str:
        """As sheets show it."""
        return self.label or self.id

    @property
    def shape_label(self) -> str:
        """The shape as people read it, which says if it is the job's own."""
        return self.section.label if self.section else self.shape

    @property
    def designation(self) -> str:
        """With a composite beam's studs and camber."""
        return self.shape_label if self.of_kind is None else self.of_kind.designation(self.shape_label)

    @property
    def note_under_name(self) -> str:
        """The note begins with the label, for tables that list ids. Under the label it gives the id instead."""
        note = self.note or ""
        if not self.label:
            return note
        return note.replace(in_the_model(self.label), in_the_model(f"Unique name {self.id}"), 1)

    @property
    def own_note(self) -> str:
        """Without what it says of the model's names, which a summary has no room for."""
        note = self.note or ""
        if self.label:
            note = note.removeprefix(in_the_model(self.label))
        return note.strip()

    @property
    def ratios(self) -> Mapping[str, float]:
        if isinstance(self.checks, Checks):
            return self.checks.ratios
        return {name: check.ratio for name, check in self.checks.items()}

    @cached_property
    def ratio(self) -> float | None:
        return max(self.ratios.values(), default=None)

    @property
    def governs(self) -> str | None:
        ratios = self.ratios
        return max(ratios, key=ratios.__getitem__, default=None) if self.has_forces else None

    @property
    def governing(self) -> CheckResult | None:
        name = self.governs
        return self.checks[name] if name else None

    @cached_property
    def status(self) -> Status:
        if self.failures or not passes(self.ratio or 0):
            return "fail"
        return "unchecked" if self.unchecked or not self.checks else "pass"

    @property
    def lists_strengths(self) -> bool:
        """It has no forces and was asked for so: its status is then no verdict."""
        return not self.has_forces and self.status == "pass"

    @property
    def reasons(self) -> tuple[str, ...]:
        """Why it does not pass, where no ratio shows that."""
        return self.failures + self.unchecked

    @property
    def plates(self) -> tuple[str, ...]:
        """Its plate in words, if it has one."""
        return (self.plate.sentence,) if self.plate else ()

    @property
    def hinge_sentences(self) -> list[str]:
        """Such as `Passes at 0.91 in A992, which was assumed; 1.17 in A36.`"""
        ratio = format_ratio(self.ratio or 0)
        return [
            f"Passes at {ratio} {hinge.assumption.as_assumed}, which was assumed; {hinge.outcome}."
            for hinge in self.hinges_on
        ]

    @property
    def hinges_with_mends(self) -> list[str]:
        """For the author of the job, who can settle each."""
        pairs = zip(self.hinge_sentences, self.hinges_on, strict=True)
        return [f"{sentence} {hinge.assumption.mend}" for sentence, hinge in pairs]

    @property
    def weight(self) -> float | None:
        """In pounds."""
        per_foot = self.section.properties.get("W") if self.section else None
        if per_foot is None or self.length is None:
            return None
        return per_foot * self.length / 12

    def givens(self) -> list[Given]:
        """Every input, property and constant that the working uses, once each."""
        workings = [check.working for check in self.checks.values() if check.working]
        return list(dict.fromkeys(given for working in workings for given in working.givens))

    def fresh_steps(self) -> Iterator[tuple[CheckResult, list[Step]]]:
        """Each check with its steps, less those that an earlier check has already shown. Its last always stays."""
        shown: dict[str, Step] = {}
        for check in self.checks.values():
            steps = check.working.steps if check.working else ()
            fresh = [step for step in steps[:-1] if shown.get(step.symbol) != step]
            fresh += steps[-1:]
            shown |= {step.symbol: step for step in fresh}
            yield check, fresh

    def to_dict(self, system: System = "us", *, steps: bool = True) -> dict[str, Any]:
        document: dict[str, Any] = {
            "id": self.id,
            "label": self.label,
            "shape": self.shape,
            "source": self.section.provenance if self.section else None,
            "grade": self.grade,
            "group": self.group,
            "status": self.status,
            "ratio": self.ratio,
            "governs": self.governs,
            "hinges_on": [hinge.to_dict() for hinge in self.hinges_on],
            "checks": {name: check.to_dict(system, steps=steps) for name, check in self.checks.items()},
            "assumptions": list(self.assumptions),
            "warnings": list(self.warnings),
            "unchecked": list(self.unchecked),
            "failures": list(self.failures),
        }
        if self.of_kind is not None and self.of_kind.JSON_KEY:
            document[self.of_kind.JSON_KEY] = self.of_kind.to_dict()
        if self.live_reduction is not None:
            document["live_reduction"] = self.live_reduction.to_dict(system)
        if self.plate is not None:
            document[self.plate.name] = self.plate.to_dict()
        if steps and self.braces:
            document["braces"] = [demand.to_dict(system) for demand in self.braces]
        if self.sizing is not None:
            document["sizing"] = self.sizing.to_dict(system)
        return document
