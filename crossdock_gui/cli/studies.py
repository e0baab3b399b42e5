"""The commands that compare many plans or floors."""

import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from crossdock_gui import terminal
from crossdock_gui.cli import flags
from crossdock_gui.cli.flags import FEASIBLE, NO_FEASIBLE_PLAN, PATH
from crossdock_gui.cli.plans import control_from, watched
from crossdock_gui.cli.writing import Writes
from crossdock_gui.exchange.importing import is_study_file
from crossdock_gui.planners import solving
from crossdock_gui.planners.designs.design import Comparison, Progress
from crossdock_gui.planners.designs.registry import DESIGNS, run_design
from crossdock_gui.planners.options import read_options
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.sweeps.dials import Dial, find_dial, spread
from crossdock_gui.planners.sweeps.figures import conclusion, sweep_table
from crossdock_gui.planners.sweeps.keeping import with_points
from crossdock_gui.planners.sweeps.running import MOST_VALUES, Options, Point, Sweep, run_sweep
from crossdock_gui.saving import WORKBOOK, check_target, save_as
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX


@click.command()
@click.argument("name", type=click.Choice(list(DESIGNS)))
@click.argument("file", type=PATH, required=False)
@flags.options
@click.option("--out", type=PATH, help="An .xlsx workbook for the tables and charts.")
@click.option(
    "--apply",
    "applied",
    type=PATH,
    help="Write the study here, with the best design as its floor.",
)
@flags.as_json
@flags.scenario
def design(
    name: str,
    file: Path | None,
    options: list[str],
    out: Path | None,
    applied: Path | None,
    as_json: bool,
    scenario: str,
) -> None:
    """Compare floors, or see what planning storage, or doors with routes, is worth."""
    from crossdock_gui.exchange.write.exporting import Charted, export_charted

    study = flags.load(file, scenario) if file else Study()
    for target in filter(None, (out, applied)):
        check_target(
            target, flags.imported(file), WORKBOOK if target is out else (*WORKBOOK, SUFFIX)
        )
    if applied and not DESIGNS[name].has_best:
        raise InputError(f"The {name} study names no best design. Leave out --apply.")
    found = terminal.follow_design(run_design(name, study, flags.named_values(options)))
    terminal.print_design(study, found, as_json=as_json)
    with Writes() as writes:
        if out:
            charts = [Charted(each.table, each.plotted, each.up) for each in found.comparisons]
            with writes.file():
                export_charted(study, out, charts)
        for each in found.comparisons:
            if applied and each.best is not None:
                with writes.file():
                    save_as(each.changes[each.best](study), applied)


@click.command()
@flags.planner
@flags.file
@click.option(
    "--vary",
    metavar="NAME",
    required=True,
    help='A setting, a method\'s option, or a column to scale, such as "Volumes: Pallets".',
)
@click.option("--from", "first", metavar="VALUE", help="The first value or factor.")
@click.option("--to", "last", metavar="VALUE", help="The last.")
@click.option(
    "--steps",
    type=click.IntRange(2, MOST_VALUES),
    default=5,
    metavar="N",
    show_default=True,
    help="How many values, evenly spaced.",
)
@click.option("--values", metavar="A,B,C", help="In place of a range.")
@click.option(
    "--out", type=PATH, help="An .xlsx workbook with a chart, or a .crossdock study with the runs."
)
@flags.effort
@flags.scenario
@flags.as_json
def sweep(planner: str, file: Path, out: Path | None, as_json: bool, **given: Any) -> int:
    """Solve once for each value, with the time limit for each. Ctrl-C keeps those so far."""
    entry, study = PLANNERS[planner], flags.load(file, given["scenario"])
    method = entry.method(given["method"])
    dial = find_dial(entry, method, study, given["vary"])
    options = solving.method_options(method, flags.named_values(given["options"]))
    job = Sweep(entry, method, dial, _values(dial, given), options)
    if out:
        check_target(out, flags.imported(file))
    stop, points = threading.Event(), list[Point]()

    def solve(prepared: Prepared, options: Options, start: Any) -> Result:
        terminal.say(f"{dial.name}: value {len(points) + 1} of {len(job.values)}")
        return watched(
            prepared, method, replace(control_from(entry, given, options), stop=stop), start
        )

    with suppress(KeyboardInterrupt):
        for so_far in run_sweep(job, study, solve, stop.is_set):
            points = so_far
    table, plotted = sweep_table(entry, dial, points), (entry.cost.name, "Baseline")
    found = Progress(1, [Comparison(table, plotted)], conclusion(entry, dial, points))
    terminal.print_design(study, found, as_json=as_json)
    if out and is_study_file(out):
        save_as(with_points(study, dial, points), out)
    elif out and points:
        from crossdock_gui.exchange.write.exporting import Charted, export_charted

        export_charted(study, out, [Charted(table, plotted)])
    return FEASIBLE if any(p.result and p.result.feasible for p in points) else NO_FEASIBLE_PLAN


def _values(dial: Dial, given: dict[str, Any]) -> tuple[float, ...]:
    def number(typed: str) -> float:
        return float(read_options([dial.values], {dial.values.name: typed}, "")[dial.values.name])

    ends = given["first"], given["last"]
    if given["values"] and ends == (None, None):
        return tuple(map(number, given["values"].split(",")))
    if given["values"] or None in ends:
        raise InputError("Say which values to try: give either --from and --to, or --values.")
    return spread(dial, number(ends[0]), number(ends[1]), given["steps"])
