"""A section's own lines, for its pictures: the areas to fill and the walls' centerlines."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, cross
from shapecheck.mechanics.sections.geometry.joints import number_points, touching_distance
from shapecheck.results.section.pictures import Outline, Patch, Polyline, SlitMark

MANY_EDGES = 500  # with more than this, detail that the eye would miss is left out
_ARC_STEPS = 10  # straight lines to an edge that is an arc
_MOST_POINTS = 2000  # of one smooth line
_SMOOTH_TURN = 0.1  # radians
_LEAST_CORNER = 0.01  # the sine of a bend that leaves a notch


def outline(body: Body) -> Outline:
    if body.t is None:
        patches = _solid_patches(body)
        centerlines = []
    else:
        patches = _wall_patches(body, body.t)
        centerlines = [_polyline(body.edges[run]) for run in smooth_runs(body)]
    lower_left, upper_right = body.edges.bounds
    return Outline(
        is_solid=body.t is None,
        is_curved=body.edges.curved,
        materials=tuple(dict.fromkeys(body.materials)),
        patches=tuple(patches),
        centerlines=tuple(centerlines),
        slits=tuple(SlitMark(at, heading) for at, heading in body.slits),
        centroid=body.inertia.centroid,
        lower_left=lower_left,
        upper_right=upper_right,
    )


def smooth_runs(body: Body) -> list[Indices]:
    """The walls' edges in groups: those of one arc together and, where there are many, those of any smooth curve."""
    before = body.edges[:-1]
    after = body.edges[1:]
    continues = (before.sweep != 0) & (after.sweep != 0)
    if len(body.edges) > MANY_EDGES:
        turn = np.abs(np.angle(after.chord / before.chord))
        continues |= (turn < _SMOOTH_TURN) & (after.start == before.end)
    is_another_wall = np.diff(body.part) != 0
    return np.split(np.arange(len(body.edges)), np.flatnonzero(~continues | is_another_wall) + 1)


def thinned(samples: NDArray[Any]) -> NDArray[Any]:
    """No more than the eye can use, with the first and the last."""
    if len(samples) <= _MOST_POINTS:
        return samples
    return np.asarray(samples[np.linspace(0, len(samples) - 1, _MOST_POINTS).astype(int)])


def _polyline(edges: Edges) -> Polyline:
    points = edges.start
    if edges.curved:
        u = np.arange(_ARC_STEPS) / _ARC_STEPS
        is_needed = (u == 0) | (edges.sweep != 0)[:, None]
        points = edges.column.at(u)[is_needed]
    return (*points.tolist(), complex(edges.end[-1]))


def _nodes(edges: Edges) -> Indices:
    """A number for the start of every edge, then for the end of every edge. Points that touch share one."""
    return number_points(np.concatenate([edges.start, edges.end]), 3 * touching_distance(edges))


def _solid_patches(body: Body) -> list[Patch]:
    """One for each part. Its edges are in no order, so each ring is followed from node to node."""
    tails, heads = _nodes(body.edges).reshape(2, -1).tolist()
    leaving: dict[tuple[int, int], list[int]] = {}  # by part and node: the edges that no ring has taken yet
    for edge, part_and_node in enumerate(zip(body.part.tolist(), tails, strict=True)):
        leaving.setdefault(part_and_node, []).append(edge)

    rings: list[list[Polyline]] = [[] for _ in body.materials]
    for (part, _), unused in leaving.items():
        while unused:
            chain = [unused.pop()]
            while onward := leaving.get((part, heads[chain[-1]])):
                chain.append(onward.pop())
            rings[part].append(_polyline(body.edges[chain]))
    return [Patch(material, tuple(rings[part])) for part, material in enumerate(body.materials)]


def _wall_patches(body: Body, t: Floats) -> list[Patch]:
    """A band for each smooth run, as wide as the wall is thick."""
    edges = body.edges
    u = np.linspace(0, 1, _ARC_STEPS + 1 if edges.curved else 2)
    centerline = edges.column.at(u)
    to_left_face = 0.5j * (t / edges.length)[:, None] * edges.column.velocity(u)
    patches = []
    for run in smooth_runs(body):
        left_face = thinned((centerline[run] + to_left_face[run]).ravel()).tolist()
        right_face = thinned((centerline[run] - to_left_face[run]).ravel()).tolist()
        band = (*left_face, *reversed(right_face))
        patches.append(Patch(body.materials[body.part[run[0]]], (band,)))
    if len(edges) <= MANY_EDGES:
        patches += _corner_patches(body, t)
    return patches


def _corner_patches(body: Body, t: Floats) -> Iterator[Patch]:
    """These fill the notch that two bands leave on the outside of a corner."""
    edges = body.edges
    # An entry for each end of each edge, in the order of `_nodes`.
    node = _nodes(edges)
    point = np.concatenate([edges.start, edges.end])
    half_t = np.concatenate([t, t]) / 2
    into_wall = np.concatenate([edges.velocity(0.0) / edges.length, -edges.velocity(1.0) / edges.length])

    ends_at_corners = np.flatnonzero(np.bincount(node)[node] == 2)
    in_pairs = ends_at_corners[np.argsort(node[ends_at_corners], kind="stable")].reshape(-1, 2)
    for a, b in in_pairs:
        sine = float(cross(into_wall[a], into_wall[b]))
        if abs(sine) <= _LEAST_CORNER:
            continue
        face_of_a = -1j * np.sign(sine) * into_wall[a] * half_t[a]
        face_of_b = 1j * np.sign(sine) * into_wall[b] * half_t[b]
        mitre = -(into_wall[a] * half_t[b] + into_wall[b] * half_t[a]) / abs(sine)
        is_blunt = abs(mitre) < 2 * (half_t[a] + half_t[b])  # a sharp corner is bevelled, as its mitre is a spike
        offsets = [0, face_of_a, mitre, face_of_b] if is_blunt else [0, face_of_a, face_of_b]
        notch = tuple(complex(point[a] + offset) for offset in offsets)
        yield Patch(body.materials[body.part[a % len(edges)]], (notch,))
