"""End forces, envelopes and axes in the tables of STAAD.Pro, Robot and RISA-3D; and ids with wildcards."""

import random

import pytest

import shapecheck
from shapecheck.readers.tables import wildcards as patterns
from shapecheck.revisions.resolved import resolved_job
from tests.readers.helpers import KN, as_typed, check_forces, etabs, etabs_row, figures, refusal, simple_span

pytestmark = pytest.mark.usefixtures("either_path")

BEAM = {"id": "1", "shape": "W16X26", "L": 30, "Lb": 0}
HEAD = "Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft\n"


def staad(start, end):
    return f"{HEAD}1,101 1.2D+1.6L,1,{start}\n,,2,{end}\n"


@pytest.mark.parametrize(
    ("start", "end"),
    [("0,10,0,0,0,0", "0,10,0,0,0,0"), ("0,0,1,0,0,0", "0,0,1,0,0,0"), ("0,2,0,0,0,10", "0,0,0,0,0,0")],
)
def test_end_shears_that_prove_a_load_in_the_span_cannot_pass(start, end):
    member = check_forces(staad(start, end), [BEAM])["1"]
    assert (member.status, "within the span" in member.unchecked[0]) == ("unchecked", True)


@pytest.mark.parametrize(("load", "moment"), [("uniform", 20 * 30 / 8), ("concentrated", 20 * 30 / 4)])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_load_in_the_span_may_be_stated_and_acts_with_the_axial_force(load, moment, sign):
    text = staad(f"5,{10 * sign},0,0,0,0", f"-5,{10 * sign},0,0,0,0")
    result = check_forces(text, [BEAM], options={"span_load": load})
    inputs = result["1"].checks["interaction"].inputs
    assert (inputs["P"], inputs["Mx"], result["1"].unchecked) == (5, pytest.approx(sign * moment * 12), ())
    assert check_forces(text, [BEAM | {"Mx": 1}])["1"].unchecked


def test_a_propped_cantilever_and_a_load_off_the_middle():
    propped = check_forces(
        etabs(etabs_row(0, V2=-11.25), etabs_row(30, V2=18.75, M3=-112.5)),
        [BEAM | {"Lb_bottom": 0}],
        options={"span_load": "uniform"},
    )
    assert (propped.status, propped["1"].checks["flexure_x"].required) == ("pass", 112.5 * 12)
    off_middle = check_forces(
        etabs(etabs_row(0, V2=-20), etabs_row(30, V2=10)), [BEAM], options={"span_load": "concentrated"}
    )
    assert off_middle["1"].checks["flexure_x"].required == pytest.approx(30 * 10 * 20 / 30 * 12)


@pytest.mark.parametrize(("peak", "status"), [(160, "pass"), (175, "unchecked")])
def test_a_peak_between_two_stations_must_not_overturn_a_pass(peak, status):
    rows = simple_span((0, 10, 20, 30), w=8 * peak / 30**2, span=30)  # φMp = 166 kip-ft, and they show 8/9 of the peak
    assert check_forces(etabs(*rows), [BEAM]).status == status


@pytest.mark.parametrize("last_digit", [0.001, -0.001])
def test_rounding_does_not_hide_the_peak_of_a_symmetric_diagram(last_digit):
    rows = [
        etabs_row(0, V2=-23.333),
        etabs_row(10, V2=-7.778, M3=155.556),
        etabs_row(20, V2=7.778, M3=155.556 + last_digit),
        etabs_row(30, V2=23.333),
    ]
    assert check_forces(etabs(*rows), [BEAM]).status == "unchecked"  # 175 kip-ft at midspan, and φMp = 166


@pytest.mark.parametrize(
    ("header", "cell", "message"),
    [("Grade", "A36", "speaks of A36"), ("Length (ft)", 20, "is not read from a force table")],
)
def test_a_column_added_to_end_forces_is_not_dropped_unseen(header, cell, message):
    text = f"{HEAD.strip()},{header}\n1,101 1.2D+1.6L,1,300,0,0,0,0,0,{cell}\n,,2,-300,0,0,0,0,0,{cell}\n"
    column = {"id": "1", "shape": "W10X33", "L": 10}  # it carries 330 kips in A992, and fails in A36 or at 20 ft
    assert message in refusal(check_forces, text, [column])
    assert check_forces(text, [column], options={"ignore": [header]}).status == "pass"


def test_half_an_envelope_cannot_pass():
    assert check_forces(etabs(etabs_row(0, step="Max", P=5)), [BEAM | {"U": 1, "An": 7}]).status == "unchecked"


def test_staads_tonnes():
    text = staad("20,0,0,0,0,0", "-20,0,0,0,0,0").replace("kip-ft", "t-m").replace("kip", "t")
    assert check_forces(text, [BEAM])["1"].checks["compression"].required == pytest.approx(20 * 9.80665 * KN)


def test_a_member_under_its_own_weight_alone_gets_the_moment_of_that():
    V = 1.2 * 0.026 * 30 / 2
    member = check_forces(staad(f"5,{V},0,0,0,0", f"-5,{V},0,0,0,0"), [BEAM])["1"]
    assert (member.status, member.checks["flexure_x"].required) == ("pass", pytest.approx(V * 30 / 4 * 12))


def test_two_stations_of_any_program_are_end_forces():
    ends = [etabs_row(0, V2=-10), etabs_row(30, V2=10)]
    assert check_forces(etabs(*ends), [BEAM]).status == "unchecked"
    assert check_forces(etabs(*ends, etabs_row(15, M3=75)), [BEAM]).status == "pass"
    steps = [etabs_row(x, V2=V, step=step) for step in ("Max", "Min") for x, V in ((0, -10), (30, 10))]
    assert check_forces(etabs(*steps), [BEAM]).status == "unchecked"
    cases = [etabs_row(x, V2=V, case="Dead", kind="LinStatic") for x, V in ((0, -10), (30, 10))]
    assert check_forces(etabs(*cases), [BEAM], options={"cases": {"Dead": "DL"}}).status == "unchecked"


def test_z_up():
    text, member = staad("0,6,0,0,0,60", "0,-6,0,0,0,0"), {"id": "1", "shape": "W18X35", "L": 10}
    weak = 60 * 12 / (0.9 * 50 * 8.06)
    assumed = check_forces(text, [member])
    for result in (assumed, shapecheck.check(resolved_job(assumed))):
        assert [(hinge.field, hinge.ratio) for hinge in result["1"].hinges_on] == [("up", pytest.approx(weak))]
    assert check_forces(text, [member], options={"up": "Y"})["1"].hinges_on == ()
    assert check_forces(text, [member], options={"up": "Z"})["1"].ratio == pytest.approx(weak)
    assert 'up = "Z"' in refusal(check_forces, f"SET Z UP\n{text}", [member])


ROBOT = {"id": "Bar/Node/Case", "combo": "Bar/Node/Case", "P": "FX", "M_strong": "MY", "V_strong": "FZ"}
COLUMN = {"id": "1", "shape": "W10X33", "L": 10}
WORST = COLUMN | {"P": 200, "Mx": -80, "Vy": 5}


@pytest.mark.parametrize(
    ("most", "least"), [("ULS+", "ULS-"), ("ELU+", "ELU-"), ("ULS max", "ULS min"), ("MAX", "MIN")]
)
def test_robots_extremes_are_an_envelope(most, least):
    rows = "".join(f"1/ {node}/ {most};200;5;4\n1/ {node}/ {least};20;-5;-80\n" for node in (1, 2))
    options = {"columns": ROBOT, "compression": "positive", "sagging": "positive"}
    result = check_forces(f"Bar/Node/Case;FX (kip);FZ (kip);MY (kip-ft)\n{rows}", [COLUMN], options=options)
    assert figures(result) == as_typed(WORST)


def test_robots_nodes_are_ends():
    text = "Bar/Node/Case;FX (kip);FZ (kip);MY (kip-ft)\n1/ 1/ 3 (C);0;20;0\n1/ 2/ 3 (C);0;-20;0\n"
    assert check_forces(text, [BEAM], options={"columns": ROBOT, "compression": "positive"}).status == "unchecked"


@pytest.mark.parametrize("combo", [{}, {"combo": "LC"}])
def test_risas_max_and_min_under_no_header(combo):
    text = "Member,Sec,,Axial[k],y Shear[k],z-z Moment[k-ft],LC\n1,1,max,200,5,4,2\n,,min,20,-5,-80,3\n"
    columns = {"id": "Member", "P": "Axial", "V_strong": "y Shear", "M_strong": "z-z Moment"} | combo
    options = {"columns": columns, "compression": "positive", "sagging": "positive"}
    assert figures(check_forces(text, [COLUMN], options=options)) == as_typed(WORST)


def test_the_first_pattern_that_matches_is_found_among_few(monkeypatch):
    texts = [f"{story}/B{number}*" for number in range(400) for story in ("*", "Story?")] + ["B1?", "*7", "*"]
    random.Random(1).shuffle(texts)
    index, compiled, tried = patterns.Patterns(enumerate(texts)), patterns.wildcard, []
    monkeypatch.setattr(patterns, "wildcard", lambda text: tried.append(text) or compiled(text))
    for number in range(0, 500, 7):
        names, label = [str(number), f"B{number}"], f"Story3/B{number}"
        matching = (
            at for at, text in enumerate(texts) if any(map(compiled(text).match, [label] if "/" in text else names))
        )
        tried.clear()
        assert (index.first_match(names, label), len(tried) < 10) == (next(matching), True)
