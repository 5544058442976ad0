"""Cantilevers, and what a column does to the member that it stands on."""

import pytest

import shapecheck
from tests.members.column.helpers import column, column_job, dead, stack_job, story, wind
from tests.members.helpers import problems_of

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


def test_the_moment_given_to_a_swaying_post_must_be_given_to_its_beam():
    post = FREE | {"Mx": 5, "loads": [dead(2)]}
    braced = {"braces_top": "continuous", "twist_braces": [18]}
    assert "is not taken" in beam_under(post, **braced).unchecked[0]
    loads = [{"from": "P", "x": 18}, {"case": "W", "M": 5, "x": 18}]
    assert beam_under(post, loads=loads, **braced).status == "pass"


@pytest.mark.parametrize(("of_the_lower", "status"), [({}, "unchecked"), ({"Mx": 30}, "pass")])
def test_and_to_the_story_under_it(of_the_lower, status):
    job = stack_job(story("2", dead(20), Mx=30), story("1", dead(20), **of_the_lower), Kx=2)
    assert shapecheck.check(job)["C-1"].status == status


def test_a_hanger_does_not_hold_its_beam_up():
    hanger = {"An": 5, "U": 1, "loads": [dead(-15)]}
    assert "may be a hanger" in beam_under(hanger, braces_top="continuous", braces_bottom="continuous").unchecked[0]


def test_the_moment_given_to_a_cantilever_is_amplified():
    """By 1.8, so that the ratio of 0.92 becomes 1.26."""
    post = FREE | {"shape": "HSS6X6X1/4", "L": 12, "Mx": 20}
    assert column(dead(25), **post).status == "fail"
    assert column(dead(25), B1=False, **post).status == "pass"


def test_the_jobs_K_does_not_prop_a_cantilever():
    (problem,) = problems_of(column_job(dead(10), cantilever=True, Kx=2.1))
    assert problem.place.field == "Ky"
    assert column(dead(10), cantilever=True, Kx=2.1, Ky=1).status == "pass"
