"""The hand working against the solvers, the pictures, the sheet and the command."""

import json
import math
import random
from itertools import combinations
from xml.etree import ElementTree

import pytest

import shapecheck
from shapecheck.cli import main
from shapecheck.engine.sections.tally import MOST_ROWS
from shapecheck.engine.sections.working import with_working
from shapecheck.mechanics.sections.templates import TEMPLATES
from shapecheck.sheets.section.figures import figures, plot_svg
from tests.mechanics.sections.helpers import block, disc, pdf_text, random_polygon, random_walls, wall

FORCES = {"N": -20, "Mx": 90, "My": -40, "Vx": 3, "Vy": 8}
MATERIALS = {"steel": {"Fy": 50}, "soft": {"E": 10000, "Fy": 20}}
SECTIONS = {
    "cells": {"walls": random_walls(random.Random(1)), "Fy": 50, "forces": FORCES | {"T": 5, "B": 80}},
    "polygon": {"solids": [{"polygon": random_polygon(random.Random(1))}], "holes": [disc(0, 0, 3)], "forces": FORCES},
    "box": {
        "solids": [block(0, 0, 8, 12)],
        "holes": [block(1, 1, 7, 10)],
        "Fy": 36,
        "elastoplastic": {"core_depth": 5},
    },
    "mixed": {
        "solids": [block(0, 0, 2, 6), block(-2, 6, 4, 7, material="soft")],
        "materials": MATERIALS,
        "forces": FORCES,
    },
    "flat": {"walls": [wall((0, 0), (9, 0), t=0.1)], "forces": {"N": 1}, "points": [[1, 0]]},
    "loose": {"walls": [wall((0, 0), (9, 0), t=0.1), wall((0, 3), (9, 5), t=0.1)], "forces": FORCES},
    "long": {"walls": [wall(*((k, k % 2) for k in range(100)), t=0.01)], "forces": FORCES},
}
SYMBOLS = {
    **{name.replace("_", "").replace(",", ""): name for name in ("I_x", "I_y", "I_xy", "I_1", "I_2", "C_w", "e_o")},
    **{
        f"{key}{axis}": f"{symbol}{axis}"
        for key, symbol in {"S": "S_", "Z": "Z_", "MY": "M_Y,", "MP": "M_P,", "shape_factor_": "f_"}.items()
        for axis in "xy"
    },
    **{name: name for name in ("theta", "e", "J")},
}
KEYS = {symbol: key for key, symbol in SYMBOLS.items()}


def worked(source, **options):
    return with_working(shapecheck.section(source, **options))


def check_steps(steps, document):
    """Every line evaluates as printed, and each that the solver also gives is equal to it. Says how many those were."""
    for step in steps:
        assert eval(step.to_dict()["substituted"], vars(math)) == pytest.approx(step.value, rel=2e-3, abs=1e-9)
    known = [step for step in steps if step.symbol in KEYS]
    assert [step.value for step in known] == pytest.approx([document[KEYS[step.symbol]] for step in known], rel=1e-9)
    return len(known)


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("name", ["W16X77", "S12X35", "C12X20.7", "MC8X8.5"])
def test_plate_formulas_equal_the_general_solvers(name, units):
    result = worked(name, Fy="36 ksi", units=units)
    steps, document = result.plate_working.steps, result.to_dict()
    for model in ("centerline", "solid", "tabulated"):
        assert (
            check_steps([step for step in steps if step.heading.title.lower().startswith(model)], document[model]) >= 3
        )


@pytest.mark.parametrize("name", SECTIONS)
def test_working_equals_the_general_solvers(name):
    result = worked(SECTIONS[name])
    document, parts = result.to_dict(), result.working.tally
    assert parts.totals.A == pytest.approx(document["A"])
    assert len(parts.rows) <= MOST_ROWS
    steps = [*result.working.inertia.steps, *result.working.bending.steps]
    assert [step.value for step in steps[:2]] == pytest.approx(document["centroid"])
    assert check_steps(steps, document) >= 4
    if result.has_connected_walls:
        assert result.working.torsion.steps[-1].value == pytest.approx(document["J"])
    if result.stress and name != "flat":
        largest = max(result.stress.sigma_max, result.stress.sigma_min, key=abs)
        assert result.working.stresses.normal.steps[-1].value == pytest.approx(largest)


def test_one_polygon_is_tabulated_as_its_rectangles():
    rows = worked(SECTIONS["box"]).working.tally.rows
    assert [row.A for row in rows] == pytest.approx([16, 18, 8])
    assert [row.Ix for row in rows] == pytest.approx([8 * 8 / 12, 2 * 729 / 12, 8 / 12])


def template(name):
    return {"template": name, "dimensions": TEMPLATES[name].example(), "Fy": 50, "forces": {"Mx": 50, "Vy": 5}}


@pytest.mark.parametrize("source", [*SECTIONS, *TEMPLATES, "2L4X4X1/4X3/8", "Pipe6STD"])
def test_pictures_are_svg_and_no_labels_overlap(source):
    result = worked(SECTIONS.get(source) or (template(source) if source in TEMPLATES else source))
    assert ElementTree.fromstring(plot_svg(result)).tag.endswith("svg")
    for figure in figures(result):
        for a, b in combinations((label.bounds for label in figure.drawing.labels), 2):
            assert min(a[2], b[2]) - max(a[0], b[0]) < 0.5 or min(a[3], b[3]) - max(a[1], b[1]) < 0.5, figure.name


@pytest.mark.parametrize("name", SECTIONS)
def test_sheet_prints_every_warning(name, tmp_path):
    result = shapecheck.section(SECTIONS[name])
    text = pdf_text(shapecheck.write_pdf(result, tmp_path / "sheet.pdf"))
    assert "Area, centroid and moments of inertia" in text
    assert all(warning in text for warning in result.warnings)


def test_job_puts_its_sections_in_the_package(tmp_path):
    result = shapecheck.check({"units": "si", "sections": {"Lintel <i>": {"solids": [block(0, 0, 50, 80)], "Fy": 210}}})
    assert result.to_dict()["sections"]["Lintel <i>"]["MPx"] == pytest.approx(16.8e6)
    text = pdf_text(shapecheck.write_pdf(result, tmp_path / "package.pdf"))
    assert "Lintel <i>" in text
    assert "16.80" in text


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stopped:
        main(["section", *map(str, arguments)])
    return stopped.value.code, *capsys.readouterr()


def test_command_on_a_catalog_name(capsys, tmp_path):
    plot, pdf = tmp_path / "c.svg", tmp_path / "c.pdf"
    status, out, _ = run(capsys, "C12x20.7", "--Fy", "36", "--json", "--plot", plot, "--pdf", pdf)
    assert (status, json.loads(out)["tabulated"]["MPx"]) == (0, pytest.approx(36 * 25.6))
    assert all(
        title in plot.read_text(encoding="utf-8") for title in ("Mohr", "Sectorial", "Shear flow", "stress block")
    )
    assert all(figure in pdf_text(pdf) for figure in ("1.010", "25.46", "76.39"))
    assert "Tabulated" in run(capsys, "L4X4X1/4")[1]


def test_command_on_a_file(capsys, tmp_path):
    file = tmp_path / "bar.toml"
    file.write_text('name = "[bold]bar"\nsolids = [{ rectangle = [2, 6] }]\n', encoding="utf-8")
    status, out, _ = run(capsys, file)
    assert status == 0
    assert "[bold]bar" in out
    file.write_text("solids = [{ rectangle = [2, 0] }]\n", encoding="utf-8")
    status, out, error = run(capsys, file, "--json", "--plot", tmp_path / "bar.svg")
    assert (status, out) == (2, "")
    assert "bar.toml, solids[0].rectangle: The side is zero" in error
    assert run(capsys, file, "--pdf", file)[0] == run(capsys, "W8X10", "--Fy", "-1")[0] == 2
    assert [path.name for path in tmp_path.iterdir()] == ["bar.toml"]


LOADED = {
    "offset": {"solids": [block(0, 0, 10, 1), block(9, 1, 19, 2, material="soft")], "materials": MATERIALS},
    "tube": {"template": "tube", "dimensions": {"D": 8, "t": 0.25}, "Fy": 50},
    **{name: SECTIONS[name] for name in ("cells", "polygon", "box", "mixed")},
}


@pytest.mark.parametrize("forces", [{"Vy": 8}, {"Vx": 3, "Mx": 20}, FORCES, FORCES | {"T": 5}, {"T": -5}])
@pytest.mark.parametrize("name", LOADED)
def test_working_of_shear_and_first_yield_equals_the_solver(name, forces):
    result = worked(LOADED[name] | {"forces": forces})
    stress = result.stress
    for working, found in (
        (result.working.stresses.shear, stress.tau_max),
        (result.working.stresses.first_yield, stress.first_yield_factor or stress.von_mises_max),
    ):
        steps = working.steps
        check_steps(steps, {})
        assert [step.value for step in steps[-1:]] == pytest.approx([found] if found else [], rel=1e-5)


def test_working_gives_the_textbook_first_moment():
    result = worked({"solids": [{"rectangle": [2, 6]}], "forces": {"Vy": 8}})
    assert result.working.stresses.shear.steps[-1].to_dict()["substituted"] == "8*9/(36*2)"


def test_sheet_names_the_legs_of_an_angle_as_drawn(tmp_path):
    assert "upright leg = 6 in" in pdf_text(shapecheck.write_pdf(shapecheck.section("L6X4X1/2"), tmp_path / "l.pdf"))
