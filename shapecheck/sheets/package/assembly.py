"""A job's package: which sheets it has, and in what order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from shapecheck.job.package import PackageOptions
from shapecheck.members.runner import with_steps
from shapecheck.results.job import MemberResult, Result
from shapecheck.revisions.compare import Changes
from shapecheck.sheets.member.sheet import MemberSheet, member_title
from shapecheck.sheets.member.stated import Stated, stated
from shapecheck.sheets.package.basis import design_basis, key_to_sheets
from shapecheck.sheets.package.changes import changes_page
from shapecheck.sheets.package.cover import Entry, contents
from shapecheck.sheets.package.summary import Groups, member_anchor, summary, take_off
from shapecheck.sheets.typeset.blocks import Block, Heading, Target, Together
from shapecheck.sheets.typeset.document import Document
from shapecheck.sheets.typeset.text import clipped

if TYPE_CHECKING:
    from shapecheck.sheets.package.appendices import Appended

_AT_A_TIME = 100  # members whose working is held in memory
_FEW_MEMBERS = 10  # whose take-off fits under their summary


def details(result: Result, options: PackageOptions) -> dict[str, str]:
    """For each member that has a sheet, "page" or "full"."""
    governing: dict[object, MemberResult] = {}
    for member in result.members:
        key = member.id if options.sheets == "all" else member.shape
        kind = (member.group,) if options.sheets == "group" and member.group else key
        if kind not in governing or (member.ratio or 0) > (governing[kind].ratio or 0):
            governing[kind] = member
    chosen = {member.id for member in governing.values()}
    if options.sheets != "all":
        # Of a member without a shape, a sheet would say no more than the summary.
        chosen = {m.id for m in result.members if m.section and (m.id in chosen or m.status != "pass")}
    wanted = {m.id: m.detail or (options.detail if m.id in chosen else "summary") for m in result.members}
    return {member_id: detail for member_id, detail in wanted.items() if detail != "summary"}


def grouped(result: Result, options: PackageOptions) -> Groups:
    if options.order == "job" or not any(member.group for member in result.members):
        return [(None, result.members)]
    groups: dict[str, list[MemberResult]] = defaultdict(list)
    for member in result.members:
        groups[member.group or "Other members"].append(member)
    return list(groups.items())


def section_sheet(name: str, section: Any) -> Iterator[Block]:
    from shapecheck.engine.sections.working import with_working
    from shapecheck.sheets.section.sheet import section_blocks

    yield Heading(clipped(name), 1)
    yield from section_blocks(with_working(section))


class Package:
    """Lays out all that follows the cover."""

    def __init__(self, document: Document, result: Result, options: PackageOptions) -> None:
        self.document = document
        self.result = result
        self.options = options
        self.details = details(result, options)
        self.groups = grouped(result, options)
        self._entries: list[Entry] = []
        self._pending: list[Target] = []

    def lay_out(
        self, changes: Changes | None, appendices: Sequence[Appended], progress: Callable[[int, int], None]
    ) -> None:
        document = self.document
        result = self.result
        document.make_room(len(self.details))
        front = len(document.pages)
        self._part("Design basis", design_basis(result, self.options, len(self.details)))
        if result.weight and len(result.members) <= _FEW_MEMBERS:
            self._part("Summary and take-off", chain(summary(result, self.groups, self.details), take_off(result)))
        elif result.members:
            self._part("Summary", summary(result, self.groups, self.details))
            if result.weight:
                self._part("Steel take-off", take_off(result))
        if changes:
            self._part("Changes", changes_page(changes, self.details))
        self._members(progress)
        if result.sections:
            self._list("Cross-sections", "sections", keep=True)
        for name, section in result.sections.items():
            self._part(f"Section {name}", section_sheet(f"Section {name}", section), 1)
        for index, appendix in enumerate(appendices):
            title = f"Appendix {chr(ord('A') + index) if len(appendices) <= 26 else index + 1}: {appendix.title}"
            self._list(title, f"appendix {index}")
            for _ in appendix.pages:
                document.flow(title, [], *self._targets())
        # The contents are made last, and moved to the front.
        end = len(document.pages)
        listing = contents(self._entries, result.job.spec.project.revisions)
        document.flow("Contents", [*listing, Together(list(key_to_sheets()))], Target("contents", "Contents"))
        document.pages[front:] = document.pages[end:] + document.pages[front:end]

    def _list(self, title: str, anchor: str, level: int = 0, status: str = "pass", *, keep: bool = False) -> None:
        """An entry of the contents and a bookmark, both for the next page."""
        self._entries.append(Entry(clipped(title, 500), anchor, level, status, keep))
        self._pending.append(Target(anchor, title if status == "pass" else f"{title} ({status.upper()})", level))

    def _targets(self) -> list[Target]:
        targets = self._pending
        self._pending = []
        return targets

    def _part(self, title: str, blocks: Iterator[Block], level: int = 0) -> None:
        self._list(title, f"part {title}", level)
        self.document.flow(title, blocks, *self._targets())

    def _members(self, progress: Callable[[int, int], None]) -> None:
        document = self.document
        order = [(name, member.id) for name, group in self.groups for member in group if member.id in self.details]
        given = stated(self.result, self.details)
        current = None
        if order and order[0][0] is None:
            self._list("Members", "members", keep=True)
        for start in range(0, len(order), _AT_A_TIME):
            batch = order[start : start + _AT_A_TIME]
            worked = {member.id: member for member in with_steps(self.result, [each for _, each in batch]).members}
            for done, (group, member_id) in enumerate(batch, start + 1):
                if group and group != current:
                    self._list(current := group, f"group {group}", keep=True)
                member = worked[member_id]
                sheet = MemberSheet(member, self.result.units, given.get(member_id, Stated()))
                if self.details[member_id] == "full":
                    strips = sheet.full(document.setter, document.width)
                else:
                    strips = iter(sheet.page(document.setter, document.width, document.top - document.bottom - 1))
                self._list(member_title(member), member_anchor(member), 1, member.status)
                document.flow_strips(member_title(member), strips, *self._targets())
                progress(done, len(order))
