"""From the bytes of a text file to its text, however an editor or a spreadsheet saved it."""

from __future__ import annotations

import codecs

from shapecheck.errors import InputError, Place

WINDOWS_WESTERN = "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAVE_AS_UTF8 = "Save it as UTF-8."


def marked_encoding(head: bytes) -> str | None:
    """The encoding that the start of a file proves, by a byte-order mark or by UTF-16's zero bytes."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even = head[0:400:2]
    odd = head[1:400:2]
    if odd and odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 8:
        return "utf-16-le"
    if odd and even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 8:
        return "utf-16-be"
    return None


def known_encoding(name: str, place: Place) -> str:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        raise InputError.of(
            f"The encoding {name!r} is not known.", "Use a name such as utf-8, cp1252 or cp1251.", place.at("encoding")
        ) from None
    return name


def undecodable(encoding: str, place: Place) -> InputError:
    return InputError.of(f"The file is not text in the encoding {encoding}.", _SAVE_AS_UTF8, place)


def decode_as_found(data: bytes, file: str | None = None, encoding: str | None = None) -> tuple[str, str]:
    """The text, with every line ending in a line feed, and the encoding that gave it.

    A mark wins over `encoding`. Without either, what is not UTF-8 is taken as Windows Western.
    """
    place = Place(file=file)
    stated = marked_encoding(data[:400]) or (encoding and known_encoding(encoding, place))
    for candidate in [stated] if stated else ["utf-8", WINDOWS_WESTERN]:
        try:
            text = data.decode(candidate)
        except ValueError:
            continue
        text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
        if "\0" in text:
            raise InputError.of("The file is not text.", f"Check that it is the right file. {_SAVE_AS_UTF8}", place)
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), candidate
    raise undecodable(stated or "utf-8 or cp1252", place)
