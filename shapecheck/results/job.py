"""The result of a whole job."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.errors import InputError, suggest
from shapecheck.job.given import GivenJob
from shapecheck.job.reading import Reading
from shapecheck.job.schema import FORMAT
from shapecheck.results.member import MemberResult, Status
from shapecheck.results.record import Record
from shapecheck.results.weights import total_weight, weight_unit
from shapecheck.units import System, consistent_units, format_ratio
from shapecheck.version import PROGRAM

if TYPE_CHECKING:
    import pandas as pd

    from shapecheck.results.section.analysis import SectionAnalysis

_MOST_ROWS_IN_A_NOTEBOOK = 60


@dataclass(frozen=True)
class Result:
    """A checked or sized job. `result["B1"]` is one member."""

    job: GivenJob = field(repr=False, compare=False)
    members: tuple[MemberResult, ...]
    sections: Mapping[str, SectionAnalysis] = field(default_factory=dict)
    readings: tuple[Reading, ...] = ()  # how each table's columns were read
    warnings: tuple[str, ...] = ()
    record: Record = field(default_factory=Record, repr=False, compare=False)

    @property
    def code(self) -> Edition:
        return self.job.spec.code

    @property
    def method(self) -> Method:
        return self.job.spec.method

    @property
    def units(self) -> System:
        return self.job.spec.units

    @property
    def title(self) -> str | None:
        return self.job.spec.project.name or self.job.name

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
        if self.counts["fail"]:
            return "fail"
        return "unchecked" if self.counts["unchecked"] else "pass"

    @property
    def weight(self) -> float:
        """In pounds, of the members that have a length."""
        return sum(member.weight or 0 for member in self.members)

    def __getitem__(self, member_id: str) -> MemberResult:
        for member in self.members:
            if member.id == member_id:
                return member
        known = (member.id for member in self.members)
        raise InputError.of(f"The job has no member {member_id!r}.", suggest(member_id, known))

    def to_dict(self, *, steps: bool = True) -> dict[str, Any]:
        document: dict[str, Any] = {
            "format": FORMAT,
            "program": PROGRAM,
            "code": self.code,
            "method": self.method,
            "units": consistent_units(self.units) | {"weight": weight_unit(self.units)},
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

        return pd.DataFrame.from_records([_as_record(member) for member in self.members])

    def _repr_html_(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items())
        frame = self.to_frame().assign(shape=[member.designation for member in self.members])
        table = frame.to_html(index=False, na_rep="", float_format=format_ratio, max_rows=_MOST_ROWS_IN_A_NOTEBOOK)
        return f"<p><b>{self.code}, {self.method}</b>: {counts}</p>{table}"


def _as_record(member: MemberResult) -> dict[str, object]:
    record = {
        "id": member.id,
        "shape": member.shape,
        "status": member.status,
        "ratio": member.ratio,
        "governs": member.governs,
        "combo": member.governing.combo if member.governing else None,
        "reason": " ".join(member.reasons) or None,
        "hinges_on": ", ".join(hinge.field for hinge in member.hinges_on) or None,
        **member.ratios,
    }
    return {name: math.nan if value is None else value for name, value in record.items()}
