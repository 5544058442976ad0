import csv
import io

import openpyxl
import pytest

import shapecheck
from shapecheck.cli import main
from shapecheck.sheets.workbook import to_csv, to_xlsx
from tests.readers.helpers import check

NAMES = ["=1+1", "+B2", "-B3", "@B4", "{=1+1}", "http://example.com", "007", "<r>x</r>"]


@pytest.fixture(scope="module")
def result():
    rows = "".join(f"{name},W18X50,=A1,0,{100 * (number + 1)}\n" for number, name in enumerate(NAMES))
    return check("id,shape,combo,Lb,Mx\n" + rows)


def test_the_workbook(result):
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx(result)))
    assert book.sheetnames == ["Members", "Checks", "Assumptions", "Columns read"]
    sheet = book["Members"]
    header, *rows = sheet.values
    first = dict(zip(header, rows[0], strict=True))
    assert [row[0].strip() for row in rows] == NAMES
    assert (first["required"], first["unit"], first["combo"], first["status"]) == (100, "kip-ft", "=A1", "pass")
    assert (first["available"], first["ratio"]) == pytest.approx((378.75, 100 / 378.75))
    assert all(cell.data_type != "f" and not cell.hyperlink for each in book for row in each for cell in row)
    assert (sheet.freeze_panes, sheet.auto_filter.ref[:3]) == ("B2", "A1:")
    assert "E2:E9" in [str(rules.sqref) for rules in sheet.conditional_formatting]
    said = [row[2] for row in book["Assumptions"].values]
    assert {*result.assumptions, *result.members[0].assumptions} <= set(said)
    assert to_xlsx(result) == to_xlsx(result)


def test_the_csv(result):
    rows = list(csv.DictReader(io.StringIO(to_csv(result).decode("utf-8-sig"))))
    assert [row["id"] for row in rows] == [f"'{name}" for name in NAMES[:4]] + NAMES[4:]
    assert (rows[3]["combo"], rows[3]["status"], float(rows[3]["ratio"])) == (
        "'=A1",
        "fail",
        pytest.approx(400 / 378.75),
    )


def test_a_failing_ratio_is_not_shown_as_one():
    sheet = openpyxl.load_workbook(io.BytesIO(to_xlsx(check("id,shape,Lb,Mx\nB1,W18X50,0,378.8\n"))))["Members"]
    assert sheet["E2"].number_format.startswith('">')


def run(*arguments):
    with pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return stop.value.code


@pytest.mark.parametrize("units", ["us", "si"])
def test_init_writes_a_job_that_passes_and_overwrites_nothing(tmp_path, units):
    folder = tmp_path / "new" / "job"
    assert run("init", folder, "--units", units) == 0
    assert run("check", folder / "job.toml", "--xlsx", folder / "r.xlsx", "--csv", folder / "r.csv") == 0
    assert openpyxl.load_workbook(folder / "r.xlsx")["Members"].max_row == 1 + len(
        shapecheck.check(folder / "job.toml").members
    )
    (folder / "job.toml").unlink()
    (folder / "members.csv").write_text("mine")
    assert run("init", folder) == 2
    assert ((folder / "members.csv").read_text(), (folder / "job.toml").exists()) == ("mine", False)


def test_the_workbook_is_ordered_and_prints_legibly():
    text = "id,shape,L,P,Mx\nB1,W18X50,10,,100\nC1,W14X90,14,400,50\nT1,W8X31,60,-50,\n"
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx(check(text))))
    header = next(book["Members"].values)
    assert header.index("tension_yield") < header.index("compression") < header.index("flexure_x")
    assert book["Members"].print_area.endswith("$A$1:$M$4")
    remarks = list(book["Assumptions"].values)
    assert [row[0] for row in remarks if "No grade is given" in row[2]] == [None]
    assert next(row[:2] for row in remarks[1:] if row[0]) == ("T1", "warning")
