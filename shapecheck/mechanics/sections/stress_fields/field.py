"""What the stress fields of both models share.

Stress jumps at a joint, at a step in width and between materials. So a point can have several *sides*, each with a
stress of its own.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats, Indices, Points, dot
from shapecheck.mechanics.sections.geometry.numerics import find_peak
from shapecheck.mechanics.sections.records import Forces


@dataclass(frozen=True, eq=False)
class Sample:
    """The stresses at some points, in arrays that broadcast to one shape."""

    z: Points
    part: Indices
    sigma: Floats
    tau: Floats  # at mid-wall
    tau_face: Floats  # with the St Venant stress of an open wall added

    @classmethod
    def joined(cls, samples: Sequence[Sample]) -> Sample:
        """As one flat list of points."""
        return cls(
            z=np.concatenate([sample.z.ravel() for sample in samples]),
            part=np.concatenate([sample.part.ravel() for sample in samples]),
            sigma=np.concatenate([sample.sigma.ravel() for sample in samples]),
            tau=np.concatenate([sample.tau.ravel() for sample in samples]),
            tau_face=np.concatenate([sample.tau_face.ravel() for sample in samples]),
        )

    @property
    def von_mises(self) -> Floats:
        return np.sqrt(self.sigma**2 + 3 * self.tau_face**2)


Measure = Callable[[Sample], Floats]
"""A number for each point of a sample, whose greatest is sought."""


class PeakStress(NamedTuple):
    value: float
    point: complex


class StressField(ABC):
    """`no_sigma` and `no_tau` say why a stress cannot be given; they are empty if it can."""

    def __init__(self, body: Body, forces: Forces) -> None:
        self.body = body
        self.forces = forces
        self.edges = body.edges

        # The normal stress is the plane σ = mean + ax + by, where the gradient is a + ib.
        moment = complex(-forces.My, forces.Mx)
        self.mean = forces.N / body.inertia.A
        self.gradient = body.inertia.gradient(moment)

        self.resists_moment = body.inertia.resists(moment)
        self.no_sigma = ""
        self.no_tau = ""
        if not self.resists_moment:
            self.no_sigma = "a flat wall has no stiffness about its own centerline in this model"

    def plane(self, z: Points) -> Floats:
        """The normal stress that N, Mx and My cause in the reference material."""
        return self.mean + dot(z - self.body.inertia.centroid, np.asarray(self.gradient))

    @abstractmethod
    def along(self, edge: Indices, u: Floats) -> Sample:
        """On some of `edges`, at `u` [edge, station]."""

    @abstractmethod
    def near(self, point: complex) -> Sample | None:
        """On every side of a point; None if it is outside the material."""

    def peak(self, measure: Measure, *, with_shear: bool = True) -> PeakStress:
        """Where a measure is greatest. `with_shear` says whether it depends on the shear stress."""
        value, edge, u = find_peak(lambda edge, u: measure(self.along(edge, u)), len(self.edges))
        return PeakStress(value, complex(self.edges[[edge]].at(u).item()))

    def sides(self, point: complex) -> Sample:
        """On every side of a point where a peak was found."""
        sample = self.near(point)
        assert sample is not None
        return sample

    def composition(self, point: complex, sigma: float) -> tuple[float, float]:
        """The modular ratio and the sectorial coordinate on that side of a point where the stress is `sigma`."""
        sample = self.sides(point)
        side = int(np.abs(sample.sigma - sigma).argmin())
        n = float(self.body.n_of_parts[sample.part.flat[side]])
        return n, self.omega(point, side) or 0.0

    def omega(self, point: complex, side: int) -> float | None:
        """The sectorial coordinate on one of the sides that `near` gives; None if the model has none."""
        return None
