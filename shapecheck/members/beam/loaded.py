"""A beam with all of its loads, analysed for whatever section it may have."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.codes.asce7.snow import PARTIAL_SNOW
from shapecheck.errors import InputError, Place
from shapecheck.job.beam import CbMethod
from shapecheck.mechanics.beams.analysis import Analysis, State
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.beam import tributary
from shapecheck.members.beam.reading.beam_input import BeamInput
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.beam.simple import SimpleSpanDemands
from shapecheck.members.beam.stages import EARLY
from shapecheck.members.combiner import Combiner
from shapecheck.members.live_load.reduction import LiveLoading
from shapecheck.members.reactions import SupportReactions, as_loads
from shapecheck.words import plural


def _is_of_construction(load: Load) -> bool:
    return load.stage == "construction"


class LoadedBeam:
    """`reactions` has an entry for each that the beam carries."""

    def __init__(self, given: BeamInput, reactions: Sequence[SupportReactions], combiner: Combiner) -> None:
        self.given = given
        self.reactions = reactions
        self.layout = given.layout
        self._combiner = combiner
        carried = list(as_loads(given.carried, reactions, has_a_slab=given.slab is not None))
        self.construction_loads = [*given.construction_loads, *(load for load in carried if _is_of_construction(load))]
        self.live = LiveLoading(
            given.live,
            [*given.loads, *(load for load in carried if not _is_of_construction(load))],
            given.carried,
            reactions,
            usual_KLL=tributary.usual_KLL(given),
            own_areas=given.areas,
            counted=partial(tributary.least_in_a_bay, self.layout),
        )
        self.loads = self.live.loads
        self.is_composite = given.slab is not None
        self.is_shored = given.flooring.slab is not None and given.flooring.slab.is_shored
        self._require_a_wet_load()
        self.cases = tuple(dict.fromkeys(load.case for load in self.loads))
        self.reverses = self._reverses()
        self.combined = combiner.combine(self.cases, reverse=self.reverses, may_halve_live=self.live.may_be_halved)

        patterned = set() if given.typed.pattern_live is False else set(PATTERNED)
        if given.typed.partial_snow is not False:
            patterned.add(SNOW)
        self.analysis = Analysis(self.layout, self.loads, patterned, PARTIAL_SNOW)

    def _require_a_wet_load(self) -> None:
        if not self.is_composite or self.is_shored:
            return
        wet_loads = sum(load.stage == "wet" and load.total != 0 for load in self.loads)
        if wet_loads <= self.given.wet_loads_of_an_overhang:
            cause = "The beam is composite, but none of its loads is on the bare steel while the concrete is wet."
            mend = 'Give the slab\'s weight stage = "wet", here or on the beams that it carries; or set shored = true.'
            raise InputError.of(cause, mend, Place(field="loads"))

    @cached_property
    def while_wet(self) -> LoadedBeam | None:
        """The bare steel under the loads that it has before any slab has set. None if there is no such stage."""
        if not self.construction_loads and not self.is_composite:
            return None
        if not self.construction_loads and not any(load.stage in EARLY for load in self.loads):
            return None
        return self.while_wet_under(self.construction_loads)

    def while_wet_under(self, construction_loads: Iterable[Load]) -> LoadedBeam:
        early = [*(load for load in self.loads if load.stage in EARLY), *construction_loads]
        return LoadedBeam(self.given.as_bare_steel(early), (), self._combiner.in_construction)

    @property
    def checked_while_wet(self) -> LoadedBeam | None:
        return None if self.is_shored else self.while_wet

    @cached_property
    def least_wet_moment(self) -> float:
        """At midspan of a simple span, without its own weight: no section has less."""
        wet = self.checked_while_wet
        if wet is None:
            return 0.0
        at_midspan = wet.analysis.major.moment.at(np.array([self.layout.length / 2]))
        return float(wet.analysis.greatest(at_midspan, wet.combined.strength, 0.0).max())

    @cached_property
    def simple_span(self) -> SimpleSpanDemands:
        return SimpleSpanDemands(self.analysis, self.combined, is_shored=self.is_shored)

    def live_notes(self) -> Iterator[str]:
        return self.live.notes(halves=self._combiner.halves_live_load)

    def with_Cb_by(self, method: CbMethod) -> LoadedBeam:
        """The same analysis serves."""
        beam = self.revised(Cb_method=method)
        if self.while_wet is not None:
            beam.while_wet = self.while_wet.with_Cb_by(method)
        return beam

    def revised(self, **fields: Any) -> LoadedBeam:
        """With other values of some of its input's fields, which must not bear on its analysis."""
        beam = copy(self)
        beam.given = replace(self.given, **fields)
        return beam

    def _reverses(self) -> bool:
        """As the beam says; failing that, both ways, unless all such load comes from beams that say otherwise."""
        if self.given.typed.reverse_wind is not None:
            return self.given.typed.reverse_wind
        return has_lateral(load.case for load in self.given.loads) or any(one.reverses for one in self.reactions)

    @property
    def is_held_sideways(self) -> bool:
        """Along its whole top flange."""
        return self.layout.top.spacing == 0

    def twists(self, section: BeamSection) -> bool:
        """The twist of a composite section is not solved."""
        return not self.is_composite and self.has_a_torque(section)

    def has_a_torque(self, section: BeamSection) -> bool:
        if self.layout.is_twist_restrained:
            return False
        loads = [load for load in self.loads if load.size or load.size2]
        if section.family != families.CHANNEL:  # only a channel is held to twist under its own weight alone
            loads = [load for load in loads if not load.self_weight]
        return any(section.levers.arm(load) for load in loads)

    def rolls_at_a_support(self, section: BeamSection) -> bool:
        """Whether an open shape has a support that does not hold twist, which Chapter F does not cover."""
        if section.is_closed or self.layout.is_twist_restrained:
            return False
        free_to_twist = {support.x for support in self.layout.twist_supports if support.kind == "free"}
        return any(support.x in free_to_twist for support in self.layout.held)

    def describe(self, state: State) -> str:
        """Such as `1.2D + 1.6L, L on spans 1, 3`."""
        if not state.is_patterned:
            return state.combination.name
        words = [state.combination.name]
        for case, bays in self.analysis.loaded_bays(state).items():
            words.append(f"{case} on {self._name_spans(bays)}" if bays else f"{case} off")
        if state.halved:
            bays = sorted({self.analysis.parts[index].bay or 0 for index in state.halved})
            words.append(f"half of {SNOW} on {self._name_spans(bays)}")
        if state.off and (sense := self._sense_of_reactions(state)):
            words.append(sense)
        return ", ".join(words)

    def _sense_of_reactions(self, state: State) -> str | None:
        """Where carried reactions can lift, and those that act all go one way."""
        parts = self.analysis.parts
        if not any(part.uplift for part in parts):
            return None
        acting = (part for index, part in enumerate(parts) if index not in state.off and part.bay is not None)
        are_upward = {part.uplift for part in acting if part.case in state.combination.factors}
        if len(are_upward) != 1:
            return None
        return "upward reactions only" if True in are_upward else "without upward reactions"

    def _name_spans(self, bays: Iterable[int]) -> str:
        numbers = [str(number) for bay in bays for number in self._spans_of(bay)]
        return f"{plural('span', len(numbers))} {', '.join(numbers)}"

    def _spans_of(self, index: int) -> list[int]:
        """A bay has several where a joint between spans is free."""
        bay = self.layout.bays[index]
        return [number for number, support in enumerate(self.layout.supports, 1) if bay.start <= support.x < bay.end]
