"""Catalog shapes as plain plates, without fillets or taper."""

from __future__ import annotations

from shapecheck.catalog import Shape
from shapecheck.errors import InputError
from shapecheck.mechanics.sections.geometry import layouts
from shapecheck.mechanics.sections.geometry.layouts import SectionLayout

I_SHAPES = ("W", "M", "S", "HP")
CHANNELS = ("C", "MC")
TEES = ("WT", "MT", "ST")


def layout_of(shape: Shape) -> SectionLayout:
    try:
        return _layout_by_type(shape)
    except KeyError as missing:
        raise InputError.of(
            f"The catalog has no dimension {missing} for {shape.name}, so its outline cannot be drawn.",
            "Describe it in a section file.",
        ) from None


def _layout_by_type(shape: Shape) -> SectionLayout:
    p = shape.properties
    if shape.type in CHANNELS:
        return layouts.channel(p["d"], p["bf"], p["tf"], p["tw"])
    if shape.type in TEES:
        return layouts.tee(p["d"], p["bf"], p["tf"], p["tw"])
    if shape.type == "L":
        return layouts.angle(max(p["d"], p["b"]), min(p["d"], p["b"]), p["t"])
    if shape.type == "2L":
        return layouts.double_angle(p["d"], p["b"], p["t"], p.get("gap", 0))
    if shape.type in ("HSS", "PIPE"):
        if shape.is_round:
            return layouts.tube(shape.outside_diameter, p["tdes"])
        return layouts.box(p["Ht"], p["B"], p["tdes"], p["tdes"])
    if shape.type == "BAR":
        return layouts.flat_bar(p["d"], p["t"])
    if shape.type == "ROD":
        return layouts.rod(p["d"])
    if "bf_top" in p:
        return layouts.unequal_i(p["d"], p["bf_top"], p["tf_top"], p["bf_bottom"], p["tf_bottom"], p["tw"])
    return layouts.i_shape(p["d"], p["bf"], p["tf"], p["tw"])
