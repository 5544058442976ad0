"""Schedules with the further columns, totals and footnotes that an office adds."""

import pytest

from shapecheck.readers.spreadsheets import delimited
from tests.readers.helpers import check, refusal, xlsx


def with_column(header, cell):
    return check(f"Mark,Size,Length (ft),Pu (kips),{header}\nC1,W14X90,14,400,{cell}\n")


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *((header, 2) for header in ("Floor", "Lvl", "Qty", "Camber (in)", "T.O.S. (ft)", "Unit Wt (plf)", "d (in)")),
        ("Total length (ft)", 28),
        ("Grid", "C"),
        ("Detail", "3/S501"),
        ("Connection", "Type A"),
        ("Moment connection", "yes"),
        ("Shear tab", "ST-2"),
        ("Design strength (kips)", 1030),
    ],
)
def test_an_ordinary_column_is_left_unread(header, cell):
    compression = with_column(header, cell)["C1"].checks["compression"]
    assert (compression.required, compression.available) == (400, pytest.approx(1030, rel=5e-3))  # Manual Table 4-1a


@pytest.mark.parametrize(
    "header",
    ["Required flexural strength (kip-ft)", "Tf (kip-ft)", "Mult", "Mf", "BM", "Minor", "Flexure", "Tens", "Wind"],
)
def test_a_column_of_forces_is_never_left_unread(header):
    assert header in refusal(with_column, header, 900)


def test_a_column_that_may_mark_tension_is_refused():
    assert "sign of the axial force" in refusal(with_column, "Kind", "T")


@pytest.mark.parametrize(
    "total", [["Total", "", "", 28, ""], ["", "", "TOTAL", 28, 900], ["", "Roof total", "", 28, ""]]
)
def test_a_total_may_be_labelled_in_any_column(total):
    rows = [["Floor", "Mark", "Size", "L", "Pu"], [1, "C1", "W14X90", 14, 400], [1, "C2", "W14X90", 14, 500], total]
    assert [member.id for member in check(xlsx({"Columns": rows})).members] == ["C1", "C2"]


def test_a_note_does_not_make_a_total_of_a_row_with_forces():
    assert "belongs to no member" in refusal(check, "Mark,Size,L,Pu,Notes\nC1,W14X90,14,400,\n,,,900,total load\n")


@pytest.mark.parametrize("footnote", [",Note: all forces in kN", "All forces in kN", ",Lengths in m", "Units: kN; m"])
def test_a_footnote_that_names_other_units_is_heeded(footnote):
    text = f"Floor,Mark,Size,L,Pu\n1,C1,W14X90,4.2,400\n\n{footnote}\n"
    assert "row 4 speaks of" in refusal(check, text, units="us")
    assert check(text, units="si")["C1"].length == pytest.approx(4200 / 25.4)


@pytest.mark.parametrize("remark", ["Lb = unbraced length", "Carries a 20 kN hoist", "Columns in bay M (N side)"])
def test_other_remarks_name_no_units(remark):
    assert check(f"{remark}\nMark,Size,L,Pu\nC1,W14X90,14,400\n{remark}\n")["C1"].length == 168


def test_a_bare_length_beside_kilonewtons_is_not_taken_for_feet():
    text = "Mark,Size,Length,Pu (kN),Cb\nC1,W360X134,4.2,1800,1\n"
    assert "does not state its units" in refusal(check, text)
    assert check(text, units="si")["C1"].length == pytest.approx(4200 / 25.4)
    assert check(text.replace("4.2", "4.2 m"))["C1"].length == pytest.approx(4200 / 25.4)


@pytest.mark.parametrize(("early", "late"), [("12,5;1.200", "12.5;100"), ("12.5;1,200", "12,5;100")])
def test_a_later_block_cannot_contradict_the_decimal_mark(monkeypatch, early, late):
    monkeypatch.setattr(delimited, "SMALL_BYTES", 0)
    monkeypatch.setattr(delimited, "BLOCK_CHARACTERS", 2000)
    text = f"id;shape;L;P\nC1;W14X90;{early}\n" + "C2;W14X90;12;100\n" * 500
    assert check(text)["C1"].checks["compression"].required == 1200
    assert "Cell C503" in refusal(check, f"{text}C3;W14X90;{late}\n")


@pytest.mark.parametrize("head", [",,,,Weak axis\nMark,Size,L,Lb,Mu", ",,,Lengths,Tension\nMark,Size,L,Lb,Pu"])
def test_a_mark_of_another_sign_or_axis_is_refused(head):
    assert "but it is marked" in refusal(check, f"{head}\nB1,W18X50,35,0,300\n")


def test_a_header_may_be_repeated_in_capitals():
    assert len(check("Mark,Size,L,Pu\nC1,W14X90,14,400\nMARK,SIZE,L,PU\nC2,W14X90,14,400\n").members) == 2


@pytest.mark.parametrize("length", [28, "28'-0\""])
def test_a_length_merged_across_two_columns_gives_both(length):
    rows = [["Mark", "Size", "L", "Lcx", "Lcy", "Pu"], ["2nd FLOOR"], ["C1", "W14X90", 14, length, "", 400]]
    book = xlsx({"S": rows}, lambda book: [book["S"].merge_cells(cells) for cells in ("A2:F2", "D3:E3")])
    assert check(book)["C1"].checks["compression"].available == pytest.approx(653, rel=5e-3)  # Manual Table 4-1a


@pytest.mark.parametrize(
    ("shown", "refused"), [('0.0" m"', True), (r"0\ \k\N", True), ('0.0" ft"', False), ('0" in"', False)]
)
def test_a_unit_shown_by_a_number_format_is_heeded(shown, refused):
    rows = [["Mark", "Size", "L", "Pu", "Depth"], ["C1", "W14X90", 4.2, 400, 14]]
    book = xlsx({"S": rows}, lambda book: setattr(book["S"]["E2" if "in" in shown else "C2"], "number_format", shown))
    if refused:
        assert "a number format" in refusal(check, book)
    assert check(book, units="si" if refused else "us")["C1"].length == pytest.approx(4200 / 25.4 if refused else 50.4)


def test_a_column_may_be_two_merged_cells_wide():
    rows = [["Mark", "Size", "L", "", "Pu"], ["C1", "W14X90", 14, "", 400]]
    assert (
        check(xlsx({"S": rows}, lambda book: [book["S"].merge_cells(at) for at in ("C1:D1", "C2:D2")]))["C1"].length
        == 168
    )
