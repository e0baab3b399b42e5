"""Work in the form that a child process takes. It is apart from the window, to start quickly."""

import threading
from collections.abc import Callable, Mapping
from typing import Any

from crossdock_gui.planners.designs.design import Progress
from crossdock_gui.planners.designs.registry import run_design
from crossdock_gui.planners.planner import Method
from crossdock_gui.study.study import Study
from solvers.control import Control, Outcome


def solve_problem(
    method: Method,
    problem: Any,
    start: Any,
    seconds: float,
    seed: int,
    options: Mapping[str, float | str],
    report: Callable[[Outcome[Any]], None],
    stop: threading.Event,
) -> None:
    control = Control(seconds, seed=seed, options=options, on_progress=report, stop=stop)
    report(method.run(problem, control, start))


def study_design(
    name: str,
    study: Study,
    options: Mapping[str, object],
    report: Callable[[Progress], None],
    _stop: threading.Event,
) -> None:
    for progress in run_design(name, study, options):
        report(progress)
