"""From a source's columns to a table: types, decimal marks, dates and units."""

from collections.abc import Mapping

from crossdock_gui.exchange.convert.merging import QUANTITIES
from crossdock_gui.exchange.convert.row_units import with_row_units
from crossdock_gui.exchange.convert.scaling import in_study_units, with_prices_converted
from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.step import KEEP, SKIP, Step
from crossdock_gui.exchange.parse.values import each_once, plain_number, read_cells
from crossdock_gui.exchange.read.sheet import Sheet, warning
from crossdock_gui.study.cells import decimal_mark, to_cell
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.schema import Cell, Column, Kind, TableSpec
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS


def convert(
    sheet: Sheet,
    source: Source,
    spec: TableSpec,
    step: Step,
    study: Study,
    progress: Progress = unwatched,
) -> Table:
    """`study` gives the units. Raises `InputError` for one that can't be converted."""
    targets = {title: step.columns.get(title, KEEP) for title in source.columns}
    ours = {title: spec.column(name) for title, name in targets.items() if name not in (KEEP, SKIP)}
    marks = {
        title: decimal_mark(source.columns[title])
        for title, column in ours.items()
        if column.kind.is_numeric or column.kind is Kind.ANY
    }
    agreed = set(filter(None, marks.values()))
    usual = step.decimal or (agreed.pop() if len(agreed) == 1 else None) or sheet.decimal
    columns: dict[str, list[Cell]] = {}
    notes, factors = [*sheet.notes, *source.notes], {}
    for done, (title, values) in enumerate(source.columns.items()):
        progress(done / len(targets))
        if column := ours.get(title):
            if spans := source.spanned.get(title):
                values, note = _unmerged(column, values, spans, source.first_row)
                notes += [note] if note else []
            cells = read_cells(column, values, marks.get(title) or usual, step.dates)
            columns[column.name], factors[column.name], said = in_study_units(
                column, title, values, cells, step, study
            )
            notes += said
        elif targets[title] == KEEP:
            name = unused_name(title, [*columns, *(each.name for each in spec.columns)], 32_767)
            own = Column(name)
            columns[name] = (
                each_once(values, plain_number)
                if sheet.only_text
                else read_cells(own, values, None)
            )
    if spec is SETTINGS:
        _read_settings(
            columns, {column.name: source.columns[title] for title, column in ours.items()}, usual
        )
    table = Table.of(spec, columns, source.first_row)
    table = _with_fixed(table, step.fixed, usual)
    table, said = with_row_units(table, {name for name, by in factors.items() if by != 1}, study)
    table = with_prices_converted(table, factors, step)
    return table.with_notes(warning(spec.name, note) for note in (*notes, *said))


def _unmerged(
    column: Column, values: list[object], spans: Mapping[int, object], first_row: int
) -> tuple[list[object], str]:
    """A quantity in a merged cell may be for all its rows together, so it isn't repeated."""
    if column.name not in QUANTITIES:
        return [spans.get(n, value) for n, value in enumerate(values)], ""
    return values, (
        f"{column.name} has merged cells, as over row {first_row + min(spans)}. Each "
        "counts for its "
        "first row alone, so fill in the others."
    )


def _read_settings(
    columns: dict[str, list[Cell]], typed: Mapping[str, list[object]], decimal: str | None
) -> None:
    if "Setting" in columns and "Value" in columns:
        columns["Value"] = [
            to_cell(find_setting(name) or SETTINGS.column("Value"), value, decimal)
            for name, value in zip(columns["Setting"], typed["Value"], strict=True)
        ]


def _with_fixed(table: Table, fixed: Mapping[str, str], decimal: str | None) -> Table:
    cells = {
        name: to_cell(table.spec.column(name), text, decimal)
        for name, text in fixed.items()
        if table.spec.declares(name) and not table.has_values(name)
    }
    return (
        table.with_cells(
            {(row, name): cell for name, cell in cells.items() for row in table.filled}
        )
        if cells
        else table
    )
