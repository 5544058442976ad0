"""Textbook worked problems."""

import json
from functools import reduce

import pytest

from shapecheck.engine.sections.analysis import analyse
from tests.paths import CASES_FOLDER

CASES = json.loads((CASES_FOLDER / "sections.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_worked_problem(case):
    result = json.loads(json.dumps(analyse(case["section"]).to_dict(), allow_nan=False))
    for path, expected in case["expect"].items():
        found = reduce(lambda node, key: node[int(key) if key.isdigit() else key], path.split("."), result)
        assert found == pytest.approx(expected, rel=case["rel"], abs=0), path
