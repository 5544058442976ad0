"""Reading a beam's limit on twist, and its camber."""

from __future__ import annotations

from shapecheck.mechanics.beams.loading import BeamLayout
from shapecheck.members.value_reader import Typed, ValueReader, is_word
from shapecheck.units import LENGTH

_NEXT_TO_NOTHING = 1e-9


def twist_limit(values: ValueReader, typed: Typed | None) -> float | None:
    limit = values.angle("twist_limit", typed)
    if limit is not None and limit < _NEXT_TO_NOTHING:
        values.fault("twist_limit", "The limit is not above zero.", "Give a positive angle in degrees.")
    return limit


def camber(values: ValueReader, typed: Typed | None, layout: BeamLayout | None) -> float:
    if is_word(typed, "none"):
        return 0.0
    size = values.quantity("camber", typed, LENGTH, "not negative") or 0.0
    if size and layout and (len(layout.bays) > 1 or layout.bays[0].tip is not None):
        values.fault("camber", "Camber can be given only for a single span between two supports.", "Leave it out.")
    return size
