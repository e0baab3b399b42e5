"""Working out what an import would give, away from the window's thread."""

import operator
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from crossdock_gui.exchange.convert.apply_mapping import Outcome, apply_mapping, findings_of
from crossdock_gui.exchange.convert.one_step import sources_in_turn
from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, InputError, Severity, listed
from crossdock_gui.study.progress import Progress
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES
from crossdock_gui.ui.importer.questions_panel import Asked


class Outlook(NamedTuple):
    """Of importing the ticked parts, and of the part in hand even if it isn't ticked."""

    study: Study
    tables: list[Table]
    findings: list[Finding]
    sources: list[Source]  # the part's rows before each operation, and after the last
    questions: list[Asked]
    summary: str
    possible: bool


def outlook_of(
    study: Study,
    sheets: Sequence[Sheet],
    steps: Mapping[int, Step],
    ticked: Sequence[int],
    current: int,
    progress: Progress,
) -> Outlook:
    """`steps` are by their places in the dialog's list."""
    sources: list[Source] = []
    with suppress(InputError):  # the import names it below
        for source in sources_in_turn(sheets, steps[current]):
            sources += [source]  # one by one, as those before a failing operation are wanted too
    summary, possible, outcomes = "Tick a table to import it.", False, dict[int, Outcome]()
    try:
        if ticked:
            study, found = apply_mapping(study, sheets, [steps[n] for n in ticked], progress)
            outcomes = dict(zip(ticked, found, strict=True))
    except InputError as error:
        summary = str(error)
    findings = {n: findings_of(study, outcome) for n, outcome in outcomes.items()}
    asked = [
        Asked(n, steps[n].sheet, q) for n, outcome in outcomes.items() for q in outcome.questions
    ]
    if outcomes:
        summary, possible = _summary(
            list(outcomes.values()), [f for each in findings.values() for f in each]
        )
    try:
        if current not in outcomes:
            study, (outcomes[current],) = apply_mapping(study, sheets, [steps[current]], progress)
            findings[current] = findings_of(study, outcomes[current])
    except InputError as error:
        return Outlook(study, [], list(error.findings), sources, asked, summary, possible)
    return Outlook(
        study, outcomes[current].tables, findings[current], sources, asked, summary, possible
    )


def _summary(outcomes: Sequence[Outcome], findings: Sequence[Finding]) -> tuple[str, bool]:
    """And whether there is anything to import."""
    questions = (question for outcome in outcomes for question in outcome.questions)
    if waiting := sum(q.is_open and q.required and not q.default for q in questions):
        return f"Answer the {'question' if waiting == 1 else 'questions'} at the top first.", False
    rows = Counter[str]()
    for table in (table for outcome in outcomes for table in outcome.tables):
        # The distances and the drive times of the same pairs share their rows.
        join = max if table.spec is DISTANCES else operator.add
        rows[table.name] = join(rows[table.name], len(table.filled))
    errors = sum(finding.severity is Severity.ERROR for finding in findings)
    counts = listed([f"{count:,} in {name}" for name, count in rows.items()], "and")
    to_fix = f" {counted(errors, 'error')} to fix, here or afterwards." * bool(errors)
    return f"Rows: {counts}.{to_fix}", any(rows.values())
