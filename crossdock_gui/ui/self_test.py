"""The self-test's last check: the real window, on the solved example."""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

from crossdock_gui.planners.storage.planner import STORAGE_PLANNER
from crossdock_gui.saving import save_as
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from crossdock_gui.ui.launch import has_display, start_qt

_PATIENCE_SECONDS = 120
_FEWEST_COLOURS = 20  # of a page that shows anything


def check(study: Study, folder: Path) -> str:
    """Preferences and copies for recovery go to `folder`, and not to the user's own."""
    where = "on the screen"
    if not has_display():
        os.environ["QT_QPA_PLATFORM"], where = "offscreen", "off screen, as there is no display"
    app = start_qt()

    from PySide6.QtCore import QEvent, QEventLoop, QSettings, QTimer, qInstallMessageHandler

    from crossdock_gui.ui.application import configure
    from crossdock_gui.ui.manual.topics import TOPICS
    from crossdock_gui.ui.pages.book import ICONS
    from crossdock_gui.ui.report import unseen
    from crossdock_gui.ui.window import MainWindow

    if app.platformName() == "offscreen":  # which warns of all that a screen would do
        qInstallMessageHandler(lambda *_: None)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    configure(app)
    window, errors = MainWindow(), list[BaseException]()
    session = window.session
    sys.excepthook = lambda _kind, error, _trace: errors.append(error)
    session.jobs.failed.disconnect(session.report)  # whose message would wait for a click
    session.jobs.failed.connect(errors.append)

    def wait_until(holds: Callable[[], object]) -> None:
        deadline, loop = time.monotonic() + _PATIENCE_SECONDS, QEventLoop()
        while True:
            QTimer.singleShot(50, loop.quit)
            loop.exec()
            if errors:
                raise errors[0]
            if holds() and session.reviewer.up_to_date and session.jobs.idle:
                return
            if time.monotonic() > deadline:
                raise InputError(f"The window was still busy after {_PATIENCE_SECONDS} s.")

    try:
        window.show()
        session.document.replace(study.without(*STORAGE_PLANNER.plan_tables), "Self-test")
        wait_until(lambda: window.windowHandle().isExposed())
        window.storage_page.solve()  # which is done in a child process
        wait_until(lambda: not session.solver.solve)
        if not STORAGE_PLANNER.has_plan(session.document.study):
            raise InputError("A solve in the window gave no plan.")
        for title in ICONS:
            window.pages.turn_to(title)
            wait_until(window.pages.current.isVisible)
            image = window.pages.current.grab().toImage()
            if len(set(image.constBits().cast("I"))) < _FEWEST_COLOURS:  # type: ignore[union-attr]
                raise InputError(f"The page {title} is blank.")
        for topic in TOPICS:
            window.show_help(topic)
        unseen.write_report(study, "Self-test", folder / "report.pdf")
        save_as(
            study,
            folder / "pictures.xlsx",
            pictures={"Compare": window.compare_page.pair.canvas.png()},
        )
    finally:
        session.document.undo_stack.setClean()
        window.close()
        window.deleteLater()
        app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        sys.excepthook = sys.__excepthook__
    return f"{len(ICONS)} pages, a solve, the manual and the report, {where}"
