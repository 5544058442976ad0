"""What the checks of the bare steel are called where a beam has a slab too, or a stage before that has set."""

from __future__ import annotations

EARLY = ("steel", "wet")
"""The stages whose loads stay on the bare steel, unless the beam is shored."""

WET_FLEXURE = ("flexure_construction", "Flexure in construction")
HOGGING = "Negative flexure, of the steel"  # of a composite beam
_RENAMED = {
    "flexure_x": WET_FLEXURE,
    "shear_y": ("shear_construction", "Shear in construction"),
    "elastic_buckling": ("buckling_construction", "Elastic buckling in construction"),
}


def in_construction(name: str, title: str) -> tuple[str, str]:
    """The name and title of one of the bare steel's checks."""
    return _RENAMED.get(name, (f"{name}_construction", f"{title} in construction"))
