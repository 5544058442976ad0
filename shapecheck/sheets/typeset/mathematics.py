"""Notation set in boxes: fractions, roots, scripts and fences, and equations broken over lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from shapecheck.calc.notation import EQUALS, Fenced, Fraction, Notation, Root, Row, Script, Text
from shapecheck.sheets.typeset.boxes import Box, in_a_row, painted, ruled, stacked
from shapecheck.sheets.typeset.drawing import Pen
from shapecheck.sheets.typeset.paths import Path, polyline
from shapecheck.sheets.typeset.text import Face

AXIS = 0.33  # the height of a minus sign, on which fractions and fences are centred
SMALLEST = 5.0
_SPACE = {"operator": 0.2, "relation": 0.3}
_HALF = Row((Text("1", "number"), Text("/", "upright"), Text("2", "number")))


class Style(NamedTuple):
    size: float
    color: str
    face: Face = "regular"
    shade: str | None = None

    def scaled(self, factor: float) -> Style:
        return Style(max(round(self.size * factor, 1), SMALLEST), self.color, self.face)


class Mathematics:
    def __init__(self, glyphs: Callable[[str, Face, float, str], Box]) -> None:
        self._glyphs = glyphs
        self._atoms: dict[tuple[object, ...], Box] = {}

    def box(self, notation: Notation, style: Style) -> Box:
        if isinstance(notation, Text):
            key: tuple[object, ...] = (notation.text, notation.style, style)
            if (known := self._atoms.get(key)) is None:
                known = self._atoms[key] = self._text(notation, style)
            return known
        if isinstance(notation, Row):
            return in_a_row([self.box(item, style) for item in notation.items])
        if isinstance(notation, Script):
            return self._script(self.box(notation.base, style), notation.sub, notation.sup, style)
        if isinstance(notation, Fraction):
            return self._fraction(notation, style)
        inside = self.box(notation.inside, style)
        if isinstance(notation, Root):
            return _root(inside, style)
        opening, closing = self._fences(notation, inside, style)
        return in_a_row([opening, inside, closing])

    def _text(self, atom: Text, style: Style) -> Box:
        if atom.style == "gap":
            return Box(0.22 * style.size)
        strong = style.face == "bold" and atom.style in ("number", "unit")
        face: Face = "italic" if atom.style == "variable" else "bold" if strong else "math"
        glyphs = self._glyphs(atom.text, face, style.size, style.color)
        space = _SPACE.get(atom.style, 0) * style.size
        return Box(glyphs.width + 2 * space).put(glyphs, space) if space else glyphs

    def _script(self, base: Box, sub: Notation | None, sup: Notation | None, style: Style) -> Box:
        size = style.size
        small = style.scaled(0.74)
        box = Box().put(base)
        if sub is not None:
            box.put(self.box(sub, small), base.width + 0.02 * size, -(0.24 if sup else 0.19) * size)
        if sup is not None:
            raised = self.box(sup, small)
            rise = max(base.ascent - 0.45 * size, (0.35 if sub else 0.22) * size + raised.descent)
            box.put(raised, base.width + 0.06 * size, rise)
        box.width += 0.04 * size
        return box

    def _fraction(self, fraction: Fraction, style: Style) -> Box:
        size = style.size
        small = style.scaled(0.96)
        above = self.box(fraction.above, small)
        below = self.box(fraction.below, small)
        width = max(above.width, below.width) + 0.5 * size
        box = Box(width).put(above, (width - above.width) / 2, (AXIS + 0.1) * size + above.descent)
        box.put(below, (width - below.width) / 2, (AXIS - 0.16) * size - below.ascent)
        return box.paint(ruled(width - 0.2 * size, 0, style.color, 0.055 * size), 0.1 * size, AXIS * size)

    def _fences(self, fenced: Fenced, inside: Box, style: Style) -> tuple[Box, Box]:
        fences = "[]" if fenced.fences == "()" and _depth(fenced.inside) % 2 else fenced.fences
        if inside.height < 1.6 * style.size:
            return self.box(Text(fences[0], "upright"), style), self.box(Text(fences[1], "upright"), style)
        return _tall_fence(fences[0], inside, style), _tall_fence(fences[1], inside, style)

    def equation(self, sides: Sequence[Notation], style: Style, width: float, *, strong: bool = False) -> list[Box]:
        """The lines of a = b = c. A line breaks at an equals sign if it can, and else before an operator."""
        equals = self.box(EQUALS, style)
        lines = self.broken(sides[0], style, width)
        indent = min(lines[0].width, width / 6)
        room = width - indent - equals.width
        styles = [style] * (len(sides) - 1) + [style._replace(face="bold") if strong else style]
        boxes = [self.box(side, own) for side, own in zip(sides, styles, strict=True)]
        for index, box in enumerate(boxes[1:], 1):
            # A result stays beside its conversion to other units.
            paired = index == len(sides) - 2 and _is_quantity(sides[index])
            needed = box.width + equals.width + (equals.width + boxes[-1].width if paired else 0)
            stays = needed <= width - lines[-1].width
            first, *rest = [box] if stays or box.width <= room else self._fitted(sides[index], box, styles[index], room)
            if not stays and lines[-1].width > indent:
                lines.append(Box(indent))
            lines[-1].put(equals, lines[-1].width).put(first, lines[-1].width)
            lines += [Box().put(line, indent + equals.width) for line in rest]
        return lines

    def _fitted(self, side: Notation, box: Box, style: Style, room: float) -> list[Box]:
        if box.width * 0.88 <= room:
            smaller = self.box(side, style.scaled(room / box.width - 0.015))
            if smaller.width <= room:
                return [smaller]
        return self.broken(side, style, room)

    def broken(self, notation: Notation, style: Style, width: float) -> list[Box]:
        lines = [Box()]
        for piece in self.pieces(notation, style, width - 1.6 * style.size):
            if lines[-1].width + piece.width > width and lines[-1].marks:
                lines.append(Box(0.6 * style.size))
            lines[-1].put(piece, lines[-1].width)
        return lines

    def pieces(self, notation: Notation, style: Style, width: float) -> list[Box]:
        """Parts between which a line may break: as large as fit the width, cut at the loosest operators first."""
        whole = self.box(notation, style)
        if whole.width <= width or isinstance(notation, Text):
            return [whole]
        inner = width - 1.2 * style.size
        if isinstance(notation, Row):
            groups = _loosest_groups(notation.items)
            if len(groups) == 1:  # an operator and its operand, or factors side by side
                first, *others = notation.items
                if isinstance(first, Text) and others:
                    head = self.box(first, style)
                    rest = self.pieces(_as_one(others), style, width - head.width)
                    return [in_a_row([head, rest[0]]), *rest[1:]]
                groups = [[item] for item in notation.items]
            return [piece for group in groups for piece in self.pieces(_as_one(group), style, width)]
        if isinstance(notation, Fenced):
            parts = self.pieces(notation.inside, style, inner)
            opening, closing = self._fences(notation, in_a_row(parts), style)
            parts[0] = in_a_row([opening, parts[0]])
            return [*parts[:-1], in_a_row([parts[-1], closing])]
        if isinstance(notation, Script):
            parts = self.pieces(notation.base, style, inner)
            return [*parts[:-1], self._script(parts[-1], notation.sub, notation.sup, style)]
        if isinstance(notation, Root):
            return self.pieces(Script(Fenced(notation.inside), sup=_HALF), style, width)
        return self._wide_fraction(notation, style, width)

    def _wide_fraction(self, fraction: Fraction, style: Style, width: float) -> list[Box]:
        """Its numerator and denominator each run over several lines, inside brackets that show they are one."""
        size = style.size
        parts = []
        for part in (fraction.above, fraction.below):
            fits = self.box(part, style).width <= width - size
            parts.append(stacked(self.broken(part if fits else Fenced(part), style, width - size), 0.25 * size))
        above, below = parts
        full = max(above.width, below.width) + 0.5 * size
        box = Box(full).put(above, (full - above.width) / 2, (AXIS + 0.15) * size + above.descent)
        box.put(below, (full - below.width) / 2, (AXIS - 0.2) * size - below.ascent)
        return [box.paint(ruled(full - 0.2 * size, 0, style.color, 0.055 * size), 0.1 * size, AXIS * size)]


def _is_quantity(notation: Notation) -> bool:
    return isinstance(notation, Row) and isinstance(last := notation.items[-1], Text) and last.style == "unit"


def _as_one(items: Sequence[Notation]) -> Notation:
    return items[0] if len(items) == 1 else Row(tuple(items))


def _loosest_groups(items: Sequence[Notation]) -> list[list[Notation]]:
    for signs, before in ((",", False), ("<≤>≥", True), ("=", True), ("+−", True), ("×", True)):
        groups: list[list[Notation]] = [[]]
        for item in items:
            cuts = isinstance(item, Text) and item.text in signs and (item.style in _SPACE or not before)
            if cuts and before and groups[-1]:
                groups.append([])
            groups[-1].append(item)
            if cuts and not before:
                groups.append([])
        if len(groups := [group for group in groups if group]) > 1:
            return groups
    return [list(items)]


def _depth(notation: Notation) -> int:
    """How many brackets deep it goes; round and square ones alternate."""
    if isinstance(notation, Row):
        return max(map(_depth, notation.items), default=0)
    if isinstance(notation, Script):
        return _depth(notation.base)
    return 1 + _depth(notation.inside) if isinstance(notation, Fenced) and notation.fences == "()" else 0


def _root(inside: Box, style: Style) -> Box:
    size = style.size
    top = inside.ascent + 0.14 * size
    bottom = -inside.descent + 0.05 * size
    lead = min(0.55 * size + 0.07 * inside.height, size)
    hook = bottom + min(0.45 * (top - bottom), 0.75 * size)
    end = lead + inside.width + 0.2 * size
    sign = [(0.06 * size, hook - 0.08 * size), (0.2 * size, hook), (0.55 * lead, bottom), (lead, top), (end, top)]
    box = Box(end + 0.1 * size, top + 0.08 * size).put(inside, lead + 0.1 * size)
    return box.paint(painted(polyline(sign), Pen(style.color, 0.058 * size)))


def _tall_fence(fence: str, inside: Box, style: Style) -> Box:
    size = style.size
    top = inside.ascent + 0.03 * style.size
    bottom = -inside.descent
    width = 0.46 * size
    back, tips = (0.14 * size, width - 0.04 * size) if fence in "([" else (width - 0.14 * size, 0.04 * size)
    box = Box(width, top, -bottom)
    pen = Pen(style.color, 0.06 * size)
    if fence == "|":
        return box.paint(painted(polyline([(width / 2, bottom), (width / 2, top)]), pen))
    if fence in "[]":
        return box.paint(painted(polyline([(tips, bottom), (back, bottom), (back, top), (tips, top)]), pen))
    bulge = tips + (back - tips) * 1.3
    quarter = (top - bottom) / 4
    curve: Path = [("M", ((tips, bottom),)), ("C", ((bulge, bottom + quarter), (bulge, top - quarter), (tips, top)))]
    return box.paint(painted(curve, pen))
