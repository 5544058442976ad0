"""Remakes the sample PDFs and the README's picture: `python reports/remake.py`, with the test extra."""

from pathlib import Path

import pypdfium2
from PIL import Image

import shapecheck
from shapecheck.printing import render_pdf

REPORTS = Path(__file__).parent
DATE = "2026-12-21"  # fixed, so that a sample changes only when the program does


def main() -> None:
    samples = {
        "resubmittal": (shapecheck.check(REPORTS / "resubmittal" / "job.toml"), {}),
        "office": (shapecheck.check(REPORTS / "office" / "job.toml"), {"detail": "page", "sheets": "group"}),
        "floor-bay": (shapecheck.check(REPORTS / "floor_bay" / "job.toml"), {"detail": "page"}),
        "section": (shapecheck.section("C12X20.7", Fy=36), {}),
        "data-sheet": (shapecheck.shape("W14X99"), {}),
    }
    (REPORTS / "samples").mkdir(exist_ok=True)
    for name, (subject, options) in samples.items():
        print(shapecheck.write_pdf(subject, REPORTS / "samples" / f"{name}.pdf", date=DATE, **options))
    picture(render_pdf(samples["office"][0], date=DATE).content, "FC2").save(REPORTS.parent / "docs" / "sheet.png")


def picture(package: bytes, member: str) -> Image.Image:
    """The member's first two sheets, side by side."""
    pages = [
        page for page in pypdfium2.PdfDocument(package) if f"{member} –" in page.get_textpage().get_text_range()[:400]
    ]
    left, right = (page.render(scale=1.5).to_pil() for page in pages[:2])
    gap = 8
    both = Image.new("RGB", (2 * left.width + 3 * gap, left.height + 2 * gap), "#c8ccd2")
    both.paste(left, (gap, gap))
    both.paste(right, (left.width + 2 * gap, gap))
    return both.quantize(256, Image.Quantize.FASTOCTREE)


if __name__ == "__main__":
    main()
