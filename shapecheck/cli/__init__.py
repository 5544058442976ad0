"""The command line. Only the module of the command that was asked for is imported."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from shapecheck.errors import InputError, suggest
from shapecheck.version import PROGRAM

COMMANDS = {
    "shape": "Show one shape's properties",
    "find": "Search the catalog",
    "section": "Analyse a cross-section",
    "member": "Check one member from flags",
    "check": "Check a job or a schedule, and write its package",
    "size": "Find the lightest shapes that pass",
    "verify": "Re-run a package from its PDF",
    "diff": "Compare two packages or jobs",
    "catalog": "Import, list and remove sources of shapes",
    "init": "Write a starter job and schedule",
    "serve": "Start the web page and the HTTP API",
}
BAD_INPUT = 2


def main(arguments: Sequence[str] | None = None) -> None:
    """Exits with 0 if all pass, 1 if some member fails or is unchecked, and 2 on bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no φ
    try:
        _run(list(sys.argv[1:] if arguments is None else arguments))
    except InputError as error:
        print(_error_text(error), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python would complain of it again when it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _error_text(error: InputError) -> str:
    from shapecheck.cli.common import printable

    lines = [printable(line) for line in str(error).split("\n")]
    if len(lines) == 1:
        return f"Error: {lines[0]}"
    return "\n  ".join([f"{len(error.problems)} problems:", *lines])


def _run(arguments: list[str]) -> None:
    name, *rest = arguments or ["--help"]
    has_options = any(word.startswith("-") for word in rest)
    if name in ("--help", "-h", "help"):
        print(_usage())
    elif name == "--version":
        print(PROGRAM)
    elif name == "shape" and rest and not has_options:
        # A bare look-up has no options to parse, and loading the parser would more than double its time.
        from shapecheck.cli.shape_text import shape_text

        print(shape_text(" ".join(rest)))
        sys.exit(0)
    elif name in COMMANDS:
        from typer.main import get_command

        app = import_module(f"shapecheck.cli.{name}").app
        app._add_completion = False
        get_command(app).main(rest, prog_name=f"shapecheck {name}")
    else:
        raise InputError.of(f"There is no command {name!r}.", suggest(name, COMMANDS))


def _usage() -> str:
    commands = "\n".join(f"  {command:<9} {summary}" for command, summary in COMMANDS.items())
    return f"Usage: shapecheck COMMAND [OPTIONS]\n\n{commands}\n\nshapecheck COMMAND --help describes a command."
