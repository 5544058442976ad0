import tomllib

import pytest

import shapecheck
from shapecheck.revisions.sized_job import sized_job
from tests.members.helpers import problems_of, verdicts


def sized(**fields):
    return shapecheck.size({"members": [{"id": "M", **fields}]}).members[0]


@pytest.mark.parametrize(
    ("fields", "shape"),
    [
        ({"shape": "W14", "L": 30, "P": 840}, "W14X132"),  # Design Example E.1A
        ({"shape": "W14", "Lcx": 30, "Lcy": 15, "P": 840}, "W14X90"),  # E.1B
        ({"shape": "W", "Lb": 0, "Mx": 396}, "W21X48"),  # F.3
    ],
)
def test_published_selections(fields, shape):
    assert sized(**fields).shape == shape


@pytest.mark.parametrize("family", ["W", "HSS", "WT"])
def test_the_list_is_what_checking_every_shape_gives(family):
    rows = [{"L": 18, "P": 300, "Mx": 90, "My": 10}, {"P": -100, "Mx": -160, "Vy": 60}]
    shapes = shapecheck.find(family)
    every = shapecheck.check({"members": [{"id": s.name, "shape": s.name} | row for s in shapes for row in rows]})
    weights = sorted(m.section["W"] for m in every.members if m.status == "pass" and m.ratio <= 0.9)
    member = shapecheck.size({"members": [{"id": "M", "shape": family, "target_ratio": 0.9} | row for row in rows]})[
        "M"
    ]
    assert [each.weight for each in member.sizing.candidates] == weights[:5]
    assert [each.ratio for each in member.sizing.candidates] == pytest.approx(
        [every[each.shape].ratio for each in member.sizing.candidates]
    )
    assert (member.shape, member.sizing.searched) == (member.sizing.candidates[0].shape, len(shapes))


def test_limits_are_on_true_dimensions():
    member = sized(shape="W", Lb=0, Mx=396, max_depth="460 mm", max_width=8)
    assert member.shape == "W18X55"  # φMp = 420 kip-ft, d = 18.1 in; the W18X50 has 379
    assert sized(shape="W", Lb=0, Mx=396, max_depth=18).section["d"] <= 18


def test_a_group_gets_one_shape_and_the_weight_is_summed():
    members = [
        {"id": "A", "shape": "W14", "group": "G", "L": 30, "P": 840},
        {"id": "B", "shape": "W", "group": "G", "L": 10, "P": 5},
        {"id": "C", "shape": "W8X10", "group": "G", "L": 10, "P": 5},
    ]
    result = shapecheck.size({"members": members})
    assert [member.shape for member in result.members] == ["W14X132", "W14X132", "W8X10"]
    assert result.to_dict()["weight"] == 132 * 40 + 100


def test_a_list_of_shapes():
    assert sized(shape=["W24X55", "W8X10", "W21X50"], Lb=0, Mx=396).shape == "W21X50"
    assert sized(shape="W12, W14X90", Lb=0, Mx=396).shape == "W12X72"  # φMp = 405 kip-ft


def test_says_what_stopped_it():
    member = sized(shape="W8", Lb=0, Mx=900)
    assert (member.status, member.shape, member.sizing.candidates) == ("fail", "W8X67", ())
    assert "flexure about x has a ratio" in member.sizing.stopped_by
    assert "depth" in sized(shape="W14", Lb=0, Mx=1, max_depth=6).sizing.stopped_by
    assert sized(shape="W8", Lb=0, Mx=250, target_ratio=0.5).status == "fail"


def test_an_unchecked_shape_is_never_chosen():
    member = sized(shape="W8", L=10, Mx=10, T=20)
    assert member.status != "pass"
    assert not member.sizing.candidates


@pytest.mark.parametrize(
    ("members", "said"),
    [
        ([{"id": "A", "shape": "W", "P": 5}], "length"),
        ([{"id": "A", "shape": "W", "Vy": 5, "target_ratio": 90}], "0.9"),
        ([{"id": "A", "shape": "W", "group": "G"}, {"id": "B", "shape": "HSS", "group": "G"}], "in common"),
    ],
)
def test_bad_input(members, said):
    assert said in str(problems_of({"members": members}, shapecheck.size)[0])


@pytest.mark.parametrize("name", ["sized.toml", "sized.json"])
def test_the_sized_job_checks_from_another_folder(tmp_path, name):
    (tmp_path / "more.csv").write_text("id,shape,L,P\nC1,W14,30,840\n")
    text = 'schedule = "more.csv"\n[[members]]\nid = "B1" # by the stair\nshape = "W"\nLb = 0\nMx = 396\n'
    (tmp_path / "job.toml").write_text(text)
    result = shapecheck.size(tmp_path / "job.toml")
    (path := tmp_path / "out" / name).parent.mkdir()
    path.write_bytes(sized_job(result, path))
    assert verdicts(shapecheck.check(path)) == verdicts(result)
    assert ("# by the stair" in path.read_text()) == (name == "sized.toml")


def test_only_the_schedules_members_go_under_chosen(tmp_path):
    (tmp_path / "more.csv").write_text("id,shape,L,P\nC1,W14,30,840\n")
    beam = '[[members]]\nid = "B1"\nshape = "W"\nLb = 0\nMx = 396\n'
    in_both = '[[members]]\nid = "C1"\nshape = "W14"\nL = 30\nP = 100\n'
    (path := tmp_path / "job.toml").write_text(f'schedule = "more.csv"\n{beam}{in_both}')
    result = shapecheck.size(path)
    path.write_bytes(sized_job(result, path))
    assert tomllib.loads(path.read_text())["chosen"] == {"C1": "W14X132"}
    assert verdicts(shapecheck.check(path)) == verdicts(result)
