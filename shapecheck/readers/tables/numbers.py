"""Decimal marks and thousands separators, which only a table as a whole can tell apart."""

from __future__ import annotations

import re
from collections.abc import Iterable

from shapecheck.errors import InputError
from shapecheck.readers.spreadsheets.cells import Cell

_DIGITS = re.compile(r"[0-9.,]*[0-9][.,]?")  # with the points and commas among them
_SPACED_THOUSANDS = re.compile(r"(?<![0-9.,/'’])[1-9][0-9]{0,2}(?:[\s'’][0-9]{3})+(?![0-9/\"])")  # 1 200, or 1'200
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,200 or 1.200
_TRAILING_MINUS = re.compile(r"^([0-9.,]*[0-9])-$")
_STARTS_AS_NUMBER = re.compile(r"\s*[-+−–(]?\s*[.,]?[0-9]")


def _number_pattern(mark: str, separator: str) -> re.Pattern[str]:
    """A number with this decimal mark. Its thousands may be separated, also as in India: 12,34,567."""
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{separator}][0-9]{{2,3}})*[{separator}][0-9]{{3}}"
    return re.compile(rf"(?:[0-9]*|{grouped})(?:[{mark}][0-9]*)?")


_NUMBER_BY_MARK = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}


class DecimalMark:
    """What a table has shown of its way of writing numbers."""

    def __init__(self, delimiter: str | None, stated: str | None = None, *, in_us_units: bool = False) -> None:
        """`stated` is the mark that the job gives for the table, which settles the matter."""
        self._stated = stated
        self._in_us_units = in_us_units
        self._seen: set[str] = set()
        # Where the decimal mark is a comma, spreadsheets part cells by something else.
        self._may_be_continental = delimiter not in (",", None)

    def learn(self, cells: Iterable[Cell]) -> None:
        """Takes note of the marks that these cells prove."""
        if self._stated:
            return
        for cell in cells:
            if not isinstance(cell, str):
                continue
            may_be_news = "," in cell or ("." in cell and "." not in self._seen)
            if may_be_news:
                self._seen |= marks_shown(cell)

    @property
    def proven(self) -> str | None:
        """The mark by which `1,200` is read; None while that would be a guess."""
        if self._stated:
            return self._stated
        if self._seen == {"."}:
            return "."
        if self._seen == {","} and self._may_be_continental:
            return ","
        # Nobody who works in kips writes a decimal comma between commas.
        if self._in_us_units and not self._seen and not self._may_be_continental:
            return "."
        return None

    def for_plain_numbers(self) -> str | None:
        """The mark by which `1.200` is read. It is the point, unless there is some cause for doubt."""
        if self.proven:
            return self.proven
        is_in_doubt = self._may_be_continental or "," in self._seen
        return None if is_in_doubt else "."

    def plain(self, text: str) -> str:
        """The text with a decimal point, no separators, and a minus sign for an accountant's brackets."""
        text = text.strip()
        if not _STARTS_AS_NUMBER.match(text):
            return text
        is_in_brackets = text.startswith("(") and text.endswith(")")
        signed = f"-{text[1:-1]}" if is_in_brackets else _TRAILING_MINUS.sub(r"-\1", text)
        return _DIGITS.sub(lambda digits: self._with_a_point(digits[0], text), _without_spaces(signed))

    def _with_a_point(self, digits: str, text: str) -> str:
        """`text` is the cell that the digits stand in, for a message."""
        marks = _possible_marks(digits)
        if self._stated:
            marks &= {self._stated}
        if not marks:
            raise InputError.of(f"The points and commas in {text!r} do not make a number.", "Correct it.")
        mark: str | None = next(iter(marks))
        if _AMBIGUOUS.fullmatch(digits):
            mark = self.proven if "," in digits else self.for_plain_numbers()
        if mark is None:
            raise _ambiguity(digits, text)
        separator = "," if mark == "." else "."
        return digits.replace(separator, "").replace(",", ".")


def _ambiguity(digits: str, text: str) -> InputError:
    as_thousands = re.sub("[.,]", "", digits)
    as_decimals = float(digits.replace(",", "."))
    mark = "comma" if "," in digits else "point"
    return InputError.of(
        f"{text!r} is ambiguous: it could mean {as_thousands} or {as_decimals:g}, as the {mark} could mark thousands "
        "or decimals.",
        'Write it without a thousands separator and with other than three decimals, or state decimal = "." or "," for '
        "this table in a job file.",
    )


def marks_shown(cell: Cell) -> set[str]:
    """The decimal marks that a cell proves: 1,5 proves the comma, and 1,200 proves nothing."""
    if not isinstance(cell, str) or not _STARTS_AS_NUMBER.match(cell):
        return set()
    proven: set[str] = set()
    for digits in _DIGITS.findall(_without_spaces(cell)):
        marks = _possible_marks(digits)
        if len(marks) == 1:
            proven |= marks
    return proven


def _without_spaces(text: str) -> str:
    return _SPACED_THOUSANDS.sub(lambda grouped: re.sub("[^0-9]", "", grouped[0]), text)


def _possible_marks(digits: str) -> set[str]:
    return {mark for mark, pattern in _NUMBER_BY_MARK.items() if pattern.fullmatch(digits)}
