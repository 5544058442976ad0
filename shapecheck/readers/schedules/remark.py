"""Words that are about some of a schedule's rows."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.job.table_options import Topic
from shapecheck.readers.notes.note import Ledger
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.spreadsheets.cells import Flags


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
