"""RISA-3D: Member Section Forces and Member End Reactions. The job maps their columns and states their signs."""

from __future__ import annotations

from collections.abc import Collection

from shapecheck.readers.force_tables.programs.program import Habits, Program


def _is_step_column(cells: Collection[str]) -> bool:
    """The column that marks an envelope's extremes has no header, so a job could not map it."""
    return bool(cells) and set(cells) <= {"max", "min", "maximum", "minimum"}


RISA = Program(
    name="RISA-3D",
    habits=Habits(
        node_header=r"memberend|^sec$",
        harmless_headers=("lc",),  # the load combination that gave an extreme, and not the effective length Lc
        is_step_column=_is_step_column,
    ),
)
