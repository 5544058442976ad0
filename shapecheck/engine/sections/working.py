"""What a section's sheet and pictures need besides its figures."""

from __future__ import annotations

from shapecheck.results.section.analysis import Analysis


def with_working(analysis: Analysis) -> Analysis:
    return analysis
