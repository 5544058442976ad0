"""A note fills in only what is given nowhere: not in the row, nor in the job, nor in another table."""

import pytest

from tests.readers.helpers import as_typed, check, csv_text, figures, xlsx

BRACED = "Continuously braced"
HEADER = ["Mark", "Size", "Span (ft)", "Mu (k-ft)", "Remarks"]
BEAM = {"shape": "W18X35", "L": 30, "Mx": 200}


@pytest.mark.parametrize(("title", "remark"), [("All beams are continuously braced", ""), ("", BRACED)])
def test_words_do_not_shorten_an_unbraced_length_that_the_job_gives(title, remark):
    rows = [[title], HEADER, ["B1", "W18X35", 30, 200, remark], ["B2", "W18X35", 30, 200, remark]]
    result = check(csv_text(rows), members=[{"id": "B1", "shape": "W18X35", "L": 30, "Lb": 30}])
    assert [member.status for member in result.members] == ["fail", "pass"]
    assert figures(result) == as_typed(BEAM | {"id": "B1", "Lb": 30}, BEAM | {"id": "B2", "Lb": 0})


def test_a_title_does_not_shorten_an_unbraced_length_that_another_sheet_gives():
    sizes = [["Mark", "Size", "Span (ft)", "Lb (ft)"], ["B1", "W18X35", 30, 30], ["B2", "W18X35", 30, ""]]
    forces = [["All beams are continuously braced"], ["Mark", "Mu (k-ft)"], ["B1", 200], ["B2", 200]]
    result = check(xlsx({"Sizes": sizes, "Forces": forces}))
    assert [member.status for member in result.members] == ["fail", "pass"]


@pytest.mark.parametrize(("in_job", "in_title"), [(2.0, 1.2), (1.2, 2.0)])
def test_the_greater_of_the_jobs_K_and_a_titles_is_used(in_job, in_title):
    rows = [[f"K = {in_title}"], ["Mark", "Size", "Height (ft)", "Pu (k)"], ["C1", "W10X49", 14, 200]]
    column = {"id": "C1", "shape": "W10X49", "L": 14}
    result = check(csv_text(rows), members=[column | {"Kx": in_job, "Ky": in_job}])
    assert figures(result) == as_typed(column | {"P": 200, "Kx": 2.0, "Ky": 2.0})


LOADED_HEADER = ["Mark", "Size", "Span", "wD", "wL"]
LOADED = ["B1", "W16X26", 24, 0.2, 0.7]  # 0.75 when braced; by Equation F2-3 it is at 2.94 when not


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("bracing", ["Continuous", "Third points"])
@pytest.mark.parametrize("remark", ["Top flange unbraced", "Unbraced", "Lb = 24 ft"])
def test_one_cells_braces_do_not_outweigh_anothers_word_that_there_are_none(remark, bracing, order):
    rows = [[*LOADED_HEADER, *["Bracing", "Remarks"][::order]], [*LOADED, *[bracing, remark][::order]]]
    assert check(csv_text(rows))["B1"].status != "pass"


@pytest.mark.parametrize("heading", ["Unbraced beams", "Cantilever beams"])
def test_nor_do_they_outweigh_a_heading(heading):
    rows = [[*LOADED_HEADER, "Bracing"], ["B0", *LOADED[1:], "Continuous"], [heading], [*LOADED, "Continuous"]]
    assert [member.status for member in check(csv_text(rows)).members] == ["pass", "unchecked"]


@pytest.mark.parametrize("remark", ["L/600", "Limit L/600", "max L/600", "Δ < L/600", "∆ < L/600", "Masonry; L/600"])
def test_a_share_of_the_span_is_a_limit_on_deflection(remark):
    beam = check(csv_text([[*LOADED_HEADER, "Lb", "Remarks"], [*LOADED, 0, remark]]))["B1"]
    deflection = 5 * (0.7 / 12) * 288**4 / (384 * 29000 * 301)
    assert beam.checks["deflection_live"].ratio == pytest.approx(deflection / (288 / 600))
    assert beam.status == "fail"


@pytest.mark.parametrize(
    ("remark", "divisor"), [("L/540", 540), ("Supports deck, L/600", 600), ("Camber 3/4, L/600", 600)]
)
def test_so_is_any_round_one_in_a_clause_of_its_own(remark, divisor):
    beam = check(csv_text([[*LOADED_HEADER, "Lb", "Remarks"], [*LOADED, 0, f'"{remark}"']]))["B1"]
    assert beam.checks["deflection_live"].available == pytest.approx(288 / divisor)
    assert beam.status == "fail"


@pytest.mark.parametrize("remark", ["Camber L/500", "Sweep within L/1000", "L/812", "Actual L/600"])
def test_unless_it_is_of_something_else(remark):
    beam = check(csv_text([[*LOADED_HEADER, "Lb", "Remarks"], [*LOADED, 0, remark]]))["B1"]
    assert beam.checks["deflection_live"].available == pytest.approx(288 / 360)
