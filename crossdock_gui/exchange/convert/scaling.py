"""Bringing a file's numbers into the study's units, and saying what was done."""

from collections.abc import Mapping
from dataclasses import replace

from crossdock_gui.exchange.mapping.matrices import PER_PALLET
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.parse.bands import bands_in
from crossdock_gui.exchange.parse.units import currency_code, factor, is_per_something, is_weight
from crossdock_gui.exchange.parse.values import is_banded
from crossdock_gui.study.findings import Finding, InputError, listed, quoted
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LTL_RATES, PALLET_RATES


def in_study_units(
    column: Column, title: str, values: list[object], cells: list[Cell], step: Step, study: Study
) -> tuple[list[Cell], float, list[str]]:
    """The cells, the factor that they were multiplied by, and notes."""
    unit = step.units.get(title) or _unit_of_bands(column, values)
    by = _factor(column, title, unit, step, study, cells)
    notes = [*_unit_notes(column, unit, by, study), *_currency_notes(column, values, study)]
    return _scaled(cells, values, by, column), by, notes


def with_prices_converted(table: Table, factors: Mapping[str, float], step: Step) -> Table:
    """For the prices whose unit hangs on another column."""
    if table.name == PALLET_RATES.name and PER_PALLET in step.units.values():
        return _per_consignment(table)
    if table.name == LTL_RATES.name and not any(map(is_per_something, step.units.values())):
        return _with_rates_converted(table, factors)
    return table


def _unit_of_bands(column: Column, values: list[object]) -> str:
    units = {band.unit for band in bands_in(values).values()} - {""} if is_banded(column) else set()
    return " and ".join(sorted(units))


def _factor(
    column: Column, title: str, unit: str, step: Step, study: Study, cells: list[Cell]
) -> float:
    if column.name == "Pallets" and is_weight(unit) and step.pallet_weight:
        return 1 / step.pallet_weight / step.cycles
    if (by := 1.0 if unit == PER_PALLET else factor(column, unit, study)) is None:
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


def _unit_notes(column: Column, unit: str, by: float, study: Study) -> list[str]:
    if unit == PER_PALLET:
        message = (
            "Prices per pallet were multiplied by Up to pallets, to be for a whole consignment."
        )
    elif unit == "%" and by == 1:
        message = f"{column.name} has no number above 1, so 0.5 is taken as 50%. Type 0.5% if not."
    elif unit and column.name == "Volume":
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
    return [message]


def _currency_notes(column: Column, values: list[object], study: Study) -> list[str]:
    texts = (
        {value.strip() for value in values if isinstance(value, str)}
        if "{currency}" in column.unit
        else ()
    )
    signs = sorted({sign for text in texts for sign in text[:1] + text[-1:] if currency_code(sign)})
    if len(signs) > 1 or any(
        factor(replace(column, unit="{currency}"), s, study) is None for s in signs
    ):
        message = (
            f"{column.name} has amounts in {listed(signs, 'and')}, which were taken as they "
            "are. Convert them."
        )
        return [message]
    return []


def _per_consignment(table: Table) -> Table:
    prices = {
        (row, "Price"): price * pallets
        for row, (price, pallets) in zip(
            table.filled, table.rows("Price", "Up to pallets"), strict=True
        )
        if isinstance(price, float) and isinstance(pallets, float)
    }
    return table.with_cells(prices)


def _with_rates_converted(table: Table, factors: Mapping[str, float]) -> Table:
    """Unless it says otherwise, a card's rates are per the units that its bands are in."""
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
