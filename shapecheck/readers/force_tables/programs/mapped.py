"""Any other table, whose columns and signs the job states under [forces]."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.table_options import ForcesOptions
from shapecheck.readers.force_tables.columns import COMPONENTS, QUANTITIES, folded_headers
from shapecheck.readers.force_tables.programs.program import Conventions, Habits, HeaderRow, Program
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.unread_columns import looks_like_input
from shapecheck.readers.tables.vocabulary import meaning

MAPPED = Program(name="mapped", habits=Habits(node_header=r"node|joint|^jt$|^end$"))

FIELD_OF_KEY = {
    "id": "id",
    "combo": "combo",
    "step": "step",
    "station": "station",
    "P": "P",
    "T": "T",
    # The axes are named in words, because Mx is a torque in several programs.
    "M_strong": "Mx",
    "V_strong": "Vy",
    "M_weak": "My",
    "V_weak": "Vx",
}
"""For each key of the job's `columns`, the field that it maps."""

_SIGNS = {"positive": 1, "negative": -1, None: None}


def require_sound_mapping(options: ForcesOptions, recognised_programs: str, place: Place) -> None:
    """`recognised_programs` names those that need no mapping."""
    problems = Problems()
    if options.columns:
        _check_columns(options, place, problems)
    for name in ("compression", "sagging", "end_forces"):
        if getattr(options, name) and not options.columns:
            problems.add(
                f"{name} belongs to a mapping of columns, and there is none.",
                f"Add `columns`, or remove it: the signs of {recognised_programs} are known.",
                place.at(f"forces.{name}"),
            )
    problems.raise_any()


def _check_columns(options: ForcesOptions, place: Place, problems: Problems) -> None:
    of_columns = place.at("forces.columns")
    for key in options.columns.keys() - FIELD_OF_KEY.keys():
        if key[:1] in "MV":
            mend = "Name a moment or a shear by its axis: M_strong with V_strong, M_weak with V_weak."
        else:
            mend = suggest(key, FIELD_OF_KEY)
        problems.add(f"{key!r} is not a field of a force table.", mend, of_columns)

    has_forces = any(FIELD_OF_KEY.get(key) in COMPONENTS for key in options.columns)
    if "id" not in options.columns or not has_forces:
        problems.add("A mapping needs the column of ids and the columns of forces.", "Add them.", of_columns)
    if "P" in options.columns and options.compression is None:
        problems.add(
            "Programs differ on the sign of compression, and it is never guessed.",
            'Add compression = "positive" or "negative", as the table has it.',
            place.at("forces.compression"),
        )


def find_header(sheet: Sheet, options: ForcesOptions, habits: Sequence[Habits]) -> HeaderRow | None:
    """The row that has the most of the mapping's headers, if it has at least two, and half of them."""
    wanted = {fold(header) for header in options.columns.values()}
    counts = []
    for row, cells in enumerate(sheet.head()):
        with_units = [fold(text_of(cell)) for cell in cells]
        counts.append(len(wanted.intersection(folded_headers(sheet, row) + with_units)))
    enough = max(min(2, len(wanted)), len(wanted) / 2)
    if max(counts, default=0) < enough:
        return None

    row = counts.index(max(counts))
    node_header = "|".join(habit.node_header for habit in habits if habit.node_header)
    names_nodes = any(re.search(node_header, text_of(cell).lower()) for cell in sheet.head()[row])
    conventions = Conventions(
        compression=_SIGNS[options.compression] or 1,
        sagging=_SIGNS[options.sagging],
        has_end_forces=options.end_forces,
        has_rows_by_node=options.end_forces or names_nodes,
        omits_repeats=True,
    )
    return HeaderRow(row, replace(MAPPED, conventions=conventions))


def no_header(file: str, options: ForcesOptions) -> InputError:
    headers = ", ".join(options.columns.values())
    return InputError.of(f"No row has the headers {headers}.", "Correct `columns`.", Place(file))


def find_columns(table: SheetTable, habits: Sequence[Habits]) -> dict[str, int]:
    """The column of each field. One that the mapping leaves out is refused if it could matter."""
    columns = {}
    for key, header in table.options.columns.items():
        index = table.named(header, "columns")
        if index is not None:
            columns[FIELD_OF_KEY[key]] = index
    if "step" not in columns:
        columns |= _step_column(table, columns, habits)

    of_quantities = [index for field, index in columns.items() if field in QUANTITIES]
    for index, header in enumerate(table.headers):
        if of_quantities.count(index) > 1:
            table.refuse_header("The column is mapped to two fields.", "Correct `columns`.", header)
        elif index not in columns.values() and not table.is_ignored(index):
            _question_unmapped(table, index, columns, habits)
    return columns


def _step_column(table: SheetTable, columns: dict[str, int], habits: Sequence[Habits]) -> dict[str, int]:
    """The last unmapped column that marks an envelope's extremes in the way of some program, if there is one."""
    tests = [habit.is_step_column for habit in habits if habit.is_step_column]
    for index in reversed(range(len(table.headers))):
        cells = _folded_sample(table, index)
        if index not in columns.values() and any(is_step_column(cells) for is_step_column in tests):
            return {"step": index}
    return {}


def _question_unmapped(table: SheetTable, index: int, columns: dict[str, int], habits: Sequence[Habits]) -> None:
    header = table.headers[index]
    has_cases = "combo" in columns or "step" in columns
    is_harmless = any(fold(header) in habit.harmless_headers for habit in habits)
    if not has_cases and meaning(header) == ("combo",):
        mend = f'Add combo = "{header}" to `columns`, or leave it out with ignore = ["{header}"].'
        table.refuse_header("This column tells the cases apart, and it is not in the mapping.", mend, header)
    elif "step" not in columns and {"max", "min"} <= _folded_sample(table, index):
        mend = f'Add step = "{header}" to `columns`.' if header else "Give it a header, and map it as `step`."
        table.refuse_header("This column marks an envelope, whose rows are not simultaneous forces.", mend, header)
    elif not is_harmless and looks_like_input(header, table.stated_units(index), table.sample(index)):
        table.refuse_header(
            f"The column {header!r} is not in the mapping, and it looks like a force or a length.",
            f'Add it to `columns`, or leave it out with ignore = ["{header}"].',
            header,
        )


def _folded_sample(table: SheetTable, index: int) -> set[str]:
    return {fold(text_of(cell)) for cell in table.sample(index)}
