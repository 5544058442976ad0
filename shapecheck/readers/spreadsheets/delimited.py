"""CSV and its kin. A small file is read whole; a big one a block at a time, by pandas wherever that is safe."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import BinaryIO, TextIO

from shapecheck.errors import InputError, Problems
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.big_files import read_block, survey_file
from shapecheck.readers.spreadsheets.cells import HEAD_ROWS, Cell, Chunk, ChunkRead, Sheet, Wanted
from shapecheck.readers.spreadsheets.pandas_blocks import parse_block
from shapecheck.readers.spreadsheets.records import find_delimiter, split_rows, with_dittos_quoted
from shapecheck.readers.spreadsheets.text import decode_as_found

SMALL_BYTES = 2_000_000  # below this, importing pandas costs more than it saves
BLOCK_CHARACTERS = 6_000_000
_HEAD_CHARACTERS = 400_000
_TAIL_LINES = 60
# Two neighbouring cells that read as one number with a thousands separator, such as 1,200.5
_SPLIT_THOUSANDS = re.compile(r"(?:^|,) *-?[1-9][0-9]{0,2},[0-9]{3}(?:\.[0-9]*)?(?:,|$)")


class TextSheet(Sheet):
    """The one sheet of a text file. `size` is in bytes, and `encoding` is the one that the user states, if any."""

    def __init__(self, file: str, open_file: Callable[[], BinaryIO], size: int, encoding: str | None) -> None:
        super().__init__(file, None, self._all_rows)
        limits.require_within(size, limits.TEXT_BYTES, "bytes", self.place())
        self._open_file = open_file
        self._size = size
        self._whole_text: str | None = None
        self._tail_text = ""
        self._head_rows: list[list[Cell]] | None = None

        with open_file() as stream:
            if size <= SMALL_BYTES:
                self._whole_text, self.encoding = decode_as_found(stream.read(), file, encoding)
            else:
                self._survey(stream, encoding)
        with self._open_text() as text:
            self._head_text = read_block(text, _HEAD_CHARACTERS, self.place())
        self.delimiter: str = find_delimiter(self._head_text)

    def _survey(self, stream: BinaryIO, encoding: str | None) -> None:
        survey = survey_file(stream, encoding, self.place())
        self.encoding = survey.encoding
        self._tail_text = survey.tail
        if survey.table_titles > 1:  # several tables, one under another, which are told apart in memory
            limits.require_within(self._size, limits.WORKBOOK_BYTES, "bytes in several tables", self.place())
            stream.seek(0)
            self._whole_text, _ = decode_as_found(stream.read(), self.file, self.encoding)

    @property
    def is_held_whole(self) -> bool:
        return self._whole_text is not None

    def head(self) -> list[list[Cell]]:
        if self.is_held_whole:
            return super().head()
        if self._head_rows is None:
            self._head_rows = list(islice(self._split(self._head_text), HEAD_ROWS))
        return self._head_rows

    def tail(self) -> list[str]:
        whole_lines = self._tail_text.splitlines()[1:]
        return whole_lines[-_TAIL_LINES:]

    def chunks(self, wanted: Wanted) -> Iterator[ChunkRead]:
        if self.is_held_whole:
            yield from super().chunks(wanted)
            return
        with self._open_text() as text, ThreadPoolExecutor(1) as background:
            self._skip_rows(text, wanted.start)
            # pandas lets other threads run while it parses, so the next block is read while this one is checked.
            # Nothing can be done while the first is read, so the blocks start short and grow.
            characters = BLOCK_CHARACTERS // 4 + 1
            first_row = wanted.start + 1
            upcoming = background.submit(self._read_chunk, text, characters, first_row, wanted, wanted.decimal_mark())
            while read := upcoming.result():
                characters = min(2 * characters, BLOCK_CHARACTERS)
                first_row = int(read.chunk.rows[-1]) + 1
                decimal_mark = wanted.decimal_mark()
                upcoming = background.submit(self._read_chunk, text, characters, first_row, wanted, decimal_mark)
                yield read

    def _skip_rows(self, text: TextIO, count: int) -> None:
        rows = csv.reader(iter(text.readline, ""), delimiter=self.delimiter)
        for _ in islice(rows, count):
            pass

    def _read_chunk(
        self, text: TextIO, characters: int, first_row: int, wanted: Wanted, decimal_mark: str | None
    ) -> ChunkRead | None:
        """The next block of the file; None at its end."""
        block = read_block(text, characters, self.place(first_row))
        if not block:
            return None
        width = self._usual_width(wanted)
        chunk = parse_block(block, first_row, wanted, delimiter=self.delimiter, width=width, decimal_mark=decimal_mark)
        if chunk is None:
            chunk = self.chunk_of(list(self._split(block, first_row)), first_row, wanted)
        return ChunkRead(chunk, text.buffer.tell() / self._size)

    def chunk_of(self, rows: Sequence[Sequence[Cell]], first_row: int, wanted: Wanted) -> Chunk:
        self._refuse_long_rows(rows, first_row, wanted)
        return super().chunk_of(rows, first_row, wanted)

    def _refuse_long_rows(self, rows: Sequence[Sequence[Cell]], first_row: int, wanted: Wanted) -> None:
        """A row may run past the header because of a comma in a number, which shifts every cell after it."""
        problems = Problems()
        usual_width = self._usual_width(wanted)
        for row_number, row in enumerate(rows, first_row):
            if len(row) <= wanted.width or len(problems) >= limits.PROBLEMS:
                continue
            cells = [str(cell).strip() for cell in row]
            is_filled_past_header = any(cells[wanted.width :])
            has_an_extra_comma = self.delimiter == "," and len(row) > usual_width
            if is_filled_past_header or (has_an_extra_comma and _SPLIT_THOUSANDS.search(",".join(cells))):
                problems.add(
                    f"The row has {len(row)} cells and the header has {wanted.width}.",
                    f"Look for a {self.delimiter!r} inside a number or a name. Remove it or put the cell in quotes.",
                    self.place(row_number),
                )
        problems.raise_any()

    def _usual_width(self, wanted: Wanted) -> int:
        """The number of cells in a sound row. Some programs end every row but the header with a delimiter."""
        rows = [row for row in self.head()[wanted.start :] if any(row)]
        are_padded = len(rows) > 1 and all(len(row) > wanted.width and not row[-1] for row in rows)
        return min(map(len, rows)) if are_padded else wanted.width

    def _open_text(self) -> TextIO:
        if self._whole_text is not None:
            return io.StringIO(self._whole_text)
        return io.TextIOWrapper(self._open_file(), encoding=self.encoding)

    def _all_rows(self) -> list[list[Cell]]:
        with self._open_text() as stream:
            text = stream.read()
        try:
            return list(self._split(text))
        except InputError:
            return list(self._split(with_dittos_quoted(text, self.delimiter)))

    def _split(self, text: str, first_row: int = 1) -> Iterator[list[Cell]]:
        return split_rows(text, self.delimiter, first_row, self.place)
