"""A base plate under columns of one family."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shapecheck.calc import Mask, Term, Values, given
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.j8_concrete_bearing import Footprint
from shapecheck.codes.aisc360.j8_plate_bending import between_bend_lines, cantilever_of_a_base_plate, outline
from shapecheck.codes.aisc360.properties import Section
from shapecheck.members.plates.checks import LoadedPlate, Sizes, yield_stress
from shapecheck.members.plates.design import PRACTICE, Side, design
from shapecheck.members.plates.reading import SLACK, PlateInput
from shapecheck.units import LENGTH, format_quantity


@dataclass(frozen=True)
class UnderColumn:
    plate: PlateInput
    family: str
    section: Section
    basis: Basis

    @property
    def _outline(self) -> list[Values]:
        return [np.broadcast_to(side.value, self.section.shape.shape) for side in outline(self.section, self.family)]

    def _limits(self) -> Iterator[tuple[str, str, float, Values]]:
        """Each field that may be too small for the column, the side in question, its size and the column's."""
        pedestal = self.plate.pedestal or (None, None)
        for side, typed, concrete, column in zip(
            "NB", (self.plate.N, self.plate.B), pedestal, self._outline, strict=True
        ):
            if typed is not None:
                yield side, side, typed, column
            elif concrete is not None:
                yield "pedestal", side, concrete, column

    def fits(self) -> Mask:
        fits = np.ones(len(self.section.shape), dtype=np.bool_)
        for _, _, size, column in self._limits():
            fits &= column.ravel() <= size + SLACK
        return fits

    def misfits(self) -> Iterator[tuple[str, str]]:
        """Of one shape: each field that is too small, and the cause."""
        for field, side, size, column in self._limits():
            if column.item() > size + SLACK:
                what = "pedestal" if field == "pedestal" else "plate"
                name = self.section.table.shapes[0].name
                yield (
                    field,
                    f"The {what} is {self._shown(size)} along {side}, and {name} is {self._shown(column.item())}.",
                )

    def _shown(self, size: float) -> str:
        return format_quantity(size, LENGTH, self.basis.units, 4, trim=True)

    def under(self, compression: float) -> LoadedPlate:
        field = FIELDS["P"]
        Pr = given(field.symbol, compression, field.kind, field.label)

        def cantilever(plate: Footprint, Pc: Term) -> Term:
            return cantilever_of_a_base_plate(self.section, self.family, plate, Pr, Pc)

        return LoadedPlate(self.plate, self.basis, Pr, yield_stress(self.plate, self.basis.units), cantilever)

    def sizes(self, compression: float, target: float) -> Sizes:
        practice = PRACTICE[self.basis.units]
        cores = between_bend_lines(self.section, self.family)
        pedestal = self.plate.pedestal or (np.inf, np.inf)
        sides = []
        for typed, concrete, column, core in zip(
            (self.plate.N, self.plate.B), pedestal, self._outline, cores, strict=True
        ):
            if typed is not None:
                sides.append(Side.fixed(typed, len(column)))
                continue
            most = np.where(practice.down(concrete) < column, concrete, practice.down(concrete))
            sides.append(Side(np.minimum(practice.up(column + 2 * practice.room), most), most, core.value))
        return design(self.under(compression), sides[0], sides[1], self.plate.t, target)

    def warnings(self, sizes: Sizes) -> Iterator[str]:
        """Of one shape."""
        room = PRACTICE[self.basis.units].room
        margins = [(size - column).item() / 2 for size, column in zip((sizes.N, sizes.B), self._outline, strict=True)]
        for side, margin in zip("NB", margins, strict=True):
            if side in self.plate.designed and margin < room - SLACK:
                yield f"The pedestal leaves the plate only {self._shown(margin)} beyond the column along {side}."
