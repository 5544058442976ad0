"""A beam's bearing plates, against Example II.D-2 and by hand."""

import json
import math

import pytest

import shapecheck
from shapecheck.printing import render_pdf
from shapecheck.revisions.compare import compare
from shapecheck.revisions.snapshot import Snapshot
from tests.members.helpers import problems_of
from tests.paths import ROOT
from tests.readers.helpers import check_forces, etabs, etabs_row
from tests.sheets.helpers import layout_faults, texts, verified

CASES = {case["id"]: case for case in json.loads((ROOT / "tests/cases/plates.json").read_text("utf-8"))}
PLATE = {"N": 10, "B": 8, "t": 0.75, "Fy": 50, "fc": 3}
# Its reactions are those of the example: 15 kips dead and 45 live.
BEAM = {
    "id": "B",
    "shape": "W18X50",
    "spans": [10],
    "braces_top": "continuous",
    "self_weight": False,
    "loads": [{"case": "D", "w": 3}, {"case": "L", "w": 9}],
    "bearing_plate": PLATE,
}


def beam(job=None, run=shapecheck.check, **fields):
    return run({"beams": [BEAM | fields]} | (job or {}))["B"]


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_published(method):
    job = {"method": method.upper()}
    bare = beam(job, bearing_plate={"N": 10, "t": "flange", "fc": 3})
    expect = CASES["bearing_plate:II.D-2-A"]["expect"]
    assert bare.checks["concrete_bearing"].available == pytest.approx(expect[f"bearing_{method}_kip"], rel=0.01)
    assert bare.checks["bearing_plate"].required == pytest.approx(expect[f"thickness_{method}_in"], rel=0.01)
    assert (bare.checks["bearing_plate"].available, bare.status) == (0.57, "fail")

    expect = CASES["bearing_plate:II.D-2-B"]["expect"]
    for plate in (PLATE, {"N": 10, "Fy": 50, "fc": 3}):
        member = beam(job, bearing_plate=plate)
        assert member.checks["bearing_plate"].required == pytest.approx(expect[f"thickness_{method}_in"], rel=0.01)
        assert (member.plate.size, member.status) == ("10 × 8 × 3/4 in", "pass")


def test_N_is_the_bearing_length():
    assert beam().checks["web_yielding"].available == pytest.approx(50 * 0.355 * (2.5 * 0.972 + 10))
    assert "bearing_length" not in [hinge.field for hinge in beam().hinges_on]
    assert beam(bearing_length=9, bearing_plate={"fc": 3}).plate.N == 9
    at_one = beam(bearing_length=2, bearing_plate=PLATE | {"supports": 1})
    assert (at_one.checks["web_yielding"].station, at_one.checks["bearing_plate"].station) == (120, 0)


def test_a_designed_plate_is_long_enough_for_the_web():
    member = beam(bearing_plate={"fc": 8})
    N = member.plate.N

    def crippling(N):
        gain = (4 * N / 18 - 0.2) * (0.355 / 0.57) ** 1.5
        return 0.75 * 0.4 * 0.355**2 * (1 + gain) * math.sqrt(29_000 * 50 * 0.57 / 0.355)

    assert crippling(N - 1) < 90 <= crippling(N) == pytest.approx(member.checks["web_crippling"].available)
    stiffened = beam(bearing_plate={"fc": 8}, bearing_stiffener_width=3.5, bearing_stiffener_thickness=0.5)
    assert (stiffened.plate.N, stiffened.status) == (4, "pass")


def test_a_narrow_wall_widens_the_plate():
    plate = beam(bearing_plate={"fc": 2, "pedestal": [8, 48]}).plate
    assert plate.N <= 8
    assert plate.B == math.ceil(90 / (0.65 * 0.85 * 2 * 8))  # N·B·√(A2/A1) is 8·B


def test_uplift_is_unchecked_only_where_the_plate_is():
    overhang = {"spans": [10, 5], "supports": ["pin", "pin", "free"], "loads": [{"case": "D", "P": 5, "x": 15}]}
    member = beam(**overhang)
    assert member.status == "unchecked"
    assert member.plate.anchor_loads == (("1.4D", {"R": pytest.approx(-3.5)}, 1),)
    assert beam(**overhang, bearing_plate=PLATE | {"supports": [2]}).status == "pass"


@pytest.mark.parametrize(
    ("fields", "force"),
    [
        ({"supports": ["fixed", "pin"]}, "Mx"),
        ({"slope": 5}, "Vx"),
        ({"loads": [{"case": "D", "w": 1}, {"case": "D", "axial": 5}]}, "V"),
        ({"loads": [{"case": "D", "w": 1, "ex": 1}]}, "T"),
    ],
)
def test_other_reactions_are_listed(fields, force):
    member = beam(**{"loads": [{"case": "D", "w": 1}]} | fields)
    assert member.status == "unchecked"
    assert force in member.plate.anchor_loads[0].forces


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"bearing_length": 6}, "bearing_length"),
        ({"bearing_length": "none"}, "bearing_length"),
        ({"bearing_plate": PLATE | {"supports": [3]}}, "bearing_plate.supports"),
        ({"bearing_plate": PLATE | {"N": 100}}, "bearing_plate.N"),
        ({"bearing_plate": {"t": "flange", "B": 9, "fc": 3}}, "bearing_plate.B"),
    ],
)
def test_slips(fields, field):
    assert [problem.place.field for problem in problems_of({"beams": [BEAM | fields]})] == [field]


def test_a_bare_flange_hinges_on_the_grade():
    member = beam(bearing_plate={"t": "flange", "fc": 3})
    assert member.status == "pass"
    (hinge,) = (hinge for hinge in member.hinges_on if hinge.field == "grade")
    assert hinge.ratio == pytest.approx(member.checks["bearing_plate"].ratio * math.sqrt(50 / 36))


@pytest.mark.parametrize("plate", [{"N": 10, "t": "flange", "fc": 3}, {"fc": 3}])
def test_sizing_finds_the_lightest_that_passes(plate):
    names = ["W18X35", "W18X40", "W18X46", "W18X50", "W18X55", "W18X60"]
    each = shapecheck.check({"beams": [BEAM | {"id": name, "shape": name, "bearing_plate": plate} for name in names]})
    lightest = next(member for member in each.members if member.status == "pass")
    sized = beam(run=shapecheck.size, shape=names, bearing_plate=plate)
    assert (sized.shape, sized.plate) == (lightest.shape, lightest.plate)
    assert sized.sizing.candidates[0].ratio == pytest.approx(lightest.ratio)


def test_a_package_shows_verifies_and_compares_plates():
    def result(fc):
        described = {"id": "1*", "shape": "W10X49", "L": 12, "base_plate": {"fc": fc}}
        table = etabs(etabs_row(0, P=-300, V2=2), etabs_row(12, P=-300, V2=2, M3=24))
        return check_forces(table, [described], method="LRFD", beams=[BEAM], package={"detail": "full"})

    content = render_pdf(result(4)).content
    printed = " ".join(texts(content))
    for words in ("16 × 16 × 1 1/8 in", "For the anchors", "Cantilever of the plate", "Bearing plate at supports 1, 2"):
        assert words in printed
    assert layout_faults(content) == []
    assert verified(content).agrees
    (change,) = compare(Snapshot.of(result(4)), Snapshot.of(result(2))).items
    assert "base_plate" in [value.what for value in change.inputs]
