"""Tariffs as carriers send them: which way the bands run, and what a price is for."""

import pytest

from crossdock_gui import api
from tests.exchange.conftest import BASE

BANDS = "Up to distance", "From weight", "Rate", "Basis"
RIGHT = {(50, 0, 20, "flat"), (50, 100, 30, "flat"), (200, 0, 25, "flat"), (200, 100, 40, "flat")}


@pytest.mark.parametrize(
    "card",
    [
        [
            ("Rates, EUR per shipment",),
            (None, "Weight up to (kg)"),
            ("Up to km", 100, 300),
            (50, 20, 30),
            (200, 25, 40),
        ],
        [
            ("Preise je Sendung",),
            (None, "Entfernung bis km"),
            ("Gewicht bis kg", 50, 200),
            (100, 20, 25),
            (300, 30, 40),
        ],
        [
            ("Tarif par envoi",),
            ("Poids (kg) / Distance (km)", "0-50", "50-200"),
            ("0-100", 20, 25),
            ("100-300", 30, 40),
        ],
        [
            ("Tarief per zending",),
            (None, "t/m 100 kg", "t/m 300 kg"),
            ("tot 50 km", 20, 30),
            ("tot 200 km", 25, 40),
        ],
        [
            ("Precio por envío",),
            ("Peso desde (t)", "hasta 50 km", "hasta 200 km"),
            (0, 20, 25),
            (0.1, 30, 40),
        ],
        [
            ("Cena za przesyłkę",),
            ("km \\ kg", "do 100", "powyżej 100"),
            ("do 50", 20, 30),
            ("do 200", 25, 40),
        ],
        [
            ("Fino a km", "Peso fino a (kg)", "Prezzo per spedizione"),
            *((50, 100, 20), (50, 300, 30), (200, 100, 25), (200, 300, 40)),
        ],
    ],
)
def test_a_card_is_read_whichever_way_it_runs(imported, card):
    run = imported(card)
    assert (run.status, set(run.rows("LTL rates", *BANDS))) == (0, RIGHT)


def test_an_order_gets_the_price_that_the_card_shows(imported):
    orders = [BASE["Orders"][0], *((f"O{kg}", "Mill", "East DC", kg) for kg in (80, 100, 101))]
    card = [("EUR per shipment",), ("km / kg up to", 100, 300), ("0-900", 20, 30), ("900+", 50, 70)]
    study = imported(card, sheet="Tariff", into=BASE | {"Orders": orders}).study
    assert api.evaluate("consolidation", study).cost == 20 + 20 + 30


def test_distances_that_begin_their_bands(imported):
    card = [("Price per shipment",), ("From km", "0-100 kg", "100+ kg"), (0, 20, 30), (50, 25, 40)]
    assert imported(card).column("LTL rates", "Up to distance") == [50, 50, None, None]


def test_each_lane_of_a_list_has_its_own_bands(imported):
    card = [
        ("Destination", "Weight up to", "Rate per 100 kg"),
        *(("DE", 100, 9), ("DE", 500, 7), ("NL", 250, 12), ("NL", 900, 8)),
    ]
    assert imported(card).rows("LTL rates", "From weight", "Up to weight", "Rate", "Basis") == [
        (*band, "per 100 weight")
        for band in ((0, 100, 9), (100, 500, 7), (0, 250, 12), (250, 900, 8))
    ]


def test_what_a_card_leaves_open_is_asked(imported):
    card = [("Rates",), ("km / kg", 100, 300), ("0-50", 20, 30), ("50-200", 25, 40)]
    asked = imported(card)
    assert asked.status == 2
    assert "end or begin there" in asked.messages and "What is each a price for" in asked.messages
    answered = imported(card, answers={"Bands of weight": "up to", "Basis": "flat"})
    assert (answered.status, set(answered.rows("LTL rates", *BANDS))) == (0, RIGHT)


def test_each_rate_of_a_list_has_its_own_basis_and_unit(imported):
    card = [
        ("To", "From weight", "Rate", "Rate type"),
        *(("A", 0, 45, "per shipment"), ("B", 0, 80, "€/t"), ("C", 0, 10, "per cwt")),
    ]
    assert imported(card).rows("LTL rates", "Rate", "Basis") == [
        (45, "flat"),
        (0.08, "per weight"),
        (pytest.approx(22.046226), "per 100 weight"),
    ]


@pytest.mark.parametrize(
    "card",
    [
        [("Weight up to (kg)", "Zone 1", "Zone 2"), (100, 20, 25), (300, 30, 40)],
        [("Zone", "bis 100 kg", "bis 300 kg"), (1, 20, 30), (2, 25, 40)],
    ],
)
def test_a_card_by_zones_gets_a_rate_for_each_area(imported, card):
    zones = [("PLZ", "Zone"), ("10", 1), ("12", 1), ("60-65", 2)]
    run = imported({"Tarif": [("EUR pro Sendung",), *card], "Zonen": zones})
    assert set(run.rows("LTL rates", "To", "From weight", "Rate")) == {
        *(("10", 0, 20), ("12", 0, 20), ("60-65", 0, 25)),
        *(("10", 100, 30), ("12", 100, 30), ("60-65", 100, 40)),
    }


def test_zones_alone_are_kept_for_a_later_card(imported):
    run = imported([("Zone", "Postcode from", "Postcode to"), ("A", 8, 12), ("B", 60, 65)])
    assert run.rows("Tariff zones", "Zone", "Area") == [("A", "08-12"), ("B", "60-65")]


def lanes(titles, *cells):
    ends = ("Mill", "East DC"), ("Dairy", "West DC")
    return [
        ("Origin", "Destination", *titles),
        *((*e, *c) for e, c in zip(ends, cells, strict=True)),
    ]


@pytest.mark.parametrize(
    "sheet",
    [
        lanes(("Rate", "Rate type"), (420, "Per load"), (1.6, "Per km")),
        lanes(("Preis", "Preisart"), (420, "pauschal"), (1.6, "pro km")),
        lanes(("Tarif", "Unité"), (420, "forfait"), (1.6, "km")),
        lanes(("Rate", "Per"), (420, "truck"), (1.6 * 1.609344, "mile")),
        lanes(("Rate",), ("€420 per trip",), ("1.60/km",)),
        lanes(("Flat rate", "Rate per km"), (420, None), (None, 1.6)),
    ],
)
def test_a_price_per_load_is_no_rate_per_distance(imported, sheet):
    assert imported(sheet).rows("Lane rates", "Price per load", "Rate") == [
        (420, None),
        (None, pytest.approx(1.6)),
    ]


def test_rates_that_look_like_prices_per_load_are_asked_about(imported):
    sheet = lanes(("Rate",), (420,), (390,))
    assert "per load" in imported(sheet).messages
    run = imported(sheet, answers={"Unit of Rate": "per load"})
    assert run.rows("Lane rates", "Price per load", "Rate") == [(420, None), (390, None)]


def test_a_lane_price_per_pallet_is_an_error(imported):
    run = imported(lanes(("Rate", "Rate type"), (22, "per pallet"), (1.6, "per km")))
    assert (run.status, run.column("Lane rates", "Rate")) == (2, ["22 per pallet", 1.6])


def test_a_card_by_pallets(imported):
    card = [("Prijs per zending",), ("Pallets", "0-50 km", "50-200 km"), (1, 30, 40), (2, 55, 70)]
    assert set(imported(card).rows("Pallet rates")) == {
        *((50, 1, 30), (200, 1, 40), (50, 2, 55), (200, 2, 70))
    }


ENDS = "From weight", "Up to weight"


@pytest.mark.parametrize(
    ("headings", "starts"),
    [
        (("up to 500 kg", "up to 1 t", "up to 2,5 t"), [0, 500, 1000]),
        (("0-500 kg", "500 kg-1 t", "1-2 t"), [0, 500, 1000]),
        ((-45, "+45", "+100"), [0, 45, 100]),
        (("L5C", "5C", "1M"), [0, 226.796185, 453.59237]),
    ],
)
def test_bands_of_mixed_units_and_trade_forms(imported, headings, starts):
    run = imported([("EUR per shipment",), ("Distance (km)", *headings), ("0-50", 20, 30, 40)])
    assert run.rows("LTL rates", "From weight", "Rate") == list(
        zip(starts, (20, 30, 40), strict=True)
    )


MIXED = [("Distance (km)", "0-100 kg", "100-500 kg", "500-900 kg"), ("0-50", 28, 21, 17)]


@pytest.mark.parametrize(
    ("card", "answers"),
    [
        ([(None, "EUR per shipment", "EUR per 100 kg"), *MIXED], {}),
        ([("Tarif: forfait, puis prix aux 100 kg",), *MIXED], {"Prices by weight": 100}),
        (
            [
                ("Preis je Sendung",),
                ("Gewicht", "bis 50 km", "bis 90 km"),
                ("0-100 kg", 28),
                ("100-500 kg (je 100 kg)", 21),
                ("500-900 kg je 100 kg", 17),
            ],
            {},
        ),
        (
            [
                ("Tariffe in EUR",),
                ("Peso (kg)", "0-50 km", "50-90 km", "Note"),
                ("0-100", 28, None, "per spedizione"),
                ("100-500", 21, None, "al quintale"),
                ("500-900", 17, None, "al quintale"),
            ],
            {},
        ),
    ],
)
def test_light_bands_are_flat_and_heavy_ones_by_weight(imported, card, answers):
    assert imported(card, answers=answers).rows("LTL rates", "Rate", "Basis") == [
        (28, "flat"),
        (21, "per 100 weight"),
        (17, "per 100 weight"),
    ]


def test_a_title_with_two_bases_is_asked_about_but_a_minimum_is_none(imported):
    run = imported([("Rates: flat for parcels, otherwise per 100 kg",), *MIXED])
    assert run.status == 2
    assert "Which bands are priced by weight?" in run.messages
    run = imported([("Minimum 35 EUR per shipment, rates in EUR per 100 kg",), *MIXED])
    assert (run.status, set(run.column("LTL rates", "Basis"))) == (0, {"per 100 weight"})


def test_a_band_without_a_price_gets_none_from_its_neighbour(imported):
    header = "Distance (km)", "from 0 kg", "from 100 kg", "from 500 kg", "Transit days"
    card = [("EUR per shipment",), header, ("0-50", 28, "on request", 63, 1), ("50-90", 1, 2, 3, 2)]
    run = imported(card)
    assert run.rows("LTL rates", *ENDS, "Rate")[:3] == [(0, 100, 28), (500, None, 63), (0, None, 1)]
    assert len(run.rows("LTL rates", "Rate")) == 5
    assert "C3 (“on request”)" in run.messages
    assert "“Transit days”" in run.messages


@pytest.mark.parametrize(
    "rows",
    [
        [("From", "To", "RPM", "Min"), ("Mill", "East DC", 1.609344, 300)],
        [("From", "To", "Rate", "Rate basis"), ("Mill", "East DC", 1.609344, "PM")],
    ],
)
def test_a_rate_per_mile_by_its_code(imported, rows):
    assert imported(rows).column("Lane rates", "Rate") == [1]
