"""The commands as plain functions. Each imports what it needs when it is called."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shapecheck.errors import InputError, Place
from shapecheck.units import System

if TYPE_CHECKING:
    from shapecheck.catalog import Shape, ShapeList
    from shapecheck.readers.job_file import JobInput, TableInput
    from shapecheck.results.job import Result
    from shapecheck.results.section.analysis import SectionAnalysis


def shape(name: str, *, units: System = "us") -> Shape:
    """One shape of the catalog, by its name as people type it."""
    from shapecheck.catalog import get_shape

    return get_shape(name, _system(units))


def find(
    type: str | Sequence[str] = (),
    where: str | Sequence[str] = (),
    sort: str | Sequence[str] = (),
    *,
    limit: int | None = None,
    units: System = "us",
    discontinued: bool = False,
) -> ShapeList:
    """The shapes that meet every condition: `find("W", "Zx>=100", sort="W")`."""
    from shapecheck.catalog import find_shapes

    return find_shapes(type, where, sort, limit, units=_system(units), discontinued=discontinued)


def section(
    source: str | os.PathLike[str] | Mapping[str, Any] | Shape,
    *,
    Fy: float | str | None = None,
    units: str | None = None,
) -> SectionAnalysis:
    """Analyse a cross-section: a catalog name, a section file, or a dict of a file's fields."""
    from shapecheck.catalog import get_shape
    from shapecheck.engine.sections.analysis import analyse

    if not isinstance(source, str | os.PathLike):
        return analyse(source, Fy=Fy, units=units)
    if isinstance(source, str) and not _names_a_file(source):
        return analyse(get_shape(source, _system(units or "us")), Fy=Fy, units=units)

    from shapecheck.readers.documents import read_document

    return analyse(read_document(source), Fy=Fy, units=units, place=Place(file=os.fspath(source)))


def check(
    job: JobInput,
    *,
    forces: TableInput | None = None,
    steps: bool = False,
    code: str | None = None,
    method: str | None = None,
    units: str | None = None,
    grade: str | None = None,
    confirm: Sequence[str] = (),
) -> Result:
    """Check a job, given as a file or a dict, or a schedule, given as a file or a DataFrame."""
    from shapecheck.members.runner import check_job
    from shapecheck.readers.job_file import read_job

    given = read_job(job, forces=forces, code=code, method=method, units=units, grade=grade, confirm=confirm)
    return check_job(given, steps=steps)


def size(
    job: JobInput,
    *,
    forces: TableInput | None = None,
    steps: bool = False,
    code: str | None = None,
    method: str | None = None,
    units: str | None = None,
    grade: str | None = None,
    confirm: Sequence[str] = (),
) -> Result:
    """As `check`, with the lightest passing shape for each member whose shape is a family or a list."""
    from shapecheck.members.sizing import size_job
    from shapecheck.readers.job_file import read_job

    given = read_job(job, forces=forces, code=code, method=method, units=units, grade=grade, confirm=confirm)
    return size_job(given, steps=steps)


def write_pdf(result: Any, path: str | os.PathLike[str], **options: Any) -> Path:
    """Print a shape, a section or a job's result. The options are those of `[package]`, and `date`."""
    from shapecheck.output import write_atomically
    from shapecheck.printing import render_pdf

    rendered = render_pdf(result, **options)
    for warning in rendered.warnings:
        warnings.warn(warning, stacklevel=2)
    return write_atomically(path, rendered.content)


def _names_a_file(text: str) -> bool:
    """A slash or a dot does not tell, since shapes have them too: L4X4X1/4, C12X20.7."""
    if text.lower().endswith((".toml", ".json")):
        return True
    return os.path.isfile(text)  # noqa: PTH113 (Path.is_file raises on a name that is too long)


def _system(units: str) -> System:
    if units not in ("us", "si"):
        raise InputError.of(f"{units!r} is not a system of units.", 'Use "us" or "si".', Place(field="units"))
    return "si" if units == "si" else "us"
