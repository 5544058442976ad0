"""The shapes that a name can mean in STAAD.Pro, in RISA and in Canada.

These are worked out when a name is looked up, from the keys that every stored catalog already has.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product
from math import floor
from typing import NamedTuple

from shapecheck.catalog.names import METRIC_NAME, WALL_ROUNDING, name_key, split_key
from shapecheck.catalog.properties import CHANNELS, I_SHAPES, KG_PER_M_IN_LB_PER_FT, TEES
from shapecheck.catalog.spellings.listings import Listing, beginning_with, listed, named
from shapecheck.errors import InputError

_MM_PER_INCH = 25.4
_NAMED_BY_WEIGHT = (*I_SHAPES, *CHANNELS, *TEES)
_CISC_TUBES = ("HS", "HA")  # to CSA G40.20, and to ASTM A500
_STAAD_PIPES = {"PIPS": "STD", "PIPX": "XS", "PIPD": "XXS"}
_RISA_PIPES = {"": "STD", "X": "XS", "XX": "XXS"}
_TUBE_WALL = (
    "; its properties are for the design wall of ASTM A500, 0.93 of the nominal one, "
    "although a tube to CSA G40.20 is designed with its full wall"
)
_WALL_ROUNDING_MM = 0.07  # a wall written to tenths; older tables give 5/16 in, which is 7.94 mm, as 8.0
_THIN_WALL_MM = 10


class Meaning(NamedTuple):
    """A shape that a name can mean."""

    name: str  # the catalog's
    reason: str  # completes "... was read as NAME, since"


class _Typed(NamedTuple):
    text: str  # in capitals, but otherwise as it was typed
    series: str
    numbers: tuple[float, ...]
    suffix: str

    @property
    def is_code(self) -> bool:
        """Whether it has one run of digits and nothing after it, as STAAD.Pro's L60356 has."""
        return len(self.numbers) == 1 and not self.suffix and "." not in self.text

    @property
    def is_depth_and_weight(self) -> bool:
        return self.series in _NAMED_BY_WEIGHT and len(self.numbers) == 2 and not self.suffix


def readings(name: str) -> list[Meaning]:
    """Every shape that `name` can mean by another's rules. More than one makes it ambiguous."""
    parts = split_key(name_key(name))
    if parts is None:
        return []
    typed = _Typed(name.strip().upper(), *parts)
    rules = (_angle_code, _pipe_code, _risa_pipe, _sixteenths, _cut_weight, _rounded_mass, _rounded_size, _cisc_tube)
    by_shape = {reading.name: reading for rule in rules for reading in rule(typed)}
    return list(by_shape.values())


def refuse_tube_code(name: str) -> None:
    """TUB80808 may be an HSS8X8X1/2, but STAAD.Pro's metric tables name an 80 mm tube in the same way."""
    parts = split_key(name_key(name))
    if parts is None or parts.series != "TUB":
        return
    tubes = [tube for sizes in _sizes_in_code(parts.numbers[0]) for tube in named("HSS", sizes)]
    if tubes:
        raise InputError.of(
            f"{name!r} could be in tenths of an inch or in millimetres: STAAD.Pro's tables of tubes differ.",
            f"If it is the US tube, write {' or '.join(tubes)}. Import a metric one with: shapecheck catalog import",
        )


def _angle_code(typed: _Typed) -> Iterator[Meaning]:
    """L60356 is an L6X3-1/2X3/8."""
    if typed.series == "L" and typed.is_code:
        for sizes in _sizes_in_code(typed.numbers[0]):
            for name in named("L", sizes):
                yield Meaning(name, "STAAD.Pro gives the legs in tenths of an inch and the thickness in sixteenths")


def _pipe_code(typed: _Typed) -> Iterator[Meaning]:
    """PIPS40 is a Pipe4STD. A quarter loses its last figure, so PIPX12 is a Pipe1-1/4XS."""
    if typed.series in _STAAD_PIPES and typed.is_code:
        tenths = typed.numbers[0]
        for size in (tenths / 10, (tenths + 0.5) / 10):
            for name in named("PIPE", [size], _STAAD_PIPES[typed.series]):
                yield Meaning(name, "STAAD.Pro gives a pipe's size in tenths of an inch")


def _risa_pipe(typed: _Typed) -> Iterator[Meaning]:
    """PIPE_4.0 is a Pipe4STD. Without RISA's underscore, a pipe that names no wall could have any."""
    if typed.text.startswith("PIPE_") and typed.suffix in _RISA_PIPES:
        for name in named("PIPE", typed.numbers, _RISA_PIPES[typed.suffix]):
            yield Meaning(name, "RISA marks extra-strong pipe X and double-extra-strong XX, and standard not at all")


def _sixteenths(typed: _Typed) -> Iterator[Meaning]:
    """HSS4x4x4 is an HSS4X4X1/4, and LL4x4x4x3 a 2L4X4X1/4X3/8."""
    if typed.series not in ("HSS", "TS", "L", "2L") or len(typed.numbers) not in (3, 4):
        return
    first, second, sixteenths, *gap = typed.numbers
    if not sixteenths.is_integer() or sixteenths < 2:
        return
    reason = "its thickness is in sixteenths of an inch"
    if gap and gap[0].is_integer():
        gap = [gap[0] / 8]
        reason += " and its gap in eighths"
    suffix = typed.suffix
    if typed.text.startswith("LL") and first != second and not suffix:
        suffix = "LLBB" if first > second else "SLBB"
        first, second = max(first, second), min(first, second)
        reason += ", and RISA names the back-to-back leg first"
    for name in named(typed.series, (first, second, sixteenths / 16, *gap), suffix):
        yield Meaning(name, reason)


def _cut_weight(typed: _Typed) -> Iterator[Meaning]:
    """C15X33 is a C15X33.9. The weight is cut short and never rounded, so that a slip of the hand finds nothing."""
    if not typed.is_depth_and_weight:
        return
    depth, weight = typed.numbers
    for shape in listed(typed.series, [depth]):
        full = shape.numbers[-1]
        is_cut_short = weight != full and weight in (floor(full), floor(10 * full) / 10)
        if is_cut_short and not shape.is_discontinued:
            yield Meaning(shape.name, "its weight is cut short, as STAAD.Pro writes it")


def _rounded_mass(typed: _Typed) -> Iterator[Meaning]:
    """W310X39 is a W310X38.7. A tee has half the rounded mass of the beam that it is cut from."""
    if not typed.is_depth_and_weight:
        return
    depth, mass = typed.numbers
    shapes = listed(typed.series, [depth], METRIC_NAME)
    fitting = []
    if typed.series in TEES:
        fitting = [shape for shape in shapes if _has_mass(shape, mass, count=2)]
    if not fitting:
        fitting = [shape for shape in shapes if _has_mass(shape, mass, count=1)]
    for shape in fitting:
        yield Meaning(shape.name, "its mass in kg/m is rounded, as Canadian tables give it")


def _rounded_size(typed: _Typed) -> Iterator[Meaning]:
    """L102X102X13 is an L4X4X1/2, and HSS168X6.4 an HSS6.625X0.250."""
    series = "HSS" if typed.series in _CISC_TUBES else typed.series
    if series not in ("L", "2L", "HSS") or len(typed.numbers) < 2:
        return
    near = _with_first_size_near(series, typed.numbers[0])
    fitting = [shape for shape in near if shape.suffix == typed.suffix and _has_size(shape.numbers, typed.numbers)]
    current = [shape for shape in fitting if not shape.is_discontinued]
    reason = "its dimensions are in rounded millimetres, as Canadian tables give them"
    if series == "HSS":
        reason += _TUBE_WALL
    for shape in current or fitting:
        yield Meaning(shape.name, reason)


def _cisc_tube(typed: _Typed) -> Iterator[Meaning]:
    """HS6x6x0.250 is an HSS6X6X1/4."""
    if typed.series in _CISC_TUBES and not typed.suffix:
        *sides, wall = typed.numbers
        for shape in listed("HSS", sides):
            if len(shape.numbers) == len(typed.numbers) and abs(shape.numbers[-1] - wall) < WALL_ROUNDING:
                yield Meaning(shape.name, f"Canadian tables write {typed.series} for HSS{_TUBE_WALL}")


def _with_first_size_near(series: str, millimetres: float) -> Iterator[Listing]:
    """The shapes whose first number, less any fraction, is the whole inches in a size that was rounded to mm."""
    whole_inches = {floor((millimetres + slack) / _MM_PER_INCH) for slack in (-0.5, 0.5)}
    for inches in sorted(whole_inches):
        yield from beginning_with(f"{series}{inches}X")
        yield from beginning_with(f"{series}{inches}.")


def _sizes_in_code(code: float) -> Iterator[tuple[float, float, float]]:
    """Each way to read a STAAD.Pro code as two sides in tenths of an inch and a thickness in sixteenths."""
    digits = f"{code:.10g}"
    for first_length, second_length in product((2, 3), repeat=2):
        pattern = rf"([0-9]{{{first_length}}})([0-9]{{{second_length}}})([1-9][0-9]?)"  # 60356 is 60, 35 and 6
        if match := re.fullmatch(pattern, digits):
            first_side, second_side, thickness = match.groups()
            yield int(first_side) / 10, int(second_side) / 10, int(thickness) / 16


def _has_mass(shape: Listing, typed: float, count: int) -> bool:
    """Whether the mass of `count` of the shape rounds to that of `count` of what was typed.

    Some tables round the mass in AISC's metric name, and others convert the US weight afresh.
    """
    masses = (shape.numbers[-1], shape.weight * KG_PER_M_IN_LB_PER_FT)
    return any(_rounds_to(count * exact, count * typed) for exact in masses)


def _has_size(inches: Sequence[float], typed_mm: Sequence[float]) -> bool:
    if len(inches) != len(typed_mm):
        return False
    thickness_at = 1 if len(inches) == 2 else 2
    for position, (size, typed) in enumerate(zip(inches, typed_mm, strict=True)):
        exact = size * _MM_PER_INCH
        # A thin wall keeps its tenths: 9.5 mm is 3/8 in, but 10 mm is a metric plate.
        may_be_whole = position != thickness_at or exact > _THIN_WALL_MM
        agrees = abs(exact - typed) <= _WALL_ROUNDING_MM or (may_be_whole and _rounds_to(exact, typed))
        if not agrees:
            return False
    return True


def _rounds_to(exact: float, typed: float) -> bool:
    """A half goes either way: Canadian tables have W150X22 for 22.5 kg/m, and W310X45 for 44.5."""
    return typed.is_integer() and abs(exact - typed) < 0.5001
