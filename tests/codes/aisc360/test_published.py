"""AISC's own answers, and the pages that are made from the code."""

import json
import re
import runpy

import pytest

import shapecheck
from shapecheck.codes.aisc360.fields import FIELDS
from tests.paths import ROOT

CASES = json.loads((ROOT / "tests/cases/members.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_published_answer(case):
    (result,) = shapecheck.check(case["job"], steps=True).to_dict()["members"]
    assert result["failures"] == []
    # These examples leave the stiffeners, or the end connection, to a later one.
    assert bool(result["unchecked"]) == case["id"].startswith(("G.8B", "H.3 "))
    for path, expected in case["expect"].items():
        check, key = path.split(".")
        assert result["checks"][check][key] == pytest.approx(expected, rel=case["rel"])


def test_the_validation_page_is_current():
    page = runpy.run_path(str(ROOT / "docs/make_validation.py"))["page"]()
    assert (ROOT / "docs/validation.md").read_text("utf-8") == page, "Run python docs/make_validation.py"


def test_the_manual_lists_every_member_field_and_choice():
    table = (ROOT / "docs/provisions.md").read_text("utf-8").partition("## Member fields")[2].partition("\n## ")[0]
    rows = [line.split("|")[1:] for line in table.splitlines() if line.startswith("| `")]
    described = {name: "".join(cells) for cells in rows for name in re.findall(r"`(\w+)`", cells[0])}
    assert described.keys() == FIELDS.keys()
    for field in FIELDS.values():
        assert ("†" in described[field.name]) == field.per_row
        for choice in set(field.choices) - {"false", "true"}:
            assert f"`{choice}`" in described[field.name]
