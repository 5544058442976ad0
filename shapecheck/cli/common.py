"""What the commands share."""

from __future__ import annotations

import json
import re
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shapecheck.units import System

if TYPE_CHECKING:
    from rich.console import Console


class Units(StrEnum):
    us = "us"
    si = "si"

    @property
    def system(self) -> System:
        return "si" if self is Units.si else "us"


JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
PdfOption = Annotated[Path | None, typer.Option("--pdf", help="Write a PDF to this file.")]
UnitsOption = Annotated[Units | None, typer.Option("--units", case_sensitive=False, help="us (the default) or si.")]

_WIDTH_WHEN_PIPED = 160
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return _CONTROL_CHARACTERS.sub(" ", text)


def print_json(document: object) -> None:
    print(json.dumps(document, allow_nan=False, indent=2 if sys.stdout.isatty() else None))


def console(*, stderr: bool = False) -> Console:
    """Markup is off, so users' text stays text; style with `rich.text.Text`."""
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _WIDTH_WHEN_PIPED
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)
