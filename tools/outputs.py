"""Writes all that the examples and reference cases give, so that two revisions can be compared.

    PYTHONPATH=../before python tools/outputs.py /tmp/before
    python tools/outputs.py /tmp/after
    diff -r /tmp/before /tmp/after

It uses the public interface alone, so it runs on any revision. It needs the test extra.
"""

import contextlib
import hashlib
import io
import json
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import pypdf
import pypdfium2

import shapecheck
from shapecheck.cli import main as command_line

ROOT = Path(__file__).parents[1]
CASES = Path("tests/cases")
DATE = "2026-01-01"


def examples() -> list[Path]:
    jobs = [path for path in Path("reports").glob("*/*.toml") if path.parent.name != "sections"]
    return sorted([*jobs, *Path("tests/sheets").glob("*.toml")])


def reference_cases(name: str) -> list[dict[str, Any]]:
    return json.loads((CASES / f"{name}.json").read_text("utf-8"))


def subjects() -> Iterator[tuple[str, Callable[[], Any]]]:
    """Each example and case, under a name, as a function that runs it."""
    for path in examples():
        yield f"{path.parent.name}-{path.stem}", partial(shapecheck.size, path)
    for case in (*reference_cases("members"), *reference_cases("beams"), *reference_cases("buckling")):
        yield f"case-{case['id']}", partial(shapecheck.check, case["job"], steps=True)
    for case in reference_cases("faults/expected"):
        command, name, *_ = case["run"]
        if command == "check":
            yield f"fault-{name}", partial(shapecheck.check, CASES / "faults" / name)
    for case in reference_cases("sections"):
        yield f"section-{case['id']}", partial(shapecheck.section, case["section"])
    for path in sorted(Path("reports/sections").glob("*.toml")):
        yield f"section-{path.stem}", partial(shapecheck.section, path)
    for name in ("W14X99", "C12X20.7", "L6X4X1/2", "HSS8X4X1/4", "WT7X34"):
        yield f"shape-{name}", partial(shapecheck.shape, name)
        yield f"section-{name}", partial(shapecheck.section, name, Fy=50)


def printed(subject: Any, **options: Any) -> str:
    """Each page's text, with a digest of its drawing so that shading and figures count too; then the attachments."""
    with tempfile.TemporaryDirectory() as folder:
        content = shapecheck.write_pdf(subject, Path(folder) / "out.pdf", date=DATE, **options).read_bytes()
    reader = pypdf.PdfReader(io.BytesIO(content))
    parts = []
    for page, drawn in zip(pypdfium2.PdfDocument(content), reader.pages, strict=True):
        parts.append(page.get_textpage().get_text_range())
        parts.append(f"[drawing {hashlib.sha256(drawn.get_contents().get_data()).hexdigest()[:12]}]")
    for (attached,) in reader.attachments.values():
        parts.append(json.dumps(json.loads(attached), indent=1, sort_keys=True))
    return "\n".join(parts)


def terminal(*arguments: str) -> str:
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output), contextlib.suppress(SystemExit):
        command_line(arguments)
    return output.getvalue()


def outputs() -> Iterator[tuple[str, str]]:
    for name, run in subjects():
        try:
            subject = run()
        except shapecheck.InputError as error:
            yield f"{name}.error.txt", str(error)
            continue
        yield f"{name}.json", json.dumps(subject.to_dict(), indent=1)
        yield f"{name}.pdf.txt", printed(subject)
        if hasattr(subject, "members"):
            yield f"{name}.page.pdf.txt", printed(subject, detail="page", embed=False)
    for path in examples():
        yield f"{path.parent.name}-{path.stem}.terminal.txt", terminal("size", str(path), "--steps")


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with contextlib.chdir(ROOT):
        for name, text in outputs():
            (folder / name.replace("/", "_")).write_text(text, "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
