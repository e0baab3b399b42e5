"""Checking, solving and pricing a study, in the same way for every planner."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any

from crossdock_gui.planners.options import read_options
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.today import read_today
from crossdock_gui.planners.unread import unread_warnings
from crossdock_gui.study.checks import check_study, check_table
from crossdock_gui.study.findings import Finding, InputError, Severity, raise_errors
from crossdock_gui.study.fingerprint import fingerprint
from crossdock_gui.study.settings import ALL_SETTINGS
from crossdock_gui.study.study import Run, Study
from crossdock_gui.study.tables import SCENARIOS, SETTINGS, TABLES
from solvers.control import Control, Outcome, Status, refutes


def concerns(planner: Planner, finding: Finding) -> bool:
    """Whether a finding of the general checks is about something that this planner reads."""
    if finding.sheet == SETTINGS.name:
        return finding.column not in {s.name for s in ALL_SETTINGS if s not in planner.settings}
    read = (*planner.tables, *planner.pin_tables, SCENARIOS)
    return finding.sheet not in TABLES or TABLES[finding.sheet] in read


def prepare(planner: Planner, study: Study, checked: Sequence[Finding] | None = None) -> Prepared:
    """Raises `InputError`. `checked` is what `check_study` gave, if that has been run already."""
    findings = [
        f for f in (check_study(study) if checked is None else checked) if concerns(planner, f)
    ]
    findings += [
        Finding(f"The {planner.name} planner needs this table. Add its rows.", spec.name)
        for spec in planner.needs
        if not study[spec].filled
    ]
    if any(finding.severity is Severity.ERROR for finding in findings):
        raise InputError(sorted(findings, key=lambda finding: finding.severity))
    case = planner.build(study)
    case.today, doubts = read_today(planner, study, case)
    warnings = (*findings, *case.notes, *unread_warnings(planner, study), *doubts)
    return Prepared(planner, study, case, warnings, tuple(case.impossibilities()))


def method_options(method: Method, given: Mapping[str, object]) -> dict[str, float | str]:
    defaults = {each.name: each.default for each in method.options if each.default is not None}
    return defaults | read_options(method.options, given, f"The method {method.name}")


def check_method(prepared: Prepared, method: Method) -> None:
    """Raises `InputError` if the method can't take the study."""
    default = prepared.planner.methods[0]
    reason = method.refusal and method.refusal(prepared.case.problem)
    if prepared.pins and method is not default:
        reason = "it can't keep pins"
    if reason:
        raise InputError(
            f"The method {method.name} can't plan this study: {reason}. Use {default.name}, which "
            f"the window calls {default.label}."
        )


def solve(
    prepared: Prepared,
    method: Method,
    control: Control,
    start: Any = None,
    run: Callable[[Any, Control, Any], Outcome[Any]] | None = None,
) -> Result:
    """`run` stands in for the method's own, to run it elsewhere."""
    outcome: Outcome[Any] = Outcome(Status.INFEASIBLE)
    if not prepared.impossibilities:
        check_method(prepared, method)
        outcome = (run or method.run)(prepared.case.problem, control, start)
    return conclude(prepared, method, control, outcome)


def conclude(prepared: Prepared, method: Method, control: Control, outcome: Outcome[Any]) -> Result:
    """A method's outcome, final or not, as the evaluator sees it.

    A bound that an earlier run proved on the same inputs is kept.
    """
    assessment = None if outcome.plan is None else prepared.assess(outcome.plan)
    status = outcome.status
    if assessment and not assessment.feasible and status is not Status.INFEASIBLE:
        status = Status.NO_PLAN
    before, bound = prepared.study.runs.get(prepared.planner.name), outcome.bound
    before = before if before and prepared.takes_bound_of(before) else None
    if assessment and assessment.feasible:
        earlier = before.bound if before else None
        status, bound = _proved(assessment.cost, outcome, earlier)
    run = Run(
        method.name,
        status.value,
        control.elapsed(),
        control.seed,
        bound,
        prepared.inputs,
        "",
        prepared.pins,
        dict(control.options),
        control.time_limit if math.isfinite(control.time_limit) else None,
        control.iterations,
        control.threads,
    )
    if before and method is prepared.planner.tighten and _is_of_the_plan(before, prepared):
        run = replace(before, status=run.status, bound=bound)
        return Result(prepared, status, outcome.plan, assessment, run)
    return Result(prepared, status, outcome.plan, assessment, run, ended=datetime.now())


def _proved(
    cost: float, outcome: Outcome[Any], earlier: float | None
) -> tuple[Status, float | None]:
    """The status and the bound of a plan that keeps every rule. A bound above it is dropped."""
    given = [each for each in (outcome.bound, earlier) if each is not None]
    bounds = [each for each in given if not refutes(cost, each)]
    bound = min(cost, max(bounds)) if bounds else None
    proved_now = outcome.status is Status.OPTIMAL and outcome.bound in (None, *bounds)
    proved_before = earlier in bounds and bound == cost
    return (Status.OPTIMAL if proved_now or proved_before else Status.FEASIBLE), bound


def _is_of_the_plan(run: Run, prepared: Prepared) -> bool:
    return run.plan == fingerprint(prepared.study, prepared.planner.plan_tables)


def present_plan(prepared: Prepared) -> Any:
    """To start from: the study's plan, or else today's. None if it has neither."""
    planner = prepared.planner
    with suppress(InputError):
        if planner.has_plan(prepared.study):
            return price(prepared).plan
    return prepared.case.today


def plan_to_tighten(prepared: Prepared) -> Any:
    """Raises `InputError` unless the study holds a plan that keeps every rule."""
    if not (held := price(prepared)).feasible:
        raise InputError("The plan breaks rules, so it has no gap to prove. Solve the study first.")
    return held.plan


def price(prepared: Prepared) -> Result:
    """The plan that the study holds, on the study's present inputs. Raises `InputError`."""
    planner, study = prepared.planner, prepared.study
    if not (planner.has_plan(study) or planner.plan_may_be_empty):
        message = "There is no plan to price. Solve the study, or fill in this sheet."
        sheet = prepared.case.first_plan_table or planner.plan_tables[0]
        raise InputError([Finding(message, sheet.name)])
    raise_errors(f for spec in planner.plan_tables for f in check_table(study, study[spec]))
    plan = prepared.case.read_plan(study)
    assessment = prepared.assess(plan)
    run = study.runs.get(planner.name)
    if run and not _is_of_the_plan(run, prepared):
        run = None
    out_of_date = run is not None and not prepared.has_data_of(run)
    status = Status.FEASIBLE if assessment.feasible else Status.INFEASIBLE
    if (
        run
        and prepared.takes_bound_of(run)
        and run.status == (Status.OPTIMAL if assessment.feasible else Status.NO_PLAN)
    ):
        refuted = assessment.feasible and refutes(assessment.cost, run.bound or 0.0)
        status = Status.FEASIBLE if refuted else Status(run.status)
    return Result(prepared, status, plan, assessment, run, out_of_date)
