"""shapecheck find"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from shapecheck.catalog import ShapeList, find_shapes
from shapecheck.catalog.properties import PROPERTIES, require_property
from shapecheck.cli.common import JsonFlag, UnitsOption, print_json, printable
from shapecheck.errors import InputError
from shapecheck.output import write_atomically
from shapecheck.words import counted

app = typer.Typer()


@app.command()
def find(
    types: Annotated[
        list[str] | None, typer.Option("--type", help='A type or family: W, W14, HSS6X6, "HSS round". May repeat.')
    ] = None,
    where: Annotated[
        list[str] | None, typer.Option(help='A condition: "Zx>=100", "12<=d<19", "d<=450 mm". May repeat.')
    ] = None,
    sort: Annotated[list[str] | None, typer.Option(help="A property; -Zx puts the largest first. May repeat.")] = None,
    limit: Annotated[int | None, typer.Option(help="The most shapes to list.")] = None,
    name: Annotated[str | None, typer.Option(help="How the name begins.")] = None,
    columns: Annotated[str | None, typer.Option(help="The properties to show in the table: W,Zx,h/tw.")] = None,
    discontinued: Annotated[bool, typer.Option("--discontinued", help="Take in discontinued shapes too.")] = False,
    source: Annotated[str | None, typer.Option(help="Only the shapes of a source in: shapecheck catalog list")] = None,
    units: UnitsOption = None,
    as_json: JsonFlag = False,
    csv: Annotated[
        Path | None, typer.Option(help="Write every property to this CSV file; - is standard output.")
    ] = None,
) -> None:
    """Search the catalog. With no filter, list every current and imported shape."""
    system = units.system if units else "us"
    chosen = [require_property(typed).name for typed in (columns or "").split(",") if typed.strip()]
    shapes = find_shapes(types, where, sort, limit, name, system, discontinued=discontinued, source=source)
    if str(csv) == "-":
        if as_json:
            raise InputError.of("JSON and CSV cannot both go to standard output.", "Give --csv a file name.")
        sys.stdout.buffer.write(shapes.to_csv().encode())
        return
    if csv:
        write_atomically(csv, shapes.to_csv().encode("utf-8-sig"))  # the mark lets Excel read tan(α)
        print(printable(f"Wrote {counted(len(shapes), 'shape')} to {csv}"), file=sys.stderr)
    if as_json:
        print_json(shapes.to_dict())
    elif not csv:
        _print_table(shapes, chosen or shapes.columns)


def _print_table(shapes: ShapeList, properties: Sequence[str]) -> None:
    if not shapes:
        print("No shape meets the conditions.")
        return
    columns = [_text_column("Shape", [shape.label for shape in shapes])]
    if shapes.units == "si":
        columns.append(_text_column("Metric name", [shape.metric_name or "" for shape in shapes]))
    if len({shape.source for shape in shapes}) > 1:
        columns.append(_text_column("Source", [shape.provenance for shape in shapes]))
    columns += [_property_column(name, shapes) for name in properties]

    titles, units, *rows = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
    head = [typer.style(titles, bold=True), typer.style(units, dim=True)]
    typer.echo("\n".join([*head, *rows, "", counted(len(shapes), "shape")]))


def _text_column(title: str, texts: Sequence[str]) -> list[str]:
    """Cells of one width: the title, a blank where a property has its unit, and the texts."""
    cells = [title, "", *texts]
    width = max(map(len, cells))
    return [printable(cell).ljust(width) for cell in cells]


def _property_column(name: str, shapes: ShapeList) -> list[str]:
    values = [shape.text(name) if name in shape else "–" for shape in shapes]
    cells = [name, PROPERTIES[name].unit(shapes.units), *values]
    width = max(map(len, cells))
    return [cell.rjust(width) for cell in cells]
