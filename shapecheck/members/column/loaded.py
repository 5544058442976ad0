"""A `[[members]]` column that takes its axial loads by case, from beams, from the column above, or as typed."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress, product
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.batch import BY_CASE, ECCENTRIC
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.errors import InputError, Place
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Rows
from shapecheck.job.values import LOADS
from shapecheck.mechanics.beams.loading import Load
from shapecheck.mechanics.beams.piecewise import Floats
from shapecheck.members.beam.loaded import Combiner, Handed, Reaction, landed, lateral_note
from shapecheck.members.beam.read_loads import Carried
from shapecheck.members.entries import Entries
from shapecheck.units import FORCE, LENGTH, System, format_quantity

_MOST_SWITCHES = 10


@dataclass(frozen=True)
class ColumnInput:
    place: Place
    loads: tuple[Load, ...]
    carried: tuple[Carried, ...]
    rows: Rows  # as given: its lengths, and any factored forces
    is_placed: tuple[bool, ...]  # whether each carried reaction has an ex or an ey, if only of 0
    sway_axes: frozenset[str]  # those about which its effective length is over L
    id: str


def read_column(
    entries: Entries, entry: Entry, rows: Rows, own_cases: Collection[str], of_job: Mapping[str, float]
) -> ColumnInput | None:
    """`of_job` are the member fields that the job states once."""
    typed = entry.loads
    loads = []
    carried = []
    for number, each in enumerate(typed):
        at = f"loads[{number}]"
        ex, ey = (entries.eccentricity(f"{at}.{name}", getattr(each, name)) or 0.0 for name in ("ex", "ey"))
        load = Load("D", "axial", 0.0, ex=ex, ey=ey, note=each.note or "")
        if each.source is not None and each.P is None and each.case is None:
            carried.append(Carried(each.source.strip(), each.support, each.count, load, entries.place.at(at)))
        elif each.source is None and each.P is not None and each.support is None:
            case = entries.case(f"{at}.case", each.case, own_cases)
            P = entries.quantity(f"{at}.P", each.P, FORCE)
            loads.append(load._replace(case=case or "D", size=each.count * (P or 0.0)))
        else:
            entries.fault(
                at, "A column's load is either a force or a reaction.", "Give case and P, or from and support."
            )
    if not np.isnan(rows.column("P")).all():
        entries.fault("P", "The member has both a factored P and loads by case.", "Give that force by case too.")
    if entries.faults:
        return None
    is_placed = tuple(each.ex is not None or each.ey is not None for each in typed if each.source is not None)
    sway_axes = frozenset(axis for axis in "xy" if _sways(rows, axis, of_job.get(f"K{axis}", 1.0)))
    return ColumnInput(entries.place, tuple(loads), tuple(carried), rows, is_placed, sway_axes, entry.id)


def _sways(rows: Rows, axis: str, K_of_job: float) -> bool:
    Lc = rows.column(f"Lc{axis}")
    K = np.nan_to_num(rows.column(f"K{axis}"), nan=K_of_job)
    return bool(np.where(np.isnan(Lc), K > 1, Lc > rows.column("L") * (1 + 1e-9)).any())


class _Share(NamedTuple):
    """Loads of one case that come and go together."""

    case: str
    switched: bool
    signs: tuple[float, ...]


class LoadedColumn:
    def __init__(self, given: ColumnInput, handed: Sequence[Handed], combiner: Combiner) -> None:
        self.given = given
        self.taken = handed
        self.loads = [*given.loads, *landed(given.carried, handed)]
        self.cases = tuple(dict.fromkeys(load.case for load in self.loads))
        self.reverses = has_lateral(load.case for load in given.loads) or any(each.reverses for each in handed)
        self.combined = combiner(self.cases, self.reverses)
        self.is_eccentric = any(load.ex or load.ey for load in self.loads)
        self._shares = self._gather()

    def _gather(self) -> dict[_Share, Floats]:
        """P, Mx and My. Live loads that bend the column different ways, or lift it, are switched separately."""
        patterned = self.is_eccentric or any(load.uplift for load in self.loads)
        comes_and_goes = {*PATTERNED, *(load.case for load in self.loads if load.case == SNOW and load.uplift)}
        shares: dict[_Share, Floats] = {}
        for load in self.loads:
            forces = load.size * np.array([1.0, load.ey or 0.0, load.ex or 0.0])
            switched = patterned and load.case in comes_and_goes and load.size != 0
            share = _Share(load.case, switched, tuple(np.sign(forces).tolist()) if switched else ())
            shares[share] = shares.get(share, 0.0) + forces
        if sum(share.switched for share in shares) > _MOST_SWITCHES:
            cause = f"The column's live loads act in more than {_MOST_SWITCHES} different ways."
            raise InputError.of(cause, "Give each load ex or ey, not both.", Place(field="loads"))
        return shares

    def rows(self, roster: Roster) -> Rows:
        """Each given row under each combination and pattern."""
        names = []
        forces = []
        for combination in self.combined.strength:
            acting = [share for share in self._shares if share.case in combination.factors]
            for on in product(*((True, False)[: 1 + share.switched] for share in acting)):
                chosen = [combination.factors[share.case] * self._shares[share] for share in compress(acting, on)]
                names.append(combination.name + ("" if all(on) else ", patterned"))
                forces.append(np.sum([np.zeros(3), *chosen], axis=0))
        given = self.given.rows
        rows = given[np.repeat(np.arange(len(given)), len(names))]
        P, Mx, My = np.tile(forces, (len(given), 1)).T
        rows.fields["P"] = P
        rows.fields[BY_CASE] = np.ones(len(rows))
        if self.is_eccentric:
            for name, moment in (("Mx", Mx), ("My", My)):
                stated = np.nan_to_num(rows.column(name))
                rows.fields[name] = np.where(stated == 0, moment, stated + np.copysign(moment, stated))
            rows.fields["B1"] = np.ones(len(rows))
            rows.fields[ECCENTRIC] = np.ones(len(rows))
        labels = [roster.combos[code] for code in given.combo.tolist()]
        codes = [roster.combo(f"{name}, with {label}" if label else name) for label in labels for name in names]
        return replace(rows, combo=np.array(codes, dtype=np.intp))

    def with_greatest_reaction_at(self, ey: float, combiner: Combiner) -> LoadedColumn | None:
        """Of the beams' reactions that have no place of their own. None if there are none."""
        given = self.given
        taken = self.taken
        beams = [number for number, handed in enumerate(taken) if handed.is_from_a_beam and not given.is_placed[number]]
        if not beams:
            return None
        greatest = max(beams, key=lambda number: sum(abs(each.down) for each in taken[number].by_case.values()))
        carried = list(given.carried)
        concentric = carried[greatest]
        carried[greatest] = concentric._replace(times=concentric.times - 1)
        carried.append(concentric._replace(times=1, pattern=concentric.pattern._replace(ey=ey)))
        return LoadedColumn(replace(given, carried=tuple(carried)), [*taken, taken[greatest]], combiner)

    def handed(self, support: int | None) -> Handed:
        by_case = {
            case: Reaction(
                *(
                    sum(load.size for load in self.loads if (load.case, load.uplift) == (case, up))
                    for up in (False, True)
                )
            )
            for case in self.cases
        }
        unchecked = []
        bent_about = {axis for load in self.loads for axis, e in (("x", load.ey), ("y", load.ex)) if e}
        if bent_about & self.given.sway_axes:
            unchecked.append(
                f"The moment at the base of {self.given.id}, which sways under eccentric loads, is not taken: only "
                "its axial force is. Give that column's forces as loads on this member, with their eccentricity."
            )
        reverses = self.reverses and has_lateral(self.cases)
        return Handed(by_case, reverses, unchecked=tuple(unchecked), is_from_a_beam=False)

    def warnings(self) -> Iterator[str]:
        yield from self.combined.warnings
        for each in self.taken:
            yield from each.warnings
        if self.is_eccentric and (self.given.rows.column("B1") == 0).any():
            yield "B1 = false is not followed: the moments of eccentric loads are of the first order, and need it."

    def assumptions(self, units: System) -> Iterator[str]:
        def forces(by_case: Mapping[str, Reaction]) -> str:
            return ", ".join(
                f"{case} = {format_quantity(down, FORCE, units, 4)}"
                + (f" (or as little as {format_quantity(up, FORCE, units, 4)})" if up else "")
                for case, (down, up) in by_case.items()
            )

        def line(origin: str, by_case: Mapping[str, Reaction], load: Load) -> str:
            offsets = (("ex", load.ex), ("ey", load.ey))
            where = "".join(f", at {name} = {format_quantity(e, LENGTH, units, trim=True)}" for name, e in offsets if e)
            return f"{origin}{f' ({load.note})' * bool(load.note)}: {forces(by_case)}{where}."

        for load in self.given.loads:
            yield line("Given load", {load.case: Reaction(load.size)}, load)
        for carried, handed in zip(self.given.carried, self.taken, strict=True):
            yield line(f"From {carried.origin}", handed.by_case, carried.pattern)
        yield f"Axial load in all: {forces(self.handed(None).by_case)}."
        yield "The column's own weight is not added, and live load is not reduced."
        yield from self.combined.assumptions
        if has_lateral(self.cases):
            yield lateral_note(self.reverses)
        if self.is_eccentric:
            yield "The whole moment of each eccentric load acts on this length, and live loads are patterned."
        else:
            yield "The loads act on the column's axis; ex or ey gives one an eccentricity."
        if any(np.nan_to_num(self.given.rows.column(name)).any() for name in LOADS):
            yield "The forces that are given directly are factored ones, and act in every combination."
