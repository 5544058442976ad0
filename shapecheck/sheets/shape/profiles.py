"""The outline of each type of shape, in inches, as a sketch shows it. Fillets and tapers are for the eye alone."""

from __future__ import annotations

import math
from typing import NamedTuple

from shapecheck.catalog.shape import Shape
from shapecheck.sheets.typeset.paths import Corner, Path, Point, rounded

_TAPERED = ("S", "ST", "C")
_FLANGE_SLOPE = 1 / 6
_SPECKS = 110
_SPREAD = (0.7549, 0.5698)  # steps that scatter points evenly over a square, without rows


class Flange(NamedTuple):
    width: float
    thickness: float


def i_profile(shape: Shape, top: Flange, bottom: Flange) -> Path:
    """The origin is at the middle of the bottom face."""
    web_face = shape["tw"] / 2
    right_side = [
        *_top_flange(shape, web_face, top.width / 2, top.thickness),
        *_bottom_flange(shape, web_face, bottom.width / 2, bottom.thickness),
    ]
    return rounded(right_side + _mirrored(right_side))


def channel_profile(shape: Shape) -> Path:
    """The origin is at the bottom of the web's back."""
    top = _top_flange(shape, shape["tw"], shape["bf"], shape["tf"])
    bottom = _bottom_flange(shape, shape["tw"], shape["bf"], shape["tf"])
    return rounded([Corner(0, shape["d"]), *top, *bottom, Corner(0, 0)])


def tee_profile(shape: Shape) -> Path:
    """The origin is at the tip of the stem."""
    stem_face = shape["tw"] / 2
    right_side = [*_top_flange(shape, stem_face, shape["bf"] / 2, shape["tf"]), Corner(stem_face, 0)]
    return rounded(right_side + _mirrored(right_side))


def angle_profile(shape: Shape, upright_leg: float, flat_leg: float) -> Path:
    """The origin is at the heel."""
    return rounded(_angle(shape, upright_leg, flat_leg))


def double_angle_profile(shape: Shape, gap: float) -> Path:
    """The outstanding legs are at the top, and the origin is between the toes of the others."""
    d = shape["d"]
    right_hand = [Corner(corner.x + gap / 2, d - corner.y, corner.setback) for corner in _angle(shape, d, shape["b"])]
    return rounded(right_hand) + rounded(_mirrored(right_hand))


def box_profile(shape: Shape) -> Path:
    """The origin is at the bottom left. The outside corners have a radius of twice the wall."""
    t = shape["tdes"]

    def ring(inset: float) -> Path:
        right = shape["B"] - inset
        top = shape["Ht"] - inset
        points = [(inset, inset), (right, inset), (right, top), (inset, top)]
        return rounded([Corner(x, y, 2 * t - inset) for x, y in points])

    return ring(0) + ring(t)


def stipple(shape: Shape) -> list[Point]:
    """Specks of concrete in a tube. The origin is a round one's center, or a rectangular one's bottom left."""
    margin = 1.6 * shape["tdes"]
    in_unit_square = [(count * _SPREAD[0] % 1, count * _SPREAD[1] % 1) for count in range(1, _SPECKS)]
    if shape.is_round:
        radius = shape.outside_diameter / 2 - margin
        in_square = [(radius * (2 * u - 1), radius * (2 * v - 1)) for u, v in in_unit_square]
        return [speck for speck in in_square if math.hypot(*speck) < radius]
    width = shape["B"] - 2 * margin
    depth = shape["Ht"] - 2 * margin
    return [(margin + u * width, margin + v * depth) for u, v in in_unit_square]


def _bottom_flange(shape: Shape, web_face: float, tip: float, tf: float) -> list[Corner]:
    """From the web, round the fillet and the toe, to the flange's back. `web_face` and `tip` are values of x."""
    outstand = tip - web_face
    taper = 0.0  # how much thicker than tf it is at the web, and thinner at the tip
    if shape.type in _TAPERED:
        taper = min(_FLANGE_SLOPE * outstand / 2, 0.6 * tf)
    tabulated_fillet = max(shape.properties.get("kdes", 0) - tf - taper, 0)
    fillet = min(tabulated_fillet, 0.6 * outstand, 0.2 * shape["d"])
    toe = 0.6 * (tf - taper) if taper else 0
    return [Corner(web_face, tf + taper, fillet), Corner(tip, tf - taper, toe), Corner(tip, 0)]


def _top_flange(shape: Shape, web_face: float, tip: float, tf: float) -> list[Corner]:
    """From the flange's back to the web."""
    corners = _bottom_flange(shape, web_face, tip, tf)
    return [corner._replace(y=shape["d"] - corner.y) for corner in reversed(corners)]


def _angle(shape: Shape, upright_leg: float, flat_leg: float) -> list[Corner]:
    t = shape["t"]
    tabulated_fillet = max(shape.properties.get("kdes", 1.8 * t) - t, 0)
    fillet = min(tabulated_fillet, 0.5 * (min(upright_leg, flat_leg) - t))
    toe = 0.5 * t
    return [
        Corner(0, 0),
        Corner(flat_leg, 0),
        Corner(flat_leg, t, toe),
        Corner(t, t, fillet),
        Corner(t, upright_leg, toe),
        Corner(0, upright_leg),
    ]


def _mirrored(corners: list[Corner]) -> list[Corner]:
    return [corner._replace(x=-corner.x) for corner in reversed(corners)]
