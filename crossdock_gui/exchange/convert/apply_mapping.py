"""Carrying out a mapping: from the sheets of some files to a changed study."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.exchange.convert import places
from crossdock_gui.exchange.convert.adding import row_keys
from crossdock_gui.exchange.convert.file_settings import agreed_units, with_units_of
from crossdock_gui.exchange.convert.merging import merged
from crossdock_gui.exchange.convert.one_step import tables_of
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.convert.scaling import AS_THEY_ARE, Scaler
from crossdock_gui.exchange.mapping.step import APPEND, REPLACE, UPDATE, Step
from crossdock_gui.exchange.mapping.targets import NUMBERED, is_places, unit_of
from crossdock_gui.exchange.parse.factors import conversion
from crossdock_gui.exchange.read.sheet import Sheet, warning
from crossdock_gui.study.cells import counted
from crossdock_gui.study.checks import check_table
from crossdock_gui.study.editing import merge_tables
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.locating import addressed, misplaced
from crossdock_gui.study.plausibility import Doubt, doubts
from crossdock_gui.study.progress import Progress, unwatched, within
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, PLACE_TABLES, SETTINGS


class Outcome(NamedTuple):
    """Of one step."""

    tables: list[Table]  # its rows, before they were merged
    questions: list[Question]
    doubts: list[Doubt]  # of the check of sense, where no question offers the remedy


class Imported(NamedTuple):
    study: Study
    outcomes: list[Outcome]  # one for each step


def apply_mapping(
    study: Study, sheets: Sequence[Sheet], steps: Sequence[Step], progress: Progress = unwatched
) -> Imported:
    """Settings go first, then places. A second step that replaces a table adds to it."""
    inquiries = [Inquiry(step.answers) for step in steps]
    incoming: list[list[Table]] = [[] for _ in steps]
    study, file_terms = _with_file_units(study, sheets, steps)
    order = sorted(
        range(len(steps)),
        key=lambda n: (steps[n].spec is not SETTINGS, not is_places(steps[n].table)),
    )
    replaced: set[str] = set()
    for done, n in enumerate(order):
        step, inquiry = steps[n], inquiries[n]
        scaler = Scaler(study, step, inquiry, file_terms)
        part = within(progress, done / len(steps), (done + 1) / len(steps))
        found = list(tables_of(sheets, step, scaler, inquiry, part))
        study = scaler.study
        for table, mode in found:
            if table.spec is DISTANCES:
                inquiry.note(*_overwritten(table, [t for each in incoming for t in each]))
            if mode == REPLACE and table.name in replaced:
                mode = UPDATE if table.spec is DISTANCES else APPEND
            replaced |= {table.name} if mode == REPLACE else set()
            if not incoming[n]:
                notes = (warning(table.name, note) for note in inquiry.notes)
                table = table.with_notes([*notes, *table.notes])
            study, table = _put(study, table, mode, inquiry)
            incoming[n].append(table)
    for tables, inquiry in zip(incoming, inquiries, strict=True):
        # Only now, as one place's country may follow from those of the others.
        for k, table in enumerate(tables):
            if table.name in PLACE_TABLES:
                study, tables[k] = places.located(study, table)
        places.ask_for_country(study, tables, inquiry)
    doubted = doubts(study)
    unasked = [
        [
            doubt
            for doubt in doubted
            if _is_about(doubt, tables) and not _asked(study, step, doubt, inquiry)
        ]
        for step, tables, inquiry in zip(steps, incoming, inquiries, strict=True)
    ]
    questions = (list(inquiry.questions.values()) for inquiry in inquiries)
    return Imported(study, list(map(Outcome, incoming, questions, unasked)))


def _with_file_units(
    study: Study, sheets: Sequence[Sheet], steps: Sequence[Step]
) -> tuple[Study, Study | None]:
    own = Study()
    for step in (step for step in steps if step.spec is SETTINGS):
        inquiry = Inquiry()
        for table, _ in tables_of(sheets, step, Scaler(Study(), step, inquiry), inquiry):
            own = merge_tables(own, Study().with_tables(table))
    return agreed_units(study, own, {step.table for step in steps if step.mode == REPLACE})


def _put(study: Study, table: Table, mode: str, inquiry: Inquiry) -> tuple[Study, Table]:
    if table.spec is SETTINGS:
        return merge_tables(study, own := with_units_of(study, Study().with_tables(table))), own[
            SETTINGS
        ]
    if table.name in PLACE_TABLES:
        table = places.with_country(table, inquiry)
    table = _numbered(table, study[table.name] if mode != REPLACE else None)
    return study.with_tables(merged(study[table.name], table, mode)), table


def _overwritten(distances: Table, earlier: Sequence[Table]) -> Iterator[str]:
    """Two tables may give other distances for the same pairs, as by road and by sea."""

    def given(table: Table, name: str) -> dict[tuple[str, ...], Cell]:
        cells = zip(row_keys(table, DISTANCES.key), table.rows(name), strict=True)
        return {pair: cell for pair, (cell,) in cells if cell is not None}

    for name in filter(distances.has_values, DISTANCES.one_of):
        rivals = [table for table in earlier if table.spec is DISTANCES and table.has_values(name)]
        old = {pair: cell for table in rivals for pair, cell in given(table, name).items()}
        new = given(distances, name) if old else {}
        if count := sum(old.get(pair, cell) != cell for pair, cell in new.items()):
            yield (
                f"This table overwrites the {name} that an earlier one gave for "
                f"{counted(count, 'pair')}. Import only one of them."
            )


def _numbered(table: Table, before: Table | None) -> Table:
    """Orders and consignments that have no names get numbers, after any that the study has."""
    if table.name not in NUMBERED or table.has_values("Name"):
        return table
    taken = [int(name) for name in (before.texts("Name") if before else ()) if name.isdecimal()]
    numbers = enumerate(table.filled, start=max(taken, default=0) + 1)
    return table.with_cells({(row, "Name"): str(n) for n, row in numbers}).with_notes(table.notes)


def _is_about(doubt: Doubt, tables: Iterable[Table]) -> bool:
    return any(
        table.name == doubt.table and (table.spec is SETTINGS or table.has_values(doubt.column))
        for table in tables
    )


def _asked(study: Study, step: Step, doubt: Doubt, inquiry: Inquiry) -> bool:
    """A doubt about a whole column's unit becomes a question, whose answer the mapping keeps."""
    name, title = unit_of(doubt.column), step.title_for(doubt.column)
    if inquiry.given(name) == AS_THEY_ARE:
        return True
    if (
        not title
        or step.units.get(title)
        or doubt.rows
        or doubt.other_columns
        or name in inquiry.questions
    ):
        return False
    column = step.spec.column(doubt.column)
    options = {
        each.unit or "per load": each.label
        for each in doubt.corrections
        if each.target == "Price per load"
        or (each.unit and not each.target and conversion(column, each.unit, study))
    }
    if doubt.column == "Pallets" and not options:  # the next question asks how many make a pallet
        options = {"cases": "They are cases", "pieces": "They are pieces"}
        options[study.unit("{weight}")] = "They are weights"
    if options:
        inquiry.ask(Question(name, doubt.message, options | {AS_THEY_ARE: "Keep them as they are"}))
    return bool(options)


def findings_of(study: Study, outcome: Outcome) -> list[Finding]:
    """What is wrong with a step's rows once they are in the study, but for its open questions."""
    waiting = {q.column for q in outcome.questions if q.column and q.is_open and not q.default}
    findings = [
        *(finding for table in outcome.tables for finding in check_table(study, table)),
        *(warning(doubt.table, doubt.message, doubt.column) for doubt in outcome.doubts),
        *_doubts_about_positions(study, outcome.tables),
    ]
    others = (finding for finding in dict.fromkeys(findings) if finding.column not in waiting)
    return sorted(others, key=lambda finding: finding.severity)


def _doubts_about_positions(study: Study, tables: Sequence[Table]) -> Iterator[Finding]:
    """At the rows of the file, which an update puts elsewhere in the study."""
    incoming = {table.name: table for table in tables if table.name in PLACE_TABLES}
    for query in (*misplaced(study), *addressed(study)) if incoming else ():
        table = incoming.get(query.table.name)
        if query.doubt and table and (n := table.position(query.name)) is not None:
            finding = query.finding
            if finding.severity is Severity.WARNING:  # the check of the table gives the errors
                yield replace(finding, row=finding.row and table.first_row + table.filled[n])
