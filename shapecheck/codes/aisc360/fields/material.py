"""What a member is made of."""

from __future__ import annotations

from shapecheck.codes.aisc360.fields.makers import (
    under_topic,
)
from shapecheck.fields import NO_DEFAULT, Field, safe
from shapecheck.units import STRESS

MATERIAL = under_topic(
    "Material",
    # The grade is what is assumed, and its default is the usual one.
    Field("Fy", "F_y", STRESS, "Yield stress", NO_DEFAULT, least=15, most=130),
    Field(
        "Fu",
        "F_u",
        STRESS,
        "Tensile strength",
        safe("the least for its Fy"),
        least=20,
        most=180,
        serves=("tension", "holes"),
    ),
)
