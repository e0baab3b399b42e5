"""The `crossdock` command."""

import gc
import io
import multiprocessing
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import click

from crossdock_gui import APP_NAME, __version__, terminal
from crossdock_gui.cli import files, importing, plans, self_test, studies
from crossdock_gui.cli.flags import BAD_INPUT, NO_FEASIBLE_PLAN, PATH
from crossdock_gui.logs import log_solver_defects, log_unexpected
from crossdock_gui.planners import kernel_cache
from crossdock_gui.study.findings import InputError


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
@click.argument("file", type=PATH, required=False)
@click.option("--example", "on_example", is_flag=True, help="Open the example study.")
def open_window(file: Path | None, on_example: bool) -> int:
    """Open the window."""
    # By name, because nothing else on the command line may need Qt.
    status: int = import_module("crossdock_gui.ui.launch").launch(file, on_example)
    return status


@crossdock.command("compile")
def compile_solvers() -> None:
    """Compile the solvers now, rather than at the first solve."""
    kernel_cache.make_all_ready()


for _module in (plans, studies, importing, files, self_test):
    for _command in vars(_module).values():
        if isinstance(_command, click.Command):
            crossdock.add_command(_command)


def run(args: Sequence[str] | None = None) -> int:
    log_solver_defects()
    try:
        return (
            crossdock.main(args, "crossdock", standalone_mode=False, windows_expand_args=False) or 0
        )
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
    if sys.stdout is None or sys.stderr is None:  # as in a Windows program without a terminal
        sys.stdout = sys.stderr = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe can't take every name
            stream.reconfigure(errors="backslashreplace")
    sys.exit(run())
