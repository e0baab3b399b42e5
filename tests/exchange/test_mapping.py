import json
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from crossdock_gui import api, cli
from crossdock_gui.exchange.convert.apply_mapping import apply_mapping, findings_of
from crossdock_gui.exchange.layout.blocks import find_blocks
from crossdock_gui.exchange.mapping.guessing import guess_area, guess_file
from crossdock_gui.exchange.mapping.mapping_file import FORMAT_VERSION, open_mapping, save_mapping
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, Severity
from crossdock_gui.study.places import positions
from crossdock_gui.study.study import Study
from tests.studies import FOREIGN, study_of, write_sheets


def sheet(name, rows):
    return Sheet(name, [["" if cell is None else cell for cell in row] for row in rows])


FILE = [sheet(*each) for each in FOREIGN.items()]


def taken(one, study=None, table="", **changes):
    study = study or Study()
    step = replace(guess_area(one, find_blocks(one)[0], study, table).step, **changes)
    return apply_mapping(study, [one], [step])


def rows(study, table, *columns):
    return list(study[table].rows(*columns))


def test_each_table_is_found_and_guessed():
    assert [(g.step.cells, g.step.table, g.sure) for g in guess_file(FILE, Study())] == [
        ("A2:I6", "Orders", True),
        ("C5:F7", "LTL rates", True),
        ("A1:F6", "Places by role", True),
    ]


def test_orders_bring_their_places_and_those_are_placed_by_zip_code():
    study = taken(FILE[0], dates="month first").study
    assert rows(study, "Orders", "Name", "Supplier", "Warehouse", "Weight", "Ship date", "Buyer")[
        ::2
    ] == [
        ("1", "Mill", "Boston DC", 453.59237, datetime(2026, 3, 4), "Ann"),
        ("3", "Mill", "Dallas DC", 907.18474, datetime(2026, 3, 11), "Bo"),
    ]
    assert rows(study, "Warehouses", "Name", "Postcode") == [
        ("Boston DC", "02494"),
        ("Dallas DC", "75216"),
    ]
    assert rows(study, "Warehouses", "Latitude", "Longitude")[0] == pytest.approx(
        (42.3, -71.2), abs=0.1
    )
    assert positions(study, ["Mill"]).points[0] == pytest.approx((-84.0, 34.0), abs=0.1)


def test_bad_cells_are_found_at_the_files_own_rows():
    result = taken(FILE[0])
    errors = [
        f for f in findings_of(result.study, result.outcomes[0]) if f.severity is Severity.ERROR
    ]
    assert [finding.place for finding in errors] == [
        f"Orders, row {n}, Ship date" for n in (3, 4, 5)
    ]


def test_a_rate_card_is_unpivoted_into_the_studys_units():
    columns = "Up to distance", "From weight", "Rate", "Basis"
    card = rows(taken(FILE[1]).study, "LTL rates", *columns)
    assert (len(card), card[1], card[5]) == (
        6,
        (500, 500, 0.002, "per weight and distance"),
        (None, 1000, 0.0005, "per weight and distance"),
    )
    imperial = (
        Study().with_setting(settings.DISTANCE_UNIT, "mi").with_setting(settings.WEIGHT_UNIT, "lb")
    )
    miles, pounds, rate, _ = rows(taken(FILE[1], imperial).study, "LTL rates", *columns)[1]
    assert (miles, pounds, rate * miles * pounds) == pytest.approx(
        (310.686, 1102.311, 500), rel=1e-5
    )


def test_a_card_with_its_distances_across():
    card = sheet(
        "Rates", [("Rate per kg", "0-100 km", "100-300 km"), ("0-50 kg", 2, 3), ("50+ kg", 1, 1.5)]
    )
    assert rows(taken(card).study, "LTL rates", "Up to distance", "From weight", "Rate")[1:3] == [
        (300, 0, 3),
        (100, 50, 1),
    ]


def test_a_cards_minimum_is_no_distance_and_its_bands_keep_their_own_unit():
    card = [("EUR per kg",), ("km", "Min", "0-1 t", "1-5 t"), ("0-100", 25, 0.2, 0.1)]
    columns = "Up to distance", "Minimum charge", "From weight", "Rate", "Basis"
    assert rows(taken(sheet("Rates", card)).study, "LTL rates", *columns)[1] == (
        100,
        25,
        1000,
        0.1,
        "per weight",
    )


def test_months_on_sheets_of_their_own_or_after_a_gap_are_all_taken():
    header = "Origin", "Destination", "Weight", "Volume"
    months = [
        sheet("Jan", [header, ("A", "W", 1, 1), (), (), ("B", "W", 2, None)]),
        sheet("Feb", [header, ("A", "W", 4, 1)]),
    ]
    steps = [guess.step for guess in guess_file(months, Study()) if guess.sure]
    assert rows(apply_mapping(Study(), months, steps).study, "Orders", "Name", "Weight") == [
        ("1", 1),
        ("2", 2),
        ("3", 4),
    ]


def test_places_are_split_by_role_and_an_unknown_role_is_listed():
    result = taken(FILE[2])
    assert {name: table["Name"] for name, table in result.study.tables.items()} == {
        "Suppliers": ("P1",),
        "Cross-docks": ("X1",),
        "Stores": ("R1", "R2"),
    }
    assert result.study["Stores"]["Latitude"][0] == pytest.approx(52.51, abs=0.01)
    assert "1 place with the role “Head office”" in str(
        findings_of(result.study, result.outcomes[0])
    )


def test_shipment_history_adds_up_to_volumes_per_cycle():
    columns = {"Origin": "Supplier", "Destination": "Warehouse", "Gross weight (lb)": "Pallets"}
    step = {
        "columns": dict.fromkeys(FOREIGN["Shipments 2026"][1], "") | columns,
        "units": {"Gross weight (lb)": "lb"},
    }
    study = taken(FILE[0], table="Volumes", pallet_weight=500, cycles=2, **step).study
    assert rows(study, "Volumes") == [("Mill", "Boston DC", 4), ("Mill", "Dallas DC", 2)]
    study, (outcome,) = taken(FILE[0], table="Volumes", **step)
    assert [(q.name, q.required) for q in outcome.questions] == [("lb per pallet", True)]
    assert study["Volumes"]["Pallets"] == ("1000 lb + 3000 lb", "2000 lb")


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("replace", [("north", 9, None), ("East", 1, 1)]),
        (
            "append",
            [
                ("North", 0, 3),
                ("Corner", 4, 3),
                ("South", 0, -6),
                ("north", 9, None),
                ("East", 1, 1),
            ],
        ),
        ("update", [("North", 9, 3), ("Corner", 4, 3), ("South", 0, -6), ("East", 1, 1)]),
    ],
)
def test_replace_append_and_update(mode, expected):
    shops = sheet("Shops", [("Shop", "X", "Y"), ("north", 9, None), ("East", 1, 1)])
    assert rows(taken(shops, study_of(), mode=mode).study, "Stores", "Name", "X", "Y") == expected


def test_rows_without_names_get_numbers_and_a_near_name_is_not_merged_silently():
    loads = sheet(
        "Loads", [("Vendor", "Shop", "Qty"), ("Dairy", "Cornerr", 2), ("dairy", "South", 1)]
    )
    once = taken(loads, study_of(), "Consignments", mode="append")
    twice = taken(loads, once.study, "Consignments", mode="append").study
    assert twice["Consignments"]["Name"][4:] == ("1", "2", "3", "4")
    assert (len(twice["Suppliers"]), twice["Stores"]["Name"][-1]) == (2, "Cornerr")
    assert "much like “Corner”" in str(findings_of(once.study, once.outcomes[0]))


def test_tables_side_by_side_are_apart_and_one_with_gaps_is_whole():
    grid = [
        ("Name", "Qty", None, "Name", "X", "Y"),
        ("A", 1, None, "P", 1, 2),
        ("B", 2, None, "Q", 3, 4),
        (),
        ("C", 3),
    ]
    assert sorted(map(str, find_blocks(sheet("Both", grid)))) == ["A1:B5", "D1:F3"]


@pytest.fixture
def crossdock(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda line: (cli.run(line.split()), *capsys.readouterr())


def test_a_saved_mapping_serves_next_weeks_file(crossdock, tmp_path):
    title, header, *body, _total = FOREIGN["Shipments 2026"]
    dated = [(row[0], datetime(2026, 3, 4), *row[2:]) for row in body]
    write_sheets(tmp_path / "12.xlsx", FOREIGN | {"Shipments 2026": [title, header, *dated]})
    status, printed, _ = crossdock("import 12.xlsx --out 12.crossdock --save-mapping week.json")
    assert (status, "Gross weight (lb) (in lb) -> Weight" in printed) == (0, True)

    longer = [
        title,
        ("Week 13",),
        (),
        header[::-1],
        *(row[::-1] for row in (*dated, (4, *dated[0][1:]))),
    ]
    write_sheets(tmp_path / "13.xlsx", FOREIGN | {"Shipments 2026": longer})
    assert crossdock("import 13.xlsx --mapping week.json --into 12.crossdock --out 13.xlsx")[0] == 2
    assert (
        crossdock("import 13.xlsx --mapping week.json --into 12.crossdock --out both.xlsx")[0] == 0
    )
    assert api.load("both.xlsx")["Orders"]["Name"] == ("1", "2", "3", "4")

    write_sheets(
        tmp_path / "14.xlsx", FOREIGN | {"Shipments 2026": [row[:4] for row in (header, *dated)]}
    )
    status, _, errors = crossdock("import 14.xlsx --mapping week.json --out 14.crossdock")
    assert (status, "needs “Destination”" in errors, Path("14.crossdock").exists()) == (
        2,
        True,
        False,
    )


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_mapping_of_each_format_version_still_works(version):
    steps = open_mapping(Path(__file__).parent.parent / "data" / f"mapping-{version}.json").steps
    study = apply_mapping(Study(), FILE, steps).study
    assert [len(study[name].filled) for name in ("Orders", "LTL rates", "Stores")] == [3, 6, 2]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"table": "Nonsense"}, "damaged"),
        ({"cycles": 0}, "wrong cycles"),
        ({"cells": "A"}, "not a range"),
        ({"columns": {"a": "b"}}, "wrong columns"),
    ],
)
def test_a_spoilt_mapping_is_refused(tmp_path, change, words):
    save_mapping([guess_file(FILE, Study())[0].step], path := tmp_path / "m.json")
    content = json.loads(path.read_text())
    content["steps"][0] |= change
    path.write_text(json.dumps(content))
    with pytest.raises(InputError, match=words):
        open_mapping(path)
