"""A job's result, a shape or a cross-section, as a PDF: gathering all that its sheets show, and writing them."""

from __future__ import annotations

import datetime
import os
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from shapecheck.catalog.shape import Shape
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.files import Source
from shapecheck.job.given import GivenJob
from shapecheck.job.package import PackageOptions
from shapecheck.members.working import with_working
from shapecheck.readers.validation import validate
from shapecheck.results.job import Result
from shapecheck.revisions.attachments import attachments
from shapecheck.revisions.compare import compare
from shapecheck.revisions.snapshot import Snapshot, read_snapshot
from shapecheck.sheets.package.assembly import Selection, section_sheet
from shapecheck.sheets.package.title_block import read_logo
from shapecheck.sheets.pdf import Package, Rendered, write_package, write_sheet
from shapecheck.sheets.shape.data_sheet import data_sheet
from shapecheck.sheets.typeset.document import Document
from shapecheck.sheets.typeset.fonts import read_font
from shapecheck.units import System

if TYPE_CHECKING:
    from shapecheck.results.section.analysis import SectionAnalysis
    from shapecheck.sheets.package.appendices import Appended

_T = TypeVar("_T")
Previous: TypeAlias = "Result | str | os.PathLike[str] | None"


def render_pdf(
    subject: object,
    *,
    date: str | datetime.date | None = None,
    previous: Previous = None,
    max_pages: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    **options: Any,
) -> Rendered:
    """`options` are the fields of `[package]`; one that is None stays as the job has it.

    `previous` here is a path or a result. The files that a job names are read only through its own `files`.
    """
    written = date.isoformat()[:10] if isinstance(date, datetime.date) else str(date or "")
    today = datetime.date.today().isoformat()
    if not isinstance(subject, Result):
        return _single_sheet(subject, _overridden(PackageOptions(), options), written or today, max_pages)
    spec = subject.job.spec
    chosen = _overridden(spec.package, options)
    return _package(subject, chosen, written or spec.project.date or today, previous, max_pages, progress)


def _overridden(options: PackageOptions, overrides: Mapping[str, Any]) -> PackageOptions:
    content = options.model_dump() | {name: value for name, value in overrides.items() if value is not None}
    problems = Problems()
    valid, _ = validate(PackageOptions, content, lambda location: Place(field=".".join(map(str, location))), problems)
    if valid is None or problems:
        raise InputError(problems)
    return valid


def _paper(options: PackageOptions, system: System) -> str:
    return options.paper or ("letter" if system == "us" else "a4")


def _single_sheet(subject: object, options: PackageOptions, date: str, max_pages: int | None) -> Rendered:
    if isinstance(subject, Shape):
        title = f"{subject.name} data sheet"
        blocks = data_sheet(subject)
    else:
        subject = _worked_section(subject)
        title = subject.name
        blocks = section_sheet(title, subject)
    font = read_font(Source.of(options.font).read(), options.font) if options.font else None
    document = Document(_paper(options, subject.units), font, max_pages)
    return write_sheet(document, title, blocks, date, preliminary=options.preliminary)


def _worked_section(subject: object) -> SectionAnalysis:
    from shapecheck.engine.sections import working
    from shapecheck.results.section.analysis import SectionAnalysis

    if not isinstance(subject, SectionAnalysis):
        cause = f"A {type(subject).__name__} cannot be printed."
        raise InputError.of(cause, "Give what shape, section, check or size returns.")
    return working.with_working(subject)


def _package(
    result: Result,
    options: PackageOptions,
    date: str,
    previous: Previous,
    max_pages: int | None,
    progress: Callable[[int, int], None] | None,
) -> Rendered:
    job = result.job
    files = _NamedFiles(job)
    logo = files.read("project.logo", job.spec.project.logo, lambda source: read_logo(source.read(), source.name))
    font = files.read("package.font", options.font, lambda source: read_font(source.read(), source.name))
    appendices = list(files.appendices(options))
    if previous is None:
        earlier = files.read("package.previous", options.previous, lambda source: read_snapshot(source, job.files))
    else:
        earlier = Snapshot.of(previous) if isinstance(previous, Result) else read_snapshot(Source.of(previous))
    files.problems.raise_any()

    now = Snapshot.of(result) if options.embed or earlier else None
    selection = Selection(result, options)
    package = Package(
        result=result,
        options=options,
        date=date,
        selection=selection,
        members=with_working(result, list(selection.group_of)),
        sections=((name, _worked_section(section)) for name, section in result.sections.items()),
        logo=logo,
        changes=compare(earlier, now) if earlier and now else None,
        appendices=appendices,
        attachments=attachments(now.job, now.results) if now and options.embed else {},
    )
    document = Document(_paper(options, result.units), font, max_pages)
    return write_package(document, package, progress or (lambda *_: None))


class _NamedFiles:
    """Reads the files that a job names for its package, and keeps every problem with them."""

    def __init__(self, job: GivenJob) -> None:
        self._job = job
        self.problems = Problems()

    def read(self, field: str, name: str | None, reader: Callable[[Source], _T]) -> _T | None:
        with self.problems.catching(Place(self._job.name, field=field)):
            return reader(self._job.files.open(name)) if name else None
        return None

    def appendices(self, options: PackageOptions) -> Iterator[Appended]:
        if not options.append:
            return
        from shapecheck.sheets.package.appendices import read_appendix

        for wanted in options.append:
            if source := self.read("package.append", wanted.file, lambda source: source):
                with self.problems.catching():
                    yield read_appendix(source, wanted.title)
