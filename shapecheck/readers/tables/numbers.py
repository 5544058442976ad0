"""Decimal marks and thousands separators, which only a table as a whole can tell apart."""

from __future__ import annotations

import re
from collections.abc import Iterable

from shapecheck.errors import InputError
from shapecheck.readers.spreadsheets.cells import Cell

_DIGITS = re.compile(r"[0-9.,]*[0-9][.,]?")
_SPACED_THOUSANDS = re.compile(r"(?<![0-9.,/'’])[1-9][0-9]{0,2}(?:[\s'’][0-9]{3})+(?![0-9/\"])")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WRITTEN_WITH = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{2,3}})*[{other}][0-9]{{3}})(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_TRAILING_MINUS = re.compile(r"^([0-9.,]*[0-9])-$")
_STARTS_AS_NUMBER = re.compile(r"\s*[-+−–(]?\s*[.,]?[0-9]")


class DecimalMark:
    """What a table has shown of its way of writing numbers."""

    def __init__(self, delimiter: str | None, stated: str | None = None, *, in_us_units: bool = False) -> None:
        self._stated = stated
        self._in_us_units = in_us_units
        self._seen: set[str] = set()
        # Where the decimal mark is a comma, spreadsheets part cells by something else.
        self._may_be_continental = delimiter not in (",", None)

    def learn(self, cells: Iterable[Cell]) -> None:
        if self._stated:
            return
        for cell in cells:
            if not isinstance(cell, str) or not ("," in cell or ("." in cell and "." not in self._seen)):
                continue
            self._seen |= marks_shown(cell)

    @property
    def proven(self) -> str | None:
        """The mark by which `1,200` is read; None while that would be a guess."""
        if self._stated:
            return self._stated
        if self._seen == {"."} or (self._seen == {","} and self._may_be_continental):
            return next(iter(self._seen))
        # Nobody who works in kips writes a decimal comma between commas.
        return "." if self._in_us_units and not self._seen and not self._may_be_continental else None

    def for_plain_numbers(self) -> str | None:
        """The mark by which `1.200` is read."""
        return self.proven or (None if self._may_be_continental or "," in self._seen else ".")

    def plain(self, text: str) -> str:
        """The text with a decimal point, no separators, and a minus sign for an accountant's brackets."""
        text = text.strip()
        if not _STARTS_AS_NUMBER.match(text):
            return text
        bare = f"-{text[1:-1]}" if text[0] + text[-1] == "()" else _TRAILING_MINUS.sub(r"-\1", text)
        return _DIGITS.sub(lambda digits: self._resolved(digits[0], text), _without_spaces(bare))

    def _resolved(self, digits: str, text: str) -> str:
        marks = _possible_marks(digits)
        if self._stated:
            marks &= {self._stated}
        if not marks:
            raise InputError.of(f"The points and commas in {text!r} do not make a number.", "Correct it.")
        mark: str | None = next(iter(marks))
        if _EITHER.fullmatch(digits):
            mark = self.proven if "," in digits else self.for_plain_numbers()
        if mark is None:
            whole = re.sub("[.,]", "", digits)
            decimal = f"{float(digits.replace(',', '.')):g}"
            raise InputError.of(
                f"{text!r} is ambiguous: it could mean {whole} or {decimal}, as the "
                f"{'comma' if ',' in digits else 'point'} could mark thousands or decimals.",
                'Write it without a thousands separator and with other than three decimals, or state decimal = "." or '
                '"," for this table in a job file.',
            )
        return digits.replace("," if mark == "." else ".", "").replace(",", ".")


def marks_shown(cell: Cell) -> set[str]:
    """The decimal marks that a cell proves."""
    if not isinstance(cell, str) or not _STARTS_AS_NUMBER.match(cell):
        return set()
    possible = map(_possible_marks, _DIGITS.findall(_without_spaces(cell)))
    return {mark for marks in possible if len(marks) == 1 for mark in marks}


def _without_spaces(text: str) -> str:
    return _SPACED_THOUSANDS.sub(lambda grouped: re.sub("[^0-9]", "", grouped[0]), text)


def _possible_marks(digits: str) -> set[str]:
    return {mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(digits)}
