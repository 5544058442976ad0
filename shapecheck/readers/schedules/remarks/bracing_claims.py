"""Applying one claim about bracing to the rows that it covers.

A claim that gives a value, such as `Lb = 10 ft`, fills blank cells. Any other, such as `cantilever`, is only held
against what the cells show.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.notes.bracing import BracingClaim, BracingKind
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.spreadsheets.cells import Flags, Floats
from shapecheck.units import System, format_quantity

_ROUNDED_DOWN = 0.99  # a value within this share of another is the same


class ClaimOutcome(NamedTuple):
    at_odds: Flags  # the rows whose values it contradicts, or would change in some way that is not known
    mend: str = ""
    read_as: str = ""  # empty if it was not applied


def gives_values(claim: BracingClaim) -> bool:
    return claim.kind in (BracingKind.VALUE, BracingKind.SHARE)


def apply_bracing(
    claim: BracingClaim, block: ScheduleBlock, covered: Flags, units: System, *, is_rows_own: bool
) -> ClaimOutcome:
    """`is_rows_own`: it was said of these very rows, and not in a heading or a note for the table."""
    if gives_values(claim):
        return _give_values(claim, block, covered, units, is_rows_own=is_rows_own)
    if claim.kind is BracingKind.NONE:
        at_odds = covered & _shows_braces(block)
        return ClaimOutcome(at_odds, "Make the lengths agree with it.", "no braces between the ends")
    if claim.kind is BracingKind.NONE_BELOW:
        at_odds = covered & _bottom_is_braced(block)
        return ClaimOutcome(at_odds, "Make Lb_bottom agree with it.", "no braces on the bottom flange")
    if claim.kind is BracingKind.SWAY:
        at_odds = covered & block.in_compression() & ~_allows_for_sway(block)
        return ClaimOutcome(at_odds, "Give Kx and Ky, or KL.", "the frame sways, as K allows for")
    if claim.kind is BracingKind.CANTILEVER:
        mend = "Give a cantilever's moment as negative, with Cb = 1, or its K; give its loads under [[beams]] in a job."
        return ClaimOutcome(covered & _is_unlike_a_cantilever(block), mend, "a cantilever, as its values allow for")
    if claim.kind is BracingKind.UNCLEAR:
        return ClaimOutcome(covered, "Give the lengths in the columns Lb, KLx and KLy, and remove those words.")
    return ClaimOutcome(block.nowhere())


def _is_under_length(block: ScheduleBlock, name: str) -> Flags:
    """Whether an unbraced or effective length is less than the member's."""
    given = block.carried_down(name)
    return np.asarray((given == 0) | (given < _ROUNDED_DOWN * block.length()))


def _top_is_braced(block: ScheduleBlock) -> Flags:
    return _is_under_length(block, "Lb") | block.has("braces_top")


def _bottom_is_braced(block: ScheduleBlock) -> Flags:
    return _is_under_length(block, "Lb_bottom") | block.has("braces_bottom")


def _shows_braces(block: ScheduleBlock) -> Flags:
    against_buckling = block.in_compression() & (_is_under_length(block, "Lcx") | _is_under_length(block, "Lcy"))
    return _top_is_braced(block) | _bottom_is_braced(block) | against_buckling


def _allows_for_sway(block: ScheduleBlock) -> Flags:
    values = [block.carried_down(name) for name in ("Kx", "Lcx", "stability_method")]
    return np.asarray(~np.isnan(values).all(axis=0))


def _is_unlike_a_cantilever(block: ScheduleBlock) -> Flags:
    """A cantilever is no simple span, and has a K over 1. Its moment hogs, and Section F1 has Cb = 1 for it."""
    lacks_K = block.in_compression() & ~(_has_K_over_one(block, "x") | _has_K_over_one(block, "y"))
    only_sags = (block.value("Mx") > 0) & ~(block.second_value("Mx") < 0)
    return block.is_beam | lacks_K | (only_sags & _top_is_braced(block)) | (block.value("Cb") > 1)


def _has_K_over_one(block: ScheduleBlock, axis: str) -> Flags:
    """An Lc with no length beside it is trusted to have one."""
    Lc = block.carried_down(f"Lc{axis}")
    length = block.length()
    return (block.carried_down(f"K{axis}") > 1) | (Lc > length) | (~np.isnan(Lc) & np.isnan(length))


def _give_values(
    claim: BracingClaim, block: ScheduleBlock, covered: Flags, units: System, *, is_rows_own: bool
) -> ClaimOutcome:
    if claim.kind is BracingKind.SHARE:
        value = claim.value * block.length()
        shown = f"{claim.value:.3g} of the length"
    else:
        value = np.full(len(block), claim.value, dtype=float)
        shown = format_quantity(claim.value, FIELDS[claim.fields[0]].kind, units, trim=True)

    at_odds = block.nowhere()
    for name in claim.fields:
        applies = covered & ~np.isnan(value)
        if name.startswith("K"):
            applies &= ~block.is_beam
        if name == "Lb":
            # An unbraced length over a column's height is its length for buckling too. A shorter one is a beam's.
            in_compression = block.in_compression()
            length = block.length()
            _give_buckling_lengths(block, applies & in_compression & (value > length), value)
            if not is_rows_own:
                applies &= ~in_compression | (value >= length)
        is_less_safe = _fill_blanks(block, name, applies, value, is_rows_own=is_rows_own)
        if is_rows_own:  # a heading or a note gives way to a row's own cell
            at_odds |= applies & is_less_safe
    read_as = f"{' = '.join(claim.fields)} = {shown} where none is given"
    return ClaimOutcome(at_odds, "Make the cells agree with it.", read_as)


def _give_buckling_lengths(block: ScheduleBlock, where: Flags, value: Floats) -> None:
    for name in ("Lcx", "Lcy"):
        block.take_from_note(name, where & np.isnan(block.carried_down(name)), value)


def _fill_blanks(block: ScheduleBlock, name: str, where: Flags, value: Floats, *, is_rows_own: bool) -> Flags:
    """Returns the rows whose cells hold a value that is less safe than this one."""
    is_per_row = FIELDS[name].per_row
    in_cells = block.value(name) if is_per_row else block.carried_down(name)
    takes_value = where & np.isnan(in_cells) & ~_is_given_otherwise(block, name, value)
    if not is_per_row:
        # The job or another table may give the member a greater length or K, which a blank cell is to inherit.
        takes_value &= ~(block.given_earlier(name) > value)
        if not is_rows_own:
            takes_value &= block.is_first  # and from there it is carried down
    block.take_from_note(name, takes_value, value)
    if name == "Cb":
        return in_cells > value / _ROUNDED_DOWN
    return in_cells < _ROUNDED_DOWN * value


def _is_given_otherwise(block: ScheduleBlock, name: str, value: Floats) -> Flags:
    """Braces stand for an Lb. A K stands for an Lc and an Lc for a K, unless the claim's is the longer."""
    if name == "Lb":
        return block.has("braces_top")
    if name.startswith("K"):
        axis = name.removeprefix("K")
        return block.has(f"Lc{axis}") & (value <= 1)
    if name.startswith("Lc"):
        axis = name.removeprefix("Lc")
        return np.asarray(block.carried_down(f"K{axis}") * block.carried_down("L") >= value)
    return block.nowhere()
