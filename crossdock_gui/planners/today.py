"""Today's plan, which is the baseline where a study has one that keeps the rules."""

from dataclasses import replace
from typing import Any

from crossdock_gui.planners.planner import Case, Planner
from crossdock_gui.study.checks import check_table
from crossdock_gui.study.findings import Finding, InputError, Severity, raise_errors
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import TODAY


def has_today(planner: Planner, study: Study) -> bool:
    return any(study[spec].filled for spec in planner.today_tables)


def as_today(planner: Planner, study: Study) -> Study:
    """With its plan as today's."""
    return study.with_tables(
        *(Table(TODAY[spec.name], study[spec].columns) for spec in planner.plan_tables)
    )


def as_plan(planner: Planner, study: Study) -> Study:
    """With today's plan as its plan."""
    return study.with_tables(
        *(replace(study[TODAY[spec.name]], spec=spec) for spec in planner.plan_tables)
    )


def read_today(planner: Planner, study: Study, case: Case[Any]) -> tuple[Any, list[Finding]]:
    """The plan, or None and the warnings that say why it is not used."""
    if not has_today(planner, study):
        return None, []
    held = as_plan(planner, study)
    try:
        raise_errors(f for spec in planner.plan_tables for f in check_table(held, held[spec]))
        plan = case.read_plan(held)
    except InputError as error:
        faults, what = error.findings, "can't be read"
    else:
        faults, what = case.assess(plan).broken_rules, "breaks a rule"
    if not faults:
        return plan, []
    return None, [
        replace(
            fault,
            message=f"Today's plan {what}, so the usual baseline is used. {_remedy(fault.message)}",
            sheet=TODAY[fault.sheet].name if fault.sheet in TODAY else fault.sheet,
            severity=Severity.WARNING,
        )
        for fault in faults
    ]


def _remedy(message: str) -> str:
    """No solve changes today's plan."""
    return message.replace(", or solve again", "").replace("Solve again", "Correct the plan")
