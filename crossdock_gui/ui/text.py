"""Numbers in the user's locale, and users' text made safe for places where Qt reads markup."""

import html
from collections.abc import Iterable

from PySide6.QtCore import QLocale

from crossdock_gui.planners.answer import CENTS_BELOW as CENTS_BELOW
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.cells.dates import DAY_FIRST, MONTH_FIRST
from crossdock_gui.study.schema import Cell, Column, Kind

_LONGEST_TOOLTIP_LINE = 400


def decimal_mark() -> str:
    return "," if QLocale().decimalPoint() == "," else "."


def date_order() -> str:
    """Whether the user's locale puts the day or the month first; blank if it is neither."""
    if QLocale().language() == QLocale.Language.C:
        return ""
    first = QLocale().dateFormat(QLocale.FormatType.ShortFormat)[:1]
    return {"d": DAY_FIRST, "M": MONTH_FIRST}.get(first, "")


def number(value: float, decimals: int | None = None) -> str:
    """With no `decimals`, up to two, as needed."""
    if decimals is None:
        decimals = next((d for d in (0, 1) if round(value, d) == round(value, 2)), 2)
    locale = QLocale()
    locale.setNumberOptions(QLocale.NumberOption.DefaultNumberOptions)
    return locale.toString(round(float(value), decimals) + 0.0, "f", decimals)


def signed(value: float, decimals: int | None = None) -> str:
    size = number(abs(value), decimals)
    return size if size == number(0, decimals) else "+−"[value < 0] + size


def typed(column: Column, cell: Cell) -> str:
    return cell_text(column, cell, decimal_mark())


def shown(column: Column, cell: Cell) -> str:
    """A worked-out value, rounded for reading."""
    if not isinstance(cell, float) or column.kind.is_clock:
        return typed(column, cell)
    if column.kind is Kind.SHARE:
        return f"{number(100 * cell, column.decimals)}%"
    return number(cell, column.decimals)


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit else text


def _escaped(text: str) -> str:
    cut = text if len(text) <= _LONGEST_TOOLTIP_LINE else text[:_LONGEST_TOOLTIP_LINE] + "…"
    return html.escape(cut)


def tooltip(text: str) -> str:
    return f"<qt>{_escaped(text).replace(chr(10), '<br>')}</qt>" if text else ""


def fact_tooltip(title: str, facts: Iterable[tuple[str, str]]) -> str:
    rows = "".join(
        "<tr><td "
        f"style='white-space:pre'>{_escaped(label)}&nbsp;&nbsp;</td><td>{_escaped(value)}</td></tr>"
        for label, value in facts
    )
    return f"<qt><b style='white-space:pre'>{_escaped(title)}</b><table>{rows}</table></qt>"


def no_mnemonic(text: str) -> str:
    return text.replace("&", "&&")
