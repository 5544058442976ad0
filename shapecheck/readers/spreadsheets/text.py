"""From the bytes of a text file to its text, however an editor or a spreadsheet saved it."""

from __future__ import annotations

import codecs
from collections.abc import Sequence

from shapecheck.errors import InputError, Place

WINDOWS_WESTERN = "cp1252"
START_BYTES = 400  # enough of a file to tell its format and its encoding
DOS_END_OF_FILE = "\x1a"  # Ctrl-Z

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAVE_AS_UTF8 = "Save it as UTF-8."


def decode_as_found(data: bytes, file: str | None = None, encoding: str | None = None) -> tuple[str, str]:
    """The text, with every line ending in a line feed, and the encoding that gave it."""
    place = Place(file=file)
    candidates = encodings_to_try(data[:START_BYTES], encoding, place)
    for candidate in candidates:
        try:
            text = data.decode(candidate)
        except ValueError:
            continue
        text = text.lstrip("\ufeff").rstrip(DOS_END_OF_FILE)
        if "\0" in text:
            raise InputError.of("The file is not text.", f"Check that it is the right file. {_SAVE_AS_UTF8}", place)
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), candidate
    raise undecodable(candidates, place)


def encodings_to_try(start: bytes, encoding: str | None, place: Place) -> list[str]:
    """What the file's start proves wins over `encoding`. Without either, what is not UTF-8 is Windows Western."""
    if proven := _proven_encoding(start):
        return [proven]
    if encoding:
        _require_known(encoding, place)
        return [encoding]
    return ["utf-8", WINDOWS_WESTERN]


def undecodable(encodings: Sequence[str], place: Place) -> InputError:
    return InputError.of(f"The file is not text in the encoding {' or '.join(encodings)}.", _SAVE_AS_UTF8, place)


def _proven_encoding(start: bytes) -> str | None:
    """By a byte-order mark, or by the zero that is one of the two bytes of most characters in UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    first_bytes = start[0::2]
    second_bytes = start[1::2]
    if _is_mostly_zero(second_bytes) and _is_seldom_zero(first_bytes):
        return "utf-16-le"
    if _is_mostly_zero(first_bytes) and _is_seldom_zero(second_bytes):
        return "utf-16-be"
    return None


def _is_mostly_zero(data: bytes) -> bool:
    return data.count(0) > len(data) / 2


def _is_seldom_zero(data: bytes) -> bool:
    return data.count(0) < len(data) / 8


def _require_known(encoding: str, place: Place) -> None:
    try:
        b"\0\0\0\0".decode(encoding)  # unlike a look-up, this also refuses codecs that give no text, such as hex
    except (LookupError, ValueError):
        raise InputError.of(
            f"The encoding {encoding!r} is not known.",
            "Use a name such as utf-8, cp1252 or cp1251.",
            place.at("encoding"),
        ) from None
