"""Bearing stiffeners have no published case, so each is worked here from J10.8 in plain arithmetic."""

import math

import pytest

import shapecheck
from tests.members.helpers import problems_of

PAIR = {"bearing_stiffener_width": 3.5, "bearing_stiffener_thickness": 0.375}
W18X50 = {"shape": "W18X50", "L": 20, "R": 150, "bearing_length": 4, "R_from_end": 8, "R_restraint": "braced"}
GIRDER = {"G": {"welded_I": {"top": [12, 0.75], "web": [120, 0.5], "bottom": [12, 0.75]}}}
BEAM = {"id": "B", "shape": "W18X50", "spans": [8], "braces_top": "continuous", "self_weight": False}


def member(job=None, **fields):
    members = [{"id": "M"} | W18X50 | PAIR | fields]
    return shapecheck.check({"method": "LRFD", "shapes": GIRDER, "members": members} | (job or {}))["M"]


def as_a_column(b, t, tw, h, strip, Fy):
    A = 2 * b * t + strip * tw * tw
    inertia = 2 * (t * b**3 / 12 + b * t * ((b + tw) / 2) ** 2) + strip * tw**4 / 12
    slenderness = 0.75 * h / math.sqrt(inertia / A)
    if slenderness <= 25:
        return Fy * A
    Fn = 0.658 ** (Fy * slenderness**2 / (math.pi**2 * 29_000)) * Fy
    limit = 0.56 * math.sqrt(29_000 / Fy)
    if b / t > limit * math.sqrt(Fy / Fn):
        root = 1.49 * limit / (b / t) * math.sqrt(Fy / Fn)
        A -= 2 * b * t * (1 - (1 - 0.22 * root) * root)
    return Fn * A


@pytest.mark.parametrize(("method", "column", "end", "web"), [("LRFD", 0.9, 0.75, 1), ("ASD", 1 / 1.67, 0.5, 1 / 1.5)])
def test_a_rolled_shape(method, column, end, web):
    checks = member({"method": method}).checks
    assert list(checks) == ["bearing_stiffeners", "stiffener_bearing"]
    assert checks["bearing_stiffeners"].available == pytest.approx(column * as_a_column(3.5, 0.375, 0.355, 16, 25, 36))
    yielding = web * 50 * 0.355 * (5 * 0.972 + 4)
    crippling = end * 0.8 * 0.355**2 * (1 + 3 * 4 / 18 * (0.355 / 0.57) ** 1.5) * math.sqrt(29e3 * 50 * 0.57 / 0.355)
    fitted = end * 1.8 * 36 * 2 * (3.5 - 1) * 0.375
    assert checks["stiffener_bearing"].available == pytest.approx(fitted + min(yielding, crippling))


@pytest.mark.parametrize(("t", "Fy"), [(0.625, 36), (0.35, 50)], ids=["stocky plates", "slender plates"])
def test_the_end_of_a_deep_girder(t, Fy):
    pair = {"bearing_stiffener_width": 5.5, "bearing_stiffener_thickness": t, "bearing_stiffener_Fy": Fy}
    check = member(shape="G", Fy=50, R_from_end=0, **pair).checks["bearing_stiffeners"]
    assert (check.equation, check.available) == ("E3-1", pytest.approx(0.9 * as_a_column(5.5, t, 0.5, 120, 12, Fy)))


def test_only_the_width_under_the_flange_counts():
    wide = member(bearing_stiffener_width=5, bearing_stiffener_clip=0.5).checks["bearing_stiffeners"]
    assert wide.available == pytest.approx(0.9 * as_a_column((7.5 - 0.355) / 2, 0.375, 0.355, 16, 25, 36))


def test_tension():
    (check,) = member(R=-140, bearing_stiffener_clip=0.75).checks.values()
    assert check.available == pytest.approx(0.9 * 6.25 * 50 * 0.57**2 + 0.9 * 36 * 2 * 2.75 * 0.375)


@pytest.mark.parametrize(
    ("fields", "clause"),
    [
        ({"bearing_stiffener_width": 2}, "(a)"),
        ({"R_width": 12}, "(a)"),
        ({"bearing_stiffener_thickness": 0.1875}, "(b)"),
        ({"R_thickness": 1}, "(b)"),
    ],
)
def test_limits(fields, clause):
    (failure,) = member(R=10, **fields).failures
    assert f"J10.8{clause}" in failure


def test_a_thin_pair_hinges_on_what_brings_the_force():
    assert [hinge.field for hinge in member(R=10, bearing_stiffener_thickness=0.25).hinges_on] == ["R_thickness"]


def test_sidesway_is_relieved_only_where_the_flange_cannot_rotate():
    assert "web_sidesway" in member(R_restraint="none").checks
    assert member(R_restraint="rotation", R_opposed=True).status == "pass"


def test_a_bare_web_that_fails_says_how_to_mend_it():
    bare = member(**dict.fromkeys(PAIR), R=200)
    assert bare.status == "fail"
    assert "bearing_stiffener_width" in bare.warnings[0]
    assert not member(**dict.fromkeys(PAIR), R=10).warnings


def test_a_channel_is_checked_bare():
    channel = member(shape="C12X30", R=10)
    assert "web_crippling" in channel.checks
    assert "not counted" in channel.warnings[0]


def test_a_beam_has_them_where_it_says():
    load = {"case": "D", "P": 100, "x": 4}
    job = {"beams": [BEAM | {"braces_bottom": [4], "loads": [load | PAIR]}]}
    check = shapecheck.check(job)["B"].checks["bearing_stiffeners"]
    assert (check.required, check.station) == (pytest.approx(140), 48)
    assert check.available == pytest.approx(0.9 * as_a_column(3.5, 0.375, 0.355, 16, 25, 36))

    fields = PAIR | {"stiffened_supports": 2, "bearing_length": 3, "loads": [load | {"bearing_length": 6}]}
    checks = shapecheck.check({"beams": [BEAM | fields]})["B"].checks
    assert (checks["bearing_stiffeners"].required, checks["bearing_stiffeners"].station) == (pytest.approx(70), 96)
    assert checks["bearing_stiffeners"].available == pytest.approx(0.9 * as_a_column(3.5, 0.375, 0.355, 16, 12, 36))
    assert (checks["web_crippling"].station, checks["web_yielding"].station) == (0, 0)


def test_under_a_carried_column():
    post = {"id": "P", "shape": "W8X31", "L": 10, "loads": [{"case": "D", "P": 100}]}
    girder = BEAM | {"R_restraint": "rotation", "loads": [{"from": "P", "x": 4} | PAIR]}
    result = shapecheck.check({"members": [post], "beams": [girder]})["B"]
    assert result.status == "pass"
    assert result.checks["bearing_stiffeners"].required == pytest.approx(140, rel=0.01)


@pytest.mark.parametrize(
    ("job", "field"),
    [
        ({"members": [W18X50 | {"id": "M", "bearing_stiffener_width": 3}]}, "bearing_stiffener_thickness"),
        ({"members": [W18X50 | PAIR | {"id": "M", "bearing_stiffener_width": 90}]}, "bearing_stiffener_width"),
        ({"beams": [BEAM | {"stiffened_supports": 1, "loads": [{"case": "D", "w": 1}]}]}, "stiffened_supports"),
        ({"beams": [BEAM | {"loads": [{"case": "D", "w": 1} | PAIR]}]}, "loads[0].bearing_stiffener_width"),
    ],
)
def test_slips(job, field):
    assert field in [problem.place.field for problem in problems_of(job)]
