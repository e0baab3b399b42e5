"""Opening the window, or saying what this computer lacks for it."""

import ctypes
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from crossdock_gui import APP_NAME
from crossdock_gui.folders import RESOURCES
from crossdock_gui.logs import log_unexpected
from crossdock_gui.study.findings import InputError

if TYPE_CHECKING:
    from crossdock_gui.ui.application import Application

_WITHOUT_WINDOW = "To plan without a window, use `crossdock solve`; see `crossdock --help`."
_NO_WINDOW_STATUS = 2


def has_display() -> bool:
    places = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform != "linux" or any(map(os.environ.get, places))


def start_qt() -> "Application":
    if not has_display():
        raise InputError(
            "There is no display to open the window on. Start it from a desktop, or connect with "
            f"`ssh -X`. {_WITHOUT_WINDOW}"
        )
    try:
        from PySide6 import QtCore

        from crossdock_gui.ui.application import Application
    except ImportError as error:
        raise InputError(missing_library(error)) from error

    QtCore.qInstallMessageHandler(_explain_failed_start)
    app = Application(sys.argv[:1])
    QtCore.qInstallMessageHandler(None)
    return app


def launch(file: Path | None, on_example: bool) -> int:
    try:
        return _run(file, on_example)
    except Exception as error:
        reason = str(error) if isinstance(error, InputError) else log_unexpected(error)
        _alert(reason)
        raise InputError(reason) from error


def _alert(message: str) -> None:
    """For a bundle that was started from the desktop, and so has no terminal. It needs no Qt."""
    if not getattr(sys, "frozen", False):
        return
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, message, APP_NAME, 0x10)
    elif sys.platform == "darwin":
        script = "on run argv", "display alert (item 1 of argv)", "end run"
        subprocess.run(["osascript", "-e", "\n".join(script), message])


def _run(file: Path | None, on_example: bool) -> int:
    app = start_qt()

    from PySide6 import QtCore

    from crossdock_gui.ui.application import configure
    from crossdock_gui.ui.window import MainWindow

    configure(app)
    window = MainWindow()
    sys.excepthook = lambda _kind, error, _trace: window.session.report(error)
    signal.signal(signal.SIGINT, lambda *_: QtCore.QTimer.singleShot(0, window.close))
    app.file_opened.connect(window.files.open_path)
    window.show()
    QtCore.QTimer.singleShot(500, window, window.pages.build_ahead)
    if window.files.recover():
        return app.exec()
    if file:
        window.files.open_path(file)
    elif on_example:
        window.files.open_example()
    return app.exec()


def missing_library(error: Exception) -> str:
    remedy = "Install it again with: pip install --force-reinstall pyside6-essentials"
    if getattr(sys, "frozen", False):
        remedy = "Install the application again."
    if sys.platform == "linux" and not isinstance(error, ModuleNotFoundError):
        packages = " ".join((RESOURCES / "debian-packages.txt").read_text().split())
        remedy = f"On Debian or Ubuntu, run: sudo apt install {packages}"
    return f"The window needs a library that is missing ({error}).\n{remedy}\n{_WITHOUT_WINDOW}"


def _explain_failed_start(kind: Any, _context: Any, _message: str) -> None:
    """Qt aborts when it can't reach a screen, and blames xcb-cursor whatever the cause."""
    from PySide6.QtCore import QLibraryInfo, QtMsgType

    if kind != QtMsgType.QtFatalMsg:
        return
    wanted = os.environ.get("QT_QPA_PLATFORM") or os.environ.get("DISPLAY") or "the desktop"
    reason = (
        f"The window can't be opened on {wanted}. Start it from a desktop, and check the "
        f"variables DISPLAY and QT_QPA_PLATFORM. {_WITHOUT_WINDOW}"
    )
    if sys.platform == "linux":
        plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
        try:
            ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
        except OSError as error:
            reason = missing_library(error)
    print(f"Error: {reason}", file=sys.stderr, flush=True)
    _alert(reason)
    os._exit(_NO_WINDOW_STATUS)
