"""What every stage of one job's run shares."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shapecheck.codes.aisc360.batch import Method
from shapecheck.engine.evaluate import Evaluator
from shapecheck.engine.steel_list import SteelList
from shapecheck.errors import Problems
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Roster
from shapecheck.units import System


@dataclass(frozen=True)
class Run:
    job: GivenJob
    roster: Roster
    problems: Problems
    defaults: JobDefaults
    steel_list: SteelList
    evaluator: Evaluator

    @classmethod
    def of(cls, job: GivenJob, roster: Roster, problems: Problems) -> Run:
        defaults = JobDefaults(job, problems)
        steel_list = SteelList(job.spec.code, defaults)
        return cls(job, roster, problems, defaults, steel_list, Evaluator(job.basis, steel_list, defaults))

    def by_method(self, method: Method) -> Run:
        """The same run, with its forces taken to be for this method."""
        basis = replace(self.job.basis, method=method)
        return replace(self, evaluator=Evaluator(basis, self.steel_list, self.defaults))

    @property
    def units(self) -> System:
        return self.job.spec.units

    @property
    def names_method(self) -> bool:
        """Whether the job says which method its forces are for: outright, by their names, or by its own factors."""
        spec = self.job.spec
        is_factored = any(factor > 1 for combination in spec.combinations for factor in combination.factors.values())
        return "method" in spec.model_fields_set or self.roster.names_method or is_factored
