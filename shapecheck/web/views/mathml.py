"""Notation as MathML."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from shapecheck.calc.notation import EQUALS, Fenced, Fraction, InLine, Notation, Root, Script, Text, row

_TOKENS = {
    # Left alone, a browser would swap an italic letter for a code point that few fonts have.
    "variable": '<mi mathvariant="normal" class="v">{}</mi>',
    "number": "<mn>{}</mn>",
    "upright": "<mtext>{}</mtext>",
    "unit": "<mtext>{}</mtext>",
    "operator": '<mo form="infix">{}</mo>',
    "relation": '<mo form="infix">{}</mo>',
    "gap": '<mspace width="0.2em"></mspace>',
}


def _element(notation: Notation) -> str:
    match notation:
        case Text(text, style):
            return _TOKENS[style].format(escape(text))
        case InLine(items):
            return f"<mrow>{''.join(map(_element, items))}</mrow>"
        case Fraction(above, below):
            return f"<mfrac>{_element(above)}{_element(below)}</mfrac>"
        case Root(inside):
            return f"<msqrt>{_element(inside)}</msqrt>"
        case Fenced(inside, fences):
            opening, closing = map(_fence, fences)
            return f"<mrow>{opening}{_element(inside)}{closing}</mrow>"
    assert isinstance(notation, Script)
    return _scripted(notation)


def _fence(character: str) -> str:
    return f'<mo stretchy="true" lspace="0" rspace="0">{escape(character)}</mo>'


def _scripted(script: Script) -> str:
    if script.sub is None:
        tag = "mrow" if script.sup is None else "msup"
    else:
        tag = "msub" if script.sup is None else "msubsup"
    parts = [part for part in (script.base, script.sub, script.sup) if part is not None]
    return f"<{tag}>{''.join(map(_element, parts))}</{tag}>"


def to_mathml(notation: Notation, *, display: bool = False) -> str:
    """Browsers do not break a formula, so it is cut into several wherever a line may end."""
    pieces: list[list[Notation]] = [[]]
    items = notation.items if isinstance(notation, InLine) else (notation,)
    for item in items:
        may_begin_a_line = isinstance(item, Text) and item.style in ("operator", "relation")
        if may_begin_a_line and pieces[-1]:
            pieces.append([])
        pieces[-1].append(item)
    opening = '<math displaystyle="true">' if display else "<math>"
    return "<wbr>".join(f"{opening}{''.join(map(_element, piece))}</math>" for piece in pieces)


def equation_html(sides: Sequence[Notation]) -> str:
    """The sides joined by equals signs. Each moves to the next line whole if it can."""
    pieces = [*sides[:1], *(row(EQUALS, side) for side in sides[1:])]
    return "".join(f'<span class="side">{to_mathml(piece, display=True)}</span>' for piece in pieces)
