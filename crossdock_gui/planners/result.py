"""A plan with everything that is said about it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from crossdock_gui.planners.planner import Assessment, Case, Planner
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.fingerprint import fingerprint
from crossdock_gui.study.study import Run, Study
from crossdock_gui.study.table import Table
from solvers.control import Status


@dataclass(frozen=True)
class Prepared:
    """What a planner knows of a study before it has a plan."""

    planner: Planner
    study: Study
    case: Case[Any]
    warnings: tuple[Finding, ...]
    impossibilities: tuple[Finding, ...]

    @cached_property
    def baseline(self) -> Assessment | None:
        plan = self.case.baseline()
        return None if plan is None else self.case.assess(plan)

    @cached_property
    def inputs(self) -> str:
        return fingerprint(self.study, self.planner.tables, self.planner.settings)


@dataclass(frozen=True)
class Result:
    prepared: Prepared
    status: Status
    plan: Any = None
    assessment: Assessment | None = None
    run: Run | None = None  # None for a plan that was imported or edited
    out_of_date: bool = False  # the inputs have changed since the run

    @property
    def feasible(self) -> bool:
        return self.status in (Status.FEASIBLE, Status.OPTIMAL)

    @property
    def cost(self) -> float | None:
        """None where a search found no plan; a given plan is priced even if it breaks rules."""
        priced = self.assessment if self.status is not Status.NO_PLAN else None
        return priced.cost if priced and priced.complete else None

    @property
    def baseline(self) -> float | None:
        return self.prepared.baseline.cost if self.prepared.baseline else None

    @property
    def bound(self) -> float | None:
        return self.run.bound if self.run and not self.out_of_date else None

    @property
    def gap(self) -> float | None:
        """Between a feasible plan and the bound, as a share of the plan's cost."""
        if self.feasible and self.cost and self.bound is not None:
            return max(0.0, (self.cost - self.bound) / abs(self.cost))
        return None

    @property
    def saving(self) -> float | None:
        """As a share of the baseline. None unless both plans keep every rule."""
        if self.feasible and self.baseline and self.cost is not None:
            return 1 - self.cost / self.baseline
        return None

    @property
    def findings(self) -> tuple[Finding, ...]:
        broken = self.assessment.broken_rules if self.assessment else ()
        return (*self.prepared.impossibilities, *broken, *self.prepared.warnings)

    @cached_property
    def plan_tables(self) -> list[Table]:
        if self.plan is None:
            return [Table.of(spec, {}) for spec in self.prepared.planner.plan_tables]
        return self.prepared.case.plan_tables(self.plan)

    @cached_property
    def reports(self) -> list[Table]:
        return [] if self.plan is None else self.prepared.case.reports(self.plan)

    @cached_property
    def sketch(self) -> Any:
        return None if self.plan is None else self.prepared.case.sketch(self.plan)

    def worked_out(self) -> "Result":
        """Do now, in this thread, what showing the result would otherwise have to wait for."""
        _ = self.reports, self.sketch, self.prepared.baseline
        return self

    def stored_in(self, study: Study) -> Study:
        """The study, which may have been edited meanwhile, with this plan and its run."""
        planner, study = self.prepared.planner, study.with_tables(*self.plan_tables)
        if self.run is None:
            return study
        return study.with_run(
            planner.name, replace(self.run, plan=fingerprint(study, planner.plan_tables))
        )

    @property
    def study(self) -> Study:
        return self.stored_in(self.prepared.study)
