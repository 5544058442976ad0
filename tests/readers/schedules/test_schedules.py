"""However a schedule is saved, it gives the result of the same members typed in a job, or a message naming the cell."""

import numpy as np
import pandas as pd
import pytest

import shapecheck
from tests.readers.helpers import KN, METRE, check, figures, refusal

pytestmark = pytest.mark.usefixtures("either_path")

MEMBERS = [
    {"id": "C1", "shape": "W14X176", "L": 12.5, "P": 1200.5, "Mx": 250},
    {"id": "Bé", "shape": "W18X50", "L": 20, "Mx": -120.25},
]
CLEAN = "id,shape,L,P,Mx\nC1,W14X176,12.5,1200.5,250\nBé,W18X50,20,,-120.25\n"
CONTINENTAL = CLEAN.replace(",", ";").replace(".", ",")
BODY = CLEAN.split("\n", 1)[1]
SAVED = {
    "clean": CLEAN,
    "UTF-8 mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "declared delimiter": "sep=;\n" + CONTINENTAL,
    "decimal commas": CONTINENTAL,
    "points for thousands": CONTINENTAL.replace("1200", "1.200"),
    "spaces for thousands": CONTINENTAL.replace("1200", "1\u202f200"),
    "apostrophes for thousands": CLEAN.replace("1200", "1'200"),
    "commas for thousands": CLEAN.replace("1200.5", '"1,200.5"'),
    "quoted decimal commas": 'id,shape,L,P,Mx\nC1,W14X176,"12,5","1200,5",250\nBé,W18X50,20,,"-120,25"\n',
    "all quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "padded": CLEAN.replace(",", " , "),
    "title": "Smith, Jones & Co., job 12\nName:,Tower,Section:,North\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n"),
    "empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "trailing delimiters": "id,shape,L,P,Mx\n" + BODY.replace("\n", ",\n"),
    "header repeated": CLEAN.replace("Bé", "id,shape,L,P,Mx\nBé"),
    "headings and totals": CLEAN.replace("Bé", "Level 2\nBé") + "Total,,32.5,1200.5,\nNotes: see S-101\n",
    "synonyms": "MARK,Size,length,Pu,MUX\n" + BODY,
    "other synonyms": "Member,Section,Member Length,Axial,Moment\n" + BODY,
    "units row": "id,shape,L,P,Mx\n,,ft,(kips),ft-k\n" + BODY,
    "units in the header": 'id,shape,L_ft,"Pu\n(kips)",Mux [k-ft]\n' + BODY,
    "two tiers": "Member,,,Forces,Moment\nMark,Size,Length,Pu,Mu\n" + BODY,
    "other units": "id,shape,L (in),P (lb),Mx (k-in)\nC1,W14X176,150,1200500,3000\nBé,W18X50,240,,-1443\n",
    "units in the cells": CLEAN.replace("12.5", "12'-6\"").replace("250", "3000 kip-in"),
    "Unicode minus": CLEAN.replace("-", "−"),
    "accountant's minus": CLEAN.replace("-120.25", "(120.25)"),
    "trailing minus": CLEAN.replace("-120.25", "120.25-"),
    "wide digits": CLEAN.replace("12.5", "１２．５").replace(",L,", ",L （ft）,"),
    "dash for nothing": CLEAN.replace(",,", ",–,"),
    "harmless columns": "id,shape,L,P,Mx,Level,lb/ft,φMn (k-ft),Camber,Qty\n" + BODY.replace("\n", ",2,9,9,1,4\n"),
}


@pytest.fixture(scope="module")
def expected():
    return pytest.approx(figures(shapecheck.check({"members": MEMBERS})), rel=1e-12)


@pytest.mark.parametrize("how", SAVED)
def test_as_people_save_it(how, expected):
    assert figures(check(SAVED[how])) == expected


def test_metric_columns_in_a_us_job():
    checks = check("id;shape;L [mm];P [kN];Mx [kN·m]\nC1;W14X90;4000;1000;100\n".encode("cp1252"))["C1"].checks
    assert checks["compression"].required == pytest.approx(1000 * KN)
    assert checks["compression"].inputs["L"] == pytest.approx(4 * METRE)
    assert checks["flexure_x"].required == pytest.approx(100 * KN * METRE)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ('C1,W14X90,"14,5","1,200",5', "row 2, field P: Cell D2: '1,200' is ambiguous: it could mean 1200 or 1.2"),
        ("C1,W14X90,14,1,200,5", "row 2: The row has 6 cells and the header has 5"),
        ("C1,W14X90,14,1,200,", "row 2: The row has 6 cells"),
        ("C1,W14X90,14,#REF!,5", "Cell D2 holds the spreadsheet error #REF!"),
        ("#N/A,W14X90,14,1,5", "Cell A2 holds the spreadsheet error #N/A"),
        ("C1,W14X90,14,nan,5", "Cell D2 holds nan"),
        ("C1,W14X90,14,inf,5", "Cell D2"),
        ("C1,W14X90,14,TRUE,5", "Cell D2: 'TRUE' is not a number"),
        ("C1,W14X90,14,N/A,5", "Cell D2"),
        ("C1,W14X90,14,=A1*2,5", "Cell D2"),
        ("C1,W14X90,14 kip,1,5", "Cell C2: 'kip' is a unit of force"),
        ("C1,W14X90,-14,1,5", "Cell C2: L is −14 ft, and it cannot be negative"),
        (",W14X90,14,1,5", "Cell A2 is empty"),
        ('C1,"W14X90,14,1,5\nC2,W14X90,14,1,5', "row 2: A quotation mark"),
        ('C1,",14,1,5\nC2,",14,1,5', "row 2"),
        ("C1,W14X90,14,1,5\nC1,W14X99,14,1,5", "row 3, field shape: This row has the shape 'W14X99'"),
        ("C1,W14X91,14,1,5", "row 2, member C1, field shape"),
        ("C1,W14X90,,1,5", "row 2, member C1"),
    ],
)
def test_a_bad_cell_is_named(row, words):
    assert words in refusal(check, f"id,shape,L,P,Mx\n{row}\n")


def test_every_bad_cell_is_reported_at_once_and_nothing_that_follows_from_them():
    message = refusal(check, "id,shape,L,P\nC1,W14X90,x,1\n\nC2,W14X90,14,y\nC3,W14X91,14,1\n")
    assert [line.split(",")[1] for line in message.splitlines()] == [" row 2", " row 4", " row 5"]


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("Mxx", "looks like a force"),
        ("Uplift", "looks like a force"),
        ("Foo (kN)", "looks like a force"),
        ("Mu top", "looks like a force"),
        ("Lb2", "looks like a force"),
        ("k-ft", "looks like a force"),
        ("Lb/ft", "looks like a force"),
        ("Height", "both give L"),
        ("", "Column E has numbers and no header"),
        ("Units", "looks like a force"),
        ("Pu", "both give P"),
        ("Tu", "a tension or a torque"),
        ("T (kips)", "unit of force"),
        ("Mx (tons-ft)", "is not known"),
    ],
)
def test_a_doubtful_column_is_refused(header, words):
    assert words in refusal(check, f"id,shape,L,P,{header}\nC1,W14X90,14,1,5\n")


def test_a_title_in_other_units_is_not_overlooked():
    text = "All forces in kN\nid,shape,L,P\nC1,W14X90,4,1000\n"
    assert "speaks of kN" in refusal(check, text)
    assert check(text, units="si")["C1"].checks["compression"].required == pytest.approx(1000 * KN)


def test_units_in_the_header_and_under_it_must_agree():
    assert "kN and kip" in refusal(check, "id,shape,L,P (kN)\n,,ft,kip\nC1,W14X90,4,1\n")


@pytest.mark.parametrize(
    ("text", "options", "P"),
    [
        ('id,shape,L,P\nC1,W14X90,14.5,"1,200"', {}, 1200),
        ('id,shape,L,P\nC1,W14X90,14,"1,200"', {"decimal": "."}, 1200),
        ('id,shape,L,P\nC1,W14X90,14,"1,200"', {"decimal": ","}, 1.2),
        ("id,shape,L,P\nC1,W14X90,14,1.200", {}, 1.2),
        ("id;shape;L;P\nC1;W14X90;14,5;1.200", {}, 1200),
        ("id;shape;L;P\nC1;W14X90;14,5;1,200", {}, 1.2),
        ("id;shape;L;P\nC1;W14X90;14.5;1.200", {}, 1.2),
        ("id;shape;L;P\nC1;W14X90;14;1.200", {}, None),
        ("id\tshape\tL\tP\nC1\tW14X90\t14\t1,200", {}, None),
        ('id,shape,L,P\nC1,W14X90,"14,5","1,200"', {}, None),
        ("id;shape;L;Cb;P\nC1;W14X90;14,5;1.5;1,200", {}, None),
    ],
)
def test_three_digits_after_a_mark_are_read_only_on_evidence(text, options, P):
    if P is None:
        assert "is ambiguous" in refusal(check, text, schedule=options)
    else:
        assert check(text, schedule=options)["C1"].checks["compression"].required == P


def test_a_job_maps_odd_columns_and_the_output_says_how_each_was_read():
    text = "Поз;Профиль;Длина;N;Mz;Цвет\nК1;W14X90;4000;100;7;red\n".encode("cp1251")
    options = {
        "columns": {"id": "Поз", "shape": "Профиль", "L": "Длина", "P": "N"},
        "column_units": {"L": "mm"},
        "ignore": ["Mz"],
        "encoding": "cp1251",
    }
    result = check(text, schedule=options, units="us")
    assert result["К1"].length == pytest.approx(4 * METRE)
    columns = result.to_dict()["readings"][0]["columns"]
    assert [(each["column"], each["field"], each["unit"]) for each in columns] == [
        ("A", "id", None),
        ("B", "shape", None),
        ("C", "L", "mm"),
        ("D", "P", "kip"),
        ("E", None, None),
        ("F", None, None),
    ]
    assert "Not read: Mz, Цвет." in str(result.readings[0])
    assert "No column is headed 'Q'" in refusal(
        check, text, schedule=options | {"columns": options["columns"] | {"P": "Q"}}
    )


def test_later_rows_take_the_description_from_the_first():
    text = "id,shape,combo,L,K,P\n007,W14X90,A,14,2,100\n7,W8X31,A,9,,5\n007,,B,,,300\n,,C,,,200\n"
    result = check(text)
    governing = result["007"].checks["compression"]
    assert (result["007"].row_count, governing.combo, governing.required) == (3, "B", 300)
    assert (governing.inputs["L"], governing.inputs["Kx"], governing.inputs["Ky"]) == (168, 2, 2)
    assert result["7"].shape == "W8X31"


def test_a_span_without_loads_is_a_length_and_with_them_a_beam():
    assert check("Mark,Size,Span,Mu\nB1,W18X50,20,100\n")["B1"].length == 240
    text = "id,shape,span,wD (plf),wL,Lb,self_weight,L,P\nB1,W18X50,35,450,0.75,0,no,,\nC1,W14X90,,,,,,14,100\n"
    result = check(text)
    assert result["B1"].checks["flexure_x"].required == pytest.approx((1.2 * 0.45 + 1.6 * 0.75) * 35**2 / 8 * 12)
    assert result["C1"].checks["compression"].required == 100
    assert "row 2, beam B1, field P" in refusal(check, text.replace("no,,", "no,,5"))


def test_choices_notes_and_limits_of_size(tmp_path):
    (path := tmp_path / "s.csv").write_text(
        "id,shape,Lb,Mx,max_depth,Remarks,ignore_torsion\nB1,W,0,266,14.5,Low,Yes\n"
    )
    member = shapecheck.size(path)["B1"]
    assert (member.section.d <= 14.5, member.note, member.status) == (True, "Low", "pass")


@pytest.mark.parametrize(
    "text", ["", "\n\n", "a,b\n1,2\n", "id,shape\n", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "<html><table>"]
)
def test_what_is_no_schedule_is_refused(text):
    assert "members.csv" in refusal(check, text)


def test_a_data_frame(expected):
    frame = pd.DataFrame(MEMBERS)
    for form in (frame, frame.set_index("id"), frame.convert_dtypes(), frame.astype(object)):
        assert figures(shapecheck.check(form)) == expected
    inches = frame.assign(L=frame["L"] * 12).set_axis(
        pd.MultiIndex.from_arrays([frame.columns, ["", "", "in", "kip", "kip-ft"]]), axis=1
    )
    assert figures(shapecheck.check(inches)) == expected
    assert "index 1" in refusal(shapecheck.check, frame.assign(P=[1, np.inf]))
    assert "index 0" in refusal(shapecheck.check, frame.assign(P=[True, 1]))
    assert frame.equals(pd.DataFrame(MEMBERS))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_jobs_saved_by_windows_editors(tmp_path, encoding):
    texts = {
        "job.toml": '[[members]]\r\nid = "Bé"\r\nshape = "W18×50"\r\nLb = 0\r\nMx = 100\r\n',
        "job.json": '{"members":\r\n[{"id": "Bé", "shape": "W18×50", "Lb": 0, "Mx": 100}]}',
    }
    for name, text in texts.items():
        (tmp_path / name).write_bytes(text.encode(encoding))
        assert shapecheck.check(tmp_path / name)["Bé"].checks["flexure_x"].required == 1200
