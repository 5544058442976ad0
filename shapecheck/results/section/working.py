"""What a section's sheet prints besides its figures: the table of parts, the hand working and the pictures."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.calc import Working
from shapecheck.mechanics.sections.geometry.parts import Material
from shapecheck.results.section.pictures import Pictures


@dataclass(frozen=True)
class PartFigures:
    """The columns that are summed in the table of parts. Each includes the modular ratio n."""

    A: float
    Ax: float  # A times the x of its centroid
    Ay: float
    Ix: float  # about the part's own centroid
    Iy: float
    Ixy: float
    Ix_transfer: float  # A Δy², which moves Ix to the section's centroid
    Iy_transfer: float
    Ixy_transfer: float


@dataclass(frozen=True)
class TallyRow(PartFigures):
    name: str
    n: float
    sides: tuple[float, float] | None  # a wall's length and thickness, or a rectangle's width and height
    mark: complex  # a point on it, for its number in a picture
    centroid: complex
    offset: complex  # from the section's centroid


@dataclass(frozen=True)
class Tally:
    """A section taken part by part, as a hand calculation tabulates it."""

    rows: tuple[TallyRow, ...]
    totals: PartFigures


@dataclass(frozen=True)
class StressWorking:
    """Each is empty where the model has no such stress."""

    normal: Working
    shear: Working
    first_yield: Working  # without Fy, the greatest von Mises stress


@dataclass(frozen=True)
class ModelWorking:
    """For one model of a section."""

    materials: tuple[Material, ...]  # each once, the reference first
    tally: Tally
    inertia: Working  # from the tally's totals to the principal axes
    bending: Working  # the section moduli, and the yield and plastic moments
    torsion: Working  # empty unless the section is of connected walls
    stresses: StressWorking | None  # None without forces
    forces_left_out: str  # the warning, if some of the forces do not enter partly plastic bending
    pictures: Pictures
