"""How a member does in each of its rows, and not only in those that govern."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from shapecheck.engine.evaluate import ratios
from shapecheck.members.runner import Replay


def row_ratios(replay: Replay, positions: Sequence[int]) -> dict[int, float]:
    """The greatest ratio in each of these rows of the replay. A row to which no check applies is left out."""
    if not positions:
        return {}
    rows = replay.rows[np.array(positions, dtype=np.intp)]
    greatest = np.full(len(positions), -1.0)
    for at, _, outcome in replay.evaluator.outcomes(rows, replay.evaluator.stock.of_members()[rows.member]):
        for check in outcome.checks:
            greatest[at] = np.maximum(greatest[at], ratios(check, len(at)))
    return {position: ratio for position, ratio in zip(positions, greatest.tolist(), strict=True) if ratio >= 0}
