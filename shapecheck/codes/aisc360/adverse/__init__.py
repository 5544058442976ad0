"""The adverse value of each default that is not safe, and of given values that contradict each other.

Each finder looks at a batch and says in which rows the doubt arises, and what those rows would give instead. The
engine runs them again with that. To add one, declare the field's default in `fields.py` and list it in `BY_FIELD`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from shapecheck.calc import Mask
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.adverse import connections, contradictions, fill, stability, webs
from shapecheck.codes.aisc360.adverse.stability import SWAY_K
from shapecheck.codes.aisc360.adverse.trial import Adverse
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.member import Member, any_of
from shapecheck.fields import Sort

__all__ = ["BY_FIELD", "SWAY_K", "Adverse", "adverse_values", "is_plain"]

BY_FIELD: dict[str, Callable[[Member], Iterator[Adverse]]] = {
    "fill_weight": fill.lighter_fill,
    "L": stability.unknown_length,
    "Kx": partial(stability.sway, axis="x"),
    "Ky": partial(stability.sway, axis="y"),
    "Lcz": stability.twist_between_braces,
    "reverse_curvature": stability.reverse_curvature,
    "brace_offset_x": partial(stability.offset_braces, offset_axis="x"),
    "brace_offset_y": partial(stability.offset_braces, offset_axis="y"),
    "An": connections.end_connection,
    "U": connections.end_connection,
    "fasteners": connections.longitudinal_welds,
    "xbar": connections.gusset_across,
    "Afn": connections.holes_at_the_moment,
    "connectors": connections.snug_connectors,
    "connected_leg": connections.one_leg,
    "stiffener_width": webs.no_stiffeners,
    "stiffener_thickness": webs.no_stiffeners,
    "stiffener_Fy": webs.mild_stiffeners,
    "end_panel": webs.end_panel,
    "R_restraint": webs.unbraced_end,
    "R_opposed": webs.opposed_force,
    "R_thickness": webs.thick_loading_plate,
    "B1": stability.first_order_moments,
    "stability_method": stability.reduced_stiffness,
}
_CONTRADICTIONS = (
    contradictions.K_beside_Lc,
    contradictions.Lc_beyond_E5,
    contradictions.concentric_through_one_leg,
    contradictions.An_above_Afn,
    contradictions.braced_at_one_flange,
)
_BEYOND_THE_SPECIFICATION = (fill.buckling_sideways,)


def adverse_values(m: Member, sorts: tuple[Sort, ...]) -> Iterator[Adverse]:
    """Those of these sorts that arise in some row."""
    finders = [find for name, find in BY_FIELD.items() if FIELDS[name].default.sort in sorts]
    if Sort.UNKNOWABLE in sorts:
        finders += [*_CONTRADICTIONS, *_BEYOND_THE_SPECIFICATION]
    for find in dict.fromkeys(finders):  # some serve two fields
        for adverse in find(m):
            if adverse.rows.any():
                yield adverse


def is_plain(m: Member) -> Mask:
    """Rows whose ratios grow in step with what they lose in strength, so that `ample` holds for them."""
    squared_or_stepped = (m.has("T"), m.has("R"), m.chooses("B1"), m.chooses("use_H1_3"), m.gives("stiffener_spacing"))
    # The interaction of a filled tube can stay low under a compression that is near its strength.
    return ~any_of(squared_or_stepped) & ~m.gives("fill_fc") & (m.family != families.ANGLE)
