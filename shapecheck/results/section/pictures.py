"""The lines and samples of a section's pictures, in its own coordinates. A point is x + iy, in inches."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from shapecheck.mechanics.sections.geometry.edges import Floats, Points
from shapecheck.mechanics.sections.geometry.parts import Material

Polyline = tuple[complex, ...]


class Patch(NamedTuple):
    """An area to fill. A ring within another is a hole."""

    material: Material
    rings: tuple[Polyline, ...]


class SlitMark(NamedTuple):
    at: complex
    heading: complex  # a unit vector along the wall


@dataclass(frozen=True)
class Outline:
    """The section itself, on which the other pictures are drawn."""

    is_solid: bool
    is_curved: bool  # whether it has any arc
    materials: tuple[Material, ...]  # each once, in the order of the parts
    patches: tuple[Patch, ...]
    centerlines: tuple[Polyline, ...]  # none for a solid
    slits: tuple[SlitMark, ...]
    centroid: complex
    lower_left: complex  # of the rectangle that encloses the solids, or the walls' centerlines
    upper_right: complex


class Axes(NamedTuple):
    """The moments of inertia, and the principal axes through the centroid."""

    Ix: float
    Iy: float
    Ixy: float
    I1: float
    I2: float
    theta: float  # degrees from x to the major axis


@dataclass(frozen=True, eq=False)
class Trace:
    """A quantity along one smooth stretch of wall. The arrays have an entry for each sample, and are read-only."""

    points: Points
    heading: Points  # unit vectors along the wall
    outward: Points  # and square to it, away from the centroid
    values: Floats


class ShearFlow(NamedTuple):
    traces: tuple[Trace, ...]
    is_of_given_forces: bool  # or else it is that of a unit Vy


class StressBlock(NamedTuple):
    """Stress across a band of one material. It is straight from each level to the next."""

    levels: tuple[float, ...]  # from the centroid, rising
    stresses: tuple[float, ...]


class StressDiagram(NamedTuple):
    """Stress against distance in one direction, to be drawn beside the section."""

    up: complex  # a unit vector, along which the levels are measured
    blocks: tuple[StressBlock, ...]


@dataclass(frozen=True)
class NormalStress:
    """The elastic normal stress. Walls have `traces`, and solids the fields that follow."""

    is_neutral_axis_near: bool  # enough to be drawn
    traces: tuple[Trace, ...] = ()
    diagram: StressDiagram | None = None
    toward_tension: complex | None = None  # a unit vector square to the neutral axis, if there is one
    is_mean_compressive: bool = False


@dataclass(frozen=True)
class PlasticStress:
    """The stress in bending about x: in the partly plastic state if one was asked for, or else fully plastic."""

    diagram: StressDiagram
    has_yield_stress: bool  # or else the stresses are in units of Fy
    core_top: float  # the same as the bottom when fully plastic
    core_bottom: float
    neutral_axis_y: float | None  # None if the strain is uniform
    is_neutral_axis_in_core: bool


@dataclass(frozen=True)
class Pictures:
    """Those of one model. What it has nothing to show in is empty or None."""

    outline: Outline
    axes: Axes
    sectorial: tuple[Trace, ...]
    shear_flow: ShearFlow | None
    normal_stress: NormalStress | None
    shear_stress: tuple[StressDiagram, ...]  # VQ/(Ib) in a solid's reference material, for each of Vy and Vx
    has_several_moduli: bool
    plastic_stress: PlasticStress | None
