from math import cos, hypot, pi, sqrt

import numpy as np
import pytest

import shapecheck
from shapecheck.codes.aisc360.batch import BASE_M, BASE_V
from tests.members.column.helpers import column, column_job, dead, hinge_fields, wind
from tests.members.helpers import problems_of

E, IX, IY, L = 29_000, 272, 93.4, 240  # of a W10X49, 20 ft long
W = 0.6 / 12
CANTILEVER = {"Kx": 2.1, "Ky": 2.1, "cantilever": True}


def required(member):
    return {name: check.required for name, check in member.checks.items() if name != "interaction"}


def rows_of(job):
    """By combination, the fields of its last row."""
    record = shapecheck.check(job).record
    rows = record.checked_rows
    fields = ({name: values[row] for name, values in rows.fields.items()} for row in range(len(rows)))
    return {record.roster.combos[code]: of_row for code, of_row in zip(rows.combo, fields, strict=True)}


@pytest.mark.parametrize(("along", "about", "I"), [("y", "x", IX), ("x", "y", IY)])
@pytest.mark.parametrize("size", [{"w": 0.6}, {"q": 30, "width": 20}])
def test_uniform_wind_on_a_pinned_column(along, about, I, size):
    member = column(wind(direction=along, **size))
    expected = {
        f"flexure_{about}": W * L**2 / 8,
        f"shear_{along}": W * L / 2,
        f"deflection_{along}": 0.6 * 5 * W * L**4 / (384 * E * I),
    }
    assert required(member) == pytest.approx(expected)
    assert member.checks[f"deflection_{along}"].available == pytest.approx(L / 360)
    assert "6.00 kip at the base and 6.00 kip at the top" in " ".join(member.assumptions)


def test_a_point_load_and_a_load_on_part_of_the_height():
    assert required(column(wind(H=5, z=5)))["flexure_x"] == pytest.approx(5 * 60 * 180 / L)
    a = 96
    reaction = W * a * (2 * L - a) / (2 * L)
    assert required(column(wind(w=0.6, z2=8)))["flexure_x"] == pytest.approx(reaction**2 / (2 * W))


def test_wind_joins_the_moment_of_an_eccentric_load_and_is_amplified():
    member = column(dead(50, ey=6), wind(w=0.6), stability_method="effective_length", steps=True)
    P = 1.2 * 50
    M = P * 6
    first_order = W * L**2 / 8 + M / 2 + M**2 / (2 * W * L**2)
    assert member.checks["flexure_x"].required == pytest.approx(first_order / (1 - P / (pi**2 * E * IX / L**2)))
    assert member.checks["shear_y"].required == pytest.approx(W * L / 2 + M / L)
    assert [step.symbol for step in member.checks["interaction"].working.steps[:3]] == ["P_r", "M_x,top", "M_rx"]


def test_girts_brace_one_flange_and_suction_finds_the_other():
    def strength(**fields):
        return column(wind(w=0.3), shape="W14X22", Lb=0, **fields).checks["flexure_x"].available

    unbraced = shapecheck.check({"members": [{"id": "M", "shape": "W14X22", "L": 20, "Mx": 1}]})["M"]
    assert strength() == pytest.approx(unbraced.checks["flexure_x"].available)
    assert strength(reverse_wind=False) == strength(Lb_bottom=0) == pytest.approx(0.9 * 50 * 33.2)


def test_the_lesser_peak_is_checked_on_its_own_flange():
    loads = (dead(10, ey=-24), wind(w=0.6))
    member = column(*loads, shape="W14X22", Lb_bottom=0, reverse_wind=False)
    assert member.checks["flexure_x"].inputs["Mx"] > 0
    member = column(*loads, shape="W14X22", Lb=0, reverse_wind=False)
    assert member.checks["flexure_x"].inputs["Mx"] == pytest.approx(-1.4 * 10 * 24)


def test_a_typed_moment_adds_to_the_wind_and_keeps_its_own_flange():
    fields = {"shape": "W14X22", "Mx": -20, "reverse_wind": False}
    assert column(wind(w=0.6), Lb_bottom=0, **fields).checks["flexure_x"].inputs["Mx"] == pytest.approx(
        W * L**2 / 8 + 240
    )
    assert column(wind(w=0.6), Lb=0, **fields).checks["flexure_x"].inputs["Mx"] == pytest.approx(-240)


def test_a_cantilever():
    member = column(dead(20), wind(w=0.06), wind(H=1, z=20), steps=True, **CANTILEVER)
    w = W / 10
    secant = 1 / cos(pi / 2 * sqrt(24 / (pi**2 * E * IX / (2.1 * L) ** 2)))
    assert member.checks["flexure_x"].required == pytest.approx((w * L**2 / 2 + L) * secant)
    assert member.checks["deflection_y"].required == pytest.approx(0.6 * (w * L**4 / 8 + L**3 / 3) / (E * IX))
    assert member.checks["deflection_y"].available == pytest.approx(2 * L / 360)
    assert member.status == "pass"


def test_a_column_that_sways_in_a_frame_is_unchecked_in_that_plane_alone():
    assert column(dead(20), wind(w=0.05), Kx=1.3).status == "unchecked"
    assert column(dead(20), wind(w=0.05), Ky=1.3).status == "pass"


def test_what_carries_a_cantilever_is_unchecked():
    job = column_job(dead(20), wind(w=0.05), **CANTILEVER)
    job["members"].append({"id": "Below", "shape": "W10X49", "L": 10, "loads": [{"from": "C"}]})
    assert shapecheck.check(job)["Below"].status == "unchecked"


def test_without_K_the_pass_hinges_on_the_moments_of_a_cantilever():
    job = column_job(dead(5), wind(w=1.2), deflection_limit="none")
    del job["Kx"]
    assert hinge_fields(shapecheck.check(job)["C"]) == ["Kx"]
    assert hinge_fields(shapecheck.check(job | {"stability_method": "direct"})["C"]) == []


def test_the_forces_at_the_base():
    loads = (dead(50, ey=6), wind(w=0.6), wind(H=4, z=5, direction="x"))
    pinned = rows_of(column_job(*loads))
    assert (pinned["1.4D"][BASE_V], pinned["1.4D"][BASE_M]) == (0, 0)
    assert (pinned["1.2D + 1.0W"][BASE_V], pinned["1.2D + 1.0W"][BASE_M]) == pytest.approx((hypot(6, 3), 0))
    free = rows_of(column_job(*loads, **CANTILEVER))["1.2D - 1.0W"]
    assert (free[BASE_V], free[BASE_M]) == pytest.approx((hypot(12, 4), hypot(W * L**2 / 2 + 360, 240)))


def test_a_lateral_live_load_is_tried_absent():
    member = column(wind(case="D", H=5, z=10), {"case": "L", "P": 90}, wind(case="L", H=-2, z=10), steps=True)
    assert member.governing.combo == "1.2D + 1.6L, patterned"


def test_sizing_heeds_the_limit_on_deflection():
    job = column_job(wind(w=0.3), shape="W12", Lb=0, Lb_bottom=0, deflection_limit="0.2 in")
    needed = 0.6 * 5 * (0.3 / 12) * L**4 / (384 * E * 0.2)
    assert 103 < needed < 130  # Ix of a W12X19 is 130, and of a W12X16 103
    assert shapecheck.size(job)["C"].shape == "W12X19"


def test_si_and_asd():
    load = wind(q=1.5, width=6)
    member = column(load, job={"units": "si", "method": "ASD"}, L=6)
    document = member.to_dict("si")
    assert document["checks"]["flexure_x"]["required"] == pytest.approx(0.6 * 9 * 6000**2 / 8)
    assert document["column"]["lateral"][0]["base_reaction"] == pytest.approx(27_000)


def test_own_weight_is_added_when_asked_and_does_not_relieve_tension():
    assert column(dead(100)).checks["compression"].required == pytest.approx(140)
    assert column(dead(100), self_weight=True).checks["compression"].required == pytest.approx(1.4 * (100 + 0.049 * 20))
    lifted = column(dead(1), {"case": "W", "P": -30}, self_weight=True, steps=True)
    assert lifted.checks["tension_yield"].required == pytest.approx(30 - 0.9)


def test_sizing_weighs_each_shape_that_it_tries():
    strength = column(dead(1)).checks["compression"].available
    just_enough = strength / 1.4 - 0.049 * 20
    for P, shape in ((just_enough - 0.01, "W10X49"), (just_enough + 0.01, "W10X54")):
        member = shapecheck.size(column_job(dead(P), shape="W10", self_weight=True))["C"]
        assert (member.shape, member.status) == (shape, "pass")
        assert np.isclose(member.sizing.candidates[0].ratio, member.ratio)


@pytest.mark.parametrize(
    ("load", "fields", "at"),
    [
        ({"case": "W", "w": 1}, {}, "loads[0].direction"),
        (wind(H=1), {}, "loads[0].z"),
        (wind(H=1, z=21), {}, "loads[0].z"),
        (wind(w=1, z1=9, z2=3), {}, "loads[0].z2"),
        (wind(w=1, ey=3), {}, "loads[0].ey"),
        (wind(P=1), {}, "loads[0].direction"),
        (wind(q=20), {}, "loads[0]"),
        (wind(w=1), {"L": None, "Lcx": 10, "Lcy": 10}, "L"),
        (dead(1), {"L": 0, "self_weight": True}, "L"),
        (wind(w=1), {"M1_M2x": 1, "B1": True}, "M1_M2x"),
        (wind(w=1), {"cantilever": True, "Kx": 2.1, "Ky": 1.4}, "Ky"),
        (wind(w=1), {"deflection_limit": 2}, "deflection_limit"),
    ],
)
def test_bad_input(load, fields, at):
    assert [problem.place.field for problem in problems_of(column_job(load, **fields))] == [at]
