"""Prices per load, bands that end at a weight, ranges of postcodes and zones."""

import math

import pytest

from crossdock_gui import api
from crossdock_gui.planners.consolidation.inputs import read_inputs
from crossdock_gui.study import settings
from tests.studies import LOADS, report, study_of

LANES = ("From", "To", "Rate", "Price per load", "Minimum charge", "Stop charge")
CARD = ("From", "To", "From weight", "Up to weight", "Rate", "Basis")
ORDERS = ("Name", "Supplier", "Warehouse", "Weight")


def messages(study):
    return [str(finding) for finding in api.check(study)]


@pytest.mark.usefixtures("kernels")
@pytest.mark.parametrize("method", ["search", "full-ip", "restricted-ip"])
@pytest.mark.parametrize(
    ("lane", "price"),
    [((None, 150, 0, 7), 164), ((2, 150, 0, 7), 364), ((None, 150, 200, 7), 200)],
)
def test_a_lane_costs_its_price_per_load_with_the_other_charges(method, lane, price):
    study = study_of(LOADS, {"Lane rates": [LANES, ("A", "Z", *lane)]})
    result = api.solve(
        "consolidation",
        study.with_setting(settings.FUEL_SURCHARGE, 0.1),
        method=method,
        iterations=2000,
    )
    assert result.cost == pytest.approx(1.1 * price + 20)
    [row] = report(result, "Lane prices")
    parts = ("Price per load", "Stop charges", "Up to the minimum", "Fuel")
    driving = (row["Rate"] or 0) * row["Driven"]
    assert driving + sum(row[name] or 0 for name in parts) == pytest.approx(1.1 * price)
    assert row["Price per load"] == 150


def test_of_two_equal_rows_the_one_with_the_cheaper_whole_price_counts():
    rows = [("A", "Z", None, 250), ("A", "Z", 2), ("A", "Z", 1, 120)]
    assert read_inputs(study_of(LOADS, {"Lane rates": [LANES, *rows]})).problem.lane[0, 2] == 1


def test_a_missing_lane_is_supposed_to_have_the_price_per_load_of_its_length():
    lanes = [LANES, ("A", "B", None, 110), ("B", "Y", None, 180), ("Y", "Z", None, 110)]
    plan = [("Truck", "Position", "Order", "From", "To")]
    plan += [("T", 1, "O1", "A", "Z"), ("T", 2, "O2", "B", "Y")]
    study = study_of(LOADS, {"Lane rates": lanes, "Load plan": plan})
    best = report(api.evaluate("consolidation", study), "Lanes to negotiate")[0]
    names = ("From", "To", "Typical rate", "Typical price per load", "Saving")
    assert [best[name] for name in names] == ["A", "Z", 1, 100, 400 - 200]


@pytest.mark.parametrize(("per_load", "warned"), [(205, True), (60, False)])
def test_one_price_written_both_ways_is_pointed_out(per_load, warned):
    said = messages(study_of(LOADS, {"Lane rates": [LANES, ("A", "Z", 2, per_load)]}))
    assert ["a lane costs the two added up" in message for message in said] == [True] * warned


def test_a_lane_with_neither_price_is_an_error():
    [message] = messages(study_of(LOADS, {"Lane rates": [LANES, ("A", "Z", 2), ("B", "Y")]}))
    assert message.startswith("Lane rates, row 3") and "Price per load" in message


def with_card(rows, weights):
    orders = [ORDERS, *((f"O{weight}", "A", "Z", weight) for weight in weights)]
    study = study_of(LOADS, {"LTL rates": [CARD, *rows], "Orders": orders})
    return study.with_setting(settings.TRUCK_WEIGHT, 24_000.0)


@pytest.mark.parametrize(
    ("bands", "basis", "prices"),
    [
        ([(0, 100, 30), (100, 1000, 90)], "flat", [30, 30, 90, 90, math.inf]),
        ([(0, None, 30), (100, 1000, 90)], "flat", [30, 90, 90, 90, math.inf]),
        ([(0, 100, 30), (100, None, 90)], "flat", [30, 30, 90, 90, 90]),
        ([(0, 100, 30), (101, 1000, 90)], "flat", [30, 30, 90, 90, math.inf]),
        ([(0, 100, 3), (0, 1000, 2)], "per weight", [150, 200, 201, 2000, math.inf]),
    ],
)
def test_a_band_includes_its_upper_weight_and_the_card_ends_there(bands, basis, prices):
    study = with_card([(None, None, *band, basis) for band in bands], (50, 100, 100.5, 1000, 5000))
    assert read_inputs(study).problem.orders.ltl_price.tolist() == prices


@pytest.mark.usefixtures("kernels")
def test_an_order_above_the_card_goes_by_truck_and_no_saving_is_claimed():
    study = with_card([(None, None, 0, 1000, 90, "flat")], (5000,))
    result = api.solve("consolidation", study, iterations=500)
    assert (result.cost, result.baseline, result.saving) == (200, None, None)
    [finding] = result.findings
    assert "no baseline. It weighs 5,000 kg, and its LTL rates end at 1,000 kg." in finding.message


def test_an_order_above_its_own_card_takes_a_less_specific_one_and_says_so():
    rows = [("A", "Z", 0, 1000, 90, "flat"), (None, None, 0, None, 0.1, "per weight")]
    study = with_card(rows, (1000, 5000))
    assert read_inputs(study).problem.orders.ltl_price.tolist() == [90, 500]
    [message] = messages(study)
    assert message.startswith("Orders, row 3, Weight: Less specific LTL rates price “O5000”")


def test_a_band_that_ends_before_it_begins_is_an_error():
    [message] = messages(with_card([(None, None, 500, 100, 9, "flat")], (50,)))
    assert message.startswith("LTL rates, row 2, Up to weight: The band ends at 100, below")


def national(postcodes, rates, zones=(), country="DE"):
    """An order to each postcode, and the same prices by LTL and by truck."""
    places = [(code, country) if isinstance(code, str) else code for code in postcodes]
    return study_of(
        LOADS,
        {
            "Suppliers": [("Name", "X", "Y"), ("Plant", 0, 0)],
            "Warehouses": [
                ("Name", "X", "Y", "Postcode", "Country"),
                *((f"Depot {n}", 9, n, *place) for n, place in enumerate(places)),
            ],
            "Orders": [
                ORDERS,
                *((f"O{n}", "Plant", f"Depot {n}", 500) for n in range(len(places))),
            ],
            "Lane rates": [LANES, *((None, to, None, price) for to, price in rates.items())],
            "LTL rates": [CARD, *((None, to, 0, None, p, "flat") for to, p in rates.items())],
            "Tariff zones": [("Zone", "Area"), *zones] if zones else (),
        },
    )


def prices(study):
    problem = read_inputs(study).problem
    rows = problem.lane[problem.orders.origin, problem.orders.destination]
    assert problem.rates[rows, 3].tolist() == problem.orders.ltl_price.tolist()
    return problem.orders.ltl_price.tolist()


@pytest.mark.parametrize(
    ("text", "country", "inside", "outside"),
    [
        ("10-19", "DE", ["10115", "19999"], ["09999", "20095", "1067"]),
        ("01 \u2013 09", "DE", ["01067", "1067"], ["10115"]),
        ("00-19", "AT", ["1010"], ["8010"]),
        ("10000 bis 14999", "DE", ["10000", "14999"], ["15000"]),
        ("1000..1099", "NL", ["1012 AB"], ["1100 AA"]),
        ("00-001 - 04-999", "PL", ["00-950", "04-999"], ["05-000"]),
        ("00-950", "PL", ["00-950"], ["00-951", "30-001"]),
        ("B1-B9", "GB", ["B1 1AA", "b92ab"], ["B12 3AA", "BA1 1AA"]),
        ("PA20-38", "GB", ["PA20 0AA", "PA38 4BA"], ["PA2 0AA", "PA39 4BA"]),
        ("M4A-M5V", "CA", ["M4B 1B3", "M5V 2T6"], ["M6A 1A1"]),
        ("DE-10", "Germany", ["10115"], [("10000", "FR")]),
        ("FR 10-19", "FR", ["13001"], ["20000", ("13001", "DE")]),
    ],
)
def test_a_range_of_postcodes(text, country, inside, outside):
    study = national([*inside, *outside], {None: 1, text: 2}, country=country)
    assert (prices(study), messages(study)) == ([2] * len(inside) + [1] * len(outside), [])


def test_the_narrower_range_is_the_more_specific():
    rates = {"10-29": 1, "10000-19999": 2, "12": 3, "12300-12399": 4}
    assert prices(national(["25000", "15000", "12000", "12345"], rates)) == [1, 2, 3, 4]


def test_a_place_is_in_the_zone_of_its_most_specific_area():
    zones = [("1", "DE"), ("2", "10-29"), ("3", "25"), ("3", "Depot 4"), ("4", "99"), ("2", "80")]
    rates = {"1": 10, "2": 20, "3": 30, "4": 40, "80": 80}
    study = national(["50667", "10115", "25980", "80331", "20095"], rates, zones)
    assert (prices(study), messages(study)) == ([10, 20, 30, 80, 30], [])


def test_a_national_tariff_of_which_few_postcodes_are_used_gives_no_message():
    rates = {f"{n:02}": n for n in range(1, 90)} | {"90-99": 90}
    assert messages(national(["01067", "80331"], rates)) == []


@pytest.mark.parametrize(
    ("postcode", "rates", "zones", "words"),
    [
        (
            "10115",
            ["Zone 1", "Zone 2"],
            [],
            "Lane rates, row 3, To: “Zone 1” and “Zone 2” match no place, so 2 rows of Lane rates "
            "and 2 rows of LTL rates can't apply.",
        ),
        ("10115", ["10", "Zone1"], [("Zone 1", "10")], "If “Zone1” means “Zone 1”"),
        ("10115", ["10", "Germany"], [], "“Germany” matches no place"),
        ("10115", ["10", "29-20"], [], "“29-20” matches no place"),
        ("", ["10", "20"], [], "No place has a Postcode"),
        ("10115", ["N"], [("N", "Nord")], "Tariff zones, row 2, Area: “Nord” matches no place"),
        ("10115", ["10"], [("N", "10")], "No rate names any of these zones"),
        ("10115", ["N"], [("N", "10"), ("S", "10")], "“Depot 0” is in the zones “N” and “S”"),
        ("10115", ["Plant"], [("Plant", "10")], "share the name “Plant”"),
        ("01067", ["1", "10", "20", "30"], [], "If it has lost a zero, write “01”"),
    ],
)
def test_a_rate_that_may_miss_its_places_is_named_in_one_message(postcode, rates, zones, words):
    study = national([postcode, postcode and "20095"], dict.fromkeys([None, *rates], 5), zones)
    [message] = messages(study)
    assert words in message


def test_a_text_that_is_both_a_range_and_a_postcode_is_pointed_out():
    [message] = messages(national(["00-090", "05-800"], {None: 1, "00-09": 2}, country="PL"))
    assert "If it is a range, write “00 to 09”" in message
    assert prices(national(["00-090", "05-800"], {"00 to 09": 2}, country="PL")) == [2, 2]
