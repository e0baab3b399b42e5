"""Writing workbooks and other files for someone else, in the background."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.planners.solving import prepare
from crossdock_gui.saving import check_target, export_lists, export_program, save_as
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.progress import Progress
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tasks import Tasks


class Exports:
    def __init__(self, window: QWidget, session: Session, tasks: Tasks) -> None:
        self._window, self._session, self._document = window, session, session.document
        self._tasks = tasks

    def workbook(self) -> None:
        name = f"{self._document.title} plan.xlsx"
        if not (
            path := dialogs.pick_target(self._window, "Export to Excel", name, "Excel workbook")
        ):
            return
        study, imported = self._document.study, self._document.imported

        def write(progress: Progress) -> list[Finding]:
            check_target(path, imported)
            return save_as(study, path, progress=progress)

        self._write(path, write)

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
                check_target(path, imported, only_workbook=True)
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
        from crossdock_gui.exchange.template import write_template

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
