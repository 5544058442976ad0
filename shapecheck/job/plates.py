"""What a job says of a plate on concrete: under a column, or under a beam at its supports."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from pydantic import create_model

from shapecheck.codes.aisc360.fields.bearing import BEARING_STIFFENERS
from shapecheck.fields import safe
from shapecheck.job.declaring import DESIGN, OneOrMore, Quantity, Schema, as_model_fields, declare
from shapecheck.units import LENGTH, STRESS

FLANGE = "flange"

_OR_DESIGN = 'or "design", which is the default'


def _size(label: str, help: str, *more_words: str) -> Any:
    return declare(label, LENGTH, safe(DESIGN), help=help, words=(DESIGN, *more_words))


class AnyPlate(Schema):
    N: Quantity | None = _size("Length", f"Along the column's depth; {_OR_DESIGN}.")
    B: Quantity | None = _size("Width", f"Across the flanges; {_OR_DESIGN}.")
    t: Quantity | None = _size("Thickness", f"Its thickness; {_OR_DESIGN}.")
    Fy: Quantity | None = declare("Yield stress of the plate", STRESS, safe("36 ksi"), help="That of A36 by default.")
    fc: Quantity | None = declare("Strength of the concrete", STRESS, help="f′c under the plate. It is required.")
    pedestal: OneOrMore[Quantity] | None = declare(
        "Pedestal",
        LENGTH,
        safe("the size of the plate"),
        help="The concrete that is centered under the plate: [along N, along B], or one size for a square.",
        min_length=1,
        max_length=2,
    )


class BasePlate(AnyPlate):
    """A column's base plate, under compression."""

    at: Literal["start", "end"] | None = declare(
        "End on the plate", help="Which end of the member is the base: station 0, by default, or station L."
    )
    pinned: bool = declare(
        "Pinned", default=safe("false"), help="The moments that are given are not at the base.", if_absent=False
    )
    axial_only: bool = declare(
        "Axial force only",
        default=safe("false"),
        help="None of the moments, shears and torques that are given reaches the plate.",
        if_absent=False,
    )


class BearingPlate(AnyPlate):
    """The plate on which a beam rests at its supports."""

    N: Quantity | None = _size("Length", f"Along the beam, and so its bearing length; {_OR_DESIGN}.")
    t: Quantity | None = _size("Thickness", f'"flange" if the bare flange bears; its thickness; {_OR_DESIGN}.', FLANGE)
    supports: OneOrMore[int] | None = declare(
        "Supports", help="Those that have it, counted from 1 at the left end; all by default.", min_length=1
    )


if TYPE_CHECKING:

    class Stiffened(Schema):
        """The fields of the bearing stiffeners under a load."""

else:
    Stiffened = create_model("Stiffened", __base__=Schema, **as_model_fields(BEARING_STIFFENERS))
