"""A column's deflection under service lateral loads."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values, explain, given
from shapecheck.codes.aisc360 import l_serviceability as serviceability
from shapecheck.codes.aisc360.l_serviceability import Compared, DeflectionLimit, ServiceLoad
from shapecheck.mechanics.beams.loading import Bay
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.column.parts import States
from shapecheck.members.column.reading import ALONG
from shapecheck.results.check import CheckResult
from shapecheck.units import INERTIA, LENGTH, System


class Deflection(NamedTuple):
    """The greatest in one plane, whatever the section."""

    axis: str  # of bending
    EI_deflection: float
    z: float
    combination: str
    bay: Bay
    limit: DeflectionLimit

    @property
    def name(self) -> str:
        return f"deflection_{ALONG[self.axis]}"

    @property
    def title(self) -> str:
        return f"Deflection along {ALONG[self.axis]}"

    def compared(self, inertia: Values | float) -> Compared:
        along = ALONG[self.axis]
        load = ServiceLoad(f"s{along}", f"service load along {along}")
        I = given(f"I_{self.axis}", inertia, INERTIA, role="property")
        K = serviceability.EI_times_deflection(load, self.EI_deflection)
        Delta = serviceability.deflection(load, K, I, is_upward=False)
        return serviceability.against_its_limit(load, Delta, self.limit, self.bay)

    def check(self, inertia: float, units: System, *, worked: bool) -> CheckResult:
        compared = self.compared(inertia)
        equation, limit_state = serviceability.DEFLECTION
        return CheckResult(
            name=self.name,
            title=self.title,
            required=compared.required.value.item(),
            available=compared.available.value.item(),
            ratio=compared.ratio.value.item(),
            kind=LENGTH,
            equation=equation,
            limit_state=limit_state,
            combo=self.combination,
            station=self.z,
            working=explain(compared, 0, units) if worked else None,
        )


def deflections(column: LoadedColumn) -> Iterator[Deflection]:
    """In each plane that has a variable lateral load."""
    limit = column.given.deflection_limit
    if not column.given.lateral or not limit.is_set or not column.combined.live:
        return
    states = States.of(column.parts, column.combined.live)
    for axis, plane in column.planes.items():
        peaks = plane.lateral.EI_deflection.mixed(states.factors).candidates().largest()
        state = int(np.abs(peaks.value).argmax())
        if furthest := abs(peaks.value.item(state)):
            bay = Bay(0.0, plane.height, tip=plane.height if plane.sways else None)
            yield Deflection(axis, furthest, peaks.x.item(state), states.names[state], bay, limit)
