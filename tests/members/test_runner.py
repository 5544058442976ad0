import json

import numpy as np
import pytest

import shapecheck
from shapecheck.engine import sieve
from shapecheck.members.working import with_working
from shapecheck.revisions.resolved import resolved_job
from tests.members.helpers import one, verdicts

# Design Example H.1B: φPn = 1,130 kip and φMnx = 642 kip-ft.
COLUMN = {"id": "C1", "shape": "W14X99", "L": 14}


def test_each_check_names_its_own_combination_and_interaction_keeps_a_row_together():
    rows = [
        COLUMN | {"combo": "axial", "P": 0.8 * 1130, "Mx": 64.2},
        {"id": "C1", "combo": "bending", "P": 113, "Mx": 0.8 * 642},
    ]
    checks = shapecheck.check({"members": rows})["C1"].checks
    assert (checks["compression"].combo, checks["flexure_x"].combo) == ("axial", "bending")
    assert checks["interaction"].ratio == pytest.approx(0.8 + 8 / 9 * 0.1, rel=0.005)


def test_tension_does_not_hide_compression():
    checks = shapecheck.check({"members": [COLUMN | {"P": 47}, {"id": "C1", "P": -53}]})["C1"].checks
    assert (checks["compression"].required, checks["tension_yield"].required) == (47, 53)


def test_forces_and_Cb_do_not_carry_down():
    rows = [
        {"id": "B", "shape": "W18X50", "Lb": 11.7, "Cb": 2, "Mx": 10, "Vy": 5},
        {"id": "B", "Mx": 266, "combo": "2"},
    ]
    checks = shapecheck.check({"members": rows})["B"].checks
    assert checks["flexure_x"].available == pytest.approx(302 * 12, rel=0.01)  # Design Example F.1-2A
    assert checks["shear_y"].combo is None


def test_a_member_without_forces_lists_its_strengths():
    member = one(shape="W14X99", L=14)
    assert member.checks["compression"].available == pytest.approx(1130, rel=0.01)
    assert member.governs is None
    assert (member.status, "No forces" in member.unchecked[0]) == ("unchecked", True)


def test_defaults_are_stated():
    result = shapecheck.check({"members": [COLUMN | {"P": 1}]})
    assert "A992" in result["C1"].assumptions[0]
    assert any("LRFD" in text for text in result.assumptions)


@pytest.mark.parametrize(("Fy", "Fu"), [(36, 58), ("345 MPa", 65), (40, 44)])
def test_Fu_that_is_not_given_is_the_grades_or_a_lower_bound(Fy, Fu):
    member = one(shape="W8X21", Fy=Fy, P=-10)
    assert member.checks["tension_rupture"].available == pytest.approx(0.75 * Fu * 6.16)
    assert any("Fu is not given" in text for text in member.assumptions)


def test_a_stated_reason_keeps_a_member_from_passing_but_not_from_failing():
    remarks = {"unchecked": ["Web openings."]}
    assert [one(shape="W8X21", Vy=Vy, remarks=remarks).status for Vy in (1, 1000)] == ["unchecked", "fail"]


def test_a_demand_equal_to_the_strength_passes_and_a_hair_more_fails():
    assert [one(shape="W18X50", Lb=0, Mx=Mx).status for Mx in (378.75, 378.76)] == ["pass", "fail"]


def test_si_json_is_in_newtons_and_millimetres():
    job = {"units": "si", "members": [{"id": "B", "shape": "W460X74", "Fy": "50 ksi", "Lb": 0, "Mx": 300}]}
    check = shapecheck.check(job).to_dict()["members"][0]["checks"]["flexure_x"]
    assert check["required"] == pytest.approx(300e6)
    assert check["available"] == pytest.approx(0.9 * 50 * 101 * 112_984.83)


def mixed_job(count):
    random = np.random.default_rng(3)
    shapes = ["W14X99", "C12X20.7", "HSS8X8X1/4", "WT7X34", "L4X4X1/2", "2L4X4X1/2X3/8", "Pipe6STD"]
    members = [{"id": f"M{n}", "shape": shape, "L": 7.3 + n, "Vy": 1} for n, shape in enumerate(shapes)]
    for n in range(count):
        forces = dict(zip(("P", "Mx", "My", "Vy"), (random.normal(size=4) * (40, 9, 2, 8)).tolist(), strict=True))
        members.append({"id": f"M{random.integers(len(shapes))}", "combo": f"c{n}", **forces})
    members.append({"id": "M0", "T": 9, "combo": "governs nothing"})
    return {"members": members}


def test_sieving_a_big_job_loses_no_governing_row_and_no_note(monkeypatch):
    whole = shapecheck.check(mixed_job(600))
    monkeypatch.setattr(sieve, "KEPT_WHOLE", 37)
    sieved = shapecheck.check(mixed_job(600))
    assert len(sieved.record.checked_rows) < 200
    assert verdicts(sieved) == verdicts(whole)
    assert [bool(member.unchecked) for member in sieved.members] == [bool(member.unchecked) for member in whole.members]
    assert sieved["M0"].unchecked
    assert sum(member.row_count for member in sieved.members) == 608


def test_steps_added_later_equal_steps_asked_for_at_once():
    job = mixed_job(30)
    result = shapecheck.check(job)
    (later,) = with_working(result, ["M3"])
    at_once = shapecheck.check(job, steps=True)["M3"]
    assert later.to_dict() == at_once.to_dict()
    assert later.inputs == at_once.inputs
    assert all(check.working is None for check in result["M3"].checks.values())


@pytest.mark.parametrize("units", ["us", "si"])
def test_the_resolved_job_gives_the_same_results(units):
    job = mixed_job(30) | {"units": units, "shapes": {"P": {"bar": {"d": "5 in", "t": "1 in"}}}}
    job["members"].append({"id": "bar", "shape": "P", "grade": "A36", "Lb": "6'-1\"", "Mx": "3 kN-m", "station": 1})
    result = shapecheck.check(job)
    again = shapecheck.check(json.loads(json.dumps(resolved_job(result))))
    assert again.to_dict()["members"] == result.to_dict()["members"]


def test_frame_and_notebook_view():
    result = shapecheck.check({"members": [COLUMN | {"id": "<b>C1", "P": 400, "Mx": 250, "My": 80}]})
    assert result.to_frame().loc[0, "interaction"] == pytest.approx(0.929, rel=0.005)  # Design Example H.1B
    assert "&lt;b&gt;C1" in result._repr_html_()


def test_a_failure_shows_in_the_printed_strengths():
    check = one(shape="W18X50", Lb=0, Mx=378.76).checks["flexure_x"]
    assert check.strengths("us", 3) == ("378.76 kip-ft", "378.75 kip-ft")


def test_a_jobs_section_is_called_by_its_key_and_not_by_the_file(tmp_path):
    job = tmp_path / "warehouse.toml"
    job.write_text('[sections.Bar]\ntemplate = "rectangle"\ndimensions = { d = 4, b = 1 }\n')
    assert shapecheck.check(job).to_dict()["sections"]["Bar"]["name"] == "Bar"
