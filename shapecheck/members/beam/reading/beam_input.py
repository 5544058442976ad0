"""A beam as a whole, once it has been read."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.codes.asce7.cases import kind_called
from shapecheck.errors import Place
from shapecheck.job.beam import Beam, CbMethod
from shapecheck.mechanics.beams.loading import BeamLayout, Bracing, Load
from shapecheck.members.beam.reading.bearings import Bearings
from shapecheck.members.beam.reading.layout import is_an_effective_length
from shapecheck.members.beam.reading.slab import Flooring, SlabInput
from shapecheck.members.live_load.reading import LiveInput
from shapecheck.members.reactions import Carried

_EFFECTIVE_LENGTHS = ("Lcx", "Lcy", "Lcz")
_STEEPEST_ROOF = math.radians(75)


@dataclass(frozen=True)
class BeamInput:
    typed: Beam
    place: Place
    layout: BeamLayout
    loads: tuple[Load, ...]
    carried: tuple[Carried, ...]
    slope: float  # radians
    fields: Mapping[str, float]  # member fields that hold for all of its rows
    Cb_method: CbMethod  # unless `fields` have a Cb
    bearing_length: float | None
    bearings: Bearings
    live_limit: DeflectionLimit
    total_limit: DeflectionLimit
    camber: float
    twist_limit: float | None  # radians
    all_loads_give_ex: bool
    warnings: tuple[str, ...]
    use: str  # the row of deflection limits
    flooring: Flooring
    slab: SlabInput | None  # None unless it acts with the beam
    wet_layout: BeamLayout  # as it is braced before any slab has set
    construction_loads: tuple[Load, ...]  # these are not among `loads`
    designs_camber: bool
    live: LiveInput
    areas: tuple[Load, ...]  # of its own live loads
    may_be_wet: frozenset[Load]  # those of `loads` that are only assumed to come once the slab has set
    target_ratio: float = 1.0  # of studs that are designed

    @property
    def wet_loads_of_an_overhang(self) -> int:
        """How many of its wet loads come only from the strip of floor beyond an edge girder."""
        flooring = self.flooring
        if not flooring.spans_along or flooring.width is None or self.typed.width is not None:
            return 0
        return sum(load.stage == "wet" and load.q > 0 for load in flooring.loads)

    @property
    def lacks_its_beams(self) -> bool:
        """Whether its floor spans along it, and nothing but a wall stands for that floor's load."""
        if self.flooring.floor is None or not self.flooring.spans_along or self.typed.width is not None:
            return False
        loads = self.typed.loads
        return all(load.w is not None and kind_called(load.case or "") == "D" for load in loads)

    @property
    def rests_on_deck_bracing(self) -> bool:
        """Whether its top flange is braced only because deck usually does that."""
        is_typed = self.typed.braces_top is not None or self.typed.Lb is not None
        return self.flooring.is_braced_by_deck and not self.flooring.states_bracing and not is_typed

    @property
    def typed_names(self) -> set[str]:
        """Of the fields that the job gives."""
        return {name for name in self.typed.model_fields_set if getattr(self.typed, name) is not None}

    @cached_property
    def typed_lengths(self) -> dict[str, float]:
        """The effective lengths that the job gives, of a beam that has an axial force."""
        if not any(load.form == "axial" for load in self.loads):
            return {}
        return {name: self.fields[name] for name in _EFFECTIVE_LENGTHS if getattr(self.typed, name) is not None}

    @property
    def states_every_height(self) -> bool:
        loads = (*self.loads, *self.construction_loads, *(carried.landing for carried in self.carried))
        return not any(_lacks_a_height(load) for load in loads)

    def with_loads_on_top(self) -> BeamInput:
        """Those whose height is not stated."""

        def raised(load: Load) -> Load:
            return load._replace(height="top") if _lacks_a_height(load) else load

        carried = tuple(one._replace(landing=raised(one.landing)) for one in self.carried)
        construction_loads = tuple(map(raised, self.construction_loads))
        return replace(
            self, loads=tuple(map(raised, self.loads)), construction_loads=construction_loads, carried=carried
        )

    def as_bare_steel(self, loads: Sequence[Load]) -> BeamInput:
        """Under these loads alone, as it is braced before any slab has set, and with no limit on deflection."""
        return replace(
            self,
            layout=self.wet_layout,
            loads=tuple(loads),
            construction_loads=(),
            carried=(),
            slab=None,
            live=LiveInput(),
            areas=(),
            live_limit=DeflectionLimit(),
            total_limit=DeflectionLimit(),
            camber=0.0,
            bearings=replace(self.bearings, plate=None, plated={}),
        )

    @property
    def Cb_could_be_by_analysis(self) -> bool:
        return "Cb" not in self.fields and not any(beyond_the_analysis(self.typed, self.layout))

    @property
    def is_girt(self) -> bool:
        return abs(self.slope) > _STEEPEST_ROOF

    @property
    def is_braced_at_a_flange(self) -> bool:
        """Whether the braces that give it its Lcy hold only one flange, and so leave it to twist about that."""
        if "Lcy" not in self.fields or "brace_offset_x" in self.fields or "brace_offset_y" in self.fields:
            return False
        has_flange_braces = self.layout.top != Bracing() or self.layout.bottom != Bracing()
        return has_flange_braces and self.fields["Lcy"] < self.fields.get("Lcz", 0.0)


def _lacks_a_height(load: Load) -> bool:
    return load.height is None and load.down != 0 and load.form != "moment" and not load.self_weight


def beyond_the_analysis(beam: Beam, layout: BeamLayout) -> Iterator[str]:
    """The fields that give an effective length, or an offset, and not the braces that it comes from."""
    yield from (name for name in ("Lcy", "Lcz", "brace_offset_x", "brace_offset_y") if getattr(beam, name) is not None)
    for name, bracing in (("Lb", layout.top), ("Lb_bottom", layout.bottom)):
        if getattr(beam, name) is not None and is_an_effective_length(bracing, layout):
            yield name
