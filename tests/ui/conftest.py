import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, QEventLoop, QLocale, QPoint, QPointF, QSettings, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from crossdock_gui.ui import dialogs, theme
from crossdock_gui.ui.application import configure
from crossdock_gui.ui.window import MainWindow


class Analyst:
    """Works the window as a person does, and answers its dialogs from a script."""

    def __init__(self, qtbot, window):
        self.bot, self.window = qtbot, window
        self.session, self.document = window.session, window.session.document
        self.told, self.asked, self.answers, self.paths = [], [], [], []

    @property
    def study(self):
        return self.document.study

    def wait_until(self, holds):
        self.bot.waitUntil(lambda: bool(holds()), timeout=120_000)

    def settle(self):
        self.wait_until(
            lambda: (
                self.session.reviewer.up_to_date
                and self.session.jobs.idle
                and not self.session.solver.solve
            )
        )
        loop = QEventLoop()
        QTimer.singleShot(10, loop.quit)
        loop.exec()

    def open(self, study, page=None):
        self.document.replace(study, "Test")
        self.window.show_page(page or self.window.doors_page)
        self.settle()

    def menu(self, calls, path=None):
        if path:
            self.paths.append(Path(path))
        action = self.window.commands.by_call[calls]
        assert action.isEnabled()
        action.trigger()

    def fill_in(self, command, typed=None):
        """Fills in the dialog that a menu's command or a button opens, and accepts it."""

        def answer():
            dialog = QApplication.activeModalWidget()
            for name, words in (typed or {}).items():
                dialog.form.editors[name].setText(words)
            dialog.accept_button.click()

        QTimer.singleShot(0, answer)
        self.menu(command) if isinstance(command, str) else self.click(command)
        self.settle()

    def click(self, widget, at=None):
        self.bot.mouseClick(widget, Qt.MouseButton.LeftButton, **({"pos": at} if at else {}))

    def click_cell(self, view, row, column):
        index = view.model().index(row, column)
        view.scrollTo(index)
        self.click(view.viewport(), view.visualRect(index).center())
        view.setFocus()

    def drag(self, canvas, *points, modifier=Qt.KeyboardModifier.NoModifier, release=True):
        """Through points of the canvas's scene; one point is a click."""
        viewport, left = canvas.viewport(), Qt.MouseButton.LeftButton
        pixels = [self.pixel(canvas, *point) for point in points]
        self.bot.mousePress(viewport, left, modifier, pixels[0])
        for at in pixels[1:]:
            QApplication.sendEvent(
                viewport,
                QMouseEvent(
                    QEvent.Type.MouseMove,
                    QPointF(at),
                    QPointF(viewport.mapToGlobal(at)),
                    Qt.MouseButton.NoButton,
                    left,
                    modifier,
                ),
            )
        if release:
            self.bot.mouseRelease(viewport, left, modifier, pixels[-1])

    @staticmethod
    def pixel(canvas, x, y):
        return QPoint(*map(round, canvas.screen_mapping().pixels((x, y))))

    def press(self, keys):
        self.bot.keySequence(QApplication.focusWidget(), keys)

    def type(self, text):
        for letter in text:
            key = {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab, "\b": Qt.Key.Key_Backspace}.get(
                letter, letter
            )
            self.bot.keyClick(QApplication.activePopupWidget() or QApplication.focusWidget(), key)
            QApplication.processEvents()

    def solve(self, page=None, seconds=1):
        page = page or self.window.doors_page
        page.bar.seconds.setValue(seconds)
        self.click(page.bar.button)
        self.settle()


@pytest.fixture(scope="session")
def configured(qapp, kernels, tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("preferences"))
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    configure(qapp)


@pytest.fixture
def analyst(configured, qtbot, monkeypatch):
    QSettings().clear()
    QLocale.setDefault(QLocale("en_GB"))
    if theme.current() is not theme.LIGHT:
        theme.choose("Light")
    threads = threading.active_count()
    window = MainWindow()
    person = Analyst(qtbot, window)

    def ask(_parent, text, *_answers):
        person.asked.append(text)
        return person.answers.pop(0)

    monkeypatch.setattr(dialogs, "tell", lambda _parent, text: person.told.append(text))
    monkeypatch.setattr(dialogs, "ask", ask)
    for name in ("pick_file", "pick_folder", "pick_target"):
        monkeypatch.setattr(dialogs, name, lambda *_: person.paths.pop(0))
    monkeypatch.setattr(
        dialogs, "pick_files", lambda *_: [person.paths.pop(0) for _ in list(person.paths)]
    )
    window.resize(1366, 768)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield person
    person.answers.append("Don't save")
    assert window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert person.told == [], "a message that the test did not expect"
    assert threading.active_count() == threads
