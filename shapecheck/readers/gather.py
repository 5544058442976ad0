"""All of a job's member rows, a block at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from shapecheck.errors import Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows
from shapecheck.readers.agreement import Agreement
from shapecheck.readers.inline import inline_rows

if TYPE_CHECKING:
    from shapecheck.readers.books import Tables

Progress = Callable[[float], None]


def tables_of(job: GivenJob, problems: Problems) -> Tables | None:
    """None if the job has none, or if they are at fault."""
    if not job.has_schedule and not job.has_force_table:
        return None
    from shapecheck.readers.books import open_tables

    with problems.catching():
        return open_tables(job, problems)
    return None


def gather(
    job: GivenJob, tables: Tables | None, roster: Roster, problems: Problems, progress: Progress
) -> Iterator[Rows]:
    """A block's members are in the roster, with their shapes, before it is yielded. `progress` takes 0 to 1."""
    if tables is not None:
        from shapecheck.readers.rows_of_tables import rows_of_tables

        yield from rows_of_tables(tables, roster, problems, progress)
    elif not job.has_force_table:  # otherwise its entries only describe the members of the table
        agreement = Agreement(roster)
        inline = agreement.carried_down(inline_rows(job, roster, problems))
        agreement.report(problems)
        yield inline
    progress(1)
