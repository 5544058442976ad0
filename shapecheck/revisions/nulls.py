"""Making a job fit for TOML, which has no null."""

from __future__ import annotations

from typing import Any


def without_nulls(value: Any) -> Any:
    """A copy with every None left out of its tables and lists, at any depth."""
    if isinstance(value, dict):
        return {key: without_nulls(item) for key, item in value.items() if item is not None}
    if isinstance(value, list):
        return [without_nulls(item) for item in value if item is not None]
    return value
