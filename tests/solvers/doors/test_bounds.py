import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from benchmarks.docks import paper_study
from crossdock_gui.planners.doors.inputs import read_inputs
from solvers.control import Control
from solvers.doors.bounds import ladder
from solvers.doors.bounds.simple import least_handling, least_routing
from solvers.doors.kernels.knapsack import PIECE, best_fill
from solvers.doors.pricing import RoutePricer
from solvers.doors.programs import DoorsProgram
from solvers.doors.search import search
from solvers.doors.tours import cost_of
from tests.solvers.doors.tiny import every_route, optimum, optimum_at_two_doors, tiny_problem

pytestmark = pytest.mark.usefixtures("kernels")


def best_bound(problem):
    return max(ladder.bounds(problem, Control(iterations=1)))


@pytest.mark.parametrize("routed", [True, False], ids=["routes", "direct"])
def test_no_bound_passes_the_optimum_of_a_tiny_problem_and_many_meet_it(routed):
    gaps = []
    for seed in range(100, 170):
        problem = tiny_problem(seed, routed, consignments=5 if routed else 8)
        if math.isfinite(best := optimum(problem)):
            relaxed = DoorsProgram(problem, strengthened=False).relaxed(Control()).bound
            simple, bound = least_handling(problem) + least_routing(problem), best_bound(problem)
            assert max(relaxed, simple, bound) <= best + 1e-6, seed
            gaps.append(1 - bound / best)
    assert len(gaps) > 25
    assert np.median(gaps) < 0.15


@pytest.mark.parametrize("number", range(9))
def test_the_bound_is_just_below_the_optimum_at_the_papers_smallest_size(number):
    problem = read_inputs(paper_study("S", number)).problem
    best = optimum_at_two_doors(problem)
    assert 0.93 * best < best_bound(problem) <= best + 1e-6


@pytest.mark.parametrize("scale", [1, 1 / 3, 1e-3], ids=["whole", "thirds", "crumbs"])
@pytest.mark.parametrize("routed", [True, False], ids=["routes", "direct"])
def test_search_reports_a_bound_with_every_plan(routed, scale):
    problem, seen = read_inputs(paper_study("LM", 1)).problem, []
    pallets = problem.pallets * np.where(np.arange(25) % 5, 1, scale)
    problem = replace(problem, pallets=pallets, delivery=problem.delivery if routed else None)
    search(problem, Control(iterations=20_000, threads=1, on_progress=seen.append))
    found = [outcome for outcome in seen if outcome.cost]
    assert all(0 < outcome.bound <= found[-1].cost + 1e-9 for outcome in found)
    assert found[-1].bound > 0.85 * found[-1].cost


@pytest.mark.parametrize("seed", range(12))
def test_pricing_finds_the_best_route(seed):
    problem, random = tiny_problem(seed, True, consignments=6), np.random.default_rng(seed)
    pricer = RoutePricer(problem)
    prizes = random.uniform(0, 150, len(pricer.pallets))

    def reduced(stops):
        return cost_of(pricer.legs, stops) + 7 - prizes[list(stops)].sum()

    priced = pricer.price(prizes, 7)
    best = min(0, *map(reduced, every_route(problem)))
    assert min(map(reduced, priced.routes), default=0) == pytest.approx(best)
    assert priced.least <= best + 1e-9


@pytest.mark.parametrize("seed", range(12))
def test_the_knapsack_agrees_with_brute_force_and_bounds_when_cut_short(seed):
    random, pieces = np.random.default_rng(seed), np.zeros(9, PIECE)
    pieces["value"], pieces["weight"] = random.uniform(1, 9, (2, 9))
    room, most = random.uniform(5, 25), float(random.integers(1, 7))
    choices = np.array(list(product((0, 1), repeat=9)))
    fitting = choices[(choices @ pieces["weight"] <= room) & (choices.sum(axis=1) <= most)]
    best = (fitting @ pieces["value"]).max()
    assert best_fill(pieces, room, most, 3) >= best - 1e-9
    assert best_fill(pieces, room, most, 10_000) == pytest.approx(best)
    assert pieces["value"] @ pieces["taken"] == pytest.approx(best)
