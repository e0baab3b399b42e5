"""A sweep among the study's past runs, and one of its values as a scenario."""

from collections.abc import Sequence
from dataclasses import replace

from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.sweeps.dials import Dial, find_dial
from crossdock_gui.planners.sweeps.running import Point
from crossdock_gui.study.scenarios.changes import BASE
from crossdock_gui.study.scenarios.managing import add_scenario
from crossdock_gui.study.scenarios.viewing import in_scenario, names_in, with_change
from crossdock_gui.study.study import KeptRun, Study, Swept


def with_points(study: Study, dial: Dial, points: Sequence[Point]) -> Study:
    """With each plan among its past runs."""
    number = 1 + max((kept.swept.sweep for kept in study.history if kept.swept), default=0)
    for value, result, _ in points:
        if result and result.plan is not None:
            study = result.kept_in(study, Swept(number, dial.name, value))
    return study


def kept_sweeps(planner: Planner, study: Study) -> dict[int, list[KeptRun]]:
    """The runs of each, by its number."""
    found: dict[int, list[KeptRun]] = {}
    for kept in study.history:
        if kept.swept and kept.planner == planner.name:
            found.setdefault(kept.swept.sweep, []).append(kept)
    return found


def points_of(planner: Planner, runs: Sequence[KeptRun]) -> tuple[Dial, list[Point]]:
    """A kept sweep, priced again."""
    first = runs[0]
    assert first.swept
    method = planner.method(first.study.runs[planner.name].method)
    points = [
        Point(kept.swept.value, solving.price(solving.prepare(planner, kept.study)))
        for kept in runs
        if kept.swept
    ]
    _ = [result.baseline for _, result, _ in points if result]  # in this thread
    return find_dial(planner, method, first.study, first.swept.varied), points


def as_scenario(study: Study, swept: str, name: str, dial: Dial, point: Point) -> Study:
    """A copy of the scenario that was swept, with one value and its plan."""
    study = add_scenario(in_scenario(study, swept if swept in names_in(study) else BASE), name)
    if dial.table:
        study = with_change(study, dial.change(point.value))
    return replace(point.result, ended=None).stored_in(study) if point.result else study
