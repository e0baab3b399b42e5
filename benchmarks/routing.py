"""`search` beside PyVRP on pure routing cases, with the same time and cores.

PyVRP uses one core, so it runs once on each, with different seeds, and its best plan counts. Our
evaluator prices both plans. The cases are our own and PyVRP is not tuned, so this shows if `search`
has got worse, and doesn't rank the two.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.generate import RoutingCase
from benchmarks.windows import WindowCase
from solvers.control import Control, usable_cores
from solvers.doors.plan import Plan, Route, evaluate
from solvers.doors.problem import Problem
from solvers.doors.search import search, warm_up
from solvers.doors.windows import Hours

CASES = (
    RoutingCase(100, 0, False, (1, 100), 5, seed=1),
    RoutingCase(150, 6, True, (5, 10), 12, seed=2),
    RoutingCase(200, 0, True, (50, 100), 8, seed=3),
    RoutingCase(250, 5, False, (1, 100), 20, seed=4),
    RoutingCase(300, 0, False, (1, 10), 14, seed=5),
    RoutingCase(400, 8, True, (1, 100), 4, seed=6),
)


TIMED_CASES = (
    WindowCase(RoutingCase(100, 0, False, (1, 40), 12, seed=11), 2300, 200),
    WindowCase(RoutingCase(100, 6, False, (10, 40), 10, seed=12), 3000, 400),
    WindowCase(RoutingCase(100, 0, False, (1, 40), 50, seed=13), 10_000, 1200),
    WindowCase(RoutingCase(100, 8, True, (1, 40), 30, seed=14), 8000, 2400),
    WindowCase(RoutingCase(100, 0, False, (1, 40), 15, seed=15), 6000, 900, 2400),
    WindowCase(RoutingCase(100, 0, False, (1, 40), 8, seed=16), 4000, 800, mixed=True),
    WindowCase(RoutingCase(100, 5, False, (5, 30), 10, seed=17), 6000, 1500, 3000, mixed=True),
)


def _whole(number: float) -> int:
    return int(min(number, 2**40))


def pyvrp_plan(problem: Problem, seconds: float, seed: int) -> Plan:
    delivery, stores = problem.delivery, len(problem.pallets)
    assert delivery
    distance = delivery.distance.astype(int)
    hours = delivery.hours or Hours(np.zeros(stores), np.full(stores, np.inf), np.zeros(stores))
    clients = zip(problem.pallets, hours.service, hours.opens, hours.closes, strict=True)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in distance],
        clients=[
            pyvrp.Client(n, [int(pallets)], [], *map(_whole, times))
            for n, (pallets, *times) in enumerate(clients)
        ],
        depots=[pyvrp.Depot(stores)],
        vehicle_types=[
            pyvrp.VehicleType(
                int(min(stores, each.number)),
                capacity=[int(each.capacity)],
                fixed_cost=int(each.cost_per_trip),
                unit_distance_cost=int(each.cost_per_distance),
                **({"shift_duration": int(each.longest)} if each.longest < np.inf else {}),
            )
            for each in delivery.vehicles
        ],
        distance_matrices=[distance],
        duration_matrices=[distance * int(delivery.vehicles[0].pace)],
    )
    routes = []
    for route in pyvrp.solve(
        data, MaxRuntime(seconds), seed=seed, collect_stats=False
    ).best.routes():
        stops = [visit.idx for visit in route if visit.is_client()]
        routes.append(
            Route(1, tuple(stops), tuple(problem.pallets[stops]), "", route.vehicle_type())
        )
    return Plan((0,), tuple(routes))


def cost_of(problem: Problem, plan: Plan | None) -> float:
    evaluation = evaluate(problem, plan) if plan else None
    return evaluation.cost if evaluation and evaluation.feasible else np.inf


def pyvrp_cost(problem: Problem, seconds: float, seed: int) -> float:
    cores = usable_cores()
    with ProcessPoolExecutor(cores, get_context("spawn")) as pool:
        runs = [pool.submit(pyvrp_plan, problem, seconds, seed * cores + n) for n in range(cores)]
    return min(cost_of(problem, run.result()) for run in runs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--windows", action="store_true", help="cases with time windows")
    args = parser.parse_args()
    warm_up()
    print("| Case | search | PyVRP | Difference |\n|---|--:|--:|--:|")
    costs = []
    for case in TIMED_CASES if args.windows else CASES:
        problem = case.problem()
        ours = cost_of(problem, search(problem, Control(args.seconds, seed=args.seed)).plan)
        theirs = pyvrp_cost(problem, args.seconds, args.seed)
        costs.append((ours, theirs))
        print(f"| {case} | {ours:,.0f} | {theirs:,.0f} | {ours / theirs - 1:+.2%} |", flush=True)
    difference = float(np.mean([ours / theirs - 1 for ours, theirs in costs]))
    print(f"| Mean | | | {difference:+.2%} |")
    return int(difference > (0.005 if args.windows else 0))


if __name__ == "__main__":
    raise SystemExit(main())
