"""CSV and its kin. A small file is read whole; a big one a block at a time, by pandas wherever that is safe."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from typing import BinaryIO, NamedTuple, TextIO

import numpy as np

from shapecheck.errors import InputError, Place, Problems
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import (
    HEAD_ROWS,
    TITLE,
    Cell,
    Chunk,
    Coded,
    Column,
    Flags,
    Indices,
    Sheet,
    Wanted,
)
from shapecheck.readers.spreadsheets.text import (
    WINDOWS_WESTERN,
    decode_as_found,
    known_encoding,
    marked_encoding,
    undecodable,
)

SMALL_BYTES = 2_000_000  # below this, importing pandas costs more than it saves
BLOCK_CHARACTERS = 6_000_000
_HEAD_CHARACTERS = 400_000
_TAIL_CHARACTERS = 10_000
_TAIL_LINES = 60
_SURVEY_BYTES = 120_000  # at a time: few enough to stay in the processor's cache
_DELIMITERS = "\t;,|"
_DECLARATION = re.compile(r'"?sep=([\t;,|])"?[\t;,]*\n', re.IGNORECASE)
_SPLIT_THOUSANDS = re.compile(r"(?:^|,) *-?[1-9][0-9]{0,2},[0-9]{3}(?:\.[0-9]*)?(?:,|$)")


class TextSheet(Sheet):
    def __init__(self, file: str, open_file: Callable[[], BinaryIO], size: int, encoding: str | None) -> None:
        super().__init__(file, None, self._all_rows)
        self._open = open_file
        self._size = size
        limits.require_within(size, limits.TEXT_BYTES, "bytes", self.place())
        self._text: str | None = None
        self._end = ""
        if size <= SMALL_BYTES:
            with open_file() as stream:
                self._text, self.encoding = decode_as_found(stream.read(), file, encoding)
        else:
            with open_file() as stream:
                self.encoding, titles, self._end = _survey(stream, encoding, self.place())
                if titles > 1:  # several tables, one under another, which are told apart in memory
                    limits.require_within(size, limits.WORKBOOK_BYTES, "bytes in several tables", self.place())
                    stream.seek(0)
                    self._text, _ = decode_as_found(stream.read(), file, self.encoding)
        with self._stream() as text:
            self._start = _block(text, _HEAD_CHARACTERS, self.place())
        declared = _DECLARATION.match(self._start)
        self.delimiter: str = declared[1] if declared else _likeliest_delimiter(self._start)
        self._head: list[list[Cell]] | None = None

    @property
    def is_held_whole(self) -> bool:
        return self._text is not None

    def head(self) -> list[list[Cell]]:
        if self.is_held_whole:
            return super().head()
        if self._head is None:
            self._head = list(islice(self._records(self._start, 1), HEAD_ROWS))
        return self._head

    def tail(self) -> list[str]:
        return self._end.splitlines()[1:][-_TAIL_LINES:]

    def chunks(self, wanted: Wanted) -> Iterator[tuple[Chunk, float]]:
        if self.is_held_whole:
            yield from super().chunks(wanted)
            return
        # Once glibc has freed a block this big it keeps freed memory, instead of faulting it in anew for each chunk.
        np.empty(30_000_000, dtype=np.uint8)
        with self._stream() as text, ThreadPoolExecutor(1) as ahead:

            def read(first: int, characters: int, mark: str | None) -> tuple[Chunk, float] | None:
                if not (block := _block(text, characters, self.place(first))):
                    return None
                chunk = self._by_pandas(block, first, wanted, mark)
                chunk = chunk or self.chunk_of(list(self._records(block, first)), first, wanted)
                return chunk, text.buffer.tell() / self._size

            for _ in islice(csv.reader(iter(text.readline, ""), delimiter=self.delimiter), wanted.start):
                pass
            # pandas lets other threads run while it parses, so the next block is read while this one is checked.
            # Nothing can be done while the first is read, so the blocks start short and grow.
            size = BLOCK_CHARACTERS // 4 + 1
            coming = ahead.submit(read, wanted.start + 1, size, wanted.decimal())
            while done := coming.result():
                size = min(2 * size, BLOCK_CHARACTERS)
                coming = ahead.submit(read, int(done[0].rows[-1]) + 1, size, wanted.decimal())
                yield done

    def chunk_of(self, rows: Sequence[Sequence[Cell]], first: int, wanted: Wanted) -> Chunk:
        """Refuses rows that run past the header: a comma in a number shifts every cell after it."""
        problems = Problems()
        usual = self._usual_width(wanted)
        for number, row in enumerate(rows, first):
            if len(row) <= wanted.width or len(problems) >= limits.PROBLEMS:
                continue
            cells = [str(cell).strip() for cell in row]
            suspect = self.delimiter == "," and len(row) > usual
            if any(cells[wanted.width :]) or (suspect and _SPLIT_THOUSANDS.search(",".join(cells))):
                problems.add(
                    f"The row has {len(row)} cells and the header has {wanted.width}.",
                    f"Look for a {self.delimiter!r} inside a number or a name. Remove it or put the cell in quotes.",
                    self.place(number),
                )
        problems.raise_any()
        return super().chunk_of(rows, first, wanted)

    def _usual_width(self, wanted: Wanted) -> int:
        """Some programs end every row but the header with a delimiter."""
        rows = [row for row in self.head()[wanted.start :] if any(row)]
        padded = len(rows) > 1 and all(len(row) > wanted.width and not row[-1] for row in rows)
        return min(map(len, rows)) if padded else wanted.width

    def _stream(self) -> TextIO:
        if self._text is not None:
            return io.StringIO(self._text)
        return io.TextIOWrapper(self._open(), encoding=self.encoding)

    def _all_rows(self) -> list[list[Cell]]:
        with self._stream() as stream:
            text = stream.read()
        try:
            return list(self._records(text, 1))
        except InputError:
            # A ditto mark that was typed by hand is a quotation mark alone in its cell, and is not quoted itself.
            ditto = re.compile(rf'(?<=[{self.delimiter}]) *" *(?=[{self.delimiter}\n]|\Z)')
            return list(self._records(ditto.sub('""""', text), 1))

    def _records(self, text: str, first: int) -> Iterator[list[Cell]]:
        if '"' in text:
            text = re.sub(rf'" +(?=[{self.delimiter}\n])', '"', text)
        reader = csv.reader(io.StringIO(text), delimiter=self.delimiter, skipinitialspace=True, strict=True)
        number = first
        line = 0
        try:
            for row in reader:
                # A stray quote, such as a ditto mark, would take whole rows into one cell.
                if reader.line_num > line + 1 and any(self._holds_a_row(cell, len(row)) for cell in row):
                    raise csv.Error
                limits.require_within(len(row), limits.COLUMNS, "columns", self.place(number))
                yield list(row)
                number = number + 1
                line = reader.line_num
        except csv.Error:
            raise InputError.of(
                "A quotation mark opens a cell here and is not closed at its end.",
                "Close it or remove it. Within a quoted cell, a quotation mark is written twice.",
                self.place(number),
            ) from None

    def _holds_a_row(self, cell: str, width: int) -> bool:
        return "\n" in cell and cell.count(self.delimiter) >= max(width - 1, 2)

    def _by_pandas(self, block: str, first: int, wanted: Wanted, mark: str | None) -> Chunk | None:
        """None where the block has anything that pandas would pass over in silence."""
        import pandas as pd

        data = block.encode(errors="replace")
        delimiter = self.delimiter.encode()
        if not data.endswith(b"\n"):
            data += b"\n"
        width = self._usual_width(wanted)
        layout = _layout(data, delimiter)
        if layout is None or layout.most_cells > width:
            return None
        coded = wanted.texts | (wanted.numbers if mark is None else frozenset()) | set(range(wanted.width, width))
        try:
            frame = pd.read_csv(
                io.BytesIO(data),
                sep=self.delimiter,
                header=None,
                names=range(width),
                usecols=sorted(coded | wanted.numbers),
                dtype=dict.fromkeys(coded, "category"),
                decimal=mark or ".",
                na_values=[""],
                keep_default_na=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,
            )
        except (ValueError, OverflowError):
            return None
        if len(frame) != layout.lines or any(frame[extra].count() for extra in range(wanted.width, width)):
            return None
        columns: dict[int, Column] = {}
        for index in wanted.texts | wanted.numbers:
            series = frame[index]
            if series.dtype.kind in "iuf":
                columns[index] = series.to_numpy(dtype=float)
                continue
            distinct = series.astype("category").cat
            cells = distinct.categories.tolist()
            if not all(type(cell) is str for cell in cells):
                return None
            codes = distinct.codes.to_numpy().astype(np.intp)
            codes[codes < 0] = len(cells)
            columns[index] = Coded(codes, [*cells, ""])
        return Chunk(np.arange(first, first + len(frame)), columns)


class _Layout(NamedTuple):
    lines: int
    most_cells: int


def _layout(data: bytes, delimiter: bytes) -> _Layout | None:
    """Of whole lines; None if a quoted cell runs over one. numpy does the counting, as it lets other threads run."""
    if b'"' in data and (data.startswith(b'"') or any(at + b'"' in data for at in (delimiter, b"\n", b" "))):
        skeleton = data.translate(None, bytes(set(range(256)) - set(delimiter + b'"\n')))
        data = re.sub(b'"[^"\n]*"', b"", skeleton.replace(b'""', b""))
        if b'"' in data:
            return None
    # Any quote that is left stands inside a cell, as an inch mark.
    codes = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero(codes == ord("\n"))
    before_ends = _count_before(codes == ord(delimiter), ends)
    return _Layout(len(ends), int(np.diff(before_ends, prepend=0).max()) + 1)


def _count_before(flags: Flags, places: Indices) -> Indices:
    """How many flags stand before each place. They are counted 64 at a time, which is quicker than listing them."""
    packed = np.packbits(flags, bitorder="little")
    words = np.pad(packed, (0, -len(packed) % 8)).view("<u8")
    word, bit = np.divmod(places, 64)
    through_word = np.cumsum(np.bitwise_count(words), dtype=np.intp)[word]
    return np.asarray(through_word - np.bitwise_count(words[word] >> bit.astype(np.uint64)))


def _block(text: TextIO, characters: int, place: Place) -> str:
    """About so many characters, to the end of a record."""
    parts = [text.read(characters), text.readline(_HEAD_CHARACTERS + 1)]
    limits.require_within(len(parts[1]), _HEAD_CHARACTERS, "or more characters in one line", place)
    quotes = sum(part.count('"') for part in parts if '"' in part)
    while quotes % 2 and len(parts) < 100:
        parts.append(text.readline())
        quotes += parts[-1].count('"')
    return "".join(parts).rstrip("\x1a")


def _survey(stream: BinaryIO, stated: str | None, place: Place) -> tuple[str, int, str]:
    """A big file's encoding, number of table titles and last text; or a refusal, before any work, if it is too long."""
    stated = marked_encoding(stream.read(400)) or (stated and known_encoding(stated, place))
    for encoding in [stated] if stated else ["utf-8", WINDOWS_WESTERN]:
        stream.seek(0)
        decoder = codecs.getincrementaldecoder(encoding)()
        lines = 0
        titles = 0
        end = ""
        with suppress(UnicodeError):
            while data := stream.read(_SURVEY_BYTES):
                if "\0" in (text := decoder.decode(data)):
                    raise undecodable(encoding, place)
                end = (end + text[-_TAIL_CHARACTERS:])[-_TAIL_CHARACTERS:]
                titles += text.count(TITLE) if ":" in text else 0
                lines += int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))
                limits.require_within(lines, limits.ROWS, "or more rows", place)
            decoder.decode(b"", final=True)
            return encoding, titles, end
    raise undecodable(stated or "utf-8 or cp1252", place)


def _likeliest_delimiter(text: str) -> str:
    """The one that cuts the most lines into the same, large number of cells."""
    if '"' in text:
        text = re.sub(r'(?<![^\t;,|\n ])"[^"]*"', "", text)
    lines = text.split("\n", HEAD_ROWS)[:HEAD_ROWS]

    def score(delimiter: str) -> float:
        counts = Counter(line.count(delimiter) for line in lines)
        regular = max(cuts * alike for cuts, alike in counts.items())
        # Commas also turn up in numbers and in prose, so the other marks are believed sooner.
        return regular * (len(lines) - counts[0]) / (2 if delimiter == "," else 1)

    best = max(_DELIMITERS, key=score)
    return best if score(best) else ","
