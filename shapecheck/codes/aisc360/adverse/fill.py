"""Adverse values for a tube that is filled with concrete."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shapecheck.codes.aisc360.adverse.stability import LONGEST_IN_DEPTHS
from shapecheck.codes.aisc360.adverse.trial import Adverse, assumption_of
from shapecheck.codes.aisc360.filled.scope import composite_rows
from shapecheck.codes.aisc360.filled.sideways import AS_THE_BARE_TUBE, is_major_axis
from shapecheck.codes.aisc360.i1_concrete import (
    HEAVIEST_LIGHTWEIGHT,
    LIGHTWEIGHT,
    MOST_LIGHTWEIGHT_FC,
    NORMAL_WEIGHT,
    PCF,
)
from shapecheck.codes.aisc360.member import Member, any_of
from shapecheck.fields import Assumption, Sort
from shapecheck.units import UNIT_WEIGHT, format_quantity

_BUCKLES_SIDEWAYS = Assumption(
    field="Lb",
    sort=Sort.UNKNOWABLE,
    assumed="no lateral-torsional buckling",
    adverse="F7.4",
    as_assumed="without lateral-torsional buckling, which I3.4b leaves out",
    as_adverse="if so narrow a tube loses as much to it as the bare one would (F7.4)",
    mend="Give L and the Lb and Cb that its braces allow, or choose a wider tube.",
)


def lighter_fill(m: Member) -> Iterator[Adverse]:
    """It is less stiff. A fill that is too strong to be lightweight is tried as the lightest of normal weight."""
    if not composite_rows(m).any():
        return
    rows = composite_rows(m) & m.positive("P") & ~m.gives("fill_weight")
    may_be_light = m.value("fill_fc") <= MOST_LIGHTWEIGHT_FC
    assumed = format_quantity(NORMAL_WEIGHT, UNIT_WEIGHT, m.batch.basis.units, trim=True)
    for where, weight in ((may_be_light, LIGHTWEIGHT), (~may_be_light, HEAVIEST_LIGHTWEIGHT + PCF)):
        adverse = format_quantity(weight, UNIT_WEIGHT, m.batch.basis.units, trim=True)
        assumption = assumption_of("fill_weight", adverse, f"with a fill of {assumed}", f"with one of {adverse}")
        yield Adverse(replace(assumption, assumed=assumed), rows & where, {"fill_weight": weight})


def buckling_sideways(m: Member) -> Iterator[Adverse]:
    if not composite_rows(m).any():
        return
    rows = composite_rows(m) & any_of(m.has(f"M{axis}") & is_major_axis(m, axis) for axis in "xy")
    has_length = m.gives("L") | m.gives("Lb")
    Lb = np.where(has_length, m.value("Lb"), LONGEST_IN_DEPTHS * m.s.overall_depth)
    yield Adverse(_BUCKLES_SIDEWAYS, rows, {AS_THE_BARE_TUBE: 1.0, "Lb": Lb})
