import copy
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shapecheck.catalog import family, find_shapes, get_shape, get_shapes
from shapecheck.errors import InputError

SPELLINGS = {
    "W10X30": ["W10×30", "w 10 x 30", " W10x30\u00a0", "W-10X30", "W10*30", "W250X44.8", "w250x44,8", "W10X30.0"],
    "C12X20.7": ["C12x20.7", "C310X30.8"],
    "C8X13.75": ["C8X13.7"],
    "HSS4X4X1/4": ["HSS4x4x4", "HSS4X4X.25", "HSS4X4X0.250", "hss 4 x 4 x ¼", 'HSS 4"x4"x1/4"', "HSST4X4X0.25"],
    "HSS6X6X5/16": ["HSS6X6X.313", "HSS6X6X.3125", "HSS6X6X.312", "HSS6x6x5"],
    "HSS3-1/2X3-1/2X3/8": ["HSS3.5X3.5X.375", "HSS 3 1/2 x 3 1/2 x 3/8", "HSS3½X3½X⅜", "HSS3_1/2X3_1/2X3/8"],
    "HSS20X20X1": ["HSS20X20X1.000", "HSS20x20x16"],
    "HSS20.000X0.500": ["HSS20X.500", "HSS20X1/2", "HSS508X12.7"],
    "HSS6.625X0.280": ["HSS6-5/8X.28"],
    "HSS13.375X0.250": ["HSS340.36X6.4", "HSS339.7X6.4"],
    "Pipe6STD": ["Pipe 6 Std", "PIPE 6 STD.", "Pipe6SCH40", "pipe 6 sch. 40", '6" Std Pipe', "Pipe150STD"],
    "Pipe1-1/2XS": ["Pipe 1-1/2 x-Strong", "PIPE_1.5X", "Pipe1.5XS"],
    "Pipe4XXS": ["Pipe 4 xx-Strong"],
    "L4X3-1/2X1/4": ["L4x3.5x4", "L 4 x 3-1/2 x .25"],
    "2L4X4X1/4": ["2L4x4x1/4x0", "LL4x4x4"],
    "2L6X4X1/2X3/8LLBB": ["2L6x4x.5x.375 LLBB", "2L6X4X1/2X3/8 (LLBB)"],
}


@pytest.mark.parametrize(("typed", "name"), [(typed, name) for name, many in SPELLINGS.items() for typed in many])
def test_a_name_as_people_type_it(typed, name):
    assert get_shape(typed).name == name


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("W10X31", "W10X30, W10X33"),
        ("W1030", "W10X30"),
        ("W250X46", "W250X44.8 (W10X30)"),
        ("HSS6X6X.24", "HSS6X6X1/4"),
        ("HSS4X6X1/4", "HSS6X4X1/4"),
        ("L3X4X1/4", "L4X3X1/4"),
        ("2L6X4X1/2", "2L6X4X1/2SLBB"),
        ("Pipe6", "Pipe6STD"),
        ("Pipe12SCH40", "Pipe12STD"),
        ("Q10X30", "W10X30"),
        ("14WF85", "14WF84"),
    ],
)
def test_an_unknown_name_lists_the_nearest_and_picks_none(typed, nearest):
    with pytest.raises(InputError) as raised:
        get_shape(typed)
    assert nearest in raised.value.problems[0].mend
    assert get_shapes([typed]) == {}


def test_a_us_name_beats_a_metric_one_with_a_note():
    pipe = get_shape("Pipe20STD")
    assert pipe.OD == 20
    assert "Pipe3/4STD" in pipe.notes[0]


def test_many_names_at_once():
    found = get_shapes(["w10x30", "W10X30", "nothing", ""])
    assert {typed: shape.name for typed, shape in found.items()} == {"w10x30": "W10X30", "W10X30": "W10X30"}


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.text("WHSL2X019./- '%_\0\ud800ß²", max_size=12) | st.sampled_from(["W" + "9" * 5000, "W1/0", "W0X0"]))
def test_any_text_gives_a_shape_or_an_input_error(text):
    assert isinstance(family(text), list)
    assert len(find_shapes(text=text, limit=3)) <= 3
    if text not in get_shapes([text]):
        with pytest.raises(InputError):
            get_shape(text)


@pytest.mark.parametrize(
    ("spec", "count", "lightest"),
    [
        ("W", 289, "W6X8.5"),
        ("w 14", 38, "W14X22"),
        ("W360", 38, "W14X22"),
        ("HSS6x6", 7, "HSS6X6X1/8"),
        ("HSS round", 189, "HSS1.660X0.140"),
        ("rectangular HSS", 525, "HSS1-1/2X1-1/2X1/8"),
        ("HSS6 square", 7, "HSS6X6X1/8"),
        ("Pipe", 51, "Pipe1/2STD"),
        ("Pipe6", 3, "Pipe6STD"),
        ("2L", 639, "2L2X2X1/8"),
        ("C", 32, "C3X3.5"),
    ],
)
def test_a_family_is_its_current_shapes_lightest_first(spec, count, lightest):
    shapes = family(spec)
    assert (len(shapes), shapes[0].name) == (count, lightest)
    assert [shape.W for shape in shapes] == sorted(shape.W for shape in shapes)


@pytest.mark.parametrize("spec", ["W14X99", "HSS20X.5", "2L4X4X1/4", "Pipe6STD", "W15", "TS", "W round", "", "G1"])
def test_what_is_no_family(spec):
    assert family(spec) == []


def test_a_shape_in_python():
    shape = get_shape("W10X30", "si")
    assert shape.Zx == shape["Zx"] == 36.6
    assert shape.to_dict()["Zx"] == shape.to_frame().loc["Zx", "value"] == pytest.approx(36.6 * 25.4**3)
    assert "600,000" in shape._repr_html_()
    assert not hasattr(shape, "OD")
    assert pickle.loads(pickle.dumps(shape)) == copy.deepcopy(shape) == shape
