"""All that can be said of a study without solving it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from crossdock_gui.planners.floor.checks import check_floor
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.floor.travel import Trips, door_flow_trips
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.solving import concerns, prepare, price
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import Finding, InputError, Severity
from crossdock_gui.study.study import Study


@dataclass(frozen=True)
class Standing:
    """How far one planner gets."""

    findings: tuple[Finding, ...]
    prepared: Prepared | None = None  # None while its input has errors
    result: Result | None = None  # None unless the study holds a plan that can be read


@dataclass(frozen=True)
class Review:
    study: Study
    findings: tuple[Finding, ...]
    standings: Mapping[str, Standing]

    @cached_property
    def trips(self) -> list[Trips]:
        """Those of each plan, and then those of the table of door flows."""
        planned = (result.prepared.case.trips(result.plan) for result in self.results)
        return [trips for trips in (*planned, door_flow_trips(self.study)) if trips]

    @property
    def results(self) -> list[Result]:
        return [standing.result for standing in self.standings.values() if standing.result]


def review(study: Study, *, with_plans: bool = True) -> Review:
    checked = check_study(study)
    standings = {
        name: _standing(planner, study, checked, with_plans) for name, planner in PLANNERS.items()
    }
    found = [
        *checked,
        *(f for s in standings.values() for f in s.findings),
        *check_floor(read_floor(study)),
    ]
    return Review(study, _each_once(found), standings)


def _each_once(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """What is only a doubt in general may be an error to a planner."""
    worst: dict[tuple[str, str], Finding] = {}
    for finding in sorted(findings, key=lambda finding: finding.severity):
        worst.setdefault((finding.place, finding.message), finding)
    return tuple(worst.values())


def _standing(planner: Planner, study: Study, checked: list[Finding], with_plans: bool) -> Standing:
    general = tuple(finding for finding in checked if concerns(planner, finding))
    if not planner.applies_to(study):
        return Standing(general)
    try:
        prepared = prepare(planner, study, checked)
    except InputError as error:
        return Standing(_each_once((*error.findings, *general)))
    plan_faults: tuple[Finding, ...] = ()
    if with_plans and planner.has_plan(study):
        try:
            result = price(prepared)
        except InputError as error:  # a plan that no longer fits the data doesn't stop a solve
            plan_faults = tuple(replace(f, severity=Severity.WARNING) for f in error.findings)
        else:
            return Standing(result.findings, prepared, result)
    return Standing((*prepared.impossibilities, *prepared.warnings, *plan_faults), prepared)
