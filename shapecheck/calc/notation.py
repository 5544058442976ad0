"""A formula as mathematics is written: what goes over, under and inside what. The PDF and the web page draw these."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from shapecheck.calc.expression import (
    ATOM,
    FEWEST_DIGITS,
    GREEK,
    LITERAL_DIGITS,
    POWER,
    PRODUCT,
    SUM,
    Comparison,
    Expression,
    Number,
    Operation,
    Symbol,
    as_python,
    evaluate,
    is_compound,
    plain_symbol,
)
from shapecheck.calc.working import Step
from shapecheck.units import RATIO, Kind, System, format_number, format_ratio


@dataclass(frozen=True, slots=True)
class Text:
    """A line may break before an `operator` or a `relation`; a `gap` is the thin space of a product."""

    text: str
    style: Literal["variable", "number", "upright", "unit", "operator", "relation", "gap"]


@dataclass(frozen=True, slots=True)
class InLine:
    items: tuple[Notation, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    above: Notation
    below: Notation


@dataclass(frozen=True, slots=True)
class Root:
    inside: Notation


@dataclass(frozen=True, slots=True)
class Script:
    base: Notation
    sub: Notation | None = None
    sup: Notation | None = None


@dataclass(frozen=True, slots=True)
class Fenced:
    inside: Notation
    fences: str = "()"


Notation: TypeAlias = Text | InLine | Fraction | Root | Script | Fenced

GAP = Text(" ", "gap")
EQUALS = Text("=", "relation")
_SIGNS = {"+": "+", "-": "−", "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
_FROM_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
_TO_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_PART_OF_A_SYMBOL = re.compile(r"[ /]|[0-9]+|[^ /]+")  # `b_f/2t_f` is `b_f`, `/`, `2` and `t_f`


def row(*items: Notation) -> Notation:
    """Side by side, with no row inside another."""
    flat: list[Notation] = []
    for item in items:
        flat += item.items if isinstance(item, InLine) else [item]
    return flat[0] if len(flat) == 1 else InLine(tuple(flat))


def step_notation(step: Step) -> list[Notation]:
    """The sides of symbol = formula = numbers = result = result in customary units, less any that add nothing."""
    if step.expression is None or step.value is None:
        return []
    sides = [symbol_notation(step.symbol)]
    # A symbol such as Lc/r is its own formula.
    is_its_own_formula = is_compound(step.symbol) and as_python(step.expression) == plain_symbol(step.symbol)
    if not isinstance(step.expression, Number) and not is_its_own_formula:
        sides.append(expression_notation(step.expression))
    if isinstance(step.expression, Operation):
        sides.append(expression_notation(step.expression, step.digits))
    sides.append(_with_unit(_result(step), step.kind.label(step.system) if step.kind.is_counted else step.unit))
    if step.kind.label(step.system) != step.unit and step.value != 0 and not step.kind.is_counted:
        customary = step.value / step.kind.dim.scale(step.system) / step.kind.size(step.system)
        sides.append(_with_unit(number_notation(customary, trim=False), step.kind.label(step.system)))
    return list(dict.fromkeys(sides))


def _result(step: Step) -> Notation:
    value = step.value or 0
    if step.kind == RATIO and 1 < value < 1.001:
        return Text(format_ratio(value), "number")
    return number_notation(value, trim=not isinstance(step.expression, Operation))


def conditions_notation(step: Step) -> list[Notation]:
    """Why the step took its branch. A value between two limits is one chain, as in Lp < Lb ≤ Lr."""
    chains: list[Notation] = []
    for earlier, comparison in zip((None, *step.conditions), step.conditions, strict=False):
        chain = comparison_notation(comparison, step.system)
        if earlier and _bracket_one_value(earlier, comparison):
            lower = _side(earlier.right, earlier, step.system)
            chains[-1] = row(lower, Text(_SIGNS[earlier.relation.replace(">", "<")], "relation"), chain)
        else:
            chains.append(chain)
    return chains


def _bracket_one_value(first: Comparison, second: Comparison) -> bool:
    """As Lb > Lp and then Lb ≤ Lr do."""
    return first.left == second.left and first.relation.startswith(">") and second.relation.startswith("<")


def comparison_notation(comparison: Comparison, system: System) -> Notation:
    """Such as Lb = 140.4 in > Lp = 69.94 in."""
    left = _side(comparison.left, comparison, system)
    right = _side(comparison.right, comparison, system)
    return row(left, Text(_SIGNS[comparison.relation], "relation"), right)


def _side(expression: Expression, comparison: Comparison, system: System) -> Notation:
    value = _quantity(evaluate(expression), comparison.digits, comparison.kind, system)
    return value if isinstance(expression, Number) else row(expression_notation(expression), EQUALS, value)


def _quantity(value: float, digits: int, kind: Kind, system: System) -> Notation:
    return _with_unit(number_notation(value, digits), kind.dim.label(system) if value else "")


def _with_unit(number: Notation, unit: str) -> Notation:
    return row(number, GAP, Text(unit, "unit")) if unit else number


@lru_cache(maxsize=4096)
def symbol_notation(symbol: str) -> Notation:
    return row(*map(_part_of_symbol, _PART_OF_A_SYMBOL.findall(symbol)))


def _part_of_symbol(part: str) -> Notation:
    if part == " ":
        return GAP
    if part == "/":
        return Text("/", "upright")
    if part.isdigit():
        return Text(part, "number")
    base, _, subscript = part.partition("_")
    letters = GREEK.get(base, base)
    name = Text(letters, "variable" if len(letters) <= 2 else "upright")
    return Script(name, Text(GREEK.get(subscript, subscript), "upright")) if subscript else name


def number_notation(value: float, digits: int = FEWEST_DIGITS, *, trim: bool = True) -> Notation:
    # No thousands separator: it would be taken for the comma in min(a, b).
    mantissa, _, power = format_number(value, digits, trim=trim).replace(",", "").partition("×10")
    if not power:
        return Text(mantissa, "number")
    return Script(Text(f"{mantissa}×10", "number"), sup=Text(power.translate(_FROM_SUPERSCRIPTS), "number"))


def expression_notation(expression: Expression, digits: int | None = None) -> Notation:
    """In symbols, or with `digits` in numbers."""
    notation, _ = _write(expression, digits, cramped=False)
    return notation


def _write(expression: Expression, digits: int | None, *, cramped: bool) -> tuple[Notation, int]:
    """The notation and how tightly it binds. Inside a fraction or an exponent it is `cramped`."""
    if not isinstance(expression, Operation):
        return _write_value(expression, digits)

    def operand(index: int, weakest: int, *, cramped: bool = cramped) -> Notation:
        notation, precedence = _write(expression.operands[index], digits, cramped=cramped)
        return notation if precedence >= weakest else Fenced(notation)

    match expression.operator:
        case "+" | "-":
            return row(operand(0, SUM), Text(_SIGNS[expression.operator], "operator"), operand(1, PRODUCT)), SUM
        case "neg":
            return row(Text("−", "upright"), operand(0, PRODUCT)), SUM
        case "*":
            return _product(operand(0, PRODUCT), operand(1, PRODUCT), in_numbers=bool(digits)), PRODUCT
        case "/" if cramped and _is_of_plain_values(expression):
            return row(operand(0, ATOM), Text("/", "upright"), operand(1, ATOM)), SUM
        case "/":
            return Fraction(operand(0, SUM, cramped=True), operand(1, SUM, cramped=True)), PRODUCT
        case "**":
            return _raised(operand(0, ATOM), operand(1, SUM, cramped=True)), POWER
        case "sqrt":
            return Root(operand(0, SUM)), POWER
        case "abs":
            return Fenced(operand(0, SUM), "||"), ATOM
    arguments = [operand(index, SUM) for index in range(len(expression.operands))]
    return _call(expression.operator, arguments), POWER


def _is_of_plain_values(operation: Operation) -> bool:
    return not any(isinstance(operand, Operation) for operand in operation.operands)


def _product(left: Notation, right: Notation, *, in_numbers: bool) -> Notation:
    """Symbols stand side by side. Numbers need a sign between them."""
    needs_sign = in_numbers or _starts_with_number(right)
    return row(left, Text("×", "operator") if needs_sign else GAP, right)


def _raised(base: Notation, power: Notation) -> Script:
    """A power stands over the base's subscript, if it has one."""
    if isinstance(base, Script) and base.sup is None:
        return Script(base.base, base.sub, power)
    return Script(base, sup=power)


def _call(function: str, arguments: list[Notation]) -> Notation:
    listed = arguments[:1]
    for argument in arguments[1:]:
        listed += [Text(",", "upright"), GAP, argument]
    return row(Text("ln" if function == "log" else function, "upright"), Fenced(row(*listed)))


def _write_value(expression: Number | Symbol, digits: int | None) -> tuple[Notation, int]:
    if isinstance(expression, Symbol) and digits is None:
        return symbol_notation(expression.name), SUM if is_compound(expression.name) else ATOM
    if isinstance(expression, Number) and expression.value == math.pi:
        return Text("π", "upright"), ATOM
    number = number_notation(expression.value, digits if digits and isinstance(expression, Symbol) else LITERAL_DIGITS)
    if expression.value < 0:
        return number, SUM
    has_power_of_ten = isinstance(number, Script)
    return number, PRODUCT if has_power_of_ten else ATOM


def _starts_with_number(notation: Notation) -> bool:
    """Whether writing it beside a number would read as one number, or as a mixed fraction."""
    match notation:
        case InLine(items=(first, *_)) | Script(base=first) | Fraction(above=first):
            return _starts_with_number(first)
    return isinstance(notation, Text) and notation.style == "number"


def as_text(notation: Notation) -> str:
    """On one line, for a terminal."""
    match notation:
        case Text(text, style):
            return f" {text} " if style in ("operator", "relation") else text
        case InLine(items):
            return _row_as_text(items)
        case Fraction(above, below):
            return f"{_as_one_term(above)}/{_as_one_term(below)}"
        case Root(inside):
            return f"√({as_text(inside)})"
        case Fenced(inside, fences):
            return f"{fences[0]}{as_text(inside)}{fences[1]}"
    text = as_text(notation.base) + (as_text(notation.sub) if notation.sub else "")
    if notation.sup is None:
        return text
    power = as_text(notation.sup)
    if power.lstrip("−").isdigit():
        return text + power.translate(_TO_SUPERSCRIPTS)
    return f"{text}^{_as_one_term(notation.sup)}"


def _row_as_text(items: tuple[Notation, ...]) -> str:
    """A fraction that is a factor gets parentheses, since `a/b c` would read as a/(bc)."""
    texts = []
    for index, item in enumerate(items):
        neighbors = items[max(index - 1, 0) : index + 2]
        is_factor = isinstance(item, Fraction) and GAP in neighbors
        texts.append(f"({as_text(item)})" if is_factor else as_text(item))
    return "".join(texts)


def _as_one_term(notation: Notation) -> str:
    """In parentheses, unless it holds together by itself beside a slash or after a caret."""
    text = as_text(notation)
    has_power_of_ten = "×10" in text[:16]  # in the number that it starts with
    holds_together = isinstance(notation, Text | Root | Script) and not has_power_of_ten
    return text if holds_together or isinstance(notation, Fenced) else f"({text})"
