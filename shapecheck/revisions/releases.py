"""Where the release that a package names stands beside this one."""

from __future__ import annotations

import re

from shapecheck.version import PROGRAM

_NAMED = re.compile(r"shapecheck ([0-9]{1,6})\.([0-9]{1,6})\.([0-9]{1,6})")


def is_earlier(program: str) -> bool:
    return () < _number(program) < _number(PROGRAM)


def is_later(program: str) -> bool:
    return _number(program) > _number(PROGRAM)


def _number(program: str) -> tuple[int, ...]:
    """Empty if the text names no release."""
    named = _NAMED.match(program)
    return tuple(map(int, named.groups())) if named else ()
