"""What notes and remarks say of bracing and effective lengths."""

import pytest

from tests.readers.helpers import as_typed, check, figures, refusal, xlsx
from tests.readers.notes.helpers import BEAM, COLUMN, SPAN, TYPED_COLUMN


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("Top flange continuously braced by deck", {"Lb": 0}),
        ("Beams are braced at third points", {"Lb": 35 / 3}),
        ("Braced at 10'-0\" o.c.", {"Lb": 10}),
        ("Lb = 17.5 ft, Cb = 1.3", {"Lb": 17.5, "Cb": 1.3}),
        ("Beams are unbraced", {}),
        ("Beams at the stair are braced by the slab", {}),
    ],
)
def test_bracing_is_applied_where_the_row_gives_none(text, fields):
    rows = [["Mark", "Size", "L", "Mu"], ["B1", "W18X50", 35, 300], [], [text]]
    assert figures(check(xlsx({"S": rows}))) == as_typed({"id": "B1", "shape": "W18X50", "L": 35, "Mx": 300} | fields)


@pytest.mark.parametrize(
    ("text", "fields"), [("K = 2.1 for all columns", {"Kx": 2.1, "Ky": 2.1}), ("Unbraced length = 28 ft", {"L": 28})]
)
def test_a_note_on_a_columns_length(text, fields):
    result = check(xlsx({"S": [*COLUMN, [], [text]]}))
    assert figures(result) == as_typed(TYPED_COLUMN | fields)


@pytest.mark.parametrize(
    "remark", ["Cantilever", "No lateral bracing", "Lb = 20 ft", "ASD", "Laid flat", "Increase moment by 20%"]
)
@pytest.mark.parametrize("header", ["Remarks", "Type"])
def test_a_remark_at_odds_with_its_row_keeps_that_member_from_passing(header, remark):
    rows = [[*BEAM[0], header], [*BEAM[1], remark], ["B2", *BEAM[1][1:], "Typ."]]
    result = check(xlsx({"S": rows}), method="LRFD")
    assert [member.status for member in result.members] == ["unchecked", "pass"]
    assert remark in result["B1"].unchecked[0]


def test_a_cantilever_is_never_checked_as_a_simple_span():
    text = "Mark,Size,Span,wD,wL,Lb,Remarks\nB1,W18X50,20,0.5,1,0,Cantilever\n"
    assert check(text)["B1"].status == "unchecked"
    assert check("Mark,Size,L,Mu,Remarks\nB1,W18X50,8,-100,Cantilever\n")["B1"].status == "pass"


def test_a_column_that_answers_about_bracing():
    assert "speaks of bracing" in refusal(check, "Mark,Size,L,Mu,Braced?\nB1,W18X50,35,300,Yes\n")
    result = check("Mark,Size,L,Lb,Mu,Braced?\nB1,W18X50,35,0,300,Yes\nB2,W18X50,35,0,300,No\n")
    assert [member.status for member in result.members] == ["pass", "unchecked"]


def unbraced_length(result, name="B1"):
    return result[name].checks["flexure_x"].inputs.get("Lb")


@pytest.mark.parametrize("remark", ["Unbraced", "Braced at ends only", "Braced by the stair", "Cantilever"])
def test_a_general_note_gives_no_braces_to_a_row_that_has_its_own_word(remark):
    rows = [
        ["Top flange continuously braced U.N.O."],
        SPAN,
        ["B1", "W18X50", 35, 300, remark],
        ["B2", "W18X50", 35, 300],
    ]
    result = check(xlsx({"S": rows}))
    assert (unbraced_length(result), unbraced_length(result, "B2")) == (None, 0)


@pytest.mark.parametrize(
    "notes",
    [
        ["Roof beams are continuously braced"],
        ["Floor beams are continuously braced; lintels are not"],
        ["Beams are continuously braced.", "Girders are braced at midspan."],
        ["Beams are continuously braced.", "B1 is braced at midspan only."],
    ],
)
def test_braces_for_some_members_are_not_given_to_all(notes):
    result = check(xlsx({"S": [SPAN, ["B1", "W18X50", 35, 300], [], *([note] for note in notes)]}))
    assert result.status != "pass"


def test_a_caption_braces_its_own_table_alone():
    rows = [["BEAMS - top flange continuously braced"], SPAN, ["B2", "W18X50", 35, 300], [], ["MONORAILS"], SPAN]
    result = check(xlsx({"S": [*rows, ["B1", "W18X50", 35, 300]]}))
    assert (unbraced_length(result), unbraced_length(result, "B2")) == (None, 0)


def test_a_note_that_names_a_mark_is_for_that_member():
    rows = [*BEAM, ["B2", *BEAM[1][1:]], [], ["1. Steel is A992."], ["2. B1 is A36"]]
    assert [member.Fy for member in check(xlsx({"S": rows})).members] == [36, 50]


def test_an_effective_length_in_a_remark_is_not_hidden_by_a_K_of_one():
    member = check("Mark,Size,L,K,Pu,Remarks\nC1,W14X90,14,1,400,KL = 28 ft\n")["C1"]
    assert member.checks["compression"].available == pytest.approx(653, rel=5e-3)  # Manual Table 4-1a
