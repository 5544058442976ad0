"""The rows of one force table, in our signs and axes, sorted by what is to be done with them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.rows import Rows, grown
from shapecheck.job.values import out_of_bounds
from shapecheck.readers.force_tables.cases import Cases, Role
from shapecheck.readers.force_tables.layouts import COMPONENTS, Layout
from shapecheck.readers.force_tables.members import Members
from shapecheck.readers.force_tables.notes import without_footnotes
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, Floats, Indices
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.names import Names, distinct, filled_down, merged
from shapecheck.readers.tables.table import SheetTable

FAR_END = np.inf  # the station of an end force, until the member's length is known
_PASTE_WHOLE = "Copy the table of all end forces in the program's own order, not its summary or envelope."


class ForceRows:
    def __init__(self, table: SheetTable, layout: Layout, members: Members, cases: Cases) -> None:
        self._table = table
        self._layout = layout
        self._members = members
        self._cases = cases
        self._above = {"id": "", "combo": ""}
        self._known: dict[tuple[str, ...], int] = {}
        self._open_pair: tuple[int, str] | None = None  # the member and case of a start whose end is still to come
        self._start_node = np.zeros(0, dtype=np.intp)
        self._nodes: dict[str, int] = {}
        self._of_design = bool(layout.headers) and "combo" in table.uses and _is_of_combinations(table)
        self._upright = "label" in table.uses and fold(table.headers[table.uses["label"].index]) in ("column", "brace")

    def blocks(self) -> Iterator[tuple[Role, Rows]]:
        """Rows of envelopes and load cases have a further column, `spread`; those of envelopes `bound` too."""
        table = self._table
        last_row = 0
        for chunk in without_footnotes(table):
            table.reading.rows += len(chunk.rows)
            before = len(table.problems)
            last_row = int(chunk.rows[-1])
            ids, combos = self._keys(chunk)
            fields = {name: self._forces(chunk, name) for name in COMPONENTS if name in table.uses}
            if "station" in table.uses:
                fields["station"] = table.numbers(chunk, "station", required=True)
            if len(table.problems) > before:
                continue
            member = self._member_of(chunk, ids)
            if self._layout.end_forces:
                second = self._second_of_pairs(chunk, member, combos)
                fields = {name: np.where(second, -fields[name], fields[name]) for name in COMPONENTS if name in fields}
                fields["station"] = np.where(second, FAR_END, 0.0)
            columns = [combos, *(table.texts(chunk, name) for name in ("case type", "step", "step number"))]
            which, first = distinct(columns)
            verdicts = np.array(
                [
                    self._cases.judge(*(column.at(row) for column in columns), count=count, of_design=self._of_design)
                    for row, count in zip(first.tolist(), np.bincount(which).tolist(), strict=True)
                ]
            )
            rows = Rows(member, verdicts[:, 1][which], fields)
            roles = [Role(role) for role in np.unique(verdicts[:, 0])]
            for role in filter(None, roles):
                if role is not Role.DESIGN:
                    rows = Rows(member, rows.combo, fields | {"spread": verdicts[:, 2].astype(float)[which]})
                if role is Role.ENVELOPE:
                    rows.fields["bound"] = verdicts[:, 3].astype(float)[which]
                yield role, rows if len(roles) == 1 else rows[verdicts[:, 0][which] == role]
        if self._open_pair and not table.problems:
            raise InputError.of(
                "The table ends with a start that has no end.", _PASTE_WHOLE, table.sheet.place(last_row)
            )

    def _keys(self, chunk: Chunk) -> tuple[list[Names], Names]:
        table = self._table
        names = {name: table.texts(chunk, name) for name in ("id", "combo", "story", "label")}
        if "combo" in table.uses and "id" in table.uses and table.uses["id"].index == table.uses["combo"].index:
            # One key of the form member/node/case.
            codes, keys = names["id"]
            names["id"] = merged(codes, [key.split("/")[0].strip() for key in keys])
            names["combo"] = merged(codes, [key.split("/", 2)[-1].strip() for key in keys])
        for name in ("id" if "id" in table.uses else "label", "combo"):
            if self._layout.sparse and name in table.uses:
                names[name] = filled_down(names[name], self._above[name])
                self._above[name] = names[name].at(-1)
            if name in table.uses and "" in names[name].names:
                table.refuse(
                    chunk, ~names[name].where(bool), name, "is empty.", "Fill it in, or export the table again."
                )
        return [names["id"], names["story"], names["label"]], names["combo"]

    def _forces(self, chunk: Chunk, name: str) -> Floats:
        values = self._table.numbers(chunk, name, required=True)
        if out_of_bounds(FIELDS[name], np.fmax.reduce(np.abs(values))):
            wrong = np.asarray(out_of_bounds(FIELDS[name], values))
            self._table.refuse(chunk, wrong, name, "is beyond any real force.", "Check that the analysis is stable.")
        sign = {"P": self._layout.compression, "Mx": self._layout.sagging}.get(name)
        return 0.0 - values if sign == -1 else values

    def _member_of(self, chunk: Chunk, ids: list[Names]) -> Indices:
        which, first = distinct(ids)
        members = np.zeros(len(first), dtype=np.intp)
        order = np.argsort(first)
        keys = zip(
            *([column.names[code] for code in column.codes[first[order]].tolist()] for column in ids), strict=True
        )
        for code, row, key in zip(order.tolist(), chunk.rows[first[order]].tolist(), keys, strict=True):
            if key not in self._known:
                name, story, label = key
                label = f"{story}/{label}" if story and label else label
                place = self._table.sheet.place(row)
                self._known[key] = self._members.index(name or label, label, place, upright=self._upright)
            members[code] = self._known[key]
        return members[which]

    def _second_of_pairs(self, chunk: Chunk, member: Indices, combos: Names) -> Flags:
        """Only its place in the table tells an end from a start, so the order of the rows must be beyond doubt."""
        table = self._table
        carried = self._open_pair
        second: Flags = (np.arange(len(member)) + (carried is not None)) % 2 == 1
        fresh = np.zeros(len(member), dtype=bool)
        fresh[starts_of_runs(member, combos.codes)] = True
        fresh[0] = carried != (member[0], combos.at(0))
        wrong = fresh == second
        if "node" in table.uses:
            codes, names = table.texts(chunk, "node")
            node = np.array([self._nodes.setdefault(name, len(self._nodes)) for name in names])[codes]
            known = self._start_node = grown(self._start_node, member.max() + 1, -1)
            new = np.flatnonzero(~second & (known[member] < 0))[::-1]
            known[member[new]] = node[new]
            wrong |= (node == known[member]) == second
        if wrong.any():
            raise InputError.of(
                "End forces come in pairs, a member's start and then its end under one case, and here they do not.",
                _PASTE_WHOLE,
                table.sheet.place(int(chunk.rows[wrong.argmax()])),
            )
        self._open_pair = None if second[-1] else (int(member[-1]), combos.at(-1))
        return second


def _is_of_combinations(table: SheetTable) -> bool:
    return fold(table.headers[table.uses["combo"].index]) in ("combo", "loadcombo", "designcombo", "comboname")
