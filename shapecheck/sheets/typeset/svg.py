"""A drawing as SVG. It has presentation attributes only, so it suits a page with a strict content security policy."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape

from shapecheck.sheets.typeset.labels import Label
from shapecheck.sheets.typeset.paths import Bounds
from shapecheck.sheets.typeset.strokes import Stroke
from shapecheck.sheets.typeset.text import WHITE

FONTS = "Fira Sans, Segoe UI, Helvetica, Arial, sans-serif"
_SIDE_MARGIN = 3
_END_MARGIN = 2  # at the top and bottom
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FACES = {"bold": ' font-weight="600"', "italic": ' font-style="italic"'}


def svg_of(title: str, strokes: Iterable[Stroke], labels: Iterable[Label], bounds: Bounds, scale: float) -> str:
    """`scale` is pixels to a point. SVG has y down, so every y is negated."""
    left, bottom, right, top = bounds
    width = right - left + 2 * _SIDE_MARGIN
    height = top - bottom + 2 * _END_MARGIN
    view_left = left - _SIDE_MARGIN
    view_top = -(bottom - _END_MARGIN) - height

    elements = [f"<title>{_text(title)}</title>"] if title else []
    elements += map(_stroke, strokes)
    elements += map(_label, labels)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width * scale:.0f}" '
        f'height="{height * scale:.0f}" viewBox="{view_left:.2f} {view_top:.2f} {width:.2f} {height:.2f}" '
        f'font-family="{FONTS}" fill-rule="evenodd" stroke-linejoin="round">{"".join(elements)}</svg>'
    )


def _text(text: str) -> str:
    return escape(_NOT_IN_XML.sub(" ", text))


def _stroke(stroke: Stroke) -> str:
    data = "".join(verb + " ".join(f"{x:.2f} {-y:.2f}" for x, y in points) for verb, points in stroke.path)
    paint = f'fill="{_text(stroke.fill or "none")}"'
    if pen := stroke.pen:
        paint += f' stroke="{_text(pen.color)}" stroke-width="{pen.width:g}"'
        if pen.dash:
            lengths = " ".join(f"{length:g}" for length in pen.dash)
            paint += f' stroke-dasharray="{lengths}"'
    return f'<path d="{data}" {paint}/>'


def _label(label: Label) -> str:
    x, height = label.at
    y = -height
    turn = f' transform="rotate({-label.angle:g} {x:.2f} {y:.2f})"' if label.angle else ""
    halo = f' stroke="{WHITE}" stroke-width="2" paint-order="stroke"' if label.halo else ""
    spans = []
    rise = 0.0
    for run in label.runs:
        shift = f' dy="{rise - run.rise:.2f}"' if run.rise != rise else ""
        look = f'font-size="{run.size:g}" fill="{_text(run.color)}"{_FACES.get(run.face, "")}{shift}'
        spans.append(f"<tspan {look}>{_text(run.text)}</tspan>")
        if run.text:  # SVG ignores the shift of an empty span
            rise = run.rise
    return f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{label.anchor}"{turn}{halo}>{"".join(spans)}</text>'
