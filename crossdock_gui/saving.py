"""Writing a study to a file of either kind, with the summary and reports of its plans."""

import json
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from crossdock_gui.planners.answer import answer_of
from crossdock_gui.planners.comparison import compare_scenarios, scenario_decisions
from crossdock_gui.planners.floor.blueprint import blueprint_of
from crossdock_gui.planners.map_layers import map_layers
from crossdock_gui.planners.planner import Method
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.review import review
from crossdock_gui.planners.solving import check_method, price
from crossdock_gui.planners.summary import summarise
from crossdock_gui.planners.unread import unread_lines
from crossdock_gui.study.disk import check_writable, replacing
from crossdock_gui.study.findings import Finding, InputError, listed
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, save_study
from crossdock_gui.study.summary import SummaryLine

WORKBOOK = (".xlsx",)


def check_target(
    path: Path, imported: Iterable[Path] = (), endings: Sequence[str] = (".xlsx", SUFFIX)
) -> None:
    """Refuse a file that can't or mustn't be written, before any work is done for it."""
    if path.suffix.lower() not in endings:
        raise InputError(f"Can't write {path.name}. Give a name that ends in {listed(endings)}.")
    if path.exists() and any(each.exists() and path.samefile(each) for each in imported):
        raise InputError(
            f"{path.name} is a workbook that was imported, which is never written to. Choose "
            "another name."
        )
    check_writable(path)


def export_program(
    prepared: Prepared, method: Method, options: Mapping[str, float | str], path: Path
) -> list[Finding]:
    """Write a method's integer program, for another solver. Returns the warnings about it."""
    if path.suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"Can't write {path.name}. Give a name that ends in .lp or .mps.")
    if method.program is None:
        names = [each.name for each in prepared.planner.methods if each.program]
        remedy = f"Use {listed(names)}." if names else "Nor has any other of this planner."
        raise InputError(f"The method {method.name} has no integer program. {remedy}")
    if prepared.impossibilities:
        raise InputError(prepared.impossibilities)
    check_method(prepared, method)
    warnings = prepared.case.program_warnings()
    with (
        replacing(path, warnings) as file,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
    ):
        written = Path(folder, "program" + path.suffix.lower())
        method.program(prepared.case.problem, options).write(str(written))
        file.write(written.read_bytes())
    return warnings


def export_lists(prepared: Prepared, report: str, path: Path) -> list[Finding]:
    """One report of the study's plan, with a sheet for each who gets a part of it."""
    from crossdock_gui.exchange.write.exporting import export_sections

    if not (held := price(prepared)).feasible:
        raise InputError("The plan breaks rules, so it can't be handed out. Solve the study first.")
    return export_sections(prepared.study, path, next(t for t in held.reports if t.name == report))


def export_map(study: Study, path: Path) -> list[Finding]:
    layers, warnings = map_layers(study, review(study).results)
    with replacing(path, warnings) as file:
        file.write(json.dumps(layers).encode())
    return warnings


def export_dxf(study: Study, path: Path) -> None:
    from crossdock_gui.exchange.write.dxf_writer import write_dxf  # slow to import

    write_dxf(blueprint_of(study), path)


def save_as(
    study: Study,
    path: Path,
    fresh: Result | None = None,
    progress: Progress = unwatched,
    pictures: Mapping[str, bytes] | None = None,
    title: str = "",
) -> list[Finding]:
    """`fresh` is a result that the study can't show by itself, such as why there is no plan.

    A scenario's workbook has its tables as they are, as a study of its own. The base's has the
    sheet Scenarios. `title` is the study's name, and else the file's name stands for it.
    """
    check_target(path)
    if path.suffix.lower() == SUFFIX:
        save_study(study, path)
        return []
    from crossdock_gui.exchange.write.exporting import WorkedOut, export_workbook

    results = {r.prepared.planner.name: r for r in (*review(study).results, *filter(None, [fresh]))}
    summary = [line for result in results.values() for line in _summary(result)]
    scenarios = compare_scenarios(study)
    reports = [
        scenario_decisions([contenders for _, contenders in scenarios]),
        *(table for result in results.values() for table in result.reports),
    ]
    extras = WorkedOut(
        titled(study, title or path.stem),
        [answer_of(result) for result in results.values()],
        summary,
        reports,
        [figures for figures, _ in scenarios],
        pictures,
    )
    return export_workbook(study, path, extras, progress)


def save_short(
    result: Result,
    path: Path,
    title: str,
    progress: Progress = unwatched,
    pictures: Mapping[str, bytes] | None = None,
) -> list[Finding]:
    """A workbook with one plan and its reports, and none of the study's data."""
    from crossdock_gui.exchange.write.exporting import WorkedOut, export_short_workbook

    check_target(path, endings=WORKBOOK)
    # A plan that was read from the study is written as it stands there, with any own columns.
    study = result.study if result.ended else result.prepared.study
    extras = WorkedOut(
        titled(study, title),
        [answer_of(result)],
        _summary(result),
        result.reports,
        pictures=pictures,
    )
    return export_short_workbook(study, path, extras, progress)


def _summary(result: Result) -> list[SummaryLine]:
    return [*summarise(result), *unread_lines(result.prepared)]


def titled(study: Study, title: str) -> str:
    """A study's name, with that of its scenario."""
    return f"{title}, {study.view.name}" if study.view else title
