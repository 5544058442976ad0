"""The models of a result that a sheet can show: those that were solved, each with its working."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.job.section_request import Request
from shapecheck.results.section.analysis import SectionAnalysis, SectionResult
from shapecheck.results.section.pictures import Pictures
from shapecheck.results.section.working import ModelWorking


class WorkedModel(NamedTuple):
    result: SectionResult
    request: Request
    working: ModelWorking

    @property
    def pictures(self) -> Pictures:
        return self.working.pictures


def worked_models(analysis: SectionAnalysis) -> list[WorkedModel]:
    """The last is the main one, which the sheet describes and works through: for a catalog shape, the solid."""
    models = []
    for result in analysis.models:
        if result.request is None:
            continue
        if result.working is None:
            raise ValueError("A section's sheet and pictures are drawn from a result that `with_working` returned.")
        models.append(WorkedModel(result, result.request, result.working))
    return models
