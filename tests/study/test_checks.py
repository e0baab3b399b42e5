import pytest

from crossdock_gui.study import settings
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import Severity
from crossdock_gui.study.schema import Unreadable
from tests.studies import SHEETS, study_of, with_cells


def test_a_sound_study_has_no_findings():
    assert check_study(study_of()) == []


@pytest.mark.parametrize(
    ("sheet", "row", "column", "value", "words"),
    [
        ("Consignments", 3, "Pallets", "two", "“two” is not a number"),
        ("Consignments", 3, "Pallets", "1,250", "could mean 1250 or 1.25"),
        ("Consignments", 4, "Pallets", -1, "Type 0 or more"),
        ("Consignments", 4, "Pallets", None, "blank"),
        ("Consignments", 2, "Supplier", "Diary", "Did you mean “Dairy”?"),
        ("Doors", 2, "Capacity", Unreadable("#N/A"), "error #N/A"),
        ("Doors", 5, "Mode", "out", "inbound, outbound or either"),
        ("Doors", 5, "Most trucks", 1.5, "whole number"),
        ("Vehicles", 2, "Capacity", 0, "above 0"),
        ("Stores", 3, "Y", None, "X is given, but not Y"),
        ("Stores", 2, "Opens", "dawn", "like 08:30"),
    ],
)
def test_a_bad_cell_is_named(sheet, row, column, value, words):
    [finding] = check_study(with_cells(study_of(), sheet, {(row, column): value}))
    assert (finding.sheet, finding.row, finding.column) == (sheet, row, column)
    assert finding.severity is Severity.ERROR
    assert words in finding.message


def test_references_match_whatever_their_case_and_outer_spaces():
    assert (
        check_study(with_cells(study_of(), "Consignments", {(2, "Supplier"): " DAIRY\xa0"})) == []
    )


def test_both_rows_of_a_repeated_name_are_named():
    findings = check_study(with_cells(study_of(), "Doors", {(5, "Name"): "in 1"}))
    assert [(f.row, "rows 2 and 5" in f.message) for f in findings] == [(2, True), (5, True)]


def test_a_missing_column_is_named_once():
    [finding] = check_study(study_of({"Consignments": [row[:3] for row in SHEETS["Consignments"]]}))
    assert finding.place == "Consignments, Pallets"


def test_a_bad_setting_is_named_with_its_row():
    [finding] = check_study(study_of().with_setting(settings.ROAD_FACTOR, "far"))
    assert finding.place == "Settings, row 2, Road factor"


def test_one_name_is_one_place():
    [finding] = check_study(study_of({"Warehouses": [("Name", "X", "Y"), ("North", 9, 9)]}))
    assert (finding.sheet, finding.row) == ("Stores", 2)


def test_near_misses_are_not_passed_over_in_silence():
    doors = [("Name", "Mode", "X", "Y", "Capcity"), *SHEETS["Doors"][1:]]
    changes = {
        "Doors": doors,
        "Distancs": [("From",), ("x",)],
        "Settings": [("Setting", "Value"), ("Road factr", 1)],
    }
    messages = " ".join(f.message for f in check_study(study_of(changes)))
    assert all(
        f"If it means “{name}”" in messages for name in ("Capacity", "Distances", "Road factor")
    )


def test_an_unknown_unit_in_a_header_is_queried():
    study = study_of({"Distances": [("From", "To", "Distance (nm)"), ("Dock", "North", 2)]})
    assert any(
        "once its values are in km" in f.message and f.severity is Severity.ERROR
        for f in check_study(study)
    )
