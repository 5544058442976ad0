"""What a schedule's titles, notes and remarks say is applied, or stops the run with a mend that works."""

import io

import pytest
import xlsxwriter
from openpyxl.comments import Comment

from shapecheck.readers.spreadsheets import delimited
from tests.readers.helpers import as_typed, check, csv_text, figures, refusal, xlsx

BEAM = [["Mark", "Size", "Length (ft)", "Lb (ft)", "Moment (k-ft)"], ["B1", "W18X50", 35, 0, 300]]
COLUMN = [["Mark", "Size", "Length (ft)", "P (k)"], ["C1", "W14X90", 14, 400]]
TYPED_BEAM = {"id": "B1", "shape": "W18X50", "L": 35, "Lb": 0, "Mx": 300}
TYPED_COLUMN = {"id": "C1", "shape": "W14X90", "L": 14, "P": 400}
ZX = 101  # of a W18X50


def beside(table, text):
    return [table[0], [*table[1], "", text]]


def commented(book, text):
    book["S"]["E1"].comment = Comment(text, "")


def in_a_text_box(table, text):
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(table):
            sheet.write_row(index, 0, row)
        sheet.insert_textbox("H2", text)
    return content.getvalue()


PLACES = {
    "title": lambda table, text: xlsx({"S": [[text], *table]}),
    "footnote": lambda table, text: xlsx({"S": [*table, [], ["NOTES:"], [f"1. {text}"]]}),
    "footnote in two cells": lambda table, text: xlsx({"S": [*table, [], ["Note:", text]]}),
    "footnote under the numbers": lambda table, text: xlsx({"S": [*table, [], ["", "", text]]}),
    "unquoted in a text file": lambda table, text: csv_text([*table, [], [text]]),
    "beside the table": lambda table, text: xlsx({"S": beside(table, text)}),
    "another sheet": lambda table, text: xlsx({"General notes": [[text]], "S": table}),
    "comment": lambda table, text: xlsx({"S": table}, lambda book: commented(book, text)),
    "text box": in_a_text_box,
}
everywhere = pytest.mark.parametrize("place", PLACES)


def flexure(result):
    return result["B1"].checks["flexure_x"].available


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


MIXED = [
    ["Mark", "Size", "L", "Pu"],
    *(
        [name, shape, 8, 10]
        for name, shape in (("W", "W14X90"), ("C", "C10X20"), ("HSS", "HSS6X6X1/4"), ("P", "Pipe6STD"))
    ),
]


@pytest.mark.parametrize(
    ("text", "stresses"),
    [
        ("All steel A36", (36, 36, 36, 35)),
        ("Fy = 36 ksi U.N.O.", (36, 36, 36, 35)),
        ("Fy = 50 ksi", (50, 50, 50, 35)),
        ("W shapes A992; channels, angles and plates A36; HSS A500 Gr. B", (50, 36, 46, 35)),
        ("A36 for channels, angles and plates, A500 Grade B for HSS", (50, 36, 46, 35)),
        ("All steel A992 except channels A36", (50, 36, 50, 35)),
        ("HSS: ASTM A500", (50, 50, 46, 35)),
        ("Steel: A913 Gr. 65", (65, 65, 50, 35)),
        ("Base plates A36, anchor rods F1554 Gr. 36, rebar grade 60", (50, 50, 50, 35)),
        ("Columns at grid A are A913 Gr. 65", (50, 50, 50, 35)),
        ("See A-501", (50, 50, 50, 35)),
    ],
)
def test_a_note_gives_each_type_of_shape_its_steel(text, stresses):
    assert tuple(member.Fy for member in check(xlsx({"S": [*MIXED, [], [text]]})).members) == stresses


@pytest.mark.parametrize("text", ["Some members are A36", "Steel is Q235", "Existing steel is A36", "A36 or A992"])
def test_a_steel_for_members_that_cannot_be_told_stops_the_run(text):
    book = xlsx({"S": [*MIXED, [], [text]]})
    assert "--grade" in refusal(check, book)
    assert check(book, grade="A36")["W"].Fy == 36


def test_a_members_own_steel_stands_and_a_note_may_only_lower_the_jobs():
    rows = [["Mark", "Size", "Grade", "Lb", "Mu"], ["B1", "W18X50", "A992", 0, 9], ["B2", "W18X50", "", 0, 9]]
    assert [m.Fy for m in check(xlsx({"S": [["ROOF BEAMS - A36 STEEL"], *rows]}), grade="A992").members] == [50, 36]


def test_existing_members_and_headings_have_their_own_steel():
    rows = [["Mark", "Size", "Lb", "Mu"], ["B1", "W18X50", 0, 9], ["B2", "W18X50 (E)", 0, 9]]
    assert [m.Fy for m in check(xlsx({"S": [*rows, ["Existing steel is A36, new steel A992"]]})).members] == [50, 36]
    rows.insert(2, ["OLD WING (A36)"])
    assert [m.Fy for m in check(xlsx({"S": rows})).members] == [50, 36]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Structural Material", "Steel ASTM A36"),
        ("Spec", "A36"),
        ("Mat'l", "ASTM A-36"),
        ("Grade", "36 ksi"),
        ("Grade", 36),
        ("Remarks", "Existing, A36 steel"),
        ("Anything", "Fy=36"),
    ],
)
def test_a_column_is_judged_by_its_cells(header, cell):
    assert flexure(check(xlsx({"S": [[*BEAM[0], header], [*BEAM[1], cell]]}))) == pytest.approx(0.9 * 36 * ZX)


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
    head, rows = "Floor,Mark,Size,Lb,M\n", "".join(f"1,B{number},W18X50,0,300\n" for number in range(1, 900))
    assert flexure(check(f"{head}{rows}\nAll loads ASD; steel is A36\n")) == pytest.approx(36 * ZX / 1.67)
    assert "Move it above the header" in refusal(check, f"{head},Loads below are ASD\n{rows}")


def test_all_that_is_not_read_is_listed():
    book = xlsx({"Cover": [["Tower"]], "S": [["Job 2417"], [*BEAM[0], "Finish"], [*BEAM[1], "Paint"], ["See S-101"]]})
    said = str(check(book).readings[0])
    assert all(words in said for words in ("Cover", "Job 2417", "Finish", "See S-101"))


SPAN = ["Mark", "Size", "Span", "Mu", "Remarks"]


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


@pytest.mark.parametrize("text", ["Loads shown are to be factored", "For LRFD multiply by 1.5"])
def test_loads_that_are_still_to_be_factored_are_not(text):
    assert check(xlsx({"S": [[text], *BEAM]})).method == "ASD"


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


@pytest.mark.parametrize(("header", "cell"), [("Remarks", "Gr. 36"), ("Gr.", 36), ("Phase Created", "Existing")])
def test_a_rows_own_word_on_its_steel(header, cell):
    rows = [[*BEAM[0], header], [*BEAM[1], cell], ["Steel is A992. Existing steel is A36."]]
    assert check(xlsx({"S": rows}))["B1"].Fy == 36


def test_an_effective_length_in_a_remark_is_not_hidden_by_a_K_of_one():
    member = check("Mark,Size,L,K,Pu,Remarks\nC1,W14X90,14,1,400,KL = 28 ft\n")["C1"]
    assert member.checks["compression"].available == pytest.approx(653, rel=5e-3)  # Manual Table 4-1a
