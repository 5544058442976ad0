import random
import tomllib

import pytest
from rich.console import Console

import shapecheck
from shapecheck.cli.terminal import Terminal
from shapecheck.printing import render_pdf
from shapecheck.results.take_down import take_downs
from shapecheck.revisions.compare import compare
from shapecheck.revisions.resolved import resolved_job
from shapecheck.revisions.sized_job import sized_job
from shapecheck.revisions.snapshot import Snapshot
from tests.members.column.helpers import HEADER, at_base, dead, live, stack_job, story, wind
from tests.members.helpers import problems_of, verdicts
from tests.sheets.helpers import DATE, texts, verified

FLOOR = (dead(70), live(80, 900))
OFFICE = stack_job(
    story("4", dead(25), {"case": "Lr", "q": 20, "area": 900}),
    story(["3", "2"], *FLOOR, dead(10, ey=5)),
    story("1", *FLOOR, wind(w=0.4), height=16),
    job={"reduce_live": True},
    shape="W10",
    splice_every=2,
)


@pytest.fixture(scope="module")
def office():
    return shapecheck.size(OFFICE, steps=True)


def seeded_frame(seed):
    """Two stacks with a girder between them at each floor, and what was put on them by case."""
    chance = random.Random(seed)
    applied = {"D": 0.0, "L": 0.0}
    beams = []
    stacks = [{"id": name, "shape": "W12X96", "stories": []} for name in "AB"]
    for floor in range(chance.randint(2, 5), 0, -1):
        span, w, P, height = (chance.uniform(*within) for within in ((15, 30), (0.3, 1), (2, 9), (10, 16)))
        loads = [{"case": "D", "w": w}, {"case": "L", "P": P, "x": chance.uniform(1, 14)}]
        beams.append({"id": f"G{floor}", "shape": "W21X50", "spans": [span], "loads": loads, "Lb": 0})
        count = chance.randint(1, 2)
        applied["D"] += count * (w + 0.050) * span + 2 * 0.096 * height
        applied["L"] += count * P
        for support, stack in enumerate(stacks, 1):
            q, area = chance.uniform(40, 130), chance.uniform(100, 900)
            reaction = {"from": f"G{floor}", "support": support, "count": count, "ey": chance.choice([0, 6])}
            stack["stories"].append(story(floor, reaction, live(q, area), height=height))
            applied["L"] += q * area / 1000
    return HEADER | {"reduce_live": True, "beams": beams, "columns": stacks}, applied


@pytest.mark.parametrize("seed", range(5))
def test_the_loads_at_the_bases_add_up_to_those_applied(seed):
    job, applied = seeded_frame(seed)
    result = shapecheck.check(job)
    stories = [member for member in result.members if member.id[0] in "AB"]
    for case, total in applied.items():
        assert at_base(result["A-1"])[case] + at_base(result["B-1"])[case] == pytest.approx(total)
        assert sum(at_base(member, "added")[case] for member in stories) == pytest.approx(total)


def test_a_columns_id_stands_for_its_base_and_under_chosen_for_all_of_it():
    job = stack_job(story(["2", "1"], dead(10)), shape="W10", self_weight=False)
    job["beams"] = [
        {"id": "T", "shape": "W24X84", "spans": [20], "self_weight": False, "loads": [{"from": "C", "x": 10}]}
    ]
    result = shapecheck.check(job | {"chosen": {"C": "W10X33", "C-1": "W10X39"}})
    assert [member.shape for member in result.members[:2]] == ["W10X33", "W10X39"]
    assert result["T"].checks["flexure_x"].required == pytest.approx(1.4 * 20 * 240 / 4)


def test_stories_between_splices_share_a_shape_counted_from_the_base():
    result = shapecheck.size(stack_job(story(["5", "4", "3", "2", "1"], dead(90)), shape="W10", splice_every=2))
    five, four, three, two, one = (member.shape for member in result.members)
    assert five != four == three != two == one
    assert [member.of_kind.story.spliced for member in result.members] == [True, False, True, False, False]
    assert result.status == "pass"


def test_a_sized_stack_does_not_get_lighter_going_down():
    stories = (story("2", dead(100), height=30), story("1", dead(1), height=8))
    upper, lower = shapecheck.size(stack_job(*stories, shape="W10")).members
    assert (lower.shape, lower.status, lower.warnings) == (upper.shape, "pass", ())


def test_shapes_that_do_not_splice_draw_warnings():
    stories = (story("2", dead(10), shape="W14X61"), story("1", dead(10)))
    no_splice, lighter, shallower = shapecheck.check(stack_job(*stories, splice_every=2))["C-1"].warnings
    assert ("no splice" in no_splice, "lighter" in lighter, "shallower" in shallower) == (True, True, True)


def test_a_floors_moment_acts_wholly_below_it_and_in_part_above():
    stories = (story("2", dead(10), height=10), story("1", dead(20, ey=6), {"case": "L", "P": 30, "ey": -6}, height=15))
    upper, lower = shapecheck.check(stack_job(*stories), steps=True).members
    whole = 1.2 * 120 - 1.6 * 180
    assert lower.checks["flexure_x"].inputs["Mx"] == pytest.approx(1.4 * 120)
    assert lower.checks["interaction"].inputs["Mx"] == pytest.approx(whole)
    share = (4 / 10) / (4 / 10 + 3 / 15)
    assert upper.checks["flexure_x"].inputs["Mx"] == pytest.approx(-share * 1.4 * 120)
    assert at_base(upper) == pytest.approx({"D": 10.49})


def test_the_take_down_in_the_terminal(office):
    console = Console(record=True, width=140)
    Terminal(console, steps=True, every=False).show(shapecheck.check(resolved_job(office)))
    (stack,) = take_downs(office.members, "us")
    reduced = dict(zip((heading.words for heading in stack.headings), stack.stories[-1].lines[-1], strict=True))
    expected = {"L": "86.4", "Lr": "10.8", "Area": "2,700", "Floors": "3", "Factor": "0.400"}
    assert {name: reduced[name] for name in expected} == expected
    assert "2,700" in console.export_text()


def test_the_take_down_is_printed_once_and_survives_the_attachment(office):
    content = render_pdf(office, date=DATE, detail="page").content
    pages = texts(content)
    assert sum("from the top down" in page for page in pages) == 1
    assert verified(content).agrees
    again = shapecheck.check(resolved_job(office))
    assert verdicts(again) == verdicts(office)

    def lines(result):
        return [each.lines for stack in take_downs(result.members, "us") for each in stack.stories]

    assert lines(again) == lines(office)


def test_a_sized_stack_is_written_and_compared_story_by_story(office, tmp_path):
    written = tomllib.loads(sized_job(office, tmp_path / "sized.toml").decode())
    assert verdicts(shapecheck.check(written)) == verdicts(office)
    written["columns"][0]["stories"][-1]["height"] = 15
    changes = compare(Snapshot.of(office), Snapshot.of(shapecheck.check(written)))
    assert [value.what for change in changes.items for value in change.inputs] == ["L"]


BAD = """\
[[columns]]
id = "C0"
shape = "W10X49"
stories = [{ name = "1", height = 12, loads = [{ case = "D", P = 5 }] }]

[[columns]]
id = "C1"
shape = "W10X49"
Kx = 1
stories = [
  { name = "3", height = 12, loads = [{ case = "D", P = 5 }] },
  { name = "2", height = 13, loads = [{ case = "D", P = 6 }] },
]

[[columns]]
id = "C2"
shape = "W10X49"
height = 14
[[columns.stories]]
name = "B"
loads = [{ from = "C1" }]
[[columns.stories]]
name = "A"
Ky = 1
"""


@pytest.mark.parametrize(
    ("right", "wrong", "place"),
    [
        ("Kx = 1", 'Kx = "soft"', "row 9, column C1, field Kx"),
        ("Kx = 1", "L = 12", "row 9, column C1, field L"),
        ("Kx = 1", "tributary_area = 900", "row 9, column C1, field tributary_area"),
        ("height = 13", "height = -1", "row 12, column C1, story 2, field height"),
        ("height = 13, ", "", "row 12, column C1, story 2, field height"),
        ("height = 13", "hieght = 13", "row 12, column C1, story 2, field hieght"),
        ("P = 6", 'P = "6 ft"', "row 12, column C1, story 2, field loads[0].P"),
        ('case = "D", P = 6', 'from = "G9"', "row 12, column C1, story 2, field loads[0].from"),
        ('case = "D", P = 6', 'from = "C1-3"', "row 12, column C1, story 2, field loads[0].from"),
        ('name = "2"', 'name = "3"', "row 12, column C1, story 3, field name"),
        ('name = "2", ', "", "row 12, column C1, story number 2, field name"),
        ('id = "C2"', 'id = "C0"', "row 16, column C0, field id"),
        ('loads = [{ from = "C1" }]', "", "row 19, column C2, story B, field loads"),
        ("Ky = 1", "Ky = 0.01", "row 24, column C2, story A, field Ky"),
    ],
)
def test_an_error_points_at_the_stacks_own_line(tmp_path, right, wrong, place):
    path = tmp_path / "job.toml"
    path.write_text(BAD.replace(right, wrong))
    assert [str(problem.place) for problem in problems_of(path)] == [f"{path}, {place}"]


@pytest.mark.parametrize(
    "names",
    [
        *(["1", "2"], ["L2", "L3"], ["2nd floor", "Roof"], ["Ground", "Second"], ["B1", "1"]),
        *([several, "1"] for several in ("2-5", "Levels 2-3", "L2 to L4", "2-4 (typ)", "4, 3, 2", "2 & 3")),
    ],
)
def test_names_that_do_not_run_from_the_top_down_are_refused(names):
    (problem,) = problems_of(stack_job(story(names, dead(50))))
    assert problem.place.field == "name"


def test_a_storys_grade_overrides_the_columns_stresses():
    result = shapecheck.check(stack_job(story("2", dead(50), grade="A36"), story("1", dead(50)), Fy=65, Fu=80))
    assert [result[name].Fy for name in ("C-2", "C-1")] == [36, 65]


@pytest.mark.parametrize(
    "names", [["Penthouse", "Roof", "2", "Mezz", "Ground", "B1", "B2"], ["2-3", "1-2"], ["2.5", "2"], ["0-13 ft"]]
)
def test_ordinary_names_of_stories(names):
    assert len(shapecheck.check(stack_job(story(names, dead(20)))).members) == len(names)


def test_a_tall_story_does_not_take_the_length_of_the_others():
    def job(Lcy):
        return stack_job(story("2", dead(50)), story("1", dead(50), height=24), Lcy=Lcy)

    assert "Give this story its own Lcy" in problems_of(job(12))[0].mend
    assert shapecheck.check(job(6)).status == "pass"
