"""A beam's supports, braces and loads. Positions are in inches from its left end."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from shapecheck.errors import InputError

Restraint = Literal["pin", "fixed", "free"]
Form = Literal["point", "line", "moment", "axial"]
# When a load comes: with the bare steel itself; on it, to stay; on it, for a while; or once any slab has set.
Stage = Literal["steel", "wet", "construction", "final"]
Height = float | Literal["top", "bottom"]  # above the shear center, or on a face of the section


@dataclass(frozen=True)
class LoadCombination:
    name: str
    factors: Mapping[str, float]  # by load case


class Support(NamedTuple):
    x: float
    kind: Restraint


class Bay(NamedTuple):
    """From one support to the next, or to a free end."""

    start: float
    end: float
    tip: float | None  # the free end of a cantilever

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def root(self) -> float:
        """The supported end of a cantilever."""
        return self.end if self.tip == self.start else self.start


@dataclass(frozen=True)
class Bracing:
    """The lateral bracing of one flange, beyond that at the supports."""

    points: tuple[float, ...] = ()
    spacing: float | None = None  # in place of points: their greatest spacing, which is 0 if continuous

    def holds(self, x: float) -> bool:
        """Whether the flange is known to be braced at `x`. A spacing alone does not say where."""
        return self.spacing == 0 or x in self.points


@dataclass(frozen=True)
class BeamLayout:
    """How a beam is held."""

    supports: tuple[Support, ...]  # both ends and each joint between spans
    top: Bracing = Bracing()
    bottom: Bracing = Bracing()
    sag_rods: tuple[float, ...] = ()
    twist_supports: tuple[Support, ...] = ()  # pin holds twist; fixed holds warping too
    is_twist_restrained: bool = False  # along the whole length

    def __post_init__(self) -> None:
        is_fixed_somewhere = any(support.kind == "fixed" for support in self.held)
        if len(self.held) < 2 and not is_fixed_somewhere:
            supports = "one pin" if self.held else "no support"
            raise InputError.of(
                f"The beam is a mechanism: it has {supports} and nothing else to hold it.",
                "Give it two supports, or a fixed one.",
            )

    @property
    def length(self) -> float:
        return self.supports[-1].x

    @property
    def shortest_span(self) -> float:
        """Between two supports; or the length of a lone cantilever."""
        return min((bay.length for bay in self.bays if bay.tip is None), default=self.length)

    @property
    def is_a_simple_span(self) -> bool:
        return [support.kind for support in self.supports] == ["pin", "pin"]

    @cached_property
    def held(self) -> tuple[Support, ...]:
        """The supports that hold the beam up: all but the free ends and joints."""
        return tuple(support for support in self.supports if support.kind != "free")

    @cached_property
    def held_against_twist(self) -> tuple[float, ...]:
        return tuple(support.x for support in self.twist_supports if support.kind != "free")

    @cached_property
    def bays(self) -> tuple[Bay, ...]:
        supported = {support.x for support in self.held}
        bays = []
        for start, end in pairwise(sorted({0.0, self.length, *supported})):
            if start not in supported:
                bays.append(Bay(start, end, tip=start))
            elif end not in supported:
                bays.append(Bay(start, end, tip=end))
            else:
                bays.append(Bay(start, end, tip=None))
        return tuple(bays)


class Load(NamedTuple):
    """`size` is a force, a force per length (at `x1`; `size2` at `x2`) or a clockwise moment.

    `down`, `across` and `turn` share it between the web's direction, the x axis and a pure torque.
    """

    case: str
    form: Form
    size: float
    x1: float = 0.0
    x2: float = 0.0
    size2: float = 0.0
    down: float = 1.0
    across: float = 0.0
    turn: float = 0.0
    ex: float | None = 0.0  # from the web centerline; None is at the shear center
    ey: float | None = 0.0  # of its share along x, above the shear center; None is at its `height`
    height: Height | None = None  # of its share down the web; None if nothing says
    bearing_length: float | None = None
    is_connected: bool = False  # said to reach the web through a connection or stiffeners, and not by bearing
    uplift: bool = False  # the upward share of a patterned reaction, which comes and goes by itself
    self_weight: bool = False  # of unit size, for the section's weight to multiply
    note: str = ""
    stage: Stage = "final"
    use: Hashable = None  # of a live load, whatever must be known of it further down

    @property
    def total(self) -> float:
        """The whole of a line load; the size of any other."""
        return (self.size + self.size2) / 2 * (self.x2 - self.x1) if self.form == "line" else self.size

    @property
    def rate(self) -> float:
        """How much a line load grows in a unit of length."""
        return (self.size2 - self.size) / (self.x2 - self.x1)

    def between(self, start: float, end: float) -> Load | None:
        """What lies of a line load between two positions."""
        x1 = max(self.x1, start)
        x2 = min(self.x2, end)
        if x2 <= x1:
            return None
        size = self.size + self.rate * (x1 - self.x1)
        size2 = self.size + self.rate * (x2 - self.x1)
        return self._replace(x1=x1, x2=x2, size=size, size2=size2)


ScaledLoad = tuple[int, Load, float]
"""The index of a part, one of its loads, and what multiplies that load: its share in one plane, or its lever arm."""


class LoadPart(NamedTuple):
    """Loads that always act together. Every state of the beam is a weighted sum of its parts."""

    case: str
    bay: int | None = None  # of a part that comes and goes with the pattern
    uplift: bool = False
    self_weight: bool = False
    stage: Stage = "final"
    use: Hashable = None


class PlacedLoad(NamedTuple):
    part: int  # its index among the beam's parts
    load: Load


def split_into_parts(
    loads: Sequence[Load], bays: Sequence[Bay], patterned: set[str]
) -> tuple[tuple[LoadPart, ...], list[PlacedLoad]]:
    """The parts, and each load with the index of its part. Loads of the `patterned` cases are cut at the supports."""
    index_of: dict[LoadPart, int] = {}
    placed = []

    def place(load: Load, bay: int | None) -> None:
        part = LoadPart(load.case, bay, load.uplift, load.self_weight, load.stage, load.use)
        index = index_of.setdefault(part, len(index_of))
        placed.append(PlacedLoad(index, load))

    for load in loads:
        if load.case not in patterned or load.form == "axial":
            place(load, None)
        elif load.form == "line":
            for bay_index, bay in enumerate(bays):
                on_bay = load.between(bay.start, bay.end)
                if on_bay is not None:
                    place(on_bay, bay_index)
        else:
            # A load over a support goes with the bay to its left.
            place(load, next(bay_index for bay_index, bay in enumerate(bays) if load.x1 <= bay.end))
    return tuple(index_of), placed
