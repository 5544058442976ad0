"""Writing sheets as a PDF: a single one, or a job's package."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from shapecheck.job.package import PackageOptions, Project
from shapecheck.results.changes import Changes
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.sheets.package.assembly import Assembly, Selection
from shapecheck.sheets.package.cover import TITLE, cover
from shapecheck.sheets.package.title_block import Logo, TitleBlock
from shapecheck.sheets.typeset.blocks import Block, Target
from shapecheck.sheets.typeset.document import MARGIN, Document
from shapecheck.sheets.typeset.text import entered
from shapecheck.version import PROGRAM

if TYPE_CHECKING:
    from shapecheck.results.section.analysis import SectionAnalysis
    from shapecheck.sheets.package.appendices import Appended

_DATE_FORMATS = ("%Y-%m-%d", "%B %d, %Y", "%b %d, %Y", "%d %B %Y", "%d %b %Y", "%d.%m.%Y")


@dataclass(frozen=True)
class Rendered:
    content: bytes
    pages: int
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Package:
    """All that goes into a job's PDF. The members and sections come with their working, one at a time."""

    result: Result
    options: PackageOptions
    date: str
    selection: Selection
    members: Iterable[MemberResult]
    sections: Iterable[tuple[str, SectionAnalysis]]
    logo: Logo | None
    changes: Changes | None
    appendices: Sequence[Appended]
    attachments: Mapping[str, bytes]


def write_sheet(document: Document, title: str, blocks: Iterable[Block], date: str, *, preliminary: bool) -> Rendered:
    frame = TitleBlock(document, Project(), date, None, PROGRAM, preliminary=preliminary)
    document.flow(title, blocks, Target("top", title))
    content = document.write(frame, title=title, author="", date=_calendar_date(date), attachments={})
    return Rendered(content, len(document.pages), tuple(document.fonts.warnings()))


def write_package(document: Document, package: Package, progress: Callable[[int, int], None]) -> Rendered:
    result = package.result
    project = result.job.spec.project
    preliminary = package.options.preliminary
    footer = (f"{PROGRAM}   |   {result.code}, {result.method}   |   ", entered("Shaded values"), " are inputs")
    frame = TitleBlock(document, project, package.date, package.logo, footer, preliminary=preliminary)

    document.add(cover(document, result, package.date, package.logo, preliminary=preliminary))
    assembly = Assembly(document, result, package.selection)
    assembly.front_matter(package.options, package.changes)
    assembly.members(package.members, progress)
    assembly.sections(package.sections)
    assembly.appendices(package.appendices)
    assembly.contents()

    content = document.write(
        frame,
        title=f"{project.name}: {TITLE.lower()}" if project.name else TITLE,
        author=project.engineer or project.firm or "",
        date=_calendar_date(package.date),
        attachments=package.attachments,
    )
    if package.appendices:
        from shapecheck.sheets.package.appendices import bind

        body = (MARGIN, document.bottom, MARGIN + document.width, document.top + 6)
        content = bind(content, package.appendices, body)
    of_appendices = (warning for appendix in package.appendices for warning in appendix.warnings)
    return Rendered(content, len(document.pages), (*document.fonts.warnings(), *of_appendices))


def _calendar_date(written: str) -> datetime.date | None:
    for layout in _DATE_FORMATS:
        with suppress(ValueError):
            return datetime.datetime.strptime(written, layout).date()
    return None
