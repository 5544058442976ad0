"""The frame that all of a beam's figures share, so that they line up above one another.

Sizes are in points. The beam runs from x = 0 to `BEAM_LENGTH`, whatever its real length.
"""

from __future__ import annotations

from shapecheck.mechanics.beams.loading import BeamLayout
from shapecheck.sheets.typeset.drawing import Drawing

BEAM_LENGTH = 385.0
LEFT_EDGE = -78.0  # leaves room for a title
RIGHT_EDGE = BEAM_LENGTH + 26.0  # leaves room for labels that overhang the beam's end
SMALL_TEXT = 6.8


def blank_figure(title: str) -> Drawing:
    drawing = Drawing(title)
    drawing.reserve((LEFT_EDGE, 0, RIGHT_EDGE, 0))
    return drawing


def scale_of(layout: BeamLayout) -> float:
    """Points on the page to an inch of the beam."""
    return BEAM_LENGTH / layout.length
