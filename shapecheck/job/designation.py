"""A beam's size as a drawing gives it: `W21X50 (46) c=2"`."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, MutableMapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from shapecheck.errors import InputError, Place
from shapecheck.job.beam import Beam
from shapecheck.job.declaring import DESIGN
from shapecheck.units import LENGTH, System

_STUDS = r"[(\[](?P<studs>[0-9](?:[0-9, -]|\) ?\(){0,200})(?:studs?)?[)\]]"  # (46), [16-4-16], (16) (4) (16)
_CAMBER = r"(?:\bc ?=|(?<=[)\]]) ?\+) ?(?P<camber>.{1,20})"  # c=3/4; or after the studs, +3/4
_DESIGNATION = re.compile(rf"(?P<shape>[^(\[]+?) ?(?:{_STUDS})? ??(?:{_CAMBER})?", re.IGNORECASE)
_FINEST_FRACTION = 16


class Designation(NamedTuple):
    shape: str
    studs: list[float] | None
    camber: str | None  # as typed


def designation(shape: str, studs: Sequence[int], camber: float, system: System) -> str:
    """Only a composite beam's has more than its shape."""
    if not any(studs):
        return shape
    with_studs = f"{shape} ({', '.join(map(str, studs))})"
    return f"{with_studs} c={camber_text(camber, system)}" if camber else with_studs


def camber_text(camber: float, system: System) -> str:
    """Such as `1-1/4"` or `30 mm`."""
    if system == "si":
        return f"{camber / LENGTH.size(system):.6g} mm"
    whole, part = divmod(Fraction(camber).limit_denominator(1000), 1)
    if _FINEST_FRACTION % part.denominator:
        return f'{camber:.3g}"'
    return "-".join(str(number) for number in (whole, part) if number) + '"'


def read_designation(text: str) -> Designation:
    match = _DESIGNATION.fullmatch(" ".join(text.split()))
    if match is None or not (match["studs"] or match["camber"]):
        return Designation(text, None, None)
    studs = [float(count) for count in re.findall("[0-9]+", match["studs"])] if match["studs"] else None
    return Designation(match["shape"], studs, match["camber"])


def with_its_designation(beam: Beam, chosen: str | None, own_shapes: Collection[str]) -> Beam:
    """With the studs and camber that its shape, or its entry under `[chosen]`, is written with."""
    for text in (beam.shape, chosen):
        if not isinstance(text, str) or text in own_shapes:
            continue
        shape, studs, camber = read_designation(text)
        if text is beam.shape and shape != text:
            beam = beam.model_copy(update={"shape": shape})
        if studs is not None:
            beam = _with_studs(beam, studs)
        if camber is not None:
            _refuse_another("camber", beam.camber)
            beam = beam.model_copy(update={"camber": camber})
    return beam


def _with_studs(beam: Beam, studs: list[float]) -> Beam:
    if beam.composite is None or beam.composite.studs is None:
        _refuse_another("studs", beam.studs and beam.studs[0])
        return beam.model_copy(update={"studs": studs})
    _refuse_another("studs", beam.composite.studs[0])
    return beam.model_copy(update={"composite": beam.composite.model_copy(update={"studs": studs})})


def _refuse_another(name: str, typed: object) -> None:
    if typed is not None and str(typed).strip().lower() != DESIGN:
        raise InputError.of(
            f"The size is written with its {name}, and {name} is given too.", "Keep one.", Place(field=name)
        )


def write_choices(beam: MutableMapping[str, Any], choices: Mapping[str, Any]) -> None:
    """Puts the studs and camber that were chosen into a beam's entry of a job, where it asked for them."""
    composite = beam.get("composite") or {}
    for name, value in choices.items():
        holder = composite if name in composite else beam
        holder[name] = value
