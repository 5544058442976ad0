"""A beam's figures together: its loading sketch and its diagrams."""

from __future__ import annotations

from collections.abc import Iterable

from shapecheck.results.beam import BeamResult
from shapecheck.sheets.beam.diagrams import diagram_figure
from shapecheck.sheets.beam.loading_sketch import loading_sketch
from shapecheck.sheets.typeset.drawing import Drawing


def figures(beam: BeamResult) -> list[Drawing]:
    """The sketch, then each diagram."""
    assert beam.working is not None
    diagrams = [diagram_figure(beam, diagram) for diagram in beam.working.diagrams]
    return [loading_sketch(beam), *diagrams]


def stacked(drawings: Iterable[Drawing], title: str = "Loading and diagrams", gap: float = 5) -> Drawing:
    """One drawing, with each of these under the one before."""
    stack = Drawing(title)
    next_top = 0.0
    for drawing in drawings:
        _, bottom, _, top = drawing.bounds
        stack.place(drawing, 0, next_top - top)
        next_top -= top - bottom + gap
    return stack
