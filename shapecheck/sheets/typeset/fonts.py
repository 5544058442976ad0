"""The embedded fonts of one document, and the characters that they turned out to lack."""

from __future__ import annotations

import io
import re
import struct
import unicodedata
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

import fontpkg_fira_sans
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from shapecheck.errors import InputError, Place
from shapecheck.sheets.typeset.text import Face
from shapecheck.words import some_of

_DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_STANDARD_GLYPH_NAMES = 258  # TrueType numbers a font's own names after these
_POST_HEADER_BYTES = 32
_MOST_MISSING_LISTED = 10
_LOOK_ALIKES = str.maketrans({"′": "'", "″": '"', "‑": "-", "\u00ad": None, "\u200b": None, "\ufeff": None})
_BLANKS = re.compile("[\\s\x00-\x1f\x7f-\x9f]")
# Each byte as a PDF string has it: itself if it is plain ASCII, and else in octal.
_ESCAPES = [chr(code) if 32 <= code < 127 and chr(code) not in "()\\" else f"\\{code:03o}" for code in range(256)]


class Encoded(NamedTuple):
    """Text that one subset of one font can show."""

    font: str  # the subset's name in the PDF
    string: str
    width: float  # at a size of 1


def _fira_sans(style: str) -> Any:
    path = fontpkg_fira_sans.ROOT / "files" / f"FiraSans-{style}.ttf"
    font = TTFont(f"shapecheck-{style}", io.BytesIO(path.read_bytes()))
    _use_tabular_figures(font.face)
    return font


def _use_tabular_figures(face: Any) -> None:
    """Digits of one width, so that columns of numbers line up. The `post` table names their glyphs."""
    table = face.get_table("post")

    # After its header come the count of glyphs, the number of each glyph's name, and the names with their lengths.
    (count,) = struct.unpack_from(">H", table, _POST_HEADER_BYTES)
    position = _POST_HEADER_BYTES + 2
    name_of_glyph = struct.unpack_from(f">{count}H", table, position)
    position += 2 * count
    names = []
    while position < len(table):
        length = table[position]
        names.append(table[position + 1 : position + 1 + length])
        position += 1 + length
    for code, digit in enumerate(_DIGITS, ord("0")):
        glyph = name_of_glyph.index(_STANDARD_GLYPH_NAMES + names.index(f"{digit}.tf".encode()))
        face.charToGlyph[code] = glyph
        advance, _ = face.hmetrics[glyph]
        face.charWidths[code] = advance * 1000 / face.unitsPerEm


@cache
def initial_font() -> str:
    """A canvas must start with a registered font, and would otherwise list Helvetica, which is not embedded."""
    font = _fira_sans("Light")
    pdfmetrics.registerFont(font)
    return str(font.fontName)


def read_font(content: bytes, name: str) -> Any:
    try:
        font: Any = TTFont("shapecheck-own", io.BytesIO(content))
        font.face.makeSubset([0, *list(font.face.charToGlyph)[:64]])  # a trial, so that a damaged font fails here
    except Exception as error:  # reportlab's parser raises whatever the bytes lead it into
        raise InputError.of(
            "This is not a TrueType font that may be embedded.",
            "Name a .ttf or .ttc file with TrueType outlines; most .otf files have other outlines.",
            Place(file=name),
        ) from error
    return font


class Fonts:
    """A font's subset belongs to one document, so each document loads its own; threads then share nothing."""

    def __init__(self, document: Any, users_font: Any = None) -> None:
        self._document = document
        regular = _fira_sans("Regular")
        bold = _fira_sans("SemiBold")
        italic = _fira_sans("Italic")
        extra = [users_font] if users_font else []
        # A letter is set in the first of these that has it.
        self._choices: dict[Face, list[Any]] = {
            "regular": [*extra, regular],
            "math": [regular, *extra],
            "bold": [bold, *extra],
            "italic": [italic, *extra],
        }
        self._missing: dict[str, None] = {}
        self._right_to_left = False

    def encode(self, text: str, face: Face) -> list[Encoded]:
        encoded = []
        for font, stretch in self._stretches(text, self._choices[face]):
            widths = font.face.charWidths
            default_width = font.face.defaultWidth
            start = 0
            for subset, codes in font.splitString(stretch, self._document):
                letters = stretch[start : start + len(codes)]
                width = sum([widths.get(ord(letter), default_width) for letter in letters])
                name = font.getSubsetInternalName(subset, self._document)
                encoded.append(Encoded(name, "".join([_ESCAPES[code] for code in codes]), width / 1000))
                start += len(codes)
        return encoded

    def _stretches(self, text: str, choices: list[Any]) -> list[tuple[Any, str]]:
        """The text, cut wherever the font changes, with the font of each part."""
        if text.isascii() and text.isprintable() and len(choices) == 1:
            return [(choices[0], text)]
        text = unicodedata.normalize("NFC", text).translate(_LOOK_ALIKES)
        text = _BLANKS.sub(" ", text)
        by_font = groupby(text, lambda letter: self._font_with(letter, choices))
        return [(font, "".join(letters)) for font, letters in by_font]

    def _font_with(self, letter: str, choices: list[Any]) -> Any:
        for font in choices:
            if ord(letter) in font.face.charToGlyph:
                self._right_to_left |= unicodedata.bidirectional(letter) in ("R", "AL")
                return font
        self._missing[letter] = None
        return choices[0]

    def warnings(self) -> list[str]:
        warnings = []
        if self._missing:
            missing = some_of([_described(letter) for letter in self._missing], _MOST_MISSING_LISTED)
            warnings.append(
                f"The font lacks {missing}; the PDF shows a box for each. "
                'Name a TrueType font that has them: font = "file.ttf" under [package].'
            )
        if self._right_to_left:
            warnings.append(
                "The PDF sets text from left to right, letter by letter, so Arabic and Hebrew read wrongly."
            )
        return warnings


def _described(letter: str) -> str:
    code_point = f"(U+{ord(letter):04X})"
    return f"{letter} {code_point}".strip() if letter.isprintable() else code_point
