"""A huge distance keeps trucks off a road. It must not count in a baseline, and so in a saving."""

from itertools import combinations

import pytest

from crossdock_gui import api
from crossdock_gui.planners.network.case import PROMISED
from crossdock_gui.planners.today import as_today
from crossdock_gui.study import settings
from crossdock_gui.study.plausibility.closed_roads import closed_roads
from tests.studies import BLANK, LOADS, NETWORK, PLAN, ROUTES_ALONE, night, report, study_of

pytestmark = pytest.mark.usefixtures("kernels")


def distances(*rows):
    return {"Distances": [("From", "To", "Distance"), *rows]}


def solve(planner, study):
    return api.solve(planner, study, iterations=2000)


def said(result):
    return " ".join(map(str, result.findings))


@pytest.mark.parametrize(
    ("rows", "closed"),
    [
        ([("North", "Corner", 9999)], {("north", "corner"), ("corner", "north")}),
        ([("North", "Corner", 54321), ("Corner", "North", 4)], {("north", "corner")}),
        ([("North", "Corner", 40)], set()),
        (
            [
                ("North", "Corner", 5000),
                ("Dock", "North", 3900),
                ("Dock", "Corner", 6100),
                ("Dock", "South", 7700),
            ],
            set(),
        ),
    ],
)
def test_a_road_is_closed_if_its_distance_is_far_beyond_the_others(rows, closed):
    study = study_of(distances(*rows))
    assert set(closed_roads(study, study["Distances"])) == closed


@pytest.mark.parametrize(
    ("longest", "closed"), [(1000, 0), (2000, 0), (999, 0), (88888, 2), (9999, 2), (10**6, 2)]
)
def test_without_positions_a_long_haul_is_no_closed_road(longest, closed):
    places = {"Stores": [("Name",), ("North",), ("Corner",), ("South",)]}
    rows = ("North", "Corner", longest), ("North", "South", 450), ("Corner", "South", 600)
    study = study_of(places, distances(*rows))
    assert len(closed_roads(study, study["Distances"])) == closed


@pytest.mark.parametrize("number", [88888, 9999.99, 2147483647])
def test_a_table_of_closed_roads_alone_is_not_taken_for_another_unit(number):
    rows = [(*ends, number) for ends in combinations(["North", "Corner", "South"], 2)]
    result = solve("doors", study_of(distances(*rows)))
    assert (result.baseline or 0) < 100


def on_a_line(*closed):
    """Stores 10, 20 and 30 km out. The dock is 1 km to one side, and one truck takes all."""
    stores = [("A", 10, 0), ("B", 20, 0), ("C", 30, 0)]
    sheets = {
        "Cross-docks": [("Name", "X", "Y"), ("Dock", 0, 1)],
        "Stores": [("Name", "X", "Y"), *stores],
        "Consignments": [("Name", "Store", "Pallets"), *((s, s, 1) for s, *_ in stores)],
    }
    return study_of(ROUTES_ALONE, sheets, distances(*((*ends, 99999) for ends in closed)))


@pytest.mark.parametrize("closed", [[("Dock", "C")], [("B", "C")], [("A", "C"), ("B", "C")]])
def test_the_baseline_routes_go_round_closed_roads(closed):
    result = solve("doors", on_a_line(*closed))
    assert result.cost <= result.baseline < 120
    assert not result.findings


def test_a_plan_that_cannot_avoid_a_closed_road_says_so_and_claims_no_saving():
    result = solve("doors", on_a_line(("Dock", "C"), ("A", "C"), ("B", "C")))
    assert (result.feasible, result.baseline, result.saving) == (True, None, None)
    assert "The plan goes from" in said(result)
    assert "whose 99,999 km look like a closed road" in said(result)


def test_direct_delivery_prices_no_road_and_keeps_its_saving():
    study = study_of(distances(("Dock", "North", 9999))).with_setting(settings.DELIVERY, "direct")
    result = solve("doors", study)
    assert result.saving is not None
    assert "closed road" not in said(result)


def test_todays_plan_over_a_closed_road_gives_no_saving():
    study = study_of(PLAN, distances(("North", "Corner", 9999)))
    result = solve("doors", as_today(api.evaluate("doors", study).prepared.planner, study))
    assert (result.feasible, result.saving) == (True, None)
    assert "Distances, row 2, Distance: Today's plan goes from “North” to “Corner”" in said(result)


def test_a_supplier_without_a_direct_road_adds_nothing_to_the_networks_saving():
    result = solve("network", study_of(NETWORK, distances(("Depot", "Mill", 99999))))
    assert (result.feasible, result.baseline, result.saving) == (True, None, None)
    assert "The baseline goes from “Mill” to “Depot”" in said(result)
    assert PROMISED not in dict(result.assessment.figures)
    savings = {row["Supplier"]: row["Saving"] for row in report(result, "Supplier costs")}
    assert savings["Mill"] is None and savings["Farm"] < 100
    assert [row["Saving"] for row in report(result, "Sites")] == [None]
    assert not report(result, "Cost waterfall")


def test_loads_claim_no_saving_against_a_closed_road():
    result = solve("consolidation", study_of(BLANK, LOADS, distances(("B", "Y", 99999))))
    assert (result.feasible, result.saving) == (True, None)
    assert "The baseline goes from “B” to “Y”" in said(result)


@pytest.mark.parametrize("number", [999, 99999.9])
def test_a_blocked_way_across_the_floor_gives_no_saving(number):
    rows = [("In 1", "Out 2", number), ("In 2", "Out 1", number)]
    blocked = [("From door", "To door", "Distance"), *rows]
    result = solve("doors", study_of({"Door distances": blocked}))
    assert result.saving is None
    assert "look like a blocked way" in said(result)
    result = solve("schedule", night({"Door distances": [blocked[0], ("In", "Out", 99999)]}))
    assert (result.feasible, result.saving) == (True, None)
