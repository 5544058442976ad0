"""Notation set in boxes: fractions, roots, scripts and fences, and equations broken over lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from shapecheck.calc.notation import EQUALS, Fenced, Fraction, InLine, Notation, Root, Script, Text
from shapecheck.sheets.typeset.boxes import Box, in_a_row, indented, painted, ruled, stacked
from shapecheck.sheets.typeset.paths import Path, polyline
from shapecheck.sheets.typeset.strokes import Pen
from shapecheck.sheets.typeset.text import Face

SMALLEST = 5.0  # points

# Here and below, lengths are multiples of the text's size.
AXIS = 0.33  # the height of a minus sign, on which fractions and fences are centred
_SPACE = {"operator": 0.2, "relation": 0.3}  # on each side of one
_TALLEST_FOR_PLAIN_FENCES = 1.6

_MOST_SHRINKING = 0.88  # a side that is a little too wide is set smaller, and not broken
_SIGNS_LOOSEST_FIRST = ("<≤>≥", "=", "+−", "×")
_HALF = InLine((Text("1", "number"), Text("/", "upright"), Text("2", "number")))


class Style(NamedTuple):
    size: float
    color: str
    face: Face = "regular"
    shade: str | None = None

    def scaled(self, factor: float) -> Style:
        return Style(max(round(self.size * factor, 1), SMALLEST), self.color, self.face)


class Mathematics:
    """`glyphs` sets plain text, from the text, its face, its size and its colour."""

    def __init__(self, glyphs: Callable[[str, Face, float, str], Box]) -> None:
        self._glyphs = glyphs
        self._atoms: dict[tuple[object, ...], Box] = {}

    def box(self, notation: Notation, style: Style) -> Box:
        """On one line, however long."""
        if isinstance(notation, Text):
            key = (notation.text, notation.style, style)
            atom = self._atoms.get(key)
            if atom is None:
                atom = self._atoms[key] = self._text(notation, style)
            return atom
        if isinstance(notation, InLine):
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
        face: Face = "math"
        if atom.style == "variable":
            face = "italic"
        elif atom.style in ("number", "unit") and style.face == "bold":
            face = "bold"
        glyphs = self._glyphs(atom.text, face, style.size, style.color)
        space = _SPACE.get(atom.style, 0) * style.size
        return Box(glyphs.width + 2 * space).put(glyphs, space) if space else glyphs

    def _script(self, base: Box, sub: Notation | None, sup: Notation | None, style: Style) -> Box:
        size = style.size
        small = style.scaled(0.74)
        box = Box().put(base)
        if sub is not None:
            drop = 0.24 if sup else 0.19
            box.put(self.box(sub, small), base.width + 0.02 * size, -drop * size)
        if sup is not None:
            raised = self.box(sup, small)
            clearance = 0.35 if sub else 0.22
            rise = max(base.ascent - 0.45 * size, clearance * size + raised.descent)
            box.put(raised, base.width + 0.06 * size, rise)
        box.width += 0.04 * size
        return box

    def _fraction(self, fraction: Fraction, style: Style) -> Box:
        small = style.scaled(0.96)
        above = self.box(fraction.above, small)
        below = self.box(fraction.below, small)
        return _over(above, below, style, gap_above=0.1, gap_below=0.16)

    def _fences(self, fenced: Fenced, inside: Box, style: Style) -> tuple[Box, Box]:
        """The opening and the closing one, as tall as what is inside."""
        fences = "[]" if fenced.fences == "()" and _depth(fenced.inside) % 2 else fenced.fences
        opening = fences[0]
        closing = fences[1]
        if inside.height < _TALLEST_FOR_PLAIN_FENCES * style.size:
            return self.box(Text(opening, "upright"), style), self.box(Text(closing, "upright"), style)
        return _tall_fence(opening, inside, style), _tall_fence(closing, inside, style)

    def equation(self, sides: Sequence[Notation], style: Style, width: float, *, strong: bool = False) -> list[Box]:
        """The lines of a = b = c, with c in bold if `strong`.

        A line breaks at an equals sign if it can, and else before an operator.
        """
        equals = self.box(EQUALS, style)
        lines = self._broken(sides[0], style, width)
        indent = min(lines[0].width, width / 6)
        room = width - indent - equals.width

        styles = [style] * len(sides)
        if strong:
            styles[-1] = style._replace(face="bold")
        boxes = list(map(self.box, sides, styles))
        for index in range(1, len(sides)):
            box = boxes[index]
            needed = box.width + equals.width
            if index == len(sides) - 2 and _is_quantity(sides[index]):
                needed += equals.width + boxes[-1].width  # a result stays beside its conversion to other units
            stays_on_line = needed <= width - lines[-1].width

            if stays_on_line or box.width <= room:
                side_lines = [box]
            else:
                side_lines = self._fitted(sides[index], box, styles[index], room)
            if not stays_on_line and lines[-1].width > indent:
                lines.append(Box(indent))
            lines[-1].append(equals).append(side_lines[0])
            lines += [indented(line, indent + equals.width) for line in side_lines[1:]]
        return lines

    def _fitted(self, side: Notation, box: Box, style: Style, room: float) -> list[Box]:
        """The lines of a side whose `box` is wider than the room."""
        if box.width * _MOST_SHRINKING <= room:
            smaller = self.box(side, style.scaled(room / box.width - 0.015))
            if smaller.width <= room:
                return [smaller]
        return self._broken(side, style, room)

    def _broken(self, notation: Notation, style: Style, width: float) -> list[Box]:
        lines = [Box()]
        for piece in self.pieces(notation, style, width - 1.6 * style.size):
            if lines[-1].width + piece.width > width and lines[-1].marks:
                lines.append(Box(0.6 * style.size))
            lines[-1].append(piece)
        return lines

    def pieces(self, notation: Notation, style: Style, width: float) -> list[Box]:
        """Parts between which a line may break: as large as fit the width, cut at the loosest operators first."""
        whole = self.box(notation, style)
        if whole.width <= width or isinstance(notation, Text):
            return [whole]
        if isinstance(notation, InLine):
            return self._pieces_of_row(notation, style, width)
        inner = width - 1.2 * style.size  # leaves room for fences or a script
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

    def _pieces_of_row(self, row: InLine, style: Style, width: float) -> list[Box]:
        groups = _loosest_groups(row.items)
        if len(groups) == 1:  # an operator and its operand, or factors side by side
            first, *others = row.items
            if isinstance(first, Text) and others:
                head = self.box(first, style)
                pieces = self.pieces(_as_one(others), style, width - head.width)
                return [in_a_row([head, pieces[0]]), *pieces[1:]]
            groups = [[item] for item in row.items]
        return [piece for group in groups for piece in self.pieces(_as_one(group), style, width)]

    def _wide_fraction(self, fraction: Fraction, style: Style, width: float) -> list[Box]:
        """Its numerator and denominator each run over several lines, inside brackets that show they are one."""
        room = width - style.size

        def stack_of(part: Notation) -> Box:
            fits = self.box(part, style).width <= room
            return stacked(self._broken(part if fits else Fenced(part), style, room), 0.25 * style.size)

        return [_over(stack_of(fraction.above), stack_of(fraction.below), style, gap_above=0.15, gap_below=0.2)]


def _over(above: Box, below: Box, style: Style, *, gap_above: float, gap_below: float) -> Box:
    """A numerator and a denominator, with the bar between them."""
    size = style.size
    width = max(above.width, below.width) + 0.5 * size
    box = Box(width)
    box.put(above, (width - above.width) / 2, (AXIS + gap_above) * size + above.descent)
    box.put(below, (width - below.width) / 2, (AXIS - gap_below) * size - below.ascent)
    return box.paint(ruled(width - 0.2 * size, 0, style.color, 0.055 * size), 0.1 * size, AXIS * size)


def _is_quantity(notation: Notation) -> bool:
    """Whether it ends in a unit."""
    if not isinstance(notation, InLine):
        return False
    last = notation.items[-1]
    return isinstance(last, Text) and last.style == "unit"


def _as_one(items: Sequence[Notation]) -> Notation:
    return items[0] if len(items) == 1 else InLine(tuple(items))


def _loosest_groups(items: Sequence[Notation]) -> list[list[Notation]]:
    """The items, cut after their commas, or failing that before the signs that bind least."""
    groups = _cut_after_commas(items)
    for signs in _SIGNS_LOOSEST_FIRST:
        if len(groups) > 1:
            break
        groups = _cut_before(signs, items)
    return groups


def _cut_after_commas(items: Sequence[Notation]) -> list[list[Notation]]:
    groups: list[list[Notation]] = [[]]
    for item in items:
        groups[-1].append(item)
        if isinstance(item, Text) and item.text in ",":
            groups.append([])
    return [group for group in groups if group]


def _cut_before(signs: str, items: Sequence[Notation]) -> list[list[Notation]]:
    groups: list[list[Notation]] = [[]]
    for item in items:
        is_sign = isinstance(item, Text) and item.text in signs and item.style in ("operator", "relation")
        if is_sign and groups[-1]:
            groups.append([])
        groups[-1].append(item)
    return groups


def _depth(notation: Notation) -> int:
    """How many brackets deep it goes; round and square ones alternate."""
    if isinstance(notation, InLine):
        return max(map(_depth, notation.items), default=0)
    if isinstance(notation, Script):
        return _depth(notation.base)
    if isinstance(notation, Fenced) and notation.fences == "()":
        return 1 + _depth(notation.inside)
    return 0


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
    if fence in "([":
        back = 0.14 * size
        tips = width - 0.04 * size
    else:
        back = width - 0.14 * size
        tips = 0.04 * size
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
