"""The design basis: what the calculations rest on, and what they leave to the engineer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import PureWindowsPath

from shapecheck.job.package import PackageOptions
from shapecheck.job.reading import Reading
from shapecheck.results.job import Result
from shapecheck.sheets.package.summary import listed_ids
from shapecheck.sheets.typeset.blocks import Block, Bullets, Heading, Notice, Paragraph, Space
from shapecheck.sheets.typeset.tables import Column, Table, facts
from shapecheck.sheets.typeset.text import Badge, Rich, amount, bold, entered, muted, sym
from shapecheck.units import STRESS
from shapecheck.version import PROGRAM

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
    yield from _readings([reading for reading in result.readings if isinstance(reading, Reading)])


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
    chosen = f": the governing member of each {options.sheets}, and all that do not pass" * (options.sheets != "all")
    some = f"{sheets:,} of them {'has a sheet' if sheets == 1 else 'have sheets'}{chosen}." if sheets else ""
    return f"All {len(result.members):,} members are listed in the summary. {some}"


def _materials(result: Result) -> Iterator[Block]:
    counts: Counter[tuple[str | None, float, float]] = Counter()
    types: dict[tuple[str | None, float, float], dict[str, None]] = {}
    for member in result.members:
        if member.section and member.Fy and member.Fu:
            counts[key := (member.grade, member.Fy, member.Fu)] += 1
            types.setdefault(key, {})[_TYPE_NAMES.get(member.section.type, member.section.type)] = None
    if counts:
        from shapecheck.codes.aisc360.member import E, G

        rows = [
            [
                key[0] or "As given",
                ", ".join(types[key]),
                *(amount(f, STRESS, result.units) for f in key[1:]),
                f"{count:,}",
            ]
            for key, count in counts.items()
        ]
        stresses = [Column(sym(symbol), "right") for symbol in ("F_y", "F_u")]
        moduli = [amount(float(modulus.value), STRESS, result.units) for modulus in (E, G)]
        yield Heading("Materials", 2, (sym("E"), f" = {moduli[0]},  ", sym("G"), f" = {moduli[1]}"))
        yield Table([Column("Grade"), Column("Shapes"), *stresses, Column("Members", "right")], rows)


def _combinations_of(result: Result, ids: Container[str]) -> tuple[list[str], bool]:
    """Their names, and whether those are all: of a big table only the rows that matter are kept."""
    if (replay := result.replay) is None:
        return [], True
    names = replay.evaluator.stock.roster.combos
    rows = replay.rows
    chosen = [member.id in ids for member in result.members]
    codes = [code for index, code in zip(rows.member.tolist(), rows.combo.tolist(), strict=True) if chosen[index]]
    complete = len(codes) == sum(member.row_count for member in result.members if member.id in ids)
    return [name for code in dict.fromkeys(codes) if (name := names[code])], complete


def _combinations(result: Result) -> Iterator[Block]:
    by_case = {entry.id for entry in result.job.spec.members if entry.loads}
    analysed = {member.id for member in result.members if member.beam is not None or member.id in by_case}
    given = [member for member in result.members if member.id not in analysed and member.loaded]
    if given:
        names, complete = _combinations_of(result, {member.id for member in given})
        lead = "The combinations are" if complete else "The combinations that govern include"
        governing = f" {lead}: {listed_ids(names, _MOST_COMBINATIONS, '; ')}." * bool(names)
        who = "Members without spans or load cases" if analysed else "The members"
        combined = f"already combined for {result.method}"
        if result.job.spec.forces and result.job.spec.forces.cases:
            combined = "with the load cases of the force table combined as described below"
        yield Paragraph(
            f"{who} are checked for the forces given, {combined}; their deflection is not checked.{governing}"
        )
    if by_case:
        yield Paragraph(
            f"Columns that take their loads by case, and list their combinations: {listed_ids(sorted(by_case))}."
        )
    if any(member.beam is not None for member in result.members):
        from shapecheck.sheets.beam.sheet import basis_blocks

        yield from basis_blocks(result)
    elif not given and not by_case:
        yield Paragraph("No member has loads or forces.")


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
