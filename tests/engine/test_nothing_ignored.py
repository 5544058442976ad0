"""Inputs that do not take effect must say so."""

import pandas as pd
import pytest

import shapecheck
from tests.members.helpers import one, problems_of

COLUMN = {"id": "C", "shape": "W14X99", "L": 14, "P": 1000}


def column(*later, **first):
    return {"members": [COLUMN | first, *({"id": "C", "P": 100} | row for row in later)]}


@pytest.mark.parametrize(("job", "field"), [(column({"Fy": 36}), "Fy"), (column({"Fu": 70}, Fu=65), "Fu")])
def test_a_member_has_one_steel(job, field):
    (problem,) = problems_of(job)
    assert (problem.place.field, problem.place.item) == (field, "member C")


def test_a_stress_on_a_later_row_of_a_schedule_names_its_row(tmp_path):
    (path := tmp_path / "members.csv").write_text("id,shape,L,P,Fy\nC,W14X99,14,1000,\nC,,,100,36\n")
    (problem,) = problems_of(path)
    assert (problem.place.row, problem.place.field) == (3, "Fy")


def test_rows_that_agree_are_no_fault():
    assert shapecheck.check(column({"Fy": "345 MPa"}, {}, Fy=50)).status == "pass"
    assert shapecheck.check(column({"Fy": 65}, {"Fy": 65}, P=0))["C"].Fy == 65
    spellings = {"members": [COLUMN | {"shape": "HSS6X6X1/4", "P": 1}, {"id": "C", "shape": "HSS6x6x.25", "P": 2}]}
    assert shapecheck.check(spellings)["C"].row_count == 2


def test_an_effective_length_on_a_later_row_only_is_warned_of():
    (warning,) = shapecheck.check(column({"Ky": 2.1}))["C"].warnings
    assert warning.startswith("Ky is given on a later row only")
    assert not shapecheck.check(column({"Ky": 2.1}, Ky=1))["C"].warnings
    assert not shapecheck.check(column({"Ky": 2.1}, P=0, Mx=10))["C"].warnings  # no other row is in compression
    frame = pd.DataFrame([COLUMN, {"id": "C", "P": 100, "Ky": 2.1}])
    assert shapecheck.check(frame)["C"].warnings == (warning,)


def test_limits_on_a_named_shape():
    fields = {"shape": "W14X99", "L": 14, "P": 1000}  # d = 14.2 in, and φPn = 1130 kip
    assert not one(**fields, max_depth=15, target_ratio=0.9).warnings
    member = one(**fields, max_depth=14, target_ratio=0.8)
    assert member.status == "pass"
    assert ["max_depth of 14 in" in member.warnings[0], "target_ratio of 0.8" in member.warnings[1]] == [True, True]
    assert problems_of(column(max_depth="deep"))[0].place.field == "max_depth"
    assert problems_of(column({"max_depth": 30}, max_depth=10))[0].place.field == "max_depth"


def test_chosen_says_when_it_displaces_a_named_shape():
    chosen = {"chosen": {"C": "W14X233"}}
    assert "in place of W14X99" in shapecheck.check(column() | chosen)["C"].warnings[0]
    assert not shapecheck.check(column(shape="W14") | chosen)["C"].warnings
    assert not shapecheck.check(column(shape="w14x233") | chosen)["C"].warnings


def test_a_net_area_does_not_follow_the_shape_in_sizing():
    member = shapecheck.size({"members": [{"id": "T", "shape": "L4X4, L5X5,", "L": 8, "P": -50, "An": 2, "U": 0.8}]})
    assert any(text.startswith("An is the same for every shape") for text in member["T"].warnings)


@pytest.mark.parametrize(("steel", "asked"), [({}, True), ({"grade": "A7"}, False), ({"Fy": 33}, False)])
def test_a_grade_is_asked_for_only_if_it_is_not_given(steel, asked):
    assert any("give the grade" in text for text in one(shape="14WF84", L=14, P=300, **steel).warnings) == asked


def test_an_own_shape_in_another_case_is_suggested():
    job = column(shape="g1") | {"shapes": {"G1": {"rod": {"d": 2}}}}
    assert "own G1" in problems_of(job)[0].mend
