"""Takes a section part by part, as a hand calculation tabulates it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import fields
from typing import NamedTuple

import numpy as np

from shapecheck.engine.sections.outlines import smooth_runs
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices
from shapecheck.results.section.working import PartFigures, Tally, TallyRow

MOST_ROWS = 40
_MOST_STRIPS = 8  # of one solid
_CANCELLED = 1e-10  # a total below this share of its largest term is zero
_SAME_HEADING = 1e-9  # radians
_SAME_AREA = 1e-6  # relative


class _Piece(NamedTuple):
    """What one row of the table covers."""

    name: str
    edges: Indices


def tally(body: Body) -> Tally:
    """Beyond `MOST_ROWS`, the last row holds all that remain."""
    if body.t is None:
        divided, groups = _in_strips(body)
        pieces = _named(divided, groups, "strip")
    else:
        divided = body
        pieces = _named(body, _in_lengths(body), "length")
    if len(pieces) > MOST_ROWS:
        rest = pieces[MOST_ROWS - 1 :]
        others = _Piece(f"the other {len(rest):,}", np.concatenate([piece.edges for piece in rest]))
        pieces = [*pieces[: MOST_ROWS - 1], others]

    moments = divided.moments_about(body.inertia.centroid) * divided.n
    rows = tuple(_row(body, divided, piece, moments) for piece in pieces)
    totals = {column.name: _total([getattr(row, column.name) for row in rows]) for column in fields(PartFigures)}
    return Tally(rows, PartFigures(**totals))


def _total(values: Sequence[float]) -> float:
    total = sum(values)
    return float(total) if abs(total) > _CANCELLED * max(map(abs, values)) else 0.0


def _row(body: Body, divided: Body, piece: _Piece, moments: Floats) -> TallyRow:
    """The piece's edges are those of `divided`, whose `moments` are about the section's centroid."""

    def tidy(inertia: float) -> float:
        return inertia if abs(inertia) > body.inertia.small else 0.0

    A, Qy, Qx, Iy, Ix, Ixy = moments[:, piece.edges].sum(axis=1).tolist()
    offset = body.tidy(complex(Qy, Qx) / A)
    centroid = body.tidy(body.inertia.centroid + offset)
    Ix_transfer = A * offset.imag**2
    Iy_transfer = A * offset.real**2
    Ixy_transfer = A * offset.real * offset.imag

    n = float(divided.n[piece.edges[0]])
    mark = centroid
    if body.t is not None:  # an arc's centroid is off the wall
        mark = complex(divided.edges[piece.edges].at(0.5)[len(piece.edges) // 2])
    return TallyRow(
        name=piece.name,
        n=n,
        sides=_sides(divided, piece.edges, A / n),
        mark=mark,
        centroid=centroid,
        offset=offset,
        A=A,
        Ax=A * centroid.real,
        Ay=A * centroid.imag,
        Ix=tidy(Ix - Ix_transfer),
        Iy=tidy(Iy - Iy_transfer),
        Ixy=tidy(Ixy - Ixy_transfer),
        Ix_transfer=tidy(Ix_transfer),
        Iy_transfer=tidy(Iy_transfer),
        Ixy_transfer=tidy(Ixy_transfer),
    )


def _sides(body: Body, which: Indices, area: float) -> tuple[float, float] | None:
    """The length and thickness of one wall, or the width and height of a rectangle. None for anything else."""
    edges = body.edges[which]
    if body.t is not None:
        is_one_wall = np.ptp(body.part[which]) == 0
        return (float(edges.length.sum()), float(body.t[which[0]])) if is_one_wall else None
    low, high = edges.bounds
    width = (high - low).real
    height = (high - low).imag
    is_rectangle = abs(width * height - area) < _SAME_AREA * area
    return (width, height) if is_rectangle else None


def _in_lengths(body: Body) -> list[Indices]:
    """The edges of each straight length or arc of each wall, uncut by the joints along it."""
    lengths: list[Indices] = []
    heading = body.edges.chord / np.abs(body.edges.chord)
    for run in smooth_runs(body):
        edge = run[0]
        is_same_wall = edge > 0 and body.part[edge] == body.part[edge - 1]
        if is_same_wall and abs(heading[edge] - heading[edge - 1]) < _SAME_HEADING:
            lengths[-1] = np.concatenate([lengths[-1], run])
        else:
            lengths.append(run)
    return lengths


def _in_strips(body: Body) -> tuple[Body, list[Indices]]:
    """The body with each solid cut into its level strips, and the edges of each strip, from the top down.

    So an I that is drawn as one polygon is three rectangles.
    """
    by_part = np.argsort(body.part, kind="stable")
    edges_of_solids = np.split(by_part, np.cumsum(np.bincount(body.part))[:-1])
    outlines = []
    parts = []
    strips = []
    edges_so_far = 0
    for part, which in enumerate(edges_of_solids):
        edges, strip = _cut_at_levels(body.edges[which])
        outlines.append(edges)
        parts.append(np.full(len(edges), part))
        strips += [edges_so_far + np.flatnonzero(strip == number) for number in np.unique(strip)[::-1]]
        edges_so_far += len(edges)
    return Body(Edges.joined(outlines), np.concatenate(parts), body.names, body.materials, body.reference), strips


def _cut_at_levels(outline: Edges) -> tuple[Edges, Indices]:
    """A solid's edges, and the strip of each. It stays whole unless it is a few strips with square corners."""
    whole = outline, np.zeros(len(outline), dtype=int)
    hair = 10 * outline.hair
    is_plumb = np.abs(outline.chord.real) < hair
    is_level = np.abs(outline.chord.imag) < hair
    if outline.curved or not (is_plumb | is_level).all():
        return whole
    heights = np.sort(outline.start.imag[~is_plumb])
    levels = heights[np.concatenate([[True], np.diff(heights) > hair])]
    if len(levels) > _MOST_STRIPS + 1:
        return whole
    sides = outline[is_plumb]  # level edges add nothing to a boundary integral in dy
    u = (levels - sides.column.start.imag) / sides.column.chord.imag
    sides, _ = sides.split(np.repeat(np.arange(len(sides)), len(levels)), u.ravel(), hair)
    return sides, np.searchsorted(levels, sides.at(0.5).imag)


def _named(body: Body, groups: list[Indices], noun: str) -> list[_Piece]:
    """Each group of edges under its part's name, with a number, as in `web, strip 2`, if the part has several."""
    parts = [int(body.part[edges[0]]) for edges in groups]
    counts = Counter(parts)
    first_index: dict[int, int] = {}
    pieces = []
    for index, (part, edges) in enumerate(zip(parts, groups, strict=True)):
        first_index.setdefault(part, index)
        name = body.names[part]
        if counts[part] > 1:
            name += f", {noun} {index - first_index[part] + 1}"
        pieces.append(_Piece(name, edges))
    return pieces
