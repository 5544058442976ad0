"""What must be said of a filled tube, and what must never pass."""

import numpy as np
import pytest

import shapecheck
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.codes.aisc360.shapes import round_tube
from tests.codes.aisc360.helpers import batch_of, member, mentions, shapes_of
from tests.members.helpers import problems_of

COLUMN = {"shape": "HSS10X6X3/8", "fill_fc": 5, "L": 14}


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"fill_fc": 2.5}, "3 to 10 ksi"),
        ({"fill_fc": 12}, "3 to 10 ksi"),
        ({"fill_fc": 7, "fill_weight": 110}, "3 to 6 ksi"),
        ({"fill_weight": 80}, "90 to 155 pcf"),
        ({"fill_weight": 200}, "90 to 155 pcf"),
        ({"Fy": 80, "Fu": 95}, "75 ksi"),
    ],
)
def test_materials_beyond_the_limits_are_unchecked(fields, reason):
    result = member(**COLUMN | fields, P=10, Mx=5, Vy=1)
    assert (result.status, result.checks) == ("unchecked", {})
    assert len(result.unchecked) == 1
    assert reason in result.unchecked[0]
    assert member(**COLUMN | fields, P=-10).status == "unchecked"


def test_the_metric_limits_are_within_the_limits():
    result = member("HSS10X6X3/8", units="si", Fy=525, Fu=600, fill_fc=69, fill_weight=2500, L=4, P=100)
    assert result.status == "pass"
    assert member("HSS10X6X3/8", units="si", fill_fc=21, fill_weight=1500, L=4, P=100).status == "pass"


@pytest.mark.parametrize(("force", "status"), [("P", "unchecked"), ("My", "unchecked"), ("Mx", "pass")])
def test_a_wall_that_is_too_slender_for_one_force_may_do_for_another(force, status):
    assert member("HSS24X12X1/4", Fy=75, Fu=90, fill_fc=5, L=10, **{force: 10}).status == status


def test_steel_under_one_percent_is_unchecked():
    model = shapes_of(families.ROUND_HSS)[0]
    foil = type(model)("Foil", "HSS", None, "", {"OD": 60.0} | round_tube(60, 0.125))
    notes = check_batch(batch_of([foil], fill_fc=5, P=-1)).notes
    assert mentions([note.text_of(0) for note in notes if note.kind == "unchecked"], "under 1%")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"fill_fc": 4000}, "A bare number is in ksi"),
        ({"fill_weight": 0.145}, "A bare number is in pcf"),
        ({"shape": "W14X90"}, "Only an HSS or a pipe"),
    ],
)
def test_slips_are_refused(fields, words):
    (problem,) = problems_of({"members": [{"id": "C", "P": 10} | COLUMN | fields]})
    assert problem.place.field.startswith("fill_")
    assert words in f"{problem.cause} {problem.mend}"


def test_a_beam_cannot_be_filled():
    beam = {"id": "B", "shape": "HSS10X6X3/8", "fill_fc": 5, "spans": [20], "loads": [{"case": "D", "w": 1}]}
    (problem,) = problems_of({"beams": [beam]})
    assert "[[members]]" in problem.mend


def test_a_weight_without_a_fill_draws_a_warning():
    assert mentions(member("HSS10X6X3/8", fill_weight=110, L=14, P=10).warnings, "fill_weight is not used")


def test_a_pass_hinges_on_the_weight_of_the_fill():
    column = COLUMN | {"Kx": 1, "Ky": 1, "P": 365}
    (hinge,) = member(**column).hinges_on
    assert (hinge.field, hinge.assumed, hinge.adverse) == (
        "fill_weight",
        FIELDS["fill_weight"].default.taken,
        "110 pcf",
    )
    assert hinge.ratio == pytest.approx(member(**column, fill_weight=110).ratio)
    assert member(**column, fill_weight=145).hinges_on == ()


def test_a_long_narrow_tube_is_unchecked_only_if_buckling_sideways_would_fail_it():
    tube = {"shape": "HSS20X4X3/8", "fill_fc": 5}
    Mc = member(**tube, Lb=0, Mx=1).checks["flexure_x"].available / 12
    assert member(**tube, L=12, Mx=0.99 * Mc).status == "pass"
    assert member(**tube, L=60, Mx=0.7 * Mc).status == "pass"
    assert member(**tube, L=60, Lb=10, Mx=0.99 * Mc).status == "pass"
    for length in ({"L": 60}, {}, {"L": 60, "Lb": 10, "Mx": -0.99 * Mc}):
        assert mentions(member(**tube | {"Mx": 0.99 * Mc} | length).unchecked, "lateral-torsional buckling")


def test_a_large_torque_is_checked_on_the_bare_tube():
    forces = {"shape": "HSS10X6X3/8", "L": 14, "P": 50, "Mx": 30, "Vy": 5}
    bare, filled = (member(**forces, **fill, T=40) for fill in ({}, {"fill_fc": 5}))
    assert [check.ratio for check in filled.checks.values()] == [check.ratio for check in bare.checks.values()]
    assert mentions(filled.warnings, "The fill is not counted")
    assert member(**forces, fill_fc=5, T=5).checks["compression"].available == pytest.approx(368, rel=0.01)


def test_rupture_is_the_steels_and_holes_in_bending_are_unchecked():
    tie = {"shape": "HSS10X6X3/8", "P": -100, "An": 9, "U": 0.8}
    assert member(**tie, fill_fc=5).checks["tension_rupture"].available == pytest.approx(0.75 * 65 * 9 * 0.8)
    assert member(**COLUMN, Mx=10, Afn=1.5).status == "unchecked"


def test_sizing_counts_the_fill_and_takes_only_tubes():
    def lightest(**fields):
        column = {"id": "C", "shape": ["W8", "HSS8X8"], "L": 12, "P": 400, "Kx": 1, "Ky": 1}
        return shapecheck.size({"method": "LRFD", "members": [column | fields]}).members[0]

    bare = lightest()
    filled = lightest(fill_fc=8)
    assert (filled.status, filled.section.type) == ("pass", "HSS")
    assert filled.section["W"] < bare.section["W"]


@pytest.mark.parametrize("family", sorted(families.CLOSED))
def test_filled_and_bare_rows_of_a_big_job_have_the_ratios_that_they_have_alone(family):
    shapes = shapes_of(family)[::5][:24]
    fill = np.resize([np.nan, 4, 9], len(shapes))

    def ratios(index, fill_fc):
        batch = batch_of(shapes, index, fill_fc=fill_fc, L=150, P=200, Mx=900, My=100, Vy=20, B1=1)
        found = {}
        for check in check_batch(batch).checks:
            found[check.name] = np.where(check.applies, check.ratio.value, found.get(check.name, 0))
        return found

    each = np.arange(len(shapes))
    bare, filled = (ratios(each, fill_fc) for fill_fc in (np.nan, np.nan_to_num(fill, nan=5)))
    for name, together in ratios(each.repeat(200), fill.repeat(200)).items():
        assert together[::200] == pytest.approx(np.where(np.isnan(fill), bare[name], filled[name]))
