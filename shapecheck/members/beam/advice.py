"""What the buckling analysis shows of a beam's verdict: that another Cb would turn it, or that braces must be stiff."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.engine.run import Run
from shapecheck.job.beam import CbMethod
from shapecheck.mechanics.beams.loading import BeamLayout
from shapecheck.members.beam.buckling.problem import takes_analysis
from shapecheck.members.beam.rating import rate_beams
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.beam.working import brace_stiffness
from shapecheck.members.beam.working.braces import brace_demands
from shapecheck.results.check import passes
from shapecheck.results.member import MemberResult
from shapecheck.units import format_quantity, format_ratio

# The checks that an unbraced length bears on. No other can gain from the analysis.
_OF_STABILITY = {"flexure_x", "compression", "interaction", "torsion", "torsion_buckling"}
_CLOSE = 0.5  # the length on one side of a brace, over that on the other


class Advice:
    def __init__(self, run: Run, sections: BeamSections, responses: Mapping[int, Response]) -> None:
        self._run = run
        self._sections = sections
        self._responses = responses

    def warnings(self, members: Mapping[int, MemberResult]) -> Iterator[tuple[int, str]]:
        failing = []
        loaded_high = []
        for index, response in self._responses.items():
            member = members[index]
            if member.status == "pass":
                for warning in self._of_close_braces(response, member):
                    yield index, warning
                if _has_a_high_load(response) and _could_ask_for_analysis(response):
                    loaded_high.append(index)
            elif _fails_by_buckling(member) and _could_ask_for_analysis(response):
                failing.append(index)
        yield from self._would_pass(failing)
        yield from self._would_fail(loaded_high)

    def _of_close_braces(self, response: Response, member: MemberResult) -> Iterator[str]:
        """The sheet has this stiffness for any beam. Where it is far above the usual, all must hear of it."""
        if not response.can_buckle or not _has_close_braces(response.beam.layout):
            return
        for demand in member.braces or brace_demands(response, member, self._run.evaluator.basis):
            if demand.title == brace_stiffness.OF_POINT_BRACES and demand.stiffness:
                stiffness = format_quantity(demand.stiffness.value, demand.stiffness.kind, self._run.units, 3)
                yield (
                    "The pass relies on close braces to keep a flange from turning in plan. Each must have a stiffness "
                    f"of at least {stiffness}, which is more than Equation A-6-8 asks."
                )

    def _would_pass(self, failing: list[int]) -> Iterator[tuple[int, str]]:
        under_a_deck = [index for index in failing if _may_take_the_commentary(self._responses[index])]
        by_commentary = self._ratios(under_a_deck, "commentary")
        by_analysis = self._ratios(failing, "analysis")
        for index in failing:
            ratios = {"commentary": by_commentary.get(index, np.inf), "analysis": by_analysis[index]}
            ways = [f'{format_ratio(ratio)} with Cb = "{method}"' for method, ratio in ratios.items() if passes(ratio)]
            if ways:
                yield index, f"Cb and Lb understate how the beam is held. It would pass at {', or '.join(ways)}."

    def _would_fail(self, passing: list[int]) -> Iterator[tuple[int, str]]:
        """Neither Chapter F nor an elastic check counts what a high load does to a beam that yields as it buckles."""
        for index, ratio in self._ratios(passing, "analysis").items():
            if 1 < ratio < np.inf:
                yield (
                    index,
                    "Chapter F takes the loads at the shear center. With their height in its inelastic strength too, "
                    f'by Cb = "analysis", the beam would fail at {format_ratio(ratio)}.',
                )

    def _ratios(self, members: list[int], method: CbMethod) -> dict[int, float]:
        """Infinite for a beam that would be unchecked."""
        if not members:
            return {}
        beams = {index: self._responses[index].beam.with_Cb_by(method) for index in members}
        member = np.array(members, dtype=np.intp)
        ratings = rate_beams(self._run, beams, self._sections, member, self._run.steel_list.of_members[member])
        return dict(zip(members, np.where(ratings.barred, np.inf, ratings.ratio).tolist(), strict=True))


def _could_ask_for_analysis(response: Response) -> bool:
    # Only an unbraced length, or an axial force, leaves the analysis anything to find.
    has_Lb = any(stretch.segment.Lb for stretch in response.demands.stretches)
    if response.given.Cb_method == "analysis" or not (has_Lb or response.can_buckle):
        return False
    return takes_analysis(response.section) and response.given.Cb_could_be_by_analysis


def _may_take_the_commentary(response: Response) -> bool:
    is_rolled = response.section.family == families.ROLLED_I
    return is_rolled and response.beam.is_held_sideways and response.given.Cb_method == "diagram"


def _fails_by_buckling(member: MemberResult) -> bool:
    failing = {name for name, ratio in member.ratios.items() if not passes(ratio)}
    return bool(failing) and failing <= _OF_STABILITY and not member.reasons


def _has_close_braces(layout: BeamLayout) -> bool:
    """Whether some brace has a far shorter length on one side than on the other."""
    supports = {support.x for support in layout.held}
    for bracing in (layout.top, layout.bottom):
        points = sorted({0.0, layout.length, *supports, *bracing.points})
        for before, x, after in zip(points, points[1:], points[2:], strict=False):
            shorter, longer = sorted((x - before, after - x))
            if x not in supports and shorter < _CLOSE * longer:
                return True
    return False


def _has_a_high_load(response: Response) -> bool:
    levers = response.section.levers
    return any(load.height is not None and load.down and levers.height(load) > 0 for load in response.beam.loads)
