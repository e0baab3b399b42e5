"""What the command line prints: findings, progress and results."""

import json
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import click

from crossdock_gui.planners.designs.design import Progress
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.summary import verdict
from crossdock_gui.planners.unread import unread_notes
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from solvers.control import Control, Outcome

_MOST_FINDINGS = 50
_LINE_EVERY_SECONDS = 2.0


def say(text: str) -> None:
    click.echo(text, err=True)


def print_findings(findings: Sequence[Finding], *, complete: bool = False) -> None:
    """The complete list is a command's output; otherwise the first few go to standard error."""
    shown = findings if complete else findings[:_MOST_FINDINGS]
    for finding in shown:
        click.echo(f"{finding.severity.label}: {finding}", err=not complete)
    if len(shown) < len(findings):
        say(
            f"... and {len(findings) - len(shown):,} more. `crossdock check FILE` lists the "
            "input's problems."
        )


def print_result(result: Result, method: str | None, seconds: float, *, as_json: bool) -> None:
    print_findings(result.findings)
    print_findings(unread_notes(result.prepared))
    if as_json:
        figures = {"cost": result.cost, "baseline": result.baseline, "bound": result.bound}
        head = {
            "planner": result.prepared.planner.name,
            "method": method,
            "status": result.status.value,
        }
        click.echo(json.dumps({**head, **figures, "seconds": round(seconds, 3)}))
        return
    click.echo(f"{verdict(result)}.")
    cost = result.prepared.planner.cost
    unit = result.prepared.study.unit(cost.unit)
    for label, value in (
        (cost.name, result.cost),
        ("Baseline", result.baseline),
        ("Bound", result.bound),
    ):
        if value is not None:
            click.echo(f"{label:<9}{value:>14,.2f} {unit}".rstrip())
    if result.saving is not None:
        click.echo(f"{'Saving':<9}{result.saving:>15.1%}")
    for item, value in result.assessment.figures if result.assessment else ():
        unit = result.prepared.study.unit(item.unit)
        click.echo(f"{item.name}: {_rounded(item, float(value))} {unit}".rstrip())


def _progress_bar(**options: Any) -> Any:
    from tqdm import tqdm  # slow to import, and the window needs none

    return tqdm(leave=False, file=sys.stderr, disable=None, **options)


def watch(solve: Callable[[], Result], control: Control) -> Result:
    """Solve in another thread and show progress. Ctrl-C ends the solve with its best plan."""
    latest: list[Outcome[Any]] = []
    control.on_progress = latest.append
    previous = signal.signal(signal.SIGINT, lambda *_: control.stop.set())
    timed = control.iterations is None
    layout = "{bar} {n:.0f} of {total:.0f} s  {desc}" if timed else "{n:.0f} s  {desc}"
    total = control.time_limit if timed else None
    bar = _progress_bar(total=total, bar_format=layout)
    try:
        with ThreadPoolExecutor(1) as pool, bar:
            future, last_line, status = pool.submit(solve), -_LINE_EVERY_SECONDS, ""
            while wait([future], timeout=0.2).not_done:
                del latest[:-1]
                cost = latest[-1].cost if latest else None
                news = "no feasible plan yet" if cost is None else f"best cost {cost:,.2f}"
                bar.n = min(control.elapsed(), control.time_limit)
                bar.set_description_str(news)
                if (
                    bar.disable
                    and news != status
                    and control.elapsed() >= last_line + _LINE_EVERY_SECONDS
                ):
                    last_line, status = control.elapsed(), news
                    say(f"{last_line:6.1f} s  {news}")
            return future.result()
    finally:
        signal.signal(signal.SIGINT, previous)


def follow_design(steps: Iterator[Progress]) -> Progress:
    with _progress_bar(total=1.0, bar_format="{bar} {percentage:.0f}%") as bar:
        for progress in steps:
            bar.update(progress.done - bar.n)
    return progress


def print_design(study: Study, found: Progress, *, as_json: bool) -> None:
    tables = [comparison.table for comparison in found.comparisons]
    if as_json:
        rows = {
            t.name: [dict(zip(t.columns, row, strict=True)) for row in t.rows()] for t in tables
        }
        click.echo(json.dumps({"conclusion": found.conclusion, "tables": rows}))
        return
    for table in tables:
        columns = [
            [study.header(c), *(_rounded(c, cell) for cell in table[c.name])]
            for c in table.spec.columns
        ]
        padded = ([text.rjust(max(map(len, column))) for text in column] for column in columns)
        click.echo("\n".join([table.name, *map("  ".join, zip(*padded, strict=True)), ""]))
    click.echo(found.conclusion)


def _rounded(column: Column, cell: Cell) -> str:
    if not isinstance(cell, float) or column.decimals is None:
        return cell_text(column, cell)
    return f"{cell:,.{column.decimals}{'%' if column.kind is Kind.SHARE else 'f'}}"
