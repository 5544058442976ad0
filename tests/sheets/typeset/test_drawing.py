import math
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest

import shapecheck
from shapecheck.catalog import Shape
from shapecheck.sheets.shape.sketch import sketch
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import Drawing


def area_of(path):
    """By the shoelace formula over points along the curves; a ring inside the first is a hole."""
    rings = []
    for verb, points in path:
        if verb == "M":
            rings.append([])
        if verb == "C":
            controls = (rings[-1][-1], *points)
            weights = [[math.comb(3, k) * (n / 8) ** k * (1 - n / 8) ** (3 - k) for k in range(4)] for n in range(9)]
            points = [
                [sum(w * p[axis] for w, p in zip(row, controls, strict=True)) for axis in (0, 1)] for row in weights
            ]
        rings[-1] += points
    return [abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(r, [*r[1:], r[0]], strict=True))) / 2 for r in rings]


@pytest.mark.parametrize(
    ("name", "longest"),
    [
        ("W14X99", "bf"),
        ("S12X35", "d"),
        ("C12X20.7", "d"),
        ("WT5X6", "d"),
        ("L6X4X1/2", "b"),
        ("HSS8X4X1/4", "Ht"),
        ("Pipe6STD", "OD"),
    ],
)
def test_a_sketch_is_to_scale(name, longest):
    shape = shapecheck.shape(name)
    outline = sketch(shape).strokes[0].path
    left, bottom, right, top = paths.path_bounds(outline)
    scale = max(right - left, top - bottom) / shape[longest]
    outer, *holes = area_of(outline)
    assert (outer - sum(holes)) / scale**2 == pytest.approx(shape["A"], rel=0.03)


@pytest.mark.parametrize("units", ["us", "si"])
def test_no_labels_collide_on_any_fifth_shape(units):
    for shape in shapecheck.find()[::5]:
        boxes = [label.bounds for label in sketch(shape, units, 84).labels]
        assert len(boxes) >= 4, shape.name
        for a, b in combinations(boxes, 2):
            assert min(a[2], b[2]) - max(a[0], b[0]) < 1.5 or min(a[3], b[3]) - max(a[1], b[1]) < 1.5, shape.name


def test_a_shape_without_dimensions_says_so():
    assert "lacks the dimensions" in sketch(Shape("X", "W", None, "a table", {"A": 1})).to_svg()


def test_svg_holds_users_text_as_text_and_no_styles():
    hostile = '</text><script>alert("&")</script>'
    drawing = Drawing(hostile)
    drawing.label((0, 0), hostile + "\x00")
    drawing.place(sketch(shapecheck.shape("C12X20.7")), 0, 20)
    elements = list(ElementTree.fromstring(drawing.to_svg()).iter())
    assert {element.tag.split("}")[1] for element in elements} == {"svg", "title", "path", "text", "tspan"}
    assert not any("style" in element.attrib for element in elements)
    assert sum(hostile in (element.text or "") for element in elements) == 2


def test_labels_near_one_point_avoid_each_other():
    drawing = Drawing()
    for _ in range(12):
        drawing.label_near((0, 0), "123.4 kip")
    assert len(drawing.labels) == 12
    for a, b in combinations([label.bounds for label in drawing.labels], 2):
        assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1])


def test_hatching_leaves_holes_clear():
    drawing = Drawing()
    drawing.hatch([[(0, 0), (30, 0), (30, 30), (0, 30)], [(10, 10), (20, 10), (20, 20), (10, 20)]], spacing=0.1)
    ends = [points[0] for _, points in drawing.strokes[0].path]
    assert 0.1 * sum(map(math.dist, ends[::2], ends[1::2])) == pytest.approx(800, rel=0.01)


def test_svg_needs_no_pdf_library():
    modules = "shapecheck.sheets.shape.sketch, shapecheck.sheets.typeset.svg"
    code = f"import sys, {modules}; sys.exit('reportlab' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
