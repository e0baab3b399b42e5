"""The application, started as a user starts it, which edits a study and then waits to be killed.

Arguments: the folder for preferences, the study, and `editing` or `saving`.
"""

import os
import sys
import time
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer

from crossdock_gui.study import settings
from crossdock_gui.ui import window as window_module
from crossdock_gui.ui.launch import launch


def hang():
    print("now", flush=True)
    time.sleep(300)


def hang_half_way(descriptor):
    if any(path.parent.glob(".crossdock-*.tmp")):
        os.ftruncate(descriptor, os.fstat(descriptor).st_size // 2)
        hang()


class Window(window_module.MainWindow):
    def __init__(self):
        super().__init__()
        self.session.kernels.close()
        self.files.opened.connect(lambda: QTimer.singleShot(0, self.work))

    def work(self):
        document = self.session.document
        document.edit("typing", document.study.with_setting(settings.CURRENCY, "CHF"))
        if moment == "saving":
            os.fsync = hang_half_way
            self.files.save()
        timer = QTimer(self, interval=50)
        timer.timeout.connect(
            lambda: any(self.files.recovery.folder.glob("*.crossdock")) and hang()
        )
        timer.start()


if __name__ == "__main__":
    preferences, path, moment = sys.argv[1], Path(sys.argv[2]), sys.argv[3]
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, preferences)
    window_module.MainWindow = Window
    launch(path, False)
