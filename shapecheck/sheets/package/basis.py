"""The design basis: what the calculations rest on, and what they leave to the engineer."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import PureWindowsPath
from typing import NamedTuple

from shapecheck.codes.aisc360.member import E, G
from shapecheck.job.package import PackageOptions
from shapecheck.job.reading import Reading
from shapecheck.results.job import Result
from shapecheck.sheets.kinds import KIND_SHEETS
from shapecheck.sheets.typeset.blocks import Block, Bullets, Heading, Notice, Paragraph, Space
from shapecheck.sheets.typeset.tables import Column, Table, facts
from shapecheck.sheets.typeset.text import Badge, Rich, amount, bold, entered, muted, sym
from shapecheck.sheets.wording import listed_ids
from shapecheck.units import STRESS
from shapecheck.version import PROGRAM
from shapecheck.words import some_of

_METHODS = {"LRFD": "Load and resistance factor design (LRFD)", "ASD": "Allowable strength design (ASD)"}
_UNITS = {
    "us": "US customary. Formulas are worked in kips and inches; results are also given in ft and kip-ft.",
    "si": "SI. Formulas are worked in newtons and millimeters; results are also given in m, kN and kN·m.",
}
_OUT_OF_SCOPE = (
    "Connections, splices and anchorage, including block shear; and plates, where no such check is listed.",
    "The loads themselves, and the analysis and stability of the frame (Chapter C). Given forces are taken to include "
    "second-order effects, unless a member's sheet amplifies them.",
    "The braces that the unbraced lengths assume. A member's sheet gives what Appendix 6 requires of them.",
    "Slabs and decks themselves, web openings and copes.",
    "Seismic detailing (AISC 341); fatigue, fire, ponding and erection.",
    "Drift and vibration; and deflection, or the web under a concentrated force, where no such check is listed.",
)
_ATTACHED = "The input and the results are attached to this PDF; the command “shapecheck verify” recomputes them."
_RESPONSIBILITY = (
    "These calculations are an aid to design. The engineer of record is responsible for the inputs, for the "
    "suitability of the assumptions and the shape data, for all that is not checked here, and for the design."
)
_TYPE_NAMES = {"WELDED_I": "welded I", "PIPE": "pipe", "BAR": "bar", "ROD": "rod"}
_MOST_COMBINATIONS = 60


class _Steel(NamedTuple):
    grade: str | None
    Fy: float
    Fu: float


def design_basis(result: Result, options: PackageOptions, sheets: int) -> Iterator[Block]:
    """`sheets` is the number of members that have a sheet of their own."""
    yield Heading("Design basis", 1)
    yield facts(
        [
            ("Specification", f"ANSI/{result.code}, Specification for Structural Steel Buildings"),
            ("Method", _METHODS[result.method]),
            ("Units", _UNITS[result.units]),
            ("Shape data", _shape_data(result)),
            ("Program", PROGRAM),
            ("Sheets", _which_have_sheets(result, options, sheets)),
            ("Re-running", _ATTACHED if options.embed else ""),
        ]
    )
    if result.warnings:
        yield Notice("Warnings on the job", result.warnings)
    if options.notes:
        yield Heading("Engineer's notes", 2)
        yield Bullets(options.notes, numbered=True, size=8.6)
    yield from _materials(result)
    yield from _loads_and_limits(result)
    if result.assumptions:
        yield Heading("Assumptions", 2)
        yield Bullets(result.assumptions)
    yield from _what_is_not_checked(result)
    yield Notice("Responsibility", [_RESPONSIBILITY], "note")
    if result.readings:
        yield Heading("How the tables were read", 2)
    for reading in result.readings:
        yield from _how_it_was_read(reading)


def key_to_sheets() -> Iterator[Block]:
    inputs = ("A value ", entered("shaded like this"), " is an input. All others are tabulated, assumed or computed.")
    working = (
        "Each line gives symbol = formula = numbers = result, with the Specification's equation number at the "
        "margin. The formula printed is the one that was evaluated, on unrounded numbers."
    )
    badges = (
        Badge("pass"),
        " every ratio is at most 1.   ",
        Badge("fail"),
        " a ratio or a limit is exceeded.   ",
        Badge("unchecked"),
        " something that applies was not checked.",
    )
    yield Space(10)
    yield Heading("Reading the sheets", 2)
    yield Bullets([inputs, working, badges])


def _shape_data(result: Result) -> str:
    """Each source, after the names of its shapes where they could be taken for AISC's."""
    shapes = dict.fromkeys(member.section for member in result.members if member.section)
    names_by_source: dict[str, list[str]] = {}
    for shape in shapes:
        names = names_by_source.setdefault(shape.provenance, [])
        is_marked = shape.label != shape.name
        if is_marked and shape.name not in names:
            names.append(shape.name)
    sources = [f"{listed_ids(names)}: {source}" if names else source for source, names in names_by_source.items()]
    return "; ".join(sources)


def _which_have_sheets(result: Result, options: PackageOptions, sheets: int) -> str:
    """Nothing, if every member has one."""
    if not result.members or sheets == len(result.members):
        return ""
    text = f"All {len(result.members):,} members are listed in the summary. "
    if not sheets:
        return text
    text += "1 of them has a sheet" if sheets == 1 else f"{sheets:,} of them have sheets"
    if options.sheets != "all":
        text += f": the governing member of each {options.sheets}, and all that do not pass"
    return f"{text}."


def _materials(result: Result) -> Iterator[Block]:
    system = result.units
    types_by_steel: dict[_Steel, list[str]] = defaultdict(list)  # a shape's type for each member
    for member in result.members:
        if member.section and member.Fy and member.Fu:
            steel = _Steel(member.grade, member.Fy, member.Fu)
            shape_type = member.section.type
            types_by_steel[steel].append(_TYPE_NAMES.get(shape_type, shape_type))
    if not types_by_steel:
        return

    rows = [
        [
            steel.grade or "As given",
            ", ".join(dict.fromkeys(types)),
            amount(steel.Fy, STRESS, system),
            amount(steel.Fu, STRESS, system),
            f"{len(types):,}",
        ]
        for steel, types in types_by_steel.items()
    ]
    columns = [
        Column("Grade"),
        Column("Shapes"),
        Column(sym("F_y"), "right"),
        Column(sym("F_u"), "right"),
        Column("Members", "right"),
    ]
    elastic = amount(float(E.value), STRESS, system)
    shear = amount(float(G.value), STRESS, system)
    yield Heading("Materials", 2, (sym("E"), f" = {elastic},  ", sym("G"), f" = {shear}"))
    yield Table(columns, rows)


def _loads_and_limits(result: Result) -> Iterator[Block]:
    """A paragraph on the members whose forces are given; then what each kind of member says of its loads."""
    members = result.members
    takes_loads = result.record.takes_loads()
    with_given_forces = [index for index, member in enumerate(members) if member.has_forces and not takes_loads[index]]
    members_by_kind = {kind: [member for member in members if type(member.of_kind) is kind] for kind in KIND_SHEETS}
    any_take_loads = takes_loads.any()

    yield Heading("Loads and deflection limits", 2, result.job.spec.loads_code or "")
    if with_given_forces:
        subject = "Members without spans or load cases" if any_take_loads else "The members"
        yield Paragraph(_on_given_forces(result, subject, with_given_forces))
    elif not any_take_loads:
        yield Paragraph("No member has loads or forces.")
    if any_take_loads and result.job.spec.reduce_live:
        yield Paragraph("Live load is reduced by Sections 4.7 and 4.8, each member by its own area and floors.")
    for kind, members_of_kind in members_by_kind.items():
        if members_of_kind:
            yield from KIND_SHEETS[kind].basis(result, members_of_kind)


def _on_given_forces(result: Result, subject: str, member_indices: list[int]) -> str:
    options = result.job.spec.forces
    if options and options.cases:
        combined = "with the load cases of the force table combined as described below"
    else:
        combined = f"already combined for {result.method}"
    text = f"{subject} are checked for the forces given, {combined}; their deflection is not checked."

    names, are_all = result.record.combinations_of(member_indices)
    if names:
        lead = "The combinations are" if are_all else "The combinations that govern include"
        text += f" {lead}: {some_of(names, _MOST_COMBINATIONS, '; ')}."
    return text


def _what_is_not_checked(result: Result) -> Iterator[Block]:
    yield Heading("What is not checked", 2)
    unchecked = [member.name for member in result.members if member.unchecked]
    if unchecked:
        title = "Members with a condition that was not checked; the summary gives each reason"
        yield Notice(title, [listed_ids(unchecked)])
    yield Bullets(_OUT_OF_SCOPE)


def _how_it_was_read(reading: Reading) -> Iterator[Block]:
    # Without its folder, so that the package is the same wherever it is made.
    file_name = PureWindowsPath(reading.file).name
    yield Paragraph(bold(replace(reading, file=file_name).title), keep=True)

    # The list of columns is set in two halves, side by side.
    entries: list[list[Rich]] = [
        [muted(column.column), column.header, column.meaning] for column in reading.columns if column.field
    ]
    half = math.ceil(len(entries) / 2)
    blank: list[Rich] = ["", "", ""]
    rows = [left + right for left, right in zip_longest(entries[:half], entries[half:], fillvalue=blank)]
    headings = [Column(), Column("Column"), Column("Read as", grow=True)]
    yield Table(headings + headings, rows, 7.6)

    remarks = reading.lines()[1:]  # the first line is what the title and the table have shown
    if remarks:
        yield Bullets(remarks, size=7.8)
