"""From the loads that a job types to the loads of the analysis."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator

from shapecheck.codes.aisc360.fields.bearing import STIFFENER_FIELDS
from shapecheck.codes.asce7.cases import LATERAL, kind_of
from shapecheck.codes.asce7.live_load import ROOF, LiveUse
from shapecheck.job import beam as schema
from shapecheck.job.declaring import fields_of
from shapecheck.mechanics.beams.loading import Height, Load, Stage
from shapecheck.members.beam.reading.areas import Patch, areas_of, with_their_uses
from shapecheck.members.beam.reading.floors import refuse_wet_live_load
from shapecheck.members.beam.reading.positions import PositionReader
from shapecheck.members.beam.reading.slab import Flooring
from shapecheck.members.live_load.reading import LiveInput, refuse_idle_occupancy
from shapecheck.members.reactions import Carried
from shapecheck.members.value_reader import Typed, ValueReader, is_word
from shapecheck.units import AREA_LOAD, LENGTH, SPAN

_ON_THE_SECTION = {"direction", "ex", "ey", "load_height"}
# Each field that can give a load its size, and the others that go with it.
_COMPANIONS = {
    "w": {"case", "w2", "x1", "x2", "stage", "occupancy", *_ON_THE_SECTION},
    "q": {"case", "q2", "width", "x1", "x2", "stage", "occupancy", *_ON_THE_SECTION},
    "P": {"case", "x", "bearing_length", "stage", "occupancy", *STIFFENER_FIELDS, *_ON_THE_SECTION},
    "M": {"case", "x", "direction", "stage"},
    "T": {"case", "x", "stage"},
    "t": {"case", "x1", "x2", "stage"},
    "axial": {"case"},
    "from": {"support", "count", "x", "bearing_length", "ex", "ey", "load_height", *STIFFENER_FIELDS},
}
_SHORTEST_LOAD = 1e-4  # of the beam's length
_A_WALL = math.radians(89.99)


def gravity_on(slope: float) -> tuple[float, float]:
    """The shares of a vertical load that act down the web and across it. On a wall the first is exactly 0."""
    if abs(slope) > _A_WALL:
        return 0.0, math.copysign(1.0, slope)
    return math.cos(slope), math.sin(slope)


class LoadReader:
    """Each method's `path` is the load's in the job, such as `loads[2]`; `way` is the field that gives its size."""

    def __init__(
        self,
        values: ValueReader,
        positions: PositionReader,
        slope: float,
        beam: schema.Beam,
        own_cases: Collection[str],
        flooring: Flooring,
        live: LiveInput,
    ) -> None:
        self._values = values
        self._positions = positions
        self._slope = slope
        self._own_cases = own_cases
        self._flooring = flooring
        self._live = live
        self._beam_has_width = beam.width is not None or flooring.width is not None
        self._width = values.quantity("width", beam.width, SPAN, "positive") or flooring.width
        self._patches: list[Patch] = []
        self._height = self._read_height("load_height", beam.load_height)
        self.loads: list[Load] = []
        self.carried: list[Carried] = []
        self.warnings: list[str] = []
        self._dead_loads: list[tuple[schema.Load, Load]] = []
        self.all_give_ex = True

    def self_weight(self) -> Load:
        down, across = gravity_on(self._slope)
        length = self._positions.length
        weight = Load("D", "line", size=1.0, x1=0.0, x2=length, size2=1.0, down=down, across=across)
        return weight._replace(self_weight=True, stage="steel")

    def read_floor(self) -> None:
        """Its loads reach the beam only over a width."""
        if self._width is None or self._flooring.floor is None:
            return
        for case, q, stage, occupancy, note in self._flooring.loads:
            typed = schema.Load(case=case, note=", ".join(filter(None, (self._flooring.floor.name, note))))
            load = self._aimed("floor", "q", typed, case)
            self._add_line("floor", "q", typed, self._staged(load, stage, occupancy)._replace(form="line", size=q))

    def settle_areas(self) -> list[Load]:
        """Once all are read: gives each live load by area its use, and returns the areas that they cover."""
        patches = with_their_uses(self._patches, self._width)
        for patch in patches:
            self.loads[patch.number] = patch.load._replace(use=patch.use)
        return areas_of(patches, self._width)

    def _staged(self, load: Load, stage: Stage, occupancy: str | None) -> Load:
        use = None if stage == "construction" else self._live.use_of(load.case, occupancy)
        return load._replace(stage=stage, use=use)

    def read(self, path: str, typed: schema.Load) -> None:
        way = self._way_of(path, typed)
        if way is None:
            return
        if typed.source is not None:
            landings = self._at_points(path, typed, self._aimed(path, way, typed, "D"))
            place = self._values.place.at(path)
            self.carried += [Carried(typed.source.strip(), typed.support, typed.count, at, place) for at in landings]
            return

        case = self._values.case(f"{path}.case", typed.case, self._own_cases)
        load = self._aimed(path, way, typed, case or "D")
        size = self._values.quantity(f"{path}.{way}", getattr(typed, way), fields_of(schema.Load)[way].kind)
        load = load._replace(size=size or 0.0)
        refuse_idle_occupancy(self._values, path, case, typed.occupancy)
        refuse_wet_live_load(self._values, path, case, typed.stage)
        if way in ("w", "q", "P"):
            load = self._staged(load, typed.stage or "final", typed.occupancy)
        elif typed.stage:
            load = load._replace(stage=typed.stage)
        read_before = len(self.loads)
        if way == "axial":
            self.loads.append(load._replace(form="axial"))
        elif way == "M":
            self.loads += self._at_points(path, typed, load._replace(form="moment"))
        elif way in ("P", "T"):
            self.loads += self._at_points(path, typed, load)
        else:
            self._add_line(path, way, typed, load._replace(form="line"))
        if case == "D" and way in ("w", "q", "P"):
            self._dead_loads += [(typed, load) for load in self.loads[read_before:]]

    def that_may_be_wet(self) -> Iterator[Load]:
        """Dead loads that may be of a slab, unless another of their form shows that the job thought of stages."""
        staged_forms = {load.form for typed, load in self._dead_loads if typed.stage in ("wet", "final")}
        for typed, load in self._dead_loads:
            may_be_of_a_slab = load.form == "point" or self._flooring.spans_along or typed.width is not None
            if may_be_of_a_slab and typed.stage is None and load.form not in staged_forms:
                yield load

    def _way_of(self, path: str, typed: schema.Load) -> str | None:
        given = typed.model_dump(exclude_defaults=True).keys() - {"note"}
        ways = [way for way in _COMPANIONS if way in given]
        if len(ways) != 1:
            cause = f"The load gives both {ways[0]} and {ways[1]}." if ways else "The load has no size."
            self._values.fault(path, cause, "Give exactly one of w, q, P, M, T, t, axial and from.")
            return None
        (way,) = ways
        for name in sorted(given - _COMPANIONS[way] - {way}):
            mend = f"With {way} go only: {', '.join(sorted(_COMPANIONS[way]))}."
            self._values.fault(f"{path}.{name}", f"{name} has no meaning for a load given by {way}.", mend)
        return way

    def _aimed(self, path: str, way: str, typed: schema.Load, case: str) -> Load:
        """A point load of no size yet, with its direction and its place on the section."""
        load = Load(case, "point", size=0.0, note=typed.note or "")
        if way == "axial":
            return load._replace(down=0.0)
        if way in ("T", "t"):
            return load._replace(down=0.0, turn=1.0)

        direction = typed.direction or ("y" if way == "M" or kind_of(case) in LATERAL else "gravity")
        down, across = {"y": (1.0, 0.0), "x": (0.0, 1.0), "gravity": gravity_on(self._slope)}[direction]
        if down and typed.ex is None and way != "M":
            self.all_give_ex = False
        load = self._placed_on_the_section(path, typed, load._replace(down=down, across=across), direction)

        if is_word(typed.bearing_length, "none"):
            return load._replace(is_connected=True)
        bearing = self._values.quantity(f"{path}.bearing_length", typed.bearing_length, LENGTH, "not negative")
        return load._replace(bearing_length=bearing)

    def _placed_on_the_section(self, path: str, typed: schema.Load, load: Load, direction: str) -> Load:
        at_the_shear_center = is_word(typed.ex, "shear center", "shear centre")
        ex = None if at_the_shear_center else self._values.eccentricity(f"{path}.ex", typed.ex) or 0.0
        ey = self._values.eccentricity(f"{path}.ey", typed.ey)
        if ex and not load.down:
            self.warnings.append("ex is not used on a load along x; ey gives it a lever arm.")
        if typed.M is not None:
            return load._replace(ex=ex)
        rests_on_top = direction == "gravity" and bool(load.across) and not at_the_shear_center
        return self._at_its_height(path, typed, load._replace(ex=ex, ey=ey), rests_on_top=rests_on_top)

    def _at_its_height(self, path: str, typed: schema.Load, load: Load, *, rests_on_top: bool) -> Load:
        """A load acts at one point, so either ey or load_height gives the height of both of its shares.

        Gravity on a slope `rests_on_top` unless something says otherwise. An ey of None leaves it to the height.
        """
        own_height = self._read_height(f"{path}.load_height", typed.load_height)
        has_two_shares = bool(load.down and load.across)
        if None not in (load.ey, own_height) and load.ey != own_height and not has_two_shares:
            self._values.fault(f"{path}.ey", "ey and load_height give the load two heights.", "Keep one of them.")

        in_order: tuple[Height | None, ...] = (own_height, load.ey, self._height, "top" if rests_on_top else None)
        height = next((height for height in in_order if height is not None), None)
        return load._replace(ey=0.0) if height is None else load._replace(height=height)

    def _read_height(self, field: str, typed: Typed | None) -> Height | None:
        word = " ".join(typed.lower().replace("_", " ").split()) if isinstance(typed, str) else ""
        if word in schema.HEIGHTS:
            return schema.HEIGHTS[word]
        if word and not any(letter.isdigit() for letter in word):
            mend = 'Give "top", "bottom", "center", or a height above the shear center.'
            self._values.fault(field, f"{word[:40]!r} is not a height.", mend)
            return None
        return self._values.eccentricity(field, typed)

    def _at_points(self, path: str, typed: schema.Load, load: Load) -> list[Load]:
        if not typed.x:
            self._values.fault(f"{path}.x", "The load has no position.", "Give x, measured from the beam's left end.")
        return [load._replace(x1=x, x2=x) for x in self._positions.several(f"{path}.x", typed.x)]

    def _add_line(self, path: str, way: str, typed: schema.Load, load: Load) -> None:
        values = self._values
        at_the_end = typed.q2 if way == "q" else typed.w2
        size2 = values.quantity(f"{path}.{way}2", at_the_end, fields_of(schema.Load)[way].kind)
        load = load._replace(size2=load.size if size2 is None else size2)
        q = max(abs(load.size), abs(load.size2))
        width = self._width_of(path, typed) if way == "q" else None
        if width is not None:
            load = self._over(width, load)

        faults_before = values.faults
        x1 = self._positions.one(f"{path}.x1", typed.x1) or 0.0
        x2 = self._positions.one(f"{path}.x2", typed.x2)
        if not self._positions.nodes or values.faults > faults_before:
            return
        if x2 is None:
            x2 = self._positions.length
        if x2 - x1 < _SHORTEST_LOAD * self._positions.length:
            cause = f"The load runs from {values.show(x1)} to {values.show(x2)}, which is no length."
            values.fault(f"{path}.x2", cause, "Put x2 to the right of x1; both are measured from the beam's left end.")
            return
        load = load._replace(x1=x1, x2=x2)
        if width and isinstance(load.use, LiveUse):
            use = load.use._replace(rise=self._rise) if load.use.occupancy == ROOF else load.use
            self._patches.append(Patch(len(self.loads), load, use, q, width))
        self.loads.append(load)

    @property
    def _rise(self) -> float:
        """Of a roof, in 12."""
        of_floor = self._flooring.floor.fields if self._flooring.floor else {}
        rise: float = of_floor.get("rise", 12 * abs(math.tan(self._slope)))
        return rise

    def _width_of(self, path: str, typed: schema.Load) -> float:
        values = self._values
        if typed.width is None and not self._beam_has_width:
            values.fault(f"{path}.width", "An area load needs a tributary width.", "Give width, here or for the beam.")
        return values.quantity(f"{path}.width", typed.width, SPAN, "positive") or self._width or 0.0

    def _over(self, width: float, load: Load) -> Load:
        values = self._values

        area_load = values.show(load.size, AREA_LOAD)
        if 0 < abs(load.size) < AREA_LOAD.size("us"):
            self.warnings.append(f"An area load of {area_load} is very small. Check its unit.")
        if load.size2 != load.size:
            area_load += f" to {values.show(load.size2, AREA_LOAD)}"
        note = ": ".join(filter(None, (load.note, f"{area_load} × {values.show(width)}")))
        return load._replace(size=load.size * width, size2=load.size2 * width, note=note)
