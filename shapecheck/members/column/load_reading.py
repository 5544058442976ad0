"""From a column's loads as a job types them to loads in kips and inches."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.live_load.areas import by_its_size, use_of
from shapecheck.members.live_load.reading import LiveInput, refuse_idle_occupancy
from shapecheck.members.reactions import Carried
from shapecheck.members.value_reader import Typed, ValueReader
from shapecheck.units import AREA_LOAD, FLOOR_AREA, SPAN

_AXIAL = {"case", "ex", "ey", "occupancy"}
_ALONG_THE_HEIGHT = {"case", "direction", "z1", "z2"}
# Each way to give a load its size, and the fields that go with it.
_COMPANIONS = {
    "P": {"P", "area", *_AXIAL},
    "q with area": {"q", "area", *_AXIAL},
    "from": {"from", "support", "ex", "ey"},
    "w": {"w", *_ALONG_THE_HEIGHT},
    "q with width": {"q", "width", *_ALONG_THE_HEIGHT},
    "H": {"H", "case", "direction", "z"},
}
_ROUNDING = 1e-6  # of the height
_SHORTEST_LOAD = 1e-4


class AxialLoad(NamedTuple):
    load: Load
    area: float = 0.0  # of the floor that a live load comes from, if that is known and matters


def _adds_to(load: Load, other: Load) -> bool:
    """Toward the size at which a live load is heavy. Partitions do not."""
    occupancies = {use.occupancy for use in map(use_of, (load, other)) if use}
    return other is load or (other.case == load.case and "partition" not in occupancies)


class LoadReader:
    """Each method's `path` is the load's in the job, such as `loads[2]`. `height` is None if it is not known."""

    def __init__(self, values: ValueReader, height: float | None, live: LiveInput, own_cases: Collection[str]) -> None:
        self._values = values
        self._height = height
        self._live = live
        self._own_cases = own_cases
        self._axial: list[AxialLoad] = []
        self.lateral: list[Load] = []  # as on a beam whose left end is the base
        self.carried: list[Carried] = []
        self.is_placed: list[bool] = []  # whether each carried reaction has an ex or an ey, if only of 0
        self.needs_height = False
        self.assumptions: list[str] = []
        self.warnings: list[str] = []

    def read(self, path: str, typed: ColumnLoad) -> None:
        way = self._way_of(path, typed)
        if way is None:
            return
        if typed.source is not None:
            place = self._values.place.at(path)
            landing = self._on_the_top(path, typed)
            self.carried.append(Carried(typed.source.strip(), typed.support, typed.count, landing, place))
            self.is_placed.append(typed.ex is not None or typed.ey is not None)
            return

        case = self._values.case(f"{path}.case", typed.case, self._own_cases)
        name = way.split()[0]
        size = self._values.quantity(f"{path}.{name}", getattr(typed, name), fields_of(ColumnLoad)[name].kind) or 0.0
        if name == "q" and 0 < abs(size) < AREA_LOAD.size("us"):
            self.warnings.append(f"An area load of {self._values.show(size, AREA_LOAD)} is very small. Check its unit.")
        if way in ("P", "q with area"):
            refuse_idle_occupancy(self._values, path, case, typed.occupancy)
            self._add_axial(path, typed, case or "D", size)
        else:
            self._add_lateral(path, typed, case or "D", size)

    def _way_of(self, path: str, typed: ColumnLoad) -> str | None:
        given = typed.model_dump(exclude_defaults=True).keys() - {"note", "count"}
        ways = [way for way in _COMPANIONS if given.issuperset(way.split(" with "))]
        if len(ways) != 1:
            if "q" in given and not ways:
                self._values.fault(path, "q needs a size to act on.", "Give area for a floor, or width for a wall.")
            else:
                mend = "Give case with one of P, q, w and H; or from and support."
                self._values.fault(path, "A column's load is either a force or a reaction.", mend)
            return None
        (way,) = ways
        strays = sorted(given - _COMPANIONS[way])
        for name in strays:
            mend = f"With it go only: {', '.join(sorted(_COMPANIONS[way] - {*way.split()}))}."
            self._values.fault(f"{path}.{name}", f"{name} has no meaning for a load given by {way}.", mend)
        return None if strays else way

    def _on_the_top(self, path: str, typed: ColumnLoad) -> Load:
        """An axial load of no case or size yet."""
        ex = self._values.eccentricity(f"{path}.ex", typed.ex) or 0.0
        ey = self._values.eccentricity(f"{path}.ey", typed.ey) or 0.0
        return Load("D", "axial", 0.0, ex=ex, ey=ey, note=typed.note or "")

    def _add_axial(self, path: str, typed: ColumnLoad, case: str, size: float) -> None:
        area = self._values.quantity(f"{path}.area", typed.area, FLOOR_AREA, "positive") or 0.0
        P = size if typed.q is None else size * area
        use = self._live.use_of(case, typed.occupancy)
        if area and use is not None and P > 0:
            use = use._replace(has_area=True)
        elif area and typed.P is not None:
            self.assumptions.append("An area beside P serves only to reduce a live load, and here one has no effect.")
        load = self._on_the_top(path, typed)._replace(case=case, size=typed.count * P, use=use)
        self._axial.append(AxialLoad(load, typed.count * area if use is not None and P > 0 else 0.0))

    def axial(self) -> Iterator[AxialLoad]:
        """Once all are read. Live loads on equal areas may lie on one another, and so be heavy together."""
        for load, area in self._axial:
            use = use_of(load)
            if use is None or not area:
                yield AxialLoad(load)
                continue
            together = sum(other.size for other, its_area in self._axial if its_area == area and _adds_to(load, other))
            yield AxialLoad(load._replace(use=by_its_size(use, together / area)), area)

    def _add_lateral(self, path: str, typed: ColumnLoad, case: str, size: float) -> None:
        self.needs_height = True
        if typed.direction is None:
            mend = 'Give "y", which bends the column about x, or "x", which bends it about y.'
            self._values.fault(f"{path}.direction", "A lateral load needs its direction.", mend)
        width = self._values.quantity(f"{path}.width", typed.width, SPAN, "positive") or 1.0
        size *= typed.count * width
        along_y = float(typed.direction == "y")
        load = Load(case, "point", size, down=along_y, across=1 - along_y, note=typed.note or "")
        if typed.H is None:
            self._add_line(path, typed, load._replace(form="line", size2=size))
            return
        if not typed.z:
            self._values.fault(f"{path}.z", "The load has no position.", "Give z, its height above the base.")
        for height in typed.z or ():
            z = self._position(f"{path}.z", height) or 0.0
            self.lateral.append(load._replace(x1=z, x2=z))

    def _add_line(self, path: str, typed: ColumnLoad, load: Load) -> None:
        faults_before = self._values.faults
        z1 = self._position(f"{path}.z1", typed.z1) or 0.0
        z2 = self._position(f"{path}.z2", typed.z2)
        if self._height is None or self._values.faults > faults_before:
            return
        if z2 is None:
            z2 = self._height
        if z2 - z1 < _SHORTEST_LOAD * self._height:
            cause = f"The load runs from {self._values.show(z1)} to {self._values.show(z2)}, which is no length."
            self._values.fault(f"{path}.z2", cause, "Put z2 above z1; both are measured from the base.")
        else:
            self.lateral.append(load._replace(x1=z1, x2=z2))

    def _position(self, field: str, typed: Typed | None) -> float | None:
        """Heights that differ only by rounding become one."""
        z = self._values.quantity(field, typed, SPAN)
        if z is None or self._height is None:
            return None
        for known in (0.0, self._height, *(end for load in self.lateral for end in (load.x1, load.x2))):
            if abs(z - known) <= _ROUNDING * self._height:
                return known
        if not 0 < z < self._height:
            cause = f"{self._values.show(z)} is off the column, which runs from 0 to {self._values.show(self._height)}."
            self._values.fault(field, cause, "Measure heights from the base of this story.")
            return None
        return z
