"""A column that stands on a beam or on a cantilever, and so buckles together with it."""

import pytest

import shapecheck
from tests.members.column.helpers import dead, stack_job, story, wind

FREE = {"cantilever": True, "Kx": 2.1, "Ky": 2.1}


def beam_under(post, **fields):
    post = {"id": "P", "shape": "HSS6X6X1/4", "L": 8, "loads": [dead(14)]} | post
    beam = {"id": "B", "shape": "W24X76", "spans": [36], "load_height": "top", "self_weight": False}
    beam["loads"] = [{"from": "P", "x": 18}]
    return shapecheck.check({"method": "LRFD", "Kx": 1, "Ky": 1, "members": [post], "beams": [beam | fields]})["B"]


def test_a_post_leans_on_a_beam_that_is_not_braced_under_it():
    assert beam_under({}, loads=[{"case": "D", "P": 14, "x": 18}]).status == "pass"
    assert "leans or tips" in beam_under({}).unchecked[0]
    assert beam_under({}, braces_top=[18]).status == "pass"


def test_a_light_post_needs_no_brace():
    assert beam_under({"loads": [dead(2)]}).status == "pass"


def test_a_free_post_tips_its_beam():
    """It does so at 4GJ/(L·h) = 4 × 11,200 × 2.68/(432 × 120) = 2.3 kips, leaving out warping."""
    post = FREE | {"L": 10}
    assert "leans or tips" in beam_under(post, braces_top="continuous").unchecked[0]
    assert beam_under(post, braces_top="continuous", twist_braces=[18]).status == "pass"


def test_wind_on_a_post_needs_a_brace_under_it():
    post = {"loads": [dead(2), wind(w=0.1)]}
    assert "horizontal reaction" in beam_under(post).unchecked[0]
    assert beam_under(post, braces_top=[18]).status == "pass"


@pytest.mark.parametrize(("of_column", "of_top"), [(FREE, {}), ({}, FREE)])
def test_a_mast_in_stories_is_unchecked(of_column, of_top):
    result = shapecheck.check(stack_job(story("2", dead(70), **of_top), story("1", dead(70)), **of_column))
    assert [member.status for member in result.members] == ["unchecked", "unchecked"]
