"""How the messages about a force table list its names."""

from __future__ import annotations

from collections.abc import Iterable

from shapecheck.words import some_of

_LONGEST_NAME = 60  # characters


def listed(names: Iterable[str], most: int = 12) -> str:
    """`some_of`, for names from a file, which may be of any length."""
    return some_of([name[:_LONGEST_NAME] for name in names], most)
