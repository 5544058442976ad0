"""`shapecheck section`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shapecheck.cli.common import JsonFlag, PdfOption, UnitsOption, console, print_json, printable
from shapecheck.errors import InputError, Place
from shapecheck.output import write_together

if TYPE_CHECKING:
    from shapecheck.results.section.analysis import SectionAnalysis

app = typer.Typer()
_PROSE_COLUMNS = ("Meaning", "Stress")


@app.command()
def section(
    source: Annotated[
        str, typer.Argument(metavar="FILE|NAME", help="A section file (TOML or JSON) or a catalog name.")
    ],
    Fy: Annotated[str | None, typer.Option("--Fy", "--fy", help='Yield stress, such as 36 or "345 MPa".')] = None,
    units: UnitsOption = None,
    as_json: JsonFlag = False,
    plot: Annotated[Path | None, typer.Option("--plot", help="Write the pictures to this SVG file.")] = None,
    pdf: PdfOption = None,
) -> None:
    """Properties, shear center, warping, stresses and plastic bending of any cross-section."""
    from shapecheck import section as analyse

    _refuse_bad_outputs(source, plot, pdf)
    result = analyse(source, Fy=Fy, units=units.system if units else None)
    files: dict[Path, bytes] = {}
    if plot is not None:
        from shapecheck.engine.sections.working import with_working
        from shapecheck.sheets.section.figures import plot_svg

        files[plot] = plot_svg(with_working(result)).encode()
    if pdf is not None:
        from shapecheck.printing import render_pdf

        rendered = render_pdf(result)
        files[pdf] = rendered.content
        for warning in rendered.warnings:
            console(stderr=True).print(printable(warning))
    write_together(files)
    if as_json:
        print_json(result.to_dict())
    else:
        _show(result, list(files))


def _refuse_bad_outputs(source: str, plot: Path | None, pdf: Path | None) -> None:
    if plot is not None and plot.suffix.lower() not in (".svg", ""):
        raise InputError.of("The pictures are SVG.", "End the name in .svg, or use --pdf.", Place(file=str(plot)))
    paths = [path.resolve() for path in (Path(source), plot, pdf) if path is not None]
    if len(set(paths)) < len(paths):
        cause = "An output would overwrite the section file or the other output."
        raise InputError.of(cause, "Give each its own name.")


def _show(result: SectionAnalysis, written: list[Path]) -> None:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    out = console()
    model = f"{result.models[0].model} model" if len(result.models) == 1 else "tabulated and computed"
    out.print(Text(f"{printable(result.name)}: {model}", style="bold"))
    for table in result.tables():
        grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
        for column, head in enumerate(table.heads):
            is_numeric = column in table.numeric
            may_wrap = head in _PROSE_COLUMNS
            grid.add_column(head, justify="right" if is_numeric else "left", no_wrap=not may_wrap, overflow="fold")
        for row, cells in enumerate(table.cells):
            texts = []
            for column, cell in enumerate(cells):
                is_flagged = (row, column) in table.flagged
                texts.append(Text(printable(cell), "bold red" if is_flagged else ""))
            grid.add_row(*texts)
        out.print(Text(f"\n{table.title}", style="bold"))
        out.print(grid)
    out.print()
    for warning in result.warnings:
        out.print(Text.assemble(("Warning: ", "yellow"), printable(warning)))
    for note in result.notes:
        out.print(f"Note: {printable(note)}")
    for path in written:
        out.print(f"Wrote {printable(str(path))}")
