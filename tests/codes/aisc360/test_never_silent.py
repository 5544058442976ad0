"""What is missing, assumed or not covered is said."""

from dataclasses import replace

import numpy as np
import pytest

from shapecheck.catalog import get_shape
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.codes.aisc360.shapes import rectangular_tube
from shapecheck.errors import InputError
from tests.codes.aisc360.helpers import FAMILIES, available, batch_of, girder, member, mentions, shapes_of


@pytest.mark.parametrize(
    ("shape", "fields", "field"),
    [
        ("W18X50", {"P": 1, "Lb": 10}, "Lcx"),
        ("W18X50", {"P": 1, "Lcx": 10}, "Lcy"),
        ("W18X50", {"Mx": 1, "Lcy": 10}, "Lb"),
        ("W18X50", {"Mx": 1, "Lb_bottom": 10}, "Lb"),
        ("W18X50", {"Mx": -1}, "Lb_bottom"),
        ("HSS8X4X1/4", {"Mx": 1}, "Lb"),
        ("WT5X6", {"My": 1}, "L"),
        ("L4X4X1/4", {"Mx": 1}, "Lb"),
        ("L4X4X1/4", {"P": 1, "Lcx": 5, "Lcy": 5, "connected_leg": "long"}, "L"),
        ("L6X4X1/2", {"P": 1, "L": 5, "truss": "space"}, "connected_leg"),
        ("L4X4X1/4", {"Mx": 1, "Mw": 1, "L": 5}, "Mw"),
        ("W18X50", {"Mz": 1, "L": 5}, "Mz"),
        ("W18X50", {"P": -1, "An": 15}, "An"),
        ("W18X50", {"P": -1, "Fy": 50, "Fu": 45}, "Fu"),
        ("W18X50", {"Mx": 1, "Lb": 0, "Afn": 5}, "Afn"),
        ("W18X50", {"P": -1, "connection_length": 9}, "connected_part"),
        ("W18X50", {"P": -1, "connected_part": "leg"}, "connected_part"),
        ("W18X50", {"P": -1, "connected_part": "web"}, "connection_length"),
        ("W18X50", {"P": -1, "connected_part": "web", "bolts_per_line": 4}, "hole_count"),
        ("W18X50", {"P": -1, "connected_part": "all", "hole_count": 40, "hole_diameter": 1}, "hole_count"),
        ("W18X50", {"P": -1, "connected_part": "web", "fasteners": "transverse_welds", "An": 14}, "An"),
        ("HSS6X4X3/8", {"P": -1, "connected_part": "slotted_gusset", "connection_length": 9}, "gusset_thickness"),
        ("W18X50", {"P": 1, "Mx": 1, "L": 10, "Cmx": 0.85}, "B1"),
        ("W18X50", {"R": 1, "L": 10, "R_from_end": 12}, "R_from_end"),
    ],
)
def test_missing_or_contradictory_input_is_an_error(shape, fields, field):
    with pytest.raises(InputError) as raised:
        member(shape, **fields)
    assert field in [problem.place.field for problem in raised.value.problems]
    assert all(problem.mend for problem in raised.value.problems)


@pytest.mark.parametrize(
    ("shape", "fields"),
    [
        ("W18X50", {"My": 1, "Vy": 1, "Vx": 1, "P": -1}),
        ("HSS8X8X1/4", {"Mx": 1, "T": 1}),
        ("HSS8X4X1/4", {"My": 1}),
        ("Pipe6STD", {"Mx": 1, "Vy": 1, "T": 1}),
        ("L4X4X1/4", {"Mx": 1, "angle_restraint": "continuous"}),
        ("W18X50", {"Lb": 10, "Mx": 1, "P": 3e-12, "T": 1e-8}),
    ],
)
def test_a_length_that_no_check_needs_may_be_left_out(shape, fields):
    assert member(shape, **fields).status == "pass"


@pytest.mark.parametrize(
    ("shape", "fields", "reason"),
    [
        ("MC6X15.3", {"Fy": 70, "Lb": 0, "Mx": 1}, "compact"),
        ("W18X50", {"Lb": 0, "Mx": 1, "T": 1}, "Torsion"),
        (girder([20, 1], [6, 0.5]), {"My": 1}, "minor axis"),
        ("HSS8X8X1/4", {"R": 1, "Vy": 1}, "J10"),
        ("C12X20.7", {"R": -1}, "J10.1"),
        ("W18X50", {"R": 1, "R_from_end": 8, "bearing_length": 4}, "sidesway"),
        ("L8X4X1/2", {"L": 5, "P": 1, "connected_leg": "long"}, "1.7"),
        ("L4X4X1/4", {"L": 5, "P": 1, "Mx": 1, "connected_leg": "long"}, "moment"),
        ("WT7X34", {"L": 5, "Mx": 1, "Afn": 3}, "holes"),
        ("C12X20.7", {"L": 5, "P": 1, "brace_offset_y": 6}, "offset"),
        ("W18X50", {"L": 5, "P": 1, "brace_offset_y": 9, "code": "AISC 360-16"}, "offset"),
        ("W18X50", {"L": 5, "P": 1, "brace_offset_y": 9, "brace_offset_x": 3}, "both axes"),
        (
            "HSS6.000X0.500",
            {"code": "AISC 360-16", "P": -1, "An": 7, "connected_part": "slotted_gusset", "connection_length": 5},
            "D3.1",
        ),
    ],
)
def test_what_is_not_covered_is_unchecked(shape, fields, reason):
    result = member(shape, **fields)
    assert result.status == "unchecked"
    assert len(result.unchecked) == 1
    assert reason in result.unchecked[0]


def with_properties(name, properties):
    shape = get_shape(name)
    return replace(shape, properties={**shape.properties, **properties})


@pytest.mark.parametrize(
    ("shape", "force", "reason"),
    [
        (lambda: with_properties("HSS20.000X0.250", {"D/t": 270}), "P", "0.45E/Fy"),
        (lambda: with_properties("HSS20.000X0.250", {"D/t": 270}), "Mx", "0.45E/Fy"),
        (lambda: with_properties("HSS20X20X3/8", rectangular_tube(20, 20, 0.07)), "T", "260"),
        (lambda: with_properties("HSS20X20X3/8", rectangular_tube(20, 20, 0.07)), "Mx", "slender webs"),
    ],
)
def test_a_tube_too_thin_for_the_specification(shape, force, reason):
    outcome = check_batch(batch_of([shape()], L=120, **{force: 1}))
    assert outcome.checks == []
    assert [reason in note.text for note in outcome.notes if note.kind == "unchecked"] == [True]


@pytest.mark.parametrize("family", [family for family in FAMILIES if family not in families.WELDED | families.SOLID])
def test_a_blank_property_never_raises_a_strength(family):
    """Each property in turn is left out. A check is then unchecked by name, or comes out no better than before."""
    whole = shapes_of(family)[len(shapes_of(family)) // 3]
    names = sorted(whole.properties.keys() - {"OD"})
    shapes = [whole, *(replace(whole, properties={k: v for k, v in whole.properties.items() if k != n}) for n in names)]
    outcome = check_batch(batch_of(shapes, L=200, Lcz=300, P=1, Mx=-1, My=1, Vx=1, Vy=1))
    reasons = [note for note in outcome.notes if note.kind == "unchecked"]
    assert reasons
    for check in outcome.checks:
        ratio = np.broadcast_to(check.ratio.value, len(shapes))
        for row, name in enumerate(names, 1):
            if check.applies[row]:
                assert not check.applies[0] or ratio[row] >= ratio[0] * 0.99, (check.name, name)
            elif check.applies[0]:
                assert any(note.applies[row] and name in note.text_of(row) for note in reasons), (check.name, name)


def test_a_default_is_printed_only_where_it_is_used():
    assert mentions(member("W18X50", L=20, Mx=1).assumptions, "Cb = 1")
    assert mentions(member("W18X50", L=20, Mx=1).assumptions, "Lb = L")
    for fields in ({"Lb": 2, "Mx": 1}, {"L": 20, "Vy": 1}, {"L": 20, "Lb": 20, "Cb": 1, "Mx": 1}):
        assert member("W18X50", grade="A992", **fields).assumptions == ()
    column = member("W18X50", L=20, Kx=1, P=1).assumptions
    assert [mentions(column, word) for word in ("Kx", "Ky = 1", "Lcz = Lcy")] == [False, True, True]


def test_tension_without_a_connection_passes_only_with_room_to_spare():
    result = member("W18X50", P=-1)
    assert [mentions(result.assumptions, word) for word in ("An = Ag", "U = 1")] == [True, True]
    assert (result.status, result.warnings) == ("pass", ())
    assert [member("W18X50", P=-600, **end).status for end in ({}, {"An": 14.7, "U": 1})] == ["unchecked", "pass"]


def test_a_deck_does_not_brace_the_bottom_flange():
    unbraced = available("W18X50", "flexure_x", L=20, Mx=1)
    uplift = member("W18X50", L=20, Lb=0, Mx=-1)
    assert uplift.checks["flexure_x"].available == unbraced
    assert mentions(uplift.assumptions, "Lb_bottom = L:")
    assert available("W18X50", "flexure_x", Lb=20, Mx=-1) == unbraced
    assert available("W18X50", "flexure_x", L=5, Lb=20, Mx=-1) == unbraced
    assert available("W18X50", "flexure_x", L=20, Lb_bottom=0, Mx=-1) == pytest.approx(45 * 101)


def test_a_torque_on_an_open_shape():
    limit = 0.05 * 30 * 1.24 / 0.57 / 12
    small, large = (member("W18X50", Vy=1, T=share * limit) for share in (-0.99, -1.01))
    assert (small.status, large.status) == ("pass", "unchecked")
    assert mentions(small.assumptions, "Torsion is neglected")
    ignored = member("W18X50", Vy=1, T=5, ignore_torsion=True)
    assert ignored.status == "pass"
    assert mentions(ignored.warnings, "ignore_torsion")


def test_a_channel_in_bending_states_where_its_load_acts():
    assert mentions(member("C12X20.7", Lb=0, Mx=1).assumptions, "shear center")


def test_web_sidesway_is_checked_unless_something_rules_it_out():
    fields = {"L": 35, "R": 40, "bearing_length": 6}
    assert member("W18X50", R_from_end=17, **fields).governs == "web_sidesway"
    assert "web_sidesway" in member("W18X50", **fields).checks
    assert member("W18X50", R_from_end=17, R_restraint="braced", **fields).status == "pass"
    assert mentions(member("W18X50", R_from_end=0, **fields).assumptions, "end reaction")
    short = member("W18X50", **fields | {"L": 10, "R_from_end": 5}).checks
    assert "web_sidesway" not in short
    assert any("sidesway" in step.note for step in short["web_crippling"].working.steps)


def test_the_nearer_end_counts():
    assert member("W18X50", L=20, R=1, bearing_length=3, R_from_end=20).checks["web_crippling"].equation == "J10-5a"


def test_the_limit_of_200_in_e5_is_a_failure():
    assert mentions(member("L3X3X1/4", L=11, P=1, connected_leg="long").failures, "200")


def test_e5_tolerates_a_moment_like_that_of_self_weight():
    result = member("L4X4X1/4", L=6, P=10, Mx=0.03, connected_leg="long")
    assert (result.status, "interaction" in result.checks) == ("pass", True)
    assert mentions(result.assumptions, "E5 is kept")


def test_stiffeners_that_the_strength_relies_on_are_named():
    shape = girder([16, 1.5], [33, 0.3125])
    relied = member(shape, stiffener_spacing=42, Vy=210)
    assert mentions(relied.warnings, "relies on stiffeners")
    assert "I_st,req" in [step.symbol for step in relied.checks["shear_y"].working.steps]
    assert member(shape, stiffener_spacing=42, Vy=100).warnings == ()


def test_a_field_that_means_nothing_for_the_family_is_warned():
    assert mentions(member("W18X50", Vy=1, connector_spacing=24).warnings, "connector_spacing is not used")
    assert member("HSS8X8X1/4", Vy=1, tension_field=False).warnings == ()


@pytest.mark.parametrize(
    ("shape", "fields", "listed"),
    [
        ("W18X50", {}, "flexure_y shear_y shear_x"),
        ("W18X50", {"Lb": 10}, "flexure_x flexure_y shear_y shear_x"),
        ("W18X50", {"bearing_length": 4}, "flexure_y shear_y shear_x web_yielding web_crippling"),
        ("HSS8X8X1/4", {"L": 10}, "compression flexure_x flexure_y shear_y shear_x torsion"),
        ("L4X4X1/4", {"L": 6}, "compression flexure_x flexure_y flexure_w flexure_z shear_y shear_x"),
        ("L6X4X1/2", {}, "flexure_z shear_y shear_x"),
    ],
)
def test_a_member_without_forces_lists_what_its_lengths_allow(shape, fields, listed):
    result = member(shape, **fields)
    assert list(result.checks) == ["tension_yield", "tension_rupture", *listed.split()]
    assert {check.required for check in result.checks.values()} == {0}
    assert result.unchecked == ()
