"""Composite beams against AISC's Design Examples and the Manual's tables."""

import json
from functools import reduce

import pytest

import shapecheck
from tests.members.beam.composite.helpers import ALONG, beam, girder, steps_of
from tests.paths import CASES_FOLDER

JOBS = json.loads((CASES_FOLDER / "floors.json").read_text(encoding="utf-8"))
WORKED = {case["id"]: case for case in json.loads((CASES_FOLDER / "composite.json").read_text(encoding="utf-8"))}
RIBS = {"perpendicular": "across", "parallel": "along"}
ASD = {"method": "ASD"}


def every(kind):
    cases = [case for name, case in WORKED.items() if name.startswith(f"{kind}:")]
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["id"])


def agree(case, ours, not_compared=()):
    expected = {name: value for name, value in case["expect"].items() if name not in not_compared}
    assert {name: ours[name] for name in expected} == pytest.approx(expected, rel=case["rel"])


@pytest.mark.parametrize("case", JOBS, ids=lambda case: case["id"])
def test_a_published_job(case):
    member = shapecheck.check(case["job"], steps=True).to_dict()["members"][0]
    ours = {path: reduce(dict.get, path.split("."), member) for path in case["expect"]}
    assert ours == pytest.approx(case["expect"], rel=case["rel"])


@every("stud")
def test_the_strength_of_a_stud(case):
    is_paired = case["given"].get("studs_per_rib") == 2
    steps = steps_of(beam({"ribs": RIBS[case["given"]["deck"]], "studs": 88 if is_paired else 40}, steps=True))
    agree(
        case,
        {
            "Qn_kip": steps["Q_n,2" if is_paired else "Q_n"],
            "concrete_limit_kip": steps["Q_n,c"],
            "Ec_ksi": steps["E_c"],
        },
    )


def strengths(slab, **fields):
    lrfd = beam(slab, steps=True, **fields)
    return lrfd, {
        "moment_lrfd_kipft": lrfd.checks["flexure_x"].available / 12,
        "moment_asd_kipft": beam(slab, ASD, **fields).checks["flexure_x"].available / 12,
        "I_lower_bound_in4": lrfd.beam.composite.I_lower_bound,
    }


@every("composite_table")
def test_the_manuals_tables(case):
    given = case["given"]
    block = given["sum_Qn_kip"] / (0.85 * 4 * 120)
    solid = {"slab": given["Y2_in"] + block / 2, "deck": None, "ribs": "none", "sum_Qn": given["sum_Qn_kip"]}
    _, ours = strengths(solid, shape=given["shape"])
    agree(case, ours)


@every("manual_pna_forces")
def test_the_plastic_axis_is_at_the_flanges_underside_where_the_manual_has_it(case):
    shape = case["given"]["shape"]
    steps = steps_of(beam({"sum_Qn": case["expect"]["location_5_kip"]}, shape=shape, steps=True))
    assert 2 * steps["d_2"] == pytest.approx(shapecheck.shape(shape)["tf"], rel=case["rel"])


@every("composite_beam")
def test_the_examples_step_by_step(case):
    given = case["given"]
    slab = {"slab": given["slab_total_in"], "ribs": RIBS[given["deck"]], "spacing": given["spacing_ft"]}
    member, ours = strengths(slab | {"sum_Qn": given["sum_Qn_kip"]}, shape=given["shape"], spans=[given["span_ft"]])
    steps = steps_of(member) | steps_of(member, "deflection_live")
    names = {
        "block_depth_in": "a",
        "steel_yield_kip": "P_y",
        "concrete_area_in2": "A_c",
        "concrete_crushing_kip": "C_c",
        "Y2_in": "d_1",
        "ena_above_bottom_in": "Y_ENA",
    }
    ours |= {name: steps[symbol] for name, symbol in names.items()}
    ours |= {
        "effective_width_ft": steps["b"] / 12,
        "composite_percent": 100 * steps["C/C_f"],
        "pna_below_top_of_steel_in": 2 * steps["d_2"],
        "moment_nominal_kipft": steps["M_nx"] / 12,
    }
    agree(case, ours, not_compared=("I_transformed_in4", "I_equivalent_in4"))  # only the lower bound is used


@every("stud_count")
def test_the_studs_that_give_a_stated_force(case):
    given = case["given"]
    slab = {"slab": given["slab_total_in"]} | (ALONG if given["Qn_kip"] == 21.5 else {})
    member = beam(slab | {"sum_Qn": given["sum_Qn_kip"]}, steps=True)
    one = beam(slab | {"studs": 2}).beam.composite.sum_Qn
    ours = {
        "studs_each_side": given["sum_Qn_kip"] / one,
        "studs_each_side_rounded_up": member.beam.composite.studs[0] / 2,
        "max_spacing_in": member.beam.composite.working.details.widest_spacing,
    }
    agree(case, ours)


@every("stud_row")
def test_studs_pair_up_once_every_rib_has_one(case):
    studs = 2 * (case["given"]["single_studs_each_half"] + case["given"]["paired_studs_each_half"])
    sum_Qn = beam({"studs": studs}).beam.composite.sum_Qn
    agree(case, {"sum_Qn_kip": sum_Qn, "connection_kip_per_ft": sum_Qn / 22.5})


@every("slip_limited_moment")
def test_the_moment_at_which_the_studs_have_slipped(case):
    # The example's beam is spared this check, unless its load is a little uneven.
    loads = [{"case": "D", "w": 1.5, "stage": "wet"}, {"case": "L", "w": 1.0, "x2": 44.99}]
    slab = {"sum_Qn": case["given"]["sum_Qn_kip"]}
    lrfd = beam(slab, loads=loads, steps=True)
    ours = {
        "moment_nominal_kipft": steps_of(lrfd, "ductility")["M_n,slip"] / 12,
        "moment_lrfd_kipft": lrfd.checks["ductility"].available / 12,
        "moment_asd_kipft": beam(slab, ASD, loads=loads).checks["ductility"].available / 12,
    }
    agree(case, ours)


@pytest.mark.parametrize("name", ["I.1", "I.2", "III-45ft"])
def test_the_stages(name):
    case = WORKED[f"stages:{name}"]
    given = case["given"]
    loads = [
        {"case": "D", "w": given["wet_klf"], "stage": "wet"},
        {"case": "L", "w": given.get("construction_live_klf"), "stage": "construction"},
        {"case": "D", "w": given["dead_klf"] - given["wet_klf"]},
        {"case": "L", "w": given.get("live_klf")},
    ]

    def checked(job):
        if name == "I.2":
            return girder({"sum_Qn": 581}, job=job, camber="design")
        # Part III reads its inertia from the table at Y2 = 5.5 in, which this depth of slab gives.
        return beam(
            {"sum_Qn": 386} if name == "I.1" else {"slab": 5.73, "sum_Qn": 184}, job, loads=loads, camber="design"
        )

    ours = {}
    for method, member in (("lrfd", checked({})), ("asd", checked(ASD))):
        ours[f"construction_moment_{method}_kipft"] = member.checks["flexure_construction"].required / 12
        ours[f"final_moment_{method}_kipft"] = member.checks["flexure_x"].required / 12
    ours["camber_in"] = member.beam.camber
    ours["wet_deflection_in"] = member.checks["deflection_construction"].required + member.beam.camber
    ours["live_deflection_in"] = member.checks["deflection_live"].required
    agree(case, ours)


def test_example_I1_reads_as_on_its_drawing():
    member = beam({"studs": 46}, camber="design")
    assert (member.status, member.designation) == ("pass", 'W21X50 (46) c=2"')
