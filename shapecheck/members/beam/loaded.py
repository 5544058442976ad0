"""A beam with all of its loads, and its response in one section."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral, kind_of
from shapecheck.codes.asce7.combinations import asce7
from shapecheck.codes.asce7.factors import Combinations
from shapecheck.codes.asce7.snow import PARTIAL_SNOW
from shapecheck.codes.ibc import service, total_service
from shapecheck.errors import InputError, Place
from shapecheck.job.given import GivenJob
from shapecheck.job.own_combinations import own_combinations, with_D_and_L
from shapecheck.mechanics.beams.analysis import Analysis, State
from shapecheck.mechanics.beams.bending import bend
from shapecheck.mechanics.beams.demands import Demands, demands
from shapecheck.mechanics.beams.loading import Load
from shapecheck.mechanics.beams.piecewise import Floats
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.read_loads import Carried, gravity_on
from shapecheck.members.beam.reading import BeamInput
from shapecheck.members.beam.section import BeamSection


class Combined(NamedTuple):
    strength: Combinations
    live: Combinations
    total: Combinations
    twist: Combinations
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


class Combiner:
    """The job's combinations for each set of load cases."""

    def __init__(self, job: GivenJob) -> None:
        self.job = job
        self.spec = job.spec
        self.own = with_D_and_L([(each.name, each.factors) for each in job.spec.combinations])
        self.own_cases = tuple(dict.fromkeys(case for _, factors in self.own for case in factors))
        self._found: dict[tuple[frozenset[str], bool], Combined] = {}

    def __call__(self, cases: Iterable[str], reverse: bool) -> Combined:
        key = (frozenset(cases), reverse)
        if key not in self._found:
            self._found[key] = self._combine({case: kind_of(case) or case for case in sorted(key[0])}, reverse)
        return self._found[key]

    def _combine(self, cases: dict[str, str], reverse: bool) -> Combined:
        spec = self.spec
        assumptions = []
        warnings = []
        if self.own:
            strength = own_combinations(self.own, cases, reverse=reverse)
            if left_out := [case for case in cases if not any(case in each.factors for each in strength)]:
                cause = f"None of the job's combinations has the load case {', '.join(left_out)}."
                mend = "Give it a factor in [[combinations]], or remove the load; self weight is in case D."
                raise InputError.of(cause, mend, Place(field="loads"))
            if spec.SDS:
                warnings.append("SDS is not used: the job's own combinations must hold the vertical seismic effect.")
        else:
            try:
                strength = asce7(cases, spec.loads_code, spec.method, SDS=spec.SDS, reverse=reverse)
            except InputError as error:
                cause = error.problems[0].cause
                mend = error.problems[0].mend
                raise InputError.of(cause, mend, Place(self.job.name, item="the job", field="loads_code")) from None
            if spec.loads_code is None:
                assumptions.append("Loads are combined by ASCE 7-22, which without snow is the same as ASCE 7-16.")
            if "E" in cases.values() and spec.SDS is None:
                warnings.append("SDS is not given, so the vertical seismic effect 0.2·SDS·D is left out.")
        live = service(cases, reverse=reverse)
        total = total_service(cases)
        twist = total_service(cases, lateral=True, reverse=reverse)
        return Combined(strength, live, total, twist, tuple(assumptions), tuple(warnings))


class Reaction(NamedTuple):
    """Of one load case. A patterned one is in two shares, either of which may act alone."""

    down: float
    up: float = 0.0


class Range(NamedTuple):
    """What one load case does at each support: with every span loaded, and at its most and least in any pattern."""

    full: Floats
    most: Floats
    least: Floats
    is_patterned: bool

    def reaction(self, at: int, noise: float) -> Reaction:
        if not self.is_patterned:
            return Reaction(float(self.full[at]))
        return Reaction(max(float(self.most[at]), 0.0), float(self.least[at]) if self.least[at] < -noise else 0.0)


class Handed(NamedTuple):
    """What a member hands to the one that carries it."""

    by_case: Mapping[str, Reaction]
    reverses: bool  # its wind or earthquake acts both ways
    warnings: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    is_from_a_beam: bool = True


def landed(carried: Sequence[Carried], handed: Sequence[Handed]) -> Iterator[Load]:
    """The reactions, as loads on the member that carries them."""
    for each, (by_case, *_) in zip(carried, handed, strict=True):
        pattern = each.pattern._replace(note=": ".join(filter(None, (each.pattern.note, f"from {each.origin}"))))
        for case, (down, up) in by_case.items():
            yield pattern._replace(case=case, size=each.times * down)
            if up:
                yield pattern._replace(case=case, size=each.times * up, uplift=True)


def lateral_note(reverses: bool) -> str:
    return f"Wind and earthquake loads act {'both ways' if reverses else 'only the way that they are given'}."


class LoadedBeam:
    """`handed` has an entry for each of the beam's carried reactions."""

    def __init__(self, given: BeamInput, handed: Sequence[Handed], combiner: Combiner) -> None:
        self.given = given
        self.handed = handed
        self.layout = given.layout
        self.loads = [*given.loads, *landed(given.carried, handed)]
        self.cases = tuple(dict.fromkeys(load.case for load in self.loads))
        self.reverses = self._reverses()
        self.combined = combiner(self.cases, self.reverses)
        patterned = set() if given.model.pattern_live is False else set(PATTERNED)
        if given.model.partial_snow is not False:
            patterned.add(SNOW)
        self.analysis = Analysis(self.layout, self.loads, patterned, PARTIAL_SNOW)

    def _reverses(self) -> bool:
        """As the beam says; failing that, both ways, unless all such load comes from beams that say otherwise."""
        if self.given.model.reverse_wind is not None:
            return self.given.model.reverse_wind
        return has_lateral(load.case for load in self.given.loads) or any(each.reverses for each in self.handed)

    def twists(self, section: BeamSection) -> bool:
        """Only a channel is held to twist under its own weight alone."""
        arm = section.levers.arm
        by_weight = section.family == families.CHANNEL
        twisting = (arm(load) and (load.size or load.size2) for load in self.loads if by_weight or not load.self_weight)
        return not self.given.model.twist_restrained and any(twisting)

    def rolls_at_a_support(self, section: BeamSection) -> bool:
        """Whether an open shape has a support that does not hold twist, which Chapter F does not cover."""
        if section.is_closed or self.layout.is_twist_restrained:
            return False
        loose = {support.x for support in self.layout.twist_supports if support.kind == "free"}
        return any(support.x in loose for support in self.layout.held)

    def describe(self, state: State) -> str:
        """Such as `1.2D + 1.6L, L on spans 1, 3`."""
        if not state.is_patterned:
            return state.combination.name
        words = [state.combination.name]
        parts = self.analysis.parts
        for case, bays in self.analysis.loaded_bays(state).items():
            words.append(f"{case} on {self._name_spans(bays)}" if bays else f"{case} off")
        if state.halved:
            bays = sorted({parts[index].bay or 0 for index in state.halved})
            words.append(f"half of {SNOW} on {self._name_spans(bays)}")
        if any(part.uplift for part in parts) and state.off:
            acting = (part for index, part in enumerate(parts) if index not in state.off and part.bay is not None)
            senses = {part.uplift for part in acting if part.case in state.combination.factors}
            if len(senses) == 1:
                words.append("upward reactions only" if True in senses else "without upward reactions")
        return ", ".join(words)

    def _name_spans(self, bays: Iterable[int]) -> str:
        numbers = [str(number) for bay in bays for number in self._spans_of(bay)]
        return f"{'span' if len(numbers) == 1 else 'spans'} {', '.join(numbers)}"

    def _spans_of(self, index: int) -> list[int]:
        bay = self.layout.bays[index]
        return [number for number, (x, _) in enumerate(self.layout.supports, 1) if bay.start <= x < bay.end]


class Response:
    def __init__(self, beam: LoadedBeam, section: BeamSection) -> None:
        self.beam = beam
        self.section = section
        self.torsion: Torsion | None = (
            beam.analysis.torsion(section.levers, section.a) if beam.twists(section) else None
        )
        by_sections = self.torsion if section.is_closed else None
        self.analysis = beam.analysis.refined if by_sections else beam.analysis
        self.bays = self.analysis.states(beam.combined.strength, section.weight, self.torsion)
        self.demands: Demands = demands(
            self.analysis, self.bays, torsion=by_sections, both_senses=section.family == families.ANGLE
        )

    def by_case(self, effects: Floats) -> dict[str, Range]:
        """`effects` are [part, support]."""
        parts = self.analysis.parts
        snow = self.analysis.snow
        effects = effects * np.array([[self.section.weight if part.self_weight else 1.0] for part in parts])
        found = {}
        for case in dict.fromkeys(part.case for part in parts):
            own = np.array([part.case == case for part in parts])
            if case == SNOW and snow.varies:
                in_patterns = snow.shares[:, own] @ effects[own]
                found[case] = Range(in_patterns[0], in_patterns.max(axis=0), in_patterns.min(axis=0), True)
                continue
            full = effects[own].sum(axis=0)
            switched = effects[own & self.analysis.switched]
            most = full - np.minimum(switched, 0.0).sum(axis=0)
            least = full - np.maximum(switched, 0.0).sum(axis=0)
            found[case] = Range(full, most, least, len(switched) > 0)
        return found

    @cached_property
    def _vertical_reactions(self) -> dict[str, Range]:
        """On a slope this is the whole vertical load, however it reaches the rafter or the column."""
        analysis = self.analysis
        given = self.beam.given
        along_web, across_web = gravity_on(given.slope)
        if not given.is_girt:
            return self.by_case(analysis.major.reactions / along_web)
        vertical = [(part, load, load.down * along_web + load.across * across_web) for part, load in analysis.placed]
        return self.by_case(bend(analysis.breaks, analysis.layout.held, vertical, len(analysis.parts)).reactions)

    def _is_inclined(self, load: Load) -> bool:
        """Whether it has a horizontal part, as wind on a sloping roof has."""
        along_web, across_web = gravity_on(self.beam.given.slope)
        horizontal = load.across * along_web - load.down * across_web
        return load.form not in ("moment", "axial") and abs(horizontal) > 1e-9

    def handed(self, support: int | None) -> Handed:
        """From the support of this number; a beam with only one needs none."""
        beam = self.beam
        name = self.beam.given.model.id
        held = beam.layout.held[0] if support is None else beam.layout.supports[support - 1]
        at = beam.layout.held.index(held)
        ranges = self._vertical_reactions
        noise = 1e-9 * max(float(np.abs([each.most, each.least]).max()) for each in ranges.values())
        by_case = {case: each.reaction(at, noise) for case, each in ranges.items()}

        is_pushed_sideways = any(map(self._is_inclined, beam.loads))
        left_behind = {
            "horizontal reaction": is_pushed_sideways and not beam.given.is_girt,
            "axial force": self.analysis.axial.any(),
            "end torque": self.torsion is not None,
        }
        warnings = []
        unchecked = []
        if others := [what for what, present in left_behind.items() if present]:
            warnings.append(f"Only the vertical reaction of {name} is taken, not its {' or '.join(others)}.")
        if beam.given.slope and not beam.given.is_girt:
            scale = 1 / math.cos(beam.given.slope)
            warnings.append(f"{name} is on a slope, so its reaction along the web is multiplied by {scale:.4g}.")
        if beam.given.is_girt and is_pushed_sideways:
            unchecked.append(f"The horizontal reaction of the girt {name} is not taken: only its vertical one is.")
        if held.kind == "fixed":
            unchecked.append(
                f"The end moment of {name}, whose support is fixed, is not taken: only its vertical reaction is."
            )
        return Handed(by_case, beam.reverses and has_lateral(beam.cases), tuple(warnings), tuple(unchecked))
