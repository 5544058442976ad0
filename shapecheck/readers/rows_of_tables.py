"""The rows of a job that has a schedule or a force table, with those of the job's own members."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from shapecheck.calc.runs import starts_of_runs
from shapecheck.errors import Place, Problems
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows
from shapecheck.readers.agreement import Agreement
from shapecheck.readers.books import Tables
from shapecheck.readers.force_tables.cases.sorting import Cases
from shapecheck.readers.force_tables.forces import TableForces
from shapecheck.readers.force_tables.members.descriptions import Descriptions
from shapecheck.readers.force_tables.members.members import Members
from shapecheck.readers.force_tables.wording import listed
from shapecheck.readers.inline import inline_rows
from shapecheck.readers.notes.method import names_service_level
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.readers.schedules.cases import LoadCaseRows
from shapecheck.readers.schedules.marks import Marks
from shapecheck.readers.schedules.rows import Schedule

Progress = Callable[[float], None]

# Dead load with no factor, and other loads with none over 1: D + L, or 1.0 DL + 0.75 (L).
_DEAD_LOAD = r"(?:1\.0*)? ?(?:DL?|dead)"
_ANOTHER_LOAD = r" ?\+ ?(?:0?\.[0-9]+|1\.0*)? ?\(?[a-z ]+\)?"
_UNFACTORED_SUM = re.compile(rf"{_DEAD_LOAD}(?:{_ANOTHER_LOAD})+", re.IGNORECASE)


def rows_of_tables(tables: Tables, roster: Roster, problems: Problems, progress: Progress) -> Iterator[Rows]:
    roster.names_method |= tables.job.tables_name_method
    if tables.forces:
        yield from _from_force_tables(tables, roster, problems, progress)
    else:
        yield from _from_schedules(tables, roster, problems, progress)
    for ledger in tables.ledgers:
        ledger.close()


def _from_schedules(tables: Tables, roster: Roster, problems: Problems, progress: Progress) -> Iterator[Rows]:
    schedules = _schedules(tables, roster)
    yield from _with_members_whole(_typed_rows(tables, schedules, roster, problems, progress))
    if not all(schedule.names_every_force for schedule in tables.schedules):  # as Pu or Ma, which settles the method
        _question_unfactored([name for name in roster.combos if name], tables, roster, problems)


def _from_force_tables(tables: Tables, roster: Roster, problems: Problems, progress: Progress) -> Iterator[Rows]:
    members = _members_of_force_tables(tables, roster, problems)
    options = tables.forces_options
    cases = Cases(options, tables.job.spec, roster, problems, Place(tables.job.name))
    yield from TableForces(tables.forces, members, cases, roster, problems, options.span_load).blocks(progress)
    if not cases.tally.load_cases:
        _question_unfactored(list(cases.tally.design), tables, roster, problems)


def _members_of_force_tables(tables: Tables, roster: Roster, problems: Problems) -> Members:
    """The job's and the schedules' entries then only describe members, so they go into a roster of their own."""
    describing = Roster(
        typed_members=roster.typed_members, readings=roster.readings, listed_forces=roster.listed_forces
    )
    schedules = _schedules(tables, describing)
    rows = Rows.join(list(_typed_rows(tables, schedules, describing, problems, lambda _: None)))
    descriptions = Descriptions(describing, rows)

    roster.names_method |= describing.names_method
    roster.readings += [forces.table.reading for forces in tables.forces]
    roster.readings += tables.model.readings
    roster.warnings += tables.model.warnings

    steel_notes = [schedule.remarks.steel for schedule in schedules]
    steel_notes += [SteelNotes(forces.ledger, forces.ledger.notes, tables.job) for forces in tables.forces]
    assumes_Y_up = tables.forces[0].program.with_z_up is not None and not tables.forces_options.up
    return Members(tables.job, tables.model, descriptions, steel_notes, roster, problems, assumes_Y_up=assumes_Y_up)


def _schedules(tables: Tables, roster: Roster) -> list[Schedule]:
    marks = Marks(tables.schedules)
    return [Schedule(opened, number, marks, tables.job, roster) for number, opened in enumerate(tables.schedules)]


def _typed_rows(
    tables: Tables, schedules: list[Schedule], roster: Roster, problems: Problems, progress: Progress
) -> Iterator[Rows]:
    """The rows of the job and of its schedules."""
    agreement = Agreement(roster)
    load_cases = LoadCaseRows(tables.job, roster, problems)
    inline = agreement.carried_down(inline_rows(tables.job, roster, problems))
    waiting = [inline] if len(inline) else []  # a schedule may yet give these members their shapes
    for position, (schedule, opened) in enumerate(zip(schedules, tables.schedules, strict=True)):
        roster.readings.append(schedule.table.reading)
        for block in schedule.blocks():
            rows = load_cases.without_them(agreement.carried_down(block), are_named=bool(opened.named_columns))
            yield Rows.join([*waiting, rows])
            waiting = []
            progress((position + schedule.table.share_read) / len(schedules))
    agreement.report(problems)
    yield from waiting
    yield from load_cases.released()


def _question_unfactored(combinations: Sequence[str], tables: Tables, roster: Roster, problems: Problems) -> None:
    """Under LRFD, service combinations are harmless beside factored ones, and a wrong verdict alone."""
    ledger = tables.ledgers[0]
    if not combinations or tables.job.spec.method != "LRFD" or not ledger.heeds("method"):
        return
    unfactored = tables.model.unfactored_combinations
    may_be_factored = [name for name in combinations if not names_service_level(name) and name not in unfactored]
    names = listed(combinations)
    if not may_be_factored:
        first = (tables.forces or tables.schedules)[0]
        problems.add(
            f"By their names or their factors, all of the combinations are for ASD or for service: {names}.",
            f"Set the method to ASD, or give the factored ones. {ledger.way_out('method')}",
            Place(first.table.sheet.file),
        )
    elif all(map(_UNFACTORED_SUM.fullmatch, may_be_factored)):
        roster.warnings.append(f"No combination shows a load factor, and yet the method is LRFD: {names}.")
        roster.names_method = False  # a model says LRFD until it is told otherwise


def _with_members_whole(blocks: Iterable[Rows]) -> Iterator[Rows]:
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
