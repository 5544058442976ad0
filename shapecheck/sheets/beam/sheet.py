"""The part of a member's sheet, and of the design basis, that only a beam has."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.codes.asce7.factors import describe
from shapecheck.results.beam import BeamResult, BeamWorking
from shapecheck.results.job import Result
from shapecheck.results.member import Inputs, MemberResult
from shapecheck.sheets import live_load
from shapecheck.sheets.beam import composite, tables
from shapecheck.sheets.beam.buckling import analysis_table, buckled_shape
from shapecheck.sheets.beam.diagrams import caption, diagram_figure
from shapecheck.sheets.beam.figures import figures, stacked
from shapecheck.sheets.beam.inputs import layout_table, loads_table, on_levers
from shapecheck.sheets.beam.loading_sketch import loading_sketch
from shapecheck.sheets.beam.wording import limit_words, load_in_words, number, position
from shapecheck.sheets.kind import KindSheet
from shapecheck.sheets.typeset.blocks import Block, Figure, Heading, Paragraph, Together
from shapecheck.sheets.typeset.tables import Column, Table, facts
from shapecheck.sheets.typeset.text import amount, entered, muted
from shapecheck.sheets.wording import unbroken
from shapecheck.units import FORCE, SPAN, System, format_number
from shapecheck.words import some_of

_MOST_NAMED = 8
_MOST_REACTIONS_IN_BRIEF = 4


class BeamSheet(KindSheet):
    def analysis(self, member: MemberResult, system: System, *, in_full: bool) -> Iterator[Block]:
        beam = member.beam
        assert beam is not None
        assert beam.working is not None
        if in_full:
            return _in_full(member, beam, beam.working, system)
        return _on_one_page(member, beam, beam.working, system)

    def basis(self, result: Result, members: Sequence[MemberResult]) -> Iterator[Block]:
        beams = {member.id: member.beam for member in members if member.beam}
        yield Heading("Load combinations", 3)
        yield from _own_combinations(result) if result.job.spec.combinations else _those_of_asce7(result, beams)
        yield Heading("Deflection limits", 3)
        yield _limits_table(beams, result.units)
        yield Paragraph("L is the span, or twice the length of a cantilever. Wind is taken at 0.6W.", small=True)


def _in_full(member: MemberResult, beam: BeamResult, working: BeamWorking, system: System) -> Iterator[Block]:
    sketch, *diagrams = figures(beam)
    yield Heading("Spans and loads")
    yield Figure(sketch)
    yield layout_table(beam, member.inputs or Inputs(), system)
    yield loads_table(beam, working, system)
    if beam.twists:
        yield Paragraph(on_levers(working, system), small=True)

    if working.floor:
        yield from composite.of_a_floor(working.floor, system)
    yield from live_load.blocks(member.live_reduction, system, is_in_full=True)
    if diagrams:
        yield Heading("Analysis")
    for start in range(0, len(diagrams), 2):  # two at a time, so that they fill the page
        is_last = start + 2 >= len(diagrams)
        yield Figure(stacked(diagrams[start : start + 2]), caption(working.diagrams) if is_last else "")

    of_combinations = tables.combinations_table(working.combinations, system)
    yield _titled("Load combinations", "the ratio is of strength, bearing aside", of_combinations)
    if working.shares:
        aside = "first order; each case unfactored, under the governing pattern"
        yield _titled("Governing values by load case", aside, tables.shares_table(working.shares, system))
    yield _titled("Reactions", _on_reactions(member), *tables.reactions_table(beam, system))
    if working.segments:
        of_segments = tables.segments_table(working.segments, system)
        yield _titled("Unbraced segments", "each in its worst combination", of_segments)
    if working.buckling:
        shape = buckled_shape(working.buckling, beam.layout)
        yield _titled(
            "Buckling analysis", "elastic, of the whole beam", shape, analysis_table(working.buckling, system)
        )

    if working.construction:
        yield from composite.of_construction(working.construction, system)
    if beam.composite and beam.composite.working:
        yield from composite.in_full(beam.composite, beam.composite.working, system)


def _on_reactions(member: MemberResult) -> str:
    is_reduced = member.live_reduction is not None and any(load.factor < 1 for load in member.live_reduction.loads)
    return "by load case, unfactored" + ("; live load as reduced" if is_reduced else "")


def _titled(title: str, aside: str, *blocks: Block) -> Together:
    return Together([Heading(title, 3, muted(aside)), *blocks])


def _on_one_page(member: MemberResult, beam: BeamResult, working: BeamWorking, system: System) -> Iterator[Block]:
    buckling_governs = member.governs == "elastic_buckling"
    forces = [diagram_figure(beam, diagram, 22) for diagram in working.diagrams if diagram.key in ("shear", "moment")]
    yield Figure(stacked([loading_sketch(beam, compact=True), *forces], gap=1), height=200)

    sentences = [_loads_in_brief(beam, working, system), _reactions_in_brief(beam, system)]
    if beam.governing:
        segment = beam.governing.segment
        sentences.append(
            f"Drawn for {beam.governing.combo}, which governs flexure: {segment.flange} flange, "
            f"{position(segment.start, system)} to {amount(segment.end, SPAN, system)}."
        )
    buckling = working.buckling
    if buckling and not buckling_governs:
        sentences.append(f"It buckles elastically at {format_number(buckling.load_factor)} times {buckling.combo}.")
    yield Paragraph(" ".join(sentences), small=True)
    yield from live_load.blocks(member.live_reduction, system, is_in_full=False)
    if beam.composite and beam.composite.working:
        yield composite.in_brief(beam.composite, beam.composite.working, system)
    if buckling and buckling_governs:
        yield buckled_shape(buckling, beam.layout)


def _loads_in_brief(beam: BeamResult, working: BeamWorking, system: System) -> str:
    loads = [load_in_words(row.load, beam.layout.length, system) for row in working.every_load]
    if len(loads) > _MOST_NAMED:
        loads[_MOST_NAMED:] = [f"and {len(loads) - _MOST_NAMED} more"]
    return f"Loads: {'; '.join(loads)}."


def _reactions_in_brief(beam: BeamResult, system: System) -> str:
    supports = []
    for row in (row for row in beam.reactions if row.component == "R"):
        forces = (f"{case} {number(reaction.most, FORCE, system)}" for case, reaction in row.by_case.items())
        supports.append(f"at {row.support}, {', '.join(forces)}")
    if len(supports) > _MOST_REACTIONS_IN_BRIEF:
        supports[_MOST_REACTIONS_IN_BRIEF:] = ["…"]
    return f"Reactions in {FORCE.label(system)}: {'; '.join(supports)}."


def _own_combinations(result: Result) -> Iterator[Block]:
    numbered = enumerate(result.job.spec.combinations, 1)
    yield Paragraph("The job's own, each cut down to the load cases that a member has.", keep=True)
    yield facts([(own.name or str(count), entered(describe(own.factors))) for count, own in numbered])


def _those_of_asce7(result: Result, beams: dict[str, BeamResult]) -> Iterator[Block]:
    spec = result.job.spec
    section = "2.3" if result.method == "LRFD" else "2.4"
    text = (
        f"{spec.loads_code or 'ASCE 7-22'} Section {section}, for the load cases that each member has, with each "
        "companion load also tried as absent."
    )
    if spec.SDS is not None:
        text += f" The factor on D includes the vertical seismic effect, with SDS = {spec.SDS:g}."
    yield Paragraph(f"{text} These occur:", keep=True)
    names = dict.fromkeys(unbroken(name) for beam in beams.values() for name in beam.combination_names)
    yield Paragraph(";  ".join(names))


def _limits_table(beams: dict[str, BeamResult], system: System) -> Table:
    ids_by_limits: dict[tuple[DeflectionLimit, DeflectionLimit], list[str]] = defaultdict(list)
    for beam_id, beam in beams.items():
        ids_by_limits[beam.live_limit, beam.total_limit].append(beam_id)
    rows = [
        [limit_words(live, system), limit_words(total, system), some_of(ids, _MOST_NAMED)]
        for (live, total), ids in ids_by_limits.items()
    ]
    return Table([Column("Each variable load"), Column("Total"), Column("Beams", grow=True)], rows)
