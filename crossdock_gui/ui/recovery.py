"""A copy of the unsaved edits, which outlives a crash and is offered at the next start."""

import json
import secrets
import threading
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QSettings, QTimer
from PySide6.QtWidgets import QWidget

from crossdock_gui.study.disk import explained, replacing
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, open_study, save_study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.document import UNTITLED
from crossdock_gui.ui.session import Session

_PAUSE_MS = 1000
RECOVER, DISCARD = "Recover them", "Discard them"


class _State(NamedTuple):
    study: Study
    title: str
    path: Path | None
    imported: tuple[Path, ...]


def _lock(copy: Path) -> QLockFile | None:
    """None while the window that writes this copy is still running."""
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


def _delete(copy: Path) -> None:
    for file in (copy, copy.with_suffix(".json")):
        with suppress(OSError):
            file.unlink()


class Recovery(QObject):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document
        self.folder = Path(QSettings().fileName()).parent / "recovery"
        self._copy = self.folder / f"{secrets.token_hex(8)}{SUFFIX}"
        self._held: QLockFile | None = None
        self._writing = threading.Lock()
        self._wanted: _State | None = None
        self._written: _State | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._write_in_background)
        for signal in (self._document.changed, self._document.saved):
            signal.connect(self._note_change)

    def _note_change(self) -> None:
        if not self._timer.isActive():  # not restarted, as steady typing would put it off for ever
            self._timer.start()

    def _look(self) -> None:
        document = self._document
        state = _State(document.study, document.title, document.path, document.imported)
        self._wanted = state if document.modified else None

    def _write_in_background(self) -> None:
        self._look()
        if self._wanted or self._written or self._writing.locked():
            self._session.jobs.start(self._write, bool, self._complain)

    def write_now(self) -> bool:
        """Before work that a crash may cut short, and after a save."""
        self._timer.stop()
        self._look()
        try:
            self._write()
        except InputError as error:
            self._complain(error)
            return False
        return True

    def _write(self) -> None:
        with self._writing:
            if (state := self._wanted) is None:
                _delete(self._copy)
            elif not (self._written and self._written.study is state.study):
                with explained("write", self.folder):
                    self.folder.mkdir(parents=True, exist_ok=True)
                self._held = self._held or _lock(self._copy)
                about = {
                    "title": state.title,
                    "path": str(state.path or ""),
                    "imported": "\n".join(map(str, state.imported)),
                }
                with replacing(self._copy.with_suffix(".json"), or_beside=False) as file:
                    file.write(json.dumps(about).encode())
                save_study(state.study, self._copy, or_beside=False)
            self._written = state

    def _complain(self, error: Exception) -> None:
        self._session.said.emit(
            f"Your edits can't be kept safe from a crash, so save often. {error}"
        )

    def close(self) -> None:
        """After the user has saved or given up the edits, and the jobs have ended."""
        self._timer.stop()
        _delete(self._copy)
        if self._held:
            self._held.unlock()

    def offer(self) -> bool:
        """Whether a study was recovered. A copy for which the user cancels is offered again."""
        for copy in sorted(self.folder.glob(f"*{SUFFIX}"), key=_changed, reverse=True):
            if copy != self._copy and (lock := _lock(copy)):
                try:
                    if self._offer(copy):
                        return True
                finally:
                    lock.unlock()
        return False

    def _offer(self, copy: Path) -> bool:
        about: dict[str, str] = {}
        with suppress(OSError, ValueError, TypeError):
            about = {
                key: str(text)
                for key, text in dict(json.loads(copy.with_suffix(".json").read_bytes())).items()
            }
        title = about.get("title", UNTITLED)
        question = (
            f"{quoted(title)} had unsaved edits when the application last ended, up to "
            f"{datetime.fromtimestamp(_changed(copy)):%H:%M on %d %B}.\n\nRecovering them "
            "doesn't change your saved file until you save."
        )
        answer = dialogs.ask(self._window, question, RECOVER, DISCARD)
        if answer == RECOVER:
            try:
                study = open_study(copy)
            except InputError as error:
                self._session.report(error)
                return False
            path = Path(text) if (text := about.get("path")) else None
            imported = tuple(map(Path, about.get("imported", "").splitlines()))
            self._document.replace(study, title, path, imported)
            self._document.mark_unsaved()
        if answer == DISCARD or (answer == RECOVER and self.write_now()):
            _delete(copy)
        return answer == RECOVER


def _changed(copy: Path) -> float:
    with suppress(OSError):
        return copy.stat().st_mtime
    return 0.0
