"""The commands that make, price and hand on a plan."""

import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from crossdock_gui import terminal
from crossdock_gui.cli import flags
from crossdock_gui.cli.flags import FEASIBLE, NO_FEASIBLE_PLAN, PATH
from crossdock_gui.cli.writing import Writes
from crossdock_gui.planners import kernel_cache, solving
from crossdock_gui.planners.chain.registry import LINKS, hand_on
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.saving import WORKBOOK, check_target, export_program, save_as, save_short
from crossdock_gui.study.study_file import SUFFIX
from solvers.control import Control, usable_cores


@click.command()
@flags.planner
@flags.file
@flags.out
@flags.effort
@flags.scenario
@click.option("--from-plan", is_flag=True, help="Start from the plan that FILE holds, or today's.")
@flags.short
@flags.as_json
def solve(planner: str, file: Path, out: Path, as_json: bool, short: bool, **given: Any) -> int:
    """Make a plan, and write it with the study. Ctrl-C writes the best plan so far."""
    entry = PLANNERS[planner]
    method = entry.method(given["method"])
    options = solving.method_options(method, flags.named_values(given["options"]))
    study = flags.load(file, given["scenario"])
    check_target(out, flags.imported(file), WORKBOOK if short else (*WORKBOOK, SUFFIX))
    control = control_from(entry, given, options)
    prepared = solving.prepare(entry, study)
    start = solving.present_plan(prepared) if given["from_plan"] else None
    result = watched(prepared, method, control, start)
    return _finish(result, method, control, file, out, as_json=as_json, short=short)


def control_from(
    planner: Planner, given: Mapping[str, Any], options: Mapping[str, float | str]
) -> Control:
    limit, threads = planner.time_limit(given["time_limit"], given["iterations"]), given["threads"]
    return Control(limit, given["iterations"], given["seed"], threads or usable_cores(), options)


def watched(prepared: Prepared, method: Method, control: Control, start: Any) -> Result:
    """The time since `control` was made counts, but not the compile."""
    preparing = control.elapsed()
    if not prepared.impossibilities:
        solving.check_method(prepared, method)
        if not kernel_cache.is_compiled(method):
            terminal.say("Compiling the solver for this computer. This happens once.")
        kernel_cache.make_ready(method)
    control.started = time.monotonic() - preparing
    return terminal.watch(lambda: solving.solve(prepared, method, control, start), control)


def _finish(
    result: Result,
    method: Method,
    control: Control,
    file: Path,
    out: Path,
    *,
    as_json: bool,
    short: bool = False,
) -> int:
    seconds = control.elapsed()
    with Writes() as writes:
        with writes.file():
            terminal.print_findings(
                save_short(result, out, file.stem)
                if short
                else save_as(result.study, out, result, title=file.stem)
            )
        terminal.print_result(result, method.name, seconds, as_json=as_json)
    terminal.say(f"Wrote {out}")
    return FEASIBLE if result.feasible else NO_FEASIBLE_PLAN


@click.command()
@click.argument("planner", type=click.Choice([p.name for p in PLANNERS.values() if p.tighten]))
@flags.file
@flags.out
@flags.time_limit
@flags.as_json
@flags.scenario
def tighten(
    planner: str, file: Path, out: Path, time_limit: float | None, as_json: bool, scenario: str
) -> int:
    """Raise the lower bound of the plan that FILE holds."""
    entry, study = PLANNERS[planner], flags.load(file, scenario)
    assert entry.tighten
    check_target(out, flags.imported(file))
    control = Control(entry.time_limit(time_limit, None))
    prepared = solving.prepare(entry, study)
    result = watched(prepared, entry.tighten, control, solving.plan_to_tighten(prepared))
    return _finish(result, entry.tighten, control, file, out, as_json=as_json)


@click.command()
@flags.planner
@flags.file
@flags.as_json
@flags.scenario
def evaluate(planner: str, file: Path, as_json: bool, scenario: str) -> int:
    """Price the plan that FILE holds."""
    study = flags.load(file, scenario)
    began = time.monotonic()
    result = solving.price(solving.prepare(PLANNERS[planner], study))
    method = result.run.method if result.run else None
    terminal.print_result(result, method, time.monotonic() - began, as_json=as_json)
    return FEASIBLE if result.feasible else NO_FEASIBLE_PLAN


@click.command()
@flags.planner
@flags.file
@click.option("--out", type=PATH, required=True, help="The .lp or .mps file to write.")
@click.option("--method", metavar="NAME", required=True, help="The method whose program it is.")
@flags.options
@flags.scenario
def program(
    planner: str, file: Path, out: Path, method: str, options: list[str], scenario: str
) -> None:
    """Write a method's integer program, for another solver."""
    chosen = PLANNERS[planner].method(method)
    values = solving.method_options(chosen, flags.named_values(options))
    prepared = solving.prepare(PLANNERS[planner], flags.load(file, scenario))
    terminal.print_findings(export_program(prepared, chosen, values, out))
    terminal.say(f"Wrote {out}")


@click.command()
@click.argument("planner", type=click.Choice(list(LINKS)))
@flags.file
@flags.out
@flags.options
@flags.scenario
def chain(planner: str, file: Path, out: Path, options: list[str], scenario: str) -> None:
    """Make the next planner's input from the plan that FILE holds."""
    check_target(out, flags.imported(file))
    held = solving.price(solving.prepare(PLANNERS[planner], flags.load(file, scenario)))
    study, words = hand_on(held, flags.named_values(options))
    with Writes() as writes:
        with writes.file():
            terminal.print_findings(save_as(study, out))
        click.echo(words)
    terminal.say(f"Wrote {out}")
