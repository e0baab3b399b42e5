"""Reading a file: as a study of its own, into the open one, or through the dialog."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from crossdock_gui.exchange.convert.apply_mapping import Taken, take
from crossdock_gui.exchange.importing import Foreign, examine
from crossdock_gui.exchange.read.files import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from crossdock_gui.study.editing import merge_tables
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tasks import Tasks

if TYPE_CHECKING:
    from crossdock_gui.ui.importer.dialog import ImportDialog

TABLE_FILES = " ".join(f"*{suffix}" for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))


class Imports:
    def __init__(
        self,
        window: QWidget,
        session: Session,
        tasks: Tasks,
        open_: Callable[[Study, Path, bool], None],
    ) -> None:
        """`open_` takes a study, its file, and whether it holds work that the file doesn't."""
        self._window, self._session, self._document = window, session, session.document
        self._tasks, self._open = tasks, open_
        self.dialog: ImportDialog | None = None

    def workbook(self) -> None:
        if path := self._pick_tables("Import a workbook or CSV file"):
            self.read(path, self._document.study)

    def with_mapping(self) -> None:
        if path := self._pick_tables("Import and map columns"):
            self.read(path, self._document.study, mapped=True)

    def folder(self) -> None:
        if path := dialogs.pick_folder(self._window, "Import a folder of CSV files"):
            self.read(path, self._document.study)

    def _pick_tables(self, title: str) -> Path | None:
        kinds = f"Workbooks and CSV files ({TABLE_FILES});;All files (*)"
        return dialogs.pick_file(self._window, title, kinds)

    def read(self, path: Path, into: Study | None, *, mapped: bool = False) -> None:
        """A file that is laid out as ours comes straight in, and any other goes to the dialog."""

        def arrive(found: Study | Foreign) -> None:
            if isinstance(found, Foreign):
                self._map(path, found, into)
            elif into is None:
                self._open(found, path, False)
            else:
                self._import(found, path)

        self._tasks.start(f"Reading {path.name}…", partial(examine, path, into, mapped), arrive)

    def _map(self, path: Path, file: Foreign, into: Study | None) -> None:
        from crossdock_gui.ui.importer.dialog import ImportDialog

        study = Study() if into is None else self._document.study
        dialog = self.dialog = ImportDialog(self._window, self._session, path, *file, study)

        def arrive(taken: Taken) -> None:
            if into is None or not self._document.study.tables:
                self._open(taken.study, path, True)
            else:
                self._edit(taken.study, path, study)

        def close(accepted: int) -> None:
            self.dialog, steps = None, dialog.steps
            dialog.deleteLater()
            if accepted:
                self._tasks.start(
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
            self._open(study, path, False)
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
            self.read(path, None)  # again, as its units were converted to the open study's
