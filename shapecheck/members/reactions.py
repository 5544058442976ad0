"""What one member hands to another that carries it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from shapecheck.errors import Place
from shapecheck.mechanics.beams.loading import Load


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


class SupportReactions(NamedTuple):
    by_case: Mapping[str, Reaction]
    reverses: bool  # its wind or earthquake acts both ways
    warnings: tuple[str, ...] = ()  # these and the next are for the member that carries it
    unchecked: tuple[str, ...] = ()
    is_from_a_beam: bool = True


def as_loads(carried: Sequence[Carried], reactions: Sequence[SupportReactions]) -> Iterator[Load]:
    """The reactions, as loads on the member that carries them."""
    for load, at_support in zip(carried, reactions, strict=True):
        note = ": ".join(filter(None, (load.landing.note, f"from {load.description}")))
        for case, reaction in at_support.by_case.items():
            yield load.landing._replace(case=case, size=load.times * reaction.down, note=note)
            if reaction.up:
                yield load.landing._replace(case=case, size=load.times * reaction.up, note=note, uplift=True)
