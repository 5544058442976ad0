"""Small inputs that 0.1.0 passed wrongly. expected.json says why, and what is right."""

import json

import pytest

from shapecheck.cli import main
from tests.paths import CASES_FOLDER

FAULTS = CASES_FOLDER / "faults"
CASES = json.loads((FAULTS / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["run"][-1])
def test_the_right_verdict(case, capsys, monkeypatch):
    monkeypatch.chdir(FAULTS)
    with pytest.raises(SystemExit) as stop:
        main([*case["run"], "--json"])
    printed = capsys.readouterr()
    if "says" in case:
        (message,) = printed.err.splitlines()
        assert case["says"] in message
    if stop.value.code == 2:
        assert case["may_stop"], printed.err
        return
    members = json.loads(printed.out)["members"]
    if case.get("labelled"):
        assert all(member["warnings"] and not member["source"].startswith("AISC") for member in members)
    elif case.get("hinges"):
        assert all(member["hinges_on"] for member in members)
    elif "members" in case:
        assert len(members) == case["members"]
    elif case.get("passes"):
        assert stop.value.code == 0
    else:
        assert stop.value.code == 1
        assert case["may_stop"] or any(member["status"] == "fail" for member in members)
    if "ratio" in case:
        assert max(member["ratio"] for member in members) == pytest.approx(case["ratio"], rel=0.02)
