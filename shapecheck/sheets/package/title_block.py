"""What surrounds the body of every sheet."""

from __future__ import annotations

import io
from dataclasses import dataclass
from typing import Any

from reportlab.lib.utils import ImageReader

from shapecheck.errors import InputError, Place
from shapecheck.job.package import Project
from shapecheck.sheets.typeset.boxes import Box, filled, framed, indented, ruled, stacked
from shapecheck.sheets.typeset.document import EDGE, MARGIN, TITLE_BLOCK, Document, Page
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import GREY, INK, NAVY, PALE_RED, RED, RULE, Rich
from shapecheck.sheets.typeset.typesetter import Typesetter

PRELIMINARY = "PRELIMINARY – NOT FOR CONSTRUCTION"

# In points.
_BANNER_HEIGHT = 15
_ROW_HEIGHT = TITLE_BLOCK / 2
_FIRM_WIDTH = 104
_FIRM_NAME_HEIGHT = 10  # under a logo
_PAD = 4

_LABEL = Style(5.8, GREY)
_VALUE = Style(8.4, INK)
_STRONG_VALUE = Style(8.4, INK, "bold")

_LOGO_PIXELS = 900  # on its longer side, as it is embedded
_MOST_PIXELS = 50_000_000


@dataclass(frozen=True)
class Logo:
    image: Any
    aspect: float  # width over height

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        """Its width and height, as large as fits a space."""
        width = min(width, height * self.aspect)
        return width, width / self.aspect


def read_logo(content: bytes, name: str) -> Logo:
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")) as opened:
            if opened.width * opened.height > _MOST_PIXELS:
                raise ValueError("too large")
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except Exception as error:  # each decoder has errors of its own
        raise InputError.of(
            "The logo is not a readable picture of up to 50 megapixels.", "Save it as PNG or JPEG.", Place(file=name)
        ) from error
    picture.thumbnail((_LOGO_PIXELS, _LOGO_PIXELS))
    flat = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    return Logo(ImageReader(flat), flat.width / flat.height)


def revision_of(project: Project) -> str:
    """The one that the project names, or else the last of its list."""
    if project.revision:
        return project.revision
    return project.revisions[-1].revision if project.revisions else ""


def preliminary_banner(setter: Typesetter, width: float, height: float, size: float) -> Box:
    """A band rather than a watermark, which would lie across the numbers."""
    text = setter.line(PRELIMINARY, Style(size, RED, "bold"))
    box = Box(width, height).paint(f"{filled(width, height, PALE_RED)} {framed(width, height, RED, 0.9)}")
    return box.put(text, (width - text.width) / 2, height / 2 - 0.34 * size)


class TitleBlock:
    """The firm at the left, then two rows of four cells; and the footer. Calling it gives the frame of one page.

    Make it before any page is laid out: the PRELIMINARY mark takes room from the body.
    """

    def __init__(
        self, document: Document, project: Project, date: str, logo: Logo | None, footer: Rich, *, preliminary: bool
    ) -> None:
        width = document.width
        has_firm_cell = bool(logo or project.firm)
        self._setter = document.setter
        self._top = document.paper_height - EDGE
        self._column_edges = (_FIRM_WIDTH if has_firm_cell else 0, width - 216, width - 146, width - 80, width)
        self._images = [self._placed_logo(logo, over_name=bool(project.firm))] if logo else []

        block = self._rules()
        if project.firm:
            self._put_firm(block, project.firm, under_logo=logo is not None)
        self._put_project(block, project, date)
        if preliminary:
            document.top -= _BANNER_HEIGHT
            banner = preliminary_banner(self._setter, width, _BANNER_HEIGHT - 2, 8)
            block.put(banner, 0, -TITLE_BLOCK - _BANNER_HEIGHT)

        self._on_every_page = Box().put(block, MARGIN, self._top)
        self._on_every_page.paint(ruled(width, 0, RULE, 0.4), MARGIN, EDGE + 11)
        footer_lines = self._setter.lines(footer, Style(6.8, GREY), width)
        self._on_every_page.put(footer_lines[0], MARGIN, EDGE + 2.5)

    def __call__(self, page: Page, number: int, count: int) -> Page:
        block = Box()
        label = "Subject, continued" if page.continued else "Subject"
        self._put_cell(block, label, page.subject, row=1, column=0, style=_STRONG_VALUE)
        left, right = self._column_edges[-2:]
        sheet = self._setter.shortened(f"Sheet {number} of {count}", _STRONG_VALUE, right - left - 2 * _PAD)
        block.put(sheet, left + _PAD, -_ROW_HEIGHT - 14.5)

        frame = Box().put(self._on_every_page).put(block, MARGIN, self._top)
        return Page("", images=self._images).ink(frame.marks)

    def _rules(self) -> Box:
        """The empty block. Its origin is at its top left."""
        left, *inner_edges, right = self._column_edges
        if left:  # there is a firm's cell
            inner_edges.insert(0, left)
        block = Box().paint(ruled(right - left, 0, RULE), left, -_ROW_HEIGHT)
        for edge in inner_edges:
            block.paint(ruled(0, -TITLE_BLOCK, RULE), edge)
        return block.paint(framed(right, -TITLE_BLOCK, NAVY, 0.9))

    def _placed_logo(self, logo: Logo, *, over_name: bool) -> tuple[Any, float, float, float, float]:
        """As a page holds an image."""
        name_height = _FIRM_NAME_HEIGHT if over_name else 0
        width, height = logo.fitted(_FIRM_WIDTH - 2 * _PAD, TITLE_BLOCK - 2 * _PAD - name_height)
        middle = self._top - _ROW_HEIGHT + name_height / 2
        return logo.image, MARGIN + (_FIRM_WIDTH - width) / 2, middle - height / 2, width, height

    def _put_firm(self, block: Box, firm: str, *, under_logo: bool) -> None:
        style = Style(6.6 if under_logo else 9, NAVY, "bold")
        most_lines = 1 if under_logo else 3
        room = _FIRM_WIDTH - 2 * _PAD
        lines = self._setter.lines(firm, style, room)
        if len(lines) > most_lines:
            lines = [self._setter.shortened(firm, style, room)]
        text = stacked([indented(line, (_FIRM_WIDTH - line.width) / 2) for line in lines], -1)
        spare = TITLE_BLOCK - text.height
        block.hang(text, 0, spare - 3 if under_logo else spare / 2)

    def _put_project(self, block: Box, project: Project, date: str) -> None:
        self._put_cell(block, "Project", project.name, row=0, column=0)
        self._put_cell(block, "Job no.", project.number, row=0, column=1)
        self._put_cell(block, "Revision", revision_of(project) or "–", row=0, column=2)
        self._put_cell(block, "Date", date, row=0, column=3)
        self._put_cell(block, "Prepared by", project.engineer, row=1, column=1)
        self._put_cell(block, "Checked by", project.checker, row=1, column=2)

    def _put_cell(
        self, block: Box, label: str, value: str | None, *, row: int, column: int, style: Style = _VALUE
    ) -> None:
        left = self._column_edges[column] + _PAD
        room = self._column_edges[column + 1] - left - _PAD
        top = -row * _ROW_HEIGHT
        block.put(self._setter.line(label, _LABEL), left, top - 7.5)
        block.put(self._setter.shortened(value or "", style, room), left, top - 18)
