"""A member's live loads, each with the factor that its occupancy and area allow."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache

from shapecheck.calc import Term, explain, given
from shapecheck.codes.asce7 import live_load as asce7
from shapecheck.codes.asce7.live_load import MAY_BE_HALVED, REDUCIBLE, ROOF, LiveUse
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.live_load.areas import area_of, carried_areas, count_floors, use_of, with_typed_area
from shapecheck.members.live_load.reading import FIELDS_OF_REDUCTION, LiveInput
from shapecheck.members.reactions import Carried, Floors, SupportReactions
from shapecheck.results.live_load import LiveReduction, ReducedLoad
from shapecheck.units import FLOOR_AREA, RATIO, System

CountedArea = Callable[[Sequence[Load]], float]
"""Of the areas of one occupancy, how much counts toward the member's reduction."""


def _whole(areas: Sequence[Load]) -> float:
    return sum(area.total for area in areas)


class LiveLoading:
    """`loads` are all of the member's, unreduced. `own_areas` are those of its area loads."""

    def __init__(
        self,
        given: LiveInput,
        loads: Sequence[Load],
        carried: Sequence[Carried],
        reactions: Sequence[SupportReactions],
        *,
        usual_KLL: float,
        own_areas: Sequence[Load] = (),
        counted: CountedArea = _whole,
    ) -> None:
        self.given = given
        self.KLL = given.KLL or usual_KLL
        self._counted = counted
        brought = [*own_areas, *carried_areas(carried, reactions)]
        self.unreduced, typed_areas = with_typed_area(loads, brought, given)
        self.areas = [*brought, *typed_areas]
        self.floors = self._with_typed_floors(count_floors([*own_areas, *typed_areas], reactions))
        uses = dict.fromkeys(filter(None, map(use_of, self.unreduced)))
        self._factors = {use: self._factor(use) for use in uses}

    def _with_typed_floors(self, floors: dict[str, Floors]) -> dict[str, Floors]:
        """A typed count does not say how many floors each of several occupancies has."""
        occupancies = [occupancy for occupancy in floors if occupancy not in (ROOF, "partition")]
        if self.given.floors is None or len(occupancies) != 1:
            return floors
        return floors | {occupancies[0]: Floors(has_own=True, above=self.given.floors - 1)}

    def _tributary_area(self, occupancy: str) -> float:
        """A typed area is the member's whole, and stands in place of what its loads bring."""
        area = self._counted([area for area in self.areas if area.case == occupancy])
        of_floors = sum(area.total for area in self.areas if area.case not in (ROOF, "partition"))
        if self.given.tributary_area is None or (occupancy == ROOF and of_floors):
            return area
        return area * self.given.tributary_area / (of_floors or area_of(self.areas, ROOF))

    def _factor(self, use: LiveUse) -> Term | None:
        """None if the load is not reduced at all."""
        if not (self.given.is_reduced and use.has_area and use.occupancy in REDUCIBLE and use.occupancy in self.floors):
            return None
        return _factor(use, self.KLL, self._tributary_area(use.occupancy), self.floors[use.occupancy].in_all)

    def factor(self, use: object) -> float:
        term = self._factors.get(use) if isinstance(use, LiveUse) else None
        return 1.0 if term is None else float(term.value)

    @cached_property
    def loads(self) -> list[Load]:
        """All of the member's, as it is checked for them."""
        return [load if load.use is None else self._reduced(load) for load in self.unreduced]

    def _reduced(self, load: Load) -> Load:
        factor = self.factor(load.use)
        if factor == 1:
            return load
        note = ", ".join(filter(None, (load.note, f"reduced by a factor of {factor:.3f}")))
        return load._replace(size=factor * load.size, size2=factor * load.size2, note=note)

    @cached_property
    def may_be_halved(self) -> bool:
        """Whether all of its case L is known to be of a sort that may be taken at 0.5 as a companion load."""
        uses = [use_of(load) for load in self.unreduced if load.case == "L"]
        return all(use and use.occupancy in MAY_BE_HALVED and (use.has_area or use.is_stated) for use in uses)

    @property
    def is_reduced_by_floor_area(self) -> bool:
        return any(use.occupancy != ROOF and self.factor(use) < 1 for use in self._factors)

    @property
    def assumes_an_occupancy(self) -> bool:
        """For some load that gains by it, in its reduction or as a companion."""
        return any(not use.is_stated and use.has_area for use in self._factors)

    def areas_by_occupancy(self, share: CountedArea = _whole) -> dict[str, float]:
        """To hand down: the whole of each, or the `share` that one support takes."""
        return {name: share([area for area in self.areas if area.case == name]) for name in self.floors}

    def result(self, units: System, *, worked: bool) -> LiveReduction | None:
        if not self.given.is_reduced:
            return None
        alike: dict[tuple[str, str, float | None], ReducedLoad] = {}
        for load in self.unreduced:
            if load.case in ("L", "Lr") and not load.uplift and load.form != "moment":
                reduced = self._described(load, units, worked)
                key = (reduced.case, reduced.occupancy, reduced.area and reduced.factor)
                so_far = alike[key].unreduced if key in alike else 0.0
                alike[key] = reduced._replace(unreduced=so_far + load.total)
        return LiveReduction(self.KLL, tuple(alike.values())) if alike else None

    def _described(self, load: Load, units: System, worked: bool) -> ReducedLoad:
        use = use_of(load) or LiveUse("unreducible")
        term = self._factors.get(use)
        if term is None:
            return ReducedLoad(load.case, use.occupancy, None, 0, 0.0, 1.0)
        area = self._tributary_area(use.occupancy)
        working = explain([term], 0, units) if worked else None
        return ReducedLoad(
            load.case, use.occupancy, area, self.floors[use.occupancy].in_all, 0.0, self.factor(use), working
        )

    def notes(self, *, halves: bool) -> Iterator[str]:
        """`halves` is whether the job takes a companion live load at 0.5."""
        given = self.given
        typed = [name for name in FIELDS_OF_REDUCTION if getattr(given, name) is not None]
        if typed and all(factor is None for factor in self._factors.values()):
            reason = "no load here can be reduced" if given.is_reduced else "live load is not reduced (see reduce_live)"
            yield f"{', '.join(typed)} {'has' if len(typed) == 1 else 'have'} no effect: {reason}."
        elif given.floors is not None and len(self.floors.keys() - {ROOF, "partition"}) > 1:
            yield "floors has no effect: it does not say how many are of each occupancy, so each counts its own."
        if given.is_exempt and self._factors:
            yield "reduce_live = false exempts this member alone: those below may still reduce its live load."
        if given.is_reduced and any(not use.has_area and use.occupancy in REDUCIBLE for use in self._factors):
            yield "Live loads that are not given by area are not reduced, unless a tributary_area covers them."
        if given.is_reduced and self.is_reduced_by_floor_area and self.assumes_an_occupancy:
            yield "Live loads without an occupancy are not of a garage or a place of assembly."
        if halves and not self.may_be_halved:
            yield "L is taken in full as a companion load: some of it is not known to be of an ordinary occupancy."


def as_assembly(loads: Sequence[Load]) -> tuple[Load, ...]:
    """With the adverse occupancy for each load that states none."""
    return tuple(load._replace(use=_as_assembly(load.use)) for load in loads)


def reactions_as_assembly(reactions: Sequence[SupportReactions]) -> list[SupportReactions]:
    return [
        one._replace(shares=tuple(share._replace(use=_as_assembly(share.use)) for share in one.shares))
        for one in reactions
    ]


def _as_assembly(use: object) -> object:
    return use._replace(occupancy="assembly") if isinstance(use, LiveUse) and not use.is_stated else use


@lru_cache(maxsize=1024)
def _factor(use: LiveUse, KLL: float, area: float, floors: int) -> Term:
    AT = given("A_T", area / FLOOR_AREA.size("us"), asce7.IN_SQUARE_FEET, "Tributary area")
    if use.occupancy == ROOF:
        Lo = given("L_o", use.Lo / asce7.PSF, asce7.IN_PSF, "Unreduced roof live load")
        return asce7.roof_factor(Lo, AT, given("F", use.rise, RATIO, "Rise of the roof in 12"))
    return asce7.floor_factor(use.occupancy, given("K_LL", KLL, RATIO, "Live load element factor"), AT, floors)
