import gc
import pickle
import types

import pytest

import shapecheck
from shapecheck.printing import render_pdf
from tests.readers.helpers import check_forces, etabs, simple_span
from tests.sheets.helpers import DATE

BEAM = {
    "id": "B1",
    "shape": "W18X50",
    "spans": [20, 20],
    "loads": [{"case": "D", "w": 0.5, "ex": 2}, {"case": "L", "w": 0.5}],
}
COLUMN = {"id": "C1", "shape": "W10X49", "L": 12, "loads": [{"from": "B1", "support": 2}]}
BRACE = {"id": "X1", "shape": "HSS6X6X1/4", "L": 14, "P": 60}
GIRDER = {"id": "1", "shape": "W18X50", "L": 35}
SECTION = {"shape": "W18X50", "forces": {"Mx": 100}}
JOB = {"beams": [BEAM], "members": [COLUMN, BRACE], "sections": {"girder": SECTION}}
AT_WORK = ("shapecheck.engine", "shapecheck.members", "shapecheck.readers", "shapecheck.sheets")

RESULTS = {
    "checked": lambda: shapecheck.check(JOB),
    "with steps": lambda: shapecheck.check(JOB, steps=True),
    "sized": lambda: shapecheck.size({"beams": [BEAM | {"shape": "W18"}], "members": [COLUMN]}),
    "of a force table": lambda: check_forces(etabs(*simple_span(range(0, 36, 5))), [GIRDER]),
}


def homes_of_all_that_it_holds(result):
    """The module of every object's class, and of every function, that can be reached from it."""
    seen = set()
    homes = set()
    waiting = [result]
    while waiting:
        each = waiting.pop()
        if id(each) in seen or isinstance(each, type | types.ModuleType):
            continue
        seen.add(id(each))
        if isinstance(each, types.FunctionType):
            homes.add(each.__module__)
        else:
            homes.add(type(each).__module__)
            waiting += gc.get_referents(each)
    return homes


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result_has_no_way_back_into_the_engine(kind):
    homes = homes_of_all_that_it_holds(RESULTS[kind]())
    assert "shapecheck.results.member" in homes
    assert [home for home in homes if home.startswith(AT_WORK)] == []


@pytest.mark.parametrize("kind", RESULTS)
def test_a_copy_of_a_result_prints_the_same_package(kind):
    result = RESULTS[kind]()
    copy = pickle.loads(pickle.dumps(result))
    assert render_pdf(copy, date=DATE).content == render_pdf(result, date=DATE).content
