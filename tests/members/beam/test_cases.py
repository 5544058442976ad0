"""Closed-form beam results, through the public interface."""

import json

import pytest

import shapecheck
from tests.paths import CASES_FOLDER

CASES = json.loads((CASES_FOLDER / "beams.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_case(case):
    checks = shapecheck.check(case["job"], steps=True).to_dict()["members"][0]["checks"]
    for path, expected in case["expect"].items():
        name, key = path.split(".")
        assert checks[name][key] == pytest.approx(expected, rel=case["rel"]), path
