"""The roster says where each value of a force table's member came from."""

import pytest

from shapecheck.errors import Problems
from shapecheck.fields import Origin
from shapecheck.job.files import Source, UploadedFiles
from shapecheck.job.roster import Overshoot, Roster
from shapecheck.readers import rows_of_tables
from shapecheck.readers.gather import gather, tables_of
from shapecheck.readers.inline import inline_rows
from shapecheck.readers.job_file import read_job
from tests.readers.force_tables.test_models import ONE, TWO, UPRIGHT, overwrites, pushed, sap, table
from tests.readers.helpers import as_bytes, etabs, simple_span

MODEL, NOTE, WORKED_OUT = Origin.MODEL, Origin.NOTE, Origin.WORKED_OUT
BEAM = {"id": "1", "shape": "W18X50", "L": 35}
QUARTERS = (0, 8.75, 17.5, 26.25, 35)


def roster_of(forces, members=(), *, schedule=None, **job):
    job |= {"members": list(members), "forces": "forces.csv"}
    schedule = schedule and Source("members.csv", as_bytes(schedule))
    given = read_job(job, schedule=schedule, files=UploadedFiles({"forces.csv": as_bytes(forces)}))
    roster = Roster()
    problems = Problems()
    tables = tables_of(given, problems)
    problems.raise_any()
    list(gather(tables.job, tables, roster, problems, lambda _: None))
    problems.raise_any()
    return roster


def origins(forces, members=(), **options):
    return roster_of(forces, members, **options).entries[0].origins


def material(name):
    return table("Frame Property Overwrites", "Frame,AnalSect,MatProp", "Text,Text,Text", (1, "W10X33", name))


def test_what_the_model_gives():
    model = sap(pushed(1), ONE, material("A992Fy50"), overwrites(K2Major=2, XLLTB=0.5, Cb=1.3, Fy=42))
    fields = ("shape", "L", "grade", "Fy", "Kx", "Lb", "Lb_bottom", "Cb")
    assert origins(model) == dict.fromkeys(fields, MODEL)


def test_what_the_job_types_has_no_origin_though_the_model_gives_it_too():
    model = sap(pushed(1), ONE, material("A992Fy50"), overwrites(K2Major=2, XLLTB=0.5, Cb=1.3, Fy=42))
    typed = {"id": "1", "shape": "W10X33", "L": 10, "grade": "A36", "Kx": 1, "Lb": 5, "Cb": 1}
    assert origins(model, [typed]) == {}


def test_frames_that_run_on_have_their_lengths_from_the_model_and_no_K():
    fields = ("shape", "L", "Lcx", "Lcy", "Lb", "Lb_bottom")
    assert origins(sap(pushed(1, 2), TWO, UPRIGHT)) == dict.fromkeys(fields, MODEL)


def test_a_K_that_the_job_states_for_all_is_not_the_models():
    assert origins(sap(pushed(1), ONE, overwrites(K2Major=1.2)), Kx=2)["Kx"] is Origin.JOB


@pytest.mark.parametrize(("note", "field"), [("All steel is A36", "grade"), ("Fy = 33 ksi", "Fy")])
def test_steel_from_a_note_takes_the_place_of_the_models(note, field):
    model = sap(pushed(1), ONE, material("A992Fy50"), {"Notes": [[note]]})
    assert origins(model) == {"shape": MODEL, "L": MODEL, field: NOTE}


def test_Cb_is_worked_out_only_where_the_diagram_gives_it():
    beam = etabs(*simple_span(QUARTERS))
    assert origins(beam, [BEAM]) == {"Cb": WORKED_OUT}
    assert origins(beam, [BEAM | {"Cb": 1.1}]) == {}
    assert "Cb" not in origins(beam, schedule="id,shape,L,Cb\n1,W18X50,35,1.1\n")
    assert origins(etabs(*simple_span((0, 17.5, 35))), [BEAM]) == {}


def test_members_of_one_pattern_each_have_a_copy_of_its_origins(monkeypatch):
    def as_if_scheduled(job, roster, problems):
        rows = inline_rows(job, roster, problems)
        roster.entries[0].is_scheduled = True
        roster.entries[0].origins["Lb"] = NOTE
        return rows

    monkeypatch.setattr(rows_of_tables, "inline_rows", as_if_scheduled)
    forces = etabs(*simple_span(QUARTERS), *simple_span((0, 17.5, 35), name=2))
    first, second = roster_of(forces, [BEAM | {"id": "*", "Lb": 35}]).entries
    assert (first.origins, first.is_scheduled) == ({"Lb": NOTE, "Cb": WORKED_OUT}, True)
    assert (second.origins, second.is_scheduled) == ({"Lb": NOTE}, True)


def test_the_peak_between_stations_is_an_overshoot():
    overshoot = roster_of(etabs(*simple_span((0, 10, 20, 30), span=30)), [BEAM | {"L": 30}]).overshoots[0]
    assert isinstance(overshoot, Overshoot)
    assert (overshoot.sagging, overshoot.hogging) == (pytest.approx(9 / 8), 1)
