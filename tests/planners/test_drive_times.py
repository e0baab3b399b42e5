"""The small study with drive times that differ by direction and have little to do with distance."""

import pytest

from crossdock_gui import api
from crossdock_gui.planners.chain.registry import hand_on
from crossdock_gui.planners.handwork import Subject
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError
from tests.studies import BEST_COST, PLAN, SHEETS, report, study_of, with_cells

pytestmark = pytest.mark.usefixtures("kernels")
MINUTES = [
    ("From", "To", "Minutes"),
    ("Dock", "North", 10),
    ("North", "Dock", 15),
    ("North", "Corner", 5),
    ("Corner", "North", 40),
    ("Dock", "Corner", 100),
    ("Corner", "Dock", 20),
    ("Dock", "South", 30),
    ("North", "South", 60),
    ("Corner", "South", 60),
]
WITHOUT_SOUTH = {"Distances": MINUTES[:7]}


def timed(*more, departure=None, closes=None, **vehicle):
    """Each visit takes 6 minutes. `closes` is Corner's, and `vehicle` has the truck's columns."""
    truck = dict(zip(*SHEETS["Vehicles"], strict=True))
    truck |= {name.replace("_", " "): value for name, value in vehicle.items()}
    stores = [(*row, 6, closes if row[0] == "Corner" else None) for row in SHEETS["Stores"][1:]]
    sheets = {
        "Distances": MINUTES,
        "Stores": [("Name", "X", "Y", "Service minutes", "Closes"), *stores],
        "Vehicles": [tuple(truck), tuple(truck.values())],
        "Settings": [*SHEETS["Settings"], ("Departure time", departure)],
    }
    return study_of(sheets, *more)


def solve(study):
    return api.solve("doors", study, iterations=4000)


def figures(result):
    return {item.name: value for item, value in result.assessment.figures}


def arrivals(result):
    return {row["Store"]: row["Arrival"] for row in report(result, "Stop times")}


def test_routes_have_durations_without_any_rule_of_time():
    result = api.evaluate("doors", timed(PLAN, Time_factor=2))
    routes = report(result, "Routes")
    assert [60 * row["Driving time"] for row in routes] == pytest.approx([70, 120])
    assert [60 * row["Duration"] for row in routes] == pytest.approx([82, 126])
    assert figures(result)["Driving time"] == pytest.approx(190 / 60)
    assert {row["Departure"] for row in routes} == {None}
    assert (result.cost, result.findings) == (pytest.approx(BEST_COST), ())


def test_a_study_without_minutes_claims_no_times():
    result = api.evaluate("doors", study_of(PLAN))
    assert "Driving time" not in figures(result)
    assert {row["Duration"] for row in report(result, "Routes")} == {None}


def test_the_time_factor_multiplies_given_minutes_and_speed_covers_the_rest():
    study = timed(PLAN, WITHOUT_SOUTH, departure="06:00", Time_factor=2, Speed=6)
    assert arrivals(api.evaluate("doors", study)) == {"North": 380, "Corner": 396, "South": 420}


def test_speed_is_needed_only_for_a_drive_without_minutes():
    assert solve(timed(Maximum_hours=2)).feasible
    with pytest.raises(InputError, match=r"Speed: .* between “North” and “South”, nor for 2 other"):
        solve(timed(WITHOUT_SOUTH, Maximum_hours=2))


def test_minutes_and_factors_that_are_not_used_are_reported():
    for study, column in (
        (timed(PLAN, WITHOUT_SOUTH), "Speed"),
        (timed(PLAN, {"Distances": ()}, Time_factor=2), "Time factor"),
    ):
        result = api.evaluate("doors", study)
        assert [finding.column for finding in result.findings] == [column]
        assert result.feasible and "Driving time" not in figures(result)


def test_a_store_that_is_in_time_only_by_a_detour_is_served():
    result = solve(timed(departure="06:00", closes="06:25"))
    assert result.feasible
    assert arrivals(result)["Corner"] == 360 + 10 + 6 + 5


def test_a_store_out_of_reach_is_explained_in_minutes():
    [finding] = solve(timed(departure="06:00", closes="06:10")).findings
    assert "It is 15 minutes away" in finding.message and "arrives at 06:15" in finding.message


def test_maximum_hours_decide_the_direction_of_a_route():
    result = solve(timed(Maximum_hours=1.2))
    assert result.cost == pytest.approx(BEST_COST)
    assert "North → Corner" in [row["Stores"] for row in report(result, "Routes")]
    held = api.evaluate("doors", timed(PLAN, Maximum_hours=1.2))
    turned = held.handwork.change(Subject("stop", 1, 0), {"Stop": 1.0})
    [finding] = api.evaluate("doors", turned).findings
    assert "takes 2.78 hours" in finding.message


def test_given_minutes_decide_whether_last_nights_hours_can_be_reached():
    study = with_cells(
        timed(PLAN, departure="04:00", closes="05:00"), "Stores", {(3, "Opens"): 1320}
    )
    quick = with_cells(study, "Distances", {(6, "Minutes"): 30})
    deliveries = (api.evaluate("doors", s).prepared.case.problem.delivery for s in (quick, study))
    closes = [each.windows(each.vehicles[0]).closes[1] for each in deliveries]
    assert closes == [300, 300 + 1440]


def test_the_schedule_gets_departures_that_follow_from_the_minutes():
    study = with_cells(timed(PLAN, departure="06:00"), "Stores", {(4, "Opens"): 540})
    trucks = hand_on(api.evaluate("doors", study), {}).study["Trucks"]
    assert dict(trucks.rows("Name", "Due"))["Coast"] == 540 - 30


def test_minutes_alone_do_not_stand_in_for_a_distance():
    study = with_cells(timed(), "Stores", {(3, "X"): None, (3, "Y"): None})
    with pytest.raises(InputError, match="Minutes alone don't say how far"):
        solve(study.with_setting(settings.DEPARTURE_TIME, 360.0))


def test_an_oversize_consignment_is_split_for_the_vehicle_that_arrives_in_time():
    fleet = [
        ("Name", "Capacity", "Cost per trip", "Time factor"),
        ("Truck", 8, 5, 2),
        ("Van", 5, 4, 1),
    ]
    study = timed({"Vehicles": fleet, "Doors": ()}, departure="06:00")
    study = with_cells(study, "Consignments", {(5, "Pallets"): 10})
    result = solve(with_cells(study, "Stores", {(4, "Closes"): 400}))
    assert result.feasible
    assert [row["Vehicle"] for row in report(result, "Routes") if "South" in row["Stores"]] == [
        "Van"
    ] * 2
