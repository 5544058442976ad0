"""The terminal and the PDF lay out the same rows. The page's are tested in tests/web."""

import shapecheck
from shapecheck.results.tables import check_rows, member_row
from tests.sheets.helpers import COLUMN, package, texts

FLAGS = ["--L", 14, "--P", 400, "--Mx", 250, "--My", 80]


def test_a_check_has_one_name_in_the_terminal_and_on_the_sheet(run):
    titles = [row.title for row in check_rows(shapecheck.check({"members": [COLUMN]})["C1"], "us")]
    assert "Flexure about x" in titles

    _, terminal = run("member", "W14X99", *FLAGS)
    sheets = " ".join(texts(package(COLUMN).content))
    for title in titles:
        assert title in terminal
        assert title in sheets
    assert "flexure_x" not in terminal + sheets


def test_a_job_lists_its_governing_checks_in_words(run):
    beam = {"id": "B1", "shape": "W18X50", "L": 10, "Mx": 200}
    assert member_row(shapecheck.check({"members": [beam]})["B1"], "us").governs == "Flexure about x"
    _, terminal = run("check", {"members": [beam]})
    assert "Flexure about x" in terminal
    assert "flexure_x" not in terminal
