"""Each field is declared once, and all that take fields have it."""

import pytest

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.beam import Beam, Load
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad, Member
from shapecheck.job.schema import MEMBER_MODELS
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.tables.beam_columns import BEAM_FIELDS
from shapecheck.readers.tables.vocabulary import ONLY_IN_SOME_JOBS, meaning
from tests.members.beam.helpers import beam, problems
from tests.readers.helpers import check

MODELS = (*MEMBER_MODELS, Load, ColumnLoad)


@pytest.mark.parametrize("model", MODELS)
def test_every_field_has_a_label_in_words(model):
    for field in fields_of(model).values():
        assert field.label[0].isupper(), field.name
        assert "_" not in field.label, field.name


@pytest.mark.parametrize("model", MODELS)
def test_a_default_that_has_a_sort_says_what_it_is(model):
    assert [name for name, field in fields_of(model).items() if field.default.sort and not field.default.taken] == []


def test_a_members_inputs_are_the_provisions_own_declarations():
    assert {name: fields_of(Member)[name] for name in FIELDS} == FIELDS


@pytest.mark.parametrize(
    ("model", "headers", "cells"),
    [(Member, "id,shape,L,Mx", "B1,W18X50,10,50"), (Beam, "id,shape,span,wD", "B1,W18X50,10,1")],
)
def test_a_schedule_knows_every_field_that_fits_a_cell(model, headers, cells):
    # An office's "Detail" column names a drawing, so that one is read only by what it holds.
    tested_elsewhere = {*headers.split(","), *FORCE_ALIASES, "spans", "detail", *ONLY_IN_SOME_JOBS}
    for name, field in fields_of(model).items():
        if field.in_schedules and name not in tested_elsewhere:
            reading = check(f"{headers},{name}\n{cells},\n").readings[0]
            assert reading.columns[-1].field == name


def test_a_column_may_be_headed_by_its_fields_label():
    by_name = check("id,shape,L,P,An,U\nT1,W8X31,10,-200,6.5,0.7\n")
    by_label = check("id,shape,L,P,Net area (in2),Shear lag factor\nT1,W8X31,10,-200,6.5,0.7\n")
    for result in (by_name, by_label):
        assert result["T1"].checks["tension_rupture"].available == pytest.approx(0.75 * 65 * 6.5 * 0.7)


@pytest.mark.parametrize("field", [*FIELDS.values(), *BEAM_FIELDS.values()], ids=lambda field: field.name)
def test_a_label_means_its_own_field_or_none(field):
    assert meaning(field.label) == (() if field.name in ("Fu", "target_ratio", *ONLY_IN_SOME_JOBS) else (field.name,))


def quantities_of(model):
    return [name for name, field in fields_of(model).items() if field.is_quantity]


@pytest.mark.parametrize("name", quantities_of(Beam))
def test_a_beams_every_quantity_is_parsed(name):
    """One that its kind does not read would be taken whatever it held."""
    assert any(problem.place.field.startswith(name) for problem in problems({"beams": [beam(**{name: "3 bananas"})]}))
