"""Which rows each note or remark on bracing reaches, and what becomes of those that it does not agree with."""

from __future__ import annotations

import numpy as np

from shapecheck.readers.notes.bracing import BracingClaim, BracingKind, bracing_named
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.bracing_claims import apply_bracing, gives_values
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.remarks.wording import SAYS_ALL
from shapecheck.readers.schedules.table import ScheduleTable, headings_above
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables import vocabulary
from shapecheck.units import System


def heed_bracing(
    schedule: ScheduleTable, notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock, units: System
) -> None:
    """The most particular comes first. A member that has had its own word takes no braces from a wider one."""
    is_spoken_for = block.nowhere()
    remarked = []
    for remark in remarks:
        claims = list(bracing_named(remark.text, units))
        for claim in claims:
            if not _is_a_gain(claim):
                remarked.append((remark, claim))
            elif not _is_contradicted(claim, claims):
                where = remark.where & ~is_spoken_for if remark.is_a_heading else remark.where
                remarked.append((remark._replace(where=where), claim))
        if claims:
            is_spoken_for |= block.on_any_row(remark.where)
    # Words such as "unbraced" are held against the row once all of its remarks have given it their values.
    for remark, claim in sorted(remarked, key=lambda pair: not gives_values(pair[1])):
        _heed_remark(remark, claim, block, schedule.ledger, units)

    claims_of_all_notes = [claim for note in notes for claim in bracing_named(note.text, units)]
    for note in notes:
        for claim in bracing_named(note.text, units):
            if not _is_a_gain(claim):
                covered = block.everywhere()
            elif _is_contradicted(claim, claims_of_all_notes):
                covered = block.nowhere()
            else:
                covered = _reach(schedule, note, claim, block) & ~is_spoken_for
            _heed_note(note, claim, block, covered, schedule.ledger, units)


def _heed_remark(remark: Remark, claim: BracingClaim, block: ScheduleBlock, ledger: Ledger, units: System) -> None:
    outcome = apply_bracing(claim, block, remark.where, units, is_rows_own=not remark.is_a_heading)
    cause = "speaks of bracing or supports that its cells do not show."
    remark.doubt(ledger, block, outcome.at_odds, "bracing", cause, outcome.mend)
    meaning = f"is read as {outcome.read_as}" if outcome.read_as else "is not applied: only the cells give braces"
    block.tell(remark.where & ~outcome.at_odds, "assumptions", f"{remark.subject} {meaning}.")


def _heed_note(
    note: TableNote, claim: BracingClaim, block: ScheduleBlock, covered: Flags, ledger: Ledger, units: System
) -> None:
    if claim.kind is BracingKind.SOME or not covered.any():
        ledger.read_as(note, "nothing, since it is not sure which members have those braces; give Lb")
        return
    outcome = apply_bracing(claim, block, covered, units, is_rows_own=False)
    if outcome.at_odds.any():
        first_member = block.ids.at(int(outcome.at_odds.argmax()))
        cause = f"speaks of bracing or supports that the cells of {first_member[:40]} do not show."
        ledger.stop(note, "bracing", cause, outcome.mend)
    elif outcome.read_as:
        ledger.read_as(note, outcome.read_as)


def _is_a_gain(claim: BracingClaim) -> bool:
    """Whether it could give a member more strength than the defaults do."""
    if not gives_values(claim):
        return False
    name = claim.fields[0]
    if name.startswith("K"):
        return claim.value < 1
    if name == "Cb":
        return claim.value > 1
    return name == "Lb"


def _is_contradicted(gain: BracingClaim, claims: list[BracingClaim]) -> bool:
    """Whether one of the claims says that some members have less, or another value."""
    for other in claims:
        if gives_values(other):
            if other.fields == gain.fields and (other.kind, other.value) != (gain.kind, gain.value):
                return True
        elif other.kind not in (BracingKind.NONE_BELOW, BracingKind.SWAY):
            return True
    return False


def _reach(schedule: ScheduleTable, note: TableNote, claim: BracingClaim, block: ScheduleBlock) -> Flags:
    """The rows to which a note's braces can safely be given."""
    says_all = bool(SAYS_ALL.search(note.text))
    titles = " ".join((schedule.caption, schedule.table.sheet.name or "", schedule.role or "")).lower()
    is_for_this_table = (note.standing == "own" or says_all) and all(word in titles for word in claim.only_for)
    if note.may_be_for_some or not is_for_this_table:
        return block.nowhere()

    # It stops at a heading, since the rows under that may be of another kind.
    if claim.only_for:
        bounds = schedule.headings
    elif says_all:
        bounds = []
    else:
        bounds = [heading for heading in schedule.headings if not vocabulary.names_a_level(heading.text)]
    note_row = note.place.row or 0
    is_reached = np.asarray(headings_above(bounds, block.rows) == headings_above(bounds, np.array([note_row])))
    if note.is_for_rows_above:
        is_reached &= block.rows < note_row
    return is_reached
