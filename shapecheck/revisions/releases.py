"""Where the release that a package names stands beside this one."""

from __future__ import annotations

import re

from shapecheck.version import PROGRAM

_RELEASE = re.compile(r"shapecheck ([0-9]{1,6})\.([0-9]{1,6})\.([0-9]{1,6})")  # shapecheck 0.1.0
_NO_RELEASE: tuple[int, ...] = ()  # which sorts before every release
_LONGEST_QUOTED = 40

# By release, the fields that a job has in effect but that the release's packages do not show in full. A force table
# gives its members labels and remarks: 0.1.0 had no labels, and only some of the remarks, in other words.
_UNRECORDED: dict[tuple[int, ...], frozenset[str]] = {(0, 1, 0): frozenset({"sizing", "label", "remarks"})}


def is_earlier(program: str) -> bool:
    return _NO_RELEASE < _release(program) < _release(PROGRAM)


def is_later(program: str) -> bool:
    return _release(program) > _release(PROGRAM)


def unrecorded_by(program: str) -> frozenset[str]:
    """The fields of which its packages cannot tell whether they have changed."""
    return _UNRECORDED.get(_release(program), frozenset())


def as_quoted(program: object) -> str:
    """For a message. A package can name anything as its program, at any length."""
    return str(program)[:_LONGEST_QUOTED]


def _release(program: str) -> tuple[int, ...]:
    match = _RELEASE.match(program)
    return tuple(map(int, match.groups())) if match else _NO_RELEASE
