"""Floors, studs and camber in a schedule."""

import pytest

import shapecheck
from shapecheck.revisions.sized_job import sized_job
from tests.members.beam.composite.helpers import FILLER, job


def scheduled(tmp_path, table, run=shapecheck.check):
    (tmp_path / "beams.csv").write_text(table)
    floor = '[floors.office]\nslab = 6\ndeck = 3\nfc = 4\nloads = [{ case = "D", q = 10 }, { case = "L", q = 80 }]\n'
    (tmp_path / "job.toml").write_text(f'schedule = "beams.csv"\n{floor}')
    return run(tmp_path / "job.toml")


@pytest.mark.parametrize(
    "table",
    [
        "Mark,Size,Span,Spacing,Floor\nB,W16X31 (24) c=1,30,10,Office\n",
        "Mark,Size,Span,Trib width,Floor type,No. of studs,Camber\nB,W16X31,30,10,office,24,1\n",
        "Mark,Size,Span,Spacing,Floor,Shear connectors,Camber,Shoring,Deck direction\n"
        "B,W16X31,30,10,office,24,1,Unshored,Perpendicular\n",
        "Mark,Size,Span,Spacing,Floor,Studs,Camber\nB,W16X31,30.0,10.0,office,24.0,1.0\n",
    ],
)
def test_a_schedule_carries_studs_and_camber(tmp_path, table):
    typed = shapecheck.check(job(FILLER | {"studs": 24, "camber": 1}))["B"]
    member = scheduled(tmp_path, table)["B"]
    assert (member.designation, member.ratios) == ('W16X31 (24) c=1"', pytest.approx(typed.ratios))


def test_in_a_schedule_a_named_shape_without_studs_has_none(tmp_path):
    result = scheduled(
        tmp_path, "Mark,Size,Span,Spacing,Floor,Studs\nB,W16X31,30,10,office,\nD,W16X31,30,10,office,design\n"
    )
    assert result["B"].checks["flexure_x"].available == pytest.approx(0.9 * 50 * 54)
    assert result["D"].checks["flexure_x"].passes


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("C,W16X31,30,10,,1,", "is empty"),
        ("C,W16X31,30,10,ofice,1,", "no floor"),
        ("C,W16X31 (9),30,10,office,,8", "differs"),
    ],
)
def test_a_row_whose_floor_or_studs_are_in_doubt_is_refused(tmp_path, row, cause):
    with pytest.raises(shapecheck.InputError, match=cause):
        scheduled(tmp_path, f"Mark,Size,Span,Spacing,Floor,wD,Studs\nB,W16X31,30,10,office,,\n{row}\n")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Floor\nB,W16X31,30,10,2nd", "no floor"),
        ("wD\nB,W16X31,30,10,1", "nothing says which of these beams"),
        ("Floor,Stud Dia\nB,W16X31 (24),30,10,office,1/2", "a floor says that"),
        ("Floor,Composite\nB,W16X31 (24),30,10,office,no", "a floor says that"),
        ("Floor,Ribs,PD\nB,W21X44 (40),20,30,office,along,35", "stage by stage"),
    ],
)
def test_a_table_that_may_go_against_its_floor_is_refused(tmp_path, table, cause):
    with pytest.raises(shapecheck.InputError, match=cause):
        scheduled(tmp_path, f"Mark,Size,Span,Spacing,{table}\n")


@pytest.mark.parametrize(
    ("remark", "status"),
    [
        *((remark, "pass") for remark in ("typical", "f'c = 4 ksi", "3/4 in studs", "normal weight concrete")),
        *((remark, "unchecked") for remark in ("non-composite", "NC", "5/8 in studs", "do not camber")),
        *((remark, "unchecked") for remark in ("f'c = 3000 psi", "lightweight concrete", "slab one side only")),
        *((remark, "unchecked") for remark in ("deck parallel to beam", "Girder")),
    ],
)
def test_a_remark_may_go_against_the_floor(tmp_path, remark, status):
    table = f"Mark,Size,Span,Spacing,Floor,Remarks\nB,W18X35 (24) c=0.75,30,10,office,{remark}\n"
    assert scheduled(tmp_path, table)["B"].status == status


@pytest.mark.parametrize(("size", "remark"), [("W18X35", "non-composite"), ("W18X35 (24)", "no camber")])
def test_a_remark_may_agree_with_the_size(tmp_path, size, remark):
    table = f"Mark,Size,Span,Spacing,Floor,Remarks\nB,{size},25,10,office,{remark}\n"
    assert scheduled(tmp_path, table)["B"].status == "pass"


def test_sizing_a_schedule_writes_studs_and_camber(tmp_path):
    sized = scheduled(tmp_path, "Mark,Size,Span,Spacing,Floor\nB,W,40,10,office\n", shapecheck.size)
    (tmp_path / "sized.toml").write_bytes(sized_job(sized, tmp_path / "sized.toml"))
    again = shapecheck.check(tmp_path / "sized.toml")["B"]
    assert again.beam.camber > 0
    assert (again.designation, again.ratio) == (sized["B"].designation, pytest.approx(sized["B"].ratio))


def test_a_remark_on_camber_in_a_table_without_sizes(tmp_path):
    (tmp_path / "forces.csv").write_text("Mark,Mx,Remarks\nB,10,no camber\n")
    member = '[[members]]\nid = "B"\nshape = "W12X26"\nL = 10\n'
    (tmp_path / "job.toml").write_text(f'reduce_live = true\nschedule = "forces.csv"\n{member}')
    assert shapecheck.check(tmp_path / "job.toml")["B"].status == "pass"
