"""Properties that hold for every shape."""

import numpy as np
import pytest

from shapecheck.catalog import find_shapes, get_shape, preferred_grade
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.families import family_of
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.codes.aisc360.shapes import rectangular_tube, round_tube
from tests.codes.aisc360.helpers import EDITIONS, FAMILIES, batch_of, member, shapes_of, strengths

TABULATED = [family for family in FAMILIES if family not in families.WELDED | families.SOLID]
LENGTHS = np.concatenate([[0], np.geomspace(0.5, 6000, 90)])

# Where the Specification's own branches miss each other by more than 0.5%.
JUMPS = {(families.DOUBLE_ANGLE, "compression"): 0.05}  # E6-2b adds (0.5 × 40)² at once
LOCAL_JUMPS = {
    (families.ANGLE, "flexure_w"): 0.009,  # F10-6 ends at 0.865Fy and F10-8 begins at 0.857Fy
    (families.DOUBLE_ANGLE, "flexure_x"): 0.009,
    (families.DOUBLE_ANGLE, "flexure_y"): 0.015,  # F6-2 ends at 0.70Fy, and F6-4 of 360-16 begins at 0.69Fy
    (families.TEE, "flexure_x"): 0.017,  # F9-18 ends at 0.647Fy and F9-19 begins at 0.658Fy
    (families.ROUND_HSS, "flexure_x"): 0.04,  # F8-2 begins at 1.3FyS, and Z/S is up to 1.35
    (families.ROUND_HSS, "flexure_y"): 0.04,
}


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("family", TABULATED)
def test_no_shape_is_unchecked_under_axial_force_bending_and_shear(family, code):
    shapes = shapes_of(family)
    grades = [preferred_grade(shape, code) for shape in shapes]
    steel = {"Fy": [grade.Fy for grade in grades], "Fu": [grade.Fu for grade in grades]}
    for sign in (1, -1):
        forces = dict.fromkeys(("P", "Mx", "My", "Vy", "Vx"), sign)
        outcome = check_batch(batch_of(shapes, basis=Basis(code), L=120, **steel, **forces))
        assert [note.text for note in outcome.notes if note.kind not in ("assumption", "warning")] == []
        assert {"interaction", "shear_x", "shear_y"} <= {check.name for check in outcome.checks}
        for check in outcome.checks:
            assert check.applies.all()
            assert ((check.ratio.value >= 0) & np.isfinite(check.ratio.value)).all()


def test_the_families_hold_the_whole_catalog():
    assert sum(len(shapes_of(family)) for family in TABULATED) == 2299


def test_each_force_on_a_discontinued_shape_is_checked_or_has_a_reason():
    old = [shape for shape in find_shapes(discontinued=True) if shape.notes]
    assert len(old) > 100
    for family in {family_of(shape) for shape in old}:
        shapes = [shape for shape in old if family_of(shape) == family]
        for force in ("P", "Mx", "My", "Vy"):
            outcome = check_batch(batch_of(shapes, Fy=36, Fu=58, L=120, **{force: 1}))
            reasons = [note for note in outcome.notes if note.kind == "unchecked"]
            covered = sum(part.applies.astype(int) for part in (*outcome.checks, *reasons))
            assert np.all(covered > 0)
            assert not any("no result" in note.text for note in reasons if isinstance(note.text, str))


def against_length(family, check, lengths=LENGTHS, shapes=None, **fields):
    shapes = shapes or shapes_of(family)
    index = np.repeat(np.arange(len(shapes)), len(lengths))
    return strengths(shapes, check, index, L=np.tile(lengths, len(shapes)), **fields).reshape(len(shapes), -1)


def loadings(family):
    if family == families.ANGLE:
        return [("compression", {"P": 1}), ("flexure_w", {"Mw": 1}), ("flexure_w", {"Mw": -1})]
    return [("compression", {"P": 1}), ("flexure_x", {"Mx": 1}), ("flexure_x", {"Mx": -1}), ("flexure_y", {"My": 1})]


@pytest.mark.parametrize("family", FAMILIES)
def test_strength_does_not_rise_with_length(family):
    for check, force in loadings(family):
        strength = against_length(family, check, **force)
        assert (strength > 0).all()
        # The Specification's own rounding leaves steps of a few tenths of a per cent between branches.
        assert (strength[:, 1:] <= np.minimum.accumulate(strength, axis=1)[:, :-1] * 1.003).all(), (check, force)


@pytest.mark.parametrize("family", FAMILIES)
def test_branches_meet_along_the_length(family):
    """In steps of 0.2%, elastic buckling loses 0.4%; whatever is lost beyond that is a jump."""
    shapes = shapes_of(family)
    lengths = np.geomspace(12, 3000, 2760)
    for check, force in loadings(family):
        strength = against_length(family, check, lengths, shapes[:: len(shapes) // 12 + 1], **force)
        assert np.abs(np.diff(np.log(strength))).max() < 0.004 + JUMPS.get((family, check), 0.005), (check, force)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("family", TABULATED)
def test_branches_meet_across_the_limits_of_slenderness(family, code):
    """A rising Fy carries each element through its limits."""
    shapes = shapes_of(family)[::25]
    Fy = np.geomspace(30, 130, 740)
    index = np.repeat(np.arange(len(shapes)), len(Fy))
    for check, force in [*loadings(family), ("shear_x", {"Vx": 1})]:
        strength = strengths(shapes, check, index, basis=Basis(code), Fy=np.tile(Fy, len(shapes)), Fu=150, L=0, **force)
        jumps = np.abs(np.diff(np.log(strength.reshape(len(shapes), -1))))
        assert np.nanmax(jumps) < 0.002 + LOCAL_JUMPS.get((family, check), 0.005), (check, force)


@pytest.mark.parametrize("family", TABULATED)
def test_us_and_si_input_agree(family):
    kN, kNm = 4.4482216152605, 4.4482216152605 * 0.3048
    for shape in np.random.default_rng(3).choice(len(shapes_of(family)), 4):
        name = shapes_of(family)[shape].name
        us = member(name, Fy=50, Fu=65, L=10, P=12, Mx=-7, My=2, Vy=5)
        si = member(
            name, units="si", Fy=344.7378647, Fu=448.1592241, L=3.048, P=12 * kN, Mx=-7 * kNm, My=2 * kNm, Vy=5 * kN
        )
        assert {key: check.ratio for key, check in si.checks.items()} == pytest.approx(
            {key: check.ratio for key, check in us.checks.items()}, rel=1e-8
        )


def test_the_properties_of_a_full_wall_are_found_as_the_tables_find_theirs():
    """With the tabulated design wall, the same formulas give the tables."""
    for shape in shapes_of(families.RECTANGULAR_HSS):
        computed = rectangular_tube(shape["Ht"], shape["B"], shape["tdes"])
        for name in ("A", "Ix", "Zx", "Sx", "rx", "Iy", "Zy", "Sy", "ry", "J", "C"):
            assert computed[name] == pytest.approx(shape[name], rel=0.01), (shape.name, name)
    tube = get_shape("HSS10.750X0.500")
    for name, value in round_tube(10.75, 0.465).items():
        assert value == pytest.approx(tube[name], rel=0.005), name
