"""Settling the claims whose meaning depends on the other columns, and choosing among rivals for one field."""

from __future__ import annotations

import re

from shapecheck.codes.aisc360.batch import Method
from shapecheck.readers.schedules.header.claims import ColumnClaim, ColumnClaims
from shapecheck.readers.schedules.header.wording import name_in, units_of
from shapecheck.readers.schedules.table import LATERAL_LOADS, LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.spreadsheets.cells import text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import ANY_LOAD, COMBINED_LOAD, REACTION
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, BEAM_ONLY, LOADING

_MAY_HAVE_SEVERAL_COLUMNS = frozenset({REACTION, *(BEAM_LOADS - LATERAL_LOADS)})  # all of which are read
_BEST_COLUMN_IS_READ = ("id", "combo", "note", LEVEL, LOCATION)  # a second is no fault
_EITHER_A_MARK_OR_A_PLACE = ("frame", "beam", "column", "girder")
_DEEPEST_SECTION = 45  # inches


def settle_methods(claims: ColumnClaims, method: Method) -> None:
    """Where every force of the other method has one of the job's beside it, it is there for another use."""
    of_this_method = {claim.field for claim in claims.of_the_table() if claim.method == method}
    of_the_other = [claim for claim in claims.of_the_table() if claim.method not in (None, method)]
    if "P" in of_this_method:
        of_this_method.add(ANY_LOAD)
    if all(claim.field in of_this_method for claim in of_the_other):
        for claim in of_the_other:
            claims.withdraw(claim)


def settle_loads(schedule: ScheduleTable, claims: ColumnClaims) -> None:
    """A column's load is its axial force, and a beam's reaction its shear. Neither says much of another member."""
    fields = claims.fields()
    for claim in claims.by_field.pop(ANY_LOAD, ()):
        if "P" not in fields and _is_an_axial_force(schedule, claim, has_span=claims.has_span):
            claims.add(claim._replace(name="P"))

    if not BEAM_LOADS & fields:
        for claim in claims.by_field.pop(COMBINED_LOAD, ()):
            if "Mx" in fields:  # it only shows where the moment came from
                claims.set_aside.add(claim.column)

    only_bends = "Mx" in fields and "P" not in fields
    is_of_beams = schedule.role == "beam" or claims.has_span or only_bends
    if schedule.role == "column" or not is_of_beams:
        for claim in claims.by_field.pop(REACTION, ()):
            cause = f"{schedule.table.headers[claim.column]!r} could be a beam's shear or a column's axial force."
            schedule.refuse_column(claim.column, cause, "Head it Shear or Axial.", may_ignore=True)
            claims.set_aside.add(claim.column)


def _is_an_axial_force(schedule: ScheduleTable, claim: ColumnClaim, *, has_span: bool) -> bool:
    """Of a column that is headed only Load or Force."""
    table = schedule.table
    cells_have_units = all(re.search("[a-zA-Z]$", text_of(cell)) for cell in table.sample(claim.column))
    if not (table.stated_units(claim.column) or cells_have_units or claim.method_in_words):
        return False
    if schedule.role is not None:
        return schedule.role == "column"
    return "force" in fold(table.headers[claim.column]) and not has_span


def settle_lengths(table: SheetTable, claims: ColumnClaims) -> None:
    for claim in list(claims.by_field.get("L", ())):
        if _is_a_depth(table, claim.column):
            claims.withdraw(claim)
    claims.forget_unclaimed_fields()

    # A fabricator's cut length serves where there is no other.
    cut_lengths = [index for index, header in enumerate(table.headers) if fold(name_in(header)) == "cutlength"]
    if cut_lengths and not claims.fields() & {"L", "span"} and not table.is_ignored(cut_lengths[0]):
        claims.add(ColumnClaim(cut_lengths[0], "L"))
    if not LOADING & claims.fields():
        _drop_fields_of_beams(claims)


def _is_a_depth(table: SheetTable, index: int) -> bool:
    """A Height of a few inches or millimetres is that of the section."""
    units = units_of(table, index)
    is_in_small_units = bool(units) and units[0].size <= 1
    if fold(name_in(table.headers[index])) not in ("height", "ht") or not is_in_small_units:
        return False
    heights = [float(text) for text in map(text_of, table.sample(index)) if re.fullmatch(r"[0-9]+\.?[0-9]*", text)]
    return bool(heights) and max(heights) * units[0].size < _DEEPEST_SECTION


def _drop_fields_of_beams(claims: ColumnClaims) -> None:
    """Without a column of loads no row is a beam: a span is a member's length, and Camber or Spacing is for others."""
    for claim in claims.by_field.pop("span", ()):
        claims.add(claim._replace(name="L"))
    if "span" in claims.mapped:
        claims.mapped["L"] = claims.mapped.pop("span")._replace(name="L")
    for name in BEAM_ONLY & claims.by_field.keys() - {"load_height"}:  # that one can put a given moment in doubt
        dropped = claims.by_field.pop(name)
        if name in ("width", "camber") or name.startswith("deflection"):  # any other is judged as an unknown column
            claims.set_aside.update(claim.column for claim in dropped)


def choose_columns(schedule: ScheduleTable, claims: ColumnClaims) -> list[ColumnClaim]:
    """The claims that are granted, from left to right."""
    fields = dict.fromkeys([*claims.by_field, *claims.mapped])
    return sorted(claim for name in fields for claim in _choose(schedule, claims, name))


def _choose(schedule: ScheduleTable, claims: ColumnClaims, name: str) -> list[ColumnClaim]:
    table = schedule.table
    mapped = [claims.mapped[name]] if name in claims.mapped else []
    rivals = sorted(claims.by_field.get(name, ()), key=lambda claim: vocabulary.rank(table.headers[claim.column]))
    headers = [table.headers[claim.column] for claim in rivals]
    if name in _MAY_HAVE_SEVERAL_COLUMNS and len(set(map(fold, headers))) == len(headers):
        return mapped + rivals
    if mapped:
        return mapped
    are_two = len(set(headers)) == len(headers) == 2
    if are_two and all(claim.column in claims.end_moments for claim in rivals):
        return rivals
    if len(rivals) > 1:
        _refuse_second_column(schedule, name, rivals)
    if name == "id" and fold(headers[0]) in _EITHER_A_MARK_OR_A_PLACE:
        # Beside Brace, a Frame is where several of them stand. The marks are the column that varies the most.
        return [max(rivals, key=lambda claim: len(set(table.sample(claim.column))))]
    return rivals[:1]


def _refuse_second_column(schedule: ScheduleTable, name: str, rivals: list[ColumnClaim]) -> None:
    first_header = schedule.table.headers[rivals[0].column]
    second_header = schedule.table.headers[rivals[1].column]
    are_twins = fold(first_header) == fold(second_header)
    if name not in _BEST_COLUMN_IS_READ or (name == "id" and are_twins):
        cause = f"The columns {first_header!r} and {second_header!r} both give {name}."
        schedule.refuse_column(rivals[1].column, cause, "Remove or rename one.", may_ignore=not are_twins)
