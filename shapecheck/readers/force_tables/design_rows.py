"""Making rows of design forces ready to check: in the shape's axes, with each sign that is in doubt, and with Cb."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from shapecheck.fields import Origin
from shapecheck.job.rows import Rows
from shapecheck.readers.force_tables.cases.sorting import Cases
from shapecheck.readers.force_tables.columns import ABOUT_THE_OTHER_AXIS, COMPONENTS, FAR_END
from shapecheck.readers.force_tables.diagrams import Diagrams, FlangeLengths, read_along_runs
from shapecheck.readers.force_tables.gaps import ONLY_END_FORCES, Gaps
from shapecheck.readers.force_tables.members.members import Members
from shapecheck.readers.force_tables.programs.program import Conventions
from shapecheck.readers.force_tables.remarks import MemberRemarks
from shapecheck.readers.spreadsheets.cells import Flags, Floats

_ENVELOPE = (
    "Checked for an envelope: the extremes of each force at a station are taken together in their worst pairing, "
    "though they may not act together."
)
_NO_STATIONS = "The table gives no stations: only the forces that it lists are checked, and Cb is not found from them."
_BEYOND_THE_LENGTH = "The table has stations beyond the length L. Check that L is this member's length."
_PRINCIPAL_AXES = "The table gives a single angle's moments about its principal axes without saying which is which."
_BOTH_SIGNS = "Which side a moment compresses is not known, so both signs are checked."
_CB_FROM_DIAGRAM = (
    "Cb is found by Equation F1-1 from each moment diagram that covers the unbraced length, both ends being braced."
)
_SMALL_MOMENT = 1e-3  # kip-in
_CLEARLY_BEYOND = 1.01  # times the length


class DesignRows:
    def __init__(
        self, conventions: Conventions, members: Members, cases: Cases, gaps: Gaps, remarks: MemberRemarks
    ) -> None:
        self._conventions = conventions
        self._members = members
        self._cases = cases
        self._gaps = gaps
        self._remarks = remarks

    def of(self, rows: Rows, *, is_envelope: bool = False) -> Iterator[Rows]:
        """The rows with all that describes their members, and once more for each sign that is in doubt."""
        if not len(rows):
            return
        self._gaps.note_rows(rows)
        rows = self.in_shape_axes(rows)
        if is_envelope:
            self._remarks.warn(rows.member, _ENVELOPE)
        else:
            peaks = self._gaps.look_between_ends(rows)
            rows = Rows.join([rows, peaks]) if len(peaks) else rows
        self._remark_on_stations(rows)
        if self._conventions.has_principal_axes:
            rows = self._without_moments_of_angles(rows)

        are_diagrams = not is_envelope and not self._conventions.has_end_forces
        for signed in self._with_each_sign(rows):
            if "Mx" in signed.fields:
                signed = self._with_Cb(signed, are_diagrams=are_diagrams)
            yield self._with_member_fields(signed)

    def in_shape_axes(self, rows: Rows) -> Rows:
        """The forces about the shape's axes, and the station of each. Other columns are left behind."""
        fields = {name: rows.fields[name] for name in COMPONENTS if name in rows.fields}
        is_turned = self._members.traits().is_turned[rows.member]
        if is_turned.any():
            zeros = np.zeros(len(rows))
            for name, other in ABOUT_THE_OTHER_AXIS.items():
                fields[name] = np.where(is_turned, rows.fields.get(other, zeros), rows.fields.get(name, zeros))

        station = rows.column("station")
        if self._conventions.has_end_forces:
            station = np.where(station == FAR_END, self._members.fields()["L"][rows.member], station)
        return Rows(rows.member, rows.combo, fields | {"station": station})

    def _remark_on_stations(self, rows: Rows) -> None:
        if self._conventions.has_end_forces:
            self._remarks.warn(rows.member, ONLY_END_FORCES)
            return
        station = rows.fields["station"]
        length = self._members.fields()["L"][rows.member]
        self._remarks.warn(rows.member[np.isnan(station)], _NO_STATIONS)
        self._remarks.warn(rows.member[station > _CLEARLY_BEYOND * length], _BEYOND_THE_LENGTH)

    def _without_moments_of_angles(self, rows: Rows) -> Rows:
        is_angle = self._members.traits().is_angle[rows.member]
        if not is_angle.any():
            return rows
        fields = dict(rows.fields)
        for name in _moments_of(rows):
            self._remarks.leave_unchecked(rows.member[is_angle & _is_bent(rows, name)], _PRINCIPAL_AXES)
            fields[name] = np.where(is_angle, 0.0, fields[name])
        return Rows(rows.member, rows.combo, fields)

    def _with_each_sign(self, rows: Rows) -> Iterator[Rows]:
        """The rows as they are; then those with a doubtful My, Mx, or both, with those moments reversed."""
        yield rows
        moments = _moments_of(rows)
        is_in_doubt = self._signs_in_doubt(rows)
        for choice in product((False, True), repeat=len(moments)):
            to_reverse = [name for name, is_reversed in zip(moments, choice, strict=True) if is_reversed]
            if not to_reverse:
                continue
            copies = rows[np.all([is_in_doubt[name] for name in to_reverse], axis=0)]
            for name in to_reverse:
                self._remarks.assume(copies.member[_is_bent(copies, name)], _BOTH_SIGNS)
                copies.fields[name] = -copies.fields[name]
            if len(copies):
                yield copies

    def _signs_in_doubt(self, rows: Rows) -> dict[str, Flags]:
        """By moment, and then by row. No program says which way an angle's legs point."""
        traits = self._members.traits()
        may_be_inverted = ~traits.is_symmetric if self._conventions.has_principal_axes else traits.is_angle
        is_top_unknown = may_be_inverted | traits.is_rolled | (self._conventions.sagging is None)
        return {"Mx": is_top_unknown[rows.member], "My": traits.is_angle[rows.member]}

    def _with_Cb(self, rows: Rows, *, are_diagrams: bool) -> Rows:
        """In order of station, with the Cb and the reverse curvature that their moment diagrams show."""
        traits = self._members.traits()
        flanges = self._flange_lengths(are_diagrams=are_diagrams)
        diagrams = Diagrams(rows)
        self._gaps.note_stations(diagrams)
        if are_diagrams:
            self._gaps.note_peaks_between_stations(diagrams, self._members.fields()["L"])

        rows = diagrams.rows
        bending = diagrams.bending(flanges, traits)
        if self._members.runs:
            read_along_runs(rows, bending, self._members.runs, flanges, traits)
        if permutations := self._cases.permutations():
            bending.Cb[np.isin(rows.combo, permutations)] = np.nan
        for entry in self._remarks.assume(rows.member[~np.isnan(bending.Cb)], _CB_FROM_DIAGRAM):
            entry.origins["Cb"] = Origin.WORKED_OUT

        fields = rows.fields | {"Cb": bending.Cb}
        matters = bending.reverses & ~traits.is_symmetric[rows.member]
        if matters.any():
            fields["reverse_curvature"] = np.where(matters, 1.0, np.nan)
        return Rows(rows.member, rows.combo, fields)

    def _flange_lengths(self, *, are_diagrams: bool) -> FlangeLengths:
        """NaN for a member whose Cb is not to be found: it is given, or the member is an angle."""
        fields = self._members.fields()
        L = fields["L"]
        not_given = np.full(len(L), np.nan)
        Lb = fields.get("Lb", not_given)
        Lb_bottom = fields.get("Lb_bottom", not_given)
        top = np.where(np.isnan(Lb), L, Lb)
        bottom = np.where(np.isnan(Lb_bottom), np.fmax(L, Lb), Lb_bottom)

        needs_Cb = np.isnan(fields.get("Cb", not_given)) & ~self._members.traits().is_angle & are_diagrams
        return FlangeLengths(np.where(needs_Cb, top, np.nan), np.where(needs_Cb, bottom, np.nan))

    def _with_member_fields(self, rows: Rows) -> Rows:
        """What is given for a member comes before what its diagrams show."""
        fields: dict[str, Floats] = dict(rows.fields)
        for name, by_member in self._members.fields().items():
            given = by_member[rows.member]
            fields[name] = np.where(np.isnan(given), fields[name], given) if name in fields else given
        return Rows(rows.member, rows.combo, fields)


def _moments_of(rows: Rows) -> list[str]:
    return [name for name in ("Mx", "My") if name in rows.fields]


def _is_bent(rows: Rows, moment: str) -> Flags:
    return np.abs(rows.fields[moment]) > _SMALL_MOMENT
