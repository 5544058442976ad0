"""Each field is declared once, and all that take fields have it."""

import pytest

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.beam import Beam, Load
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad, Member
from shapecheck.job.schema import MEMBER_MODELS
from shapecheck.job.values import FORCE_ALIASES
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
    tested_elsewhere = {*headers.split(","), *FORCE_ALIASES, "spans", "detail"}
    for name, field in fields_of(model).items():
        if field.in_schedules and name not in tested_elsewhere:
            reading = check(f"{headers},{name}\n{cells},\n").readings[0]
            assert reading.columns[-1].field == name
