"""A column with all of its loads, in one shape."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.asce7.cases import PATTERNED, has_lateral
from shapecheck.codes.asce7.live_load import KLL_OF_A_COLUMN
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.continuity import FloorBelow
from shapecheck.members.column.parts import States, in_parts, moment_of
from shapecheck.members.column.plane import Extreme, Plane
from shapecheck.members.column.reading import ColumnInput, is_eccentric
from shapecheck.members.combiner import Combiner
from shapecheck.members.live_load.reduction import LiveLoading
from shapecheck.members.reactions import Floors, Post, Reaction, Share, SupportReactions, as_loads, summed


class OfItsShape(NamedTuple):
    """All that a column's forces owe to its shape."""

    weight: float
    shares: Mapping[str, float]  # by axis, of the moment at the floor below


class LoadedColumn:
    """`every_reaction` has an entry for each of `given.carried`."""

    def __init__(
        self, given: ColumnInput, every_reaction: Sequence[SupportReactions], combiner: Combiner, own: OfItsShape
    ) -> None:
        self.given = given
        self.every_reaction = every_reaction
        self.own = own
        self.reactions = every_reaction[: len(given.on_its_top)]
        self.floor_below = FloorBelow.of(given.below, every_reaction[len(given.on_its_top) :])
        self.live = _live_loading(given, self.reactions)
        self.parts = in_parts([*self.live.loads, *given.lateral])

        acting = (*self.live.loads, *given.lateral, *self.floor_below.loads)
        self.cases = tuple(dict.fromkeys([*(load.case for load in acting), *["D"] * given.has_own_weight]))
        types_lateral = has_lateral(load.case for load in given.loads)
        self.reverses = (
            (types_lateral and given.details.get("reverse_wind") is not False)
            or any(one.reverses for one in self.reactions)
            or self.floor_below.reverses
        )
        self.may_halve_live = (
            self.live.may_be_halved
            and self.floor_below.may_be_halved
            and not any(load.case == "L" for load in given.lateral)
        )
        self.combined = combiner.combine(self.cases, reverse=self.reverses, may_halve_live=self.may_halve_live)
        self.is_eccentric = any(map(is_eccentric, self.live.loads))
        self.is_bent = bool(
            self.is_eccentric or given.lateral or self.floor_below.loads or given.amplifies_given_moments
        )

    @cached_property
    def states(self) -> States:
        return States.of(self.parts, self.combined.strength)

    @cached_property
    def planes(self) -> dict[str, Plane]:
        """Those that need an analysis. A lone column with only a moment at its top needs none."""
        given = self.given

        def needs_one(axis: str) -> bool:
            is_a_bent_story = given.story is not None and any(part.end_moment(axis) for part in self.parts)
            return is_a_bent_story or bool(given.bending_about(axis)) or self.shares_a_moment(axis)

        return {
            axis: Plane(axis, self.parts, given.height, sways=axis in given.sway_axes)
            for axis in "xy"
            if given.height and needs_one(axis)
        }

    def shares_a_moment(self, axis: str) -> bool:
        return any(moment_of(load, axis) for load in self.floor_below.loads)

    def top_moment(self, axis: str) -> Values:
        """In each state."""
        return self.states.sum_of(part.end_moment(axis) for part in self.parts)

    @cached_property
    def extremes(self) -> dict[str, tuple[Extreme, Extreme, Extreme]]:
        return {axis: plane.extremes(self.states, self._end_moments(axis)) for axis, plane in self.planes.items()}

    def _end_moments(self, axis: str) -> Values:
        """[way, state, top or base]. A story takes any part of its floor's moment, and up to its share of the next."""
        whole = self.top_moment(axis)
        nothing = np.zeros(len(whole))
        at_the_top = [whole]
        if self.given.story is not None and axis not in self.given.sway_axes:
            at_the_top.append(nothing)
        at_the_base = [nothing]
        if self.shares_a_moment(axis):
            # The moment jumps at a floor, and so has the other sign above it.
            at_the_base += [-self.own.shares[axis] * moment for moment in self.floor_below.moments(axis, self.states)]
        return np.array([np.column_stack([top, base]) for top in at_the_top for base in at_the_base])

    @property
    def weight_as_a_load(self) -> list[Load]:
        return [Load("D", "axial", self.own.weight)] if self.given.has_own_weight else []

    def at_its_base(self) -> SupportReactions:
        unreduced = (*self.live.unreduced, *self.weight_as_a_load)
        shares = summed(map(_as_a_share, unreduced))
        warnings = []
        if self.given.lateral:
            warnings.append(horizontal_reaction_left_behind(self.given.id))
        return SupportReactions(
            shares=shares,
            reverses=self.reverses and has_lateral(share.case for share in shares),
            warnings=tuple(warnings),
            unchecked=(*self._moments_left_behind(), *self._if_it_may_hang()),
            post=self._as_a_post(),
            areas=self.live.areas_by_occupancy(),
            floors={occupancy: Floors(above=floors.in_all) for occupancy, floors in self.live.floors.items()},
        )

    def _as_a_post(self) -> Post:
        """Without its length, its effective lengths stand for that."""
        given = self.given
        lengths = np.concatenate([given.rows.column(name) for name in ("L", "Lcx", "Lcy")])
        height = given.height or float(lengths[lengths > 0].min(initial=np.inf))
        return Post(
            height,
            sways=bool(given.sway_axes),
            is_cantilever=given.is_cantilever,
            has_lateral_loads=bool(given.lateral),
            bent_at_its_base=given.sway_axes & given.axes_with_given_moments,
        )

    def _if_it_may_hang(self) -> Iterator[str]:
        """Tension pulls up what a column stands on, and pulls down what it hangs from."""
        is_typed_as_tension = any(_is_of_gravity(load) and load.size < 0 for load, _ in self.given.axial)
        is_pressed = any(_is_of_gravity(load) and load.size > 0 for load in self.live.loads)
        if is_typed_as_tension and not is_pressed:
            yield (
                f"{self.given.id} is in tension under gravity load, so it may be a hanger, but its force is taken as "
                "pulling this member up. Give that force as loads here, positive if it hangs."
            )

    def _moments_left_behind(self) -> list[str]:
        given = self.given
        reasons = []
        if any(moment_of(load, axis) for load in self.live.loads for axis in given.sway_axes):
            reasons.append(
                f"The moment at the base of {given.id}, which sways under eccentric loads, is not taken: only "
                "its axial force is. Give that column's forces as loads on this member, with their eccentricity."
            )
        if any(map(given.bending_about, given.sway_axes)):
            reasons.append(
                f"The moment and shear at the base of {given.id}, which sways under lateral loads, are not taken: "
                "only its axial force is. Give this member's forces from an analysis of the frame."
            )
        return reasons


def horizontal_reaction_left_behind(column_id: str) -> str:
    return f"Only the axial force of {column_id} is taken, not its horizontal reaction."


def by_case(loads: Sequence[Load]) -> dict[str, Reaction]:
    """Of axial loads."""
    return SupportReactions(tuple(map(_as_a_share, loads)), reverses=False).by_case


def _live_loading(given: ColumnInput, reactions: Sequence[SupportReactions]) -> LiveLoading:
    lasting = (load for load in as_loads(given.on_its_top, reactions) if load.stage != "construction")
    # Nothing says whether two loads lie side by side or on one another, so only the greatest area is sure.
    areas = [Load(occupancy, "axial", max(of_loads)) for occupancy, of_loads in given.floor_areas.items()]
    loads = _with_lifting_apart([*(axial.load for axial in given.axial), *lasting])
    return LiveLoading(given.live, loads, given.on_its_top, reactions, usual_KLL=KLL_OF_A_COLUMN, own_areas=areas)


def _is_of_gravity(load: Load) -> bool:
    return not has_lateral([load.case])


def _with_lifting_apart(loads: list[Load]) -> list[Load]:
    """A live load that lifts may be absent while one that presses is there, and the other way about."""
    pressing = {load.case for load in loads if load.case in PATTERNED and load.size > 0}
    return [load._replace(uplift=True) if load.case in pressing and load.size < 0 else load for load in loads]


def _as_a_share(load: Load) -> Share:
    reaction = Reaction(0.0, load.size) if load.uplift else Reaction(load.size)
    return Share(load.case, reaction, load.stage, load.use)
