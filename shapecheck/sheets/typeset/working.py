"""Steps as a calculation sheet shows them: what it is, the mathematics, and the equation number at the margin."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from shapecheck.calc import Step
from shapecheck.calc.notation import Notation, conditions_notation, step_notation
from shapecheck.sheets.typeset.blocks import Strip
from shapecheck.sheets.typeset.boxes import Box, stacked
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import GREY, INK, NAVY, Rich, joined, muted
from shapecheck.sheets.typeset.typesetter import Typesetter

MATH = Style(8.8, INK)
NOTE = Style(7.5, GREY)
REASON = Style(7.9, GREY)
SUBHEADING = Style(8.2, NAVY, "bold")
_NOTE_SHARE = 0.235
_REFERENCE_WIDTH = 44
_GUTTER = 8
_MOST_LINES_UNCUT = 5
_LINE_GAP = 2.8


@dataclass(frozen=True)
class Equation:
    """Sides joined by equals signs, the last in bold. `reasons` are the conditions under which it holds."""

    sides: Sequence[Notation]
    note: Rich = ""
    reference: str = ""
    reasons: Sequence[Rich] = ()
    conclusion: Rich = ""  # in place of the sides, or after them
    keep: bool = False  # with what follows
    opens: bool = False  # its note is a heading

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        left = width * _NOTE_SHARE
        room = width - left - _REFERENCE_WIDTH - 4
        lines = setter.lines(["since ", *joined(" and ", self.reasons)], REASON, room) if self.reasons else []
        first = len(lines)
        if self.sides:
            lines += setter.math.equation(self.sides, MATH, room, strong=len(self.sides) > 1)
        if self.conclusion:
            tail = setter.line(self.conclusion, MATH)
            if lines and lines[-1].width + 10 + tail.width <= room:
                lines[-1] = Box().put(lines[-1]).put(tail, lines[-1].width + 10)
            else:
                lines += setter.lines(self.conclusion, MATH if self.sides else REASON._replace(color=INK), room)
        if first:  # the reasons sit close above what they decide
            lines[first - 1] = replace(lines[first - 1], descent=lines[first - 1].descent - 1.2)
        rows = [Box(width).put(line, left) for line in lines] or [Box(width)]
        if self.reference:
            reference = stacked(setter.lines(self.reference, Style(7.8, INK), _REFERENCE_WIDTH))
            rows[min(first, len(rows) - 1)].put(reference, width - reference.width)
        head = stacked(rows[:_MOST_LINES_UNCUT], _LINE_GAP)
        rest = rows[_MOST_LINES_UNCUT:]
        if self.note:
            note = stacked(setter.lines(self.note, SUBHEADING if self.opens else NOTE, left - _GUTTER), -1.2)
            marks = head.marks
            head.marks = []
            head.put(note).marks.extend(marks)  # the note comes first for a reader of the PDF's text
        yield Strip(head, 7 if self.opens or self.reasons else 4.6, self.keep and not rest)
        for row in rest:
            yield Strip(row, _LINE_GAP, self.keep and row is rest[-1])


def reference(equation: str) -> str:
    """An equation's number in brackets; a section or a table as it is."""
    return f"({equation})" if "-" in equation and " " not in equation else equation


def step_equation(step: Step, conclusion: Rich = "", *, keep: bool = False) -> Equation:
    reasons = conditions_notation(step)
    note = step.note[:1].upper() + step.note[1:]
    cited = reference(step.equation)
    if step.value is None:
        topic, _, verdict = note.rpartition(": ")
        because = muted([", since ", *joined(" and ", reasons)]) if reasons else ""
        return Equation((), topic, cited, (), (verdict[:1].upper() + verdict[1:], because), keep)
    return Equation(step_notation(step), note, cited, reasons, conclusion, keep)


@dataclass(frozen=True)
class Steps:
    """Steps in order, under the headings of their provisions. `conclusion` ends the last line."""

    steps: Iterable[Step]
    headings: bool = True
    conclusion: Rich = ""

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        steps = list(self.steps)
        current = None
        for index, step in enumerate(steps, 1):
            line = step_equation(step, self.conclusion if index == len(steps) else "", keep=index == len(steps) - 1)
            if step.heading and step.heading != current:
                current = step.heading
                title = setter.lines(current.title, SUBHEADING, width - _REFERENCE_WIDTH)
                if not self.headings:
                    line = replace(line, note=": ".join(filter(None, (current.title, step.note))))
                elif not line.note and title[0].width <= width * _NOTE_SHARE - _GUTTER:
                    line = replace(line, note=current.title, opens=True, reference=line.reference or current.section)
                else:
                    section = setter.line(current.section, Style(7.8, INK))
                    box = Box().put(stacked(title)).put(section, width - section.width)
                    yield Strip(box, 6, keep=True)
                    first, *others = line.strips(setter, width)
                    yield from (replace(first, before=2), *others)
                    continue
            yield from line.strips(setter, width)
