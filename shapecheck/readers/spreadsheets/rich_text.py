"""What an xlsx sheet shows beyond its cells' values: superscripts, comments and text boxes."""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from shapecheck.readers.spreadsheets.cells import Aside, raised


def superscripts_in(xml: bytes) -> dict[str, str]:
    """For each string of an xlsx part that has a raised figure, that string as it is seen: `120¹` for `1201`."""
    if b"superscript" not in xml:
        return {}
    seen_by_plain = {}
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith(("}si", "}is")):  # a shared string, or one within its cell
            runs = element.findall("{*}r")
            plain = "".join(run.findtext("{*}t", "") for run in runs)
            seen = "".join(map(_as_seen, runs))
            if seen != plain:
                seen_by_plain[plain] = seen
                seen_by_plain[plain.strip()] = seen
        if element.tag.endswith(("}si", "}row")):
            element.clear()
    return seen_by_plain


def _as_seen(run: ElementTree.Element) -> str:
    text = run.findtext("{*}t", "")
    is_raised = run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
    return raised(text) if is_raised else text


def asides_of(archive: ZipFile, sheet_path: str) -> Iterator[Aside]:
    """The comments and text boxes of one sheet."""
    for part in _comment_and_drawing_parts(archive, sheet_path):
        for comment in part.iterfind(".//{*}comment"):
            reference = comment.get("ref", "")
            row = re.search("[0-9]{1,7}", reference)
            yield Aside(f"a comment on {reference}", _text_within(comment), int(row[0]) if row else None)
        for paragraph in part.iterfind(".//{*}txBody/{*}p"):
            yield Aside("a text box", _text_within(paragraph))


def _comment_and_drawing_parts(archive: ZipFile, sheet_path: str) -> Iterator[ElementTree.Element]:
    folder, name = posixpath.split(sheet_path)
    paths = set(archive.namelist())
    links_path = f"{folder}/_rels/{name}.rels"
    if links_path not in paths:
        return
    for link in ElementTree.fromstring(archive.read(links_path)):
        _, _, kind = link.get("Type", "").rpartition("/")
        path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        if kind in ("comments", "drawing") and path in paths:
            yield ElementTree.fromstring(archive.read(path))


def _text_within(element: ElementTree.Element) -> str:
    return "".join(text.text or "" for text in element.iterfind(".//{*}t"))
