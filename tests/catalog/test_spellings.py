"""Names as STAAD.Pro, RISA and Canadian tables write them. The Canadian pairs are those of CISC's handbook."""

from math import floor

import pytest

from shapecheck.catalog import family, find_shapes, get_shape, get_shapes
from shapecheck.catalog.names import name_key, split_key
from shapecheck.errors import InputError

SPELLINGS = {
    "W8X31": ["ST W8X31", "TABLE ST W8X31", "ta st w8x31", "W8X31 ST", "W200X46", "ST W200x46"],
    "W12X26": ["W310X39", "W 310 x 39"],
    "W6X15": ["W150X22"],
    "W6X9": ["W150X14"],
    "W10X30": ["W250X45"],
    "W14X38": ["W360X57"],
    "W16X36": ["W410X54"],
    "WT5X6": ["T W10X12", "TABLE T W10X12", "W10X12 T", "T W250X18"],
    "WT5X22.5": ["WT5X22", "T W10X45"],
    "WT6X13": ["WT155X19.5"],
    "WT3X4.5": ["WT75X7"],
    "ST3X8.6": ["T S6X17"],
    "ST6X25": ["ST ST6X25"],
    "C15X33.9": ["C15X33", "ST C15X33", "C380X50"],
    "C10X15.3": ["C250X23"],
    "C8X18.75": ["C8X18"],
    "MC12X10.6": ["MC12X10"],
    "S10X25.4": ["S10X25"],
    "M12X11.8": ["M12X11"],
    "L4X4X1/4": ["L40404", "ST L40404", "RA L40404", "L40404 RA", "L4x4x4"],
    "L6X3-1/2X3/8": ["L60356"],
    "L3-1/2X3-1/2X7/16": ["L35357"],
    "L8X6X1": ["L806016"],
    "L3-1/2X3-1/2X1/4": ["L3.5x3.5x4"],
    "L4X3X1/2": ["L102x76x13"],
    "2L4X4X1/4": ["LD L40404", "L40404 SD", "LL4x4x4x0", "LD L40404 SP 0"],
    "2L4X4X1/4X3/8": ["LL4x4x4x3", "LD L40404 SP 0.375", "L4X4X1/4 LD SP .375"],
    "2L8X8X5/8X3/4": ["LL8x8x10x6"],
    "2L6X4X1/2X3/8LLBB": ["LL6x4x8x3", "TABLE LD L60408 SP 0.375"],
    "2L6X4X1/2SLBB": ["LL4x6x8x0", "SD L60408"],
    "Pipe4STD": ["PIPS40", "ST PIPS40", "PIPE_4.0"],
    "Pipe4XS": ["PIPX40", "PIPE_4.0X"],
    "Pipe4XXS": ["PIPD40", "PIPE_4.0XX"],
    "Pipe1-1/4STD": ["PIPS12", "PIPE_1.25"],
    "Pipe12STD": ["PIPS120"],
    "Pipe2STD": ["PIPS20"],
    "HSS4X4X1/4": ["HSS4x4x4", "ST HSST4X4X0.25"],
    "HSS6X6X1/4": ["HSS152X152X6.4", "HS152x152x6.4", "HA152x152x6.4", "HS6x6x0.250"],
    "HSS6X6X5/16": ["HSS152x152x8.0"],
    "HSS6.625X0.250": ["HS168x6.4", "ST HSSP6.625X0.25"],
}


@pytest.mark.parametrize(("typed", "name"), [(typed, name) for name, many in SPELLINGS.items() for typed in many])
def test_another_spelling_is_found_and_the_match_is_noted(typed, name):
    shape = get_shape(typed)
    assert shape.name == name
    assert shape.notes[0].startswith(f"{typed} was read as {name} (")
    assert get_shapes([typed]) == {typed: shape}


@pytest.mark.parametrize("typed", ["w 8 x 31", "W200X46.1", "ST 6X25", "HSS4X4X.25", "2L4X4X1/4X3/8", "HSS20X20X1"])
def test_aiscs_own_spelling_has_no_note(typed):
    assert get_shape(typed).notes == ()


@pytest.mark.parametrize(
    "typed",
    [
        *("W16X27", "W18X36", "W14X100", "ST W16X27", "C15X34", "C15X32"),  # slips
        *("W310X38", "W310X40", "W610X91", "W460X67", "W310X31"),  # the last three are other Canadian shapes
        *("L100X100X10", "L76X76X5", "HSS150X150X6", "HSS219X10", "L102X102X6"),  # true metric sizes
        *("L40409", "L404", "PIPS150", "PIPS45", "PIPS4.0", "PIPD10", "PIPE4", "PIPE_15.0", "LL4x4x4x2", "2L6x4x8x3"),
    ],
)
def test_a_near_miss_stays_unknown(typed):
    assert get_shapes([typed]) == {}
    with pytest.raises(InputError, match="No shape is called"):
        get_shape(typed)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("MC6X15", "Write MC6X15.1 or MC6X15.3"),
        ("ST MC6X15", "Write MC6X15.1 or MC6X15.3"),
        ("TUB80808", "write HSS8X8X1/2"),
        ("D C10X20", "two shapes side by side, not for a plain C10X20"),
        ("C10X20 D SP 0.5", "two shapes side by side"),
        ("FR C10X20 SP 1", "toe to toe"),
        ("SA L40404", "star"),
        ("CM W18X35 CT 4 FC 3", "composite"),
        ("TC W12X26 WP 8 TH 0.5", "top cover plate"),
        ("W12X26 BC", "bottom cover plate"),
        ("TB W12X26", "two cover plates"),
        ("ST W12X26 WP 8", "does not apply"),
        ("T HP12X53", "no such tee"),
        ("T WT5X6", "no such tee"),
        ("RA W8X31", "not a single angle"),
        ("LD C10X20", "not a single angle"),
        ("LD L40404 SP 0.5", "Write 2L4X4X1/4 or 2L4X4X1/4X3/8 or 2L4X4X1/4X3/4"),
        ("T W10X13", "Keep the T"),
    ],
)
def test_what_is_not_one_plain_shape_is_refused_with_the_reason(typed, words):
    assert get_shapes([typed]) == {}
    with pytest.raises(InputError, match=words):
        get_shape(typed)


def test_a_name_shared_with_a_discontinued_shape_says_so():
    assert "can also mean the discontinued 10I25" in get_shape("S10X25").notes[1]
    older = get_shape("WT9X35")
    assert older.name == "WT9X35"
    assert "can also mean WT9X35.5" in older.notes[-1]


def test_a_canadian_tube_says_which_wall_is_used():
    tube = get_shape("HS152x152x6.4")
    assert tube.tdes == 0.233
    assert "CSA G40.20" in tube.notes[0]


def test_risas_pipe_is_one_shape_and_not_a_family():
    assert family("PIPE_4.0") == []


def test_the_match_is_printed(run):
    note = "W310X39 was read as W12X26 (W310X38.7)"
    assert note in run("shape", "W310X39").out
    assert note in run("member", "W310X39", "--Lb", "0", "--Mx", "10").out


def spellings_of(shape):
    """Written from the shape's US name by each program's rule."""
    _, sizes, suffix = split_key(name_key(shape.name))
    millimetres = [size * 25.4 for size in sizes]
    yield f"ST {shape.name}"
    if shape.type == "PIPE":
        yield {"STD": "PIPS", "XS": "PIPX", "XXS": "PIPD"}[suffix] + str(floor(10 * sizes[0]))
        yield f"PIPE_{sizes[0]}" + {"STD": "", "XS": "X", "XXS": "XX"}[suffix]
    elif shape.type in ("L", "2L") or (shape.type == "HSS" and not shape.is_round):
        first, second, thickness = sizes[:3]
        code = f"L{10 * first:g}{10 * second:g}{16 * thickness:g}"
        if shape.type == "2L":
            yield f"{'SD' if suffix == 'SLBB' else 'LD'} {code} SP {shape.gap}"
            yield f"LL{shape.d:g}x{shape.b:g}x{16 * thickness:g}x{8 * shape.gap:g}"
            return
        if shape.type == "L":
            yield code
        yield f"{shape.type}{first:g}x{second:g}x{16 * thickness:g}"
        yield f"{shape.type}{millimetres[0]:.0f}x{millimetres[1]:.0f}x{millimetres[2]:.{int(thickness < 0.4)}f}"
    elif shape.type == "HSS":
        yield f"HS{millimetres[0]:.0f}x{millimetres[1]:.{int(sizes[1] < 0.4)}f}"
    else:
        _, (depth, mass), _ = split_key(name_key(shape.metric_name))
        yield f"{shape.type}{sizes[0]:g}X{floor(sizes[1])}"
        if shape.type.endswith("T"):
            yield f"{shape.type}{depth:g}X{round(2 * mass) / 2}"
        else:
            yield f"{shape.type}{depth:g}X{round(mass)}"


def test_no_spelling_of_one_shape_finds_another():
    pairs = [(typed, shape) for shape in find_shapes() for typed in spellings_of(shape)]
    found = get_shapes(typed for typed, _ in pairs)
    for typed, shape in pairs:
        other = found.get(typed, shape)
        if other.name != shape.name:
            # Only where it is the other shape's name in AISC's own tables, and that shape is the lighter.
            assert name_key(typed) in (name_key(other.name), name_key(other.metric_name or ""))
            assert other.W < shape.W
    for typed in {typed for typed, _ in pairs} - found.keys():
        with pytest.raises(InputError, match="more than one shape"):
            get_shape(typed)


def test_every_tee_is_half_of_its_beam():
    beams = [beam for kind in ("W", "M", "S") for beam in family(kind)]
    tees = get_shapes(f"T {beam.name}" for beam in beams)
    for beam in beams:
        if tee := tees.get(f"T {beam.name}"):
            assert (tee.bf, tee.tf, tee.d) == pytest.approx((beam.bf, beam.tf, beam.d / 2), rel=0.01)
    assert {tee.name for tee in tees.values()} >= {tee.name for kind in ("WT", "MT", "ST") for tee in family(kind)}
