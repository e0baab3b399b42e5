"""A plan with everything that is said about it."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from crossdock_gui.planners.closed_roads import ClosedRoadCheck
from crossdock_gui.planners.handwork import Handwork
from crossdock_gui.planners.planner import Assessment, Case, Planner
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.fingerprint import fingerprint
from crossdock_gui.study.scenarios.viewing import name_of
from crossdock_gui.study.study import KeptRun, Run, Study, Swept
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES, SETTINGS
from solvers.control import Status, refutes

_STALE = "The plan is out of date, so solve again first."


@dataclass(frozen=True)
class Prepared:
    """What a planner knows of a study before it has a plan."""

    planner: Planner
    study: Study
    case: Case[Any]
    warnings: tuple[Finding, ...]
    impossibilities: tuple[Finding, ...]

    @cached_property
    def closed_roads(self) -> ClosedRoadCheck:
        return ClosedRoadCheck(self.planner, self.study, self.case)

    @cached_property
    def _usual_plan(self) -> Any:
        return self.case.baseline() if self.case.today is None else self.case.today

    @cached_property
    def baseline_faults(self) -> list[Finding]:
        """Why the plan without this tool is no fair baseline, though it keeps the rules."""
        if not self.closed_roads or self._usual_plan is None:
            return []
        return self.closed_roads.warnings(
            self._usual_plan,
            "The baseline" if self.case.today is None else "Today's plan",
            "So no saving is claimed. To get one, give today's plan with the ways really taken.",
        )

    @property
    def baseline_plan(self) -> Any:
        return None if self.baseline_faults else self._usual_plan

    @cached_property
    def baseline(self) -> Assessment | None:
        return None if self.baseline_plan is None else self.case.assess(self.baseline_plan)

    @property
    def purpose(self) -> str:
        return self.case.purpose or self.planner.purpose

    @property
    def baseline_name(self) -> str:
        return "Baseline" if self.case.today is None else "Today"

    @property
    def baseline_help(self) -> str:
        if self.case.today is not None:
            return "Today's plan, as given."
        return self.case.baseline_help or self.planner.baseline_help

    @cached_property
    def pins(self) -> str:
        has_any = self.planner.has_pins(self.study)
        return fingerprint(self.study, self.planner.pin_tables) if has_any else ""

    def assess(self, plan: Any) -> Assessment:
        """With the pins as rules."""
        found = self.case.assess(plan)
        return replace(found, broken_rules=(*found.broken_rules, *self.case.broken_pins(plan)))

    def takes_bound_of(self, run: Run) -> bool:
        """What was proved without pins also holds with them."""
        return run.inputs == self.inputs and run.pins in ("", self.pins)

    def has_data_of(self, run: Run) -> bool:
        return run.inputs in (self._data, self.inputs)

    @property
    def inputs(self) -> str:
        """All that a proof rests on."""
        return self._data + self.case.proof_mark

    @cached_property
    def _data(self) -> str:
        return fingerprint(self.study, self.planner.tables, self.planner.settings_for(self.study))


@dataclass(frozen=True)
class Result:
    prepared: Prepared
    status: Status
    plan: Any = None
    assessment: Assessment | None = None
    run: Run | None = None  # None for a plan that was imported or edited
    out_of_date: bool = False  # the inputs have changed since the run
    ended: datetime | None = None  # only if its solve has just made it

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
        """None for one that this plan shows to be wrong."""
        bound = self.run.bound if self.run and self.prepared.takes_bound_of(self.run) else None
        if bound is None or not self.feasible or self.cost is None:
            return bound
        return None if refutes(self.cost, bound) else min(bound, self.cost)

    @property
    def gap(self) -> float | None:
        """Between a feasible plan and the bound, as a share of the plan's cost."""
        if self.feasible and self.cost and self.bound is not None:
            return (self.cost - self.bound) / abs(self.cost)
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
        if self.out_of_date:  # then the data may well be right, and only the plan wrong
            broken = tuple(replace(f, message=f"{_STALE} {f.message}") for f in broken)
        doubts = self.assessment.warnings if self.assessment else ()
        prepared = self.prepared
        return (
            *prepared.impossibilities,
            *broken,
            *self._road_warnings,
            *doubts,
            *prepared.warnings,
        )

    @cached_property
    def _road_warnings(self) -> list[Finding]:
        if self.plan is None:
            return []
        consequence = "The cost includes that distance. Open another way, or give the real one."
        own = self.prepared.closed_roads.warnings(self.plan, "The plan", consequence)
        return [*own, *self.prepared.baseline_faults]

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

    @cached_property
    def handwork(self) -> Handwork[Any]:
        """For a plan that was read from its study."""
        return self.prepared.case.handwork(self.plan)

    def worked_out(self) -> "Result":
        """Do now, in this thread, what showing the result would otherwise have to wait for."""
        _ = self.reports, self.sketch, self.prepared.baseline, self._road_warnings
        return self

    def stored_in(self, study: Study) -> Study:
        """The study, which may have been edited meanwhile, with this plan and its run."""
        study = self._with_plan(study)
        return self.kept_in(study) if self.ended and self.plan is not None else study

    def _with_plan(self, study: Study) -> Study:
        planner, study = self.prepared.planner, study.with_tables(*self.plan_tables)
        if self.run is None:
            return study
        return study.with_run(
            planner.name, replace(self.run, plan=fingerprint(study, planner.plan_tables))
        )

    def kept_in(self, study: Study, swept: Swept | None = None) -> Study:
        """The study with this among its past runs."""
        planner, solved = self.prepared.planner, self.prepared.study
        read = (SETTINGS, *planner.tables, *planner.pin_tables, *planner.today_tables)
        own = self._with_plan(
            Study().with_tables(
                *(solved[name] for name in (*(spec.name for spec in read), *PLACE_TABLES))
            )
        )
        number = 1 + max((kept.number for kept in study.history), default=0)
        when = (self.ended or datetime.now()).replace(microsecond=0)
        kept = KeptRun(number, planner.name, name_of(solved), when, self.cost, own, swept)
        return replace(study, history=(*study.history, kept))

    @property
    def study(self) -> Study:
        return self.stored_in(self.prepared.study)
