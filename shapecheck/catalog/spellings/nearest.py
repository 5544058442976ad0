"""The names to suggest in place of one that finds no shape."""

from __future__ import annotations

import math
from collections.abc import Sequence
from difflib import SequenceMatcher, get_close_matches
from typing import NamedTuple

from shapecheck.catalog.database import database
from shapecheck.catalog.names import METRIC_NAME, OWN_NAME, KeyParts, split_key
from shapecheck.catalog.storage.layout import CURRENT, NAMED_SHAPES

_MOST_SUGGESTIONS = 5

# What each kind of difference adds to the distance between two names. A last number that is 10% off adds about 0.1.
_SPELLING_WEIGHT = 0.1
_EARLIER_NUMBER_WEIGHT = 4
_MISSING_NUMBER_PENALTY = 0.5
_OTHER_SUFFIX_PENALTY = 0.1
_NOT_CURRENT_PENALTY = 0.15


class _Candidate(NamedTuple):
    key: str
    label: str  # as it is suggested
    is_current: bool


def nearest_names(key: str) -> list[str]:
    """Shapes of the same series whose numbers are closest, or failing that, names that are spelt alike."""
    candidates = _candidates()
    distances = {}
    if typed := split_key(key):
        for candidate in candidates.values():
            parts = split_key(candidate.key) if candidate.key.startswith(typed.series) else None
            if parts and parts.series == typed.series:
                distances[candidate.key] = _distance(key, typed, candidate, parts)
    nearest = sorted(distances, key=distances.__getitem__) or get_close_matches(key, candidates, _MOST_SUGGESTIONS)
    return [candidates[near].label for near in nearest[:_MOST_SUGGESTIONS]]


def _candidates() -> dict[str, _Candidate]:
    """Every US and metric name, by key."""
    sql = f"SELECT key, kind, shapes.name, metric_name, status FROM {NAMED_SHAPES} WHERE kind <= {METRIC_NAME}"
    candidates: dict[str, _Candidate] = {}
    for key, kind, name, metric_name, status in database().read(f"{sql} ORDER BY kind, shapes.id"):
        label = name if kind == OWN_NAME else f"{metric_name} ({name})"
        candidates.setdefault(key, _Candidate(key, label, status == CURRENT))
    return candidates


def _distance(key: str, typed: KeyParts, candidate: _Candidate, parts: KeyParts) -> float:
    has_same_digits = key.replace("X", "") == candidate.key.replace("X", "")
    in_size = 0 if has_same_digits else _distance_in_size(typed.numbers, parts.numbers)
    in_spelling = 1 - SequenceMatcher(None, key, candidate.key).ratio()
    penalty = 0.0
    if parts.suffix != typed.suffix:
        penalty += _OTHER_SUFFIX_PENALTY
    if not candidate.is_current:
        penalty += _NOT_CURRENT_PENALTY
    return in_size + _SPELLING_WEIGHT * in_spelling + penalty


def _distance_in_size(typed: Sequence[float], known: Sequence[float]) -> float:
    """People mistake the weight or the wall more often than the depth, so earlier numbers count for more."""
    if len(typed) > 2:
        typed = [max(typed[:2]), min(typed[:2]), *typed[2:]]  # the longer leg or side comes first
    # The thousandth lets a number be zero.
    *earlier, last = [abs(math.log((one + 1e-3) / (other + 1e-3))) for one, other in zip(typed, known, strict=False)]
    return last + _EARLIER_NUMBER_WEIGHT * sum(earlier) + _MISSING_NUMBER_PENALTY * abs(len(typed) - len(known))
