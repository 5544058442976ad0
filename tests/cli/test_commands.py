import json
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from shapecheck.cli import COMMANDS, main
from tests.paths import REPORTS

OFFICE = REPORTS / "office"
H1B = ("member", "W14X99", "--L", "14", "--P", "400", "--Mx", "250", "--My", "80")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    shutil.copytree(OFFICE, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(arguments)
        return stop.value.code, *capsys.readouterr()

    return command


@pytest.mark.parametrize("name", COMMANDS)
def test_help(run, name):
    status, out, _ = run(name, "--help")
    assert status == 0
    assert f"shapecheck {name}" in out


def test_member_as_json(run):
    status, out, err = run(*H1B, "--json", "--steps")
    member = json.loads(out)["members"][0]
    assert (status, err, member["governs"]) == (0, "", "interaction")
    assert member["ratio"] == pytest.approx(0.929, rel=0.005)  # Design Example H.1B
    assert any(step["equation"] == "F2-5" for step in member["checks"]["flexure_x"]["steps"])


def test_member_with_its_working(run):
    _, out, _ = run(*H1B, "--steps")
    assert "1.76 × 3.71 × √(29000/50)" in out
    assert "(H1-1a)" in out
    assert "Assumed: " in out


def test_flags_keep_their_case_and_take_units_and_negative_numbers(run):
    _, out, _ = run("member", "W8X21", "--Pu", "-180", "--An", "4.76 in2", "--U", "0.908", "--L", "7.62 m", "--json")
    assert json.loads(out)["members"][0]["checks"]["tension_rupture"]["available"] == pytest.approx(211, rel=0.01)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (("member", "W8X10", "--Vy", "1"), 0),
        (("member", "W8X10", "--Vy", "900"), 1),
        (("member", "W8X10", "--T", "5", "--L", "9"), 1),
        (("member", "W8X10", "--P", "5"), 2),
        (("member", "W8X10", "--Lbb", "5"), 2),
        (("check", "missing.toml"), 2),
        (("chekc",), 2),
    ],
)
def test_exit_status(run, arguments, status):
    assert run(*arguments)[0] == status


def test_the_main_job(run):
    status, out, _ = run("check", "job.toml", "--pdf", "office.pdf", "--xlsx", "r.xlsx", "--csv", "r.csv")
    assert status == 0
    assert "FC2" in out
    assert [Path(name).read_bytes()[:2] for name in ("office.pdf", "r.xlsx")] == [b"%P", b"PK"]


@pytest.mark.parametrize("fault", [("--units", "si"), ("--csv", "no/such/folder.csv"), ("--csv", "members.csv")])
def test_a_failed_run_leaves_earlier_files_as_they_were(run, fault):
    Path("office.pdf").write_text("earlier")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, out, err = run("check", "job.toml", "--pdf", "office.pdf", "--detail", "summary", *fault)
    assert (status, out) == (2, "")
    assert err.startswith("Error: ")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_report_that_is_open_in_another_program(run, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "The process cannot access the file")

    monkeypatch.setattr(Path, "replace", locked)
    status, _, err = run("check", "job.toml", "--csv", "r.csv")
    assert status == 2
    assert "r.csv" in err
    assert "open in another program" in err
    assert not list(Path().glob("*.part"))


def test_names_are_not_obeyed_by_the_terminal(run):
    _, out, _ = run("member", "W8X10", "--Vy", "1", "--id", "[bold]B1[/x] \x1b[2J")
    assert "[bold]B1[/x]" in out
    assert "\x1b" not in out


def test_a_big_job_shows_its_worst_members_and_the_counts(run):
    Path("big.csv").write_text("id,shape,Vy\n" + "".join(f"B{n},W24X62,{n}\n" for n in range(1, 321)))
    status, out, _ = run("check", "big.csv")
    assert status == 1
    assert "B320 " in out
    assert "B100 " not in out
    assert "305 pass for strength, 15 fail" in out  # 0.6 × 50 × 23.7 × 0.43 = 305.7 kip


def test_size_writes_a_job_that_checks(run):
    Path("todo.csv").write_text("id,shape,Lb,Mx,L\nB1,W,0,396,30\n")
    status, out, _ = run("size", "todo.csv", "--max-depth", "18.2", "--write", "sized.toml")
    assert status == 0
    assert "Total weight 1,650 lb" in out
    assert json.loads(run("check", "sized.toml", "--json")[1])["members"][0]["shape"] == "W18X55"


@pytest.mark.parametrize("command", [H1B, ("size", "members.csv")])
def test_the_pdf_flags_of_check(run, command):
    run(*command, "--pdf", "a.pdf", "--paper", "a4", "--detail", "summary", "--preliminary", "--no-embed")
    document = PdfReader("a.pdf")
    assert round(document.pages[0].mediabox.width) == 595
    assert "PRELIMINARY" in document.pages[0].extract_text()
    assert not document.attachments
    assert not any("Inputs" in page.extract_text() for page in document.pages)


def test_a_bad_limit_is_laid_at_its_flag(run):
    status, _, err = run("size", "job.toml", "--target-ratio", "90", "--max-depth", "deep")
    assert (status, "--target-ratio: " in err, "--max-depth: " in err, "job.toml" in err) == (2, True, True, False)
