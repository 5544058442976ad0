"""shapecheck shape"""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from shapecheck.catalog import get_shape
from shapecheck.cli.common import JsonFlag, PdfOption, UnitsOption, print_json, printable
from shapecheck.cli.shape_text import shape_text

app = typer.Typer()


@app.command()
def shape(
    name: Annotated[
        list[str], typer.Argument(help="Such as W10X30, HSS6x6x.25, Pipe 6 Std or W250X44.8.", metavar="NAME")
    ],
    units: UnitsOption = None,
    as_json: JsonFlag = False,
    pdf: PdfOption = None,
) -> None:
    """Show one shape's dimensions and properties."""
    full_name = " ".join(name)
    section = get_shape(full_name, units.system if units else "us")
    if pdf:
        from shapecheck import write_pdf

        write_pdf(section, pdf)
    if as_json:
        print_json(section.to_dict())
    else:
        print(shape_text(full_name, section.units))
    if pdf:
        print(printable(f"Wrote {pdf}"), file=sys.stderr)
