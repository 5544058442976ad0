"""A field is declared once, and is then on its form and among the flags."""

import re
from dataclasses import replace

import pytest
from typer.main import get_command

from shapecheck.cli import member, size
from shapecheck.job.beam import Beam, Load
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import OF_LOADED_COLUMNS, Member, SizeLimits
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.tables.vocabulary import ONLY_IN_SOME_JOBS
from shapecheck.web import forms
from shapecheck.web.views.templating import render

OF_A_JOB = {"group", "note", "detail", "label", "station"}  # they tell apart the members and rows of a job
# One input or flag cannot hold these; a beam's loads have rows of their own.
TABLES = {"loads", "remarks", "base_plate", "bearing_plate"}
NOT_ON_A_FORM = OF_A_JOB | TABLES | {"combo"} | set(FORCE_ALIASES)  # a form has one set of forces, under one name each
# A form has no other beam to take a reaction from, no floor and no reduction of live load.
NOT_ON_A_LOAD = {"from", "support", "count", "note", "stage", "occupancy"}
NOT_ON_A_FORM |= {"composite", "spacing", *ONLY_IN_SOME_JOBS}
NOT_A_MEMBER_FLAG = OF_A_JOB | TABLES | set(fields_of(SizeLimits)) | {"shape"}  # limits are for `size`; the argument

# Where the form of each model is, and the attribute that names a control there.
PLACES = {Member: ("member", "name"), Beam: ("beam", "name"), Load: ("beam", "data-key")}


def form_of(model):
    page = render("index.html", **forms.context())
    view, _ = PLACES[model]
    return re.search(rf'<section id="{view}".*?</form>', page, re.DOTALL)[0]


def controls_named(name, model, form):
    _, attribute = PLACES[model]
    return re.findall(rf' {attribute}="{name}".*?</label>', form, re.DOTALL)


@pytest.mark.parametrize("model", PLACES, ids=lambda model: model.__name__)
def test_every_field_is_on_its_form(model):
    form = form_of(model)
    left_off = {Load: NOT_ON_A_LOAD, Beam: NOT_ON_A_FORM, Member: NOT_ON_A_FORM | set(OF_LOADED_COLUMNS)}[model]
    for name, field in fields_of(model).items():
        controls = controls_named(name, model, form)
        assert len(controls) == (0 if name in left_off else 1), name
        for control in controls:
            us, si = field.kind.label("us"), field.kind.label("si")
            assert (f'data-us="{us}" data-si="{si}"' in control) == bool(us), name
            assert ('data-read="list"' in control) == field.is_list, name
            assert all(f'<option value="{choice}">' in control for choice in field.choices), name


@pytest.mark.parametrize(
    ("model", "topic", "title"),
    [
        (Member, "Tension", "Tension"),
        (Member, "", "Other"),
        (Beam, "Deflection", "Deflection"),
        (Beam, "Slab", "Slab"),
        (Load, "", "extent, offset"),
        (SizeLimits, "", "Sizing"),
    ],
)
def test_a_new_field_appears_under_its_topic(monkeypatch, model, topic, title):
    novelty = replace(fields_of(Beam)["camber"], name="novelty", topic=topic)
    monkeypatch.setitem(fields_of(model), "novelty", novelty)
    shown_on = Member if model is SizeLimits else model
    fold = re.search(rf"<summary>{title}</summary>.*?</details>", form_of(shown_on), re.DOTALL)[0]
    (control,) = controls_named("novelty", shown_on, fold)
    assert 'data-si="mm"' in control


def flags_of(command):
    return {flag for parameter in get_command(command.app).params for flag in parameter.opts}


def test_every_field_of_a_member_is_a_flag():
    flags = flags_of(member)
    assert {name for name in fields_of(Member) if f"--{name}" not in flags} <= NOT_A_MEMBER_FLAG | {*OF_LOADED_COLUMNS}


def test_every_size_limit_is_a_flag():
    assert {f"--{name.replace('_', '-')}" for name in fields_of(SizeLimits)} <= flags_of(size)
