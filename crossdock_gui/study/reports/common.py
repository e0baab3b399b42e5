"""The reports on a whole study."""

from crossdock_gui.study.reports.columns import report, text
from crossdock_gui.study.schema import Column, Kind

SUMMARY = report(
    "Summary",
    "The key figures of each plan, and what they assume.",
    text("Section"),
    text("Item"),
    Column("Value", Kind.NUMBER),
    Column("Baseline", Kind.NUMBER),
    text("Unit"),
    text("Note"),
)
GUIDE = report(
    "Guide",
    "What goes in each column.",
    *map(text, ("Sheet", "Column", "Needed", "Holds", "Meaning")),
)
