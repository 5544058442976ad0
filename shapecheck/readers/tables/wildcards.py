"""Ids with wildcards, and finding the first of many that matches a name."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import translate
from functools import lru_cache


def is_pattern(name: str) -> bool:
    return "*" in name or "?" in name


@lru_cache(maxsize=4096)
def wildcard(pattern: str) -> re.Pattern[str]:
    """Only * and ? are special, and case does not matter."""
    return re.compile(translate(pattern.replace("[", "[[]")), re.IGNORECASE)


class Patterns:
    """Each is filed under the rarest of its literal parts, so a name is tried only against those that may match."""

    def __init__(self, patterns: Iterable[tuple[int, str]]) -> None:
        """Each pattern comes with a number, and the least number wins."""
        self._patterns = dict(patterns)
        parts = {number: re.split(r"[*?]", text.lower()) for number, text in self._patterns.items()}
        counts = Counter(part for each in parts.values() for part in set(each))
        self._by_part: dict[str, list[int]] = defaultdict(list)
        for number, each in parts.items():
            rarest = min(filter(None, each), key=lambda part: (counts[part], -len(part)), default="")
            self._by_part[rarest].append(number)
        self._lengths = {len(part) for part in self._by_part}

    def first_match(self, names: Sequence[str], with_story: str | None = None) -> int | None:
        """Only a pattern with a / is tried on `with_story`: B* is for the beams, and not for Basement/C1."""
        every = [*names, with_story] if with_story else names
        parts = {
            name[at : at + size] for name in map(str.lower, every) for size in self._lengths for at in range(len(name))
        }
        for number in sorted(number for part in parts for number in self._by_part.get(part, ())):
            pattern = self._patterns[number]
            if any(map(wildcard(pattern).match, every if "/" in pattern else names)):
                return number
        return None
