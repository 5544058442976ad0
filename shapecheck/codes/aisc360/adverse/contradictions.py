"""Given values that contradict each other. The member is tried with the one that was passed over."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.adverse.trial import Adverse, effective_length, is_bent, longest_length
from shapecheck.codes.aisc360.batch import OFFSET_BY_ANALYSIS
from shapecheck.codes.aisc360.e5_single_angles import is_loaded_through_one_leg
from shapecheck.codes.aisc360.f4_f5_girders import girder
from shapecheck.codes.aisc360.member import Member
from shapecheck.fields import Assumption, Sort


def K_beside_Lc(m: Member) -> Iterator[Adverse]:
    """Lc is the effective length, but it is often typed as the length that K multiplies."""
    for K, Lc in (("Kx", "Lcx"), ("Ky", "Lcy")):
        rows = m.positive("P") & m.gives(Lc) & (m.value(K) > 1)
        if not rows.any():
            continue
        from_K = m.value(K) * np.fmin(m.value("L"), m.value(Lc))
        agree = np.abs(m.value(Lc) / (m.value(K) * m.value("L")) - 1) < 0.01
        mend = f"{Lc} includes K: give only one of them, or {K} = 1 on the member."
        assumption = Assumption(K, Sort.UNKNOWABLE, Lc, K, f"with {Lc} in place of {K}", f"if {K} applies too", mend)
        yield Adverse(assumption, rows & ~agree, {Lc: from_K})


def Lc_beyond_E5(m: Member) -> Iterator[Adverse]:
    """E5 takes L, and so would pass over a greater effective length."""
    if m.family != families.ANGLE:
        return
    rows = m.positive("P") & is_loaded_through_one_leg(m)
    if not rows.any():
        return
    Lc = np.fmax(effective_length(m, "x"), effective_length(m, "y"))
    mend = "E5 is for an angle held at both ends. Set concentric = true, and give the eccentric moments."
    assumption = Assumption("L", Sort.UNKNOWABLE, "L", "Lc", "by E5 over L", "over its effective length", mend)
    yield Adverse(assumption, rows & (Lc > m.value("L")), {"L": Lc})


def concentric_through_one_leg(m: Member) -> Iterator[Adverse]:
    """A load through one leg is eccentric, and a row without a moment cannot have that in it."""
    if m.family != families.ANGLE or not m.gives("concentric").any():
        return
    one_leg = m.gives("connected_leg") | m.chooses("connected_part", "leg")
    as_assumed = "as a concentric angle without a moment"
    as_adverse = "through its connected leg (E5)"
    mend = "Set concentric = false, or give the moments of the eccentricity."
    assumption = Assumption("concentric", Sort.UNKNOWABLE, "true", "false", as_assumed, as_adverse, mend)
    rows = m.positive("P") & m.chooses("concentric") & one_leg & ~is_bent(m)
    yield Adverse(assumption, rows, {"concentric": 0.0, "L": longest_length(m)})


def An_above_Afn(m: Member) -> Iterator[Adverse]:
    """The section that has the flange's holes carries the tension too."""
    rows = m.negative("P") & m.gives("An") & m.gives("Afn")
    if m.family not in families.FLANGED or not rows.any():
        return
    Afg = girder(m).tension_flange_area.value
    at_the_holes = m.s.Ag.value - (Afg - m.value("Afn"))
    as_assumed = "with An as given"
    as_adverse = "with the holes that Afn shows taken from it"
    assumption = Assumption("An", Sort.UNKNOWABLE, "An", "Afn", as_assumed, as_adverse, "Make An and Afn agree.")
    yield Adverse(assumption, rows & (m.value("An") > 1.01 * at_the_holes), {"An": at_the_holes})


def braced_at_one_flange(m: Member) -> Iterator[Adverse]:
    """E4 has no rule for twist about one flange of these shapes. Leaving those braces out is safe."""
    rows = m.positive("P") & m.gives(OFFSET_BY_ANALYSIS)
    if m.family in families.DOUBLY_SYMMETRIC or not rows.any():
        return
    as_assumed = "with the braces of Lcy at the shear center"
    as_adverse = "without those that hold only one flange"
    mend = "Brace both flanges; or give brace_offset_y = 0 if the braces are at the shear center."
    assumption = Assumption("Lcy", Sort.UNKNOWABLE, "Lcy", "Lcz", as_assumed, as_adverse, mend)
    yield Adverse(assumption, rows, {"Lcy": m.value("Lcz")})
