"""What the rows of a column say of the forces at its base."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.batch import BASE_M, BASE_V, BY_CASE, ECCENTRIC
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.engine.run import Run
from shapecheck.job.plates import BasePlate
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Rows
from shapecheck.results.plates import BASE_PLATE

_NEAR_THE_BASE = 0.1  # of the length; a model's first station may lie at the face of a rigid end
_NEAR_WITHOUT_A_LENGTH = 12.0  # inches


def base_plate_of(entry: Entry) -> BasePlate | None:
    plate: BasePlate | None = entry.details.get(BASE_PLATE) if entry.details else None
    return plate


def members_on_plates(run: Run, members: Sequence[int]) -> list[int]:
    entries = run.roster.entries
    return [index for index in members if entries[index].details and base_plate_of(entries[index])]


class BaseForces:
    """By row, of members that all have a base plate. Each force is 0 in a row that does not bring it to the base."""

    def __init__(self, run: Run, rows: Rows) -> None:
        self.rows = rows
        members, member_of_row = np.unique(rows.member, return_inverse=True)
        plates = [base_plate_of(run.roster.entries[index]) or BasePlate() for index in members.tolist()]
        options = [(plate.at == "end", plate.pinned, plate.axial_only) for plate in plates]
        self._is_at_the_end, is_pinned, is_axial = np.array(options, dtype=np.bool_).reshape(-1, 3)[member_of_row].T
        self._takes_moment = ~is_pinned & ~is_axial
        self._takes_shear = ~is_axial
        # What is typed beside loads by case is read from the rows as they were typed, and not from those made of them.
        self._is_typed = np.isnan(rows.column(BY_CASE))
        self.P = self._force("P")

    def _force(self, name: str) -> Values:
        force = self.rows.column(name)
        return np.where(np.abs(force) > NOISE, force, 0.0)

    def _resultant(self, *names: str) -> Values:
        resultant: Values = np.linalg.norm([self._force(name) for name in names], axis=0)
        return resultant

    @cached_property
    def is_at_the_base(self) -> Mask:
        """The typed rows whose station does not show them to be elsewhere."""
        station = self.rows.column("station")
        L = self.rows.column("L")
        height = np.where(self._is_at_the_end, L - station, station)
        is_elsewhere = height >= np.where(L > 0, _NEAR_THE_BASE * L, _NEAR_WITHOUT_A_LENGTH)
        is_at_the_base: Mask = self._is_typed & ~is_elsewhere
        return is_at_the_base

    @cached_property
    def on_the_anchors(self) -> dict[str, Values]:
        """By the names of ANCHOR_FORCES."""
        moment_counts = self.is_at_the_base & self._takes_moment
        shear_counts = self.is_at_the_base & self._takes_shear
        return {
            "M": self._force(BASE_M),
            **{name: np.where(moment_counts, self._force(name), 0.0) for name in ("Mx", "My")},
            "V": self._force(BASE_V),
            **{name: np.where(shear_counts, self._force(name), 0.0) for name in ("Vy", "Vx", "T")},
        }

    @property
    def _is_eccentric(self) -> Mask:
        return ~np.isnan(self.rows.column(ECCENTRIC))

    @cached_property
    def beyond_the_plate(self) -> dict[str, Values]:
        """The size of each sort of force that a plate is not checked for."""
        forces = self.on_the_anchors
        return {
            "uplift": np.maximum(-self.P, 0.0),
            "moment": forces["M"] + np.hypot(forces["Mx"], forces["My"]),
            "shear": forces["V"] + np.hypot(forces["Vy"], forces["Vx"]),
            "torque": np.abs(forces["T"]),
        }

    @cached_property
    def shear_of_eccentricity(self) -> Values:
        """M/L, of a column that is pinned at its base and bent at its top, in the rows without lateral load."""
        L = self.rows.column("L")
        L = np.where(L > 0, L, np.fmax(self.rows.column("Lcx"), self.rows.column("Lcy")))
        is_all = self._is_eccentric & (self.on_the_anchors["V"] == 0) & (self.on_the_anchors["M"] == 0)
        return np.where(is_all, self._resultant("Mx", "My") / np.fmax(L, NOISE), 0.0)

    @cached_property
    def shear_above(self) -> Values:
        """At stations away from the base."""
        return np.where(self._is_typed & ~self.is_at_the_base & self._takes_shear, self._resultant("Vy", "Vx"), 0.0)

    @cached_property
    def set_aside(self) -> Values:
        """Over 0 in a typed row with a moment, shear or torque that is not taken to be at the base."""
        forces = self.on_the_anchors
        left = sum(np.abs(self._force(name) - forces[name]) for name in ("Mx", "My", "Vy", "Vx", "T"))
        return np.where(self._is_typed, left, 0.0)

    @cached_property
    def moment_at_a_pin(self) -> Values:
        """Where a station puts a moment at the base, and the job says that there is none."""
        is_stated = self.is_at_the_base & ~np.isnan(self.rows.column("station"))
        return np.where(is_stated & ~self._takes_moment, self._resultant("Mx", "My"), 0.0)

    def over_compression(self, force: Values) -> Values:
        return force / np.maximum(self.P, NOISE)

    def measures(self) -> dict[str, Values]:
        """All that is said of a base follows from the rows in which these are greatest."""
        sliding = {"of eccentricity": self.shear_of_eccentricity, "above": self.shear_above}
        return {
            "compression": np.maximum(self.P, 0.0),
            **self.beyond_the_plate,
            "eccentricity": self.over_compression(self.beyond_the_plate["moment"]),
            **{f"shear {name}": shear for name, shear in sliding.items()},
            **{f"sliding {name}": self.over_compression(shear) for name, shear in sliding.items()},
            "at the base": (self.is_at_the_base & self.rows.has_forces()).astype(np.float64),
            "set aside": self.set_aside,
            "moment at a pin": self.moment_at_a_pin,
        }
