"""The formula of one row, in the units of the sheet: as Python text, and evaluated as printed."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from shapecheck.units import Kind

FEWEST_DIGITS = 4
MOST_DIGITS = 12
LITERAL_DIGITS = 10
_MOST_DIGITS_COMPARED = 7
_REPRODUCED = 5e-4  # of a result: how near to it the printed numbers must come

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθκλμνξπρστφχψω", strict=True))
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    value: float


@dataclass(frozen=True, slots=True)
class Operation:
    operator: str  # + - * / ** neg, or a function's name
    operands: tuple[Expression, ...]


Expression: TypeAlias = Number | Symbol | Operation


@dataclass(frozen=True)
class Comparison:
    """A true statement that chose a branch."""

    left: Expression
    relation: str  # < <= > >=
    right: Expression
    kind: Kind

    @property
    def digits(self) -> int:
        """Enough to tell the two sides apart."""
        left = evaluate(self.left)
        right = evaluate(self.right)
        for digits in range(FEWEST_DIGITS, _MOST_DIGITS_COMPARED + 1):
            if rounded(left, digits) != rounded(right, digits):
                return digits
        return FEWEST_DIGITS

    def __str__(self) -> str:
        def side(expression: Expression) -> str:
            number = python_number(evaluate(expression), self.digits)
            return number if isinstance(expression, Number) else f"{as_python(expression)} = {number}"

        return f"{side(self.left)} {self.relation} {side(self.right)}"


# How tightly an expression binds, from the weakest. One that binds less than its place needs gets parentheses.
SUM, PRODUCT, SIGN, POWER, ATOM = range(5)
PRECEDENCE = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "neg": SIGN, "**": POWER}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
}


def rounded(value: float, digits: int) -> float:
    """The value as it is printed: whole digits are kept up to a million."""
    if 10**digits <= abs(value) < 1e6:
        return float(round(value))
    return float(f"{value:.{digits}g}")


def python_number(value: float, digits: int) -> str:
    shown = rounded(value, digits) + 0.0  # adding zero turns -0 into 0
    return f"{shown:.{digits}g}" if abs(shown) >= 1e6 else f"{shown:.15g}"


def evaluate(expression: Expression, digits: int | None = None) -> float:
    """The value, with each symbol rounded to `digits` if that is given. NaN where the arithmetic fails."""
    if isinstance(expression, Number):
        return expression.value
    if isinstance(expression, Symbol):
        return expression.value if digits is None else rounded(expression.value, digits)
    function = _FUNCTIONS.get(expression.operator) or getattr(math, expression.operator)
    operands = [evaluate(operand, digits) for operand in expression.operands]
    if any(map(math.isnan, operands)):  # min and max might pass over it
        return math.nan
    try:
        return function(*operands)
    except (ArithmeticError, ValueError):
        return math.nan


def digits_to_reproduce(expression: Expression, value: float) -> int:
    """The fewest digits with which a reader's calculator gets the result; a difference of near equals needs more."""
    if isinstance(expression, Operation):
        for digits in range(FEWEST_DIGITS, MOST_DIGITS):
            if abs(evaluate(expression, digits) - value) <= _REPRODUCED * abs(value):
                return digits
        return MOST_DIGITS
    return FEWEST_DIGITS


@lru_cache(maxsize=4096)
def plain_symbol(symbol: str) -> str:
    """`L_p` as `Lp`, `M_n,LTB` as `Mn_LTB`, `phi_b M_n` as `phi_b*Mn`."""
    joined = re.sub(r"(?<![A-Za-z])([A-Za-z])_", r"\1", symbol.replace("'", ""))
    return joined.replace(",", "_").replace(" ", "*")


def is_compound(symbol: str) -> bool:
    return "/" in symbol or " " in symbol


def as_python(expression: Expression, digits: int | None = None) -> str:
    """In symbols, or with `digits` in numbers."""
    text, _ = _python(expression, digits)
    return text


def _python(expression: Expression, digits: int | None) -> tuple[str, int]:
    """The text and how tightly it binds."""
    if not isinstance(expression, Operation):
        return _python_value(expression, digits)

    def operand(index: int, weakest: int) -> str:
        text, precedence = _python(expression.operands[index], digits)
        return text if precedence >= weakest else f"({text})"

    name = expression.operator
    precedence = PRECEDENCE.get(name, ATOM)
    if precedence == ATOM:
        arguments = ", ".join(as_python(argument, digits) for argument in expression.operands)
        return f"{name}({arguments})", ATOM
    if name == "neg":
        return f"-{operand(0, POWER)}", SUM
    if name == "**":
        return f"{operand(0, ATOM)}**{operand(1, ATOM)}", POWER
    sign = f" {name} " if precedence == SUM else name
    return f"{operand(0, precedence)}{sign}{operand(1, precedence + 1)}", precedence


def _python_value(value: Number | Symbol, digits: int | None) -> tuple[str, int]:
    if isinstance(value, Symbol) and digits is None:
        return plain_symbol(value.name), SUM if is_compound(value.name) else ATOM
    if isinstance(value, Number) and value.value == math.pi:
        return "pi", ATOM
    shown = digits if digits and isinstance(value, Symbol) else LITERAL_DIGITS
    return python_number(value.value, shown), SUM if value.value < 0 else ATOM
