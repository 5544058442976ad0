"""The pictures of a cross-section, for its sheet, the web page and `--plot`. The result must have its working."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from shapecheck.results.section.analysis import SectionAnalysis
from shapecheck.sheets.section.canvas import SectionFigure
from shapecheck.sheets.section.geometry_figures import mohr_figure, section_figure
from shapecheck.sheets.section.plastic_figures import plastic_figures
from shapecheck.sheets.section.stress_figures import stress_figures, wall_figures
from shapecheck.sheets.section.worked import worked_models
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.strokes import Pen
from shapecheck.sheets.typeset.text import FAINT, GREY, NAVY, bold

_LONGEST_TITLE = 80
# In points:
_LEAST_PITCH = 270  # from one column to the next
_GUTTER = 16
_MARGIN = 12
_CAPTION_LINE = 9
_CAPTION_CHARACTER = 3.7


def figures(analysis: SectionAnalysis) -> list[SectionFigure]:
    """Every picture that the result has something to show in."""
    models = worked_models(analysis)
    main = models[-1]
    walls = next((model for model in models if model.result.has_connected_walls), None)
    pictures = [section_figure(main, walls), mohr_figure(main.pictures.axes, analysis.units)]
    if walls:
        pictures += wall_figures(walls)
    for model in models:
        pictures += stress_figures(model)
    pictures += plastic_figures(main)
    return pictures


def in_pairs(pictures: Sequence[SectionFigure]) -> list[Sequence[SectionFigure]]:
    """The last may be alone."""
    return [pictures[first : first + 2] for first in range(0, len(pictures), 2)]


def plot_svg(analysis: SectionAnalysis) -> str:
    """All the pictures on one page, two abreast."""
    pictures = figures(analysis)
    page = Drawing(analysis.name)
    page.label((0, 12), bold(textwrap.shorten(analysis.name, _LONGEST_TITLE), NAVY), "start", size=13)
    pitch = max(_LEAST_PITCH, *(_width(picture.drawing) + 24 for picture in pictures))
    top = -10.0
    for pair in in_pairs(pictures):
        top -= _place_row(page, pair, top, pitch)
    left, bottom, right, top = page.bounds
    page.reserve((left - _MARGIN, bottom - _MARGIN, right + _MARGIN, top + _MARGIN))
    return page.to_svg()


def _place_row(page: Drawing, row: Sequence[SectionFigure], row_top: float, pitch: float) -> float:
    """Each picture under a rule and its title, and over its caption. Gives the depth that the row takes."""
    width = pitch - _GUTTER
    height = max(_height(picture.drawing) for picture in row)
    most_lines = 0
    for column, picture in enumerate(row):
        x = column * pitch
        page.line([(x, row_top), (x + pitch - _GUTTER, row_top)], Pen(FAINT, 0.8))
        page.label((x, row_top - 10), bold(picture.title), "start", size=9)

        left, bottom, right, top = picture.drawing.bounds
        page.place(picture.drawing, x + (width - left - right) / 2, row_top - 24 - (height + bottom + top) / 2)

        lines = textwrap.wrap(picture.caption, int(width / _CAPTION_CHARACTER))
        for index, line in enumerate(lines):
            page.label((x, row_top - height - 34 - _CAPTION_LINE * index), line, "start", size=7, color=GREY)
        most_lines = max(most_lines, len(lines))
    return height + 42 + _CAPTION_LINE * most_lines


def _width(drawing: Drawing) -> float:
    left, _, right, _ = drawing.bounds
    return right - left


def _height(drawing: Drawing) -> float:
    _, bottom, _, top = drawing.bounds
    return top - bottom
