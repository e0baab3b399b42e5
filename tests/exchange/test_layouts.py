"""Which table a foreign file is, in any language and layout, and which of its rows count."""

from datetime import datetime

import pytest

from crossdock_gui import api
from crossdock_gui.exchange.convert.merging import merged_study
from crossdock_gui.exchange.importing import Foreign, examine
from crossdock_gui.tiny_cases import study_from
from tests.exchange.conftest import BASE

DAY = datetime(2026, 3, 2)


@pytest.mark.parametrize(
    "header",
    [
        "BOL #;Shipper;Consignee;Actual Weight;Freight cost;Pickup date",
        "Sendungsnummer;Absender;Empfaenger;Bruttogewicht (kg);Frachtkosten;Versanddatum",
        "N° de commande;Expéditeur;Destinataire;Poids brut;Coût du transport;Date d'expédition",
        "Zendingnummer;Afzender;Ontvanger;Gewicht;Vrachtkosten;Laaddatum",
        "Nº pedido;Remitente;Destinatario;Peso (kg);Importe;Fecha de envío",
        "Numero spedizione;Mittente;Destinatario;Peso lordo;Costo;Data di spedizione",
        "Nr zlecenia;Nadawca;Odbiorca;Waga brutto;Koszt transportu;Data wysyłki",
    ],
)
def test_orders_in_each_language(imported, tmp_path, header):
    (path := tmp_path / "export.csv").write_text(
        f"{header}\nS1;Mill;East DC;1.200,5;180,40;02.03.2026\n", "utf-8"
    )
    columns = "Name", "Supplier", "Warehouse", "Weight", "LTL cost", "Ship date"
    assert imported(path).rows("Orders", *columns) == [
        ("S1", "Mill", "East DC", 1200.5, 180.4, DAY)
    ]


@pytest.mark.parametrize(
    "header",
    [
        (
            "Store name",
            "Lat",
            "Lng",
            "Earliest delivery",
            "Latest delivery",
            "Unloading time (min)",
        ),
        (
            "Filiale",
            "Breitengrad",
            "Längengrad",
            "Zeitfenster von",
            "Zeitfenster bis",
            "Entladezeit",
        ),
        ("Magasin", "Latitude", "Longitude", "Heure d'ouverture", "Fermeture", "Temps de service"),
        ("Winkel", "Breedtegraad", "Lengtegraad", "Venster van", "Venster tot", "Lostijd"),
        ("Tienda", "Latitud", "Longitud", "Apertura", "Cierre", "Tiempo de descarga"),
        ("Punto vendita", "Latitudine", "Longitudine", "Apertura", "Chiusura", "Tempo di scarico"),
        ("Sklep", "Szerokość", "Długość", "Otwarcie", "Zamknięcie", "Czas rozładunku"),
    ],
)
def test_stores_in_each_language(imported, header):
    run = imported([header, ("New", 51.2, 9.4, "06:00", "10:30", 20)], into=None)
    columns = "Name", "Latitude", "Longitude", "Opens", "Closes", "Service minutes"
    assert run.rows("Stores", *columns) == [("New", 51.2, 9.4, 360, 630, 20)]


def test_shipments_with_a_rate_are_orders_and_leave_the_lane_rates(imported):
    header = "Load ID", "From", "To", "Shipped", "Billed Weight", "Rate"
    run = imported(
        [header, (7, "Mill", "East DC", DAY, 4200, 410), (8, "Dairy", "West DC", DAY, 90, 65)]
    )
    assert (run.column("Orders", "Weight"), run.column("Lane rates", "Rate")) == ([4200, 90], [1.3])
    assert "“Rate”" in run.messages


def test_shipments_whose_weight_is_not_understood_are_still_no_lane_rates(imported):
    rows = [("Mill", "East DC", DAY, 4200, 410), ("Mill", "East DC", DAY, 900, 165)]
    run = imported([("From", "To", "Date", "Xyz weight", "Rate"), *rows])
    assert run.study is None or run.column("Lane rates", "Rate") == [1.3]


@pytest.mark.parametrize(("to", "table"), [("Fulda", "Consignments"), ("East DC", "Volumes")])
def test_known_names_tell_which_table_it_is(imported, to, table):
    sheet = [("From", "To", "Pallets"), ("Mill", to, 4)]
    assert imported(sheet).column(table, "Pallets") == [4]
    assert imported(sheet, into=None).study is None


@pytest.mark.parametrize(
    "days",
    [(DAY, datetime(2026, 3, 3)), ("02.03.2026", "03.03.2026"), ("Lunedì", "Martedì")],
)
def test_a_grid_of_stores_by_day_asks_for_the_day(imported, days):
    grid = [
        ("Filiale", *days, "Total"),
        ("Fulda", 5, 6, 11),
        ("Gotha", 0, 2, 2),
        ("Soest", 9, 8, 17),
    ]
    asked = imported(grid)
    assert (asked.status, asked.study) == (2, study_from(BASE))
    assert "columns are days" in asked.messages and "Which supplier" in asked.messages
    day = "lunedì" if "Lunedì" in days else "2026-03-02"
    run = imported(grid, answers={"Day": day, "Supplier": "Mill"})
    assert run.rows("Consignments", "Supplier", "Store", "Pallets") == [
        ("Mill", "Fulda", 5),
        ("Mill", "Soest", 9),
    ]
    assert "not among the choices" in imported(grid, answers={"Day": "2020-01-01"}).messages


def test_days_down_and_stores_across(imported):
    grid = [("Date", "Fulda", "Gotha"), (DAY, 5, 3), (datetime(2026, 3, 3), 6, 2)]
    run = imported(grid, sheet="Pallets", answers={"Day": "2026-03-03"})
    assert run.rows("Consignments", "Store", "Pallets") == [("Fulda", 6), ("Gotha", 2)]


def test_a_list_of_several_days_says_so(imported):
    rows = [
        ("Store", "Delivery date", "Pallets"),
        ("Fulda", DAY, 5),
        ("Fulda", "2026-03-03 07:00", 6),
    ]
    assert "has 2 days" in (run := imported(rows)).messages and len(run.study["Consignments"]) == 2
    assert imported(rows, answers={"Day": "2026-03-03"}).column("Consignments", "Pallets") == [6]


@pytest.mark.parametrize("turned", [False, True])
def test_a_grid_of_suppliers_and_stores_either_way(imported, turned):
    grid = [(None, "Fulda", "Gotha", "Soest"), ("Mill", 4, None, 6), ("Dairy", 1, 3, 0)]
    run = imported(list(zip(*grid, strict=True)) if turned else grid, sheet="Palettes")
    assert set(run.rows("Consignments", "Supplier", "Store", "Pallets")) == {
        *(("Mill", "Fulda", 4), ("Mill", "Soest", 6), ("Dairy", "Fulda", 1), ("Dairy", "Gotha", 3))
    }


def test_a_list_of_stores_with_their_demand_is_both(imported):
    rows = [("Customer", "Lat", "Lon", "Demand"), ("A", 51, 9, 4), ("B", 52, 9, 0)]
    run = imported(rows, into=None)
    assert run.column("Stores", "Latitude") == [51, 52]
    assert run.rows("Consignments", "Store", "Pallets") == [("A", 4)]


@pytest.mark.parametrize("named", [False, True])
def test_numbers_that_stand_for_places(imported, workbook, named):
    sheets = {
        "Stores": [("Nr", "Name", "X", "Y"), (11, "A", 0, 0), (12, "B", 0, 30), (13, "C", 40, 0)],
        "Distances": [("km", 11, 12, 13), (11, 0, 36, 48), (12, 36, 0, 60), (13, 48, 60, 0)],
    }
    study = api.load(workbook(sheets)) if named else imported(sheets, into=None).study
    assert list(study["Distances"].rows("From", "To", "Distance"))[5] == ("B", "C", 60)


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Delivery window", ["06:00-10:00", "7:30 - 12:00"]),
        ("Créneau de livraison", ["6h-10h", "de 7h30 à 12h"]),
        ("Anlieferzeit", ["6-10 Uhr", "07.30 bis 12.00"]),
        ("Qq", ["6:00 AM - 10:00 AM", "7:30am-12:00pm"]),
    ],
)
def test_a_window_in_one_cell(workbook, title, cells):
    stores = [("Name", title), *zip("ABC", (*cells, None), strict=True)]
    study = api.load(workbook({"Stores": stores}))
    assert list(study["Stores"].rows("Opens", "Closes")) == [(360, 600), (450, 720), (None, None)]


def test_two_windows_in_one_cell_are_an_error(imported):
    run = imported([("Store", "Window"), ("Fulda", "6-10"), ("Gotha", "6-10, 14-16")])
    assert (run.status, "row 3, Opens" in run.messages) == (2, True)


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Coordinates", "52.75, -1.47"),
        ("Koordinaten", "52,75; -1,47"),
        ("Lon/Lat", "(-1.47 52.75)"),
        ("geom", "POINT(-1.47 52.75)"),
        ("GPS", "52.75N 1.47W"),
    ],
)
def test_a_position_in_one_cell(imported, title, cell):
    run = imported([("Store", title), ("A", cell)], into=None)
    assert run.rows("Stores", "Latitude", "Longitude") == [(52.75, -1.47)]


def test_known_places_are_updated_and_keep_their_positions(imported, workbook):
    hours = {"Stores": [("Name", "Opens"), ("gotha", "07:00")]}
    run, base = imported(hours), study_from(BASE)
    assert run.rows("Stores", "Latitude", "Opens") == [(50.55, None), (50.95, 420), (51.57, None)]
    replaced = merged_study(base, examine([workbook(hours)], base, mapped=False))
    assert list(replaced["Stores"].rows("Latitude", "Opens")) == [(50.95, 420)]


def test_postcodes_without_a_country_ask_for_it(imported):
    rows = [("Store", "PLZ"), ("A", 10115), ("B", 20095), ("C", 80331)]
    asked = imported(rows, into=None)
    assert (asked.column("Stores", "Latitude"), "which country" in asked.messages) == (
        [None] * 3,
        True,
    )
    run = imported(rows, into=None, answers={"Country": "Deutschland"})
    assert run.column("Stores", "Latitude") == pytest.approx([52.5, 53.55, 48.1], abs=0.1)


PIVOT = [
    ("Mill", "East DC", 40),
    (None, "West DC", 25),
    ("Dairy", "East DC", 18),
    (None, "West DC", 32),
]


def test_a_pivot_tables_labels_are_filled_in(imported):
    rows = [*PIVOT[:2], ("Mill Ergebnis", None, 65), *PIVOT[2:], ("Gesamtergebnis", None, 115)]
    run = imported([("Lieferant", "Lager", "Summe von Paletten"), *rows])
    assert run.column("Volumes", "Supplier") == ["Mill", "Mill", "Dairy", "Dairy"]


def test_blanks_that_would_give_a_lane_two_rates_are_a_pivot_tables(workbook):
    rates = [("From", "To", "Rate"), *((*row[:2], row[2] / 20) for row in PIVOT)]
    study = api.load(workbook(BASE | {"Lane rates": rates}))
    assert study["Lane rates"]["From"] == ("Mill", "Mill", "Dairy", "Dairy")


def test_a_blank_that_means_anywhere_stays(imported):
    rates = [
        ("Mill", "East DC", 1.4),
        ("Dairy", "East DC", 1.2),
        (None, "West DC", 1.9),
        (None, None, 2),
    ]
    run = imported([("From", "To", "Rate"), *rates], sheet="Lane rates")
    assert (run.rows("Lane rates", "From", "To", "Rate"), "Warning" in run.messages) == (
        rates,
        False,
    )


def test_one_forgotten_name_is_an_error_and_not_a_pivot_table(imported):
    run = imported([("Supplier", "Warehouse", "Pallets"), *PIVOT[:3]], sheet="Volumes")
    assert (run.status, run.column("Volumes", "Supplier")) == (2, ["Mill", None, "Dairy"])


def test_hidden_rows_are_named_and_can_be_left_out(imported, workbook):
    def hide(book):
        book["Consignments"].row_dimensions[3].hidden = True

    rows = [("Name", "Store", "Pallets"), ("A", "Fulda", 4), ("B", "Gotha", 9), ("C", "Soest", 2)]
    path = workbook(BASE | {"Consignments": rows}, touch=hide)
    assert "hides 1 row, such as row 3" in imported(path).messages
    assert "hides 1 row" in " ".join(map(str, api.check(api.load(path))))
    assert isinstance(examine([path], None, mapped=False), Foreign)
    run = imported(path, answers={"Hidden rows": "leave out"})
    assert run.column("Consignments", "Pallets") == [4, 2]


def lines(titles, *cells):
    header = "Auftrag", "Lieferant", "Lager", *titles
    return [header, *((order, "Mill", "East DC", *rest) for order, *rest in cells)]


def test_order_lines_are_added_up(imported):
    run = imported(lines(("Pos", "Gewicht"), (1, 10, 400), (1, 20, 650), (2, 10, 300)))
    assert (run.status, run.rows("Orders", "Name", "Weight")) == (0, [("1", 1050), ("2", 300)])
    assert "3 lines were added up to 2 rows" in run.messages


def test_an_orders_price_on_each_of_its_lines_is_asked_about(imported):
    sheet = lines(("Pos", "Gewicht", "Fracht"), (1, 10, 400, 99), (1, 20, 650, 99))
    assert imported(sheet).status == 2
    run = imported(sheet, answers={"LTL cost of a line": "once"})
    assert run.rows("Orders", "Weight", "LTL cost") == [(1050, 99)]


@pytest.mark.parametrize(("answer", "weights"), [("add up", [800]), ("drop repeats", [400])])
def test_identical_rows_are_not_added_up_unasked(imported, answer, weights):
    sheet = lines(("Gewicht",), (1, 400), (1, 400))
    assert imported(sheet).status == 2
    assert imported(sheet, answers={"Repeated names": answer}).column("Orders", "Weight") == weights


def test_an_answer_that_nothing_asked_for_is_an_error(imported):
    run = imported(lines(("Gewicht",), (1, 400)), answers={"Colour": "red"})
    assert (run.status, run.study, "doesn't ask for “Colour”" in run.messages) == (2, None, True)


def test_a_state_confirms_a_zip_code_that_is_not_listed(imported):
    header = (
        "Origin",
        "Origin ZIP",
        "Origin state",
        "Destination",
        "Dest ZIP",
        "Dest state",
        "Weight",
    )
    run = imported([header, ("Plant", 91720, "CA", "DC", 30303, "GA", 500)], into=None)
    assert run.rows("Suppliers", "Latitude", "Longitude") == [pytest.approx((34, -117.9), abs=0.3)]


def test_new_places_that_are_spelt_almost_alike_are_named(imported):
    rows = [("Origin", "Destination", "Weight"), ("Acme Ltd", "DC", 5), ("Acme Ltd.", "DC", 7)]
    run = imported(rows, into=None)
    assert run.column("Suppliers", "Name") == ["Acme Ltd", "Acme Ltd."]
    assert "spelt almost alike" in run.messages


VOLUMES = [("Mill", "East DC", 40), ("Mill", "West DC", 25), ("Dairy", "East DC", 18)]
VOLUMES += [("Dairy", "West DC", 32)]


def test_pivot_labels_and_totals_are_found_in_any_column(imported):
    rows = [("Sum of Pallets", "Warehouse", "Supplier"), ("-", None, None)]
    rows += [(n, to, own if to == "East DC" else None) for own, to, n in VOLUMES]
    run = imported([*rows, (115, None, "Grand Total"), (230, None, "Total")])
    assert run.rows("Volumes", "Supplier", "Warehouse", "Pallets") == VOLUMES
    assert run.column("Suppliers", "Name") == ["Mill", "Dairy", "Brewery"]
    assert "a total in row 8" in run.messages


def test_a_blank_that_may_stay_blank_is_no_pivot_label(imported):
    rows = [("Supplier", "Via"), ("Mill", "Dock"), ("Dairy",), ("Brewery", "Yard"), ("Farm",)]
    run = imported({"Network pins": rows, "Cross-docks": [("Name",), ("Dock",), ("Yard",)]})
    assert run.column("Network pins", "Via") == ["Dock", None, "Yard", None]
    assert "pivot" not in run.messages


GRID = [("Supplier", "Fulda", "Gotha", "Soest"), ("Mill", 4, 2, None), ("Dairy", 1, 5, 3)]


def test_remarks_beside_a_matrix_are_left_out(imported):
    rows = [(*row, text) for row, text in zip(GRID, ("Remarks", "checked", None), strict=True)]
    run = imported(rows, sheet="Pallets")
    assert (run.status, run.column("Consignments", "Pallets")) == (0, [4, 2, 1, 5, 3])
    assert "the text from E1 down" in run.messages


def test_one_bad_cell_of_a_matrix_is_named(imported):
    run = imported([*GRID, ("Brewery", "about 3", 1, 1)], sheet="Pallets")
    assert run.status == 2
    assert "no number in B4" in run.messages


@pytest.mark.parametrize(
    "rows",
    [
        GRID,
        [("Weight up to (kg)", "Zone 1", "Zone 2", "Zone 3"), (100, 31, 39, 48), (250, 4, 5, 7)],
    ],
)
def test_a_matrix_with_its_row_names_on_the_right_is_refused(imported, rows):
    run = imported([row[::-1] for row in rows], sheet="Tariff in EUR per shipment")
    assert run.status == 2
    assert "has to be on the left" in run.messages


@pytest.mark.parametrize(
    ("sheet", "rows"),
    [
        ("Pallets", [row[1:] for row in GRID]),
        ("Pallets", [("2026-03-02", "2026-03-03", "2026-03-04"), (4, 2, 1), (1, 5, 3)]),
        ("Tariff in EUR per shipment", [("0-100 kg", "100-500 kg", "500-900 kg"), (28, 41, 63)]),
    ],
)
def test_the_numbers_of_a_matrix_without_row_names_are_not_taken_for_names(imported, sheet, rows):
    run = imported(rows, sheet=sheet)
    assert run.status == 2
    assert "a column that names its rows" in run.messages


def test_names_are_written_as_the_study_writes_them(imported, tmp_path):
    lines = "Order,Supplier,Warehouse,Weight\n4501.0, mill ,East\xa0DC,900\n4502.0,Mill,West DC,80"
    (path := tmp_path / "orders.csv").write_text(lines, "utf-8")
    assert imported(path).rows("Orders", "Name", "Supplier", "Warehouse") == [
        ("4501", "Mill", "East DC"),
        ("4502", "Mill", "West DC"),
    ]


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        (("Type",), ("Express",)),
        (("Mon", "Tue", "Wed", "Thu"), (1, 0, 1, 0)),
        (("Opens", "Opening hours"), ("06:00", "08:00-22:00")),
    ],
)
def test_a_sheet_of_stores_keeps_its_other_columns(imported, titles, cells):
    rows = [("Name", "Latitude", "Longitude", *titles), ("A", 52, 9, *cells), ("B", 51, 9, *cells)]
    run = imported({"Stores": rows}, into=None)
    assert run.rows("Stores", "Name", "Latitude", titles[-1]) == [
        ("A", 52, cells[-1]),
        ("B", 51, cells[-1]),
    ]


@pytest.mark.parametrize(
    ("window", "hours"),
    [
        ("24/7", (None, None)),
        ("8.00-12.00u", (8, 12)),
        ("9:00-5:00", (9, 17)),
        ("22:00-6:00", (22, 6)),
        ("10:00-02:00", (10, 2)),
        ("ab 14:00", (14, None)),
        ("avant 9h", (None, 9)),
    ],
)
def test_forms_of_a_window(imported, window, hours):
    rows = [("Magasin", "Créneau de livraison"), ("Fulda", window), ("Gotha", "6h-10h")]
    run = imported(rows, sheet="Magasins")
    minutes = tuple(hour and 60 * hour for hour in hours)
    assert run.rows("Stores", "Opens", "Closes")[:2] == [minutes, (360, 600)]
    assert ("afternoon" in run.messages) == (window == "9:00-5:00")


@pytest.mark.parametrize(
    ("title", "cell", "answers"),
    [
        ("Coordenadas (X, Y)", "-3.70, 40.42", {}),
        ("Coordinates", "[-3.70, 40.42]", {"First coordinate": "longitude"}),
    ],
)
def test_the_longitude_comes_first(imported, title, cell, answers):
    run = imported([("Tienda", title), ("A", cell)], into=None, answers=answers)
    assert run.rows("Stores", "Latitude", "Longitude") == [(40.42, -3.7)]


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        (
            ("Arrival date", "Arrival time", "Due date", "Due time"),
            (DAY, "22:00", "2026-03-03", 130),
        ),
        (("Ankunftszeit", "Ankunftsdatum", "Abfahrt"), ("22:00", "02.03.2026", "01:30")),
        (("Date", "Heure d'arrivée", "Départ"), (DAY, "22h00", "1h30")),
    ],
)
def test_a_date_and_a_time_in_two_columns(imported, titles, cells):
    run = imported([("Truck", "Direction", *titles), ("T1", "Out", *cells)], into=None)
    assert run.rows("Trucks", "Arrival", "Due") == [
        (datetime(2026, 3, 2, 22), datetime(2026, 3, 3, 1, 30))
    ]


def test_am_and_pm_in_a_column_of_their_own(imported):
    rows = [("Truck", "Direction", "Arrival", "AM/PM"), ("A", "In", "6:00", "AM")]
    run = imported([*rows, ("B", "Out", "1:30", "PM")], into=None)
    assert run.column("Trucks", "Arrival") == [360, 810]


def test_a_pivot_table_of_averages_and_one_in_compact_form(imported):
    rows = [("From", "To", "Average of Rate"), ("Mill", "East DC", 1.4), (None, "West DC", 1.8)]
    rows += [("Mill Total", None, 1.6), ("Dairy", "East DC", 1.2), (None, "West DC", 1.0)]
    run = imported([*rows, ("Dairy Total", None, 1.1), ("Grand Total", None, 1.35)], sheet="Lanes")
    assert run.column("Lane rates", "From") == ["Mill", "Mill", "Dairy", "Dairy"]
    compact = [("Row Labels", "Sum of Pallets"), ("Mill", 65), ("East DC", 40), ("West DC", 25)]
    assert "compact form" in imported(compact).messages
