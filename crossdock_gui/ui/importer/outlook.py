"""Working out what an import would give, away from the window's thread."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from crossdock_gui.exchange.convert.apply_mapping import findings_of, take
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, InputError, Severity, listed
from crossdock_gui.study.progress import Progress
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table


class Outlook(NamedTuple):
    """Of importing the ticked parts, and of the part in hand even if it isn't ticked."""

    study: Study
    tables: list[Table]
    findings: list[Finding]
    summary: str
    possible: bool


def outlook_of(
    study: Study, sheets: Sequence[Sheet], ticked: list[Step], current: Step, progress: Progress
) -> Outlook:
    summary, possible, taken = "Tick a table to import it.", False, None
    try:
        if ticked:
            taken = take(study, sheets, ticked, progress)
            found = [findings_of(taken.study, tables) for tables in taken.incoming]
            rows: Counter[str] = Counter()
            for table in (table for tables in taken.incoming for table in tables):
                rows[table.name] += len(table.filled)
            errors = sum(finding.severity is Severity.ERROR for each in found for finding in each)
            summary = listed([f"{count:,} in {name}" for name, count in rows.items()], "and")
            summary = (
                f"Rows: {summary}."
                + f" {counted(errors, 'error')} to mend, here or afterwards." * bool(errors)
            )
            possible = any(rows.values())
    except InputError as error:
        summary = str(error)
    try:
        if (
            taken
            and (n := next((n for n, step in enumerate(ticked) if step is current), None))
            is not None
        ):
            return Outlook(taken.study, taken.incoming[n], found[n], summary, possible)
        alone = take(taken.study if taken else study, sheets, [current], progress)
    except InputError as error:
        return Outlook(study, [], list(error.findings), summary, possible)
    return Outlook(
        alone.study,
        alone.incoming[0],
        findings_of(alone.study, alone.incoming[0]),
        summary,
        possible,
    )
