"""Conversions are checked against the definitions: 1 in = 25.4 mm, 1 lbf = 4.4482216152605 N, g = 9.80665 m/s²."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shapecheck.errors import InputError
from shapecheck.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, SPAN, STRESS, parse_quantity, parse_unit

KN = 1 / 4.4482216152605
METRE = 1000 / 25.4
KINDS = st.sampled_from([AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, SPAN, STRESS])
fuzz = settings(derandomize=True, deadline=None, max_examples=400, database=None)


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("12", 144),
        ("12 ft", 144),
        ("12'", 144),
        ("12'-6\"", 150),
        ("12' 6''", 150),
        ("12′-6″", 150),
        ("12’-6”", 150),
        ("12 ft 6 in", 150),
        ("12'-6 1/2\"", 150.5),
        ("12'-6½\"", 150.5),
        ("0'-3/8\"", 0.375),
        ("-1'-6\"", -18),
        ("3/8 in", 0.375),
        ('1-1/2"', 1.5),
        ("1 1/2 in.", 1.5),
        ("3.6 m", 3.6 * METRE),
        ("3600mm", 3.6 * METRE),
        ("1.2E1", 144),
        ("\u00a012\u202fft ", 144),
    ],
)
def test_lengths(text, inches):
    assert parse_quantity(text, SPAN, "us") == pytest.approx(inches, rel=1e-12)


@pytest.mark.parametrize(
    ("units", "kind", "size"),
    [
        ("kip-ft|k-ft|ft-k|ft-kips|kip·ft|kip*ft|kipft|KIP-FT|'k|kip ft", MOMENT, 12),
        ("k-in|in-k|kip-in|kip.in", MOMENT, 1),
        ("lb-ft|lbft|ft-lbs|lbf·ft", MOMENT, 0.012),
        ("kN-m|kNm|KN-m|kN·m|kN.m|kN m|kN×m", MOMENT, KN * METRE),
        ("N-mm|Nmm", MOMENT, KN * METRE / 1e6),
        ("tonf-m", MOMENT, 9.80665 * KN * METRE),
        ("daN", FORCE, KN / 100),
        ("lb|#", FORCE, 0.001),
        ("MPa|N/mm²|N/mm^2|N/mm2", STRESS, 25.4**2 / 4448.2216152605),
        ("klf|kip/ft|k/ft", LINE_LOAD, 1 / 12),
        ("cm²", AREA, 1 / 2.54**2),
    ],
)
def test_spellings_of_a_unit(units, kind, size):
    for unit in units.split("|"):
        assert parse_quantity(f"−2 {unit}", kind, "us") == pytest.approx(-2 * size, rel=1e-12), unit


def test_bare_numbers_follow_the_system_or_the_column():
    assert parse_quantity(2, MOMENT, "us") == 24
    assert parse_quantity(np.int64(2), MOMENT, "si") == pytest.approx(2 * KN * METRE)
    assert parse_quantity("2", MOMENT, "us", bare=1) == 2
    assert parse_quantity("2 kip-ft", MOMENT, "us", bare=1) == 24


def test_sure_thousands_are_read():
    assert parse_quantity("1,200.5", FORCE, "us") == 1200.5
    assert parse_quantity("1,200,000 lb", FORCE, "us") == 1200


@pytest.mark.parametrize(
    ("value", "kind", "cause"),
    [
        ("1,200", FORCE, "thousands or decimals"),
        ("1,200.5,5", FORCE, "thousands or decimals"),
        ("12 ft", FORCE, "unit of length"),
        ("12 kip", MOMENT, "unit of force"),
        ("12 tons", FORCE, "not known"),
        ("12 min", AREA, "not known"),
        ("12-6", SPAN, "not a number"),
        ("1.2.3", SPAN, "not a number"),
        ("1 200", FORCE, "not a number"),
        ("1'200", SPAN, "more than 12 inches"),
        ("1/0", LENGTH, "finite"),
        ("3-12/4", LENGTH, "finite"),
        ("1e999", FORCE, "finite"),
        ("nan", FORCE, "not a number"),
        ("", FORCE, "not a number"),
        (math.nan, FORCE, "finite"),
        (10**400, FORCE, "finite"),
        (True, FORCE, "not a number"),
        (None, FORCE, "not a number"),
    ],
)
def test_refusals_name_their_cause(value, kind, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(value, kind, "us")


PIECES = st.sampled_from([*"0123456789.,-+/'\" e^²½·", "ft", "in", "kip", "kN", "m", "mm", "1e308", "**", "٣"])


@fuzz
@given(st.text() | st.lists(PIECES, max_size=12).map("".join) | st.floats() | st.integers(), KINDS)
def test_anything_gives_a_finite_number_or_our_error(value, kind):
    try:
        result = parse_quantity(value, kind, "si")
    except InputError as error:
        problems = error.problems
    else:
        assert math.isfinite(result)
        return
    assert all(problem.cause and problem.mend for problem in problems)


@fuzz
@given(st.floats(-1e12, 1e12), KINDS, st.sampled_from(["us", "si"]))
def test_a_value_with_its_printed_unit_is_the_bare_value(value, kind, system):
    typed = parse_quantity(f"{value!r} {kind.label(system)}", kind, "us")
    assert typed == pytest.approx(parse_quantity(value, kind, system), rel=1e-12)


@pytest.mark.parametrize("word", ["", "/", "kip/", "Text", "Unitless", "max", "min", "kip/ft/ft", "-"])
def test_other_words_are_not_units(word):
    assert parse_unit(word) is None
