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
    """Many patterns, to try many names against.

    Each is filed under the rarest of its literal parts, so a name is tried only against those that may match.
    """

    def __init__(self, patterns: Iterable[tuple[int, str]]) -> None:
        """Each pattern comes with a number, and the least number wins."""
        self._patterns = dict(patterns)
        literal_parts = {number: re.split(r"[*?]", pattern.lower()) for number, pattern in self._patterns.items()}
        counts = Counter(part for parts in literal_parts.values() for part in set(parts))
        self._numbers_by_part: dict[str, list[int]] = defaultdict(list)
        for number, parts in literal_parts.items():
            rarest = min(filter(None, parts), key=lambda part: (counts[part], -len(part)), default="")
            self._numbers_by_part[rarest].append(number)
        self._part_lengths = {len(part) for part in self._numbers_by_part}

    def first_match(self, names: Sequence[str], with_story: str | None = None) -> int | None:
        """The least number of a pattern that matches one of a member's names.

        Only a pattern with a / is tried on `with_story`: B* is for the beams, and not for Basement/C1.
        """
        all_names = [*names, with_story] if with_story else names
        for number in self._candidates(all_names):
            pattern = self._patterns[number]
            names_to_try = all_names if "/" in pattern else names
            if any(map(wildcard(pattern).match, names_to_try)):
                return number
        return None

    def _candidates(self, names: Sequence[str]) -> list[int]:
        """In order, the numbers of the patterns that are filed under some piece of these names."""
        pieces = {
            name[start : start + length]
            for name in map(str.lower, names)
            for length in self._part_lengths
            for start in range(len(name))
        }
        return sorted(number for piece in pieces for number in self._numbers_by_part.get(piece, ()))
