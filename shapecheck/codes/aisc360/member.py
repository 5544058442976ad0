"""The rows of a batch as the provisions see them: inputs as terms, and a place for checks and notes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from shapecheck.calc import Mask, Term, Values, given, pick, provision, step
from shapecheck.calc.runs import Runs
from shapecheck.calc.steps import Named
from shapecheck.codes.aisc360.batch import Batch, ByRow, Check, Method, Note, Outcome
from shapecheck.codes.aisc360.editions import CODES
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.properties import Section
from shapecheck.units import RATIO, STRESS, Kind, format_quantity

E = given("E", 29_000, STRESS, "Modulus of elasticity", role="constant")
G = given("G", 11_200, STRESS, "Shear modulus", role="constant")

NOISE = 1e-6  # kips or kip-inches; an analysis program's rounding error, which is read as no force
NONE: Mask = np.array(False)
BLANK: Values = np.array(np.nan)

Text: TypeAlias = str | ByRow
T = TypeVar("T")


class Factors(NamedTuple):
    """A limit state's resistance and safety factors, and the section that gives them."""

    section: str
    subscript: str
    phi: float
    Omega: float
    limit_state: str


def factor_of(factors: Factors, method: Method) -> Term:
    if method == "LRFD":
        symbol = "phi"
        value = factors.phi
        meaning = "Resistance factor"
    else:
        symbol = "Omega"
        value = factors.Omega
        meaning = "Safety factor"
    return given(f"{symbol}_{factors.subscript}", value, RATIO, f"{meaning}, {factors.limit_state}", role="constant")


def available_strength(symbol: str, Rn: Term, factors: Factors, factor: Term, method: Method) -> Term:
    with provision(factors.section, f"Available strength, {factors.limit_state}"):
        if method == "LRFD":
            return step(symbol, factor * Rn, note="design strength")
        return step(symbol, Rn / factor, note="allowable strength")


def ratio_step(ratio: Term, available: Term) -> Term:
    """Under the same heading as the available strength."""
    assert isinstance(available.node, Named)
    assert available.node.heading is not None
    with provision(available.node.heading.section, available.node.heading.title):
        return step("ratio", ratio, note="required over available")


class Nominal(NamedTuple):
    """A nominal strength, NaN in rows that the Specification does not cover."""

    value: Term
    shown: tuple[Term, ...] = ()  # classification, and other steps that a reader expects


@dataclass(frozen=True)
class Usage:
    """What one force takes of its strength, for the interaction equations."""

    rows: Mask  # those that have the force
    required: Term
    available: Term

    @cached_property
    def ratio(self) -> Term:
        return self.required / self.available


class Member:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.family = batch.family
        self.unloaded = np.asarray(batch.unloaded)
        self.code = CODES[batch.basis.code]
        self.is_lrfd = batch.basis.method == "LRFD"
        runs, self._fields = _in_runs(batch)
        self.s = Section(batch.table, batch.shape, runs)
        # For a field that no row gives. numpy combines two masks many times faster than a mask and NONE.
        no_row = np.zeros(len(batch.shape), dtype=np.bool_)
        self._no_row: Mask = runs.shortened(no_row) if runs else no_row
        self.memo: dict[object, Any] = {}
        self._checks: list[Check] = []
        self._notes: dict[tuple[str, Text], Note] = {}
        self._settled: Mask = self.unloaded  # rows that need no further reason for a missing check
        self.Fy = self.input("Fy")
        self.Fu = self.input("Fu")

    def value(self, name: str) -> Values:
        return self._fields.get(name, BLANK)

    def gives(self, name: str) -> Mask:
        return ~np.isnan(self._fields[name]) if name in self._fields else self._no_row

    def chooses(self, name: str, choice: str = "true") -> Mask:
        if name not in self._fields:
            return self._no_row
        chosen: Mask = self._fields[name] == FIELDS[name].choices.index(choice)
        return chosen

    def input(self, name: str, default: float | None = None) -> Term:
        """A member field as a term. The caller notes the default, in the rows where it counts."""
        if (name, default) not in self.memo:
            field = FIELDS[name]
            values = self.value(name)
            if default is not None and (blank := np.isnan(values)).any():
                values = np.where(blank, default, values)
            self.memo[name, default] = given(field.symbol, values, field.kind, field.label)
        found: Term = self.memo[name, default]
        return found

    def force(self, name: str) -> Term:
        return self.input(name, 0)

    def positive(self, force: str) -> Mask:
        return self.value(force) > NOISE if force in self._fields else self._no_row

    def negative(self, force: str) -> Mask:
        return self.value(force) < -NOISE if force in self._fields else self._no_row

    def has(self, force: str) -> Mask:
        return np.abs(self.value(force)) > NOISE if force in self._fields else self._no_row

    @cached_property
    def alpha(self) -> Term:
        meaning = f"Force level adjustment, {self.batch.basis.method}"
        return given("alpha", 1.0 if self.is_lrfd else 1.6, RATIO, meaning, role="constant")

    def quantity(self, term: Term, row: int, kind: Kind) -> str:
        """One row's value with its unit, for a note."""
        return format_quantity(term.in_row(row), kind, self.batch.basis.units)

    def limit(self, term: Term, row: int, kind: Kind) -> str:
        """As `quantity`, but rounded down, so that the printed value is itself within the limit."""
        size = kind.size(self.batch.basis.units)
        value = term.in_row(row)
        last_digit = size * 10 ** (math.floor(math.log10(value / size)) - 2)
        return format_quantity(value // last_digit * last_digit, kind, self.batch.basis.units)

    def assume(self, rows: Mask, text: Text) -> None:
        self._note("assumption", rows, text)

    def warn(self, rows: Mask, text: Text, field: str | None = None) -> None:
        self._note("warning", rows, text, field)

    def leave_unchecked(self, rows: Mask, text: Text) -> None:
        self._note("unchecked", rows, text)

    def fail(self, rows: Mask, text: Text) -> None:
        """A member without forces cannot fail, so it is warned."""
        if rows.any():
            self._note("failure", rows & ~self.unloaded, text)
            self._note("warning", rows & self.unloaded, text)

    def refuse(self, rows: Mask, field: str, cause: Text, mend: str) -> None:
        self._note("error", rows, cause, field, mend)

    def _note(
        self,
        kind: Literal["assumption", "warning", "unchecked", "failure", "error"],
        rows: Mask,
        text: Text,
        field: str | None = None,
        mend: str = "",
    ) -> None:
        if not rows.any():
            return
        if earlier := self._notes.get((kind, text)):
            rows = rows | earlier.applies
        self._notes[kind, text] = Note(kind, np.asarray(rows), text, field, mend)
        if kind in ("unchecked", "failure", "error"):
            self._settled = self._settled | rows

    def factor(self, factors: Factors) -> Term:
        return factor_of(factors, self.batch.basis.method)

    def available(self, symbol: str, Rn: Term, factors: Factors, factor: Term | None = None) -> Term:
        """Section B3. `factor` stands in for `factors` where it differs from row to row."""
        factor = self.factor(factors) if factor is None else factor
        return available_strength(symbol, Rn, factors, factor, self.batch.basis.method)

    def check(
        self, name: str, title: str, rows: Mask, required: Term, available: Term, shown: Iterable[Term] = ()
    ) -> Usage:
        usage = Usage(rows & ~self.unloaded, required, available)
        ratio = ratio_step(usage.ratio, available)
        computed = np.isfinite(ratio.value) & (available.value > 0) & (available.value < np.inf)
        applies = self._checked(title, rows, ratio, computed)
        self._add(Check(name, title, applies, ratio, required, available, tuple(shown)))
        return usage

    def interaction(self, name: str, title: str, rows: Mask, ratio: Term) -> None:
        self._add(Check(name, title, self._checked(title, rows, ratio, np.isfinite(ratio.value)), ratio))

    def _add(self, check: Check) -> None:
        if check.applies.any():
            self._checks.append(check)

    def _checked(self, title: str, rows: Mask, ratio: Term, computed: Mask) -> Mask:
        """The rows with a sound result. No other row is left without a reason."""
        if gaps := self.s.lacking(ratio):
            lacks = any_of(gaps.values())

            def reason(row: int) -> str:
                names = [name for name, blank in gaps.items() if blank.item(row if blank.size > 1 else 0)]
                return f"{title} is not checked: the table of {self.s.name(row)} has no {', '.join(names)}."

            text = ByRow(f"properties for {title}", reason)
            self.leave_unchecked(rows & lacks & ~self.unloaded, text)
            self.warn(rows & lacks & self.unloaded, text)
            computed = computed & ~lacks
        if computed.all():
            return np.asarray(rows)
        self.leave_unchecked(
            rows & ~computed & ~self._settled, f"{title} is not checked: its equations give no result."
        )
        return np.asarray(rows & computed)

    def outcome(self) -> Outcome:
        outcome = Outcome(self._checks, list(self._notes.values()))
        # Terms and notes refer back to the member. Without the cycle their arrays are freed at once, and reused.
        self.memo = {}
        self._checks = []
        self._notes = {}
        return outcome


def _in_runs(batch: Batch) -> tuple[Runs | None, Mapping[str, Values]]:
    """The runs of rows that describe a member alike, and the fields with that description held once for each run."""
    described = {name: values for name, values in batch.fields.items() if name in FIELDS and not FIELDS[name].per_row}
    if runs := Runs.shared_by([batch.shape, *described.values()]):
        return runs, {**batch.fields, **{name: runs.shortened(values) for name, values in described.items()}}
    return None, batch.fields


def once(compute: Callable[[Member], T]) -> Callable[[Member], T]:
    """For steps that several checks share, so that they are computed and printed one time."""

    @wraps(compute)
    def remembered(m: Member) -> T:
        if compute not in m.memo:
            m.memo[compute] = compute(m)
        result: T = m.memo[compute]
        return result

    return remembered


def any_of(masks: Iterable[Mask]) -> Mask:
    union = NONE
    for mask in masks:
        union = union | mask
    return union


def magnitude(force: Term) -> Term:
    """Bars are printed only around a negative force."""
    negative = force.value < 0
    return pick(negative, abs(force), force) if negative.any() else force


def only_in(rows: Mask, *terms: Term) -> tuple[Term, ...]:
    """The terms, to be shown in some rows and not in others."""
    return tuple(pick(rows, term, 0) for term in terms)


def total(parts: Iterable[tuple[Mask, Term]]) -> Term:
    """The sum, in each row, of the parts that it has, so that no zero is printed. A row needs at least one."""
    (have, result), *others = parts
    for rows, term in others:
        result = pick(have & rows, result + term, pick(rows, term, result))
        have = have | rows
    return result
