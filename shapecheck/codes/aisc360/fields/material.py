"""What a member is made of."""

from __future__ import annotations

from shapecheck.codes.aisc360.fields.makers import (
    under_topic,
)
from shapecheck.codes.aisc360.i1_concrete import PCF
from shapecheck.fields import NO_DEFAULT, Field, safe, usual
from shapecheck.units import STRESS, UNIT_WEIGHT

_STEEL = under_topic(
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
# Their bounds catch a number in the wrong unit. Between those and the limits of I1.3 a member is unchecked.
_FILL = under_topic(
    "Concrete fill",
    Field("fill_fc", "f'_c", STRESS, "Strength of the concrete fill", NO_DEFAULT, least=1, most=20),
    Field(
        "fill_weight",
        "w_c",
        UNIT_WEIGHT,
        "Unit weight of the concrete fill",
        usual("145 pcf"),
        least=50 * PCF,
        most=300 * PCF,
        serves=("compression",),
    ),
)
MATERIAL = (*_STEEL, *_FILL)
