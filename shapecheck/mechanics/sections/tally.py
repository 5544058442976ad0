"""A section taken part by part, as a hand calculation tabulates it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from shapecheck.mechanics.sections.diagrams import runs
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Indices
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.properties import relative_strength

MOST_ROWS = 40
_MOST_STRIPS = 8


@dataclass(frozen=True)
class Row:
    """Transformed: every figure includes the modular ratio n."""

    name: str
    n: float
    sides: tuple[float, float] | None  # a wall's length and thickness, or a rectangle's width and height
    mark: complex  # a point on it, for its number in a picture
    A: float
    centroid: complex
    offset: complex  # from the section's centroid
    Ax: float
    Ay: float
    Ix: float  # about its own centroid
    Iy: float
    Ixy: float
    Ix_transfer: float  # to the section's centroid
    Iy_transfer: float
    Ixy_transfer: float


@dataclass(frozen=True)
class Tally:
    rows: tuple[Row, ...]

    def total(self, name: str) -> float:
        values = [getattr(row, name) for row in self.rows]
        return float(sum(values)) if abs(sum(values)) > 1e-10 * max(map(abs, values)) else 0.0


def tally(body: Body) -> Tally:
    """Beyond `MOST_ROWS`, the last row holds all that remain."""
    split, groups = _strips(body) if body.t is None else (body, _stretches(body))
    if len(groups) > MOST_ROWS:
        rest = groups[MOST_ROWS - 1 :]
        groups = [*groups[: MOST_ROWS - 1], (f"the other {len(rest):,}", np.concatenate([edges for _, edges in rest]))]
    center = body.inertia.centroid
    small = body.inertia.small
    moments = split.moments_about(center) * split.n
    rows = []
    for name, edges in groups:
        A, Qy, Qx, xx, yy, xy = moments[:, edges].sum(axis=1).tolist()
        offset = body.tidy(complex(Qy, Qx) / A)
        at = body.tidy(center + offset)
        n = float(split.n[edges[0]])
        transfer = A * offset.imag**2, A * offset.real**2, A * offset.real * offset.imag
        inertias = (yy - transfer[0], xx - transfer[1], xy - transfer[2], *transfer)
        mark = at if body.t is None else complex(split.edges[edges].at(0.5)[len(edges) // 2])
        tidied = (value if abs(value) > small else 0.0 for value in inertias)
        rows.append(Row(name, n, _sides(split, edges, A / n), mark, A, at, offset, A * at.real, A * at.imag, *tidied))
    return Tally(tuple(rows))


def _sides(body: Body, which: Indices, area: float) -> tuple[float, float] | None:
    edges = body.edges[which]
    if body.t is not None:
        return (float(edges.length.sum()), float(body.t[which[0]])) if not np.ptp(body.part[which]) else None
    low, high = edges.bounds
    width = (high - low).real
    height = (high - low).imag
    return (width, height) if abs(width * height - area) < 1e-6 * area else None


def _stretches(body: Body) -> list[tuple[str, Indices]]:
    """Each straight length or arc of each wall, uncut by the joints along it."""
    stretches: list[Indices] = []
    heading = body.edges.chord / np.abs(body.edges.chord)
    for run in runs(body):
        edge = run[0]
        if edge and body.part[edge] == body.part[edge - 1] and abs(heading[edge] - heading[edge - 1]) < 1e-9:
            stretches[-1] = np.concatenate([stretches[-1], run])
        else:
            stretches.append(run)
    return _numbered(body, stretches, "length")


def _strips(body: Body) -> tuple[Body, list[tuple[str, Indices]]]:
    """Each solid, or its level strips if it is made of a few: an I drawn as one polygon is three rectangles."""
    pieces = []
    parts = []
    groups = []
    count = 0
    order = np.argsort(body.part, kind="stable")
    for part, own in enumerate(np.split(order, np.cumsum(np.bincount(body.part))[:-1])):
        edges, strip = _in_strips(body.edges[own])
        pieces.append(edges)
        parts.append(np.full(len(edges), part))
        groups += [count + np.flatnonzero(strip == number) for number in np.unique(strip)[::-1]]
        count += len(edges)
    split = Body(Edges.joined(pieces), np.concatenate(parts), body.names, body.materials, body.reference)
    return split, _numbered(split, groups, "strip")


def _in_strips(edges: Edges) -> tuple[Edges, Indices]:
    hair = 10 * edges.hair
    plumb = np.abs(edges.chord.real) < hair
    square = not edges.curved and (plumb | (np.abs(edges.chord.imag) < hair)).all()
    corners = np.sort(edges.start.imag[~plumb]) if square else edges.start.imag[:1]
    levels = corners[np.concatenate([[True], np.diff(corners) > hair])]
    if not square or len(levels) > _MOST_STRIPS + 1:
        return edges, np.zeros(len(edges), dtype=int)
    sides = edges[plumb]  # level edges add nothing to a boundary integral in dy
    u = (levels - sides.column.start.imag) / sides.column.chord.imag
    sides, _ = sides.split(np.repeat(np.arange(len(sides)), len(levels)), u.ravel(), hair)
    return sides, np.searchsorted(levels, sides.at(0.5).imag)


def _numbered(body: Body, groups: list[Indices], word: str) -> list[tuple[str, Indices]]:
    parts = [int(body.part[group[0]]) for group in groups]
    counts = np.bincount(parts)
    firsts = dict(zip(reversed(parts), reversed(range(len(parts))), strict=True))
    return [
        (body.names[part] + (f", {word} {number - firsts[part] + 1}" if counts[part] > 1 else ""), group)
        for number, (part, group) in enumerate(zip(parts, groups, strict=True))
    ]


def plastic_halves(body: Body, up: complex, plastic_center: complex) -> tuple[float, float, float]:
    """Half the area, weighted by Fy, and the lever arms of the high and low halves about the plastic axis."""
    profile = Profile.of(body, up)
    level = ((plastic_center - body.inertia.centroid) / up).real
    dA, _, y = profile.samples(0, profile.crossing(np.array([[level], [profile.top + 1]])))
    strength = relative_strength(body)[profile.parent]
    half = float(dA[1].sum(axis=1) @ strength) / 2
    below, whole = ((dA * (y - level)).sum(axis=2) @ strength).tolist()
    return half, (whole - below) / half, -below / half
