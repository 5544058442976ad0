"""What a schedule's titles, notes and remarks say is applied, or stops the run with a mend that works."""

import io

import pytest
import xlsxwriter

from shapecheck.readers.spreadsheets import delimited
from tests.readers.helpers import as_typed, check, figures, refusal, xlsx
from tests.readers.notes.helpers import (
    BEAM,
    COLUMN,
    PLACES,
    TYPED_BEAM,
    TYPED_COLUMN,
    ZX,
    flexure,
)

everywhere = pytest.mark.parametrize("place", PLACES)


@everywhere
def test_the_method_and_the_steel_are_read_wherever_they_stand(place):
    result = check(PLACES[place](BEAM, "All loads are service loads. Steel is ASTM A36."))
    assert (result.method, flexure(result)) == ("ASD", pytest.approx(36 * ZX / 1.67))
    assert "the method is ASD" in str(result.readings[0])


@everywhere
def test_the_sign_of_compression_is_read_wherever_it_stands(place):
    table = [COLUMN[0], ["C1", "W14X90", 14, -400]]
    assert figures(check(PLACES[place](table, "Compression is negative"))) == as_typed(TYPED_COLUMN)


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        *(
            (text, -1)
            for text in ("Tension positive", "(+) = tension, (-) = compression", "+T/-C", "-ve = compression")
        ),
        *(
            (text, 1)
            for text in ("Negative values indicate uplift", "C+, T-", "D + L gravity loads", "Level 2 - gravity")
        ),
    ],
)
def test_words_for_signs(text, sign):
    rows = [[text], COLUMN[0], ["C1", "W14X90", 14, 400 * sign]]
    assert figures(check(xlsx({"S": rows}))) == as_typed(TYPED_COLUMN)


def test_a_header_may_give_its_own_signs():
    rows = [["Mark", "Size", "L", "Axial (kips, tension +)"], ["C1", "W14X90", 14, -400]]
    assert figures(check(xlsx({"S": rows}))) == as_typed(TYPED_COLUMN)


def test_hogging_may_be_positive():
    assert figures(check(xlsx({"S": [["Hogging moments are positive"], *BEAM]}))) == as_typed(TYPED_BEAM | {"Mx": -300})


@pytest.mark.parametrize(
    ("title", "P"), [("Sign convention per ETABS", -400), ("COLUMN SCHEDULE", -400), ("HANGERS, TENSION ONLY", 400)]
)
def test_a_doubt_about_signs_is_settled_by_the_option(title, P):
    book = xlsx({"S": [[title], COLUMN[0], ["C1", "W14X90", 14, P]]})
    assert 'compression = "' in refusal(check, book)
    assert figures(check(book, schedule={"compression": "negative"})) == as_typed(TYPED_COLUMN | {"P": -P})


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("Loads in tons", "units"),
        ("Increase all loads by 15%", "units"),
        ("Loads are per floor, not cumulative", "units"),
        ("Columns are not braced at the mezzanine", "bracing"),
        ("Flagpole columns", "bracing"),
        ("Sway frame", "bracing"),
        ("Two-story columns", "bracing"),
    ],
)
def test_what_cannot_be_applied_stops_the_run_until_it_is_disregarded(text, topic):
    book = xlsx({"S": [["Mark", "Size", "L", "P"], COLUMN[1], [], [text]]})
    assert "row 4" in refusal(check, book)
    assert figures(check(book, schedule={"disregard": [topic]})) == as_typed(TYPED_COLUMN)


@pytest.mark.parametrize(
    "header",
    [
        "Mu with wall weight (k-ft)",
        "RTU weight (lb)",
        "Moment at max depth (k-ft)",
        "Allowable load (k)",
        "Slab weight (psf)",
        "ex",
        "B2",
    ],
)
def test_a_harmless_word_does_not_excuse_a_force(header):
    text = f"Mark,Size,L,Mu,{header}\nB1,W18X50,5,20,400\n"
    assert f'ignore = ["{header}"]' in refusal(check, text)
    assert check(text, schedule={"ignore": [header]}).status == "pass"


def test_no_suggestion_crosses_kinds():
    for header, offered in (("Lxx (psf)", False), ("Statics (k)", False), ("Mxx (k-ft)", True)):
        assert ("Did you mean" in refusal(check, f"Mark,Size,L,Pu,{header}\nC1,W14X90,14,400,5\n")) == offered


def test_a_raised_figure_is_never_a_digit():
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, COLUMN[0])
        sheet.write_row(1, 0, COLUMN[1][:3])
        sheet.write_rich_string(1, 3, "10", book.add_format({"font_script": 1}), "4")
    assert "'10⁴' could be a power" in refusal(check, content.getvalue())
    assert figures(check("Mark,Size,L,Pu (k)²\nC1,W14X90¹,14,400\n")) == as_typed(TYPED_COLUMN)


def test_the_notes_of_a_file_that_is_read_in_blocks(monkeypatch):
    monkeypatch.setattr(delimited, "SMALL_BYTES", 0)
    head = "Floor,Mark,Size,Lb,M\n"
    rows = "".join(f"1,B{number},W18X50,0,300\n" for number in range(1, 900))
    assert flexure(check(f"{head}{rows}\nAll loads ASD; steel is A36\n")) == pytest.approx(36 * ZX / 1.67)
    assert "Move it above the header" in refusal(check, f"{head},Loads below are ASD\n{rows}")


def test_all_that_is_not_read_is_listed():
    book = xlsx({"Cover": [["Tower"]], "S": [["Job 2417"], [*BEAM[0], "Finish"], [*BEAM[1], "Paint"], ["See S-101"]]})
    said = str(check(book).readings[0])
    assert all(words in said for words in ("Cover", "Job 2417", "Finish", "See S-101"))


@pytest.mark.parametrize(
    "text",
    [
        "Forces are reversible",
        "Forces are ±",
        "All brace forces act in tension or compression",
        "( ) indicates compression",
    ],
)
def test_forces_that_reverse(text):
    cell = "(130)" if "indicates" in text else "130 T"
    result = check(xlsx({"S": [[text], ["Mark", "Size", "KL", "Pu"], ["BR1", "HSS6X6X3/8", 24, cell]]}))
    assert (result.status, result["BR1"].checks["compression"].required) == ("fail", 130)


@pytest.mark.parametrize(
    ("head", "cells", "remark", "status"),
    [
        ("wD,wL", "0.5,0.4", "Plus 20 kip point load at midspan", "unchecked"),
        ("wD,wL", "0.5,0.4", "800 plf CMU wall", "unchecked"),
        ("wD,wL", "0.5,0.4", "DL includes 50 plf for ducts", "pass"),
        ("Mu", "300", "Collector Pu=300 kips", "unchecked"),
        ("Mu", "300", "Mu = 450 at support", "unchecked"),
        ("Mu", "300", "Mu = 250 at grid B", "pass"),
        ("Mu", "300", "Carries a 2 ton hoist", "pass"),
    ],
)
def test_a_load_in_a_remark(head, cells, remark, status):
    assert check(f"Mark,Size,Span,Lb,{head},Remarks\nB1,W18X50,25,0,{cells},{remark}\n").status == status


def test_a_load_in_a_note_stops_the_run():
    text = "Mark,Size,Span,Lb,wD\nB1,W18X50,25,0,1\n\nAll beams carry a 15 kip point load at midspan\n"
    assert 'disregard = ["loads"]' in refusal(check, text)
    assert check(text, schedule={"disregard": ["loads"]}).status == "pass"


@pytest.mark.parametrize(
    "text",
    [
        "Design per AISC 360-22",
        "Foundations are sized for service loads",
        "Steel joists are designed by the supplier using ASD",
        "Concrete design is LRFD",
        "Connections designed by LRFD",
        "Increase stud count by 10% where deck is parallel",
        "Misc. steel A36.",
        "Contractor shall provide temporary bracing.",
    ],
)
def test_boilerplate_says_nothing_of_these_members(text):
    member = check(xlsx({"S": [*BEAM, [], [text]]}))["B1"]
    assert sorted(hinge.field for hinge in member.hinges_on) == ["grade", "method"]


@pytest.mark.parametrize(("header", "cell"), [("Axis", "Weak"), ("Axis", "Y-Y"), ("Cross-Section Rotation", "90.00°")])
def test_a_column_that_turns_the_member(header, cell):
    assert check(xlsx({"S": [[*BEAM[0], header], [*BEAM[1], cell]]})).status == "unchecked"
