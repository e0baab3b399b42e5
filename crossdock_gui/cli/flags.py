"""The arguments and flags that several commands take, and the exit statuses."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

import click

from crossdock_gui.exchange.importing import is_study_file, load_study
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.scenarios.changes import BASE
from crossdock_gui.study.scenarios.viewing import in_scenario
from crossdock_gui.study.study import Study

FEASIBLE, NO_FEASIBLE_PLAN, BAD_INPUT = 0, 1, 2
CommandT = TypeVar("CommandT", bound=Callable[..., object])
PATH = click.Path(path_type=Path, readable=False)


def load(path: Path, name: str) -> Study:
    return in_scenario(load_study(path), name)


def imported(*paths: Path | None) -> list[Path]:
    """Those of the files that must not be written to."""
    return [path for path in paths if path and not is_study_file(path)]


def named_values(given: Sequence[str]) -> dict[str, str]:
    return dict(option.partition("=")[::2] for option in given)


def _finite(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("give a number of seconds.")
    return value


planner = click.argument("planner", type=click.Choice(list(PLANNERS)))
file = click.argument("file", type=PATH)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print the result as one JSON object."
)
options = click.option(
    "--option",
    "options",
    metavar="NAME=VALUE",
    multiple=True,
    help="In place of a default. The manual lists them.",
)
method = click.option("--method", metavar="NAME", help="The method, if not the planner's default.")
scenario = click.option(
    "--scenario", metavar="NAME", default=BASE, show_default=True, help="The scenario to use."
)
out = click.option(
    "--out", type=PATH, required=True, help="The .xlsx workbook or .crossdock study to write."
)
short = click.option(
    "--short", is_flag=True, help="Write a workbook with only the plan and its reports, to send on."
)
time_limit = click.option(
    "--time-limit",
    type=click.FloatRange(0, min_open=True),
    callback=_finite,
    metavar="SECONDS",
    help="Not counting reading, writing and the one-off compile.",
)
iterations = click.option(
    "--iterations",
    type=click.IntRange(1),
    metavar="N",
    help="Stop after N steps. The same seed and threads then give the same plan.",
)
seed = click.option(
    "--seed",
    type=click.IntRange(0),
    default=1,
    metavar="N",
    show_default=True,
    help="For the random numbers.",
)
threads = click.option(
    "--threads", type=click.IntRange(1, 256), metavar="N", help="The default is every core."
)


def effort(command: CommandT) -> CommandT:
    """How to solve, and for how long."""
    for flag in (options, threads, seed, iterations, time_limit, method):
        command = flag(command)
    return command
