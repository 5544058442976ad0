import datetime
import io

import pytest
import xlsxwriter

from shapecheck.readers.spreadsheets import limits
from tests.readers.helpers import check, csv_text, figures, ods, refusal, xls, xlsx

HEADER = ["Mark", "Size", "Length", "Pu (kips)"]
ROWS = [HEADER, [13, "W14X90", 14, 400.5], ["C2", "W12X65", "12'-6\"", "300"]]
formats = pytest.mark.parametrize("save", [xlsx, xls, ods])


@formats
def test_the_table_on_a_later_sheet_under_a_title(save):
    content = save({"Cover": [["Tower"], ["Name", 3]], "Columns": [["Column schedule"], [], *(["", *r] for r in ROWS)]})
    result = check(content)
    assert figures(result) == figures(check(csv_text(ROWS)))
    assert (result.readings[0].sheet, result.readings[0].header_row, result.members[0].id) == ("Columns", 3, "13")
    assert "Cover" in str(result.readings[0])


@formats
def test_an_error_is_never_an_empty_cell(save):
    message = refusal(check, save({"S": [HEADER, ["C1", "W14X90", 14, "#REF!"]]}))
    assert "sheet S, row 2, field Pu (kips): Cell D2 holds the spreadsheet error #REF!" in message
    assert check(save({"S": [[*HEADER, "Colour"], ["C1", "W14X90", 14, 1, "#REF!"]]})).status == "pass"


@formats
def test_a_formula_without_its_value_is_never_zero(save):
    content = save({"S": [HEADER, ["C1", "W14X90", 14, "=200*2"]]})
    assert "Cell D2 holds a formula with no saved value" in refusal(check, content)


def test_a_formula_counts_by_its_saved_value_but_not_by_a_placeholder():
    def with_value(*value):
        with xlsxwriter.Workbook(content := io.BytesIO()) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, HEADER)
            sheet.write_row(1, 0, ["C1", "W14X90", 14])
            sheet.write_formula(1, 3, "=200*2", None, *value)
        return content.getvalue()

    assert check(with_value(400))["C1"].checks["compression"].required == 400
    assert "no saved value" in refusal(check, with_value())


def test_a_name_that_became_a_date():
    content = xlsx({"S": [HEADER, [datetime.date(2026, 1, 13), "W14X90", 14, 1]]})
    assert "Cell A2 holds the date" in refusal(check, content)


def test_merged_cells_speak_for_each_of_their_rows():
    def merge(book):
        for cells in ("A1:A2", "B1:B2", "A3:A4", "B3:B4"):
            book["S"].merge_cells(cells)

    rows = [["Mark", "Size", "L", "P"], ["", "", "in", "kip"], ["C1", "W14X90", 168, 100], ["", "", "", 300]]
    member = check(xlsx({"S": rows}, merge))["C1"]
    assert (member.length, member.checks["compression"].required) == (168, 300)


def test_every_visible_schedule_is_read_unless_the_job_names_one():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    sheets = {"Old": ROWS, "A": ROWS[:2], "B": [HEADER, ROWS[2]]}
    result = check(xlsx(sheets, hide))
    assert [member.id for member in result.members] == ["13", "C2"]
    assert "Hidden sheets were not read: Old." in result.readings[0].notes
    assert [member.id for member in check(xlsx(sheets), schedule={"sheet": "b"}).members] == ["C2"]
    assert [member.id for member in check(xlsx(sheets)).members] == ["Old/13", "Old/C2", "A/13", "B/C2"]
    assert "no sheet 'Olds'" in refusal(check, xlsx(sheets), schedule={"sheet": "Olds"})


@formats
def test_a_workbook_cut_short(save):
    assert "cannot be read" in refusal(check, save({"S": ROWS})[:700])


def test_a_stray_cell_in_the_far_corner_is_refused_before_the_sheet_is_made():
    content = xlsx({"S": ROWS}, lambda book: book["S"].cell(1_048_576, 16_384, "x"))
    assert "cells between its corners; the limit is" in refusal(check, content)


@pytest.mark.usefixtures("either_path")
@pytest.mark.parametrize(
    ("limit", "value", "content"),
    [
        ("WORKBOOK_BYTES", 1000, xlsx({"S": ROWS})),
        ("UNPACKED_BYTES", 5000, xlsx({"S": ROWS})),
        ("TEXT_BYTES", 10, csv_text(ROWS)),
        ("COLUMNS", 3, csv_text(ROWS)),
        ("MEMBERS", 1, csv_text(ROWS)),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isupper() else "",
)
def test_limits(monkeypatch, limit, value, content):
    monkeypatch.setattr(limits, limit, value)
    assert f"the limit is {value:,}" in refusal(check, content)


def test_too_many_rows_are_refused_before_any_is_read(monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 1000)
    assert "rows; the limit is 1,000" in refusal(check, "id,shape,L\n" + "C1,W14X90,bad\n" * 200_000)
