"""The rows of a table that an import cannot use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from shapecheck.errors import MOST_PROBLEMS_SHOWN, InputError, Place, Problem
from shapecheck.words import plural

MOST_LISTED_SINGLY = 10  # of the rows that have one kind of fault


class TableError(InputError):
    """A fault that shows in one row but puts all of them in doubt, so that skipping the row does not mend it."""


@dataclass(frozen=True)
class Skipped:
    file: str | None
    row: int | None
    name: str | None
    field: str | None  # of its first fault
    reason: str
    mend: str


def skipped_rows(problems: Iterable[Problem]) -> list[Skipped]:
    """One for each row, in the order of the rows."""
    by_row: dict[tuple[str, int], list[Problem]] = defaultdict(list)
    for problem in problems:
        by_row[problem.place.file or "", problem.place.row or 0].append(problem)
    skipped = []
    for _, faults in sorted(by_row.items()):
        first = faults[0]
        place = first.place
        reason = " ".join(dict.fromkeys(fault.cause for fault in faults))
        skipped.append(Skipped(place.file, place.row, place.item, place.field, reason, first.mend))
    return skipped


def by_kind_of_fault(rows: Iterable[Skipped]) -> list[list[Skipped]]:
    """Rows whose fault is in the same column and has the same mend."""
    groups = defaultdict(list)
    for row in rows:
        groups[row.file, row.field, row.mend].append(row)
    return list(groups.values())


def refusal(problems: Sequence[Problem], usable: int, file: str) -> InputError:
    """The faults of the rows, with each long run of one kind cut short, and then the way to go on without them."""
    rows = skipped_rows(problems)
    shown = []
    for group in by_kind_of_fault(rows):
        listed = {(row.file, row.row) for row in group[:MOST_LISTED_SINGLY]}
        shown += [problem for problem in problems if (problem.place.file, problem.place.row) in listed]
        if more := group[MOST_LISTED_SINGLY:]:
            cause = f"This kind of fault is also in {_row_numbers(more)}."
            shown.append(Problem(cause, "", Place(more[0].file, field=more[0].field)))
    if usable:
        cause = f"Nothing was imported, since {len(rows):,} of the {len(rows) + usable:,} rows cannot be used."
        mend = "Mend them, or add --skip-unusable to import the rest."
    else:
        cause = "Nothing was imported, since no row can be used."
        mend = "Mend them: --skip-unusable needs at least one sound row."
    last_printed = min(len(shown), MOST_PROBLEMS_SHOWN - 1)
    shown.insert(last_printed, Problem(cause, mend, Place(file)))
    return InputError(shown)


def _row_numbers(rows: Sequence[Skipped]) -> str:
    """Such as `rows 3 to 9, 12`."""
    runs: list[list[int]] = []
    for number in (row.row or 0 for row in rows):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    spans = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return f"{plural('row', len(rows))} {', '.join(spans)}"
