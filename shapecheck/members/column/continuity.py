"""The moment that a story takes at its base, from the eccentric loads on the story under it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.job.steel import Steel
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.parts import States, moment_of
from shapecheck.members.column.reading import ColumnInput, is_eccentric
from shapecheck.members.live_load.reduction import LiveLoading
from shapecheck.members.reactions import SupportReactions, as_loads


class FloorBelow(NamedTuple):
    loads: Sequence[Load] = ()  # the eccentric ones, unreduced
    reverses: bool = False
    may_be_halved: bool = True

    @classmethod
    def of(cls, below: ColumnInput | None, reactions: Sequence[SupportReactions]) -> FloorBelow:
        """`reactions` are the eccentric ones of that story."""
        if below is None:
            return cls()
        typed = [axial.load for axial in below.axial if is_eccentric(axial.load)]
        carried = below.eccentric_reactions
        loads = [*typed, *(load for load in as_loads(carried, reactions) if load.stage != "construction")]
        reverses = has_lateral(load.case for load in typed) and below.details.get("reverse_wind") is not False
        live = LiveLoading(below.live, loads, carried, reactions, usual_KLL=1.0)
        return cls(loads, reverses or any(one.reverses for one in reactions), live.may_be_halved)

    def moments(self, axis: str, states: States) -> tuple[Values, Values]:
        """The least and the greatest whole moment at that floor, in each state's combination."""
        least = np.zeros(len(states.names))
        greatest = np.zeros(len(states.names))
        for load in self.loads:
            moment = states.factor_on(load.case) * moment_of(load, axis)
            is_switched = load.case in PATTERNED or (load.case == SNOW and load.uplift)
            least += np.minimum(moment, 0.0) if is_switched else moment
            greatest += np.maximum(moment, 0.0) if is_switched else moment
        return least, greatest


def share_of_the_story_above(axis: str, column: ColumnInput, steel: Steel | None, steel_below: Steel | None) -> float:
    """By stiffness, with its far end fixed and that of the story below pinned.

    It is taken as no less stiff a section than that one, so that the share does not follow every trial of sizing.
    """
    if column.below is None or column.height is None or column.below.height is None:
        return 0.0
    stiffer = 1.0
    if steel is not None and steel_below is not None:
        name = f"I{axis}"
        stiffer = max(stiffer, steel.shape.properties.get(name, 0.0) / steel_below.shape.properties.get(name, np.inf))
    above = 4 * stiffer / column.height
    return above / (above + 3 / column.below.height)
