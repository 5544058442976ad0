"""Each field of a section file changes a result, or is refused, or is said to have no effect."""

from copy import deepcopy

import pytest

import shapecheck
from shapecheck.job import section as schema
from tests.mechanics.sections.helpers import arc, block, disc, said, solve, wall

BAR = {"rectangle": [4, 6]}
TRIANGLE = {"polygon": [[0, 0], [1.5, 0], [0, 1]]}
CHANNEL = wall((3, 0), (0, 0), (0, 8), (3, 8), t=0.25)
BOX = wall((0, 0), (4, 0), (4, 8), (0, 8), (0, 0), t=0.25)
TWO = {"a": {"Fy": 50}, "b": {"Fy": 36}}
TEE = {"d": 6, "bf": 6, "tf": 0.5, "tw": 0.4}
WALLS = {"walls": [CHANNEL, wall((0, 4), (-2, 4), t=0.25, material="b")], "materials": TWO, "forces": {"N": 1}}
ARC = {"walls": [arc((0, 0), 5, 0, 180, t=0.1)]}
SOLID = {"solids": [TRIANGLE], "materials": TWO, "points": [[0.2, 0.2]]}
HOLED = {"solids": [BAR], "holes": [TRIANGLE]}
TEMPLATE = {"template": "tee", "dimensions": TEE}

# For each table of the schema and each of its fields: a file, the way to the table, and another value for the field.
CHANGES = {
    schema.SectionDocument: {
        "name": (ARC, (), "Gutter"),
        "units": (ARC, (), "si"),
        "walls": (ARC, (), [BOX]),
        "slits": ({"walls": [BOX]}, (), [[2, 0]]),
        "solids": (SOLID, (), [BAR]),
        "holes": (HOLED, (), []),
        "shape": ({"shape": "W8X21"}, (), "W8X31"),
        "template": (TEMPLATE, (), "I"),
        "dimensions": (TEMPLATE, (), TEE | {"d": 7}),
        "model": (TEMPLATE, (), "solid"),
        "Fy": (ARC, (), 36),
        "materials": (ARC, (), {"a": {"Fy": 36}}),
        "forces": (ARC, (), {"N": 1}),
        "points": (ARC, (), [[0, 5]]),
        "elastoplastic": (WALLS, (), {"Mx": 1}),
    },
    schema.SectionMaterial: dict.fromkeys(("E", "G", "Fy"), (WALLS, ("materials", "b"), 9000)),
    schema.SectionForces: dict.fromkeys(("N", "Mx", "My", "Vx", "Vy", "T", "B"), (WALLS, ("forces",), 2)),
    schema.SectionElastoplastic: {
        name: (WALLS | {"elastoplastic": {name: 1}}, ("elastoplastic",), 2) for name in ("Mx", "core_depth")
    },
    schema.SectionWall: {
        "path": (WALLS, ("walls", 1), [[0, 4], [-3, 4]]),
        "arc": (ARC, ("walls", 0), {"center": [0, 0], "radius": 5}),
        "t": (ARC, ("walls", 0), 0.2),
        "material": (WALLS, ("walls", 0), "b"),
        "name": (ARC | {"points": [[0, 5]]}, ("walls", 0), "crown"),
    },
    schema.SectionArc: {
        "center": (ARC, ("walls", 0, "arc"), [1, 0]),
        "radius": (ARC, ("walls", 0, "arc"), 6),
        "start": (ARC, ("walls", 0, "arc"), 10),
        "end": (ARC, ("walls", 0, "arc"), 190),
    },
    schema.SectionCircle: {
        "center": ({"solids": [disc(0, 0, 2)]}, ("solids", 0, "circle"), [1, 0]),
        "diameter": ({"solids": [disc(0, 0, 2)]}, ("solids", 0, "circle"), 3),
    },
    schema.SectionHole: {
        "polygon": (HOLED, ("holes", 0), [[0, 0], [1, 0], [0, 1]]),
        "circle": (HOLED | {"holes": [disc(0, 0, 1)]}, ("holes", 0), {"diameter": 2}),
        "rectangle": (HOLED | {"holes": [{"rectangle": [1, 1]}]}, ("holes", 0), [1, 2]),
        "mirror": (HOLED, ("holes", 0), True),
        "rotation": (HOLED, ("holes", 0), 30),
        "position": (HOLED, ("holes", 0), [0, 1]),
        "anchor": (HOLED, ("holes", 0), "top"),
    },
    schema.SectionSolid: {
        "polygon": (SOLID, ("solids", 0), [[0, 0], [1, 0], [0, 1]]),
        "circle": ({"solids": [disc(0, 0, 1)]}, ("solids", 0), {"diameter": 2}),
        "rectangle": (HOLED, ("solids", 0), [4, 7]),
        "mirror": (SOLID, ("solids", 0), True),
        "rotation": (SOLID, ("solids", 0), 3630),
        "position": (SOLID, ("solids", 0), [0, 1]),
        "anchor": (SOLID, ("solids", 0), "top"),
        "name": (SOLID, ("solids", 0), "gusset"),
        "shape": ({"solids": [{"shape": "W8X21"}]}, ("solids", 0), "W8X31"),
        "template": ({"solids": [TEMPLATE]}, ("solids", 0), "I"),
        "dimensions": ({"solids": [TEMPLATE]}, ("solids", 0), TEE | {"d": 7}),
        "holes": ({"solids": [BAR]}, ("solids", 0), [TRIANGLE]),
        "material": (SOLID, ("solids", 0), "b"),
    },
}
LABELS = {schema.SectionHole: {"name"}}  # which stand only in messages and in the sheet's geometry


def results(section):
    return {key: value for key, value in solve(**section).items() if key not in ("warnings", "assumptions")}


def test_every_field_is_listed():
    tables = [each for name, each in vars(schema).items() if name.startswith("Section")]
    for table in tables:
        assert {*CHANGES[table], *LABELS.get(table, ())} == set(table.model_fields)


@pytest.mark.parametrize(("table", "name"), [(table, name) for table, changes in CHANGES.items() for name in changes])
def test_field_changes_a_result(table, name):
    section, way, value = CHANGES[table][name]
    changed = inner = deepcopy(section)
    for step in way:
        inner = inner[step]
    inner[name] = value
    assert results(changed) != results(section)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"solids": [BAR], "materials": {"a": {"E": 10000}}}, "The E of a has no effect on properties"),
        ({"walls": [BOX], "materials": {"a": {"G": 11000}}}, "The G of a has no effect on properties"),
        ({"solids": [BAR], "materials": {"a": {"G": 11000}}}, "The G of a has no effect: the solid model"),
        ({"walls": [CHANNEL], "slits": [[3, 0]]}, "slits[0] is at a free end"),
        ({"walls": [BOX], "slits": [[2, 0], [2, 0]]}, "slits[1] has no effect"),
        ({"solids": [BAR], "units": "si", "forces": {"N": 400}}, "without a unit is in N, not kN"),
        ({"walls": [CHANNEL], "forces": {"B": 4}}, "A bimoment given without a unit"),
    ],
)
def test_notes(section, words):
    assert said(solve(**section), words, "assumptions")


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"solids": [BAR], "holes": [disc(1, 0, 1, rotation=90)]}, "The rotation of holes[0] has no effect"),
        ({"solids": [BAR], "holes": [disc(1, 0, 1, mirror=True, name="bolt")]}, "The mirror of bolt has no effect"),
        ({"solids": [BAR | {"mirror": True, "position": [5, 0]}]}, "The mirror of solids[0] has no effect"),
        ({"solids": [disc(1, 0, 1, position=[0, 5])]}, "The center of solids[0], [1, 0], is not used"),
        ({"solids": [BAR], "holes": [disc(0, 0, 2), disc(0, 0, 1)]}, "holes[1] has no effect"),
        ({"solids": [BAR | {"holes": [disc(0, 0, 1), disc(0, 0, 2)]}]}, "solids[0].holes[0] has no effect"),
        ({"solids": [BAR], "Fy": 50, "materials": {"a": {"Fy": 36}, "b": {}}}, "The Fy given for all is not used"),
        ({"walls": [BOX], "materials": {"a": {"G": 77000}}}, "G = 77,000 ksi is unlikely"),
    ],
)
def test_warnings(section, words):
    assert said(solve(**section), words)


@pytest.mark.parametrize(
    "section",
    [
        {"solids": [BAR], "holes": [disc(0, 0, 2), disc(0, 1, 2)]},
        {"solids": [disc(0, 0, 4, rotation=90, holes=[disc(1, 0, 1)])]},
        {"walls": [BOX], "slits": [[2, 0], [0, 0]]},
    ],
)
def test_fields_that_have_an_effect_draw_no_remark(section):
    result = solve(**section)
    assert not said(result, "no effect")
    assert not said(result, "no effect", "assumptions")


def test_callers_yield_stress_says_which_material_keeps_its_own():
    section = {"solids": [BAR, block(2, -3, 3, 3, material="b")], "materials": {"a": {}, "b": {"Fy": 50}}}
    assert said(shapecheck.section(section, Fy=42).to_dict(), "does not apply to b, which keeps its own 50")
