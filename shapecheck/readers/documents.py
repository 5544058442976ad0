"""Reading a TOML or JSON file."""

from __future__ import annotations

import json
import os
import re
import tomllib
from collections import Counter
from typing import Any

from shapecheck.errors import InputError, Place
from shapecheck.job.document import IN_A_CODE_PAGE, JobDocument
from shapecheck.job.files import Source
from shapecheck.readers.spreadsheets.model_files import refuse_model_file
from shapecheck.readers.spreadsheets.text import WINDOWS_WESTERN, decode_as_found

MOST_BYTES = 50_000_000


def read_document(source: Source | str | os.PathLike[str]) -> dict[str, Any]:
    return open_document(source if isinstance(source, Source) else Source.of(source)).content


def open_document(source: Source) -> JobDocument:
    place = Place(source.name)
    raw = source.read(MOST_BYTES)
    if raw.startswith(b"%PDF-"):
        raise InputError.of("This is a PDF.", "To re-run a package, use `shapecheck verify`.", place)
    refuse_model_file(source.name, raw[:400])
    text, encoding = decode_as_found(raw, source.name)
    is_in_a_code_page = encoding == WINDOWS_WESTERN
    is_json = source.name.lower().endswith(".json") or text.lstrip().startswith("{")

    try:
        content = _parse_json(text, place) if is_json else tomllib.loads(text)
    except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
        raise _syntax_error(error, source.name, text, is_in_a_code_page) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        cause = "The file is nested too deeply, or holds a number that is too long."
        raise InputError.of(cause, "Check that it is the right file.", place) from None
    if not isinstance(content, dict):
        raise InputError.of("The file does not hold an object.", "Put its fields between { and }.", place)
    return JobDocument(source.name, text, content, is_json, is_in_a_code_page)


def _parse_json(text: str, place: Place) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        table = dict(pairs)
        if len(table) < len(pairs):
            ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
            raise InputError.of("The key stands twice in one object.", "Keep one.", place.at(key))
        return table

    return json.loads(text, object_pairs_hook=without_repeats)


def _syntax_error(error: ValueError, file: str, text: str, is_in_a_code_page: bool) -> InputError:
    lines = text.split("\n")
    named_line = re.search(r"line (\d+)", str(error))
    row = min(int(named_line[1]), len(lines)) if named_line else len(lines)
    line = lines[row - 1]

    language = "JSON" if isinstance(error, json.JSONDecodeError) else "TOML"
    reason = re.sub(r" ?(\(at .*\)|: line \d+.*)$", "", str(error))
    where = f" in {line.strip()[:80]!r}" if line.strip() else ""
    cause = f"This is not valid {language}: {reason}{where}."
    return InputError.of(cause, _mend_for(line, reason, is_in_a_code_page), Place(file, row))


def _mend_for(line: str, reason: str, is_in_a_code_page: bool) -> str:
    if is_in_a_code_page and not line.strip().isascii():
        return " ".join((*IN_A_CODE_PAGE, "Put text in straight quotes."))
    if re.search("[“”‘’]", line):
        return 'Use straight quotes ("), not curly ones.'
    if re.search("[\u00a0\u2000-\u200b\u202f\u3000]", line):
        return "The line has a non-breaking or other special space, as pasted text may. Retype its spaces."
    if "\\" in line:
        return "Write a path with / in place of the backslash."
    if "overwrite" in reason or "twice" in reason:
        return "Give each field once, and start each member with its own [[members]]."
    return 'Put text and units in quotes ("12 ft"), use a decimal point, and check commas and brackets.'
