"""`verify` and `diff` on a package that 0.1.0 made. Some tests edit its record, to what a poorer release would hold."""

import json

import pytest

from shapecheck.results.member import MemberResult
from tests.sheets.helpers import HERE, edited, package, texts, verified

FILED = (HERE / "release-0.1.0.pdf").read_bytes()
# 5wL⁴/384EI over L/360, for Limber
SAG = 5 * (0.75 / 12) * 420**4 / (384 * 29_000 * 612) / (420 / 360)


def only(member_id, edit=None, program="shapecheck 0.1.0"):
    """The package with one member. `edit` takes its input and its record."""

    def change(job, results):
        for key in ("members", "beams"):
            job[key] = [entry for entry in job[key] if entry["id"] == member_id]
        (entry,) = job["members"] + job["beams"]
        (record,) = [member for member in results["members"] if member["id"] == member_id]
        job["shapes"] = {name: shape for name, shape in job["shapes"].items() if name == entry["shape"]}
        if edit:
            edit(entry, record)
        results.update(members=[record], status=record["status"], program=program)
        del results["weight"]

    return edited(FILED, change)


def summed_up(record):
    ratios = {name: check["ratio"] for name, check in record["checks"].items()}
    governs = max(ratios, key=ratios.get)
    record.update(governs=governs, ratio=ratios[governs], status="pass" if ratios[governs] <= 1 else "fail")


def without_deflection(_, record):
    record["checks"] = {name: check for name, check in record["checks"].items() if "deflection" not in name}
    summed_up(record)


def with_twice_the_allowance(_, record):
    check = record["checks"]["deflection_live"]
    check.update(available=2 * check["available"], ratio=check["ratio"] / 2)
    summed_up(record)


def kinds(differences):
    return {each.kind for each in differences}


@pytest.mark.parametrize("member_id", ["Column", "Stiff", "Limber"])
def test_what_has_not_changed_agrees(run, member_id):
    status, printed = run("verify", only(member_id))
    assert status == (1 if member_id == "Limber" else 0)
    assert "attached result agrees" in printed
    assert "docs/upgrading.md" in printed


def test_an_added_check_that_passes_is_no_difference(run):
    content = only("Stiff", without_deflection)
    found = verified(content)
    assert found.agrees
    assert {"checks.deflection_live", "governs", "ratio"} <= {each.result for each in found.added}
    status, printed = run("verify", content)
    assert status == 0
    assert "Added checks, which change no verdict" in printed


def test_an_added_check_that_fails_overturns_the_pass(run):
    content = only("Limber", without_deflection)
    status, printed = run("verify", content, "--json")
    document = json.loads(printed)
    assert (status, document["agrees"]) == (1, False)
    assert {each["kind"] for each in document["differences"]} == {"added"}
    assert document["verdicts"] == [
        {"id": "Limber", "recorded": "pass", "recomputed": "fail", "kind": "added", "reasons": []}
    ]
    assert document["members"][0]["ratio"] == pytest.approx(SAG)
    assert f"-> FAIL {SAG:.3f} in deflection_live (by an added check)" in run("verify", content)[1]


def test_an_added_combination_is_no_difference():
    found = verified(only("Stiff", lambda _, record: record["beam"]["combinations"].remove("1.4D")))
    assert found.agrees
    assert "beam.combinations" in [each.result for each in found.added]


def test_a_corrected_result_is_told_apart(run):
    content = only("Limber", with_twice_the_allowance)
    assert kinds(verified(content).differences) == {"corrected"}
    status, printed = run("verify", content)
    assert status == 1
    for expected in ("NOT PASSING now", "(corrected)", "Corrected results", "verify it with shapecheck 0.1.0 too"):
        assert expected in printed
    assert "Mismatches" not in printed


def test_a_pass_that_is_now_unchecked_gives_the_reason(run, monkeypatch):
    reason = "U is not given."
    to_dict = MemberResult.to_dict
    unchecked = {"status": "unchecked", "unchecked": [reason]}
    monkeypatch.setattr(MemberResult, "to_dict", lambda *given, **named: to_dict(*given, **named) | unchecked)
    status, printed = run("verify", only("Column"))
    assert status == 1
    assert f"in compression (corrected)\n    {reason}" in printed


def lower_ratio_alone(_, record):
    record["checks"]["deflection_live"]["ratio"] = 0.9
    summed_up(record)


@pytest.mark.parametrize(
    ("member_id", "edit"),
    [
        ("Limber", lambda _, record: record.update(status="pass")),
        ("Limber", lambda _, record: record.update(status="pass", ratio=0.9)),
        ("Limber", lower_ratio_alone),
        ("Column", lambda _, record: record.update(shape="W14X120")),
        ("Column", lambda entry, _: entry.update(P=1000)),
        ("Stiff", lambda entry, _: entry["loads"][1].update(w=2)),
        ("Stiff", lambda entry, _: entry.update(spans=[40])),
    ],
    ids=["verdict", "ratio", "ratio of a check", "shape", "force", "load", "span"],
)
def test_a_record_that_no_release_could_have_written_is_a_mismatch(run, member_id, edit):
    content = only(member_id, edit)
    assert kinds(verified(content).differences) == {"mismatch"}
    status, printed = run("verify", content)
    assert (status, "Mismatches" in printed, "Corrected" in printed) == (1, True, False)


@pytest.mark.parametrize("program", ["shapecheck 9.0.0", "another 0.1.0"])
@pytest.mark.parametrize("edit", [without_deflection, with_twice_the_allowance])
def test_only_an_earlier_release_explains_a_difference(run, program, edit):
    content = only("Limber", edit, program)
    assert kinds(verified(content).differences) == {"mismatch"}
    assert ("later release" in run("verify", content)[1]) == ("9.0.0" in program)


def test_refused_input_is_set_aside_and_the_rest_is_verified(run):
    status, printed = run("verify", FILED, "--json")
    document = json.loads(printed)
    assert status == 1
    assert {member["id"]: member["status"] for member in document["members"]} == {
        "Column": "pass",
        "Namesake": "pass",
        "Post": "refused",
        "Joist": "refused",
        "Stiff": "pass",
        "Limber": "fail",
    }
    assert {each["kind"] for each in document["differences"]} == {"refused"}
    causes = {each["item"]: " ".join(each["causes"]) for each in document["refused"]}
    assert "less than Sx" in causes["member Joist"]
    assert "reaction of Joist" in causes["member Post"]
    printed = run("verify", FILED)[1]
    assert "REFUSES" in printed
    assert "less than Sx" in printed


def test_a_package_opens_though_all_of_it_is_refused(run):
    status, printed = run("verify", only("Joist"))
    assert (status, "-> REFUSED" in printed) == (1, True)


@pytest.mark.parametrize(
    ("edit", "refused"),
    [
        (lambda job, _: job["members"][0].update(L=-30), {"Column"}),
        (lambda job, _: job["members"][0].update(withdrawn=1), {"Column"}),
        (lambda job, _: job["beams"][1].update(spans=[0]), {"Stiff"}),
        (lambda job, _: job.update(SDS=9), {"Column", "Namesake", "Stiff", "Limber"}),
    ],
    ids=["value", "field", "beam", "job"],
)
def test_a_refusal_of_any_sort_touches_only_its_members(edit, refused):
    found = verified(edited(FILED, edit))
    assert set(found.recomputed.refused) == {f"member {each}" for each in {"Joist", "Post", *refused}}
    assert len(found.recomputed.results["members"]) == 6


@pytest.mark.parametrize("command", ["verify", "diff"])
def test_damage_is_not_taken_for_refused_input(run, command):
    content = edited(FILED, lambda job, _: job["shapes"]["Crossed"]["tabulated"].update(properties=None))
    status, printed = run(command, content, *[FILED] * (command == "diff"))
    assert (status, "damaged" in printed) == (2, True)


def test_a_refused_section_leaves_the_members():
    def add(job, results):
        job["sections"] = {"S": {"walls": [{"path": [[0, 0], [0, 4]], "t": -1}]}}
        results["sections"] = {"S": {"A": 1.0}}

    found = verified(edited(only("Column"), add))
    assert list(found.recomputed.refused) == ["section S"]
    assert [member["status"] for member in found.recomputed.results["members"]] == ["pass"]


def test_refused_input_can_be_compared_with_its_mended_revision(run, tmp_path):
    joist = {"id": "Joist", "shape": "W18X50", "spans": [20], "braces_top": "continuous"}
    mended = {"beams": [joist | {"loads": [{"case": "D", "w": 0.45}, {"case": "L", "w": 0.75}]}]}
    status, printed = run("diff", FILED, mended)
    assert status == 0
    assert "Crossed -> W18X50" in printed
    assert "as shapecheck 0.1.0 recorded it" in printed
    (tmp_path / "filed.pdf").write_bytes(FILED)
    assert run("check", mended, "--previous", tmp_path / "filed.pdf", "--pdf", tmp_path / "new.pdf")[0] == 0
    assert "Crossed (job's own)" in " ".join(texts((tmp_path / "new.pdf").read_bytes()))


@pytest.fixture
def hinging(monkeypatch):
    """Every member's pass hinges on this."""
    hinge = {"field": "grade", "assumed": "A992", "adverse": "A36", "ratio": 1.17}
    to_dict = MemberResult.to_dict
    monkeypatch.setattr(
        MemberResult, "to_dict", lambda *given, **named: to_dict(*given, **named) | {"hinges_on": [hinge]}
    )
    return hinge


def test_a_new_hinge_is_shown_and_is_no_difference(run, hinging):
    status, printed = run("verify", only("Column"))
    assert status == 0
    assert "The pass hinges on grade: A992 is assumed; with A36, the ratio is 1.170." in printed
    assert "does not show that a pass hinges on an assumption, for Column" in printed
    assert json.loads(run("verify", only("Column"), "--json")[1])["members"][0]["hinges_on"] == [hinging]


def test_a_package_of_this_release_cannot_hide_a_hinge(hinging):
    content = package({"id": "C1", "shape": "W14X132", "L": 30, "P": 840}, detail="summary").content
    assert verified(content).agrees
    found = verified(edited(content, lambda _, results: results["members"][0].update(hinges_on=[])))
    assert [(each.result, each.kind) for each in found.differences] == [("hinges_on", "mismatch")]


def test_a_shape_that_was_recorded_as_aiscs_is_shown_as_the_jobs_own(run):
    printed = run("verify", only("Namesake"))[1]
    assert "Namesake  W14X99 (job's own)" in printed
    assert "differs from the catalog's W14X99" in printed
    (member,) = json.loads(run("verify", only("Namesake"), "--json")[1])["members"]
    assert member["source"].startswith("The job's own")
