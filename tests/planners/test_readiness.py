"""Which questions a study can answer, and the values that complete it."""

from datetime import datetime

import pytest

from crossdock_gui import api, tiny_cases
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.readiness import VALUE_NAMES, missing_values, readiness, with_values
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study import settings, tables
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from crossdock_gui.tiny_cases import study_from

DELIVERIES = {
    "Cross-docks": [("Name",), ("Hub",)],
    "Stores": [("Name",), ("A",), ("B",)],
    "Consignments": [("Name", "Store", "Pallets"), ("C1", "A", 8), ("C2", "B", 9)],
    "Distances": [
        ("From", "To", "Distance", "Minutes"),
        ("Hub", "A", 10, 15),
        ("Hub", "B", 20, 25),
        ("A", "B", 12, 18),
    ],
}
SHIPMENTS = {
    "Suppliers": [("Name", "X", "Y"), ("Plant", 0, 0)],
    "Warehouses": [("Name", "X", "Y"), ("Depot", 100, 0)],
    "Orders": [
        ("Name", "Supplier", "Warehouse", "Weight", "LTL cost", "Ship date"),
        ("O1", "Plant", "Depot", 3000, 500, datetime(2026, 1, 5)),
        ("O2", "Plant", "Depot", 3000, 500, datetime(2026, 1, 6)),
        ("O3", "Plant", "Depot", 900, 100, datetime(2026, 3, 2)),
    ],
}


def of(planner, study):
    return next(each for each in readiness(study) if each.planner.name == planner)


def asked(study):
    return {column.name: (column.required, column.default) for column in missing_values(study)}


def cost(planner, study):
    return api.solve(planner, study, iterations=200, threads=1).assessment.cost


def test_the_example_is_ready_and_an_empty_study_lacks_its_tables():
    assert [(r.planner.name, r.status) for r in readiness(example_study())] == [
        (name, "Ready") for name in PLANNERS
    ]
    assert not any(column.required for column in missing_values(example_study()))
    assert of("schedule", Study()).status == "Needs Trucks and Transfers"
    assert all(each.lacking for each in readiness(Study())) and missing_values(Study()) == []


def test_stores_and_drive_times_need_only_the_truck(kernels):
    study = study_from(DELIVERIES)
    assert of("doors", study).status == "Ready once you give 2 values"
    assert asked(study) == {
        "Truck capacity": (True, None),
        "Cost per distance": (True, None),
        "Cost per trip": (False, None),
        "Maximum hours": (False, 9),
        "Service minutes": (False, 15),
        "Departure time": (False, 6 * 60),
    }
    study = with_values(study, {"truck capacity": "26", "Cost per distance": "1.5"})
    assert of("doors", study).is_ready and missing_values(study) == []
    assert cost("doors", study) == 1.5 * 42
    # One route takes 58 minutes on the road, and 30 at the stores.
    study = with_values(study, {"Maximum hours": "1.25", "Service minutes": "15"})
    assert cost("doors", study) == 1.5 * 60


def test_a_speed_is_asked_where_a_drive_has_no_time_and_far_stores_get_no_limit():
    far = [("From", "To", "Distance"), ("Hub", "A", 10), ("Hub", "B", 400), ("A", "B", 395)]
    values = asked(study_from(DELIVERIES | {"Distances": far}))
    assert (values["Truck speed"], values["Maximum hours"]) == ((False, 50), (False, None))


def test_a_depot_that_came_in_with_the_stores_is_offered_as_the_start():
    stores = [("Name", "X", "Y"), ("A", 10, 0), ("B", 20, 0), ("Hub", 0, 0)]
    freight = [*DELIVERIES["Consignments"], ("C3", "Hub", 0)]
    study = study_from(DELIVERIES | {"Cross-docks": (), "Stores": stores, "Consignments": freight})
    assert asked(study)["Home cross-dock"] == (True, "Hub")
    assert of("doors", study).can_answer
    study = with_values(study, {"Home cross-dock": "Hub"})
    assert list(study[tables.CROSS_DOCKS].rows("Name", "X", "Y")) == [("Hub", 0, 0)]


def test_orders_need_a_limit_a_rate_and_waves(kernels):
    study = study_from(SHIPMENTS)
    assert asked(study) == {
        "Truck weight limit": (True, None),
        "Truckload rate": (True, None),
        "Days per wave": (False, 7),
    }
    values = {"Truck weight limit": "7,000", "Truckload rate": "1", "Days per wave": "7"}
    assert cost("consolidation", with_values(study, values)) == pytest.approx(120 + 100)


def test_values_are_updated_and_never_doubled():
    study = study_from(DELIVERIES | SHIPMENTS)
    first = {"Truck capacity": "26", "Truckload rate": "1", "Number of doors": "4"}
    second = {"Truck capacity": "33", "Truckload rate": "2", "Number of doors": "6"}
    once = with_values(study, first)
    assert with_values(once, first) == once
    assert with_values(with_values(study, first), second) == with_values(study, second)


def test_the_network_needs_a_truck_and_a_cycle():
    gone = {"Vehicles": (), "Frequencies": (), "Settings": ()}
    study = study_from(tiny_cases.NETWORK | gone)
    assert of("network", study).status == "Ready once you give 4 values"
    values = {"Truck capacity": "33", "Cost per distance": "1", "Days per cycle": "6"}
    study = with_values(study, {"Deliveries per cycle": "any"} | values)
    assert study[tables.FREQUENCIES]["Deliveries per cycle"] == (1, 2, 3, 6)
    assert of("network", study).is_ready


def test_the_schedule_gets_a_standard_floor():
    study = example_study()
    study = Study().with_tables(study[tables.TRUCKS], study[tables.TRANSFERS])
    assert of("schedule", study).status == "Ready once you give 1 value"
    study = with_values(study, {"Number of doors": "9", "Changeover minutes": "12"})
    assert of("schedule", study).is_ready and study.number(settings.CHANGEOVER) == 12
    assert study[tables.DOORS]["Mode"] == ("either",) * 9


def test_the_storage_plan_gets_rows_between_the_doors():
    doors = [("Name", "Mode", "X", "Y"), ("In", "inbound", 0, 0), ("Out", "outbound", 20, 30)]
    flows = [("From door", "To door", "Pallets"), ("In", "Out", 30)]
    study = study_from({"Doors": doors, "Door flows": flows})
    assert asked(study) == {"Storage row width": (True, 5)}
    study = with_values(study, {"Storage row width": "5"})
    assert api.solve("storage", study).feasible
    assert with_values(study, {"Storage row width": "4"})[tables.STORAGE_ROWS]["Width"] == (4,) * 5


def test_errors_and_doubts_that_no_value_removes_are_reported():
    freight = [*DELIVERIES["Consignments"], ("C3", "Nowhere", 1)]
    metres = [("From", "To", "Distance"), ("Hub", "A", 10_500), ("Hub", "B", 20_100)]
    doors = of("doors", study_from(DELIVERIES | {"Consignments": freight, "Distances": metres}))
    assert (doors.status, doors.errors[0].row) == ("1 error to fix first", 4)
    assert "look like metres" in doors.doubts[0].message


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("Truck capacity", "lots", "Truck capacity: “lots” is not a number"),
        ("Truck capacity", "0", "Truck capacity: 0 is too small"),
        ("Truck capacty", "26", "Did you mean “Truck capacity”?"),
        ("Colour", "red", "Use Truck capacity, "),
        ("Truck capacity", "26", "Truck capacity: The rows of Vehicles have different values"),
        ("Home cross-dock", "Atlantis", "No place is named “Atlantis”"),
        ("Linehaul vehicle", "Barge", "“Barge” is not in Vehicles"),
        ("Deliveries per cycle", "1, 7", "“7” is no number of deliveries"),
        ("Number of doors", "4", "has a floor of its own"),
        ("Storage row width", "3.3", "has storage rows of its own"),
    ],
)
def test_a_value_that_cannot_be_stored_is_named(name, text, words):
    with pytest.raises(InputError) as raised:
        with_values(example_study(), {name: text})
    assert words in str(raised.value)


def test_a_blank_value_changes_nothing():
    study = study_from(DELIVERIES)
    assert with_values(study, dict.fromkeys(VALUE_NAMES, " ")) == study


@pytest.mark.parametrize("cell", [None, "nonsense", -1.0, 1e300])
def test_a_study_with_bad_cells_is_still_judged(cell):
    study = study_from(DELIVERIES | SHIPMENTS | {"Doors": [("Name", "X"), ("D", 1), ("E", 9)]})
    for table in study.tables.values():
        spoilt = table.with_cells({(0, name): cell for name in table.columns})
        assert not any(each.is_ready for each in readiness(study.with_tables(spoilt)))
    for setting in settings.ALL_SETTINGS:
        assert not of("doors", study.with_setting(setting, cell)).can_answer
