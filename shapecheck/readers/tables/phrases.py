"""Regular expressions that are compiled when they are first used.

The readers have some two hundred, and a plain table needs few. Compiling them all would add a tenth of a second to
every run.
"""

from __future__ import annotations

import re
from typing import Any, cast


class _Deferred:
    """Stands in for a compiled pattern. Each method is fetched from the real one on its first use, and kept."""

    def __init__(self, pattern: str, flags: int) -> None:
        self._pattern = pattern
        self._flags = flags

    def __getattr__(self, name: str) -> Any:
        method = getattr(re.compile(self._pattern, self._flags), name)
        setattr(self, name, method)
        return method


def phrase(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`, but the work is put off."""
    return cast("re.Pattern[str]", _Deferred(pattern, flags))
