"""What was assumed for a column, and what its reader should be warned of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.codes.asce7.cases import has_lateral, kind_of
from shapecheck.job.steel import Steel
from shapecheck.job.values import LOADS
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.loaded import LoadedColumn, by_case, horizontal_reaction_left_behind
from shapecheck.members.column.reading import ALONG
from shapecheck.members.column.working import lateral_parts
from shapecheck.members.combiner import lateral_note
from shapecheck.members.reactions import Reaction
from shapecheck.units import FORCE, LENGTH, System, format_quantity


def assumptions(column: LoadedColumn, units: System, *, checks_deflection: bool) -> Iterator[str]:
    given = column.given
    yield from _of_axial_loads(column, units)
    yield from given.assumptions
    yield from column.combined.assumptions
    if has_lateral(column.cases):
        yield lateral_note(column.reverses)
    elif "reverse_wind" in given.details:
        yield "reverse_wind has no effect: the column has no wind or earthquake load."
    yield from _of_eccentricity(column)
    if given.lateral:
        yield from _of_lateral_loads(column, units)
    for axis in "xy":
        if given.bending_about(axis) and f"Cm{axis}" in given.rows.given():
            yield f"Cm{axis} is as given, and must allow for the lateral load between the ends."
    if given.amplifies_given_moments:
        yield "The given moments are taken to be of the first order, and amplified; B1 = false says that they are not."
    elif given.is_cantilever and not any(map(given.bending_about, given.sway_axes)):
        yield "cantilever has no effect: no lateral load acts in a plane in which the column sways."
    if checks_deflection:
        yield "Deflection is of the first order, under the lateral loads alone, with wind at 0.6W."
    elif "deflection_limit" in given.details and given.deflection_limit.is_set:
        yield "deflection_limit has no effect: the column has no lateral load that is checked for deflection."
    if any(np.nan_to_num(given.rows.column(name)).any() for name in LOADS):
        yield "The forces that are given directly are factored ones, and act in every combination."


def _of_axial_loads(column: LoadedColumn, units: System) -> Iterator[str]:
    given = column.given
    for load, _ in given.axial:
        yield _of_a_load("Given load", {load.case: Reaction(load.size)}, load, units)
    for carried, reactions in zip(given.on_its_top, column.reactions, strict=True):
        yield _of_a_load(f"From {carried.description}", reactions.by_case, carried.landing, units)

    is_reduced = any(column.live.factor(load.use) < 1 for load in column.live.unreduced)
    if in_all := _forces(by_case([*column.live.loads, *column.weight_as_a_load]), units):
        yield f"Axial load in all{', with live load reduced' if is_reduced else ''}: {in_all}."
    if given.live.is_reduced and any(len(areas) > 1 for areas in given.floor_areas.values()):
        yield "Live loads of one occupancy may lie on one another, so only the greatest of their areas counts."
    unreduced = "" if column.live.given.is_reduced else ", and live load is not reduced"
    if given.has_own_weight:
        weight = format_quantity(column.own.weight, FORCE, units, 3)
        yield f"The column's own weight, {weight}, is in case D{unreduced}."
    else:
        yield f"The column's own weight is not added{unreduced}."


def _of_eccentricity(column: LoadedColumn) -> Iterator[str]:
    if column.is_eccentric:
        yield "The whole moment of each eccentric load acts on this length, and live loads are patterned."
        if own_cases := [case for case in column.cases if not kind_of(case)]:
            yield f"All loads of the case {', '.join(own_cases)} act at once, and may balance one another."
    elif column.live.loads:
        lead = "The axial loads" if column.given.lateral else "The loads"
        yield f"{lead} act on the column's axis; ex or ey gives one an eccentricity."
    if shares := [f"{column.own.shares[axis]:.3f} about {axis}" for axis in "xy" if column.shares_a_moment(axis)]:
        yield (
            "The column may be continuous at the floor below. So its base is also tried with a share of that floor's "
            f"eccentric moment, unreduced and patterned: by stiffness, at most {' and '.join(shares)}."
        )


def _of_lateral_loads(column: LoadedColumn, units: System) -> Iterator[str]:
    for axis, plane in column.planes.items():
        if plane.has_lateral_loads and plane.sways:
            yield f"For loads along {ALONG[axis]} the column is a cantilever from its base."
        elif plane.has_lateral_loads:
            yield f"For loads along {ALONG[axis]} the column spans simply from its base to its top."
    yield "Lateral loads act through the shear center. The peaks of P, Mx and My are taken to act at one section."
    reactions = []
    for part in lateral_parts(column):
        ends = {"base": part.base_reaction, "top": part.top_reaction}
        sizes = [
            f"{format_quantity(size, FORCE, units, 3)} at the {end}" for end, size in ends.items() if abs(size) > NOISE
        ]
        reactions.append(f"{part.case} along {part.direction}, {' and '.join(sizes) or 'none'}")
    yield f"The horizontal reactions go to no member of this job, and must be provided for: {'; '.join(reactions)}."


def warnings(column: LoadedColumn, story_above: str | None) -> Iterator[str]:
    """`story_above` is that member's id. The floor between them takes its horizontal reaction."""
    yield from column.given.warnings
    yield from column.combined.warnings
    for reactions in column.reactions:
        yield from (text for text in reactions.warnings if text != horizontal_reaction_left_behind(story_above or ""))
    if column.is_bent and (column.given.rows.column("B1") == 0).any():
        cause = "lateral" if column.given.lateral else "eccentric"
        yield f"B1 = false is not followed: the moments of {cause} loads are of the first order, and need it."


def unchecked(column: LoadedColumn, steel: Steel | None) -> Iterator[str]:
    given = column.given
    for reactions in column.reactions:
        yield from reactions.unchecked
    for carried, reactions in zip(given.on_its_top, column.reactions, strict=True):
        if reactions.post and reactions.post.bent_at_its_base - given.axes_with_given_moments:
            yield f"{carried.source} sways, and the moment that it is given is not taken. Give this one's too."
    posts = [reactions.post for reactions in column.reactions if reactions.post]
    stands_on_a_story = given.below is not None and given.is_cantilever
    if stands_on_a_story or any(given.is_cantilever or post.is_cantilever for post in posts):
        yield (
            "A cantilever that carries another column, or stands on one, buckles together with it, which is not "
            "solved. Give the whole mast as one column; or leave cantilever out, and give the K of each length."
        )
    for axis in sorted(given.sway_axes):
        if given.bending_about(axis) and not given.is_cantilever:
            yield (
                f"The column sways along {ALONG[axis]}, so its moments under lateral load depend on its frame; those "
                "shown are a cantilever's. Set cantilever = true if it is one, or give the frame's forces."
            )
    if given.lateral and steel is not None and steel.family == families.ANGLE:
        yield "A single angle twists and moves sideways under lateral loads. Describe it under [[beams]]."


def _of_a_load(origin: str, forces: Mapping[str, Reaction], load: Load, units: System) -> str:
    if load.note:
        origin += f" ({load.note})"
    parts = [_forces(forces, units) or "no axial load"]
    for name, offset in (("ex", load.ex), ("ey", load.ey)):
        if offset:
            parts.append(f"at {name} = {format_quantity(offset, LENGTH, units, trim=True)}")
    return f"{origin}: {', '.join(parts)}."


def _forces(forces: Mapping[str, Reaction], units: System) -> str:
    parts = []
    for case, reaction in forces.items():
        part = f"{case} = {format_quantity(reaction.down, FORCE, units, 4)}"
        if reaction.up:
            part += f" (or as little as {format_quantity(reaction.up, FORCE, units, 4)})"
        parts.append(part)
    return ", ".join(parts)
