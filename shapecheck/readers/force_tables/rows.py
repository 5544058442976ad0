"""The rows of one force table, as numbers with our signs, sorted by what is to be done with them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.rows import Rows, grown
from shapecheck.job.values import out_of_bounds
from shapecheck.readers.force_tables.cases.output_case import OutputCase
from shapecheck.readers.force_tables.cases.sorting import Cases, Role, Treatment
from shapecheck.readers.force_tables.columns import COMPONENTS, FAR_END
from shapecheck.readers.force_tables.members.members import Members
from shapecheck.readers.force_tables.notes import without_footnotes
from shapecheck.readers.force_tables.programs import registry
from shapecheck.readers.force_tables.programs.program import Program
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, Floats, Indices
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.names import Names, distinct, filled_down, merged
from shapecheck.readers.tables.table import SheetTable

_PASTE_WHOLE = "Copy the table of all end forces in the program's own order, not its summary or envelope."
_NO_NODE = -1


class ForceBlock(NamedTuple):
    """Rows of envelopes and load cases have a further column, `spread`; those of envelopes `is_min` too."""

    role: Role
    rows: Rows


class _Keys(NamedTuple):
    """The columns that say whose forces each row holds."""

    id: Names
    story: Names
    label: Names
    combo: Names


class ForceRows:
    def __init__(self, table: SheetTable, program: Program, members: Members, cases: Cases) -> None:
        self._table = table
        self._conventions = program.conventions
        self._members = members
        self._cases = cases

        headers = program.headers
        self._is_design_table = headers is not None and self._header_of("combo") in headers.of_design_forces
        self._is_of_upright_members = headers is not None and self._header_of("label") in headers.of_upright_members

        # What one chunk hands on to the next.
        self._last_names: dict[str, str] = {}  # by field
        self._member_indices: dict[tuple[str, ...], int] = {}  # by id, story and label
        self._end_pairs = _EndPairs(table)

    def _header_of(self, field: str) -> str | None:
        table = self._table
        return fold(table.headers[table.uses[field].index]) if field in table.uses else None

    def blocks(self) -> Iterator[ForceBlock]:
        table = self._table
        last_row = 0
        for chunk in without_footnotes(table):
            table.reading.rows += len(chunk.rows)
            last_row = int(chunk.rows[-1])
            problems_before = len(table.problems)
            keys = self._keys(chunk)
            fields = {name: self._forces(chunk, name) for name in COMPONENTS if name in table.uses}
            if "station" in table.uses:
                fields["station"] = table.numbers(chunk, "station", required=True)
            if len(table.problems) > problems_before:
                continue

            member = self._member_of_rows(chunk, keys)
            if self._conventions.has_end_forces:
                fields = _as_internal_forces(fields, self._end_pairs.far_ends(chunk, member, keys.combo))
            yield from self._by_role(chunk, member, keys.combo, fields)

        if self._end_pairs.is_open and not table.problems:
            place = table.sheet.place(last_row)
            raise InputError.of("The table ends with a start that has no end.", _PASTE_WHOLE, place)

    def _keys(self, chunk: Chunk) -> _Keys:
        table = self._table
        uses = table.uses
        columns = {field: table.texts(chunk, field) for field in ("id", "combo", "story", "label")}
        if "id" in uses and "combo" in uses and uses["id"].index == uses["combo"].index:
            codes = columns["id"].codes
            keys = [registry.split_key(key) for key in columns["id"].names]
            columns["id"] = merged(codes, [key.member for key in keys])
            columns["combo"] = merged(codes, [key.case for key in keys])

        for field in ("id" if "id" in uses else "label", "combo"):
            if field in uses:
                columns[field] = self._without_blanks(chunk, field, columns[field])
        return _Keys(**columns)

    def _without_blanks(self, chunk: Chunk, field: str, column: Names) -> Names:
        """A blank repeats the name above it, if the program writes so. Otherwise it is refused."""
        if self._conventions.omits_repeats:
            column = filled_down(column, self._last_names.get(field, ""))
            self._last_names[field] = column.at(-1)
        if "" in column.names:
            self._table.refuse(chunk, ~column.where(bool), field, "is empty.", "Fill it in, or export the table again.")
        return column

    def _forces(self, chunk: Chunk, name: str) -> Floats:
        table = self._table
        forces = table.numbers(chunk, name, required=True)
        if out_of_bounds(FIELDS[name], np.fmax.reduce(np.abs(forces))):
            is_absurd = np.asarray(out_of_bounds(FIELDS[name], forces))
            table.refuse(chunk, is_absurd, name, "is beyond any real force.", "Check that the analysis is stable.")
        sign = {"P": self._conventions.compression, "Mx": self._conventions.sagging}.get(name)
        return 0.0 - forces if sign == -1 else forces  # `-forces` would turn 0 into -0

    def _member_of_rows(self, chunk: Chunk, keys: _Keys) -> Indices:
        """Members that are new are entered in the order of the table."""
        columns = [keys.id, keys.story, keys.label]
        group_of_row, first_rows = distinct(columns)
        groups = np.argsort(first_rows)
        first_rows = first_rows[groups]
        cells = [[column.names[code] for code in column.codes[first_rows].tolist()] for column in columns]

        member_of_group = np.zeros(len(groups), dtype=np.intp)
        member_of_group[groups] = [
            self._member_index(key, row)
            for key, row in zip(zip(*cells, strict=True), chunk.rows[first_rows].tolist(), strict=True)
        ]
        return member_of_group[group_of_row]

    def _member_index(self, key: tuple[str, ...], row: int) -> int:
        if key not in self._member_indices:
            name, story, label = key
            if story and label:
                label = f"{story}/{label}"
            place = self._table.sheet.place(row)
            index = self._members.index_of(name or label, label, place, is_upright=self._is_of_upright_members)
            self._member_indices[key] = index
        return self._member_indices[key]

    def _by_role(self, chunk: Chunk, member: Indices, combos: Names, fields: dict[str, Floats]) -> Iterator[ForceBlock]:
        treatments, case_of_row = self._sort_cases(chunk, combos)
        role_of_case = np.array([treatment.role for treatment in treatments])
        combo = np.array([treatment.code for treatment in treatments], dtype=np.intp)[case_of_row]
        spread_of_case = np.array([treatment.spread for treatment in treatments], dtype=float)
        is_min_of_case = np.array([treatment.is_min for treatment in treatments], dtype=float)

        roles = {treatment.role for treatment in treatments}
        for role in sorted(roles - {Role.DROPPED}):
            rows = Rows(member, combo, dict(fields))
            if role is not Role.DESIGN:
                rows.fields["spread"] = spread_of_case[case_of_row]
            if role is Role.ENVELOPE:
                rows.fields["is_min"] = is_min_of_case[case_of_row]
            if len(roles) > 1:
                rows = rows[role_of_case[case_of_row] == role]
            yield ForceBlock(role, rows)

    def _sort_cases(self, chunk: Chunk, combos: Names) -> tuple[list[Treatment], Indices]:
        """The treatment of each distinct case in the chunk, and which of them each row has."""
        case_types = self._table.texts(chunk, "case type")
        steps = self._table.texts(chunk, "step")
        step_numbers = self._table.texts(chunk, "step number")
        case_of_row, first_rows = distinct([combos, case_types, steps, step_numbers])

        treatments = []
        for row, row_count in zip(first_rows.tolist(), np.bincount(case_of_row).tolist(), strict=True):
            case = OutputCase.of(
                combos.at(row),
                case_types.at(row),
                steps.at(row),
                step_numbers.at(row),
                is_in_design_table=self._is_design_table,
            )
            treatments.append(self._cases.sort(case, row_count))
        return treatments, case_of_row


def _as_internal_forces(fields: dict[str, Floats], is_far_end: Flags) -> dict[str, Floats]:
    """A force on the far end has the opposite sign to the force within the member there."""
    forces = {name: np.where(is_far_end, -fields[name], fields[name]) for name in COMPONENTS if name in fields}
    return forces | {"station": np.where(is_far_end, FAR_END, 0.0)}


class _EndPairs:
    """Only its place in the table tells an end from a start, so the order of the rows must be beyond doubt."""

    def __init__(self, table: SheetTable) -> None:
        self._table = table
        self._open_pair: tuple[int, str] | None = None  # the member and case of a start whose end is still to come
        self._node_codes: dict[str, int] = {}
        self._start_node = np.zeros(0, dtype=np.intp)  # by member

    @property
    def is_open(self) -> bool:
        return self._open_pair is not None

    def far_ends(self, chunk: Chunk, member: Indices, combos: Names) -> Flags:
        """By row, whether it is the second of its pair."""
        is_far_end: Flags = np.arange(len(member)) % 2 == (0 if self.is_open else 1)
        begins_a_pair = np.zeros(len(member), dtype=bool)
        begins_a_pair[starts_of_runs(member, combos.codes)] = True
        begins_a_pair[0] = self._open_pair != (member[0], combos.at(0))

        is_out_of_order = begins_a_pair == is_far_end
        if "node" in self._table.uses:
            is_out_of_order |= self._is_at_start_node(chunk, member, is_far_end) == is_far_end
        if is_out_of_order.any():
            raise InputError.of(
                "End forces come in pairs, a member's start and then its end under one case, and here they do not.",
                _PASTE_WHOLE,
                self._table.sheet.place(int(chunk.rows[is_out_of_order.argmax()])),
            )
        self._open_pair = None if is_far_end[-1] else (int(member[-1]), combos.at(-1))
        return is_far_end

    def _is_at_start_node(self, chunk: Chunk, member: Indices, is_far_end: Flags) -> Flags:
        """A member starts at the node of its first row in the table."""
        nodes = self._table.texts(chunk, "node")
        codes = [self._node_codes.setdefault(name, len(self._node_codes)) for name in nodes.names]
        node = np.array(codes)[nodes.codes]

        self._start_node = grown(self._start_node, member.max() + 1, _NO_NODE)
        of_new_members = np.flatnonzero(~is_far_end & (self._start_node[member] == _NO_NODE))
        last_to_first = of_new_members[::-1]  # of several assignments to one member, the last stands
        self._start_node[member[last_to_first]] = node[last_to_first]
        return np.asarray(node == self._start_node[member])
