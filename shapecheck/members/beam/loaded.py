"""A beam with all of its loads, analysed for whatever section it may have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.codes.asce7.snow import PARTIAL_SNOW
from shapecheck.job.beam import CbMethod
from shapecheck.mechanics.beams.analysis import Analysis, State
from shapecheck.members.beam.reading.beam import BeamInput
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.combiner import Combiner
from shapecheck.members.reactions import SupportReactions, as_loads
from shapecheck.words import plural


class LoadedBeam:
    """`reactions` has an entry for each that the beam carries."""

    def __init__(self, given: BeamInput, reactions: Sequence[SupportReactions], combiner: Combiner) -> None:
        self.given = given
        self.reactions = reactions
        self.layout = given.layout
        self.loads = [*given.loads, *as_loads(given.carried, reactions)]
        self.cases = tuple(dict.fromkeys(load.case for load in self.loads))
        self.reverses = self._reverses()
        self.combined = combiner.combine(self.cases, reverse=self.reverses)

        patterned = set() if given.typed.pattern_live is False else set(PATTERNED)
        if given.typed.partial_snow is not False:
            patterned.add(SNOW)
        self.analysis = Analysis(self.layout, self.loads, patterned, PARTIAL_SNOW)

    def with_Cb_by(self, method: CbMethod) -> LoadedBeam:
        """The same analysis serves."""
        beam = copy(self)
        beam.given = replace(self.given, Cb_method=method)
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
