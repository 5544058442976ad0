"""The cover and the contents."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from shapecheck.job.package import Revision
from shapecheck.results.job import Result
from shapecheck.sheets.package.summary import verdict
from shapecheck.sheets.package.title_block import Logo, preliminary_banner, revision_of
from shapecheck.sheets.typeset.blocks import Block, Heading, Space, Strip, Target, as_box, shrunk, strips_of
from shapecheck.sheets.typeset.boxes import Box, Link, filled, painted, ruled, stacked
from shapecheck.sheets.typeset.document import EDGE, MARGIN, Document, Page
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.paths import polyline, rectangle
from shapecheck.sheets.typeset.strokes import Pen
from shapecheck.sheets.typeset.tables import Column, Table, facts
from shapecheck.sheets.typeset.text import GREY, INK, NAVY, RULE, Badge, SheetNumber, clipped
from shapecheck.sheets.typeset.typesetter import Typesetter
from shapecheck.version import PROGRAM

TITLE = "Structural steel calculations"
MOST_REVISIONS = 6  # on the cover; a longer history follows the contents
_SEAL_WIDTH, _SEAL_HEIGHT = 216, 180  # 3 by 2½ inches: a 2 inch seal, with its signature and date
_LONGEST_DESCRIPTION = 240


def fits_the_cover(revisions: Sequence[Revision]) -> bool:
    return len(revisions) <= MOST_REVISIONS and all(len(r.description or "") <= _LONGEST_DESCRIPTION for r in revisions)


def revision_history(revisions: Sequence[Revision], title: str = "Revision history") -> Iterator[Block]:
    if revisions:
        yield Space(8)
        yield Heading(title, 3)
        rows = [(each.revision, each.date or "", each.description or "", each.by or "") for each in revisions]
        yield Table([Column("Revision"), Column("Date"), Column("Description", grow=True), Column("By")], rows, 8.6)


def _latest(revisions: Sequence[Revision]) -> Iterator[Block]:
    if fits_the_cover(revisions):
        return revision_history(revisions)
    brief = [
        each.model_copy(update={"description": clipped(each.description or "", _LONGEST_DESCRIPTION)})
        for each in revisions[-MOST_REVISIONS:]
    ]
    return revision_history(brief, "Latest revisions (the whole history follows the contents)")


def cover(document: Document, result: Result, date: str, logo: Logo | None, *, preliminary: bool) -> Page:
    setter = document.setter
    width = document.width
    project = result.job.spec.project
    page = Page("Cover", framed=False)
    box = Box()
    top = document.paper_height - EDGE - 8
    page.targets.append((document.paper_height, Target("cover", "Cover")))
    logo_width = 0.0
    if logo:
        logo_width, logo_height = logo.fitted(190, 60)
        page.images.append(
            (logo.image, MARGIN + width - logo_width, top - 30 - logo_height / 2, logo_width, logo_height)
        )
    if project.firm:
        lines = setter.lines(project.firm, Style(15, NAVY, "bold"), width - logo_width - 16)
        firm = shrunk(map(Strip, lines), width, 60).box
        box.put(firm, MARGIN, top - 30 + firm.height / 2)
    box.paint(filled(width, 3, NAVY), MARGIN, top - 72)

    titles = [(TITLE.upper(), Style(10.5, GREY, "bold"))] if project.name else []
    titles += [(project.name or TITLE, Style(27 if len(project.name or "") < 70 else 18, NAVY, "bold"))]
    titles += [(project.location, Style(13, INK))] if project.location else []
    strips = [Strip(stacked(setter.lines(text, style, width), -0.12 * style.size), 3) for text, style in titles]
    about = [
        ("Client", project.client or ""),
        ("Job no.", project.number or ""),
        ("Basis", ", ".join(filter(None, (f"{result.code} ({result.method})", result.job.spec.loads_code)))),
        ("Revision", revision_of(project)),
        ("Date", date),
    ]
    blocks: list[Block] = [Space(18), facts(about, 10.5), Space(10), *([verdict(result)] if result.members else [])]
    if preliminary:
        strips.append(Strip(preliminary_banner(setter, width, 26, 13), 14))
    strips += strips_of([*blocks, *_latest(project.revisions)], setter, width)
    floor = EDGE + 26 + _SEAL_HEIGHT
    room = top - 72 - floor - 16
    spare = max(room - as_box(strips).height, 16)
    box.put(shrunk(strips, width, room - 16).box, MARGIN, top - 72 - min(spare, 56))

    box.put(_signatures(setter, width - _SEAL_WIDTH - 28, project.engineer, project.checker), MARGIN, floor)
    seal = painted(rectangle(0, 0, _SEAL_WIDTH, -_SEAL_HEIGHT), Pen(RULE, 0.6, (3, 2)))
    box.paint(seal, MARGIN + width - _SEAL_WIDTH, floor)
    box.put(setter.line("Seal of the engineer of record", Style(7, GREY)), MARGIN + width - _SEAL_WIDTH + 5, floor - 10)
    box.paint(ruled(width, 0, RULE, 0.4), MARGIN, EDGE + 11)
    box.put(setter.line(f"Calculated with {PROGRAM}", Style(6.8, GREY)), MARGIN, EDGE + 2.5)
    return page.ink(box.marks)


def _signatures(setter: Typesetter, width: float, engineer: str | None, checker: str | None) -> Box:
    box = Box()
    small = Style(7, GREY)
    for index, (role, name) in enumerate((("Prepared by", engineer), ("Checked by", checker))):
        top = -index * (_SEAL_HEIGHT / 2 + 6)
        box.put(setter.line(role, Style(8.8, NAVY, "bold")), 0, top - 10)
        box.put(setter.shortened(name or "", Style(10.5, INK), width), 0, top - 25)
        for label, left, length in (("Signature", 0, width - 84), ("Date", width - 72, 72)):
            box.paint(ruled(length, 0, GREY), left, top - 72).put(setter.line(label, small), left, top - 81)
    return box


@dataclass(frozen=True)
class Entry:
    """A line of the contents."""

    title: str
    anchor: str
    level: int = 0
    status: str = "pass"
    keep: bool = False  # it heads the lines that follow

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        style = Style(9.4, NAVY, "bold") if self.level == 0 else Style(8.6, INK, "bold" if self.keep else "regular")
        indent = 14 * self.level
        number = setter.line(SheetNumber(self.anchor), style)
        text = (self.title, "  ", Badge(self.status)) if self.status != "pass" else self.title
        lines = setter.lines(text, style, width - indent - number.width - 20)
        start = indent + lines[-1].width + 5
        end = width - number.width
        last = Box(width).put(lines[-1], indent).put(number, end)
        last.paint(painted(polyline([(end, 0.5), (start, 0.5)]), Pen(RULE, 0.7, (0.7, 2.6))))
        last.marks.append((indent, 0, Link(self.anchor, end - indent, style.size)))
        box = stacked([*(Box().put(line, indent) for line in lines[:-1]), last])
        yield Strip(box, 6 if self.level == 0 else 3 if self.keep else 0.8, self.keep)


def contents(entries: Sequence[Entry], revisions: Sequence[Revision]) -> Iterator[Block]:
    yield Heading("Contents", 1, "Sheet")
    yield from entries
    if not fits_the_cover(revisions):
        yield from revision_history(revisions)
