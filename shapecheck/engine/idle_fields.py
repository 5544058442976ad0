"""Fields that were given and have no effect, because the member lacks the force that they serve."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.fields import Action
from shapecheck.job.rows import Indices, Rows

_WORDS: dict[Action, str] = {
    "compression": "compression",
    "tension": "tension",
    "moment": "moment",
    "buckling moment": "moment that can buckle it sideways",
    "hogging": "negative Mx",
    "compression and moment": "compression with a moment",
    "tension and moment": "tension with a moment about x",
    "shear": "shear",
    "torque": "torque",
    "R": "force R",
    "pushing R": "compressive R",
    "holes": "holes in bending",
}


def _actions_by_row(rows: Rows, is_flanged: Mask) -> dict[Action, Mask]:
    def exceeds_noise(size: Callable[[Values], Values], *names: str) -> Mask:
        acts = np.zeros(len(rows), dtype=np.bool_)
        for name in rows.fields.keys() & names:
            acts |= size(rows.fields[name]) > NOISE
        return acts

    has = partial(exceeds_noise, np.abs)
    positive = partial(exceeds_noise, np.positive)
    negative = partial(exceeds_noise, np.negative)
    compression = positive("P")
    tension = negative("P")
    moment = has("Mx", "My", "Mw", "Mz")
    return {
        "compression": compression,
        "tension": tension,
        "moment": moment,
        "buckling moment": np.where(is_flanged, has("Mx"), moment),
        # Either geometric moment can compress either leg of an angle.
        "hogging": negative("Mx", "Mw") | (has("My") & ~is_flanged),
        "compression and moment": compression & moment,
        "tension and moment": tension & has("Mx"),
        "shear": has("Vy", "Vx"),
        "torque": has("T"),
        "R": has("R"),
        "pushing R": positive("R"),
        "holes": has("Afn"),
    }


def idle_notes(names: Iterable[str], actions: Collection[Action]) -> Iterator[str]:
    """For the fields of one member that were given, and all that acts on it."""
    alike: dict[tuple[Action, ...], list[str]] = defaultdict(list)
    for name in names:
        if (serves := FIELDS[name].serves) and not any(action in actions for action in serves):
            alike[serves].append(name)
    for serves, idle in alike.items():
        verb = "has" if len(idle) == 1 else "have"
        yield f"{', '.join(idle)} {verb} no effect: the member has no {' or '.join(map(_WORDS.__getitem__, serves))}."


def idle_by_member(rows: Rows, counts: Indices, is_flanged: Mask) -> dict[int, list[str]]:
    """By member, `counts` has the rows that it began with. A beam reports its own idle fields."""
    names = [name for name in FIELDS if name in rows.fields and FIELDS[name].serves]
    if not names:
        return {}

    def by_member(which: Mask) -> Mask:
        return np.bincount(rows.member[which], minlength=len(counts)) > 0

    acts = {action: by_member(which) for action, which in _actions_by_row(rows, is_flanged[rows.member]).items()}
    # The rows that govern show each force that has a check, but not each sign of it, or what acts with it.
    is_partial = np.bincount(rows.member, minlength=len(counts)) < counts
    for action in ("hogging", "torque", "compression and moment", "tension and moment"):
        acts[action] |= is_partial
    typed = np.isnan(rows.column(ANALYSED))
    idle: dict[int, list[str]] = defaultdict(list)
    for name in names:
        served = np.any([acts[action] for action in FIELDS[name].serves], axis=0)
        for member in np.flatnonzero(by_member(typed & ~np.isnan(rows.fields[name])) & ~served).tolist():
            idle[member].append(name)
    return {member: list(idle_notes(unserved, ())) for member, unserved in idle.items()}
