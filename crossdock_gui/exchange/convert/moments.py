"""Arrivals and due times that a file gives in two columns: a date and a time, or with AM and PM."""

from collections.abc import Mapping
from datetime import datetime, time, timedelta

from crossdock_gui.exchange.convert.given import GivenColumn
from crossdock_gui.exchange.mapping.targets import rest_of
from crossdock_gui.exchange.parse.pairs import is_half_of_day
from crossdock_gui.exchange.parse.values import read_cells
from crossdock_gui.exchange.read.sheet import text_of
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.tables import TRUCKS

_ARRIVAL, _DUE = TRUCKS.column("Arrival"), TRUCKS.column("Due")


def join_dates_and_times(given: dict[str, GivenColumn], order: str) -> None:
    """`order` is that of day and month. A due time without a date is the next after the arrival."""
    rests = {c: given.pop(rest_of(c.name)) for c in (_ARRIVAL, _DUE) if rest_of(c.name) in given}
    for column, rest in rests.items():
        own = given.setdefault(column.name, GivenColumn(rest.title, [""] * len(rest.values)))
        cells = read_cells(column, own.values, None, order)
        if any(map(is_half_of_day, rest.values)):
            texts = (cell_text(column, cell) for cell in cells)
            pairs = zip(texts, map(text_of, rest.values), strict=True)
            own.values = [text and f"{text} {half}".strip() for text, half in pairs]
        else:
            others = read_cells(column, rest.values, None, order)
            joined = map(_joined, cells, others)
            own.values = [_as_value(cell) for cell in joined]
    if _ARRIVAL in rests and _DUE.name in given:
        _date_due_times(given, order)


def _joined(first: Cell, second: Cell) -> Cell:
    """Two cells that are not a day and a time of day become text, which the checks then name."""
    if first is None or second is None:
        return second if first is None else first
    day, clock = (first, second) if isinstance(first, datetime) else (second, first)
    if isinstance(day, datetime) and isinstance(clock, float) and day.time() == time():
        return day + timedelta(minutes=clock)
    if isinstance(day, datetime) and isinstance(clock, datetime) and day.date() == clock.date():
        return max(day, clock) if time() in (day.time(), clock.time()) else day
    return " / ".join(cell_text(_ARRIVAL, cell) for cell in (first, second))


def _as_value(cell: Cell) -> object:
    """As a file would give it, since the column is read once more."""
    return cell_text(_ARRIVAL, cell) if cell is None or isinstance(cell, float) else cell


def _date_due_times(given: Mapping[str, GivenColumn], order: str) -> None:
    arrivals, due = given[_ARRIVAL.name].values, given[_DUE.name]
    for row, clock in enumerate(read_cells(_DUE, due.values, None, order)):
        if isinstance(arrival := arrivals[row], datetime) and isinstance(clock, float):
            moment = datetime.combine(arrival, time()) + timedelta(minutes=clock)
            due.values[row] = moment + timedelta(days=moment < arrival)
