"""Texts that were pasted or typed into a table, read in the same way as a file's."""

from collections.abc import Sequence

from crossdock_gui.exchange.parse.date_columns import order_if_open
from crossdock_gui.exchange.parse.values import read_cells
from crossdock_gui.study.cells import decimal_mark
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study


def pasted_cells(
    column: Column, texts: Sequence[str], study: Study, decimal: str, dates: str = ""
) -> list[Cell]:
    """`decimal` and `dates` are the user's locale. They settle what the texts leave open."""
    order = order_if_open(texts, dates) if column.kind in (Kind.DATE, Kind.MOMENT) else ""
    return read_cells(column, texts, decimal_mark(texts) or decimal, order)
