"""Everything that a row can say about a member, besides its id, shape, grade and combination.

This one table drives the job file's schema, the schedule's columns, the flags of `shapecheck member` and the web form.
Each field declares its default. One that is not safe has its adverse value in `adverse/`.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from shapecheck.fields import NO_DEFAULT, YES_OR_NO, Action, Default, Field, safe, unknowable, usual
from shapecheck.units import AREA, FORCE, LENGTH, MOMENT, RATIO, SPAN, STRESS, Kind

CONNECTED_PARTS = ("all", "flanges", "web", "leg", "slotted_gusset", "side_gussets")
FASTENERS = ("bolts", "welds", "longitudinal_welds", "transverse_welds")
ANGLE_RESTRAINTS = ("none", "at_peak", "continuous")
R_RESTRAINTS = ("none", "rotation", "braced")
LEAST_K = 0.2  # theory stops at 0.5, but some use K for the spacing of braces


def _force(name: str, symbol: str, kind: Kind, label: str) -> Field:
    return Field(name, symbol, kind, label, NO_DEFAULT, sign="any", carries="never")


def _length(name: str, symbol: str, label: str, default: Default, **more: Any) -> Field:
    """Along the member."""
    return Field(name, symbol, SPAN, label, default, sign="not negative", **more)


def _size(name: str, symbol: str, label: str, default: Default, **more: Any) -> Field:
    """Across the section."""
    return Field(name, symbol, LENGTH, label, default, **more)


def _number(name: str, symbol: str, label: str, default: Default, **more: Any) -> Field:
    return Field(name, symbol, RATIO, label, default, **more)


def _choice(name: str, label: str, default: Default, choices: tuple[str, ...] = YES_OR_NO, **more: Any) -> Field:
    return Field(name, name, RATIO, label, default, sign="not negative", choices=choices, **more)


def _topic(topic: str, *fields: Field, serves: tuple[Action, ...] = ()) -> tuple[Field, ...]:
    return tuple(replace(field, topic=topic, serves=field.serves or serves) for field in fields)


def _effective_length_factor(axis: str) -> Field:
    label = f"Effective length factor, {axis} axis"
    return _number(f"K{axis}", f"K_{axis}", label, usual("1"), least=LEAST_K, for_job=True, yields_to=(f"Lc{axis}",))


def _brace_offset(axis: str) -> Field:
    label = f"Offset along {axis} of a column's braces from its shear center"
    return _size(f"brace_offset_{axis}", f"{axis}_a", label, usual("0"), sign="not negative")


def _moment_factor(axis: str) -> Field:
    label = f"Equivalent uniform moment factor, {axis} axis"
    return _number(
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
    return _number(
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


_MATERIAL = _topic(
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
_LENGTHS = (
    *_topic("Lengths", _length("L", "L", "Member length", unknowable("Lb"))),
    *_topic(
        "Lengths",
        _effective_length_factor("x"),
        _effective_length_factor("y"),
        _length("Lcx", "L_cx", "Effective length for buckling about x", NO_DEFAULT),  # it is Kx·L
        _length("Lcy", "L_cy", "Effective length for buckling about y", NO_DEFAULT),
        _length("Lcz", "L_cz", "Effective length for torsional buckling", usual("Lcy")),
        _length("Lb", "L_b", "Unbraced length of the top flange", safe("L"), serves=("buckling moment", "pushing R")),
        _length(
            "Lb_bottom",
            "L_b,bottom",
            "Unbraced length of the bottom flange",
            safe("L"),
            serves=("hogging", "pushing R"),
        ),
        _number(
            "Cb",
            "C_b",
            "Lateral-torsional buckling modification factor",
            safe("1"),
            most=5,
            carries="never",
            serves=("buckling moment",),
        ),
        _choice(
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
_FORCES = _topic(
    "Forces",
    _force("P", "P_r", FORCE, "Axial force, positive in compression"),
    _force("Mx", "M_rx", MOMENT, "Moment about x, positive when it compresses the top"),
    _force("My", "M_ry", MOMENT, "Moment about y, positive when it compresses the right side"),
    _force("Vy", "V_ry", FORCE, "Shear along y"),
    _force("Vx", "V_rx", FORCE, "Shear along x"),
    _force("T", "T_r", MOMENT, "Torque"),
    _force("Mw", "M_rw", MOMENT, "A single angle's major principal moment, positive when it compresses the long leg"),
    _force("Mz", "M_rz", MOMENT, "A single angle's minor principal moment, positive when it compresses the toes"),
)
_TENSION = _topic(
    "Tension",
    Field("An", "A_n", AREA, "Net area", unknowable("Ag")),
    _number("U", "U", "Shear lag factor", unknowable("1"), most=1),
    _choice("connected_part", "The part through which tension enters the member", NO_DEFAULT, CONNECTED_PARTS),
    _choice("fasteners", "What connects that part; welds means both along and across", usual("welds"), FASTENERS),
    _size("connection_length", "l", "Length of the connection, between end bolts or along the welds", NO_DEFAULT),
    _number("bolts_per_line", "n_b", "Bolts in each line along the force", NO_DEFAULT, least=1),
    _size(
        "xbar", "x_bar", "Connection eccentricity, in place of the computed one", usual("computed"), sign="not negative"
    ),
    _size("gusset_thickness", "t_p", "Thickness of the gusset in a slotted HSS", NO_DEFAULT),
    _number("hole_count", "n_h", "Holes across the connected part, at one section", NO_DEFAULT, sign="not negative"),
    _size("hole_diameter", "d_h", "Nominal diameter of those holes", NO_DEFAULT, least=0.1),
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
_ANGLES = _topic(
    "Angles",
    _size(
        "connector_spacing",
        "a",
        "Spacing of a double angle's connectors",
        safe("the widest allowed"),
        sign="not negative",
    ),
    _choice(
        "connectors", "A double angle's connectors", usual("welded"), ("welded", "pretensioned", "snug"), for_job=True
    ),
    _choice(
        "connected_leg",
        "The leg through which a single angle is loaded",
        unknowable("concentric"),
        ("long", "short"),
        serves=("compression", "tension"),
    ),
    _choice(
        "concentric",
        "A single angle is loaded through its centroid, or its eccentricity is in the given moments",
        NO_DEFAULT,  # it settles connected_leg
        for_job=True,
        yields_to=("connected_leg", "truss"),
    ),
    _choice("truss", "The truss of which a single angle is a web member", safe("planar"), ("planar", "space")),
    _choice(
        "angle_restraint",
        "A single angle's lateral-torsional restraint",
        safe("none"),
        ANGLE_RESTRAINTS,
        serves=("moment",),
    ),
    serves=("compression",),
)
_SHEAR = _topic(
    "Shear",
    _size(
        "stiffener_spacing",
        "a",
        "Clear distance between transverse stiffeners",
        safe("no stiffeners"),
        serves=("shear", "moment"),
    ),
    _choice("tension_field", "Use tension field action", safe("false")),
    _size("stiffener_width", "b_st", "Width of one transverse stiffener", unknowable("ample")),
    _size("stiffener_thickness", "t_st", "Thickness of a transverse stiffener", unknowable("ample")),
    _choice("stiffener_pairs", "The stiffeners stand on both sides of the web", safe("false")),
    Field("stiffener_Fy", "F_yst", STRESS, "Yield stress of the stiffeners", usual("Fy"), least=15, most=130),
    _choice("end_panel", "The shear acts in an end panel", unknowable("false"), carries="if true"),
    _size("end_stiffener_width", "b_es", "Width of each of the pair of end stiffeners", safe("no tension field")),
    _size("end_stiffener_thickness", "t_es", "Thickness of the end stiffeners", safe("no tension field")),
    Field("Lv", "L_v", SPAN, "Distance from maximum to zero shear", safe("a long tube"), carries="never"),
    serves=("shear",),
)
_CONCENTRATED_FORCE = (
    *_topic(
        "Concentrated force", _force("R", "R_r", FORCE, "Concentrated force on the flange, positive in compression")
    ),
    *_topic(
        "Concentrated force",
        _size("bearing_length", "l_b", "Bearing length", safe("0"), sign="not negative", carries="never"),
        _length("R_from_end", "x_R", "Distance from the force to the member's end", safe("0"), carries="never"),
        _choice(
            "R_restraint",
            "What holds the flanges at the force",
            usual("braced"),
            R_RESTRAINTS,
            carries="never",
            serves=("pushing R",),
        ),
        _choice(
            "R_opposed",
            "An equal force acts on the other flange",
            usual("false"),
            carries="if true",
            serves=("pushing R",),
        ),
        serves=("R",),
    ),
)
_SECOND_ORDER = _topic(
    "Second order",
    _choice(
        "B1", "Amplify first-order moments by B1", usual("false"), for_job=True, serves=("compression and moment",)
    ),
    _choice(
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
_OPTIONS = _topic(
    "Options",
    _choice("use_H1_2", "Raise Cb for axial tension (H1.2)", safe("false"), serves=("tension and moment",)),
    _choice(
        "use_H1_3",
        "Check buckling in and out of plane separately (H1.3)",
        safe("false"),
        serves=("compression and moment",),
    ),
    _choice("ignore_torsion", "Neglect a torque on an open shape", safe("false"), serves=("torque",), for_job=True),
)
_ALL = (
    *_MATERIAL,
    *_LENGTHS,
    *_FORCES,
    *_TENSION,
    *_ANGLES,
    *_SHEAR,
    *_CONCENTRATED_FORCE,
    *_SECOND_ORDER,
    *_OPTIONS,
)
FIELDS = {field.name: field for field in _ALL}
STATION = Field("station", "x", SPAN, "Where along the member the forces act", NO_DEFAULT)
FORCES = tuple(field.name for field in _FORCES)
