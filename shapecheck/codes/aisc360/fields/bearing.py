"""A concentrated force on a flange."""

from __future__ import annotations

from shapecheck.codes.aisc360.fields.makers import (
    choice_field,
    force_field,
    length_field,
    size_field,
    under_topic,
)
from shapecheck.fields import safe, usual
from shapecheck.units import FORCE

R_RESTRAINTS = ("none", "rotation", "braced")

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
)
