"""A beam's buckled shape, and what its analysis rests on."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from shapecheck.members.beam.buckling.problem import BucklingProblem
from shapecheck.members.beam.checks.buckling import closed_form
from shapecheck.results.buckling import BucklingWorking


def buckling_working(problem: BucklingProblem | None) -> BucklingWorking | None:
    if problem is None or not problem.has_a_load_factor:
        return None
    solution = problem.critical
    state = problem.states[solution.states.item()]
    heights = problem.section.flange_heights
    shape = solution.shape(0)
    flanges = np.array([shape.sideways(heights.top), shape.sideways(heights.bottom)])
    greatest = flanges.item(int(np.abs(flanges).argmax()))
    top, bottom = flanges / greatest if greatest else flanges

    load_heights: dict[float, list[str]] = defaultdict(list)
    for load in problem.beam.loads:
        name = "self weight" if load.self_weight else load.case
        if load.down and load.form != "moment" and load.case in state.combination.factors:
            at_its_height = load_heights[problem.section.levers.height(load)]
            if name not in at_its_height:
                at_its_height.append(name)

    comparison = closed_form(problem, solution)
    return BucklingWorking(
        section=solution.model.section,
        holds=tuple(solution.model.holds),
        flange_heights=(heights.top, heights.bottom),
        load_heights=dict(load_heights),
        combo=problem.beam.describe(state),
        state_count=len(problem.states),
        load_factor=solution.factors.item(),
        closed_form=None if comparison is None else comparison.value.item(),
        elements=solution.elements,
        change=solution.change,
        x=shape.x,
        top=top,
        bottom=bottom,
    )
