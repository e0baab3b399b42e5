"""Questions and messages. Their text is never read as markup."""

from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from crossdock_gui import APP_NAME
from crossdock_gui.exchange.read.files import TEXT_SUFFIXES, WORKBOOK_SUFFIXES

TABLE_FILES = " ".join(f"*{suffix}" for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))
TABLE_KINDS = f"Workbooks and CSV files ({TABLE_FILES});;All files (*)"


def _box(parent: QWidget, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle(APP_NAME)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget, text: str) -> None:
    box = _box(parent, text)
    box.addButton("OK", QMessageBox.ButtonRole.AcceptRole)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, text: str, *answers: str) -> str | None:
    """One of the answers, of which the first is the default, or None for Cancel."""
    box = _box(parent, text)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setEscapeButton(box.addButton("Cancel", QMessageBox.ButtonRole.RejectRole))
    buttons[0].setProperty("role", "primary")
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return next(
        (a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()),
        None,
    )


def _pick_all(dialog: QFileDialog) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        QSettings().setValue("folder", str(paths[0].parent))
    return paths


def _pick(dialog: QFileDialog) -> Path | None:
    return next(iter(_pick_all(dialog)), None)


def _file_dialog(parent: QWidget, title: str, kinds: str = "") -> QFileDialog:
    return QFileDialog(parent, title, str(QSettings().value("folder", str(Path.home()))), kinds)


def pick_file(parent: QWidget, title: str, kinds: str) -> Path | None:
    dialog = _file_dialog(parent, title, kinds)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _pick(dialog)


def pick_files(parent: QWidget, title: str, kinds: str) -> list[Path]:
    dialog = _file_dialog(parent, title, kinds)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return _pick_all(dialog)


def pick_folder(parent: QWidget, title: str) -> Path | None:
    dialog = _file_dialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _pick(dialog)


def pick_target(parent: QWidget, title: str, name: str, kind: str) -> Path | None:
    """The answer ends as `name` does."""
    suffix = Path(name).suffix
    dialog = _file_dialog(parent, title, f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    path = _pick(dialog)
    if path is None or path.suffix.lower() == suffix:
        return path
    path = path.with_name(path.name + suffix)  # Qt takes the ".2" of "Plan 1.2" for a suffix
    if path.exists() and not ask(parent, f"{path.name} exists already.", "Replace it"):
        return None
    return path
