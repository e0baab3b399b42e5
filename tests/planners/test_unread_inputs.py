"""What is filled in and has no effect on a plan is named, on the terminal and in the summary."""

import openpyxl
import pytest

from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.study import settings
from crossdock_gui.study.findings import Severity
from tests.studies import (
    BLANK,
    LOADS,
    NETWORK,
    night,
    paper_example,
    study_of,
    with_cells,
    write_sheets,
)

# Two stores, each 50 km from the dock and 70.7 km from the other. One route costs 270.71.
TWO_STORES = {
    "Settings": [("Setting", "Value"), ("Road factor", 1), ("Currency", "EUR")],
    "Cross-docks": [("Name", "X", "Y"), ("Dock", 0, 0)],
    "Stores": [("Name", "X", "Y"), ("East", 50, 0), ("North", 0, 50)],
    "Consignments": [("Name", "Store", "Pallets"), ("C1", "East", 3), ("C2", "North", 3)],
    "Vehicles": [("Name", "Capacity", "Cost per trip", "Cost per distance"), ("Van", 8, 100, 1)],
}


def warnings_of(planner, study):
    result = api.solve(planner, study, iterations=200, threads=1)
    assert {finding.severity for finding in result.findings} <= {Severity.WARNING}
    return [str(finding) for finding in result.findings]


def printed(tmp_path, capsys, planner, file):
    """What a solve says on the terminal, and the text of its workbook's summary."""
    out = tmp_path / "plan.xlsx"
    flags = "--out", str(out), "--iterations", "200", "--threads", "1"
    assert cli.run(["solve", planner, str(file), *flags]) == 0
    rows = openpyxl.load_workbook(out)["Summary"].values
    return "".join(capsys.readouterr()), "\n".join(str(cell) for row in rows for cell in row)


def solved_from_a_workbook(tmp_path, capsys, sheets):
    file = write_sheets(tmp_path / "study.xlsx", TWO_STORES | sheets)
    return printed(tmp_path, capsys, "doors", file)


def test_the_network_warns_of_a_count_of_vehicles(kernels):
    study = with_cells(study_of(NETWORK), "Vehicles", {(2, "Count"): 1})
    assert warnings_of("network", study) == [
        "Vehicles, Count: The network planner doesn't read “Count”. It is for the doors planner."
    ]
    assert [finding.column for finding in api.check(study)] == ["Count"]


def test_the_schedule_warns_once_of_the_limits_of_doors(kernels):
    study = with_cells(night(), "Doors", {(2, "Capacity"): 5, (3, "Most trucks"): 1})
    assert warnings_of("schedule", study) == [
        "Doors: The schedule planner doesn't read “Capacity” or “Most trucks”. They are for the "
        "doors planner."
    ]


def test_a_value_that_is_the_default_is_not_mentioned(kernels):
    study = with_cells(study_of(NETWORK), "Vehicles", {(2, "Time factor"): 1})
    assert warnings_of("network", study.with_setting(settings.FUEL_SURCHARGE, 0.0)) == []


def test_storage_names_the_modes_only_if_a_flow_goes_against_them():
    assert warnings_of("storage", paper_example()) == []
    [warning] = warnings_of(
        "storage", with_cells(paper_example(), "Doors", {(2, "Mode"): "outbound"})
    )
    assert warning.startswith("Doors, Mode: The storage planner doesn't read “Mode”.")


def test_a_table_that_only_another_planner_reads_is_named_whole(kernels):
    study = study_of(LOADS, {"Vehicles": TWO_STORES["Vehicles"]})
    assert warnings_of("consolidation", study) == [
        "Vehicles: The loads planner doesn't read this table. It is for the network and doors "
        "planners."
    ]


def test_what_serves_another_planner_of_the_study_is_only_a_note(kernels, tmp_path, capsys):
    api.save(example_study(), file := tmp_path / "example.crossdock")
    said, summary = printed(tmp_path, capsys, "schedule", file)
    note = "Doors, Capacity: The schedule planner doesn't read “Capacity”. It is for the doors"
    assert f"Note: {note}" in said and note in summary
    assert "Warning" not in said + summary
    assert api.check(example_study()) == []


def test_it_is_a_warning_if_the_other_planner_is_set_not_to_read_it_either():
    study = example_study().with_setting(settings.DELIVERY, "direct")
    assert any("network planner doesn't read “Count”" in f.message for f in api.check(study))


def test_direct_delivery_says_that_it_leaves_the_opening_hours_out(kernels, tmp_path, capsys):
    study = with_cells(study_of(), "Stores", {(2, "Closes"): 600})
    api.save(study.with_setting(settings.DELIVERY, "direct"), file := tmp_path / "a.crossdock")
    for text in printed(tmp_path, capsys, "doors", file):
        assert "With Delivery set to direct, the doors planner doesn't read “Closes”." in text


def test_cost_per_km_is_paid(kernels, tmp_path, capsys):
    vehicles = [("Name", "Capacity", "Cost per trip", "Cost per km"), ("Van", 8, 100, 2)]
    said, _ = solved_from_a_workbook(tmp_path, capsys, {"Vehicles": vehicles})
    assert "441.42 EUR" in said and "Warning" not in said


def test_the_hours_of_a_cross_dock_are_named_as_not_read(kernels, tmp_path, capsys):
    docks = [("Name", "X", "Y", "Opens", "Closes"), ("Dock", 0, 0, "06:00", "15:00")]
    for text in solved_from_a_workbook(tmp_path, capsys, {"Cross-docks": docks}):
        assert "Cross-docks: No planner reads the columns “Opens” and “Closes”" in text


def test_routes_say_that_they_read_neither_weights_nor_most_drops(kernels, tmp_path, capsys):
    header, *rows = TWO_STORES["Consignments"]
    sheets = {
        "Consignments": [(*header, "Weight"), *((*row, 6000) for row in rows)],
        "Settings": [*TWO_STORES["Settings"], ("Truck weight limit", 8000), ("Most drops", 1)],
    }
    for text in solved_from_a_workbook(tmp_path, capsys, sheets):
        assert "Consignments, Weight: No planner reads the column “Weight”" in text
        assert (
            "Settings: The doors planner doesn't read “Truck weight limit” or “Most drops”. They "
            "are for the loads planner."
        ) in text


@pytest.mark.parametrize(
    ("to_east", "between", "row", "cost"), [(50, 0, 4, 200), (60_000, 71, 3, 60_221)]
)
def test_an_impossible_distance_is_used_and_its_row_is_named(kernels, to_east, between, row, cost):
    distances = [
        ("From", "To", "Distance"),
        ("Dock", "North", 50),
        ("Dock", "East", to_east),
        ("East", "North", between),
    ]
    study = study_of(BLANK, TWO_STORES, {"Distances": distances})
    result = api.solve("doors", study, iterations=200, threads=1)
    assert result.cost == pytest.approx(cost)
    assert {(f.severity, f.place) for f in result.findings} == {
        (Severity.WARNING, f"Distances, row {row}, Distance")
    }
    assert any("than the straight line" in f.message for f in result.findings)
