"""Reading what was typed or imported into a cell, and showing a cell as text."""

from crossdock_gui.study.cells.numbers import amount, counted, decimal_mark, number_text, readings
from crossdock_gui.study.cells.reading import cell_text, to_cell
from crossdock_gui.study.cells.times import MINUTES_PER_DAY, clock_text, days_later, later_day_text

__all__ = [
    "MINUTES_PER_DAY",
    "amount",
    "cell_text",
    "clock_text",
    "counted",
    "days_later",
    "decimal_mark",
    "later_day_text",
    "number_text",
    "readings",
    "to_cell",
]
