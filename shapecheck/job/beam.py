"""What a job says about a beam. A default that is not safe has its adverse value in `members/beam/adverse.py`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from pydantic import create_model

from shapecheck.codes.aisc360.fields import FIELDS, FORCES
from shapecheck.codes.asce7.live_load import Occupancy
from shapecheck.fields import safe, usual
from shapecheck.job.declaring import DESIGN, OneOrMore, Quantity, as_model_fields, declare
from shapecheck.job.floor import EDGE, RIBS, SHORED, SPACING, STAGE, STUDS, Composite, Ribs, Stage, Use
from shapecheck.job.member import (
    COUNT,
    ELEMENT_FACTOR,
    FLOORS,
    OCCUPANCY,
    REDUCE_LIVE,
    SHAPE_OR_FAMILY,
    SOURCE,
    SUPPORT,
    TRIBUTARY_AREA,
    AnyLoad,
    AnyMember,
)
from shapecheck.job.plates import BearingPlate, Stiffened
from shapecheck.mechanics.beams.loading import Height
from shapecheck.units import AREA_LOAD, FORCE, LENGTH, LINE_LOAD, LINE_TORQUE, MOMENT, RATIO, SPAN

MOST_SPANS = 50
MOST_POSITIONS = 500
MOST_LOADS = 500

# A beam's analysis finds these, or its own fields of the same name mean something else.
_FOUND_BY_ANALYSIS = {
    *FORCES,
    *("L", "Kx", "Ky", "Lb", "Lb_bottom", "reverse_curvature", "end_panel", "ignore_torsion"),
    *("R", "bearing_length", "R_from_end", "R_opposed"),
    *("B1", "Cmx", "Cmy", "M1_M2x", "M1_M2y"),
    *("fill_fc", "fill_weight"),  # its weight and stiffness would be the bare tube's
}
MEMBER_FIELDS = tuple(name for name in FIELDS if name not in _FOUND_BY_ANALYSIS)
"""Those that a beam takes as any member does."""

_AT_THE_SUPPORTS = safe("at the supports only")
_BRACES_HELP = "Positions from the left end, or continuous. A support braces both flanges."
_NO_BEARING = usual("none")
_AT_THE_SHEAR_CENTER = usual("center")
CbMethod = Literal["diagram", "commentary", "analysis"]
CB_METHODS: tuple[CbMethod, ...] = ("commentary", "analysis")
HEIGHTS: dict[str, Height] = {
    **dict.fromkeys(("top", "top flange", "top flg", "tf", "t/f", "tos", "t.o.s.", "top of steel"), "top"),
    **dict.fromkeys(("bottom", "bottom flange", "bottom flg", "bot", "btm", "bf", "b/f"), "bottom"),
    **dict.fromkeys(("center", "centre", "shear center", "shear centre", "sc"), 0.0),
}
_HEIGHT_HELP = '"top", "bottom", "center", or a height above the shear center'


class Load(Stiffened, AnyLoad):
    """One load on a beam: exactly one of w, q, P, M, T, t, axial and from. Positions are from the beam's left end."""

    w: Quantity | None = declare("Line load", LINE_LOAD, help="Line load, down positive; at x1 if w2 is given.")
    w2: Quantity | None = declare("Line load at the end", LINE_LOAD, help="Line load at x2, for a trapezoid.")
    q: Quantity | None = declare("Area load", AREA_LOAD, help="Area load (psf or kPa), times the tributary width.")
    q2: Quantity | None = declare("Area load at the end", AREA_LOAD, help="Area load at x2, for a trapezoid.")
    width: Quantity | None = declare("Tributary width", SPAN, help="Tributary width of q; the beam's by default.")
    P: Quantity | None = declare("Point load", FORCE, help="Point load at x, down positive.")
    M: Quantity | None = declare("Moment", MOMENT, help="Moment at x, clockwise positive.")
    T: Quantity | None = declare("Torque", MOMENT, help="Torque at x, in the sense of a downward load at positive ex.")
    t: Quantity | None = declare(
        "Line torque", LINE_TORQUE, help="Torque per length (kip-ft/ft or kN·m/m), from x1 to x2."
    )
    axial: Quantity | None = declare(
        "Axial force", FORCE, help="Axial force over the whole beam, compression positive."
    )
    source: str | None = SOURCE
    support: int | None = SUPPORT
    count: int = COUNT
    x: OneOrMore[Quantity] | None = declare(
        "From the left end", SPAN, help="One position, or several.", max_length=MOST_POSITIONS
    )
    x1: Quantity | None = declare("Start", SPAN, help="Start of a line load; the left end by default.")
    x2: Quantity | None = declare("End", SPAN, help="End of a line load; the right end by default.")
    direction: Literal["gravity", "y", "x"] | None = declare(
        "Direction", help="y is down the web and x across it. Wind is y by default, and all else gravity."
    )
    ex: Quantity | None = declare(
        "Off the web", LENGTH, help="From the web centerline toward a channel's toes, or 'shear center'."
    )
    ey: Quantity | None = declare(
        "Height across", LENGTH, help="Height above the shear center of a load's part across the web."
    )
    load_height: Quantity | None = declare(
        "Load height", LENGTH, _AT_THE_SHEAR_CENTER, help=f"Where it acts: {_HEIGHT_HELP}; the beam's by default."
    )
    bearing_length: Quantity | None = declare(
        "Bearing length",
        LENGTH,
        _NO_BEARING,
        help='Bearing of a point load, for web yielding and crippling; or "none".',
    )
    stage: Stage | None = STAGE
    occupancy: Occupancy | None = OCCUPANCY
    note: str | None = declare("Note")


def _switch(label: str, help: str, *, in_schedules: bool = True) -> Any:
    """A way of loading that is on unless the job turns it off."""
    return declare(label, default=safe("true"), help=help, topic="Loading", in_schedules=in_schedules)


class _Beam(AnyMember):
    TABLE = "beams"
    NOUN = "beam"

    shape: str | list[str] = declare("Shape", help=SHAPE_OR_FAMILY, if_absent=...)

    spans: OneOrMore[Quantity] = declare(
        "Spans",
        SPAN,
        help="Their lengths, from the left.",
        in_schedules=False,
        if_absent=...,
        min_length=1,
        max_length=MOST_SPANS,
    )
    supports: list[Literal["pin", "fixed", "free"]] | None = declare(
        "Supports", help="One at each end of every span; all pins by default.", in_schedules=False
    )
    braces_top: OneOrMore[Quantity] | None = declare(
        "Top flange braced at", SPAN, _AT_THE_SUPPORTS, help=_BRACES_HELP, max_length=MOST_POSITIONS
    )
    braces_bottom: OneOrMore[Quantity] | None = declare(
        "Bottom flange braced at", SPAN, _AT_THE_SUPPORTS, help=_BRACES_HELP, max_length=MOST_POSITIONS
    )
    loads: list[Load] = declare("Loads", in_schedules=False, if_absent=[], max_length=MOST_LOADS)

    self_weight: bool | None = _switch("Self weight", "Add the shape's weight to case D; true by default.")
    reverse_wind: bool | None = _switch("Wind both ways", "W and E act both ways; true by default.")
    pattern_live: bool | None = _switch(
        "Patterned live load", "Pattern L and Lr over the spans; true by default.", in_schedules=False
    )
    partial_snow: bool | None = _switch(
        "Partial snow", "Try half the snow on some spans; true by default.", in_schedules=False
    )
    width: Quantity | None = declare("Tributary width", SPAN, help="Tributary width of area loads.", topic="Loading")
    slope: Quantity | None = declare(
        "Slope", help='Under a purlin, in degrees or as "4:12"; 90 for a girt.', topic="Loading"
    )
    sag_rods: OneOrMore[Quantity] | None = declare(
        "Sag rods",
        SPAN,
        safe("none"),
        help="Positions of further supports against load across the web.",
        topic="Loading",
        max_length=MOST_SPANS,
    )
    bearing_length: Quantity | None = declare(
        "Bearing length",
        LENGTH,
        _NO_BEARING,
        help='At the supports, for web yielding and crippling; or "none".',
        topic="Loading",
        words=("none",),
    )
    bearing_plate: BearingPlate | None = declare("Bearing plate", help="At the supports.", in_schedules=False)
    stiffened_supports: OneOrMore[int] | None = declare(
        "Stiffened supports",
        help="Those that have the beam's bearing stiffeners, counted from 1; all by default.",
        topic="Bearing stiffeners",
        in_schedules=False,
        min_length=1,
    )

    use: Use | None = declare(
        "Use",
        default=safe("floor"),
        help="The row of IBC Table 1604.3 that gives the deflection limits; floor by default.",
        topic="Deflection",
    )
    deflection_live: OneOrMore[Quantity] | None = declare(
        "Limit under live load",
        default=safe("by its use"),
        help='360, "L/360", "0.5 in", a list, or "none".',
        topic="Deflection",
    )
    deflection_total: OneOrMore[Quantity] | None = declare(
        "Limit under total load",
        default=safe("by its use"),
        help='240, "L/240", "1 in", a list, or "none".',
        topic="Deflection",
    )
    camber: Quantity | None = declare(
        "Camber",
        LENGTH,
        safe("0"),
        help='Of a single span; taken off the dead-load deflection. A composite beam may ask for "design".',
        topic="Deflection",
        words=(DESIGN,),
    )

    Lb: Quantity | None = declare(
        "Top braces at most",
        SPAN,
        _AT_THE_SUPPORTS,
        help="In place of braces_top: their greatest spacing.",
        topic="Bracing",
    )
    Lb_bottom: Quantity | None = declare(
        "Bottom braces at most",
        SPAN,
        _AT_THE_SUPPORTS,
        help="In place of braces_bottom: their greatest spacing.",
        topic="Bracing",
    )
    Cb: Quantity | None = declare(
        FIELDS["Cb"].label,
        RATIO,
        safe("from the diagram"),
        help='A number in place of F1-1 on each segment; or "commentary" or "analysis", which may give more.',
        topic="Bracing",
        words=CB_METHODS,
    )
    load_height: Quantity | None = declare(
        "Load height",
        LENGTH,
        _AT_THE_SHEAR_CENTER,
        help=f"Where the loads act: {_HEIGHT_HELP}.",
        topic="Bracing",
        words=tuple(HEIGHTS),
    )

    twist_restrained: bool = declare(
        "Twist restrained",
        default=safe("false"),
        help="Other construction holds the beam against twist throughout.",
        topic="Twist",
        if_absent=False,
    )
    torsion_supports: list[Literal["pin", "fixed", "free"]] | None = declare(
        "Supports against twist",
        default=usual("fixed"),
        help="At each support: pin holds twist, fixed holds warping too, free holds neither.",
        topic="Twist",
        in_schedules=False,
    )
    twist_braces: OneOrMore[Quantity] | None = declare(
        "Twist braced at",
        SPAN,
        safe("none"),
        help="Positions of further braces against twist, such as kickers.",
        topic="Twist",
        max_length=MOST_SPANS,
    )
    # No standard sets a limit, so there is no default.
    twist_limit: Quantity | None = declare(
        "Twist limit", help="Greatest twist under service load, in degrees.", topic="Twist"
    )
    floor: str | None = declare("Floor", help="The name of one of the job's floors, whose slab and loads it takes.")
    composite: Composite | None = declare("Composite", help="Its slab and studs.", in_schedules=False)
    ribs: Ribs | None = RIBS
    spacing: OneOrMore[Quantity] | None = SPACING
    edge: Quantity | None = EDGE
    studs: OneOrMore[Quantity] | None = STUDS
    shored: bool | None = SHORED
    reduce_live: bool | None = REDUCE_LIVE
    KLL: Quantity | None = ELEMENT_FACTOR
    tributary_area: Quantity | None = TRIBUTARY_AREA
    floors: Quantity | None = FLOORS


if TYPE_CHECKING:
    Beam = _Beam
else:
    Beam = create_model(
        "Beam",
        __base__=_Beam,
        __doc__="One `[[beams]]` entry.",
        **as_model_fields(FIELDS[name] for name in MEMBER_FIELDS if name not in _Beam.model_fields),
    )
