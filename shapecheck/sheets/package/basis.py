"""The design basis: what the calculations rest on, and what they leave to the engineer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import PureWindowsPath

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
    "Connections, splices, base plates and anchorage, including block shear.",
    "The loads themselves, and the analysis and stability of the frame (Chapter C). Given forces are taken to include "
    "second-order effects, unless a member's sheet amplifies them.",
    "The strength and stiffness of the bracing that the unbraced lengths assume (Appendix 6).",
    "Composite action, web openings and copes; seismic detailing (AISC 341); fatigue, fire, ponding and erection.",
    "Drift and vibration; and deflection, or the web under a concentrated force, where no such check is listed.",
)
_ATTACHED = "The input and the results are attached to this PDF; the command “shapecheck verify” recomputes them."
_TYPE_NAMES = {"WELDED_I": "welded I", "PIPE": "pipe", "BAR": "bar", "ROD": "rod"}
_MOST_COMBINATIONS = 60


def design_basis(result: Result, options: PackageOptions, sheets: int) -> Iterator[Block]:
    spec = result.job.spec
    yield Heading("Design basis", 1)
    yield facts(
        [
            ("Specification", f"ANSI/{result.code}, Specification for Structural Steel Buildings"),
            ("Method", _METHODS[result.method]),
            ("Units", _UNITS[result.units]),
            ("Shape data", _shape_data(result)),
            ("Program", PROGRAM),
            ("Sheets", _extent(result, options, sheets)),
            ("Re-running", _ATTACHED if options.embed else ""),
        ]
    )
    if result.warnings:
        yield Notice("Warnings on the job", result.warnings)
    if options.notes:
        yield Heading("Engineer's notes", 2)
        yield Bullets(options.notes, numbered=True, size=8.6)
    yield from _materials(result)
    yield Heading("Loads and deflection limits", 2, spec.loads_code or "")
    yield from _combinations(result)
    if result.assumptions:
        yield Heading("Assumptions", 2)
        yield Bullets(result.assumptions)
    yield Heading("What is not checked", 2)
    if unchecked := [member.name for member in result.members if member.unchecked]:
        yield Notice(
            "Members with a condition that was not checked; the summary gives each reason", [listed_ids(unchecked)]
        )
    yield Bullets(_OUT_OF_SCOPE)
    yield Notice(
        "Responsibility",
        [
            "These calculations are an aid to design. The engineer of record is responsible for the inputs, for the "
            "suitability of the assumptions and the shape data, for all that is not checked here, and for the design."
        ],
        "note",
    )
    yield from _readings(result.readings)


def _shape_data(result: Result) -> str:
    """Each source, after the names of its shapes where they could be taken for AISC's."""
    marked: dict[str, dict[str, None]] = {}
    for shape in dict.fromkeys(member.section for member in result.members if member.section):
        names = marked.setdefault(shape.provenance, {})
        if shape.label != shape.name:
            names[shape.name] = None
    return "; ".join(f"{listed_ids(list(names))}: {source}" if names else source for source, names in marked.items())


def key_to_sheets() -> Iterator[Block]:
    yield Space(10)
    yield Heading("Reading the sheets", 2)
    yield Bullets(
        [
            ("A value ", entered("shaded like this"), " is an input. All others are tabulated, assumed or computed."),
            "Each line gives symbol = formula = numbers = result, with the Specification's equation number at the "
            "margin. The formula printed is the one that was evaluated, on unrounded numbers.",
            (
                *(Badge("pass"), " every ratio is at most 1.   ", Badge("fail"), " a ratio or a limit is exceeded.   "),
                *(Badge("unchecked"), " something that applies was not checked."),
            ),
        ]
    )


def _extent(result: Result, options: PackageOptions, sheets: int) -> str:
    if not result.members or sheets == len(result.members):
        return ""
    text = f"All {len(result.members):,} members are listed in the summary. "
    if sheets:
        text += f"{sheets:,} of them {'has a sheet' if sheets == 1 else 'have sheets'}"
        if options.sheets != "all":
            text += f": the governing member of each {options.sheets}, and all that do not pass"
        text += "."
    return text


def _materials(result: Result) -> Iterator[Block]:
    system = result.units
    types_of_members: dict[tuple[str | None, float, float], list[str]] = defaultdict(list)
    for member in result.members:
        if member.section and member.Fy and member.Fu:
            shape_type = member.section.type
            types_of_members[member.grade, member.Fy, member.Fu].append(_TYPE_NAMES.get(shape_type, shape_type))
    if not types_of_members:
        return

    rows = []
    for (grade, Fy, Fu), types in types_of_members.items():
        stresses = [amount(Fy, STRESS, system), amount(Fu, STRESS, system)]
        rows.append([grade or "As given", ", ".join(dict.fromkeys(types)), *stresses, f"{len(types):,}"])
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


def _combinations(result: Result) -> Iterator[Block]:
    members = result.members
    given = [index for index, member in enumerate(members) if member.of_kind is None and member.has_forces]
    by_kind = {kind: [member for member in members if type(member.of_kind) is kind] for kind in KIND_SHEETS}
    some_take_loads = any(by_kind.values())
    if given:
        who = "Members without spans or load cases" if some_take_loads else "The members"
        yield Paragraph(_of_given_forces(result, who, given))
    elif not some_take_loads:
        yield Paragraph("No member has loads or forces.")
    for kind, of_kind in by_kind.items():
        if of_kind:
            yield from KIND_SHEETS[kind].basis(result, of_kind)


def _of_given_forces(result: Result, who: str, members: list[int]) -> str:
    options = result.job.spec.forces
    if options and options.cases:
        combined = "with the load cases of the force table combined as described below"
    else:
        combined = f"already combined for {result.method}"
    text = f"{who} are checked for the forces given, {combined}; their deflection is not checked."

    names, are_all = result.record.combinations_of(members)
    if names:
        lead = "The combinations are" if are_all else "The combinations that govern include"
        text += f" {lead}: {some_of(names, _MOST_COMBINATIONS, '; ')}."
    return text


def _readings(readings: Sequence[Reading]) -> Iterator[Block]:
    if readings:
        yield Heading("How the tables were read", 2)
    for reading in readings:
        # Without its folder, so that the package is the same wherever it is made.
        yield Paragraph(bold(replace(reading, file=PureWindowsPath(reading.file).name).title), keep=True)
        read: list[list[Rich]] = [
            [muted(each.column), each.header, each.meaning] for each in reading.columns if each.field
        ]
        half = -(-len(read) // 2)
        rows = [[*left, *(right or ("", "", ""))] for left, right in zip_longest(read[:half], read[half:])]
        yield Table([Column(), Column("Column"), Column("Read as", grow=True)] * 2, rows, 7.6)
        if remarks := reading.lines()[1:]:
            yield Bullets(remarks, size=7.8)
