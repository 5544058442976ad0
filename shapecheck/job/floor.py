"""What a job says about a slab and its studs, and about a floor that beams refer to by name.

A default that is not safe has its adverse value in `members/beam/composite/adverse.py`.
"""

from __future__ import annotations

from typing import Literal

from shapecheck.codes.asce7.live_load import Occupancy
from shapecheck.fields import safe, usual
from shapecheck.job.declaring import DESIGN, OneOrMore, Quantity, Schema, declare
from shapecheck.job.member import OCCUPANCY, AnyLoad
from shapecheck.units import AREA_LOAD, FORCE, LENGTH, RATIO, SPAN, STRESS, UNIT_WEIGHT

Ribs = Literal["across", "along", "none"]
Stage = Literal["wet", "construction", "final"]
Use = Literal["floor", "roof_plaster", "roof_ceiling", "roof"]

MOST_SEGMENTS = 50
_SLAB = "Slab"

# A beam may give these itself, as a schedule's row must, or under `composite`.
RIBS = declare(
    "Ribs",
    default=safe("across, where no beam frames into it"),
    help='How the deck runs: "across" or "along" the beam; "none" for a solid slab.',
    topic=_SLAB,
)
SPACING = declare(
    "Spacing",
    SPAN,
    help="To the next beam: one distance for both sides, or one for each.",
    topic=_SLAB,
    in_schedules=False,  # whose column of that name is the tributary width
    max_length=2,
)
EDGE = declare("Slab edge", SPAN, help="From the web to the edge of the slab, on one side.", topic=_SLAB)
STUDS = declare(
    "Studs",
    default=safe(DESIGN),
    help='A count for the whole beam; a count for each length between point loads; 0; or "design".',
    topic=_SLAB,
    max_length=MOST_SEGMENTS,
)
SHORED = declare("Shored", default=safe("false"), help="Shores carry the wet concrete.", topic=_SLAB)
STAGE = declare(
    "Stage",
    default=usual("final"),
    help='"wet" is on the bare steel, and stays; "construction" is on it for a while; "final" comes later.',
)


class Slab(Schema):
    """What a floor may say for all of its beams."""

    slab: Quantity | None = declare("Slab depth", LENGTH, help="The total depth, with the deck's ribs.")
    deck: Quantity | None = declare(
        "Deck depth", LENGTH, usual("0; required of a floor"), help="The height of its ribs; 0 for a solid slab."
    )
    fc: Quantity | None = declare("Concrete strength", STRESS)
    concrete_weight: Quantity | None = declare("Concrete weight", UNIT_WEIGHT, usual("145 pcf"))
    rib_width: Quantity | None = declare(
        "Rib width", LENGTH, usual("half the spacing"), help="The mean width of the concrete in a rib."
    )
    rib_spacing: Quantity | None = declare("Rib spacing", LENGTH, safe("12 in"))
    stud_diameter: Quantity | None = declare("Stud diameter", LENGTH, usual("3/4 in"))
    stud_length: Quantity | None = declare("Stud length", LENGTH, safe("the least allowed"), help="As installed.")
    stud_Fu: Quantity | None = declare("Tensile strength of the studs", STRESS, safe("65 ksi"))
    stud_position: Literal["weak", "strong"] | None = declare(
        "Stud position", default=safe("weak"), help="In a rib across the beam; strong is e_mid-ht of at least 2 in."
    )
    stud_layout: Literal["even", "segments"] | None = declare(
        "Stud layout",
        default=usual("segments"),  # beside sum_Qn; otherwise it is even, which is safe
        help="How designed studs are laid out: evenly, or by the shear between point loads.",
    )
    deck_braces: bool | None = declare(
        "Deck braces the beam",
        default=usual("true"),
        help="Deck that runs across a beam holds its top flange, before the slab has set too.",
    )
    shored: bool | None = SHORED
    deflection_construction: OneOrMore[Quantity] | None = declare(
        "Limit under wet concrete", default=safe("L/360 and 1 in"), help="On the deflection less the camber."
    )
    max_camber: Quantity | None = declare(
        "Greatest camber", LENGTH, safe("no limit"), help="Of a camber that the program chooses."
    )


class Composite(Slab):
    """A beam's slab and studs. It adds to its floor's, if it has one."""

    ribs: Ribs | None = RIBS
    spacing: OneOrMore[Quantity] | None = SPACING
    edge: Quantity | None = EDGE
    studs: OneOrMore[Quantity] | None = STUDS
    sum_Qn: Quantity | None = declare(
        "Strength of the studs", FORCE, help="In place of studs: ΣQn between each end and the greatest moment."
    )


class FloorLoad(AnyLoad):
    q: Quantity = declare("Area load", AREA_LOAD, help="Down positive.", if_absent=...)
    stage: Stage | None = STAGE
    occupancy: Occupancy | None = OCCUPANCY
    note: str | None = declare("Note")


class Floor(Slab):
    """One of a job's `[floors.NAME]`. Without a slab it is a deck alone, as on most roofs."""

    loads: list[FloorLoad] = declare("Loads", help="Besides the slab and its deck.", if_absent=[], max_length=50)
    deck_weight: Quantity | None = declare("Deck weight", AREA_LOAD, safe("3 psf under a slab"))
    ponding: Quantity | None = declare("Ponding", RATIO, help="Extra concrete as the floor sags: 0.1 is a tenth more.")
    construction: Quantity | None = declare(
        "Construction live load", AREA_LOAD, usual("none"), help="On the bare steel; a floor with a slab has 20 psf."
    )
    rise: Quantity | None = declare("Rise", RATIO, safe("0"), help="Of a roof, in 12, for reducing its live load.")
    use: Use | None = declare("Use", default=safe("floor"), help="Of its beams, for their deflection limits.")
    camber: Literal["design", "none"] | None = declare(
        "Camber", default=safe("none, except in sizing"), help="Of its composite beams that give none."
    )
