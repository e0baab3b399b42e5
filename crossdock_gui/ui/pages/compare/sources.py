"""The plans that can be chosen for a comparison."""

from typing import NamedTuple

from crossdock_gui.planners.comparison import baseline_result, held_result, scenarios_that_differ
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.today import has_today
from crossdock_gui.study.scenarios.changes import BASE
from crossdock_gui.study.scenarios.viewing import in_scenario, name_of, names_in
from crossdock_gui.study.study import KeptRun, Study
from crossdock_gui.ui import text


class Source(NamedTuple):
    scenario: str = ""
    run: int = 0  # with neither, the open scenario's baseline


def run_title(kept: KeptRun) -> str:
    swept = f", {kept.swept.varied} {text.number(kept.swept.value)}" if kept.swept else ""
    return f"Run {kept.number}: {kept.scenario}{swept}"


def sources(planner: Planner, study: Study) -> dict[Source, str]:
    """With their titles."""
    baseline = "Today's plan" if has_today(planner, study) else "Baseline"
    runs = (kept for kept in reversed(study.history) if kept.planner == planner.name)
    return {
        **{Source(name): f"Plan of {name}" for name in names_in(study)},
        Source(): baseline + f" of {name_of(study)}" * (len(names_in(study)) > 1),
        **{Source(run=kept.number): run_title(kept) for kept in runs},
    }


def usual_pair(planner: Planner, study: Study) -> list[Source]:
    """The base and a scenario that differs from it, the open one if it does; else the baseline."""
    others, own = scenarios_that_differ(planner, study)[1:], name_of(study)
    if own in others or (others and own == BASE):
        return [Source(BASE), Source(others[0] if own == BASE else own)]
    return [Source(), Source(own)]


def result_of(planner: Planner, study: Study, source: Source) -> Result | None:
    if source.run:
        return held_result(planner, next(k.study for k in study.history if k.number == source.run))
    if source.scenario:
        return held_result(planner, in_scenario(study, source.scenario))
    return baseline_result(planner, study)
