"""Telling the user what one planner doesn't read, and which other planners do.

That is a warning if nothing in the study reads it. It is only a note if it serves another planner
of the same study, or if the planner leaves it out because of how the study is set up.
"""

from collections.abc import Iterator

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Prepared
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import SummaryLine
from crossdock_gui.study.tables import SETTINGS


def unread_warnings(planner: Planner, study: Study) -> list[Finding]:
    return [each for each in _findings(planner, study) if each.severity is Severity.WARNING]


def unread_notes(prepared: Prepared) -> list[Finding]:
    found = _findings(prepared.planner, prepared.study)
    return [each for each in found if each.severity is Severity.NOTE]


def unread_lines(prepared: Prepared) -> list[SummaryLine]:
    """The notes, as the last of a summary's assumptions."""
    section = f"{prepared.planner.title}: assumptions"
    item = Column(Severity.NOTE.label, Kind.TEXT)
    return [SummaryLine(section, item, str(note)) for note in unread_notes(prepared)]


def _findings(planner: Planner, study: Study) -> Iterator[Finding]:
    others = [other for other in PLANNERS.values() if other.name != planner.name]
    for unread in planner.unread(study):
        if unread.quiet or not (columns := unread.filled(study)):
            continue
        readers = [
            other.title.lower()
            for other in others
            if any(_can_read(other, study, unread.table, column) for column in columns)
        ]
        served = [any(_reads(o, study, unread.table, c) for o in others) for c in columns]
        is_meant = unread.when or (all(served) if unread.columns else any(served))
        severity = Severity.NOTE if is_meant else Severity.WARNING
        yield unread.finding(study, planner.title.lower(), readers, severity)


def _can_read(planner: Planner, study: Study, table: TableSpec, column: str) -> bool:
    """In this study, or in one that is set up otherwise."""
    if table is SETTINGS:
        return any(setting.name == column for setting in planner.settings)
    return table in planner.tables and not any(
        unread.covers(table, column) and not unread.when for unread in planner.unread(study)
    )


def _reads(planner: Planner, study: Study, table: TableSpec, column: str) -> bool:
    return (
        planner.applies_to(study)
        and _can_read(planner, study, table, column)
        and not any(unread.covers(table, column) for unread in planner.unread(study))
    )
