import json
import random

import pytest

import shapecheck
from shapecheck.errors import InputError
from shapecheck.sheets.beam.figures import figures
from tests.members.beam.helpers import beam, problems


def loaded(**load):
    return {"loads": [{"case": "L", **load}]}


FAULTS = [
    ({"supports": ["pin", "free"]}, "supports", "mechanism"),
    ({"supports": ["free", "free"]}, "supports", "mechanism"),
    ({"supports": ["pin"]}, "supports", "2 are needed"),
    ({"torsion_supports": ["free", "free"]}, "torsion_supports", "mechanism"),
    ({"spans": [0]}, "spans", "zero"),
    ({"spans": [9000]}, "spans", "not believable"),
    ({"spans": ["30 kip"]}, "spans", "not of length"),
    ({"braces_top": [31]}, "braces_top", "off the beam"),
    ({"braces_top": "continous"}, "braces_top", "not a way of bracing"),
    ({"braces_top": [10], "Lb": 10}, "Lb", "Both"),
    ({"deflection_live": 0.5}, "deflection_live", "span ratio"),
    ({"spans": [10, 10], "camber": 1}, "camber", "single span"),
    ({"slope": "4/12"}, "slope", "pitch or degrees"),
    ({"loads": []}, "loads", "no load"),
    (loaded(P=1, x=30.1), "loads[0].x", "off the beam"),
    (loaded(P=1, x=-1), "loads[0].x", "off the beam"),
    (loaded(P=1), "loads[0].x", "no position"),
    (loaded(w=1, x=3), "loads[0].x", "no meaning"),
    (loaded(w=1, P=1), "loads[0]", "both w and P"),
    (loaded(w=1, x1=20, x2=10), "loads[0].x2", "no length"),
    (loaded(w="1 kip"), "loads[0].w", "not of line load"),
    (loaded(q=50), "loads[0].width", "tributary width"),
    (loaded(w=1, case="LX"), "loads[0].case", "not known"),
    (loaded(w=1, case="S"), "loads_code", "snow"),
    ({"loads": [{"from": "B9", "support": 1, "x": 1}]}, "loads[0].from", "no beam"),
    ({"loads": [{"from": "B1", "support": 3, "x": 1}]}, "loads[0].support", "no support 3"),
    ({"loads": [{"from": "B1", "x": 1}]}, "loads[0].support", "several supports"),
    ({"loads": [{"from": "B1", "support": 1, "x": 1}]}, "loads", "B1 loads B1"),
]


@pytest.mark.parametrize(("fields", "field", "cause"), FAULTS)
def test_a_fault_is_named_with_its_place(fields, field, cause):
    (problem,) = problems({"beams": [beam(**fields)]})
    assert (problem.place.field, cause in problem.cause, bool(problem.mend)) == (field, True, True), problem


def test_all_faults_come_at_once():
    first = beam(shape="W18X51", braces_top=[40], loads=[{"case": "X", "w": 1}, {"case": "D", "P": "a", "x": 1}])
    found = problems({"beams": [first, beam(id="B2", supports=["pin", "free"]), beam(id="B2")]})
    assert sorted((each.place.item[-2:], each.place.field) for each in found) == [
        *(("B1", "braces_top"), ("B1", "loads[0].case"), ("B1", "loads[1].P"), ("B1", "shape")),
        *(("B2", "id"), ("B2", "supports")),
    ]


def test_a_circle_of_reactions_is_named():
    def on(name, source):
        return beam(id=name, loads=[{"from": source, "support": 1, "x": 5}])

    (problem,) = problems({"beams": [on("A", "C"), on("B", "A"), on("C", "B"), on("D", "C")]})
    assert "A loads B loads C loads A" in problem.cause


def test_a_case_that_no_combination_has_is_refused():
    (problem,) = problems({"combinations": [{"factors": {"D": 1.4}}], "beams": [beam()]})
    assert "load case L" in problem.cause


def test_a_column_takes_P_one_way_only():
    (problem,) = problems(
        {"members": [{"id": "C", "shape": "W8X31", "L": 9, "P": 5, "loads": [{"case": "D", "P": 1}]}]}
    )
    assert problem.place.field == "P"


SHAPES = "W18X50 W6X9 S12X35 C12X20.7 MC8X20 HSS8X4X1/4 Pipe6STD WT7X34 L6X4X3/8 2L4X4X1/4 G bar rod"
OWN = {
    "G": {"welded_I": {"top": [12, 1], "web": [40, 0.25], "bottom": [8, 0.75]}},
    "bar": {"bar": {"d": 8, "t": 1}},
    "rod": {"rod": {"d": 3}},
}


def odd_beam(rng):
    spans = [rng.choice([0.5, 4, 12, 25]) for _ in range(rng.choice([1, 1, 2, 3]))]
    length = sum(spans)

    def x():
        return rng.choice([0, length, spans[0], length / 2, rng.uniform(0, length)])

    def size():
        return rng.choice([0, 1e-9, -0.3, 0.2, 5])

    def load():
        form = rng.choice([{"w": size()}, {"w": size(), "w2": size()}, {"P": size(), "x": x(), "bearing_length": 2}])
        form |= rng.choice([{}, {"ex": 3}, {"direction": "x", "ey": 2}])
        other = rng.choice([{"M": size(), "x": x()}, {"T": size(), "x": x()}, {"t": size()}, {"axial": 20 * size()}])
        return {"case": rng.choice(["D", "L", "L", "Lr", "W"])} | rng.choice([form, form, other])

    options = {
        "supports": [rng.choice(["pin", "pin", "fixed", "free"]) for _ in range(len(spans) + 1)],
        "braces_top": rng.choice(["continuous", [x(), x()]]),
        "braces_bottom": rng.choice(["continuous", [x()]]),
        "sag_rods": [x()],
        "twist_braces": [x()],
        "slope": 20,
        "bearing_length": 3,
        "self_weight": True,
        "twist_limit": 1,
    }
    chosen = {name: value for name, value in options.items() if rng.random() < 0.35}
    return (
        beam(shape=rng.choice(SHAPES.split()), spans=spans, loads=[load() for _ in range(rng.randint(1, 4))]) | chosen
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(80))
def test_odd_beams_give_a_finite_result_or_a_mechanism(seed):
    job = {"shapes": OWN, "beams": [odd_beam(random.Random(seed))]}
    try:
        result = shapecheck.check(job, steps=True)
    except InputError as error:
        assert "mechanism" in str(error)  # noqa: PT017
        return
    json.dumps(result.to_dict(), allow_nan=False)
    found = result["B1"].beam
    assert len(found.working.combinations) >= 1 <= len(found.reactions)
    assert all(row.required >= 0 for row in found.working.segments)
    assert not any("nan" in figure.to_svg().replace("dominant", "") for figure in figures(found))


def test_a_beam_too_large_to_pattern_is_refused():
    loads = [{"case": case, "w": 0.1} for case in ("D", "L", "Lr", "W1", "W2", "W3")]
    (problem,) = problems({"beams": [beam(spans=[10] * 50, braces_top=[n + 0.5 for n in range(500)], loads=loads)]})
    assert (problem.place.item, "pieces to check" in problem.cause) == ("beam B1", True)


def test_beams_checked_together_match_those_checked_with_working():
    beams = [odd_beam(random.Random(seed)) | {"id": seed, "supports": None} for seed in range(100, 140)]
    quick, worked = (shapecheck.check({"shapes": OWN, "beams": beams}, steps=steps) for steps in (False, True))
    assert quick.to_dict() == worked.to_dict(steps=False)


@pytest.mark.parametrize(("field", "mend"), [({"ignore_torsion": True}, "twist_restrained"), ({"Ky": 2}, "its braces")])
def test_a_field_that_the_job_would_not_hand_to_a_beam_is_not_sent_there(field, mend):
    (problem,) = problems({"beams": [beam(**field)]})
    assert mend in problem.mend
