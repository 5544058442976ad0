"""`diff` reports a change in any declared field. A new field is tried here with a value made from its declaration."""

import json

import pytest

import shapecheck
from shapecheck.codes.aisc360.fields.bearing import STIFFENER_FIELDS
from shapecheck.job.beam import Beam, Load
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad, Member
from shapecheck.job.schema import MEMBER_TABLES, Job
from shapecheck.job.values import method_implied, unaliased
from shapecheck.revisions.compare import compare
from shapecheck.revisions.snapshot import Snapshot
from tests.sheets.helpers import HERE, edited, package

MEMBER = {"id": "M", "shape": "W14X99", "L": 14}
BEAM = {"id": "B", "shape": "W18X50", "spans": [20], "loads": [{"case": "D", "w": 0.5}]}
CARRIED = [BEAM | {"id": "J1"}, BEAM | {"id": "J2"}]

NOT_LISTED_BY_NAME = {
    "detail": "presentation",
    "project": "presentation: the title block",
    "package": "presentation: how the PDF is made",
    "format": "it has one value",
    "id": "it says which member this is, so one is removed and another added",
    "schedule": "a file, whose members are compared",
    "forces": "a file, whose members are compared",
    "chosen": "listed as the member's shape",
    "columns": "each story is a member",
    "shapes": "listed with the members that have them",
    "sections": "each is an item, as a member is",
    **dict.fromkeys(MEMBER_TABLES, "each member is an item"),
}

# Where a declaration does not tell what a valid value is.
VALUES = {
    "shape": "W18X55",
    "grade": "A36",
    "remarks": {"warnings": ["Coped."]},
    "Fy": 45,
    "Fu": 70,
    "fill_weight": 110,
    "stiffener_Fy": 36,
    "base_plate": {"fc": 4},
    "bearing_plate": {"fc": 4},
    "stiffened_supports": [1],
    "stiffener_spacing": 24,
    "floor": "office",
    "composite": {"slab": 5, "fc": 4, "spacing": 8, "shored": True},
    "ribs": "along",
    "studs": 20,
    "loads": [{"case": "D", "P": 5, "x": 4}],
    "supports": ["fixed", "pin"],
    "torsion_supports": ["fixed", "pin"],
    "deflection_live": 480,
    "deflection_total": 480,
    "deflection_limit": 480,
    "story": {"column": "C1", "name": "2"},
    "slope": 5,
    "twist_limit": 5,
    "case": "L",
    "from": "J2",
    "support": 2,
    "count": 2,
    "code": "AISC 360-16",
    "confirm": ["grade"],
    "sizing": {"max_depth": 20},
    "combinations": [{"factors": {"D": 1.5}}],
}

# What a field cannot be given without. Both revisions have it.
STIFFENERS = {"bearing_stiffener_width": 3, "bearing_stiffener_thickness": 0.5}
FLOORS = {"office": {"slab": 6, "deck": 3, "fc": 4}}
NEEDS = {
    "fill_fc": {"shape": "HSS8X8X1/2"},
    **dict.fromkeys((*STIFFENER_FIELDS, "stiffened_supports"), STIFFENERS),
    **{key: {"shape": "L4X4X1/2"} for key in ("Mw", "Mz")},
    **{key: {"B1": False} for key in ("Cmx", "Cmy", "M1_M2x", "M1_M2y")},
}

BEAM_NEEDS = NEEDS | {
    "floor": {"width": 8},
    **{key: {"floor": "office", "width": 8} for key in ("ribs", "spacing", "edge", "studs", "shored")},
    "ribs": {"floor": "office", "width": 8, "spacing": 8},
}

ON_THE_FIRST_ROW_ONLY = ("Fy", "Fu")  # a later row may only repeat them

# The load on which each field is tried, where a line load will not do.
LOADS = {
    **{key: {"case": "D", "q": 10, "width": 4} for key in ("q", "q2", "width")},
    **{key: {"case": "D", "P": 5, "x": 4} for key in ("P", "x", "bearing_length")},
    **{key: {"from": "J1", "support": 1, "x": 4} for key in ("from", "support", "count")},
    **dict.fromkeys(STIFFENER_FIELDS, {"case": "D", "P": 5, "x": 4} | STIFFENERS),
    "M": {"case": "D", "M": 5, "x": 4},
    "T": {"case": "D", "T": 5, "x": 4},
    "t": {"case": "D", "t": 0.5},
    "axial": {"case": "D", "axial": 5},
    "ey": {"case": "D", "w": 0.5, "direction": "x"},
    "occupancy": {"case": "L", "w": 0.5},
}
COLUMN_LOADS = {
    **{key: {"case": "D", "P": 5} for key in ("case", "P", "area")},
    **{key: {"case": "W", "q": 10, "width": 4, "direction": "y"} for key in ("q", "width", "direction", "z1", "z2")},
    **{key: {"case": "W", "H": 5, "z": 4, "direction": "y"} for key in ("H", "z")},
    "w": {"case": "W", "w": 0.5, "direction": "y"},
    "occupancy": {"case": "L", "P": 5},
}


def every_field(model):
    fields = [field for field in fields_of(model).values() if field.name not in NOT_LISTED_BY_NAME]
    return pytest.mark.parametrize("field", fields, ids=lambda field: field.name)


def value_for(field):
    """One that is not the default."""
    if field.name in VALUES:
        return VALUES[field.name]
    if field.is_switch:
        return True
    if field.choices:
        return field.choices[-1]
    if field.is_quantity:
        return min(max(1, field.least), field.most)
    return "Other"


def changes(old, new):
    return compare(Snapshot.of(shapecheck.check(old)), Snapshot.of(shapecheck.check(new)))


def changed_inputs(old, new):
    """Of the one member that has changed."""
    (change,) = changes(old, new).items
    assert change.how == "changed"
    return {value.what: value for value in change.inputs}


def unit_of(field):
    return field.kind.label("us") if field.is_quantity else ""


@every_field(Member)
@pytest.mark.parametrize("row", [0, 1], ids=["first row", "later row"])
def test_a_field_of_a_member(field, row):
    shear = "Vx" if unaliased(field.name) == "Vy" else "Vy"

    def job(given):
        first_row = MEMBER | NEEDS.get(field.name, {})
        rows = [first_row | {"combo": "A", shear: 1}, {"id": "M", "combo": "B", shear: 2}]
        if field.name == "shape":
            rows[row]["shape"] = rows[0].pop("shape")
        rows[0 if field.name in ON_THE_FIRST_ROW_ONLY else row] |= given
        return {"members": rows, "method": method_implied(field.name) or "LRFD"}

    value = [{"case": "D", "P": 5}] if field.name == "loads" else value_for(field)
    inputs = changed_inputs(job({}), job({field.name: value}))
    if field.name in ("combo", "station"):  # rows are matched by these
        assert [what.split()[0] for what in inputs] == ["forces", "forces"]
    else:
        units = {value.unit for what, value in inputs.items() if what.split()[0] == unaliased(field.name)}
        assert units == {unit_of(field)}


@every_field(Beam)
def test_a_field_of_a_beam(field):
    old = BEAM | BEAM_NEEDS.get(field.name, {})
    job = {"floors": FLOORS, "reduce_live": True}
    inputs = changed_inputs(job | {"beams": [old]}, job | {"beams": [old | {field.name: value_for(field)}]})
    assert inputs[field.name].unit == unit_of(field)


def assert_shows_the_load_field(inputs, field):
    assert list(inputs) == ["loads"]
    value = inputs["loads"].new[field.name]
    assert value != inputs["loads"].old.get(field.name)
    if field.is_quantity:
        shown = f"{value_for(field)} {unit_of(field)}"
        assert value in (shown, [shown])


@every_field(Load)
def test_a_field_of_a_load_on_a_beam(field):
    def job(load):
        return {"beams": [*CARRIED, BEAM | {"loads": [load]}]}

    old = LOADS.get(field.name, {"case": "D", "w": 0.5})
    assert_shows_the_load_field(changed_inputs(job(old), job(old | {field.name: value_for(field)})), field)


@every_field(ColumnLoad)
def test_a_field_of_a_load_on_a_column(field):
    def job(load):
        return {"beams": CARRIED, "members": [MEMBER | {"loads": [load]}]}

    old = COLUMN_LOADS.get(field.name, {"from": "J1", "support": 1})
    assert_shows_the_load_field(changed_inputs(job(old), job(old | {field.name: value_for(field)})), field)


@every_field(Job)
def test_a_field_of_the_job(field):
    old = {"beams": [BEAM]}
    listed = changes(old, old | {field.name: FLOORS if field.name == "floors" else value_for(field)}).job
    assert [(value.what, value.unit) for value in listed] == [(field.name, unit_of(field))]


def test_presentation_is_not_compared():
    member = MEMBER | {"P": 100}
    old = {"members": [member], "beams": [BEAM]}
    new = {
        "members": [member | {"detail": "page"}],
        "beams": [BEAM | {"detail": "page"}],
        "project": {"name": "Annex"},
        "package": {"paper": "a4"},
    }
    assert changes(old, new).sentence() == "No input or result has changed."


def test_a_chosen_shape_is_listed_as_the_shape():
    old = {"beams": [BEAM]}
    assert changed_inputs(old, old | {"chosen": {"B": "W18X55"}})["shape"].new == "W18X55"


@pytest.mark.parametrize("given", [{"source": "Another mill"}, {"type": "M"}, {"notes": ["Discontinued."]}])
def test_all_that_is_said_of_an_imported_shape_is_compared(given):
    def job(given):
        shape = {"type": "W", "source": "A mill", "properties": dict(shapecheck.shape("W18X50").properties)}
        return {"beams": [BEAM | {"shape": "Mill", "grade": "A36"}], "shapes": {"Mill": {"tabulated": shape | given}}}

    assert list(changed_inputs(job({}), job(given))) == [f"Mill {name}" for name in given]


def test_a_row_without_forces_is_compared():
    def job(combo):
        return {"members": [MEMBER | {"combo": combo, "loads": [{"case": "D", "P": 5}]}]}

    assert list(changed_inputs(job("A"), job("B"))) == ["forces (A)", "forces (B)"]


def test_size_limits_are_compared_as_quantities():
    def job(depth):
        return {"members": [MEMBER | {"P": 100, "max_depth": depth}], "sizing": {"max_depth": depth}}

    assert changes(job(24), job("2 ft")).sentence() == "No input or result has changed."
    (value,) = changes(job(24), job("1.5 ft")).job
    assert (value.what, value.old_text, value.new_text) == ("sizing", "max_depth = 24 in", "max_depth = 18 in")


def test_what_an_earlier_release_did_not_record_is_no_change(run):
    filed = (HERE / "release-0.1.0.pdf").read_bytes()
    column = {"id": "Column", "shape": "W14X132", "grade": "A992", "L": 30, "P": 840}
    unrecorded = {"label": "Story1/C1", "remarks": {"assumed": ["joints"]}}

    def listed(given):
        job = {"members": [column | given], "sizing": {"max_depth": 20}}
        document = json.loads(run("diff", filed, job, "--json")[1])
        values = document["job"] + [value for change in document["changed"] for value in change["inputs"]]
        return [value["what"] for value in values]

    assert listed(unrecorded) == ["program"]
    assert listed({"max_depth": 20}) == ["program", "max_depth"]  # it did record a member's own limits


def test_a_description_on_a_later_row_of_an_attached_job_is_compared(run):
    content = package(MEMBER | {"combo": "A", "P": 100}, {"id": "M", "combo": "B", "P": 50}, detail="summary").content
    altered = edited(content, lambda job, _: job["members"][1].update(group="Corner"))
    assert "group (B): – -> Corner" in run("diff", content, altered)[1]
