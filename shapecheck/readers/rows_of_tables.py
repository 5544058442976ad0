"""The rows of a job that has a schedule or a force table, with those of the job's own members."""

from __future__ import annotations

import re
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence

from shapecheck.calc.runs import starts_of_runs
from shapecheck.errors import Place, Problems
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows
from shapecheck.readers.agreement import Agreement
from shapecheck.readers.books import Tables
from shapecheck.readers.force_tables.cases import Cases, listed
from shapecheck.readers.force_tables.forces import Forces
from shapecheck.readers.force_tables.members import Members
from shapecheck.readers.inline import inline_rows
from shapecheck.readers.notes.method import names_service_level
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.readers.schedules.cases import LoadCaseRows
from shapecheck.readers.schedules.marks import Marks
from shapecheck.readers.schedules.rows import Schedule

Progress = Callable[[float], None]
_PLAIN_SUM = re.compile(r"(?:1\.0*)? ?(?:DL?|dead)(?: ?\+ ?(?:0?\.[0-9]+|1\.0*)? ?\(?[a-z ]+\)?)+", re.IGNORECASE)


def rows_of_tables(tables: Tables, roster: Roster, problems: Problems, progress: Progress) -> Iterator[Rows]:
    roster.names_method |= tables.job.tables_name_method
    if tables.forces:
        names = yield from _from_force_tables(tables, roster, problems, progress)
    else:
        yield from with_members_whole(_given(tables, _schedules(tables, roster), roster, problems, progress))
        names = [name for name in roster.combos if name] if not _names_its_forces(tables) else []
    _question_unfactored(names, tables, roster, problems)
    for ledger in tables.ledgers:
        ledger.close()


def _schedules(tables: Tables, roster: Roster) -> list[Schedule]:
    marks = Marks(tables.schedules)
    return [Schedule(opened, number, marks, tables.job, roster) for number, opened in enumerate(tables.schedules)]


def _given(
    tables: Tables, schedules: list[Schedule], roster: Roster, problems: Problems, progress: Progress
) -> Iterator[Rows]:
    """The rows of the job and of its schedules."""
    agreement = Agreement(roster)
    cases = LoadCaseRows(tables.job, roster, problems)
    inline = agreement.carried_down(inline_rows(tables.job, roster, problems))
    waiting = [inline] if len(inline) else []  # a schedule may yet give these members their shapes
    for position, (schedule, opened) in enumerate(zip(schedules, tables.schedules, strict=True)):
        roster.readings.append(schedule.table.reading)
        for given in schedule.blocks():
            rows = cases.without_them(agreement.carried_down(given), are_named=bool(opened.named_columns))
            yield Rows.join([*waiting, rows])
            waiting = []
            progress((position + schedule.table.share_read) / len(schedules))
    agreement.report(problems)
    yield from waiting
    yield from cases.released()


def _from_force_tables(
    tables: Tables, roster: Roster, problems: Problems, progress: Progress
) -> Generator[Rows, None, list[str]]:
    """Returns the names of the combinations that were checked as they are."""
    job = tables.job
    described = Roster(beams=roster.beams, readings=roster.readings, listed_forces=roster.listed_forces)
    schedules = _schedules(tables, described)
    given = Rows.join(list(_given(tables, schedules, described, problems, lambda _: None)))
    roster.names_method |= described.names_method
    roster.readings += [*(each.table.reading for each in tables.forces), *tables.model.readings]
    roster.warnings += tables.model.warnings
    notes = [SteelNotes(each.ledger, each.ledger.notes, job) for each in tables.forces]
    members = Members(tables, described, given, [*(each.remarks.steel for each in schedules), *notes], roster, problems)
    cases = Cases(tables.forces_options, job.spec, roster, problems, Place(job.name))
    yield from Forces(members, cases, roster, problems, tables.forces_options.span_load).blocks(
        [each[:2] for each in tables.forces], progress
    )
    return [] if cases.load_cases else cases.names()


def _names_its_forces(tables: Tables) -> bool:
    return all(each.names_every_force for each in tables.schedules)


def _question_unfactored(names: Sequence[str], tables: Tables, roster: Roster, problems: Problems) -> None:
    """Under LRFD, service combinations are harmless beside factored ones, and a wrong verdict alone."""
    job = tables.job
    ledger = tables.ledgers[0]
    if not names or job.spec.method != "LRFD" or not ledger.heeds("method"):
        return
    proven = [name for name in names if names_service_level(name) or name in tables.model.unfactored]
    if len(proven) == len(names):
        problems.add(
            f"By their names or their factors, all of the combinations are for ASD or for service: {listed(names)}.",
            f"Set the method to ASD, or give the factored ones. {ledger.way_out('method')}",
            Place((tables.forces or tables.schedules)[0].table.sheet.file),
        )
    elif all(name in proven or _PLAIN_SUM.fullmatch(name) for name in names):
        roster.warnings.append(f"No combination shows a load factor, and yet the method is LRFD: {listed(names)}.")
        roster.names_method = False  # a model says LRFD until it is told otherwise


def with_members_whole(blocks: Iterable[Rows]) -> Iterator[Rows]:
    """The same rows. Where a member goes on from one block into the next, the earlier block takes all of it."""
    earlier = None
    for rows in blocks:
        if earlier is not None and len(rows) and rows.member[0] == earlier.member[-1]:
            starts = starts_of_runs(rows.member)
            end = starts[1] if len(starts) > 1 else len(rows)
            earlier = Rows.join([earlier, rows[:end]])
            rows = rows[end:]
        if earlier is not None:
            yield earlier
        earlier = rows if len(rows) else None
    if earlier is not None:
        yield earlier
