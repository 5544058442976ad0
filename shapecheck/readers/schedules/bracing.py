"""Applying what a note says of bracing to the rows that it covers."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.notes.bracing import Bracing, BracingClaim
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.spreadsheets.cells import Flags, Floats
from shapecheck.units import System, format_quantity

_SHORTER = 0.99


class Outcome(NamedTuple):
    at_odds: Flags  # the rows whose values it contradicts, or would change in some way that is not known
    mend: str = ""
    read_as: str = ""


def apply_bracing(
    claim: BracingClaim, lines: Lines, covered: Flags, is_beam: Flags, units: System, *, of_one_row: bool
) -> Outcome:
    """`is_beam` are the simple spans under loads by case."""
    length = lines.length()
    pushed = lines.in_compression()
    if claim.kind in (Bracing.VALUE, Bracing.SHARE):
        value = claim.value * (length if claim.kind is Bracing.SHARE else np.ones(len(lines)))
        return _give(claim, value, lines, covered, is_beam, pushed, units, of_one_row)

    def is_short(name: str) -> Flags:
        given = lines.described(name)
        return np.asarray((given == 0) | (given < _SHORTER * length))

    top_is_braced = is_short("Lb") | lines.has("braces_top")
    bottom_is_braced = is_short("Lb_bottom") | lines.has("braces_bottom")
    lacks_K = pushed & ~(_is_long(lines, "x", length) | _is_long(lines, "y", length))
    if claim.kind is Bracing.NONE:
        at_odds = top_is_braced | bottom_is_braced | (pushed & (is_short("Lcx") | is_short("Lcy")))
        return Outcome(covered & at_odds, "Make the lengths agree with it.", "no braces between the ends")
    if claim.kind is Bracing.NONE_BELOW:
        return Outcome(covered & bottom_is_braced, "Make Lb_bottom agree with it.", "no braces on the bottom flange")
    if claim.kind is Bracing.SWAY:
        states_K = ~np.isnan([lines.described(name) for name in ("Kx", "Lcx", "stability_method")]).all(axis=0)
        return Outcome(covered & pushed & ~states_K, "Give Kx and Ky, or KL.", "the frame sways, as K allows for")
    if claim.kind is Bracing.CANTILEVER:
        # Its moment hogs, whatever sign the schedule gives it, and Section F1 has Cb = 1.
        sags = (lines.value("Mx") > 0) & ~(lines.second_value("Mx") < 0)
        at_odds = is_beam | lacks_K | (sags & top_is_braced) | (lines.value("Cb") > 1)
        mend = "Give a cantilever's moment as negative, with Cb = 1, or its K; give its loads under [[beams]] in a job."
        return Outcome(covered & at_odds, mend, "a cantilever, as its values allow for")
    if claim.kind is Bracing.UNCLEAR:
        return Outcome(covered, "Give the lengths in the columns Lb, KLx and KLy, and remove those words.")
    return Outcome(lines.nowhere())


def is_a_gain(claim: BracingClaim) -> bool:
    """Whether it could give a member more strength than the defaults do."""
    if claim.kind not in (Bracing.VALUE, Bracing.SHARE):
        return False
    name = claim.fields[0]
    return claim.value < 1 if name[0] == "K" else claim.value > 1 if name == "Cb" else name == "Lb"


def _is_given_otherwise(name: str, value: Floats, lines: Lines) -> Flags:
    """A K stands for an Lc and an Lc for a K, unless the note's is the longer."""
    if name == "Lb":
        return lines.has("braces_top")
    if name[0] == "K":
        return lines.has(f"Lc{name[1]}") & (value <= 1)
    if name[:2] == "Lc":
        return np.asarray(lines.described(f"K{name[2]}") * lines.described("L") >= value)
    return lines.nowhere()


def _is_long(lines: Lines, axis: str, length: Floats) -> Flags:
    Lc = lines.described(f"Lc{axis}")
    return (lines.described(f"K{axis}") > 1) | (Lc > length) | (~np.isnan(Lc) & np.isnan(length))


def _give(
    claim: BracingClaim,
    value: Floats,
    lines: Lines,
    covered: Flags,
    is_beam: Flags,
    pushed: Flags,
    units: System,
    of_one_row: bool,
) -> Outcome:
    at_odds = lines.nowhere()
    length = lines.length()
    for name in claim.fields:
        applies = covered & ~np.isnan(value)
        if name[0] == "K":
            applies = applies & ~is_beam
        if name == "Lb":
            # An unbraced length over a column's height is its length for buckling too. A shorter one is a beam's.
            longer = applies & pushed & (value > length)
            for axis in "xy":
                lines.put(f"Lc{axis}", longer & np.isnan(lines.described(f"Lc{axis}")), value)
            applies = applies & (of_one_row | ~pushed | (value >= length))
        own = lines.value(name) if FIELDS[name].per_row else lines.described(name)
        is_blank = np.isnan(own) & ~_is_given_otherwise(name, value, lines)
        lines.put(name, applies & is_blank & (of_one_row | lines.is_first | FIELDS[name].per_row), value)
        is_less_safe = own > value / _SHORTER if name == "Cb" else own < _SHORTER * value
        # A note for the whole table gives way to a row's own cell.
        at_odds |= applies & is_less_safe & of_one_row
    if claim.kind is Bracing.SHARE:
        shown = f"{claim.value:.3g} of the length"
    else:
        shown = format_quantity(claim.value, FIELDS[claim.fields[0]].kind, units, trim=True)
    return Outcome(
        at_odds, "Make the cells agree with it.", f"{' = '.join(claim.fields)} = {shown} where none is given"
    )
