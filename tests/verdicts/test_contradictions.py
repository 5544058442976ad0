"""Values that were given, and that another value or row would have hidden. Each true ratio is worked by hand."""

import math

import pytest

import shapecheck
from shapecheck.cli import main
from shapecheck.engine import sieve
from tests.members.beam.helpers import beam, problems, said
from tests.members.beam.helpers import check as check_beam
from tests.verdicts.test_hinges import STATED, check, column_strength, hinges

COLUMN = {"id": "C", "shape": "W14X90", "L": 14, "P": 900}
SWAYING = f"{900 / column_strength(26.5, 3.70, 28):.3f}"


def reasons(*rows, **header):
    (member,) = check(*rows, **STATED | header).members
    assert member.status == "unchecked"
    return " ".join(member.unchecked)


@pytest.mark.parametrize("header", [{}, {"Ky": 1}, {"stability_method": "direct"}])
def test_the_jobs_value_does_not_hide_one_on_a_later_row(header):
    assert SWAYING in reasons(COLUMN, {"id": "C", "Ky": 2, "P": 100}, **header)


def test_a_big_job_keeps_the_later_row(monkeypatch):
    monkeypatch.setattr(sieve, "KEPT_WHOLE", 1)
    rows = [COLUMN, {"id": "C", "Ky": 1.2, "P": 10}, {"id": "C", "Ky": 2, "P": 10}]
    assert SWAYING in reasons(*rows)


def test_a_connection_on_a_later_row_is_the_members():
    tie = {"id": "T", "shape": "W8X31", "P": -180}
    assert f"{180 / (0.75 * 65 * 6 * 0.5):.3f}" in reasons(tie, {"id": "T", "An": 6, "U": 0.5, "P": -10})


def test_holes_on_a_later_row_may_be_at_the_greatest_moment():
    rows = [{"id": "B", "shape": "W18X50", "Lb": 0, "Mx": 350}, {"id": "B", "Afn": 2.5, "Mx": 100}]
    rupture = 0.9 * 65 * 2.5 / (7.5 * 0.57) * 88.9 / 12
    assert hinges(*rows, **STATED) == {"Afn": pytest.approx(350 / rupture)}


def test_a_blank_P_beside_one_of_the_same_combination():
    rows = [COLUMN | {"combo": "1"}, {"id": "C", "combo": "1", "Mx": 400}]
    assert "Give P on each row" in reasons(*rows)
    assert check(rows[0], rows[1] | {"P": 0}, **STATED).status == "pass"
    assert check(rows[0], rows[1] | {"combo": "2"}, **STATED).status == "pass"


def test_the_jobs_K_beside_a_members_length():
    assert SWAYING in reasons(COLUMN | {"Lcy": 14}, Ky=2)
    assert check(COLUMN | {"Lcy": 14, "Ky": 1}, **STATED, Ky=2).status == "pass"


def test_a_concentric_angle_that_is_connected_through_one_leg():
    angle = {"id": "L", "shape": "L4X4X3/8", "Fy": 50, "L": 4, "P": 80, "concentric": True}
    by_E5 = column_strength(2.86, 1, (72 + 0.75 * 48 / 1.23) / 12)
    assert f"{80 / by_E5:.3f}" in reasons(angle | {"connected_leg": "long"})
    assert check(angle, **STATED).status == "pass"


def test_the_connections_own_holes_may_be_at_the_moment():
    holes = {"connected_part": "flanges", "hole_count": 4, "hole_diameter": "15/16"}
    rupture = 0.9 * 65 * (5.5 - 2) / 5.5 * 38.4 / 12
    found = hinges({"id": "B", "shape": "W16X26", "Lb": 0, "Mx": 135} | holes, **STATED)
    assert found == {"Afn": pytest.approx(135 / rupture)}


@pytest.mark.parametrize(
    ("last_row", "reason"), [("C,,,b,,500,", "P is blank on some rows"), ("C,,,c,1,1,2", "Only a later row gives Ky")]
)
def test_rows_too_far_apart_to_be_compared_cannot_pass(tmp_path, last_row, reason):
    # With P = 800 beside Mx = 500, H1-1a gives 800/1130 + (8/9)(500/642) = 1.40. That row of P governs nothing.
    rows = ["C,W14X99,14,a,900,50,", "C,,,b,800,10,", *["F,W14X99,14,filler,10,10,"] * 100_000, last_row]
    (path := tmp_path / "big.csv").write_text("\n".join(["id,shape,L,combo,P,Mx,Ky", *rows]))
    result = shapecheck.check(path)
    assert (result["C"].status, result["F"].status) == ("unchecked", "pass")
    assert reason in " ".join(result["C"].unchecked)


def test_a_member_is_not_cut_in_two_by_the_end_of_a_block(tmp_path):
    def rows(name):
        return [f"{name},W14X99,14,axial,100,", *[f"{name},W14X99,14,bending,,10"] * 999]

    lines = ["id,shape,L,combo,P,Mx", *(row for number in range(100) for row in rows(f"M{number}"))]
    (path := tmp_path / "big.csv").write_text("\n".join(lines))
    assert {(member.status, member.row_count) for member in shapecheck.check(path).members} == {("pass", 1000)}


def test_those_holes_are_2_mm_wider_in_si():
    holes = {"connected_part": "flanges", "hole_count": 4, "hole_diameter": 24}
    rupture = 0.9 * 65 * (5.5 - 2 * 26 / 25.4) / 5.5 * 38.4 / 12
    found = hinges({"id": "B", "shape": "W16X26", "Lb": 0, "Mx": "135 kip-ft"} | holes, **STATED, units="si")
    assert found == {"Afn": pytest.approx(135 / rupture)}


def test_a_net_area_that_leaves_out_the_flanges_holes():
    tie = {"id": "T", "shape": "W8X31", "P": -400, "An": 9.13, "U": 1, "Afn": 2}
    assert f"{400 / (0.75 * 65 * (9.13 - (8 * 0.435 - 2))):.3f}" in reasons(tie)


def test_an_unbraced_length_shows_how_long_a_column_is():
    column = {"id": "C", "shape": "W14X90", "Lcx": 7, "Lcy": 7, "Lb": 40, "P": 1050}
    assert "Lcz" in hinges(column, **STATED)


def test_a_yield_stress_above_the_grades_is_a_warning():
    assert said(check(COLUMN | {"grade": "A36", "Fy": 50}).members[0].warnings, "more than A36 assures")
    assert not check(COLUMN | {"grade": "A992", "Fy": 46}).members[0].warnings


@pytest.mark.parametrize("fields", [{"Lb": "1/3"}, {"braces_top": ["1/3", "2/3"]}])
def test_a_share_of_the_span_is_not_read_as_feet(fields):
    assert "share of the span" in problems({"beams": [beam(**fields)]})[0].cause


def test_a_repeated_flag_is_refused(capsys):
    with pytest.raises(SystemExit) as stopped:
        main(["member", "W18X50", "--Lb", "0", "--Mu", "500", "--Mu", "100"])
    assert stopped.value.code == 2
    assert "--Mu is given more than once: 500, 100" in capsys.readouterr().err


def test_sizing_names_a_lighter_shape_that_it_passed_over():
    member = shapecheck.size({"members": [{"id": "T", "shape": "W8", "P": -400}]} | STATED)["T"]
    assert "W8X31 is lighter, but would be unchecked" in member.sizing.terms  # 0.9·50·9.13 = 411 kips


def test_a_cantilevers_effective_length_serves_the_flange_in_compression():
    cantilever = {"spans": [12], "supports": ["fixed", "free"], "loads": [{"case": "D", "P": 5, "x": 12}]}
    segment = check_beam(STATED, **cantilever, Lb=30).to_dict()["beam"]["segment"]
    assert (segment["flange"], segment["Lb"]) == ("bottom", 360)


def test_a_cantilevers_tip_cannot_be_braced_in_its_plane():
    loads = [{"case": "D", "P": 2, "x": 12}, {"case": "D", "axial": 40}]
    cantilever = beam(spans=[12], supports=["fixed", "free"], loads=loads, Lcx=12)
    assert problems({"beams": [cantilever]})[0].place.field == "Lcx"


def test_an_eccentricity_in_metres_is_refused():
    loads = [{"case": "D", "w": 5, "ex": 0.2}]
    assert problems({"units": "si", "beams": [beam(spans=[6], loads=loads)]})[0].place.field == "loads[0].ex"
    assert check_beam({"units": "si"}, spans=[6], loads=[loads[0] | {"ex": "0.2 mm"}]).ratio


def test_bearings_that_overlap_load_the_web_together():
    loads = [{"case": "D", "P": 20, "x": x, "bearing_length": 6} for x in (5, 5.25)]
    assert check_beam(STATED, Lb=0, loads=loads).checks["web_crippling"].required == pytest.approx(1.4 * 40)


def test_a_post_over_a_support_may_buckle_a_bare_web():
    loads = [{"case": "D", "P": 50, "x": 10}, {"case": "D", "w": 0.1}]
    member = check_beam(STATED, shape="W21X44", spans=[10, 10], Lb=0, bearing_length="none", loads=loads)
    web_buckling = 0.9 * 24 * 0.35**3 * math.sqrt(29_000 * 50) / (53.6 * 0.35)
    assert [(hinge.field, hinge.ratio) for hinge in member.hinges_on] == [
        ("bearing_length", pytest.approx(70 / web_buckling, rel=0.005))
    ]


@pytest.mark.parametrize(("own", "header"), [({"Kx": 2}, {}), ({"Lcx": 20}, {}), ({}, {"Kx": 2})])
def test_a_flagpoles_base_moment_is_not_dropped(own, header):
    pole = {"id": "C", "shape": "HSS6X6X1/4", "L": 10, "loads": [{"case": "D", "P": 5, "ey": 8}]}
    job = STATED | {"beams": [beam(Lb=0, loads=[{"from": "C", "x": 15}])]}
    assert said(shapecheck.check(job | header | {"members": [pole | own]})["B1"].unchecked, "moment at the base of C")
    assert shapecheck.check(job | {"members": [pole]})["B1"].status == "pass"


def test_placing_one_reaction_does_not_settle_another():
    def column(**placed):
        girder = beam(shape="W36X150", loads=[{"case": "D", "w": 7.1}], Lb=0)
        tie = beam(id="B2", loads=[{"case": "D", "w": 0.01}], Lb=0)
        loads = [{"from": "B1", "support": 1} | placed, {"from": "B2", "support": 1, "ey": 0}]
        member = {"id": "C", "shape": "W8X24", "L": 12, "Kx": 1, "Ky": 1, "loads": loads}
        return shapecheck.check(STATED | {"beams": [girder, tie], "members": [member]})["C"]

    assert [(hinge.field, hinge.ratio) for hinge in column().hinges_on] == [
        ("ey", pytest.approx(column(ey=7.93 / 2).ratio))
    ]


def test_a_Cb_above_the_diagrams_is_a_warning():
    assert said(check_beam(STATED, Cb=2.3).warnings, f"more than the {12.5 / 11:.2f} that the diagram gives")
    assert not check_beam(STATED, Cb=1.14).warnings
