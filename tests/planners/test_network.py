import numpy as np
import openpyxl
import pytest

from benchmarks.networks import network_study
from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.network import site_edits
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError
from tests.studies import NETWORK, NETWORK_BASELINE, NETWORK_BEST, report, study_of, with_cells

pytestmark = pytest.mark.usefixtures("kernels")
STUDY = study_of(NETWORK)
HEADER = ("Supplier", "Via", "Deliveries per cycle", "First day")


def solve(study, **flags):
    return api.solve("network", study, **{"iterations": 300, **flags})


def priced(*rows, study=STUDY):
    return api.evaluate(
        "network", study.with_tables(study_of({"Network plan": [HEADER, *rows]})["Network plan"])
    )


@pytest.mark.parametrize(
    ("method", "options"),
    [("search", {}), ("exact", {}), ("linear", {}), ("decomposition", {"minimum-lane": 10})],
)
def test_every_method_finds_the_plan_worked_by_hand(method, options):
    result = solve(STUDY, method=method, options=options)
    assert (result.cost, result.baseline) == pytest.approx((NETWORK_BEST, NETWORK_BASELINE))
    assert {
        item.name: value for item, value in result.assessment.breakdown if value
    } == pytest.approx(
        {
            "Fixed cost": 30,
            "Inbound cost": 30,
            "Linehaul cost": 120,
            "Handling cost": 10,
            "Ramp cost": 8,
            "Holding cost": 10,
        }
    )
    # The truck drives 100, and each part load bears half of a truck over 10.
    assert {item.name: value for item, value in result.assessment.figures}["CO2"] == pytest.approx(
        0.110
    )


def test_the_decompositions_own_minimum_is_no_rule_of_the_study():
    result = solve(STUDY, method="decomposition")
    assert (result.cost, result.status, result.bound <= NETWORK_BEST) == (
        NETWORK_BASELINE,
        "feasible",
        True,
    )


def test_the_linear_model_shows_its_promise_beside_its_saving():
    result = solve(network_study("C", 50, grid=2), method="linear", iterations=5)
    promised = {item.name: value for item, value in result.assessment.figures}["If trucks ran full"]
    assert promised == pytest.approx(1 - result.bound / result.baseline, abs=2e-3)
    assert promised > result.saving + 0.01


def test_days_that_differ_run_two_trucks():
    assert priced(("Farm", "Hub", 1, 1), ("Mill", "Hub", 1, 2)).cost == pytest.approx(
        NETWORK_BEST + 124
    )


def test_given_and_purchasing_costs_need_no_positions():
    every = [
        (name, via, 1, 50 if via else 500) for name in ("Farm", "Mill") for via in (None, "Hub")
    ]
    study = study_of(
        NETWORK,
        {
            "Suppliers": [("Name",), ("Farm",), ("Mill",)],
            "Cross-docks": NETWORK["Cross-docks"][:2],
            "Frequencies": [("Deliveries per cycle",), (1,)],
            "Purchasing costs": [("Supplier", "Deliveries per cycle", "Cost"), ("Farm", 1, 999)],
            "Supply costs": [("Supplier", "Via", "Deliveries per cycle", "Cost"), *every],
        },
    )
    assert solve(study).cost == pytest.approx(100 + 30 + 124)
    with pytest.raises(InputError, match="Suppliers, row 3, X: The distance from “Mill” to “Hub”"):
        solve(study.with_tables(study["Supply costs"].with_rows(range(3))))


FORCED = with_cells(STUDY, "Cross-docks", {(2, "Status"): "open", (2, "Minimum pallets"): 8})


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (
            with_cells(STUDY, "Warehouses", {(2, "Capacity"): 4}),
            "holds 4 pallets, but one delivery from each of its suppliers takes 5",
        ),
        (
            with_cells(FORCED, "Cross-docks", {(2, "Minimum pallets"): 11}),
            "needs 11 pallets, but all the suppliers that fit it bring 10",
        ),
        (
            with_cells(FORCED, "Cross-docks", {(3, "Status"): "open", (3, "Minimum pallets"): 4}),
            "need 12 pallets together, and all suppliers bring 10",
        ),
        (
            FORCED.with_setting(settings.MOST_SITES, 0.0),
            "At most 0 may be open, but Cross-docks forces 1",
        ),
        (
            FORCED.with_setting(settings.LEAST_LANE, 25.0),
            "must carry 25 pallets and its fullest could get 10",
        ),
        (
            FORCED.with_setting(settings.WORKLOAD_TOLERANCE, 0.1).with_setting(
                settings.DAYS_PER_CYCLE, 6.0
            ),
            "10% needs freight on all 6 days. Its suppliers make at most 4 deliveries",
        ),
        (
            with_cells(FORCED, "Volumes", {(3, "Pallets"): 15})
            .with_setting(settings.WORKLOAD_TOLERANCE, 0.1)
            .with_setting(settings.LEAST_LANE, 20.0),
            "Its mean is 5, so the tolerance asks for at",
        ),
    ],
)
def test_impossible_limits_are_explained_with_their_numbers(study, words):
    result = solve(study)
    assert result.status == "infeasible"
    assert words in result.findings[0].message


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (
            with_cells(STUDY, "Cross-docks", {(2, "Status"): "closed"}),
            "“Hub” is closed, and the plan sends it 10",
        ),
        (
            with_cells(STUDY, "Cross-docks", {(2, "Maximum pallets"): 9}),
            "gets 10 pallets and takes 9",
        ),
        (
            with_cells(STUDY, "Cross-docks", {(2, "Minimum pallets"): 12}),
            "gets 10 pallets and needs 12",
        ),
        (
            with_cells(STUDY, "Warehouses", {(2, "Capacity"): 9.99}),
            "holds 9.99 pallets, and one delivery from each of its suppliers takes 10",
        ),
        (STUDY.with_setting(settings.LEAST_LANE, 11.0), "carries 10 pallets, and a lane needs 11"),
        (STUDY.with_setting(settings.MOST_SITES, 0.0), "opens 1, and at most 0"),
        (
            STUDY.with_setting(settings.WORKLOAD_TOLERANCE, 0.2),
            "10 pallets on day 1. Its mean is 2.5, so the tolerance asks for at most 3",
        ),
    ],
)
def test_a_plan_that_breaks_a_rule_says_which(study, words):
    result = priced(("Farm", "Hub", 1, 1), ("Mill", "Hub", 1, 1), study=study)
    assert not result.feasible
    assert any(words in finding.message for finding in result.findings)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([("Farm", None, 1, 1)], "no row for “Mill”"),
        ([("Farm", None, 4, 1), ("Mill", None, 1, 1)], "row 2, Deliveries per cycle: 4 is not in"),
        ([("Farm", "Hub", 2, 3), ("Mill", None, 1, 9)], "row 2, First day: .* 2 at the latest"),
    ],
)
def test_a_plan_that_cannot_be_read_names_its_row(rows, words):
    with pytest.raises(InputError, match=words):
        priced(*rows)


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (
            with_cells(STUDY, "Frequencies", {(2, "Deliveries per cycle"): 3}),
            "row 2.* Use 1, 2 or 4",
        ),
        (
            with_cells(STUDY, "Frequencies", {(2, "Deliveries per cycle"): 1}),
            "“1” is in rows 2 and 3",
        ),
        (
            STUDY.with_setting(settings.DAYS_PER_CYCLE, None),
            "Days per cycle: This setting is blank",
        ),
        (
            with_cells(FORCED, "Cross-docks", {(2, "Maximum pallets"): 7}),
            "minimum of 8 is above the maximum of 7",
        ),
        (
            with_cells(STUDY, "Vehicles", {(3, "Name"): "Van", (3, "Capacity"): 3}),
            "Linehaul vehicle: Vehicles has 2",
        ),
    ],
)
def test_bad_input_names_its_place(study, words):
    with pytest.raises(InputError, match=words):
        solve(study)


@pytest.mark.parametrize("method", ["search", "exact", "linear"])
def test_without_sites_everyone_delivers_direct(method):
    result = solve(study_of(NETWORK, {"Cross-docks": ()}), method=method)
    assert (result.cost, result.status) == (NETWORK_BASELINE, "optimal")
    assert "no candidate site" in result.findings[0].message


def test_exact_refuses_a_large_study_and_names_the_method_to_use():
    with pytest.raises(InputError, match=r"up to 150,000 combinations.* Use search"):
        solve(network_study("A", 30), method="exact")


def test_the_reports_add_up_and_the_export_imports_again(tmp_path):
    result = solve(example_study(), iterations=1000)
    assert sum(
        row["Cost in the plan"] for row in report(result, "Supplier costs")
    ) == pytest.approx(result.cost)
    assert report(result, "Cost waterfall")[-1]["Running total"] == pytest.approx(result.cost)
    through = sum(row["Pallets"] for row in report(result, "Sites"))
    calendar = sum(
        row[f"Day {day}"] or 0
        for row in report(result, "Delivery calendar")
        for day in range(1, 25)
    )
    others = [
        sum(row["Pallets"] for row in report(result, name)) for name in ("Lanes", "Daily workload")
    ]
    assert through > 0 and [calendar, *others] == pytest.approx([through] * 3)
    api.save(result.study, tmp_path / "plan.xlsx")
    assert {"Delivery calendar", "Lanes"} <= set(
        openpyxl.load_workbook(tmp_path / "plan.xlsx").sheetnames
    )
    again = api.load(tmp_path / "plan.xlsx")
    assert (api.evaluate("network", again).cost, api.check(again)) == (
        pytest.approx(result.cost),
        [],
    )


@pytest.mark.parametrize(("method", "name"), [("exact", "model.lp"), ("linear", "model.mps")])
def test_a_program_is_exported_without_users_text(tmp_path, method, name):
    api.save(STUDY, tmp_path / "in.xlsx")
    line = [
        "program",
        "network",
        str(tmp_path / "in.xlsx"),
        "--out",
        str(tmp_path / name),
        "--method",
    ]
    assert (cli.run([*line, "search"]), cli.run([*line, method])) == (2, 0)
    assert "z_1" in (text := (tmp_path / name).read_text()) and "Hub" not in text


def test_a_grid_covers_the_places_once():
    assert site_edits.grid_over(np.array([[0, 0], [4, 0.0]]), 2, 3).tolist() == [[1, 0], [3, 0]]


def test_a_warehouse_as_a_site_is_the_same_place():
    study = site_edits.add_warehouses(STUDY, {"Fixed cost": 1.0})
    result = priced(("Farm", "Depot", 1, 1), ("Mill", None, 1, 1), study=study)
    assert (report(result, "Lanes")[0]["Distance"], site_edits.warehouses_to_add(study)) == (0, [])
