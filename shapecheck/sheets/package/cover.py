"""The cover and the contents."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from shapecheck.job.package import Project, Revision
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
_MOST_REVISIONS = 6  # on the cover; a longer history follows the contents
_LONGEST_DESCRIPTION = 240  # of a revision on the cover
_LONG_NAME = 70  # a project's name of this many characters is set smaller

_LETTERHEAD_HEIGHT = 72
_LOGO_WIDTH = 190
_LOGO_HEIGHT = 60
_LEAST_GAP = 16  # above and below the titles and facts
_WIDEST_GAP = 56  # above them

# 3 by 2½ inches: a 2 inch seal, with its signature and date.
_SEAL_WIDTH = 216
_SEAL_HEIGHT = 180
_SEAL_TOP = EDGE + 26 + _SEAL_HEIGHT
_DATE_WIDTH = 72  # of the line beside a signature

_INDENT = 14  # for each level of the contents


def cover(document: Document, result: Result, date: str, logo: Logo | None, *, preliminary: bool) -> Page:
    """From the top down: the letterhead, the titles and facts, and room for signatures and a seal."""
    setter = document.setter
    width = document.width
    project = result.job.spec.project
    page = Page("Cover", framed=False)
    page.targets.append((document.paper_height, Target("cover", "Cover")))
    box = Box()

    top = document.paper_height - EDGE - 8
    letterhead_middle = top - 30
    letterhead_bottom = top - _LETTERHEAD_HEIGHT
    logo_width = 0.0
    if logo:
        logo_width, logo_height = logo.fitted(_LOGO_WIDTH, _LOGO_HEIGHT)
        logo_left = MARGIN + width - logo_width
        logo_bottom = letterhead_middle - logo_height / 2
        page.images.append((logo.image, logo_left, logo_bottom, logo_width, logo_height))
    if project.firm:
        lines = setter.lines(project.firm, Style(15, NAVY, "bold"), width - logo_width - 16)
        firm = shrunk(map(Strip, lines), width, _LOGO_HEIGHT).box
        box.put(firm, MARGIN, letterhead_middle + firm.height / 2)
    box.paint(filled(width, 3, NAVY), MARGIN, letterhead_bottom)

    strips = _titles(project, setter, width)
    if preliminary:
        strips.append(Strip(preliminary_banner(setter, width, 26, 13), 14))
    strips += strips_of(list(_facts_and_revisions(result, date)), setter, width)
    room = letterhead_bottom - _SEAL_TOP - _LEAST_GAP
    spare = room - as_box(strips).height
    gap_above = min(max(spare, _LEAST_GAP), _WIDEST_GAP)
    box.put(shrunk(strips, width, room - _LEAST_GAP).box, MARGIN, letterhead_bottom - gap_above)

    _put_foot(box, project, setter, width)
    return page.ink(box.marks)


def _titles(project: Project, setter: Typesetter, width: float) -> list[Strip]:
    """The project's name is the main title, if it has one."""
    titles = []
    if project.name:
        name_size = 27 if len(project.name) < _LONG_NAME else 18
        titles.append((TITLE.upper(), Style(10.5, GREY, "bold")))
        titles.append((project.name, Style(name_size, NAVY, "bold")))
    else:
        titles.append((TITLE, Style(27, NAVY, "bold")))
    if project.location:
        titles.append((project.location, Style(13, INK)))
    return [Strip(stacked(setter.lines(text, style, width), -0.12 * style.size), 3) for text, style in titles]


def _facts_and_revisions(result: Result, date: str) -> Iterator[Block]:
    spec = result.job.spec
    project = spec.project
    basis = f"{result.code} ({result.method})"
    if spec.loads_code:
        basis += f", {spec.loads_code}"
    rows = [
        ("Client", project.client or ""),
        ("Job no.", project.number or ""),
        ("Basis", basis),
        ("Revision", revision_of(project)),
        ("Date", date),
    ]
    yield Space(18)
    yield facts(rows, 10.5)
    yield Space(10)
    if result.members:
        yield verdict(result)

    if _fits_the_cover(project.revisions):
        yield from _revision_history(project.revisions)
    else:
        latest = [_abridged(revision) for revision in project.revisions[-_MOST_REVISIONS:]]
        yield from _revision_history(latest, "Latest revisions (the whole history follows the contents)")


def _fits_the_cover(revisions: Sequence[Revision]) -> bool:
    are_brief = all(len(revision.description or "") <= _LONGEST_DESCRIPTION for revision in revisions)
    return are_brief and len(revisions) <= _MOST_REVISIONS


def _abridged(revision: Revision) -> Revision:
    description = clipped(revision.description or "", _LONGEST_DESCRIPTION)
    return revision.model_copy(update={"description": description})


def _revision_history(revisions: Sequence[Revision], title: str = "Revision history") -> Iterator[Block]:
    if not revisions:
        return
    columns = [Column("Revision"), Column("Date"), Column("Description", grow=True), Column("By")]
    rows = [(entry.revision, entry.date or "", entry.description or "", entry.by or "") for entry in revisions]
    yield Space(8)
    yield Heading(title, 3)
    yield Table(columns, rows, 8.6)


def _put_foot(box: Box, project: Project, setter: Typesetter, width: float) -> None:
    """The signatures, the seal to their right, and the program's name under both."""
    box.put(_signatures(project, setter, width - _SEAL_WIDTH - 28), MARGIN, _SEAL_TOP)

    seal_left = MARGIN + width - _SEAL_WIDTH
    seal_outline = painted(rectangle(0, 0, _SEAL_WIDTH, -_SEAL_HEIGHT), Pen(RULE, 0.6, (3, 2)))
    box.paint(seal_outline, seal_left, _SEAL_TOP)
    box.put(setter.line("Seal of the engineer of record", Style(7, GREY)), seal_left + 5, _SEAL_TOP - 10)

    box.paint(ruled(width, 0, RULE, 0.4), MARGIN, EDGE + 11)
    box.put(setter.line(f"Calculated with {PROGRAM}", Style(6.8, GREY)), MARGIN, EDGE + 2.5)


def _signatures(project: Project, setter: Typesetter, width: float) -> Box:
    box = Box()

    def put_blank(label: str, left: float, length: float, y: float) -> None:
        box.paint(ruled(length, 0, GREY), left, y)
        box.put(setter.line(label, Style(7, GREY)), left, y - 9)

    signers = {"Prepared by": project.engineer, "Checked by": project.checker}
    for index, (role, name) in enumerate(signers.items()):
        top = -index * (_SEAL_HEIGHT / 2 + 6)
        date_left = width - _DATE_WIDTH
        box.put(setter.line(role, Style(8.8, NAVY, "bold")), 0, top - 10)
        box.put(setter.shortened(name or "", Style(10.5, INK), width), 0, top - 25)
        put_blank("Signature", 0, date_left - 12, top - 72)
        put_blank("Date", date_left, _DATE_WIDTH, top - 72)
    return box


@dataclass(frozen=True)
class ContentsLine:
    """A line of the contents."""

    title: str
    anchor: str
    level: int = 0
    status: str = "pass"
    keep: bool = False  # it heads the lines that follow

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        style = self._style
        indent = _INDENT * self.level
        number = setter.line(SheetNumber(self.anchor), style)
        text = self.title if self.status == "pass" else (self.title, "  ", Badge(self.status))
        *first_lines, last_line = setter.lines(text, style, width - indent - number.width - 20)

        # Dots lead from the end of the title to its sheet's number.
        dots_start = indent + last_line.width + 5
        number_left = width - number.width
        last_row = Box(width).put(last_line, indent).put(number, number_left)
        last_row.paint(painted(polyline([(number_left, 0.5), (dots_start, 0.5)]), Pen(RULE, 0.7, (0.7, 2.6))))
        last_row.marks.append((indent, 0, Link(self.anchor, number_left - indent, style.size)))

        first_rows = [Box().put(line, indent) for line in first_lines]
        yield Strip(stacked([*first_rows, last_row]), self._space_above, self.keep)

    @property
    def _style(self) -> Style:
        if self.level == 0:
            return Style(9.4, NAVY, "bold")
        return Style(8.6, INK, "bold" if self.keep else "regular")

    @property
    def _space_above(self) -> float:
        if self.level == 0:
            return 6
        return 3 if self.keep else 0.8


def contents(entries: Sequence[ContentsLine], revisions: Sequence[Revision]) -> Iterator[Block]:
    yield Heading("Contents", 1, "Sheet")
    yield from entries
    if not _fits_the_cover(revisions):
        yield from _revision_history(revisions)
