"""A job's result, a shape or a cross-section, as a PDF."""

from __future__ import annotations

import datetime
import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

from shapecheck.catalog.shape import Shape
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.files import Source
from shapecheck.job.package import PackageOptions, Project
from shapecheck.readers.validation import validate
from shapecheck.results.job import Result
from shapecheck.sheets.package.title_block import TitleBlock, read_logo
from shapecheck.sheets.typeset.blocks import Target
from shapecheck.sheets.typeset.document import MARGIN, Document
from shapecheck.sheets.typeset.fonts import read_font
from shapecheck.sheets.typeset.text import entered
from shapecheck.units import System
from shapecheck.version import PROGRAM

_T = TypeVar("_T")
_DATE_FORMATS = ("%Y-%m-%d", "%B %d, %Y", "%b %d, %Y", "%d %B %Y", "%d %b %Y", "%d.%m.%Y")


@dataclass(frozen=True)
class Rendered:
    content: bytes
    pages: int
    warnings: tuple[str, ...]


def render_pdf(
    subject: object,
    *,
    date: str | datetime.date | None = None,
    previous: Result | str | os.PathLike[str] | None = None,
    max_pages: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    **options: Any,
) -> Rendered:
    """`options` are the fields of `[package]`; one that is None stays as the job has it.

    `previous` here is a path or a result. The files that a job names are read only through its own `files`.
    """
    written = date.isoformat()[:10] if isinstance(date, datetime.date) else date and str(date)
    if isinstance(subject, Result):
        chosen = _options(subject.job.spec.package, options)
        return _package(subject, chosen, written, previous, max_pages, progress or (lambda *_: None))
    return _sheet(subject, _options(PackageOptions(), options), written or datetime.date.today().isoformat(), max_pages)


def _options(given: PackageOptions, overrides: Mapping[str, Any]) -> PackageOptions:
    content = given.model_dump() | {name: value for name, value in overrides.items() if value is not None}
    problems = Problems()
    options, _ = validate(PackageOptions, content, lambda at: Place(field=".".join(map(str, at))), problems)
    problems.raise_any()
    assert options is not None
    return options


def _paper(options: PackageOptions, system: System) -> str:
    return options.paper or ("letter" if system == "us" else "a4")


def _calendar_date(written: str) -> datetime.date | None:
    for layout in _DATE_FORMATS:
        with suppress(ValueError):
            return datetime.datetime.strptime(written, layout).date()
    return None


def _sheet(subject: object, options: PackageOptions, date: str, max_pages: int | None) -> Rendered:
    if isinstance(subject, Shape):
        from shapecheck.sheets.shape.data_sheet import data_sheet

        title = f"{subject.name} data sheet"
        system = subject.units
        blocks = data_sheet(subject)
    else:
        from shapecheck.results.section.analysis import Analysis
        from shapecheck.sheets.package.assembly import section_sheet

        if not isinstance(subject, Analysis):
            cause = f"A {type(subject).__name__} cannot be printed."
            raise InputError.of(cause, "Give what shape, section, check or size returns.")
        title = subject.name
        system = subject.units
        blocks = section_sheet(subject.name, subject)
    font = read_font(Source.of(options.font).read(), options.font) if options.font else None
    document = Document(_paper(options, system), font, max_pages)
    frame = TitleBlock(document, Project(), date, None, PROGRAM, preliminary=options.preliminary)
    document.flow(title, blocks, Target("top", title))
    content = document.write(frame, title=title, author="", date=_calendar_date(date), attachments={})
    return Rendered(content, len(document.pages), tuple(document.fonts.warnings()))


def _package(
    result: Result,
    options: PackageOptions,
    date: str | None,
    previous: Result | str | os.PathLike[str] | None,
    max_pages: int | None,
    progress: Callable[[int, int], None],
) -> Rendered:
    from shapecheck.revisions.attachments import attachments
    from shapecheck.revisions.compare import compare
    from shapecheck.revisions.snapshot import Snapshot, read_snapshot
    from shapecheck.sheets.package.assembly import Package
    from shapecheck.sheets.package.cover import TITLE, cover

    job = result.job
    project = result.job.spec.project
    problems = Problems()
    date = date or project.date or datetime.date.today().isoformat()

    def read(name: str | None, reader: Callable[[Source], _T], *location: str) -> _T | None:
        with problems.catching(Place(job.name, field=".".join(location))):
            return reader(job.files.open(name)) if name else None
        return None

    logo = read(project.logo, lambda source: read_logo(source.read(), source.name), "project", "logo")
    font = read(options.font, lambda source: read_font(source.read(), source.name), "package", "font")
    appendices = []
    for wanted in options.append:
        from shapecheck.sheets.package.appendices import read_appendix

        if source := read(wanted.file, lambda source: source, "package", "append"):
            with problems.catching():
                appendices.append(read_appendix(source, wanted.title))
    if previous is None:
        earlier = read(options.previous, lambda source: read_snapshot(source, job.files), "package", "previous")
    else:
        earlier = Snapshot.of(previous) if isinstance(previous, Result) else read_snapshot(Source.of(previous))
    problems.raise_any()

    document = Document(_paper(options, result.units), font, max_pages)
    footer = f"{PROGRAM}   |   {result.code}, {result.method}   |   ", entered("Shaded values"), " are inputs"
    frame = TitleBlock(document, project, date, logo, footer, preliminary=options.preliminary)
    document.add(cover(document, result, date, logo, preliminary=options.preliminary))
    now = Snapshot.of(result) if options.embed or earlier else None
    Package(document, result, options).lay_out(compare(earlier, now) if earlier and now else None, appendices, progress)
    content = document.write(
        frame,
        title=f"{project.name}: {TITLE.lower()}" if project.name else TITLE,
        author=project.engineer or project.firm or "",
        date=_calendar_date(date),
        attachments=attachments(now.job, now.results) if now and options.embed else {},
    )
    if appendices:
        from shapecheck.sheets.package.appendices import bind

        content = bind(content, appendices, (MARGIN, document.bottom, MARGIN + document.width, document.top + 6))
    warnings = (*document.fonts.warnings(), *(warning for each in appendices for warning in each.warnings))
    return Rendered(content, len(document.pages), warnings)
