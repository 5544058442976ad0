"""What one member hands to another that carries it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from shapecheck.errors import Place
from shapecheck.mechanics.beams.loading import Load, Stage

_ALIKE = 0.99  # one slab may be typed in metric units, and the other not


class Carried(NamedTuple):
    """A load that is another member's reaction, and so is known only once that member has its shape."""

    source: str
    support: int | None
    times: int
    landing: Load  # where and how it lands; its case and size are to come
    place: Place

    @property
    def description(self) -> str:
        """Such as `B1, support 2, taken 3 times`."""
        parts = [self.source]
        if self.support:
            parts.append(f"support {self.support}")
        if self.times > 1:
            parts.append(f"taken {self.times} times")
        return ", ".join(parts)

    def place_of(self, field: str) -> Place:
        return self.place.at(f"{self.place.field}.{field}")


class Reaction(NamedTuple):
    """Of one load case. A patterned one is in two shares, either of which may act alone."""

    down: float
    up: float = 0.0


class Share(NamedTuple):
    """Of a reaction, what comes from loads of one case, stage and use. It is never reduced."""

    case: str
    reaction: Reaction
    stage: Stage = "final"
    use: Hashable = None


class Floors(NamedTuple):
    """How many floors some live load comes from."""

    has_own: bool = False  # the one that the member is part of
    above: int = 0

    @property
    def in_all(self) -> int:
        return self.has_own + self.above


class Post(NamedTuple):
    """A column, as what it stands on must know it."""

    height: float
    sways: bool
    is_cantilever: bool
    has_lateral_loads: bool
    bent_at_its_base: frozenset[str]  # the axes about which it sways, and is given a moment


class SlabOver(NamedTuple):
    """What a beam's floor gives to composite action. A deck alone gives nothing."""

    depth: float = 0.0
    topping: float = 0.0
    fc: float = 0.0
    weight: float = 0.0

    def is_weaker_than(self, other: SlabOver) -> bool:
        return any(mine < _ALIKE * others for mine, others in zip(self, other, strict=True))


class SupportReactions(NamedTuple):
    shares: tuple[Share, ...]
    reverses: bool  # its wind or earthquake acts both ways
    warnings: tuple[str, ...] = ()  # these and the next are for the member that carries it
    unchecked: tuple[str, ...] = ()
    post: Post | None = None  # None if they are a beam's
    slab: SlabOver | None = None  # None unless they are a beam's, on a floor or under a slab
    areas: Mapping[str, float] = MappingProxyType({})  # of its live load; these two are by occupancy
    floors: Mapping[str, Floors] = MappingProxyType({})

    @property
    def is_from_a_beam(self) -> bool:
        return self.post is None

    @property
    def by_case(self) -> dict[str, Reaction]:
        """In the finished building."""
        lasting = (Share(share.case, share.reaction) for share in self.shares if share.stage != "construction")
        return {share.case: share.reaction for share in summed(lasting)}


def summed(shares: Iterable[Share]) -> tuple[Share, ...]:
    """One for each case, stage and use."""
    by_sort: dict[Hashable, Share] = {}
    for share in shares:
        sort = (share.case, share.stage, share.use)
        if earlier := by_sort.get(sort):
            both = Reaction(earlier.reaction.down + share.reaction.down, earlier.reaction.up + share.reaction.up)
            by_sort[sort] = share._replace(reaction=both)
        else:
            by_sort[sort] = share
    return tuple(by_sort.values())


def as_loads(
    carried: Sequence[Carried], reactions: Sequence[SupportReactions], *, has_a_slab: bool = False
) -> Iterator[Load]:
    """The reactions, as loads on the member that carries them. The steel's weight stands apart only under a slab."""
    for load, at_support in zip(carried, reactions, strict=True):
        note = ": ".join(filter(None, (load.landing.note, f"from {load.description}")))
        shares = at_support.shares
        if not has_a_slab:
            shares = summed(share._replace(stage="final") if share.stage == "steel" else share for share in shares)
        for case, reaction, stage, use in shares:
            landed = load.landing._replace(case=case, note=note, stage=stage, use=use)
            yield landed._replace(size=load.times * reaction.down)
            if reaction.up:
                yield landed._replace(size=load.times * reaction.up, uplift=True)
