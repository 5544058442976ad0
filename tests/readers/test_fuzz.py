"""Any input ends in a result or in our own error, and a big file is read just as a small one."""

import json
import os
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from shapecheck.errors import InputError
from shapecheck.readers.spreadsheets import delimited
from shapecheck.sheets.workbook import to_csv
from tests.readers.helpers import ETABS_HEAD, check, check_forces, etabs_row, figures, ods, simple_span, xls, xlsx

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
fuzz = settings(
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", 80)),
    suppress_health_check=list(HealthCheck),
)
SCHEDULE = [
    ["id", "shape", "combo", "L", "P", "Mx", "span", "wD", "note"],
    ["C1", "W14X90", "A", 14, 400, 25, "", "", ""],
    ["C1", "", "B", "", -40, 2, "", "", "x"],
    ["C2", "L4X4X1/4", "A", 5, 4, 0, "", "", ""],
    ["B1", "W18X50", "", "", "", "", 20, 1, ""],
]
FORCES = [
    *ETABS_HEAD,
    *simple_span((0, 8.75, 17.5, 26.25, 35)),
    *(etabs_row(0, name=2, case="E", step=step, P=P) for step, P in (("Max", 5), ("Min", -5))),
    *simple_span((0, 35), name=3, case="Dead", kind="LinStatic"),
]
ENDS = [
    ["Beam", "L/C", "Node", "Fx kip", "Fy kip", "Fz kip", "Mx kip-ft", "My kip-ft", "Mz kip-ft"],
    [1, "U1", 1, 5, 1, 0, 0, 0, 4],
    ["", "", 2, -5, -1, 0, 0, 0, 4],
    ["", "Dead", 1, 5, 1, 0, 0, 0, 4],
    ["", "", 2, -5, -1, 0, 0, 0, 4],
]
ODD = (
    '||0|-1|1e29|1e400|1e-320|1,200|1.200|1,5|"|""|"a|a"|"1,5"|nan|inf|True|#REF!|-|*'
    "|(3)|1 200|12'-6\"|0x10|1_0|٣|+5|1e3|.5|5."
    "|id|shape|Mx|K|Lb|Cb|station|grade|detail|max_depth|kN|ft|Text|Max|Min|Mode|Total|Dead"
    "|LinRespSpec|W|TABLE: x|;|\t|\n"
)
CELLS = st.sampled_from(ODD.split("|")) | st.text(max_size=5) | st.integers(-99, 99)


@st.composite
def spoiled(draw, table):
    """The table as a text file, with a few rows dropped, doubled or cut short, or cells put in or replaced."""
    rows = [list(row) for row in table]
    for _ in range(draw(st.integers(1, 3))):
        row = draw(st.sampled_from(rows))
        column = draw(st.integers(0, 12)) % max(len(row), 1)
        change = draw(st.integers(0, 9))
        if change == 0:
            rows.remove(row)
        elif change == 1:
            rows.insert(draw(st.integers(0, len(rows))), list(row))
        elif change == 2:
            del row[column:]
        elif change == 3:
            row.insert(column, draw(CELLS))
        else:
            row[column : column + 1] = [draw(CELLS)]
    delimiter = draw(st.sampled_from(",,;\t"))
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows).encode(errors="replace")


def outcome(function, *arguments, **options):
    """The figures of a result, or None for a proper refusal."""
    try:
        result = function(*arguments, **options)
    except InputError as error:
        problems = error.problems
    else:
        assert json.dumps(result.to_dict(), allow_nan=False)
        assert to_csv(result)
        return figures(result)
    assert all(problem.cause and problem.mend for problem in problems)
    return None


def assert_alike_by_pandas(function, *arguments, **options):
    small = outcome(function, *arguments, **options)
    with patch.object(delimited, "SMALL_BYTES", 0):
        big = outcome(function, *arguments, **options)
    assert big == (small and pytest.approx(small, rel=1e-9))


@fuzz
@given(spoiled(SCHEDULE))
def test_schedules(content):
    assert_alike_by_pandas(check, content)


@fuzz
@given(spoiled(FORCES) | spoiled(ENDS), st.sampled_from([{}, {"cases": {"Dead": "D"}, "combinations": ["U1"]}]))
def test_force_tables(content, options):
    assert_alike_by_pandas(check_forces, content, [{"id": "*", "shape": "W18X50", "L": 35}], options=options)


@fuzz
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"PK\x03\x04", b"id,shape\n"]), st.binary(max_size=60))
def test_any_bytes(start, rest):
    assert_alike_by_pandas(check, start + rest)


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_damaged_workbooks(save):
    sound = save({"S": SCHEDULE})

    @settings(fuzz, max_examples=fuzz.max_examples // 2)
    @given(st.dictionaries(st.integers(0, len(sound) - 1), st.integers(0, 255), min_size=1, max_size=4))
    def damage(changes):
        outcome(check, bytes(changes.get(position, byte) for position, byte in enumerate(sound)))

    damage()
