"""What a column's base has besides compression, and what is said of that."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.batch import BY_CASE
from shapecheck.engine.base_forces import BaseForces
from shapecheck.engine.run import Run
from shapecheck.job.plates import BasePlate
from shapecheck.members.plates.checks import for_the_anchors
from shapecheck.results.plates import AnchorLoad
from shapecheck.units import FORCE, format_quantity

FRICTION = 0.2
"""The share of the compression that is counted on: half the usual coefficient for steel on grout, 0.4."""


class Anchorage:
    """Of one column."""

    def __init__(self, run: Run, plate: BasePlate, forces: BaseForces) -> None:
        self._run = run
        self._plate = plate
        self._forces = forces
        self._has_loads = BY_CASE in forces.rows.given()
        self.loads: list[AnchorLoad] = []
        self.assumptions: list[str] = []
        self.warnings: list[str] = []
        self.unchecked: list[str] = []

        self._list_what_is_not_covered()
        if forces.shear_of_eccentricity.any():
            self._leave_to_friction(forces.shear_of_eccentricity, "The base is pinned, so eccentric loads give it M/L")
        if forces.shear_above.any() and not self._has_a_row_at_the_base:
            self._leave_to_friction(forces.shear_above, "No row is at the base, so it takes the shear from above")
        self._note_what_is_set_aside()

    @property
    def _has_a_row_at_the_base(self) -> bool:
        return bool((self._forces.is_at_the_base & self._forces.rows.has_forces()).any())

    def _load(self, row: int, others: dict[str, Values]) -> AnchorLoad:
        rows = self._forces.rows
        combo = self._run.roster.combos[rows.combo[row]]
        forces = {name: values.item(row) for name, values in others.items() if values[row]}
        if self._has_loads and np.isnan(rows.column(BY_CASE)[row]):
            return AnchorLoad(f"{combo or 'as given'}, in every combination", forces)
        return AnchorLoad(combo, {"P": self._forces.P.item(row)} | forces)

    def _list_what_is_not_covered(self) -> None:
        forces = self._forces
        acting = {name: sizes for name, sizes in forces.beyond_the_plate.items() if sizes.any()}
        if not acting:
            return
        worst = [int(sizes.argmax()) for sizes in acting.values()]
        if "moment" in acting:  # the anchors may take most where the compression is least
            worst.append(int(forces.over_compression(acting["moment"]).argmax()))
        loads = [self._load(row, forces.on_the_anchors) for row in dict.fromkeys(worst)]
        self.loads += loads

        *others, last = acting
        names = f"{', '.join(others)} or {last}" if others else last
        reason = for_the_anchors(f"{names} at the base", loads, self._run.units)
        if any(forces.on_the_anchors[name].any() for name in ("Vy", "Vx", "T")):
            reason += " If the given shears and moments do not reach the plate, set its axial_only."
        elif any(forces.on_the_anchors[name].any() for name in ("Mx", "My")):
            reason += " If the given moments are not at the base, give their station, or set the plate's pinned."
        self.unchecked.append(reason)

    def _leave_to_friction(self, shear: Values, lead: str) -> None:
        shares = self._forces.over_compression(shear)
        if shares.max() > FRICTION:
            rows = dict.fromkeys((int(shear.argmax()), int(shares.argmax())))
            loads = [self._load(row, {"V": shear}) for row in rows]
            self.loads += loads
            forces = f"a shear of over {FRICTION:g} of the compression, which friction may not carry"
            self.unchecked.append(f"{lead}. {for_the_anchors(forces, loads, self._run.units)}")
            return
        load = self._load(int(shear.argmax()), {"V": shear})
        self.loads.append(load)
        greatest = format_quantity(load.forces["V"], FORCE, self._run.units)
        self.assumptions.append(
            f"{lead}: at most {greatest} ({load.where}). Friction carries that shear, which is never over "
            f"{shares.max():.2g} of the compression; {FRICTION:g} is counted on."
        )

    def _note_what_is_set_aside(self) -> None:
        plate = self._plate
        forces = self._forces
        has_stations = "station" in forces.rows.given()
        if has_stations:
            self.assumptions.append(
                f"The base is at the member's {plate.at or 'start'}; forces elsewhere are not at it."
            )
        elif plate.at:
            self.assumptions.append("The plate's at has no effect: no row has a station.")

        stated = "axial_only" if plate.axial_only else "pinned"
        if not (plate.axial_only or plate.pinned):
            if forces.set_aside.any() and not self._has_a_row_at_the_base:
                self.unchecked.append(
                    "The column bends, and no row gives the forces at its base. Give them, or set the plate's pinned."
                )
        elif forces.set_aside.any():
            what = "moments, shears and torques" if plate.axial_only else "moments"
            self.assumptions.append(f"The {what} that are given are not at the base, as the plate's {stated} says.")
        else:
            self.assumptions.append(f"The plate's {stated} has no effect: no force is given that it would set aside.")
        if forces.moment_at_a_pin.any():
            self.warnings.append(f"A row at the base has a moment, which is set aside since the plate is {stated}.")
