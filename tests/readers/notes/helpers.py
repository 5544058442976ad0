"""Small schedules, and the places in a file where a note may stand."""

import io

import xlsxwriter
from openpyxl.comments import Comment

from tests.readers.helpers import csv_text, xlsx

BEAM = [["Mark", "Size", "Length (ft)", "Lb (ft)", "Moment (k-ft)"], ["B1", "W18X50", 35, 0, 300]]
COLUMN = [["Mark", "Size", "Length (ft)", "P (k)"], ["C1", "W14X90", 14, 400]]
TYPED_BEAM = {"id": "B1", "shape": "W18X50", "L": 35, "Lb": 0, "Mx": 300}
TYPED_COLUMN = {"id": "C1", "shape": "W14X90", "L": 14, "P": 400}
ZX = 101  # of a W18X50


def beside(table, text):
    return [table[0], [*table[1], "", text]]


def commented(book, text):
    book["S"]["E1"].comment = Comment(text, "")


def in_a_text_box(table, text):
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(table):
            sheet.write_row(index, 0, row)
        sheet.insert_textbox("H2", text)
    return content.getvalue()


PLACES = {
    "title": lambda table, text: xlsx({"S": [[text], *table]}),
    "footnote": lambda table, text: xlsx({"S": [*table, [], ["NOTES:"], [f"1. {text}"]]}),
    "footnote in two cells": lambda table, text: xlsx({"S": [*table, [], ["Note:", text]]}),
    "footnote under the numbers": lambda table, text: xlsx({"S": [*table, [], ["", "", text]]}),
    "unquoted in a text file": lambda table, text: csv_text([*table, [], [text]]),
    "beside the table": lambda table, text: xlsx({"S": beside(table, text)}),
    "another sheet": lambda table, text: xlsx({"General notes": [[text]], "S": table}),
    "comment": lambda table, text: xlsx({"S": table}, lambda book: commented(book, text)),
    "text box": in_a_text_box,
}


def flexure(result):
    return result["B1"].checks["flexure_x"].available


SPAN = ["Mark", "Size", "Span", "Mu", "Remarks"]
