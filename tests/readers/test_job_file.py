import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shapecheck
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.files import UploadedFiles
from shapecheck.job.schema import Job
from tests.members.helpers import problems_of

FAULTY = """\
method = "ASD"

[[members]]
id = "B1"
shape = "W18X51"
Lb = "12 kip"

[[members]]
id = "B2"
shape = "W18X50"
Lbb = 4
Mu = 100

[[members]]
id = "C1"
shape = "W14X99"
P = 100

[[members]]
id = "C2"
shape = "W14X99"
grade = "A993"
L = -3
"""


def test_every_problem_at_once_with_file_row_field_cause_and_mend(tmp_path):
    (path := tmp_path / "job.toml").write_text(FAULTY)
    problems = problems_of(path)
    by_place = {(each.place.item, each.place.field): each for each in problems}
    assert all(each.place.file == str(path) and each.place.row and each.cause and each.mend for each in problems)
    assert "W18X50" in str(by_place["member B1", "shape"])
    assert (by_place["member B1", "Lb"].place.row, by_place["member B2", "Lbb"].place.row) == (6, 11)
    assert "Did you mean Lb" in by_place["member B2", "Lbb"].mend
    assert "LRFD" in by_place["member B2", "Mu"].cause
    assert "A992" in by_place["member C2", "grade"].mend
    assert "negative" in by_place["member C2", "L"].cause
    assert any(item == "member C1" for item, _ in by_place)


def test_rows_are_found_in_json(tmp_path):
    members = [{"id": "A", "shape": "W8X10", "note": "{["}, {"id": "B", "shape": "W8X10", "Mx": True}]
    (path := tmp_path / "job.json").write_text(text := json.dumps({"members": members}, indent=1))
    (problem,) = problems_of(path)
    assert "Mx" in text.split("\n")[problem.place.row - 1]


@pytest.mark.parametrize(
    ("name", "text", "row", "said"),
    [
        ("a.toml", 'units = "us"\n[[members]]\nid = B1\n', 3, "quotes"),
        ("a.toml", "[[members]]\nid = “B1”\n", 2, "curly"),
        ("a.toml", '[project]\nname = "x"\nmethod = "ASD"\n[[members]]\nid = 1\nshape = "W8X10"', 3, "top of the file"),
        ("a.toml", 'format = 2\n[[members]]\nid = 1\nshape = "W8X10"', 1, "Use 1"),
        ("a.toml", '[[members]]\nid = 1\nshape = "W8X10"\nVy = nan', 4, "finite"),
        ("a.toml", "", None, "nothing to check"),
        ("a.json", '{"members": [],\n}', 2, "JSON"),
        ("a.json", '{"members": [{"id": "A", "P": 1, "P": 2}]}', None, "twice"),
        ("a.json", "[1]", None, "object"),
        pytest.param("a.json", "[" * 100_000, None, "deeply", id="deep"),
    ],
)
def test_faulty_files(tmp_path, name, text, row, said):
    (path := tmp_path / name).write_text(text, encoding="utf-8")
    (problem,) = problems_of(path)
    assert problem.place.row == row
    assert said in str(problem)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_jobs_saved_on_windows(tmp_path, encoding):
    text = 'code = "360-16"\r\n[[members]]\r\nid = "Café"\r\nshape = "W10×30"\r\nVy = 5\r\n'
    (path := tmp_path / "job.toml").write_bytes(text.encode(encoding))
    result = shapecheck.check(path)
    assert (result.code, result["Café"].shape) == ("AISC 360-16", "W10X30")


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([{"shape": "W8X10"}, {"shape": "W8X13"}], "earlier row"),
        ([{"shape": "W14"}], "shapecheck size"),
        ([{"Vy": 1}], "no shape"),
        ([{"shape": "W8X10", "Fy": 345}], "ksi"),
        ([{"shape": "W8X10", "Vy": 1, "Vu": 2}], "twice"),
    ],
)
def test_faulty_members(rows, said):
    (problem,) = problems_of({"members": [{"id": "M"} | row for row in rows]})
    assert said in str(problem)


def test_an_option_cannot_change_the_meaning_of_a_jobs_numbers():
    (problem,) = problems_of({"units": "us", "members": [{"id": "M", "shape": "W8X10"}]}, units="si")
    assert problem.place.field == "units"


def test_uploads_never_come_from_the_disk(tmp_path):
    (path := tmp_path / "members.csv").write_text("on the disk")
    assert UploadedFiles({"members.csv": b"uploaded"}).open(str(path)).read() == b"uploaded"
    with pytest.raises(InputError, match="did not come with it"):
        UploadedFiles().open(str(path))


_SCALARS = st.none() | st.booleans() | st.floats() | st.integers() | st.floats(0, 40) | st.text(max_size=5)
_ANYTHING = st.recursive(
    _SCALARS,
    lambda part: st.lists(part, max_size=2) | st.dictionaries(st.text(max_size=2), part, max_size=2),
    max_leaves=3,
)
_MEMBERS = st.builds(
    lambda shape, fields: {"id": "M", "shape": shape, "L": 10} | fields,
    st.sampled_from(["W14X99", "HSS6X4X1/4", "L5X3X1/2", "WT5X6", "2L4X4X1/2", "Pipe6STD", "C8X11.5"]),
    st.dictionaries(st.sampled_from([*FIELDS, "shape", "id", "grade"]), st.floats(0, 40) | _ANYTHING, max_size=4),
)


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.lists(_MEMBERS, max_size=2), st.dictionaries(st.sampled_from(list(Job.model_fields)), _ANYTHING, max_size=1))
def test_any_job_ends_in_a_result_or_in_our_own_error(members, header):
    try:
        text = json.dumps(shapecheck.check({"members": members} | header, steps=True).to_dict(), allow_nan=False)
    except InputError as error:
        text = str(error)
    assert text


def test_a_bad_shape_does_not_hide_a_bad_grade():
    problems = problems_of({"members": [{"id": "A", "shape": "W8X11", "grade": "A99", "Vy": 1}]})
    assert [problem.place.field for problem in problems] == ["shape", "grade"]


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [("job.toml", 'method =\u00a0"LRFD"\n'.encode(), "non-breaking"), ("job.pdf", b"%PDF-1.4\n\x81\x00", "verify")],
)
def test_a_file_that_is_no_job_says_why(tmp_path, name, content, said):
    (tmp_path / name).write_bytes(content)
    assert said in problems_of(tmp_path / name)[0].mend
