"""A TOML or JSON file as it was read, and the line on which a value stands in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

Location = Sequence[str | int]
"""The keys and indices that lead to a value, such as `("beams", 2, "spans")`."""

IN_A_CODE_PAGE = (
    "The file is not UTF-8, and was read in the legacy code page Windows-1252, which garbles other alphabets.",
    "Save it as UTF-8.",
)

_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\\n]|\\.)*"|[][{}]')


@dataclass(frozen=True)
class JobDocument:
    name: str
    text: str
    content: dict[str, Any]
    is_json: bool
    is_in_a_code_page: bool  # by a guess: it may be another country's
    _entry_starts: dict[str, list[int]] = field(default_factory=dict, init=False, repr=False, compare=False)

    def line_of(self, location: Location) -> int | None:
        """The line of the last part of the location that can be found. The parsers keep no positions."""
        start = 0
        end = len(self.text)
        is_found = False
        if len(location) > 1 and isinstance(index := location[1], int):
            starts = self._starts_of_entries(str(location[0]))
            if index >= len(starts):
                return None
            start = starts[index]
            if index + 1 < len(starts):
                end = starts[index + 1]
            is_found = True
            location = location[2:]
        for key in (part for part in location if isinstance(part, str)):
            pattern = re.compile(rf"""(?<![\w-]){re.escape(key)}["']?[ \t]*[=:.\]]""")
            if match := pattern.search(self.text, start, end):
                start = match.start()
                is_found = True
        return bisect_right(self._line_starts, start) if is_found else None

    def _starts_of_entries(self, key: str) -> list[int]:
        """Where each entry of a list of tables begins; empty if they cannot all be found."""
        if key not in self._entry_starts:
            headings = re.finditer(rf"(?m)^[ \t]*\[\[ *{re.escape(key)} *\]\]", self.text)
            starts = [heading.start() for heading in headings] or self._opening_braces(key)
            entries = self.content.get(key)
            are_all_found = isinstance(entries, list) and len(starts) == len(entries)
            self._entry_starts[key] = starts if are_all_found else []
        return self._entry_starts[key]

    def _opening_braces(self, key: str) -> list[int]:
        opening = re.search(rf"""{re.escape(key)}"?\s*[=:]\s*\[""", self.text)
        if opening is None:
            return []
        starts = []
        depth = 0
        for token in _STRING_OR_BRACKET.finditer(self.text, opening.end()):
            if token[0] == "{" and depth == 0:
                starts.append(token.start())
            if token[0] in ("[", "{"):
                depth += 1
            elif token[0] in ("]", "}"):
                depth -= 1
            if depth < 0:
                break
        return starts

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]
