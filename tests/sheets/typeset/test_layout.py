import re

import pytest

import shapecheck
from shapecheck.calc import Number, Operation, Symbol
from shapecheck.calc.notation import expression_notation
from shapecheck.printing import render_pdf
from shapecheck.sheets.typeset.blocks import Figure, Heading, Paragraph, Space
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.tables import Column, Table
from shapecheck.sheets.typeset.text import sym
from shapecheck.sheets.typeset.working import Equation
from tests.paths import REPORTS
from tests.sheets.helpers import (
    COLUMN,
    FAILING,
    TWISTED,
    families,
    layout_faults,
    of_blocks,
    package,
    texts,
)


def test_the_layout_check_finds_both_kinds_of_fault():
    drawing = Drawing()
    drawing.label((0, 0), "one label")
    drawing.label((3, 2), "and another")
    assert any(" over " in fault for fault in layout_faults(of_blocks([Figure(drawing)])))
    assert any("outside" in fault for fault in layout_faults(of_blocks([Equation([sym("W" * 90)])])))


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ({"units": "us"}, {}),
        ({"units": "si", "method": "ASD", "code": "AISC 360-16"}, {"preliminary": True}),
        ({"units": "si"}, {"detail": "page"}),
    ],
    ids=["us", "si", "one page each"],
)
def test_no_text_of_any_family_overlaps_or_leaves_the_margins(header, options):
    rendered = render_pdf(shapecheck.check(families(**header)), **options)
    assert rendered.warnings == ()
    assert layout_faults(rendered.content) == []


@pytest.mark.parametrize("detail", ["page", "full"])
def test_beams_and_changes_keep_to_the_page(detail):
    rendered = render_pdf(shapecheck.check(REPORTS / "resubmittal" / "job.toml"), detail=detail, paper="a4")
    assert layout_faults(rendered.content) == []


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    "name", ["W14X873", "S3X5.7", "MC12X10.6", "L8X4X1", "WT5X6", "2L8X4X1/2X3/4SLBB", "HSS20X4X1/4", "Pipe1/2STD"]
)
def test_a_data_sheet_is_one_clean_page(name, units):
    shape = shapecheck.shape(name, units=units)
    rendered = render_pdf(shape)
    (text,) = texts(rendered.content)
    assert layout_faults(rendered.content) == []
    assert all(f"{row.text} {row.unit}".strip() in text for row in shape.rows())
    assert shape.source in text


@pytest.mark.parametrize("word", ["Wide member name ", "W"], ids=["words", "one word"])
def test_very_long_text_wraps_everywhere(word):
    long = (word * 300)[:120].strip()
    fields = ("name", "number", "location", "client", "firm", "engineer", "checker", "revision")
    revisions = [{"revision": n, "description": word * 60, "by": long} for n in range(9)]
    job = {"project": dict.fromkeys(fields, long * 2) | {"revisions": revisions}, "package": {"notes": [word * 400]}}
    named = {"group": long, "combo": long, "note": word * 500}
    members = [member | named | {"id": f"{n}{long}"} for n, member in enumerate((COLUMN, FAILING, TWISTED))]
    rendered = package(
        *members, job=job, preliminary=True, paper="a4", previous=shapecheck.check({"members": [COLUMN]})
    )
    assert layout_faults(rendered.content) == []
    assert f"0{long}".replace(" ", "") in "".join(texts(rendered.content)).replace(" ", "")


def _long_sum(count):
    total = Symbol("a_0", 1000.5)
    for index in range(1, count):
        total = Operation("+", (total, Operation("*", (Number(index), Symbol(f"a_{index}", 1000.5 + index)))))
    return total


@pytest.mark.parametrize(
    "wrap",
    [
        lambda x: x,
        lambda x: Operation("sqrt", (x,)),
        lambda x: Operation("/", (x, x)),
        lambda x: Operation("**", (x, Number(2))),
        lambda x: Operation("*", (Number(3), Operation("min", (x, Operation("/", (Number(1), x)))))),
    ],
    ids=["sum", "root", "fraction", "power", "nested"],
)
def test_a_long_equation_breaks_and_loses_no_term(wrap):
    expression = wrap(_long_sum(24))
    content = of_blocks([Equation([sym("x"), expression_notation(expression), expression_notation(expression, 5)])])
    assert layout_faults(content) == []
    assert all(f"{1000.5 + index}" in texts(content)[0] for index in range(24))


def test_a_line_breaks_before_an_operator():
    import pypdfium2

    content = of_blocks([Equation([sym("x"), expression_notation(_long_sum(24), 5)])])
    lines = [
        line for line in pypdfium2.PdfDocument(content)[0].get_textpage().get_text_range().splitlines() if "×" in line
    ]
    assert len(lines) > 2
    assert all(line.startswith("+") for line in lines[1:])


def test_a_table_repeats_its_header():
    pages = texts(of_blocks([Table([Column("Mark"), Column("Count")], [(f"row{n}", "1") for n in range(150)])]))
    assert len(pages) >= 3
    assert all(page.count("Mark Count") == 1 for page in pages)
    assert re.findall(r"row(\d+)", " ".join(pages)) == [str(n) for n in range(150)]


@pytest.mark.parametrize("gap", range(630, 690, 12))
@pytest.mark.parametrize(
    "follower", [Paragraph("first"), Table([Column("Head")], [["first"]]), Equation([sym("first")])]
)
def test_no_heading_is_stranded(gap, follower):
    filler = Drawing()
    filler.line([(0, 0), (1, gap - 150)])
    pages = texts(of_blocks([Figure(filler), Space(130), Paragraph("filler"), Heading("Title"), follower]))
    assert ["Title" in page for page in pages] == ["first" in page for page in pages]
