"""Writing workbooks and other files for someone else, in the background."""

import re
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.planners.solving import prepare, price
from crossdock_gui.saving import (
    WORKBOOK,
    check_target,
    export_dxf,
    export_lists,
    export_map,
    export_program,
    save_as,
    save_short,
)
from crossdock_gui.study.disk import replacing, written_to
from crossdock_gui.study.findings import Finding, quoted
from crossdock_gui.study.progress import Progress
from crossdock_gui.study.scenarios.viewing import whole
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.apart import reports_of
from crossdock_gui.ui.report import unseen
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tasks import Tasks


def _apart(work: Callable[[], Any], progress: Progress) -> Any:
    """Its answer, from a child process. Cancel ends that."""
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        answers = pool.submit(lambda: list(reports_of(partial(unseen.in_child, work), stop)))
        try:
            while wait([answers], 0.1).not_done:
                progress(0.1)
        finally:
            stop.set()
        return answers.result()[0]


def _drawn(write: Callable[[Path], None], path: Path, progress: Progress) -> None:
    """By way of another folder, so that Cancel leaves nothing behind."""
    with replacing(path) as file, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        drawn = _apart(partial(written_to, write, Path(folder, "drawn" + path.suffix)), progress)
        file.write(drawn.read_bytes())


class Exports:
    def __init__(self, window: QWidget, session: Session, tasks: Tasks) -> None:
        self._window, self._session, self._document = window, session, session.document
        self._tasks = tasks

    def workbook(self) -> None:
        study, imported, title = self._document.study, self._document.imported, self._document.title
        if study.view:
            alone, everything = "This scenario", "The base, with all scenarios"
            question = (
                f"Export {quoted(study.view.name)} as a study of its own, with its plans? Or the "
                "base with its plans, and the changes that make each scenario?"
            )
            if not (answer := dialogs.ask(self._window, question, alone, everything)):
                return
            study = study if answer == alone else whole(study)
        if not (path := self._pick(study, "plan.xlsx", "Export to Excel", "Excel workbook")):
            return

        def write(progress: Progress) -> list[Finding]:
            check_target(path, imported)
            planned = any(planner.has_plan(study) for planner in PLANNERS.values())
            pictures = _apart(partial(unseen.pictures_of, study), progress) if planned else None
            return save_as(study, path, progress=progress, pictures=pictures, title=title)

        self._write(path, write)

    def short_workbook(self, planner: Planner | None = None) -> None:
        """One plan and its reports. With no planner given, the user chooses among the plans."""
        study, imported, title = self._document.study, self._document.imported, self._document.title
        if not (chosen := self._planner_with_plan(study, planner)):
            return
        ending = f"{chosen.title.lower()}.xlsx"
        if not (path := self._pick(study, ending, "Export a short workbook", "Excel workbook")):
            return

        def write(progress: Progress) -> list[Finding]:
            check_target(path, imported, WORKBOOK)
            result = price(prepare(chosen, study))
            pictures = _apart(partial(unseen.pictures_of_plan, study, chosen.name), progress)
            return save_short(result, path, title, progress, pictures)

        self._write(path, write)

    def _planner_with_plan(self, study: Study, wanted: Planner | None) -> Planner | None:
        candidates = [wanted] if wanted else PLANNERS.values()
        planned = {planner.title: planner for planner in candidates if planner.has_plan(study)}
        if not planned:
            page = f"the {wanted.title} page" if wanted else "a planning page"
            dialogs.tell(self._window, f"There is no plan to export yet. Solve on {page}.")
            return None
        if len(planned) == 1:
            return next(iter(planned.values()))
        answer = dialogs.ask(self._window, "Which plan is the short workbook for?", *planned)
        return planned[answer] if answer else None

    def report(self) -> None:
        study, title = self._document.study, self._document.title
        if path := self._pick(study, "report.pdf", "Write the report", "PDF document"):
            self._write(path, partial(_drawn, partial(unseen.write_report, study, title), path))

    def floor_plan(self, suffix: str) -> None:
        study, title = self._document.study, self._document.title
        if read_floor(study) is None:
            dialogs.tell(self._window, "The study has no floor. Draw one on the Floor page.")
        elif path := self._pick(study, f"floor{suffix}", "Export the floor plan", "Floor plan"):
            drawn = partial(_drawn, partial(unseen.write_floor_plan, study, title), path)
            self._write(path, (lambda _: export_dxf(study, path)) if suffix == ".dxf" else drawn)

    def map_layers(self) -> None:
        study = self._document.study
        if path := self._pick(study, "map.geojson", "Export the map layers", "GeoJSON"):
            self._write(path, lambda _: export_map(study, path))

    def charted(self, table: Table, plotted: Sequence[str]) -> None:
        from crossdock_gui.exchange.write.exporting import Charted, export_charted

        study, imported = self._document.study, self._document.imported
        if path := self._pick(
            study, f"{table.name.lower()}.xlsx", "Export to Excel", "Excel workbook"
        ):

            def write(_progress: Progress) -> None:
                check_target(path, imported, WORKBOOK)
                export_charted(study, path, [Charted(table, plotted)])

            self._write(path, write)

    def _pick(self, study: Study, ending: str, title: str, kind: str) -> Path | None:
        scenario = re.sub(r"[^\w .,+%-]", " ", study.view.name).split() if study.view else []
        name = " ".join([self._document.title, *scenario, ending])
        return dialogs.pick_target(self._window, title, name, kind)

    def lists(self, report: str) -> None:
        study, imported = self._document.study, self._document.imported
        if not SCHEDULE_PLANNER.has_plan(study):
            dialogs.tell(self._window, "There is no schedule yet. Solve on the Schedule page.")
            return
        name = f"{self._document.title} {report.lower()}.xlsx"
        if path := dialogs.pick_target(
            self._window, f"Export {report.lower()}", name, "Excel workbook"
        ):

            def write(_progress: Progress) -> list[Finding]:
                check_target(path, imported, endings=WORKBOOK)
                return export_lists(prepare(SCHEDULE_PLANNER, study), report, path)

            self._write(path, write)

    def program(
        self, planner: Planner, method: Method, options: Mapping[str, float | str], suffix: str
    ) -> None:
        study, name = self._document.study, f"{self._document.title} {method.name}{suffix}"
        if path := dialogs.pick_target(
            self._window, "Export the integer program", name, "Integer program"
        ):
            self._write(
                path, lambda _: export_program(prepare(planner, study), method, options, path)
            )

    def template(self) -> None:
        from crossdock_gui.exchange.write.template import write_template

        if path := dialogs.pick_target(
            self._window, "Save template", "Template.xlsx", "Excel workbook"
        ):
            imported = self._document.imported

            def write(_progress: Progress) -> None:
                check_target(path, imported)
                write_template(path)

            self._write(path, write)

    def _write(self, path: Path, work: Callable[[Progress], list[Finding] | None]) -> None:
        self._tasks.start(f"Writing {path.name}…", work, partial(self._written, path), writes=True)

    def _written(self, path: Path, warnings: list[Finding] | None) -> None:
        self._session.said.emit(f"Wrote {path}")
        if warnings:
            dialogs.tell(self._window, "\n\n".join(map(str, warnings[:5])))
