"""Whether a recorded result agrees with its recomputation, and where in its JSON it does not."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias, TypeGuard

TOLERANCE = 1e-7  # relative; the last figures of a float differ between machines
_NEGLIGIBLE = 1e-9
_ROUNDING = 1e-14  # what is left of a zero, as a part of the largest number beside it
_LARGEST_INTEGER = 2**63  # JSON has no limit, and a huge one would overflow a float

REMARKS = {"assumptions", "warnings", "unchecked", "failures", "hinges_on"}
"""The lists that are compared whole, and not entry by entry."""

_NOT_RECOMPUTED = {"program", "format", "readings", "sizing", "steps", "not_applicable"}

Json: TypeAlias = Mapping[str, Any]
KeyPath: TypeAlias = tuple[str, ...]  # such as ("checks", "flexure_x", "ratio")


class Disagreement(NamedTuple):
    path: KeyPath
    recorded: Any
    recomputed: Any


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, float) or (isinstance(value, int) and abs(value) < _LARGEST_INTEGER)


def agree(path: KeyPath, recorded: Any, recomputed: Any) -> bool:
    return not any(disagreements(path, recorded, recomputed))


def disagreements(path: KeyPath, recorded: Any, recomputed: Any, noise: float = 0) -> Iterator[Disagreement]:
    """Within the two values at `path`. `noise` is what rounding leaves of a zero, judged by the numbers around it."""
    if isinstance(recorded, dict) and isinstance(recomputed, dict):
        yield from _within_tables(path, recorded, recomputed, noise)
    elif _are_lists_to_pair(path, recorded, recomputed):
        for index, recorded_entry in enumerate(recorded):
            yield from disagreements((*path, str(index)), recorded_entry, recomputed[index], noise)
    elif is_number(recorded) and is_number(recomputed):
        negligible = _NEGLIGIBLE if path[-1] == "ratio" else _NEGLIGIBLE + noise
        if not math.isclose(recorded, recomputed, rel_tol=TOLERANCE, abs_tol=negligible):
            yield Disagreement(path, recorded, recomputed)
    elif recorded != recomputed:
        yield Disagreement(path, recorded, recomputed)


def _within_tables(
    path: KeyPath, recorded: dict[str, Any], recomputed: dict[str, Any], noise: float
) -> Iterator[Disagreement]:
    noise = max([noise, *(_ROUNDING * abs(value) for value in recomputed.values() if is_number(value))])
    # A key that a later release adds is no difference, unless it is a check.
    keys = recorded | recomputed if path == ("checks",) else recorded
    for key in keys:
        if key not in _NOT_RECOMPUTED:
            yield from disagreements((*path, key), recorded.get(key), recomputed.get(key), noise)


def _are_lists_to_pair(path: KeyPath, recorded: Any, recomputed: Any) -> bool:
    if not isinstance(recorded, list) or not isinstance(recomputed, list):
        return False
    return len(recorded) == len(recomputed) and path[-1] not in REMARKS
