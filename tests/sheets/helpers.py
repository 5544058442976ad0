"""Reading PDFs back with programs that had no part in writing them."""

import io
import json
import tomllib
from pathlib import Path

import numpy as np
import pypdfium2
from pypdf import PdfReader, PdfWriter

import shapecheck
from shapecheck.job.files import Source
from shapecheck.job.package import Project
from shapecheck.printing import render_pdf
from shapecheck.revisions.attachments import JOB, RESULTS
from shapecheck.revisions.snapshot import read_package
from shapecheck.revisions.verify import verify
from shapecheck.sheets.package.title_block import TitleBlock
from shapecheck.sheets.typeset.document import EDGE, MARGIN, Document

HERE = Path(__file__).parent
DATE = "2026-03-02"
COLUMN = {"id": "C1", "shape": "W14X99", "L": 14, "P": 400, "Mx": 250, "My": 80}
BEAM = {"id": "B1", "shape": "W18X50", "Lb": 0, "L": 35, "Mx": 266}
FAILING = {"id": "F1", "shape": "W12X26", "L": 16, "Mx": 120}
TWISTED = {"id": "U1", "shape": "W18X50", "L": 12, "Mx": 100, "T": 5}


def families(**header):
    return tomllib.loads((HERE / "families.toml").read_text(encoding="utf-8")) | header


def package(*members, job=None, **options):
    return render_pdf(shapecheck.check({"members": list(members)} | (job or {})), date=DATE, **options)


def of_blocks(blocks, paper="a4"):
    document = Document(paper)
    frame = TitleBlock(document, Project(), DATE, None, "test", preliminary=False)
    document.flow("Test", blocks)
    return document.write(frame, title="", author="", date=None, attachments={})


def reader(content):
    return PdfReader(io.BytesIO(content), strict=True)


def edited(content, edit):
    documents = {name: json.loads(data[0]) for name, data in reader(content).attachments.items()}
    edit(documents[JOB], documents[RESULTS])
    writer = PdfWriter()
    writer.add_blank_page(612, 792)
    for name, document in documents.items():
        writer.add_attachment(name, json.dumps(document).encode())
    writer.write(written := io.BytesIO())
    return written.getvalue()


def verified(content):
    return verify(read_package(Source("a.pdf", content)))


def texts(content):
    """Each page's text, with single spaces."""
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(content)]


def layout_faults(content):
    """Letters outside the margins, and pairs of letters whose ink boxes lie over one another."""
    faults = []
    for number, page in enumerate(pypdfium2.PdfDocument(content), 1):
        (width, height), text = page.get_size(), page.get_textpage()
        letters = [chr(pypdfium2.raw.FPDFText_GetUnicode(text, index)) for index in range(text.count_chars())]
        inked = [index for index, letter in enumerate(letters) if letter.strip() and letter.isprintable()]
        left, bottom, right, top = np.array([text.get_charbox(index) for index in inked], dtype=np.float32).T

        def around(position, letters=letters, inked=inked):
            return "".join(letters[max(inked[position] - 12, 0) : inked[position] + 12])

        outside = (left < MARGIN - 1) | (right > width - MARGIN + 1) | (bottom < EDGE - 1) | (top > height - EDGE + 1)
        faults += [f"page {number}: outside the margins: {around(at)!r}" for at in np.flatnonzero(outside)[:2]]
        order = np.argsort(bottom)
        for start in range(0, len(order), 200):
            some = order[start : start + 200]
            near = np.flatnonzero((top > bottom[some].min()) & (bottom < top[some].max()))
            across = np.minimum(right[some, None], right[near]) - np.maximum(left[some, None], left[near])
            down = np.minimum(top[some, None], top[near]) - np.maximum(bottom[some, None], bottom[near])
            # The hook of an f or a j may reach over its neighbour in a word.
            neighbours = abs(some[:, None] - near) == 1
            clash = (across > np.where(neighbours, 1.8, 0.6)) & (down > 0.6) & (some[:, None] < near)
            faults += [
                f"page {number}: {around(some[a])!r} over {around(near[b])!r}" for a, b in np.argwhere(clash)[:2]
            ]
    return faults
