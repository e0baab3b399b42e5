"""`search` beside PyVRP on pure routing cases, with the same time and cores.

PyVRP uses one core, so it runs once on each, with different seeds, and its best plan counts. Our
evaluator prices both plans.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.generate import RoutingCase
from solvers.control import Control, usable_cores
from solvers.doors.plan import Plan, Route, evaluate
from solvers.doors.problem import Delivery, Problem
from solvers.doors.search import search, warm_up

CASES = (
    RoutingCase(100, 0, False, (1, 100), 5, seed=1),
    RoutingCase(150, 6, True, (5, 10), 12, seed=2),
    RoutingCase(200, 0, True, (50, 100), 8, seed=3),
    RoutingCase(250, 5, False, (1, 100), 20, seed=4),
    RoutingCase(300, 0, False, (1, 10), 14, seed=5),
    RoutingCase(400, 8, True, (1, 100), 4, seed=6),
)


def as_problem(case: RoutingCase) -> Problem:
    """One door a side, and no handling cost."""
    distance, demands, capacity = case.draw()
    unlimited = np.full(2, np.inf)
    return Problem(
        supplier=np.zeros(case.stores, int),
        store=np.arange(case.stores),
        pallets=demands.astype(float),
        door_takes=np.eye(2, dtype=bool),
        door_capacity=unlimited,
        door_most_trucks=unlimited,
        door_distance=np.zeros((2, 2)),
        handling_rate=0.0,
        delivery=Delivery(distance.astype(float), capacity),
    )


def pyvrp_routes(case: RoutingCase, seconds: float, seed: int) -> list[list[int]]:
    distance, demands, capacity = case.draw()
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in distance],
        clients=[pyvrp.Client(n, delivery=[int(demand)]) for n, demand in enumerate(demands)],
        depots=[pyvrp.Depot(case.stores)],
        vehicle_types=[pyvrp.VehicleType(case.stores, capacity=[capacity])],
        distance_matrices=[distance],
        duration_matrices=[np.zeros_like(distance)],
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
    return [[visit.idx for visit in route if visit.is_client()] for route in best.routes()]


def cost_of(problem: Problem, plan: Plan | None) -> float:
    evaluation = evaluate(problem, plan) if plan else None
    return evaluation.cost if evaluation and evaluation.feasible else np.inf


def pyvrp_cost(case: RoutingCase, problem: Problem, seconds: float, seed: int) -> float:
    cores = usable_cores()
    with ProcessPoolExecutor(cores, get_context("spawn")) as pool:
        runs = [pool.submit(pyvrp_routes, case, seconds, seed * cores + n) for n in range(cores)]
    plans = (
        Plan((0,), tuple(Route(1, tuple(r), tuple(problem.pallets[r])) for r in run.result()))
        for run in runs
    )
    return min(cost_of(problem, plan) for plan in plans)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    warm_up()
    print("| Case | search | PyVRP | Difference |\n|---|--:|--:|--:|")
    costs = []
    for case in CASES:
        problem = as_problem(case)
        ours = cost_of(problem, search(problem, Control(args.seconds, seed=args.seed)).plan)
        theirs = pyvrp_cost(case, problem, args.seconds, args.seed)
        costs.append((ours, theirs))
        print(f"| {case} | {ours:,.0f} | {theirs:,.0f} | {ours / theirs - 1:+.2%} |", flush=True)
    ours, theirs = np.mean(costs, axis=0)
    print(f"| Mean | {ours:,.0f} | {theirs:,.0f} | {ours / theirs - 1:+.2%} |")
    return int(ours > theirs)


if __name__ == "__main__":
    raise SystemExit(main())
