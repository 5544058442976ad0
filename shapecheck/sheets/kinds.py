"""The sheet of each kind of member that has a result of its own."""

from __future__ import annotations

from shapecheck.results.beam import BeamResult
from shapecheck.results.column import ColumnResult
from shapecheck.results.kind import KindResult
from shapecheck.results.member import MemberResult
from shapecheck.sheets.beam.sheet import BeamSheet
from shapecheck.sheets.column import ColumnSheet
from shapecheck.sheets.kind import KindSheet

KIND_SHEETS: dict[type[KindResult], KindSheet] = {
    ColumnResult: ColumnSheet(),
    BeamResult: BeamSheet(),
}


def sheet_of_kind(member: MemberResult) -> KindSheet:
    return KindSheet() if member.of_kind is None else KIND_SHEETS[type(member.of_kind)]
