"""Each default that is not safe, with the adverse ratio worked by hand."""

import csv
import io
import math

import openpyxl
import pytest
from pypdf import PdfReader

import shapecheck
from shapecheck.cli import main
from shapecheck.engine import sieve
from shapecheck.printing import render_pdf
from shapecheck.results.verdicts import verdict_line
from shapecheck.sheets.workbook import to_csv, to_xlsx
from tests.members.helpers import problems_of

BEAM = {"id": "B", "shape": "W18X50", "Lb": 0, "Mx": 345}
IN_A36 = 345 / (0.9 * 36 * 101 / 12)
STATED = {"method": "LRFD", "grade": "A992"}


def check(*members, **header):
    key = "beams" if "spans" in members[0] else "members"
    return shapecheck.check({key: list(members)} | header)


def hinges(*members, **header):
    member = check(*members, **header).members[0]
    assert member.status == "pass"
    return {hinge.field: hinge.ratio for hinge in member.hinges_on}


def column_strength(area, r, length, Fy=50):
    Fe = math.pi**2 * 29_000 / (12 * length / r) ** 2
    return 0.9 * area * (0.658 ** (Fy / Fe) * Fy if Fy / Fe <= 2.25 else 0.877 * Fe)


def test_the_grade():
    (member,) = check(BEAM, method="LRFD").to_dict()["members"]
    assert member["status"] == "pass"
    assert member["hinges_on"] == [
        {"field": "grade", "assumed": "A992", "adverse": "A36", "ratio": pytest.approx(IN_A36)}
    ]


@pytest.mark.parametrize(
    ("own", "header"),
    [
        ({"grade": "A992"}, {}),
        ({"Fy": 50}, {}),
        ({}, {"grade": "A992"}),
        ({}, {"grade": {"w": "A992"}}),
        ({}, {"confirm": "grade"}),
        ({"Mx": 200}, {}),
    ],
)
def test_a_stated_grade_or_room_to_spare_leaves_nothing_to_hinge(own, header):
    assert hinges(BEAM | own, method="LRFD", **header) == {}


def test_the_jobs_grade_serves_only_the_shapes_that_are_made_in_it_unless_it_is_weaker():
    members = [BEAM, {"id": "T", "shape": "HSS6X6X1/4", "Vy": 1}, BEAM | {"id": "own", "grade": "A913 Gr. 65"}]
    assert [member.Fy for member in check(*members, grade="A992").members] == [50, 50, 65]
    assert [member.Fy for member in check(*members, grade="A36").members] == [36, 36, 65]


@pytest.mark.parametrize(
    ("header", "field"), [({"grade": "A99"}, "grade"), ({"confirm": ["An"]}, "confirm"), ({"Ky": 0.1}, "Ky")]
)
def test_what_the_job_states_is_validated(header, field):
    assert [problem.place.field for problem in problems_of({"members": [BEAM]} | header)] == [field]


def test_the_method():
    assert hinges(BEAM, grade="A992") == {"method": pytest.approx(345 / (50 * 101 / 12 / 1.67))}
    assert hinges(BEAM | {"combo": "1.2D + 1.6L"}, grade="A992") == {}
    assert hinges({"id": "B", "shape": "W18X50", "Lb": 0, "Mu": 345}, grade="A992") == {}
    assert "method" in hinges(BEAM | {"combo": "D + L"}, grade="A992")


def test_sway():
    column = {"id": "C", "shape": "W14X90", "L": 14, "P": 800}
    assert hinges(column, **STATED) == {"Ky": pytest.approx(800 / column_strength(26.5, 3.70, 2.1 * 14))}
    assert hinges(column, **STATED, Ky=1) == hinges(column, **STATED, stability_method="direct") == {}
    assert check(column, **STATED, Ky=2.1).status == "fail"
    assert check(column | {"Ky": 1}, **STATED, Ky=2.1).status == "pass"


def test_braces_that_may_not_stop_twist():
    column = {"id": "C", "shape": "W18X35", "L": 30, "Kx": 1, "Lcy": 5, "P": 182}
    Fez = (math.pi**2 * 29_000 * 1140 / 360**2 + 11_200 * 0.506) / (510 + 15.3)
    found = hinges(column, **STATED)
    assert found["Lcz"] == pytest.approx(182 / (0.9 * 0.877 * Fez * 10.3), rel=0.002)
    assert found["brace_offset_y"] > found["Lcz"]
    assert hinges(column | {"Lcz": 5}, **STATED) == {}


def test_first_order_moments():
    column = {"id": "C", "shape": "W10X33", "L": 14, "Kx": 1, "Ky": 1, "P": 60, "My": 42}
    B1 = 1 / (1 - 60 / (math.pi**2 * 0.8 * 29_000 * 36.6 / 168**2))
    expected = 60 / column_strength(9.71, 1.94, 14) + 8 / 9 * B1 * 42 / (0.9 * 50 * 14 / 12)
    assert hinges(column, **STATED) == {"B1": pytest.approx(expected, rel=0.002)}
    assert hinges(column, **STATED, B1=False) == {}


def test_a_tension_connection():
    tie = {"id": "T", "shape": "W8X21", "P": -200}
    (reason,) = check(tie, **STATED)["T"].unchecked
    assert f"{200 / (0.75 * 65 * 0.6 * 0.75 * 6.16):.3f}" in reason
    assert check(tie | {"An": 5.5}, **STATED).status == check(tie | {"U": 0.85}, **STATED).status == "unchecked"
    assert hinges(tie | {"An": 5.5, "U": 0.85}, **STATED) == hinges(tie | {"P": -100}, **STATED) == {}


def test_holes_that_may_be_at_the_moment():
    member = BEAM | {"An": 13, "Mx": 370}
    assert hinges(member, **STATED) == {"Afn": pytest.approx(370 / (0.9 * 65 * 0.75 * 88.9 / 12))}


def test_holes_in_SI_are_two_millimetres_over():
    tie = {"id": "T", "shape": "P", "Fy": 250, "Fu": 400, "P": -10, "hole_count": 2, "hole_diameter": 22}
    result = check(tie, units="si", shapes={"P": {"bar": {"d": 200, "t": 10}}}).to_dict()
    assert result["members"][0]["checks"]["tension_rupture"]["available"] == pytest.approx(0.75 * 400 * 152 * 10)


@pytest.mark.parametrize(
    "rows",
    [
        [{"shape": "W18X35", "Lb": 5, "Mx": -150}],
        [{"shape": "W14X90", "L": 14, "P": 800}, {"Ky": 2.1, "P": 100}],
        [{"shape": "W14X90", "L": 14, "Lcy": 14, "Ky": 2.1, "P": 800}],
        [{"shape": "L4X4X1/4", "L": 4, "Kx": 2.1, "Ky": 2.1, "connected_leg": "long", "P": 38}],
        [{"shape": "L4X4X1/4", "connected_leg": "long", "U": 1, "An": 1.9, "P": -85}],
        [{"shape": "W14X90", "L": 0, "P": 1100}],
        [{"shape": "W14X90", "L": 14, "combo": "D", "P": 100}, {"combo": "D + L"}],
        [{"shape": "W14X90", "L": 14, "P": 0, "Mx": 0}],
    ],
)
def test_a_pass_cannot_rest_on_what_is_not_known(rows):
    assert check(*({"id": "M"} | row for row in rows), **STATED).status == "unchecked"


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"L": 6, "R": 10, "bearing_length": 100}, "bearing_length"),
        ({"R": 10, "bearing_length": 150}, "bearing_length"),
        ({"Vy": 10, "stiffener_spacing": 3}, "stiffener_spacing"),
        ({"Vy": 10, "stiffener_spacing": 30, "stiffener_width": 100, "stiffener_thickness": 1}, "stiffener_width"),
        ({"L": 8, "P": -10, "connected_part": "web", "connection_length": 225}, "connection_length"),
        ({"L": 8, "P": 10, "Kx": 0.19}, "Kx"),
    ],
)
def test_what_cannot_be_is_refused(fields, field):
    found = problems_of({"members": [{"id": "M", "shape": "W21X44", "Lb": 0} | fields]})
    assert {problem.place.field for problem in found} == {field}


def test_where_a_force_bears_belongs_to_its_row():
    first = {"id": "M", "shape": "W24X55", "Lb": 0, "R": 10, "bearing_length": 8, "R_from_end": 10}
    second = {"id": "M", "R": 140, "bearing_length": 6}
    crippling = check(first, second, **STATED)["M"].checks["web_crippling"]
    assert (crippling.equation, crippling.ratio) == ("J10-5b", pytest.approx(1.40, rel=0.01))


def test_sizing_passes_over_shapes_that_would_be_unchecked():
    member = shapecheck.size({"members": [{"id": "T", "shape": "W8", "P": -200}]} | STATED)["T"]
    assert (member.shape, member.status) == ("W8X31", "pass")  # the first with 0.75·65·0.6·0.75·Ag over 200


def test_a_big_job_finds_the_row_that_cannot_be_known_though_it_governs_nothing(monkeypatch):
    rows = [{"id": "M", "shape": "W18X35", "Lb": 0, "Mx": 200}, *[{"id": "M", "Mx": 100}] * 40, {"id": "M", "Mx": -50}]
    monkeypatch.setattr(sieve, "KEPT_WHOLE", 5)
    assert check(*rows, **STATED).status == "unchecked"


def test_the_verdict_says_what_it_covers():
    column = {"id": "C", "shape": "W14X90", "L": 10, "P": 10}
    members = [BEAM, BEAM | {"id": "B2", "Mx": 9, "Vy": 9}, BEAM | {"id": "B3", "Mx": 900}, column]
    expected = (
        "3 pass for strength, 1 fail; deflection not checked for 2, shear not given for 1; 1 hinges on an assumption"
    )
    assert verdict_line(check(*members, method="LRFD")) == expected


def test_every_output_shows_the_hinge(capsys):
    result, sentence = check(BEAM, method="LRFD"), f"Passes at 0.911 in A992, which was assumed; {IN_A36:.3f} in A36."
    (row,) = csv.DictReader(io.StringIO(to_csv(result).decode("utf-8-sig")))
    assert row["hinges_on"] == sentence
    assert sentence in [cell.value for cell in openpyxl.load_workbook(io.BytesIO(to_xlsx(result)))["Members"][2]]
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(render_pdf(result).content)).pages]
    assert any(sentence in page for page in pages)
    with pytest.raises(SystemExit) as stop:
        main(["member", "W18X50", "--Lb", "0", "--Mu", "345"])
    printed = capsys.readouterr().out
    assert (stop.value.code, sentence in printed, "Assumed:" in printed) == (0, True, False)


def test_the_member_command_without_forces_is_a_look_up(capsys):
    with pytest.raises(SystemExit) as stop:
        main(["member", "W18X50", "--L", "10"])
    assert (stop.value.code, "nothing is checked" in capsys.readouterr().out) == (0, True)
