"""A result as the lines of a summary: verdict, figures against the baseline, assumptions."""

from dataclasses import replace

from crossdock_gui.planners.planner import Assessment, Figure
from crossdock_gui.planners.result import Result
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.summary import SummaryLine
from solvers.control import Status

SAVING = Column("Saving", Kind.SHARE, "Against the baseline.", decimals=1)
GAP = Column("Gap", Kind.SHARE, "No plan can be cheaper by more than this.", decimals=1)
_MOST_FINDINGS = 100


def proviso(result: Result, *, pinned: bool) -> str:
    """What a proof rests on, to end a sentence with. Mostly it is empty."""
    given = filter(None, ["its pins" * pinned, result.prepared.case.taken_as_given])
    return f", given {words}" if (words := " and ".join(given)) else ""


def verdict(result: Result) -> str:
    if result.status is Status.OPTIMAL:
        return "Proved optimal" + proviso(result, pinned=bool(result.run and result.run.pins))
    if result.status is Status.FEASIBLE:
        return "Keeps every rule"
    if result.status is Status.NO_PLAN:
        closest = "; this one comes closest" if result.assessment else ""
        return f"No plan was found that keeps every rule{closest}"
    return "Breaks rules" if result.assessment else "No plan can keep every rule"


def _figures(cost: Column, assessment: Assessment | None) -> list[Figure]:
    if assessment is None:
        return []
    return list(
        dict.fromkeys([Figure(cost, assessment.cost), *assessment.breakdown, *assessment.figures])
    )


def summarise(result: Result) -> list[SummaryLine]:
    planner, study = result.prepared.planner, result.prepared.study
    title = planner.title
    lines = [SummaryLine(title, Column("Status", Kind.TEXT), verdict(result))]
    if result.out_of_date:
        lines.append(
            SummaryLine(
                title,
                Column("Out of date", Kind.TEXT),
                "The data has changed since this plan was made",
            )
        )
    if result.saving is not None:
        lines.append(SummaryLine(title, SAVING, result.saving))
    baseline = dict(_figures(planner.cost, result.prepared.baseline))
    if result.assessment and not result.assessment.complete:
        note = "The cost leaves out what has no price; see the problems below"
        lines.append(SummaryLine(title, Column("Incomplete", Kind.TEXT), note))
    for item, value in _figures(planner.cost, result.assessment):
        lines.append(
            SummaryLine(title, item, float(value), baseline.get(item), study.unit(item.unit))
        )
    if result.bound is not None:
        bound = replace(planner.cost, name="No plan can get below")
        lines.append(SummaryLine(title, bound, result.bound, unit=study.unit(bound.unit)))
    if result.gap:
        lines.append(SummaryLine(title, GAP, result.gap))
    for finding in result.findings[:_MOST_FINDINGS]:
        lines.append(
            SummaryLine(
                f"{title}: problems", Column(finding.severity.label, Kind.TEXT), str(finding)
            )
        )
    return [*lines, *_assumptions(result)]


def _assumptions(result: Result) -> list[SummaryLine]:
    planner, study = result.prepared.planner, result.prepared.study
    section = f"{planner.title}: assumptions"
    baseline = (
        result.prepared.baseline_help
        if result.prepared.baseline
        else "None keeps the rules, so no saving is claimed."
    )
    lines = [SummaryLine(section, Column("Baseline", Kind.TEXT), baseline)]
    if study.view:
        lines.append(SummaryLine(section, Column("Scenario", Kind.TEXT), study.view.name))
    if pins := sum(len(study[spec].filled) for spec in planner.pin_tables):
        lines.append(
            SummaryLine(section, Column("Pins", Kind.WHOLE, decimals=0), float(pins), unit="rows")
        )
    for setting in planner.settings_for(study):
        if study.value(setting) is not None:
            lines.append(
                SummaryLine(section, setting, study.value(setting), unit=study.unit(setting.unit))
            )
    if run := result.run:
        lines += [
            SummaryLine(section, Column("Method", Kind.TEXT), run.method),
            SummaryLine(
                section, Column("Solving time", Kind.NUMBER, decimals=1), run.seconds, unit="s"
            ),
            SummaryLine(section, Column("Seed", Kind.TEXT), str(run.seed)),
        ]
    return lines
