"""A column with all of its loads, and its rows under each combination and pattern of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, product
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.batch import BY_CASE, ECCENTRIC
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.codes.asce7.live_load import KLL_OF_A_COLUMN
from shapecheck.errors import InputError, Place
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.reading import ColumnInput
from shapecheck.members.combiner import Combiner
from shapecheck.members.live_load.reduction import LiveLoading
from shapecheck.members.reactions import Floors, Reaction, Share, SupportReactions, as_loads, summed

_MOST_SWITCHES = 10


class _LoadGroup(NamedTuple):
    """Loads of one case that come and go together."""

    case: str
    is_switched: bool
    signs: tuple[float, ...]  # of P, Mx and My, if it is switched


class LoadedColumn:
    """`reactions` has an entry for each that the column carries."""

    def __init__(self, given: ColumnInput, reactions: Sequence[SupportReactions], combiner: Combiner) -> None:
        self.given = given
        self.reactions = reactions
        lasting = (load for load in as_loads(given.carried, reactions) if load.stage != "construction")
        self.live = LiveLoading(
            given.live, [*given.loads, *lasting], given.carried, reactions, usual_KLL=KLL_OF_A_COLUMN
        )
        self.loads = self.live.loads
        self.cases = tuple(dict.fromkeys(load.case for load in self.loads))
        self.reverses = has_lateral(load.case for load in given.loads) or any(one.reverses for one in reactions)
        self.combined = combiner.combine(self.cases, reverse=self.reverses, may_halve_live=self.live.may_be_halved)
        self.is_eccentric = any(load.ex or load.ey for load in self.loads)
        self._forces = self._forces_by_group()

    def _forces_by_group(self) -> dict[_LoadGroup, Values]:
        """P, Mx and My. Live loads that bend the column different ways, or lift it, are switched separately."""
        lifting = {load.case for load in self.loads if load.uplift}
        switched = {*PATTERNED, *(lifting & {SNOW})} if self.is_eccentric or lifting else set()

        by_group: dict[_LoadGroup, Values] = {}
        for load in self.loads:
            forces = load.size * np.array([1.0, load.ey or 0.0, load.ex or 0.0])
            if load.case in switched and load.size != 0:
                group = _LoadGroup(load.case, is_switched=True, signs=tuple(np.sign(forces).tolist()))
            else:
                group = _LoadGroup(load.case, is_switched=False, signs=())
            by_group[group] = by_group.get(group, 0.0) + forces
        if sum(group.is_switched for group in by_group) > _MOST_SWITCHES:
            cause = f"The column's live loads act in more than {_MOST_SWITCHES} different ways."
            raise InputError.of(cause, "Give each load ex or ey, not both.", Place(field="loads"))
        return by_group

    def _states(self) -> Iterator[tuple[str, Values]]:
        """The name of each combination in each pattern, with its P, Mx and My."""
        for combination in self.combined.strength:
            groups = [group for group in self._forces if group.case in combination.factors]
            ways = [(True, False) if group.is_switched else (True,) for group in groups]
            for is_on in product(*ways):
                acting = [combination.factors[group.case] * self._forces[group] for group in compress(groups, is_on)]
                name = combination.name if all(is_on) else f"{combination.name}, patterned"
                yield name, np.sum([np.zeros(3), *acting], axis=0)

    def rows(self, roster: Roster) -> Rows:
        """Each given row in each state."""
        states = list(self._states())
        given = self.given.rows
        positions = []
        combos = []
        forces = []
        for position, code in enumerate(given.combo.tolist()):
            label = roster.combos[code]
            for name, of_state in states:
                positions.append(position)
                combos.append(roster.combo(f"{name}, with {label}" if label else name))
                forces.append(of_state)

        rows = given[np.array(positions, dtype=np.intp)]
        P, Mx, My = np.transpose(forces)
        rows.fields["P"] = P
        rows.fields[BY_CASE] = np.ones(len(rows))
        if self.is_eccentric:
            rows.fields["Mx"] = _added_to(rows.column("Mx"), Mx)
            rows.fields["My"] = _added_to(rows.column("My"), My)
            rows.fields["B1"] = np.ones(len(rows))
            rows.fields[ECCENTRIC] = np.ones(len(rows))
        return replace(rows, combo=np.array(combos, dtype=np.intp))

    def axial_loads(self) -> dict[str, Reaction]:
        by_case = {}
        for case in self.cases:
            loads = [load for load in self.loads if load.case == case]
            by_case[case] = Reaction(
                down=sum(load.size for load in loads if not load.uplift),
                up=sum(load.size for load in loads if load.uplift),
            )
        return by_case

    def at_its_base(self) -> SupportReactions:
        bent_about = {"x" for load in self.loads if load.ey} | {"y" for load in self.loads if load.ex}
        unchecked = []
        if bent_about & self.given.sway_axes:
            unchecked.append(
                f"The moment at the base of {self.given.id}, which sways under eccentric loads, is not taken: only "
                "its axial force is. Give that column's forces as loads on this member, with their eccentricity."
            )
        reverses = self.reverses and has_lateral(self.cases)
        return SupportReactions(
            shares=summed(map(_as_a_share, self.live.unreduced)),
            reverses=reverses,
            unchecked=tuple(unchecked),
            is_from_a_beam=False,
            areas=self.live.areas_by_occupancy(),
            floors={occupancy: Floors(above=floors.in_all) for occupancy, floors in self.live.floors.items()},
        )


def _as_a_share(load: Load) -> Share:
    reaction = Reaction(0.0, load.size) if load.uplift else Reaction(load.size)
    return Share(load.case, reaction, load.stage, load.use)


def _added_to(typed: Values, of_loads: Values) -> Values:
    """A typed moment's sign may be of another convention, so the two are taken to add."""
    typed = np.nan_to_num(typed)
    return np.where(typed == 0, of_loads, typed + np.copysign(of_loads, typed))
