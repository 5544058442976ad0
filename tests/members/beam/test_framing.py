"""Reactions carried down, and sizing."""

import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from shapecheck.catalog import family
from shapecheck.revisions.resolved import resolved_job
from tests.members.beam.helpers import UNIFORM, beam, said
from tests.paths import REPORTS

EXAMPLE = REPORTS / "floor_bay" / "job.toml"


def girder(*loads, **fields):
    return beam(id="G1", shape="W24X76", spans=[20], loads=list(loads)) | fields


def column(*loads, **fields):
    return {"id": "C1", "shape": "W10X49", "L": 12, "loads": list(loads)} | fields


def test_reactions_go_down_by_case_whatever_the_order():
    job = {
        "members": [column({"from": "C2"}, {"from": "G1", "support": 1}), column({"case": "D", "P": 10}, id="C2")],
        "beams": [girder({"from": "B1", "support": 2, "x": 5, "count": 2}), beam()],
    }
    result = shapecheck.check(job)
    assert result["G1"].checks["flexure_x"].required == approx(1.74 * 30 * 60 * 0.75)
    assert result["G1"].checks["deflection_live"].combo == "L"
    assert result["C1"].checks["compression"].required == approx(1.2 * 10 + 1.74 * 30 * 0.75)
    assert said(result["C1"].assumptions, "D = 20.12 kip, L = 16.88 kip")


def test_a_column_can_bear_on_a_beam():
    job = {"members": [column({"case": "D", "P": 10})], "beams": [girder({"from": "C1", "x": 10})]}
    assert shapecheck.check(job)["G1"].checks["flexure_x"].required == approx(14 * 240 / 4)


def test_a_patterned_reaction_is_carried_at_its_most_and_its_least():
    """The end of two equal spans takes 7/16 of its own span's load, and lifts by 1/16 of the other's."""
    job = {
        "beams": [beam(spans=[30, 30], loads=UNIFORM[1:]), girder({"from": "B1", "support": 1, "x": 10})],
        "members": [column({"from": "B1", "support": 1})],
    }
    result, load = shapecheck.check(job, steps=True), 1.6 * 0.75 * 30
    (combination,) = result["G1"].beam.working.combinations
    assert (combination.sagging, combination.hogging) == approx((7 / 16 * load * 60, -load / 16 * 60))
    assert result["C1"].checks["compression"].required == approx(7 / 16 * load)
    assert result["C1"].checks["tension_yield"].required == approx(load / 16)


def test_eccentric_live_loads_on_a_column_are_patterned():
    job = {"beams": [beam()], "members": [column(*({"from": "B1", "support": 1, "ey": ey} for ey in (8, -8)))]}
    checks = shapecheck.check(job)["C1"].checks
    assert checks["compression"].required == approx(1.74 * 30)
    assert checks["flexure_x"].required == approx(1.6 * 0.75 * 15 * 8, rel=0.02)  # and a little for B1


def test_wind_that_acts_one_way_above_does_so_below():
    above = beam(loads=[{"case": "W", "w": -1}], reverse_wind=False)
    result = shapecheck.check({"beams": [above, girder({"from": "B1", "support": 1, "x": 10})]}, steps=True)
    assert [each.name for each in result["G1"].beam.working.combinations] == ["1.0W"]


def test_the_moment_of_a_fixed_end_is_not_dropped_in_silence():
    job = {"beams": [beam(spans=[5], supports=["fixed", "free"])], "members": [column({"from": "B1"})]}
    assert shapecheck.check(job)["C1"].status == "unchecked"


SIZED = {
    "deflection": {"shape": "W", "braces_top": "continuous"},
    "buckling": {"shape": "W12", "spans": [20]},
    "continuous": {"shape": "W16", "spans": [24, 28, 6], "supports": ["pin", "pin", "pin", "free"], "Lb": 6},
    "bearing": {"shape": "W12", "spans": [4], "bearing_length": 1, "loads": [{"case": "L", "w": 15}]},
    "camber": {"shape": "W14", "Lb": 0, "camber": 0.5, "loads": [{"case": "D", "w": 1.0}]},
    "channel": {"shape": "C", "spans": [10]},
    "tube": {"shape": "HSS6", "spans": [8], "loads": [{"case": "L", "w": 1, "ex": 24}]},
}


@pytest.mark.parametrize("fields", SIZED.values(), ids=SIZED)
def test_sizing_finds_what_checking_every_shape_finds(fields):
    sized = shapecheck.size({"beams": [beam(self_weight=True, **fields)]})["B1"]
    last = sized.sizing.candidates[-1].weight
    shapes = [shape.name for shape in family(fields["shape"]) if shape.W <= last]
    every = shapecheck.check({"beams": [beam(self_weight=True, **fields | {"id": n, "shape": n}) for n in shapes]})
    passing = [member for member in every.members if member.status == "pass"][: len(sized.sizing.candidates)]
    assert sized.shape == passing[0].shape
    assert [(each.shape, each.ratio) for each in sized.sizing.candidates] == [
        (m.shape, approx(m.ratio)) for m in passing
    ]


def test_design_example_F1_1A():
    fields = {"shape": "W18", "spans": [35], "braces_top": "continuous", "deflection_total": "none"}
    assert shapecheck.size({"beams": [beam(**fields)]})["B1"].shape == "W18X50"


def test_a_sized_beams_weight_reaches_what_carries_it():
    job = {"beams": [beam(shape="W", self_weight=True), girder({"from": "B1", "support": 1, "x": 10}, shape="W")]}
    result = shapecheck.size(job)
    dead = (0.45 + result["B1"].section.W / 1000) * 15
    assert result["G1"].beam.reactions[0].by_case["D"][0] == approx(dead / 2)
    assert result.status == "pass"


def test_the_example_passes_and_can_be_run_again_from_its_record():
    result = shapecheck.check(EXAMPLE)
    assert result.status == "pass"
    assert not any(member.warnings for member in result.members if member.beam)
    again = shapecheck.check(resolved_job(result))
    assert [member.to_dict() for member in again.members] == [member.to_dict() for member in result.members]
