"""A job's package: which sheets it has, and in what order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from string import ascii_uppercase
from typing import TYPE_CHECKING

from shapecheck.job.package import PackageOptions
from shapecheck.results.changes import Changes
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.take_down import take_downs
from shapecheck.sheets.member import plates
from shapecheck.sheets.member.sheet import MemberSheet, member_title
from shapecheck.sheets.package import take_down
from shapecheck.sheets.package.basis import design_basis, key_to_sheets
from shapecheck.sheets.package.changes import changes_page
from shapecheck.sheets.package.cover import ContentsLine, contents
from shapecheck.sheets.package.summary import Groups, member_anchor, summary
from shapecheck.sheets.package.take_off import take_off
from shapecheck.sheets.typeset.blocks import Block, Heading, Target, Together
from shapecheck.sheets.typeset.document import Document
from shapecheck.sheets.typeset.text import clipped

if TYPE_CHECKING:
    from shapecheck.results.section.analysis import SectionAnalysis
    from shapecheck.sheets.package.appendices import Appended

_FEW_MEMBERS = 10  # whose take-off fits under their summary


class Selection:
    """Which members have a sheet, how much it shows, and how they are grouped."""

    def __init__(self, result: Result, options: PackageOptions) -> None:
        chosen = _chosen(result.members, options.sheets)
        details = {
            member.id: member.detail or (options.detail if member.id in chosen else "summary")
            for member in result.members
        }
        self.details = {member_id: detail for member_id, detail in details.items() if detail != "summary"}
        self.groups = _grouped(result.members, options.order)
        # In the order of their sheets.
        self.group_of = {
            member.id: name for name, group in self.groups for member in group if member.id in self.details
        }


def _chosen(members: Sequence[MemberResult], sheets: str) -> set[str]:
    """The ids of all; or of the governing member of each shape or group, and all that do not pass."""
    if sheets == "all":
        return {member.id for member in members}
    alike: dict[tuple[str, str], list[MemberResult]] = defaultdict(list)
    for member in members:
        alike[("group", member.group) if sheets == "group" and member.group else ("shape", member.shape)].append(member)
    governing = [max(group, key=lambda member: member.ratio or 0) for group in alike.values()]
    faulty = [member for member in members if member.status != "pass"]
    # Of a member without a shape, a sheet would say no more than the summary.
    return {member.id for member in (*governing, *faulty) if member.section}


def _grouped(members: Sequence[MemberResult], order: str) -> Groups:
    if order == "job" or not any(member.group for member in members):
        return [(None, members)]
    groups: dict[str, list[MemberResult]] = defaultdict(list)
    for member in members:
        groups[member.group or "Other members"].append(member)
    return list(groups.items())


def section_sheet(name: str, section: SectionAnalysis) -> Iterator[Block]:
    from shapecheck.sheets.section.sheet import section_blocks

    yield Heading(clipped(name), 1)
    yield from section_blocks(section)


class Assembly:
    """Lays out all that follows the cover. Its methods are called in the order in which they stand."""

    def __init__(self, document: Document, result: Result, selection: Selection) -> None:
        self._document = document
        self._result = result
        self._selection = selection
        self._entries: list[ContentsLine] = []
        self._bookmarks: list[Target] = []  # for the next page
        document.make_room(len(selection.details))
        self._first_page = len(document.pages)

    def front_matter(self, options: PackageOptions, changes: Changes | None) -> None:
        result = self._result
        with_sheets = self._selection.details
        self._part("Design basis", design_basis(result, options, len(with_sheets)))
        of_members = chain(summary(result, self._selection.groups, with_sheets), plates.schedule(result.members))
        if result.weight and len(result.members) <= _FEW_MEMBERS:
            self._part("Summary and take-off", chain(of_members, take_off(result)))
        elif result.members:
            self._part("Summary", of_members)
            if result.weight:
                self._part("Steel take-off", take_off(result))
        if with_sheets and (stacks := list(take_downs(result.members, result.units))):
            self._part(take_down.TITLE, take_down.take_down(stacks, with_sheets))
        if changes:
            self._part("Changes", changes_page(changes, with_sheets))

    def members(self, worked: Iterable[MemberResult], progress: Callable[[int, int], None]) -> None:
        """Those of the selection, in its order, each with its working."""
        document = self._document
        heading = None
        for done, member in enumerate(worked, 1):
            group = self._selection.group_of[member.id]
            if group is None and done == 1:
                self._list("Members", "members", keep=True)
            elif group != heading:
                self._list(str(group), f"group {group}", keep=True)
            heading = group

            sheet = MemberSheet(member, self._result.units)
            if self._selection.details[member.id] == "full":
                strips = sheet.full(document.setter, document.width)
            else:
                strips = iter(sheet.page(document.setter, document.width, document.top - document.bottom - 1))
            self._list(member_title(member), member_anchor(member.id), 1, member.status)
            document.flow_strips(member_title(member), strips, *self._take_bookmarks())
            progress(done, len(self._selection.details))

    def sections(self, worked: Iterable[tuple[str, SectionAnalysis]]) -> None:
        if self._result.sections:
            self._list("Cross-sections", "sections", keep=True)
        for name, section in worked:
            self._part(f"Section {name}", section_sheet(f"Section {name}", section), 1)

    def appendices(self, appendices: Sequence[Appended]) -> None:
        """Their sheets are left blank, to be filled once the PDF has been written."""
        for index, appendix in enumerate(appendices):
            mark = ascii_uppercase[index] if len(appendices) <= len(ascii_uppercase) else index + 1
            title = f"Appendix {mark}: {appendix.title}"
            self._list(title, f"appendix {index}")
            for _ in appendix.pages:
                self._document.flow(title, [], *self._take_bookmarks())

    def contents(self) -> None:
        """They are made last, and moved to the front."""
        pages = self._document.pages
        end = len(pages)
        listing = contents(self._entries, self._result.job.spec.project.revisions)
        self._document.flow("Contents", [*listing, Together(list(key_to_sheets()))], Target("contents", "Contents"))
        pages[self._first_page :] = pages[end:] + pages[self._first_page : end]

    def _list(self, title: str, anchor: str, level: int = 0, status: str = "pass", *, keep: bool = False) -> None:
        """An entry of the contents and a bookmark, both for the next page."""
        self._entries.append(ContentsLine(clipped(title, 500), anchor, level, status, keep))
        self._bookmarks.append(Target(anchor, title if status == "pass" else f"{title} ({status.upper()})", level))

    def _take_bookmarks(self) -> list[Target]:
        bookmarks = self._bookmarks
        self._bookmarks = []
        return bookmarks

    def _part(self, title: str, blocks: Iterator[Block], level: int = 0) -> None:
        self._list(title, f"part {title}", level)
        self._document.flow(title, blocks, *self._take_bookmarks())
