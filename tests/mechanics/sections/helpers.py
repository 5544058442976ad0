import math

import pytest
from pypdf import PdfReader

from shapecheck.engine.sections.analysis import analyse
from shapecheck.errors import InputError


def solve(**document):
    return analyse(document).to_dict()


def refusal(**document):
    with pytest.raises(InputError) as caught:
        analyse(document)
    return str(caught.value)


def said(result, words, under="warnings"):
    return any(words in each for each in result[under])


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def wall(*path, t=1.0, **more):
    return {"path": [list(point) for point in path], "t": t, **more}


def arc(center, radius, start=0, end=360, t=1.0):
    return {"arc": {"center": list(center), "radius": radius, "start": start, "end": end}, "t": t}


def block(left, bottom, right, top, **more):
    return {"polygon": [[left, bottom], [right, bottom], [right, top], [left, top]], **more}


def disc(x, y, diameter, **more):
    return {"circle": {"center": [x, y], "diameter": diameter}, **more}


def random_walls(rng, *, cells=True, arcs=True):
    """A fan of 0 to 3 triangular cells about the origin, with fins and perhaps an arc pointing outward."""
    angles = [rng.uniform(0, 30) + 70 * k for k in range(4)]
    rim = [_polar(rng.uniform(6, 10), angle) for angle in angles]
    walls = [wall((0, 0), point, t=rng.uniform(0.05, 0.2)) for point in rim]
    closed = rng.sample(range(3), rng.randint(1, 3)) if cells else []
    walls += [wall(rim[k], rim[k + 1], t=rng.uniform(0.05, 0.2)) for k in closed]
    for k in rng.sample(range(3), 2):
        x, y = _polar(rng.uniform(2, 4), angles[k] + rng.choice((-1, 1)) * rng.uniform(15, 30))
        walls.append(wall(rim[k], (rim[k][0] + x, rim[k][1] + y), t=rng.uniform(0.05, 0.2)))
    if arcs:
        radius = rng.uniform(1, 3)
        start = angles[3] - 90
        x, y = _polar(radius, start)
        walls.append(arc((rim[3][0] - x, rim[3][1] - y), radius, start, start + rng.uniform(40, 170), t=0.1))
    return walls


def random_polygon(rng, corners=9):
    """Star-shaped about the origin, and clear of a circle of radius 2 there."""
    return [_polar(rng.uniform(4, 10), (k + rng.uniform(0, 0.6)) * 360 / corners) for k in range(corners)]


def _polar(radius, degrees):
    return [radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))]
