"""The adverse values of what an analysis model's tables leave open. A member lists those that it rests on."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.adverse import SWAY_K, Adverse
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.fields import Assumption, Sort
from shapecheck.job.defaults import JOINTS, UP
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows


class _Doubt(NamedTuple):
    assumption: Assumption
    values: Callable[[Rows], Mapping[str, Values]]


def _z_up(rows: Rows) -> dict[str, Values]:
    # The sign of the strong moment is then not known, and the bottom flange is the less braced.
    strong = rows.column("My")
    weak = rows.column("Mx")
    return {
        "Mx": -np.abs(strong),
        "My": weak,
        "Vy": rows.column("Vx"),
        "Vx": rows.column("Vy"),
        "Cb": np.full(len(rows), np.nan),
    }


def _one_joint_unbraced(rows: Rows) -> dict[str, Values]:
    """Lengths that are given stay. Those that follow L double."""
    return {"L": 2 * rows.column("L"), "Cb": np.where(np.isnan(rows.column("Lb")), np.nan, rows.column("Cb"))}


def _sway(axis: str) -> _Doubt:
    K = f"K{axis}"
    Lc = f"Lc{axis}"
    assumption = Assumption.of(
        K,
        FIELDS[K].default,
        f"{SWAY_K}",
        as_assumed=f"with {K} = 1",
        as_adverse=f"with {K} = {SWAY_K}, if one end can sway",
        mend=f'Give {K}, or stability_method = "direct".',
    )
    return _Doubt(assumption, lambda rows: {Lc: SWAY_K * rows.column(Lc)})


_DOUBTS = {
    "up": _Doubt(
        Assumption.of(
            "up",
            UP,
            "Z",
            as_assumed="with the model's Y axis up",
            as_adverse="if it has SET Z UP, which makes Mz the weak moment",
            mend='State up = "Y" or "Z" under [forces].',
        ),
        _z_up,
    ),
    "joints": _Doubt(
        Assumption.of(
            "joints",
            JOINTS,
            "unbraced",
            as_assumed="with bracing at every joint",
            as_adverse="over twice the frame's length, if a joint is not braced",
            mend='Give its L, or confirm "joints".',
        ),
        _one_joint_unbraced,
    ),
    "Kx": _sway("x"),
    "Ky": _sway("y"),
    "Lb_bottom": _Doubt(
        Assumption(
            field="Lb_bottom",
            sort=Sort.UNKNOWABLE,
            assumed="Lb",
            adverse="L",
            as_assumed="if the model's length ratio for LTB holds for the bottom flange too",
            as_adverse="if its braces hold only the top",
            mend="Give Lb_bottom.",
        ),
        lambda rows: {"Lb_bottom": np.fmax(rows.column("L"), rows.column("Lb_bottom"))},
    ),
}


def left_open(rows: Rows, roster: Roster, sorts: tuple[Sort, ...]) -> Iterator[Adverse]:
    for name, members in roster.assuming().items():
        assumption, values = _DOUBTS[name]
        if assumption.sort in sorts:
            rests_on_it = np.zeros(len(roster.entries), dtype=np.bool_)
            rests_on_it[members] = True
            yield Adverse(assumption, rests_on_it[rows.member], values(rows))
