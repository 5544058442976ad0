"""What its bearing plates and stiffeners add to a beam's result."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.j10_stiffeners import THICKNESS, WIDTH
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.engine.assess import each_once
from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import target_of
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.plates.under_beam import UnderBeam
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.plates.checks import assumptions_of, for_compression_alone, for_the_anchors, why_not_covered
from shapecheck.results.member import MemberResult
from shapecheck.results.plates import BEARING_PLATE, AnchorLoad, as_on_a_drawing
from shapecheck.units import LENGTH, SPAN, System, format_quantity


def with_bearings(
    run: Run, index: int, beam: LoadedBeam, section: BeamSection, member: MemberResult, *, worked: bool
) -> MemberResult:
    bearings = beam.given.bearings
    if bearings.stiffeners:
        member = replace(member, assumptions=each_once(member.assumptions, _of_stiffeners(beam, run.units)))
    if bearings.plate is None:
        return member
    if reason := why_not_covered(BEARING_PLATE, section.steel):
        return replace(member, unchecked=(*member.unchecked, reason))

    under = UnderBeam.of_one(beam, section, run.evaluator.basis)
    sizes = under.sizes(target_of(run, index))
    (reactions,) = under.reactions
    combination, place = np.unravel_index(reactions.argmax(), reactions.shape)
    x = list(bearings.plated.values())[place]
    inputs = {**beam.given.fields, "R": reactions.max().item(), "station": x}
    checks = under.loaded.checks(sizes, beam.combined.strength[combination].name, x, inputs, worked=worked)

    beyond = dict(beyond_the_plates(beam, section, under))
    unchecked = [for_the_anchors(forces, loads, run.units) for forces, loads in beyond.items()]
    if unchecked:
        checks = for_compression_alone(checks)
    assumptions = [*assumptions_of(bearings.plate), "Each reaction acts at the middle of its plate."]
    if len(bearings.plated) > 1:
        assumptions.append("One size of plate serves those supports, under the greatest of their reactions.")
    return replace(
        member,
        checks={**member.checks, **checks},
        plate=under.loaded.result(sizes, [load for loads in beyond.values() for load in loads], list(bearings.plated)),
        assumptions=each_once(member.assumptions, assumptions),
        unchecked=each_once(member.unchecked, unchecked),
    )


def _of_stiffeners(beam: LoadedBeam, units: System) -> Iterator[str]:
    positions: dict[str, list[str]] = {}
    for x, pair in sorted(beam.given.bearings.stiffeners.items()):
        size = " × ".join(as_on_a_drawing(pair[name], units) for name in (WIDTH, THICKNESS))
        positions.setdefault(size, []).append(format_quantity(x, SPAN, units, 4, trim=True))
    for size, places in positions.items():
        yield f"Pairs of bearing stiffeners, each {size} {LENGTH.label(units)}, stand at {', '.join(places)}."


def beyond_the_plates(
    beam: LoadedBeam, section: BeamSection, under: UnderBeam
) -> Iterator[tuple[str, list[AnchorLoad]]]:
    """Each sort of force that a plate has and is not checked for, with the greatest at each support."""
    numbers = list(beam.given.bearings.plated)
    for forces, name, effects in _other_reactions(beam, section):
        sizes = under.greatest(-effects)[0]
        if name != "R":
            sizes = np.maximum(sizes, under.greatest(effects)[0])
        sign = -1 if name == "R" else 1
        loads = [
            AnchorLoad(beam.combined.strength[of_support.argmax()].name, {name: sign * of_support.max().item()}, number)
            for number, of_support in zip(numbers, sizes.T, strict=True)
            if of_support.max() > NOISE
        ]
        if loads:
            yield forces, loads


def _other_reactions(beam: LoadedBeam, section: BeamSection) -> Iterator[tuple[str, str, Values]]:
    """In words, by symbol, and as [part, support]."""
    analysis = beam.analysis
    held = beam.layout.held
    yield "uplift", "R", analysis.major.reactions
    yield "the moment at a fixed support", "Mx", analysis.major.end_moments * [one.kind == "fixed" for one in held]
    if analysis.minor is not None:
        yield "the reaction across the web", "Vx", analysis.minor.reactions[:, : len(held)]
    is_outermost = [support in (held[0], held[-1]) for support in held]
    yield "the beam's axial force, which is a shear on them", "V", np.outer(analysis.axial, is_outermost)
    if beam.twists(section) and (torsion := analysis.torsion(section.levers, section.warping_length)):
        holding = [support.x for support in beam.layout.twist_supports]
        yield "torque", "T", torsion.reactions[:, [holding.index(support.x) for support in held]]
