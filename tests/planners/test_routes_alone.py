"""The small study without its building, and the ways from there to doors and handling costs."""

import pytest

from crossdock_gui import api
from crossdock_gui.planners import solving
from crossdock_gui.planners.chain import floor_for_routes
from crossdock_gui.planners.chain.registry import hand_on
from crossdock_gui.planners.designs.together import TOGETHER_DESIGN
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.handwork import Subject
from crossdock_gui.planners.summary import summarise
from crossdock_gui.planners.today import as_today
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, Severity
from crossdock_gui.study.fingerprint import fingerprint
from tests.studies import (
    BEST_COST,
    PLAN,
    ROUTES_ALONE,
    ROUTES_COST,
    SHEETS,
    report,
    study_of,
    with_cells,
)

pytestmark = pytest.mark.usefixtures("kernels")
ROUTE_PLAN = {"Route plan": PLAN["Route plan"]}
WITH_DOORS = {"Doors": SHEETS["Doors"]}


def solve(study, method=None):
    return api.solve("doors", study, method=method, iterations=4000)


@pytest.mark.parametrize("method", ["search", "exact", "column-generation"])
def test_the_routes_are_planned_and_survive_a_workbook(method, tmp_path):
    result = solve(study_of(ROUTES_ALONE), method)
    assert (result.cost, result.findings) == (pytest.approx(ROUTES_COST), ())
    assert result.bound <= ROUTES_COST + 1e-6
    api.save(result.study, tmp_path / "plan.xlsx")
    loaded = api.load(tmp_path / "plan.xlsx")
    assert api.evaluate("doors", loaded).cost == pytest.approx(ROUTES_COST)
    assert not {"Doors", "Suppliers", "Door plan"} & loaded.tables.keys()


def test_nothing_is_said_about_doors():
    result = solve(study_of(ROUTES_ALONE))
    case = result.prepared.case
    assert [table.name for table in result.reports] == ["Routes", "Stop times", "Loading lists"]
    for table in result.reports:
        assert not {"Door", "From door", "Supplier", "Handling cost"} & table.columns.keys()
    names = " ".join(line.item.name for line in summarise(result)).casefold()
    assert not any(word in names for word in ("door", "handling", "forklift", "floor"))
    assert {what for _, what in case.choices(result.plan)} == {"Route", "Vehicle"}
    assert {fact for haul in case.hauls(result.plan) for fact in haul.facts} == {"Pallets"}
    assert case.trips(result.plan) is None
    assert "door" not in f"{result.prepared.purpose} {result.prepared.baseline_help}".casefold()
    with pytest.raises(InputError, match="Route plan: There is no plan"):
        api.evaluate("doors", study_of(ROUTES_ALONE))


def test_suppliers_without_doors_are_only_listed():
    result = solve(study_of({"Doors": ()}))
    assert (result.cost, result.findings) == (pytest.approx(ROUTES_COST), ())
    brought = {row["Consignment"]: row["Supplier"] for row in report(result, "Loading lists")}
    assert brought == {"C1": "Dairy", "C2": "Dairy", "C3": "Bakery", "C4": "Bakery"}


def test_a_hand_edit_is_priced_and_its_pin_is_kept():
    work = api.evaluate("doors", study_of(ROUTES_ALONE, ROUTE_PLAN)).handwork
    assert [each.column.name for each in work.decisions(Subject("route", 0))] == [
        "Vehicle",
        "Stops",
    ]
    edited = api.evaluate("doors", work.change(Subject("stop", 0, 0), {"Route": "(new route)"}))
    assert edited.feasible and edited.cost == pytest.approx(ROUTES_COST + 5 + 6 + 10 - 12)
    pinned = edited.handwork.pin(Subject("route", 2), "Stops", True)
    assert not pinned["Route pins"].has_values("Door")
    assert solve(pinned).cost == pytest.approx(edited.cost)


def test_todays_routes_are_the_baseline():
    study = as_today(DOORS_PLANNER, study_of(ROUTES_ALONE, ROUTE_PLAN))
    assert solve(study).prepared.baseline_name == "Today"


def test_what_needs_doors_says_so():
    study = study_of(ROUTES_ALONE, ROUTE_PLAN)
    for method in ("routes-first", "doors-first"):
        with pytest.raises(InputError, match="only routes to plan"):
            solve(study, method)
    with pytest.raises(InputError, match="a schedule needs doors"):
        hand_on(api.evaluate("doors", study), {})
    with pytest.raises(InputError, match="no doors to plan apart"):
        next(TOGETHER_DESIGN.run(study, TOGETHER_DESIGN.defaults(study)))
    with pytest.raises(InputError, match="Doors: With direct delivery only the doors"):
        solve(study.with_setting(settings.DELIVERY, "direct"))


def test_doors_without_suppliers_are_left_out_with_one_warning():
    result = solve(study_of(ROUTES_ALONE, WITH_DOORS))
    [finding] = result.findings
    assert result.cost == pytest.approx(ROUTES_COST)
    assert (finding.severity, finding.column) == (Severity.WARNING, "Supplier")
    pins = {"Route pins": [("Route", "Consignment", "Door"), ("Town", "C1", "Out 1")]}
    with pytest.raises(InputError, match="Route pins, row 2, Door: No consignment has a supplier"):
        solve(study_of(ROUTES_ALONE, WITH_DOORS, pins))
    with pytest.raises(InputError, match="Door plan: Only the routes are planned"):
        api.evaluate("doors", study_of(ROUTES_ALONE, WITH_DOORS, PLAN))


def test_with_doors_some_blank_suppliers_are_one_error():
    study = with_cells(study_of(), "Consignments", {(3, "Supplier"): None, (5, "Supplier"): None})
    with pytest.raises(InputError, match=r"row 3, Supplier: .* blank in 2 rows") as refusal:
        solve(study)
    assert len(refusal.value.findings) == 1
    empty = with_cells(study, "Consignments", {(3, "Pallets"): 0, (5, "Pallets"): 0})
    assert solve(empty).feasible


def test_a_lone_warehouse_becomes_the_start_as_the_message_says():
    depot = {"Cross-docks": (), "Warehouses": SHEETS["Cross-docks"]}
    with pytest.raises(InputError, match=r"Cross-docks: .* add a row here with the Name “Dock”"):
        solve(study_of(ROUTES_ALONE, depot))
    named = study_of(ROUTES_ALONE, depot, {"Cross-docks": [("Name",), ("Dock",)]})
    assert solve(named).cost == pytest.approx(ROUTES_COST)


@pytest.mark.parametrize(
    "has", [{}, {"Suppliers": SHEETS["Suppliers"], "Consignments": SHEETS["Consignments"]}]
)
def test_the_standard_floor_can_be_solved_at_once_and_keeps_the_pins(has):
    pins = {"Route pins": [("Route", "Consignment"), ("Town", "C1")]}
    study = study_of(ROUTES_ALONE, ROUTE_PLAN, pins, has)
    answers = {column.name: value for column, value in floor_for_routes.questions(study).items()}
    answers["Forklift cost per hour"] = 40.0
    built = floor_for_routes.with_building(solving.prepare(DOORS_PLANNER, study), answers).study
    assert api.check(built) == []
    assert solving.prepare(DOORS_PLANNER, built).baseline
    assert built["Route pins"] == study["Route pins"]
    assert built["Suppliers"]["Name"] == (("Dairy", "Bakery") if has else ("Inbound freight",))
    # Every pallet goes straight across 24 m, on a forklift at 40 an hour and 100 m a minute.
    assert solve(built).cost == pytest.approx(ROUTES_COST + 13 * 24 * 2 * 40 / 6000)


@pytest.mark.parametrize(
    ("unit", "speed", "rate"), [("m", None, 0.01), ("m", 50.0, 0.02), ("ft", None, 1 / 328)]
)
def test_a_blank_handling_rate_follows_from_the_forklift(unit, speed, rate):
    study = study_of(PLAN).with_setting(settings.FORKLIFT_COST, 30.0)
    study = study.with_setting(settings.FLOOR_UNIT, unit).with_setting(
        settings.FORKLIFT_SPEED, speed
    )
    assert api.evaluate("doors", study).cost == pytest.approx(BEST_COST)
    derived = api.evaluate("doors", study.with_setting(settings.HANDLING_RATE, None))
    assert derived.prepared.case.problem.handling_rate == pytest.approx(rate)
    assert derived.findings == ()


def test_free_handling_is_a_warning_unless_it_was_typed():
    study = study_of(PLAN).with_setting(settings.HANDLING_RATE, None)
    result = api.evaluate("doors", study)
    assert result.cost == pytest.approx(ROUTES_COST)
    assert [(f.severity, f.column) for f in result.findings] == [
        (Severity.WARNING, "Forklift cost per hour")
    ]
    assert api.evaluate("doors", study.with_setting(settings.HANDLING_RATE, 0.0)).findings == ()


def test_the_forklift_dates_a_run_only_where_it_prices_the_handling():
    study = study_of().with_setting(settings.FORKLIFT_SPEED, 80.0)
    without_forklift = (settings.HANDLING_RATE, settings.ROAD_FACTOR)
    assert solve(study).run.inputs == fingerprint(study, DOORS_PLANNER.tables, without_forklift)
    priced = study.with_setting(settings.HANDLING_RATE, None)
    solved = solve(priced.with_setting(settings.FORKLIFT_COST, 30.0)).study
    assert api.evaluate("doors", solved.with_setting(settings.FORKLIFT_SPEED, 90.0)).out_of_date
