"""Words that are about some of a schedule's rows."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.jobs.tables.cells import Flags
from shapecheck.jobs.tables.model import Topic
from shapecheck.jobs.tables.notes.note import Ledger
from shapecheck.jobs.tables.schedule_lines import Lines


class Remark(NamedTuple):
    text: str
    where: Flags
    source: str  # such as "Its remark"

    @property
    def subject(self) -> str:
        """To begin a sentence with."""
        return f"{self.source}, {self.text[:70]!r},"

    def doubt(self, ledger: Ledger, lines: Lines, where: Flags, topic: Topic, cause: str, mend: str) -> None:
        """Leaves those of its rows unchecked."""
        if ledger.heeds(topic):
            text = f"{self.subject} {cause} {mend} {ledger.way_out(topic)}"
            lines.tell(self.where & where, "unchecked", text)
