import math
import re

import numpy as np
import pytest
from hypothesis import assume, settings
from hypothesis import given as for_all
from hypothesis import strategies as st

from shapecheck.calc import (
    DOES_NOT_APPLY,
    cases,
    cite,
    explain,
    given,
    greatest,
    least,
    otherwise,
    pi,
    pick,
    provision,
    sqrt,
    step,
    when,
)
from shapecheck.calc.notation import Fenced, Fraction, InLine, Root, Script, as_text, expression_notation, step_notation
from shapecheck.calc.terms import DimensionError
from shapecheck.units import FORCE, LENGTH, SPAN, STRESS

a, b, c, minus = given("a", 2), given("b", 3), given("c", 5), given("m", -7)
E, Fy = given("E", 29000, STRESS), given("F_y", 50, STRESS)


def last(term, row=0, system="us"):
    return explain([term], row, system).steps[-1]


def calculate(text):
    return eval(text, {"__builtins__": {}, "min": min, "max": max, "abs": abs} | vars(math))


def read_aloud(notation):
    """Typeset numbers as a reader would key them in: only what is drawn groups anything."""
    match notation:
        case InLine(items):
            return "".join(map(read_aloud, items))
        case Fraction(above, below):
            return f"(({read_aloud(above)})/({read_aloud(below)}))"
        case Root(inside):
            return f"sqrt({read_aloud(inside)})"
        case Fenced(inside, fences):
            return f"{'abs' if fences == '||' else ''}({read_aloud(inside)})"
        case Script(base, _, sup):
            return f"{read_aloud(base)}**({read_aloud(sup)})"
    return notation.text.replace("×", "*").replace("−", "-").replace("π", "pi")


@pytest.mark.parametrize(
    ("formula", "symbols", "numbers", "value"),
    [
        (a * (b + c), "a*(b + c)", "2*(3 + 5)", 16),
        (a / (b * c), "a/(b*c)", "2/(3*5)", 2 / 15),
        (a - (b - c), "a - (b - c)", "2 - (3 - 5)", 4),
        (minus**2, "m**2", "(-7)**2", 49),
        (-(a**2), "-a**2", "-2**2", -4),
        (a - minus, "a - m", "2 - (-7)", 9),
        ((a**b) ** a, "(a**b)**a", "(2**3)**2", 64),
        (a / given("h/t_w", 4), "a/(h/tw)", "2/4", 0.5),
        (pi * least(a, b), "pi*min(a, b)", "pi*min(2, 3)", 2 * math.pi),
    ],
)
def test_brackets_are_kept(formula, symbols, numbers, value):
    printed = last(step("x", formula)).to_dict()
    assert (printed["formula"], printed["substituted"]) == (symbols, numbers)
    assert printed["value"] == pytest.approx(value)


_LEAVES = st.builds(lambda size, sign: given("v", size * sign), st.floats(1e-7, 1e9), st.sampled_from([1, -1]))
_OPERATIONS = (
    lambda x, y: x + y,
    lambda x, y: x - y,
    lambda x, y: x * y,
    lambda x, y: x / y,
    lambda x, y: -x * y**2,
    lambda x, y: sqrt(abs(x)) / -y,
    lambda x, y: greatest(x, 1.5 * y) ** 3,
)
_FORMULAS = st.recursive(
    _LEAVES, lambda parts: st.builds(lambda f, x, y: f(x, y), st.sampled_from(_OPERATIONS), parts, parts), max_leaves=6
)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@for_all(_FORMULAS)
def test_any_formula_evaluates_as_printed_and_as_typeset(formula):
    printed = last(step("x", formula))
    assume(printed.value is not None and 1e-100 < abs(printed.value) < 1e100 and printed.digits < 12)
    assert calculate(printed.to_dict()["substituted"]) == pytest.approx(printed.value, rel=6e-4)
    typeset = read_aloud(expression_notation(printed.expression, printed.digits))
    assert calculate(typeset) == pytest.approx(printed.value, rel=6e-4)


def test_a_difference_of_near_equals_gets_more_digits():
    printed = last(step("x", given("p", 1000.0412) - given("q", 1000.0178))).to_dict()
    assert printed["substituted"] == "1000.0412 - 1000.0178"


def test_the_contracts_example_in_both_systems():
    Lp = step("L_p", 1.76 * given("r_y", 1.65, LENGTH) * sqrt(E / Fy), "F2-5", kind=SPAN)
    assert last(Lp).to_dict().items() >= {
        ("symbol", "Lp"),
        ("formula", "1.76*ry*sqrt(E/Fy)"),
        ("substituted", "1.76*1.65*sqrt(29000/50)"),
        ("unit", "in"),
        ("equation", "F2-5"),
    }
    assert as_text(step_notation(last(Lp))[-1]) == "5.828 ft"
    metric = last(Lp, system="si").to_dict()
    assert (metric["unit"], metric["value"]) == ("mm", pytest.approx(1.76 * 1.65 * 25.4 * math.sqrt(580)))
    assert calculate(metric["substituted"]) == pytest.approx(metric["value"], rel=5e-4)


@provision("X1", "Ladder")
def ladder(x):
    low, high = step("x_p", a * b), step("x_r", a * c)
    return cases(
        "y",
        when(x <= low, DOES_NOT_APPLY, note="does not apply"),
        when(x <= high, 100 / x, "X1-1"),
        otherwise(lambda: step("z", 1000 / x) / x, "X1-2"),
    )


def test_each_row_prints_and_cites_only_its_own_branch():
    result = step("r", least(step("cap", 7 * a, "X0-1"), ladder(given("x", [0, 6.5, 8, 20]))))
    assert result.value.tolist() == [14, 14, 12.5, 2.5]
    assert [citation.equation for citation in cite(result)] == ["X0-1", "X0-1", "X1-1", "X1-2"]
    symbols = [[each.symbol for each in explain([result], row).steps] for row in (0, 2, 3)]
    assert symbols == [["cap", "x_p", "y", "r"], ["cap", "x_p", "x_r", "y", "r"], ["cap", "x_p", "x_r", "z", "y", "r"]]
    assert last(result, 0).to_dict()["formula"] == "cap"
    conditions = [explain([result], row).steps[-2].to_dict()["conditions"] for row in (2, 3)]
    assert conditions == [["x = 8 > xp = 6", "x = 8 <= xr = 10"], ["x = 20 > xr = 10"]]


def test_a_row_alone_equals_the_same_row_in_an_array():
    values = np.linspace(0, 30, 61)
    together = ladder(given("x", values))
    for row, value in enumerate(values):
        assert explain([together], row) == explain([ladder(given("x", value))])


def test_a_branch_that_no_row_takes_is_not_computed():
    assert pick(a < b, a, lambda: pytest.fail("computed")).value == 2


def test_a_row_that_takes_no_branch_is_not_a_number():
    assert np.isnan(cases("y", when(given("x", [1, 9]) < 5, a)).value).tolist() == [False, True]


@pytest.mark.parametrize(
    "faulty",
    [lambda P: P + Fy, lambda P: P <= Fy, lambda P: least(P, 1), lambda P: 2**P, lambda P: step("x", P, kind=LENGTH)],
)
def test_unlike_quantities_are_refused(faulty):
    with pytest.raises(DimensionError):
        faulty(given("P", 1, FORCE))


def test_python_cannot_branch_on_many_rows():
    with pytest.raises(TypeError, match=re.escape("cases()")):
        min(a, b)


def test_a_failing_ratio_is_not_typeset_as_one():
    assert as_text(step_notation(last(step("ratio", given("r", 1.0004) / given("s", 1))))[-1]) == "1.001"
