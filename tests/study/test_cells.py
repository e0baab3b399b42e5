from datetime import datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui.study.cells import cell_text, decimal_mark, to_cell
from crossdock_gui.study.schema import Column, Kind

NUMBER, TEXT, TIME, SHARE = (
    Column("", kind) for kind in (Kind.NUMBER, Kind.TEXT, Kind.TIME, Kind.SHARE)
)


@pytest.mark.parametrize(
    ("column", "value", "decimal", "cell"),
    [
        (NUMBER, " 12.5 ", None, 12.5),
        (NUMBER, "12,5", ".", 12.5),
        (NUMBER, "€ 1.200,50", None, 1200.5),
        (NUMBER, "1\xa0200", None, 1200),
        (NUMBER, "1,250", ".", 1250),
        (NUMBER, "1,250", ",", 1.25),
        (NUMBER, "1,250", None, "1,250"),
        (NUMBER, "0,250", None, 0.25),
        (NUMBER, "nan", ".", "nan"),
        (NUMBER, "1e999", ".", "1e999"),
        (NUMBER, "12 kg", ".", "12 kg"),
        (NUMBER, True, ".", "TRUE"),
        (NUMBER, "  ", ".", None),
        (SHARE, "12 %", ".", 0.12),
        (TEXT, 1001.0, ".", "1001"),
        (TEXT, "02494", ".", "02494"),
        (TEXT, "NA", ".", "NA"),
        (TIME, "8 AM", ".", 480),
        (TIME, "12:15 am", ".", 15),
        (TIME, "22:00", ".", 1320),
        (TIME, "25:00", ".", "25:00"),
        (TIME, time(6, 30), ".", 390),
        (TIME, timedelta(hours=24), ".", 1440),
        (TIME, 0.25, ".", 360),
        (TIME, 8, ".", "8"),
        (Column("", Kind.CHOICE, choices=("inbound",)), " In-Bound", ".", "inbound"),
    ],
)
def test_reading(column, value, decimal, cell):
    assert to_cell(column, value, decimal) == cell


def test_one_clear_cell_settles_the_decimal_mark():
    assert decimal_mark(["1,250", "3,5"]) == ","
    assert decimal_mark(["1,250", "17"]) is None
    assert decimal_mark(["2.5", "3,5"]) is None


@given(st.floats(-1e300, 1e300), st.sampled_from(".,"))
def test_what_is_shown_reads_back(number, mark):
    assert to_cell(NUMBER, cell_text(NUMBER, number, mark), mark) == pytest.approx(
        number, rel=1e-14
    )


@pytest.mark.parametrize(
    "text", ["2026-10-04", "4.10.2026", "4-Oct-2026", "October 4, 2026", "46299"]
)
def test_dates_that_can_be_read_one_way_only(text):
    assert to_cell(Column("Day", Kind.DATE), text) == datetime(2026, 10, 4)


@pytest.mark.parametrize("text", ["04/10/2026", "31 Feb 2026", "4 Oktober 2026", "2026"])
def test_other_dates_stay_as_typed(text):
    assert to_cell(Column("Day", Kind.DATE), text) == text
