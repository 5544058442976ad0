"""Words that are about some of a schedule's rows."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.job.table_options import Topic
from shapecheck.readers.notes.note import Ledger
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.spreadsheets.cells import Flags

# Sources
ITS_SIZE = "Its size"
ITS_HEADING = "Its heading"

_MOST_QUOTED = 70  # characters


class Remark(NamedTuple):
    text: str
    where: Flags  # the rows of a block that it is about
    source: str  # as a member's result names it, such as "Its remark"

    @property
    def is_a_heading(self) -> bool:
        """Then it is for many rows, and gives way to what each says of itself."""
        return self.source == ITS_HEADING

    @property
    def subject(self) -> str:
        """To begin a sentence with."""
        return f"{self.source}, {self.text[:_MOST_QUOTED]!r},"

    def doubt(self, ledger: Ledger, block: ScheduleBlock, where: Flags, topic: Topic, cause: str, mend: str) -> None:
        """Leaves unchecked those of its rows that are among `where`. The cause goes on from its subject."""
        if ledger.heeds(topic):
            block.tell(self.where & where, "unchecked", f"{self.subject} {cause} {mend} {ledger.way_out(topic)}")
