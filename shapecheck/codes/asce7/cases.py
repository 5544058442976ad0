"""The kinds of load of ASCE 7, and the names that load cases go by."""

from __future__ import annotations

import re
from collections.abc import Iterable

CASE_KINDS = ("D", "L", "Lr", "S", "R", "W", "E")
LATERAL = ("W", "E")
PATTERNED = ("L", "Lr")
SNOW = "S"

_LATERAL_CASE = re.compile(r"([WE])(?:[0-9xyzXYZ+-][0-9xyzXYZ+-]?[0-9]?|[_ -]\w{1,20})")
_SPELT_OUT = {
    "D": "dl dead sdl sidl superdead superimposeddead sw selfweight",
    "L": "ll live floorlive",
    "Lr": "rll llr rooflive roofll",
    "S": "sl snow",
    "R": "rain",
    "W": "wl wind",
    "E": "el eq seismic earthquake",
}
_BY_NAME = {name: kind for kind, names in _SPELT_OUT.items() for name in (kind.lower(), *names.split())}


def kind_of(case: str) -> str | None:
    """The kind of load that a case's name stands for: W for `W`, `W2`, `Wx` or `W_up`. None if it is not known."""
    if case in CASE_KINDS:
        return case
    match = _LATERAL_CASE.fullmatch(case)
    return match[1] if match else None


def kind_called(name: str) -> str | None:
    """The kind of load that offices call `DL`, `Dead load` or `LL`."""
    return _BY_NAME.get(re.sub(r"[\W_]|loads?$", "", name.strip().lower()))


def has_lateral(cases: Iterable[str]) -> bool:
    return any(kind_of(case) in LATERAL for case in cases)
