"""The small study, driven at 6 km/h: North is 30 minutes away, Corner 50 and South 60."""

import pytest

from crossdock_gui import api
from crossdock_gui.planners.chain.registry import hand_on
from crossdock_gui.study import settings
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import InputError
from tests.studies import BEST_COST, PLAN, SHEETS, report, study_of, with_cells

pytestmark = pytest.mark.usefixtures("kernels")
VEHICLE = (
    "Name",
    "Capacity",
    "Cost per trip",
    "Cost per distance",
    "Speed",
    "Maximum hours",
    "Count",
)


def timed(departure, *more, vehicles=(("Truck", 8, 5, 1, 6),), **hours):
    stores = [(*row, *hours.get(row[0], (None, None)), 10) for row in SHEETS["Stores"][1:]]
    sheets = {
        "Stores": [("Name", "X", "Y", "Opens", "Closes", "Service minutes"), *stores],
        "Vehicles": [VEHICLE, *vehicles],
        "Settings": [*SHEETS["Settings"], ("Departure time", departure)],
    }
    return study_of(sheets, *more)


def solve(study):
    return api.solve("doors", study, iterations=4000)


def times(result, column="Arrival"):
    [table] = [table for table in result.reports if table.name == "Stop times"]
    return {
        store: cell_text(table.spec.column(column), at) for store, at in table.rows("Store", column)
    }


def test_several_consignments_at_one_store_are_served_once():
    result = api.evaluate("doors", timed("06:00", PLAN))
    assert times(result) == {"North": "06:30", "Corner": "07:20", "South": "07:00"}
    assert times(result, "Leaves")["Corner"] == "07:30"
    assert result.plan_tables[1]["Arrival"] == (390, 440, 440, 420)


def test_a_one_sided_window_holds_on_its_side_alone():
    result = solve(timed("06:00", Corner=(None, "06:50"), South=("15:00", None)))
    assert result.cost == pytest.approx(BEST_COST)
    assert times(result) == {"Corner": "06:50", "North": "07:40", "South": "15:00"}


def test_hours_across_midnight_are_kept_and_survive_a_workbook(tmp_path):
    hours = {"North": ("22:00", "00:10"), "Corner": ("00:30", "01:00"), "South": (None, "02:00")}
    result = solve(timed("23:15", **hours))
    assert times(result) == {"North": "23:45", "Corner": "00:35 +1 day", "South": "00:15 +1 day"}
    api.save(result.study, tmp_path / "night.xlsx")
    again = api.evaluate("doors", api.load(tmp_path / "night.xlsx"))
    assert (again.status, again.cost, times(again)) == ("feasible", result.cost, times(result))


@pytest.mark.parametrize(
    ("departure", "window", "arrival"),
    [
        ("04:00", ("22:00", "06:00"), "05:00"),
        ("05:30", ("22:00", "06:00"), "22:00"),
        ("22:00", ("08:00", "20:00"), "08:00 +1 day"),
        ("22:00", ("01:00", None), "01:00 +1 day"),
        ("14:00", ("06:00", None), "15:00"),
        (None, ("22:00", "02:00"), "22:00"),
        ("05:00", (None, "00:00"), "06:00"),
        ("23:30", ("00:00", "24:00"), "00:30 +1 day"),
        ("22:00", ("06:00", "22:00"), "06:00 +1 day"),
        ("22:00", (None, "18:00"), "23:00"),
        ("23:30", ("00:00", "23:59"), "00:30 +1 day"),
        ("23:30", ("05:00", "23:45"), "05:00 +1 day"),
        ("23:30", ("13:00", "23:45"), "13:00 +1 day"),
        ("23:30", (None, "23:45"), "00:30 +1 day"),
        ("22:00", ("06:00", "22:30"), "06:00 +1 day"),
        ("22:00", ("06:00", "23:30"), "23:00"),
    ],
)
def test_the_window_is_the_next_one_that_can_be_meant(departure, window, arrival):
    result = api.evaluate("doors", timed(departure, PLAN, South=window))
    assert (result.status, times(result)["South"]) == ("feasible", arrival)


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (
            timed("06:00", South=("05:00", "06:45")),
            "Stores, row 4, Closes: Store “South” closes at 06:45. It is 6 km away, so a route "
            "that leaves at 06:00 arrives at 07:00",
        ),
        (timed("08:00", South=("05:00", "07:00")), "closes at 07:00"),
        (
            timed(None, vehicles=[("Truck", 8, 5, 1, 6, 2)]),
            "takes 2.17 hours, and a route may last 2",
        ),
        (
            timed(None, vehicles=[("Truck", 8, 5, 1, 6, None, 1), ("Van", 3, 5, 1)]),
            "9 pallets need a vehicle of this size or larger, and all those together take 8",
        ),
    ],
)
def test_what_cannot_be_served_is_explained_with_its_numbers(study, words):
    result = solve(study)
    assert result.status == "infeasible"
    assert words in str(result.findings[0])


def test_a_store_that_is_days_away_is_served_in_the_hours_of_that_day():
    slow = [("Truck", 8, 5, 1, 6 / 50)]
    result = api.evaluate("doors", timed("06:00", PLAN, vehicles=slow, South=("07:00", "12:00")))
    assert (result.status, times(result)["South"]) == ("feasible", "08:00 +2 days")
    shut = solve(timed("06:00", vehicles=slow, South=("05:00", "07:00")))
    assert shut.status == "infeasible"
    assert "closes at 07:00 +2 days" in shut.findings[0].message
    assert "arrives at 08:00 +2 days" in shut.findings[0].message


def test_a_closed_road_does_not_put_a_store_on_a_later_day():
    home = SHEETS["Cross-docks"][1][0]
    roads = {"Distances": [("From", "To", "Minutes"), (home, "Corner", 9999)]}
    result = api.evaluate("doors", timed("06:00", PLAN, roads, Corner=("07:00", "08:00")))
    assert (result.status, times(result)["Corner"]) == ("feasible", "07:20")


def test_a_later_stop_meets_the_hours_after_midnight_and_the_user_is_told():
    """Corner could be reached tonight at 22:50, but this route first waits for North."""
    study = timed("22:00", PLAN, North=("00:30", "02:00"), Corner=("01:00", "23:00"))
    result = api.evaluate("doors", study)
    assert (result.status, times(result)["Corner"]) == ("feasible", "01:20 +1 day")
    [warning] = result.findings
    assert "“Corner” is served after opening again the next day" in warning.message
    tonight = api.evaluate("doors", with_cells(study, "Stores", {(3, "Opens"): None}))
    assert "at 01:20 +1 day, 140 minutes after it closes at 23:00" in tonight.findings[0].message


def test_one_more_kind_of_vehicle_changes_no_other_vehicles_hours():
    night = dict.fromkeys(["North", "Corner", "South"], ("22:00", "06:00"))
    truck, slow = ("Truck", 8, 5, 1, 6), ("Slow", 8, 50, 1, 1.5)
    for vehicles in ([truck], [truck, slow]):
        result = solve(timed("03:00", vehicles=vehicles, **night))
        assert result.cost == pytest.approx(BEST_COST)
        assert max(times(result).values()) < "06:00"


@pytest.mark.parametrize("typed", ["09:00", "09:00 +1 day", "33:00"])
def test_a_departure_on_a_later_day_is_read_and_survives_a_workbook(typed, tmp_path):
    plan = [(*row, typed if row[0] == "Coast" else None) for row in PLAN["Route plan"][1:]]
    routes = {"Route plan": [("Route", "Stop", "Consignment", "Departure"), *plan]}
    result = api.evaluate("doors", timed("22:00", PLAN, routes, South=("08:00", "20:00")))
    assert result.plan_tables[1]["Departure"][-1] == 33 * 60
    api.save(result.study, tmp_path / "plan.xlsx")
    again = api.evaluate("doors", api.load(tmp_path / "plan.xlsx"))
    assert (again.status, times(again)["South"]) == ("feasible", "10:00 +1 day")


def test_a_given_departure_is_held_to_the_rules():
    study = timed("06:00", PLAN, North=(None, "07:00"), vehicles=[("Truck", 8, 5, 1, 6, 2.25)])
    study = with_cells(study, "Route plan", {(2, "Departure"): 400, (5, "Departure"): 300})
    assert [finding.message.split(".")[0] for finding in api.evaluate("doors", study).findings] == [
        "“Town” reaches “North” at 07:10, 10 minutes after it closes at 07:00",
        "“Town” takes 2",
        "“Coast” leaves at 05:00, and Departure time is 06:00",
    ]


def test_a_given_departure_may_be_late_in_the_day():
    study = with_cells(
        timed("06:00", PLAN, South=("06:00", "22:00")), "Route plan", {(5, "Departure"): 1140}
    )
    result = api.evaluate("doors", study)
    assert (result.status, times(result)["South"]) == ("feasible", "20:00")


def test_a_split_suits_the_vehicles_that_there_are():
    study = timed(None, vehicles=[("Big", 4, 5, 1, None, None, 1), ("Small", 3, 5, 1)])
    study = with_cells(study, "Consignments", {(2, "Pallets"): 2, (5, "Pallets"): 8})
    result = solve(with_cells(study, "Doors", {(row, "Capacity"): None for row in range(2, 6)}))
    assert result.feasible
    assert sorted(filter(None, result.plan_tables[1]["Pallets"])) == [2, 3, 3]


def test_each_route_gets_the_vehicle_that_suits_it_within_the_counts():
    def driven(vans):
        result = solve(
            timed(None, vehicles=[("Truck", 8, 5, 1), ("Van", 5, 1, 0.6, None, None, vans)])
        )
        assert api.evaluate("doors", result.study).cost == result.cost
        return sorted(result.reports[0]["Vehicle"]), result.cost

    assert driven(0) == (["Truck", "Truck"], pytest.approx(BEST_COST))
    assert driven(1) == (["Truck", "Van"], pytest.approx(BEST_COST - 4 - 0.4 * 12))
    assert driven(3)[0] == ["Van"] * 3


def test_a_mixed_fleet_needs_each_routes_vehicle_and_a_method_that_can_choose():
    study = timed(None, PLAN, vehicles=[("Truck", 8, 5, 1), ("Van", 5, 1, 1)])
    with pytest.raises(InputError, match="Say which drives “Town”"):
        api.evaluate("doors", study)
    with pytest.raises(InputError, match="one kind of vehicle"):
        api.solve("doors", study, method="exact")
    one = study.with_setting(settings.DELIVERY_VEHICLE, "Truck")
    assert api.solve("doors", one, method="exact").cost == pytest.approx(BEST_COST)


def test_the_schedule_gets_a_departure_on_its_day():
    hours = {"North": ("12:00", "14:30"), "Corner": ("12:00", "15:30"), "South": ("06:00", "10:00")}
    study, _ = hand_on(api.evaluate("doors", timed("12:00", PLAN, **hours)), {})
    trucks = study["Trucks"]
    due = {
        name: cell_text(trucks.spec.column("Due"), at) for name, at in trucks.rows("Name", "Due")
    }
    assert (due["Town"], due["Coast"]) == ("12:00", "05:00 +1 day")
    scheduled = api.solve("schedule", study, iterations=200)
    assert not any(row["Late"] for row in report(scheduled, "Truck times"))
