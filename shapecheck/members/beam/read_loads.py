"""From the loads that a job types to the loads of the analysis."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import NamedTuple

from shapecheck.codes.asce7.cases import LATERAL, kind_of
from shapecheck.errors import Place
from shapecheck.job import beam as model
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.entries import Entries, Typed
from shapecheck.units import AREA_LOAD, FORCE, LENGTH, LINE_LOAD, MOMENT, SPAN, Kind

_ON_THE_SECTION = {"direction", "ex", "ey"}
# Each way to give a load, and the other fields that go with it.
_COMPANIONS = {
    "w": {"case", "w2", "x1", "x2", *_ON_THE_SECTION},
    "q": {"case", "q2", "width", "x1", "x2", *_ON_THE_SECTION},
    "P": {"case", "x", "bearing_length", *_ON_THE_SECTION},
    "M": {"case", "x", "direction"},
    "T": {"case", "x"},
    "t": {"case", "x1", "x2"},
    "axial": {"case"},
    "source": {"support", "count", "x", "bearing_length", "ex", "ey"},
}
_KINDS: dict[str, Kind] = {
    "w": LINE_LOAD,
    "q": AREA_LOAD,
    "P": FORCE,
    "M": MOMENT,
    "T": MOMENT,
    "t": FORCE,
    "axial": FORCE,
}
_SHORTEST_LOAD = 1e-4  # of the beam's length


class Carried(NamedTuple):
    """A reaction of another member, which is known only once that member has its shape."""

    source: str
    support: int | None
    times: int
    pattern: Load  # where and how it lands; its case and size are to come
    place: Place

    @property
    def origin(self) -> str:
        support = f", support {self.support}" if self.support else ""
        return f"{self.source}{support}{f', taken {self.times} times' * (self.times > 1)}"


def says_none(typed: Typed | None) -> bool:
    return isinstance(typed, str) and typed.strip().lower() == "none"


def gravity_on(slope: float) -> tuple[float, float]:
    """The shares of a vertical load that act down the web and across it. On a wall the first is exactly 0."""
    if abs(slope) > math.radians(89.99):
        return 0.0, math.copysign(1.0, slope)
    return math.cos(slope), math.sin(slope)


class LoadReader:
    def __init__(self, entries: Entries, slope: float, width: Typed | None, own_cases: Collection[str]) -> None:
        self.entries = entries
        self.slope = slope
        self.own_cases = own_cases
        self.has_width = width is not None
        self.width = entries.quantity("width", width, SPAN, "positive")
        self.loads: list[Load] = []
        self.carried: list[Carried] = []
        self.warnings: list[str] = []
        self.all_state_ex = True

    def self_weight(self) -> Load:
        down, across = gravity_on(self.slope)
        return Load("D", "line", 1.0, 0.0, self.entries.nodes[-1], 1.0, down, across, self_weight=True)

    def read(self, number: int, typed: model.Load) -> None:
        entries = self.entries
        at = f"loads[{number}]"
        given = {name for name in typed.model_fields_set if getattr(typed, name) is not None} - {"note"}
        if typed.count == 1:
            given.discard("count")
        ways = [way for way in _COMPANIONS if way in given]
        if len(ways) != 1:
            cause = (
                f"The load gives both {_as_typed(ways[0])} and {_as_typed(ways[1])}."
                if ways
                else "The load has no size."
            )
            entries.fault(at, cause, "Give exactly one of w, q, P, M, T, t, axial and from.")
            return
        way = ways[0]
        for name in sorted(given - _COMPANIONS[way] - {way}):
            mend = f"With {_as_typed(way)} go only: {', '.join(sorted(_COMPANIONS[way]))}."
            entries.fault(f"{at}.{name}", f"{name} has no meaning for a load given by {_as_typed(way)}.", mend)
        case = "D" if way == "source" else entries.case(f"{at}.case", typed.case, self.own_cases)
        load = self._aimed(at, way, typed, case or "D")
        if typed.source is not None:
            source = typed.source.strip()
            place = entries.place.at(at)
            self.carried += [
                Carried(source, typed.support, typed.count, each, place) for each in self._points(at, typed, load)
            ]
            return
        size = entries.quantity(f"{at}.{way}", getattr(typed, way), _KINDS[way]) or 0.0
        if way == "axial":
            self.loads.append(load._replace(form="axial", size=size))
        elif way in ("P", "M", "T"):
            self.loads += self._points(at, typed, load._replace(form="moment" if way == "M" else "point", size=size))
        else:
            self._line(at, way, typed, load._replace(form="line", size=size))

    def _aimed(self, at: str, way: str, typed: model.Load, case: str) -> Load:
        """A load of no size yet, with its direction and its place on the section."""
        note = typed.note or ""
        if way in ("T", "t", "axial"):
            return Load(case, "point", 0.0, down=0.0, turn=float(way != "axial"), note=note)
        entries = self.entries
        direction = typed.direction or ("y" if way == "M" or kind_of(case) in LATERAL else "gravity")
        down, across = {"y": (1.0, 0.0), "x": (0.0, 1.0)}.get(direction) or gravity_on(self.slope)
        ex: float | None = None
        if not (isinstance(typed.ex, str) and typed.ex.strip().lower() in ("shear center", "shear centre")):
            ex = entries.eccentricity(f"{at}.ex", typed.ex) or 0.0
        self.all_state_ex &= typed.ex is not None or way == "M" or not down
        ey = entries.eccentricity(f"{at}.ey", typed.ey)
        if ey and not across:
            self.warnings.append("ey is not used on a load down the web: the height of a load is not counted.")
        if ex and not down:
            self.warnings.append("ex is not used on a load along x; ey gives it a lever arm.")
        is_gravity_on_a_slope = direction == "gravity" and across
        if ey is None and not (is_gravity_on_a_slope and ex is not None):
            ey = 0.0
        load = Load(case, "point", 0.0, down=down, across=across, ex=ex, ey=ey, note=note)
        if says_none(typed.bearing_length):
            return load._replace(is_connected=True)
        bearing = entries.quantity(f"{at}.bearing_length", typed.bearing_length, LENGTH, "not negative")
        return load._replace(bearing_length=bearing)

    def _points(self, at: str, typed: model.Load, load: Load) -> list[Load]:
        if not typed.x:
            self.entries.fault(f"{at}.x", "The load has no position.", "Give x, measured from the beam's left end.")
        return [load._replace(x1=x, x2=x) for x in self.entries.positions(f"{at}.x", typed.x)]

    def _line(self, at: str, way: str, typed: model.Load, load: Load) -> None:
        entries = self.entries
        size2 = entries.quantity(f"{at}.{way}2", typed.q2 if way == "q" else typed.w2, _KINDS[way])
        load = load._replace(size2=load.size if size2 is None else size2)
        if way == "q":
            load = self._over_width(at, typed, load)
        faults = entries.faults
        x1 = entries.position(f"{at}.x1", typed.x1)
        x2 = entries.position(f"{at}.x2", typed.x2)
        if not entries.nodes or entries.faults > faults:
            return
        x1 = x1 or 0.0
        x2 = entries.nodes[-1] if x2 is None else x2
        if x2 - x1 < _SHORTEST_LOAD * entries.nodes[-1]:
            cause = f"The load runs from {entries.show(x1)} to {entries.show(x2)}, which is no length."
            entries.fault(f"{at}.x2", cause, "Put x2 to the right of x1; both are measured from the beam's left end.")
        else:
            self.loads.append(load._replace(x1=x1, x2=x2))

    def _over_width(self, at: str, typed: model.Load, load: Load) -> Load:
        entries = self.entries
        if typed.width is None and not self.has_width:
            entries.fault(f"{at}.width", "An area load needs a tributary width.", "Give width, here or for the beam.")
        width = entries.quantity(f"{at}.width", typed.width, SPAN, "positive") or self.width or 0.0
        area_load = entries.show(load.size, AREA_LOAD)
        if 0 < abs(load.size) < AREA_LOAD.size("us"):
            self.warnings.append(f"An area load of {area_load} is very small. Check its unit.")
        if load.size2 != load.size:
            area_load += f" to {entries.show(load.size2, AREA_LOAD)}"
        note = ": ".join(filter(None, (load.note, f"{area_load} × {entries.show(width)}")))
        return load._replace(size=load.size * width, size2=load.size2 * width, note=note)


def _as_typed(name: str) -> str:
    return "from" if name == "source" else name
