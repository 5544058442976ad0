"""What can be told of an output case from its name alone."""

from __future__ import annotations

import re

from shapecheck.readers.force_tables.programs import registry
from shapecheck.readers.force_tables.programs.program import CaseAndStep
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase

_LOAD_WORD = (
    r"(?:s?dl?|sidl|ll?|lr|llr|rll?|sl?|r|wl?|el?|eq|sw|dead|superdead|live|snow|rain|wind|seismic|earthquake|quake"
    r"|selfweight|rooflive|superimposeddead|temp|temperature|notional|loadcase|rs|spec)"
)
_DIRECTION_OR_NUMBER = r"(?:[xyz]|ns|ew|pos|neg|dir|direction|[0-9]{1,2})"
_ONE_LOAD = phrase(rf"{_LOAD_WORD}(?:loads?)?{_DIRECTION_OR_NUMBER}*")  # folded: deadload, windxpos, eq2
_SUM = phrase(r"[a-z0-9)] ?\+ ?(?![xyz]\b|ve\b)[a-z0-9(+-]", re.IGNORECASE)  # D + L, but not WIND +X
# A factor, a word for a combination, or a bare number such as U3 or LC 12.
_COMBINATION = phrase(
    r"[0-9][.,][0-9]|comb|cmb|\(c\)|lrfd|asd|uls|ultimate|strength|factored|generated|env|dstl"
    r"|^(?:u|c|co|lc)? ?[0-9]+$",
    re.IGNORECASE,
)
_FACTORED = phrase(r"[0-9][.,][0-9]+ ?\*? ?\(?[a-z]|comb|\buls|lrfd|dstl", re.IGNORECASE)  # 1.2D, COMB3, DStlS1
_WITH_STEP = phrase(r"(?:(?P<case>.+?)[ _(]+(?P<step>max|min)\)?)|(?P<alone>max|min)", re.IGNORECASE)  # ENV (Max)
_PERMUTATION = phrase(r"(?P<envelope>.+)-[0-9]+")  # DStlS3-2
_MODE = phrase(r"(?:modal|mode)[0-9]*")
_NUMBERED = phrase(r"(?P<number>[0-9]+):? (?P<title>.+)")  # 101 1.2D+1.6L


def aliases(name: str) -> list[str]:
    """What a job may call the case: `3 WIND` is also `3` and `WIND`."""
    numbered = _NUMBERED.fullmatch(name)
    return [name, numbered["number"], numbered["title"]] if numbered else [name]


def _without_number(name: str) -> str:
    numbered = _NUMBERED.fullmatch(name)
    return numbered["title"] if numbered else name


def split_step(name: str) -> CaseAndStep | None:
    """A name that marks one extreme of an envelope, as `ENV Max` does."""
    if match := _WITH_STEP.fullmatch(name):
        return CaseAndStep(match["case"] or "", (match["step"] or match["alone"]).lower())
    return registry.split_step(name)


def reads_as_mode(name: str) -> bool:
    return bool(_MODE.fullmatch(fold(_without_number(name))))


def reads_as_load_case(name: str) -> bool:
    return bool(_ONE_LOAD.fullmatch(fold(_without_number(name)))) and not _SUM.search(name)


def reads_as_nonlinear_load_case(name: str) -> bool:
    """Such as DEAD-NL."""
    load = re.sub("nonlinear|nonlin|nl|pdelta|pd$", "", fold(name))
    if re.fullmatch("[a-z][0-9]+", load):  # S1 may be snow, or the first for strength
        return False
    return bool(_ONE_LOAD.fullmatch(load)) and not _SUM.search(name) and not reads_as_factored(name)


def reads_as_factored(name: str) -> bool:
    return bool(_FACTORED.search(name))


def reads_as_combination(name: str) -> bool:
    return bool(_SUM.search(name) or _COMBINATION.search(_without_number(name)))


def envelope_permuted(name: str) -> str | None:
    """A table of design forces gives an envelope's pairings as NAME-1, NAME-2 and so on. This is their NAME."""
    match = _PERMUTATION.fullmatch(name)
    return match["envelope"] if match else None


def envelope_name(name: str) -> str:
    return f"{name} (envelope)" if name else "envelope"
