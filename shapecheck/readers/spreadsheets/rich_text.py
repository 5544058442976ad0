"""What an Excel sheet shows beyond its cells' values: superscripts, comments and text boxes."""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from shapecheck.readers.spreadsheets.cells import Aside, column_letters, raised

_XLS_SUPERSCRIPT = 1  # a font's escapement


def superscripts_in(xml: bytes) -> dict[str, str]:
    """For each string of an xlsx part that has a raised figure, that string as it is seen."""
    if b"superscript" not in xml:
        return {}
    found = {}
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith(("}si", "}is")):
            runs = element.findall("{*}r")
            plain = "".join(run.findtext("{*}t", "") for run in runs)
            seen = "".join(map(_as_seen, runs))
            if seen != plain:
                found[plain] = found[plain.strip()] = seen
        if element.tag.endswith(("}si", "}row")):
            element.clear()
    return found


def _as_seen(run: ElementTree.Element) -> str:
    text = run.findtext("{*}t", "")
    return text if run.find("{*}rPr/{*}vertAlign[@val='superscript']") is None else raised(text)


def asides_of(archive: ZipFile, sheet_path: str) -> Iterator[Aside]:
    """The comments and text boxes of one sheet of an xlsx workbook."""
    folder, name = posixpath.split(sheet_path)
    parts = set(archive.namelist())
    if (links := f"{folder}/_rels/{name}.rels") not in parts:
        return
    for link in ElementTree.fromstring(archive.read(links)):
        kind = link.get("Type", "").rpartition("/")[2]
        path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        if kind not in ("comments", "drawing") or path not in parts:
            continue
        part = ElementTree.fromstring(archive.read(path))
        for comment in part.iterfind(".//{*}comment"):
            cell = comment.get("ref", "")
            row = re.search("[0-9]{1,7}", cell)
            yield Aside(f"a comment on {cell}", _joined(comment), int(row[0]) if row else None)
        for paragraph in part.iterfind(".//{*}txBody/{*}p"):
            yield Aside("a text box", _joined(paragraph))


def _joined(element: ElementTree.Element) -> str:
    return "".join(text.text or "" for text in element.iterfind(".//{*}t"))


def xls_superscripts(book: Any, sheet: Any) -> Iterator[tuple[int, int, str]]:
    """The row, column and seen text of each cell of an xls sheet that has several fonts."""
    for (row, column), runs in sheet.rich_text_runlist_map.items():
        text = sheet.cell_value(row, column)
        ends = [*(start for start, _ in runs[1:]), len(text)]
        for (start, font), end in zip(runs, ends, strict=False):
            if book.font_list[font].escapement == _XLS_SUPERSCRIPT:
                text = text[:start] + raised(text[start:end]) + text[end:]
        yield row, column, text


def xls_asides(sheet: Any) -> list[Aside]:
    return [
        Aside(f"a comment on {column_letters(column)}{row + 1}", note.text, row + 1)
        for (row, column), note in sheet.cell_note_map.items()
    ]
