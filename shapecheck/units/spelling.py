"""The many ways to type one sign, brought to the one way that the parsers read."""

from __future__ import annotations

import re

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")  # these are invisible
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("⋅•∙", "·")
    | {"⁄": "/"}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_AS_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_POWER_OF_A_UNIT = re.compile(r"(?<=[a-z])(?<![0-9.]e)[²³⁴⁶]")  # as in mm², but not 1e²
_RAISED_FRACTION = re.compile("[¹²³⁴⁵⁶⁷⁸⁹]{1,2}/[₀-₉]{1,2}")  # as in ³/₁₆


def plainly_spelt(text: str) -> str:
    """In lower case, with single spaces and plain signs: `1½″` as `1 1/2"`, and `N/mm²` as `n/mm2`."""
    text = text.translate(_LOOKALIKES).replace("''", '"').lower()
    if not text.isascii():
        text = _POWER_OF_A_UNIT.sub(lambda power: power[0].translate(_AS_DIGITS), text)
        text = _RAISED_FRACTION.sub(lambda fraction: " " + fraction[0].translate(_AS_DIGITS), text)
    return " ".join(text.split())
