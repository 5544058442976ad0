"""Cb from a table's stations. The expected values are Equation F1-1 on the exact diagrams."""

import numpy as np
import pytest

from tests.readers.helpers import check_forces, etabs, etabs_row, simple_span

pytestmark = pytest.mark.usefixtures("either_path")
UNIFORM_LOAD = 12.5 / 11
QUARTERS = (0, 8.75, 17.5, 26.25, 35)


def flexure(rows, **fields):
    return check_forces(etabs(*rows), [{"id": "1", "shape": "W18X50", "L": 35} | fields])["1"].checks["flexure_x"]


def Cb(rows, **fields):
    return flexure(rows, **fields).inputs.get("Cb", 1)


def line(start, end, stations=(0, 17.5, 35)):
    return [etabs_row(x, V2=(start - end) / 35, M3=start + (end - start) * x / 35) for x in stations]


def test_a_node_at_midspan_does_not_cut_the_diagram():
    each = flexure(simple_span((0, 8.75, 17.5, 17.5, 26.25, 35)))
    assert (each.inputs["Cb"], each.available / 12) == (pytest.approx(UNIFORM_LOAD), pytest.approx(94.1, rel=2e-3))


@pytest.mark.parametrize("count", [7, 11, 15])
def test_between_stations_a_parabola_is_not_understated(count):
    assert Cb(simple_span(np.linspace(0, 35, count))) == pytest.approx(UNIFORM_LOAD)


def test_a_point_load():
    assert Cb([etabs_row(x, V2=np.sign(x - 17.4), M3=min(x, 35 - x)) for x in QUARTERS]) == pytest.approx(12.5 / 9.5)


def test_a_constant_shear_proves_a_straight_diagram_from_few_stations():
    assert Cb(line(50, -50)) == pytest.approx(12.5 / 5.5)
    assert Cb(line(0, 50, (0, 35))) == pytest.approx(12.5 / 7.5)


@pytest.mark.parametrize(
    ("rows", "fields"),
    [
        (simple_span((0, 17.5, 35)), {}),
        (simple_span(np.linspace(0, 17.5, 5)), {}),
        (simple_span(np.linspace(0, 17.5, 5)), {"L": 17.5, "Lb": 35}),
        (simple_span(QUARTERS), {"Lb": 11.67}),
        (line(50, -50, (0, 15, 30)), {}),
        ([row for step in ("Max", "Min") for row in simple_span(QUARTERS, step=step)], {}),
        (line(-50, 0), {}),
        ([etabs_row(x, V2=0.1 * (35 - x), M3=0.05 * (35 - x) ** 2) for x in QUARTERS], {}),
    ],
    ids=[
        "three stations",
        "half",
        "one element of two",
        "braces between",
        "cut short",
        "envelope",
        "cantilever",
        "uplift",
    ],
)
def test_otherwise_it_is_one(rows, fields):
    assert Cb(rows, **fields) == 1


def test_the_jobs_own_Cb_stands():
    assert Cb(simple_span(QUARTERS), Cb=1.05) == 1.05


def test_each_flange_has_its_own_unbraced_length():
    fixed = [etabs_row(x, V2=x - 17.5, M3=x * (35 - x) / 2 - 35**2 / 12) for x in QUARTERS]
    assert Cb(fixed, Lb=0) == pytest.approx(12.5 / (2.5 + 6 / 8 + 4 / 2))
    assert Cb(fixed, Lb=0, Lb_bottom=17.5) == 1


def test_a_tee_is_told_of_reverse_curvature():
    assert flexure(line(5, -1), shape="WT9X25").inputs["reverse_curvature"] == 1


def test_two_steps_under_one_name_make_no_diagram():
    light, heavy = simple_span(QUARTERS, w=0.05), simple_span(QUARTERS)
    assert Cb([row for pair in zip(light, heavy, strict=True) for row in pair]) == 1


@pytest.mark.parametrize(
    ("rows", "unseen"),
    [(simple_span((0, 35)), True), (line(0, 50, (0, 35)), False), (simple_span((0, 17.5, 35)), False)],
)
def test_stations_at_the_ends_alone_leave_the_span_moment_unseen(rows, unseen):
    member = check_forces(etabs(*rows), [{"id": "1", "shape": "W18X50", "L": 35}])["1"]
    assert any("within the span is unseen" in text for text in member.warnings) == unseen
