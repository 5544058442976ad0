"""Bracing, snow, girts and sway, each against a closed form."""

import math
from itertools import product

import numpy as np
import pytest

import shapecheck
from tests.members.beam.helpers import beam, check, problems, said

E = 29_000
STATED = {"method": "LRFD", "grade": "A992", "loads_code": "ASCE 7-16"}
CANTILEVER = {
    "shape": "W16X26",
    "spans": [12],
    "supports": ["fixed", "free"],
    "loads": [{"case": "D", "P": 5, "x": 12}],
}
OVERHANG = {"spans": [30, 10], "supports": ["pin", "pin", "free"], "braces_top": "continuous"}


def flexure(**fields):
    return check(STATED, **fields).checks["flexure_x"]


def segment(**fields):
    return check(STATED, **fields).to_dict()["beam"]["segment"]


def test_a_lesser_peak_buckles_with_the_greater():
    two_spans = {"shape": "W18X35", "spans": [30, 30], "loads": [{"case": "D", "w": 0.85}]}
    # In 128ths of wl²: 16 at the support, and 8, 8 and 0 at the quarter points; the top flange's peak is 9.
    Cb = 12.5 * 16 / (2.5 * 16 + 3 * 8 + 4 * 8)
    found = segment(**two_spans, braces_bottom=[24, 36])
    assert (found["flange"], found["Cb"]) == ("top", pytest.approx(Cb * 9 / 16))
    assert segment(**two_spans, braces_bottom="continuous")["Cb"] == segment(**two_spans)["Cb"] == pytest.approx(Cb)


def test_the_lesser_peaks_working_is_printed():
    member = check(STATED, True, spans=[30, 30], braces_bottom=[24, 36], loads=[{"case": "D", "w": 0.85}])
    symbols = [step.symbol for step in member.checks["flexure_x"].working.steps]
    assert symbols.index("C_b,max") + 1 == symbols.index("C_b")


@pytest.mark.parametrize(
    ("bracing", "Lb"),
    [
        ({"Lb_bottom": 24}, 24),
        ({"braces_bottom": [6, 12]}, 12),
        ({"braces_bottom": "continuous"}, 12),
        ({"Lb_bottom": 3}, 12),
        ({"braces_bottom": [4, 8, 12], "braces_top": [4]}, 8),
        ({"braces_bottom": [6], "braces_top": [12]}, 6),
        ({"braces_bottom": [6], "braces_top": "continuous"}, 6),
        ({"braces_bottom": [6], "twist_braces": [12]}, 6),
        ({"braces_bottom": [6], "twist_restrained": True}, 6),
        ({"Lb_bottom": 6, "Lb": 6}, 6),
        ({"braces_top": "continuous"}, 12),
    ],
)
def test_the_unbraced_length_of_a_cantilever(bracing, Lb):
    rows = check(STATED, steps=True, **CANTILEVER, **bracing).beam.working.segments
    assert max(row.segment.Lb for row in rows) == pytest.approx(12 * Lb)


def test_a_cantilever_to_the_left_is_the_same():
    mirrored = {"supports": ["free", "fixed"], "loads": [{"case": "D", "P": 5, "x": 0}]}
    left = flexure(**CANTILEVER | mirrored, braces_bottom=[0, 4, 8], braces_top=[8])
    assert left.ratio == pytest.approx(flexure(**CANTILEVER, braces_bottom=[4, 8, 12], braces_top=[4]).ratio)


def test_an_Lb_beyond_the_span_is_used_with_Cb_of_one():
    assert [(each["Lb"], round(each["Cb"], 2)) for each in (segment(Lb=30), segment(Lb=42))] == [(360, 1.14), (504, 1)]


STRUT = {"shape": "W18X35", "Lcy": 5, "loads": [{"case": "D", "w": 0.3}, {"case": "D", "axial": 50}]}


def test_Lcy_does_not_shorten_Lcz():
    def compression(**fields):
        return check(STATED, **STRUT | fields).checks["compression"].available

    assert compression(braces_top="continuous") == pytest.approx(66, rel=0.02)  # E4-10
    assert compression(braces_top="continuous", brace_offset_y=0) == pytest.approx(127, rel=0.01)  # E4-2
    assert compression(braces_top="continuous", twist_restrained=True) > 300
    assert compression(braces_top="continuous", twist_braces="midspan") > 100


def test_a_channel_braced_at_one_flange_cannot_pass_on_those_braces():
    channel = STRUT | {"shape": "C12X20.7", "spans": [20], "braces_top": "continuous"}
    loads = [{"case": "D", "w": 0.1, "ex": "shear center"}, {"case": "D", "axial": 15}]
    assert said(check(STATED, **channel | {"loads": loads}).unchecked, "hold only one flange")


def test_half_the_snow_on_an_overhang():
    snow = {"loads": [{"case": "S", "w": 1}]}
    reaction = 15 - 0.5 * 50 / 30
    assert flexure(**OVERHANG, **snow, braces_bottom="continuous").required / 12 == pytest.approx(1.6 * reaction**2 / 2)
    turned_off = flexure(**OVERHANG, **snow, braces_bottom="continuous", partial_snow=False)
    assert turned_off.required / 12 == pytest.approx(1.6 * (15 - 50 / 30) ** 2 / 2)


def three_moments(spans, loads):
    """The moments at the supports of a beam on pins."""
    count = len(spans) - 1
    matrix, turn = np.zeros((count, count + 2)), np.zeros(count)
    for i in range(count):
        matrix[i, i : i + 3] = spans[i], 2 * (spans[i] + spans[i + 1]), spans[i + 1]
        turn[i] = -(loads[i] * spans[i] ** 3 + loads[i + 1] * spans[i + 1] ** 3) / 4
    return np.array([0, *np.linalg.solve(matrix[:, 1:-1], turn), 0])


@pytest.mark.parametrize(
    "spans", [[20, 26], [20, 26, 14], [12, 30, 18, 25, 9], [20, 8, 31, 12, 24, 9, 28, 15, 22, 30, 11]]
)
def test_partial_snow_against_the_three_moment_equation(spans):
    count = len(spans)
    full = [range(count), [0], [count - 1], range(1, count), range(count - 1), *([i, i + 1] for i in range(count - 1))]
    moments, reactions = [], []
    for bays in full:
        w = np.array([1 if i in bays else 0.5 for i in range(count)])
        M = three_moments(spans, w)
        left = w * spans / 2 + np.diff(M) / spans
        x = np.clip(left / w, 0, spans)
        moments.append(np.max([np.abs(M[:-1] + left * x - w * x**2 / 2), np.abs(M[:-1]), np.abs(M[1:])], axis=0))
        reactions.append(np.append(left, 0) + np.append(0, w * spans - left))
    member = check(STATED, steps=True, spans=spans, Lb=0, Lb_bottom=0, loads=[{"case": "S", "w": 1}])
    ends = np.cumsum([0, *spans]) * 12
    found = [
        max(row.required for row in member.beam.working.segments if row.segment.start == start) for start in ends[:-1]
    ]
    assert found == pytest.approx(1.6 * 12 * np.max(moments, axis=0))
    listed = member.to_dict()["beam"]["reactions"]
    assert [row["max"] for row in listed] == pytest.approx(np.maximum(1.6 * np.max(reactions, axis=0), -1e9), abs=1e-6)


def test_snow_that_can_lift_is_carried_down_both_ways():
    lever = beam(id="B0", spans=[10, 8], supports=["pin", "pin", "free"], loads=[{"case": "S", "w": 1}])
    most, least = 5 - 0.5 * 32 / 10, 2.5 - 32 / 10
    girder = beam(spans=[20], loads=[{"from": "B0", "support": 1, "x": 10}])
    column = {"id": "C", "shape": "W8X31", "L": 10, "loads": [{"from": "B0", "support": 1}]}
    result = shapecheck.check(STATED | {"beams": [lever, girder], "members": [column]}, steps=True)
    moments = {row.segment.flange: row.required / 12 for row in result["B1"].beam.working.segments}
    assert moments == pytest.approx({"top": 1.6 * most * 5, "bottom": -1.6 * least * 5})
    forces = [result["C"].checks[name].required for name in ("compression", "tension_yield")]
    assert forces == pytest.approx([1.6 * most, -1.6 * least])


GIRT = {"shape": "C8X11.5", "spans": [25], "slope": 90, "twist_restrained": True, "self_weight": True}
WALL = [{"case": "W", "w": 0.16}, {"case": "D", "w": 0.015}]


def test_a_girt_bends_about_y_under_gravity_and_sags():
    checks = check(STATED, **GIRT, loads=WALL).checks
    assert checks["flexure_x"].required == pytest.approx(0.16 * 25**2 / 8 * 12)
    assert checks["flexure_y"].required == pytest.approx(1.4 * 0.0265 * 25**2 / 8 * 12)
    assert checks["deflection_sag"].required == pytest.approx(5 * 0.0265 / 12 * 300**4 / (384 * E * 1.31))
    with_rod = check(STATED, **GIRT, loads=WALL, sag_rods="midspan").checks["deflection_sag"]
    assert with_rod.required == pytest.approx(0.0265 / 12 * 150**4 / (184.6 * E * 1.31), rel=0.001)


def test_a_girt_hands_down_its_weight_and_its_wind_is_not_lost():
    column = {"id": "C", "shape": "W8X31", "L": 10, "loads": [{"from": "B1", "support": 1}]}
    member = shapecheck.check(STATED | {"beams": [beam(**GIRT, loads=WALL)], "members": [column]})["C"]
    assert member.checks["compression"].required == pytest.approx(1.4 * 0.0265 * 12.5)
    assert said(member.unchecked, "horizontal reaction")


PLATE_GIRDER = STATED | {"shapes": {"G": {"welded_I": {"top": [16, 1.5], "web": [60, 0.3125], "bottom": [16, 1.5]}}}}
STIFFENED = {"stiffener_spacing": 60, "stiffener_width": 6, "stiffener_thickness": 0.75, "tension_field": True}


@pytest.mark.parametrize("supports", [["pin", "pin"], ["fixed", "free"]])
def test_a_beams_end_panels_have_no_tension_field_unless_they_are_anchored(supports):
    loads = [{"case": "D", "w": 7}]
    fields = {"shape": "G", "spans": [20], "supports": supports, "Lb": 0, "loads": loads} | STIFFENED
    shear = check(PLATE_GIRDER, **fields).checks["shear_y"]
    Cv1 = 1.10 * math.sqrt(10 * E / 50) / 192
    assert shear.available == pytest.approx(0.9 * 0.6 * 50 * 63 * 0.3125 * Cv1)
    assert shear.required == pytest.approx(1.4 * 7 * (10 if supports[0] == "pin" else 20))


def test_the_shear_at_an_inner_support_may_use_a_tension_field():
    fields = {"shape": "G", "spans": [40, 40], "Lb": 0, "Lb_bottom": 0, "loads": [{"case": "D", "w": 7}]}
    shear = check(PLATE_GIRDER, **fields, **STIFFENED).checks["shear_y"]
    Cv2 = 1.51 * 10 * E / (192**2 * 50)
    assert shear.required == pytest.approx(1.4 * 7 * 25)
    assert shear.available == pytest.approx(0.9 * 0.6 * 50 * 63 * 0.3125 * (Cv2 + (1 - Cv2) / (1.15 * math.sqrt(2))))


def test_a_schedule_takes_a_beams_member_fields(tmp_path):
    header = "id,shape,span,wD,Lb,stiffener_spacing,stiffener_width,stiffener_thickness,tension_field,Afn\n"
    (tmp_path / "beams.csv").write_text(header + "B1,W18X50,20,1,0,30,3,0.375,yes,3\n")
    flexure = shapecheck.check(tmp_path / "beams.csv")["B1"].checks["flexure_x"]
    assert flexure.available == pytest.approx(0.9 * 65 * 3 / (7.5 * 0.57) * 88.9)


def test_a_point_load_with_a_position_and_no_size_is_an_error(tmp_path):
    (tmp_path / "beams.csv").write_text("id,shape,span,wD,PL,x\nB1,W18X50,20,1,,8\n")
    with pytest.raises(shapecheck.InputError, match="no size"):
        shapecheck.check(tmp_path / "beams.csv")


@pytest.mark.parametrize("loads", [[], [{"case": "D", "w": 0}, {"case": "L", "w": 0}]])
def test_a_beam_without_load_is_not_a_pass(loads):
    statuses = [check(loads=loads, spans=[10], self_weight=stated).status for stated in (None, True)]
    assert statuses == ["unchecked", "pass"]


def test_a_slope_beyond_a_wall_is_refused():
    assert [problem.place.field for problem in problems({"beams": [beam(slope=100)]})] == ["slope"]


def hinges(member):
    assert member.status == "pass"
    return {hinge.field: hinge.ratio for hinge in member.hinges_on}


def test_a_reaction_may_be_on_a_bare_bearing():
    short = {"shape": "W21X44", "spans": [6], "Lb": 0, "loads": [{"case": "D", "w": 24}]}
    crippling = 0.75 * 0.4 * 0.35**2 * (1 + 3 * 3.25 / 20.7 * (0.35 / 0.45) ** 1.5) * math.sqrt(E * 50 * 0.45 / 0.35)
    assert hinges(check(STATED, **short)) == {"bearing_length": pytest.approx(1.4 * 72 / crippling)}
    assert hinges(check(STATED, **short, bearing_length="none")) == {}


def test_a_point_load_may_be_too():
    post = {"case": "D", "P": 100, "x": 3}
    short = {"shape": "W21X44", "spans": [6], "Lb": 0, "bearing_length": "none"}
    assert "bearing_length" in hinges(check(STATED, **short, loads=[post]))
    assert hinges(check(STATED, **short, loads=[post | {"bearing_length": "none"}])) == {}


def test_the_vertical_earthquake():
    fields = {"Lb": 0, "deflection_total": "none", "loads": [{"case": "D", "w": 2.2}, {"case": "E", "w": 0.4}]}
    assert hinges(check(STATED, **fields)) == {"SDS": pytest.approx((1.6 * 2.2 + 0.4) * 900 / 8 / 378.75)}
    assert hinges(check(STATED | {"SDS": 0.3}, **fields)) == {}


@pytest.mark.parametrize(("header", "field"), [({"grade": None}, "grade"), ({}, "torsion_supports")])
def test_a_twisting_beams_own_checks_are_run_again(header, field):
    loads = [{"case": "D", "P": 9, "x": 7.5, "ex": 10}]
    fields = {"shape": "W10X49", "spans": [15], "supports": ["fixed", "fixed"], "Lb": 0, "Lb_bottom": 0, "loads": loads}
    stated = {"grade": {"grade": "A36"}, "torsion_supports": {"torsion_supports": ["pin", "pin"]}}[field]
    scale = 0.95 / check(STATED, **fields).ratio
    fields["loads"] = [loads[0] | {"P": 9 * scale}]
    assert hinges(check(STATED | header, **fields))[field] == pytest.approx(check(STATED, **fields, **stated).ratio)


def test_a_reaction_may_be_at_the_columns_face():
    def column(**placed):
        member = {"id": "C", "shape": "W8X24", "L": 12, "Kx": 1, "Ky": 1}
        loads = [{"from": "B1", "support": 1} | placed]
        girder = beam(shape="W36X150", loads=[{"case": "D", "w": 7.3}], Lb=0)
        return shapecheck.check(STATED | {"beams": [girder], "members": [member | {"loads": loads}]})["C"]

    assert hinges(column()) == {"ey": pytest.approx(column(ey=7.93 / 2).ratio)}
    assert hinges(column(ey=0)) == {}


@pytest.mark.parametrize(("length", "method"), list(product([{"Kx": 2}, {"Lcx": 24}], ["LRFD", "ASD"])))
def test_a_flagpole_gets_the_secant_formula(length, method):
    pole = {"id": "C", "shape": "HSS6X6X1/4", "L": 12, "Ky": 1, "loads": [{"case": "D", "P": 20, "ey": 8}]} | length
    P, alpha = (28, 1) if method == "LRFD" else (20, 1.6)
    secant = 1 / math.cos(144 * math.sqrt(alpha * P / (E * 28.6)))
    member = shapecheck.check({"method": method, "members": [pole | {"B1": False}]})["C"]
    assert member.checks["flexure_x"].required == pytest.approx(P * 8 * secant)
    assert said(member.warnings, "B1 = false is not followed")
