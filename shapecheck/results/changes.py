"""What changed between two revisions of a job, as `diff` and a resubmittal's page of changes print it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Literal, TypeAlias, get_args

from shapecheck.units import format_number, format_ratio

How: TypeAlias = Literal["added", "removed", "changed"]

WHOLE_ROW = "forces"
"""What a row that only one revision has is listed as."""

_FEWEST_FIGURES = 4
_MOST_FIGURES = 12


@dataclass(frozen=True)
class Value:
    """An input or a ratio before and after; None where there was none. Numbers are in `unit`."""

    what: str
    old: Any
    new: Any
    unit: str = ""
    is_ratio: bool = False

    @property
    def old_text(self) -> str:
        return self._text(self.old, beside=self.new)

    @property
    def new_text(self) -> str:
        return self._text(self.new, beside=self.old)

    def _text(self, value: Any, beside: Any) -> str:
        if self.is_ratio and isinstance(value, float):
            return format_ratio(value)
        return input_text(value, self.unit, beside)

    def to_dict(self) -> dict[str, Any]:
        return {"what": self.what, "old": self.old, "new": self.new, "unit": self.unit}


@dataclass(frozen=True)
class Standing:
    """A member's shape and verdict in one revision. All None for a cross-section."""

    shape: str | None = None
    status: str | None = None
    ratio: float | None = None
    governs: str | None = None
    shape_label: str | None = None


@dataclass(frozen=True)
class Change:
    """One member or cross-section that is not the same in both revisions."""

    kind: Literal["member", "section"]
    id: str
    how: How
    old: Standing | None  # None if it was added
    new: Standing | None  # None if it was removed
    inputs: tuple[Value, ...] = ()
    ratios: tuple[Value, ...] = ()

    @property
    def label(self) -> str:
        return self.id if self.kind == "member" else f"Section {self.id}"

    def text_of(self, value: Value) -> str:
        """One of its values: before and after, or on the one side that an added or a removed item has."""
        if self.how == "added":
            return value.new_text
        if self.how == "removed":
            return value.old_text
        return f"{value.old_text} -> {value.new_text}"

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "kind": self.kind,
            "old": asdict(self.old) if self.old else None,
            "new": asdict(self.new) if self.new else None,
            "inputs": [value.to_dict() for value in self.inputs],
            "ratios": [value.to_dict() for value in self.ratios],
        }


@dataclass(frozen=True)
class Side:
    """One of the two revisions."""

    name: str  # of its file, without the folder
    label: str  # such as "revision 2 (office.pdf)"
    program: str  # that gave its results
    status: str
    is_of_earlier_release: bool

    def to_dict(self) -> dict[str, str]:
        return {"file": self.name, "program": self.program, "status": self.status}


@dataclass(frozen=True)
class Changes:
    old: Side
    new: Side
    job: tuple[Value, ...]  # of what holds for the job as a whole
    items: tuple[Change, ...]
    unchanged: int  # members and cross-sections

    def sentence(self) -> str:
        if not self.items and not self.job:
            return "No input or result has changed."
        counts = Counter(change.how for change in self.items)
        tally = ", ".join(f"{counts[how]:,} {how}" for how in get_args(How))
        return f"{tally}, {self.unchanged:,} unchanged."

    @property
    def note(self) -> str:
        """A caution, where a member that is in both revisions has gained or lost a row."""
        inputs = (value for change in self.items if change.how == "changed" for value in change.inputs)
        if not any(value.what.startswith(WHOLE_ROW) for value in inputs):
            return ""
        return "Of a big force table only the rows that govern are recorded, so a row may come or go for that reason."

    def to_dict(self) -> dict[str, Any]:
        by_how = {how: [change.to_dict() for change in self.items if change.how == how] for how in get_args(How)}
        return {
            "format": 1,
            "old": self.old.to_dict(),
            "new": self.new.to_dict(),
            "job": [value.to_dict() for value in self.job],
            **by_how,
            "unchanged": self.unchanged,
        }


def input_text(value: Any, unit: str, beside: Any = None) -> str:
    """With its unit, if it is a number or a list of them. A number has figures enough to tell it from `beside`."""
    if value is None:
        return "–"
    if isinstance(value, float):
        number = format_number(value, _figures_to_tell_apart(value, beside), trim=True)
        return f"{number} {unit}".strip()
    if isinstance(value, list) and value and all(isinstance(item, float) for item in value):
        return f"{_plain_text(value)} {unit}".strip()
    return _plain_text(value).strip()


def _figures_to_tell_apart(number: float, other: Any) -> int:
    if not isinstance(other, float):
        return _FEWEST_FIGURES
    for figures in range(_FEWEST_FIGURES, _MOST_FIGURES):
        if f"{number:.{figures}g}" != f"{other:.{figures}g}":
            return figures
    return _MOST_FIGURES


def _plain_text(value: Any) -> str:
    """Such as `case = L, P = 2 kip, x = [4 ft, 8 ft]`."""
    if isinstance(value, Mapping):
        return ", ".join(f"{key} = {_nested_text(item)}" for key, item in value.items() if item is not None)
    if isinstance(value, list):
        return _list_text(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    return str(value)


def _list_text(items: list[Any]) -> str:
    """Tables have commas of their own, so semicolons part them."""
    separator = "; " if any(isinstance(item, Mapping) for item in items) else ", "
    return separator.join(_plain_text(item) if isinstance(item, Mapping) else _nested_text(item) for item in items)


def _nested_text(value: Any) -> str:
    text = _plain_text(value)
    return f"[{text}]" if isinstance(value, list | Mapping) else text
