"""Words in a force's header, or in the tier over it, that give it another axis or sign than its name does."""

from __future__ import annotations

import re
from enum import Enum

from shapecheck.readers.tables.phrases import phrase

_EITHER_WAY = r"±|\+ ?/ ?[-−–]|[-−–] ?/ ?\+|\breversible\b|\breversal\b"
EITHER_WAY = phrase(_EITHER_WAY, re.IGNORECASE)


class Mark(Enum):
    WEAK = r"\b(?:weak|minor|y-?y)\b|^(?:about )?y(?:[ -]axis)?$"
    SIDEWAYS = r"^(?:lateral|horizontal|out[- ]of[- ]plane)(?: bending| moments?)?$"  # its axis, or only its cause
    STRONG = r"\b(?:strong|major|x-?x)\b|^(?:about )?x(?:[ -]axis)?$"
    BOTH = rf"{_EITHER_WAY}|^(?:t|tens\w*\.?) ?(?:/|or|&|and) ?c(?:omp\w*\.?)?$|^c(?:omp\w*\.?)? ?(?:/|or|&|and) ?t"
    NEGATIVE = (
        r"^[-−–](?: ?ve)?$|\b(?:neg(?:ative)?|hogging|cant(?:ilever)?|overhang)\b|^(?:at )?supports?$|bot\w* fl.*comp"
    )
    POSITIVE = r"^\+(?: ?ve)?$|\b(?:pos(?:itive)?|sagging)\b"
    UPLIFT = r"\buplift\b"
    TENSION = r"^t$|\btens(?:ion)?\b"
    COMPRESSION = r"^c$|\bcompression\b|^comp\.?$"


def marks_in(text: str) -> set[Mark]:
    found = {mark for mark in Mark if re.search(mark.value, text.lower())}
    return found - {Mark.TENSION, Mark.COMPRESSION} if Mark.BOTH in found else found
