"""Live load reduced on beams, and handed down with its area."""

import math

import pytest

import shapecheck
from tests.members.beam.helpers import problems, said

BEAM = {"id": "B", "shape": "W24X84", "spans": [40], "width": 10, "self_weight": False, "braces_top": "continuous"}
OFFICE = {"case": "L", "q": 80}


def by_area(KLL, area):
    return 0.25 + 15 / math.sqrt(KLL * area)


def checked(*beams, members=(), **header):
    return shapecheck.check({"reduce_live": True, "beams": list(beams), "members": list(members)} | header)


def live_reaction(member):
    return member.beam.reactions[0].by_case["L"].full


@pytest.mark.parametrize(
    ("loads", "fields", "klf"),
    [
        ([OFFICE], {}, 0.8 * by_area(2, 400)),
        ([OFFICE], {"reduce_live": False}, 0.8),
        ([OFFICE], {"KLL": 1}, 0.8),
        ([OFFICE], {"width": 60}, 4.8 * 0.5),
        ([OFFICE | {"q": 125}], {}, 1.25),
        ([OFFICE | {"occupancy": "garage"}], {}, 0.8),
        ([OFFICE | {"occupancy": "assembly"}], {}, 0.8),
        ([OFFICE, {"case": "L", "q": 25, "occupancy": "partition"}], {}, 0.8 * by_area(2, 400) + 0.25),
        ([OFFICE | {"q": 50}, OFFICE | {"q": 30}], {}, 0.8 * by_area(2, 400)),  # one area, not two
        ([OFFICE, OFFICE | {"q": 30}], {}, 1.1),  # together they are heavy
        ([OFFICE | {"width": 6}, OFFICE | {"width": 4}], {}, 0.8 * by_area(2, 400)),  # side by side
        ([OFFICE | {"width": 6}, OFFICE | {"width": 4, "q": 125}], {}, 0.48 * by_area(2, 240) + 0.5),
        ([OFFICE, {"case": "L", "w": 0.3}], {}, 0.8 * by_area(2, 400) + 0.3),
        ([{"case": "L", "w": 0.8}], {"tributary_area": 400}, 0.8 * by_area(2, 400)),
        ([{"case": "L", "w": 1.2}], {"tributary_area": 400}, 1.2),
    ],
)
def test_a_beams_live_load(loads, fields, klf):
    assert live_reaction(checked(BEAM | fields | {"loads": loads})["B"]) == pytest.approx(20 * klf)


def test_it_is_off_unless_the_job_asks():
    member = checked(BEAM | {"loads": [OFFICE], "KLL": 2}, reduce_live=False)["B"]
    assert (live_reaction(member), member.live_reduction) == (pytest.approx(16), None)
    assert said(member.assumptions, "KLL has no effect")
    assert "at the top of the job" in problems({"beams": [BEAM | {"loads": [OFFICE], "reduce_live": True}]})[0].mend


def test_spans_do_not_pool_their_areas():
    assert checked(BEAM | {"spans": [40, 30], "loads": [OFFICE]})["B"].live_reduction.factor == pytest.approx(
        by_area(2, 300)
    )
    overhung = BEAM | {"spans": [40, 30], "supports": ["pin", "pin", "free"], "loads": [OFFICE]}
    assert checked(overhung)["B"].live_reduction.factor == 1


def test_an_edge_beam_has_the_KLL_of_its_areas():
    floors = {"office": {"loads": [OFFICE]}}
    edge = BEAM | {"width": None, "spans": [30], "floor": "office", "spacing": 45, "edge": 0.5}
    reduction = checked(edge, floors=floors)["B"].live_reduction
    # The edge girder of the Design Examples' Part III.
    assert (reduction.KLL, 80 * reduction.factor) == pytest.approx((1.98, 52.5), rel=0.003)


@pytest.mark.parametrize(
    ("q", "fields", "psf"),
    [(20, {}, 16), (20, {"width": 20}, 12), (20, {"slope": "8:12"}, 12.8), (18, {}, 16), (14, {}, 14), (30, {}, 30)],
)
def test_a_roof(q, fields, psf):
    member = checked(BEAM | fields | {"twist_restrained": True, "loads": [{"case": "Lr", "q": q}]})["B"]
    assert q * member.live_reduction.factor == pytest.approx(psf)


def frame(*loads_by_floor):
    """Each floor has beams at the thirds of two girders, and two more beams on the column's own line."""
    beams = []
    members = []
    for floor, loads in enumerate(loads_by_floor):
        carried = [{"from": f"B{floor}", "support": 1, "x": "thirds", "count": 2}]
        beams += [BEAM | {"id": f"B{floor}", "loads": loads}]
        beams += [BEAM | {"id": f"G{floor}", "spans": [30], "width": None, "loads": carried}]
        on_top = [{"from": f"{kind}{floor}", "support": 1, "count": 2} for kind in "BG"]
        above = [{"from": f"C{floor - 1}"}] if floor else []
        members.append({"id": f"C{floor}", "shape": "W14X145", "L": 13, "loads": on_top + above})
    return beams, members


def test_each_member_is_reduced_by_its_own_area_and_floors():
    beams, members = frame([OFFICE], [OFFICE], [OFFICE])
    result = checked(*beams, members=members)
    assert live_reaction(result["G0"]) == pytest.approx(32 * by_area(2, 800))
    for name, kips in (("C0", 96 * 0.5), ("C1", 192 * by_area(4, 2400)), ("C2", 288 * 0.4)):
        assert result[name].checks["compression"].required == pytest.approx(1.6 * kips)
    assert result["C2"].to_dict("si")["live_reduction"]["area"] == pytest.approx(3600 * 304.8**2)


@pytest.mark.parametrize(
    ("other", "floors", "kips"),
    [
        ({"q": 125}, 1, 150),
        ({"q": 125}, 2, 240),
        ({"q": 40, "occupancy": "garage"}, 2, 76.8),
        ({"q": 100, "occupancy": "assembly"}, 2, 240),
    ],
)
def test_other_occupancies_keep_their_limits_among_offices(other, floors, kips):
    beams, members = frame([OFFICE], *[[OFFICE | other]] * floors)
    lowest = checked(*beams, members=members)[f"C{floors}"]
    assert lowest.checks["compression"].required == pytest.approx(1.6 * (96 * 0.5 + kips))


def test_a_transfer_girder_counts_the_floors_of_its_column():
    beams, members = frame([OFFICE], [OFFICE])
    transfer = BEAM | {"id": "T", "width": None, "loads": [{"from": "C1", "x": "midspan"}]}
    assert live_reaction(checked(*beams, transfer, members=members)["T"]) == pytest.approx(96 * by_area(2, 2400))


def test_a_pass_hinges_on_the_occupancy_and_on_KLL():
    tight = BEAM | {"shape": "W21X50", "grade": "A992", "loads": [OFFICE | {"q": 80}]}
    assert {hinge.field for hinge in checked(tight)["B"].hinges_on} == {"KLL", "occupancy"}
    assert checked(tight, confirm=["KLL", "occupancy"])["B"].hinges_on == ()


@pytest.mark.parametrize(
    ("live", "factor"),
    [
        (OFFICE, "0.5L"),
        (OFFICE | {"q": 125}, "1.0L"),
        (OFFICE | {"occupancy": "garage"}, "1.0L"),
        ({"case": "L", "w": 1}, "1.0L"),
    ],
)
def test_the_companion_factor(live, factor):
    beam = BEAM | {"loads": [live, {"case": "W", "w": 1}, {"case": "D", "w": 1}]}
    names = checked(beam, reduce_live=False, half_live=True)["B"].beam.combination_names
    assert {"1.2D + 1.6L", f"1.2D + 1.0W + {factor}"} <= set(names)


def test_a_schedule_gives_a_column_its_area(tmp_path):
    (tmp_path / "columns.csv").write_text(
        "Mark,Size,Height,PD,PL,KLL,Trib area (sf),Floors\nC,W12X65,13,100,144,4,1800,2\n"
    )
    (tmp_path / "job.toml").write_text('reduce_live = true\nschedule = "columns.csv"\n')
    required = shapecheck.check(tmp_path / "job.toml")["C"].checks["compression"].required
    assert required == pytest.approx(120 + 1.6 * 144 * by_area(4, 1800))
