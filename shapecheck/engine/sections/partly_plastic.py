"""Partly plastic bending as it was asked for: which of the given forces enter it, and what is said of the rest."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import fields, replace

from shapecheck.errors import InputError, Place
from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.elastoplastic import under_moment, with_core
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.parts import show_length
from shapecheck.mechanics.sections.records import Forces, PartlyPlastic, Properties
from shapecheck.units import MOMENT, Kind, System, format_quantity

_AS_TYPED = 1e-3  # a value copied from a table of four figures is the same value
_AS_SOLVED = 1e-6  # the solver's own error is less than this


def partly_plastic(
    request: Request, body: Body, properties: Properties, system: System, written_in: System
) -> tuple[PartlyPlastic | None, list[str]]:
    """The state that was asked for, if any, and its warnings. Errors are in the units of the document."""
    forces = request.forces or Forces()
    if request.moment is not None:
        state = under_moment(body, _yield_stresses(body, properties), forces.N, request.moment, written_in)
        warnings = []
    elif request.core_depth is not None:
        Fy = _yield_stresses(body, properties)
        state = with_core(body, Fy, forces.N, request.core_depth, written_in)
        warnings = list(_core_warnings(state, request.core_depth, body, Fy, system))
    else:
        return None, []
    state = replace(state, left_out=_left_out(forces, state))
    if state.left_out:
        warnings.insert(0, left_out_warning(forces, state, system))
    return state, warnings


def left_out_warning(forces: Forces, state: PartlyPlastic, system: System) -> str:
    left_out = ", ".join(
        f"{force.name} = {_show(getattr(forces, force.name), force.metadata['kind'], system)}"
        for force in fields(Forces)
        if force.name in state.left_out
    )
    carried = "N and its own Mx" if state.N else "its own Mx"
    warning = f"Partly plastic bending is for {carried} alone. Of the given forces, these do not enter it: {left_out}."
    if state.left_out != ("Mx",):
        warning += " If they act together with it, the section may yield further, or be unable to carry the moment."
    return warning


def _show(value: float, kind: Kind, system: System) -> str:
    return format_quantity(value, kind, system, 4, trim=True)


def _yield_stresses(body: Body, properties: Properties) -> Floats:
    """That of each edge. Refuses a section that cannot be bent past yield."""
    place = Place(item="elastoplastic")
    if body.Fy is None:
        raise InputError.of("Partly plastic bending needs a yield stress.", "Give Fy for every material.", place)
    if not properties.Sx:
        raise InputError.of("A level wall has no depth to bend about x.", "Describe it as a solid.", place)
    return body.Fy


def _core_warnings(state: PartlyPlastic, core_depth: float, body: Body, Fy: Floats, system: System) -> Iterator[str]:
    """Where no moment gives the depth that was asked for, or where two different ones do."""
    if abs(state.core_depth - core_depth) > _AS_SOLVED * body.edges.size:
        reason = "N alone yields part of the section" if state.MY is None else "the core shrinks in a jump there"
        yield (
            f"No moment gives a core {show_length(core_depth, system)} deep, as {reason}. "
            f"The nearest is {show_length(state.core_depth, system)}."
        )
    if state.N:
        opposite = with_core(body, Fy, state.N, core_depth, system, sense=-1)
        if not math.isclose(-opposite.Mx, state.Mx, rel_tol=_AS_SOLVED):
            yield (
                "core_depth is for bending that stretches the top. Under this N the section is not alike both ways: "
                f"bent the other way it has a core {show_length(opposite.core_depth, system)} deep at "
                f"Mx = {_show(opposite.Mx, MOMENT, system)}."
            )


def _left_out(forces: Forces, state: PartlyPlastic) -> tuple[str, ...]:
    """The names of the given forces that the state does not carry."""
    carried = Forces(N=state.N, Mx=state.Mx, My=state.My)
    names = []
    for force in fields(Forces):
        given = getattr(forces, force.name)
        if given and not math.isclose(given, getattr(carried, force.name), rel_tol=_AS_TYPED):
            names.append(force.name)
    return tuple(names)
