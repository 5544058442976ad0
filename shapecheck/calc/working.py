"""The working of one row: the steps that its results depend on, and no others."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from numpy.typing import NDArray

from shapecheck.calc.expression import (
    Comparison,
    Expression,
    Number,
    Operation,
    Symbol,
    as_python,
    digits_to_reproduce,
    plain_symbol,
)
from shapecheck.calc.steps import Branch, Choice, Leaf, Named, ProvisionHeading, Role
from shapecheck.calc.terms import Applied, Condition, Extreme, Literal, Node, Term, common_dim
from shapecheck.units import Kind, System
from shapecheck.units.kinds import usual_kind

_OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}
_SAME = 1e-5  # relative; far closer than the printed figures


class MismatchError(AssertionError):
    """A formula that would be printed does not give the value that was used. That is our fault, never the input's."""


@dataclass(frozen=True)
class Given:
    symbol: str
    value: float  # in kips and inches
    kind: Kind
    note: str
    role: Role


@dataclass(frozen=True)
class Step:
    """One printed line. `value` and the numbers in `expression` are in the system's consistent units.

    Where a limit state does not apply both are None, and the line is its `conditions` and `note`.
    """

    symbol: str
    expression: Expression | None
    value: float | None
    kind: Kind
    system: System
    equation: str
    note: str
    heading: ProvisionHeading | None
    conditions: tuple[Comparison, ...]

    @property
    def unit(self) -> str:
        return self.kind.dim.label(self.system)

    @cached_property
    def digits(self) -> int:
        """The significant figures of the substituted numbers."""
        return digits_to_reproduce(self.expression or Number(0), self.value or 0)

    def to_dict(self) -> dict[str, Any]:
        return {
            "symbol": plain_symbol(self.symbol),
            "formula": None if self.expression is None else as_python(self.expression),
            "substituted": None if self.expression is None else as_python(self.expression, self.digits),
            "value": self.value,
            "unit": self.unit,
            "equation": self.equation or None,
            "section": self.heading.section if self.heading else None,
            "note": self.note or None,
            "conditions": [str(condition) for condition in self.conditions],
        }


@dataclass(frozen=True)
class Working:
    steps: tuple[Step, ...] = ()
    givens: tuple[Given, ...] = ()


class Derivation(NamedTuple):
    """How a value was found that the formulas take as given, such as a moment or Cb.

    `term` is of one row, and has the given's symbol. Its steps open the provision that first needs it; or, if it is
    a demand, the whole working.
    """

    symbol: str
    term: Term
    is_demand: bool = False


def explain(
    terms: Iterable[Term], row: int = 0, system: System = "us", derivations: Iterable[Derivation] = ()
) -> Working:
    """The steps behind the terms in one row, in the order in which they were computed."""
    reader = _Reader(row, system)
    for term in terms:
        reader.expression(term.node, [], [])
    nodes = sorted(reader.steps, key=lambda node: node.order)
    steps = [reader.steps[node] for node in nodes]
    givens = list(dict.fromkeys(reader.givens.values()))

    for derivation in derivations:
        if not (replaced := [given for given in givens if given.symbol == derivation.symbol]):
            continue  # these formulas do not use it
        _require_the_same(derivation, replaced[0])
        derived = explain([derivation.term], 0, system)
        givens = [given for given in givens if given not in replaced]
        if derivation.is_demand:
            steps = [*derived.steps, *steps]
            givens = [*derived.givens, *givens]
        else:
            first_use = next(node for node in nodes if node in reader.users[derivation.symbol])
            start = _start_of_provision(steps, reader.steps[first_use])
            steps[start:start] = derived.steps
            givens += derived.givens
    return Working(tuple(steps), tuple(dict.fromkeys(givens)))


def _start_of_provision(steps: list[Step], step: Step) -> int:
    start = steps.index(step)
    while start and steps[start - 1].heading == step.heading:
        start -= 1
    return start


def _require_the_same(derivation: Derivation, used: Given) -> None:
    derived = derivation.term.value.item()
    if not math.isclose(derived, used.value, rel_tol=_SAME, abs_tol=1e-9):
        raise MismatchError(f"{used.symbol} is derived as {derived}, but {used.value} was used")


class _Reader:
    """Walks the formulas of one row, and records each step and given on the way."""

    def __init__(self, row: int, system: System) -> None:
        self.row = row
        self.system = system
        self.steps: dict[Named, Step] = {}
        self.givens: dict[Leaf, Given] = {}
        self.users: dict[str, list[Named]] = defaultdict(list)  # by a given's symbol, the steps that it stands in
        self._open_steps: list[Named] = []

    def at(self, values: NDArray[Any]) -> Any:
        return values.item(self.row if values.size > 1 else 0)

    def expression(self, node: Node, taken: list[Branch], reasons: list[Comparison]) -> Expression:
        """Adds to `taken` and `reasons` the branches met on the way, and why each was taken."""
        if isinstance(node, Applied):
            arguments = [self.expression(argument, taken, reasons) for argument in node.arguments]
            return Operation(node.function, tuple(arguments))
        if isinstance(node, Literal):
            return Number(node.number)
        if isinstance(node, Leaf | Named):
            return self._symbol(node)
        if isinstance(node, Extreme):
            return self._extreme(node, taken, reasons)
        assert isinstance(node, Choice)
        for branch, term in zip(node.branches, node.terms, strict=True):
            self._give_reasons(branch.condition, reasons)
            if term is not None and self.at(branch.condition.value):
                taken.append(branch)
                return self.expression(term.node, taken, reasons)
        return Number(math.nan)

    def _symbol(self, node: Leaf | Named) -> Symbol:
        value = self.at(node.value)
        if isinstance(node, Named):
            if node not in self.steps:
                self._record(node, value)
        else:
            self.users[node.symbol] += self._open_steps[-1:]
            if node not in self.givens:
                self.givens[node] = Given(node.symbol, value, node.kind, node.note, node.role)
        return Symbol(node.symbol, value * node.kind.dim.scale(self.system))

    def _extreme(self, node: Extreme, taken: list[Branch], reasons: list[Comparison]) -> Expression:
        """A limit state that does not apply is left out of a `least`."""
        operands = [self.expression(term.node, taken, reasons) for term in node.terms]
        applying = [
            operand for operand, term in zip(operands, node.terms, strict=True) if self.at(term.value) != math.inf
        ]
        if len(applying) > 1:
            return Operation(node.function, tuple(applying))
        return (applying or operands)[0]

    def _record(self, node: Named, value: float) -> None:
        taken: list[Branch] = []
        reasons: list[Comparison] = []
        self._open_steps.append(node)
        expression = self.expression(node.formula, taken, reasons)
        self._open_steps.pop()

        applies = math.isfinite(value)
        notes = (node.note, *(branch.note for branch in taken))
        self.steps[node] = Step(
            symbol=node.symbol,
            expression=expression if applies else None,
            value=value * node.kind.dim.scale(self.system) if applies else None,
            kind=node.kind,
            system=self.system,
            equation=node.equation or next((branch.equation for branch in taken if branch.equation), ""),
            note=": ".join(filter(None, notes)),
            heading=node.heading,
            conditions=tuple(reasons),
        )

    def _give_reasons(self, condition: Condition, reasons: list[Comparison]) -> None:
        """The comparisons that make the condition true, or false, in this row."""
        holds = self.at(condition.value)
        if condition.parts:
            deciding = [part for part in condition.parts if self.at(part.value) == holds]
            takes_all = holds == (condition.relation == "&")  # otherwise one part settles it
            for part in deciding if takes_all else deciding[:1]:
                self._give_reasons(part, reasons)
        elif condition.terms and all(math.isfinite(self.at(term.value)) for term in condition.terms):
            self._add_comparison(condition, holds, reasons)

    def _add_comparison(self, condition: Condition, holds: bool, reasons: list[Comparison]) -> None:
        left, right = [self.expression(term.node, [], reasons) for term in condition.terms]
        relation = condition.relation if holds else _OPPOSITE[condition.relation]
        reason = Comparison(left, relation, right, usual_kind(common_dim(*condition.terms)))
        # On a ladder of limits the last one passed says it all.
        if reasons and not holds and (reasons[-1].left, reasons[-1].relation) == (left, relation):
            reasons.pop()
        if reason not in reasons:
            reasons.append(reason)
