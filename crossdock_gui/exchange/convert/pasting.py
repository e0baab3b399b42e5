"""Texts that were pasted or typed into a table, read in the same way as a file's."""

from collections.abc import Sequence

from crossdock_gui.exchange.convert.bands import read_bands
from crossdock_gui.exchange.convert.given import GivenColumn, has_unit
from crossdock_gui.exchange.convert.questions import Inquiry
from crossdock_gui.exchange.convert.scaling import Scaler
from crossdock_gui.exchange.mapping.cards import BANDED
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.parse.date_columns import order_if_open
from crossdock_gui.exchange.parse.values import read_cells
from crossdock_gui.study.cells import decimal_mark, readings
from crossdock_gui.study.schema import Cell, Column, Kind, TableSpec
from crossdock_gui.study.study import Study


def pasted_cells(
    column: Column,
    texts: Sequence[str],
    study: Study,
    decimal: str,
    dates: str = "",
    unit: str = "",
) -> list[Cell]:
    """`decimal` and `dates` are the user's locale. They settle what the texts leave open.

    `unit` is that of a pasted header. A cell's own unit goes before it.
    """
    order = order_if_open(texts, dates) if column.kind in (Kind.DATE, Kind.MOMENT) else ""
    given, step, inquiry = GivenColumn(column.name, list(texts)), Step("", "", ""), Inquiry()
    if has_unit(column):
        given.take_units_from_cells()
    if column.name in BANDED and not all(readings(str(v)) for v in given.values if v):
        read_bands(TableSpec("", "", (column,)), {column.name: given}, step, inquiry)
    given.add_unit(unit)
    cells = read_cells(column, given.values, decimal_mark(given.values) or decimal, order)
    return Scaler(study, step, inquiry).scaled(column, given, cells) if any(given.units) else cells
