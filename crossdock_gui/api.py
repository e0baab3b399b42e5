"""The Python API. docs/python.md describes it; everything else in the packages is internal."""

import math
from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from crossdock_gui.exchange.importing import load_study
from crossdock_gui.planners import solving
from crossdock_gui.planners.kernel_cache import make_ready
from crossdock_gui.planners.registry import find_planner
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.review import review
from crossdock_gui.saving import save_as
from crossdock_gui.study.disk import SavedElsewhere
from crossdock_gui.study.findings import Finding, InputError
from crossdock_gui.study.scenarios.changes import BASE
from crossdock_gui.study.scenarios.viewing import in_scenario
from crossdock_gui.study.study import Study
from solvers.control import Control, usable_cores

__all__ = ["InputError", "SavedElsewhere", "check", "evaluate", "load", "save", "solve"]


def load(path: str | PathLike[str], *, scenario: str = BASE) -> Study:
    """Read a study file, a workbook or a folder of CSV files, as one of its scenarios has it."""
    return in_scenario(load_study(Path(path)), scenario)


def check(study: Study) -> list[Finding]:
    """The input's problems, errors first."""
    return list(review(study, with_plans=False).findings)


def solve(
    planner: str,
    study: Study,
    *,
    method: str | None = None,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    options: Mapping[str, float | str] | None = None,
    from_plan: bool = False,
) -> Result:
    """Plan a study. The arguments mean what the command line's flags mean."""
    for name, value in (
        ("time_limit", time_limit),
        ("iterations", iterations),
        ("threads", threads),
    ):
        if value is not None and not 0 < value < math.inf:
            raise InputError(f"{name} is {value}. Give a number above 0, or None.")
    entry = find_planner(planner)
    chosen = entry.method(method)
    checked_options = solving.method_options(chosen, options or {})
    prepared = solving.prepare(entry, study)
    if not prepared.impossibilities:
        solving.check_method(prepared, chosen)
    make_ready(chosen)
    limit = entry.time_limit(time_limit, iterations)
    control = Control(limit, iterations, seed, threads or usable_cores(), checked_options)
    start = solving.present_plan(prepared) if from_plan else None
    return solving.solve(prepared, chosen, control, start)


def evaluate(planner: str, study: Study) -> Result:
    """Price the plan that a study holds."""
    return solving.price(solving.prepare(find_planner(planner), study))


def save(study: Study, path: str | PathLike[str]) -> list[Finding]:
    """Write an .xlsx workbook or a .crossdock study file. Returns warnings about changed text.

    Raises `SavedElsewhere` if the file stays locked.
    """
    return save_as(study, Path(path))
