"""The working of one row: the steps that its results depend on, and no others."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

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
from shapecheck.calc.steps import Branch, Choice, Heading, Leaf, Named, Role
from shapecheck.calc.terms import Applied, Condition, Extreme, Literal, Node, Term, common_dim
from shapecheck.units import Kind, System
from shapecheck.units.kinds import usual_kind

_OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}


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
    heading: Heading | None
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
            "formula": self.expression and as_python(self.expression),
            "substituted": self.expression and as_python(self.expression, self.digits),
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


def explain(terms: Iterable[Term], row: int = 0, system: System = "us") -> Working:
    """The steps behind the terms in one row, in the order in which they were computed."""
    reader = _Reader(row, system)
    for term in terms:
        reader.expression(term.node, [], [])
    steps = tuple(reader.steps[node] for node in sorted(reader.steps, key=lambda node: node.order))
    return Working(steps, tuple(dict.fromkeys(reader.givens.values())))


class _Reader:
    def __init__(self, row: int, system: System) -> None:
        self.row = row
        self.system = system
        self.steps: dict[Named, Step] = {}
        self.givens: dict[Leaf, Given] = {}

    def at(self, values: NDArray[Any]) -> Any:
        return values.item(self.row if values.size > 1 else 0)

    def expression(self, node: Node, taken: list[Branch], reasons: list[Comparison]) -> Expression:
        """Adds to `taken` and `reasons` the branches met on the way, and why each was taken."""
        if isinstance(node, Applied):
            return Operation(node.function, tuple([self.expression(each, taken, reasons) for each in node.arguments]))
        if isinstance(node, Literal):
            return Number(node.number)
        if isinstance(node, Leaf | Named):
            value = self.at(node.value)
            if isinstance(node, Named):
                self.record(node, value)
            elif node not in self.givens:
                self.givens[node] = Given(node.symbol, value, node.kind, node.note, node.role)
            return Symbol(node.symbol, value * node.kind.dim.scale(self.system))
        if isinstance(node, Extreme):
            operands = [self.expression(term.node, taken, reasons) for term in node.terms]
            applying = [o for o, term in zip(operands, node.terms, strict=True) if self.at(term.value) != math.inf]
            return Operation(node.function, tuple(applying)) if len(applying) > 1 else (applying or operands)[0]
        assert isinstance(node, Choice)
        for branch, term in zip(node.branches, node.terms, strict=True):
            self.give_reasons(branch.condition, reasons)
            if term is not None and self.at(branch.condition.value):
                taken.append(branch)
                return self.expression(term.node, taken, reasons)
        return Number(math.nan)

    def record(self, node: Named, value: float) -> None:
        if node in self.steps:
            return
        taken: list[Branch] = []
        reasons: list[Comparison] = []
        expression = self.expression(node.formula, taken, reasons)
        applies = math.isfinite(value)
        self.steps[node] = Step(
            symbol=node.symbol,
            expression=expression if applies else None,
            value=value * node.kind.dim.scale(self.system) if applies else None,
            kind=node.kind,
            system=self.system,
            equation=node.equation or next((branch.equation for branch in taken if branch.equation), ""),
            note=": ".join(note for note in (node.note, *(branch.note for branch in taken)) if note),
            heading=node.heading,
            conditions=tuple(reasons),
        )

    def give_reasons(self, condition: Condition, reasons: list[Comparison]) -> None:
        """The comparisons that make the condition true, or false, in this row."""
        holds = self.at(condition.value)
        if condition.parts:
            deciding = [part for part in condition.parts if self.at(part.value) == holds]
            for part in deciding if holds == (condition.relation == "&") else deciding[:1]:
                self.give_reasons(part, reasons)
        elif condition.terms and all(math.isfinite(self.at(term.value)) for term in condition.terms):
            left, right = (self.expression(term.node, [], reasons) for term in condition.terms)
            relation = condition.relation if holds else _OPPOSITE[condition.relation]
            reason = Comparison(left, relation, right, usual_kind(common_dim(*condition.terms)))
            # On a ladder of limits the last one passed says it all.
            if reasons and (reasons[-1].left, reasons[-1].relation) == (left, relation) and not holds:
                reasons.pop()
            if reason not in reasons:
                reasons.append(reason)
