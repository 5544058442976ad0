"""Remakes the sample PDFs and the README's picture: `python reports/remake.py`, with the test extra."""

from pathlib import Path

import pypdfium2
from PIL import Image

import shapecheck

REPORTS = Path(__file__).parent
DATE = "2026-12-21"  # fixed, so that a sample changes only when the program does


def main() -> None:
    samples = {
        "building": (shapecheck.size(REPORTS / "building" / "job.toml"), {}),
        "resubmittal": (shapecheck.check(REPORTS / "resubmittal" / "job.toml"), {}),
        "office": (shapecheck.check(REPORTS / "office" / "job.toml"), {"detail": "page", "sheets": "group"}),
        "floor-bay": (shapecheck.check(REPORTS / "floor_bay" / "job.toml"), {"detail": "page"}),
        "section": (shapecheck.section("C12X20.7", Fy=36), {}),
        "data-sheet": (shapecheck.shape("W14X99"), {}),
    }
    (REPORTS / "samples").mkdir(exist_ok=True)
    for name, (subject, options) in samples.items():
        print(shapecheck.write_pdf(subject, REPORTS / "samples" / f"{name}.pdf", date=DATE, **options))
    picture(REPORTS / "samples" / "building.pdf", "B1 – W", "Column load take-down").save(
        REPORTS.parent / "docs" / "sheet.png"
    )


def picture(package: Path, *subjects: str) -> Image.Image:
    """The first sheet of each of two subjects, side by side."""
    pages = list(pypdfium2.PdfDocument(package))
    title_blocks = [page.get_textpage().get_text_range()[:240] for page in pages]
    firsts = [next(n for n, text in enumerate(title_blocks) if f"\n{subject}" in text) for subject in subjects]
    left, right = (pages[number].render(scale=1.5).to_pil() for number in firsts)
    gap = 8
    both = Image.new("RGB", (2 * left.width + 3 * gap, left.height + 2 * gap), "#c8ccd2")
    both.paste(left, (gap, gap))
    both.paste(right, (left.width + 2 * gap, gap))
    return both.quantize(256, Image.Quantize.FASTOCTREE)


if __name__ == "__main__":
    main()
