"""Base plates, against AISC's examples and the Manual's formulas worked by hand."""

import json
import math

import pytest

import shapecheck
from shapecheck.engine import sieve
from tests.members.helpers import problems_of
from tests.paths import ROOT
from tests.readers.helpers import check_forces, etabs, etabs_row

CASES = {case["id"]: case for case in json.loads((ROOT / "tests/cases/plates.json").read_text("utf-8"))}
J6 = {"N": 22, "B": 22, "t": 2, "Fy": 50, "fc": 3, "pedestal": [24, 24]}
COLUMN = {"id": "C", "shape": "W12X96", "L": 12, "P": 690, "base_plate": J6}
LOADED = {"id": "C", "shape": "W12X96", "L": 12, "base_plate": J6}


def column(*later, job=None, run=shapecheck.check, **fields):
    first = (LOADED if "loads" in fields else COLUMN) | fields
    members = [first, *({"id": "C"} | row for row in later)]
    return run({"method": "LRFD", "members": members} | (job or {}), steps=True)["C"]


def steps(member):
    return {step.symbol: step.value for check in member.checks.values() for step in check.working.steps}


def by_hand(d, bf, P, N, B, fc, Fy, pedestal=None):
    """The ratio in bearing and the thickness that an I-shape needs, by LRFD."""
    gain = min(2, pedestal[0] / N, pedestal[1] / B) if pedestal else 1
    ratio = P / (0.65 * 0.85 * fc * N * B * gain)
    X = min(4 * d * bf / (d + bf) ** 2 * ratio, 1)
    lam = min(2 * math.sqrt(X) / (1 + math.sqrt(1 - X)), 1)
    longest = max((N - 0.95 * d) / 2, (B - 0.8 * bf) / 2, lam * math.sqrt(d * bf) / 4)
    return ratio, longest * math.sqrt(2 * P / (0.9 * Fy * N * B))


@pytest.mark.parametrize("method", ["lrfd", "asd"])
@pytest.mark.parametrize("name", ["base_plate:J.6", "base_plate:DG1-4.7-2"])
def test_published(name, method):
    given, expect = CASES[name]["given"], CASES[name]["expect"]
    N, B = given["N_in"], given["B_in"]
    scale = math.sqrt(given["A2_in2"] / (N * B))  # a pedestal that is similar to the plate, and has the printed area
    plate = J6 | {"N": N, "B": B, "pedestal": [scale * N, scale * B]}
    member = column(job={"method": method.upper()}, P=given[f"P_{method}_kip"], base_plate=plate)
    assert member.checks["concrete_bearing"].available == pytest.approx(expect[f"bearing_{method}_kip"], rel=0.01)
    assert member.checks["base_plate"].required == pytest.approx(expect[f"thickness_{method}_in"], rel=0.01)
    found = [steps(member)[symbol] for symbol in ("m", "n", "X")]
    assert found == pytest.approx([expect["m_in"], expect["n_in"], expect["X_lrfd"]], rel=0.01)


@pytest.mark.parametrize(
    ("P", "N", "B", "pedestal"),
    [(700, 20, 18, [24, 24]), (100, 13, 13, None), (690, 14, 14, [60, 60]), (900, 13, 13, None)],
    ids=["similar area", "between the flanges", "twice at most", "crushed"],
)
def test_an_I_shape_by_hand(P, N, B, pedestal):
    member = column(P=P, base_plate={"N": N, "B": B, "t": 1, "fc": 3, "pedestal": pedestal})
    found = member.checks["concrete_bearing"].ratio, member.checks["base_plate"].required
    assert found == pytest.approx(by_hand(12.7, 12.2, P, N, B, 3, 36, pedestal))
    assert member.checks["base_plate"].ratio == pytest.approx(found[1])


@pytest.mark.parametrize(
    ("shape", "cantilever"), [("HSS10X6X3/8", (14 - 0.95 * 6) / 2), ("HSS10.000X0.375", (16 - 0.8 * 10) / 2)]
)
def test_a_tube(shape, cantilever):
    member = column(shape=shape, P=200, base_plate={"N": 16, "B": 14, "t": 1, "fc": 3})
    assert member.checks["base_plate"].required == pytest.approx(cantilever * math.sqrt(400 / (0.9 * 36 * 16 * 14)))


def test_a_plate_hardly_wider_than_its_tube_bends_inside_it():
    """By yield lines, a square with fixed edges collapses at q = 42.85 m/a² (Fox, 1974)."""
    member = column(shape="HSS12X12X1/2", P=350, base_plate={"N": 13, "B": 13, "t": 0.5, "fc": 4})
    m = 350 / 13**2 * 12**2 / 42.85
    assert member.status == "fail"
    assert member.checks["base_plate"].required == pytest.approx(math.sqrt(4 * m / (0.9 * 36)), rel=0.01)


def test_another_shape_is_unchecked():
    assert "no rule" in column(shape="C12X30", P=10).unchecked[0]


def test_a_table_that_lacks_the_outline_is_unchecked():
    properties = {name: value for name, value in shapecheck.shape("W12X96").properties.items() if name != "bf"}
    shapes = {"X": {"tabulated": {"type": "W", "source": "A test", "properties": properties}}}
    assert "has no bf" in column(job={"shapes": shapes}, shape="X").unchecked[0]


@pytest.mark.parametrize("P", [20, 690, 1050])
@pytest.mark.parametrize("pedestal", [None, [24, 40]])
@pytest.mark.parametrize("target", [1, 0.8])
def test_a_designed_plate_passes_and_has_nothing_to_spare(P, pedestal, target):
    plate = column(P=P, target_ratio=target, base_plate={"fc": 4, "pedestal": pedestal}).to_dict()["base_plate"]
    N, B, t = plate["N"], plate["B"], plate["t"]
    assert plate["designed"] == ["N", "B", "t"]
    assert [N % 1, B % 1, t % 0.125] == [0, 0, 0]
    assert min(N, B) >= 19
    ratio, thickness = by_hand(12.7, 12.2, P, N, B, 4, 36, pedestal)
    assert ratio <= target
    assert t - 0.125 < max(thickness / target, 0.5) <= t
    for shorter in ((N - 1, B), (N, B - 1)):
        assert min(shorter) < 19 or by_hand(12.7, 12.2, P, *shorter, 4, 36, pedestal)[0] > target


def test_what_is_typed_stays_and_a_pedestal_that_is_too_weak_fails():
    member = column(base_plate={"N": 30, "B": "design", "t": 3, "fc": 3})
    assert (member.status, member.plate.size, member.plate.designed) == ("pass", "30 × 19 × 3 in", ("B",))
    cramped = column(base_plate={"fc": 3, "pedestal": 16})
    assert (cramped.status, cramped.plate.N, cramped.plate.B) == ("fail", 16, 16)


def test_in_SI():
    member = column(job={"units": "si"}, L=3.6, P=3000, base_plate={"fc": 25})
    plate = member.to_dict("si")["base_plate"]
    assert [plate["N"] % 10, plate["B"] % 10, plate["t"] % 5, plate["Fy"]] == [0, 0, 0, 250]
    _, thickness = by_hand(12.7 * 25.4, 12.2 * 25.4, 3e6, plate["N"], plate["B"], 25, 250)
    assert steps(member)["t_min"] == pytest.approx(thickness)


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"fc": 3000}, "fc", '"3000 psi"'),
        ({"fc": None}, "fc", "Give fc"),
        ({"Fy": 345}, "Fy", "ksi"),
        ({"N": 12}, "N", "W12X96 is 12.7 in"),
        ({"t": 50}, "t", "thickness"),
        ({"t": "flange"}, "t", "design"),
        ({"pedestal": [24, 2]}, "pedestal", "less than the plate"),
        ({"N": None, "B": None, "pedestal": [24, 12]}, "pedestal", "W12X96 is 12.2 in"),
    ],
)
def test_slips(change, field, words):
    (problem,) = problems_of({"members": [COLUMN | {"base_plate": J6 | change}]})
    assert problem.place.field == f"base_plate.{field}"
    assert words in str(problem)


@pytest.mark.parametrize(
    ("row", "options", "status"),
    [
        ({"P": -5}, {"axial_only": True}, "unchecked"),
        ({"Mx": 9}, {}, "unchecked"),
        ({"Vx": 1}, {"pinned": True}, "unchecked"),
        ({"My": 9, "station": 0}, {}, "unchecked"),
        ({"My": 9, "station": 12}, {"at": "end"}, "unchecked"),
        ({"Mx": 9, "station": 12}, {}, "pass"),
        ({"Mx": 9}, {"pinned": True}, "pass"),
        ({"Mx": 9, "Vy": 2}, {"axial_only": True}, "pass"),
    ],
)
def test_other_forces_at_the_base(row, options, status):
    member = column({"combo": "Wind", "P": 100} | row, base_plate=J6 | options)
    assert member.status == status
    if status == "unchecked":
        (load,) = member.plate.anchor_loads
        assert (load.combo, set(load.forces)) == ("Wind", {"P", *row} - {"station"})
        assert "(Wind)" in member.unchecked[0]


@pytest.mark.parametrize(("Vy", "status"), [(5, "pass"), (50, "unchecked")])
def test_a_shear_above_reaches_a_base_that_has_no_row(Vy, status):
    assert column(P=100, Vy=Vy, station=6, base_plate=J6 | {"pinned": True}).status == status


def test_a_column_that_bends_needs_a_row_at_its_base():
    assert "no row gives the forces at its base" in column(P=100, Mx=50, station=6).unchecked[0]


def test_a_column_with_loads():
    loads = [{"case": "D", "P": 115, "ey": 4}, {"case": "L", "P": 345}]
    member = column(loads=loads)
    assert (member.status, member.checks["base_plate"].combo) == ("pass", "1.2D + 1.6L")
    assert member.checks["base_plate"].required == pytest.approx(1.54, rel=0.01)
    assert member.plate.anchor_loads[0].forces == pytest.approx({"P": 161, "V": 161 * 4 / 144})

    sways = column(loads=loads, Kx=2)
    assert sways.status == "unchecked"
    assert sways.plate.anchor_loads[0].forces["M"] == pytest.approx(161 * 4)
    assert column(loads=[{"case": "D", "P": 10, "ey": 40}]).status == "unchecked"
    assert column(loads=[{"case": "D", "P": 10}, {"case": "W", "P": 20}]).status == "unchecked"
    assert column(loads=loads, Vy=2).status == "unchecked"


@pytest.mark.parametrize(("plate", "status"), [({}, "unchecked"), ({"pinned": True}, "pass")])
def test_a_moment_given_beside_loads(plate, status):
    assert column(loads=[{"case": "D", "P": 200}], Mx=20, base_plate=J6 | plate).status == status


def test_wind_along_a_column_leaves_its_plate_unchecked():
    wind = {"case": "W", "w": 0.2, "direction": "y"}
    member = column(loads=[{"case": "D", "P": 100}, wind])
    assert member.status == "unchecked"
    assert member.plate.anchor_loads[0].forces["V"] == pytest.approx(0.2 * member.length / 24)


def test_hinges_are_of_the_plate_as_designed():
    result = shapecheck.check({"members": [COLUMN | {"P": 300, "base_plate": {"fc": 2}}]})
    assert [hinge.field for hinge in result["C"].hinges_on] == ["method"]
    loads = [{"case": "D", "P": 300}, {"case": "E", "P": 30}]
    assert "SDS" in [hinge.field for hinge in column(loads=loads, base_plate={"fc": 2}).hinges_on]


def test_sizing():
    free = column(run=shapecheck.size, shape="W14, W10", P=500, base_plate={"fc": 4})
    assert free.sizing.candidates[0].ratio == pytest.approx(free.ratio)
    small = {"N": 12, "B": 12, "t": 2, "fc": 8}
    assert column(run=shapecheck.size, shape="W14X61, W10X68", P=500, base_plate=small).shape == "W10X68"
    # The narrower flanges leave the longer cantilever.
    thin = {"N": 18, "B": 18, "t": 0.875, "fc": 4}
    assert column(run=shapecheck.size, shape="W8X31, W12X65", P=200, base_plate=thin).shape == "W12X65"
    assert column(run=shapecheck.size, shape="W14", P=50, base_plate=small).status == "fail"
    assert column(run=shapecheck.size, shape="W10", P=50, Vy=1).status == "unchecked"


def test_a_big_job_keeps_the_rows_that_bear_on_the_base(monkeypatch):
    rows = [
        etabs_row(station, name=name, case=f"U{case}", P=-P, V2=V2, M3=M3)
        for name in (1, 2)
        for case, (P, at_the_base, above) in enumerate([(300, 1, 3), (-40, 0, 0), (50, 2, 9), (-10, 0, 0), (9, 1, 1)])
        for station, V2, M3 in ((0, at_the_base, at_the_base), (6, above, 5 * above), (12, above, 9 * above))
    ]
    members = [{"id": "*", "shape": "W12X96", "L": 12, "base_plate": {"fc": 4}}]
    whole = check_forces(etabs(*rows), members, method="LRFD")
    monkeypatch.setattr(sieve, "KEPT_WHOLE", 0)
    sifted = check_forces(etabs(*rows), members, method="LRFD")
    assert len(sifted.record.checked_rows) < len(whole.record.checked_rows)
    assert [load.combo for load in whole["2"].plate.anchor_loads] == ["U1", "U2", "U4"]
    assert [member.plate for member in sifted.members] == [member.plate for member in whole.members]
