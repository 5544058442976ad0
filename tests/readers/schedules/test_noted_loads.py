"""Loads, forces, limits and sizes that stand in a table's words, and words that only look like them."""

import pytest

from tests.readers.helpers import as_typed, check, check_forces, csv_text, figures, refusal

BEAM = [["Mark", "Size", "Span (ft)", "Lb (ft)", "Mu (k-ft)"], ["B1", "W18X35", 30, 0, 200]]
COLUMN = [["Mark", "Size", "Height (ft)", "Pu (k)"], ["C1", "W10X49", 14, 440]]
FLOOR = [
    ["Mark", "Size", "Span (ft)", "Lb (ft)", "Spacing (ft)", "DL (psf)", "LL (psf)"],
    ["B1", "W16X26", 24, 0, 8, 70, 80],
]
GIRDER = [["Mark", "Size", "Span (ft)", "Lb (ft)", "PD (k)", "PL (k)"], ["G1", "W18X35", 24, 0, 11, 13]]


def with_column(table, header, cell):
    return csv_text([[*table[0], header], [*table[1], cell]])


def status(content):
    return check(content).members[0].status


@pytest.mark.parametrize(
    ("table", "remark"),
    [
        *((BEAM, text) for text in ("Uplift Mu = -90 k-ft", "Mu = 90 k-ft at support", "Lateral moment 40 k-ft")),
        *(
            (BEAM, text)
            for text in ("Ma = 190 k-ft", "TF=150k", "H=150k", "A=±150K", "Revised to W16x26", "Use W16x26")
        ),
        *((COLUMN, text) for text in ("e = 3 in", "3 in eccentricity", "Wind load 400 plf")),
        *((GIRDER, text) for text in ("Loads at third points", "Point loads @ 1/3 pts", "(2) point loads")),
    ],
)
def test_a_remark_that_the_cells_do_not_hold_leaves_the_member_unchecked(table, remark):
    assert status(csv_text(table)) == "pass"
    assert status(with_column(table, "Remarks", remark)) == "unchecked"


@pytest.mark.parametrize("remark", ["Ma = 140 k-ft", "Mu = 200", "t = 1/2", "H = 12 ft", "Frames into W24x55"])
def test_a_remark_that_the_cells_allow_for_changes_nothing(remark):
    assert status(with_column(BEAM, "Remarks", remark)) == "pass"


@pytest.mark.parametrize(
    ("table", "note"),
    [
        (COLUMN, "Design all columns for Mu = 60 k-ft."),
        (BEAM, "All beams shall be designed for an axial force of 150 kips."),
        (FLOOR, "Design live load: 125 psf"),
        ([FLOOR[0], [*FLOOR[1][:-1], ""], ["B2", *FLOOR[1][1:]]], "Live load = 80 psf U.N.O."),
    ],
)
def test_a_note_that_the_cells_do_not_hold_leaves_the_member_unchecked(table, note):
    assert status(csv_text([*table, [], [note]])) == "unchecked"


@pytest.mark.parametrize(
    ("note", "limit"),
    [
        ("Live load deflection shall not exceed 1/2 in.", 0.5),
        ('Limit live load deflection to L/360 or 3/8" max.', 0.375),
        ("Live load deflection limit 1 in", 24 * 12 / 360),
    ],
)
def test_a_limit_on_deflection_in_inches(note, limit):
    for content in (csv_text([*FLOOR, [note]]), with_column(FLOOR, "Remarks", note)):
        assert check(content)["B1"].checks["deflection_live"].available == pytest.approx(limit)


@pytest.mark.parametrize(
    "note",
    [
        "Provide full depth stiffeners at all cantilever supports.",
        '"2 hour fire rating, UL D925, unrestrained."',
        "Ground snow load Pg = 25 psf.",
        "Guardrails shall resist 200 lb or 50 plf.",
        "Steel weight approx. 8.5 psf.",
        "Anchor rods to resist 15 kips uplift.",
        "Joists shall be designed for 15 psf net uplift.",
        "Column splices shall develop 50% of flange tension capacity.",
        "E = 29000 ksi",
    ],
)
@pytest.mark.parametrize("table", [BEAM, COLUMN, FLOOR])
def test_a_general_note_on_other_things_changes_nothing(table, note):
    result = check(csv_text([["Level 2"], *table, [], [note]]))
    assert (result.status, figures(result)) == ("pass", figures(check(csv_text(table))))


@pytest.mark.parametrize(
    "header",
    ["Lp (ft)", "Lr (ft)", "Slab (in)", "Deck Span (ft)", "Stud Spacing (in)", "Base PL t (in)", "Anchor Bolt Length"],
)
def test_a_dimension_of_something_else_is_left_unread(header):
    assert figures(check(with_column(FLOOR, header, 6))) == figures(check(csv_text(FLOOR)))


def test_the_method_chooses_between_factored_and_service_columns():
    content, typed = with_column(COLUMN, "Pa (k)", 300), {"id": "C1", "shape": "W10X49", "L": 14}
    assert figures(check(content)) == as_typed(typed | {"P": 440})
    assert figures(check(content, method="ASD")) == as_typed(typed | {"P": 300}, method="ASD")


def test_a_columns_moments_at_top_and_bottom_are_both_checked():
    rows = [[*COLUMN[0], "Mux Top (k-ft)", "Mux Bot (k-ft)"], [*COLUMN[1], 20, -35]]
    assert check(csv_text(rows))["C1"].checks["flexure_x"].required == pytest.approx(35 * 12)


def test_a_column_is_not_bent_by_its_area_loads():
    rows = [
        ["COLUMN SCHEDULE"],
        ["Mark", "Size", "Height (ft)", "Trib Width (ft)", "DL (psf)", "LL (psf)"],
        ["C1", "W10X33", 12, 25, 90, 100],
    ]
    assert "Dead (kips)" in refusal(check, csv_text(rows))


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Top Flange Braced", "No"), ("Remarks", "Below deck - not attached"), ("Unbraced Length", "Full length")],
)
def test_a_rows_own_word_stands_against_a_notes_braces(header, cell):
    rows = [["Mark", "Size", "Span (ft)", "Mu (k-ft)", header], ["B1", "W18X35", 30, 200, cell]]
    result = check(csv_text([*rows, ["Top flange continuously braced by deck U.N.O."]]))
    assert figures(result) == as_typed({"id": "B1", "shape": "W18X35", "L": 30, "Mx": 200})


@pytest.mark.parametrize(
    "above",
    [["NET UPLIFT MOMENTS"], ["Moments cause compression in bottom flange"], ["", "", "Geometry", "", "Lateral"]],
)
def test_a_title_that_turns_the_moments_stops_the_run(above):
    assert above[-1] in refusal(check, csv_text([above, *BEAM]))


def test_a_peak_between_sections_that_have_no_stations_is_found():
    """wL²/8 is 270 kip-ft, and the strength is 249."""
    rows = [
        ["Member", "LC", "Vy (k)", "Mz (k-ft)"],
        *(["B1", "U1", V, M] for V, M in ((36, 0), (12, 240), (-12, 240), (-36, 0))),
    ]
    options = {"columns": {"id": "Member", "combo": "LC", "V_strong": "Vy", "M_strong": "Mz"}, "sagging": "positive"}
    result = check_forces(csv_text(rows), [{"id": "B1", "shape": "W18X35", "L": 30, "Lb": 0}], options=options)
    assert result["B1"].status == "unchecked"
    assert f"{270 / 240 - 1:.0%} over" in result["B1"].unchecked[0]


def test_a_long_note_is_read_to_its_end():
    note = "Paint all members. " * 1_000 + "Steel is A36."
    assert check(csv_text([*BEAM, [], [note]]))["B1"].Fy == 36
