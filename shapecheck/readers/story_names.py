"""What a story's name says of its place in a stack."""

from __future__ import annotations

import math
import re

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_LEVELS_BY_NAME = {
    **{word: float(number) for number, word in enumerate(_ORDINALS, 1)},
    **dict.fromkeys(("ground", "g", "gf", "grade"), 0.0),
    **dict.fromkeys(("basement", "cellar"), -1.0),
    "roof": math.inf,
}
_WORDS_FOR_A_LEVEL = re.compile(r"\b(?:l|lvl|level|story|storey|floor|flr|fl)(?![a-z])\.?")
_NUMBERED = re.compile(r"(?P<is_below>b|basement )?(?P<number>[0-9]{1,3})(?:st|nd|rd|th)?")

_NUMBER = r"(?<![0-9.])([0-9]{1,2})(?![0-9.])(?:st|nd|rd|th)?"
_RANGE = re.compile(rf"{_NUMBER} *(?:-|–|\.\.|to|thru|through) *{_NUMBER}(?! ?(?:ft|m)\b|['\"])")
_LIST = re.compile(rf"{_NUMBER} *(?:,|&|\+|and) *{_NUMBER}")
_PLURAL = re.compile(r"\b(?:levels|floors|stories|storeys)\b")


def level_named(name: str) -> float | None:
    """Higher for a higher story; None if the name does not tell."""
    bare = _bare(name)
    if numbered := _NUMBERED.fullmatch(bare):
        return -int(numbered["number"]) if numbered["is_below"] else int(numbered["number"])
    return _LEVELS_BY_NAME.get(bare)


def names_several(name: str) -> bool:
    """A name such as 1-2 may be of the one story between two levels."""
    bare = _bare(name)
    span = _RANGE.search(bare)
    is_a_range = span is not None and abs(int(span[1]) - int(span[2])) > 1
    return is_a_range or bool(_LIST.search(bare) or _PLURAL.search(bare))


def _bare(name: str) -> str:
    return " ".join(_WORDS_FOR_A_LEVEL.sub(" ", name.lower()).split())
