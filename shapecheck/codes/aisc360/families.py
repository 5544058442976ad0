"""The families of shapes that the Specification treats alike. Each name reads after "a"."""

from __future__ import annotations

from shapecheck.catalog.shape import Shape

ROLLED_I = "rolled I-shape"
WELDED_I = "welded I-shape"
UNEQUAL_I = "singly symmetric I-shape"
CHANNEL = "channel"
TEE = "tee"
DOUBLE_ANGLE = "double angle"
ANGLE = "single angle"
RECTANGULAR_HSS = "rectangular HSS"
ROUND_HSS = "round HSS"
BAR = "rectangular bar"
ROD = "round bar"
OTHER = "shape of unknown type"

WELDED = frozenset({WELDED_I, UNEQUAL_I})
I_SHAPES = WELDED | {ROLLED_I}
FLANGED = I_SHAPES | {CHANNEL}
CLOSED = frozenset({RECTANGULAR_HSS, ROUND_HSS})
SOLID = frozenset({BAR, ROD})
DOUBLY_SYMMETRIC = CLOSED | SOLID | {ROLLED_I, WELDED_I}

_BY_TYPE = {
    **dict.fromkeys(("W", "M", "S", "HP"), ROLLED_I),
    **dict.fromkeys(("C", "MC"), CHANNEL),
    **dict.fromkeys(("WT", "MT", "ST"), TEE),
    "2L": DOUBLE_ANGLE,
    "L": ANGLE,
    "PIPE": ROUND_HSS,
    "BAR": BAR,
    "ROD": ROD,
}


def family_of(shape: Shape) -> str:
    p = shape.properties
    if shape.type == "HSS":
        return ROUND_HSS if "OD" in p else RECTANGULAR_HSS
    if shape.type == "WELDED_I":
        return WELDED_I if (p["bf_top"], p["tf_top"]) == (p["bf_bottom"], p["tf_bottom"]) else UNEQUAL_I
    return _BY_TYPE.get(shape.type, OTHER)
