"""A study, with what was worked out from it, as the sheets of a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.write.xlsx_writer import SheetOut, rows_covered, write_workbook
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.names import name_key
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.reports import COMPARISON, PICTURES, SUMMARY
from crossdock_gui.study.schema import Column, Kind, Role
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import Compared, SummaryLine, summarise_study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCENARIOS, SETTINGS, TABLES

_LONGEST_VALUE = 24


def export_workbook(
    study: Study,
    path: Path,
    summary: Sequence[SummaryLine] = (),
    reports: Sequence[Table] = (),
    progress: Progress = unwatched,
    compared: Sequence[Compared] = (),
    pictures: Mapping[str, bytes] | None = None,
) -> list[Finding]:
    """Summary, comparison and pictures come first, then reports, plans, inputs and own sheets."""
    declared = [study[name] for name in TABLES if study[name].filled or name == SETTINGS.name]
    stored = [
        *sorted(declared, key=lambda table: table.spec.role is not Role.PLAN),
        *(table for table in study.tables.values() if table.name not in TABLES),
    ]
    sheets = [
        _summary_sheet([*summary, *summarise_study(study)]),
        *([_comparison_sheet(compared)] if compared else []),
        *([_pictures_sheet(pictures)] if pictures else []),
        *(_report_sheet(study, table) for table in reports if table.filled),
        *map(_stored_sheet, stored),
    ]
    return write_workbook(sheets, path, progress)


def export_charted(study: Study, path: Path, tables: Sequence[tuple[Table, Sequence[str]]]) -> None:
    """Reports alone, each with a chart of some of its columns against the first."""
    write_workbook(
        (
            replace(
                _report_sheet(study, table), charted=tuple(map(list(table.columns).index, plotted))
            )
            for table, plotted in tables
        ),
        path,
    )


def export_sections(study: Study, path: Path, report: Table) -> list[Finding]:
    """A sheet for each name in a report's first column."""
    whole = _report_sheet(study, report)
    sections = (
        list(rows) for _, rows in groupby(whole.rows, lambda row: name_key(str(row[0] or "")))
    )
    sheets = (
        replace(whole, title=str(rows[0][0] or report.name), rows=rows, in_sections=False)
        for rows in sections
    )
    return write_workbook(sheets, path)


def _summary_sheet(lines: Sequence[SummaryLine]) -> SheetOut:
    rows = []
    for line in lines:
        is_sentence = isinstance(line.value, str) and len(line.value) > _LONGEST_VALUE
        value, note = (None, line.value) if is_sentence else (line.value, None)
        rows.append((line.section, line.item.name, value, line.baseline, line.unit or None, note))
    holds = {(r, n): line.item for r, line in enumerate(lines) for n in (2, 3)}
    return SheetOut(
        SUMMARY.name, SUMMARY.columns, rows, Role.REPORT, cell_columns=holds, in_sections=True
    )


def _comparison_sheet(compared: Sequence[Compared]) -> SheetOut:
    names = list(dict.fromkeys(name for each in compared for name in each.names))
    lines = [(each, line) for each in compared for line in each.lines]
    rows = [
        (
            each.planner,
            line.item.name,
            line.unit or None,
            *map(dict(zip(each.names, line.values, strict=True)).get, names),
        )
        for each, line in lines
    ]
    columns = (*COMPARISON.columns, *(Column(name, Kind.NUMBER) for name in names))
    figures = range(len(COMPARISON.columns), len(columns))
    holds = {(r, n): line.item for r, (_, line) in enumerate(lines) for n in figures}
    return SheetOut(
        COMPARISON.name, columns, rows, Role.REPORT, cell_columns=holds, in_sections=True
    )


def _pictures_sheet(pictures: Mapping[str, bytes]) -> SheetOut:
    """Each under its title."""
    rows: list[tuple[str | None]] = []
    placed = []
    for title, png in pictures.items():
        placed.append((len(rows) + 3, png))
        rows += [(title,), *[(None,)] * (rows_covered(png) + 2)]
    return SheetOut(PICTURES.name, PICTURES.columns, rows, Role.REPORT, pictures=placed)


def _report_sheet(study: Study, table: Table) -> SheetOut:
    headers = [study.header(column) for column in table.spec.columns]
    return SheetOut(
        table.name,
        table.spec.columns,
        list(table.rows()),
        Role.REPORT,
        headers,
        in_sections=table.spec.in_sections,
    )


def _stored_sheet(table: Table) -> SheetOut:
    spec = table.spec
    own = [name for name in table.columns if not spec.declares(name)]
    # An empty column of ours stays if one of the user's would otherwise be read in its place.
    rivalled = [column.name for column, _ in match_titles(spec, own, Study()).values()]
    names = [
        name
        for name in table.columns
        if table.has_values(name)
        or spec.column(name).required
        or not spec.declares(name)
        or spec in (SETTINGS, SCENARIOS)
        or name in rivalled
    ]
    rows = list(table.rows(*names))
    settings = [find_setting(row[0]) for row in rows] if spec is SETTINGS else []
    holds = {(r, 1): setting for r, setting in enumerate(settings) if setting}
    return SheetOut(table.name, list(map(spec.column, names)), rows, spec.role, cell_columns=holds)
