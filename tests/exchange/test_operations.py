"""The operations that prepare rows, and saved mappings that carry them to the next files."""

import json
from dataclasses import replace
from datetime import datetime

import pytest

from crossdock_gui import api
from crossdock_gui.exchange.convert.apply_mapping import apply_mapping
from crossdock_gui.exchange.convert.one_step import sources_in_turn
from crossdock_gui.exchange.mapping import operations as do
from crossdock_gui.exchange.mapping.adjusting import without_operation
from crossdock_gui.exchange.mapping.mapping_file import open_mapping, save_mapping
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study

LINES = [
    ("Day", "Depot", "Shop", "Item", "Cases"),
    (datetime(2026, 3, 2, 8), "N", "12 - Fulda", "007", 90.0),
    (datetime(2026, 3, 2, 9), "n", "12 - Fulda", "8", 10.0),
    (datetime(2026, 3, 2, 9), "S", "14 - Gotha", "8", 40.0),
    (datetime(2026, 3, 3, 9), "N", "14 - Gotha", "9", 20.0),
]
ITEMS = [("Code", "Per pallet"), (7.0, 60.0), (8.0, 40.0)]
SHEETS = [Sheet("Lines", LINES), Sheet("Items", ITEMS)]
JOIN = do.Join("Item", "Items", "A1:B3", "Code")
PER_PALLET = "Items \u203a Per pallet"
TO_PALLETS = do.Calculate("Cases", do.DIVIDED_BY, PER_PALLET)
STEP = Step(
    "Lines",
    "A1:E5",
    "Consignments",
    columns=dict.fromkeys([*LINES[0], PER_PALLET, "Shop \u203a part 1"], "")
    | {"Shop \u203a part 2": "Store", TO_PALLETS.title: "Pallets"},
    operations=(do.Filter("Day", do.IS, ("2026-03-02",)), do.Split("Shop", "-"), JOIN, TO_PALLETS),
    add_up=True,
)


def after(*operations, column="Cases", sheets=SHEETS):
    *_, source = sources_in_turn(sheets, replace(STEP, operations=operations))
    return source.columns[column]


@pytest.mark.parametrize(
    ("operation", "cases"),
    [
        (do.Filter("depot", do.IS, ("N",)), [90, 10, 20]),
        (do.Filter("Depot", do.IS_NOT, ("N",)), [40]),
        (do.Filter("Shop", do.CONTAINS, ("goth",)), [40, 20]),
        (do.Filter("Day", do.BETWEEN, ("2026-03-01", "2026-03-02")), [90, 10, 40]),
        (do.Filter("Cases", do.BETWEEN, ("20", "")), [90, 40, 20]),
        (do.DropDuplicates(("Depot", "Shop")), [90, 40, 20]),
        (do.DropDuplicates(), [90, 10, 40, 20]),
    ],
)
def test_which_rows_stay(operation, cases):
    assert after(operation) == cases


def test_values_are_replaced_combined_and_filled_down():
    north = do.Translate("Depot", {"n": "North", "S": " "})
    assert after(north, column="Depot") == ["North", "North", " ", "North"]
    assert after(north, do.FillDown("Depot"), column="Depot") == ["North"] * 4
    assert after(do.Combine("Depot", "Item", "/"), column="Depot & Item")[0] == "N/007"


def test_lines_are_filtered_joined_and_added_up_to_pallets():
    def pallets(**changes):
        study = apply_mapping(Study(), SHEETS, [replace(STEP, **changes)]).study
        return list(study["Consignments"].rows("Store", "Pallets"))

    assert pallets() == [("Fulda", 1.75), ("Gotha", 1)]
    assert pallets(whole_pallets=True) == [("Fulda", 2), ("Gotha", 1)]


def test_a_line_that_the_lookup_lacks_is_an_error_at_the_files_row():
    step = replace(STEP, operations=STEP.operations[1:])
    table = apply_mapping(Study(), SHEETS, [step]).study["Consignments"]
    assert table["Pallets"][-1] == "1 + 20 ÷ blank"
    assert "has no row for “9”" in str(table.notes) and "in row 5" in str(table.notes)


@pytest.mark.parametrize(
    ("operation", "words"),
    [
        (do.Filter("Depot", do.IS, ("W",)), "No row is left"),
        (do.Filter("Shop", do.BETWEEN, ("1", "2")), "can't compare 4 cells"),
        (do.Split("Town", "-"), "needs “Town”"),
        (replace(JOIN, cells="A1:B4"), "2 different rows for “8”"),
    ],
)
def test_an_operation_that_cannot_be_done_says_why(operation, words):
    with pytest.raises(InputError, match=words):
        after(operation, sheets=[SHEETS[0], Sheet("Items", [*ITEMS, (8.0, 45.0)])])


def test_a_saved_mapping_finds_its_lookup_in_the_next_files(imported, workbook, tmp_path):
    save_mapping([STEP], mapping := tmp_path / "lines.json")
    assert open_mapping(mapping).steps == [STEP]
    items = workbook({"Items": [("Range",), (), *ITEMS, (9, 10)]}, "items.xlsx")
    lines = workbook({"Lines": [*LINES, (datetime(2026, 3, 2), "N", "14 - Gotha", 9, 5)]})
    run = imported([lines, items], "--mapping", mapping)
    assert (run.status, run.column("Consignments", "Pallets")) == (0, [1.75, 1.5])


@pytest.mark.parametrize("change", [{"test": "rhymes with"}, {"do": "juggle"}, {"values": 3}])
def test_a_spoilt_operation_is_refused(tmp_path, change):
    save_mapping([STEP], path := tmp_path / "m.json")
    content = json.loads(path.read_text())
    content["steps"][0]["operations"][0] |= change
    path.write_text(json.dumps(content))
    with pytest.raises(InputError, match="damaged"):
        open_mapping(path)


def test_four_files_become_routes_and_their_mapping_serves_another_day(
    imported, tmp_path, kernels, depot_files
):
    answers = {"Day": "2026-03-02", "Unit of Distance": "m", "Unit of Minutes": "s"}
    answers |= {"Truck capacity": 10, "Cost per distance": 2}
    mapping = tmp_path / "week.json"
    first = imported(depot_files, "--save-mapping", mapping, into=None, answers=answers)
    assert (first.status, first.column("Cross-docks", "Name")) == (0, ["Depot Kassel"])
    assert first.rows("Distances")[1] == ("Depot Kassel", "Aldo North", 12, 18)
    # 5 and 6 pallets need a truck each: 12 + 13 km and 14 + 15 km, at 2 a km.
    assert api.solve("doors", first.study, iterations=200).cost == pytest.approx(108)
    second = imported(depot_files, "--mapping", mapping, into=None, answers={"Day": "2026-03-03"})
    assert api.solve("doors", second.study, iterations=200).cost == pytest.approx(
        2 * (12 + 22 + 15)
    )
    lacking = imported(depot_files[:3], "--mapping", mapping, into=None)
    assert (lacking.status, lacking.study) == (2, None)


def test_an_encoding_that_was_chosen_is_kept_in_the_mapping(imported, tmp_path):
    (path := tmp_path / "stores.csv").write_bytes("Store;X;Y\nMäc;1;2\n".encode("cp1252"))
    mapping = tmp_path / "m.json"
    imported(path, "--encoding", "cp1251", "--save-mapping", mapping, into=None)
    assert imported(path, "--mapping", mapping, into=None).column("Stores", "Name") == [
        "Mäc".encode("cp1252").decode("cp1251")
    ]


def test_removing_a_look_up_takes_its_calculation_along_and_maps_the_old_column_again():
    lookup = do.Join("Item", "Range", "A1:B3", "Item")
    pallets = do.Calculate("Cases", do.DIVIDED_BY, "Range \u203a Cases per pallet")
    kept = do.Filter("Area", do.IS, ("N",))
    columns = {"Cases": "", pallets.other: "", pallets.title: "Pallets"}
    step = Step(
        "Lines", "A1:C3", "Consignments", columns=columns, operations=(lookup, kept, pallets)
    )
    step = without_operation(step, 0)
    assert (step.operations, step.title_for("Pallets")) == ((kept,), "Cases")


def test_a_bad_line_is_one_error_that_shows_the_rest_of_its_order(imported):
    header = "Order", "Supplier", "Warehouse", "Item", "Weight"
    lines = [("A", "Mill", "East DC", item, kg) for item, kg in (("a", 4), ("b", "x"), ("c", 5))]
    run = imported([header, *lines])
    assert run.rows("Orders", "Name", "Weight") == [("A", "9 + x")]
    assert "with 1 error" in run.messages
