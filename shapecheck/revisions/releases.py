"""Where the release that a package names stands beside this one."""

from __future__ import annotations

import re

from shapecheck.version import PROGRAM

_RELEASE = re.compile(r"shapecheck ([0-9]{1,6})\.([0-9]{1,6})\.([0-9]{1,6})")  # shapecheck 0.1.0
_NO_RELEASE: tuple[int, ...] = ()  # which sorts before every release
_LONGEST_QUOTED = 40


def is_earlier(program: str) -> bool:
    return _NO_RELEASE < _release(program) < _release(PROGRAM)


def is_later(program: str) -> bool:
    return _release(program) > _release(PROGRAM)


def as_quoted(program: object) -> str:
    """For a message. A package can name anything as its program, at any length."""
    return str(program)[:_LONGEST_QUOTED]


def _release(program: str) -> tuple[int, ...]:
    match = _RELEASE.match(program)
    return tuple(map(int, match.groups())) if match else _NO_RELEASE
