import math
from datetime import datetime
from itertools import combinations, count, permutations, product
from random import Random

import pytest

from crossdock_gui.study.findings import InputError
from solvers.consolidation.bound import lower_bound
from solvers.consolidation.plan import Plan, Truck, evaluate, faults_of
from solvers.consolidation.pricing import cheapest_chain, price_of
from solvers.mip import Solution, SparseProgram
from tests.proofs.claims import (
    cheapest_accepted,
    check_claims,
    check_sample,
    kinds_of,
    prepared_from,
    priced,
    rank,
    settings_sheet,
    solve_and_listen,
)
from tests.studies import LOADS, LOADS_BEST

pytestmark = pytest.mark.usefixtures("kernels")
PLANNER = "consolidation"
PLACES = ("A", "B", "Y", "Z", "Hub")
ORDERS = ("Name", "Supplier", "Warehouse", "Weight", "Volume", "LTL cost", "Ship date")
LANES = ("From", "To", "Rate", "Price per load", "Minimum charge", "Stop charge")
LTL = ("From weight", "Up to weight", "Rate", "Basis", "Minimum charge")
PINS = ("Truck", "Order", "From", "To", "Part", "Closed")
PLAN = ("Truck", "Position", "Order", "From", "To", "Part", "Weight")


def random_lanes(random, market):
    pick, through_hub = random.choice, [("A", "Hub"), ("B", "Hub"), ("Hub", "Y"), ("Hub", "Z")]
    pairs = {"one lane": [("A", "Z")], "through the hub": through_hub}.get(market)
    pairs = pairs or random.sample([*permutations(PLACES, 2), (None, None)], pick([1, 8, 16]))
    prices = [(1, None), (2.5, None), (None, 90), (0.3, 40)]
    return [(*ends, *pick(prices), pick([0, 0, 70]), pick([0, 0, 9])) for ends in pairs]


def random_sheets(random):
    """Up to four orders and parts, between two suppliers, two warehouses and a cross-dock."""
    pick, market = random.choice, random.choice(["one lane", "through the hub", "any"])
    full = market != "any" and random.random() < 0.7  # trucks that fill make the bound tight
    weights = [pick([0, 200, 333.3, 400, 600, 1000]) for _ in range(3)]
    weights = [1000, 500, 500] if full else weights
    if random.random() < 0.4:
        weights[0] = 2000 if full else pick([1200, 1500.5])
    orders = [
        (
            f"O{n}",
            pick("AAB"),
            pick("YZZ"),
            weight,
            None if full else pick([None, 2, 7.5]),
            pick([None, 900, 900] if full else [None, None, 15, 150, 900]),
            datetime(2026, 3, pick([2, 2, 4])),
        )
        for n, weight in enumerate(weights)
    ]
    crooked = [(*ends, pick([0, 5, 60, 400])) for ends in permutations(PLACES, 2)]
    return {
        "Settings": settings_sheet(
            {
                "Truck weight limit": 1000,
                "Truck volume limit": pick([None, 10]),
                "Out-of-route ratio": pick([1, 1.3, 2, 2, 9]),
                "Most pickups": pick([1, 2, 2, 2]),
                "Most drops": pick([1, 2, 2, 2]),
                "Fuel surcharge": pick([0, 0.25]),
                "Days per wave": pick([None, None, 2]),
            }
        ),
        "Suppliers": [("Name", "X", "Y"), ("A", 0, 0), ("B", pick([0, 10, 70]), pick([0, 15, 30]))],
        "Warehouses": [
            ("Name", "X", "Y"),
            ("Y", pick([20, 90, 90]), pick([0, 15, 30])),
            ("Z", 100, 0),
        ],
        "Cross-docks": [
            ("Name", "X", "Y", "Handling cost per order", "Status"),
            ("Hub", 50, pick([0, 0, 200]), pick([0, 4]), pick([None, None, None, "closed"])),
        ],
        "Distances": [("From", "To", "Distance"), *random.sample(crooked, pick([0, 0, 3, 8]))],
        "Orders": [ORDERS, *orders],
        "Lane rates": [LANES, *random_lanes(random, market)],
        "LTL rates": [
            LTL,
            *pick(
                [
                    [],
                    [(0, None, 60, "per 100 weight", 30), (500, None, 20, "per 100 weight", 30)],
                    [(0, 450, 80, "flat")],
                    [(0, None, 0.004, "per weight and distance")],
                ]
            ),
        ],
    }


def journeys(problem, piece):
    origin, destination = (int(end[piece]) for end in problem.orders[:2])
    via = [[(piece, origin, dock), (piece, dock, destination)] for dock in problem.dock.tolist()]
    return [[], [(piece, origin, destination)], *via]


def every_plan(problem):
    """Every way of every order, shared out in every way among trucks that are loaded at best."""
    known = {}

    def best_truck(loads):
        if loads not in known:
            trucks = [Truck(*zip(*loading, strict=True)) for loading in permutations(loads)]
            known[loads] = None
            if not any(faults_of(problem, 0, trucks[0])):
                best = min(
                    trucks, key=lambda t: price_of(problem, cheapest_chain(problem, t.stops))
                )
                known[loads] = cheapest_chain(problem, best.stops) and best
        return known[loads]

    def fleets(loads):
        if not loads:
            yield ()
        for size in range(min(len(loads), problem.order_count)):
            for others in combinations(loads[1:], size):
                if truck := best_truck((loads[0], *others)):
                    rest = tuple(load for load in loads[1:] if load not in others)
                    yield from ((truck, *fleet) for fleet in fleets(rest))

    for ways in product(*(journeys(problem, piece) for piece in range(problem.order_count))):
        yield from map(Plan, fleets(tuple(load for way in ways for load in way)))


def random_pins(random, inputs, ranked):
    """Mostly some trucks of a plan that can be run, with their rows in any order."""
    if ranked and random.random() < 0.7:
        trucks = [zip(*truck[:3], strict=True) for truck in random.choice(ranked)[1].trucks]
    else:
        pieces = random.sample(range(inputs.problem.order_count), 2)
        trucks = [[load for piece in pieces for load in journeys(inputs.problem, piece)[1]]]

    def row(truck, piece, *ends, closed=None):
        order, part = inputs.orders.names[inputs.order_of[piece]], int(inputs.part[piece]) or None
        return truck, order, *([inputs.places[end] for end in ends] or (None, None)), part, closed

    rows = []
    for n, loads in enumerate(trucks):
        if random.random() < 0.85:
            closed = random.choice([None, "yes"])
            rows += [row(f"T{n}", *load, closed=closed) for load in loads]
    random.shuffle(rows)
    if not rows or random.random() < 0.2:
        rows.append(row(None, random.randrange(inputs.problem.order_count)))
    return {"Load pins": [PINS, *rows, *rows[: random.random() < 0.15]]}


def check_other_splits(prepared, best):
    """Other weights for the parts change no price, and the user is told so."""
    table = best.plan_tables[0]
    for share in (0.25, 0.6):
        cells = {(n, "Weight"): share * w for n, w in enumerate(table["Weight"]) if w}
        result = priced(prepared, table.with_cells(cells))
        assert result.cost == best.cost
        assert any(f.sheet == table.name for f in result.findings) == bool(cells)


def check_seed(seed):
    random = Random(seed)
    sheets = random_sheets(random)
    free = prepared_from(PLANNER, sheets)
    inputs = free.case.inputs
    ranked = rank(every_plan(inputs.problem), evaluate, inputs.problem)
    for pins in ({}, *(random_pins(random, inputs, ranked) for _ in range(2))):
        try:
            prepared = prepared_from(PLANNER, sheets, pins)
        except InputError as error:
            assert "needs a second row" in str(error)
            continue
        best = cheapest_accepted(prepared, ranked)
        kinds = kinds_of(check_claims(prepared, best, 200))
        if best and not pins:
            evaluation = evaluate(inputs.problem, best.plan)
            links = [link for chain in evaluation.chains for link in chain]
            kinds |= {"detour" for link in links if link.last - link.first > 1}
            kinds |= {"cross-dock" for kind in evaluation.kinds if kind}
        if inputs.part.any():
            kinds |= {f"split, {kind}" for kind in kinds}
            if best and best.plan.trucks and not pins:
                check_other_splits(prepared, best)
        yield kinds


def test_no_accepted_plan_belies_a_claim():
    kinds = ["optimal", "bound", "infeasible", "pinned, bound", "pinned, infeasible"]
    split = [f"split, {kind}" for kind in kinds]
    check_sample(check_seed, 36, [*kinds, *split, "detour", "cross-dock"])


def line(*sheets):
    return prepared_from(PLANNER, LOADS, *sheets)


def checked(prepared):
    problem = prepared.case.problem
    best = cheapest_accepted(prepared, rank(every_plan(problem), evaluate, problem))
    return check_claims(prepared, best, 200)


def test_a_closed_truck_is_loaded_in_an_order_that_lanes_cover():
    pins = [PINS, ("T", "O2", None, None, None, "yes"), ("T", "O1")]
    [result] = checked(line({"Load pins": pins}))
    assert (result.status, result.cost) == ("feasible", LOADS_BEST)


def test_a_closed_truck_that_no_lanes_cover_in_any_order_is_infeasible():
    pins = [PINS, ("T", "O2", None, None, None, "yes"), ("T", "O1")]
    [conflict] = line({"Load pins": pins, "Lane rates": [LANES, ("A", "Y", 1)]}).impossibilities
    assert "no chain of lanes covers" in conflict.message


def test_a_pin_that_is_given_twice_counts_once():
    pins = [PINS, ("T", "O1"), ("T", "O1")]
    [result] = checked(line({"Load pins": pins}))
    assert (result.status, result.cost) == ("feasible", LOADS_BEST)


@pytest.mark.parametrize("leg", [("A", "Hub"), ("Hub", "Z")])
def test_a_pin_of_half_a_journey_is_incomplete_and_proves_nothing(leg):
    sheets = {
        "Cross-docks": [("Name", "X", "Y"), ("Hub", 50, 0)],
        "Lane rates": [LANES, (None, None, 1)],
        "Load pins": [PINS, ("T", "O1", *leg)],
    }
    with pytest.raises(InputError, match=r"Load pins, row 2.*“O1” changes trucks at “Hub”"):
        line(sheets)


OVERSIZE = {
    "Orders": [
        ORDERS,
        ("Big", "A", "Z", 1200, None, 900),
        *((name, "A", "Z", 400, None, 300) for name in ("P", "Q")),
    ]
}


def test_the_rest_of_an_oversize_order_shares_a_truck():
    results = checked(line(OVERSIZE))
    assert {(result.status, result.cost) for result in results} == {("optimal", 2 * 200)}
    assert "No other split is tried" in results[0].findings[0].message


@pytest.mark.parametrize("sheet", ["Load plan", "Today's load plan"])
def test_a_plan_that_splits_an_order_otherwise_is_told_that_its_weights_are_not_used(sheet):
    rows = [
        ("T", 1, "Big", "A", "Z", 1, 600),
        ("T", 2, "P", "A", "Z", None, 400),
        ("U", 1, "Big", "A", "Z", 2, 600),
        ("U", 2, "Q", "A", "Z"),
    ]
    told = [f for f in line(OVERSIZE, {sheet: [PLAN, *rows]}).warnings if f.column == "Weight"]
    assert [(f.sheet, f.row) for f in told[1:]] == [(sheet, 2)]
    assert "“Big, part 1” weighs 1,000 kg" in told[1].message


@pytest.mark.parametrize("finished", range(4))
def test_steps_that_run_out_of_time_claim_nothing(monkeypatch, finished):
    """They give the highest bound that there is, which `restricted-ip` must not pass on."""
    calls, solve = count(), SparseProgram.solve

    def cut_short(program, *args, **flags):
        if next(calls) < finished:
            return solve(program, *args, **flags)
        return Solution(None, math.inf)

    monkeypatch.setattr(SparseProgram, "solve", cut_short)
    monkeypatch.setattr(SparseProgram, "relaxed", lambda *_: Solution(None, -math.inf))
    prepared = line()
    result, floors = solve_and_listen(prepared, prepared.planner.method("restricted-ip"), 200)
    assert (result.status, set(floors)) == ("feasible", {lower_bound(prepared.case.problem)})


def test_a_bound_above_the_plans_cost_is_dropped(monkeypatch, caplog):
    monkeypatch.setattr("solvers.consolidation.waves.lower_bound", lambda _: LOADS_BEST + 1)
    prepared = line()
    result, _ = solve_and_listen(prepared, prepared.planner.methods[0], 200)
    assert (result.status, result.cost, result.bound) == ("feasible", LOADS_BEST, None)
    assert "above the cost" in caplog.text
