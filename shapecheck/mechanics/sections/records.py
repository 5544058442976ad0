"""The figures that an analysis gives. Each field names its kind and meaning once, for JSON, tables and sheets.

Values are in kips and inches, and a point is x + iy. None is a value that the model cannot give.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from shapecheck.units import AREA, BIMOMENT, FORCE, INERTIA, LENGTH, MODULUS, MOMENT, RATIO, STRESS, WARPING
from shapecheck.units.kinds import Dim, Kind

ANGLE = Kind("angle", Dim(), ("°", 1), ("°", 1))
CURVATURE = Kind("curvature", Dim(0, -1))
FLOW = Kind("shear flow", Dim(1, -1))
COUNT = Kind("count", Dim())


def _optional(kind: Kind, symbol: str = "", meaning: str = "") -> Any:
    """A figure that is None unless it is given. One without a symbol is left out of tables."""
    return field(default=None, metadata={"kind": kind, "symbol": symbol, "meaning": meaning})


def _zero(kind: Kind, symbol: str = "", meaning: str = "") -> Any:
    """The same, but zero unless it is given."""
    return field(default=0.0, metadata={"kind": kind, "symbol": symbol, "meaning": meaning})


@dataclass(frozen=True)
class Properties:
    A: float | None = _optional(AREA, "A", "Area")
    centroid: complex | None = _optional(LENGTH, "C", "Centroid")
    Ix: float | None = _optional(INERTIA, "I_x", "Moment of inertia about x")
    Iy: float | None = _optional(INERTIA, "I_y", "Moment of inertia about y")
    Ixy: float | None = _optional(INERTIA, "I_xy", "Product of inertia")
    I1: float | None = _optional(INERTIA, "I_1", "Major principal moment")
    I2: float | None = _optional(INERTIA, "I_2", "Minor principal moment")
    theta: float | None = _optional(ANGLE, "theta", "From x to the major axis")
    rx: float | None = _optional(LENGTH, "r_x", "Radius of gyration about x")
    ry: float | None = _optional(LENGTH, "r_y", "Radius of gyration about y")
    Sx: float | None = _optional(MODULUS, "S_x", "Elastic modulus, the smaller")
    Sx_top: float | None = _optional(MODULUS, "S_x,top", "Elastic modulus to the top")
    Sx_bottom: float | None = _optional(MODULUS, "S_x,bottom", "Elastic modulus to the bottom")
    Sy: float | None = _optional(MODULUS, "S_y", "Elastic modulus, the smaller")
    Sy_left: float | None = _optional(MODULUS, "S_y,left", "Elastic modulus to the left")
    Sy_right: float | None = _optional(MODULUS, "S_y,right", "Elastic modulus to the right")
    plastic_center: complex | None = _optional(LENGTH, "P", "Where the plastic neutral axes cross")
    Zx: float | None = _optional(MODULUS, "Z_x", "Plastic modulus about x")
    Zy: float | None = _optional(MODULUS, "Z_y", "Plastic modulus about y")
    shape_factor_x: float | None = _optional(RATIO, "f_x", "Shape factor about x")
    shape_factor_y: float | None = _optional(RATIO, "f_y", "Shape factor about y")
    MYx: float | None = _optional(MOMENT, "M_Y,x", "Yield moment about x")
    MYy: float | None = _optional(MOMENT, "M_Y,y", "Yield moment about y")
    MPx: float | None = _optional(MOMENT, "M_P,x", "Plastic moment about x")
    MPy: float | None = _optional(MOMENT, "M_P,y", "Plastic moment about y")
    MYx_free: float | None = _optional(MOMENT, "M_Y,x,free", "Yield moment, free to bend sideways")
    MYy_free: float | None = _optional(MOMENT, "M_Y,y,free", "Yield moment, free to bend sideways")
    MPx_free: float | None = _optional(MOMENT, "M_P,x,free", "Plastic moment, free to bend sideways")
    MPy_free: float | None = _optional(MOMENT, "M_P,y,free", "Plastic moment, free to bend sideways")
    shear_center: complex | None = _optional(LENGTH, "S", "Shear center")
    e: float | None = _optional(LENGTH, "e", "From the web centerline to the shear center")
    eo: float | None = _optional(LENGTH, "e_o", "From the back of the web to the shear center")
    cells: int | None = _optional(COUNT, "cells", "Closed cells")
    J: float | None = _optional(INERTIA, "J", "Torsion constant")
    Cw: float | None = _optional(WARPING, "C_w", "Warping constant")
    omega_max: float | None = _optional(AREA, "omega_max", "Largest sectorial coordinate")
    Avx: float | None = _optional(AREA, "A_vx", "Shear area along x")
    Avy: float | None = _optional(AREA, "A_vy", "Shear area along y")
    beta_x: float | None = _optional(LENGTH, "beta_x", "Monosymmetry constant about x")
    beta_y: float | None = _optional(LENGTH, "beta_y", "Monosymmetry constant about y")
    beta_1: float | None = _optional(LENGTH, "beta_1", "Monosymmetry constant, major axis")
    beta_2: float | None = _optional(LENGTH, "beta_2", "Monosymmetry constant, minor axis")


@dataclass(frozen=True)
class SectorialPoint:
    at: complex = _zero(LENGTH)
    omega: float = _zero(AREA)


@dataclass(frozen=True)
class Forces:
    N: float = _zero(FORCE, "N", "Axial force, tension positive")
    Mx: float = _zero(MOMENT, "M_x", "Moment, positive with tension at the top")
    My: float = _zero(MOMENT, "M_y", "Moment, positive with tension on the left")
    Vx: float = _zero(FORCE, "V_x", "Shear along x")
    Vy: float = _zero(FORCE, "V_y", "Shear along y")
    T: float = _zero(MOMENT, "T", "St Venant torque")
    B: float = _zero(BIMOMENT, "B", "Bimoment")


@dataclass(frozen=True)
class Line:
    point: complex = _zero(LENGTH)  # the nearest to the centroid
    angle: float = _zero(ANGLE)  # from x, in (-90, 90]


@dataclass(frozen=True)
class PointStress:
    at: complex = _zero(LENGTH)
    part: str = ""
    sigma: float | None = _optional(STRESS)
    tau: float | None = _optional(STRESS)  # at mid-wall
    von_mises: float | None = _optional(STRESS)  # at the face, so with the St Venant stress
    omega: float | None = _optional(AREA)
    above_yield: tuple[str, ...] = ()  # which of sigma, tau and von_mises


@dataclass(frozen=True)
class Overstress:
    """The greatest stress of one kind in one material, where that is above yield."""

    kind: str = ""
    material: str = ""
    stress: float = _zero(STRESS)
    limit: float = _zero(STRESS)
    at: complex = _zero(LENGTH)


@dataclass(frozen=True)
class Stresses:
    forces: Forces
    sigma_max: float | None = _optional(STRESS, "sigma_max", "Greatest normal stress, tension positive")
    sigma_max_at: complex | None = _optional(LENGTH)
    sigma_min: float | None = _optional(STRESS, "sigma_min", "Least normal stress")
    sigma_min_at: complex | None = _optional(LENGTH)
    tau_max: float | None = _optional(STRESS, "tau_max", "Greatest shear stress")
    tau_max_at: complex | None = _optional(LENGTH)
    von_mises_max: float | None = _optional(STRESS, "sigma_vM", "Greatest von Mises stress")
    von_mises_max_at: complex | None = _optional(LENGTH)
    first_yield_factor: float | None = _optional(RATIO, "lambda_Y", "Load factor at first yield")
    first_yield_factor_at: complex | None = _optional(LENGTH)
    strain: float | None = _optional(RATIO, "epsilon_0", "Strain at the centroid")
    curvature_x: float | None = _optional(CURVATURE, "kappa_x", "Curvature about x")
    curvature_y: float | None = _optional(CURVATURE, "kappa_y", "Curvature about y")
    twist_rate: float | None = _optional(CURVATURE, "kappa_z", "Twist in radians per unit length")
    neutral_axis: Line | None = None
    points: tuple[PointStress, ...] = ()
    above_yield: tuple[Overstress, ...] = ()


@dataclass(frozen=True)
class CurvePoint:
    curvature: float = _zero(CURVATURE)
    Mx: float = _zero(MOMENT)


@dataclass(frozen=True)
class PartlyPlastic:
    """MY, MP, the yield curvature and the curve are under N, and count as positive in the `sense` of the bending."""

    N: float = _zero(FORCE, "N", "Axial force at the centroid, tension positive")
    Mx: float = _zero(MOMENT, "M_x", "Moment")
    My: float = _zero(MOMENT, "M_y", "Moment that holds the neutral axis level")
    MY: float | None = _optional(MOMENT, "M_Y", "Yield moment under N, bent this way")  # None if N alone yields
    MP: float = _zero(MOMENT, "M_P", "Plastic moment under N, bent this way")
    core_depth: float = _zero(LENGTH, "d_core", "Depth of the elastic core")
    core_top: float = _zero(LENGTH, "y_top", "Top of the core")
    core_bottom: float = _zero(LENGTH, "y_bottom", "Bottom of the core")
    neutral_axis_y: float | None = _optional(LENGTH, "y_NA", "Neutral axis")  # None if the strain is uniform
    core_area_fraction: float = _zero(RATIO, "A_core/A", "The core's share of the area")
    core_moment_fraction: float = _zero(RATIO, "M_core/M", "The core's share of the moment about the neutral axis")
    strain: float | None = _optional(RATIO, "epsilon_0", "Strain at the centroid")  # None when fully plastic
    curvature: float | None = _optional(CURVATURE, "kappa_x", "Curvature")  # None when fully plastic
    yield_curvature: float | None = _optional(CURVATURE, "kappa_Y", "Curvature at first yield")
    sense: int = 1  # 1 if the bending stretches the top, -1 if the bottom
    left_out: tuple[str, ...] = ()  # the given forces that do not enter
    curve: tuple[CurvePoint, ...] = ()
