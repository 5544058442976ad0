"""A filled tube cut into thin strips, with its true corners. It shares no formula with the provisions."""

from typing import NamedTuple

import numpy as np

STRIPS = 1500


class Strips(NamedTuple):
    y: np.ndarray  # up from the center
    steel: np.ndarray  # areas
    fill: np.ndarray
    depth: float
    t: float
    y_of_stress: np.ndarray  # a flange has the stress of its face throughout, as in Commentary Figure C-I3.8


def _width(y, depth, width, radius):
    into_corner = np.clip(np.abs(y) - (depth / 2 - radius), 0, radius)
    return np.where(np.abs(y) < depth / 2, width - 2 * radius + 2 * np.sqrt(radius**2 - into_corner**2), 0)


def strips(shape, axis="x"):
    t = shape["tdes"]
    if shape.is_round:
        depth = width = shape.outside_diameter
        radius = depth / 2
    else:
        depth, width = (shape["Ht"], shape["B"]) if axis == "x" else (shape["B"], shape["Ht"])
        radius = 2 * t
    inside = depth / 2 - t
    wall = np.linspace(inside, depth / 2, 41)
    edges = np.concatenate([-wall[:0:-1], np.linspace(-inside, inside, STRIPS), wall[1:]])
    y = (edges[1:] + edges[:-1]) / 2
    whole = _width(y, depth, width, radius) * np.diff(edges)
    fill = _width(y, depth - 2 * t, width - 2 * t, radius - t) * np.diff(edges)
    in_flange = (np.abs(y) > inside) & (not shape.is_round)
    return Strips(y, whole - fill, fill, depth, t, np.where(in_flange, np.sign(y) * depth / 2, y))


def _balanced(cut, stresses, P=0.0):
    """The moment about the center at which the stresses add up to P. `stresses` takes the neutral axis's height."""
    low = -cut.depth / 2 + cut.t
    high = cut.depth / 2 - cut.t
    for _ in range(30):
        axis = (low + high) / 2
        in_steel, in_fill = stresses(axis)
        forces = in_steel * cut.steel + in_fill * cut.fill
        low, high = (axis, high) if forces.sum() > P else (low, axis)
    return forces @ cut.y - (forces.sum() - P) * axis


def plastic_moment(cut, Fy, crushing, P=0.0):
    return _balanced(cut, lambda axis: (np.where(cut.y > axis, Fy, -Fy), np.where(cut.y > axis, crushing, 0)), P)


def _linear_fill(cut, fc, axis):
    return 0.7 * fc * np.maximum(cut.y - axis, 0) / (cut.depth / 2 - cut.t - axis)


def yield_moment(cut, Fy, fc):
    def stresses(axis):
        return np.maximum(Fy * (cut.y_of_stress - axis) / (cut.depth / 2 - axis), -Fy), _linear_fill(cut, fc, axis)

    return _balanced(cut, stresses)


def first_yield_moment(cut, Fy, fc, Fn):
    def stresses(axis):
        slope = np.where(cut.y > axis, Fn / (cut.depth / 2 - axis), Fy / (cut.depth / 2 + axis))
        return slope * (cut.y_of_stress - axis), _linear_fill(cut, fc, axis)

    return _balanced(cut, stresses)
