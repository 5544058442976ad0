"""Naming terms: givens, steps, branches, and the provision that they belong to.

A symbol is written `L_p`, `lambda_pf`, `M_n,LTB`, `phi_b M_n` or `h/t_w`: Greek by name, a subscript after `_`.
"""

from __future__ import annotations

import math
import typing
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from shapecheck.calc.runs import as_array
from shapecheck.calc.terms import (
    Applied,
    Condition,
    DimensionError,
    Extreme,
    Mask,
    Node,
    Operand,
    Term,
    Values,
    as_condition,
    as_term,
    common_dim,
)
from shapecheck.units import RATIO, Kind
from shapecheck.units.kinds import usual_kind

Role: TypeAlias = typing.Literal["input", "listed", "property", "constant"]  # a sheet lists the second elsewhere
Lazy: TypeAlias = "Operand | Callable[[], Operand]"

DOES_NOT_APPLY = math.inf
"""The strength of a limit state that cannot occur. Its step prints as its note, and `least` leaves it out."""


@dataclass(frozen=True)
class ProvisionHeading:
    section: str
    title: str


@dataclass(frozen=True)
class Citation:
    equation: str
    heading: ProvisionHeading | None


@dataclass(slots=True, eq=False)
class Branch:
    condition: Condition
    result: Lazy
    equation: str
    note: str


@dataclass(slots=True, eq=False)
class Choice(Node):
    """The first branch that holds. A branch that no row takes has no term."""

    branches: tuple[Branch, ...]
    terms: tuple[Term | None, ...]


@dataclass(slots=True, eq=False)
class Leaf(Node):
    symbol: str
    value: Values
    kind: Kind
    note: str
    role: Role


@dataclass(slots=True, eq=False)
class Named(Node):
    symbol: str
    value: Values
    kind: Kind
    note: str
    formula: Node
    equation: str
    heading: ProvisionHeading | None
    order: int


_heading: ContextVar[ProvisionHeading | None] = ContextVar("heading", default=None)
_order = count()


@contextmanager
def provision(section: str, title: str) -> Iterator[None]:
    """As a decorator or a `with` block: the steps made inside print under this heading."""
    token = _heading.set(ProvisionHeading(section, title))
    try:
        # Rows that take another branch may divide by zero in this one.
        with np.errstate(all="ignore"):
            yield
    finally:
        _heading.reset(token)


def given(symbol: str, values: ArrayLike, kind: Kind = RATIO, note: str = "", *, role: Role = "input") -> Term:
    """A value that is not computed here, in kips and inches."""
    value = as_array(values, np.float64)
    return Term(value, kind.dim, Leaf(symbol, value, kind, note, role))


def step(symbol: str, formula: Operand, equation: str = "", note: str = "", *, kind: Kind | None = None) -> Term:
    """Name a result. It prints as one line; later formulas show only its symbol.

    `kind` chooses between units of one dimension (SPAN for LENGTH), and gives a literal zero its dimension.
    """
    term = as_term(formula)
    kind = kind or usual_kind(term.dim)
    if term.dim != kind.dim and np.any(np.isfinite(term.value) & (term.value != 0)):
        raise DimensionError(f"{symbol} is not a {kind.name}")
    named = Named(symbol, term.value, kind, note, term.node, equation, _heading.get(), next(_order))
    return Term(term.value, kind.dim, named)


def when(condition: Condition | Mask | bool, result: Lazy, equation: str = "", note: str = "") -> Branch:
    """A branch for `cases`. A result given as a function is computed only if some row takes the branch."""
    return Branch(as_condition(condition), result, equation, note)


def otherwise(result: Lazy, equation: str = "", note: str = "") -> Branch:
    return when(True, result, equation, note)


def cases(symbol: str, *branches: Branch, note: str = "", kind: Kind | None = None) -> Term:
    """A step that takes, in each row, the first branch that holds. A row that takes none is NaN.

    Give `kind` where every row might take a branch that is zero or DOES_NOT_APPLY.
    """
    return step(symbol, _choose(branches), note=note, kind=kind)


def pick(condition: Condition | Mask | bool, if_true: Lazy, if_false: Lazy) -> Term:
    """A choice inside a formula; only the side taken is printed."""
    return _choose((when(condition, if_true), otherwise(if_false)))


def _choose(branches: tuple[Branch, ...]) -> Term:
    undecided: Any = np.True_
    value: Any = None
    terms: list[Term | None] = []
    computed: list[Term] = []  # taken or not, so that all their dimensions are checked
    for branch in branches:
        taken = _both(undecided, branch.condition.value)
        is_taken = bool(taken.any())
        if callable(branch.result) and not is_taken:
            terms.append(None)
            continue
        term = as_term(branch.result() if callable(branch.result) else branch.result)
        computed.append(term)
        terms.append(term if is_taken else None)
        if is_taken:
            value = term.value if value is None else np.where(taken, term.value, value)
            undecided = _both(undecided, ~branch.condition.value)
    if value is None or undecided.any():
        value = np.where(undecided, np.nan, np.nan if value is None else value)
    return Term(value, common_dim(*computed), Choice(branches, tuple(terms)))


def _both(one: Any, other: Any) -> Any:
    """numpy combines two masks many times faster than a mask and a single value."""
    if one.ndim == 0:
        return other if one else one
    if other.ndim == 0:
        return one if other else other
    return one & other


def cite(term: Term, rows: NDArray[np.intp] | None = None) -> NDArray[np.object_]:
    """For each row, or each of `rows`, the Citation of the equation that decides the term, or None.

    A step without an equation number cites whichever side of its `least`, `greatest` or branch governs, or else
    the first step in its formula that has one.
    """
    if rows is None:
        return _cite(term.node, None, lambda values: values)
    found = _cite(term.node, None, lambda values: values[rows] if values.size > 1 else values)
    return np.broadcast_to(found, len(rows))


def _cite(
    node: Node, heading: ProvisionHeading | None, wanted: Callable[[NDArray[Any]], NDArray[Any]]
) -> NDArray[np.object_]:
    found: Any = np.array(None, dtype=object)
    match node:
        case Named(equation=""):
            found = _cite(node.formula, node.heading, wanted)
        case Named():
            found = np.array(Citation(node.equation, node.heading), dtype=object)
        case Choice():
            for branch, term in zip(reversed(node.branches), reversed(node.terms), strict=True):
                if term is not None:
                    own = np.array(Citation(branch.equation, heading), dtype=object)
                    cited = own if branch.equation else _cite(term.node, heading, wanted)
                    found = np.where(wanted(branch.condition.value), cited, found)
        case Extreme(terms=(first, *others)):
            best = wanted(first.value)
            found = _cite(first.node, heading, wanted)
            for other in others:
                value = wanted(other.value)
                beats = value < best if node.function == "min" else value > best
                best = np.where(beats, value, best)
                found = np.where(beats, _cite(other.node, heading, wanted), found)
        case Applied():
            for argument in node.arguments:
                if not (cited := found.astype(bool)).all():
                    found = np.where(cited, found, _cite(argument, heading, wanted))
    return typing.cast("NDArray[np.object_]", found)
