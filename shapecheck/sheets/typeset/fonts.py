"""The embedded fonts of one document, and the characters that they turned out to lack."""

from __future__ import annotations

import io
import re
import struct
import unicodedata
from functools import cache
from itertools import groupby
from typing import Any

import fontpkg_fira_sans
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from shapecheck.errors import InputError, Place
from shapecheck.sheets.typeset.text import Face

_DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_STANDARD_GLYPH_NAMES = 258
_LOOK_ALIKES = str.maketrans({"′": "'", "″": '"', "‑": "-", "\u00ad": None, "\u200b": None, "\ufeff": None})
_BLANKS = re.compile("[\\s\x00-\x1f\x7f-\x9f]")
_ESCAPES = [chr(code) if 32 <= code < 127 and chr(code) not in "()\\" else f"\\{code:03o}" for code in range(256)]


def _fira_sans(style: str) -> Any:
    path = fontpkg_fira_sans.ROOT / "files" / f"FiraSans-{style}.ttf"
    font = TTFont(f"shapecheck-{style}", io.BytesIO(path.read_bytes()))
    _use_tabular_figures(font.face)
    return font


def _use_tabular_figures(face: Any) -> None:
    """Digits of one width, so that columns of numbers line up. The `post` table names their glyphs."""
    table = face.get_table("post")
    (count,) = struct.unpack_from(">H", table, 32)
    name_of_glyph = struct.unpack_from(f">{count}H", table, 34)
    names = []
    position = 34 + 2 * count
    while position < len(table):
        names.append(table[position + 1 : position + 1 + table[position]])
        position += 1 + table[position]
    for code, digit in enumerate(_DIGITS, ord("0")):
        glyph = name_of_glyph.index(_STANDARD_GLYPH_NAMES + names.index(f"{digit}.tf".encode()))
        face.charToGlyph[code] = glyph
        face.charWidths[code] = face.hmetrics[glyph][0] * 1000 / face.unitsPerEm


@cache
def initial_font() -> str:
    """A canvas must start with a registered font, and would otherwise list Helvetica, which is not embedded."""
    font = _fira_sans("Light")
    pdfmetrics.registerFont(font)
    return str(font.fontName)


def read_font(content: bytes, name: str) -> Any:
    try:
        font: Any = TTFont("shapecheck-own", io.BytesIO(content))
        font.face.makeSubset([0, *list(font.face.charToGlyph)[:64]])
    except Exception as error:  # reportlab's parser raises whatever the bytes lead it into
        raise InputError.of(
            "This is not a TrueType font that may be embedded.",
            "Name a .ttf or .ttc file with TrueType outlines; most .otf files have other outlines.",
            Place(file=name),
        ) from error
    return font


class Fonts:
    """A font's subset belongs to one document, so each document loads its own; threads then share nothing."""

    def __init__(self, document: Any, own: Any = None) -> None:
        self._document = document
        regular, bold, italic = (_fira_sans(style) for style in ("Regular", "SemiBold", "Italic"))
        extra = [own] if own else []
        self._choices: dict[Face, list[Any]] = {
            "regular": [*extra, regular],
            "math": [regular, *extra],
            "bold": [bold, *extra],
            "italic": [italic, *extra],
        }
        self._missing: dict[str, None] = {}
        self._right_to_left = False

    def encode(self, text: str, face: Face) -> list[tuple[str, str, float]]:
        """The text as PDF strings, each with its font's name and its width at a size of 1."""
        choices = self._choices[face]
        if text.isascii() and text.isprintable() and len(choices) == 1:
            stretches = [(choices[0], text)]
        else:
            text = _BLANKS.sub(" ", unicodedata.normalize("NFC", text).translate(_LOOK_ALIKES))
            stretches = [(font, "".join(part)) for font, part in groupby(text, lambda c: self._font_with(c, choices))]
        encoded = []
        for font, stretch in stretches:
            widths = font.face.charWidths
            usual = font.face.defaultWidth
            start = 0
            for subset, codes in font.splitString(stretch, self._document):
                width = sum([widths.get(ord(letter), usual) for letter in stretch[start : start + len(codes)]])
                name = font.getSubsetInternalName(subset, self._document)
                encoded.append((name, "".join([_ESCAPES[code] for code in codes]), width / 1000))
                start += len(codes)
        return encoded

    def _font_with(self, letter: str, choices: list[Any]) -> Any:
        for font in choices:
            if ord(letter) in font.face.charToGlyph:
                self._right_to_left |= unicodedata.bidirectional(letter) in ("R", "AL")
                return font
        self._missing[letter] = None
        return choices[0]

    def warnings(self) -> list[str]:
        found = []
        if missing := list(self._missing):
            listed = ", ".join(f"{c if c.isprintable() else ''} (U+{ord(c):04X})".strip() for c in missing[:10])
            more = f" and {len(missing) - 10} more" if len(missing) > 10 else ""
            found.append(
                f"The font lacks {listed}{more}; the PDF shows a box for each. "
                'Name a TrueType font that has them: font = "file.ttf" under [package].'
            )
        if self._right_to_left:
            found.append("The PDF sets text from left to right, letter by letter, so Arabic and Hebrew read wrongly.")
        return found
