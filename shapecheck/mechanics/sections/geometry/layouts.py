"""The usual sections, laid out both as walls and as solid plates from their outside dimensions.

An axis of symmetry is at zero. Otherwise x starts at the left face and y at the bottom face.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Edges, turn
from shapecheck.mechanics.sections.geometry.parts import Loop, Solid, Wall, rectangle


@dataclass(frozen=True)
class Layout:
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
) -> Layout:
    high = bottom + d - tf_top / 2
    low = bottom + tf_bottom / 2
    upper = _flange("top flange", high, bf_top, tf_top)
    lower = _flange("bottom flange", low, bf_bottom, tf_bottom)
    web = _plate("web", -tw / 2, bottom + tf_bottom, tw, d - tf_top - tf_bottom)
    return Layout((upper[0], _wall("web", 1j * high, 1j * low, tw), lower[0]), (upper[1], web, lower[1]))


def i_shape(d: float, bf: float, tf: float, tw: float) -> Layout:
    return unequal_i(d, bf, tf, bf, tf, tw, bottom=-d / 2)


def channel(d: float, bf: float, tf: float, tw: float) -> Layout:
    top = complex(tw / 2, (d - tf) / 2)
    bottom = complex(tw / 2, (tf - d) / 2)
    return Layout(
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


def tee(d: float, bf: float, tf: float, tw: float) -> Layout:
    wall, plate = _flange("flange", d - tf / 2, bf, tf)
    return Layout((wall, _wall("stem", 1j * (d - tf / 2), 0, tw)), (plate, _plate("stem", -tw / 2, 0, tw, d - tf)))


def angle(d: float, b: float, t: float) -> Layout:
    heel = complex(t / 2, t / 2)
    return Layout(
        (_wall("upright leg", complex(t / 2, d), heel, t), _wall("level leg", heel, complex(b, t / 2), t)),
        (_plate("upright leg", 0, t, t, d - t), _plate("level leg", 0, 0, b, t)),
    )


def double_angle(d: float, b: float, t: float, gap: float) -> Layout:
    """Back to back, with the outstanding legs on top."""
    single = angle(d, b, t)

    def placed(edges: Edges, side: str) -> Edges:
        left = edges.moved(complex(-gap / 2, d), rotation=-1)
        return left if side == "left" else left.mirrored()

    sides = ("left", "right")
    return Layout(
        tuple(Wall(f"{side} {wall.name}", placed(wall.edges, side), t) for side in sides for wall in single.walls),
        tuple(
            Solid(f"{side} {solid.name}", placed(solid.outline, side).counter_clockwise())
            for side in sides
            for solid in single.solids
        ),
        pieces=2 if gap else 1,
    )


def box(d: float, b: float, tf: float, tw: float, cells: float = 1) -> Layout:
    """With equal cells side by side."""
    y = (d - tf) / 2
    webs = np.linspace((tw - b) / 2, (b - tw) / 2, int(cells) + 1).tolist()
    names = ["left web", "right web"] if cells == 1 else [f"web {number + 1}" for number in range(len(webs))]
    flanges = (("top flange", y), ("bottom flange", -y))
    return Layout(
        (
            *(_wall(name, complex(webs[0], level), complex(webs[-1], level), tf) for name, level in flanges),
            *(_wall(name, complex(x, y), complex(x, -y), tw) for name, x in zip(names, webs, strict=True)),
        ),
        (
            *(_plate(name, -b / 2, level - tf / 2, b, tf) for name, level in flanges),
            *(_plate(name, x - tw / 2, tf - d / 2, tw, d - 2 * tf) for name, x in zip(names, webs, strict=True)),
        ),
    )


def tube(D: float, t: float) -> Layout:
    ring = Solid("wall", Edges.arc(0, D / 2), (Loop("bore", Edges.arc(0, D / 2 - t)),))
    return Layout((Wall("wall", Edges.arc(0, (D - t) / 2), t),), (ring,))


def slit_tube(D: float, t: float) -> Layout:
    return Layout(tube(D, t).walls, slits=((D - t) / 2,))


def arc(R: float, angle: float, t: float) -> Layout:
    """Centered on the origin and bulging toward +x."""
    wall = Wall("wall", Edges.arc(0, R - t / 2, -angle / 2, angle / 2), t)
    return Layout((wall,), (Solid("wall", _thickened(wall.edges, t)),))


def trapezoid(d: float, b_top: float, b_bottom: float) -> Layout:
    corners = [complex(-b_bottom / 2), complex(b_bottom / 2), complex(b_top / 2, d), complex(-b_top / 2, d)]
    return Layout(solids=(Solid("trapezoid", Edges.path(list(dict.fromkeys(corners)), closed=True)),))


def bar(d: float, b: float) -> Layout:
    return Layout(solids=(_plate("rectangle", -b / 2, -d / 2, b, d),))


def flat_bar(d: float, b: float) -> Layout:
    """A rectangle that is also one wall, along its longer side."""
    end = 1j * d / 2 if d >= b else b / 2
    return replace(bar(d, b), walls=(_wall("bar", end, -end, min(d, b)),))


def rod(d: float) -> Layout:
    return Layout(solids=(Solid("rod", Edges.arc(0, d / 2)),))


def lipped_channel(d: float, bf: float, lip: float, t: float, r: float = 0) -> Layout:
    half = [complex(bf - t / 2, d / 2 - lip), complex(bf - t / 2, (d - t) / 2), complex(t / 2, (d - t) / 2)]
    names = ("top lip", "top flange", "web", "bottom flange", "bottom lip")
    return _folded([*half, *(point.conjugate() for point in reversed(half))], names, t, r)


def hat(d: float, b: float, brim: float, t: float, r: float = 0) -> Layout:
    """With the crown on top."""
    half = [complex(-b / 2 - brim, t / 2), complex((t - b) / 2, t / 2), complex((t - b) / 2, d - t / 2)]
    names = ("left brim", "left web", "crown", "right web", "right brim")
    return _folded([*half, *(-point.conjugate() for point in reversed(half))], names, t, r)


def zed(d: float, bf: float, t: float, lip: float = 0, r: float = 0) -> Layout:
    """Centered on the origin, with the top flange toward +x."""
    top = 1j * (d - t) / 2
    names = ("top lip", "top flange", "web", "bottom flange", "bottom lip")
    half = [complex(bf - t, d / 2 - lip), top + bf - t, top] if lip else [top + bf - t / 2, top]
    return _folded([*half, *(-point for point in reversed(half))], names if lip else names[1:-1], t, r)


def _folded(corners: Sequence[complex], names: Sequence[str], t: float, r: float) -> Layout:
    """A strip folded at right angles, with inside radius r; sharp if r is 0."""
    walls = []
    solids = []
    last = len(names) - 1
    radius = r + t / 2 if r else 0
    for k, name in enumerate(names):
        heading = (corners[k + 1] - corners[k]) / abs(corners[k + 1] - corners[k])

        def shortened(by: float, k: int = k, heading: complex = heading) -> Edges:
            return Edges.path([corners[k] + heading * by * (k > 0), corners[k + 1] - heading * by * (k < last)])

        walls.append(Wall(name, shortened(radius), t))
        # The square of a sharp corner goes to the level plate.
        solids.append(Solid(name, _thickened(shortened(radius or (t / 2 if heading.imag else -t / 2)), t)))
        if radius and k < last:
            onward = (corners[k + 2] - corners[k + 1]) / abs(corners[k + 2] - corners[k + 1])
            middle = round(math.degrees(cmath.phase(heading - onward)))
            bend = Edges.arc(corners[k + 1] - radius * math.sqrt(2) * turn(middle), radius, middle - 45, middle + 45)
            walls.append(Wall(f"bend {k + 1}", bend, t))
            solids.append(Solid(f"bend {k + 1}", _thickened(bend, t)))
    return Layout(tuple(walls), tuple(solids))


def _thickened(edges: Edges, t: float) -> Edges:
    """The outline of a smooth wall."""
    at_start, at_end = (0.5j * t * edges.velocity(u) / edges.length for u in (0.0, 1.0))
    right = Edges(edges.start - at_start, edges.end - at_end, edges.sweep)
    left = Edges(edges.start + at_start, edges.end + at_end, edges.sweep).reversed()[::-1]
    ends = Edges.path([right.end[-1], left.start[0]]), Edges.path([left.end[-1], right.start[0]])
    return Edges.joined([right, ends[0], left, ends[1]])
