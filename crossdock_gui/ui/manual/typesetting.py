"""A page of the manual as a document in the theme's colours. Qt's own Markdown has no spacing."""

import re
from collections.abc import Iterator

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QImage,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)

from crossdock_gui.folders import DOCS
from crossdock_gui.ui import theme

MARGIN = 24
_PROSE = 40  # letters, from which a table's last column gets half the page
_HEADING_SIZES = {1: 3, 2: 1, 3: 0}  # in steps from the text's size


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))


def _fragments(document: QTextDocument) -> list[QTextCursor]:
    """Each selects a run of text that has one format."""
    found = []
    for block in blocks(document):
        for at in block:  # type: ignore[attr-defined]
            fragment, cursor = at.fragment(), QTextCursor(document)
            cursor.setPosition(fragment.position())
            cursor.setPosition(cursor.position() + fragment.length(), cursor.MoveMode.KeepAnchor)
            found.append(cursor)
    return found


def typeset(document: QTextDocument, markdown: str) -> None:
    # Qt would merge an empty cell with its neighbours, and so move figures to other columns.
    document.setMarkdown(re.sub(r"(?<=\|) (?=\|)", " &nbsp; ", markdown))
    document.setDocumentMargin(MARGIN)
    whole = QTextCursor(document)
    whole.beginEditBlock()
    for block in blocks(document):
        _space(block)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)
    for run in _fragments(document):
        _letter(run, document.defaultFont())
    whole.endEditBlock()


def _space(block: QTextBlock) -> None:
    cursor, layout = QTextCursor(block), block.blockFormat()
    if cursor.currentTable():
        return
    if layout.hasProperty(QTextFormat.Property.BlockCodeFence):
        layout.setBackground(QColor(theme.current().window))
        layout.setNonBreakableLines(False)
        last = not block.next().blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)
        layout.setTopMargin(0)
        layout.setBottomMargin(10 * last)
    else:
        layout.setTopMargin(22 if layout.headingLevel() > 1 else 2)
        layout.setBottomMargin(4 if block.textList() else 10)
        layout.setLineHeight(3, layout.LineHeightTypes.LineDistanceHeight.value)
    cursor.setBlockFormat(layout)


def _rule(table: QTextTable) -> None:
    colours, layout = theme.current(), table.format()
    layout.setBorder(1)
    layout.setBorderCollapse(True)
    layout.setBorderBrush(QColor(colours.border))
    layout.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    layout.setCellPadding(6)
    layout.setTopMargin(4)
    layout.setBottomMargin(12)
    last = table.columns() - 1
    if any(
        table.cellAt(n, last).lastPosition() - table.cellAt(n, last).firstPosition() > _PROSE
        for n in range(table.rows())
    ):
        share = QTextLength(QTextLength.Type.PercentageLength, 48)
        layout.setColumnWidthConstraints([*[QTextLength()] * last, share] if last > 1 else [])
    table.setFormat(layout)
    for n in range(table.columns()):
        cell = table.cellAt(0, n)
        shade = cell.format()
        shade.setBackground(QColor(colours.window))
        cell.setFormat(shade)


def _letter(run: QTextCursor, font: QFont) -> None:
    style = run.charFormat()
    if level := run.blockFormat().headingLevel():
        style.setProperty(QTextFormat.Property.FontSizeAdjustment, _HEADING_SIZES.get(level, 0))
    elif style.fontFixedPitch() or run.blockFormat().hasProperty(
        QTextFormat.Property.BlockCodeFence
    ):
        style.setFontPointSize(font.pointSizeF() - 0.5)
    if style.isAnchor():
        style.setForeground(QColor(theme.current().accent))
    run.setCharFormat(style)


def fit_pictures(document: QTextDocument, width: int, pixel_ratio: float) -> None:
    """Scaled here, as a document scales them without smoothing."""
    for run in _fragments(document):
        if (style := run.charFormat()).isImageFormat():
            name = style.toImageFormat().name()
            image = QImage(str(DOCS / name))
            pixels = round(min(width, image.width()) * pixel_ratio)
            image = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(pixel_ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
    document.markContentsDirty(0, document.characterCount())
