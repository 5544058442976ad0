"""The PDF package: pages a second against plain reportlab tables, growth with the members, memory and file size."""

from __future__ import annotations

import io
import json
import random
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path

from reportlab.lib.pagesizes import LETTER
from reportlab.platypus import PageBreak, SimpleDocTemplate, Table
from timing import SHAPECHECK, report, run_process

import shapecheck
from shapecheck.printing import render_pdf

PEER_PAGES, ROWS, COLUMNS = 200, 34, 8  # the rows that fill a page in reportlab's default style


def cpu_time(work: Callable[[], object], repeats: int) -> float:
    """Both sides use one thread and no disk, and other programs disturb this less than the clock."""
    return min(timeit.repeat(work, "gc.enable()", time.process_time, repeats, number=1))


def job(count: int) -> dict[str, object]:
    """Beam-columns that differ in shape, length and forces, each under two combinations."""
    chance = random.Random(1)
    shapes = shapecheck.find("W", ["W>=30", "W<=200"])
    members = []
    for number in range(count):
        shape = chance.choice(shapes)
        described = {"shape": shape.name, "L": round(chance.uniform(8, 20), 1)}
        for combo in ("1.2D + 1.6L", "1.2D + L + W"):
            scales = {"P": 6 * shape["A"], "Mx": shape["Zx"], "My": 0.3 * shape["Zy"], "Vy": shape["A"]}
            forces = {name: round(chance.uniform(0.2, 1) * scale, 1) for name, scale in scales.items()}
            members.append({"id": f"C{number + 1}", "combo": combo} | described | forces)
    return {"members": members}


def plain_tables() -> None:
    chance = random.Random(1)
    story = []
    for _ in range(PEER_PAGES):
        cells = [[f"{chance.uniform(0, 1000):.2f}" for _ in range(COLUMNS)] for _ in range(ROWS)]
        story += [Table(cells, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")]), PageBreak()]
    document = SimpleDocTemplate(io.BytesIO(), pagesize=LETTER)
    document.build(story)
    assert document.page == PEER_PAGES


def seconds_and_pages(count: int, repeats: int) -> tuple[float, int]:
    """From the job to the bytes of its package: the checks, the working, the attachments and the front matter."""
    document, pages = job(count), []
    seconds = cpu_time(lambda: pages.append(render_pdf(shapecheck.check(document)).pages), repeats)
    print(f"{count} members: {pages[0]:,} pages in {seconds:.2f} s, {pages[0] / seconds:.0f} pages/s")
    return seconds, pages[0]


def main() -> int:
    peer = PEER_PAGES / cpu_time(plain_tables, 3)
    print(f"reportlab, a table of {ROWS} by {COLUMNS} numbers on each page: {peer:.0f} pages/s")
    small, _ = seconds_and_pages(50, 3)
    large, pages = seconds_and_pages(500, 1)
    with tempfile.TemporaryDirectory() as folder:
        source, pdf = Path(folder, "job.json"), Path(folder, "job.pdf")
        source.write_text(json.dumps(job(500)))
        run = run_process([*SHAPECHECK, "check", source, "--pdf", pdf], repeats=1)
        size = pdf.stat().st_size / 1e6
    met = [
        report("Pages a second, over reportlab's", pages / large / peer, at_least=1 / 3),
        report("Time a member at 500, over that at 50", (large / 500) / (small / 50), at_most=1.25),
        report("Peak memory for 500, MB", run.megabytes, at_most=500),
        report("File for 500, MB", size, at_most=20),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
