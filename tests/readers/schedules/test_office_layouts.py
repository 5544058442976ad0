"""Schedules as offices lay them out give the results of the same members typed in a job."""

import pytest

import shapecheck
from shapecheck.revisions.resolved import resolved_job
from tests.readers.helpers import KN, METRE, as_typed, check, csv_text, figures, refusal, xlsx

STACK = [
    {"id": "Roof/C1", "shape": "W10X33", "L": 13, "P": 80},
    {"id": "2nd/C1", "shape": "W10X49", "L": 16, "P": 400},
    {"id": "Roof/C2", "shape": "W8X31", "L": 13, "P": 90},
    {"id": "2nd/C2", "shape": "W10X60", "L": 16, "P": 480},
]
HEAD = ["Mark", "Size", "Height (ft)", "Pu (k)"]
ROOF = [["C1", "W10x33", 13, 80], ["C2", "W8x31", 13, 90]]
SECOND = [["C1", "W10x49", 16, 400], ["C2", "W10x60", 16, 480]]
BY_LEVEL = {
    "rows": [
        ["Mark", "Level", "Size", "Height (ft)", "Pu (k)"],
        ["C1", "Roof", "W10x33", 13, 80],
        ["", "2nd", "W10x49", 16, 400],
        ["C2", "Roof", "W8x31", 13, 90],
        ['"', "2nd", "W10x60", 16, 480],
    ],
    "levels first": [["Story", *HEAD], ["Roof", *ROOF[0]], ["", *ROOF[1]], ["2nd", *SECOND[0]], ["", *SECOND[1]]],
    "headings": [HEAD, ["Roof"], *ROOF, ["2nd"], *SECOND],
    "captions": [["Roof"], HEAD, *ROOF, [], ["2nd"], HEAD, *SECOND],
    "side by side": [
        ["Roof", "", "", "", "", "2nd"],
        [*HEAD, "", *HEAD],
        *([*a, "", *b] for a, b in zip(ROOF, SECOND, strict=True)),
    ],
    "with no gap": [
        ["Roof", "", "", "", "2nd"],
        [*HEAD, *HEAD],
        *([*a, *b] for a, b in zip(ROOF, SECOND, strict=True)),
    ],
    "grid of items": [
        ["COLUMN SCHEDULE"],
        ["Level", "", "C1", "C2"],
        ["Roof", "Size", "W10x33", "W8x31"],
        ["", "Height (ft)", 13, 13],
        ["", "Pu (k)", 80, 90],
        ["2nd", "Size", "W10x49", "W10x60"],
        ["", "Height (ft)", 16, 16],
        ["", "Pu (k)", 400, 480],
        ["", "Base plate", "BP1", "BP2"],
    ],
    "grid under headings": [
        ["Mark", "C1", "C2"],
        ["Roof"],
        ["Size", "W10x33", "W8x31"],
        ["Length", "13'-0\"", "13'-0\""],
        ["Pu", 80, 90],
        ["2nd"],
        ["Size", "W10x49", "W10x60"],
        ["Length", "16'-0\"", "16'-0\""],
        ["Pu", 400, 480],
    ],
    "grid in two tiers": [
        ["Level", "Height (ft)", "C1", "", "C2", ""],
        ["", "", "Size", "Pu (k)", "Size", "Pu (k)"],
        ["Roof", 13, "W10x33", 80, "W8x31", 90],
        ["2nd", 16, "W10x49", 400, "W10x60", 480],
    ],
    "grid with the keys in its lower tier": [
        ["", "", "C1", "", "C2", ""],
        ["Level", "Height (ft)", "Pu (k)", "Size", "Pu (k)", "Size"],
        ["Roof", 13, 80, "W10x33", 90, "W8x31"],
        ["2nd", 16, 400, "W10x49", 480, "W10x60"],
    ],
    "levels across": [
        ["", "Roof", "", "", "2nd", "", ""],
        ["Mark", *HEAD[1:], *HEAD[1:]],
        *([*a, *b[1:]] for a, b in zip(ROOF, SECOND, strict=True)),
    ],
    "levels across in one tier": [
        ["Mark", *(f"{level} {name}" for level in ("Roof", "2nd") for name in HEAD[1:])],
        *([*a, *b[1:]] for a, b in zip(ROOF, SECOND, strict=True)),
    ],
    "size and load in one cell": [
        ["Level", "Height", "C1", "C2"],
        ["Roof", 13, "W10x33\nPu=80", "W8x31\nPu = 90k"],
        ["2nd", 16, "W10x49 / Pu=400", "W10x60 (Pu=480)"],
    ],
    "load under each size": [
        ["Level", "Height", "C1", "C2"],
        ["Roof", 13, "W10x33", "W8x31"],
        ["", "", "80k", "90k"],
        ["2nd", 16, "W10x49", "W10x60"],
        ["", "", "400k", "480k"],
    ],
    "a grid for each quantity": [
        ["Level", "Height (ft)", "C1", "C2"],
        ["Roof", 13, "W10x33", "W8x31"],
        ["2nd", 16, "W10x49", "W10x60"],
        [],
        ["Factored axial load (kips)"],
        ["Level", "", "C1", "C2"],
        ["Roof", "", 80, 90],
        ["2nd", "", 400, 480],
    ],
}


@pytest.mark.parametrize("layout", BY_LEVEL)
def test_columns_by_level(layout):
    assert figures(check(xlsx({"S": BY_LEVEL[layout]}))) == as_typed(*STACK)


def test_the_same_marks_on_a_sheet_for_each_floor():
    assert figures(check(xlsx({"Roof": [HEAD, *ROOF], "2nd": [HEAD, *SECOND]}))) == as_typed(*STACK)


def test_a_fault_in_a_grid_names_its_own_cell():
    rows = [list(row) for row in BY_LEVEL["grid in two tiers"]]
    rows[3][5] = "lots"
    assert "row 4, field Pu (k): Cell F4" in refusal(check, xlsx({"S": rows}))


def test_a_mark_in_one_place_keeps_its_id_and_a_level_takes_no_length_from_another(either_path):
    text = "Mark,Level,Size,L,KLy,Pu\nC1,Roof,W10X49,13,13,80\nC1,2nd,,24,,400\nC2,Roof,W8X31,13,,5\n"
    assert figures(check(text)) == as_typed(
        {"id": "Roof/C1", "shape": "W10X49", "L": 13, "P": 80},
        {"id": "2nd/C1", "shape": "W10X49", "L": 24, "P": 400},
        {"id": "C2", "shape": "W8X31", "L": 13, "P": 5},
    )


def test_a_longer_row_of_one_mark_does_not_inherit_its_bracing():
    member = check("Mark,Size,L,KLy,Pu\nC1,W10X49,13,13,80\nC1,W10X49,24,,400\n")["C1"]
    assert (member.status, "greater L" in member.unchecked[0]) == ("unchecked", True)


def test_a_location_parts_a_mark_only_if_its_size_changes():
    head = "Mark,Location,Size,L,Pu\nC1,Top,W10X49,13,80\n"
    assert [m.id for m in check(f"{head}C1,Bottom,,,90\n").members] == ["C1"]
    assert [m.id for m in check(f"{head}C1,Bottom,W10X60,13,90\n").members] == ["Top/C1", "Bottom/C1"]


BEAMS = [["BEAMS"], ["Mark", "Size", "Length (ft)", "Mu (k-ft)", "Vu (k)"], ["B1", "W18x35", 8, 180, 30]]
COLUMNS = [["COLUMNS"], ["Mark", "Size", "Length (ft)", "Pu (k)", "Mu (k-ft)"], ["C1", "W14x90", 14, 300, 60]]
BOTH = (
    {"id": "B1", "shape": "W18X35", "L": 8, "Mx": 180, "Vy": 30},
    {"id": "C1", "shape": "W14X90", "L": 14, "P": 300, "Mx": 60},
)


def side_by_side(left, right, drop=0):
    right = [[]] * drop + right
    left = left + [[]] * (len(right) - len(left))
    return [[*one, *[""] * (6 - len(one)), *other] for one, other in zip(left, right, strict=True)]


@pytest.mark.parametrize("save", [csv_text, lambda rows: xlsx({"S": rows})])
@pytest.mark.parametrize(
    "rows",
    [
        [*BEAMS, [], *COLUMNS],
        [*BEAMS, *COLUMNS[1:]],
        [*BEAMS, [], *(["", *row] for row in COLUMNS)],
        side_by_side(BEAMS, COLUMNS),
        side_by_side(BEAMS, COLUMNS, drop=1),
        [*BEAMS, [], ["FOOTINGS"], ["Mark", "Size", "Reinforcing"], ["F1", "6x6x18", "6-#5"], [], *COLUMNS],
    ],
)
def test_several_tables_on_one_sheet(rows, save):
    assert figures(check(save(rows))) == as_typed(*BOTH)


def test_each_table_has_its_own_caption_and_the_sheets_title():
    rows = [
        ["All steel A36"],
        [],
        *BEAMS,
        [],
        ["COLUMNS (A992, compression negative)"],
        COLUMNS[1],
        ["C1", "W14x90", 14, -300, 60],
    ]
    assert figures(check(xlsx({"S": rows}))) == as_typed(BOTH[0] | {"grade": "A36"}, BOTH[1])


def test_forces_may_stand_in_a_table_of_their_own():
    book = xlsx({"Loads": [["Mark", "Pu"], ["C1", 80]], "Sizes": [["Mark", "Size", "L"], ["C1", "W10x33", 13]]})
    assert figures(check(book)) == as_typed(STACK[0] | {"id": "C1"})


def simple(*loads, **fields):
    return {"id": "B1", "shape": "W16X26", "spans": [28], "Lb": 0, "loads": list(loads)} | fields


AREA = simple({"case": "D", "q": 75}, {"case": "L", "q": 100}, width=8)
LINE = simple({"case": "D", "w": 0.6}, {"case": "L", "w": 0.8})


@pytest.mark.parametrize(
    ("head", "cells", "typed"),
    [
        ("Span (ft),Trib (ft),DL (psf),LL (psf)", "28,8,75,100", AREA),
        ("Length,Spacing,Dead (psf),Live (psf)", "28-0,8'-0\" o.c.,75,100", AREA),
        ("Span,Spacing (in),DL (psf),SDL (psf),Live Load (psf),Total (psf)", "28,96,55,20,100,175", AREA),
        ("Span,Trib. Width,Dead,Live", "28,8,75 psf,100 psf", AREA),
        ("Span,DL (plf),LL (klf)", "28,600,0.8", LINE),
        ("Span,wDL,w_LL", "28,0.6,0.8", LINE),
        ("Span,WD,WL", "28,0.6,0.8", LINE),
        ("Span,DL (klf),LL (klf),WL (klf)", "28,0.6,0.8,±1.5", simple(*LINE["loads"], {"case": "W", "w": 1.5})),
        ("Span,Dead (klf),Snow (klf)", "28,0.6,0.8", simple({"case": "D", "w": 0.6}, {"case": "S", "w": 0.8})),
    ],
)
def test_loads_by_their_office_names(head, cells, typed):
    result = check(f"Mark,Size,Lb,{head}\nB1,W16x26,0,{cells}\n", loads_code="ASCE 7-16")
    assert figures(result) == as_typed(typed, loads_code="ASCE 7-16")


@pytest.mark.parametrize(("title", "factor"), [("ROOF BEAMS", 1.6), ("Loads per ASCE 7-22", 1.0), ("2021 IBC", 1.6)])
def test_snow_is_factored_by_the_edition_that_is_named_or_else_by_the_safer(title, factor):
    result = check(f"{title}\nMark,Size,Span,Lb,Dead (klf),Snow (klf)\nB1,W16x26,28,0,0.2,0.8\n")
    assert result["B1"].checks["flexure_x"].required == pytest.approx((1.2 * 0.226 + factor * 0.8) * 28**2 / 8 * 12)


def test_the_moment_of_an_area_load():
    result = check("Loads in psf\nMark,Size,Span,Trib,DL,LL,Lb\nB1,W16x26,28,8,75,100,0\n")
    w = 1.2 * (0.075 * 8 + 0.026) + 1.6 * 0.1 * 8
    assert result["B1"].checks["flexure_x"].required == pytest.approx(w * 28**2 / 8 * 12)


@pytest.mark.parametrize(
    ("head", "words"),
    [("DL,LL", "Put its unit in the header"), ("DL (k),LL (k)", "a whole load, a reaction"), ("wD,Partitions", "load")],
)
def test_a_load_that_could_be_several_things_is_refused(head, words):
    assert words in refusal(check, f"Mark,Size,Span,{head}\nB1,W16x26,28,10,20\n")


@pytest.mark.parametrize("head", ["PD,PL", "Dead (k),Live (k)", "P DL (kips),P LL (kips)", "DL,LL"])
def test_a_columns_loads_by_case(head):
    result = check(f"Mark,Size,Height,{head}\nC1,W14x90,14,100,250\n")
    check_of = result["C1"].checks["compression"]
    assert (check_of.required, check_of.available) == pytest.approx(
        (1.2 * 100 + 1.6 * 250, 1030), rel=5e-3
    )  # Table 4-1a
    assert figures(shapecheck.check(resolved_job(result))) == pytest.approx(figures(result))


@pytest.mark.parametrize(("listed", "status"), [(521, "pass"), (1100, "unchecked")])
def test_a_force_listed_beside_its_loads_must_not_overturn_them(listed, status):
    result = check(f"Mark,Size,Height,PD,PL,Pu\nC1,W14x90,14,100,250,{listed}\n")
    assert result.status == shapecheck.check(resolved_job(result)).status == status
    result = check(f"Mark,Size,Span,Lb,wD,wL,Mu\nB1,W24x68,20,0,1,2,{listed}\n")
    assert result.status == shapecheck.check(resolved_job(result)).status == status


@pytest.mark.parametrize("names", [("DL", "LL"), ("Dead", "Live load"), ("D", "L")])
def test_rows_that_are_load_cases_are_combined(either_path, names):
    text = f"Mark,Size,L,Load Case,P\nC1,W14x90,14,{names[0]},400\nC2,W8X31,9,1.4D,5\nC1,,,{names[1]},500\n"
    assert check(text)["C1"].checks["compression"].required == pytest.approx(1.2 * 400 + 1.6 * 500)
    assert check(f"{text}C1,,,Crane,5\n")["C1"].status == "unchecked"
    assert check(text.replace(",P\n", ",Pu\n"))["C1"].status == "unchecked"


def test_DL_and_LL_are_load_cases_in_a_job():
    beam = LINE | {"spans": [20, 20], "loads": [{"case": "DL", "w": 0.6}, {"case": "LL", "w": 0.8}]}
    usual = as_typed(LINE | {"spans": [20, 20]})
    assert figures(shapecheck.check({"beams": [beam]})) == usual
    assert figures(shapecheck.check({"beams": [beam], "combinations": [{"factors": {"DL": 1.2, "LL": 1.6}}]})) == usual


def test_a_beams_reaction_is_its_shear():
    result = check(
        "Mark,Size,Span,Lb,Mu,Left Reaction (k),Right Reaction (k)\nB1,W16x26,25,0,140,24,31\nB2,W16x26,25,0,,24,\n"
    )
    assert result["B1"].checks["shear_y"].required == 31
    assert [member.status for member in result.members] == ["pass", "unchecked"]
    assert "Head it Shear or Axial" in refusal(check, "Column,Size,Height,Reaction (k)\nC1,W14x90,14,2000\n")


def test_a_height_in_inches_beside_a_span_is_a_depth():
    assert check("Mark,Size,Span,Height (in),Mu\nB1,W16x26,25,15.7,10\n")["B1"].length == 300


def test_a_columns_unbraced_length_is_its_length_for_buckling():
    for head, cells in (("Unbraced Length", "28"), ("Length,Unbraced Length", "14,28")):
        available = check(f"Mark,Size,{head},Pu\nC1,W14x90,{cells},400\n")["C1"].checks["compression"].available
        assert available == pytest.approx(653, rel=5e-3)  # Manual Table 4-1a


@pytest.mark.parametrize(
    "size",
    [
        'W16x26 (16) c=3/4"',
        "W16X26 [16]",
        "(E) W16x26",
        "W16x26 (E)",
        "W16x26 <3/4>",
        "W16x26 (12,4,12) C=1 1/4",
        "W16x26 TYP.",
        "W16x26*",
        "W16x26 (A992)",
        "EXIST. W16X26",
    ],
)
def test_what_is_written_beside_a_size(size):
    member = check(xlsx({"S": [["Mark", "Size", "Lb", "Mu"], ["B1", size, 0, 100]]}))["B1"]
    assert (member.shape, member.status) == ("W16X26", "pass")


def test_a_camber_beside_a_size_is_the_beams():
    rows = [["Mark", "Size", "Span", "Lb", "wD", "wL"], ["B1", 'W16x26 (16) c=3/4"', 28, 0, 0.6, 0.8]]
    assert figures(check(xlsx({"S": rows}))) == as_typed(LINE | {"camber": 0.75})


@pytest.mark.parametrize(
    "size",
    [
        "24K7",
        "32LH06",
        "2x10",
        "(3) 2x12",
        "600S162-54",
        "GLB 5 1/8x18",
        "SEE PLAN",
        "HSS8x4x1/4 LSH",
        "W16x26 w/ PL1/2x6",
        "(2) C10x20",
    ],
)
@pytest.mark.parametrize("forces", ["L,Mu", "Span,wD"])
def test_a_foreign_name_leaves_only_its_member_unchecked(size, forces):
    head = ["Mark", "Size", *forces.split(",")]
    result = check(xlsx({"S": [head, ["J1", size, 5, 1], ["B1", "W16X26", 5, 1]]}))
    assert {member.id: member.status for member in result.members} == {"J1": "unchecked", "B1": "pass"}
    assert shapecheck.check(resolved_job(result)).counts == result.counts


@pytest.mark.parametrize("size", ["W16x27", "W16x62 (16)", "16x26", "E16x26", "W16x2b", "HSS6x6x1/3", "W16x26x3"])
def test_a_near_miss_is_an_error(size):
    assert "field shape" in refusal(check, xlsx({"S": [["Mark", "Size", "L", "Mu"], ["B1", size, 5, 1]]}))


@pytest.mark.parametrize("mark", ['"', '""""', "DO", "do.", "〃", "''"])
def test_ditto_marks(mark):
    text = f"Mark,Size,L,Pu\nC1,W14X90,14,400\nC2,{mark},14,500\nC3,{mark},16,{mark}\n"
    columns = (
        {"id": f"C{n}", "shape": "W14X90", "L": L, "P": P} for n, L, P in ((1, 14, 400), (2, 14, 500), (3, 16, 500))
    )
    assert figures(check(text)) == as_typed(*columns)


def test_a_ditto_mark_under_nothing_is_refused(either_path):
    assert "Cell D3 holds a ditto mark" in refusal(check, "Mark,Size,L,Pu,Mu\nC1,W14X90,14,,5\nC2,do,do,do,5\n")


@pytest.mark.parametrize(
    ("head", "cells", "forces"),
    [
        ("Pu", "±120", (120, -120)),
        ("Pu", "+/-120", (120, -120)),
        ("Pu", "120 T/C", (120, -120)),
        ("Pu", "85 T", (-85,)),
        ("Pu", "85k (T)", (-85,)),
        ("Pu", "120 C", (120,)),
        ("Pu", "85T / 120C", (120, -85)),
        ("Pu", "+120/-85", (120, -85)),
        ("Pu,T/C", "85,T", (-85,)),
        ("Pu,Type", "85,Tension", (-85,)),
        ("Compression (k),Tension (k)", "120,85", (120, -85)),
        ("Pu (k),Tu (k)", ",85", (-85,)),
    ],
)
def test_tension_and_compression_in_office_shorthand(either_path, head, cells, forces):
    rows = ({"id": "BR1", "shape": "W8X31", "L": 14, "U": 0.8, "An": 8, "P": P} for P in forces)
    assert figures(check(f"Mark,Size,L,U,An,{head}\nBR1,W8X31,14,0.8,8,{cells}\n")) == as_typed(*rows)


@pytest.mark.parametrize(("head", "cells"), [("Mu", "±100"), ("Mu+,Mu-", "100,100"), ("Mu (pos),Mu (neg)", "100,-100")])
def test_a_moment_both_ways_meets_the_unbraced_flange(head, cells):
    rows = ({"id": "B1", "shape": "W18X50", "L": 35, "Lb": 0, "Mx": Mx} for Mx in (100, -100))
    assert figures(check(f"Mark,Size,L,Lb,{head}\nB1,W18X50,35,0,{cells}\n")) == as_typed(*rows)


@pytest.mark.parametrize("cell", ["-120 C", "85 t", "120 T C", "100-120"])
def test_a_doubtful_force_is_refused(cell):
    assert "Cell D2" in refusal(check, f"Mark,Size,L,Pu\nC1,W14X90,14,{cell}\n")


@pytest.mark.parametrize(("cell", "inches"), [("14-6", 174), ("14-0", 168), ("14-6 1/2", 174.5), ("14-1/2", 174)])
def test_feet_and_inches(cell, inches):
    assert check(f"Mark,Size,L,Pu\nC1,W14X90,{cell},4\n")["C1"].length == inches


def test_a_range_or_a_metric_length_is_not_feet_and_inches():
    assert "Cell C2" in refusal(check, "Mark,Size,L,Pu\nC1,W14X90,12-14,4\n")
    assert "Cell C2" in refusal(check, "Mark,Size,L (m),Pu (kN)\nC1,W14X90,4-6,4\n")


def test_a_comma_marks_thousands_only_among_us_units(either_path):
    assert check('Mark,Size,L,Mu (k-in)\nB1,W18X50,5,"3,000"\n')["B1"].checks["flexure_x"].required == 3000
    assert "ambiguous" in refusal(check, 'Mark,Size,L (m),Mu (kNm)\nB1,W18X50,5,"3,000"\n')


@pytest.mark.parametrize(
    ("force", "moment", "tonnes"),
    [
        ("tonf", "tonf-m", 1),
        ("t", "t·m", 1),
        ("T", "Tm", 1),
        ("Ton", "Ton-m", 1),
        ("Mton", "MTon-m", 1),
        ("tonnes", "tonne-m", 1),
        ("kg", "kg-m", 1e-3),
        ("kgf", "kgf·m", 1e-3),
    ],
)
def test_tonne_force_and_kgf(force, moment, tonnes):
    checks = check(f"Mark,Size,L (m),P ({force}),M ({moment})\nC1,W14X90,4,20,5\n")["C1"].checks
    kip = tonnes * 9.80665 * KN
    assert (checks["compression"].required, checks["flexure_x"].required) == pytest.approx((20 * kip, 5 * kip * METRE))


def test_a_ton_alone_is_refused():
    assert "more than one ton" in refusal(check, "Mark,Size,L,P (tons)\nC1,W14X90,4,20\n")


def test_a_job_in_a_legacy_code_page_says_so(tmp_path):
    (path := tmp_path / "job.toml").write_bytes(
        '[[members]]\nid = "Б1"\nshape = "W18X50"\nLb = 0\nMx = 9\n'.encode("cp1251")
    )
    assert "legacy code page" in shapecheck.check(path).warnings[0]
    path.write_bytes('schedule = "балки.csv"\n'.encode("cp1251"))
    assert "Save it as UTF-8" in refusal(shapecheck.check, path)


@pytest.mark.parametrize(("head", "cell"), [("Pu", "300/280"), ("Vu", "20/25"), ("K", "1/2")])
def test_two_values_are_never_divided(head, cell):
    assert "a fraction or two values" in refusal(check, f"Mark,Size,L,Mu,{head}\nC1,W14X90,14,5,{cell}\n")


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Column Location Mark", "Type", "Base Offset", "Length", "Pu"],
            ["C9", "W Shapes: W8X31", "-1' - 0\"", 20, 900],
        ],
        [["Brace Mark", "Brace Size", "Work Point Length", "Force (k)", "T/C"], ["C9", "W8X31", 20, 900, "C"]],
        [["Bm #", "Member", "Lx", "Ly", "Axial"], ["C9", "W8X31", 20, 20, 900]],
    ],
)
def test_a_further_sheet_of_members_is_never_passed_over(rows):
    result = check(xlsx({"Beams": BEAMS, "More": rows}))
    assert figures(result) == as_typed(BOTH[0], {"id": "C9", "shape": "W8X31", "L": 20, "P": 900})


def test_a_sheet_of_members_without_a_header_stops_the_run_and_a_sheet_of_properties_does_not():
    assert "no row of it is a schedule's header" in refusal(
        check, xlsx({"Beams": BEAMS, "More": [["W8X31", "Pu", 900]]})
    )
    properties = [
        ["Shape", "W", "Ix", "Zx", "Sx", "rx", "Iy", "T", "PD"],
        ["W8X31", 31, 110, 30.4, 27.5, 3.47, 37.1, 5.75, 32],
    ]
    assert figures(check(xlsx({"Beams": BEAMS, "Shapes": properties}))) == as_typed(BOTH[0])


def test_a_grid_with_elevations_base_plates_and_a_mark_that_is_a_fields_name():
    rows = [
        ["COLUMN MARK", "", "A-1", "B-1"],
        ["ROOF", "SIZE", "W10x33", "W8x31"],
        ["EL. 142'-0\"", "LENGTH (FT)", 13, 13],
        ["", "Pu (K)", 80, 90],
        ["BASE PLATE", "", "1x16x16", "1 1/4x18x18"],
    ]
    assert figures(check(xlsx({"S": rows}))) == as_typed(STACK[0] | {"id": "A-1"}, STACK[2] | {"id": "B-1"})


def test_reactions_in_a_lower_tier():
    rows = [
        ["Mark", "Size", "Span", "Reactions (k)", "", "Mu"],
        ["", "", "", "Left", "Right"],
        ["B1", "W18X50", 5, 20, 250, 9],
    ]
    assert check(xlsx({"S": rows}))["B1"].checks["shear_y"].required == 250


def test_a_calculation_sheet_with_its_own_results():
    head = "Beam,Span,Trib,DL (psf),LL (psf),Lb,wu (klf),R (k),Size,φMn (k-ft),L/360 (in),Unity"
    for wu, status in ((1.26, "pass"), (2.5, "unchecked")):
        assert check(f"{head}\nB1,25,8,65,50,0,{wu},15.8,W16x26,166,0.83,0.6\n").status == status


def test_a_shear_beside_a_blank_moment_does_not_pass():
    assert check("Mark,Size,L,Mu,Vu\nB1,W18X50,35,,20\n").status == "unchecked"
