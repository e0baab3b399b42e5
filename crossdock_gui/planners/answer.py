"""A plan's outcome in a few sentences and figures, for someone who has not seen the study."""

import math
from collections.abc import Callable

from crossdock_gui.planners.comparison import baseline_of, compared_lines
from crossdock_gui.planners.network.case import PROMISED
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.summary import GAP, SAVING, proviso, verdict
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Severity
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.summary import Answer, KeyFigure
from solvers.control import Status

Number = Callable[[float, int], str]  # writes a value with so many decimals
CENTS_BELOW = 1000  # a larger cost is shown in whole units
_WIDEST_GAP = 0.1  # a looser bound would suggest savings that aren't there
_MOST_PROBLEMS = 3


def _in_english(value: float, decimals: int) -> str:
    return f"{value:,.{decimals}f}"


def cost_text(result: Result, value: float, number: Number = _in_english) -> str:
    """With its unit, and in whole units if the plan is a large one."""
    large = max(result.cost or 0, result.baseline or 0) >= CENTS_BELOW
    unit = result.prepared.study.unit(result.prepared.planner.cost.unit)
    return f"{number(value, 0 if large else 2)} {unit}".strip()


def in_words(result: Result, number: Number = _in_english) -> str:
    """The cost, the saving, and what is proved. Empty for a result with no cost."""
    prepared, cost, before = result.prepared, result.cost, result.baseline
    if cost is None:
        return ""
    verb = "costs" if prepared.planner.cost.unit == "{currency}" else "has forklifts travel"
    words = f"The plan {verb} {cost_text(result, cost, number)}"
    against = "the baseline" if prepared.case.today is None else "today's plan"
    if result.saving is not None and before is not None:
        if round(before - cost, 2):
            words += (
                f", which is {cost_text(result, abs(before - cost), number)} "
                f"({number(100 * abs(result.saving), 1)}%) {'less' if cost < before else 'more'} "
                f"than {against}"
            )
        else:
            words += f", the same as {against}"
    if not result.feasible:
        return f"{words}."
    given = proviso(result, pinned=bool(prepared.pins))
    if result.status is Status.OPTIMAL:
        proof = f"and no better plan exists{given}"
    elif result.gap and result.gap < _WIDEST_GAP:
        most = math.ceil(1000 * result.gap) / 10
        proof = f"and no plan can be more than {number(most, 1)}% better{given}"
    else:
        proof = "but is not proved to be the best possible"
    return f"{words}. It keeps every rule, {proof}."


def caveats(result: Result) -> list[str]:
    """What a reader must know before trusting the plan."""
    found = []
    if result.out_of_date:
        found.append("The data has changed since this plan was made, so a better one may exist.")
    if result.status is Status.INFEASIBLE and result.assessment:
        found.append("This plan breaks rules, so no saving is claimed.")
    elif not result.feasible:
        found.append(f"{verdict(result)}.")
    return found


def answer_of(result: Result) -> Answer:
    prepared = result.prepared
    problems = [f.message for f in result.findings if f.severity is not Severity.WARNING]
    notes = [
        f"Baseline: {prepared.baseline_help}"
        if prepared.baseline
        else "There is no baseline, so no saving is claimed."
    ]
    if len(problems) > _MOST_PROBLEMS:
        notes.append(f"There are {len(problems):,} problems in all; see Summary.")
    if warnings := len(result.findings) - len(problems):
        notes.append(f"See Summary for {counted(warnings, 'warning')}.")
    return Answer(
        planner=prepared.planner.title,
        question=prepared.planner.purpose,
        words=in_words(result),
        caveats=[*caveats(result), *problems[:_MOST_PROBLEMS]],
        note=" ".join(notes),
        baseline_name=prepared.baseline_name if prepared.baseline else "",
        figures=_key_figures(result) if result.cost is not None else [],
        sheets=[
            *(table.name for table in result.reports),
            *(spec.name for spec in prepared.planner.plan_tables),
        ],
    )


def _key_figures(result: Result) -> list[KeyFigure]:
    def number(cell: Cell) -> float | None:
        return float(cell) if isinstance(cell, int | float) else None

    baseline, cost = baseline_of(result.prepared), result.prepared.planner.cost
    return [
        KeyFigure(
            line.item,
            number(line.values[0]),
            number(line.values[1]) if baseline else None,
            line.unit,
            is_total=line.item is cost,
            is_part=line.is_part and line.item is not cost,
        )
        for line in compared_lines([result, *filter(None, [baseline])])
        if line.item.kind.is_numeric and line.item not in (SAVING, GAP, PROMISED)
    ]
