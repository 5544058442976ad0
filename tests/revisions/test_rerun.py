import io
import json
import random

import pytest
from pypdf import PdfWriter

import shapecheck
from shapecheck.errors import InputError
from shapecheck.printing import render_pdf
from shapecheck.revisions.compare import compare
from shapecheck.revisions.snapshot import Snapshot
from tests.paths import REPORTS
from tests.sheets.helpers import BEAM, COLUMN, FAILING, HERE, edited, families, package, texts, verified


@pytest.fixture(scope="module")
def content():
    return package(COLUMN, BEAM, detail="summary").content


def changes(old, new, **header):
    jobs = ({"members": old}, {"members": new} | header)
    return compare(*(Snapshot.of(shapecheck.check(job)) for job in jobs))


def test_verify_says_what_it_checked(run, content):
    status, printed = run("verify", content)
    assert status == 0
    for expected in (
        "agrees",
        "not its printed pages",
        "made by shapecheck 0.",
        "recomputed by shapecheck 0.",
        "0.929",
    ):
        assert expected in printed


@pytest.mark.parametrize(
    "make",
    [
        lambda: shapecheck.check(families(units="si", method="ASD")),
        lambda: shapecheck.check(REPORTS / "office" / "job.toml"),
        lambda: shapecheck.check(REPORTS / "floor_bay" / "job.toml"),
        lambda: shapecheck.size({"members": [BEAM | {"shape": "W"}, FAILING | {"shape": "W4"}]}),
        lambda: shapecheck.check({"sections": {"S": {"shape": "C12X20.7"}}}),
    ],
    ids=["families", "schedule", "beams", "sized", "section"],
)
def test_every_kind_of_job_recomputes_from_its_pdf_alone(make, tmp_path, monkeypatch):
    made = render_pdf(make(), detail="summary").content
    monkeypatch.chdir(tmp_path)
    assert verified(made).differences == ()


def test_a_combination_with_an_empty_name_verifies():
    assert verified(package(BEAM | {"combo": ""}, detail="summary").content).differences == ()


def test_a_package_of_format_1_still_verifies():
    """Made by 0.1.0 from format-1.toml. Never remake it: it stands for the packages that users have filed."""
    found = verified((HERE / "format-1.pdf").read_bytes())
    assert found.recorded.program == "shapecheck 0.1.0"
    assert found.differences == ()
    assert len(found.recomputed.results["members"]) == 4


def test_a_changed_input_shows_in_each_result_that_it_touches(run, content):
    status, printed = run("verify", edited(content, lambda job, _: job["members"][1].update(Mx=400)), "--json")
    document = json.loads(printed)
    found = {(each["item"], each["result"]): each for each in document["differences"]}
    assert (status, document["agrees"]) == (1, False)
    assert {item for item, _ in found} == {"job", "member B1"}
    assert found["member B1", "status"]["recomputed"] == "fail"
    assert found["member B1", "checks.flexure_x.ratio"]["recomputed"] == pytest.approx(400 / 378.75)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda _, results: results["members"][0]["checks"]["compression"].update(available=1200.0), "available"),
        (lambda _, results: results["members"][0]["checks"].pop("flexure_y"), "checks.flexure_y"),
        (lambda _, results: results["members"].pop(), "member B1, present"),
        (lambda job, _: job["members"].pop(), "member B1, present"),
        (lambda _, results: results["members"][1].update(shape="W18X35"), "shape"),
    ],
)
def test_changed_results_are_reported(run, content, edit, expected):
    status, printed = run("verify", edited(content, edit))
    assert status == 1
    assert "DIFFER" in printed
    assert expected in printed


def test_another_release_may_reword_and_add(content):
    def older(_, results):
        results["program"] = "shapecheck 0.0.1"
        results["members"][0]["assumptions"][0] = "Worded otherwise."
        del results["members"][0]["source"]

    found = verified(edited(content, older))
    assert found.agrees
    assert [each.result for each in found.reworded] == ["assumptions"]


def test_a_failing_package_agrees_but_exits_with_1(run):
    status, printed = run("verify", package(FAILING, detail="summary").content)
    assert status == 1
    assert "agrees" in printed
    assert "not pass" in printed


def test_an_attached_job_cannot_read_the_disk(content):
    schedule = str(REPORTS / "office" / "members.csv")
    with pytest.raises(InputError, match="did not come with it"):
        verified(edited(content, lambda job, _: job.update(schedule=schedule)))


def rewritten(content, password=None):
    writer = PdfWriter(clone_from=io.BytesIO(content)) if password else PdfWriter()
    writer.add_blank_page(612, 792)
    if password:
        writer.encrypt(password, algorithm="RC4-128")
    writer.write(written := io.BytesIO())
    return written.getvalue()


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda _: b"", "not a PDF"),
        (lambda content: content[: len(content) // 2], "damaged"),
        (rewritten, "not a shapecheck package"),
        (lambda content: rewritten(content, "secret"), "locked"),
        (lambda _: package(BEAM, detail="summary", embed=False).content, "--no-embed"),
        (lambda content: edited(content, lambda _, results: results.update(format=2)), "Upgrade"),
        (lambda content: edited(content, lambda _, results: results.update(members=[1])), "damaged"),
        (lambda content: edited(content, lambda job, _: job.update(members=[{"id": "A", "Lbb": 1}])), "attachment"),
    ],
)
@pytest.mark.parametrize("command", ["verify", "diff"])
def test_a_pdf_that_cannot_be_used_gets_a_clear_message(run, content, spoil, expected, command):
    status, printed = run(command, spoil(content), *[content] * (command == "diff"))
    assert status == 2
    assert expected in printed


def test_random_damage_is_refused_or_harmless(content):
    chance, refused = random.Random(1), 0
    for start in range(0, len(content), 700):  # closer than the attachments are long, so that some damage hits them
        try:
            assert verified(content[:start] + chance.randbytes(400) + content[start + 400 :]).agrees
        except InputError:
            refused += 1
    assert refused


def test_diff_of_a_package_and_a_job(run, content):
    new = {"members": [COLUMN | {"P": 300, "shape": "W14X90"}, BEAM | {"id": "B2"}]}
    status, printed = run("diff", content, new, "--json")
    document = json.loads(printed)
    assert status == 0
    assert [[each["id"] for each in document[how]] for how in ("added", "removed", "changed")] == [
        ["B2"],
        ["B1"],
        ["C1"],
    ]
    (changed,) = document["changed"]
    assert changed["inputs"] == [
        {"what": "shape", "old": "W14X99", "new": "W14X90", "unit": ""},
        {"what": "P", "old": 400, "new": 300, "unit": "kip"},
    ]
    assert changed["old"]["ratio"] == pytest.approx(0.928, rel=0.003)  # AISC Design Example H.1B
    assert "P: 400 kip -> 300 kip" in run("diff", content, new)[1]


def test_another_way_of_writing_the_same_input_is_no_change():
    same = changes([COLUMN, BEAM], [BEAM | {"L": "420 in", "shape": "w18x50"}, COLUMN | {"Mx": "3000 kip-in"}])
    assert (same.items, same.unchanged) == ((), 2)
    metric = changes([BEAM], [BEAM | {"L": "35 ft", "Mx": "266 kip-ft"}], units="si")
    assert (metric.items, [value.what for value in metric.job]) == ((), ["units"])


def test_a_small_change_shows_its_figures():
    (change,) = changes([BEAM], [BEAM | {"Mx": 266.001}]).items
    assert (change.inputs[0].old_text, change.inputs[0].new_text) == ("266 kip-ft", "266.001 kip-ft")


def test_combinations_are_matched_by_name():
    dead, wind = BEAM | {"combo": "D"}, {"id": "B1", "combo": "W", "Mx": -20}
    assert changes([dead, wind], [BEAM | wind, {"id": "B1", "combo": "D", "Mx": 266}]).items == ()
    (change,) = changes([dead], [dead, wind]).items
    assert [(value.what, value.new) for value in change.inputs] == [("forces (W)", "Mx = −20 kip-ft")]


def test_a_change_of_method_changes_ratios_without_inputs():
    found = changes([BEAM], [BEAM], method="ASD")
    assert [(value.old, value.new) for value in found.job] == [("LRFD", "ASD")]
    assert found.items[0].inputs == ()
    assert found.items[0].ratios[0].new / found.items[0].ratios[0].old == pytest.approx(0.9 * 1.67)


def test_a_resubmittal_lists_its_changes():
    pages = texts(render_pdf(shapecheck.check(REPORTS / "resubmittal" / "job.toml"), detail="summary").content)
    (page,) = [page for page in pages if "Subject Changes" in page]
    for expected in ("Since revision 0", "T1 added", "K1 removed", "HSS6X6X1/4", "23 kip-ft 36 kip-ft", "P = 0.9"):
        assert expected in page


def test_an_imported_shape_travels_with_the_package(run, tmp_path, monkeypatch):
    table = tmp_path / "own.csv"
    columns = shapecheck.shape("W18X50").properties
    table.write_text(f"name,type,{','.join(columns)}\nOWN460,W,{','.join(map(str, columns.values()))}\n")
    monkeypatch.setenv("SHAPECHECK_DB", str(tmp_path / "office.sqlite"))
    status, printed = run("catalog", "import", table, "--units", "us")
    assert status == 0, printed
    made = package(BEAM | {"shape": "OWN460"}, detail="summary").content
    monkeypatch.undo()
    with pytest.raises(InputError):
        shapecheck.shape("OWN460")
    assert verified(made).differences == ()


@pytest.mark.parametrize("named", ["append", "previous", "flag"])
def test_the_package_never_overwrites_a_pdf_that_it_reads(run, content, tmp_path, named):
    (kept := tmp_path / "kept.pdf").write_bytes(content)
    job = {"members": [BEAM], "package": {} if named == "flag" else {named: "kept.pdf"}}
    status, printed = run("check", job, "--pdf", kept, *["--previous", kept] * (named == "flag"))
    assert (status, kept.read_bytes()) == (2, content)
    assert "also an input" in printed


@pytest.mark.parametrize("limit", [{"target_ratio": 0.5}, {"max_depth": 2}])
def test_a_member_that_sizing_could_not_satisfy_verifies_as_failed(limit):
    result = shapecheck.size(
        {"members": [{"id": "B", "shape": "W8", "Lb": 0, "Mx": 25 if "max_depth" in limit else 250} | limit]}
    )
    found = verified(render_pdf(result, detail="summary").content)
    assert result["B"].ratio < 1
    assert (found.differences, found.reworded, found.recomputed.results["status"]) == ((), (), "fail")


def test_a_job_with_families_is_sized_for_diff(run):
    job = {"members": [BEAM | {"shape": "W"}]}
    status, printed = run("diff", render_pdf(shapecheck.size(job), detail="summary").content, job)
    assert (status, "No input or result has changed" in printed) == (0, True)


def test_a_beam_and_a_plate_are_compared_as_quantities(run):
    def job(span, brace, w, x, depth):
        loads = [{"case": "D", "w": w}, {"case": "L", "P": 2, "x": x}]
        return {
            "beams": [{"id": "B", "shape": "W18X50", "spans": span, "braces_top": [brace], "loads": loads}],
            "members": [{"id": "T", "shape": "Flat", "Vy": 1}],
            "shapes": {"Flat": {"bar": {"d": depth, "t": 1}}},
        }

    bare = job([12], 6, 0.5, 4, 5)
    assert (
        "No input or result has changed" in run("diff", bare, job("12 ft", "72 in", "500 plf", "4'-0\"", "127 mm"))[1]
    )
    printed = run("diff", bare, job("13 ft", 6, "600 plf", 4, 6))[1]
    assert "spans: 12 ft -> 13 ft" in printed
    assert "Flat d: 5 in -> 6 in" in printed
    assert "case = D, w = 0.5 kip/ft -> case = D, w = 0.6 kip/ft" in printed


def test_an_imported_shapes_properties_are_listed_only_where_they_change(run):
    def job(Zx, *members):
        properties = dict(shapecheck.shape("W18X50").properties) | {"Zx": Zx}
        shapes = {"Mill": {"tabulated": {"type": "W", "source": "A mill", "properties": properties}}}
        return {"members": [COLUMN, *members], "shapes": shapes}

    beam = BEAM | {"shape": "Mill"}
    assert "Mill Zx" not in run("diff", job(101), job(101, beam))[1]
    assert "Mill Zx (US units): 101 -> 99" in run("diff", job(101, beam), job(99, beam))[1]
