"""The reports on a whole study."""

from crossdock_gui.study.reports.columns import report, text
from crossdock_gui.study.schema import Column, Kind

# The first sheet of an export is no table. An import knows it by its name and these words.
OVERVIEW = "Overview"
WRITTEN_BY = "Written by Crossdock Planner"
SHORT_WORKBOOK = "This short workbook holds one plan and its reports, without the study's data."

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
