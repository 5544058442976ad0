"""A beam's reactions: those that it hands to the member below, and the table of them all."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.asce7.cases import has_lateral
from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.members.beam import tributary
from shapecheck.members.beam.reading.loads import gravity_on
from shapecheck.members.beam.response import CaseEffects, Response
from shapecheck.members.reactions import Reaction, Share, SupportReactions, summed
from shapecheck.results.beam import CaseReaction, ReactionRow
from shapecheck.units import FORCE, MOMENT, Kind

_ROUNDING = 1e-9  # of the greatest reaction


def at_support(response: Response, number: int | None) -> SupportReactions:
    """A beam with only one support needs no number."""
    beam = response.beam
    support = beam.layout.held[0] if number is None else beam.layout.supports[number - 1]
    place = beam.layout.held.index(support)
    shares = list(_shares(response, place))
    if beam.construction_loads and response.while_wet is not None:
        shares += [share for share in _shares(response.while_wet, place) if share.stage == "construction"]
    return SupportReactions(
        shares=summed(shares),
        reverses=beam.reverses and has_lateral(beam.cases),
        warnings=tuple(_warnings_below(response)),
        unchecked=tuple(_unchecked_below(response, support)),
        areas=beam.live.areas_by_occupancy(partial(tributary.at_a_support, beam.layout, support.x)),
        floors=beam.live.floors,
        slab=beam.given.flooring.slab_over,
    )


def _shares(response: Response, place: int) -> Iterator[Share]:
    """Each member reduces its live load by its own area, so none is handed down reduced."""
    effects = response.vertical_reactions
    noise = _ROUNDING * max(float(np.abs([of_sort.most, of_sort.least]).max()) for of_sort in effects.values())
    has_a_wet_load = any(sort.stage == "wet" for sort in effects)
    for (case, stage, use), of_sort in effects.items():
        down, up = _reaction(of_sort, place, noise)
        factor = response.beam.live.factor(use)
        handed_as = "wet" if stage == "steel" and has_a_wet_load else stage
        yield Share(case, Reaction(down / factor, up / factor), handed_as, use)


def _reaction(effects: CaseEffects, place: int, noise: float) -> Reaction:
    if not effects.is_patterned:
        return Reaction(effects.full.item(place))
    least = effects.least.item(place)
    return Reaction(down=max(effects.most.item(place), 0.0), up=least if least < -noise else 0.0)


def _is_pushed_sideways(response: Response) -> bool:
    """Whether some load has a horizontal part, as wind on a sloping roof has."""
    down_the_web, across_the_web = gravity_on(response.given.slope)

    def horizontal_share(load: Load) -> float:
        return load.across * down_the_web - load.down * across_the_web

    forces = (load for load in response.beam.loads if load.form not in ("moment", "axial"))
    return any(abs(horizontal_share(load)) > _ROUNDING for load in forces)


def _warnings_below(response: Response) -> Iterator[str]:
    given = response.given
    left_behind = {
        "horizontal reaction": not given.is_girt and _is_pushed_sideways(response),
        "axial force": response.analysis.axial.any(),
        "end torque": response.torsion is not None,
    }
    if forces := [force for force, is_there in left_behind.items() if is_there]:
        yield f"Only the vertical reaction of {given.typed.id} is taken, not its {' or '.join(forces)}."
    if given.slope and not given.is_girt:
        scale = 1 / math.cos(given.slope)
        yield f"{given.typed.id} is on a slope, so its reaction along the web is multiplied by {scale:.4g}."


def _unchecked_below(response: Response, support: Support) -> Iterator[str]:
    given = response.given
    name = given.typed.id
    if given.is_girt and _is_pushed_sideways(response):
        yield f"The horizontal reaction of the girt {name} is not taken: only its vertical one is."
    if support.kind == "fixed":
        yield f"The end moment of {name}, whose support is fixed, is not taken: only its vertical reaction is."


def reaction_rows(response: Response) -> list[ReactionRow]:
    layout = response.beam.layout
    major = response.analysis.major
    minor = response.analysis.minor
    held = [support.x for support in layout.held]
    rows = _rows(response, "R", FORCE, major.reactions, held)
    if fixed := [support.x for support in layout.held if support.kind == "fixed"]:
        rows += [row for row in _rows(response, "M", MOMENT, major.end_moments, held) if row.x in fixed]
    if minor is not None:
        rows += _rows(response, "Rx", FORCE, minor.reactions, [*held, *layout.sag_rods])
    if response.torsion is not None:
        positions = [support.x for support in layout.twist_supports]
        torques = _rows(response, "T", MOMENT, response.torsion.reactions, positions)
        rows += [row for row in torques if row.x in layout.held_against_twist]
    return rows


def _rows(response: Response, component: str, kind: Kind, effects: Values, xs: Sequence[float]) -> list[ReactionRow]:
    """`effects` are [part, position]."""
    both_ways = np.concatenate([effects, -effects], axis=1)
    extremes = response.analysis.greatest(both_ways, response.beam.combined.strength, response.section.weight)
    most, most_reversed = extremes.max(axis=(0, 1)).reshape(2, -1)
    noise = _ROUNDING * max(np.abs(most).max(), np.abs(most_reversed).max())

    def clean(value: float) -> float:
        """Rounding must not show as a reaction, nor make two equal ones print differently."""
        return float(f"{value:.11e}") if abs(value) > noise else 0.0

    supports = enumerate(response.beam.layout.supports, 1)
    numbers = {support.x: number for number, support in supports if support.kind != "free"}
    effects_by_case = response.by_case(effects)
    rows = []
    for place, x in enumerate(xs):
        by_case = {
            case: CaseReaction(clean(of_case.full[place]), clean(of_case.most[place]), clean(of_case.least[place]))
            for case, of_case in effects_by_case.items()
        }
        least = -most_reversed[place]
        rows.append(ReactionRow(numbers.get(x, 0), x, component, kind, by_case, clean(most[place]), clean(least)))
    return rows
