from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui.study.cells import cell_text, decimal_mark, to_cell
from crossdock_gui.study.cells.words import plain, words
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.settings import ALL_SETTINGS, find_setting
from crossdock_gui.study.tables import TABLES

NUMBER, TEXT, TIME, SHARE = (
    Column("", kind) for kind in (Kind.NUMBER, Kind.TEXT, Kind.TIME, Kind.SHARE)
)
DATE, MOMENT = Column("", Kind.DATE), Column("", Kind.MOMENT)
LATITUDE, LONGITUDE = (TABLES["Stores"].column(name) for name in ("Latitude", "Longitude"))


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


@pytest.mark.parametrize("text", ["04/10/2026", "31 Feb 2026", "4 Octo 2026", "2026"])
def test_other_dates_stay_as_typed(text):
    assert to_cell(Column("Day", Kind.DATE), text) == text


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1 200,50", 1200.5),
        ("1'200.50", 1200.5),
        ("1,23,456", 123456),
        ("12,34,567.5", 1234567.5),
        ("(120)", -120),
        ("($1,200.50)", -1200.5),
        ("120-", -120),
        ("1.200,50-", -1200.5),
        ("-€120", -120),
        ("120,-", 120),
        ("€ 1.200,--", 1200),
        ("120.–", 120),
        ("'120", 120),
    ],
)
def test_numbers_as_people_and_ledgers_write_them(text, number):
    assert to_cell(NUMBER, text, None) == number


@pytest.mark.parametrize("text", ["(-120)", "100-200", "1,2,3", "-", "1200 kg", "640 PLN", "(1) 2"])
def test_what_is_not_one_number_stays_text(text):
    assert to_cell(NUMBER, text) == text


@pytest.mark.parametrize(
    ("column", "text", "degrees"),
    [
        (LATITUDE, "52°45'36\"N", 52.76),
        (LATITUDE, "52.75 N", 52.75),
        (LATITUDE, "S 33° 52,5'", -33.875),
        (LATITUDE, "52 45 36 N", 52.76),
        (LATITUDE, "52,750", 52.75),
        (LONGITUDE, "1.47W", -1.47),
        (LONGITUDE, "-0°30'", -0.5),
        (LONGITUDE, "4.9° E", 4.9),
        (LONGITUDE, "1e-3", 0.001),
    ],
)
def test_degrees(column, text, degrees):
    assert to_cell(column, text) == pytest.approx(degrees)


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        *(
            (text, "07:30")
            for text in ("0730", "7.30", "7h30", "7 h 30", "7:30 Uhr", "7.30 Uhr", "7u30")
        ),
        *(
            (text, "07:30")
            for text in ("07:30:00.000", "'07:30", "1899-12-30 07:30:00", "godz. 7.30")
        ),
        ("7.50 Uhr", "07:50"),
        ("7h", "07:00"),
        ("19 Uhr", "19:00"),
        ("730pm", "19:30"),
        ("7:30\u202fp. m.", "19:30"),
        ("1345 hrs", "13:45"),
        ("noon", "12:00"),
        ("24:00", "24:00"),
    ],
)
def test_times(text, clock):
    assert cell_text(TIME, to_cell(TIME, text)) == clock


@pytest.mark.parametrize(
    "text", ["7.5", "8.25", "7.50 h", "480", "0790", "06:00-10:00", "120 h", "13 pm"]
)
def test_what_may_not_be_a_time_stays_text(text):
    assert to_cell(TIME, text) == to_cell(MOMENT, text) == text


@pytest.mark.parametrize(
    "text",
    [
        "03-Mar-25",
        "3. März 2025",
        "lun. 3 mars 2025",
        "3 de marzo de 2025",
        "3 marca 2025 r.",
        "Monday, March 3rd, 2025",
        "03MAR2025",
        "20250303",
        "2025-03-03 00:00:00.000",
        "Mar 3, 2025",
        "maandag 3 maart 2025",
        "lunedì 3 marzo 2025",
        "Mo, 03.03.25",
        "2025-Mar-03",
        "3. 3. 2025",
        "'2025-03-03",
        "03/03/2025",
        "2025.03.03",
        "the 3rd of March 2025",
    ],
)
def test_dates_in_other_forms_and_languages(text):
    assert to_cell(DATE, text) == datetime(2025, 3, 3)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-17T19:30:00Z",
        "2026-03-17T19:30:00.123+01:00",
        "2026-03-17 19:30:00-05",
        "20260317T193000Z",
        "202603171930",
        "17MAR2026:19:30:00",
        "17-MAR-26 07.30.00.000000 PM",
        "Mar 17 2026  7:30PM",
        "Tue Mar 17 19:30:00 CET 2026",
        "mar. 17 mars 2026 à 19h30",
        "17.03.2026, 19.30 Uhr",
        "3/17/2026 7:30 PM",
        "2026-03-17-19.30.00.000000",
        "17 March 2026 1930",
        "1106371:30",
        "46098,8125",
        timedelta(days=46098.8125),
        202603171930,
    ],
)
def test_dates_with_times(text):
    assert to_cell(MOMENT, text) == datetime(2026, 3, 17, 19, 30)


def test_a_weekday_settles_the_order_or_the_year_and_must_agree():
    assert to_cell(DATE, "Wed 04/03/2026") == datetime(2026, 3, 4)
    assert to_cell(DATE, "Fri 04/03/2026") == datetime(2026, 4, 3)
    for weekday in ("Tuesday", "Friday", "Sunday"):
        assert to_cell(DATE, f"{weekday} 2 March 2026") == f"{weekday} 2 March 2026"
    day = datetime(date.today().year, 3, 2)
    assert to_cell(DATE, f"{day:%A}, March 2nd") == day


@pytest.mark.parametrize(
    "text", ["2 March", "March 2026", "Jun-06", "26/03/04", "2026-03-02 06:00-10:00"]
)
def test_what_is_not_one_date_stays_text(text):
    assert to_cell(DATE, text) == to_cell(MOMENT, text) == text


@given(st.text("0123456789 :.,-/+TZhmar'°()", max_size=25), st.sampled_from(list(Kind)))
def test_any_text_gives_a_cell_or_a_message(text, kind):
    column = Column("Latitude", kind, choices=("a",))
    cell = to_cell(column, text)
    if isinstance(cell, str) and kind not in (Kind.TEXT, Kind.ANY):
        assert cell == text and cell_fault(column, cell)


@pytest.mark.parametrize(
    ("column", "text", "said"),
    [
        (DATE, "04/03/2026", "could mean 4 March 2026 or 3 April 2026"),
        (TIME, "7.5", "could mean 07:30 or 07:50"),
        (TIME, "600", "could mean 06:00 or 10:00 (in minutes after midnight)"),
        (LONGITUDE, "1.47 O", "could mean 1.47 or -1.47"),
        (LATITUDE, "1.47 W", "is not a latitude"),
        (LATITUDE, "-52 N", "is not a latitude"),
        (TABLES["Cross-docks"].column("Fixed cost"), "n/a", "clear the cell if you mean 0"),
    ],
)
def test_an_error_names_the_readings(column, text, said):
    assert said in cell_fault(column, to_cell(column, text))


@pytest.mark.parametrize(
    ("table", "name", "choices"),
    [
        (
            "Trucks",
            "Direction",
            {"IB": "inbound", "ENTREE": "inbound", "Załadunek": "outbound", "both": "both"},
        ),
        (
            "Doors",
            "Mode",
            {
                "Eingang": "inbound",
                "uit": "outbound",
                "\uff45ither": "either",
                "In / Out": "either",
            },
        ),
        ("Cross-docks", "Status", {"geöffnet": "open", "Cerrado": "closed", "yes": "yes"}),
        ("LTL rates", "Basis", {"pauschal": "flat", "Per shipment": "flat", "per kg": "per kg"}),
        ("Route pins", "Closed", {True: "yes", 0.0: "no", "Oui": "yes", "-1": "-1"}),
        ("", "Distance unit", {"Miles": "mi", "kilomètres": "km", "m": "m"}),
    ],
)
def test_choices_in_other_words(table, name, choices):
    column = TABLES[table].column(name) if table else find_setting(name)
    assert {value: to_cell(column, value) for value in choices} == choices


def test_no_word_stands_for_two_choices_of_a_column():
    for column in (*ALL_SETTINGS, *(c for spec in TABLES.values() for c in spec.columns)):
        meanings = {}
        for choice in column.choices:
            for word in (choice, *words("choices").get(choice, ())):
                assert meanings.setdefault(header_key(plain(word)), choice) == choice
