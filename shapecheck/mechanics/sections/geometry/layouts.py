"""The usual sections, laid out both as walls and as solid plates from their outside dimensions.

An axis of symmetry is at zero. Otherwise x starts at the left face and y at the bottom face.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Edges, turn
from shapecheck.mechanics.sections.geometry.parts import Loop, Solid, Wall, rectangle


@dataclass(frozen=True)
class SectionLayout:
    """One section, as walls for the centerline model and as solids for the other. Either may be missing."""

    walls: tuple[Wall, ...] = ()
    solids: tuple[Solid, ...] = ()
    slits: tuple[complex, ...] = ()
    pieces: int = 1


def _wall(name: str, start: complex, end: complex, t: float) -> Wall:
    return Wall(name, Edges.path([start, end]), t)


def _plate(name: str, left: float, bottom: float, width: float, height: float) -> Solid:
    return Solid(name, rectangle(left, bottom, width, height))


def _flange(name: str, y: float, b: float, t: float) -> tuple[Wall, Solid]:
    return _wall(name, complex(-b / 2, y), complex(b / 2, y), t), _plate(name, -b / 2, y - t / 2, b, t)


def unequal_i(
    d: float, bf_top: float, tf_top: float, bf_bottom: float, tf_bottom: float, tw: float, bottom: float = 0
) -> SectionLayout:
    y_top = bottom + d - tf_top / 2
    y_bottom = bottom + tf_bottom / 2
    top_wall, top_plate = _flange("top flange", y_top, bf_top, tf_top)
    bottom_wall, bottom_plate = _flange("bottom flange", y_bottom, bf_bottom, tf_bottom)
    web_wall = _wall("web", 1j * y_top, 1j * y_bottom, tw)
    web_plate = _plate("web", -tw / 2, bottom + tf_bottom, tw, d - tf_top - tf_bottom)
    return SectionLayout((top_wall, web_wall, bottom_wall), (top_plate, web_plate, bottom_plate))


def i_shape(d: float, bf: float, tf: float, tw: float) -> SectionLayout:
    return unequal_i(d, bf, tf, bf, tf, tw, bottom=-d / 2)


def channel(d: float, bf: float, tf: float, tw: float) -> SectionLayout:
    top = complex(tw / 2, (d - tf) / 2)
    bottom = complex(tw / 2, (tf - d) / 2)
    return SectionLayout(
        (
            _wall("top flange", top + bf - tw / 2, top, tf),
            _wall("web", top, bottom, tw),
            _wall("bottom flange", bottom, bottom + bf - tw / 2, tf),
        ),
        (
            _plate("top flange", 0, d / 2 - tf, bf, tf),
            _plate("web", 0, tf - d / 2, tw, d - 2 * tf),
            _plate("bottom flange", 0, -d / 2, bf, tf),
        ),
    )


def tee(d: float, bf: float, tf: float, tw: float) -> SectionLayout:
    flange_wall, flange_plate = _flange("flange", d - tf / 2, bf, tf)
    stem_wall = _wall("stem", 1j * (d - tf / 2), 0, tw)
    stem_plate = _plate("stem", -tw / 2, 0, tw, d - tf)
    return SectionLayout((flange_wall, stem_wall), (flange_plate, stem_plate))


def angle(d: float, b: float, t: float) -> SectionLayout:
    heel = complex(t / 2, t / 2)
    return SectionLayout(
        (_wall("upright leg", complex(t / 2, d), heel, t), _wall("level leg", heel, complex(b, t / 2), t)),
        (_plate("upright leg", 0, t, t, d - t), _plate("level leg", 0, 0, b, t)),
    )


def double_angle(d: float, b: float, t: float, gap: float) -> SectionLayout:
    """Back to back, with the outstanding legs on top."""
    single = angle(d, b, t)

    def placed(edges: Edges, side: str) -> Edges:
        left = edges.moved(complex(-gap / 2, d), rotation=-1)
        return left if side == "left" else left.mirrored()

    walls = []
    solids = []
    for side in ("left", "right"):
        for wall in single.walls:
            walls.append(Wall(f"{side} {wall.name}", placed(wall.edges, side), t))
        for solid in single.solids:
            solids.append(Solid(f"{side} {solid.name}", placed(solid.outline, side).counter_clockwise()))
    return SectionLayout(tuple(walls), tuple(solids), pieces=2 if gap else 1)


def box(d: float, b: float, tf: float, tw: float, cells: float = 1) -> SectionLayout:
    """With equal cells side by side."""
    y_top = (d - tf) / 2
    x_of_webs = np.linspace((tw - b) / 2, (b - tw) / 2, int(cells) + 1).tolist()
    web_names = ["left web", "right web"] if cells == 1 else [f"web {index + 1}" for index in range(len(x_of_webs))]
    walls = []
    solids = []
    for name, y in (("top flange", y_top), ("bottom flange", -y_top)):
        walls.append(_wall(name, complex(x_of_webs[0], y), complex(x_of_webs[-1], y), tf))
        solids.append(_plate(name, -b / 2, y - tf / 2, b, tf))
    for name, x in zip(web_names, x_of_webs, strict=True):
        walls.append(_wall(name, complex(x, y_top), complex(x, -y_top), tw))
        solids.append(_plate(name, x - tw / 2, tf - d / 2, tw, d - 2 * tf))
    return SectionLayout(tuple(walls), tuple(solids))


def tube(D: float, t: float) -> SectionLayout:
    ring = Solid("wall", Edges.arc(0, D / 2), (Loop("bore", Edges.arc(0, D / 2 - t)),))
    return SectionLayout((Wall("wall", Edges.arc(0, (D - t) / 2), t),), (ring,))


def slit_tube(D: float, t: float) -> SectionLayout:
    return SectionLayout(tube(D, t).walls, slits=((D - t) / 2,))


def arc(R: float, angle: float, t: float) -> SectionLayout:
    """Centered on the origin and bulging toward +x."""
    wall = Wall("wall", Edges.arc(0, R - t / 2, -angle / 2, angle / 2), t)
    return SectionLayout((wall,), (Solid("wall", _thickened(wall.edges, t)),))


def trapezoid(d: float, b_top: float, b_bottom: float) -> SectionLayout:
    corners = [complex(-b_bottom / 2), complex(b_bottom / 2), complex(b_top / 2, d), complex(-b_top / 2, d)]
    distinct = list(dict.fromkeys(corners))  # a width of 0 makes a triangle
    return SectionLayout(solids=(Solid("trapezoid", Edges.path(distinct, closed=True)),))


def bar(d: float, b: float) -> SectionLayout:
    return SectionLayout(solids=(_plate("rectangle", -b / 2, -d / 2, b, d),))


def flat_bar(d: float, b: float) -> SectionLayout:
    """A rectangle that is also one wall, along its longer side."""
    end = 1j * d / 2 if d >= b else b / 2
    return replace(bar(d, b), walls=(_wall("bar", end, -end, min(d, b)),))


def rod(d: float) -> SectionLayout:
    return SectionLayout(solids=(Solid("rod", Edges.arc(0, d / 2)),))


def lipped_channel(d: float, bf: float, lip: float, t: float, r: float = 0) -> SectionLayout:
    top_half = [complex(bf - t / 2, d / 2 - lip), complex(bf - t / 2, (d - t) / 2), complex(t / 2, (d - t) / 2)]
    bottom_half = [point.conjugate() for point in reversed(top_half)]
    names = ("top lip", "top flange", "web", "bottom flange", "bottom lip")
    return _folded([*top_half, *bottom_half], names, t, r)


def hat(d: float, b: float, brim: float, t: float, r: float = 0) -> SectionLayout:
    """With the crown on top."""
    left_half = [complex(-b / 2 - brim, t / 2), complex((t - b) / 2, t / 2), complex((t - b) / 2, d - t / 2)]
    right_half = [-point.conjugate() for point in reversed(left_half)]
    names = ("left brim", "left web", "crown", "right web", "right brim")
    return _folded([*left_half, *right_half], names, t, r)


def zed(d: float, bf: float, t: float, lip: float = 0, r: float = 0) -> SectionLayout:
    """Centered on the origin, with the top flange toward +x."""
    top_of_web = 1j * (d - t) / 2
    if lip:
        top_half = [complex(bf - t, d / 2 - lip), top_of_web + bf - t, top_of_web]
        names = ["top lip", "top flange", "web", "bottom flange", "bottom lip"]
    else:
        top_half = [top_of_web + bf - t / 2, top_of_web]
        names = ["top flange", "web", "bottom flange"]
    bottom_half = [-point for point in reversed(top_half)]
    return _folded([*top_half, *bottom_half], names, t, r)


def _folded(corners: Sequence[complex], names: Sequence[str], t: float, r: float) -> SectionLayout:
    """A strip folded at right angles, with inside radius r; sharp if r is 0. `corners` are on its centerline."""
    headings = [(end - start) / abs(end - start) for start, end in pairwise(corners)]
    last = len(names) - 1
    radius = r + t / 2 if r else 0  # of the centerline

    def flat(index: int, setback: float) -> Edges:
        """The centerline of one flat, stopped short of each fold."""
        at_start = setback if index > 0 else 0
        at_end = setback if index < last else 0
        return Edges.path([corners[index] + headings[index] * at_start, corners[index + 1] - headings[index] * at_end])

    walls = []
    solids = []
    for index, name in enumerate(names):
        # The square of a sharp corner goes to the level plate.
        is_upright = headings[index].imag != 0
        sharp_setback = t / 2 if is_upright else -t / 2
        walls.append(Wall(name, flat(index, radius), t))
        solids.append(Solid(name, _thickened(flat(index, radius or sharp_setback), t)))
        if radius and index < last:
            bend = _bend(corners[index + 1], headings[index], headings[index + 1], radius)
            walls.append(Wall(f"bend {index + 1}", bend, t))
            solids.append(Solid(f"bend {index + 1}", _thickened(bend, t)))
    return SectionLayout(tuple(walls), tuple(solids))


def _bend(corner: complex, heading_in: complex, heading_out: complex, radius: float) -> Edges:
    """The quarter circle that rounds a square corner."""
    toward_corner = round(math.degrees(cmath.phase(heading_in - heading_out)))
    center = corner - radius * math.sqrt(2) * turn(toward_corner)
    return Edges.arc(center, radius, toward_corner - 45, toward_corner + 45)


def _thickened(centerline: Edges, t: float) -> Edges:
    """The outline of a smooth wall: out along its right face, and back along its left."""
    # From the centerline to the left face.
    at_start = 0.5j * t * centerline.velocity(0.0) / centerline.length
    at_end = 0.5j * t * centerline.velocity(1.0) / centerline.length
    right = Edges(centerline.start - at_start, centerline.end - at_end, centerline.sweep)
    left = Edges(centerline.start + at_start, centerline.end + at_end, centerline.sweep).reversed()[::-1]
    far_end = Edges.path([right.end[-1], left.start[0]])
    near_end = Edges.path([left.end[-1], right.start[0]])
    return Edges.joined([right, far_end, left, near_end])
