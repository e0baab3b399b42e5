"""The File menu at work: new, open, save, recover, and the recent files."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.importing import is_study_file
from crossdock_gui.study.disk import SavedElsewhere
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, save_study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.document import UNTITLED
from crossdock_gui.ui.exports import Exports
from crossdock_gui.ui.imports import Imports
from crossdock_gui.ui.recovery import Recovery
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tasks import Tasks

_MOST_RECENT = 8


class Files(QObject):
    opened = Signal()
    recent_changed = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document
        self.tasks, self.recovery = Tasks(session), Recovery(window, session)
        self.imports = Imports(window, session, self.tasks, self._open)
        self.exports = Exports(window, session, self.tasks)

    def new(self) -> None:
        self._replace(Study(), UNTITLED)

    def recover(self) -> bool:
        if recovered := self.recovery.offer():
            self.opened.emit()
        return recovered

    def open_example(self) -> None:
        self._replace(example_study(), "Polder Markt example")

    def open(self) -> None:
        kinds = f"Studies, workbooks and CSV files (*{SUFFIX} {dialogs.TABLE_FILES});;All files (*)"
        if path := dialogs.pick_file(self._window, "Open", kinds):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        self.imports.read([path], None)

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        name = self._document.title + SUFFIX
        path = dialogs.pick_target(self._window, "Save study", name, "Crossdock study")
        return path is not None and self._save_to(path)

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

    def _replace(
        self, study: Study, title: str, path: Path | None = None, imported: tuple[Path, ...] = ()
    ) -> bool:
        self._session.said.emit("")
        if not self.may_discard():
            return False
        self._document.replace(study, title, path, imported)
        self.opened.emit()
        return True

    def _open(self, study: Study, paths: Sequence[Path], unsaved: bool) -> bool:
        """A study from several files is named after their folder."""
        path, several = paths[0], len(paths) > 1
        own, title = is_study_file(path), path.resolve().parent.name if several else path.stem
        if not self._replace(study, title, path if own else None, () if own else tuple(paths)):
            return False
        if not several:
            self._remember(path)
        if unsaved:
            self._document.mark_unsaved()
        names = f"{len(paths)} files" if several else path.name
        self._session.said.emit(f"{'Opened' if own else 'Imported'} {names}")
        return True

    def _save_to(self, path: Path) -> bool:
        self.recovery.write_now()
        try:
            save_study(self._document.study, path)
        except InputError as error:
            status = f"{path.name} was not saved."
            if isinstance(error, SavedElsewhere):
                status += f" Your work is in {error.path.name}."
                self._remember(error.path)
            self._session.said.emit(status)
            self._session.report(error)
            return False
        self._document.mark_saved(path)
        self.recovery.write_now()
        self._remember(path)
        self._session.said.emit(f"Saved {path.name}")
        return True
