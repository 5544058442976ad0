"""Words in a force's header, or in the tier over it, that give it another axis or sign than its name does."""

from __future__ import annotations

import re
from enum import Enum

from shapecheck.readers.tables.phrases import phrase

_EITHER_WAY = r"±|\+ ?/ ?[-−–]|[-−–] ?/ ?\+|\breversible\b|\breversal\b"
EITHER_WAY = phrase(_EITHER_WAY, re.IGNORECASE)


class Mark(Enum):
    """Each has the pattern of its words, in lower case."""

    WEAK = r"\b(?:weak|minor|y-?y)\b|^(?:about )?y(?:[ -]axis)?$"
    SIDEWAYS = r"^(?:lateral|horizontal|out[- ]of[- ]plane)(?: bending| moments?)?$"  # its axis, or only its cause
    STRONG = r"\b(?:strong|major|x-?x)\b|^(?:about )?x(?:[ -]axis)?$"
    BOTH = (
        rf"{_EITHER_WAY}"
        r"|^(?:t|tens\w*\.?) ?(?:/|or|&|and) ?c(?:omp\w*\.?)?$"  # T/C, tension or compression
        r"|^c(?:omp\w*\.?)? ?(?:/|or|&|and) ?t"  # C/T
    )
    NEGATIVE = (
        r"^[-−–](?: ?ve)?$"
        r"|\b(?:neg(?:ative)?|hogging|cant(?:ilever)?|overhang)\b"
        r"|^(?:at )?supports?$"
        r"|bot\w* fl.*comp"  # bottom flange in compression
    )
    POSITIVE = r"^\+(?: ?ve)?$|\b(?:pos(?:itive)?|sagging)\b"
    UPLIFT = r"\buplift\b"
    TENSION = r"^t$|\btens(?:ion)?\b"
    COMPRESSION = r"^c$|\bcompression\b|^comp\.?$"


def marks_in(text: str) -> set[Mark]:
    marks = {mark for mark in Mark if re.search(mark.value, text.lower())}
    if Mark.BOTH in marks:  # "tension or compression" is neither of them alone
        marks -= {Mark.TENSION, Mark.COMPRESSION}
    return marks
