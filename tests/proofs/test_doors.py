"""What the doors planner claims holds for every split, order of stops, vehicle and door."""

from collections import Counter
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest

from solvers.doors.plan import Plan, Route, evaluate
from tests.proofs.claims import (
    cheapest_accepted,
    check_claims,
    check_sample,
    kinds_of,
    prepared_from,
    settings_sheet,
)
from tests.solvers.doors.tiny import partitions

pytestmark = pytest.mark.usefixtures("kernels")
STORES, PLACES = ["A", "B"], ["A", "B", "Dock"]
MOST_PARTS, STEP = 3, 0.5


def sheets_of(seed):
    """The first consignment is mostly too large for every vehicle. Detours may be shorter."""
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    pallets = [pick(3.5, 4, 4.5, 2.5), pick(1, 1.5, 2), pick(0.5, 2)][: pick(2, 3)]
    freight = [
        (f"C{n}", pick("Mill", "Farm"), STORES[n] if n < 2 else pick(*STORES), each)
        for n, each in enumerate(pallets)
    ]
    fleet = [("Truck", 3, pick(None, None, 2, 3), pick(0, 20), 1, 60)]
    fleet += [("Van", pick(1.5, 2), pick(None, 1), pick(0, 5), 0.7, pick(30, 90))] * pick(0, 0, 1)
    night = [("00:30", "22:40"), ("21:00", "22:30"), ("05:00", "23:00"), (None, None)]
    timed = pick(False, False, True)
    room = [None, *(STEP * round(share * sum(pallets) / STEP) for share in (0.4, 0.5, 0.6))]
    pinned = [("Pinned", "C0", pick(None, 1, 2.5), pick(None, "Out 1"), pick(None, "yes"))]
    pinned += [("Pinned", "C1")] * pick(0, 1)
    return {
        "Settings": settings_sheet(
            {"Handling cost per pallet-distance": 0.5, "Departure time": "22:00" if timed else None}
        ),
        "Cross-docks": [("Name",), ("Dock",)],
        "Suppliers": [("Name",), ("Mill",), ("Farm",)],
        "Stores": [("Name", "Opens", "Closes"), *((s, *pick(*night) * timed) for s in STORES)],
        "Distances": [
            ("From", "To", "Distance"),
            *((a, b, pick(5, 10, 20, 70)) for a, b in permutations(PLACES, 2)),
        ],
        "Vehicles": [
            ("Name", "Capacity", "Count", "Cost per trip", "Cost per distance", "Speed"),
            *fleet,
        ],
        "Doors": [
            ("Name", "Mode", "X", "Y", "Capacity", "Most trucks"),
            ("In", "inbound", 0, 0),
            ("Out 1", "outbound", 0, 10, pick(*room), pick(None, None, 1, 2)),
            ("Out 2", pick("outbound", "either"), pick(4, 30), 10, pick(*room), pick(None, 2)),
        ],
        "Consignments": [("Name", "Supplier", "Store", "Pallets"), *freight],
        "Route pins": [
            ("Route", "Consignment", "Pallets", "Door", "Closed"),
            *pinned * pick(0, 0, 1),
        ],
    }


def splits(problem):
    """The first consignment's parts, on a grid."""
    pallets = float(problem.pallets[0])
    if not problem.oversize[0]:
        return {(pallets,)}
    grid = np.arange(STEP, pallets, STEP).tolist()
    cuts = (cut for count in range(1, MOST_PARTS) for cut in combinations(grid, count))
    return {tuple(sorted(b - a for a, b in pairwise((0, *cut, pallets)))) for cut in cuts}


def routes_for(problem, drops):
    """Each route that could carry these, after its cost. The inbound door is door 0."""
    delivery, carried = problem.delivery, sum(pallets for _, pallets in drops)
    for order, door in product(set(permutations(drops)), (1, 2)):
        places = [-1, *(problem.store[n] for n, _ in order), -1]
        length = sum(delivery.distance[leg] for leg in pairwise(places))
        handling = problem.handling_rate * carried * problem.door_distance[0, door]
        for kind, vehicle in enumerate(delivery.vehicles):
            if carried <= min(vehicle.capacity, problem.door_capacity[door]):
                cost = handling + vehicle.cost_per_trip + vehicle.cost_per_distance * length
                yield cost, Route(door, (), (), vehicle=kind).carrying(order)


def is_within_limits(problem, routes):
    pallets, trucks = Counter(), Counter(route.door for route in routes)
    for route in routes:
        pallets[route.door] += sum(route.pallets)
    driven, vehicles = Counter(route.vehicle for route in routes), problem.delivery.vehicles
    return (
        all(pallets[door] <= problem.door_capacity[door] for door in trucks)
        and all(trucks[door] <= problem.door_most_trucks[door] for door in trucks)
        and all(driven[kind] <= vehicles[kind].number for kind in driven)
    )


def ranked_plans(problem):
    """The plans that keep all rules but the pins, cheapest first. Each route is tried as pinned."""
    others, found = list(enumerate(problem.pallets.tolist()))[1:], []
    for parts in splits(problem):
        for groups in partitions((*((0, part) for part in parts), *others)):
            for chosen in product(*(list(routes_for(problem, group)) for group in groups)):
                costs, routes = zip(*chosen, strict=True)
                found.append((sum(costs), routes))
    doors = (0,) * len(problem.supplier_pallets)
    for cost, routes in sorted(found, key=lambda each: each[0]):
        if is_within_limits(problem, routes) and evaluate(problem, Plan(doors, routes)).feasible:
            for n, route in enumerate(routes):
                yield (
                    cost,
                    Plan(doors, (*routes[:n], route._replace(name="Pinned"), *routes[n + 1 :])),
                )


def check_seed(seed):
    prepared = prepared_from("doors", sheets_of(seed))
    problem = prepared.case.problem
    best = cheapest_accepted(prepared, ranked_plans(problem))
    results = check_claims(prepared, best, iterations=600, complete=False)
    kinds = kinds_of(results)
    if best and problem.has_oversize:
        kinds.add("split")
        usual = sorted(problem.loads.pallets[problem.loads.consignment == 0])
        parts = sorted(p for route in results[0].plan.routes for n, p in route.drops if n == 0)
        kinds |= {"another split"} if parts != usual else set()
    yield kinds


def test_no_accepted_plan_contradicts_a_claim():
    wanted = [
        "optimal",
        "bound",
        "impossible",
        "pinned, bound",
        "pinned, impossible",
        "another split",
    ]
    check_sample(check_seed, 40, wanted)
