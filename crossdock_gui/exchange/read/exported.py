"""Recognising the sheets that an export worked out, which an import skips."""

from collections.abc import Iterable

from crossdock_gui.exchange.read.sheet import Sheet, text_of
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.reports import REPORTS
from crossdock_gui.study.reports.common import OVERVIEW, SHORT_WORKBOOK, WRITTEN_BY

# The columns that a report lacks in workbooks of earlier versions.
_ADDED_COLUMNS = {
    "Routes": ("Duration", "Driving time"),
    "Lane prices": ("Price per load",),
    "Lanes to negotiate": ("Typical price per load",),
}
_TOP_ROWS = 10  # a reader may have put a logo or a note above the title


def is_report(sheet: Sheet) -> bool:
    """Whether this is one of our own worked-out sheets, rather than the user's of that name."""
    if _overview_says(sheet, WRITTEN_BY):
        return True
    spec = REPORTS.get(sheet.name)
    if spec is None or not sheet.rows:
        return False
    headers = [header.partition(" (")[0] for header in map(text_of, sheet.rows[0]) if header]
    absent = set(_ADDED_COLUMNS.get(spec.name, ())) - set(headers)
    expected = [column.name for column in spec.columns if column.name not in absent]
    return headers[: len(expected)] == expected


def refuse_short_workbook(sheets: Iterable[Sheet], file_name: str) -> None:
    if any(_overview_says(sheet, SHORT_WORKBOOK) for sheet in sheets):
        raise InputError(
            f"{file_name} is a short workbook: it shows one plan, and holds no study. Open the "
            "study file or the full export that it was made from."
        )


def _overview_says(sheet: Sheet, words: str) -> bool:
    return sheet.name.startswith(OVERVIEW) and any(
        isinstance(cell, str) and cell.startswith(words)
        for row in sheet.rows[:_TOP_ROWS]
        for cell in row
    )
