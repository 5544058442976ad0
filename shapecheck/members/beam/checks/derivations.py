"""How the values that a beam's checks take as given were found: Cb, Lb, and the textbook demands of a simple span.

The solver gives every value. A formula is printed for it only where it is the value at midspan, or at the left
support, and the formula must then agree with the solver: one that does not raises a MismatchError.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Derivation, Term, given, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.h3_open_torsion import warping_length
from shapecheck.codes.aisc360.member import magnitude
from shapecheck.codes.asce7.cases import CASE_KINDS
from shapecheck.mechanics.beams import simple_span
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.loading import Load
from shapecheck.mechanics.beams.piecewise import Piecewise
from shapecheck.mechanics.beams.simple_span import EI_DEFLECTION, GJ_TWIST, Effect
from shapecheck.members.beam.gradient import Cb_of, Cb_under_a_deck, moments_under_a_deck, takes_Cb_from_diagram
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import demand_row
from shapecheck.units import BIMOMENT, FORCE, LINE_LOAD, MOMENT, SPAN, Kind

_SIMPLE_SPAN = ("B3.3", "Simple span")
_WARPING_DIES = 300  # in l/a; beyond it cosh overflows
_SAME_PLACE = 1e-6  # relative, between the governing value and that where the formula holds


class _LoadKind(NamedTuple):
    form: str
    letter: str
    kind: Kind
    meaning: str
    twists: bool = False


_TORQUE_PER_LENGTH = Kind("torque per length", FORCE.dim, ("kip-in/in", 1), ("kN·m/m", 1e3))
_FORCES = (_LoadKind("line", "w", LINE_LOAD, "Uniform load"), _LoadKind("point", "P", FORCE, "Load at midspan"))
_TORQUES = (
    _LoadKind("line", "t", _TORQUE_PER_LENGTH, "Uniform torque", twists=True),
    _LoadKind("point", "T", MOMENT, "Torque at midspan", twists=True),
)


def of_a_row(response: Response, check: str, fields: Mapping[str, float]) -> Iterator[Derivation]:
    """For a member check, from the fields of the row that governs it."""
    row = demand_row(fields)
    if row is None:
        return
    yield from of_bracing(response, row)
    if check == "flexure_x":
        yield from SimpleSpan(response, response.state_of(row)).moment(fields["Mx"])
    elif check == "shear_y":
        yield from SimpleSpan(response, response.state_of(row)).shear(fields["Vy"])


def of_bracing(response: Response, row: int) -> Iterator[Derivation]:
    """Cb, and the unbraced length that the buckling analysis gives."""
    table = response.demands.table[row, None]
    family = response.section.family
    if "Cb" not in response.given.fields and takes_Cb_from_diagram(table, family == families.UNEQUAL_I).item():
        Cb = Cb_of(table)
        if response.given.Cb_method == "commentary" and family == families.ROLLED_I:
            moments = moments_under_a_deck(response.analysis, response.demands)[row, None]
            if not np.isnan(moments).any():
                Cb = Cb_under_a_deck(table, moments)
        yield Derivation("C_b", Cb)
    segments = response.segments_by_analysis
    if segments is not None and segments.can_buckle[row]:
        yield Derivation("L_b,e", segments.equivalent_lengths([row]))


class SimpleSpan:
    """The beam in one state. Each method takes the governing value, and yields its formula if there is one."""

    def __init__(self, response: Response, state: State) -> None:
        self._response = response
        self._state = state
        self._length = response.beam.layout.length
        self._span = given("l", self._length, SPAN, "Span")
        self._major = response.analysis.major
        self._is_textbook = response.beam.layout.is_a_simple_span and all(map(self._is_plain, response.beam.loads))

    def _is_plain(self, load: Load) -> bool:
        if load.across or load.case not in CASE_KINDS:
            return False
        if load.form == "line":
            return load.x1 == 0 and load.x2 == self._length and load.size == load.size2
        return load.form == "axial" or (load.form == "point" and math.isclose(load.x1, self._length / 2))

    def moment(self, Mx: float) -> list[Derivation]:
        if not self._is_value_at(Mx, self._major.moment, self._length / 2):
            return []
        with provision(*_SIMPLE_SPAN):
            M = self._sum(simple_span.moment(self._span), _FORCES, "comb")
            return _demand("M_rx", M, "at midspan", MOMENT)

    def shear(self, Vy: float) -> list[Derivation]:
        if not self._is_value_at(Vy, self._major.shear, 0.0):
            return []
        with provision(*_SIMPLE_SPAN):
            V = self._sum(simple_span.shear(self._span), _FORCES, "comb")
            return _demand("V_ry", V, "at the support", FORCE)

    def deflection(self, tag: str, K: float) -> list[Derivation]:
        if not self._is_value_at(K, self._major.EI_deflection, self._length / 2):
            return []
        with provision(*_SIMPLE_SPAN):
            formula = self._sum(simple_span.EI_deflection(self._span), _FORCES, "serv")
            return _demand(f"K_{tag}", formula, "deflection times EI", EI_DEFLECTION)

    def bimoment(self, B: float) -> list[Derivation]:
        if not self._is_torsion_at_midspan(B, "bimoment"):
            return []
        with provision(*_SIMPLE_SPAN):
            a = warping_length(self._response.section.properties.open)
            formula = self._sum(simple_span.bimoment(self._span, a), _TORQUES, "comb")
            return _demand("B", _size_of(formula), "bimoment at midspan", BIMOMENT)

    def twist(self, K: float) -> list[Derivation]:
        if not self._is_torsion_at_midspan(K, "GJ_twist"):
            return []
        with provision(*_SIMPLE_SPAN):
            a = warping_length(self._response.section.properties.open)
            formula = self._sum(simple_span.GJ_twist(self._span, a), _TORQUES, "serv")
            return _demand("K_theta", _size_of(formula), "twist times GJ", GJ_TWIST)

    def _is_value_at(self, value: float, of_parts: Piecewise, x: float) -> bool:
        if not self._is_textbook:
            return False
        solved = of_parts.mixed(self._response.weights(self._state)).at(np.array([x])).item()
        return math.isclose(value, solved, rel_tol=_SAME_PLACE)

    def _is_torsion_at_midspan(self, size: float, effect: str) -> bool:
        section = self._response.section
        torsion = self._response.torsion
        supports = [support.kind for support in self._response.beam.layout.twist_supports]
        if not self._is_textbook or torsion is None or not section.warps or supports != ["pin", "pin"]:
            return False
        if self._length > _WARPING_DIES * section.warping_length:
            return False
        solved = getattr(torsion.mixed(self._response.weights(self._state)).at(self._length / 2), effect).item()
        return math.isclose(size, abs(solved), rel_tol=_SAME_PLACE)

    def _sum(self, effect: Effect, loads: tuple[_LoadKind, _LoadKind], tag: str) -> Term | None:
        """Of the uniform load and the one at midspan; None if the state has neither."""
        terms = []
        for load_kind, formula in zip(loads, effect, strict=True):
            if (load := self._combined(load_kind, tag)) is not None:
                terms.append(formula(load))
        return reduce(add, terms) if terms else None

    def _combined(self, load_kind: _LoadKind, tag: str) -> Term | None:
        """Summed over the state's cases, each with its factor."""
        factors = self._state.combination.factors
        sizes = self._sizes_by_case(load_kind)
        terms = []
        for case, factor in factors.items():
            if sizes[case]:
                load = given(f"{load_kind.letter}_{case}", sizes[case], load_kind.kind, f"{load_kind.meaning}, {case}")
                terms.append(load if factor == 1 else factor * load)
        if not terms:
            return None
        if list(factors.values()) == [1]:
            return terms[0]
        note = f"{load_kind.meaning.lower()}, combined"
        return step(f"{load_kind.letter}_{tag}", reduce(add, terms), note=note, kind=load_kind.kind)

    def _sizes_by_case(self, load_kind: _LoadKind) -> dict[str, float]:
        section = self._response.section
        sizes: dict[str, float] = defaultdict(float)
        for part, load in self._response.analysis.placed:
            if load.form == load_kind.form and part not in self._state.off:
                size = section.weight if load.self_weight else load.size
                sizes[load.case] += size * (section.levers.arm(load) if load_kind.twists else load.down)
        return sizes


def _size_of(term: Term | None) -> Term | None:
    return None if term is None else magnitude(term)


def _demand(symbol: str, formula: Term | None, note: str, kind: Kind) -> list[Derivation]:
    if formula is None:
        return []
    return [Derivation(symbol, step(symbol, formula, note=note, kind=kind), is_demand=True)]
