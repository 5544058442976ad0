"""Opening a table's file, whose format is told by its content and never by its name."""

from __future__ import annotations

import io
from pathlib import Path
from typing import BinaryIO

from shapecheck.errors import InputError, Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Sheet
from shapecheck.readers.spreadsheets.delimited import TextSheet
from shapecheck.readers.spreadsheets.model_files import refuse_model_file
from shapecheck.readers.spreadsheets.text import START_BYTES

# How files begin.
_ZIP = b"PK\x03\x04"  # xlsx and ods
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # xls
_DOCUMENTS = (b"<?xml", b"<html", b"<!doctype", b"<table", b"%pdf")
_BEFORE_THE_TEXT = b"\xef\xbb\xbf \r\n"  # a byte-order mark, and white space

_SAVE_AGAIN = "Save the table as .xlsx or .csv."


def read_sheets(name: str, content: Path | bytes, encoding: str | None = None) -> list[Sheet]:
    """The sheets of a CSV, TSV, xlsx, xls or ods file. `name` is for messages; only `content` is ever opened."""
    place = Place(file=name)
    try:
        if isinstance(content, Path) and not content.is_file():
            content = _read_pipe(content, place)
        return _sheets_by_format(name, content, encoding)
    except FileNotFoundError:
        raise InputError.of("The file does not exist.", "Check its name and folder.", place) from None
    except OSError as error:
        raise InputError.of(
            f"The file cannot be read: {error.strerror}.",
            "Check the path, and close the file in other programs.",
            place,
        ) from error


def _sheets_by_format(name: str, content: Path | bytes, encoding: str | None) -> list[Sheet]:
    def open_file() -> BinaryIO:
        return io.BytesIO(content) if isinstance(content, bytes) else content.open("rb")

    place = Place(file=name)
    size = len(content) if isinstance(content, bytes) else content.stat().st_size
    with open_file() as stream:
        start = stream.read(START_BYTES)
        refuse_model_file(name, start)
        if start.startswith((_ZIP, _COMPOUND_FILE)):
            limits.require_within(size, limits.WORKBOOK_BYTES, "bytes", place)
            return _workbook_sheets(name, start + stream.read())
    if start.lstrip(_BEFORE_THE_TEXT).lower().startswith(_DOCUMENTS):
        raise InputError.of("This is a web page, XML or a PDF, not a table.", _SAVE_AGAIN, place)
    return [TextSheet(name, open_file, size, encoding)]


def _read_pipe(pipe: Path, place: Place) -> bytes:
    """What is not a plain file cannot be read twice, so all of it is held."""
    with pipe.open("rb") as stream:
        data = stream.read(limits.WORKBOOK_BYTES + 1)
    limits.require_within(len(data), limits.WORKBOOK_BYTES, "or more bytes", place)
    return data


def _workbook_sheets(name: str, data: bytes) -> list[Sheet]:
    from zipfile import ZipFile

    from shapecheck.readers.spreadsheets import opendocument, workbooks, xls, xlsx

    with workbooks.refusing_damage(name):
        if data.startswith(_COMPOUND_FILE):
            return xls.xls_sheets(name, data)
        archive = ZipFile(io.BytesIO(data))
        unpacked = sum(entry.file_size for entry in archive.infolist())
        limits.require_within(unpacked, limits.UNPACKED_BYTES, "bytes when unpacked", Place(file=name))
        # This also proves the stated sizes, which calamine would not keep to.
        if archive.testzip() is not None:
            raise ValueError("a part of the archive fails its checksum")
        if "xl/workbook.xml" in archive.namelist():
            return xlsx.xlsx_sheets(name, data, archive)
        if "content.xml" in archive.namelist():
            return opendocument.ods_sheets(name, archive)
    raise InputError.of("This is not an xlsx, xls or ods workbook.", _SAVE_AGAIN, Place(file=name))
