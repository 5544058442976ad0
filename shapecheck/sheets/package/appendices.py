"""Other PDFs, bound in. Each page is set inside a sheet, so that it has our paper, title block and number."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, FloatObject, NameObject

from shapecheck.job.files import Source
from shapecheck.revisions.attachments import reading_pdf
from shapecheck.sheets.typeset.paths import Bounds, bounds_of

_HIDDEN = 2  # among an annotation's flags
_IDENTITY = (1, 0, 0, 1, 0, 0)
_MOST_FONTS_NAMED = 5


@dataclass(frozen=True)
class Appended:
    title: str
    name: str  # of its file
    pages: Sequence[Any]  # pypdf's
    warnings: tuple[str, ...]


class _Placement(NamedTuple):
    """Where a page goes on a sheet."""

    matrix: Transformation  # from the page's coordinates to the sheet's
    left: float
    top: float
    width: float
    height: float


class _Markup(NamedTuple):
    """A stamp, a comment or another annotation, as it is seen."""

    appearance: Any
    matrix: Transformation  # fits the appearance to the annotation's rectangle


def read_appendix(source: Source, title: str | None) -> Appended:
    with reading_pdf(source) as reader:
        pages = list(reader.pages)
        if not pages:
            raise ValueError("it has no pages")  # which is reported as damage
        fonts = sorted({font for page in pages for font in _fonts_not_embedded(page)})

    path = PureWindowsPath(source.name)
    warnings = []
    if fonts:
        named = ", ".join(fonts[:_MOST_FONTS_NAMED])
        warnings.append(f"{path.name} does not embed its fonts ({named}); some plan-review portals refuse that.")
    return Appended(title or path.stem, source.name, pages, tuple(warnings))


def _fonts_not_embedded(page: Any) -> Iterator[str]:
    fonts = _entry(page, "/Resources", "/Font")
    for key in fonts:
        font = fonts[key]  # indexing follows a reference, which values() would not
        if not _is_embedded(font):
            yield str(_entry(font, "/BaseFont") or "unnamed").lstrip("/")


def _is_embedded(font: Any) -> bool:
    if "/CharProcs" in font:  # a Type 3 font, which draws its own letters
        return True
    if "/DescendantFonts" in font:  # a composite font, whose one descendant has the file
        font = font["/DescendantFonts"][0].get_object()
    return any(key.startswith("/FontFile") for key in _entry(font, "/FontDescriptor"))


def bind(package: bytes, appendices: Sequence[Appended], area: Bounds) -> bytes:
    """Fills the package's last sheets, which were left blank for the purpose."""
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(package)))
    writer.pdf_header = "%PDF-1.7"
    sheet_index = len(writer.pages) - sum(len(appendix.pages) for appendix in appendices)
    for appendix in appendices:
        # Its pages are read only as they are copied, so a failure here is damage to the file of this name.
        with reading_pdf(Source(appendix.name, package)):
            for page in appendix.pages:
                _draw_page(writer, writer.pages[sheet_index], page, area)
                sheet_index += 1
    bound = io.BytesIO()
    writer.write(bound)
    return bound.getvalue()


def _draw_page(writer: PdfWriter, sheet: Any, page: Any, area: Bounds) -> None:
    """As a picture of the page, with its stamps and markup; its links, forms and scripts stay behind."""
    placement = _placement(page, area)
    frame = f"{placement.left:.2f} {placement.top:.2f} {placement.width:.2f} {-placement.height:.2f} re"

    pictures = {"/Appended": _picture_of(writer, page)}
    operators = [
        f"q 0.8 G 0.4 w {frame} S Q",  # a thin grey border
        f"q {frame} W n 0 g 0 G",  # from here on: clipped to the frame, and in black
        f"{_operator_for(placement.matrix)} /Appended Do",
    ]
    for index, markup in enumerate(_visible_markup(page)):
        name = f"/Markup{index}"
        pictures[name] = markup.appearance.clone(writer).indirect_reference
        operators.append(f"q {_operator_for(markup.matrix)} {name} Do Q")
    operators.append("Q\n")  # ends the clipping

    resources = sheet["/Resources"].setdefault(NameObject("/XObject"), DictionaryObject())
    resources.update({NameObject(name): picture for name, picture in pictures.items()})
    drawing = _add_stream(writer, " ".join(operators).encode())
    sheet[NameObject("/Contents")] = ArrayObject([drawing, sheet.raw_get("/Contents")])


def _placement(page: Any, area: Bounds) -> _Placement:
    """Upright, centered at the top of the area, and shrunk if it would not fit."""
    area_left, area_bottom, area_right, area_top = area
    upright = Transformation().rotate(-page.rotation)
    left, bottom, right, top = _bounds_of_box(page.cropbox, upright)

    scale = min((area_right - area_left) / (right - left), (area_top - area_bottom) / (top - bottom), 1)
    width = scale * (right - left)
    height = scale * (top - bottom)
    placed_left = (area_left + area_right - width) / 2
    matrix = upright.translate(-left, -top).scale(scale).translate(placed_left, area_top)
    return _Placement(matrix, placed_left, area_top, width, height)


def _picture_of(writer: PdfWriter, page: Any) -> Any:
    """The page's content as what PDF calls a form XObject, which another page can draw."""
    contents = page.get_contents()
    resources = _entry(page, "/Resources") or DictionaryObject()
    return _add_stream(
        writer,
        b"" if contents is None else contents.get_data(),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=ArrayObject(map(FloatObject, _bounds_of_box(page.cropbox, Transformation()))),
        Resources=resources.clone(writer),
    )


def _visible_markup(page: Any) -> Iterator[_Markup]:
    for reference in _entry(page, "/Annots"):
        annotation = reference.get_object()
        appearance = _entry(annotation, "/AP", "/N")
        if "/BBox" not in appearance:  # it has one for each state, as a check box does
            state = _entry(annotation, "/AS") or ""
            appearance = _entry(appearance, state)
        if "/BBox" in appearance and not _is_hidden(annotation):
            yield _Markup(appearance, _fitting(appearance, annotation["/Rect"]))


def _is_hidden(annotation: Any) -> bool:
    flags = int(_entry(annotation, "/F") or 0)
    return bool(flags & _HIDDEN)


def _fitting(appearance: Any, rectangle: Sequence[Any]) -> Transformation:
    """What stretches an appearance, after its own matrix, over a rectangle of the page."""
    numbers: Any = tuple(map(float, _entry(appearance, "/Matrix") or _IDENTITY))
    left, bottom, right, top = _bounds_of_box(appearance["/BBox"], Transformation(numbers))
    to_left, to_bottom, to_right, to_top = _bounds_of_box(rectangle, Transformation())
    # The box of a plain line may have no width or no height.
    x_scale = (to_right - to_left) / (right - left or 1)
    y_scale = (to_top - to_bottom) / (top - bottom or 1)
    return Transformation().translate(-left, -bottom).scale(x_scale, y_scale).translate(to_left, to_bottom)


def _bounds_of_box(box: Sequence[Any], matrix: Transformation) -> Bounds:
    """Those of a PDF rectangle once it is transformed."""
    left, bottom, right, top = [float(edge.get_object()) for edge in box]
    corners = [matrix.apply_on([x, y]) for x in (left, right) for y in (bottom, top)]
    return bounds_of((x, y) for x, y in corners)


def _operator_for(matrix: Transformation) -> str:
    numbers = " ".join(f"{number:.5f}" for number in matrix.ctm)
    return f"{numbers} cm"


def _add_stream(writer: Any, content: bytes, **entries: Any) -> Any:
    """Returns a reference to it."""
    stream = DecodedStreamObject()
    stream.set_data(content)
    stream.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return writer._add_object(stream.flate_encode())


def _entry(dictionary: Any, *keys: str) -> Any:
    """A nested entry with references followed, or an empty dictionary."""
    for key in keys:
        if not isinstance(dictionary, dict) or key not in dictionary:
            return {}
        dictionary = dictionary[key]
    return dictionary
