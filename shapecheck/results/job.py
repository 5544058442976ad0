"""What a job gives. Numbers are held in kips and inches, and converted on the way out."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeAlias, overload

from shapecheck.calc import Given, Mask, Step, Values, Working
from shapecheck.catalog.shape import Shape
from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.errors import InputError, suggest
from shapecheck.fields import Assumption
from shapecheck.job.member import Detail
from shapecheck.job.roster import in_the_model
from shapecheck.job.schema import FORMAT
from shapecheck.units import RATIO, SPAN, Kind, System, consistent_units, format_number, format_ratio
from shapecheck.version import PROGRAM

if TYPE_CHECKING:
    import pandas as pd

    from shapecheck.job.given import GivenJob
    from shapecheck.members.runner import Replay

Status: TypeAlias = Literal["pass", "fail", "unchecked"]


@overload
def passes(ratio: float) -> bool: ...
@overload
def passes(ratio: Values) -> Mask: ...
def passes(ratio: float | Values) -> bool | Mask:
    """The allowance is for floating-point noise alone, so that a demand equal to the strength passes."""
    return ratio <= 1 + 1e-12


@dataclass(frozen=True)
class Quantity:
    value: float
    kind: Kind

    def consistent(self, system: System) -> float:
        return self.value * self.kind.dim.scale(system)


@dataclass(frozen=True, slots=True)
class CheckResult:
    """One check, in the combination that governs it. An interaction has its sum as `required` and 1 as `available`."""

    name: str
    title: str
    required: float
    available: float
    ratio: float
    kind: Kind
    equation: str | None
    limit_state: str | None = None
    combo: str | None = None
    station: float | None = None
    inputs: Mapping[str, float] = field(default_factory=dict)  # the member fields of the governing row
    extras: Mapping[str, Quantity] = field(default_factory=dict)  # further JSON keys, such as `bimoment`
    working: Working | None = None

    @property
    def passes(self) -> bool:
        return passes(self.ratio)

    def strengths(self, system: System, digits: int = 4) -> tuple[str, str]:
        """Required and available as people read them, with more figures if a failure would not show."""
        if self.name == "twist":
            values = (math.degrees(self.required), math.degrees(self.available))
            unit = "°"
        elif self.kind == RATIO:
            return "", ""  # an interaction has only its ratio
        else:
            size = self.kind.size(system)
            values = (self.required / size, self.available / size)
            unit = f" {self.kind.label(system)}"
        for figures in range(digits, 9):
            required, available = (format_number(value, figures) + unit for value in values)
            if self.passes or required != available:
                break
        return required, available

    def to_dict(self, system: System, *, steps: bool = True) -> dict[str, Any]:
        scale = self.kind.dim.scale(system)
        document: dict[str, Any] = {
            "required": self.required * scale,
            "available": self.available * scale,
            "ratio": self.ratio,
            "unit": self.kind.dim.label(system),
            "equation": self.equation,
            "limit_state": self.limit_state,
            "combo": self.combo,
            "station": None if self.station is None else self.station * SPAN.dim.scale(system),
        }
        document |= {name: quantity.consistent(system) for name, quantity in self.extras.items()}
        if steps and self.working is not None:
            document["steps"] = [step.to_dict() for step in self.working.steps if step.value is not None]
            document["not_applicable"] = [step.note for step in self.working.steps if step.value is None]
        return document


class Checks(Mapping[str, CheckResult]):
    """A member's checks, each built when it is first read. A big job's summary needs little but their ratios."""

    __slots__ = ("_build", "_built", "_member", "ratios")

    def __init__(self, ratios: Mapping[str, float], member: int, build: Callable[[int, str], CheckResult]) -> None:
        self.ratios = ratios
        self._member = member
        self._build = build
        self._built: dict[str, CheckResult] = {}

    def __getitem__(self, name: str) -> CheckResult:
        if name not in self._built and name in self.ratios:
            self._built[name] = self._build(self._member, name)
        return self._built[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.ratios)

    def __len__(self) -> int:
        return len(self.ratios)

    def __repr__(self) -> str:
        return repr(dict(self))


class Hinge(NamedTuple):
    """An assumption without which the member would fail."""

    assumption: Assumption
    ratio: float | None  # with the adverse value; None if it then breaks a limit that has no ratio

    @classmethod
    def of(cls, assumption: Assumption, ratio: float) -> Hinge:
        return cls(assumption, ratio if math.isfinite(ratio) else None)

    @property
    def field(self) -> str:
        return self.assumption.field

    @property
    def assumed(self) -> str:
        return self.assumption.assumed

    @property
    def adverse(self) -> str:
        return self.assumption.adverse

    @property
    def shown_ratio(self) -> str:
        return "fails" if self.ratio is None else format_ratio(self.ratio)

    @property
    def outcome(self) -> str:
        """Such as `1.17 in A36`."""
        return f"{'it fails' if self.ratio is None else self.shown_ratio} {self.assumption.as_adverse}"

    def to_dict(self) -> dict[str, Any]:
        return {"field": self.field, "assumed": self.assumed, "adverse": self.adverse, "ratio": self.ratio}


@dataclass(frozen=True)
class Candidate:
    shape: str
    weight: float  # lb/ft
    ratio: float
    governs: str | None
    shape_label: str = ""


@dataclass(frozen=True)
class Sizing:
    """How `size` came to a member's shape."""

    family: str
    searched: int
    candidates: tuple[Candidate, ...]  # those that pass, lightest first
    stopped_by: str | None = None  # why none passes
    terms: str = ""  # the limits and the group that bore on the choice, in sentences

    def to_dict(self, system: System) -> dict[str, Any]:
        candidates = [
            {"shape": each.shape, "W": linear_weight(each.weight, system), "ratio": each.ratio, "governs": each.governs}
            for each in self.candidates
        ]
        return {
            "family": self.family,
            "searched": self.searched,
            "candidates": candidates,
            "stopped_by": self.stopped_by,
        }


class Part(Protocol):
    """A result that another module defines: a beam's analysis, a cross-section, or how a table was read."""

    def to_dict(self) -> dict[str, Any]: ...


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
    row_count: int = 0
    loaded: bool = True  # without forces the checks only list available strengths
    group: str | None = None
    note: str | None = None
    detail: Detail | None = None
    beam: Part | None = None
    sizing: Sizing | None = None
    hinges_on: tuple[Hinge, ...] = ()  # of a member that passes
    label: str | None = None  # what its analysis model calls it, such as Story1/G1

    @property
    def name(self) -> str:
        """As sheets show it."""
        return self.label or self.id

    @property
    def note_under_name(self) -> str:
        """The note begins with the label, for tables that list ids. Under the label it gives the id instead."""
        if not self.label:
            return self.note or ""
        return (self.note or "").replace(in_the_model(self.label), in_the_model(f"Unique name {self.id}"), 1)

    @property
    def own_note(self) -> str:
        """Without what it says of the model's names, which a summary has no room for."""
        return (self.note or "").removeprefix(in_the_model(self.label) if self.label else "").strip()

    @property
    def hinge_sentences(self) -> list[str]:
        """Such as `Passes at 0.91 in A992, which was assumed; 1.17 in A36.`"""
        lead = f"Passes at {format_ratio(self.ratio or 0)}"
        return [f"{lead} {each.assumption.as_assumed}, which was assumed; {each.outcome}." for each in self.hinges_on]

    @property
    def shape_label(self) -> str:
        """The shape as people read it, which says if it is the job's own."""
        return self.section.label if self.section else self.shape

    @property
    def governing(self) -> CheckResult | None:
        return self.checks[name] if (name := self.governs) else None

    @property
    def governs(self) -> str | None:
        ratios = self._ratios()
        return max(ratios, key=ratios.__getitem__, default=None) if self.loaded else None

    def _ratios(self) -> Mapping[str, float]:
        checks = self.checks
        return checks.ratios if isinstance(checks, Checks) else {name: check.ratio for name, check in checks.items()}

    @cached_property
    def ratio(self) -> float | None:
        return max(self._ratios().values(), default=None)

    @cached_property
    def status(self) -> Status:
        if self.failures or not passes(self.ratio or 0):
            return "fail"
        return "unchecked" if self.unchecked or not self.checks else "pass"

    @property
    def weight(self) -> float | None:
        """In pounds."""
        per_foot = self.section.properties.get("W") if self.section else None
        return None if per_foot is None or self.length is None else per_foot * self.length / 12

    def givens(self) -> list[Given]:
        """Every input, property and constant that the working uses, once each."""
        workings = [check.working for check in self.checks.values() if check.working]
        return list(dict.fromkeys(given for working in workings for given in working.givens))

    def fresh_steps(self) -> Iterator[tuple[CheckResult, list[Step]]]:
        """Each check with its steps, less those that an earlier check has already shown."""
        latest: dict[str, Step] = {}
        for check in self.checks.values():
            steps = check.working.steps if check.working else ()
            fresh = [step for step in steps[:-1] if latest.get(step.symbol) != step] + list(steps[-1:])
            latest |= {step.symbol: step for step in fresh}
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
        if self.beam is not None:
            document["beam"] = self.beam.to_dict()
        if self.sizing is not None:
            document["sizing"] = self.sizing.to_dict(system)
        return document


@dataclass(frozen=True)
class Result:
    """A checked or sized job. `result["B1"]` is one member."""

    job: GivenJob = field(repr=False, compare=False)
    members: tuple[MemberResult, ...]
    sections: Mapping[str, Part] = field(default_factory=dict)
    readings: tuple[Part, ...] = ()  # how each table's columns were read
    warnings: tuple[str, ...] = ()
    replay: Replay | None = field(default=None, repr=False, compare=False)

    @property
    def code(self) -> Edition:
        return self.job.basis.code

    @property
    def method(self) -> Method:
        return self.job.basis.method

    @property
    def units(self) -> System:
        return self.job.basis.units

    @property
    def assumptions(self) -> tuple[str, ...]:
        """Those of the job as a whole."""
        return self.job.assumptions

    @cached_property
    def counts(self) -> dict[Status, int]:
        counted = Counter(member.status for member in self.members)
        return {"pass": counted["pass"], "fail": counted["fail"], "unchecked": counted["unchecked"]}

    @property
    def status(self) -> Status:
        counts = self.counts
        return "fail" if counts["fail"] else "unchecked" if counts["unchecked"] else "pass"

    @property
    def weight(self) -> float:
        """In pounds, of the members that have a length."""
        return sum(member.weight or 0 for member in self.members)

    def __getitem__(self, member_id: str) -> MemberResult:
        for member in self.members:
            if member.id == member_id:
                return member
        raise InputError.of(f"The job has no member {member_id!r}.", suggest(member_id, (m.id for m in self.members)))

    def to_dict(self, *, steps: bool = True) -> dict[str, Any]:
        document: dict[str, Any] = {
            "format": FORMAT,
            "program": PROGRAM,
            "code": self.code,
            "method": self.method,
            "units": consistent_units(self.units) | {"weight": "lb" if self.units == "us" else "kg"},
            "status": self.status,
            "weight": total_weight(self.weight, self.units),
            "assumptions": list(self.assumptions),
            "warnings": list(self.warnings),
            "members": [member.to_dict(self.units, steps=steps) for member in self.members],
        }
        if self.sections:
            document["sections"] = {name: section.to_dict() for name, section in self.sections.items()}
        if self.readings:
            document["readings"] = [reading.to_dict() for reading in self.readings]
        return document

    def to_frame(self) -> pd.DataFrame:
        """A row for each member: its verdict, then the ratio of each check."""
        import pandas as pd

        records = [
            {
                "id": member.id,
                "shape": member.shape,
                "status": member.status,
                "ratio": member.ratio,
                "governs": member.governs,
                "combo": member.governing.combo if member.governing else None,
                "reason": " ".join(member.failures + member.unchecked) or None,
                "hinges_on": ", ".join(hinge.field for hinge in member.hinges_on) or None,
            }
            | {name: check.ratio for name, check in member.checks.items()}
            for member in self.members
        ]
        return pd.DataFrame.from_records([{k: math.nan if v is None else v for k, v in r.items()} for r in records])

    def _repr_html_(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items())
        frame = self.to_frame().assign(shape=[member.shape_label for member in self.members])
        table = frame.to_html(index=False, na_rep="", float_format=format_ratio, max_rows=60)
        return f"<p><b>{self.code}, {self.method}</b>: {counts}</p>{table}"


KG_PER_POUND = 0.45359237


def total_weight(pounds: float, system: System) -> float:
    """In lb or kg."""
    return pounds if system == "us" else pounds * KG_PER_POUND


def linear_weight(pounds_per_foot: float, system: System) -> float:
    """In lb/ft or kg/m."""
    return pounds_per_foot if system == "us" else pounds_per_foot * KG_PER_POUND / 0.3048
