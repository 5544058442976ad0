"""Telling a schedule's header from the other rows of a sheet."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from shapecheck.job.table_options import TableOptions
from shapecheck.readers.schedules.finding.region import Row
from shapecheck.readers.spreadsheets.cells import Cell, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import force_header, load_header
from shapecheck.readers.tables.headers import fold, split_header

KEY_FIELDS = frozenset({"id", "shape"})  # a header has one of these at least

_BEGINS_WITH_A_WORD = re.compile(r"^\W*[^\W\d_]{2}")


class HeaderFinder:
    def __init__(self, options: TableOptions) -> None:
        self._mapped = {fold(header): name for name, header in options.columns.items()}
        self._field_by_header: dict[str, str] = {}

    def field_of(self, header: str) -> str:
        """What a column under this header would hold, by a first guess. Empty if the header is not known."""
        if header not in self._field_by_header:
            self._field_by_header[header] = self._guess_field(header)
        return self._field_by_header[header]

    def _guess_field(self, header: str) -> str:
        name, _ = split_header(header)
        if mapped := self._mapped.get(fold(header)) or self._mapped.get(fold(name)):
            return mapped
        if names := vocabulary.meaning(header):
            return "".join(names)
        if force := force_header(header):
            return force.name
        if load := load_header(header):
            return load.case
        return ""

    def names_a_property(self, header: str) -> bool:
        """Whether it names something that a member has, such as its size or a force, and not the member itself."""
        return self.field_of(header) not in ("", "id")

    def is_a_force(self, header: str) -> bool:
        """Or a load. A lone letter is none, for a table of shapes has a T and an R."""
        return len(header) > 1 and bool(force_header(header) or load_header(header))

    def may_be_a_header(self, row: Sequence[Cell]) -> bool:
        """A quick test, for the many rows that are not."""
        words = (cell for cell in row if isinstance(cell, str) and cell and cell[-1] not in "0123456789")
        return any(self.field_of(text_of(cell)) in KEY_FIELDS for cell in words if _BEGINS_WITH_A_WORD.search(cell))

    def score(self, row: Sequence[Cell]) -> int:
        """How many fields a row names, if it names members or shapes and something more. Otherwise 0."""
        headers = [text for text in map(text_of, row) if text]
        fields = [self.field_of(header) for header in headers]
        known = set(fields) - {""}
        number_count = sum(header.lstrip("-")[:1].isdigit() for header in headers)
        if not known & KEY_FIELDS or len(known) <= max(number_count, 1):
            return 0
        # A title block has pairs such as `Name:` and `Section:` with their values.
        is_a_title_block = any(header.endswith(":") for header in headers) and "" in fields
        if is_a_title_block or any(map(vocabulary.looks_like_a_shape, headers)):
            return 0
        return len(known)

    def first_header(self, rows: Sequence[Row]) -> int | None:
        """Its index. Of a header in two tiers, that of the fuller tier."""
        top = next((index for index, row in enumerate(rows) if self.score(row)), None)
        if top is None:
            return None
        below = next((index for index in range(top + 1, len(rows)) if any(map(text_of, rows[index]))), None)
        if below is not None and self.score(rows[below]) > self.score(rows[top]):
            return below
        return top

    def headers_in(self, row: Row) -> list[range]:
        """The columns of each table's header in a row, for tables may stand side by side."""
        texts = [text_of(cell) for cell in row]
        headers: list[list[int]] = []  # the filled columns of each
        may_go_on = False  # the last of them may go on after a gap
        for run in self._runs(texts):
            if any(vocabulary.looks_like_a_shape(texts[index]) for index in run):
                may_go_on = False  # this is a row of a table beside it, which began higher up
            elif not may_go_on or self._begins_another_table(run, headers[-1], texts):
                headers.append(list(run))
                may_go_on = True
            elif self._fields_in(run, texts):  # words with no field among them may be a neighbour's caption
                headers[-1] += run
        spans = [range(columns[0], columns[-1] + 1) for columns in headers]
        return [span for span in spans if self.score(row[span.start : span.stop])]

    def _fields_in(self, columns: Iterable[int], texts: list[str]) -> set[str]:
        return {self.field_of(texts[index]) for index in columns} - {""}

    def _begins_another_table(self, run: range, earlier: list[int], texts: list[str]) -> bool:
        """`Size, Pu, Size, Pu` after `Level` is one grid, and not two tables."""
        fields = self._fields_in(run, texts)
        repeats_a_key = bool(fields & self._fields_in(earlier, texts) & KEY_FIELDS)
        is_keyed_alike = "id" in fields or texts[run.start] == texts[earlier[0]]
        return repeats_a_key and is_keyed_alike and self.score(texts[run.start : run.stop]) > 0

    def _runs(self, texts: list[str]) -> Iterator[range]:
        """The columns of each run of filled cells."""
        for is_filled, group in groupby(range(len(texts)), key=lambda index: bool(texts[index])):
            if is_filled:
                columns = list(group)
                yield from self._split_at_repeats(range(columns[0], columns[-1] + 1), texts)

    def _split_at_repeats(self, run: range, texts: list[str]) -> Iterator[range]:
        """Tables may stand side by side with no column between them. Then the header of their marks repeats."""
        id_columns = [index for index in run if self.field_of(texts[index]) == "id"]
        repeats = [index for index in id_columns if fold(texts[index]) == fold(texts[id_columns[0]])]
        later_starts = [run.start + index - repeats[0] for index in repeats[1:]]
        for start, stop in pairwise([run.start, *later_starts, run.stop]):
            yield range(start, stop)
