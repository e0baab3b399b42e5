"""From a source's columns to a table: types, decimal marks, dates and units."""

import re
from collections.abc import Mapping

from crossdock_gui.exchange.convert import prices
from crossdock_gui.exchange.convert.adding import QUANTITIES
from crossdock_gui.exchange.convert.bands import read_bands
from crossdock_gui.exchange.convert.given import GivenColumn, has_unit
from crossdock_gui.exchange.convert.moments import join_dates_and_times
from crossdock_gui.exchange.convert.pairs import split_pair
from crossdock_gui.exchange.convert.questions import Inquiry
from crossdock_gui.exchange.convert.scaling import Scaler
from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.cards import BANDED
from crossdock_gui.exchange.mapping.companions import companions
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import (
    CURRENCY,
    DAY,
    KEEP,
    PAIRS,
    SKIP,
    is_money,
    unit_of,
    widened,
    with_addresses,
)
from crossdock_gui.exchange.parse.date_columns import zone_notes
from crossdock_gui.exchange.parse.meanings import mentioned
from crossdock_gui.exchange.parse.units import first_reading
from crossdock_gui.exchange.parse.values import each_once, plain_number, read_cells
from crossdock_gui.exchange.read.sheet import text_of
from crossdock_gui.study import tables
from crossdock_gui.study.cells import decimal_mark, to_cell
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.names import LONGEST_TEXT, header_key, unused_name
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.table import Table

_MOST_ROWS_NAMED = 5
_CODES = re.compile(r"\d+(-\d+)?")
_UNIT_TITLES = ("uom", "unit", "units", "unitofmeasure")

Given = dict[str, GivenColumn]  # by the name of our column


class Converter:
    """Converts one step's source. `scaler.study` gives the units."""

    def __init__(self, step: Step, scaler: Scaler, inquiry: Inquiry, decimal: str | None) -> None:
        """`decimal` is the mark that the kind of file suggests."""
        self._step, self._scaler, self._inquiry, self._decimal = step, scaler, inquiry, decimal
        self._spec = widened(step.table)

    def table(self, source: Source, *, only_text: bool, progress: Progress = unwatched) -> Table:
        """With the addresses of the places that it names as further columns."""
        spec, stored, inquiry = self._spec, with_addresses(self._step.table), self._inquiry
        targets = {title: self._step.columns.get(title, KEEP) for title in source.columns}
        targets |= companions(spec, targets, source)
        given = self._given(source, targets)
        per_pallet = self._prepare_prices(given, source.caption)
        marks = {
            name: decimal_mark(column.values)
            for name, column in given.items()
            if spec.column(name).kind.is_numeric or spec.column(name).kind is Kind.ANY
        }
        agreed = set(filter(None, marks.values()))
        usual = self._step.decimal or (agreed.pop() if len(agreed) == 1 else None) or self._decimal
        columns: dict[str, list[Cell]] = {}
        for done, (name, column) in enumerate(given.items()):
            progress(done / len(given))
            columns[name] = self.cells(spec.column(name), column, marks.get(name) or usual)
        for title in (title for title, name in targets.items() if name == KEEP):
            name = unused_name(
                title, [*columns, *(each.name for each in stored.columns)], LONGEST_TEXT
            )
            values = source.columns[title]
            columns[name] = (
                each_once(values, plain_number)
                if only_text
                else read_cells(Column(name), values, None)
            )
        if spec.name == tables.SETTINGS.name and {"Setting", "Value"} <= given.keys():
            self._read_settings(columns, given["Value"], usual)
        self._name_file_rows(source, {name: columns[name] for name in given})
        table = Table.of(stored, columns, source.first_row)
        table = _with_fixed(table, self._step.fixed, usual)
        return prices.for_whole_consignments(table, per_pallet, inquiry)

    def cells(self, column: Column, given: GivenColumn, decimal: str | None) -> list[Cell]:
        self._inquiry.note(*zone_notes(column, given.values))
        cells = read_cells(column, given.values, decimal, self._step.dates)
        is_amount = column.kind.is_numeric and not column.kind.is_clock
        return self._scaler.scaled(column, given, cells) if is_amount else cells

    def _given(self, source: Source, targets: Mapping[str, str]) -> Given:
        """Each of our columns with its values, and each number with its unit."""
        spec, titles = (
            self._spec,
            {name: t for t, name in targets.items() if name not in (KEEP, SKIP, DAY)},
        )
        given = {
            name: GivenColumn(title, self._unmerged(source, title, name))
            for name, title in titles.items()
        }
        for pair in [pair for pair in PAIRS if pair in given]:
            split_pair(given, pair, self._inquiry)
        join_dates_and_times(given, self._step.dates)
        beside = {
            name: _texts(given.pop(name).values)
            for name in (CURRENCY, *map(unit_of, titles))
            if name in given
        }
        for name, column in given.items():
            if has_unit(spec.column(name)):
                if not (self._step.keys and name in BANDED):  # a card's bands keep their units
                    column.take_units_from_cells()
                if units := beside.get(unit_of(name)):
                    column.add_units(_as_rates(units) if is_money(spec.column(name)) else units)
                    column.unit_titles.append(titles[unit_of(name)])
                if CURRENCY in beside and is_money(spec.column(name)):
                    column.add_units(beside[CURRENCY])
                    column.unit_titles.append(titles[CURRENCY])
                if formats := source.formats.get(column.title):
                    column.add_units(formats)
            elif name in ("From", "To", "Area") and "postcode" in mentioned(column.title):
                self._restore_zeros(column)
        if spec.name in (tables.LTL_RATES.name, tables.PALLET_RATES.name):
            read_bands(spec, given, self._step, self._inquiry)
        for name, column in given.items():
            if has_unit(spec.column(name)):
                self._scaler.add_default_unit(spec.column(name), column, source.caption)
                if name == "Pallets":
                    self._scaler.ask_if_pallets(column, source.columns)
            elif spec.column(name).kind.is_numeric and not spec.column(name).kind.is_clock:
                column.add_unit(self._step.units.get(column.title, ""))
        return given

    def _restore_zeros(self, column: GivenColumn) -> None:
        """Excel turns the postcode area 08 into 8, which would stand for 80 to 89."""
        texts = _texts(column.values)
        codes = {code for text in set(texts) if _CODES.fullmatch(text) for code in text.split("-")}
        width = max(map(len, codes), default=0)
        short = {code for code in codes if len(code) == width - 1}
        if short and not any(code.startswith("0") for code in codes):
            column.values = [
                "-".join(code.zfill(width) if code in short else code for code in text.split("-"))
                for text in texts
            ]
            self._inquiry.note(
                f"In {quoted(column.title)}, postcodes such as {min(short)} were taken to have "
                "lost a leading zero."
            )

    def _unmerged(self, source: Source, title: str, name: str) -> list[object]:
        """A quantity in a merged cell may be for all its rows together, so it isn't repeated."""
        values, spans = source.columns[title], source.spanned.get(title)
        if spans and name not in QUANTITIES:
            return [spans.get(n, value) for n, value in enumerate(values)]
        if spans:
            self._inquiry.note(
                f"{name} has merged cells, as over row {source.file_row(min(spans))}. Each counts "
                "for its first row alone, so fill in the others."
            )
        return list(values)

    def _prepare_prices(self, given: Given, caption: str) -> list[int]:
        """The rows whose prices are per pallet."""
        if self._spec.name == tables.LANE_RATES.name:
            prices.move_flat_rates(given, self._inquiry)
        elif self._spec.name == tables.LTL_RATES.name:
            basis = self._step.fixed.get("Basis", "")
            if self._step.keys and not basis and "Basis" not in given:
                prices.settle_mixed_bases(given, caption, self._inquiry)
            prices.settle_bases(given, basis, self._scaler.study, self._inquiry)
        elif self._spec.name == tables.PALLET_RATES.name:
            return prices.rows_priced_per_pallet(given)
        return []

    def _read_settings(
        self, columns: dict[str, list[Cell]], values: GivenColumn, decimal: str | None
    ) -> None:
        """Each as its own declaration says. A column of units is used up in converting them."""
        title = next((name for name in columns if header_key(name) in _UNIT_TITLES), None)
        units = columns.pop(title) if title else [None] * len(values.values)
        for n, (name, value, unit) in enumerate(
            zip(columns["Setting"], values.values, units, strict=True)
        ):
            setting = find_setting(name) or tables.SETTINGS.column("Value")
            columns["Value"][n] = to_cell(setting, value, decimal)
            if has_unit(setting):
                one = GivenColumn(setting.name, [value])
                one.take_units_from_cells()
                one.add_unit(unit if isinstance(unit, str) and unit.strip("- ") else "")
                self._scaler.add_default_unit(setting, one)
                columns["Value"][n] = self.cells(setting, one, decimal)[0]

    def _name_file_rows(self, source: Source, columns: Mapping[str, list[Cell]]) -> None:
        """Once rows are filtered out or added up, the table's numbers are no longer the file's."""
        if self._step.keys or (source.file_rows is None and not self._step.add_up):
            return
        asked = {
            question.column for question in self._inquiry.questions.values() if question.is_open
        }
        for name, cells in columns.items():
            if (
                self._spec.column(name).kind.is_numeric
                and name not in asked
                and str in set(map(type, cells))
            ):
                rows = [source.file_row(n) for n, cell in enumerate(cells) if isinstance(cell, str)]
                shown = listed(map(str, rows[:_MOST_ROWS_NAMED]), "and")
                more = ", among others" * (len(rows) > _MOST_ROWS_NAMED)
                self._inquiry.note(f"In the file, {name} can't be read in row {shown}{more}.")


def _texts(values: list[object]) -> list[str]:
    texts = {value: text_of(value) for value in set(values)}
    return [texts[value] for value in values]


def _as_rates(units: list[str]) -> list[str]:
    """Beside a price, "km" and "load" say what it is per."""

    def per(text: str) -> str:
        unit = first_reading(text)
        return text if not text or unit.per or unit.kind == "cost" else f"per {text}"

    meant = {text: per(text) for text in set(units)}
    return [meant[text] for text in units]


def _with_fixed(table: Table, fixed: Mapping[str, str], decimal: str | None) -> Table:
    cells = {
        name: to_cell(table.spec.column(name), text, decimal)
        for name, text in fixed.items()
        if table.spec.declares(name) and not table.has_values(name)
    }
    changes = {(row, name): cell for name, cell in cells.items() for row in table.filled}
    return table.with_cells(changes) if changes else table
