"""Adverse values for what a member may leave unsaid of its stiffeners, and of a concentrated force on its web."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.adverse.trial import Adverse, assumption_of, choice_number
from shapecheck.codes.aisc360.member import Member

_A36 = 36.0  # ksi


def no_stiffeners(m: Member) -> Iterator[Adverse]:
    is_sized = m.gives("stiffener_width") & m.gives("stiffener_thickness")
    assumption = assumption_of(
        "stiffener_width",
        "none",
        "with stiffeners that have no size",
        "without them",
        "Give stiffener_width and stiffener_thickness.",
    )
    yield Adverse(assumption, m.gives("stiffener_spacing") & ~is_sized, {"stiffener_spacing": np.nan})


def mild_stiffeners(m: Member) -> Iterator[Adverse]:
    is_sized = m.gives("stiffener_width") | m.gives("end_stiffener_width")
    assumption = assumption_of("stiffener_Fy", "A36", "with stiffeners of the web's steel", "with stiffeners of A36")
    yield Adverse(assumption, is_sized & ~m.gives("stiffener_Fy") & (m.Fy.value > _A36), {"stiffener_Fy": _A36})


def end_panel(m: Member) -> Iterator[Adverse]:
    assumption = assumption_of(
        "end_panel", "true", "with the shear in an interior panel", "in an end panel, where it is usually greatest"
    )
    yield Adverse(assumption, m.chooses("tension_field") & m.has("Vy") & ~m.gives("end_panel"), {"end_panel": 1.0})


def unbraced_end(m: Member) -> Iterator[Adverse]:
    rows = m.positive("R") & m.gives("R_from_end") & ~m.gives("R_restraint")
    if m.family in families.FLANGED and rows.any():
        assumption = assumption_of("R_restraint", "none", "with both flanges held at R", "if they can move sideways")
        near_the_end = m.value("R_from_end") <= m.s.d.value
        yield Adverse(assumption, rows & near_the_end, {"R_restraint": choice_number("R_restraint", "none")})


def opposed_force(m: Member) -> Iterator[Adverse]:
    assumption = assumption_of("R_opposed", "true", "with R on one flange", "with an equal force on the other")
    yield Adverse(assumption, m.positive("R") & ~m.gives("R_opposed"), {"R_opposed": 1.0})


def thick_loading_plate(m: Member) -> Iterator[Adverse]:
    rows = m.has("R") & m.gives("bearing_stiffener_width") & ~m.gives("R_thickness")
    if m.family in families.I_SHAPES and rows.any():
        assumption = assumption_of(
            "R_thickness",
            "tf",
            "with bearing stiffeners at least half as thick as what brings the force",
            "if that is as thick as the member's flange",
        )
        yield Adverse(assumption, rows, {"R_thickness": m.s.tf.value})
