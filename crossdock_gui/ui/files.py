"""The File menu at work: new, open, import, save, export, and the recent files."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.importing import is_study_file, load_study
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.planners.solving import prepare
from crossdock_gui.saving import check_target, export_lists, export_program, save_as
from crossdock_gui.study.editing import merge_tables
from crossdock_gui.study.findings import Finding, InputError, listed, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, save_study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.document import UNTITLED
from crossdock_gui.ui.session import Session

T = TypeVar("T")

_MOST_RECENT = 8
_WORKBOOKS = "*.xlsx *.xlsm"


class Files(QObject):
    opened = Signal()
    recent_changed = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document

    def new(self) -> None:
        self._replace(Study(), UNTITLED)

    def open_example(self) -> None:
        self._replace(example_study(), "Polder Markt example")

    def open(self) -> None:
        kinds = f"Studies and workbooks (*{SUFFIX} {_WORKBOOKS});;All files (*)"
        if path := dialogs.pick_file(self._window, "Open", kinds):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        self._in_background(
            f"Reading {path.name}…", lambda: load_study(path), lambda s: self._open(s, path)
        )

    def import_workbook(self) -> None:
        kinds = f"Excel workbooks ({_WORKBOOKS});;All files (*)"
        self._import_path(dialogs.pick_file(self._window, "Import workbook", kinds))

    def import_folder(self) -> None:
        self._import_path(dialogs.pick_folder(self._window, "Import a folder of CSV files"))

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        name = self._document.title + SUFFIX
        path = dialogs.pick_target(self._window, "Save study", name, "Crossdock study")
        return path is not None and self._save_to(path)

    def export(self) -> None:
        name = f"{self._document.title} plan.xlsx"
        if not (
            path := dialogs.pick_target(self._window, "Export to Excel", name, "Excel workbook")
        ):
            return
        study, imported = self._document.study, self._document.imported

        def write() -> list[Finding]:
            check_target(path, imported)
            return save_as(study, path)

        self._in_background(
            f"Writing {path.name}…", write, lambda warnings: self._written(path, warnings)
        )

    def export_lists(self, report: str) -> None:
        study, imported = self._document.study, self._document.imported
        if not SCHEDULE_PLANNER.has_plan(study):
            dialogs.tell(self._window, "There is no schedule yet. Solve on the Schedule page.")
            return
        name = f"{self._document.title} {report.lower()}.xlsx"
        if path := dialogs.pick_target(
            self._window, f"Export {report.lower()}", name, "Excel workbook"
        ):

            def write() -> list[Finding]:
                check_target(path, imported, only_workbook=True)
                return export_lists(prepare(SCHEDULE_PLANNER, study), report, path)

            self._in_background(f"Writing {path.name}…", write, partial(self._written, path))

    def export_program(
        self, planner: Planner, method: Method, options: Mapping[str, float | str], suffix: str
    ) -> None:
        study, name = self._document.study, f"{self._document.title} {method.name}{suffix}"
        if path := dialogs.pick_target(
            self._window, "Export the integer program", name, "Integer program"
        ):
            self._in_background(
                f"Writing {path.name}…",
                lambda: export_program(prepare(planner, study), method, options, path),
                lambda _: self._written(path, []),
            )

    def save_template(self) -> None:
        from crossdock_gui.exchange.template import write_template

        if path := dialogs.pick_target(
            self._window, "Save template", "Template.xlsx", "Excel workbook"
        ):
            imported = self._document.imported

            def write() -> None:
                check_target(path, imported)
                write_template(path)

            self._in_background(f"Writing {path.name}…", write, lambda _: self._written(path, []))

    def may_discard(self) -> bool:
        """Whether the open study may go, after the offer to save its edits."""
        if not self._document.modified:
            return True
        question = f"Save the changes to {quoted(self._document.title)}?"
        answer = dialogs.ask(self._window, question, "Save", "Don't save")
        return self.save() if answer == "Save" else answer is not None

    def recent(self) -> list[Path]:
        stored = str(QSettings().value("recent", ""))
        return [Path(line) for line in stored.split("\n") if line]

    def _remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.resolve(), *self.recent()])
        QSettings().setValue("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))
        self.recent_changed.emit()

    def _in_background(
        self, doing: str, work: Callable[[], T], on_done: Callable[[T], None]
    ) -> None:
        def fail(error: Exception) -> None:
            self._session.said.emit("")
            self._session.report(error)

        self._session.said.emit(doing)
        self._session.jobs.start(work, on_done, fail)

    def _replace(
        self, study: Study, title: str, path: Path | None = None, imported: Path | None = None
    ) -> bool:
        self._session.said.emit("")
        if not self.may_discard():
            return False
        self._document.replace(study, title, path, imported)
        self.opened.emit()
        return True

    def _open(self, study: Study, path: Path) -> None:
        own = is_study_file(path)
        if self._replace(study, path.stem, path if own else None, None if own else path):
            self._remember(path)
            self._session.said.emit(f"{'Opened' if own else 'Imported'} {path.name}")

    def _import_path(self, path: Path | None) -> None:
        if path:
            self._in_background(
                f"Reading {path.name}…", lambda: load_study(path), lambda s: self._import(s, path)
            )

    def _import(self, study: Study, path: Path) -> None:
        document, merge = self._document, "Put them in this study"
        if not document.study.tables or not study.tables:
            self._open(study, path)
            return
        self._session.said.emit("")
        question = (
            f"{path.name} has {listed(study.tables, 'and')}.\n\nIn {quoted(document.title)} they "
            "would replace the tables of the same name."
        )
        answer = dialogs.ask(self._window, question, "Open as a new study", merge)
        if answer == merge:
            document.imported = path
            document.edit("import", merge_tables(document.study, study))
            self._session.said.emit(f"Imported {path.name}")
        elif answer:
            self._open(study, path)

    def _save_to(self, path: Path) -> bool:
        try:
            save_study(self._document.study, path)
        except InputError as error:
            self._session.report(error)
            return False
        self._document.mark_saved(path)
        self._remember(path)
        self._session.said.emit(f"Saved {path.name}")
        return True

    def _written(self, path: Path, warnings: list[Finding]) -> None:
        self._session.said.emit(f"Wrote {path}")
        if warnings:
            dialogs.tell(self._window, "\n\n".join(map(str, warnings[:5])))
