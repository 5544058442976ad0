"""A concentrated force on a flange, and the stiffeners under it."""

from __future__ import annotations

from shapecheck.codes.aisc360.fields.makers import (
    choice_field,
    force_field,
    length_field,
    size_field,
    under_topic,
)
from shapecheck.fields import NO_DEFAULT, Field, safe, usual
from shapecheck.units import FORCE, STRESS

R_RESTRAINTS = ("none", "rotation", "braced")

BEARING_STIFFENERS = under_topic(
    "Bearing stiffeners",
    size_field("bearing_stiffener_width", "b_bs", "Width of each bearing stiffener", NO_DEFAULT, carries="never"),
    size_field(
        "bearing_stiffener_thickness", "t_bs", "Thickness of the bearing stiffeners", NO_DEFAULT, carries="never"
    ),
    Field(
        "bearing_stiffener_Fy",
        "F_y,bs",
        STRESS,
        "Yield stress of the bearing stiffeners",
        safe("36 ksi"),
        least=15,
        most=130,
        carries="never",
    ),
    size_field(
        "bearing_stiffener_clip",
        "c_bs",
        "Corner clip of the bearing stiffeners",
        safe("1 in, or the fillet"),
        sign="not negative",
        carries="never",
    ),
    size_field("R_width", "b_R", "Width of the flange or plate that brings the force", safe("bf"), carries="never"),
    size_field(
        "R_thickness", "t_R", "Thickness of the flange or plate that brings the force", usual("none"), carries="never"
    ),
    serves=("R",),
)
STIFFENER_FIELDS = tuple(field.name for field in BEARING_STIFFENERS)

CONCENTRATED_FORCE = (
    *under_topic(
        "Concentrated force",
        force_field("R", "R_r", FORCE, "Concentrated force on the flange, positive in compression"),
    ),
    *under_topic(
        "Concentrated force",
        size_field("bearing_length", "l_b", "Bearing length", safe("0"), sign="not negative", carries="never"),
        length_field("R_from_end", "x_R", "Distance from the force to the member's end", safe("0"), carries="never"),
        choice_field(
            "R_restraint",
            "What holds the flanges at the force",
            usual("braced"),
            R_RESTRAINTS,
            carries="never",
            serves=("pushing R",),
        ),
        choice_field(
            "R_opposed",
            "An equal force acts on the other flange",
            usual("false"),
            carries="if true",
            serves=("pushing R",),
        ),
        serves=("R",),
    ),
    *BEARING_STIFFENERS,
)
