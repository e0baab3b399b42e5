"""Plans by hand, pins and today's plan, for every planner, on the example."""

import random
from functools import cache

import pytest

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.handwork import Subject
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.today import as_today
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, Severity
from tests.studies import (
    BEST_COST,
    LOADS,
    NETWORK,
    NETWORK_BASELINE,
    NETWORK_BEST,
    PLAN,
    night,
    paper_example,
    study_of,
    with_cells,
)

pytestmark = pytest.mark.usefixtures("kernels")
STEPS = {"network": 150, "consolidation": 8000, "doors": 20_000, "storage": 1, "schedule": 2000}
CASES = [*PLANNERS, "doors direct", "storage by location"]


def solve(planner, study, **options):
    return api.solve(planner, study, **{"iterations": STEPS[planner], "threads": 2, **options})


@cache
def solved(case):
    study = example_study()
    if case == "doors direct":
        doors = study["Doors"]
        study = study.with_setting(settings.DELIVERY, "direct").with_tables(
            doors.with_cells({(n, "Most trucks"): None for n in range(len(doors))})
        )
    if case == "storage by location":
        study = study.with_setting(settings.STORAGE_DETAIL, "location")
    result = solve(case.split()[0], study)
    assert result.feasible
    return result.study


def at_hand(planner, study):
    result = api.evaluate(planner, study)
    return result.prepared.case.handwork(result.plan)


def subjects(planner, work):
    plan = work.plan
    match planner:
        case "network":
            return [Subject("supplier", n) for n in range(len(plan.site))]
        case "schedule":
            return [Subject("truck", n) for n in range(len(plan.door))]
        case "storage":
            return [Subject("part", n) for n in range(len(plan.flow))]
        case "consolidation":
            orders = range(len(work.study["Orders"]))
            trucks = [Subject("truck", n) for n in range(len(plan.trucks))]
            return [Subject("order", n) for n in orders] + 4 * trucks
    return [
        *(Subject("supplier", n) for n in range(len(plan.supplier_door))),
        *(Subject("store", n) for n in range(len(plan.store_door))),
        *(Subject("route", n) for n in 3 * [*range(len(plan.routes))]),
        *(Subject("consignment", c, n) for n, r in enumerate(plan.routes) for c in r.consignments),
    ]


def random_move(planner, work, dice):
    while True:
        subject = dice.choice(subjects(planner, work))
        column, value, _, editable = dice.choice(work.decisions(subject))
        if editable:
            other = value + 20 if column.kind.is_clock else 1.0
            return subject, {column.name: dice.choice(column.choices or [other])}


def worsened(planner, study, dice):
    """By hand edits that keep the rules, each of them pinned."""
    best = api.evaluate(planner, study).cost
    for _ in range(400):
        work = at_hand(planner, study)
        if len(work.pinned_subjects()) >= 6 and api.evaluate(planner, study).cost > best:
            break
        subject, values = random_move(planner, work, dice)
        pin = next(d.column.name for d in work.decisions(subject) if d.pinned is not None)
        pin = next(
            (
                d.column.name
                for d in work.decisions(subject)
                if d.pinned is not None and d.column.name in values
            ),
            pin,
        )
        edited = at_hand(planner, work.pin(subject, pin)).change(subject, values)
        if api.evaluate(planner, edited).feasible:
            study = edited
    return study


def pinned_values(planner, study):
    """What the plan says of all that is pinned, by name."""
    work = at_hand(planner, study)
    return {
        (work.title(subject), subject.kind, decision.column.name, decision.value)
        for subject in work.pinned_subjects()
        for decision in work.decisions(subject)
        if decision.pinned
    }


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("case", CASES)
def test_pins_are_kept_and_the_rest_is_solved(case, seed):
    planner = case.split()[0]
    study = worsened(planner, solved(case), random.Random(seed))
    spec = PLANNERS[planner]
    by_hand, pinned = api.evaluate(planner, study), pinned_values(planner, study)
    assert pinned and by_hand.cost > api.evaluate(planner, solved(case)).cost
    afresh = solve(planner, study, seed=2)
    assert afresh.feasible
    assert afresh.cost < 1.05 * by_hand.cost
    assert all(afresh.study[table] == study[table] for table in spec.pin_tables)
    if planner == "storage":  # its parts have no names, so the tables are compared
        columns = "From door", "To door", "Block", "Row", "Location", "Pallets"
        assert {*study["Storage pins"].rows(*columns)} <= {
            *afresh.study["Storage plan"].rows(*columns)
        }
    else:
        assert pinned <= pinned_values(planner, afresh.study)
    assert api.evaluate(planner, afresh.study).feasible
    assert solve(planner, study, from_plan=True).cost <= by_hand.cost + 1e-6


@pytest.mark.parametrize("case", CASES)
def test_a_solve_from_a_good_plan_is_never_worse(case):
    planner, study = case.split()[0], solved(case)
    good = api.evaluate(planner, study).cost
    hurried = {"iterations": None, "time_limit": 1e-9}
    assert solve(planner, study, **hurried).cost != pytest.approx(good)
    for effort in (hurried, {"iterations": 1}):
        assert solve(planner, study, from_plan=True, **effort).cost <= good + 1e-6


@pytest.mark.parametrize("case", CASES)
def test_a_hand_edit_is_priced_like_the_same_plan_imported(case, tmp_path):
    planner, study, dice, costs = case.split()[0], solved(case), random.Random(1), set()
    for _ in range(8):
        result = api.evaluate(planner, study)
        work = result.prepared.case.handwork(result.plan)
        move = random_move(planner, work, dice)
        at_once, study = result.prepared.assess(work.moved(*move)), work.change(*move)
        assert api.evaluate(planner, study).assessment.cost == pytest.approx(at_once.cost)
        costs.add(round(at_once.cost, 6))
    api.save(study, tmp_path / "by hand.xlsx")
    imported = api.evaluate(planner, api.load(tmp_path / "by hand.xlsx")).assessment
    assert len(costs) > 1
    assert imported.cost == pytest.approx(at_once.cost)
    assert [f.message for f in imported.broken_rules] == [f.message for f in at_once.broken_rules]


@pytest.mark.parametrize("planner", PLANNERS)
def test_todays_plan_is_the_baseline(planner, tmp_path):
    today = api.evaluate(planner, solved(planner))
    api.save(as_today(PLANNERS[planner], solved(planner)), tmp_path / "today.xlsx")
    result = solve(planner, api.load(tmp_path / "today.xlsx"), seed=3)
    assert result.baseline == pytest.approx(today.cost) != today.baseline


def test_todays_plan_that_breaks_a_rule_is_not_used():
    today = {f"Today's {name.lower()}": rows for name, rows in PLAN.items()}
    assert solve("doors", study_of(today)).baseline == pytest.approx(BEST_COST)
    result = solve("doors", with_cells(study_of(today), "Today's door plan", {(3, "Door"): "In 1"}))
    assert result.baseline == solve("doors", study_of()).baseline
    assert "Today's plan breaks a rule" in result.findings[0].message


def test_pinning_leaves_a_plan_up_to_date_and_a_bound_goes_with_its_pins():
    study = solve("network", study_of(NETWORK)).study
    pinned = at_hand("network", study).pin(Subject("supplier", 0), "Via")
    held = api.evaluate("network", pinned)
    assert (held.out_of_date, held.bound) == (False, pytest.approx(NETWORK_BEST))
    direct = solve(
        "network", at_hand("network", pinned).change(Subject("supplier", 0), {"Via": "(direct)"})
    )
    assert direct.cost == pytest.approx(NETWORK_BASELINE)
    freed = at_hand("network", direct.study).pin(Subject("supplier", 0), "Via", False)
    assert not freed["Network pins"].filled
    assert api.evaluate("network", freed).bound is None


def test_a_pinned_route_takes_no_other_stop_and_an_open_one_may():
    rows = [("Route", "Consignment", "Closed"), ("Mine", "C2"), ("Mine", "C1")]
    routes = {}
    for closed in ("yes", "no"):
        result = solve("doors", study_of({"Route pins": [*rows[:2], (*rows[2], closed)]}))
        routes[closed] = [
            c for r, c in result.study["Route plan"].rows("Route", "Consignment") if r == "Mine"
        ]
    assert routes["yes"] == ["C2", "C1"]
    assert sorted(routes["no"]) == ["C1", "C2", "C3"] and routes["no"][-1] == "C1"


def test_the_first_stop_that_is_pinned_to_a_route_brings_its_neighbour():
    work = at_hand("doors", study_of(PLAN))
    assert work.pin(Subject("consignment", 0, 0), "Route")["Route pins"]["Consignment"] == (
        "C1",
        "C2",
        "C3",
    )
    assert work.pin(Subject("consignment", 3, 1), "Route")["Route pins"]["Consignment"] == ("C4",)


def test_a_pin_in_a_later_block_keeps_its_place_free():
    flows = [
        ("From door", "To door", "Pallets", "Block"),
        ("In 1", "Out 1", 75, 1),
        ("In 2", "Out 2", 70, 2),
    ]
    pins = [("From door", "To door", "Row", "Pallets", "Block"), ("In 2", "Out 2", "Row 1", 70, 2)]
    sheets = study_of({"Door flows": flows, "Storage pins": pins})
    study = paper_example().with_tables(sheets["Door flows"], sheets["Storage pins"])
    placed = solve("storage", study).study["Storage plan"].rows("Block", "Row", "Pallets")
    assert sorted(placed) == [(1, "Row 1", 5), (1, "Row 2", 70), (2, "Row 1", 70)]


def test_a_plan_that_does_not_keep_a_pin_breaks_a_rule():
    result = api.evaluate(
        "doors", study_of(PLAN, {"Door pins": [("Supplier", "Door"), ("Dairy", "In 2")]})
    )
    assert (result.feasible, result.findings[0].place) == (False, "Door pins, row 2")


def test_other_methods_refuse_pins():
    study = study_of({"Door pins": [("Supplier", "Door"), ("Dairy", "In 2")]})
    with pytest.raises(InputError, match="can't keep pins"):
        api.solve("doors", study, method="exact")


@pytest.mark.parametrize(
    ("planner", "sheet", "rows", "words"),
    [
        (
            "network",
            "Network pins",
            [("Supplier", "Via", "Direct"), ("Farm", "Hub", "yes")],
            "both direct",
        ),
        ("network", "Network pins", [("Supplier", "First day"), ("Farm", 2)], "needs a cross-dock"),
        (
            "network",
            "Network pins",
            [("Supplier", "Deliveries per cycle"), ("Farm", 3)],
            "Use 1 or 2",
        ),
        ("doors", "Door pins", [("Supplier", "Door"), ("Dairy", "Out 1")], "takes no inbound"),
        (
            "doors",
            "Door pins",
            [("Supplier", "Door"), ("Dairy", "In 1"), ("Bakery", "In 1")],
            "13 are pinned",
        ),
        ("doors", "Door pins", [("Store", "Door"), ("North", "Out 1")], "no door of its own"),
        (
            "doors",
            "Route pins",
            [("Route", "Consignment"), ("A", "C1"), ("A", "C4")],
            "9 pallets are pinned",
        ),
        (
            "doors",
            "Route pins",
            [("Route", "Consignment"), ("A", "C1"), ("B", "C1")],
            "pin more than all",
        ),
        (
            "consolidation",
            "Load pins",
            [("Truck", "Order"), *(("T", f"O{n}") for n in (1, 2, 3))],
            "carries 1,100",
        ),
        (
            "consolidation",
            "Load pins",
            [("Truck", "Order"), ("T", "O1"), (None, "O1")],
            "to a truck too",
        ),
        (
            "consolidation",
            "Load pins",
            [("Truck", "Order", "To"), ("T", "O1", "Y")],
            "must go from",
        ),
        (
            "schedule",
            "Schedule pins",
            [("Truck", "Start"), ("Bakery", "23:30")],
            "arrives only at 23:35",
        ),
        (
            "schedule",
            "Schedule pins",
            [("Truck", "Start"), ("Dairy", "23:50"), ("Town", "00:05")],
            "before 00:17",
        ),
        (
            "schedule",
            "Schedule pins",
            [("Truck", "Door", "Start"), ("Dairy", "In", "23:30"), ("Bakery", "In", "23:40")],
            "until 23:55",
        ),
        (
            "storage",
            "Storage pins",
            [("From door", "To door", "Row", "Pallets"), ("In 1", "Out 1", "Row 1", 80)],
            "holds 75",
        ),
        (
            "storage",
            "Storage pins",
            [("From door", "To door", "Row", "Pallets"), ("In 1", "Out 2", "Row 1", 11)],
            "it has 10",
        ),
    ],
)
def test_a_pin_that_cannot_hold_is_explained(planner, sheet, rows, words):
    studies = {
        "network": study_of(NETWORK),
        "consolidation": study_of(LOADS),
        "schedule": night(),
        "storage": paper_example(),
    }
    study = studies.get(planner, study_of()).with_tables(study_of({sheet: rows})[sheet])
    first = api.check(study)[0]
    assert (first.sheet, bool(first.row)) == (sheet, True)
    assert first.severity < Severity.WARNING and words in first.message
