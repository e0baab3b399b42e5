"""What one cell leaves open, its column may settle. What stays open stays text, and is an error."""

from datetime import date, datetime, time

import pytest

from crossdock_gui.exchange.parse.date_columns import zone_notes
from crossdock_gui.exchange.parse.values import DAY_FIRST, MONTH_FIRST, read_cells
from crossdock_gui.study.cells import clock_text
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.tables import TABLES

OPENS, CLOSES = TABLES["Stores"].column("Opens"), TABLES["Stores"].column("Closes")
ARRIVAL, SHIP_DATE = TABLES["Trucks"].column("Arrival"), TABLES["Orders"].column("Ship date")


def clocks(column, values):
    cells = read_cells(column, values, None)
    return " ".join(clock_text(cell) if isinstance(cell, float) else "?" for cell in cells)


@pytest.mark.parametrize("column", [OPENS, ARRIVAL])
@pytest.mark.parametrize(
    ("values", "read"),
    [
        (["0730", "1000", "1347"], "07:30 10:00 13:47"),
        ([730.0, 915.0, 1000.0], "07:30 09:15 10:00"),
        ([600.0, 1810.0, 2400.0], "06:00 18:10 24:00"),
        (["073000", "134500"], "07:30 13:45"),
        ([73000.0, 134500.0], "07:30 13:45"),
        (["7.30", "8.50", "9"], "07:30 08:50 09:00"),
        (["7,30", "8,15"], "07:30 08:15"),
        ([7.3, 8.15, 9.0], "07:30 08:15 09:00"),
        ([7.5, 8.25, 9.75], "07:30 08:15 09:45"),
        ([6.0, 8.0, 1.0], "06:00 08:00 01:00"),
        (["6", "14", "7:30"], "06:00 14:00 07:30"),
        ([0.25, 1.0, time(8)], "06:00 24:00 08:00"),
        (["0.3125", "0.5"], "07:30 12:00"),
        ([7.5, 8.25], "? ?"),
        (["7.50", "8.25"], "? ?"),
        ([0.5, 7.5], "? ?"),
        ([420.0, 540.0, 600.0], "? ? ?"),
        ([480.0, 730.0], "? ?"),
        ([0.0, 5.0, 10.0, 15.0], "? ? ? ?"),
        ([0.0, 30.0, 45.0], "? ? ?"),
        ([8.0, 1730.0], "? 17:30"),
        (["0730", "0790"], "07:30 ?"),
    ],
)
def test_times_as_bare_numbers(column, values, read):
    assert clocks(column, values) == read


def test_a_closing_hour_that_may_be_in_the_afternoon_is_queried():
    assert clocks(CLOSES, [10.0, 17.0]) == "10:00 17:00"
    [cell] = read_cells(CLOSES, [5.0], None)
    assert "could mean 05:00 or 17:00" in cell_fault(CLOSES, cell)


@pytest.mark.parametrize(
    ("values", "order", "first"),
    [
        (["04/03/2026", "13/03/2026"], "", datetime(2026, 3, 4)),
        (["04/03/26 7h30", "03/13/26"], "", datetime(2026, 4, 3, 7, 30)),
        (["04.03.2026"], "", datetime(2026, 3, 4)),
        (["04/03/2026"], MONTH_FIRST, datetime(2026, 4, 3)),
        (["04/03/2026", "05/03/2026"], "", "04/03/2026"),
        (["13/03/2026", "03/13/2026"], "", "13/03/2026"),
        (["13.03.2026"], MONTH_FIRST, "13.03.2026"),
        (["26/03/04", "26/03/15"], "", "26/03/04"),
    ],
)
def test_the_order_of_day_and_month(values, order, first):
    assert read_cells(SHIP_DATE, values, None, order)[0] == first


def test_dates_that_excel_read_in_the_wrong_order_are_queried():
    values = [date(2026, 11, 3), date(2026, 12, 3), "13/03/2026"]
    assert read_cells(SHIP_DATE, values, None)[:2] == ["11/03/2026", "12/03/2026"]
    assert read_cells(SHIP_DATE, values, None, DAY_FIRST) == [
        datetime(2026, 3, d) for d in (11, 12, 13)
    ]
    assert read_cells(SHIP_DATE, [date(2026, 3, 11), "13/03/2026"], None)[0] == datetime(
        2026, 3, 11
    )


def test_times_of_several_zones_are_not_mixed():
    values = ["2026-03-02T06:00:00+01:00", "2026-03-02T07:00:00+0100", "2026-03-02T06:30:00Z"]
    cells = read_cells(ARRIVAL, values, None)
    assert cells == [datetime(2026, 3, 2, 6), datetime(2026, 3, 2, 7), values[2]]
    assert "time zone UTC" in cell_fault(ARRIVAL, cells[2])
    assert "Arrival is in UTC, and was taken as written" in zone_notes(ARRIVAL, values[2:])[0]
    assert not zone_notes(ARRIVAL, ["2026-03-02 06:00"])
    assert read_cells(ARRIVAL, [*cells[:2], values[2]], None) == cells
    assert {cell.date() for cell in read_cells(SHIP_DATE, values, None)} == {date(2026, 3, 2)}


@pytest.mark.parametrize(
    ("table", "name", "cells"),
    [
        ("Trucks", "Due", [None, None, None]),
        ("Orders", "Ship date", [None, None, None]),
        ("Stores", "Latitude", [None, None, None]),
        ("Doors", "Capacity", [None, None, "n/a"]),
        ("Cross-docks", "Fixed cost", ["NULL", "\\N", "n/a"]),
        ("Orders", "Weight", ["NULL", "\\N", "n/a"]),
        ("Stores", "Name", ["NULL", "\\N", "n/a"]),
    ],
)
def test_null_is_blank_only_where_no_number_takes_its_place(table, name, cells):
    assert read_cells(TABLES[table].column(name), ["NULL", "\\N", "n/a"], None) == cells
