import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from shapecheck.errors import InputError
from shapecheck.job.files import Source, UploadedFiles
from shapecheck.members.runner import check_job
from shapecheck.readers.job_file import read_job

KN, METRE = 1 / 4.4482216152605, 1000 / 25.4  # in kips and inches


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def check(content, **job):
    """A schedule's result. The file's name says nothing of its format."""
    return check_job(read_job(job, schedule=Source("members.csv", as_bytes(content)), files=UploadedFiles()))


def check_forces(content, members=(), *, options=None, schedule=None, **job):
    job |= {"members": list(members), "forces": {"file": "forces.csv"} | (options or {})}
    schedule = schedule and Source("members.csv", as_bytes(schedule))
    return check_job(read_job(job, schedule=schedule, files=UploadedFiles({"forces.csv": as_bytes(content)})))


def refusal(function, *arguments, **options):
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    assert all(problem.cause and problem.mend for problem in caught.value.problems)
    return str(caught.value)


def figures(result):
    """Every demand and strength, flat, for `pytest.approx`."""
    return {
        f"{member.id} {member.shape} {name} {part}": getattr(each, part)
        for member in result.members
        for name, each in member.checks.items()
        for part in ("required", "available")
    }


def as_typed(*members, **job):
    """The figures of the same members written out in a job, for comparing with `figures`."""
    content = job | {"members": [each for each in members if "spans" not in each]}
    content["beams"] = [each for each in members if "spans" in each]
    return pytest.approx(figures(check_job(read_job(content))), rel=1e-9)


def csv_text(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def xlsx(sheets, edit=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    if edit:
        edit(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls(sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell == "#REF!":
                    sheet.row(index).set_cell_error(column, cell)
                elif cell != "":
                    sheet.write(index, column, xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell)
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(sheets):
    """As LibreOffice writes it, with empty cells and rows repeated to the edge of the sheet."""

    def cell(value):
        if value == "#REF!":
            kinds = (
                'table:formula="of:=[.#REF!]" office:value-type="string" office:string-value="" calc:value-type="error"'
            )
        elif str(value).startswith("=") or value == "":
            return f'<table:table-cell table:formula="of:{value}"/>' if value else "<table:table-cell/>"
        else:
            kinds = f'office:value-type="float" office:value="{value}"'
            kinds = 'office:value-type="string"' if isinstance(value, str) else kinds
        return f"<table:table-cell {kinds}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    edge = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}{edge}" for row in rows)
        + f'<table:table-row table:number-rows-repeated="1048000">{edge}</table:table>'
        for name, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    spaces += ' xmlns:calc="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return content.getvalue()


ETABS_HEAD = [
    ["TABLE:  Element Forces - Beams"],
    [
        "Story",
        "Beam",
        "Unique Name",
        "Output Case",
        "Case Type",
        "Step Type",
        "Station",
        "P",
        "V2",
        "V3",
        "T",
        "M2",
        "M3",
    ],
    ["", "", "", "", "", "", "ft", "kip", "kip", "kip", "kip-ft", "kip-ft", "kip-ft"],
]


def etabs_row(station, *, name=1, case="U1", kind="Combination", step="", P=0, V2=0, M2=0, M3=0, story="Story1"):
    return [story, f"B{name}", name, case, kind, step, station, P, V2, 0, 0, M2, M3]


def etabs(*rows):
    return csv_text([*ETABS_HEAD, *rows])


def simple_span(stations, w=0.5, span=35, **cells):
    """Under a uniform load, with CSI's sign of shear."""
    return [etabs_row(x, V2=-w * (span / 2 - x), M3=w * x * (span - x) / 2, **cells) for x in stations]
