"""Steps as a calculation sheet shows them: what it is, the mathematics, and the equation number at the margin."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from shapecheck.calc import ProvisionHeading, Step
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
_REFERENCE = Style(7.8, INK)

# A step has three columns: its note, its mathematics, and its reference.
_NOTE_SHARE = 0.235  # of the width
_GUTTER = 8  # after the note
_REFERENCE_WIDTH = 44

_CONCLUSION_GAP = 10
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
        rows = self._rows(setter, left, width)
        head = stacked(rows[:_MOST_LINES_UNCUT], _LINE_GAP)
        rest = rows[_MOST_LINES_UNCUT:]
        if self.note:
            note = stacked(setter.lines(self.note, SUBHEADING if self.opens else NOTE, left - _GUTTER), -1.2)
            head = Box().put(note).put(head)  # the note comes first for a reader of the PDF's text
        before = 7 if self.opens or self.reasons else 4.6
        yield Strip(head, before, keep=self.keep and not rest)
        for row in rest:
            yield Strip(row, _LINE_GAP, keep=self.keep and row is rest[-1])

    def _rows(self, setter: Typesetter, left: float, width: float) -> list[Box]:
        """The reasons, the mathematics and the conclusion, from `left` on, with the reference at the margin."""
        room = width - left - _REFERENCE_WIDTH - 4
        lines = []
        if self.reasons:
            lines += setter.lines(["since ", *joined(" and ", self.reasons)], REASON, room)
        reason_count = len(lines)
        if self.sides:
            lines += setter.math.equation(self.sides, MATH, room, strong=len(self.sides) > 1)
        if self.conclusion:
            lines = self._with_conclusion(setter, lines, room)
        if reason_count:  # the reasons sit close above what they decide
            last_reason = lines[reason_count - 1]
            lines[reason_count - 1] = replace(last_reason, descent=last_reason.descent - 1.2)

        rows = [Box(width).put(line, left) for line in lines] or [Box(width)]
        if self.reference:
            reference = stacked(setter.lines(self.reference, _REFERENCE, _REFERENCE_WIDTH))
            first_after_reasons = rows[min(reason_count, len(rows) - 1)]
            first_after_reasons.put(reference, width - reference.width)
        return rows

    def _with_conclusion(self, setter: Typesetter, lines: list[Box], room: float) -> list[Box]:
        """It ends the last line if it fits there."""
        conclusion = setter.line(self.conclusion, MATH)
        if lines and lines[-1].width + _CONCLUSION_GAP + conclusion.width <= room:
            last = lines[-1]
            return [*lines[:-1], Box().put(last).put(conclusion, last.width + _CONCLUSION_GAP)]
        style = MATH if self.sides else REASON._replace(color=INK)
        return lines + setter.lines(self.conclusion, style, room)


def _cited(equation: str) -> str:
    """An equation's number in brackets; a section or a table as it is."""
    return f"({equation})" if "-" in equation and " " not in equation else equation


def _capitalized(text: str) -> str:
    """Its other letters may be symbols, and keep their case."""
    return text[:1].upper() + text[1:]


def step_equation(step: Step, conclusion: Rich = "", *, keep: bool = False) -> Equation:
    reasons = conditions_notation(step)
    note = _capitalized(step.note)
    reference = _cited(step.equation)
    if step.value is not None:
        return Equation(step_notation(step), note, reference, reasons, conclusion, keep)

    # A step without a value is a finding in words. Its note is the topic, a colon, and the finding.
    topic, _, finding = note.rpartition(": ")
    because = muted([", since ", *joined(" and ", reasons)]) if reasons else ""
    return Equation((), topic, reference, conclusion=(_capitalized(finding), because), keep=keep)


@dataclass(frozen=True)
class Steps:
    """Steps in order, under the headings of their provisions. `conclusion` ends the last line."""

    steps: Iterable[Step]
    headings: bool = True
    conclusion: Rich = ""

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        steps = list(self.steps)
        last = len(steps) - 1
        heading = None
        for index, step in enumerate(steps):
            equation = step_equation(step, self.conclusion if index == last else "", keep=index == last - 1)
            if step.heading and step.heading != heading:
                heading = step.heading
                yield from self._under_heading(step, heading, equation, setter, width)
            else:
                yield from equation.strips(setter, width)

    def _under_heading(
        self, step: Step, heading: ProvisionHeading, equation: Equation, setter: Typesetter, width: float
    ) -> Iterator[Strip]:
        """The first step of a provision. The title goes in its note, or on a line above it."""
        title_lines = setter.lines(heading.title, SUBHEADING, width - _REFERENCE_WIDTH)
        fits_as_note = title_lines[0].width <= width * _NOTE_SHARE - _GUTTER
        if not self.headings:
            note = ": ".join(filter(None, (heading.title, step.note)))
            yield from replace(equation, note=note).strips(setter, width)
        elif fits_as_note and not equation.note:
            reference = equation.reference or heading.section
            yield from replace(equation, note=heading.title, opens=True, reference=reference).strips(setter, width)
        else:
            section = setter.line(heading.section, _REFERENCE)
            yield Strip(Box().put(stacked(title_lines)).put(section, width - section.width), 6, keep=True)
            first, *others = list(equation.strips(setter, width))
            yield replace(first, before=2)
            yield from others
