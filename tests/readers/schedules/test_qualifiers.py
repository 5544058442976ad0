"""Words that narrow or turn a header, a note or a footnote. Each table gives what the same members give when typed."""

import pytest

import shapecheck
from shapecheck.readers.spreadsheets import delimited
from tests.readers.helpers import ETABS_HEAD, as_typed, check, check_forces, csv_text, etabs_row, figures, refusal, xlsx

BEAM = {"id": "B1", "shape": "W18X35", "L": 30, "Lb": 5}
BRACE = {"id": "X1", "shape": "HSS4X4X1/4", "L": 20}
UNBRACED = ["Mark", "Size", "Span (ft)", "Mu (k-ft)"]
LOADED = [
    ["Mark", "Size", "Span (ft)", "Lb (ft)", "Trib (ft)", "DL (psf)", "LL (psf)"],
    ["B1", "W18X35", 28, 0, 8, 60, 80],
]
PLASTIC = 0.9 * 50 * 66.5  # of a W18X35, in kip-in


def beam(header, value=200, *, above=(), below=(), remark=""):
    table = [["Mark", "Size", "Span (ft)", "Lb (ft)", header, "Remarks"], ["B1", "W18X35", 30, 5, value, remark]]
    return csv_text([*above, *table, *below])


def brace(headers, values, *, below=()):
    return csv_text([["Mark", "Size", "Length (ft)", *headers], ["X1", "HSS4x4x1/4", 20, *values], *below])


def ratio_as_typed(member, *forces):
    return max(shapecheck.check({"members": [member | each]}).members[0].ratio for each in forces)


def braced(result):
    return {m.id for m in result.members if m.checks["flexure_x"].available == pytest.approx(PLASTIC)}


@pytest.mark.parametrize(
    ("header", "forces"),
    [
        *(
            (f"Mu {mark}", [{"My": 200}])
            for mark in ("(weak axis) (k-ft)", "(Y-Y) (k-ft)", "(y-axis) [k-ft]", "(k-ft; weak)")
        ),
        *((f"Mu ({mark}) (k-ft)", [{"Mx": -200}]) for mark in ("-ve", "uplift", "cantilever", "neg.", "at support")),
        *((f"Mu ({mark}) (k-ft)", [{"Mx": 200}]) for mark in ("+ve", "strong axis", "X-X", "note 2")),
        *(
            (header, [{"Mx": 200}, {"Mx": -200}])
            for header in ("±Mu (k-ft)", "Mu ± (k-ft)", "Mu (+/-)", "Mu (reversible) (k-ft)", "Mu (± k-ft)")
        ),
        ("Mf (k-ft)", [{"Mx": 200}]),
    ],
)
def test_a_mark_in_a_moments_header_gives_its_axis_and_sign(header, forces):
    assert check(beam(header))["B1"].ratio == pytest.approx(ratio_as_typed(BEAM, *forces))


def test_a_force_is_reversible_by_its_row_of_units():
    table = [["Mark", "Size", "Span", "Lb", "Mu"], ["", "", "ft", "ft", "± k-ft"], ["B1", "W18X35", 30, 5, 200]]
    assert check(csv_text(table))["B1"].ratio == pytest.approx(ratio_as_typed(BEAM, {"Mx": -200}))


@pytest.mark.parametrize("header", ["Mux (weak) (k-ft)", "Muy (strong) (k-ft)", "Pu (-) (k)"])
def test_a_mark_that_leaves_a_doubt_is_refused(header):
    assert header in refusal(check, beam(header))


@pytest.mark.parametrize("tier", ["Uplift", "Cantilever", "-ve"])
def test_a_tier_that_turns_a_moment_is_refused(tier):
    assert tier in refusal(check, beam("Mu (k-ft)", above=[["", "", "Geometry", "", tier]]))


@pytest.mark.parametrize(
    ("headers", "values", "forces"),
    [
        (["Max Tension (k)", "Max Compression (k)"], [30, -60], (-30, 60)),
        (["Pu (T) (k)", "Pu (C) (k)"], [30, -60], (-30, 60)),
        (["Compression (k)"], [-60], (60,)),
        (["Comp. (k)"], [60], (60,)),
        (["Pu (T/C)"], [-60], (60, -60)),
        (["Pu (T/C)"], ["60 T"], (-60,)),
        (["Tf (kips)", "Cf (kips)"], [30, 60], (-30, 60)),
    ],
)
def test_a_column_headed_compression_is_one_whatever_its_sign(headers, values, forces):
    expected = ratio_as_typed(BRACE, *({"P": P} for P in forces))
    assert check(brace(headers, values))["X1"].ratio == pytest.approx(expected)


@pytest.mark.parametrize("note", ["Neg. = comp.", "Tens. positive", "Design for T and C"])
def test_signs_in_shorthand(note):
    result = check(brace(["Pu (k)"], [-60], below=[[note]]))
    assert result["X1"].ratio == pytest.approx(ratio_as_typed(BRACE, {"P": 60}))


def test_a_note_belongs_to_the_table_that_it_adjoins():
    first, second = [UNBRACED, ["B1", "W18X35", 30, 200]], [[*UNBRACED, "Vu"], ["H1", "W18X35", 30, 200, 5]]
    note = ["Top flange continuously braced"]
    assert braced(check(csv_text([*first, note, [], *second]))) == {"B1"}
    assert braced(check(csv_text([["FLOOR BEAMS"], *first, note, [], ["HEADERS"], *second]))) == {"B1"}
    assert braced(check(csv_text([*first, [], note, *second]))) == {"H1"}
    assert braced(check(csv_text([*first, [], note, [], *second]))) == set()
    assert braced(check(csv_text([*first, note, *second]))) == set()


def test_a_note_before_a_repeated_header_belongs_to_the_rows_above():
    rows = [UNBRACED, ["B1", "W18X35", 30, 200], ["Top flange continuously braced"], [], UNBRACED]
    assert braced(check(csv_text([*rows, ["H1", "W18X35", 30, 200]]))) == {"B1"}


@pytest.mark.parametrize(
    ("mark", "remark", "sign"), [("B1*", "", "*"), ("B1", "(1)", "(1)"), ("B1", "See note 1", "1."), ("B1", "1", "1.")]
)
def test_a_footnotes_braces_go_to_the_rows_that_refer_to_it(mark, remark, sign):
    rows = [[*UNBRACED, "Notes"], [mark, "W18X35", 30, 200, remark], ["B2", "W18X35", 30, 200, ""]]
    assert braced(check(csv_text([*rows, [f"{sign} Top flange continuously braced"]]))) == {mark}


def test_a_cited_footnote_does_not_raise_the_steel_of_the_rest():
    rows = [[*UNBRACED, "Notes"], ["B1", "W18X35", 30, 20, "Note 1"], ["B2", "W18X35", 30, 20, ""]]
    result = check(csv_text([*rows, ["1. Steel is A913 Gr. 65"]]))
    assert (result["B1"].Fy, result["B2"].Fy) == (65, 50)


@pytest.mark.parametrize(
    ("header", "cell"), [("Remarks", "NO DECK"), ("Remarks", "NO SLAB"), ("Remarks", "OPEN TO BELOW"), ("Deck", "None")]
)
def test_a_row_without_a_deck_is_not_braced_by_it(header, cell):
    rows = [[*UNBRACED, header], ["B1", "W18X35", 30, 200, ""], ["B2", "W18X35", 30, 200, cell]]
    assert braced(check(csv_text([*rows, ["Top flange continuously braced by deck U.N.O."]]))) == {"B1"}


@pytest.mark.parametrize("header", ["Top flange bracing", "Lb"])
def test_bracing_in_words(header):
    rows = [[*UNBRACED, header], ["B1", "W18X35", 30, 200, "CONTINUOUS"], ["B2", "W18X35", 30, 200, ""]]
    assert braced(check(csv_text(rows))) == {"B1"}


@pytest.mark.parametrize("axes", [("X-X", "Y-Y"), ("Major", "Minor"), ("x", "y")])
def test_unbraced_lengths_under_one_header(axes):
    rows = [
        ["Mark", "Size", "Story Ht (ft)", "Unbraced Length (ft)", "", "Pu (k)", "Mu (k-ft)"],
        ["", "", "", *axes, "", ""],
        ["C1", "W10X33", 14, 30, 28, 20, 60],
    ]
    typed = {"id": "C1", "shape": "W10X33", "L": 14, "Lcx": 30, "Lcy": 28, "Lb": 28, "P": 20, "Mx": 60}
    assert figures(check(xlsx({"S": rows}))) == as_typed(typed)


def test_an_unknown_lower_tier_does_not_hide_a_length():
    rows = [
        ["Mark", "Size", "Height (ft)", "Unbraced Length (ft)", "", "Pu (k)"],
        ["", "", "", "N-S", "E-W", ""],
        ["C1", "W10X33", 14, 28, 28, 200],
    ]
    assert "Unbraced Length N-S" in refusal(check, xlsx({"S": rows}))


def test_columns_that_change_the_member_are_not_left_unread():
    assert "head it Compression" in refusal(check, brace(["Tu (k)", "Pc (k)"], [30, 60]))
    assert "'Cant.'" in refusal(check, csv_text([[*LOADED[0], "Cant."], [*LOADED[1], "15'-0\""]]))
    revised = csv_text([[*UNBRACED, "Revised Size"], ["B1", "W18X35", 30, 20, "W12X14"]])
    assert 'shape = "Revised Size"' in refusal(check, revised)
    assert check(revised, schedule={"columns": {"shape": "Revised Size"}})["B1"].shape == "W12X14"
    assert check(csv_text([[*UNBRACED, "Bending"], ["B1", "W18X35", 30, 20, "Weak"]]))["B1"].status == "unchecked"


@pytest.mark.parametrize("note", ["SDL = 60 psf", "Wall load 800 plf", "Trib is each side", "Snow 30 psf"])
def test_a_load_that_has_no_column_stops_the_run(note):
    assert note in refusal(check, csv_text([[note], *LOADED]))


@pytest.mark.parametrize("note", ["Live load = 80 psf", "Dead load: slab 45 psf, MEP 15 psf", "DL includes 15 psf SDL"])
def test_a_note_may_explain_a_load_that_has_its_column(note):
    assert figures(check(csv_text([*LOADED, [note]]))) == figures(check(csv_text(LOADED)))


@pytest.mark.parametrize(
    ("note", "live", "total"),
    [
        ("Live load deflection limit L/600", 600, 240),
        ("Deflection limits: L/480 LL, L/360 total", 480, 360),
        ("Limit deflection to L/600", 600, 600),
        ("Limit deflection to L/360", 360, 240),
        ("Live load deflection limit L/180", 360, 240),
    ],
)
def test_a_note_tightens_the_limits_on_deflection(note, live, total):
    checks = check(csv_text([*LOADED, [note]]))["B1"].checks
    assert (checks["deflection_live"].available, checks["deflection_total"].available) == pytest.approx(
        (28 * 12 / live, 28 * 12 / total)
    )


def test_a_limit_for_some_members_stops_the_run():
    assert "deflection_live" in refusal(check, csv_text([*LOADED, ["Limit deflection to L/600 under masonry"]]))


@pytest.mark.parametrize("remark", ["DRAG STRUT 150K", "Mu is negative", "Brace @ midspan only"])
def test_a_remark_that_the_cells_contradict_leaves_it_unchecked(remark):
    assert check(beam("Mu (k-ft)", remark=remark))["B1"].status == "unchecked"


@pytest.mark.parametrize(
    "note",
    [
        ["To obtain factored loads multiply by 1.6"],
        ["LRFD not used"],
        ["Do not use LRFD"],
        ["LRFD:", "No"],
        ["Moments are prior to being factored"],
    ],
)
def test_a_note_that_denies_lrfd_is_not_read_as_lrfd(note):
    assert check(beam("Moment (k-ft)", above=[note])).method == "ASD"


@pytest.mark.parametrize("note", ["Wind loads are strength level", "If LRFD is used, see the engineer"])
def test_a_note_that_proves_no_method_leaves_the_pass_hinged_on_it(note):
    assert "method" in [hinge.field for hinge in check(beam("Moment (k-ft)", above=[[note]]))["B1"].hinges_on]


def test_the_steel_of_new_members_is_not_that_of_existing_ones():
    title = [["EXISTING BEAMS"]]
    result = check(beam("Mu (k-ft)", above=title, below=[["All new steel shall be A992"]]))
    assert "grade" in [hinge.field for hinge in result["B1"].hinges_on]
    assert check(beam("Mu (k-ft)", above=title, below=[["Existing steel is A36"]]))["B1"].Fy == 36


def test_a_canadian_grade_gives_its_yield_stress():
    result = check(beam("Mu (k-ft)", above=[["All steel CSA G40.21 300W"]]))
    assert result["B1"].Fy == pytest.approx(300 / 6.894757)


def test_a_title_block_under_the_table_holds_no_members():
    block = [[], ["By", "AB"], ["Rev", "B"], ["Job No.", 24118], ["Sheet", "S-601", "", "Date", 3, 25]]
    assert [member.id for member in check(beam("Mu (k-ft)", below=block)).members] == ["B1"]


def test_the_frame_that_a_brace_stands_in_is_not_its_mark():
    rows = [
        ["Brace", "Frame", "Size", "Length", "Pu"],
        *([mark, "BF-1", "HSS6x6x3/8", 12, 100] for mark in ("X1", "X2")),
    ]
    assert [member.id for member in check(csv_text(rows)).members] == ["X1", "X2"]


@pytest.mark.parametrize("is_long", [False, True])
def test_notes_under_a_force_table_are_read(is_long, monkeypatch):
    if is_long:
        monkeypatch.setattr(delimited, "SMALL_BYTES", 0)
    schedule = csv_text([["id", "shape", "L"], [1, "HSS4X4X1/4", 20]])

    def with_note(note):
        forces = csv_text([*ETABS_HEAD, *(etabs_row(x, P=60) for x in (0, 10, 20)), [], [note]])
        return check_forces(forces, schedule=schedule)

    assert with_note("Note: forces are ASD").method == "ASD"
    assert "act both ways" in refusal(with_note, "Forces are reversible")
