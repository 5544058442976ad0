"""Effective and unbraced lengths, with their defaults. A length that is needed and not given is an error."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Term, Values, given, greatest, pick, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import ECCENTRIC, EQUIVALENT_LB
from shapecheck.codes.aisc360.member import Member, once
from shapecheck.units import SPAN

CONTINUOUS = 0.01  # inches; a shorter length is continuous bracing, and would only cost the formulas their precision
_ZERO_MEANS = "0 means continuous bracing"


def is_braced(length: Term) -> Mask:
    return length.value < CONTINUOUS


def is_known(length: Term) -> Mask:
    return ~np.isnan(length.value)


@once
@provision("E2", "Effective length")
def _effective(m: Member) -> dict[str, Term]:
    def about(axis: str) -> Term:
        return pick(
            m.gives(f"Lc{axis}"),
            lambda: m.input(f"Lc{axis}"),
            lambda: step(f"L_c{axis}", m.input(f"K{axis}", 1) * m.input("L"), kind=SPAN),
        )

    Lcx = about("x")
    Lcy = about("y")
    default = step("L_cz", pick(has_offset_braces(m), lambda: greatest(m.input("L"), Lcy), Lcy), kind=SPAN)
    return {"x": Lcx, "y": Lcy, "z": pick(m.gives("Lcz"), m.input("Lcz"), default)}


def has_offset_braces(m: Member) -> Mask:
    return (m.value("brace_offset_x") > 0) | (m.value("brace_offset_y") > 0)


def is_over_L(Lc: Values, L: Values) -> Mask:
    """Which says that the member sways."""
    return Lc > L * (1 + 1e-9)


def sways(m: Member, axis: str) -> Mask:
    """Columns whose effective length says that they sway, and whose moments were made without that."""
    if not m.gives(ECCENTRIC).any():
        return m.gives(ECCENTRIC)
    return m.gives(ECCENTRIC) & is_over_L(_effective(m)[axis].value, m.value("L"))


def effective(m: Member, axis: str, rows: Mask) -> Term:
    """Lcx or Lcy."""
    name = f"Lc{axis}"
    K = f"K{axis}"
    from_L = rows & ~m.gives(name)
    m.refuse(
        from_L & ~m.gives("L") & ~m.unloaded,
        name,
        f"A member in compression needs its effective length for buckling about {axis}.",
        f"Give L, or {name} ({_ZERO_MEANS}).",
    )
    m.assume(from_L & m.gives("L") & ~m.gives(K), f"{K} = 1, so {name} is the member length L.")
    m.warn(rows & m.gives(name) & m.gives(K), f"{K} is not used, because {name} is given.", K)
    m.warn(
        from_L & (m.value(K) < 0.5),
        f"{K} is under 0.5, the least for any ends. It holds only if braces within the length make it so.",
        K,
    )
    return _effective(m)[axis]


def torsional(m: Member, rows: Mask) -> Term:
    Lcz = _effective(m)["z"]
    default = rows & ~m.gives("Lcz")
    offset = has_offset_braces(m)
    m.assume(default & ~offset & is_known(Lcz), "Lcz = Lcy: each brace against buckling about y also stops twist.")
    m.assume(default & offset & is_known(Lcz), "Lcz is at least L: offset braces do not stop twist, and the ends do.")
    m.refuse(
        default & offset & ~m.gives("L") & ~m.unloaded,
        "Lcz",
        "A member with offset braces needs its length between the points that stop twist.",
        "Give Lcz or L.",
    )
    return Lcz


@once
@provision("F1", "Unbraced length")
def _of_flanges(m: Member) -> tuple[Term, Term]:
    L = m.input("L")
    Lb = m.input("Lb")
    top = pick(m.gives("Lb"), Lb, lambda: step("L_b", L, note=f"top {_side(m)}", kind=SPAN))
    bottom = pick(
        m.gives("Lb_bottom"),
        m.input("Lb_bottom"),
        lambda: step("L_b,bottom", pick(_L_is_longer(m), L, Lb), note=f"bottom {_side(m)}", kind=SPAN),
    )
    return top, bottom


def _side(m: Member) -> str:
    return "flange" if m.family in families.FLANGED else "side"


def _L_is_longer(m: Member) -> Mask:
    return m.gives("L") & ~(m.value("Lb") > m.value("L"))


def top_flange(m: Member, rows: Mask) -> Term:
    m.assume(rows & ~m.gives("Lb") & m.gives("L"), f"Lb = L: the top {_side(m)} is braced only at the member's ends.")
    return _of_flanges(m)[0]


def bottom_flange(m: Member, rows: Mask) -> Term:
    if (default := rows & ~m.gives("Lb_bottom")).any():
        side = _side(m)
        m.assume(default & _L_is_longer(m), f"Lb_bottom = L: the bottom {side} is braced only at the member's ends.")
        m.assume(default & ~_L_is_longer(m) & m.gives("Lb"), f"Lb_bottom = Lb: both {side}s are braced alike.")
    return _of_flanges(m)[1]


def unbraced(m: Member, rows: Mask, hogging: Mask | None = None) -> Term:
    """Lb of the flange that the moment compresses."""
    hogging = m.negative("Mx") if hogging is None else hogging
    Lb = pick(hogging, bottom_flange(m, rows & hogging), top_flange(m, rows & ~hogging))
    if (missing := rows & ~is_known(Lb) & ~m.unloaded).any():
        cause = "Lateral-torsional buckling needs the unbraced length of the {} flange, which the moment compresses."
        m.refuse(missing & ~hogging, "Lb", cause.format("top"), f"Give Lb or L ({_ZERO_MEANS}).")
        m.refuse(missing & hogging, "Lb_bottom", cause.format("bottom"), f"Give Lb_bottom or L ({_ZERO_MEANS}).")
    by_analysis = m.gives(EQUIVALENT_LB)
    return pick(by_analysis, _equivalent(m), Lb) if by_analysis.any() else Lb


@once
def _equivalent(m: Member) -> Term:
    return given("L_b,e", m.value(EQUIVALENT_LB), SPAN, "Equivalent unbraced length, from the buckling analysis")


@provision("F1", "Unbraced length")
def unbraced_about_y(m: Member, rows: Mask) -> Term:
    """For a shape that can buckle under My. A brace of the flanges against moving along x does not stop that."""
    L = m.input("L")
    Lb = m.input("Lb")
    Lby = step("L_by", pick(_L_is_longer(m), L, Lb), note="for bending about y", kind=SPAN)
    m.assume(rows & _L_is_longer(m), "For bending about y the member is braced only at its ends.")
    m.assume(rows & ~_L_is_longer(m) & m.gives("Lb"), "For bending about y the unbraced length is Lb.")
    m.refuse(
        rows & ~is_known(Lby) & ~m.unloaded,
        "L",
        f"A {m.family} bent about y can buckle laterally, which needs its length.",
        "Give L.",
    )
    return Lby
