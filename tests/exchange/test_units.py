"""Units and currencies, wherever a file gives them. None may be dropped in silence."""

import pytest

from crossdock_gui import api
from crossdock_gui.exchange.convert.merging import merged_study
from crossdock_gui.exchange.convert.pasting import pasted_cells
from crossdock_gui.exchange.importing import examine
from crossdock_gui.study import settings, tables
from crossdock_gui.tiny_cases import study_from
from tests.exchange.conftest import BASE

LB = 0.45359237
ORDER = "Order", "Supplier", "Warehouse"


def orders(titles, *cells):
    return [(*ORDER, *titles), *((f"A{n}", "Mill", "East DC", *c) for n, c in enumerate(cells))]


def freight(titles, *cells):
    header = "Order", "Supplier", "Store", *titles
    return [header, *((f"A{n}", "Mill", "Fulda", *c) for n, c in enumerate(cells))]


@pytest.mark.parametrize(
    "sheet",
    [
        orders(("Gross weight", "Wt unit"), (1000, "LB"), (2, "T"), (30, "KG")),
        orders(("Gewicht", "Einheit"), (1000, "lbs"), (2, "TO"), (30000, "g")),
        orders(("Unité de poids", "Poids"), ("livres", 1000), ("tonnes", 2), ("kg", 30)),
        orders(("Waga", "Qq"), (1000, "LBR"), (2, "TNE"), (30, "KGM")),
        orders(("Quantity", "UOM"), (1000, "lb"), (2, "t"), (30, "kg")),
        orders(("Weight (kg)", "UOM"), (1000, "lb"), (2, "t"), (30, None)),
        orders(("Peso",), ("1000 lb",), ("2 t",), ("30kg",)),
        orders(("Weight (100 kg)",), (10 * LB,), (20,), (0.3,)),
        orders(("Gewicht in Tonnen",), (LB,), (2,), (0.03,)),
    ],
)
def test_each_weight_is_converted_by_its_own_unit(imported, sheet):
    run = imported(sheet)
    assert run.column("Orders", "Weight") == pytest.approx([1000 * LB, 2000, 30])
    assert (run.status, "converted" in run.messages) == (0, True)


def test_a_unit_that_both_the_header_and_a_row_of_units_give(imported):
    header, *rows = orders(("Weight (lb)",), (1000,), (2000,))
    run = imported([header, (None, None, None, "lb"), *rows])
    assert run.column("Orders", "Weight") == pytest.approx([1000 * LB, 2000 * LB])


@pytest.mark.parametrize("named", ["Orders", "Export"])
def test_a_unit_that_only_the_number_format_shows(imported, workbook, named):
    def formats(book):
        book[named]["D2"].number_format = '#,##0 "lb"'
        book[named]["D3"].number_format = '0.0" t"'
        book[named]["E3"].number_format = "#,##0.00 [$zł-415]"

    sheet = orders(("Weight", "LTL cost"), (1000, 80), (2, 400))
    path = workbook({"Settings": BASE["Settings"], named: sheet}, touch=formats)
    study = api.load(path) if named == "Orders" else imported(path).study
    assert list(study["Orders"].rows("Weight", "LTL cost")) == [(1000 * LB, 80), (2000, "400 zł")]


def test_a_unit_column_of_another_number_is_not_the_weights(imported):
    run = imported(orders(("Weight", "Quantity", "UOM"), (500, 12, "CS"), (700, 3, "T")))
    assert run.column("Orders", "Weight") == [500, 700]
    assert "“UOM”" in run.messages


def test_a_unit_in_the_title_is_asked_about(imported):
    sheet = [("Shipments, all weights in lb",), (), *orders(("Weight",), (1000,))]
    assert "mentions lb" in (asked := imported(sheet)).messages and asked.status == 2
    answered = imported(sheet, answers={"Unit of Weight": "lb"})
    assert (answered.status, answered.column("Orders", "Weight")) == (0, [1000 * LB])


def test_tons_may_be_short_or_metric(imported):
    sheet = orders(("Weight (tons)",), (2,))
    assert imported(sheet).column("Orders", "Weight") == ["2 tons"]
    assert imported(sheet, answers={"kg per tons": 907}).column("Orders", "Weight") == [1814]


@pytest.mark.parametrize(
    ("titles", "cells", "word"),
    [
        (("Quantity", "UOM"), [(240, "CS"), (3, "PAL")], "CS"),
        (("Menge", "ME"), [(240, "Kartons"), (3, "Paletten")], "Kartons"),
        (("Cantidad", "Unidad"), [(240, "XQ"), (3, "palets")], "XQ"),
        (("Pallets",), [("240 colli",), (3,)], "colli"),
    ],
)
def test_cases_are_never_pallets(imported, titles, cells, word):
    asked = imported(freight(titles, *cells))
    assert (asked.status, asked.column("Consignments", "Pallets")) == (2, [f"240 {word}", 3])
    assert f'--answer "{word} per pallet=' in asked.messages and titles[-1] in asked.messages
    answered = imported(freight(titles, *cells), answers={f"{word} per pallet": 60})
    assert (answered.status, answered.column("Consignments", "Pallets")) == (0, [4, 3])


@pytest.mark.parametrize(("title", "unit"), [("Cases", "cases"), ("Gewicht (kg)", "kg")])
def test_a_whole_column_of_cases_or_weight_becomes_pallets(imported, title, unit):
    run = imported(freight((title,), (1200,)), answers={f"{unit} per pallet": 400})
    assert run.column("Consignments", "Pallets") == [3]


def test_a_pallets_number_is_no_count_of_pallets(imported):
    run = imported(freight(("Pallet no", "No of pallets"), (880123, 2)))
    assert run.column("Consignments", "Pallets") == [2]


@pytest.mark.parametrize(
    "sheet",
    [
        orders(("Weight", "Cost", "Currency"), (9, 100, "EUR"), (9, 400, "PLN")),
        orders(("Gewicht", "Währung", "Fracht"), (9, "€", 100), (9, "zł", 400)),
        orders(("Weight", "Price", "Xy"), (9, 100, "EUR"), (9, 400, "PLN")),
        orders(("Weight", "Cost"), (9, "€ 100"), (9, "400,00 zł")),
        orders(("Weight", "Cost (PLN)"), (9, "EUR 100"), (9, 400)),
    ],
)
def test_another_currency_needs_its_rate(imported, sheet):
    asked = imported(sheet)
    assert (asked.status, "How many EUR is one PLN?" in asked.messages) == (2, True)
    assert isinstance(asked.column("Orders", "LTL cost")[1], str)
    assert imported(sheet, answers={"EUR per PLN": 0.25}).column("Orders", "LTL cost") == [100, 100]


def test_a_study_without_a_currency_takes_the_commonest(imported):
    sheet = orders(("Weight", "Cost", "Ccy"), (9, 5, "CZK"), (9, 1, "GBP"), (9, 2, "GBP"))
    run = imported(sheet, into=None)
    assert run.study.text(settings.CURRENCY) == "GBP"
    assert run.column("Orders", "LTL cost") == ["5 CZK", 1, 2]


def test_a_dollar_sign_is_the_studys_own_dollar(imported):
    into = BASE | {"Settings": [("Setting", "Value"), ("Currency", "NZD")]}
    run = imported(orders(("Weight", "Cost"), (9, "$120.50")), into=into)
    assert (run.status, run.column("Orders", "LTL cost")) == (0, [120.5])


def test_volumes_come_into_one_unit(imported):
    sheet = orders(("Weight", "Cube", "Cube unit"), (9, 2, "m3"), (9, 3, "m3"), (9, 500, "L"))
    assert imported(sheet).column("Orders", "Volume") == [2, 3, 0.5]


@pytest.mark.parametrize(
    ("title", "value"),
    [("Cost per km", 1.2), ("EUR/km", 1.2), ("Kosten pro km (ct)", 120), ("Cost/mile", 1.9312128)],
)
def test_a_vehicles_cost_per_distance_under_any_unit(workbook, title, value):
    vehicles = [("Name", "Capacity", title), ("Truck", 26, value)]
    study = api.load(workbook(BASE | {"Vehicles": vehicles}))
    assert study["Vehicles"]["Cost per distance"] == pytest.approx([1.2])


IMPERIAL = {
    "Settings": [
        ("Setting", "Value"),
        ("Distance unit", "mi"),
        ("Weight unit", "lb"),
        ("Truck weight limit", 40000),
    ],
    "Orders": orders(("Weight",), (1000,)),
}


def test_a_workbooks_own_settings_come_in(imported):
    run = imported(IMPERIAL, into=None)
    assert (run.study.unit("{weight} {distance}"), run.column("Orders", "Weight")) == (
        "lb mi",
        [1000],
    )


def test_a_study_that_keeps_numbers_keeps_its_units(imported, workbook):
    """In the window, a workbook of our own sheets takes another way than on the command line."""
    into = BASE | {"LTL rates": [("From weight", "Rate", "Basis"), (100, 50, "flat")]}
    base = study_from(into)
    by_window = merged_study(base, examine([workbook(IMPERIAL)], base, mapped=False))
    for study in (imported(IMPERIAL, into=into).study, by_window):
        assert study.unit("{weight} {distance}") == "kg km"
        assert study["Orders"]["Weight"] == (1000 * LB,)
        assert study.value(settings.TRUCK_WEIGHT) == pytest.approx(40000 * LB)


MATRIX = [
    (None, "Dock", "Fulda", "Gotha"),
    ("Dock", 0, 105000, 118000),
    ("Fulda", 104000, 0, 111000),
]


def test_metres_are_offered_and_never_taken_unasked(imported):
    asked = imported(MATRIX, sheet="Entfernungen")
    assert "look like metres" in asked.messages
    assert asked.column("Distances", "Distance")[1] == 105000
    answered = imported(MATRIX, sheet="Entfernungen", answers={"Unit of Distance": "m"})
    assert answered.column("Distances", "Distance")[1] == 105
    kept = imported(MATRIX, sheet="Entfernungen", answers={"Unit of Distance": "as they are"})
    assert (kept.column("Distances", "Distance")[1], "like metres" in kept.messages) == (
        105000,
        False,
    )


@pytest.mark.parametrize(
    ("sheet", "value"),
    [("travel seconds", 5400), ("Fahrzeiten in Minuten", 90), ("Temps de trajet (h)", 1.5)],
)
def test_drive_times_are_no_distances_and_leave_those_alone(imported, sheet, value):
    into = BASE | {"Distances": [("From", "To", "Distance"), ("Dock", "Fulda", 105)]}
    run = imported([(None, "Fulda", "Gotha"), ("Dock", value, value)], sheet=sheet, into=into)
    assert run.rows("Distances") == [("Dock", "Fulda", 105, 90), ("Dock", "Gotha", None, 90)]


def test_a_matrix_that_says_nothing_is_not_taken_for_distances(imported):
    assert (run := imported(MATRIX)).study is None and "it may be Distances" in run.messages
    assert imported(MATRIX, "--as", "distances").column("Distances", "Distance")[1] == 105000


def test_pasted_cells_are_converted_as_imported_ones():
    study, orders = study_from(BASE), tables.ORDERS
    assert pasted_cells(orders.column("Weight"), ["2 t", "1,5", ""], study, ",", unit="lb") == [
        2000,
        pytest.approx(1.5 * LB),
        None,
    ]
    assert pasted_cells(orders.column("LTL cost"), ["£95", "€ 7"], study, ".") == ["95 GBP", 7]
    bands = ["0-100", "100-250", "over 250"]
    assert pasted_cells(tables.LTL_RATES.column("From weight"), bands, study, ".") == [0, 100, 250]


def test_a_bare_quantity_that_is_too_large_for_pallets_is_asked_about(imported):
    sheet = freight(("Qty",), (480,), (960,))
    assert "look like cases" in imported(sheet).messages
    run = imported(sheet, answers={"Unit of Pallets": "cases", "cases per pallet": 48})
    assert run.column("Consignments", "Pallets") == [10, 20]


@pytest.mark.parametrize(
    ("table", "header", "row"),
    [
        ("Volumes", ("Supplier", "Warehouse", "Pallets (per cycle)"), ("Mill", "East DC", 40)),
        ("Distances", ("From", "To", "Distance (by road)"), ("Dock", "Fulda", 40)),
        ("Vehicles", ("Name", "Capacity", "Cost per trip (EUR/trip)"), ("Van", 8, 40)),
    ],
)
def test_a_remark_in_a_header_is_no_unit(workbook, table, header, row):
    study = api.load(workbook(BASE | {table: [header, row]}))
    assert study[table][header[-1].partition(" (")[0]] == (40,)


def test_two_sheets_in_two_currencies_do_not_pass_as_one(workbook):
    sheets = {
        "Orders": orders(("Weight", "LTL cost", "Currency"), (9, 400, "PLN")),
        "Lane rates": [("From", "To", "Rate"), (None, None, "1.5 EUR/km")],
    }
    study = api.load(workbook(sheets))
    assert (study.text(settings.CURRENCY), study["Lane rates"]["Rate"]) == ("PLN", ("1.5 EUR/km",))


def test_a_footnote_after_a_blank_row_is_asked_about(imported):
    sheet = [*orders(("Weight",), (1000,), (2000,)), (), ("Note: weights in lbs",)]
    assert "mentions lb" in imported(sheet).messages
    run = imported(sheet, answers={"Unit of Weight": "lb"})
    assert run.column("Orders", "Weight") == pytest.approx([1000 * LB, 2000 * LB])


def test_the_unit_of_a_quantity_is_not_that_of_its_neighbours(imported):
    run = imported(freight(("Qty", "Pallets", "UOM"), (240, 4, "CS"), (120, 2, "CS")))
    assert (run.status, run.column("Consignments", "Pallets")) == (0, [4, 2])
    run = imported(orders(("Weight", "Quantity", "UOM"), (1200, 1.1, "T"), (900, 800, "KG")))
    assert run.column("Orders", "Weight") == [1200, 900]


def test_a_column_of_packaging_gives_the_unit(imported):
    sheet = freight(("Aantal", "Qq"), (12, "Doos"), (3, "Europallet"), (8, "Fust"))
    run = imported(sheet, answers={"Doos per pallet": 6, "Fust per pallet": 2})
    assert run.column("Consignments", "Pallets") == [2, 3, 4]


def test_a_quantity_of_items_is_not_taken_for_pallets_unasked(imported):
    sheet = freight(("SKU", "Qty"), ("Tea", 12), ("Jam", 6))
    assert imported(sheet).status == 2
    run = imported(sheet, answers={"Unit of Pallets": "cases", "cases per pallet": 6})
    assert run.column("Consignments", "Pallets") == [2, 1]


@pytest.mark.parametrize(
    "titles",
    [("Qty", "Unit weight (g)"), ("Menge", "Einzelgewicht in g"), ("Qté", "Poids unitaire (g)")],
)
def test_pieces_times_the_weight_of_one(imported, titles):
    run = imported(orders(titles, (40, 12000), (60, 500)))
    assert run.column("Orders", "Weight") == [480, 30]


def test_a_weight_on_each_line_of_one_order_is_asked_about(imported):
    lines = [("A", "Mill", "East DC", kind, 1200) for kind in ("Freight", "Fuel")]
    sheet = [(*ORDER, "Charge type", "Weight"), *lines, ("B", "Mill", "East DC", "Freight", 9)]
    assert "the whole order's?" in imported(sheet).messages
    run = imported(sheet, answers={"Weight of a line": "once"})
    assert run.column("Orders", "Weight") == [1200, 9]


def test_settings_in_another_language(imported):
    own = [("Einstellung", "Wert"), ("Entfernungseinheit", "Meilen"), ("Währung", "CHF")]
    run = imported({"Einstellungen": own, "Orders": orders(("Weight",), (1,))}, into=None)
    assert [run.study.text(s) for s in (settings.DISTANCE_UNIT, settings.CURRENCY)] == ["mi", "CHF"]
