import pytest

import shapecheck
from shapecheck.errors import InputError

UNIFORM = [{"case": "D", "w": 0.45}, {"case": "L", "w": 0.75}]


def beam(**fields):
    return {"id": "B1", "shape": "W18X50", "spans": [30], "self_weight": False, "loads": UNIFORM} | fields


def check(job=None, steps=False, **fields):
    """The result of one beam."""
    return shapecheck.check({"beams": [beam(**fields)]} | (job or {}), steps=steps)["B1"]


def problems(job):
    with pytest.raises(InputError) as raised:
        shapecheck.check(job)
    return raised.value.problems


def said(texts, part):
    return any(part in text for text in texts)
