"""What surrounds the body of every sheet."""

from __future__ import annotations

import io
from dataclasses import dataclass
from typing import Any

from reportlab.lib.utils import ImageReader

from shapecheck.errors import InputError, Place
from shapecheck.job.package import Project
from shapecheck.sheets.typeset.boxes import Box, filled, framed, ruled, stacked
from shapecheck.sheets.typeset.document import EDGE, MARGIN, TITLE_BLOCK, Document, Page
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import GREY, INK, NAVY, PALE_RED, RED, RULE, Rich
from shapecheck.sheets.typeset.typesetter import Typesetter

PRELIMINARY = "PRELIMINARY – NOT FOR CONSTRUCTION"
_BANNER = 15
_FIRM = 104
_PAD = 4
_LABEL = Style(5.8, GREY)
_VALUE = Style(8.4, INK)
_LOGO_PIXELS = 900
_MOST_PIXELS = 50_000_000


@dataclass(frozen=True)
class Logo:
    image: Any
    aspect: float  # width over height

    def fitted(self, width: float, height: float) -> tuple[float, float]:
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
    return project.revision or (project.revisions[-1].revision if project.revisions else "")


def preliminary_banner(setter: Typesetter, width: float, height: float, size: float) -> Box:
    """A band rather than a watermark, which would lie across the numbers."""
    text = setter.line(PRELIMINARY, Style(size, RED, "bold"))
    box = Box(width, height).paint(f"{filled(width, height, PALE_RED)} {framed(width, height, RED, 0.9)}")
    return box.put(text, (width - text.width) / 2, height / 2 - 0.34 * size)


class TitleBlock:
    """Make it before any page is laid out: the PRELIMINARY mark takes room from the body."""

    def __init__(
        self, document: Document, project: Project, date: str, logo: Logo | None, footer: Rich, *, preliminary: bool
    ) -> None:
        self._document = document
        self._setter = document.setter
        width = document.width
        row = TITLE_BLOCK / 2
        self._top = document.paper_height - EDGE
        left = _FIRM if logo or project.firm else 0
        self._edges = edges = (left, width - 216, width - 146, width - 80, width)
        box = Box().paint(ruled(width - left, 0, RULE), left, -row)
        for edge in edges[not left : -1]:
            box.paint(ruled(0, -TITLE_BLOCK, RULE), edge)
        box.paint(framed(width, -TITLE_BLOCK, NAVY, 0.9))
        self._images = []
        if logo:
            size = logo.fitted(left - 2 * _PAD, TITLE_BLOCK - 2 * _PAD - (10 if project.firm else 0))
            middle = self._top - row + (5 if project.firm else 0)
            self._images.append((logo.image, MARGIN + (left - size[0]) / 2, middle - size[1] / 2, *size))
        if project.firm:
            self._put_firm(box, project.firm, under_logo=logo is not None)
        cells = (
            (0, 0, "Project", project.name),
            (1, 0, "Job no.", project.number),
            (2, 0, "Revision", revision_of(project) or "–"),
            (3, 0, "Date", date),
            (1, 1, "Prepared by", project.engineer),
            (2, 1, "Checked by", project.checker),
        )
        for column, line, label, value in cells:
            self._put_cell(box, column, line, label, value or "", _VALUE)
        if preliminary:
            document.top -= _BANNER
            box.put(preliminary_banner(self._setter, width, _BANNER - 2, 8), 0, -TITLE_BLOCK - _BANNER)
        self._fixed = Box().put(box, MARGIN, self._top).paint(ruled(width, 0, RULE, 0.4), MARGIN, EDGE + 11)
        self._fixed.put(self._setter.lines(footer, Style(6.8, GREY), width)[0], MARGIN, EDGE + 2.5)

    def _put_firm(self, box: Box, firm: str, *, under_logo: bool) -> None:
        style = Style(6.6 if under_logo else 9, NAVY, "bold")
        room = _FIRM - 2 * _PAD
        lines = self._setter.lines(firm, style, room)
        if len(lines) > (1 if under_logo else 3):
            lines = [self._setter.shortened(firm, style, room)]
        text = stacked([Box().put(line, (_FIRM - line.width) / 2) for line in lines], -1)
        box.hang(text, 0, TITLE_BLOCK - text.height - 3 if under_logo else (TITLE_BLOCK - text.height) / 2)

    def _put_cell(self, box: Box, column: int, line: int, label: str, value: str, style: Style) -> None:
        left = self._edges[column] + _PAD
        top = -line * TITLE_BLOCK / 2
        box.put(self._setter.line(label, _LABEL), left, top - 7.5)
        box.put(self._setter.shortened(value, style, self._edges[column + 1] - left - _PAD), left, top - 18)

    def __call__(self, page: Page, number: int, count: int) -> Page:
        box = Box()
        strong = _VALUE._replace(face="bold")
        self._put_cell(box, 0, 1, "Subject, continued" if page.continued else "Subject", page.subject, strong)
        left, right = self._edges[3:]
        sheet = self._setter.shortened(f"Sheet {number} of {count}", strong, right - left - 2 * _PAD)
        box.put(sheet, left + _PAD, -TITLE_BLOCK / 2 - 14.5)
        return Page("", images=self._images).ink(Box().put(self._fixed).put(box, MARGIN, self._top).marks)
