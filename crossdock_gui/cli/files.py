"""The commands that read, check and write files."""

from importlib import import_module
from pathlib import Path
from types import ModuleType

import click

from crossdock_gui import terminal
from crossdock_gui.bundled import example_study
from crossdock_gui.cli import flags
from crossdock_gui.cli.flags import BAD_INPUT, NO_FEASIBLE_PLAN, PATH
from crossdock_gui.cli.plans import watched
from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.review import review
from crossdock_gui.saving import WORKBOOK, check_target, export_dxf, export_map, save_as, save_short
from crossdock_gui.study.findings import InputError, Severity, listed
from crossdock_gui.study.study import Study
from solvers.control import Control


@click.command()
@flags.file
@flags.scenario
def check(file: Path, scenario: str) -> int:
    """List the input's problems."""
    findings = review(flags.load(file, scenario), with_plans=False).findings
    terminal.print_findings(findings, complete=True)
    if not findings:
        click.echo("No problems found.")
    worst = min((finding.severity for finding in findings), default=Severity.WARNING)
    return {Severity.ERROR: BAD_INPUT, Severity.BROKEN_RULE: NO_FEASIBLE_PLAN}.get(worst, 0)


@click.command()
@click.argument("out", type=PATH)
def example(out: Path) -> None:
    """Write the example study."""
    save_as(example_study(), out)
    terminal.say(f"Wrote {out}")


@click.command()
@click.argument("out", type=PATH)
def template(out: Path) -> None:
    """Write empty sheets, with help on each column."""
    from crossdock_gui.exchange.write.template import write_template

    check_target(out, endings=WORKBOOK)
    write_template(out)
    terminal.say(f"Wrote {out}")


def _drawing() -> ModuleType:
    """By name, because nothing else on the command line may need Qt."""
    return import_module("crossdock_gui.ui.report.unseen")


@click.command()
@flags.file
@click.option("--out", type=PATH, required=True, help="The .pdf file to write.")
@click.option("--solve", is_flag=True, help="First solve for each planner that has no plan.")
@flags.time_limit
@flags.scenario
def report(file: Path, out: Path, solve: bool, time_limit: float | None, scenario: str) -> None:
    """Write a report for a manager on the plans that FILE holds. It needs no display."""
    check_target(out, endings=(".pdf",))
    study = flags.load(file, scenario)
    for standing in review(study).standings.values() if solve else ():
        if (prepared := standing.prepared) and not standing.result:
            planner = prepared.planner
            terminal.say(f"Solving {planner.name}")
            control = Control(planner.time_limit(time_limit, None))
            study = watched(prepared, planner.methods[0], control, None).stored_in(study)
    if not any(planner.has_plan(study) for planner in PLANNERS.values()):
        terminal.say(f"{file.name} holds no plan, so the report has only its data. Add --solve.")
    _drawing().write_report(study, file.stem, out)
    terminal.say(f"Wrote {out}")


@click.command()
@flags.file
@click.option("--out", type=PATH, required=True, help="Its ending says what is written.")
@flags.short
@click.option(
    "--planner",
    type=click.Choice(list(PLANNERS)),
    help="Whose plan --short writes, if FILE holds several.",
)
@flags.scenario
def export(file: Path, out: Path, short: bool, planner: str | None, scenario: str) -> None:
    """Write a floor plan, map layers, or the workbook with pictures. It needs no display.

    The floor plan, to scale, is .pdf, .svg or .dxf. The map layers are .geojson. The workbook is
    .xlsx.
    """
    if planner and not short:
        raise InputError("--planner chooses the plan of a short workbook. Add --short.")
    others = () if short else (".pdf", ".svg", ".dxf", ".geojson")
    check_target(out, flags.imported(file), (*others, *WORKBOOK))
    study = flags.load(file, scenario)
    match out.suffix.lower():
        case ".xlsx" if short:
            chosen = _planner_with_plan(study, planner, file)
            result = solving.price(solving.prepare(chosen, study))
            pictures = _drawing().pictures_of_plan(study, chosen.name)
            terminal.print_findings(save_short(result, out, file.stem, pictures=pictures))
        case ".xlsx":
            pictures = _drawing().pictures_of(study)
            terminal.print_findings(save_as(study, out, pictures=pictures, title=file.stem))
        case ".geojson":
            terminal.print_findings(export_map(study, out))
        case ".dxf":
            export_dxf(study, out)
        case _:
            _drawing().write_floor_plan(study, file.stem, out)
    terminal.say(f"Wrote {out}")


def _planner_with_plan(study: Study, name: str | None, file: Path) -> Planner:
    planned = [p for p in PLANNERS.values() if p.has_plan(study) and name in (None, p.name)]
    if not planned:
        what = f"{name} plan" if name else "plan"
        raise InputError(f"{file.name} holds no {what}. Make one with `crossdock solve`.")
    if len(planned) > 1:
        names = listed(planner.name for planner in planned)
        raise InputError(f"{file.name} holds several plans. Choose one with --planner: {names}.")
    return planned[0]
