"""The signs that a whole schedule gives to compression and to sagging, by the job's options and the table's notes."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from shapecheck.job.table_options import ScheduleOptions, Sign
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.notes.signs import refuse_scaling, signs_named
from shapecheck.readers.schedules.cells.senses import SENSE, how_to_state_sign
from shapecheck.readers.schedules.table import ScheduleTable, Signs
from shapecheck.readers.tables.force_headers import HOGGING, TENSION
from shapecheck.readers.tables.phrases import phrase

_Action = Literal["compression", "sagging"]

_UNIT_OF_FORCE = "(?: ?(?:k|kips?|kN))?"
_POSITIVE = phrase(rf"[0-9.,]+{_UNIT_OF_FORCE}")  # 120 k
_NEGATIVE = phrase(rf"[-−(][0-9.,]+\)?{_UNIT_OF_FORCE}")  # -120, (120)
_UP_OR_DOWN = phrase("down|gravity|up", re.IGNORECASE)


class _Statement(NamedTuple):
    note: TableNote
    sign: Sign


def convention_of(schedule: ScheduleTable) -> Signs:
    """It stops the run where the options, the notes and the cells leave a doubt that matters."""
    signs = _Signs(schedule)
    for note in schedule.ledger.on("signs"):
        if note.standing != "other":
            signs.question(note)
    for note in schedule.ledger.notes:
        if note.standing != "other":
            refuse_scaling(schedule.ledger, note)
    signs.question_columns_in_tension()
    return Signs(_as_factor(signs.compression), _as_factor(signs.sagging))


class _Signs:
    """`compression` and `sagging` are None where nothing says."""

    def __init__(self, schedule: ScheduleTable) -> None:
        options = schedule.table.options
        assert isinstance(options, ScheduleOptions)
        self._schedule = schedule
        self._ledger = schedule.ledger
        self._options = options

        self._fields = set(schedule.columns_of)
        has_column_loads = "span" not in self._fields and any(name.startswith("P") for name in self._fields)
        self._is_axial = "P" in self._fields or has_column_loads
        self._bends = "Mx" in self._fields

        self.compression = options.compression
        self.sagging = options.sagging
        if self._is_axial:
            self.compression = _agreed_sign(self._ledger, "compression", options.compression)
        if self._bends:
            self.sagging = _agreed_sign(self._ledger, "sagging", options.sagging)
        if schedule.names_compression and not options.compression:
            # Under the header Compression, the sign that all cells have is that of compression.
            self.compression = self._sign_of_all_cells("P") or self.compression

    def question(self, note: TableNote) -> None:
        """Stops the run if the note is not understood, or says otherwise than the cells would be read."""
        claims = signs_named(note.text)
        if claims.is_unclear and (action := self._not_stated_by_job()):
            self._stop(note, "speaks of signs, and is not understood.", how_to_state_sign(action))
        elif claims.says_tension and self._reads_only_compression():
            mend = 'Write each as 85 T, or state compression = "negative" under [schedule] in a job file.'
            self._stop(note, "speaks of tension, and a positive force would be read as compression.", mend)
        elif claims.says_hogging and self._reads_only_sagging():
            self._stop(note, "says that moments hog, and they are read as sagging.", "Head them Mu (-).")
        elif claims.other_axis and note.standing == "own" and self._bends_only_about_x():
            self._stop(note, "speaks of the weak axis, and bending is read about x.", "Head its moments My.")
        elif "negative" in claims.compression and "span" in self._fields and _UP_OR_DOWN.search(note.text):
            self._stop(note, "makes a downward load negative.", "Give downward loads as positive.")

    def question_columns_in_tension(self) -> None:
        schedule = self._schedule
        if schedule.role != "column" or self.compression or not self._ledger.heeds("signs"):
            return
        if self._sign_of_all_cells("P") == "negative":
            cause = "Every axial force of these columns is negative, which would be read as tension."
            schedule.table.refuse_header(cause, how_to_state_sign("compression"), schedule.header_of("P"))

    def _stop(self, note: TableNote, cause: str, mend: str) -> None:
        self._ledger.stop(note, "signs", cause, mend)

    def _not_stated_by_job(self) -> _Action | None:
        """The first that the table has forces of, and the job gives no sign to."""
        if self._is_axial and not self._options.compression:
            return "compression"
        if self._bends and not self._options.sagging:
            return "sagging"
        return None

    def _reads_only_compression(self) -> bool:
        return self.compression is None and self._sign_of_all_cells("P") == "positive"

    def _reads_only_sagging(self) -> bool:
        return self.sagging is None and HOGGING not in self._fields and self._sign_of_all_cells("Mx") == "positive"

    def _bends_only_about_x(self) -> bool:
        return "My" not in self._fields and (self._bends or "span" in self._fields)

    def _sign_of_all_cells(self, name: str) -> Sign | None:
        """The one that a force has wherever it is not zero, if no letter or other column says more."""
        table = self._schedule.table
        if name not in table.uses or (name == "P" and self._fields & {SENSE, TENSION}):
            return None
        texts = [text for _, text in table.filled_cells(table.uses[name].index) if re.search("[1-9]", text)]
        if not texts:
            return None
        if all(map(_POSITIVE.fullmatch, texts)):
            return "positive"
        if all(map(_NEGATIVE.fullmatch, texts)):
            return "negative"
        return None


def _agreed_sign(ledger: Ledger, action: _Action, by_job: Sign | None) -> Sign | None:
    """The job's, or else that of the notes. It stops the run where they differ."""
    statements = _nearest_statements(ledger, action)
    if by_job:
        for note, sign in statements:
            if sign != by_job and note.standing != "other" and not signs_named(note.text).is_unclear:
                ledger.stop(note, "signs", f"makes {action} {sign}, but the job says {by_job}.", f"Remove `{action}`.")
        return by_job

    do_differ = len({statement.sign for statement in statements}) > 1
    agreed = None
    for note, sign in statements:
        is_of_another_table = note.standing == "other"
        if do_differ or (is_of_another_table and sign == "negative"):
            cause = f"makes {action} {sign}, and it is not clear whether that holds for this table."
            ledger.stop(note, "signs", cause, f"Say so in the table's own title. {how_to_state_sign(action)}")
        elif not is_of_another_table:
            ledger.read_as(note, f"{action} is {sign}")
        if agreed is None and not is_of_another_table:
            agreed = sign
    return agreed


def _nearest_statements(ledger: Ledger, action: _Action) -> list[_Statement]:
    """Those of the table's own notes; failing that, of the general notes; failing that, of other tables' notes."""
    statements = [
        _Statement(note, sign) for note in ledger.on("signs") for sign in getattr(signs_named(note.text), action)
    ]
    for standing in ("own", "general"):
        if nearest := [statement for statement in statements if statement.note.standing == standing]:
            return nearest
    return statements


def _as_factor(sign: Sign | None) -> int:
    return -1 if sign == "negative" else 1
