"""Holds the hand working to the solvers, so that a sheet cannot show one figure in two ways."""

from __future__ import annotations

from shapecheck.calc import Term, step
from shapecheck.calc.working import MismatchError

_TOLERANCE = 1e-4  # relative: about the last of the four figures that a sheet prints


def checked_step(symbol: str, formula: Term, solved: float | None, note: str = "", *, noise: float = 0) -> Term:
    """A step of working that must arrive at the solver's figure, where the solver gives one.

    `noise` is the absolute error that rounding may leave, which matters for a figure that can be near zero.
    """
    term = step(symbol, formula, note=note)
    check_agreement(symbol, term, solved, noise=noise)
    return term


def check_agreement(name: str, term: Term, solved: float | None, *, noise: float = 0) -> None:
    if solved is None:
        return
    by_hand = term.value.item()
    agrees = abs(by_hand - solved) <= _TOLERANCE * abs(solved) + noise  # false for NaN too
    if not agrees:
        raise MismatchError(f"The hand working gives {name} = {by_hand!r}, but the solver gives {solved!r}.")
