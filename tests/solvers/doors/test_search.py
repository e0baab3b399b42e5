import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from benchmarks.generate import dock_study
from crossdock_gui.planners.doors.inputs import read_inputs
from solvers.control import Control, Status
from solvers.doors.baseline import baseline, rough_plan
from solvers.doors.direct_model import DirectModel
from solvers.doors.plan import Rule, evaluate
from solvers.doors.problem import Delivery, Problem, Vehicle
from solvers.doors.routes_model import RoutesModel
from solvers.doors.search import search
from solvers.doors.shortfalls import find_shortfalls
from tests.solvers.doors.tiny import optimum, tiny_problem

pytestmark = pytest.mark.usefixtures("kernels")
LIMITS = {Rule.DOOR_CAPACITY, Rule.DOOR_TRUCKS, Rule.VEHICLE_CAPACITY}


@pytest.fixture(scope="module")
def dock():
    return read_inputs(dock_study(30, 20, 8, seed=3, per_store=2)).problem


def one_door_a_side(pallets, capacity, stores=None):
    stores = np.arange(len(pallets)) if stores is None else np.array(stores)
    unlimited = np.full(2, np.inf)
    return Problem(
        np.zeros(len(pallets), int),
        stores,
        np.array(pallets, float),
        np.eye(2, dtype=bool),
        unlimited,
        unlimited,
        1 - np.eye(2),
        0.0,
        Delivery(1 - np.eye(stores.max() + 2), (Vehicle(capacity, 10.0),)),
    )


@pytest.mark.parametrize("routed", [True, False], ids=["routes", "direct"])
@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_brute_force(seed, routed):
    problem = tiny_problem(seed, routed, consignments=5 if routed else 8)
    best = optimum(problem)
    outcome = search(problem, Control(iterations=20_000, threads=1))
    if math.isinf(best):
        assert outcome.status in (Status.INFEASIBLE, Status.NO_PLAN)
    else:
        assert outcome.status in (Status.FEASIBLE, Status.OPTIMAL)
        assert evaluate(problem, outcome.plan).cost == pytest.approx(best)
        if plan := baseline(problem):
            assert evaluate(problem, plan).cost >= best - 1e-9


@given(st.integers(0, 10**6), st.booleans(), st.sampled_from([0.01, 1.0, 100.0]))
def test_kernels_count_as_the_evaluator_does(seed, routed, temperature):
    problem = tiny_problem(seed, routed, consignments=14)
    assume(not find_shortfalls(problem))
    model = RoutesModel(problem, problem.delivery) if routed else DirectModel(problem)
    walker = model.new_walker()
    walker.resume(model.state_of(rough_plan(problem)), seed)
    walker.walk(250, temperature)
    score, state = walker.best()
    evaluation = evaluate(problem, model.plan_of(state))
    unavoidable = problem.handling_rate * problem.crossing_distances.min() * problem.pallets.sum()
    assert score.cost + unavoidable == pytest.approx(evaluation.cost)
    assert (score.excess == 0) == evaluation.feasible
    assert {v.rule for v in evaluate(problem, model.plan_of(walker.current())).violations} <= LIMITS


@pytest.mark.parametrize("routed", [True, False])
def test_same_seed_and_threads_give_the_same_plan(dock, routed):
    problem = dock if routed else replace(dock, delivery=None)
    first, again, other = (
        search(problem, Control(iterations=1500, seed=seed, threads=3)).plan for seed in (4, 4, 5)
    )
    assert first == again
    assert first != other


def test_reports_cheaper_plans_or_higher_bounds_and_stops_with_the_best(dock):
    seen = []

    def note(outcome):
        seen.append(outcome)
        if len({o.cost for o in seen} - {None}) == 3:
            control.stop.set()

    control = Control(time_limit=60, on_progress=note)
    outcome = search(dock, control)
    steps = [(evaluate(dock, o.plan).cost, -o.bound) for o in seen if o.cost is not None]
    assert steps == sorted(set(steps), reverse=True)
    assert control.stop.is_set()
    assert outcome == seen[-1]


def test_is_never_worse_than_its_start(dock):
    start = search(dock, Control(iterations=30_000))
    assert search(dock, Control(iterations=10, seed=9), start.plan).cost <= start.cost


def test_three_loads_of_two_fifths_need_two_vehicles():
    assert len(search(one_door_a_side([0.4] * 3, 1.0), Control(iterations=500)).plan.routes) == 2


def test_rounding_does_not_cost_a_vehicle():
    assert len(search(one_door_a_side([0.1, 0.2], 0.3), Control(iterations=500)).plan.routes) == 1


def test_oversize_consignment_goes_as_full_loads_and_a_rest():
    problem = one_door_a_side([25, 4], 10.0)
    plan = search(problem, Control(iterations=500)).plan
    assert sorted(sorted(route.pallets) for route in plan.routes) == [[4, 5], [10], [10]]
    assert evaluate(problem, plan).feasible


def test_many_consignments_for_a_store_make_one_visit():
    problem = one_door_a_side([1] * 20, 20.0, stores=[0, 1] * 10)
    assert search(problem, Control(iterations=3000)).cost == 10 + 3


def test_without_a_plan_the_closest_one_is_returned():
    # Three suppliers of 6 pallets fit two doors of 10 in total, but not one by one.
    problem = Problem(
        np.arange(3),
        np.zeros(3, int),
        np.full(3, 6.0),
        np.array([[1, 1, 0], [0, 0, 1]], bool),
        np.array([10, 10, np.inf]),
        np.full(3, np.inf),
        1 - np.eye(3),
        1.0,
    )
    outcome = search(problem, Control(iterations=500))
    assert outcome.status is Status.NO_PLAN
    [violation] = evaluate(problem, outcome.plan).violations
    assert (violation.rule, violation.amount, violation.limit) == (Rule.DOOR_CAPACITY, 12, 10)
