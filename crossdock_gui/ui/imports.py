"""Reading files: as a study of their own, into the open one, or through the dialog."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.exchange.convert.apply_mapping import Imported, apply_mapping
from crossdock_gui.exchange.convert.merging import merged_study
from crossdock_gui.exchange.importing import Foreign, examine, is_study_file
from crossdock_gui.planners.readiness import with_values
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.importer.mapping_files import keep_mapping
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tasks import Tasks

if TYPE_CHECKING:
    from crossdock_gui.ui.importer.dialog import ImportDialog


def _names(paths: Sequence[Path]) -> str:
    return paths[0].name if len(paths) == 1 else f"{len(paths)} files"


class Imports(QObject):
    # With a function that saves the mapping and the values that it is given, or else None.
    imported = Signal(object)

    def __init__(
        self,
        window: QWidget,
        session: Session,
        tasks: Tasks,
        open_: Callable[[Study, Sequence[Path], bool], bool],
    ) -> None:
        """`open_` takes a study, its files, and whether it holds work that the files don't.

        It says whether the study was opened, as the user may keep the old one.
        """
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document
        self._tasks, self._open = tasks, open_
        self.dialog: ImportDialog | None = None

    def workbook(self) -> None:
        if paths := self._pick_tables("Import workbooks or CSV files"):
            self.read(paths, self._document.study)

    def with_mapping(self) -> None:
        if paths := self._pick_tables("Import and map columns"):
            self.read(paths, self._document.study, mapped=True)

    def folder(self) -> None:
        if path := dialogs.pick_folder(self._window, "Import a folder of CSV files"):
            self.read([path], self._document.study)

    def _pick_tables(self, title: str) -> list[Path]:
        return dialogs.pick_files(self._window, title, dialogs.TABLE_KINDS)

    def read(self, paths: Sequence[Path], into: Study | None, *, mapped: bool = False) -> None:
        """Files that are laid out as ours come straight in, and any others go to the dialog."""

        def arrive(found: Study | Foreign) -> None:
            if isinstance(found, Foreign):
                self._map(paths, found, into)
            elif self._take(found, paths, into) and not is_study_file(paths[0]):
                self.imported.emit(None)

        work = partial(examine, paths, into, mapped)
        self._tasks.start(f"Reading {_names(paths)}…", work, arrive)

    def _map(self, paths: Sequence[Path], files: Foreign, into: Study | None) -> None:
        from crossdock_gui.ui.importer.dialog import ImportDialog

        study = Study() if into is None else self._document.study
        dialog = self.dialog = ImportDialog(self._window, self._session, paths, files, study)

        def close(accepted: int) -> None:
            self.dialog, steps, values = None, dialog.steps, dialog.values
            paths, sheets = dialog.paths, dialog.sheets
            dialog.deleteLater()

            def arrive(result: Imported) -> None:
                filled = self._with_saved_values(result.study, values)
                if into is not None and self._document.study.tables:
                    self._edit(filled, paths, study)
                elif not self._open(filled, paths, True):
                    return
                self.imported.emit(partial(keep_mapping, self._window, paths[0], steps))

            if accepted:
                work = partial(apply_mapping, study, sheets, steps)
                self._tasks.start(f"Importing {_names(paths)}…", work, arrive)

        dialog.finished.connect(close)
        dialog.open()

    def _with_saved_values(self, study: Study, values: Mapping[str, str]) -> Study:
        """If they don't fit these files, the import still holds, and the form asks for them."""
        try:
            return with_values(study, values)
        except InputError as error:
            dialogs.tell(self._window, f"The mapping's values were not used. {error}")
            return study

    def _edit(self, study: Study, paths: Sequence[Path], before: Study) -> None:
        """Only the tables that the import changed, as the others may have been edited meanwhile."""
        changed = (
            table for name, table in study.tables.items() if table is not before.tables.get(name)
        )
        self._document.imported += tuple(paths)
        self._document.edit("import", self._document.study.with_tables(*changed))
        self._session.said.emit(f"Imported {_names(paths)}")

    def _take(self, study: Study, paths: Sequence[Path], into: Study | None) -> bool:
        """A study that needs no mapping. False unless it is in the window now."""
        document, merge = self._document, "Put them in this study"
        if into is None or not document.study.tables or not study.tables:
            return self._open(study, paths, len(paths) > 1)
        self._session.said.emit("")
        question = (
            f"{_names(paths)} {'has' if len(paths) == 1 else 'have'} {listed(study.tables, 'and')}."
            f"\n\nIn {quoted(document.title)} they would replace the tables of the same name."
        )
        answer = dialogs.ask(self._window, question, "Open as a new study", merge)
        if answer == merge:
            self._edit(merged_study(document.study, study), paths, document.study)
        elif answer:
            self.read(paths, None)  # again, as its units were converted to the open study's
        return answer == merge
