"""Arithmetic on arrays that remembers its formula and checks its dimensions."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc.runs import as_array
from shapecheck.units import Dim

Values: TypeAlias = NDArray[np.float64]  # one for each row, or a single one for all rows
Mask: TypeAlias = NDArray[np.bool_]
Operand: TypeAlias = "Term | float"

PLAIN = Dim()


class DimensionError(TypeError):
    """A formula adds or compares unlike quantities: a fault in the formula, never in the input."""


class Node:
    """A part of a formula. Only named nodes keep values, so intermediate arrays are freed at once."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Literal(Node):
    number: float


@dataclass(slots=True, eq=False)
class Applied(Node):
    function: str
    arguments: tuple[Node, ...]


@dataclass(slots=True, eq=False)
class Extreme(Node):
    """min or max. It keeps its terms, to tell which one governs."""

    function: str
    terms: tuple[Term, ...]


class Term:
    """Values in kips and inches, their dimension, and the formula that gave them."""

    __slots__ = ("dim", "node", "value")
    __array_ufunc__ = None  # so that `array * term` is refused, not computed without its formula

    def __init__(self, value: Values, dim: Dim, node: Node) -> None:
        self.value = value
        self.dim = dim
        self.node = node

    def in_row(self, row: int) -> float:
        """A term may hold one value for all rows."""
        return float(self.value.item(row if self.value.size > 1 else 0))

    def __add__(self, other: Operand) -> Term:
        return _sum("+", operator.add, self, as_term(other))

    def __radd__(self, other: float) -> Term:
        return as_term(other) + self

    def __sub__(self, other: Operand) -> Term:
        return _sum("-", operator.sub, self, as_term(other))

    def __rsub__(self, other: float) -> Term:
        return as_term(other) - self

    def __mul__(self, other: Operand) -> Term:
        right = as_term(other)
        dim = Dim(self.dim.force + right.dim.force, self.dim.length + right.dim.length)
        return Term(self.value * right.value, dim, Applied("*", (self.node, right.node)))

    def __rmul__(self, other: float) -> Term:
        return as_term(other) * self

    def __truediv__(self, other: Operand) -> Term:
        right = as_term(other)
        dim = Dim(self.dim.force - right.dim.force, self.dim.length - right.dim.length)
        return Term(self.value / right.value, dim, Applied("/", (self.node, right.node)))

    def __rtruediv__(self, other: float) -> Term:
        return as_term(other) / self

    def __pow__(self, other: Operand) -> Term:
        exponent = as_term(other)
        if isinstance(exponent.node, Literal):
            power = exponent.node.number
            value = self.value**power
            dim = Dim(self.dim.force * power, self.dim.length * power)
        else:
            value = self.value**exponent.value
            dim = common_dim(self, exponent, _ONE)
        return Term(value, dim, Applied("**", (self.node, exponent.node)))

    def __rpow__(self, other: float) -> Term:
        return as_term(other) ** self

    def __neg__(self) -> Term:
        return Term(-self.value, self.dim, Applied("neg", (self.node,)))

    def __abs__(self) -> Term:
        return Term(np.abs(self.value), self.dim, Applied("abs", (self.node,)))

    def __le__(self, other: Operand) -> Condition:
        return _compare("<=", operator.le, self, as_term(other))

    def __lt__(self, other: Operand) -> Condition:
        return _compare("<", operator.lt, self, as_term(other))

    def __ge__(self, other: Operand) -> Condition:
        return _compare(">=", operator.ge, self, as_term(other))

    def __gt__(self, other: Operand) -> Condition:
        return _compare(">", operator.gt, self, as_term(other))

    def __bool__(self) -> bool:
        raise TypeError("A term holds many rows; branch with cases() or pick().")


@dataclass(slots=True, eq=False)
class Condition:
    """A test on each row: a comparison of two terms, or `&` or `|` of two conditions."""

    value: Mask
    relation: str
    terms: tuple[Term, ...] = ()
    parts: tuple[Condition, ...] = ()

    def __and__(self, other: Condition | Mask | bool) -> Condition:
        right = as_condition(other)
        return Condition(self.value & right.value, "&", parts=(self, right))

    def __or__(self, other: Condition | Mask | bool) -> Condition:
        right = as_condition(other)
        return Condition(self.value | right.value, "|", parts=(self, right))

    def __bool__(self) -> bool:
        raise TypeError("A condition holds many rows; combine with & and |, and branch with cases() or pick().")


def as_term(operand: Operand) -> Term:
    if isinstance(operand, Term):
        return operand
    number = float(operand)
    value: Any = np.float64(number)
    return Term(value, PLAIN, Literal(number))


def as_condition(test: Condition | Mask | bool) -> Condition:
    """A plain mask chooses without being printed."""
    return test if isinstance(test, Condition) else Condition(as_array(test, np.bool_), "")


def common_dim(*terms: Term) -> Dim:
    """The dimension that the terms share. A literal zero or infinity fits any."""
    dims = {term.dim for term in terms if not (isinstance(term.node, Literal) and term.node.number in (0, math.inf))}
    if len(dims) > 1:
        raise DimensionError(f"Unlike quantities: {', '.join(sorted(dim.label('us') or 'plain' for dim in dims))}")
    return dims.pop() if dims else PLAIN


def _sum(sign: str, combine: Callable[[Values, Values], Values], left: Term, right: Term) -> Term:
    return Term(combine(left.value, right.value), common_dim(left, right), Applied(sign, (left.node, right.node)))


def _compare(relation: str, test: Callable[[Values, Values], Mask], left: Term, right: Term) -> Condition:
    common_dim(left, right)
    return Condition(test(left.value, right.value), relation, (left, right))


def sqrt(operand: Operand) -> Term:
    term = as_term(operand)
    return Term(np.sqrt(term.value), Dim(term.dim.force / 2, term.dim.length / 2), Applied("sqrt", (term.node,)))


def least(*operands: Operand) -> Term:
    return _extreme("min", np.minimum, operands)


def greatest(*operands: Operand) -> Term:
    return _extreme("max", np.maximum, operands)


def _extreme(name: str, combine: np.ufunc, operands: tuple[Operand, ...]) -> Term:
    terms = tuple(map(as_term, operands))
    return Term(reduce(combine, (term.value for term in terms)), common_dim(*terms), Extreme(name, terms))


def _of_plain_number(name: str) -> Callable[[Operand], Term]:
    function = getattr(np, name)

    def apply(operand: Operand) -> Term:
        term = as_term(operand)
        return Term(function(term.value), common_dim(term, _ONE), Applied(name, (term.node,)))

    return apply


_ONE = as_term(1)
pi = as_term(math.pi)
sin, cos, tan, asin, acos, atan = map(_of_plain_number, ("sin", "cos", "tan", "asin", "acos", "atan"))
sinh, cosh, tanh, exp, log = map(_of_plain_number, ("sinh", "cosh", "tanh", "exp", "log"))
