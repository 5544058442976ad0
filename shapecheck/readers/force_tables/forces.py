"""From a program's force tables to the rows that are checked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product

import numpy as np

from shapecheck.errors import Problems
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows, grown
from shapecheck.job.table_options import SpanLoad
from shapecheck.readers.force_tables.cases import Cases, Role, Spread, envelope_name
from shapecheck.readers.force_tables.combining import CORNERS, by_members, combined_rows, envelope_rows, single_valued
from shapecheck.readers.force_tables.diagrams import Diagrams, read_diagrams
from shapecheck.readers.force_tables.layouts import COMPONENTS, SWAPPED, Layout
from shapecheck.readers.force_tables.members import Members
from shapecheck.readers.force_tables.rows import FAR_END, ForceRows
from shapecheck.readers.force_tables.span_loads import END_ZONE, PLANES, Overshoot, span_loads
from shapecheck.readers.spreadsheets.cells import CHUNK_ROWS, Flags, Floats, Indices
from shapecheck.readers.tables.table import SheetTable

ENVELOPE = (
    "Checked for an envelope: the extremes of each force at a station are taken together in their worst pairing, "
    "though they may not act together."
)
END_FORCES = "Only end forces are given: the moment within the span is unseen, and may be greater."
SPAN_LOAD = (
    "Its end shears differ, so a load acts within the span, where the table gives no {moment}. Export the forces at "
    "stations along the member{option}."
)
STATE_THE_LOAD = '; or, with its L, state span_load = "uniform" or "concentrated" under [forces]'
FROM_END_SHEARS = "The moment within the span is found from the end shears, for a {load} load."
HALF = "The table has only the Max or only the Min rows of an envelope, so the other extreme is unseen. Export both."
NO_SHEAR = (
    "Only end forces are given, and without the shear that goes with {moment}, a load within the span cannot be ruled "
    "out. Map that shear too."
)
TOO_MANY = "The table is too big to be searched for members that lack a combination."
NO_STATIONS = "The table gives no stations: only the forces that it lists are checked, and Cb is not found from them."
FROM_DIAGRAM = (
    "Cb is found by Equation F1-1 from each moment diagram that covers the unbraced length, both ends being braced."
)
BOTH_SIGNS = "Which side a moment compresses is not known, so both signs are checked."
SHORT = "The table has stations beyond the length L. Check that L is this member's length."
PRINCIPAL = "The table gives a single angle's moments about its principal axes without saying which is which."
INCOMPLETE = "The load cases cannot be combined: the table lacks one of them at a station of this member."
FIRST_ORDER = "Load cases from the force table are combined by superposition, which leaves out second-order effects."
LACKS = "The table lacks, for this member, a combination that others have. It may be filtered or cut short."
_MOST_PAIRS = 50_000_000  # of a member and a combination
_SMALL_MOMENT = 1e-3  # kip-in


class Forces:
    def __init__(
        self, members: Members, cases: Cases, roster: Roster, problems: Problems, span_load: SpanLoad | None
    ) -> None:
        self._span_load = span_load
        self._overshoot = Overshoot()
        self._members = members
        self._cases = cases
        self._roster = roster
        self._problems = problems
        self._has_rows = np.zeros(0, dtype=bool)
        self._stationed = np.zeros(0, dtype=bool)
        self._curved = np.zeros(0, dtype=bool)
        self._has_inner: Flags = np.zeros(0, dtype=bool)  # by member: a station away from its ends
        self._span_loaded: dict[str, list[Indices]] = {moment: [] for moment, _ in PLANES}
        self._is_too_big = False
        self._met = np.zeros((0, 0), dtype=bool)  # by member and combination
        self._told: dict[str, Flags] = {}

    def blocks(self, tables: Sequence[tuple[SheetTable, Layout]], progress: Callable[[float], None]) -> Iterator[Rows]:
        """Combinations stream through. Envelopes and load cases are held to the end: a table may be in any order."""
        first, layout = tables[0]
        held: dict[Role, list[Rows]] = {role: [] for role in (Role.ENVELOPE, Role.LOAD_CASE, Role.DESIGN)}
        for position, (table, _) in enumerate(tables):
            for rows in self._streamed(table, layout, held):
                yield from self._finished(rows, layout)
                share = 0.5 if held[Role.ENVELOPE] or held[Role.LOAD_CASE] else 1
                progress(share * (position + table.share_read) / len(tables))
        yield from self._finished(Rows.join(held[Role.DESIGN]), layout)
        if not self._problems:
            self._cases.report(first.reading, first.sheet.file)
        if self._problems:
            return
        for rows in by_members(held[Role.ENVELOPE], 2 * CHUNK_ROWS // CORNERS):
            yield from self._of_envelopes(rows, layout)
        if held[Role.LOAD_CASE]:
            yield from self._combined(held[Role.LOAD_CASE], first, layout, progress)
        self._tell_of_gaps(layout)
        yield self._members.remaining(self._has_rows, first.sheet.place())

    def _streamed(self, table: SheetTable, layout: Layout, held: dict[Role, list[Rows]]) -> Iterator[Rows]:
        """The design rows that can be checked at once, perhaps none, for each chunk. The others are added to `held`."""
        waiting = Rows.join([])
        for role, rows in ForceRows(table, layout, self._members, self._cases).blocks():
            if role is not Role.DESIGN:
                held[role].append(rows)
                yield rows[:0]
                continue
            if self._members.runs:  # the frames of one run may lie anywhere in the table
                is_in_a_run = np.isin(rows.member, list(self._members.runs))
                held[role].append(rows[is_in_a_run])
                rows = rows[~is_in_a_run]
            rows = Rows.join([waiting, rows]) if len(waiting) else rows
            cut = 0 if table.share_read == 1 else _start_of_last_member(rows)
            waiting = rows[cut:]
            yield rows[:cut]
        yield waiting

    def _tell_of_gaps(self, layout: Layout) -> None:
        """What the table as a whole leaves unseen."""
        if layout.headers:  # a mapped table may list the governing rows alone
            counts = self._met.sum(axis=1)
            self._tell(np.flatnonzero((counts > 0) & (counts < self._met.any(axis=0).sum())), "warnings", LACKS)
            if self._is_too_big:
                self._roster.warnings.append(TOO_MANY)
        self._tell(np.flatnonzero(self._curved & ~self._stationed), "warnings", END_FORCES)
        for moment, found in self._span_loaded.items():
            members = np.unique(np.concatenate([np.zeros(0, dtype=np.intp), *found]))
            is_seen = grown(self._has_inner, len(self._roster.entries), False)
            option = "" if self._span_load else STATE_THE_LOAD
            self._tell(members[~is_seen[members]], "unchecked", SPAN_LOAD.format(moment=moment, option=option))
        self._roster.overshoots |= self._overshoot.factors()

    def _of_envelopes(self, rows: Rows, layout: Layout) -> Iterator[Rows]:
        if not layout.headers and self._cases.halves():
            # Each extreme is named after the combination that gave it, and they are one envelope all the same.
            rows = Rows(rows.member, np.full(len(rows), self._roster.combo(envelope_name(""))), rows.fields)
        self._tell(_with_one_bound(rows[~np.isin(rows.combo, list(self._cases.nonlinear))]), "unchecked", HALF)
        if self._cases.nonlinear:
            exact, rows = single_valued(rows, self._cases.nonlinear)
            yield from self._finished(exact, layout)
        if len(rows):
            self._look_between_ends(self._in_our_axes(rows, layout, "bound"), layout)
            yield from self._finished(envelope_rows(rows), layout, envelope=True)

    def _in_our_axes(self, rows: Rows, layout: Layout, *kept: str) -> Rows:
        """The forces about the shape's axes, and the station of each."""
        fields = {name: rows.fields[name] for name in (*COMPONENTS, *kept) if name in rows.fields}
        if (turned := self._members.traits().turned[rows.member]).any():
            zeros = np.zeros(len(rows))
            fields |= {
                name: np.where(turned, rows.fields.get(other, zeros), rows.fields.get(name, zeros))
                for name, other in SWAPPED.items()
            }
        station = rows.column("station")
        if layout.end_forces:
            station = np.where(station == FAR_END, self._members.fields()["L"][rows.member], station)
        return Rows(rows.member, rows.combo, fields | {"station": station})

    def _look_between_ends(self, rows: Rows, layout: Layout) -> Rows:
        """Finds the members with an unseen load in the span. Returns the peaks that their own weight gives the rest."""
        length = self._members.fields()["L"]
        share = rows.fields["station"] / length[rows.member]
        self._has_inner = grown(self._has_inner, len(length), False)
        self._has_inner[rows.member[(share > END_ZONE) & (share < 1 - END_ZONE)]] = True
        at_ends = rows[~self._has_inner[rows.member]] if not self._has_inner.all() else rows[:0]
        if not len(at_ends):
            return at_ends
        loaded, peaks = span_loads(at_ends, length, self._members.traits().weight, layout, self._span_load)
        self._tell(peaks.member, "assumptions", FROM_END_SHEARS.format(load=self._span_load or "uniform"))
        for moment, shear in PLANES:
            if moment in loaded:
                self._span_loaded[moment].append(loaded[moment])
            elif layout.end_forces and moment in rows.fields and shear not in rows.fields:
                self._tell(at_ends.member, "unchecked", NO_SHEAR.format(moment=moment))
        return peaks

    def _combined(
        self, held: list[Rows], table: SheetTable, layout: Layout, progress: Callable[[float], None]
    ) -> Iterator[Rows]:
        cases = self._cases.load_cases
        combinations = self._cases.combinations()
        self._roster.warnings.append(FIRST_ORDER)
        kinds = ", ".join(f"{name} as {kind}" for name, kind in cases.items())
        table.reading.note(f"Load cases ({kinds}) were combined as: {'; '.join(each.name for each in combinations)}.")
        factors = np.array([[each.factors.get(name, 0.0) for name in cases] for each in combinations]).reshape(
            -1, len(cases)
        )
        ranged = np.zeros(len(cases), dtype=bool)
        for rows in held:
            ranged[rows.combo[rows.fields["spread"] != Spread.EXACT]] = True
        bounded = np.asarray((factors[:, ranged] != 0).any(axis=1))
        names = [
            envelope_name(each.name) if wide else each.name for each, wide in zip(combinations, bounded, strict=True)
        ]
        codes = np.array([self._roster.combo(name) for name in names], dtype=np.intp)
        growth = (len(codes) + (CORNERS - 1) * int(bounded.sum()) + 1) / len(cases)
        done = 0
        total = sum(map(len, held))
        for rows in by_members(held, int(CHUNK_ROWS / max(growth, 1))):
            exact, envelopes, incomplete = combined_rows(rows, factors, codes, bounded)
            self._tell(incomplete, "unchecked", INCOMPLETE)
            yield from self._finished(exact, layout)
            yield from self._finished(envelopes, layout, envelope=True)
            if len(envelopes):  # their corners make no diagram, so each case is looked at alone
                self._look_between_ends(self._in_our_axes(rows, layout), layout)
            done += len(rows)
            progress(0.5 + 0.5 * done / total)

    def _finished(self, rows: Rows, layout: Layout, *, envelope: bool = False) -> Iterator[Rows]:
        """With what describes each member, and once more for each sign that is in doubt."""
        if not len(rows):
            return
        self._has_rows = grown(self._has_rows, len(self._roster.entries), False)
        self._has_rows[rows.member] = True
        self._meet(rows)
        rows = self._in_our_axes(rows, layout)
        if not envelope and len(peaks := self._look_between_ends(rows, layout)):
            rows = Rows.join([rows, peaks])
        traits = self._members.traits()
        member = rows.member
        fields = rows.fields
        length = self._members.fields()["L"][member]
        station = fields["station"]
        if envelope:
            self._tell(member, "warnings", ENVELOPE)
        if layout.end_forces:
            self._tell(member, "warnings", END_FORCES)
        else:
            self._tell(member[np.isnan(station)], "warnings", NO_STATIONS)
            self._tell(member[station > 1.01 * length], "warnings", SHORT)

        moments = [name for name in ("Mx", "My") if name in fields]
        angle = traits.angle[member]
        if layout.principal_axes and angle.any():
            for name in moments:
                self._tell(member[angle & (np.abs(fields[name]) > _SMALL_MOMENT)], "unchecked", PRINCIPAL)
                fields[name] = np.where(angle, 0.0, fields[name])
        rows = Rows(member, rows.combo, fields)
        # STAAD.Pro does not say which way up a tee is, nor any program which way an angle's legs point.
        doubtful = {"My": angle, "Mx": ~traits.symmetric[member] if layout.principal_axes else angle}
        doubtful["Mx"] = doubtful["Mx"] | traits.rolled[member] | (layout.sagging is None)
        for flips in product((False, True), repeat=len(moments)):
            flipped = [name for name, flip in zip(moments, flips, strict=True) if flip]
            some = rows[np.all([doubtful[name] for name in flipped], axis=0)] if flipped else rows
            for name in flipped:
                self._tell(some.member[np.abs(some.fields[name]) > _SMALL_MOMENT], "assumptions", BOTH_SIGNS)
                some.fields[name] = -some.fields[name]
            if len(some):
                yield self._described(some, with_Cb=not (envelope or layout.end_forces))

    def _meet(self, rows: Rows) -> None:
        shape = (len(self._roster.entries), len(self._roster.combos))
        if shape[0] * shape[1] > _MOST_PAIRS:
            self._met = self._met[:0]
            self._is_too_big = True
            return
        if shape != self._met.shape:
            self._met = np.pad(self._met, [(0, new - old) for new, old in zip(shape, self._met.shape, strict=True)])
        self._met[rows.member, rows.combo] = True

    def _described(self, rows: Rows, *, with_Cb: bool) -> Rows:
        described = self._members.fields()
        traits = self._members.traits()
        found = {}
        if "Mx" in rows.fields:
            absent = np.full(len(traits.angle), np.nan)
            L, Lb, Lb_bottom, Cb = (described.get(name, absent) for name in ("L", "Lb", "Lb_bottom", "Cb"))
            top = np.where(np.isnan(Lb), L, Lb)
            bottom = np.where(np.isnan(Lb_bottom), np.fmax(L, Lb), Lb_bottom)
            top, bottom = (np.where(np.isnan(Cb) & with_Cb & ~traits.angle, length, np.nan) for length in (top, bottom))
            diagrams = read_diagrams(rows, top, bottom, traits.symmetric, traits.upright)
            rows, found["Cb"], reverses, stationed, curved = diagrams
            if with_Cb:  # only then are they diagrams
                self._overshoot.add(rows, L)
            if self._members.runs:
                self._read_along_runs(diagrams, top, bottom)
            if permutations := self._cases.permutations():
                found["Cb"][np.isin(rows.combo, permutations)] = np.nan
            self._stationed, self._curved = (grown(flags, len(L), False) for flags in (self._stationed, self._curved))
            self._stationed[stationed] = True
            self._curved[curved] = True
            self._tell(rows.member[~np.isnan(found["Cb"])], "assumptions", FROM_DIAGRAM)
            if (reverses := reverses & ~traits.symmetric[rows.member]).any():
                found["reverse_curvature"] = np.where(reverses, 1.0, np.nan)
        fields = rows.fields | found
        for name, values in described.items():
            given = values[rows.member]
            fields[name] = np.where(np.isnan(given), found[name], given) if name in found else given
        return Rows(rows.member, rows.combo, fields)

    def _read_along_runs(self, diagrams: Diagrams, top: Floats, bottom: Floats) -> None:
        """Puts in the Cb of the frames that are one member, from the diagram of them all."""
        rows = diagrams.rows
        runs = self._members.runs
        traits = self._members.traits()
        at = np.flatnonzero(np.isin(rows.member, list(runs)))
        if not len(at):
            return
        leader = np.arange(len(top))
        offset = np.zeros(len(top))
        direction = np.ones(len(top))
        leaders: dict[tuple[object, ...], int] = {}
        for index, run in runs.items():
            # Frames that are braced differently make no diagram together, and so get no Cb.
            alike = (run.frames[0], str(top[index]), str(bottom[index]), traits.symmetric[index])
            leader[index] = leaders.setdefault(alike, index)
            offset[index] = run.offset
            direction[index] = run.direction
        member = rows.member[at]
        fields = {
            "station": offset[member] + direction[member] * rows.fields["station"][at],
            "Mx": rows.fields["Mx"][at],
            "Vy": direction[member] * rows.column("Vy")[at],
            "row": at.astype(float),
        }
        whole = read_diagrams(
            Rows(leader[member], rows.combo[at], fields), top, bottom, traits.symmetric, traits.upright
        )
        original = whole.rows.fields["row"].astype(np.intp)
        diagrams.Cb[original] = whole.Cb
        diagrams.reverses[original] |= whole.reverses

    def _tell(self, member: Indices, kind: str, text: str) -> None:
        """Adds a remark, once, to each of these members."""
        told = self._told[text] = grown(self._told.get(text, np.zeros(0, dtype=bool)), len(self._roster.entries), False)
        before = told.copy()
        told[member] = True
        for index in np.flatnonzero(told & ~before).tolist():
            entry = self._roster.entries[index]
            setattr(entry, kind, (*getattr(entry, kind), text))


def _with_one_bound(rows: Rows) -> Indices:
    """The members that have an envelope's Max rows without its Min rows, or the reverse."""
    rows = rows[rows.fields["spread"] == Spread.BOUND]
    count = int(rows.combo.max(initial=0)) + 1
    key = rows.member * count + rows.combo
    is_least = rows.fields["bound"] == 1
    return np.asarray(np.setxor1d(key[is_least], key[~is_least]) // count)


def _start_of_last_member(rows: Rows) -> int:
    """Its diagrams may go on in the next chunk, unless it has filled a whole one."""
    others = np.flatnonzero(rows.member != rows.member[-1:])
    if len(others):
        return int(others[-1]) + 1
    return len(rows) if len(rows) > CHUNK_ROWS else 0
