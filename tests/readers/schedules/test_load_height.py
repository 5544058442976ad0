"""Words in place of a number in a beam's cells, and words that put its load on top."""

import pytest

from shapecheck.errors import InputError
from tests.readers.helpers import check

HEADER = "Mark,Size,Span,wD,self_weight"
ROW = "B1,W18X35,25,0.5,no"
ON_TOP = 1 / (0.9 * 0.868)  # this and the next are reference cases
AT_THE_CENTER = 1 / (0.9 * 1.159)


def ratio(text):
    return check(text)["B1"].ratios["elastic_buckling"]


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("load_height", "top", ON_TOP),
        ("Load Height", "Top Flange", ON_TOP),
        ("Load height (in)", "8.85", ON_TOP),
        ("Load Ht", "TOS", ON_TOP),
        ("Remarks", "Load on T/F", ON_TOP),
        ("Remarks", "Load height: top", ON_TOP),
        ("Remarks", "TF load", ON_TOP),
        ("Remarks", "Destabilizing load", ON_TOP),
        ("load_height", "centre", AT_THE_CENTER),
        ("load_height", "", AT_THE_CENTER),
        ("Remarks", "Load on top flange", ON_TOP),
        ("Remarks", "Wall bears on top", ON_TOP),
        ("Remarks", "top-flange loading", ON_TOP),
        ("Remarks", "No load on top flange", AT_THE_CENTER),
        ("Remarks", "Bears on top of column", AT_THE_CENTER),
    ],
)
def test_the_height_of_a_load(header, cell, expected):
    other_row = "B2,W18X35,25,0.5,no," + ("3" if header != "Remarks" else "")
    assert ratio(f"{HEADER},{header}\n{ROW},{cell}\n{other_row}\n") == pytest.approx(expected, rel=0.001)


def test_a_title_gives_the_height_where_the_cell_is_blank():
    title = "All loads are applied at the top flange"
    assert ratio(f"{title}\n{HEADER}\n{ROW}\n") == pytest.approx(ON_TOP, rel=0.001)
    assert ratio(f"{title}\n{HEADER},load_height\n{ROW},center\n") == pytest.approx(AT_THE_CENTER, rel=0.001)


def test_Cb_is_a_word_or_a_number_row_by_row():
    result = check(f"{HEADER},Cb,load_height\n{ROW},Analysis,top\nB2,W18X35,25,0.5,no,1.0,\n")
    assert result["B1"].ratios["flexure_x"] == pytest.approx(ON_TOP, rel=0.01)
    assert result["B2"].checks["flexure_x"].inputs["Cb"] == 1


def test_a_member_with_given_forces_has_nothing_to_analyse():
    with pytest.raises(InputError, match="only for a span with loads"):
        check("Mark,Size,L,Mu,Cb\nB1,W18X35,25,50,analysis\n")


def test_words_do_not_move_uplift_to_where_it_helps():
    table = "id,shape,span,wD,wW,braces_top,Cb\nB1,W18X35,24,0.05,-1.3,continuous,analysis\n"
    titled = check(f"Dead load on top flange\n{table}")["B1"]
    assert (titled.status, titled.ratio > check(table)["B1"].ratio) == ("fail", True)


@pytest.mark.parametrize(
    "remark",
    [
        "Load applied 6 in above top flange",
        "Crane rail on top flange",
        "Load height = 30 in",
        "Load 30 in above shear center",
        "Load at top of rail",
    ],
)
def test_a_load_above_the_flange_needs_its_height(remark):
    assert check(f"{HEADER},Remarks\n{ROW},{remark}\n")["B1"].status == "unchecked"
    assert check(f"{HEADER},Remarks,load_height\nB1,W18X35,25,0.2,no,{remark},top\n")["B1"].status == "unchecked"
    assert check(f"id,shape,L,Lb,Mu,Remarks\nB1,W16X26,24,12,85,{remark}\n")["B1"].status == "unchecked"
    assert check(f"{HEADER},Remarks,load_height\nB1,W18X35,25,0.2,no,{remark},15\n")["B1"].status == "pass"


@pytest.mark.parametrize(
    ("Lb", "status"), [(24, "unchecked"), (23.9, "unchecked"), ("", "unchecked"), (8, "pass"), (0, "pass")]
)
@pytest.mark.parametrize(
    ("title", "header", "cell"),
    [
        ("", "load_height", "top"),
        ("", "Remarks", "Load on top flange"),
        ("Top flange loading\n", "Cb", "1"),
    ],
)
def test_a_given_moment_cannot_be_checked_for_a_load_on_an_unbraced_top(title, header, cell, Lb, status):
    assert check(f"{title}id,shape,L,Lb,Mu,{header}\nB1,W18X35,24,{Lb},45,{cell}\n")["B1"].status == status


def test_but_it_can_for_one_at_the_center_or_on_a_tube():
    table = "id,shape,L,Mu,load_height\nB1,W18X35,24,45,center\nB2,HSS8X4X1/4,12,9,top\nB3,W18X35,24,45,20\n"
    assert [member.status for member in check(table).members] == ["pass", "pass", "unchecked"]


def test_a_rows_own_remark_comes_before_the_title():
    text = f"Loads on top flange U.N.O.\n{HEADER},Remarks\n{ROW},Load on bottom flange\n"
    assert ratio(text) == pytest.approx(AT_THE_CENTER, rel=0.001)
