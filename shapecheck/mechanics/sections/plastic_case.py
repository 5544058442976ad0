"""Which of the given forces enter partly plastic bending, and what is said of the rest."""

from __future__ import annotations

import math
from dataclasses import fields, replace

from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.elastoplastic import under_moment, with_core
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.parts import show_length
from shapecheck.mechanics.sections.records import Forces, PartlyPlastic, Properties
from shapecheck.mechanics.sections.request import Request
from shapecheck.units import MOMENT, System, format_quantity

_AS_TYPED = 1e-3  # a value copied from a table of four figures is the same value


def partly_plastic(
    request: Request, body: Body, properties: Properties, system: System, written_in: System
) -> tuple[PartlyPlastic | None, list[str]]:
    """The state that was asked for, if any, and its warnings. Errors are in the units of the document."""
    forces = request.forces or Forces()
    if request.moment is not None:
        state = under_moment(body, _strength(body, properties), forces.N, request.moment, written_in)
        warnings = []
    elif request.core_depth is not None:
        strength = _strength(body, properties)
        state = with_core(body, strength, forces.N, request.core_depth, written_in)
        warnings = _core_warnings(state, request.core_depth, body, strength, system)
    else:
        return None, []
    state = replace(state, left_out=_left_out(forces, state))
    if state.left_out:
        warnings.insert(0, left_out_warning(forces, state, system))
    return state, warnings


def left_out_warning(forces: Forces, state: PartlyPlastic, system: System) -> str:
    listed = ", ".join(
        f"{each.name} = {format_quantity(getattr(forces, each.name), each.metadata['kind'], system, 4, trim=True)}"
        for each in fields(Forces)
        if each.name in state.left_out
    )
    own = "N and its own Mx" if state.N else "its own Mx"
    said = f"Partly plastic bending is for {own} alone. Of the given forces, these do not enter it: {listed}."
    if state.left_out != ("Mx",):
        said += " If they act together with it, the section may yield further, or be unable to carry the moment."
    return said


def _strength(body: Body, properties: Properties) -> Floats:
    where = Place(item="elastoplastic")
    if body.Fy is None:
        raise InputError.of("Partly plastic bending needs a yield stress.", "Give Fy for every material.", where)
    if not properties.Sx:
        raise InputError.of("A level wall has no depth to bend about x.", "Describe it as a solid.", where)
    return body.Fy


def _core_warnings(state: PartlyPlastic, asked: float, body: Body, strength: Floats, system: System) -> list[str]:
    said = []
    if abs(state.core_depth - asked) > 1e-6 * body.edges.size:
        why = "N alone yields part of the section" if state.MY is None else "the core shrinks in a jump there"
        said.append(
            f"No moment gives a core {show_length(asked, system)} deep, as {why}. "
            f"The nearest is {show_length(state.core_depth, system)}."
        )
    if state.N:
        other = with_core(body, strength, state.N, asked, system, sense=-1)
        if not math.isclose(-other.Mx, state.Mx, rel_tol=1e-6):
            said.append(
                "core_depth is for bending that stretches the top. Under this N the section is not alike both ways: "
                f"bent the other way it has a core {show_length(other.core_depth, system)} deep at "
                f"Mx = {format_quantity(other.Mx, MOMENT, system, 4, trim=True)}."
            )
    return said


def _left_out(forces: Forces, state: PartlyPlastic) -> tuple[str, ...]:
    """The given forces that the state does not carry."""
    carried = Forces(N=state.N, Mx=state.Mx, My=state.My)
    return tuple(
        each.name
        for each in fields(Forces)
        if (given := getattr(forces, each.name))
        and not math.isclose(given, getattr(carried, each.name), rel_tol=_AS_TYPED)
    )
