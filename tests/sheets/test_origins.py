"""A sheet shades the values that the engineer gave, and no others."""

import pytest

import shapecheck
from shapecheck.members.working import with_working
from shapecheck.sheets.member.inputs import InputTables
from shapecheck.sheets.typeset.tables import Table
from shapecheck.sheets.typeset.text import INPUT_SHADE, Span
from tests.readers.helpers import check, check_forces, etabs, etabs_row, simple_span

TYPED = {"id": "1", "shape": "W18X50", "L": 20, "Mx": 150, "Cb": 1.37}
GIRDER = {"id": "1", "shape": "W18X50", "L": 35}
FORCE_TABLE = etabs(*simple_span([0, 8.75, 17.5, 26.25, 35], w=0.3))


def shaded_in(content):
    if isinstance(content, Span):
        return [content.content] if content.shade == INPUT_SHADE else shaded_in(content.content)
    if isinstance(content, list | tuple):
        return [text for part in content for text in shaded_in(part)]
    return []


def shaded(result):
    (member,) = with_working(result, ["1"])
    tables = InputTables(member, "us")
    forces = [block.rows for block in tables.forces() if isinstance(block, Table)]
    return shaded_in([tables.table().rows, forces, *map(tables.of_check, member.checks.values())])


@pytest.mark.parametrize("station", [{}, {"station": 10}])
def test_a_typed_Cb_is_an_input_with_or_without_a_station(station):
    assert "1.37" in shaded(shapecheck.check({"members": [TYPED | station]}))


def test_so_is_that_of_a_schedule():
    assert "1.37" in shaded(check("id,shape,L,station,Mx,Cb\n1,W18X50,20,10,150,1.37\n"))


def test_the_Cb_of_a_force_tables_diagram_is_not():
    result = check_forces(FORCE_TABLE, [GIRDER])
    assert result["1"].checks["flexure_x"].inputs["Cb"] == pytest.approx(1.14, abs=0.01)
    assert "W18X50" in shaded(result)
    assert not any(text.startswith("1.1") for text in shaded(result))


def test_a_Cb_typed_for_a_force_tables_member_is():
    assert "1.37" in shaded(check_forces(FORCE_TABLE, [GIRDER | {"Cb": 1.37}]))


def test_so_is_that_of_a_row_typed_beside_the_table():
    values = shaded(check_forces(FORCE_TABLE, [TYPED | {"L": 35, "combo": "Erection"}]))
    assert "1.37" in values
    assert "50\xa0ksi" not in values  # the yield stress of the grade that was assumed


def test_forces_that_were_combined_from_a_tables_load_cases_are_not():
    rows = [etabs_row(x, case="Dead", kind="LinStatic", P=-100) for x in (0, 14)]
    options = {"cases": {"Dead": "D"}}
    result = check_forces(etabs(*rows), [GIRDER | {"shape": "W14X61", "L": 14}], options=options)
    assert result["1"].checks["compression"].required == pytest.approx(140)
    assert not any(text.startswith("140") for text in shaded(result))
    assert "140" in shaded(check_forces(etabs(*[etabs_row(x, P=-140) for x in (0, 14)]), [GIRDER]))
