import json
import re
from html import unescape
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest

import shapecheck
from shapecheck.calc.notation import EQUALS, Fenced, Fraction, InLine, Root, Script, Text
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.engine.curves import strength_curves
from shapecheck.job.files import Source
from shapecheck.web import forms, views
from shapecheck.web.limits import Limits
from shapecheck.web.submission import Submission
from shapecheck.web.views.mathml import to_mathml
from shapecheck.web.views.templating import render
from tests.paths import REPORTS
from tests.web.helpers import BEAM, CHANNEL, COLUMN, MARKUP


def html_of(view, job, *arguments, files=None, **options):
    return json.loads(view(Submission(Limits(), job, files=files or {}), *arguments, **options).content)["html"]


def member_html(**member):
    return html_of(views.member, {"members": [{"id": "M"} | member]}, None, size=False)


def test_mathml_keeps_the_structure():
    x, two = Text("x", "variable"), Text("2", "number")
    notation = Root(Script(Fenced(Fraction(x, Text("<", "upright"))), two, two))
    tags = [node.tag for node in ElementTree.fromstring(to_mathml(notation)).iter()]
    assert tags == ["math", "msqrt", "msubsup", "mrow", "mo", "mfrac", "mi", "mtext", "mo", "mn", "mn"]
    assert to_mathml(InLine((x, EQUALS, two, Text("+", "operator"), two))).count("<math>") == 3


def test_the_working_has_every_step_of_the_result():
    checks = shapecheck.check({"members": [COLUMN]}, steps=True).members[0].checks.values()
    assert member_html(**COLUMN).count('class="step"') == sum(len(check.working.steps) for check in checks)


def test_the_form_has_every_member_field_with_its_unit():
    page = render("index.html", **forms.context())
    form = page[page.index('id="member"') : page.index('id="beam"')]
    for name, field in FIELDS.items():
        (control,) = re.findall(rf'name="{name}".*?</label>', form, re.DOTALL)
        assert not field.kind.label("si") or f'data-si="{field.kind.label("si")}"' in control


def test_the_flexure_curve_follows_the_manual():
    """Tables 3-2 and 3-10: a W18X50 has 379 kip-ft up to Lp = 5.83 ft, and 233 at Lr = 16.9 ft."""
    (curve,) = strength_curves(
        shapecheck.check({"members": [{"id": "B", "shape": "W18X50", "Lb": 20, "Mx": 100}]}).members[0], Basis()
    )
    strengths = np.interp([0, 5.5, 16.9], curve.lengths / 12, curve.strengths / 12)
    assert strengths == pytest.approx([379, 379, 233], rel=0.005)


def test_the_column_curve_follows_the_manual():
    """Table 4-1a, W14X90."""
    (curve,) = strength_curves(
        shapecheck.check({"members": [{"id": "C", "shape": "W14X90", "L": 15, "P": 100}]}).members[0], Basis()
    )
    assert np.interp([0, 15, 30], curve.lengths / 12, curve.strengths) == pytest.approx([1190, 1000, 597], rel=0.005)


@pytest.mark.parametrize("shape", ["W14X22", "C10X15.3", "WT5X6", "HSS8X4X1/4", "Pipe4STD", "L4X4X1/2"])
@pytest.mark.parametrize("forces", [{}, {"P": 5, "Mx": 2}, {"P": -5, "Mx": -2, "Lb": 3}, {"P": 5, "Lcy": 0}])
def test_every_family_is_shown(shape, forces):
    html = member_html(shape=shape, L=8, **forces)
    assert "available strength against" in html
    assert ("strengths only" in html) == (not forces)


def test_an_unchecked_member_is_never_shown_as_passing():
    html = member_html(**COLUMN | {"T": 5})
    assert 'class="verdict unchecked"' in html
    assert "Not checked" in html


@pytest.mark.parametrize("path", sorted(REPORTS.glob("*/job.toml")), ids=lambda path: path.parent.name)
def test_the_example_jobs_are_shown(path):
    files = {each.name: each.read_bytes() for each in path.parent.iterdir() if each.is_file()}
    submission = Submission(Limits(), Source(path.name, path.read_bytes()), files=files)
    members = json.loads(views.job(submission, size=True).content)["members"]
    for member in (members[0], members[-1]):
        assert member["shape"] in json.loads(views.member(submission, member["id"], size=True).content)["html"]


@pytest.mark.parametrize("path", sorted(REPORTS.glob("sections/*.toml")), ids=lambda path: path.stem)
def test_the_example_sections_are_shown(path):
    assert "<svg" in html_of(views.section, Source(path.name, path.read_bytes()))


class _Inert(HTMLParser):
    def handle_starttag(self, tag, attributes):
        assert tag not in ("img", "script")
        assert not [name for name, _ in attributes if name.startswith("on") or name == "style"]


def test_users_text_stays_text():
    named = {"id": MARKUP, "note": MARKUP, "group": MARKUP}
    bar = {"shapes": {MARKUP: {"bar": {"d": 9, "t": 9}}}}
    schedule = f"id\tshape\tL\tP\t{MARKUP}\nC\tW8X31\t9\t9\t1\n".encode()
    beam = BEAM | named | {"loads": [{"case": "L", "w": 1, "note": MARKUP}]}
    combined = {"beams": [beam], "combinations": [{"name": MARKUP, "factors": {"D": 1, "L": 1}}]}
    walls = {"name": MARKUP, "walls": [CHANNEL["walls"][0] | {"name": MARKUP}], "forces": {"Mx": 1}}
    for html in (
        html_of(
            views.member, bar | {"members": [COLUMN | named | {"shape": MARKUP, "combo": MARKUP}]}, MARKUP, size=False
        ),
        html_of(views.member, combined, MARKUP, size=False),
        html_of(views.job, {"project": {"name": MARKUP}, "schedule": "m.tsv"}, files={"m.tsv": schedule}, size=False),
        html_of(views.section, walls),
    ):
        _Inert().feed(html)
        assert MARKUP in unescape(html)
