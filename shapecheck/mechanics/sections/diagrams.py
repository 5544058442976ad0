"""The lines of a section's pictures, in its own coordinates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, Points, cross, dot
from shapecheck.mechanics.sections.geometry.joints import number_points, touching_distance
from shapecheck.mechanics.sections.geometry.parts import Material
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.records import PartlyPlastic
from shapecheck.mechanics.sections.solid.cuts import Cuts
from shapecheck.mechanics.sections.stress_fields import Field, WallField

Ring = list[complex]
_ARC_STEPS = 10
_MANY_EDGES = 500
_MOST_POINTS = 2000  # of one smooth line


@dataclass(frozen=True)
class Patch:
    """An area to fill. A ring within another is a hole."""

    material: Material
    rings: list[Ring]


@dataclass(frozen=True, eq=False)
class Trace:
    """A quantity along one smooth stretch of wall."""

    z: Points
    heading: Points  # unit vectors along the wall
    outward: Points  # and square to it, away from the centroid
    values: Floats


@dataclass(frozen=True)
class Block:
    """One material's stress against height, or against distance along some direction."""

    material: Material
    outline: list[tuple[float, float]]


def runs(body: Body) -> list[Indices]:
    """The walls' edges, with those of one arc together; where there are many, those of any smooth curve too."""
    before = body.edges[:-1]
    after = body.edges[1:]
    together = (before.sweep != 0) & (after.sweep != 0)
    if len(body.edges) > _MANY_EDGES:
        together |= (np.abs(np.angle(after.chord / before.chord)) < 0.1) & (after.start == before.end)
    return np.split(np.arange(len(body.edges)), np.flatnonzero(~together | (np.diff(body.part) != 0)) + 1)


def centerlines(body: Body) -> list[Ring]:
    return [_polyline(body.edges[run]) for run in runs(body)]


def patches(body: Body) -> list[Patch]:
    return _solid_patches(body) if body.t is None else _wall_patches(body, body.t)


def _polyline(edges: Edges) -> Ring:
    steps = np.arange(_ARC_STEPS) / _ARC_STEPS
    points = edges.column.at(steps)[(steps == 0) | (edges.sweep != 0)[:, None]] if edges.curved else edges.start
    return [*points.tolist(), complex(edges.end[-1])]


def _nodes(edges: Edges) -> tuple[Indices, Indices]:
    node = number_points(np.concatenate([edges.start, edges.end]), 3 * touching_distance(edges))
    return node[: len(edges)], node[len(edges) :]


def _solid_patches(body: Body) -> list[Patch]:
    found = [Patch(material, []) for material in body.materials]
    tail, head = (nodes.tolist() for nodes in _nodes(body.edges))
    leaving: dict[tuple[int, int], list[int]] = {}
    for edge, key in enumerate(zip(body.part.tolist(), tail, strict=True)):
        leaving.setdefault(key, []).append(edge)
    for (part, _), unused in leaving.items():
        while unused:
            chain = [unused.pop()]
            while onward := leaving.get((part, head[chain[-1]])):
                chain.append(onward.pop())
            found[part].rings.append(_polyline(body.edges[chain]))
    return found


def _wall_patches(body: Body, t: Floats) -> list[Patch]:
    edges = body.edges
    found = []
    u = np.linspace(0, 1, _ARC_STEPS + 1 if edges.curved else 2)
    z = edges.column.at(u)
    side = 0.5j * (t / edges.length)[:, None] * edges.column.velocity(u)
    for run in runs(body):
        left, right = (_thinned(face.ravel()).tolist() for face in (z[run] + side[run], z[run] - side[run]))
        found.append(Patch(body.materials[body.part[run[0]]], [left + right[::-1]]))
    if len(edges) > _MANY_EDGES:
        return found

    # Fill the notch on the outside of each corner between two walls.
    node = np.concatenate(_nodes(edges))
    at = np.concatenate([edges.start, edges.end])
    half = np.concatenate([t, t]) / 2
    away = np.concatenate([edges.velocity(0.0) / edges.length, -edges.velocity(1.0) / edges.length])
    corners = np.flatnonzero(np.bincount(node)[node] == 2)
    for a, b in corners[np.argsort(node[corners], kind="stable")].reshape(-1, 2):
        if abs(sine := float(cross(away[a], away[b]))) > 0.01:
            faces = -1j * np.sign(sine) * away[a] * half[a], 1j * np.sign(sine) * away[b] * half[b]
            mitre = -(away[a] * half[b] + away[b] * half[a]) / abs(sine)
            offsets = [0, faces[0], *([mitre] if abs(mitre) < 2 * (half[a] + half[b]) else []), faces[1]]
            found.append(Patch(body.materials[body.part[a % len(t)]], [[complex(at[a] + each) for each in offsets]]))
    return found


def clipped(ring: Ring, through: complex, toward: complex) -> Ring:
    """What lies on the `toward` side of the line through a point."""
    kept = []
    for a, b in pairwise([*ring, *ring[:1]]):
        here = ((a - through) / toward).real
        there = ((b - through) / toward).real
        if here >= 0:
            kept.append(a)
        if here * there < 0:
            kept.append(a + (b - a) * here / (here - there))
    return kept


def _stations(body: Body) -> Floats:
    count = len(body.edges)
    return np.tile(np.linspace(0, 1, 25 if count <= 60 else 7 if count <= _MANY_EDGES else 2), (count, 1))


def _traces(body: Body, u: Floats, values: Floats) -> list[Trace]:
    edges = body.edges
    z = edges.column.at(u)
    heading = edges.column.velocity(u) / edges.length[:, None]
    # A wall through the centroid has no outside: it takes the top or the right.
    viewpoint = body.inertia.centroid - 1e-4 * edges.size * (1 + 1.1j)
    side = np.where(edges.sweep == 0, np.sign(dot(1j * edges.chord, edges.start - viewpoint)), -np.sign(edges.sweep))
    outward = 1j * heading * side[:, None]
    values = np.where(np.abs(values) > 1e-8 * np.abs(values).max(), values, 0)
    return [Trace(*(_thinned(array[run].ravel()) for array in (z, heading, outward, values))) for run in runs(body)]


def _thinned(points: Any) -> Any:
    """No more than the eye can use, with the first and the last."""
    return points[np.linspace(0, len(points) - 1, _MOST_POINTS).astype(int)] if len(points) > _MOST_POINTS else points


def wall_traces(walls: ThinWall, values: Floats) -> list[Trace]:
    u = _stations(walls.body)
    return _traces(walls.body, u, walls.rule.interpolate(values, u))


def normal_stress_traces(field: WallField) -> list[Trace]:
    u = _stations(field.body)
    return _traces(field.body, u, field.along(np.arange(len(u)), u).sigma)


def _extents(body: Body, up: complex) -> dict[Material, list[tuple[float, float]]]:
    """The ranges along a direction, from the centroid, that each material occupies."""
    profile = Profile.of(body, up)
    lows = profile.edges.start.imag.tolist()
    highs = profile.edges.end.imag.tolist()
    parts = body.part[profile.parent]
    found: dict[Material, list[tuple[float, float]]] = {}
    for low, high, part in sorted(zip(lows, highs, parts.tolist(), strict=True)):
        ranges = found.setdefault(body.materials[part], [])
        if ranges and low <= ranges[-1][1] + profile.hair:
            ranges[-1] = ranges[-1][0], max(high, ranges[-1][1])
        else:
            ranges.append((low, high))
    return found


def elastic_blocks(field: Field, up: complex) -> list[Block]:
    body = field.body

    def stress(material: Material, level: float) -> float:
        return material.E / body.reference.E * float(field.plane(np.asarray(body.inertia.centroid + level * up)))

    alike = {material.E: material for material in body.materials}
    by_stiffness = replace(body, materials=tuple(alike[material.E] for material in body.materials))
    return [
        Block(material, [(level, stress(material, level)) for level in ends])
        for material, ranges in _extents(by_stiffness, up).items()
        for ends in ranges
    ]


def plastic_blocks(body: Body, axis: float | None, state: PartlyPlastic | None) -> list[Block]:
    """Heights are from the centroid. Fully plastic without a state; a missing Fy counts as 1."""
    found = []
    for material, ranges in _extents(body, 1j).items():
        Fy = 1.0 if body.Fy is None else material.Fy or 1.0
        # The stress if it were not capped at Fy is a straight line.
        if state and state.strain is not None and state.curvature is not None:
            at_centroid = material.E * state.strain
            slope = material.E * state.curvature
        else:
            assert axis is not None
            slope = (state.sense if state else 1) * Fy * 1e9 / body.edges.size
            at_centroid = slope * (body.inertia.centroid.imag - axis)
        kinks = sorted((cap - at_centroid) / slope for cap in (-Fy, Fy)) if slope else []
        for low, high in ranges:
            levels = [low, *(kink for kink in kinks if low < kink < high), high]
            found.append(Block(material, [(y, max(-Fy, min(Fy, at_centroid + slope * y))) for y in levels]))
    return found


def shear_block(cuts: Cuts) -> Block:
    """The magnitude of VQ/(Ib) in the reference material, against distance from the centroid."""
    body = cuts.profile.body
    depths = cuts.ceilings - cuts.floors
    counts = np.maximum(2, np.ceil(80 * depths / depths.sum()).astype(int) | 1)
    levels = np.concatenate([np.linspace(*ends) for ends in zip(cuts.floors, cuts.ceilings, counts, strict=True)])
    stress = np.abs(cuts.stress(body.inertia.centroid + cuts.up * levels, np.repeat(np.arange(len(counts)), counts)))
    necks = cuts.necks
    heights = cuts.turned(necks.edges.start).imag
    order = np.argsort(np.concatenate([levels, heights]), kind="stable")
    levels = np.concatenate([levels, heights])[order]
    stress = np.concatenate([stress, np.abs(necks.flow) / necks.width])[order]
    stress[stress < 1e-5 * stress.max()] = 0
    return Block(body.reference, list(zip(levels.tolist(), stress.tolist(), strict=True)))
