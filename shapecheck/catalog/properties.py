"""What each tabulated property is: its name in the AISC database, its dimension, its group and its meaning."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.errors import InputError, suggest
from shapecheck.units import Dim, System

KG_PER_M_IN_LB_PER_FT = 0.45359237 / 0.3048


class Property(NamedTuple):
    name: str
    power: int  # of length; the weight W is apart, in lb/ft or kg/m
    group: str
    meaning: str

    @property
    def dim(self) -> Dim:
        return Dim(0, self.power)

    def scale(self, system: System) -> float:
        """From the value as it is held to the value in `unit`."""
        if self.name == "W":
            return 1.0 if system == "us" else KG_PER_M_IN_LB_PER_FT
        return self.dim.scale(system)

    def unit(self, system: System) -> str:
        if self.name == "W":
            return "lb/ft" if system == "us" else "kg/m"
        return self.dim.label(system)


_TABLE: dict[str, tuple[tuple[str, int, str], ...]] = {
    "Dimensions": (
        ("W", 0, "Nominal weight"),
        ("A", 2, "Area"),
        ("d", 1, "Depth"),
        ("Ht", 1, "Overall depth"),
        ("h", 1, "Flat depth of the side walls"),
        ("OD", 1, "Outside diameter"),
        ("ID", 1, "Inside diameter"),
        ("bf", 1, "Flange width"),
        ("B", 1, "Overall width"),
        ("b", 1, "Flat width of the top and bottom walls"),
        ("tw", 1, "Web thickness"),
        ("tf", 1, "Flange thickness"),
        ("t", 1, "Thickness"),
        ("tnom", 1, "Nominal wall thickness"),
        ("tdes", 1, "Design wall thickness"),
        ("gap", 1, "Space between the two angles"),
        ("kdes", 1, "Outer face of flange to toe of fillet, for design"),
        ("ho", 1, "Distance between flange centroids"),
    ),
    "Slenderness": (
        ("bf/2tf", 0, "Flange slenderness"),
        ("b/t", 0, "Flange slenderness"),
        ("b/tdes", 0, "Slenderness of the top and bottom walls"),
        ("h/tw", 0, "Web slenderness"),
        ("h/tdes", 0, "Slenderness of the side walls"),
        ("D/t", 0, "Wall slenderness"),
    ),
    "Axis x-x": (
        ("Ix", 4, "Moment of inertia"),
        ("Zx", 3, "Plastic section modulus"),
        ("Sx", 3, "Elastic section modulus"),
        ("rx", 1, "Radius of gyration"),
        ("y", 1, "Back of flange or leg to centroid"),
        ("yp", 1, "Back of flange or leg to plastic neutral axis"),
    ),
    "Axis y-y": (
        ("Iy", 4, "Moment of inertia"),
        ("Zy", 3, "Plastic section modulus"),
        ("Sy", 3, "Elastic section modulus"),
        ("ry", 1, "Radius of gyration"),
        ("x", 1, "Back of web or leg to centroid"),
        ("xp", 1, "Back of web or leg to plastic neutral axis"),
    ),
    "Principal axes": (
        ("tan(α)", 0, "Tangent of the angle between axes y and z"),
        ("Iw", 4, "Moment of inertia, major axis"),
        ("Iz", 4, "Moment of inertia, minor axis"),
        ("Sz", 3, "Elastic section modulus, minor axis"),
        ("rz", 1, "Radius of gyration, minor axis"),
        ("ri", 1, "Least radius of gyration of one angle"),
        ("zA", 1, "Centroid to toe A of the short leg, along z"),
        ("zB", 1, "Centroid to heel B, along z"),
        ("zC", 1, "Centroid to toe C of the long leg, along z"),
        ("wA", 1, "Centroid to toe A of the short leg, along w"),
        ("wB", 1, "Centroid to heel B, along w"),
        ("wC", 1, "Centroid to toe C of the long leg, along w"),
        ("SwA", 3, "Elastic section modulus about w at A"),
        ("SwB", 3, "Elastic section modulus about w at B"),
        ("SwC", 3, "Elastic section modulus about w at C"),
        ("SzA", 3, "Elastic section modulus about z at A"),
        ("SzB", 3, "Elastic section modulus about z at B"),
        ("SzC", 3, "Elastic section modulus about z at C"),
    ),
    "Torsion": (
        ("J", 4, "Torsional constant"),
        ("Cw", 6, "Warping constant"),
        ("C", 3, "HSS torsional constant"),
        ("rts", 1, "Effective radius of gyration for lateral-torsional buckling"),
        ("eo", 1, "Back of web to shear center"),
        ("ro", 1, "Polar radius of gyration about the shear center"),
        ("H", 0, "Flexural constant"),
        ("Wno", 2, "Normalized warping function at the flange tip"),
        ("Sw1", 4, "Warping statical moment at point 1"),
        ("Sw2", 4, "Warping statical moment at point 2"),
        ("Sw3", 4, "Warping statical moment at point 3"),
        ("Qf", 3, "Statical moment of the flange at the face of the web"),
        ("Qw", 3, "Statical moment at mid-depth"),
    ),
    "Detailing": (
        ("ddet", 1, "Depth"),
        ("bfdet", 1, "Flange width"),
        ("twdet", 1, "Web thickness"),
        ("twdet/2", 1, "Half the web thickness"),
        ("tfdet", 1, "Flange thickness"),
        ("kdet", 1, "Outer face of flange to toe of fillet"),
        ("k1", 1, "Web centerline to toe of fillet on the flange"),
        ("T", 1, "Web depth between toes of fillets"),
        ("WGi", 1, "Workable gage of the inner holes"),
        ("WGo", 1, "Spacing from inner to outer holes"),
    ),
    "Perimeters": (
        ("PA", 1, "Perimeter less one flange face"),
        ("PA2", 1, "Perimeter less the long leg's face"),
        ("PB", 1, "Perimeter"),
        ("PC", 1, "Enclosing box's perimeter less one flange face"),
        ("PD", 1, "Enclosing box's perimeter"),
    ),
}
GROUPS_UNUSED_BY_CHECKS = ("Detailing", "Perimeters")
MAY_BE_ZERO = ("gap", "r", "zB", "eo")  # r is the root radius of an imported table
PROPERTIES = {
    name: Property(name, power, group, meaning) for group, rows in _TABLE.items() for name, power, meaning in rows
}

I_SHAPES = ("W", "M", "S", "HP")
CHANNELS = ("C", "MC")
TEES = ("WT", "MT", "ST")
ANGLES = ("L", "2L")
TUBES = ("HSS", "PIPE")
TYPES = (*I_SHAPES, *CHANNELS, "L", *TEES, "2L", *TUBES)

# The database uses one column for different things in different types.
_MEANINGS_BY_TYPE = {
    "L": {
        "d": "Short leg",
        "b": "Long leg",
        "b/t": "Slenderness of the long leg",
        "kdes": "Back of leg to toe of fillet, for design",
        "kdet": "Back of leg to toe of fillet",
        "PA": "Perimeter less the short leg's face",
    },
    "2L": {
        "d": "Back-to-back legs",
        "b": "Outstanding legs",
        "b/t": "Slenderness of the longer legs",
        "J": "Torsional constant, twice one angle's",
        "Cw": "Warping constant, twice one angle's",
    },
    **{tee: {"tw": "Stem thickness", "twdet": "Stem thickness", "D/t": "Stem slenderness, d/tw"} for tee in TEES},
    "ROD": {"d": "Diameter"},
}
_OTHER_SPELLINGS = {
    "weight": "W",
    "mass": "W",
    "area": "A",
    "ag": "A",
    "depth": "d",
    "k": "kdes",
    "tan(alpha)": "tan(α)",
    "tan(a)": "tan(α)",
    "tan_a": "tan(α)",
    "d/tw": "D/t",
}


def meaning_of(name: str, shape_type: str) -> str:
    return _MEANINGS_BY_TYPE.get(shape_type, {}).get(name) or PROPERTIES[name].meaning


def property_named(typed: str) -> Property | None:
    """The property that a user means. Case matters only where it tells two apart, as in `T` and `t`."""
    text = "".join(typed.split())
    if text in PROPERTIES:
        return PROPERTIES[text]
    folded = text.casefold()
    matches = [name for name in PROPERTIES if name.casefold() == folded]
    if len(matches) == 1:
        return PROPERTIES[matches[0]]
    return PROPERTIES.get(_OTHER_SPELLINGS.get(folded, ""))


def require_property(typed: str) -> Property:
    subject = property_named(typed)
    if subject is None:
        raise InputError.of(f"No property is called {typed[:40]!r}.", suggest(typed, PROPERTIES))
    return subject
