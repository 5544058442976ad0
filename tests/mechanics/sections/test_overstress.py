"""A stress above yield is flagged wherever the result is shown."""

import json
import math

import pytest

import shapecheck
from shapecheck.cli import main
from shapecheck.web import views
from shapecheck.web.limits import Limits
from shapecheck.web.submission import Submission
from tests.mechanics.sections.helpers import arc, block, pdf_text, said, solve, wall

BAR = {"solids": [{"rectangle": [2, 6]}], "Fy": 36}  # A = 12 and Sx = 12
OVERLOADED = BAR | {"forces": {"N": 60, "Mx": 420}}  # 5 + 35 at the top, 5 - 35 at the bottom
FLAG = "Stress is above yield in steel: tension of 40 ksi"


def above_yield(result):
    return {(each["material"], each["kind"]): each["stress"] for each in result["stress"]["above_yield"]}


@pytest.mark.parametrize(("sign", "kind"), [(1, "sigma_max"), (-1, "sigma_min")])
def test_normal_stress(sign, kind):
    result = solve(**BAR, forces={"N": sign * 60, "Mx": 420})
    assert above_yield(result) == pytest.approx({("steel", kind): sign * 40, ("steel", "von_mises_max"): 40})
    assert "exceeds Fy = 36 ksi" in result["warnings"][0]


def test_first_yield_itself_is_not_above_it():
    result = solve(**BAR, forces={"Mx": 36 * 12})
    assert not above_yield(result)
    assert not said(result, "above yield")


def test_stress_barely_above_yield_is_not_printed_as_equal_to_it():
    assert said(solve(**BAR, forces={"Mx": 36.001 * 12}), "tension of 36.001 ksi")


def test_shear_stress():
    result = solve(**BAR, forces={"Vy": 200})
    assert above_yield(result)["steel", "tau_max"] == pytest.approx(1.5 * 200 / 12)
    assert said(result, "exceeds Fy/√3 = 20.78 ksi")


def test_stresses_that_yield_only_together():
    result = solve(**BAR, forces={"N": 30 * 12, "Vy": 120})
    assert above_yield(result) == pytest.approx({("steel", "von_mises_max"): math.sqrt(30**2 + 3 * 15**2)})


def test_tube_under_torque_and_tension():
    area = 2 * math.pi * 10 * 0.1
    J = 2 * math.pi * 10 * 0.1 * (10**2 + 0.1**2 / 3)
    result = solve(walls=[arc((0, 0), 10, t=0.1)], Fy=36, forces={"N": 30 * area, "T": 15 * J / 10})
    at_face = 15 * (10 + 0.1) / 10
    assert above_yield(result) == pytest.approx({("steel", "von_mises_max"): math.sqrt(30**2 + 3 * at_face**2)})


def test_weaker_material_yields_where_the_stress_is_not_greatest():
    solids = [block(-1, 2, 1, 3), block(-1, -3, 1, -2), block(-1, -2, 1, 2, material="web")]
    materials = {"flange": {"Fy": 70}, "web": {"Fy": 36}}
    result = solve(solids=solids, materials=materials, forces={"Mx": 60 * 12}, points=[[0, 3], [0, 2]])
    expected = {("web", "sigma_max"): 40, ("web", "sigma_min"): -40, ("web", "von_mises_max"): 40}
    assert above_yield(result) == pytest.approx(expected)
    assert [point["above_yield"] for point in result["stress"]["points"]] == [[], ["sigma", "von_mises"]]


def test_wall_that_yields_only_at_its_face():
    walls = [wall((-3, 5), (3, 5), t=1), wall((-3, -5), (3, -5), t=1), wall((0, -5), (0, 5), t=0.6)]
    Ix = 2 * 6 * 5**2 + 0.6 * 10**3 / 12
    result = solve(walls=walls, Fy=36, forces={"Mx": 35 * Ix / 5})
    assert above_yield(result) == pytest.approx({("steel", "von_mises_face"): 35 * 5.5 / 5})


def test_normal_stress_is_flagged_when_shear_is_withheld():
    assert said(solve(**BAR, forces={"N": 480, "T": 1}), FLAG)


def test_material_without_a_yield_stress_is_said_not_to_be_compared():
    solids = [block(0, 0, 1, 6), block(1, 0, 2, 6, material="other")]
    result = solve(solids=solids, materials={"steel": {"Fy": 36}, "other": {}}, forces={"N": 480})
    assert said(result, FLAG)
    assert said(result, "Stresses in other are not compared with yield", "assumptions")


def test_catalog_shape_in_metric_output():
    result = shapecheck.section({"shape": "W8X21", "Fy": 36, "units": "us", "forces": {"N": 300}}, units="si").to_dict()
    assert said(result, "Solid model: Stress is above yield")
    assert result["solid"]["stress"]["above_yield"][0]["limit"] == pytest.approx(36 * 6.894757)


def test_terminal_and_pdf(tmp_path, capsys):
    file = tmp_path / "bar.json"
    pdf = tmp_path / "bar.pdf"
    file.write_text(json.dumps(OVERLOADED), encoding="utf-8")
    with pytest.raises(SystemExit):
        main(["section", str(file), "--pdf", str(pdf)])
    for text in (" ".join(capsys.readouterr().out.split()), pdf_text(pdf)):
        assert FLAG in text
        assert "40.00 beyond Fy" in text
        assert "30.00 beyond Fy" not in text


def test_page():
    html = json.loads(views.section(Submission(Limits(), OVERLOADED)).content)["html"]
    assert html.index(FLAG) < html.index("Properties")


def test_page_of_a_job_unfolds_only_the_section_that_is_above_yield():
    job = {"sections": {"sound": BAR | {"forces": {"N": 60}}, "weak": OVERLOADED}}
    html = json.loads(views.job(Submission(Limits(), job), size=False).content)["sections"]
    assert '<details data-key="section sound">' in html
    assert '<details data-key="section weak" open>' in html
    assert "Section weak: stress above yield" in html
