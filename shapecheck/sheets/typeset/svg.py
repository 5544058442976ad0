"""A drawing as SVG. It has presentation attributes only, so it suits a page with a strict content security policy."""

from __future__ import annotations

import re
from html import escape

from shapecheck.sheets.typeset.drawing import Drawing, Label, Stroke
from shapecheck.sheets.typeset.text import WHITE

FONTS = "Fira Sans, Segoe UI, Helvetica, Arial, sans-serif"
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FACES = {"bold": ' font-weight="600"', "italic": ' font-style="italic"'}


def to_svg(drawing: Drawing, scale: float) -> str:
    left, bottom, right, top = drawing.bounds
    left, bottom, width, height = left - 3, bottom - 2, right - left + 6, top - bottom + 4
    return "".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width * scale:.0f}" '
            f'height="{height * scale:.0f}" viewBox="{left:.2f} {-bottom - height:.2f} {width:.2f} {height:.2f}" '
            f'font-family="{FONTS}" fill-rule="evenodd" stroke-linejoin="round">',
            f"<title>{_text(drawing.title)}</title>" if drawing.title else "",
            *map(_stroke, drawing.strokes),
            *map(_label, drawing.labels),
            "</svg>",
        ]
    )


def _text(text: str) -> str:
    return escape(_NOT_IN_XML.sub(" ", text))


def _stroke(stroke: Stroke) -> str:
    data = "".join(verb + " ".join(f"{x:.2f} {-y:.2f}" for x, y in points) for verb, points in stroke.path)
    paint = f'fill="{_text(stroke.fill or "none")}"'
    if pen := stroke.pen:
        paint += f' stroke="{_text(pen.color)}" stroke-width="{pen.width:g}"'
        paint += f' stroke-dasharray="{" ".join(f"{length:g}" for length in pen.dash)}"' if pen.dash else ""
    return f'<path d="{data}" {paint}/>'


def _label(label: Label) -> str:
    x = label.at[0]
    y = -label.at[1]
    turn = f' transform="rotate({-label.angle:g} {x:.2f} {y:.2f})"' if label.angle else ""
    halo = f' stroke="{WHITE}" stroke-width="2" paint-order="stroke"' if label.halo else ""
    spans = []
    rise = 0.0
    for run in label.runs:
        shift = f' dy="{rise - run.rise:.2f}"' if run.rise != rise else ""
        look = f'font-size="{run.size:g}" fill="{_text(run.color)}"{_FACES.get(run.face, "")}{shift}'
        spans.append(f"<tspan {look}>{_text(run.text)}</tspan>")
        rise = run.rise if run.text else rise
    return f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{label.anchor}"{turn}{halo}>{"".join(spans)}</text>'
