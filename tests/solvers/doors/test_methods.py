import math
import threading
from functools import cache
from itertools import product

import numpy as np
import pytest

from benchmarks.docks import paper_study
from crossdock_gui.planners.doors.inputs import read_inputs
from solvers.control import Control, Status
from solvers.doors.baseline import baseline
from solvers.doors.columns.generation import Generation
from solvers.doors.columns.master import Master, Pattern
from solvers.doors.columns.method import column_generation
from solvers.doors.exact import exact
from solvers.doors.plan import evaluate
from solvers.doors.search import search
from solvers.doors.sequential import doors_first, routes_first
from solvers.doors.shortfalls import find_shortfalls
from solvers.doors.tightening import tighten
from solvers.doors.tours import Tour
from tests.solvers.doors.tiny import every_route, optimum, optimum_at_two_doors, tiny_problem

pytestmark = pytest.mark.usefixtures("kernels")


@cache
def paper(size, number):
    return read_inputs(paper_study(size, number)).problem


def counted(iterations=20_000):
    return Control(iterations=iterations, threads=1)


@pytest.mark.parametrize("routed", [True, False], ids=["routes", "direct"])
@pytest.mark.parametrize("seed", range(20))
def test_exact_proves_what_brute_force_finds(seed, routed):
    problem = tiny_problem(seed, routed, consignments=5 if routed else 8)
    best, outcome = optimum(problem), exact(problem, Control())
    if math.isinf(best):
        assert outcome.status is Status.INFEASIBLE
    else:
        assert (outcome.status, outcome.cost) == (Status.OPTIMAL, pytest.approx(best))


def test_exact_search_and_brute_force_agree_at_the_papers_smallest_size():
    problem = paper("S", 0)
    proved = exact(problem, Control())
    assert proved.status is Status.OPTIMAL
    assert [proved.cost, search(problem, counted(60_000)).cost] == pytest.approx(
        [optimum_at_two_doors(problem)] * 2
    )


@pytest.mark.parametrize("seed", range(24))
def test_column_generation_reaches_the_relaxation_over_every_column(seed):
    """With five loads an ng-route is an ordinary one, so all columns can be listed."""
    if find_shortfalls(problem := tiny_problem(seed, routed=True)):
        assert column_generation(problem, Control()).status is Status.INFEASIBLE
        return
    whole, sizes = Master(problem), problem.supplier_pallets
    whole.add_tours(
        Tour(door, stops)
        for door, room in zip(whole.outbound.doors.tolist(), whole.outbound.pallets, strict=True)
        for stops in every_route(problem, room)
    )
    whole.add_patterns(
        Pattern(int(door), tuple(np.flatnonzero(taken).tolist()))
        for door, room, most in zip(*whole.inbound, strict=True)
        for taken in product((0, 1), repeat=len(sizes))
        if 0 < sum(taken) <= most and sizes @ taken <= room
    )
    relaxed, generation = whole.program.relax(Control()).cost, Generation(problem, Master(problem))
    bound = max(generation.bounds(Control()))
    if math.isfinite(best := optimum(problem)):
        assert generation.converged
        assert bound == pytest.approx(relaxed, rel=1e-5)
        assert relaxed <= best + 1e-6


@pytest.mark.parametrize("method", [column_generation, routes_first, doors_first])
@pytest.mark.parametrize("seed", range(16))
def test_the_heuristics_plans_keep_the_rules_or_say_that_they_dont(seed, method):
    problem = tiny_problem(seed, routed=True)
    best, outcome = optimum(problem), method(problem, counted(2_000))
    if outcome.cost is None:
        assert outcome.plan is None or not evaluate(problem, outcome.plan).feasible
        assert method is not column_generation or baseline(problem) is None
    else:
        assert evaluate(problem, outcome.plan).feasible
        assert outcome.bound - 1e-6 <= best <= outcome.cost + 1e-6


def test_the_papers_heuristic_comes_near_search_and_its_bound_is_weaker():
    problem = paper("M", 1)
    theirs, ours = column_generation(problem, counted(200)), search(problem, counted(60_000))
    assert theirs.bound < ours.bound <= ours.cost <= theirs.cost + 1e-9 < 1.06 * ours.cost


def test_column_generation_that_is_stopped_still_has_a_valid_bound():
    problem, stop, seen = paper("LM", 0), threading.Event(), []

    def note(outcome):
        seen.append(outcome.bound)
        if len(set(seen)) == 3:
            stop.set()

    early = column_generation(problem, Control(on_progress=note, stop=stop))
    assert seen[0] < early.bound < max(Generation(problem, Master(problem)).bounds(Control()))


def test_each_sequential_method_is_best_at_its_first_step_and_dearer_in_all():
    problem = paper("M", 2)
    together, routes, doors = (
        evaluate(problem, method(problem, counted(60_000)).plan)
        for method in (search, routes_first, doors_first)
    )
    assert routes.distance_cost <= together.distance_cost + 1e-9 < doors.distance_cost
    assert doors.handling_cost <= together.handling_cost + 1e-9
    assert together.cost < doors.cost


def test_tightening_closes_a_small_gap_and_keeps_the_plan():
    problem = paper("S", 0)
    found = search(problem, counted(60_000))
    proved = tighten(problem, Control(), found.plan)
    assert found.bound < found.cost
    assert (proved.status, proved.bound) == (Status.OPTIMAL, pytest.approx(found.cost))
