"""The manual's window: contents and search beside the page."""

from PySide6.QtCore import QPoint, QSignalBlocker, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut, QTextBlock, QTextCursor
from PySide6.QtWidgets import QFrame, QLineEdit, QListWidget, QTextBrowser, QWidget

from crossdock_gui import APP_NAME
from crossdock_gui.ui import theme
from crossdock_gui.ui.manual import topics, typesetting
from crossdock_gui.ui.widgets.parts import card, column, label, panel, row, tool

_SIZE, _NARROW = QSize(1000, 700), 760


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"Manual – {APP_NAME}")
        self.topic = ""
        self._trail: list[tuple[str, int]] = []  # with how far each was scrolled
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.contents, self._none = QListWidget(), label("No page has these words.", "muted")
        self.contents.addItems(list(map(topics.title, topics.TOPICS)))
        self.contents.setProperty("role", "compact")
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 30)
        self.page = QTextBrowser(openLinks=False)
        self.page.setFrameShape(QFrame.Shape.NoFrame)
        self.page.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for widget, name in (
            (self.search, "Search"),
            (self.contents, "Contents"),
            (self.page, "Page"),
        ):
            widget.setAccessibleName(name)
        self.back_button = tool("arrow-left", "Back", self._go_back)
        self._none.hide()
        self._side = panel(
            column(row(self.back_button, self.search, gap=4), self._none, self.contents)
        )
        self._side.setFixedWidth(self.contents.width())
        self.setLayout(row(self._side, (card(self.page), 1), margin=theme.MARGIN))
        self.resize(self.screen().availableSize().boundedTo(_SIZE))
        self._resized = QTimer(self, singleShot=True, interval=100)
        self._connect()

    def _connect(self) -> None:
        self.contents.currentRowChanged.connect(lambda n: self.go(topics.TOPICS[n]))
        self.page.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._find_next)
        self._resized.timeout.connect(self._fit_in_place)
        theme.notifier.changed.connect(self._redraw)
        for keys, call in (
            (QKeySequence.StandardKey.Find, self.search.setFocus),
            (QKeySequence.StandardKey.Back, self._go_back),
            (QKeySequence.StandardKey.Cancel, self.close),
        ):
            QShortcut(keys, self, call)

    def present(self, link: str) -> None:
        self.show()
        self.raise_()
        self.activateWindow()
        self.search.clear()
        self._follow(QUrl(link))
        self.page.setFocus()

    def go(self, topic: str, anchor: str = "") -> None:
        if self.topic and (anchor or topic != self.topic):
            self._trail.append((self.topic, self.page.verticalScrollBar().value()))
        if topic != self.topic:
            left_at = 0 if self.search.text() else dict(self._trail).get(topic, 0)
            self._show(topic, left_at)
        self.back_button.setEnabled(bool(self._trail))
        document = self.page.document()
        for block in typesetting.blocks(document) if anchor else ():
            if block.blockFormat().headingLevel() and topics.anchor(block.text()) == anchor:
                self._scroll_to(block)
                return
        self._find()

    def _find(self) -> bool:
        """The phrase, or where the page doesn't have it whole, its first word."""
        words = " ".join(self.search.text().split())
        whole = words.casefold() in self.page.toPlainText().casefold()
        return self.page.find(words if whole else words.partition(" ")[0])

    def _show(self, topic: str, scrolled: int) -> None:
        self.topic = topic
        with QSignalBlocker(self.contents):
            self.contents.setCurrentRow(topics.TOPICS.index(topic))
        typesetting.typeset(self.page.document(), topics.source(topic))
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self._fit_pictures()
        self.page.document().pageCount()  # lays it all out, so that it can be scrolled
        self.page.verticalScrollBar().setValue(scrolled)

    def _redraw(self) -> None:
        self._show(self.topic, self.page.verticalScrollBar().value())

    def _fit_pictures(self) -> None:
        width = self.page.viewport().width() - 2 * typesetting.MARGIN - 2
        typesetting.fit_pictures(self.page.document(), width, self.devicePixelRatioF())

    def _fit_in_place(self) -> None:
        top = self.page.cursorForPosition(QPoint(typesetting.MARGIN, typesetting.MARGIN))
        self._fit_pictures()
        self._scroll_to(top.block())

    def _scroll_to(self, block: QTextBlock) -> None:
        document = self.page.document()
        document.pageCount()  # lays it all out
        top = document.documentLayout().blockBoundingRect(block).top()
        self.page.verticalScrollBar().setValue(round(top) - typesetting.MARGIN)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._side.setVisible(self.width() >= _NARROW)  # so that it can stand beside the window
        self._resized.start()

    def _follow(self, link: QUrl) -> None:
        self.go(link.path().removesuffix(".md") or self.topic, link.fragment())

    def _go_back(self) -> None:
        if self._trail:
            self._show(*self._trail.pop())
        self.back_button.setEnabled(bool(self._trail))

    def _narrow(self) -> None:
        found = topics.holding(self.search.text())
        with QSignalBlocker(self.contents):
            for n, topic in enumerate(topics.TOPICS):
                self.contents.setRowHidden(n, topic not in found)
        self._none.setVisible(not found)
        if found and self.search.text():
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.go(self.topic if self.topic in found else found[0])

    def _find_next(self) -> None:
        """On this page, and else on the next one that has the words."""
        found = topics.holding(self.search.text())
        if self.search.text() and found and not self._find():
            after = found.index(self.topic) + 1 if self.topic in found else 0
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.go(found[after % len(found)])
