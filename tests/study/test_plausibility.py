"""The check of sense: each kind of doubt, its correction, and the sound data that it lets pass."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crossdock_gui.bundled import example_study
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import Severity
from crossdock_gui.study.plausibility import corrected, doubts
from crossdock_gui.study.tables import TABLES
from crossdock_gui.tiny_cases import study_from

# Along a meridian, 55.6, 111.2, 166.8 and 222.4 km from the hub.
PLACES = {
    "Cross-docks": [("Name", "Latitude", "Longitude"), ("Hub", 50, 8)],
    "Stores": [
        ("Name", "Latitude", "Longitude"),
        *((name, 50.5 + n / 2, 8) for n, name in enumerate("ABCD")),
    ],
}
UNPLACED = {"Cross-docks": [("Name",), ("Hub",)], "Stores": [("Name",), *zip("ABCD")]}
PLANE = {"Stores": [("Name", "X", "Y"), ("A", 0, 0), ("B", 30, 40)]}
KM, MINUTES, MILE = (70, 140, 205, 280), (60, 120, 170, 240), 1.609344


def study_with(*parts, **given_settings):
    sheets = {name: rows for part in parts for name, rows in part.items()}
    named = [(name.replace("_", " ").capitalize(), value) for name, value in given_settings.items()]
    return study_from(sheets | {"Settings": [("Setting", "Value"), *named]})


def roads(**columns):
    rows = zip(["Hub"] * 4, "ABCD", *columns.values(), strict=True)
    return {"Distances": [("From", "To", *columns), *rows]}


def one_column(sheet, column, values):
    return {sheet: [(column,), *zip(values)]}


def times(numbers, factor):
    return [number * factor for number in numbers]


def corrected_once(study, words):
    """The study after the first correction of its only doubt, which must then be gone."""
    (doubt,) = doubts(study)
    assert words in doubt.message
    study = corrected(study, doubt, doubt.corrections[0])
    assert doubts(study) == []
    return study


def test_the_example_raises_no_doubt():
    assert doubts(example_study()) == []


@pytest.mark.parametrize(
    ("unit", "factor", "words"),
    [
        ("km", 1000, "look like metres"),
        ("km", 1 / MILE, "look like miles"),
        ("mi", 1, "look like kilometres"),
        ("mi", 1000, "look like metres"),
        ("mi", 1000 / 0.3048, "look like feet"),
    ],
)
def test_distances_in_another_unit(unit, factor, words):
    study = study_with(PLACES, roads(Distance=times(KM, factor)), distance_unit=unit)
    right = times(KM, 1 / MILE if unit == "mi" else 1)
    assert corrected_once(study, words)["Distances"]["Distance"] == pytest.approx(right)


def test_a_doubt_is_a_warning_that_names_its_evidence():
    (finding,) = check_study(study_with(PLACES, roads(Distance=times(KM, 1000))))
    assert (finding.severity, finding.place) == (Severity.WARNING, "Distances, Distance")
    assert "about 1,300 times the straight line: “Hub” to" in finding.message
    assert finding.doubt.corrections[0][:3] == ("Convert from metres", "m", 0.001)


@pytest.mark.parametrize(("factor", "words"), [(60, "in seconds"), (1 / 60, "in hours")])
def test_times_that_were_stored_as_distances_move_to_minutes(factor, words):
    table = corrected_once(study_with(PLACES, roads(Distance=times(MINUTES, factor))), words)
    assert table["Distances"]["Minutes"] == pytest.approx(MINUTES)
    assert not table["Distances"].has_values("Distance")


@pytest.mark.parametrize("places", [PLACES, UNPLACED])
def test_metres_and_seconds_are_found_at_once(places):
    study = study_with(places, roads(Distance=times(KM, 1000), Minutes=times(MINUTES, 60)))
    found = doubts(study)
    assert [doubt.corrections[0].unit for doubt in found] == ["m", "s"]
    for doubt in found:
        study = corrected(study, doubt, doubt.corrections[0])
    assert (study["Distances"]["Distance"], study["Distances"]["Minutes"]) == (KM, MINUTES)


@pytest.mark.parametrize(
    ("places", "factor", "words"),
    [(PLACES, 1 / 60, "hours"), (PLACES, 1 / 1440, "of a day"), (UNPLACED, 60, "seconds")],
)
def test_drive_times_alone_in_another_unit(places, factor, words):
    study = corrected_once(study_with(places, roads(Minutes=times(MINUTES, factor))), words)
    assert study["Distances"]["Minutes"] == pytest.approx(MINUTES)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Distance": (70, 140, 20.5, 280)}, "shorter than the straight line: “Hub” to “C”"),
        ({"Distance": (70, 140, 0, 280)}, "shorter than the straight line"),
        ({"Minutes": (60, 120, 17, 240)}, "too short for any truck"),
    ],
)
def test_a_single_impossible_row_is_named(columns, words):
    (finding,) = check_study(study_with(PLACES, roads(**columns)))
    assert (finding.row, finding.doubt.rows) == (4, (2,))
    assert words in finding.message


@pytest.mark.parametrize("km", [205, 200])  # 200,000 might also be meant to close the road
def test_a_single_row_in_metres_is_converted_alone(km):
    study = corrected_once(study_with(PLACES, roads(Distance=(70, 140, 1000 * km, 280))), "metres")
    assert study["Distances"]["Distance"] == (70, 140, km, 280)


@pytest.mark.parametrize("places", [PLACES, UNPLACED])
@pytest.mark.parametrize("closed", [9999, 99_999, 1e6])
def test_a_closed_road_is_no_doubt(places, closed):
    columns = {"Distance": (70, closed, closed, closed), "Minutes": (60, closed, closed, closed)}
    assert doubts(study_with(places, roads(**columns))) == []


def test_a_plane_in_degrees():
    rows = [("Name", "X", "Y"), ("A", 13.405, 52.521), ("B", 11.582, 48.135)]
    stores = corrected_once(study_with({"Stores": rows}), "look like longitudes")["Stores"]
    assert list(stores.rows("Latitude", "Longitude", "X", "Y")) == [
        (52.521, 13.405, None, None),
        (48.135, 11.582, None, None),
    ]
    assert not doubts(study_with({"Stores": [rows[0], ("A", 13.5, 52), ("B", 11, 48.25)]}))


def test_a_plane_in_metres():
    grid = {"Stores": [("Name", "X", "Y"), ("A", 431_000, 5_400_000), ("B", 489_000, 5_420_000)]}
    stores = corrected_once(study_with(grid), "look like metres")["Stores"]
    assert (stores["X"], stores["Y"]) == ((431, 489), (5400, 5420))


@pytest.mark.parametrize(
    ("sheet", "column", "given_values", "right", "words"),
    [
        ("Vehicles", "Speed", (1.0, 1.25), (60, 75), "km/min"),
        ("Vehicles", "Speed", (65, 1000), (65, 60), "too fast"),
        ("Vehicles", "Maximum hours", (540, 9), (9, 9), "minutes"),
        ("Vehicles", "Maximum hours", (0.375,), (9,), "of a day"),
        ("Stores", "Service minutes", (900, 1200), (15, 20), "seconds"),
        ("Stores", "Service minutes", (0.25, 0.5, 1), (15, 30, 60), "hours"),
        ("Orders", "Weight", (350e3, 1.2e6, 4e6), (350, 1200, 4000), "grams"),
        ("Orders", "Weight", (0.35, 1.2, 18), (350, 1200, 18_000), "tonnes"),
        ("LTL rates", "Discount", (12, 1, 40), (0.12, 0.01, 0.4), "12% was meant"),
        ("LTL rates", "Discount", (0.1, 12), (0.1, 0.12), "12% was meant"),
        ("Door distances", "Distance", (24_000, 31_500), (24, 31.5), "millimetres"),
    ],
)
def test_a_column_in_another_unit(sheet, column, given_values, right, words):
    study = corrected_once(study_with(one_column(sheet, column, given_values)), words)
    assert study[sheet][column] == pytest.approx(right)


def test_a_floor_in_millimetres_is_converted_on_both_axes():
    doors = {"Doors": [("X", "Y"), (0, 0), (36_000, 0), (0, 24_000), (36_000, 24_000)]}
    table = corrected_once(study_with(doors), "millimetres")["Doors"]
    assert (table["X"], table["Y"]) == ((0, 36, 0, 36), (0, 0, 24, 24))


def test_settings_in_another_unit():
    study = corrected_once(study_with(fuel_surcharge=4), "4 means 400%")
    assert study["Settings"]["Value"] == (0.04,)
    orders = one_column("Orders", "Weight", (900, 4000))
    study = corrected_once(study_with(orders, truck_weight_limit=24), "limit looks like tonnes")
    assert study["Settings"]["Value"] == (24_000,)


def test_weights_are_judged_in_the_unit_of_the_study():
    tonnes = one_column("Orders", "Weight", (0.5, 2, 18))
    assert doubts(study_with(tonnes, weight_unit="t", truck_weight_limit=24)) == []
    study = corrected_once(study_with(tonnes, weight_unit="lb", truck_weight_limit=45e3), "tonnes")
    assert study["Orders"]["Weight"][1] == pytest.approx(4409.245)
    kilos = one_column("Orders", "Weight", (500, 2000, 18_000))
    study = corrected_once(study_with(kilos, weight_unit="t", truck_weight_limit=24), "kilograms")
    assert study["Orders"]["Weight"] == (0.5, 2, 18)


def test_weights_are_judged_by_pallets_and_volumes_beside_them():
    by_pallet = {"Orders": [("Weight", "Pallets"), (40_000, 1), (60_000, 1)]}
    corrected_once(study_with(by_pallet), "A typical pallet of these orders weighs 50,000 kg")
    by_volume = {"Orders": [("Weight", "Volume"), (20_000, 0.1), (9000, 0.05)]}
    corrected_once(study_with(by_volume, truck_volume_limit=80), "look like grams")
    parcels = {"Orders": [("Weight", "Volume"), (20, 0.1), (9, 0.05)]}
    assert doubts(study_with(parcels, truck_volume_limit=80)) == []
    litres = {"Orders": [("Weight", "Volume"), (2000, 9000), (900, 4000)]}
    corrected_once(study_with(litres, truck_volume_limit=80), "litres")


def test_pallets_and_capacities_that_are_something_else():
    cases = one_column("Consignments", "Pallets", (240, 120, 480, 60))
    (doubt,) = doubts(study_with(cases))
    assert "look like cases" in doubt.message and not doubt.corrections
    in_kilograms = one_column("Vehicles", "Capacity", (7500,))
    (doubt,) = doubts(study_with(in_kilograms, one_column("Consignments", "Pallets", (4, 9))))
    assert (doubt.table, doubt.column) == ("Vehicles", "Capacity")
    assert doubts(study_with(in_kilograms, cases)) == []  # both are in one unit
    weighed = {"Consignments": [("Pallets", "Weight (kg)"), (40, 400), (24, 300)]}
    assert "look like cases" in doubts(study_with(weighed))[0].message


@pytest.mark.parametrize(("currency", "size"), [("EUR", 1), ("HUF", 400), ("", 1), ("XYZ", 70)])
def test_prices_per_load_among_rates_per_distance(currency, size):
    lanes = one_column("Lane rates", "Rate", times((420, 510, 1.5), size))
    table = corrected_once(study_with(lanes, currency=currency), "prices per load")["Lane rates"]
    assert table["Rate"] == (None, None, 1.5 * size)
    assert table["Price per load"] == (420 * size, 510 * size, None)


def test_costs_in_cents_offer_both_readings():
    study = study_with(one_column("Vehicles", "Cost per distance", (95, 120)), currency="EUR")
    (doubt,) = doubts(study)
    per_trip, cents = (corrected(study, doubt, each)["Vehicles"] for each in doubt.corrections)
    assert (per_trip["Cost per trip"], cents["Cost per distance"]) == ((95, 120), (0.95, 1.2))


@pytest.mark.parametrize(
    ("currency", "rate"), [("HUF", 520), ("JPY", 210), ("Kč", 38), ("XY", 900)]
)
def test_large_prices_are_right_in_a_small_currency(currency, rate):
    lanes = one_column("Lane rates", "Rate", (rate, 1.3 * rate))
    assert (
        doubts(study_with(lanes, card("per weight", rate / 4, rate / 6), currency=currency)) == []
    )


def test_without_a_currency_the_other_prices_show_its_size():
    (doubt,) = doubts(study_with(one_column("Lane rates", "Rate", (520,))))
    assert "name it in the setting Currency" in doubt.message
    assert doubts(study_with({"Lane rates": [("Rate", "Minimum charge"), (520, 60_000)]})) == []


def card(basis, *rates):
    rows = ((weight, rate, basis) for weight, rate in zip((0, 250, 1000), rates, strict=False))
    return {"LTL rates": [("From weight", "Rate", "Basis"), *rows]}


CARDS = {
    "flat": (38, 75, 190),
    "per 100 weight": (31, 22, 14),
    "per weight": (0.31, 0.22, 0.14),
    "per weight and distance": (0.0011, 0.0008, 0.0005),
}


@pytest.mark.parametrize("stated", CARDS)
@pytest.mark.parametrize("meant", CARDS)
def test_ltl_rates_on_the_wrong_basis(meant, stated):
    study = study_with(card(stated, *CARDS[meant]), currency="EUR")
    if stated == meant:
        assert doubts(study) == []
    else:
        assert set(corrected_once(study, f"“{stated}”")["LTL rates"]["Basis"]) == {meant}


def test_part_loads_that_cost_many_times_a_whole_truck():
    tariff = card("per weight and distance", 0.05, 0.04, 0.03)
    assert doubts(study_with(tariff)) == []
    (doubt,) = doubts(study_with(tariff, one_column("Lane rates", "Rate", (1,))))
    assert "500 kg cost 6,000 over 300 km, and a whole truck costs 300." in doubt.message


def test_abstract_numbers_on_a_plane_are_not_judged_by_their_size():
    vehicles = {"Vehicles": [("Capacity", "Speed", "Cost per distance"), (6000, 400, 100)]}
    freight = one_column("Consignments", "Pallets", (4, 9))
    assert doubts(study_with(PLANE, vehicles, freight)) == []
    assert len(doubts(study_with(PLANE, vehicles, freight, currency="EUR"))) == 3


CELLS = st.one_of(
    st.none(),
    st.sampled_from(["Hub", "A", "B", "flat", "per weight", 0.0, 1.0, 1e300, 1e-300]),
    st.floats(-1e6, 1e6),
)
JUDGED = ("Stores", "Distances", "Orders", "Vehicles", "Lane rates", "LTL rates", "Doors")


@pytest.mark.filterwarnings("error")
@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.data())
def test_any_cells_can_be_judged_and_corrected(data):
    sheets = {}
    for name in JUDGED:
        headers = [column.name for column in TABLES[name].columns]
        row = st.tuples(*[CELLS] * len(headers))
        sheets[name] = [headers, *data.draw(st.lists(row, min_size=1, max_size=2))]
    study = study_with(sheets, truck_weight_limit=data.draw(CELLS))
    for doubt in doubts(study):
        assert "nan" not in doubt.message.split()
        for correction in doubt.corrections:
            assert corrected(study, doubt, correction) != study
