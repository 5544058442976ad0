"""The area that live load comes from.

An area is held as a load whose case is its occupancy, and whose size is a width or an area. So it goes to the supports
as a load does.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from shapecheck.codes.asce7.live_load import HEAVIEST_ORDINARY, HEAVIEST_ROOF, REDUCIBLE, ROOF, LiveUse
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.live_load.reading import LiveInput
from shapecheck.members.reactions import Carried, Floors, SupportReactions

_ROUNDING = 1e-6


def use_of(load: Load) -> LiveUse | None:
    return load.use if isinstance(load.use, LiveUse) else None


def area_of(areas: Iterable[Load], *occupancies: str) -> float:
    return sum(area.total for area in areas if area.case in occupancies)


def carried_areas(carried: Sequence[Carried], reactions: Sequence[SupportReactions]) -> Iterator[Load]:
    for load, at_support in zip(carried, reactions, strict=True):
        for occupancy, area in at_support.areas.items():
            yield load.landing._replace(case=occupancy, size=load.times * area)


def count_floors(own_areas: Iterable[Load], reactions: Sequence[SupportReactions]) -> dict[str, Floors]:
    """By occupancy. Beams that frame into a member are of its own floor; of several columns, the tallest counts."""
    floors: dict[str, Floors] = defaultdict(Floors)
    for area in own_areas:
        floors[area.case] = Floors(has_own=True)
    for at_support in reactions:
        for occupancy, brought in at_support.floors.items():
            so_far = floors[occupancy]
            floors[occupancy] = Floors(so_far.has_own or brought.has_own, max(so_far.above, brought.above))
    return dict(floors)


def with_typed_area(loads: Sequence[Load], brought: Sequence[Load], given: LiveInput) -> tuple[list[Load], list[Load]]:
    """The loads, and the areas that the member's tributary_area gives to those that bring none."""
    if given.tributary_area is None:
        return list(loads), []
    floors = given.floors or 1
    of_floors = given.tributary_area - sum(area.total for area in brought if area.case != ROOF)
    of_roof = given.tributary_area / floors - area_of(brought, ROOF)
    loads = list(loads)
    areas = []
    for case, area in (("L", of_floors), ("Lr", of_roof)):
        lacking = [number for number, load in enumerate(loads) if load.case == case and _lacks_an_area(load)]
        force = sum(abs(loads[number].total) for number in lacking if not loads[number].uplift)
        if not force or area <= _ROUNDING * given.tributary_area:
            continue
        for number in lacking:
            load = loads[number]
            # One of several loads may be a floor's alone, and heavy, though their mean is not.
            alone = abs(load.total) / (area / floors) if len(lacking) > 1 else 0.0
            use = _with_its_area(load, force / area, alone)
            loads[number] = load._replace(use=use)
            if not load.uplift:
                scale = area / force
                areas.append(
                    load._replace(case=use.occupancy, size=abs(load.size) * scale, size2=abs(load.size2) * scale)
                )
    return loads, areas


def _lacks_an_area(load: Load) -> bool:
    use = use_of(load)
    return use is not None and not use.has_area and use.occupancy != "partition"


def _with_its_area(load: Load, mean: float, alone: float) -> LiveUse:
    use = use_of(load)
    assert use is not None
    Lo = mean if use.is_stated else max(mean, alone)
    return by_its_size(use._replace(has_area=True), Lo)


def by_its_size(use: LiveUse, Lo: float) -> LiveUse:
    """Of a load whose size on a unit of area is known."""
    if use.occupancy == ROOF:
        return use._replace(Lo=Lo) if 0 < Lo <= HEAVIEST_ROOF else LiveUse("unreducible")
    if use.occupancy in ("ordinary", "partition") and Lo > HEAVIEST_ORDINARY:
        return use._replace(occupancy="heavy" if use.occupancy in REDUCIBLE else "unreducible")
    return use
