"""Laying out headings, text, tables and pictures on the pages of a PDF. All lengths are pixels."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QLineF, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication

from crossdock_gui import APP_NAME
from crossdock_gui.study.disk import replacing
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.painting import pen
from crossdock_gui.ui.canvas.picture import Picture

DPI = 96
WIDTH = 682
_LEFT, _TOP, _BOTTOM = 56, 56, 1050
_BODY, _ROW, _PAD, _GAP = 9.0, 20, 6, 14
_HEADING, _LONGEST_TEXT, _LEAST_SHARE = 34, 600, 0.65
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


@contextmanager
def pdf_painter(
    path: Path, title: str, size: QPageSize.PageSizeId, *, landscape: bool = False
) -> Iterator[tuple[QPdfWriter, QPainter]]:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(DPI)
    writer.setTitle(title)
    writer.setCreator(APP_NAME)
    way = QPageLayout.Orientation.Landscape if landscape else QPageLayout.Orientation.Portrait
    writer.setPageLayout(QPageLayout(QPageSize(size), way, QMarginsF()))
    with QPainter(writer) as painter:
        yield writer, painter
    with replacing(path) as file:
        file.write(buffer.data().data())


def one_line(words: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in words[:_LONGEST_TEXT])


def settled(picture: Picture) -> Picture:
    """An axis learns how much room it needs by being drawn, and gets it at the next event."""
    for _ in range(3):
        picture.grab()
        QApplication.sendPostedEvents()
    return picture


class Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter, footer: str) -> None:
        self._writer, self.painter, self._footer = writer, painter, footer
        self._y, self._number, self._font = float(_TOP), 1, QFont(painter.font())
        self._paint_footer()

    def _style(
        self, size: float = _BODY, colour: str = "text", *, bold: bool = False
    ) -> QFontMetricsF:
        font = QFont(self._font)
        font.setPointSizeF(size)
        font.setBold(bold)
        self.painter.setFont(font)
        self.painter.setPen(QColor(getattr(theme.current(), colour)))
        return QFontMetricsF(font, self._writer)

    def _paint_footer(self) -> None:
        metrics, strip = self._style(7.5, "muted"), QRectF(_LEFT, _BOTTOM + 18, WIDTH, _ROW)
        words = metrics.elidedText(one_line(self._footer), Qt.TextElideMode.ElideMiddle, WIDTH - 60)
        self.painter.drawText(strip, Qt.AlignmentFlag.AlignLeft, words)
        self.painter.drawText(strip, Qt.AlignmentFlag.AlignRight, str(self._number))

    def new_page(self) -> None:
        self._writer.newPage()
        self._y, self._number = _TOP, self._number + 1
        self._paint_footer()

    def keep(self, height: float) -> None:
        """Turn the page unless so much still fits."""
        if self._y + height > _BOTTOM and self._y > _TOP:
            self.new_page()

    def text(
        self,
        words: str,
        size: float = _BODY,
        colour: str = "text",
        *,
        bold: bool = False,
        after: float = _PAD,
    ) -> None:
        words = one_line(words)
        height = (
            self._style(size, bold=bold)
            .boundingRect(QRectF(0, 0, WIDTH, 0), _WRAPPED, words)
            .height()
        )
        self.keep(height)
        self._style(size, colour, bold=bold)
        self.painter.drawText(QRectF(_LEFT, self._y, WIDTH, height + 4), _WRAPPED, words)
        self._y += height + after

    def title(self, words: str, under: str) -> None:
        self.text(words, 19, bold=True, after=2)
        self.text(under, 10.5, "muted", after=_GAP)

    def heading(self, words: str, keeping: float = 4 * _ROW) -> None:
        """It stays on one page with so much of what follows."""
        self.keep(keeping + _HEADING)
        self._y += _PAD * (self._y > _TOP)
        self.text(words, 11, bold=True, after=4)

    def table(
        self,
        heading: str,
        header: Sequence[str],
        rows: Sequence[Sequence[str]],
        *,
        left: int = 1,
        bold: int | None = None,
    ) -> None:
        """The first `left` columns hold words, and the others numbers. One row may be `bold`."""
        cells = [list(map(one_line, row)) for row in (header, *rows)]
        metrics = self._style(8.5, bold=True)
        widths = _shared(
            [
                max(map(metrics.horizontalAdvance, own)) + 2 * _PAD + 1
                for own in zip(*cells, strict=True)
            ],
            left,
        )
        self.heading(heading, _ROW * min(len(cells), 16))
        for n, row in enumerate(cells):
            page = self._number
            self.keep(2 * _ROW * (n < len(cells) - 1) or _ROW)
            if page != self._number and any(header):
                self._row(cells[0], widths, left, "muted", bold=True)
            if n or any(header):
                self._row(row, widths, left, "text" if n else "muted", bold=not n or n - 1 == bold)
        self._y += _GAP

    def _row(
        self, cells: Sequence[str], widths: Sequence[float], left: int, colour: str, *, bold: bool
    ) -> None:
        metrics, x = self._style(8.5, colour, bold=bold), float(_LEFT)
        boxes = [QRectF(0, 0, width - 2 * _PAD, 0) for width in widths]
        tallest = max(
            metrics.boundingRect(box, _WRAPPED, cell).height()
            for box, cell in zip(boxes, cells, strict=True)
        )
        height = min(max(tallest, metrics.height()), 4 * metrics.lineSpacing()) + 6
        for n, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            side = Qt.AlignmentFlag.AlignLeft if n < left else Qt.AlignmentFlag.AlignRight
            self.painter.drawText(
                QRectF(x + _PAD, self._y + 3, width - 2 * _PAD, height - 5), _WRAPPED | side, cell
            )
            x += width
        self._y += height
        self.painter.setPen(pen(theme.current().border, 0.8))
        self.painter.drawLine(QLineF(_LEFT, self._y, _LEFT + WIDTH, self._y))

    def area(self, heading: str, height: float) -> QRectF:
        """To paint in."""
        self.heading(heading, height)
        area = QRectF(_LEFT, self._y, WIDTH, height)
        self._y += height + _GAP
        return area

    def picture(self, picture: Picture) -> None:
        """It shrinks a little, if it then still fits the page."""
        if (
            _LEAST_SHARE * picture.height()
            <= (room := _BOTTOM - self._y - _HEADING)
            < picture.height()
        ):
            picture.resize(WIDTH, int(room))
            settled(picture)
        area = self.area(picture.title, picture.height())
        self.painter.save()
        picture.paint_into(self.painter, area)
        self.painter.restore()


def _shared(wanted: Sequence[float], left: int) -> list[float]:
    """The page's width. Spare room goes to the words; without any, the widest columns wrap."""
    if (spare := WIDTH - sum(wanted)) >= 0:
        each = min(40.0 if left < len(wanted) else WIDTH, spare / len(wanted))
        return [
            width + each + (spare - each * len(wanted)) * (n == left - 1)
            for n, width in enumerate(wanted)
        ]
    room, widest = float(WIDTH), 0.0
    for n, width in enumerate(sorted(wanted)):
        if width > (widest := room / (len(wanted) - n)):
            break
        room -= width
    return [min(width, widest) for width in wanted]
