"""Every colour and spacing of the application, light and dark."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from string import Template
from typing import Any

import qtawesome
from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QAction, QColor, QIcon, QPalette
from PySide6.QtWidgets import QAbstractButton, QApplication

from crossdock_gui.folders import RESOURCES
from crossdock_gui.study.findings import Severity

GAP, MARGIN, RADIUS = 8, 12, 6
CHOICES = ("System", "Light", "Dark")


@dataclass(frozen=True)
class Theme:
    window: str
    surface: str
    raised: str
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    accent_tint: str
    good: str
    error: str
    error_tint: str
    warning: str
    warning_tint: str
    changed_tint: str  # of what a scenario changes
    water: str
    land: str
    coast: str
    floor: str
    wall: str
    neutral: str
    # From Okabe and Ito's and Paul Tol's palettes for colour-blind readers.
    series: tuple[str, ...]
    heat: tuple[str, ...]  # from little to much

    def series_colour(self, number: int) -> str:
        return self.series[number % len(self.series)]

    def severity(self, severity: Severity) -> tuple[str, str]:
        """A colour for marks and one for backgrounds."""
        if severity is Severity.WARNING:
            return self.warning, self.warning_tint
        return self.error, self.error_tint


LIGHT = Theme(
    window="#f3f5f8",
    surface="#ffffff",
    raised="#f7f8fa",
    border="#dce1e8",
    text="#1b2330",
    muted="#5d6879",
    accent="#2563eb",
    on_accent="#ffffff",
    accent_tint="#dfe9fd",
    good="#0a7d55",
    error="#c0262d",
    error_tint="#fde4e4",
    warning="#946200",
    warning_tint="#fdf2d5",
    changed_tint="#e9dcfb",
    water="#e3edf6",
    land="#fbfbf9",
    coast="#bcc7d3",
    floor="#f4f6f9",
    wall="#3d4757",
    neutral="#98a3b3",
    series=(
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        "#332288",
        "#999933",
        "#882255",
        "#44aa99",
    ),
    heat=("#f6d27a", "#f39c3d", "#dd513a", "#8c1d52"),
)
DARK = Theme(
    window="#14181f",
    surface="#1c222b",
    raised="#232a35",
    border="#323b49",
    text="#e5e9f0",
    muted="#9aa5b6",
    accent="#6ba1ff",
    on_accent="#0c1524",
    accent_tint="#263a5c",
    good="#4fd1a1",
    error="#ff8585",
    error_tint="#4a2429",
    warning="#efc25b",
    warning_tint="#40371c",
    changed_tint="#43306a",
    water="#151c26",
    land="#252c37",
    coast="#465264",
    floor="#252c37",
    wall="#aeb8c8",
    neutral="#718096",
    series=(
        "#3d9be0",
        "#f0ad24",
        "#22c093",
        "#e08fbc",
        "#9ad7fa",
        "#f07a35",
        "#a294f5",
        "#c9c95a",
        "#ee6677",
        "#7fd4c5",
    ),
    heat=("#7d4a9e", "#d0507a", "#f58d3d", "#fbe27a"),
)


class _Notifier(QObject):
    changed = Signal()


notifier = _Notifier()
_current = LIGHT


def current() -> Theme:
    return _current


def preference() -> str:
    return str(QSettings().value("theme", CHOICES[0]))


def choose(choice: str) -> None:
    QSettings().setValue("theme", choice)
    follow_preference()


def follow_preference() -> None:
    global _current
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = {"Light": LIGHT, "Dark": DARK}.get(preference(), DARK if system_is_dark else LIGHT)
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    size = app.font().pointSize()
    extras = {"radius": RADIUS, "title": round(1.45 * size), "hero": round(2.4 * size)}
    pictures = {name: (RESOURCES / f"{name}.svg").as_posix() for name in ("chevron", "tick")}
    app.setPalette(_palette(_current))
    style = Template((RESOURCES / "style.qss").read_text(encoding="utf-8"))
    app.setStyleSheet(style.substitute(asdict(_current) | extras | pictures))
    notifier.changed.emit()


@contextmanager
def unstyled() -> Iterator[None]:
    """For building many widgets: under a style sheet, each new parent restyles all below it."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    style = app.styleSheet()
    app.setStyleSheet("")
    try:
        yield
    finally:
        app.setStyleSheet(style)


def _palette(theme: Theme) -> QPalette:
    palette, role = QPalette(QColor(theme.surface), QColor(theme.window)), QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase), theme.surface),
        ((role.AlternateBase,), theme.raised),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme.text),
        ((role.PlaceholderText,), theme.neutral),
        ((role.Highlight, role.Link, role.Accent), theme.accent),
        ((role.HighlightedText,), theme.on_accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.neutral))
    return palette


@cache
def _icon_font() -> Any:
    """Left to itself, QtAwesome loads a dozen fonts, and on Windows installs them for the user."""
    folder = Path(qtawesome.__file__).parent / "fonts"
    try:
        files = (max(folder.glob(f"materialdesignicons6*.{end}")).name for end in ("ttf", "json"))
        return qtawesome.IconicFont(("mdi6", *files, str(folder)))
    except (ValueError, qtawesome.FontError):  # Windows may be set to block fonts not installed
        return qtawesome


def icon(name: str, colour: str = "muted") -> QIcon:
    """A Material Design icon in one of the theme's colours."""
    tint = getattr(_current, colour)
    made: QIcon = _icon_font().icon(f"mdi6.{name}", color=tint, color_disabled=_current.coast)
    return made


class _IconKeeper(QObject):
    def __init__(self, target: QAbstractButton | QAction) -> None:
        super().__init__(target)
        self.wanted = ("", "")
        notifier.changed.connect(self.refresh)

    def refresh(self) -> None:
        target = self.parent()
        assert isinstance(target, QAbstractButton | QAction)
        target.setIcon(icon(*self.wanted))


def set_icon(target: QAbstractButton | QAction, name: str, colour: str = "muted") -> None:
    """Give a button or action an icon that follows the theme."""
    keeper = target.findChild(_IconKeeper) or _IconKeeper(target)
    keeper.wanted = (name, colour)
    keeper.refresh()
