"""Reading a TOML or JSON file, and finding the line on which a value stands."""

from __future__ import annotations

import json
import os
import re
import tomllib
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from shapecheck.errors import InputError, Place
from shapecheck.jobs.files import Source
from shapecheck.jobs.tables.model_files import refuse_model_file
from shapecheck.jobs.tables.text import WINDOWS_WESTERN, decode_as_found

MOST_BYTES = 50_000_000
IN_A_CODE_PAGE = (
    "The file is not UTF-8, and was read in the legacy code page Windows-1252, which garbles other alphabets.",
    "Save it as UTF-8.",
)
Location = Sequence[str | int]


def read_document(source: Source | str | os.PathLike[str]) -> dict[str, Any]:
    return Document(source if isinstance(source, Source) else Source.of(source)).content


class Document:
    def __init__(self, source: Source) -> None:
        self.name = source.name
        content = source.read(MOST_BYTES)
        if content.startswith(b"%PDF-"):
            raise InputError.of("This is a PDF.", "To re-run a package, use `shapecheck verify`.", Place(self.name))
        refuse_model_file(self.name, content[:400])
        self.text, encoding = decode_as_found(content, source.name)
        self.is_in_a_code_page = encoding == WINDOWS_WESTERN  # by a guess: it may be another country's
        self.is_json = self.name.lower().endswith(".json") or self.text.lstrip().startswith("{")
        self.content = self._parse()
        self._entries: dict[str, list[int]] = {}

    def _parse(self) -> dict[str, Any]:
        try:
            content = json.loads(self.text, object_pairs_hook=self._table) if self.is_json else tomllib.loads(self.text)
        except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
            raise self._syntax_error(error) from None
        except InputError:
            raise
        except (RecursionError, ValueError):
            cause = "The file is nested too deeply, or holds a number that is too long."
            raise InputError.of(cause, "Check that it is the right file.", Place(self.name)) from None
        if not isinstance(content, dict):
            raise InputError.of(
                "The file does not hold an object.", "Put its fields between { and }.", Place(self.name)
            )
        return content

    def _table(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        table = dict(pairs)
        if len(table) < len(pairs):
            ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
            raise InputError.of("The key stands twice in one object.", "Keep one.", Place(self.name, field=key))
        return table

    def _syntax_error(self, error: ValueError) -> InputError:
        found = re.search(r"line (\d+)", str(error))
        lines = self.text.split("\n")
        row = min(int(found[1]), len(lines)) if found else len(lines)
        reason = re.sub(r" ?(\(at .*\)|: line \d+.*)$", "", str(error))
        line = lines[row - 1].strip()
        if self.is_in_a_code_page and not line.isascii():
            mend = " ".join((*IN_A_CODE_PAGE, "Put text in straight quotes."))
        elif re.search("[“”‘’]", line):
            mend = 'Use straight quotes ("), not curly ones.'
        elif re.search("[\u00a0\u2000-\u200b\u202f\u3000]", lines[row - 1]):
            mend = "The line has a non-breaking or other special space, as pasted text may. Retype its spaces."
        elif "\\" in line:
            mend = "Write a path with / in place of the backslash."
        elif "overwrite" in reason or "twice" in reason:
            mend = "Give each field once, and start each member with its own [[members]]."
        else:
            mend = 'Put text and units in quotes ("12 ft"), use a decimal point, and check commas and brackets.'
        shown = f" in {line[:80]!r}" if line else ""
        return InputError.of(
            f"This is not valid {'JSON' if self.is_json else 'TOML'}: {reason}{shown}.", mend, Place(self.name, row)
        )

    def line_of(self, location: Location) -> int | None:
        """The line of the last part of the location that can be found. The parsers keep no positions."""
        start, end, found = 0, len(self.text), False
        if len(location) > 1 and isinstance(index := location[1], int):
            starts = self._entry_starts(str(location[0]))
            if index >= len(starts):
                return None
            start, end, found = starts[index], [*starts[index + 1 : index + 2], end][0], True
            location = location[2:]
        for key in (part for part in location if isinstance(part, str)):
            pattern = re.compile(rf"""(?<![\w-]){re.escape(key)}["']?[ \t]*[=:.\]]""")
            if match := pattern.search(self.text, start, end):
                start, found = match.start(), True
        return bisect_right(self._line_starts, start) if found else None

    def _entry_starts(self, key: str) -> list[int]:
        if key not in self._entries:
            entries = self.content.get(key)
            starts = [m.start() for m in re.finditer(rf"(?m)^[ \t]*\[\[ *{re.escape(key)} *\]\]", self.text)]
            starts = starts or self._brace_starts(key)
            self._entries[key] = starts if isinstance(entries, list) and len(starts) == len(entries) else []
        return self._entries[key]

    def _brace_starts(self, key: str) -> list[int]:
        opening = re.search(rf"""{re.escape(key)}"?\s*[=:]\s*\[""", self.text)
        starts, depth = [], 0
        for token in re.compile(r'"(?:[^"\\\n]|\\.)*"|[][{}]').finditer(self.text, opening.end()) if opening else ():
            if token[0] == "{" and depth == 0:
                starts.append(token.start())
            depth += (token[0] in "[{") - (token[0] in "]}")
            if depth < 0:
                break
        return starts

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]
