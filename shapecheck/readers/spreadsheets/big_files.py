"""A text file that is too big to hold: a first pass over all of it, and then its text a block at a time."""

from __future__ import annotations

import codecs
from contextlib import suppress
from typing import BinaryIO, NamedTuple, TextIO

from shapecheck.errors import Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import TITLE
from shapecheck.readers.spreadsheets.text import DOS_END_OF_FILE, START_BYTES, encodings_to_try, undecodable

_LONGEST_LINE = 400_000  # characters
_MOST_LINES_IN_A_QUOTE = 98  # a quote that is open for longer is an inch mark, or is never closed
_TAIL_CHARACTERS = 10_000
_SURVEY_BYTES = 120_000  # read at a time


class Survey(NamedTuple):
    encoding: str
    table_titles: int  # how many it has
    tail: str  # its last text


def survey_file(stream: BinaryIO, encoding: str | None, place: Place) -> Survey:
    """Reads the file through once, so that one that is too long or is not text is refused before any work."""
    candidates = encodings_to_try(stream.read(START_BYTES), encoding, place)
    for candidate in candidates:
        stream.seek(0)
        with suppress(UnicodeError):
            return _survey_as(stream, candidate, place)
    raise undecodable(candidates, place)


def _survey_as(stream: BinaryIO, encoding: str, place: Place) -> Survey:
    decoder = codecs.getincrementaldecoder(encoding)()
    lines = 0
    table_titles = 0
    tail = ""
    while data := stream.read(_SURVEY_BYTES):
        text = decoder.decode(data)
        if "\0" in text:
            raise undecodable([encoding], place)
        tail = (tail + text)[-_TAIL_CHARACTERS:]
        table_titles += text.count(TITLE)
        lines += data.count(b"\n")
        limits.require_within(lines, limits.ROWS, "or more rows", place)
    decoder.decode(b"", final=True)
    return Survey(encoding, table_titles, tail)


def read_block(stream: TextIO, characters: int, place: Place) -> str:
    """About so many characters, and on to the end of a row. Empty at the end of the file."""
    start = stream.read(characters)
    rest_of_line = stream.readline(_LONGEST_LINE + 1)
    limits.require_within(len(rest_of_line), _LONGEST_LINE, "or more characters in one line", place)

    # After an odd number of quotes, the line has ended within a quoted cell.
    quotes = start.count('"') + rest_of_line.count('"')
    further_lines: list[str] = []
    while quotes % 2 and len(further_lines) < _MOST_LINES_IN_A_QUOTE:
        line = stream.readline()
        further_lines.append(line)
        quotes += line.count('"')
    return "".join([start, rest_of_line, *further_lines]).rstrip(DOS_END_OF_FILE)
