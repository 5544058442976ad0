"""Section B4.1: the slenderness of a section's elements, in compression and in flexure."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from shapecheck.calc import Condition, Term, cases, greatest, least, otherwise, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.member import E, Member, once

IN_COMPRESSION = "B4.1", "Classification for axial compression, Table B4.1a"
IN_FLEXURE = "B4.1", "Classification for flexure, Table B4.1b"

# Table E7.1
STIFFENED = (0.18, 1.31)
HSS_WALL = (0.20, 1.38)
UNSTIFFENED = (0.22, 1.49)


@dataclass(frozen=True)
class Plate:
    """An element in axial compression, and how many of it the section has."""

    name: str
    tag: str
    lam: Term
    lam_r: Term
    b: Callable[[], Term]
    t: Term
    count: int
    imperfection: tuple[float, float]


@dataclass(frozen=True)
class Element:
    """An element in flexure."""

    lam: Term
    lam_p: Term
    lam_r: Term

    @property
    def is_compact(self) -> Condition:
        return self.lam <= self.lam_p

    @property
    def is_not_slender(self) -> Condition:
        return self.lam <= self.lam_r

    def between(self, at_compact: Term, at_slender: Term) -> Term:
        """The straight line of a noncompact element."""
        return at_compact - (at_compact - at_slender) * ((self.lam - self.lam_p) / (self.lam_r - self.lam_p))


@once
def root(m: Member) -> Term:
    return sqrt(E / m.Fy)


@once
@provision("B4.1", "Width-to-thickness ratios")
def web_slenderness(m: Member) -> Term:
    s = m.s
    if m.family in families.WELDED:
        return s.h / s.tw
    # Without the table's value the fillets are left out, which errs on the safe side.
    return s.or_else("h_tw", lambda: (s.d - 2 * s.tf) / s.tw)


@once
@provision("B4.1", "Width-to-thickness ratios")
def web_depth(m: Member) -> Term:
    if m.family in families.WELDED:
        return m.s.h
    return step("h", web_slenderness(m) * m.s.tw, note="depth of the web between fillets")


@once
@provision("B4.1", "Width-to-thickness ratios")
def flange_slenderness(m: Member) -> Term:
    """Of the more slender flange, where they differ."""
    s = m.s
    match m.family:
        case families.CHANNEL:
            return s.bf / s.tf
        case families.DOUBLE_ANGLE:
            return s.b / s.t
        case families.UNEQUAL_I:
            return greatest(s.bf_top / (2 * s.tf_top), s.bf_bottom / (2 * s.tf_bottom))
        case families.WELDED_I:
            return s.bf / (2 * s.tf)
    return s.or_else("bf_2tf", lambda: s.bf / (2 * s.tf))


@once
@provision("B4.1", "Width-to-thickness ratios")
def flat_widths(m: Member) -> tuple[Term, Term]:
    """h and b of a rectangular HSS."""
    s = m.s
    return step("h", s.Ht - 3 * s.tdes, note="flat depth"), step("b", s.B - 3 * s.tdes, note="flat width")


@once
@provision("B4.1", "Width-to-thickness ratios")
def wall_slenderness(m: Member) -> Term:
    return m.s.or_else("D_t", lambda: m.s.D / m.s.tdes)


@once
@provision("B4.1", "Width-to-thickness ratios")
def flange_coefficient(m: Member) -> Term:
    return step("k_c", least(greatest(4 / sqrt(web_slenderness(m)), 0.35), 0.76), note="flange buckling coefficient")


@provision(*IN_COMPRESSION)
def in_compression(name: str, tag: str, ratio: Term, limit: Term, case: int) -> tuple[Term, Term]:
    """The element's slenderness, with the verdict as its note, and its limit."""
    lam_r = step(f"lambda_r{tag},c", limit, note=f"{name}, case {case}")
    lam = cases(
        f"lambda_{tag},c",
        when(ratio <= lam_r, ratio, note=f"nonslender {name}"),
        otherwise(ratio, note=f"slender {name}"),
    )
    return lam, lam_r


@provision(*IN_FLEXURE)
def in_flexure(name: str, tag: str, ratio: Term, compact: Term, noncompact: Term, case: int) -> Element:
    lam_p = step(f"lambda_p{tag}", compact, note=f"{name}, case {case}")
    lam_r = step(f"lambda_r{tag}", noncompact, note=f"{name}, case {case}")
    lam = cases(
        f"lambda_{tag}",
        when(ratio <= lam_p, ratio, note=f"compact {name}"),
        when(ratio <= lam_r, ratio, note=f"noncompact {name}"),
        otherwise(ratio, note=f"slender {name}"),
    )
    return Element(lam, lam_p, lam_r)


@once
def plates(m: Member) -> list[Plate]:
    """The flat elements of the section, classified for axial compression."""
    s = m.s
    found = []

    def add(name: str, tag: str, ratio: Term, case: int, b: Callable[[], Term], t: Term, count: int) -> None:
        if case == 2:
            limit = 0.64 * sqrt(flange_coefficient(m) * E / m.Fy)
        else:
            limit = {1: 0.56, 3: 0.45, 4: 0.75, 5: 1.49, 6: 1.40, 8: 1.49}[case] * root(m)
        imperfection = {5: STIFFENED, 6: HSS_WALL, 8: STIFFENED}.get(case, UNSTIFFENED)
        found.append(Plate(name, tag, *in_compression(name, tag, ratio, limit, case), b, t, count, imperfection))

    match m.family:
        case families.ROLLED_I | families.WELDED_I:
            case = 1 if m.family == families.ROLLED_I else 2
            add("flange", "f", flange_slenderness(m), case, lambda: s.bf / 2, s.tf, 4)
        case families.UNEQUAL_I:
            add("top flange", "ft", s.bf_top / (2 * s.tf_top), 2, lambda: s.bf_top / 2, s.tf_top, 2)
            add("bottom flange", "fb", s.bf_bottom / (2 * s.tf_bottom), 2, lambda: s.bf_bottom / 2, s.tf_bottom, 2)
        case families.CHANNEL:
            add("flange", "f", flange_slenderness(m), 1, lambda: s.bf, s.tf, 2)
        case families.TEE:
            add("flange", "f", flange_slenderness(m), 1, lambda: s.bf / 2, s.tf, 2)
            add("stem", "w", s.d / s.tw, 4, lambda: s.d, s.tw, 1)
        case families.DOUBLE_ANGLE:
            add("outstanding leg", "f", s.b / s.t, 3, lambda: s.b, s.t, 2)
            add("back-to-back leg", "w", s.d / s.t, 3, lambda: s.d, s.t, 2)
        case families.ANGLE:
            add("vertical leg", "l", s.b_long / s.t, 3, lambda: s.b_long, s.t, 1)
            add("horizontal leg", "s", s.b_short / s.t, 3, lambda: s.b_short, s.t, 1)
        case families.RECTANGULAR_HSS:
            h, b = flat_widths(m)
            add("side wall", "h", h / s.tdes, 6, lambda: h, s.tdes, 2)
            add("top wall", "b", b / s.tdes, 6, lambda: b, s.tdes, 2)
    if m.family in families.FLANGED:
        case = 8 if m.family == families.UNEQUAL_I else 5
        add("web", "w", web_slenderness(m), case, lambda: web_depth(m), s.tw, 1)
    return found
