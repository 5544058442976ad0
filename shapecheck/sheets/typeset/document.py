"""Strips flowed onto pages, and pages written as a PDF with its links, bookmarks and attachments."""

from __future__ import annotations

import datetime
import hashlib
import io
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from shapecheck.errors import InputError
from shapecheck.sheets.typeset.blocks import Block, Strip, Target, height_of, strips_of
from shapecheck.sheets.typeset.boxes import NUMBER_TO_COME, Box, Glyphs, Link, Mark, operators
from shapecheck.sheets.typeset.fonts import Fonts, initial_font
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import INK
from shapecheck.sheets.typeset.typesetter import Typesetter
from shapecheck.version import PROGRAM

PAPERS = {"letter": LETTER, "a4": A4}
MARGIN = 48.0  # at the sides
EDGE = 36.0  # at the top and bottom
TITLE_BLOCK = 46.0
FOOTER = 12.0
_ROOM_FOR_A_HEADER = 30  # which may be repeated above strips that are kept together
_LONGEST_TITLE = 200


@dataclass
class Page:
    subject: str  # for the title block
    continued: bool = False
    framed: bool = True  # by the title block and the footer
    content: bytes = b""  # compressed, as thousands of pages wait here for their numbers
    links: list[tuple[float, float, Link]] = field(default_factory=list)  # each after its x and y
    targets: list[tuple[float, Target]] = field(default_factory=list)  # each after its y
    images: list[tuple[Any, float, float, float, float]] = field(default_factory=list)  # image, x, y, width, height

    def ink(self, marks: list[Mark]) -> Page:
        """Sets what the page shows."""
        self.content = zlib.compress(operators(marks).encode("ascii"), 1)
        self.links = [(x, y, mark) for x, y, mark in marks if isinstance(mark, Link)]
        return self


class _Info(pdfdoc.PDFInfo):
    """Only the entries that have a value, and no clock time: the same input and date give the same bytes."""

    def __init__(self, **entries: str) -> None:
        self._entries = {key: pdfdoc.PDFString(_one_line(text)) for key, text in entries.items() if text}

    def format(self, document: Any) -> Any:
        return pdfdoc.PDFDictionary(self._entries).format(document)


class Document:
    """Pages are laid out first and written last, when every sheet number is known."""

    def __init__(self, paper: str, own_font: Any = None, max_pages: int | None = None) -> None:
        self.paper_width, self.paper_height = PAPERS[paper]
        self.width = self.paper_width - 2 * MARGIN
        self.top = self.paper_height - EDGE - TITLE_BLOCK - 12
        self.bottom = EDGE + FOOTER + 6
        settings: dict[str, Any] = {"invariant": 1, "initialFontName": initial_font(), "lang": "en-US"}
        canvas: Any = Canvas(io.BytesIO(), PAPERS[paper], pageCompression=0, pdfVersion=(1, 7), **settings)
        self._canvas = canvas
        self._pdf = canvas._doc
        # Compression by default, as `pageCompression` would add a slow ASCII encoding that makes files larger.
        self._pdf.defaultStreamFilters = [pdfdoc.PDFZCompress]

        self.fonts = Fonts(self._pdf, own_font)
        self.setter = Typesetter(self.fonts)
        self.pages: list[Page] = []
        self._max_pages = max_pages
        self._bookmark_level = -1  # of the last bookmark that was written

    def add(self, page: Page) -> None:
        self.make_room(1)
        self.pages.append(page)

    def make_room(self, pages: int) -> None:
        """An error if this many more pages would pass the limit."""
        if self._max_pages is not None and len(self.pages) + pages > self._max_pages:
            raise InputError.of(
                f"The package would have more than {self._max_pages:,} pages.",
                'Choose detail = "page" or "summary", or sheets = "shape" for the governing members only.',
            )

    def flow(self, subject: str, blocks: Iterable[Block], *targets: Target) -> None:
        self.flow_strips(subject, strips_of(blocks, self.setter, self.width), *targets)

    def flow_strips(self, subject: str, strips: Iterable[Strip], *targets: Target) -> None:
        """Starts a page, and takes as many more as are needed."""
        page = Page(subject, targets=[(self.paper_height, target) for target in targets])
        body = Box()
        y = self.top
        room = self.top - self.bottom
        for group in _kept_together(strips, room):
            page_is_begun = y < self.top
            would_overflow = y - height_of(group) < self.bottom
            if page_is_begun and (group[0].new_page or would_overflow):
                self.add(page.ink(body.marks))
                page = Page(subject, continued=True)
                body = Box()
                y = self.top
                if header := group[0].header:
                    body.put(header, MARGIN, y - header.ascent)
                    y -= header.height
            for strip in group:
                if y < self.top:
                    y -= strip.before
                if strip.target:
                    page.targets.append((y + 6, strip.target))
                body.put(strip.box, MARGIN, y - strip.box.ascent)
                y -= strip.box.height
        self.add(page.ink(body.marks))

    def write(
        self,
        frame: Callable[[Page, int, int], Page],
        *,
        title: str,
        author: str,
        date: datetime.date | None,
        attachments: Mapping[str, bytes],
    ) -> bytes:
        """`frame` gives what surrounds a page's body, from its number and the count of all."""
        self._draw_pages(frame)
        self._label_pages()
        created = f"D:{date.year:04}{date:%m%d}000000Z" if date else ""
        self._pdf.info = _Info(Title=title, Author=author, Creator=PROGRAM, Producer="ReportLab", CreationDate=created)
        self._canvas.setViewerPreference("DisplayDocTitle", "true")
        if len(self.pages) > 1:
            self._canvas.showOutline()
        self._attach(attachments)
        return bytes(self._canvas.getpdfdata())

    def _draw_pages(self, frame: Callable[[Page, int, int], Page]) -> None:
        sheet_of = self._sheet_numbers()
        digest = hashlib.sha256()  # of the content, from which the file gets its identifier
        for number, page in enumerate(self.pages, 1):
            layers = [frame(page, number, len(self.pages)), page] if page.framed else [page]
            for layer in layers:
                digest.update(layer.content)
                self._canvas.addLiteral(self._numbered(layer, sheet_of))
                for image, x, y, width, height in layer.images:
                    self._canvas.drawImage(image, x, y, width, height)
            self._add_links(page)
            self._add_targets(page, number)
            self._canvas.showPage()
        self._pdf.updateSignature(digest.digest())

    def _sheet_numbers(self) -> dict[str, int]:
        """By anchor."""
        return {
            target.anchor: number
            for number, page in enumerate(self.pages, 1)
            for _, target in page.targets
            if target.anchor
        }

    def _add_links(self, page: Page) -> None:
        for x, y, link in page.links:
            area = (x, y - 0.3 * link.size, x + link.width, y + link.size)
            self._canvas.linkAbsolute("", link.anchor, tuple(round(edge, 1) for edge in area))

    def _add_targets(self, page: Page, number: int) -> None:
        for index, (y, target) in enumerate(page.targets):
            key = target.anchor or f"{number}.{index}"
            self._canvas.bookmarkPage(key, "XYZ", 0, y)
            if target.title:
                level = min(target.level, self._bookmark_level + 1)  # an outline cannot skip a level
                self._canvas.addOutlineEntry(_one_line(target.title), key, level, closed=level > 0)
                self._bookmark_level = level

    def _label_pages(self) -> None:
        """So that a viewer shows the numbers that the title blocks have."""
        has_cover = not self.pages[0].framed
        if has_cover:
            self._canvas.addPageLabel(0, prefix="Cover")
            self._canvas.addPageLabel(1, "ARABIC", 2)
        else:
            self._canvas.addPageLabel(0, "ARABIC", 1)

    def _numbered(self, page: Page, sheet_of: Mapping[str, int]) -> str:
        """The page's operators, with the sheet numbers in their places."""
        first, *others = zlib.decompress(page.content).decode("ascii").split(NUMBER_TO_COME)
        parts = [first]
        numbered_links = [link for _, _, link in page.links if link.numbered]
        for link, following in zip(numbered_links, others, strict=True):
            number = self.setter.line(str(sheet_of[link.anchor]), Style(link.size, INK))
            indent = round(link.width - number.width, 2)
            runs = [ink for _, _, ink in number.marks if isinstance(ink, Glyphs)]
            shown = " ".join(f"{run.font_and_color}({run.string})Tj" for run in runs)
            parts += [f"{indent} 0 Td {shown} {-indent} 0 Td", following]
        return "".join(parts)

    def _attach(self, attachments: Mapping[str, bytes]) -> None:
        names: list[Any] = []
        for name, content in sorted(attachments.items()):
            about = {"Type": "/EmbeddedFile", "Subtype": "/application#2Fjson"}
            size = {"Params": pdfdoc.PDFDictionary({"Size": len(content)})}
            stream = self._pdf.Reference(pdfdoc.PDFStream(pdfdoc.PDFDictionary(about | size), content))
            label = pdfdoc.PDFString(name)
            entry = {"Type": "/Filespec", "F": label, "UF": label, "EF": pdfdoc.PDFDictionary({"F": stream})}
            names += [label, self._pdf.Reference(pdfdoc.PDFDictionary(entry))]
        if names:
            files = pdfdoc.PDFDictionary({"Names": pdfdoc.PDFArray(names)})
            self._canvas.setCatalogEntry("Names", {"EmbeddedFiles": files})


def _one_line(text: str) -> str:
    return " ".join(text.encode("utf-8", "replace").decode().split())[:_LONGEST_TITLE]


def _kept_together(strips: Iterable[Strip], room: float) -> Iterator[list[Strip]]:
    """The strips in groups between which a page may break. A group that no page could hold is cut."""
    group: list[Strip] = []
    height = 0.0
    for strip in strips:
        strip_height = strip.before + strip.box.height
        is_too_tall = height + strip_height > room - _ROOM_FOR_A_HEADER
        if group and (strip.new_page or is_too_tall):
            yield group
            group = []
            height = 0
        group.append(strip)
        height += strip_height
        if not strip.keep:
            yield group
            group = []
            height = 0
    if group:
        yield group
