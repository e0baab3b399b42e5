"""The `crossdock` command."""

import gc
import io
import math
import multiprocessing
import sys
import time
from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from crossdock_gui import APP_NAME, __version__, terminal
from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.importing import import_mapped, is_study_file, load_study
from crossdock_gui.exchange.mapping import open_mapping, save_mapping
from crossdock_gui.exchange.taking import findings_of
from crossdock_gui.logs import log_unexpected
from crossdock_gui.planners import kernel_cache, solving
from crossdock_gui.planners.chain.registry import LINKS, hand_on
from crossdock_gui.planners.designs.registry import DESIGNS, run_design
from crossdock_gui.planners.planner import Method
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Prepared
from crossdock_gui.planners.review import review
from crossdock_gui.saving import check_target, export_program, save_as
from crossdock_gui.study.findings import InputError, Severity, quoted
from crossdock_gui.study.study import Study
from solvers.control import Control, usable_cores

FEASIBLE, NO_FEASIBLE_PLAN, BAD_INPUT = 0, 1, 2

_PATH = click.Path(path_type=Path, readable=False)
_planner = click.argument("planner", type=click.Choice(list(PLANNERS)))
_file = click.argument("file", type=_PATH)
_json = click.option("--json", "as_json", is_flag=True, help="Print the result as one JSON object.")
_options = click.option(
    "--option",
    "options",
    metavar="NAME=VALUE",
    multiple=True,
    help="One of the method's own parameters.",
)


class _WindowByDefault(click.Group):
    """`crossdock`, `crossdock FILE` and `crossdock --example` stand for `crossdock open ...`."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        first = args[0] if args else "--example"
        is_file = not first.startswith("-") and (Path(first).suffix or Path(first).exists())
        if first not in self.commands and (first == "--example" or is_file):
            args = ["open", *args]
        return super().parse_args(ctx, args)


@click.group(cls=_WindowByDefault, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name=APP_NAME)
def crossdock() -> None:
    """Plan cross-docks. With no command, or with only a FILE, open the window.

    FILE is a workbook, a study file, or CSV files named after the sheets, in a folder. The exit
    status is 0 with a feasible plan, 1 without one, and 2 for bad input.
    """


@crossdock.command("open")
@click.argument("file", type=_PATH, required=False)
@click.option("--example", "on_example", is_flag=True, help="Open the example study.")
def open_window(file: Path | None, on_example: bool) -> int:
    """Open the window."""
    # By name, because nothing else on the command line may need Qt.
    status: int = import_module("crossdock_gui.ui.launch").launch(file, on_example)
    return status


def _named_values(options: Sequence[str]) -> dict[str, str]:
    return dict(option.partition("=")[::2] for option in options)


def _finite(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("give a number of seconds.")
    return value


_out = click.option(
    "--out", type=_PATH, required=True, help="The .xlsx workbook or .crossdock study to write."
)
_time_limit = click.option(
    "--time-limit",
    type=click.FloatRange(0, min_open=True),
    callback=_finite,
    metavar="SECONDS",
    help="Not counting reading, writing and the one-off compile.",
)


@crossdock.command()
@_planner
@_file
@_out
@click.option("--method", metavar="NAME", help="The method, if not the planner's default.")
@_time_limit
@click.option(
    "--iterations",
    type=click.IntRange(1),
    metavar="N",
    help="Stop after N steps. The same seed and threads then give the same plan.",
)
@click.option(
    "--seed",
    type=click.IntRange(0),
    default=1,
    metavar="N",
    show_default=True,
    help="For the random numbers.",
)
@click.option(
    "--threads", type=click.IntRange(1, 256), metavar="N", help="The default is every core."
)
@click.option(
    "--scenario", metavar="NAME", default="Base", show_default=True, help="The scenario to solve."
)
@_options
@_json
def solve(planner: str, file: Path, out: Path, as_json: bool, **flags: Any) -> int:
    """Make a plan, and write it with the study. Ctrl-C writes the best plan so far."""
    entry = PLANNERS[planner]
    method = entry.method(flags["method"])
    options = solving.method_options(method, _named_values(flags["options"]))
    study = load_study(file)
    if flags["scenario"].casefold() != "base":
        raise InputError(
            f"{file.name} has no scenario {quoted(flags['scenario'])}. It has only Base."
        )
    check_target(out, None if is_study_file(file) else file)
    limit = entry.time_limit(flags["time_limit"], flags["iterations"])
    control = Control(
        limit, flags["iterations"], flags["seed"], flags["threads"] or usable_cores(), options
    )
    return _run(solving.prepare(entry, study), method, control, out, as_json=as_json)


def _run(prepared: Prepared, method: Method, control: Control, out: Path, *, as_json: bool) -> int:
    """The time since `control` was made counts, but not the compile."""
    start = solving.plan_to_tighten(prepared) if method is prepared.planner.tighten else None
    preparing = control.elapsed()
    if not prepared.impossibilities:
        solving.check_method(prepared, method)
        if not kernel_cache.is_compiled(method):
            terminal.say("Compiling the solver for this computer. This happens once.")
        kernel_cache.make_ready(method)
    control = replace(control, started=time.monotonic() - preparing)
    result = terminal.watch(lambda: solving.solve(prepared, method, control, start), control)
    seconds = control.elapsed()
    terminal.print_findings(save_as(result.study, out, result))
    terminal.print_result(result, method.name, seconds, as_json=as_json)
    terminal.say(f"Wrote {out}")
    return FEASIBLE if result.feasible else NO_FEASIBLE_PLAN


@crossdock.command()
@click.argument("planner", type=click.Choice([p.name for p in PLANNERS.values() if p.tighten]))
@_file
@_out
@_time_limit
@_json
def tighten(planner: str, file: Path, out: Path, time_limit: float | None, as_json: bool) -> int:
    """Raise the lower bound of the plan that FILE holds."""
    entry, study = PLANNERS[planner], load_study(file)
    assert entry.tighten
    check_target(out, None if is_study_file(file) else file)
    control = Control(entry.time_limit(time_limit, None))
    return _run(solving.prepare(entry, study), entry.tighten, control, out, as_json=as_json)


@crossdock.command()
@_planner
@_file
@_json
def evaluate(planner: str, file: Path, as_json: bool) -> int:
    """Price the plan that FILE holds."""
    study = load_study(file)
    began = time.monotonic()
    result = solving.price(solving.prepare(PLANNERS[planner], study))
    method = result.run.method if result.run else None
    terminal.print_result(result, method, time.monotonic() - began, as_json=as_json)
    return FEASIBLE if result.feasible else NO_FEASIBLE_PLAN


@crossdock.command()
@_planner
@_file
@click.option("--out", type=_PATH, required=True, help="The .lp or .mps file to write.")
@click.option("--method", metavar="NAME", required=True, help="The method whose program it is.")
@_options
def program(planner: str, file: Path, out: Path, method: str, options: list[str]) -> None:
    """Write a method's integer program, for another solver."""
    chosen = PLANNERS[planner].method(method)
    values = solving.method_options(chosen, _named_values(options))
    export_program(solving.prepare(PLANNERS[planner], load_study(file)), chosen, values, out)
    terminal.say(f"Wrote {out}")


@crossdock.command()
@click.argument("name", type=click.Choice(list(DESIGNS)))
@click.argument("file", type=_PATH, required=False)
@click.option(
    "--option",
    "options",
    metavar="NAME=VALUE",
    multiple=True,
    help="In place of a value taken from FILE. The manual lists them.",
)
@click.option("--out", type=_PATH, help="An .xlsx workbook for the tables and charts.")
@click.option(
    "--apply",
    "applied",
    type=_PATH,
    help="Write the study here, with the best design as its floor.",
)
@_json
def design(
    name: str,
    file: Path | None,
    options: list[str],
    out: Path | None,
    applied: Path | None,
    as_json: bool,
) -> None:
    """Compare floors, or see what planning storage, or doors with routes, is worth."""
    from crossdock_gui.exchange.exporting import export_charted

    study = load_study(file) if file else Study()
    for target in filter(None, (out, applied)):
        check_target(
            target, file if file and not is_study_file(file) else None, only_workbook=target is out
        )
    if applied and not DESIGNS[name].has_best:
        raise InputError(f"The {name} study names no best design. Leave out --apply.")
    found = terminal.follow_design(run_design(name, study, _named_values(options)))
    terminal.print_design(study, found, as_json=as_json)
    if out:
        export_charted(study, out, [(each.table, each.plotted) for each in found.comparisons])
    for each in found.comparisons:
        if applied and each.best is not None:
            save_as(each.changes[each.best](study), applied)


@crossdock.command()
@click.argument("planner", type=click.Choice(list(LINKS)))
@_file
@_out
@click.option(
    "--option",
    "options",
    metavar="NAME=VALUE",
    multiple=True,
    help="In place of a default. The manual lists them.",
)
def chain(planner: str, file: Path, out: Path, options: list[str]) -> None:
    """Make the next planner's input from the plan that FILE holds."""
    check_target(out, None if is_study_file(file) else file)
    held = solving.price(solving.prepare(PLANNERS[planner], load_study(file)))
    study, words = hand_on(held, _named_values(options))
    terminal.print_findings(save_as(study, out))
    click.echo(words)
    terminal.say(f"Wrote {out}")


@crossdock.command("import")
@_file
@_out
@click.option("--mapping", type=_PATH, help="A mapping saved before. Without one, it is guessed.")
@click.option(
    "--into", type=_PATH, help="The study to add to. It is not changed, unless it is --out."
)
@click.option("--save-mapping", "kept", type=_PATH, help="Write the mapping that was used here.")
def import_file(
    file: Path, out: Path, mapping: Path | None, into: Path | None, kept: Path | None
) -> int:
    """Make a study from a file that is laid out in its own way."""
    for source in (file, into):
        check_target(out, source if source and not is_study_file(source) else None)
    if kept and kept.suffix.lower() != ".json":
        raise InputError(f"Can't write {kept.name}. Give a name that ends in .json.")
    study = load_study(into) if into else Study()
    steps, taken, rest = import_mapped(file, study, open_mapping(mapping) if mapping else None)
    terminal.print_import(steps, taken.incoming, rest)
    findings = [f for tables in taken.incoming for f in findings_of(taken.study, tables)]
    terminal.print_findings([*findings, *save_as(taken.study, out)])
    if kept:
        save_mapping(steps, kept)
    terminal.say(f"Wrote {out}")
    return BAD_INPUT if any(finding.severity is Severity.ERROR for finding in findings) else 0


@crossdock.command()
@_file
def check(file: Path) -> int:
    """List the input's problems."""
    findings = review(load_study(file), with_plans=False).findings
    terminal.print_findings(findings, complete=True)
    if not findings:
        click.echo("No problems found.")
    worst = min((finding.severity for finding in findings), default=Severity.WARNING)
    return {Severity.ERROR: BAD_INPUT, Severity.BROKEN_RULE: NO_FEASIBLE_PLAN}.get(worst, 0)


@crossdock.command()
@click.argument("out", type=_PATH)
def example(out: Path) -> None:
    """Write the example study."""
    save_as(example_study(), out)
    terminal.say(f"Wrote {out}")


@crossdock.command()
@click.argument("out", type=_PATH)
def template(out: Path) -> None:
    """Write empty sheets, with help on each column."""
    from crossdock_gui.exchange.template import write_template

    check_target(out, only_workbook=True)
    write_template(out)
    terminal.say(f"Wrote {out}")


@crossdock.command("compile")
def compile_solvers() -> None:
    """Compile the solvers now, rather than at the first solve."""
    kernel_cache.make_all_ready()


def run(args: Sequence[str] | None = None) -> int:
    try:
        return crossdock.main(args, "crossdock", standalone_mode=False) or 0
    except InputError as error:
        terminal.print_findings(error.findings)
        return BAD_INPUT
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except click.Abort:
        terminal.say("Stopped before there was a plan.")
        return NO_FEASIBLE_PLAN
    except Exception as error:
        terminal.say(log_unexpected(error))
        return NO_FEASIBLE_PLAN


def main() -> None:
    multiprocessing.freeze_support()
    gc.set_threshold(100_000)  # a large file makes a list for each row, and no garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe can't take every name
            stream.reconfigure(errors="backslashreplace")
    sys.exit(run())
