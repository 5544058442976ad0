"""What notes and columns say of the steel."""

import pytest

from tests.readers.helpers import check, refusal, xlsx
from tests.readers.notes.helpers import BEAM, ZX, flexure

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


@pytest.mark.parametrize(("header", "cell"), [("Remarks", "Gr. 36"), ("Gr.", 36), ("Phase Created", "Existing")])
def test_a_rows_own_word_on_its_steel(header, cell):
    rows = [[*BEAM[0], header], [*BEAM[1], cell], ["Steel is A992. Existing steel is A36."]]
    assert check(xlsx({"S": rows}))["B1"].Fy == 36
