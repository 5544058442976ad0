"""Catalog shapes as plain plates, without fillets or taper."""

from __future__ import annotations

from collections.abc import Mapping

from shapecheck.catalog import Shape
from shapecheck.errors import InputError
from shapecheck.mechanics.sections.geometry import layouts
from shapecheck.mechanics.sections.geometry.layouts import Layout

I_SHAPES = ("W", "M", "S", "HP")
CHANNELS = ("C", "MC")
TEES = ("WT", "MT", "ST")
_PLATES = ("d", "bf", "tf", "tw")
_UNEQUAL_PLATES = ("d", "bf_top", "tf_top", "bf_bottom", "tf_bottom", "tw")


def layout_of(shape: Shape) -> Layout:
    p = shape.properties
    try:
        if shape.type in CHANNELS:
            return layouts.channel(*(p[name] for name in _PLATES))
        if shape.type in TEES:
            return layouts.tee(*(p[name] for name in _PLATES))
        if shape.type == "L":
            return layouts.angle(max(p["d"], p["b"]), min(p["d"], p["b"]), p["t"])
        if shape.type == "2L":
            return layouts.double_angle(p["d"], p["b"], p["t"], p.get("gap", 0))
        if shape.type in ("HSS", "PIPE"):
            return _hollow(shape, p)
        if shape.type == "BAR":
            return layouts.flat_bar(p["d"], p["t"])
        if shape.type == "ROD":
            return layouts.rod(p["d"])
        if "bf_top" in p:
            d, bf_top, tf_top, bf_bottom, tf_bottom, tw = (p[name] for name in _UNEQUAL_PLATES)
            return layouts.unequal_i(d, bf_top, tf_top, bf_bottom, tf_bottom, tw)
        return layouts.i_shape(*(p[name] for name in _PLATES))
    except KeyError as missing:
        raise InputError.of(
            f"The catalog has no dimension {missing} for {shape.name}, so its outline cannot be drawn.",
            "Describe it in a section file.",
        ) from None


def _hollow(shape: Shape, p: Mapping[str, float]) -> Layout:
    if shape.is_round:
        return layouts.tube(shape.outside_diameter, p["tdes"])
    return layouts.box(p["Ht"], p["B"], p["tdes"], p["tdes"])
