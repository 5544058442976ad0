"""Each page is followed as a reader would follow it, in a folder that holds a copy of the examples."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.paths import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("*/README.md")), *sorted((ROOT / "docs").glob("*.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
# Installing and testing are what .ci/run does, and the service has its own tests. Exit status 1 is a verdict.
SHELL = f"""
set -eo pipefail
pip() {{ :; }}
pytest() {{ :; }}
python() {{ "{sys.executable}" "$@"; }}
shapecheck() {{ [ "$1" = serve ] || python -m shapecheck "$@" || [ $? = 1 ]; }}
"""


def named(page):
    return page.relative_to(ROOT).as_posix()


def runnable(page):
    return [block for block in BLOCK.findall(page.read_text("utf-8")) if block[1] or block[0] in ("sh", "python")]


@pytest.mark.skipif(os.name == "nt", reason="the snippets are for a POSIX shell")
@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=named)
def test_the_snippets_run(page, tmp_path):
    shutil.copytree(ROOT / "reports", tmp_path / "reports")
    environment = os.environ | {"SHAPECHECK_DB": str(tmp_path / "docs.sqlite")}
    shutil.copy(_built_catalog(), environment["SHAPECHECK_DB"])
    python = []
    commands = []
    for language, title, text in runnable(page):
        if title:
            commands.append(f"mkdir -p \"$(dirname '{title}')\"; cat > '{title}' <<'END_OF_FILE'\n{text}END_OF_FILE")
        elif language == "sh":
            commands.append(text)
        else:
            python.append(text)
    if python:
        (tmp_path / "snippets.py").write_text("\n".join(python), "utf-8")
        commands.append("python snippets.py")
    script = SHELL + "\n".join(commands)
    run = subprocess.run(["bash", "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "Traceback" not in run.stderr


def _built_catalog():
    import shapecheck

    shapecheck.shape("W10X30")
    return os.environ["SHAPECHECK_DB"]


@pytest.mark.parametrize("page", PAGES, ids=named)
def test_links_lead_somewhere(page):
    broken = []
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", BLOCK.sub("", page.read_text("utf-8"))):
        file = page.parent / target if target else page
        headings = re.findall(r"(?m)^#+ (.*)", file.read_text("utf-8")) if anchor and file.exists() else []
        anchors = [re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings]
        if not file.exists() or (anchor and anchor not in anchors):
            broken.append(f"{target}#{anchor}")
    assert not broken


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name})" not in readme] == []
