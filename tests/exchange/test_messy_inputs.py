"""Files as people really bring them. Each gives the clean result, or a message with the place."""

import os
import zipfile
from datetime import date, datetime, time

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from crossdock_gui import api, cli
from crossdock_gui.exchange.read import csv_reader, workbook_reader, xlsx_parts
from crossdock_gui.exchange.read.files import read_sheets
from crossdock_gui.study import disk
from crossdock_gui.study.findings import InputError, Severity
from tests.studies import BEST_COST, PLAN, SHEETS, rewritten, study_of, write_sheets

FREIGHT = SHEETS["Consignments"]


@pytest.fixture
def load(tmp_path):
    def from_workbook(**sheets):
        named = {name.replace("_", " "): rows for name, rows in sheets.items()}
        return api.load(write_sheets(tmp_path / "in.xlsx", SHEETS | named))

    return from_workbook


def said(study, severity=None):
    return " | ".join(str(f) for f in api.check(study) if severity in (None, f.severity))


def rows(study, table, *columns):
    return list(study[table].rows(*columns))


@pytest.mark.parametrize(
    ("header", "value", "kept", "words"),
    [
        ("Distance (km)", 10, 10, ""),
        ("distance_km", 10, 10, ""),
        ("Distance [mi]", 10, 16.09344, "converted from mi to km"),
        ("Distance in m", 600, 0.6, "converted from metres to km"),
        ("Distance (leagues)", 10, None, "can't be converted"),
    ],
)
def test_a_unit_in_a_header_is_converted_or_queried(load, header, value, kept, words):
    study = load(Distances=[("From", "To", header), ("Dock", "North", value)])
    assert study["Distances"]["Distance"] == (kept,)
    assert words in said(study) and bool(words) == bool(said(study))


def test_rates_times_and_shares_are_converted_too(load):
    study = load(
        Vehicles=[
            (
                "Name",
                "Capacity (pallets)",
                "Cost per trip (€)",
                "Cost per distance (EUR/mi)",
                "Speed (mph)",
            ),
            ("Truck", 8, 5, 1.609344, 50),
        ],
        Stores=[("Name", "Service minutes (h)", "Opens (hh:mm)"), ("North", 0.5, "8:00")],
        LTL_rates=[
            ("From weight (lb)", "Rate", "Basis", "Discount (%)"),
            (1000, 1, "per weight", 12),
        ],
    )
    assert rows(study, "Vehicles", "Capacity", "Cost per trip", "Cost per distance", "Speed") == [
        (8, 5, 1, 80.4672)
    ]
    assert rows(study, "Stores", "Service minutes", "Opens") == [(30, 480)]
    assert rows(study, "LTL rates", "From weight", "Rate", "Discount") == [
        pytest.approx((453.59237, 2.2046226, 0.12))
    ]


def test_another_currency_is_never_taken_for_the_studys(load):
    vehicles = [
        ("Name", "Capacity", "Cost per trip (USD)", "Cost per distance (GBP/km)"),
        ("Truck", 8, 5, 1),
    ]
    assert "Cost per trip (USD)" in said(load(Vehicles=vehicles), Severity.ERROR)
    assert "(GBP/km)" in said(
        load(Vehicles=vehicles, Settings=SHEETS["Settings"][:3]), Severity.ERROR
    )


def test_titles_gaps_totals_and_notes_are_left_out_and_listed(load):
    sheet = [
        ("Week 12",),
        (),
        (None, "Name", "Supplier", None, "Store", "Pallets", None, "Ask Ann about C4"),
        *((None, *row[:2], None, *row[2:]) for row in FREIGHT[1:3]),
        (None, "Dairy total", None, None, None, 6),
        (),
        (None, "Name", "Supplier", None, "Store", "Pallets"),
        *((None, *row[:2], None, *row[2:]) for row in FREIGHT[3:]),
        (None, "Total", None, None, None, 13),
        (),
        (None, "Source: the ERP, Monday", None, None, None, None, None, 17),
    ]
    study = load(Consignments=sheet)
    assert rows(study, "Consignments") == FREIGHT[1:]
    assert not said(study, Severity.ERROR)
    for words in (
        "title in row 1",
        "H3 (“Ask Ann",
        "H13",
        "total in row 6",
        "header in row 8",
        "total in row 11",
        "note in row 13",
    ):
        assert words in said(study)


@pytest.mark.parametrize("last", [(None, None, None, 13), ("TOTAL:", None, None, "=SUM(D2:D5)")])
def test_a_total_without_a_label_or_a_value_is_found(load, last):
    assert rows(load(Consignments=[*FREIGHT, last]), "Consignments") == FREIGHT[1:]


def test_a_firm_called_total_is_data(load):
    study = load(
        Suppliers=[
            ("Name", "X", "Y"),
            ("Dairy", 1, 2),
            ("Bakery", 3, 4),
            ("Total", 9, 9),
            (),
            ("Late addition",),
        ],
        Consignments=[*FREIGHT, ("Total", "Total", "North", 13)],
    )
    assert (len(study["Suppliers"].filled), len(study["Consignments"].filled)) == (4, 5)


@pytest.mark.parametrize("last", [("Total (2 vehicles)", 12), ("Average", 6)])
def test_other_words_for_a_total(load, last):
    assert (
        len(load(Vehicles=[("Name", "Capacity"), ("Truck", 8), ("Van", 4), last])["Vehicles"]) == 2
    )


@pytest.mark.parametrize(
    "sheet",
    [
        [("Name", "Weight", "UOM"), ("A", 1000, "LB"), ("B", 0.45359237, "t")],
        [("Name", "Weight"), (None, "[lb]"), ("A", 1000), ("B", 1000)],
        [(None, "lb"), ("Name", "Weight"), ("A", 1000), ("B", 1000)],
    ],
)
def test_a_unit_beside_under_or_over_the_header_is_converted_once(load, tmp_path, sheet):
    api.save(study := load(Orders=sheet), tmp_path / "out.xlsx")
    assert (
        rows(study, "Orders", "Weight")
        == rows(api.load(tmp_path / "out.xlsx"), "Orders", "Weight")
        == [(453.59237,)] * 2
    )


@pytest.mark.parametrize(
    ("table", "matrix", "expected"),
    [
        ("Distances", [("Distance (m)", "A", "B"), ("A", None, 600)], [("A", "B", 0.6, None)]),
        ("Distances", [("To \\ From", "A", "B"), ("A", None, 7)], [("B", "A", 7, None)]),
        (
            "Volumes",
            [
                ("Supplier", "W", "V", "Total per supplier"),
                ("Total Energies", 1, 2, 3),
                ("Total", 1, 2, 3),
            ],
            [("Total Energies", "W", 1), ("Total Energies", "V", 2)],
        ),
        (
            "Pallet_rates",
            [("Price per pallet",), ("km", 1, 2), (50, 30, 25)],
            [(50, 1, 30), (50, 2, 50)],
        ),
    ],
)
def test_a_matrix_is_read_as_its_corner_and_title_say(load, table, matrix, expected):
    assert rows(load(**{table: matrix}), table.replace("_", " ")) == expected


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Łódź Poznań Wrocław"),
        ("cp1251", "Москва Казань Самара"),
        ("gbk", "上海仓库 北京仓库 广州仓库"),
    ],
)
def test_other_code_pages_are_read_and_named(tmp_path, encoding, names):
    (tmp_path / "Stores.csv").write_text("\n".join(["Name", *names.split()]), encoding=encoding)
    study = api.load(tmp_path)
    assert (list(study["Stores"]["Name"]), "read as" in said(study)) == (names.split(), True)


def test_merged_headers_and_merged_names(tmp_path):
    stores = [("Our stores",), ("Name", "Position"), (None, "X", "Y"), *SHEETS["Stores"][1:]]
    freight = [FREIGHT[0], FREIGHT[1], ("C2", None, "Corner", 2), *FREIGHT[3:]]
    path = write_sheets(tmp_path / "in.xlsx", SHEETS | {"Stores": stores, "Consignments": freight})
    workbook = openpyxl.load_workbook(path)
    for sheet, cells in (
        ("Stores", "A1:C1"),
        ("Stores", "A2:A3"),
        ("Stores", "B2:C2"),
        ("Consignments", "B2:B3"),
    ):
        workbook[sheet].merge_cells(cells)
    workbook.save(path)
    assert api.load(path) == study_of()


def test_extra_columns_are_kept_and_exported_again(load, tmp_path):
    study = load(
        Suppliers=[("Name", "Contact", None, "Since"), ("Dairy", "Ann", None, 1999), ("Bakery",)]
    )
    api.save(study, tmp_path / "out.xlsx")
    assert rows(api.load(tmp_path / "out.xlsx"), "Suppliers", "Contact", "Since") == [
        ("Ann", 1999),
        (None, None),
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_csv_file_with_numbers_as_people_write_them(tmp_path, encoding):
    lines = [
        "From;From weight;Rate;Basis;Discount",
        "Köln;1.000;€ 1.200,50;flat;12 %",
        "Köln;2.000;7,5;flat;",
    ]
    (tmp_path / "LTL rates.csv").write_text("\r\n".join(lines), encoding=encoding)
    study = api.load(tmp_path / "LTL rates.csv")
    assert rows(study, "LTL rates", "From", "From weight", "Rate", "Discount") == [
        ("Köln", 1000, 1200.5, 0.12),
        ("Köln", 2000, 7.5, None),
    ]


def test_a_matrix_is_unpivoted_and_its_blanks_are_never_0(load):
    matrix = [
        ("Road distances in km",),
        (),
        (None, "Dock", "North", "South"),
        ("Dock", 0, 10, None),
        ("North", 5, "-", "#N/A"),
    ]
    study = load(Distances=matrix)
    assert rows(study, "Distances", "From", "To", "Distance")[:3] == [
        ("Dock", "Dock", 0),
        ("Dock", "North", 10),
        ("North", "Dock", 5),
    ]
    assert len(study["Distances"]) == 4
    assert "no number in D5" in said(study) and "#N/A" in said(study, Severity.ERROR)


def test_weight_bands_across_the_columns_are_unpivoted(load):
    card = [
        ("From", "To", "Basis", "up to 500 kg", "500-1,000 kg", "1000+"),
        ("NL", "DE", "per weight", 0.3, None, 0.1),
    ]
    assert rows(
        load(LTL_rates=card), "LTL rates", "From", "To", "From weight", "Rate", "Basis"
    ) == [
        ("NL", "DE", 0, 0.3, "per weight"),
        ("NL", "DE", 1000, 0.1, "per weight"),
    ]
    prices = [("km / pallets", 1, 2), (50, 30, 55), (100, 40, 70)]
    assert rows(load(Pallet_rates=prices), "Pallet rates") == [
        (50, 1, 30),
        (50, 2, 55),
        (100, 1, 40),
        (100, 2, 70),
    ]


def test_a_million_empty_rows_and_a_stray_cell_add_nothing(tmp_path):
    def padded(xml):
        far = b'<row r="1048570"><c r="A1048570" s="0"/></row>'
        far += b'<row r="1048575"><c r="XFD1048575"><v>1</v></c></row>'
        return xml.replace(b"</sheetData>", far + b"</sheetData>")

    path = rewritten(write_sheets(tmp_path / "in.xlsx"), "xl/worksheets/sheet5.xml", padded)
    assert max(len(sheet.rows) for sheet in read_sheets(path)) == 5
    assert api.load(path) == study_of()
    assert "1 cell far from all others, from XFD1048575" in said(api.load(path))


@pytest.mark.parametrize("postcode", ["02494", 2494])
@pytest.mark.parametrize("country", ["US", None])
def test_a_postcode_matches_its_prefix_with_or_without_its_zero(tmp_path, postcode, country):
    sheets = {
        "Settings": [("Setting", "Value"), ("Truck weight limit", 1000)],
        "Suppliers": [("Name", "X", "Y", "Postcode", "Country"), ("Mill", 0, 0, postcode, country)],
        "Warehouses": [("Name", "X", "Y"), ("DC", 0, 10)],
        "Orders": [("Name", "Supplier", "Warehouse", "Weight"), ("A", "Mill", "DC", 100)],
        "LTL rates": [
            ("From", "From weight", "Rate", "Basis"),
            ("024", 0, 7, "flat"),
            (None, 0, 99, "flat"),
        ],
    }
    study = api.load(write_sheets(tmp_path / "in.xlsx", sheets))
    assert api.evaluate("consolidation", study).cost == 7
    api.save(study, tmp_path / "out.xlsx")
    written = openpyxl.load_workbook(tmp_path / "out.xlsx")["Suppliers"]["B2"].value
    assert written == ("02494" if country else str(postcode))


def test_a_postcode_of_four_digits_stays_so_in_belgium(load):
    study = load(
        Warehouses=[
            ("Name", "Postcode", "Country"),
            ("Gent", 9000, "Belgium"),
            ("Dresden", 1067, "DE"),
        ]
    )
    assert study["Warehouses"]["Postcode"] == ("9000", "01067")


def test_odd_names_stay_that_text_from_csv_to_workbook(tmp_path):
    names = ["NA", "None", "1001", "DC-1", "DC 1", "Łódź", "=1+1", "<b>x"]
    (tmp_path / "Stores.csv").write_text("\n".join(["Name", *names]), encoding="utf-8")
    study = api.load(tmp_path)
    api.save(study, tmp_path / "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx")["Stores"]["A"][1:]
    assert ([(cell.value, cell.data_type) for cell in cells], said(study)) == (
        [(n, "s") for n in names],
        "",
    )


def test_references_match_whatever_their_case_and_a_misspelt_one_gets_a_name(load):
    study = load(
        Consignments=[FREIGHT[0], ("C1", " DAIRY ", "north", 1), ("C2", "Diary", "North", 1)]
    )
    assert (
        said(study)
        == "Consignments, row 3, Supplier: “Diary” is not in Suppliers. Did you mean “Dairy”? "
        "If not, add it there."
    )


def test_both_rows_with_one_name_are_named(load):
    findings = api.check(load(Suppliers=[*SHEETS["Suppliers"], ("dairy",)]))
    assert [finding.place for finding in findings] == [
        "Suppliers, row 2, Name",
        "Suppliers, row 4, Name",
    ]


def test_fractions_repeats_and_zero_distances_are_planned_exactly(load, kernels):
    stores = [("Name", "X", "Y"), ("Here", 0, 0), ("Near", 0, 0.6)]
    freight = [
        FREIGHT[0],
        *((f"H{n}", "Dairy", "Here", 0.01) for n in range(10)),
        *((f"N{n}", "Dairy", "Near", 0.4) for n in range(3)),
    ]
    study = load(
        Stores=stores, Consignments=freight, Vehicles=[SHEETS["Vehicles"][0], ("Van", 1, 5, 1)]
    )
    result = api.solve("doors", study, iterations=3000)
    assert result.cost == pytest.approx(2 * 5 + 4 * 0.6 + 1.3)
    assert len(result.plan.routes) == 2
    visits = [stores.split(" → ") for stores in result.reports[0]["Stores"]]
    assert all(len(set(each)) == len(each) <= 2 for each in visits)


def test_a_distance_keeps_its_direction(load):
    given = [("From", "To", "Distance"), ("Dock", "South", 10), ("South", "Dock", 5)]
    sheets = {name.replace(" ", "_"): cells for name, cells in PLAN.items()}
    assert api.evaluate("doors", load(Distances=given, **sheets)).cost == pytest.approx(
        BEST_COST + 3
    )


def test_times_in_any_form(load):
    stores = [
        ("Name", "Opens", "Closes"),
        ("North", "22:00", "06:00"),
        ("Corner", "8 AM", time(17, 30)),
        ("South", 0.25),
    ]
    assert rows(load(Stores=stores), "Stores", "Opens", "Closes") == [
        (1320, 360),
        (480, 1050),
        (360, None),
    ]


def orders(*dates):
    return [("Name", "Ship date"), *((f"O{n}", each) for n, each in enumerate(dates))]


@pytest.mark.parametrize(
    ("other", "meant"),
    [
        ("13/04/2026", datetime(2026, 4, 3)),
        ("4/13/26 8:30 PM", datetime(2026, 3, 4)),
        ("05/04/2026", "03/04/2026"),
    ],
)
def test_day_and_month_are_settled_by_the_column_or_queried(load, other, meant):
    study = load(Orders=orders("03/04/2026", other))
    assert study["Orders"]["Ship date"][0] == meant
    assert ("Orders, row 2, Ship date" in said(study)) == isinstance(meant, str)


def test_dates_counted_from_1904(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.epoch, workbook.active.title = CALENDAR_MAC_1904, "Orders"
    for row in orders(date(2026, 3, 4)):
        workbook.active.append(row)
    workbook.save(tmp_path / "mac.xlsx")
    assert api.load(tmp_path / "mac.xlsx")["Orders"]["Ship date"] == (datetime(2026, 3, 4),)


def test_a_path_with_accents_and_spaces(tmp_path):
    (folder := tmp_path / "Zoë Müller").mkdir()
    source, target = write_sheets(folder / "Q3 plan.xlsx", SHEETS | PLAN), folder / "Q3 plan 2.xlsx"
    api.save(api.load(source), target)
    assert cli.run(["evaluate", "doors", str(target)]) == 0


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ("fsync", PermissionError(13, ""), "Access was denied"),
        ("replace", OSError(30, ""), "folder is read-only"),
        ("fsync", OSError(28, ""), "disk is full"),
    ],
)
def test_a_target_that_cannot_be_written_says_why_and_stays_whole(
    tmp_path, monkeypatch, call, error, words
):
    def fail(*_):
        raise error

    before = write_sheets(target := tmp_path / "plan.xlsx").read_bytes()
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(InputError, match=words):
        api.save(study_of(PLAN), target)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(target, before)]


def test_a_file_past_the_limits_is_refused(tmp_path, monkeypatch):
    many = [("Name",), *((f"S{n}",) for n in range(12))]
    workbook = write_sheets(tmp_path / "in.xlsx", {"Stores": many})
    (text := tmp_path / "Stores.csv").write_text("\n".join(name for (name,) in many))
    for module in (csv_reader, xlsx_parts, workbook_reader):
        monkeypatch.setattr(module, "MOST_ROWS", 12)
    assert api.load(workbook) == api.load(text)
    for module in (csv_reader, xlsx_parts, workbook_reader):
        monkeypatch.setattr(module, "MOST_ROWS", 11)
    for path in (workbook, text):
        with pytest.raises(InputError, match="filled rows, which is the limit"):
            api.load(path)
    with zipfile.ZipFile(workbook) as archive:
        monkeypatch.setattr(
            disk, "MOST_UNPACKED_BYTES", sum(m.file_size for m in archive.infolist()) - 1
        )
    with pytest.raises(InputError, match="unpacks to"):
        api.load(workbook)
