"""Everything that a row can say about a member, besides its id, shape, grade and combination.

This one table drives the job file's schema, the schedule's columns, the flags of `shapecheck member` and the web form.
Each field declares its default. One that is not safe has its adverse value in `adverse/`.
"""

from __future__ import annotations

from shapecheck.codes.aisc360.fields.bearing import CONCENTRATED_FORCE
from shapecheck.codes.aisc360.fields.makers import (
    choice_field,
    force_field,
    length_field,
    number_field,
    size_field,
    under_topic,
)
from shapecheck.codes.aisc360.fields.material import MATERIAL
from shapecheck.fields import NO_DEFAULT, Field, safe, unknowable, usual
from shapecheck.units import AREA, FORCE, MOMENT, SPAN, STRESS

CONNECTED_PARTS = ("all", "flanges", "web", "leg", "slotted_gusset", "side_gussets")
FASTENERS = ("bolts", "welds", "longitudinal_welds", "transverse_welds")
ANGLE_RESTRAINTS = ("none", "at_peak", "continuous")
LEAST_K = 0.2  # theory stops at 0.5, but some use K for the spacing of braces


def _effective_length_factor(axis: str) -> Field:
    label = f"Effective length factor, {axis} axis"
    return number_field(
        f"K{axis}", f"K_{axis}", label, usual("1"), least=LEAST_K, for_job=True, yields_to=(f"Lc{axis}",)
    )


def _brace_offset(axis: str) -> Field:
    label = f"Offset along {axis} of a column's braces from its shear center"
    return size_field(f"brace_offset_{axis}", f"{axis}_a", label, usual("0"), sign="not negative")


def _moment_factor(axis: str) -> Field:
    label = f"Equivalent uniform moment factor, {axis} axis"
    return number_field(
        f"Cm{axis}",
        f"C_m{axis}",
        label,
        safe("1"),
        least=0.2,
        most=1.5,
        carries="never",
        serves=("compression and moment",),
    )


def _end_moments(axis: str) -> Field:
    label = f"Smaller over larger end moment about {axis}, positive in reverse curvature"
    symbol = f"M_1{axis}/M_2{axis}"
    return number_field(
        f"M1_M2{axis}",
        symbol,
        label,
        safe("Cm = 1"),
        sign="any",
        least=-1,
        most=1,
        carries="never",
        serves=("compression and moment",),
    )


_LENGTHS = (
    *under_topic("Lengths", length_field("L", "L", "Member length", unknowable("Lb"))),
    *under_topic(
        "Lengths",
        _effective_length_factor("x"),
        _effective_length_factor("y"),
        length_field("Lcx", "L_cx", "Effective length for buckling about x", NO_DEFAULT),  # it is Kx·L
        length_field("Lcy", "L_cy", "Effective length for buckling about y", NO_DEFAULT),
        length_field("Lcz", "L_cz", "Effective length for torsional buckling", usual("Lcy")),
        length_field(
            "Lb", "L_b", "Unbraced length of the top flange", safe("L"), serves=("buckling moment", "pushing R")
        ),
        length_field(
            "Lb_bottom",
            "L_b,bottom",
            "Unbraced length of the bottom flange",
            safe("L"),
            serves=("hogging", "pushing R"),
        ),
        number_field(
            "Cb",
            "C_b",
            "Lateral-torsional buckling modification factor",
            safe("1"),
            most=5,
            carries="never",
            serves=("buckling moment",),
        ),
        choice_field(
            "reverse_curvature",
            "The moment changes sign within the unbraced length",
            usual("false"),
            carries="if true",
            serves=("buckling moment",),
        ),
        _brace_offset("x"),
        _brace_offset("y"),
        serves=("compression",),
    ),
)
_FORCES = under_topic(
    "Forces",
    force_field("P", "P_r", FORCE, "Axial force, positive in compression"),
    force_field("Mx", "M_rx", MOMENT, "Moment about x, positive when it compresses the top"),
    force_field("My", "M_ry", MOMENT, "Moment about y, positive when it compresses the right side"),
    force_field("Vy", "V_ry", FORCE, "Shear along y"),
    force_field("Vx", "V_rx", FORCE, "Shear along x"),
    force_field("T", "T_r", MOMENT, "Torque"),
    force_field(
        "Mw", "M_rw", MOMENT, "A single angle's major principal moment, positive when it compresses the long leg"
    ),
    force_field("Mz", "M_rz", MOMENT, "A single angle's minor principal moment, positive when it compresses the toes"),
)
_TENSION = under_topic(
    "Tension",
    Field("An", "A_n", AREA, "Net area", unknowable("Ag")),
    number_field("U", "U", "Shear lag factor", unknowable("1"), most=1),
    choice_field("connected_part", "The part through which tension enters the member", NO_DEFAULT, CONNECTED_PARTS),
    choice_field("fasteners", "What connects that part; welds means both along and across", usual("welds"), FASTENERS),
    size_field("connection_length", "l", "Length of the connection, between end bolts or along the welds", NO_DEFAULT),
    number_field("bolts_per_line", "n_b", "Bolts in each line along the force", NO_DEFAULT, least=1),
    size_field(
        "xbar", "x_bar", "Connection eccentricity, in place of the computed one", usual("computed"), sign="not negative"
    ),
    size_field("gusset_thickness", "t_p", "Thickness of the gusset in a slotted HSS", NO_DEFAULT),
    number_field(
        "hole_count", "n_h", "Holes across the connected part, at one section", NO_DEFAULT, sign="not negative"
    ),
    size_field("hole_diameter", "d_h", "Nominal diameter of those holes", NO_DEFAULT, least=0.1),
    Field(
        "Afn",
        "A_fn",
        AREA,
        "Net area of the tension flange, at bolt holes",
        usual("no holes"),
        serves=("tension", "moment"),
    ),
    serves=("tension",),
)
_ANGLES = under_topic(
    "Angles",
    size_field(
        "connector_spacing",
        "a",
        "Spacing of a double angle's connectors",
        safe("the widest allowed"),
        sign="not negative",
    ),
    choice_field(
        "connectors", "A double angle's connectors", usual("welded"), ("welded", "pretensioned", "snug"), for_job=True
    ),
    choice_field(
        "connected_leg",
        "The leg through which a single angle is loaded",
        unknowable("concentric"),
        ("long", "short"),
        serves=("compression", "tension"),
    ),
    choice_field(
        "concentric",
        "A single angle is loaded through its centroid, or its eccentricity is in the given moments",
        NO_DEFAULT,  # it settles connected_leg
        for_job=True,
        yields_to=("connected_leg", "truss"),
    ),
    choice_field("truss", "The truss of which a single angle is a web member", safe("planar"), ("planar", "space")),
    choice_field(
        "angle_restraint",
        "A single angle's lateral-torsional restraint",
        safe("none"),
        ANGLE_RESTRAINTS,
        serves=("moment",),
    ),
    serves=("compression",),
)
_SHEAR = under_topic(
    "Shear",
    size_field(
        "stiffener_spacing",
        "a",
        "Clear distance between transverse stiffeners",
        safe("no stiffeners"),
        serves=("shear", "moment"),
    ),
    choice_field("tension_field", "Use tension field action", safe("false")),
    size_field("stiffener_width", "b_st", "Width of one transverse stiffener", unknowable("ample")),
    size_field("stiffener_thickness", "t_st", "Thickness of a transverse stiffener", unknowable("ample")),
    choice_field("stiffener_pairs", "The stiffeners stand on both sides of the web", safe("false")),
    Field("stiffener_Fy", "F_yst", STRESS, "Yield stress of the stiffeners", usual("Fy"), least=15, most=130),
    choice_field("end_panel", "The shear acts in an end panel", unknowable("false"), carries="if true"),
    size_field("end_stiffener_width", "b_es", "Width of each of the pair of end stiffeners", safe("no tension field")),
    size_field("end_stiffener_thickness", "t_es", "Thickness of the end stiffeners", safe("no tension field")),
    Field("Lv", "L_v", SPAN, "Distance from maximum to zero shear", safe("a long tube"), carries="never"),
    serves=("shear",),
)
_SECOND_ORDER = under_topic(
    "Second order",
    choice_field(
        "B1", "Amplify first-order moments by B1", usual("false"), for_job=True, serves=("compression and moment",)
    ),
    choice_field(
        "stability_method",
        "The method of the frame analysis",
        usual("effective_length"),  # of a column that sways; elsewhere it is the direct method, which is safe
        ("direct", "effective_length"),
        for_job=True,
    ),
    _moment_factor("x"),
    _moment_factor("y"),
    _end_moments("x"),
    _end_moments("y"),
    serves=("compression",),
)
_OPTIONS = under_topic(
    "Options",
    choice_field("use_H1_2", "Raise Cb for axial tension (H1.2)", safe("false"), serves=("tension and moment",)),
    choice_field(
        "use_H1_3",
        "Check buckling in and out of plane separately (H1.3)",
        safe("false"),
        serves=("compression and moment",),
    ),
    choice_field(
        "ignore_torsion", "Neglect a torque on an open shape", safe("false"), serves=("torque",), for_job=True
    ),
)
_ALL = (
    *MATERIAL,
    *_LENGTHS,
    *_FORCES,
    *_TENSION,
    *_ANGLES,
    *_SHEAR,
    *CONCENTRATED_FORCE,
    *_SECOND_ORDER,
    *_OPTIONS,
)
FIELDS = {field.name: field for field in _ALL}
STATION = Field("station", "x", SPAN, "Where along the member the forces act", NO_DEFAULT)
FORCES = tuple(field.name for field in _FORCES)
