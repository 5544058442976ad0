"""What a schedule records of its members: that it has them, and which of their values its notes gave."""

import pytest

from shapecheck.errors import Problems
from shapecheck.fields import Origin
from shapecheck.job.files import Source, UploadedFiles
from shapecheck.job.roster import ListedForce, Roster
from shapecheck.readers.gather import gather, tables_of
from shapecheck.readers.job_file import read_job
from tests.readers.helpers import csv_text

BEAMS = ["Mark", "Size", "Span (ft)", "Mu (k-ft)"]
COLUMNS = ["Mark", "Size", "Height (ft)", "Pu (k)"]


def roster_of(rows, **job):
    given = read_job(job, schedule=Source("members.csv", csv_text(rows).encode()), files=UploadedFiles())
    problems = Problems()
    tables = tables_of(given, problems)
    roster = Roster()
    list(gather(given, tables, roster, problems, lambda _: None))
    problems.raise_any()
    return roster


def noted_fields(rows, **job):
    """By member."""
    entries = roster_of(rows, **job).entries
    assert all(origin is Origin.NOTE for entry in entries for origin in entry.origins.values())
    return {entry.id: set(entry.origins) for entry in entries}


def test_only_members_with_a_row_are_scheduled():
    members = [{"id": name, "shape": "W18X35", "L": 30, "Mx": 50} for name in ("B1", "B9")]
    roster = roster_of([BEAMS, ["B1", "W18X35", 30, 60], ["B2", "W16X26", 20, 40]], members=members)
    assert {entry.id: entry.is_scheduled for entry in roster.entries} == {"B1": True, "B9": False, "B2": True}


def test_values_from_cells_have_no_origin():
    rows = [[*BEAMS, "Lb (ft)", "Grade"], ["B1", "W18X35", 30, 60, 10, "A36"], ["B2", "W18X35", 30, 60, 0, "50 ksi"]]
    assert noted_fields(rows) == {"B1": set(), "B2": set()}


@pytest.mark.parametrize(
    ("note", "fields"),
    [
        ("K = 1.2", {"Kx", "Ky"}),
        ("Cb = 1.14", {"Cb"}),
        ("Lb = 20 ft", {"Lb", "Lcx", "Lcy"}),  # over the height, and so for buckling too
        ("All steel A36", {"grade"}),
        ("Fy = 36 ksi", {"Fy"}),
    ],
)
def test_a_title_and_a_remark_are_the_origin_of_what_they_give(note, fields):
    first = ["C1", "W10X49", 14, 200]
    second = ["C2", "W10X49", 14, 200]
    assert noted_fields([[note], COLUMNS, first, second]) == {"C1": fields, "C2": fields}
    remark = note.removeprefix("All steel ")
    assert noted_fields([[*COLUMNS, "Remarks"], [*first, remark], [*second, ""]]) == {"C1": fields, "C2": set()}


def test_a_note_is_not_the_origin_where_a_cell_overrules_it():
    rows = [
        ["All beams are continuously braced"],
        ["All steel A36"],
        [*BEAMS, "Lb (ft)", "Grade"],
        ["B1", "W18X35", 30, 60, 10, ""],
        ["B2", "W18X35", 30, 60, "", "A992"],
    ]
    assert noted_fields(rows) == {"B1": {"grade"}, "B2": {"Lb"}}


def test_a_grade_that_a_note_only_repeats_stays_typed():
    rows = [["All steel A36"], BEAMS, ["B1", "W18X35", 30, 60], ["B2", "W18X35", 30, 60]]
    members = [{"id": "B1", "shape": "W18X35", "grade": "A36"}]
    assert noted_fields(rows, members=members) == {"B1": set(), "B2": {"grade"}}


def test_a_note_on_simple_spans_leaves_no_mark_on_other_members():
    rows = [
        [*BEAMS, "wD (klf)", "Remarks"],
        ["G1", "W18X35", 30, 60, "", ""],
        ["B1", "W18X35", 30, "", 0.5, "Continuously braced"],
    ]
    assert noted_fields(rows) == {"G1": set()}


def test_a_force_beside_the_loads_that_give_it_is_listed():
    roster = roster_of([[*BEAMS, "wD (klf)"], ["B1", "W18X35", 30, 80, 0.5]])
    listed = roster.listed_forces["B1"]["flexure_x"]
    assert isinstance(listed, ListedForce)
    assert listed == ListedForce(header="Mu (k-ft)", size=80 * 12)
