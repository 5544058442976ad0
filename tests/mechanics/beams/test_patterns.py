"""The few patterns that are tried against all 2ⁿ."""

import random
from itertools import accumulate, combinations

import numpy as np
import pytest

from shapecheck.codes.asce7.snow import PARTIAL_SNOW
from shapecheck.mechanics.beams.analysis import Analysis, BayStates, State
from shapecheck.mechanics.beams.demands import DemandColumn, demands, sags
from shapecheck.mechanics.beams.loading import BeamLayout, Bracing, Load, LoadCombination, Support
from tests.members.beam.helpers import check, said

COMBINATION = LoadCombination("1.2D + 1.6L", {"D": 1.2, "L": 1.6})


def random_beam(seed):
    rng = random.Random(seed)
    nodes = [0.0, *accumulate(float(rng.randrange(80, 400)) for _ in range(rng.randint(2, 8)))]
    kinds = [rng.choice(["pin", "fixed", "free"]), *["pin"] * (len(nodes) - 2), rng.choice(["pin", "fixed"])]
    length = nodes[-1]

    def bracing():
        points = tuple(sorted(rng.uniform(0, length) for _ in range(rng.randint(0, 6))))
        return rng.choice([Bracing(points), Bracing(spacing=0.0)])

    loads = [Load("D", "line", 0.03, 0.0, length, 0.03), Load("L", "line", 0.08, 0.0, length, rng.uniform(0, 0.1))]
    loads += [Load("L", "point", rng.uniform(-25, 25), rng.uniform(0, length)) for _ in range(rng.randint(0, 5))]
    return Analysis(BeamLayout(tuple(map(Support, nodes, kinds)), bracing(), bracing()), loads, {"L"}, PARTIAL_SNOW)


def every_pattern(analysis, combination=COMBINATION):
    switched = [index for index, part in enumerate(analysis.parts) if part.bay is not None]
    offs = [frozenset(off) for size in range(len(switched) + 1) for off in combinations(switched, size)]
    states = [State(combination, off) for off in offs]
    weights = analysis.weights(states, 0.0)
    return [
        BayStates(index, analysis.pieces(bay.start, bay.end), states, weights)
        for index, bay in enumerate(analysis.layout.bays)
    ]


def worst_by_segment(analysis, bays):
    """Peak moment, peak shear, and moment over Cb."""
    envelope = demands(analysis, bays)
    worst = {}
    for row, values in enumerate(envelope.table):
        M = abs(values[DemandColumn.Mx])
        M_max = values[DemandColumn.M_max]
        quarters = 3 * values[DemandColumn.M_A] + 4 * values[DemandColumn.M_B] + 3 * values[DemandColumn.M_C]
        over_Cb = M * (2.5 * M_max + quarters) / (12.5 * M_max) if M_max > 1e-6 else M
        stretch, _ = envelope.source(row)
        segment = stretch.segment
        shear = abs(values[DemandColumn.Vy]) if segment.flange == "top" else 0.0
        worst[segment] = np.maximum(worst.get(segment, 0.0), [M, shear, over_Cb])
    return worst


@pytest.mark.parametrize("seed", range(40))
def test_no_pattern_is_worse_than_those_tried(seed):
    analysis = random_beam(seed)
    tried = analysis.states([COMBINATION], 0.0)
    every = every_pattern(analysis)
    ours = worst_by_segment(analysis, tried)
    truth = worst_by_segment(analysis, every)
    for segment, (moment, shear, over_Cb) in truth.items():
        assert ours[segment][:2] == pytest.approx([moment, shear], rel=1e-9, abs=1e-6), segment
        assert ours[segment][2] == pytest.approx(over_Cb, rel=1e-9, abs=1e-6), segment
    for few, many in zip(tried, every, strict=True):
        assert abs(sags(analysis.major, few).EI_deflection) == pytest.approx(
            abs(sags(analysis.major, many).EI_deflection)
        )
    reactions = analysis.major.reactions
    assert analysis.greatest(reactions, [COMBINATION], 0.0)[0, 0] == pytest.approx(
        (every[0].weights @ reactions).max(0)
    )


def test_the_number_of_patterns_stops_growing():
    def most_states(spans):
        layout = BeamLayout(tuple(Support(240.0 * index, "pin") for index in range(spans + 1)))
        analysis = Analysis(layout, [Load("L", "line", 0.1, 0.0, layout.length, 0.1)], {"L"}, PARTIAL_SNOW)
        return max(len(bay.states) for bay in analysis.states([COMBINATION], 0.0))

    assert most_states(12) == most_states(50) <= 257


def test_floor_and_roof_live_load_together_come_within_the_stated_bound():
    """Each of five spans has both, so there are 1,024 patterns."""
    both = LoadCombination("1.2D + 1.6L + 0.5Lr", {"D": 1.2, "L": 1.6, "Lr": 0.5})
    for analysis in filter(lambda beam: len(beam.layout.bays) in (4, 5), map(random_beam, range(24))):
        length = analysis.layout.length
        roof = Load("Lr", "line", 0.1, 0.0, length, 0.02)
        analysis = Analysis(analysis.layout, [*analysis.loads, roof], {"L", "Lr"}, PARTIAL_SNOW)
        ours = worst_by_segment(analysis, analysis.states([both], 0.0))
        truth = worst_by_segment(analysis, every_pattern(analysis, both))
        bound = 1e-9 if len(analysis.layout.bays) == 4 else 0.006
        for segment, (moment, shear, over_Cb) in truth.items():
            assert ours[segment][:2] == pytest.approx([moment, shear], rel=1e-9, abs=1e-6), segment
            assert ours[segment][2] == pytest.approx(over_Cb, rel=bound, abs=1e-6), segment


def test_a_near_miss_says_that_not_every_pattern_was_tried():
    def long_beam(w):
        return check(spans=[20] * 9, Lb=0, Lb_bottom=0, loads=[{"case": "L", "w": w}])

    light = long_beam(1)
    assert said(light.assumptions, "extreme patterns")
    assert not said(light.warnings, "Not every pattern")
    assert said(long_beam(0.99 / light.checks["flexure_x"].ratio).warnings, "Not every pattern")
