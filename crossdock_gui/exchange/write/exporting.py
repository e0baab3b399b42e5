"""A study, with what was worked out from it, as the sheets of a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.write.charts import Plot
from crossdock_gui.exchange.write.overview import Overview
from crossdock_gui.exchange.write.printing import A4, LETTER
from crossdock_gui.exchange.write.xlsx_writer import SheetOut, write_workbook
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.names import name_key
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.reports import COMPARISON, PICTURES, SUMMARY
from crossdock_gui.study.schema import Column, Kind, Role
from crossdock_gui.study.settings import DISTANCE_UNIT, find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import Answer, Compared, SummaryLine, summarise_study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCENARIOS, SETTINGS, TABLES

_LONGEST_VALUE = 24
_DATA, _OWN = "The study's data", "Other sheets"  # headings in the contents


@dataclass(frozen=True)
class WorkedOut:
    """What a workbook holds beside the study's own tables."""

    title: str
    answers: Sequence[Answer] = ()
    summary: Sequence[SummaryLine] = ()
    reports: Sequence[Table] = ()
    compared: Sequence[Compared] = ()
    pictures: Mapping[str, bytes] | None = None  # PNG files by their titles


def export_workbook(
    study: Study, path: Path, extras: WorkedOut, progress: Progress = unwatched
) -> list[Finding]:
    """The overview, the sheets on the whole study, each plan's sheets, inputs and own sheets."""
    declared = [study[name] for name in TABLES if study[name].filled or name == SETTINGS.name]
    own = [table for table in study.tables.values() if table.name not in TABLES]
    sheets = [
        _summary_sheet([*extras.summary, *summarise_study(study)]),
        *([_comparison_sheet(extras.compared)] if extras.compared else []),
        *([_pictures_sheet(extras.pictures)] if extras.pictures else []),
        *(_report_sheet(study, table) for table in extras.reports if table.filled),
        *map(_stored_sheet, [*declared, *own]),
    ]
    planner_of = {name: answer.planner for answer in extras.answers for name in answer.sheets}
    groups = ["", *(answer.planner for answer in extras.answers), _DATA, _OWN]
    grouped = [replace(sheet, group=_group(sheet, planner_of)) for sheet in sheets]
    grouped.sort(key=lambda sheet: groups.index(sheet.group))
    overview = Overview(extras.title, extras.answers)
    return write_workbook(grouped, path, progress, overview, _paper(study))


def export_short_workbook(
    study: Study, path: Path, extras: WorkedOut, progress: Progress = unwatched
) -> list[Finding]:
    """One plan for a reader: pictures, reports without empty columns, plan, and assumptions."""
    [answer] = extras.answers
    plans = [study[name] for name in answer.sheets if name in TABLES]
    sheets = [
        *([_pictures_sheet(extras.pictures)] if extras.pictures else []),
        *(_report_sheet(study, _filled_columns(table)) for table in extras.reports if table.filled),
        *(_stored_sheet(table) for table in plans if table.filled),
        _summary_sheet(extras.summary),
    ]
    overview = Overview(extras.title, extras.answers, short=True)
    return write_workbook(sheets, path, progress, overview, _paper(study))


def _group(sheet: SheetOut, planner_of: Mapping[str, str]) -> str:
    if sheet.role is Role.EXTRA:
        return _OWN
    return planner_of.get(sheet.title, "" if sheet.role is Role.REPORT else _DATA)


def _paper(study: Study) -> int:
    return LETTER if study.text(DISTANCE_UNIT) == "mi" else A4


def _filled_columns(table: Table) -> Table:
    columns = tuple(column for column in table.spec.columns if table.has_values(column.name))
    return Table.of(replace(table.spec, columns=columns), {c.name: table[c.name] for c in columns})


class Charted(NamedTuple):
    table: Table
    plotted: Sequence[str]
    up: str = ""  # the upright axis's title, if not the header of the first plotted column


def export_charted(study: Study, path: Path, tables: Sequence[Charted]) -> None:
    """Reports alone, each with a chart of some of its columns against the first."""
    write_workbook((_charted_sheet(study, each) for each in tables), path, paper=_paper(study))


def _charted_sheet(study: Study, charted: Charted) -> SheetOut:
    """Numbers are put in order, as a line joins the points in the order of their rows."""
    sheet = _report_sheet(study, charted.table)
    if sheet.columns[0].kind.is_numeric:
        order = charted.table.numbers(sheet.columns[0].name).argsort(kind="stable")
        sheet = replace(sheet, rows=[sheet.rows[n] for n in order])
    columns = tuple(map(list(charted.table.columns).index, charted.plotted))
    return replace(sheet, plot=Plot(columns, charted.up))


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
    return write_workbook(sheets, path, paper=_paper(study))


def _summary_sheet(lines: Sequence[SummaryLine]) -> SheetOut:
    rows = []
    for line in lines:
        is_sentence = isinstance(line.value, str) and len(line.value) > _LONGEST_VALUE
        value, note = (None, line.value) if is_sentence else (line.value, None)
        rows.append((line.section, line.item.name, value, line.baseline, line.unit or None, note))
    holds = {(r, n): line.item for r, line in enumerate(lines) for n in (2, 3)}
    return SheetOut(
        SUMMARY.name,
        SUMMARY.columns,
        rows,
        Role.REPORT,
        cell_columns=holds,
        in_sections=True,
        about=SUMMARY.help,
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
        COMPARISON.name,
        columns,
        rows,
        Role.REPORT,
        cell_columns=holds,
        in_sections=True,
        about=COMPARISON.help,
    )


def _pictures_sheet(pictures: Mapping[str, bytes]) -> SheetOut:
    return SheetOut(
        PICTURES.name, PICTURES.columns, [], Role.REPORT, pictures=pictures, about=PICTURES.help
    )


def _report_sheet(study: Study, table: Table) -> SheetOut:
    headers = [study.header(column) for column in table.spec.columns]
    return SheetOut(
        table.name,
        table.spec.columns,
        list(table.rows()),
        Role.REPORT,
        headers,
        in_sections=table.spec.in_sections,
        about=table.spec.help,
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
    about = "Kept with the study. No plan uses it." if spec.role is Role.EXTRA else spec.help
    columns = list(map(spec.column, names))
    return SheetOut(table.name, columns, rows, spec.role, cell_columns=holds, about=about)
