"""From a source's columns to a table: types, decimal marks, dates and units."""

from collections.abc import Mapping
from dataclasses import replace

from crossdock_gui.exchange.bands import bands_in
from crossdock_gui.exchange.mapping import KEEP, SKIP, Step
from crossdock_gui.exchange.sheet import Sheet, warning
from crossdock_gui.exchange.source import Source
from crossdock_gui.exchange.units import factor, is_weight
from crossdock_gui.exchange.values import each_once, is_banded, plain_number, read_cells
from crossdock_gui.study.cells import decimal_mark, to_cell
from crossdock_gui.study.findings import Finding, InputError, quoted
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.schema import Cell, Column, Kind, TableSpec
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LTL_RATES, SETTINGS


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
    notes, factors = [warning(spec.name, note) for note in (*sheet.notes, *source.notes)], {}
    for done, (title, values) in enumerate(source.columns.items()):
        progress(done / len(targets))
        if column := ours.get(title):
            # A quantity in a merged cell may be for all its rows together, so it isn't repeated.
            if (spans := source.spanned.get(title)) and not (
                column.required and column.kind.is_numeric
            ):
                values = [spans.get(n, value) for n, value in enumerate(values)]
            cells = read_cells(column, values, marks.get(title) or usual, step.dates)
            unit = step.units.get(title) or _unit_of_bands(column, values)
            factors[column.name] = by = _factor(column, title, unit, step, study, cells)
            columns[column.name] = _scaled(cells, values, by, column)
            notes += _unit_notes(spec, column, unit, by, study)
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
    return (
        _with_rates_converted(table, factors) if spec.name == LTL_RATES.name else table
    ).with_notes(notes)


def _unit_of_bands(column: Column, values: list[object]) -> str:
    units = {band.unit for band in bands_in(values).values()} - {""} if is_banded(column) else set()
    return " and ".join(sorted(units))


def _factor(
    column: Column, title: str, unit: str, step: Step, study: Study, cells: list[Cell]
) -> float:
    if column.name == "Pallets" and is_weight(unit) and step.pallet_weight:
        return 1 / step.pallet_weight / step.cycles
    if (by := factor(column, unit, study)) is None:
        remedy = (
            "Type the weight per pallet"
            if is_weight(unit) and column.name == "Pallets"
            else "Choose its unit"
        )
        message = f"{quoted(title)} is in {quoted(unit)}, which can't be converted. {remedy}."
        raise InputError([Finding(message, step.sheet, None, column.name)])
    # Excel gives a cell that shows 12% as 0.12, so only numbers above 1 are surely percentages.
    if column.kind is Kind.SHARE and unit and any(isinstance(c, float) and c > 1 for c in cells):
        return 0.01
    return by / step.cycles if column.name == "Pallets" else by


def _scaled(cells: list[Cell], values: list[object], by: float, column: Column) -> list[Cell]:
    if by == 1:
        return cells
    share = column.kind is Kind.SHARE
    return [
        float(f"{cell * by:.15g}")
        if isinstance(cell, float) and not (share and "%" in str(value))
        else cell
        for cell, value in zip(cells, values, strict=True)
    ]


def _unit_notes(
    spec: TableSpec, column: Column, unit: str, by: float, study: Study
) -> list[Finding]:
    if unit and column.name == "Volume":
        message = f"Volumes are in {unit}. Give Truck volume limit in the same unit."
    elif unit and by != 1 and column.name != "Pallets":
        own = study.unit(column.unit) or (
            "shares" if column.kind is Kind.SHARE else column.name.split()[-1]
        )
        message = (
            f"{column.name} was converted from {unit} to {own}. Check that the other columns are "
            "in the study's units."
        )
    else:
        return []
    return [warning(spec.name, message)]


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


def _with_rates_converted(table: Table, factors: Mapping[str, float]) -> Table:
    """A card's rates are per the units that its bands are in."""
    weight, distance = (factors.get(name, 1.0) for name in ("From weight", "Up to distance"))
    per = {
        "per weight": weight,
        "per 100 weight": weight,
        "per weight and distance": weight * distance,
    }
    rates = tuple(
        rate / per.get(str(basis), 1) if isinstance(rate, float) else rate
        for rate, basis in zip(table["Rate"], table["Basis"], strict=True)
    )
    return replace(table, columns={**table.columns, "Rate": rates})
