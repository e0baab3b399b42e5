import pytest

from crossdock_gui import api
from crossdock_gui.planners.review import review
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, Severity
from tests.studies import BEST_COST, PLAN, SHEETS, study_of, with_cells

pytestmark = pytest.mark.usefixtures("kernels")


def solve(study):
    return api.solve("doors", study, iterations=4000)


def messages(result):
    return " | ".join(map(str, result.findings))


def test_a_given_plan_is_priced_as_by_hand():
    result = api.evaluate("doors", study_of(PLAN))
    assert (result.status, result.cost) == ("feasible", pytest.approx(BEST_COST))
    assert [part.value for part in result.assessment.breakdown] == pytest.approx([13.8, 10, 24])


def test_search_finds_it_and_its_plan_reads_back():
    result = solve(study_of())
    assert result.cost == pytest.approx(BEST_COST)
    assert result.cost <= result.baseline
    assert api.evaluate("doors", result.study).cost == result.cost


def test_direct_delivery_needs_no_vehicle_or_positions():
    bare = {"Vehicles": [], "Cross-docks": [], "Stores": [row[:1] for row in SHEETS["Stores"]]}
    result = solve(study_of(bare).with_setting(settings.DELIVERY, "direct"))
    assert result.cost == pytest.approx(13.8)
    assert "Route plan" not in result.study.tables
    assert api.evaluate("doors", result.study).cost == result.cost


def test_door_distances_replace_the_floors_own():
    given = {"Door distances": [("From door", "To door", "Distance"), ("Out 1", "In 2", 114)]}
    assert api.evaluate("doors", study_of(PLAN, given)).cost == pytest.approx(
        BEST_COST + 2 * 100 * 0.1
    )


def test_the_last_stop_is_loaded_first():
    lists = api.evaluate("doors", study_of(PLAN)).reports[2]
    rows = list(lists.rows("Truck", "Load order", "Stop", "Consignment", "From door"))
    assert rows[:3] == [
        ("Town", 1, 2, "C3", "In 2"),
        ("Town", 2, 2, "C2", "In 1"),
        ("Town", 3, 1, "C1", "In 1"),
    ]


def test_an_oversize_consignment_is_split_and_the_user_is_told():
    study = with_cells(
        study_of({"Doors": [row[:4] for row in SHEETS["Doors"]]}),
        "Consignments",
        {(5, "Pallets"): 19},
    )
    result = solve(study)
    assert "has 19 pallets and the vehicle takes 8, so the plan splits it" in messages(result)
    parts = [
        p for name, p in result.study["Route plan"].rows("Consignment", "Pallets") if name == "C4"
    ]
    assert sorted(parts) == [3, 8, 8]
    assert api.evaluate("doors", result.study).feasible


def test_an_empty_consignment_is_left_out_and_the_user_is_told():
    result = solve(with_cells(study_of(), "Consignments", {(5, "Pallets"): 0}))
    assert result.feasible
    assert "C4" not in result.study["Route plan"]["Consignment"]
    assert "Consignments, row 5, Pallets: This consignment has no pallets" in messages(result)


@pytest.mark.parametrize(
    ("sheet", "cells", "words"),
    [
        (
            "Doors",
            {(2, "Capacity"): 6.5, (3, "Capacity"): 6.5},
            "“Bakery” brings 7 pallets; the largest inbound door takes 6.5",
        ),
        (
            "Doors",
            {(5, "Capacity"): 4},
            "There are 13 pallets; all outbound doors together take 12",
        ),
        (
            "Doors",
            {(4, "Mode"): "inbound", (5, "Mode"): "inbound"},
            "No door takes outbound trucks",
        ),
        (
            "Doors",
            {(2, "Most trucks"): 1, (3, "Most trucks"): 0},
            "At least 2 inbound trucks must dock; the doors have places for 1",
        ),
        (
            "Doors",
            {(4, "Capacity"): 4, (5, "Capacity"): 4},
            "“C4” crosses the floor whole, with 5 pallets",
        ),
        ("Vehicles", {(2, "Count"): 1}, "needs at least 2 vehicles; the count is 1"),
    ],
)
def test_simple_causes_are_explained_before_solving(sheet, cells, words):
    result = solve(with_cells(study_of(), sheet, cells))
    assert (result.status, result.cost, result.baseline) == ("infeasible", None, None)
    assert words in messages(result)


def test_a_joint_cause_is_explained_by_the_closest_plan():
    result = solve(with_cells(study_of(), "Doors", {(3, "Capacity"): 5.5}))
    assert (result.status, result.cost, result.saving) == ("no plan found", None, None)
    assert (
        "Doors, row 3, Capacity: Door “In 2” gets 6 pallets, 0.5 more than its capacity"
        in messages(result)
    )


@pytest.mark.parametrize(
    ("sheet", "cells", "words"),
    [
        ("Door plan", {(3, "Door"): "In 1"}, "“In 1” gets 13 pallets, 5 more than"),
        ("Door plan", {(3, "Door"): "Out 2"}, "“Out 2” has a truck that goes against its mode"),
        (
            "Door plan",
            dict.fromkeys((2, c) for c in ("Direction", "Name", "Door")),
            "“Dairy” has no door",
        ),
        (
            "Door plan",
            dict.fromkeys((5, c) for c in ("Direction", "Name", "Door")),
            "“Coast” has no door",
        ),
        ("Route plan", {(2, "Consignment"): "C4"}, "“C4” has 5 pallets, and the routes deliver 10"),
        (
            "Route plan",
            {
                (2, "Pallets"): 1,
                (6, "Route"): "Coast",
                (6, "Stop"): 2,
                (6, "Consignment"): "C3",
                (6, "Pallets"): 1,
            },
            "“C3” is in 2 parts",
        ),
        ("Vehicles", {(2, "Capacity"): 7}, "“Town” carries 8 pallets, 1 more than"),
        ("Vehicles", {(2, "Count"): 1}, "The plan has 2 routes"),
    ],
)
def test_a_plan_that_breaks_a_rule_is_never_feasible(sheet, cells, words):
    result = api.evaluate("doors", with_cells(study_of(PLAN), sheet, cells))
    assert (result.status, result.saving) == ("infeasible", None)
    assert words in messages(result)


def test_an_either_door_takes_one_direction():
    study = with_cells(study_of(PLAN), "Doors", {(3, "Mode"): "either", (3, "Capacity"): None})
    result = api.evaluate("doors", with_cells(study, "Door plan", {(5, "Door"): "In 2"}))
    assert "has both inbound and outbound trucks" in messages(result)


@pytest.mark.parametrize(
    ("sheet", "cells", "place"),
    [
        ("Stores", {(2, "Opens"): 480}, "Vehicles, row 2, Speed"),
        ("Vehicles", {(2, "Maximum hours"): 9}, "Vehicles, row 2, Speed"),
        ("Consignments", {(2, "Pallets"): 1e9}, "Consignments"),
    ],
)
def test_what_cannot_be_modelled_is_refused_not_ignored(sheet, cells, place):
    with pytest.raises(InputError) as refusal:
        solve(with_cells(study_of(), sheet, cells))
    assert [finding.place for finding in refusal.value.findings] == [place]


def test_errors_in_tables_that_it_does_not_read_do_not_stop_it():
    assert solve(study_of({"Warehouses": [("Name", "Capacity"), ("W", "lots")]})).feasible


def test_a_plan_goes_out_of_date_with_its_inputs():
    study = solve(study_of()).study
    assert not api.evaluate("doors", study).out_of_date
    dearer = api.evaluate("doors", study.with_setting(settings.HANDLING_RATE, 0.2))
    assert (dearer.out_of_date, dearer.cost) == (True, pytest.approx(BEST_COST + 13.8))


def test_a_plan_that_no_longer_fits_warns_and_does_not_stop_a_solve():
    study = study_of(PLAN, {"Consignments": SHEETS["Consignments"][:-1]})
    standing = review(study).standings["doors"]
    assert [(f.place, f.severity) for f in standing.findings] == [
        ("Route plan, row 5, Consignment", Severity.WARNING)
    ]
    assert solve(study).feasible
