"""Other PDFs, bound in. Each page is set inside a sheet, so that it has our paper, title block and number."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any

from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, FloatObject, NameObject

from shapecheck.job.files import Source
from shapecheck.revisions.attachments import reading_pdf
from shapecheck.sheets.typeset.paths import Bounds, bounds_of

_HIDDEN = 2  # among an annotation's flags


@dataclass(frozen=True)
class Appended:
    title: str
    name: str
    pages: Sequence[Any]
    warnings: tuple[str, ...]


def read_appendix(source: Source, title: str | None) -> Appended:
    name = PureWindowsPath(source.name).name
    with reading_pdf(source) as reader:
        pages = list(reader.pages)
        if not pages:
            raise ValueError("it has no pages")
        loose = sorted({font for page in pages for font in _fonts_not_embedded(page)})
    warning = f"{name} does not embed its fonts ({', '.join(loose[:5])}); some plan-review portals refuse that."
    return Appended(title or PureWindowsPath(name).stem, source.name, pages, (warning,) if loose else ())


def _entry(dictionary: Any, *keys: str) -> Any:
    """A nested entry with references followed, or an empty dictionary."""
    for key in keys:
        dictionary = dictionary[key] if isinstance(dictionary, dict) and key in dictionary else {}
    return dictionary


def _fonts_not_embedded(page: Any) -> Iterator[str]:
    fonts = _entry(page, "/Resources", "/Font")
    for font in (fonts[key] for key in fonts):
        inner = font["/DescendantFonts"][0].get_object() if "/DescendantFonts" in font else font
        if "/CharProcs" not in font and not any(
            key.startswith("/FontFile") for key in _entry(inner, "/FontDescriptor")
        ):
            yield str(_entry(font, "/BaseFont") or "unnamed").lstrip("/")


def bind(package: bytes, appendices: Sequence[Appended], area: Bounds) -> bytes:
    """Fills the package's last sheets, which were left blank for the purpose."""
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(package)))
    writer.pdf_header = "%PDF-1.7"
    number = len(writer.pages) - sum(len(appendix.pages) for appendix in appendices)
    for appendix in appendices:
        with reading_pdf(Source(appendix.name, package)):
            for page in appendix.pages:
                _place(writer, writer.pages[number], page, area)
                number += 1
    written = io.BytesIO()
    writer.write(written)
    return written.getvalue()


def _corners(box: Sequence[Any], matrix: Transformation) -> Bounds:
    left, bottom, right, top = (float(edge.get_object()) for edge in box)
    return bounds_of(
        (point[0], point[1]) for x in (left, right) for y in (bottom, top) for point in [matrix.apply_on([x, y])]
    )


def _operator(matrix: Transformation) -> str:
    return f"{' '.join(f'{number:.5f}' for number in matrix.ctm)} cm"


def _stream(writer: Any, content: bytes, **entries: Any) -> Any:
    stream = DecodedStreamObject()
    stream.set_data(content)
    stream.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return writer._add_object(stream.flate_encode())


def _place(writer: PdfWriter, sheet: Any, page: Any, area: Bounds) -> None:
    """As a picture of the page, with its stamps and markup; its links, forms and scripts stay behind."""
    turned = Transformation().rotate(-page.rotation)
    left, bottom, right, top = _corners(page.cropbox, turned)
    scale = min((area[2] - area[0]) / (right - left), (area[3] - area[1]) / (top - bottom), 1)
    x = (area[0] + area[2] - scale * (right - left)) / 2
    matrix = turned.translate(-left, -top).scale(scale).translate(x, area[3])
    contents = page.get_contents()
    forms = {
        "/Appended": _stream(
            writer,
            b"" if contents is None else contents.get_data(),
            Type=NameObject("/XObject"),
            Subtype=NameObject("/Form"),
            BBox=ArrayObject(map(FloatObject, _corners(page.cropbox, Transformation()))),
            Resources=(_entry(page, "/Resources") or DictionaryObject()).clone(writer),
        )
    }
    frame = f"{x:.2f} {area[3]:.2f} {scale * (right - left):.2f} {scale * (bottom - top):.2f} re"
    drawn = [f"q 0.8 G 0.4 w {frame} S Q q {frame} W n 0 g 0 G {_operator(matrix)} /Appended Do"]
    for index, (appearance, placed) in enumerate(_markup(page)):
        forms[f"/Markup{index}"] = appearance.clone(writer).indirect_reference
        drawn.append(f"q {_operator(placed)} /Markup{index} Do Q")
    resources = sheet["/Resources"].setdefault(NameObject("/XObject"), DictionaryObject())
    resources.update({NameObject(name): form for name, form in forms.items()})
    sheet[NameObject("/Contents")] = ArrayObject(
        [_stream(writer, " ".join([*drawn, "Q\n"]).encode()), sheet.raw_get("/Contents")]
    )


def _markup(page: Any) -> Iterator[tuple[Any, Transformation]]:
    """The appearance of each visible annotation, and what fits it to its rectangle."""
    for annotation in (each.get_object() for each in _entry(page, "/Annots")):
        appearance = _entry(annotation, "/AP", "/N")
        if "/BBox" not in appearance:
            appearance = _entry(appearance, _entry(annotation, "/AS") or "")
        if "/BBox" in appearance and not int(_entry(annotation, "/F") or 0) & _HIDDEN:
            own = Transformation(tuple(map(float, _entry(appearance, "/Matrix") or (1, 0, 0, 1, 0, 0))))  # type: ignore[arg-type]
            box = _corners(appearance["/BBox"], own)
            target = _corners(annotation["/Rect"], Transformation())
            sx, sy = ((target[i + 2] - target[i]) / (box[i + 2] - box[i] or 1) for i in (0, 1))
            yield appearance, Transformation().translate(-box[0], -box[1]).scale(sx, sy).translate(*target[:2])
