"""The buckling problem of one beam in one section, under every state that its strength is checked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from shapecheck.calc import Values
from shapecheck.mechanics.beams.analysis import BayStates, State
from shapecheck.mechanics.beams.buckling.mesh import first_mesh
from shapecheck.mechanics.beams.buckling.model import Actions, BucklingModel
from shapecheck.mechanics.beams.buckling.solver import (
    SETTLED,
    Buckling,
    buckle,
    first_to_buckle,
    is_stable,
    least_stiffness,
)
from shapecheck.mechanics.beams.demands import DemandColumn, Demands
from shapecheck.mechanics.beams.loading import Height
from shapecheck.mechanics.beams.piecewise import Ints, Piecewise
from shapecheck.members.beam.buckling.holds import (
    arrangements,
    is_held_throughout,
    through_the_web,
    with_braces_of,
)
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.section import BeamSection

_MOST_SOLVED_SINGLY = 200  # states; of more, each takes the least factor of its combination
_NEIGHBOURS = 2  # bays on each side
_MARGIN = 1 + 5 * SETTLED  # for a mesh that was refined under loads at another height


def takes_analysis(section: BeamSection) -> bool:
    """Not a single angle: its braces draw forces about y that the analysis of its bending does not find."""
    return not section.is_closed and not section.is_angle


def can_buckle(beam: LoadedBeam, section: BeamSection) -> bool:
    """False only where the energy of every state is positive whatever the shape; docs/buckling.md shows why."""
    if beam.given.Cb_method == "analysis" and takes_analysis(section):  # Chapter F needs the answer, whatever it is
        return True
    if section.is_closed or is_held_throughout(beam, section):
        return False
    if any(factor < 0 for combination in beam.combined.strength for factor in combination.factors.values()):
        return True
    if any(load.form == "axial" and load.size > 0 for load in beam.loads):
        return True
    return not beam.layout.is_twist_restrained and not _sags_under_a_deck(beam, section)


def _sags_under_a_deck(beam: LoadedBeam, section: BeamSection) -> bool:
    """A simple span whose top flange is held all along, with no load but downward ones on or below that flange."""
    layout = beam.layout
    is_simple = layout.is_a_simple_span
    if not is_simple or not beam.is_held_sideways or len({0.0, layout.length} & {*layout.held_against_twist}) < 2:
        return False
    levers = section.levers
    for load in beam.loads:
        if load.form == "moment" or load.across or levers.height(load) > levers.top:
            return False
        if load.down and min(load.size, load.size2) < 0:
            return False
    return True


class BucklingProblem:
    def __init__(self, beam: LoadedBeam, section: BeamSection, bays: Sequence[BayStates], demands: Demands) -> None:
        self.beam = beam
        self.section = section
        self.demands = demands
        self.arrangements = arrangements(beam, section, demands)

        # A state may be listed for several bays.
        self.states: list[State] = []
        self._numbers_in_bay: list[list[int]] = []
        number_of: dict[tuple[str, bytes], int] = {}
        distinct = []
        for bay in bays:
            self._numbers_in_bay.append([])
            for state, weights in zip(bay.states, bay.weights, strict=True):
                key = (state.combination.name, weights.tobytes())
                if key not in number_of:
                    number_of[key] = len(self.states)
                    self.states.append(state)
                    distinct.append(weights)
                self._numbers_in_bay[-1].append(number_of[key])
        self._weights = np.array(distinct)
        self._has_every_pattern = len(bays) == 1 or beam.analysis.tries_every_pattern(beam.combined.strength)

    # The whole loading.

    @cached_property
    def critical(self) -> Buckling:
        """In the state that buckles first, with the braces in their worst arrangement."""
        return min(self._solutions, key=lambda solution: solution.factors.item())

    @property
    def has_a_load_factor(self) -> bool:
        """Not if the beam never buckles, nor if it is a mechanism."""
        return bool(0 < self.critical.factors.item() < np.inf)

    @cached_property
    def _solutions(self) -> list[Buckling]:
        return self._solved(self._models(self._actions()), np.zeros(len(self.states), dtype=np.intp))

    def is_stable_with_loads_on_top(self, factor: float) -> bool:
        """A quick test, on the meshes that are at hand. It may say no where the answer is just yes."""
        models = self._models(self._actions(default_height="top"))
        weights = self._weights[self._shortlist(models[0])]
        pairs = zip(models, self._solutions, strict=True)
        return all(is_stable(model, solution.mesh, weights, factor * _MARGIN) for model, solution in pairs)

    def brace_stiffness(self, factor: float, state: int | None, *, continuous: bool, at_least: float) -> float:
        """That which the braces of one sort need for the beam to be stable at `factor`, in one state or in all."""
        model = self.critical.model
        weights = self._weights[self._shortlist(model) if state is None else [state]]

        def with_springs(stiffness: float) -> BucklingModel:
            return replace(model, holds=with_braces_of(stiffness, model.holds, self.beam.layout, continuous=continuous))

        return least_stiffness(with_springs, weights, factor, at_least)

    def _solved(self, models: list[BucklingModel], groups: Ints) -> list[Buckling]:
        """One for each arrangement of the braces."""
        tried = self._shortlist(models[0])
        solutions = [buckle(model, self._weights[tried], groups[tried]) for model in models]
        return [replace(solution, weights=self._weights, states=tried[solution.states]) for solution in solutions]

    def _shortlist(self, model: BucklingModel) -> Ints:
        """The states to solve the whole beam for. That is all of them, if they are every pattern that there is.

        If not, they are many for each bay, and time would go as the square of the bays. A buckle dies away within a
        few spans, so the patterns of a bay are ranked on it and its neighbours alone.
        """
        if self._has_every_pattern:
            return np.arange(len(self.states))
        mesh = first_mesh(model).halved()
        ends = model.supports
        shortlist = []
        for bay, numbers in enumerate(map(np.array, self._numbers_in_bay)):
            nearby = mesh.between(ends[max(bay - _NEIGHBOURS, 0)], ends[min(bay + 1 + _NEIGHBOURS, len(ends) - 1)])
            worst = first_to_buckle(model, nearby, self._weights[numbers], self._combinations[numbers])
            shortlist.append(numbers[worst])
        return np.unique(np.concatenate(shortlist))

    # For each row of the demands.

    @cached_property
    def state_of_row(self) -> Ints:
        """Its number among `states`."""
        demands = self.demands
        in_bay = demands.table[:, DemandColumn.state].astype(np.intp).tolist()
        bays = [demands.stretches[stretch].bay.index for stretch in demands.stretch]
        return np.array([self._numbers_in_bay[bay][state] for bay, state in zip(bays, in_bay, strict=True)])

    @cached_property
    def group_of_row(self) -> Ints:
        """Rows of one group have one load factor."""
        return self._groups[self.state_of_row]

    @cached_property
    def factors(self) -> Values:
        return self._by_row(self._models(self._actions()), self._groups)

    @cached_property
    def factors_by_combination(self) -> Values:
        return self._by_row(self._models(self._actions()), self._combinations)

    @cached_property
    def factors_by_Mx_alone(self) -> Values:
        """As if every load were at the shear center, too."""
        actions = self._actions()
        if actions.My is None and actions.P is None and not actions.tipping:
            return self.factors
        return self._by_row(self._models(Actions(actions.parts, actions.Mx)), self._groups)

    @cached_property
    def factors_in_bending(self) -> Values:
        """Without the axial force and the moment about y, which Chapter H adds in its own way."""
        return self._by_row(self._models_for_strength(self._actions()._replace(My=None, P=None)), self._groups)

    @cached_property
    def factors_to_gain_by(self) -> Values:
        """The same, but with J = 0 if the web is too thin to hold the flanges square, as F5 has for a slender one."""
        if not self.section.has_a_thin_web:
            return self.factors_in_bending
        models = self._models_for_strength(self._actions()._replace(My=None, P=None))
        return self._by_row([replace(model, section=model.section._replace(J=0.0)) for model in models], self._groups)

    @cached_property
    def axial_load(self) -> float:
        """That at which the beam buckles out of its plane with nothing else on it."""
        unit_thrust = Actions(parts=1, P=np.ones(1))
        return min(buckle(model, np.ones((1, 1))).factors.item() for model in self._models_for_strength(unit_thrust))

    @cached_property
    def _combinations(self) -> Ints:
        return np.unique([state.combination.name for state in self.states], return_inverse=True)[1]

    @cached_property
    def _groups(self) -> Ints:
        are_few = self._has_every_pattern and len(self.states) <= _MOST_SOLVED_SINGLY
        return np.arange(len(self.states)) if are_few else self._combinations

    def _by_row(self, models: list[BucklingModel], groups: Ints) -> Values:
        by_group = np.min([solution.factors for solution in self._solved(models, groups)], axis=0)
        by_row: Values = by_group[groups[self.state_of_row]]
        return by_row

    def _actions(self, default_height: Height = 0.0) -> Actions:
        analysis = self.beam.analysis
        levers = self.section.levers
        tipping = [(part, load, levers.tipping_arm(load, default_height)) for part, load in analysis.placed]
        My = None
        if analysis.minor is not None:  # a load along +x compresses the side that it comes from
            My = Piecewise(analysis.breaks, -analysis.minor.moment.coefficients)
        return Actions(
            parts=len(analysis.parts),
            Mx=analysis.major.moment,
            My=My,
            P=analysis.axial if analysis.axial.any() else None,
            tipping=[(part, load, arm) for part, load, arm in tipping if arm],
        )

    def _models(self, actions: Actions) -> list[BucklingModel]:
        layout = self.beam.layout
        supports = [*(bay.start for bay in layout.bays), layout.length]
        load_points = self.beam.analysis.breaks.tolist()
        section = self.section.thin_walled
        return [BucklingModel(section, supports, holds, load_points, actions) for holds in self.arrangements]

    def _models_for_strength(self, actions: Actions) -> list[BucklingModel]:
        """These can raise a strength, so they may not count on more restraint than the web can pass on."""
        layout = self.beam.layout
        models = self._models(actions)
        return [replace(model, holds=through_the_web(model.holds, layout, self.section)) for model in models]
