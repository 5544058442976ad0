"""What notes, headers and combinations say of the design method."""

import pytest

from tests.readers.helpers import as_typed, check, figures, refusal, xlsx
from tests.readers.notes.helpers import BEAM, TYPED_BEAM


@pytest.mark.parametrize(
    ("text", "method"),
    [
        *(
            (text, "ASD")
            for text in (
                "ROOF BEAMS (ASD)",
                "Allowable stress design",
                "Loads shown are unfactored",
                "Loads are not factored",
                "Service-level reactions",
                "Working loads",
                "Loads: service",
                "No load factors applied",
            )
        ),
        *(
            (text, "LRFD")
            for text in (
                "Moments are factored",
                "SERVICE CORRIDOR BEAMS",
                "Camber for 80% of service dead load",
                "Allowable deflection L/360",
                "LRFD, not ASD",
            )
        ),
    ],
)
def test_words_for_the_method(text, method):
    assert check(xlsx({"S": [[text], *BEAM]})).method == method


def test_a_sheets_name_a_header_or_a_whole_column_may_name_the_method():
    assert check(xlsx({"Beams_ASD": BEAM})).method == "ASD"
    for header in ("Ma (k-ft)", "Service moment (k-ft)", "Moment (ASD) (k-ft)", "Moment (k-ft, unfactored)"):
        assert figures(check(xlsx({"S": [[*BEAM[0][:4], header], BEAM[1]]}))) == as_typed(TYPED_BEAM, method="ASD")
    assert check(xlsx({"S": [[*BEAM[0], "Method"], [*BEAM[1], "ASD"]]})).method == "ASD"


def test_a_note_that_says_factored_settles_the_method():
    hinges = [
        check(xlsx({"S": [[title], *BEAM]}), grade="A992")["B1"].hinges_on for title in ("Beams", "Factored loads")
    ]
    assert [[hinge.field for hinge in each] for each in hinges] == [["method"], []]


def test_a_note_against_the_job_or_a_header_stops_the_run():
    book = xlsx({"S": [["Service loads"], *BEAM]})
    assert 'disregard = ["method"]' in refusal(check, book, method="LRFD")
    assert check(book, method="LRFD", schedule={"disregard": ["method"]}).method == "LRFD"
    assert "speaks of ASD" in refusal(check, "Loads are ASD\nMark,Size,Lb,Mu\nB1,W18X50,0,300\n")
    assert "Ma is an ASD force" in refusal(check, "Mark,Size,L,Pu,Ma\nB1,W18X50,10,5,300\n")
    both = xlsx({"S": [["Divide LRFD loads by 1.5 for ASD"], *BEAM]})
    assert "--method" in refusal(check, both)
    assert check(both, method="ASD").method == "ASD"


def test_loads_by_case_are_unfactored_under_either_method():
    table = "Mark,Size,Span,wD,wL,Lb\nB1,W18X50,35,0.45,0.75,0\n"
    assert check(f"All loads are service loads\n{table}").method == "LRFD"
    assert check(f"Designed by ASD\n{table}").method == "ASD"
    assert "factored when they are combined" in refusal(check, f"All loads are factored\n{table}")


def test_combinations_that_are_all_for_asd_are_not_checked_by_lrfd():
    table = "Mark,Size,Combination,Lb,M\nB1,W18X50,ASD 2,0,300\nB1,,Service wind,,100\n"
    assert "Set the method to ASD" in refusal(check, table)
    assert check(table, method="ASD").status == "fail"
    assert check(f"{table}B1,,1.2D + 1.6L,,310\n").status == "pass"


@pytest.mark.parametrize("text", ["Loads shown are to be factored", "For LRFD multiply by 1.5"])
def test_loads_that_are_still_to_be_factored_are_not(text):
    assert check(xlsx({"S": [[text], *BEAM]})).method == "ASD"
