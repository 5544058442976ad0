"""Seeded random beams against PyNiteFEA, a frame solver that shares no code or method with ours."""

import random
from itertools import accumulate, pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

from shapecheck.codes.asce7.snow import PARTIAL_SNOW
from shapecheck.mechanics.beams.analysis import Analysis
from shapecheck.mechanics.beams.loading import BeamLayout, Load, Support

E = 29000.0
I = 500.0


def random_beam(seed):
    rng = random.Random(seed)
    nodes = [0.0, *accumulate(float(rng.randrange(60, 400)) for _ in range(rng.randint(1, 5)))]
    while True:
        ends = [rng.choice(["pin", "pin", "fixed", "free"]) for _ in range(2)]
        kinds = [ends[0], *(rng.choice(["pin", "pin", "pin", "fixed", "free"]) for _ in nodes[2:]), ends[1]]
        if "fixed" in kinds or kinds.count("pin") > 1:
            break
    loads = []
    for _ in range(rng.randint(1, 6)):
        x1, x2 = sorted(x + 0.5 for x in rng.sample(range(int(nodes[-1])), 2))
        loads.append(
            rng.choice(
                [
                    Load("D", "point", rng.uniform(-10, 20), x1),
                    Load("D", "moment", rng.uniform(-500, 500), x1),
                    Load("D", "line", rng.uniform(-0.1, 0.3), x1, x2, rng.uniform(-0.1, 0.3)),
                    Load("D", "line", 0.1, 0.0, nodes[-1], 0.1),
                ]
            )
        )
    return BeamLayout(tuple(map(Support, nodes, kinds))), loads


def solve_with_pynite(layout, loads):
    model = FEModel3D()
    model.add_material("steel", E, 11200, 0.3, 0)
    model.add_section("section", 10, I, I, 10)
    for index, (x, kind) in enumerate(layout.supports):
        model.add_node(f"N{index}", x, 0, 0)
        model.def_support(f"N{index}", True, kind != "free", True, True, True, kind == "fixed")
    for index, (start, end) in enumerate(pairwise(support.x for support in layout.supports)):
        name = f"M{index}"
        model.add_member(name, f"N{index}", f"N{index + 1}", "steel", "section")
        for load in loads:
            if load.form == "line":
                x1 = max(load.x1, start)
                x2 = min(load.x2, end)
                if x1 < x2:
                    w1, w2 = np.interp([x1, x2], [load.x1, load.x2], [load.size, load.size2])
                    model.add_member_dist_load(name, "Fy", -w1, -w2, x1 - start, x2 - start)
            elif start < load.x1 < end:
                model.add_member_pt_load(name, "Fy" if load.form == "point" else "Mz", -load.size, load.x1 - start)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


@pytest.mark.parametrize("seed", range(60))
def test_reactions_diagrams_and_peaks(seed):
    layout, loads = random_beam(seed)
    ours = Analysis(layout, loads, set(), PARTIAL_SNOW).major
    model = solve_with_pynite(layout, loads)
    held = [model.nodes[f"N{index}"] for index, support in enumerate(layout.supports) if support.kind != "free"]
    assert ours.reactions[0] == pytest.approx([node.RxnFY["Combo 1"] for node in held], abs=1e-6)
    assert ours.end_moments[0] == pytest.approx([-node.RxnMZ["Combo 1"] for node in held], abs=1e-4)

    x = []
    shear = []
    moment = []
    deflection = []
    for index, (start, end) in enumerate(pairwise(support.x for support in layout.supports)):
        member = model.members[f"M{index}"]
        for s in np.linspace(0.013, end - start - 0.017, 40):
            x.append(start + s)
            shear.append(member.shear("Fy", s))
            moment.append(-member.moment("Mz", s))
            deflection.append(-member.deflection("dy", s) * E * I)
    for curve, theirs in ((ours.shear, shear), (ours.moment, moment), (ours.EI_deflection, deflection)):
        scale = np.abs(theirs).max() + 1
        assert curve.at(np.array(x))[0] == pytest.approx(theirs, abs=1e-7 * scale)
        # No station, however fine, beats the exact extremes, and fine ones come as near as they like.
        peaks = curve.candidates().value
        fine = curve.on(np.linspace(0, 1, 4001))
        assert -1e-12 * scale <= peaks.max() - fine.max() < 1e-6 * scale
        assert -1e-12 * scale <= fine.min() - peaks.min() < 1e-6 * scale
