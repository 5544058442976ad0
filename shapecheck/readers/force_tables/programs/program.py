"""All that the reader needs to know of one analysis program."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from shapecheck.readers.force_tables.columns import COMPONENTS


@dataclass(frozen=True)
class Headers:
    """The headers by which a program's table is recognised. All are folded: `Output Case` is `outputcase`.

    The fields are the COMPONENTS, and: id, story, label, combo, case type, step, step number, station and node.
    """

    table: str  # what the program calls it, such as "element forces"
    by_field: Mapping[str, tuple[str, ...]]  # best first
    needed: tuple[str, ...] = ("combo", "station")  # the fields that it always has, besides an id or a label
    fewest_forces: int = 3  # with so many of the six it is recognised, and then the others are asked for
    ruled_out_by: tuple[str, ...] = ()  # with one of these, it is another program's table
    of_design_forces: tuple[str, ...] = ()  # the headers of `combo` under which every case is a combination
    of_upright_members: tuple[str, ...] = ()  # the headers of `label` under which every member is a column or brace

    def __post_init__(self) -> None:
        # The column of a force that nobody named would go unread, and the member could pass without it.
        if unnamed := [force for force in COMPONENTS if force not in self.by_field]:
            raise ValueError(f"Name the headers of {', '.join(unnamed)}, or give () if the table never has one.")

    @property
    def all(self) -> set[str]:
        return {header for headers in self.by_field.values() for header in headers}

    def match(self, row: set[str]) -> bool:
        """Whether a row with these folded cells is the table's header."""
        fields = {field for field, headers in self.by_field.items() if row.intersection(headers)}
        names_members = "id" in fields or "label" in fields
        has_forces = len(fields.intersection(COMPONENTS)) >= self.fewest_forces
        return names_members and has_forces and fields.issuperset(self.needed) and row.isdisjoint(self.ruled_out_by)


@dataclass(frozen=True)
class Conventions:
    """What a table's signs and rows mean. A sign is 1 or -1, or None if it is not known and both are to be tried."""

    compression: int = 1  # the sign of a compressive force
    sagging: int | None = None  # the sign of a moment that compresses the top
    slope: int | None = None  # the sign of dMx/dx under a positive Vy, once Mx has our sign
    has_end_forces: bool = False  # rows are pairs of forces on the ends; the signs above are those of the first
    has_rows_by_node: bool = False  # a member with two rows for a case has them at its ends
    omits_repeats: bool = False  # a member or a case that is the same as the one above is left blank
    has_principal_axes: bool = False  # for an angle's moments; nor does it say which way up a tee is


class MemberAndCase(NamedTuple):
    member: str
    case: str


class CaseAndStep(NamedTuple):
    case: str
    step: str  # "max" or "min"


@dataclass(frozen=True)
class Habits:
    """A program's ways that are looked for in any table, since a job that maps columns does not name the program.

    Each function gives None for a text that is not written in the program's way.
    """

    node_header: str | None = None  # a pattern for a header, in lower case, which shows that rows are by node
    harmless_headers: tuple[str, ...] = ()  # folded; they may be left out of a mapping, though they look like input
    is_step_column: Callable[[Collection[str]], bool] | None = None  # by the folded cells at its top
    split_key: Callable[[str], MemberAndCase | None] | None = None  # a cell that is mapped as both id and combo
    split_step: Callable[[str], CaseAndStep | None] | None = None  # a case's name that marks an envelope's extreme


class ModelExport(NamedTuple):
    """How to tell a program's tables of a model, when its forces were not exported with them."""

    telltale_headers: tuple[set[str], ...]  # any one of these sets, whole
    how_to_export_forces: str


@dataclass(frozen=True)
class Program:
    name: str
    headers: Headers | None = None  # None if its table is not recognised, and the job has to map the columns
    conventions: Conventions = Conventions()
    habits: Habits = Habits()
    model: ModelExport | None = None
    with_z_up: Program | None = None  # how to read it instead, if a model with Z up turns its members' axes

    @property
    def is_mapped(self) -> bool:
        return self.headers is None


class HeaderRow(NamedTuple):
    """Where in a sheet a force table begins, and who wrote it."""

    row: int  # from 0
    program: Program
