"""How a shape differs from the catalog's shape of the same name."""

from __future__ import annotations

from shapecheck.catalog.properties import GROUPS_UNUSED_BY_CHECKS, PROPERTIES
from shapecheck.catalog.shape import Shape

_ROUNDING = 0.005  # of a figure that is tabulated to three digits
_LEADING = ("A", "d", "Ix", "Zx", "Iy")  # named first, since they say most about a shape
_MOST_NAMED = 5
_BUILT = {"WELDED_I": "a welded I", "BAR": "a bar", "ROD": "a rod"}


def namesake_warning(shape: Shape, namesake: Shape) -> str | None:
    """None if the two agree. It has no units, so that it reads alike in every job."""
    differences = []
    if shape.type != namesake.type:
        kind = _BUILT.get(shape.type, f"of type {shape.type}")
        differences.append(f"it is {kind}")
    elif shape.is_round != namesake.is_round:
        differences.append("it is round" if shape.is_round else "it is rectangular")

    excesses = _excesses(shape, namesake)
    for name in list(excesses)[:_MOST_NAMED]:
        differences.append(f"{name} is {_more_or_less(excesses[name])}")
    if len(excesses) > _MOST_NAMED:
        differences.append(f"and {len(excesses) - _MOST_NAMED} more")

    if not differences:
        return None
    return (
        f"This {shape.name} differs from the catalog's {namesake.name} ({namesake.provenance}): "
        f"{', '.join(differences)}. Give it another name, so that the catalog's shape is not supplied in its place."
    )


def _excesses(shape: Shape, namesake: Shape) -> dict[str, float]:
    """For each property that differs, by what share of the namesake's it is greater."""
    excesses = {}
    for name in dict.fromkeys((*_LEADING, *PROPERTIES)):
        value = shape.get(name)
        listed = namesake.get(name)
        if value is None or listed is None or PROPERTIES[name].group in GROUPS_UNUSED_BY_CHECKS:
            continue
        if abs(value - listed) > _ROUNDING * abs(listed):
            excesses[name] = value / listed - 1 if listed else float("inf")
    return excesses


def _more_or_less(excess: float) -> str:
    if excess == float("inf"):
        return "not zero"
    percent = 100 * abs(excess)
    decimals = 1 if percent < 10 else 0
    direction = "more" if excess > 0 else "less"
    return f"{percent:,.{decimals}f}% {direction}"
