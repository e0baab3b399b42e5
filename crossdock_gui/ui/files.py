"""The File menu at work: new, open, import, save, export, and the recent files."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.importing import Foreign, examine, is_study_file
from crossdock_gui.exchange.reading import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from crossdock_gui.exchange.taking import Taken, take
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.planners.solving import prepare
from crossdock_gui.saving import check_target, export_lists, export_program, save_as
from crossdock_gui.study.editing import merge_tables
from crossdock_gui.study.findings import Finding, InputError, listed, quoted
from crossdock_gui.study.progress import Progress
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, open_study, save_study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.document import UNTITLED
from crossdock_gui.ui.recovery import Recovery
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tasks import Tasks

if TYPE_CHECKING:
    from crossdock_gui.ui.importer.dialog import ImportDialog

_MOST_RECENT = 8
_TABLES = " ".join(f"*{suffix}" for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))


class Files(QObject):
    opened = Signal()
    recent_changed = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document
        self.tasks, self.recovery = Tasks(session), Recovery(window, session)
        self.import_dialog: ImportDialog | None = None

    def new(self) -> None:
        self._replace(Study(), UNTITLED)

    def recover(self) -> bool:
        if recovered := self.recovery.offer():
            self.opened.emit()
        return recovered

    def open_example(self) -> None:
        self._replace(example_study(), "Polder Markt example")

    def open(self) -> None:
        kinds = f"Studies, workbooks and CSV files (*{SUFFIX} {_TABLES});;All files (*)"
        if path := dialogs.pick_file(self._window, "Open", kinds):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        if is_study_file(path):
            self.tasks.start(
                f"Reading {path.name}…", lambda _: open_study(path), partial(self._open, path=path)
            )
        else:
            self._read(path, None)

    def import_workbook(self) -> None:
        if path := self._pick_tables("Import a workbook or CSV file"):
            self._import_path(path)

    def import_with_mapping(self) -> None:
        if path := self._pick_tables("Import and map columns"):
            self._read(path, self._document.study, mapped=True)

    def import_folder(self) -> None:
        if path := dialogs.pick_folder(self._window, "Import a folder of CSV files"):
            self._import_path(path)

    def _pick_tables(self, title: str) -> Path | None:
        kinds = f"Workbooks and CSV files ({_TABLES});;All files (*)"
        return dialogs.pick_file(self._window, title, kinds)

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

        def write(progress: Progress) -> list[Finding]:
            check_target(path, imported)
            return save_as(study, path, progress=progress)

        self._write(path, write)

    def export_lists(self, report: str) -> None:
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

    def export_program(
        self, planner: Planner, method: Method, options: Mapping[str, float | str], suffix: str
    ) -> None:
        study, name = self._document.study, f"{self._document.title} {method.name}{suffix}"
        if path := dialogs.pick_target(
            self._window, "Export the integer program", name, "Integer program"
        ):
            self._write(
                path, lambda _: export_program(prepare(planner, study), method, options, path)
            )

    def save_template(self) -> None:
        from crossdock_gui.exchange.template import write_template

        if path := dialogs.pick_target(
            self._window, "Save template", "Template.xlsx", "Excel workbook"
        ):
            imported = self._document.imported

            def write(_progress: Progress) -> None:
                check_target(path, imported)
                write_template(path)

            self._write(path, write)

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

    def _write(self, path: Path, work: Callable[[Progress], list[Finding] | None]) -> None:
        self.tasks.start(f"Writing {path.name}…", work, partial(self._written, path), writes=True)

    def _replace(
        self, study: Study, title: str, path: Path | None = None, imported: Path | None = None
    ) -> bool:
        self._session.said.emit("")
        if not self.may_discard():
            return False
        self._document.replace(study, title, path, imported)
        self.opened.emit()
        return True

    def _open(self, study: Study, path: Path, *, unsaved: bool = False) -> None:
        own = is_study_file(path)
        if self._replace(study, path.stem, path if own else None, None if own else path):
            self._remember(path)
            if (
                unsaved
            ):  # the user's mapping is work that opening the file again wouldn't bring back
                self._document.mark_unsaved()
            self._session.said.emit(f"{'Opened' if own else 'Imported'} {path.name}")

    def _import_path(self, path: Path) -> None:
        if is_study_file(path):
            self.tasks.start(
                f"Reading {path.name}…",
                lambda _: open_study(path),
                partial(self._import, path=path),
            )
        else:
            self._read(path, self._document.study)

    def _read(self, path: Path, into: Study | None, *, mapped: bool = False) -> None:
        """A file that is laid out as ours comes straight in, and any other goes to the dialog."""

        def arrive(found: Study | Foreign) -> None:
            if isinstance(found, Foreign):
                self._map(path, found, into)
            else:
                (self._open if into is None else self._import)(found, path)

        self.tasks.start(f"Reading {path.name}…", partial(examine, path, into, mapped), arrive)

    def _map(self, path: Path, file: Foreign, into: Study | None) -> None:
        from crossdock_gui.ui.importer.dialog import ImportDialog

        study = Study() if into is None else self._document.study
        dialog = self.import_dialog = ImportDialog(self._window, self._session, path, *file, study)

        def arrive(taken: Taken) -> None:
            if into is None or not self._document.study.tables:
                self._open(taken.study, path, unsaved=True)
            else:
                self._edit(taken.study, path, study)

        def close(accepted: int) -> None:
            self.import_dialog, steps = None, dialog.steps
            dialog.deleteLater()
            if accepted:
                self.tasks.start(
                    f"Importing {path.name}…", partial(take, study, file.sheets, steps), arrive
                )

        dialog.finished.connect(close)
        dialog.open()

    def _edit(self, study: Study, path: Path, before: Study) -> None:
        """Only the tables that the import changed, as the others may have been edited meanwhile."""
        changed = (
            table for name, table in study.tables.items() if table is not before.tables.get(name)
        )
        self._document.imported = path
        self._document.edit("import", self._document.study.with_tables(*changed))
        self._session.said.emit(f"Imported {path.name}")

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
            self._edit(merge_tables(document.study, study), path, document.study)
        elif answer:
            self._open(study, path)

    def _save_to(self, path: Path) -> bool:
        self.recovery.write_now()
        try:
            save_study(self._document.study, path)
        except InputError as error:
            self._session.report(error)
            return False
        self._document.mark_saved(path)
        self.recovery.write_now()
        self._remember(path)
        self._session.said.emit(f"Saved {path.name}")
        return True

    def _written(self, path: Path, warnings: list[Finding] | None) -> None:
        self._session.said.emit(f"Wrote {path}")
        if warnings:
            dialogs.tell(self._window, "\n\n".join(map(str, warnings[:5])))
