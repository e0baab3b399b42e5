"""Writing a study to a file of either kind, with the summary and reports of its plans."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from crossdock_gui.planners.planner import Method
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.review import review
from crossdock_gui.planners.solving import check_method, price
from crossdock_gui.planners.summary import summarise
from crossdock_gui.study.disk import check_writable, replacing
from crossdock_gui.study.findings import Finding, InputError, listed
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, save_study


def check_target(path: Path, imported: Path | None = None, *, only_workbook: bool = False) -> None:
    """Refuse a file that can't or mustn't be written, before any work is done for it."""
    endings = (".xlsx",) if only_workbook else (".xlsx", SUFFIX)
    if path.suffix.lower() not in endings:
        raise InputError(f"Can't write {path.name}. Give a name that ends in {listed(endings)}.")
    if imported and imported.exists() and path.exists() and path.samefile(imported):
        raise InputError(
            f"{path.name} is the workbook that was imported, which is never written to. Choose "
            "another name."
        )
    check_writable(path)


def export_program(
    prepared: Prepared, method: Method, options: Mapping[str, float | str], path: Path
) -> None:
    """Write a method's integer program, for another solver."""
    if path.suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"Can't write {path.name}. Give a name that ends in .lp or .mps.")
    if method.program is None:
        names = [each.name for each in prepared.planner.methods if each.program]
        remedy = f"Use {listed(names)}." if names else "Nor has any other of this planner."
        raise InputError(f"The method {method.name} has no integer program. {remedy}")
    if prepared.impossibilities:
        raise InputError(prepared.impossibilities)
    check_method(prepared, method)
    with replacing(path) as file, tempfile.TemporaryDirectory() as folder:
        written = Path(folder, "program" + path.suffix)
        method.program(prepared.case.problem, options).write(str(written))
        file.write(written.read_bytes())


def export_lists(prepared: Prepared, report: str, path: Path) -> list[Finding]:
    """One report of the study's plan, with a sheet for each who gets a part of it."""
    from crossdock_gui.exchange.exporting import export_sections

    if not (held := price(prepared)).feasible:
        raise InputError("The plan breaks rules, so it can't be handed out. Solve the study first.")
    return export_sections(prepared.study, path, next(t for t in held.reports if t.name == report))


def save_as(
    study: Study, path: Path, fresh: Result | None = None, progress: Progress = unwatched
) -> list[Finding]:
    """`fresh` is a result that the study can't show by itself, such as why there is no plan."""
    check_target(path)
    if path.suffix.lower() == SUFFIX:
        save_study(study, path)
        return []
    from crossdock_gui.exchange.exporting import export_workbook

    results = {r.prepared.planner.name: r for r in (*review(study).results, *filter(None, [fresh]))}
    summary = [line for result in results.values() for line in summarise(result)]
    reports = [table for result in results.values() for table in result.reports]
    return export_workbook(study, path, summary, reports, progress)
