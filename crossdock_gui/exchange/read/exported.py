"""Recognising the sheets that an export worked out, which an import skips."""

from crossdock_gui.exchange.read.sheet import Sheet, text_of
from crossdock_gui.study.reports import REPORTS

# The columns that a report lacks in workbooks of earlier versions.
_ADDED_COLUMNS = {
    "Lane prices": ("Price per load",),
    "Lanes to negotiate": ("Typical price per load",),
}


def is_report(sheet: Sheet) -> bool:
    """Whether this is one of our own worked-out sheets, rather than the user's of that name."""
    spec = REPORTS.get(sheet.name)
    if spec is None or not sheet.rows:
        return False
    headers = [header.partition(" (")[0] for header in map(text_of, sheet.rows[0]) if header]
    absent = set(_ADDED_COLUMNS.get(spec.name, ())) - set(headers)
    expected = [column.name for column in spec.columns if column.name not in absent]
    return headers[: len(expected)] == expected
