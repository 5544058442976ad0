"""AISC's names in the index, found by their letters and first numbers.

A user's table is left out, since the numbers in its names may be in any unit.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from shapecheck.catalog.database import database
from shapecheck.catalog.names import OWN_NAME, join_key, split_key
from shapecheck.catalog.storage.layout import DISCONTINUED, IMPORTED, NAMED_SHAPES

_AFTER_EVERY_KEY = "~"  # sorts after the letters, digits and signs of a key
_split_listed_key = lru_cache(maxsize=8192)(split_key)  # the names of a job meet the same neighbours again and again


class Listing(NamedTuple):
    """A row of the index of names."""

    numbers: tuple[float, ...]
    suffix: str
    name: str
    weight: float  # lb/ft
    is_discontinued: bool


def listed(series: str, leading: Sequence[float], kind: int = OWN_NAME) -> list[Listing]:
    """The shapes whose name has these letters, then these numbers, then more numbers."""
    return beginning_with(join_key(series, leading) + "X", kind)


def named(series: str, numbers: Sequence[float], suffix: str = "") -> list[str]:
    """The shape with just this US name, if there is one."""
    listings = beginning_with(join_key(series, numbers))
    return [listing.name for listing in listings if listing.numbers == tuple(numbers) and listing.suffix == suffix]


def beginning_with(start: str, kind: int = OWN_NAME) -> list[Listing]:
    """The names of one kind, US or metric, whose keys have this beginning."""
    sql = (
        f'SELECT key, shapes.name, shapes."W", status FROM {NAMED_SHAPES} '
        "WHERE key >= ? AND key < ? AND kind = ? AND status != ?"
    )
    listings = []
    for key, name, weight, status in database().read(sql, (start, start + _AFTER_EVERY_KEY, kind, IMPORTED)):
        if parts := _split_listed_key(key):
            listings.append(Listing(parts.numbers, parts.suffix, name, weight, status == DISCONTINUED))
    return listings
