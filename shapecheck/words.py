"""Counts and lists, as every message and sheet words them."""

from __future__ import annotations

from collections.abc import Sequence


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    """Such as `1 row` or `1,200 rows`."""
    return f"{count:,} {plural(noun, count)}"


def some_of(names: Sequence[str], most: int, separator: str = ", ") -> str:
    """Such as `B1, B2 and 79 more`."""
    named = separator.join(names[:most])
    if len(names) <= most:
        return named
    return f"{named} and {len(names) - most:,} more"


def uncapitalized(text: str) -> str:
    """A title, to stand within a sentence. Its other capitals are symbols, and stay."""
    return text[:1].lower() + text[1:]
