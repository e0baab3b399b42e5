"""The open study, with its file and the one undo stack for every edit."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from crossdock_gui.study.scenarios.viewing import in_scenario, name_of, settled
from crossdock_gui.study.study import Study

UNTITLED = "New study"


class Document(QObject):
    changed = Signal()
    replaced = Signal()  # by another study; `changed` follows
    saved = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.study = Study()  # as the open scenario has it
        self.title = UNTITLED
        self.path: Path | None = None
        self.imported: tuple[Path, ...] = ()  # no export may overwrite these
        self.undo_stack = QUndoStack(self, undoLimit=300)

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    def edit(self, label: str, study: Study) -> None:
        if (study := settled(study)) != self.study:
            self.undo_stack.push(_Edit(self, label, study))

    def edit_scenario(self, name: str, label: str, change: Callable[[Study], Study]) -> None:
        """It need not be the open one. Raises `InputError` if it is gone."""
        if name == (own := name_of(self.study)):
            self.edit(label, change(self.study))
        else:
            self.edit(label, in_scenario(change(in_scenario(self.study, name)), own))

    def switch(self, scenario: str) -> None:
        """This is no step to undo; but undoing an edit shows the scenario that it was made in."""
        if scenario != name_of(self.study):
            self.study = in_scenario(self.study, scenario)
            self.changed.emit()

    def replace(
        self, study: Study, title: str, path: Path | None = None, imported: tuple[Path, ...] = ()
    ) -> None:
        self.study, self.title, self.path, self.imported = study, title, path, imported
        self.undo_stack.clear()
        self.replaced.emit()
        self.changed.emit()

    def mark_unsaved(self) -> None:
        self.undo_stack.resetClean()

    def mark_saved(self, path: Path) -> None:
        self.path, self.title = path, path.stem
        self.undo_stack.setClean()
        self.saved.emit()


class _Edit(QUndoCommand):
    """Studies share what they have in common, so keeping both sides of an edit is cheap."""

    def __init__(self, document: Document, label: str, after: Study) -> None:
        super().__init__(label)
        self._document, self._before, self._after = document, document.study, after

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)

    def _show(self, study: Study) -> None:
        self._document.study = study
        self._document.changed.emit()
