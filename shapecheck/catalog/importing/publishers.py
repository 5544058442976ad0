"""The headings of particular publishers' tables, put into the symbols that other tables use."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from shapecheck.catalog.importing.headings import PropertyHeading

# CISC's Structural Section Tables. W is the web's thickness there, and T the flange's, leg's or wall's.
# Each has its symbol, its unit, and the power of ten by which the printed tables scale it.
_CISC = {
    "D": ("d", "mm", 0),
    "B": ("b", "mm", 0),
    "T": ("t", "mm", 0),
    "W": ("tw", "mm", 0),
    "Tdes": ("tdes", "mm", 0),
    "Mass": ("W", "kg/m", 0),
    "A": ("A", "mm2", 0),
    "X": ("x", "mm", 0),
    "Y": ("y", "mm", 0),
    "Rx": ("rx", "mm", 0),
    "Ry": ("ry", "mm", 0),
    "Ryp": ("rz", "mm", 0),
    "Ix": ("Ix", "mm4", 6),
    "Iy": ("Iy", "mm4", 6),
    "Sx": ("Sx", "mm3", 3),
    "Sy": ("Sy", "mm3", 3),
    "Zx": ("Zx", "mm3", 3),
    "Zy": ("Zy", "mm3", 3),
    "J": ("J", "mm4", 3),
    "Cw": ("Cw", "mm6", 9),
}
_CISC_NAMES = ("Dsg", "Ds_m", "Ds_i")
# Not AISC's quantities of the same letters: K is a detailing figure, and C is for the stress at a tube's outer face.
_CISC_UNUSED = ("K", "K1", "C", "Qf", "Qw")
_LEAST_SQUARED_RADIUS = 4  # mm²; in the scaled tables Ix/A is under 1, and in plain millimetres over 25

# The Blue Book's headings in words.
_WORDS = {
    "depth of section": "h",
    "width of section": "b",
    "leg thickness": "t",
    "area of section": "A",
    "warping constant": "Iw",
    "web thickness": "tw",
    "flange thickness": "tf",
    "root radius": "r",
}
_WORDS_WITH_AXIS = {
    "second moment of area": "I",
    "radius of gyration": "r",
    "elastic modulus": "Wel",
    "plastic modulus": "Wpl",
}
# As in "elastic modulus, axis y-y" and "radius of gyration zz axis minor".
_AXIS = re.compile(r"(?P<words>.+?),? (?:axis )?(?P<axis>[xyz])-?(?P=axis)(?: axis)?(?: major| minor)?")
_SYMBOL_IN_BRACKETS = re.compile(r" ?[(\[][^()\[\]]*[)\]]$")


def is_ciscs(headings: Sequence[PropertyHeading]) -> bool:
    capitalized = {heading.symbol.capitalize() for heading in headings}
    has_ciscs_name = bool(capitalized & set(_CISC_NAMES))
    has_aiscs_thicknesses = bool(capitalized & {"Tf", "Tw"})
    return has_ciscs_name and capitalized >= {"D", "T", "Mass"} and not has_aiscs_thicknesses


def from_ciscs(heading: PropertyHeading, first_numbers: Mapping[str, float]) -> PropertyHeading:
    """The usual symbol and the unit of one of CISC's columns. The symbol is empty if the column is not to be used.

    The first number under each symbol shows whether the table is scaled as the printed ones are.
    """
    symbol = heading.symbol.capitalize()
    if symbol in _CISC_UNUSED:
        return heading._replace(symbol="")
    if symbol not in _CISC:
        return heading
    usual_symbol, unit, power = _CISC[symbol]
    is_scaled = first_numbers.get("Ix", 0) < _LEAST_SQUARED_RADIUS * first_numbers.get("A", 1)
    if power and is_scaled:
        unit = f"10^{power} {unit}"
    return PropertyHeading(usual_symbol, heading.unit or unit)


def from_words(heading: PropertyHeading) -> PropertyHeading:
    """`Elastic Modulus yy axis` gives Wely. Any other heading comes back as it is."""
    words = _SYMBOL_IN_BRACKETS.sub("", heading.symbol).casefold().strip()
    axial = _AXIS.fullmatch(words)
    if words == "torsional constant" and heading.unit.endswith("4"):
        symbol = "It"  # a tube's Wt has the same words
    elif axial and axial["words"] in _WORDS_WITH_AXIS:
        symbol = _WORDS_WITH_AXIS[axial["words"]] + axial["axis"]
    else:
        symbol = _WORDS.get(words, heading.symbol)
    return heading._replace(symbol=symbol)
