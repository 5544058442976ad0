"""Names as people type them. Every spelling of one name folds to one key."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

LONGEST_NAME = 80

# How good a match is, best first. A shape's own name always beats another shape's metric name or shorthand.
OWN_NAME = 0
METRIC_NAME = 1
SHORTHAND = 2

WALL_ROUNDING = 0.0006  # inches; how far a wall written to three decimals lies from its fraction

_LOOKALIKES = str.maketrans(
    dict.fromkeys("×✕✖⨯*Х", "X")
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys('"”″#\u200b\ufeff', "")
    | {"⁄": "/", "_": " ", ",": "."}
    | dict(zip("½¼¾⅛⅜⅝⅞", (" 1/2", " 1/4", " 3/4", " 1/8", " 3/8", " 5/8", " 7/8"), strict=True))
)
_FRACTION = r"(?:(?P<whole>[0-9]+)[- ]+)?(?P<numerator>[0-9]+)/(?P<denominator>[1-9][0-9]*)"  # 1/4, 3-1/2 or 3 1/2
_DECIMAL = r"[0-9]+\.?[0-9]*|\.[0-9]+"
_NUMBER = re.compile(f"{_FRACTION}|{_DECIMAL}")
_SPACE_BETWEEN_NUMBERS = re.compile(r"(?<=[0-9]) (?=[0-9])")
# Spaces, brackets, and any dash or point that is not between two digits.
_PUNCTUATION = re.compile(r"[ ()]|(?<![0-9])[-.]|[-.](?![0-9])")
_SYNONYMS = (
    (re.compile(r"^HSS[TPR](?=[0-9])"), "HSS"),
    (re.compile(r"^(?:LL|DBLL)(?=[0-9])"), "2L"),
    (re.compile(r"(?<=[0-9])(?:STANDARD|XSTD)$"), "STD"),
    (re.compile(r"(?<=[0-9])(?:XXSTRONG|DOUBLEEXTRASTRONG)$"), "XXS"),
    (re.compile(r"(?<=[0-9])(?:XSTRONG|EXTRASTRONG)$"), "XS"),
    (re.compile(r"SCHED(?:ULE)?"), "SCH"),
    (re.compile(r"^([0-9.]+)(?:IN)?(STD|XS|XXS|SCH[0-9]+)PIPE$"), r"PIPE\1\2"),  # 6 in Std Pipe
    (re.compile(r"^(2L.*)X0(?=(?:[LS]LBB)?$)"), r"\1"),  # a double angle's gap of zero
)
_PARTS = re.compile(r"(?P<series>2L|[A-Z]+)(?P<numbers>[0-9.]+(?:X[0-9.]+)*)(?P<suffix>[A-Z]*)")


class KeyParts(NamedTuple):
    """2L6X4X0.5LLBB has the series 2L, the numbers 6, 4 and 0.5, and the suffix LLBB."""

    series: str
    numbers: tuple[float, ...]
    suffix: str


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """`w 10 × 30` gives W10X30; `HSS6x6x.25` and `HSS6X6X1/4` both give HSS6X6X0.25."""
    text = name[: LONGEST_NAME + 1].upper().translate(_LOOKALIKES)
    text = " ".join(text.split())
    text = _NUMBER.sub(_as_decimal, text)
    text = _SPACE_BETWEEN_NUMBERS.sub("X", text)
    text = _PUNCTUATION.sub("", text)
    for pattern, replacement in _SYNONYMS:
        text = pattern.sub(replacement, text)
    return text.encode("utf-8", "replace").decode()  # SQLite refuses a lone surrogate


def _as_decimal(number: re.Match[str]) -> str:
    if number["numerator"]:
        value = int(number["whole"] or 0) + int(number["numerator"]) / int(number["denominator"])
    else:
        value = float(number[0])
    return f"{value:.10g}"


def split_key(key: str) -> KeyParts | None:
    """None unless the key is letters, then numbers, then perhaps more letters."""
    parts = _PARTS.fullmatch(key)
    if parts is None:
        return None
    try:
        numbers = tuple(map(float, parts["numbers"].split("X")))
    except ValueError:  # such as 1.2.3
        return None
    return KeyParts(parts["series"], numbers, parts["suffix"])


def join_key(series: str, numbers: Sequence[float], suffix: str = "") -> str:
    """The reverse of `split_key`."""
    return series + "X".join(f"{number:.10g}" for number in numbers) + suffix


def series_of(key: str) -> str:
    """A name's letters, which tell its series: IPE300 gives IPE, HE200A gives HEA and 310UB40.4 gives UB."""
    return "2L" if key.startswith("2L") else re.sub(r"[0-9.]+X?|[^A-Z]", "", key)


def shorthands(key: str, shape_type: str) -> Iterator[str]:
    """The other keys under which analysis programs and older drawings know an AISC shape."""
    parts = split_key(key)
    if parts is None:
        return
    if parts.series == "PIPE":
        yield from _pipe_shorthands(parts)
    elif shape_type == "HSS" and len(parts.numbers) == 2:
        yield from _round_hss_shorthands(parts)
    elif shape_type in ("HSS", "L", "2L") and len(parts.numbers) >= 3:
        yield from _thickness_shorthands(parts)


def _pipe_shorthands(pipe: KeyParts) -> Iterator[str]:
    # Standard and extra-strong walls part from schedules 40 and 80 in the larger sizes.
    size = pipe.numbers[0]
    if pipe.suffix == "STD" and size <= 10:
        yield join_key(pipe.series, pipe.numbers, "SCH40")
    if pipe.suffix == "XS" and size <= 8:
        yield join_key(pipe.series, pipe.numbers, "SCH80")
    if pipe.suffix != "STD":
        yield join_key(pipe.series, pipe.numbers, pipe.suffix.removesuffix("S"))


def _round_hss_shorthands(tube: KeyParts) -> Iterator[str]:
    """A wall of 0.188 is also typed as 3/16."""
    diameter, wall = tube.numbers
    nearest_sixteenth = round(wall * 16) / 16
    if abs(nearest_sixteenth - wall) < WALL_ROUNDING:
        for rounded in _roundings(nearest_sixteenth):
            yield join_key(tube.series, (diameter, rounded), tube.suffix)


def _thickness_shorthands(parts: KeyParts) -> Iterator[str]:
    """An angle's or a rectangular tube's thickness is also typed as a decimal, or as a count of sixteenths."""
    first_side, second_side, thickness, *gap = parts.numbers
    for rounded in _roundings(thickness):
        yield join_key(parts.series, (first_side, second_side, rounded, *gap), parts.suffix)
    sixteenths = thickness * 16
    if sixteenths.is_integer() and sixteenths > 1:
        yield join_key(parts.series, (first_side, second_side, sixteenths, *gap), parts.suffix)


def _roundings(thickness: float) -> set[float]:
    """5/16 is typed as .3125, .313 and .312."""
    return {thickness, int(thickness * 1000) / 1000, int(thickness * 1000 + 0.5) / 1000}
