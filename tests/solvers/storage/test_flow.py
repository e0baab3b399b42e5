from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import linprog

from solvers.control import Control, Status
from solvers.storage import transport
from solvers.storage.baseline import nearest_first
from solvers.storage.flow import min_cost_flow
from solvers.storage.plan import evaluate, held
from solvers.storage.problem import NEVER, Problem


def random_problem(seed, flows=25, places=40, fill=0.8):
    """Small whole distances, so that ties and alike flows are common."""
    random = np.random.default_rng(seed)
    doors, spots = random.integers(0, 12, (8, 2)), random.integers(0, 12, (places, 2))
    capacity = random.integers(0, 5, places)
    pallets = 1 + random.multinomial(
        max(0, int(fill * capacity.sum()) - flows), np.full(flows, 1 / flows)
    )
    reach, between = (np.abs(doors[:, None] - to).sum(axis=2) / 4 for to in (spots, doors))
    ones = np.ones(flows, int)
    return Problem(
        random.integers(0, 5, flows),
        random.integers(3, 8, flows),
        pallets,
        ones,
        ones * NEVER,
        capacity,
        reach,
        between,
    )


def linear_program(problem):
    """The least loading travel, the least total travel, and the least total given the first."""
    flows, places = len(problem.pallets), len(problem.capacity)
    each_flow = sparse.kron(sparse.eye(flows), np.ones((1, places)))
    each_place = sparse.kron(np.ones((1, flows)), sparse.eye(places))
    loading = problem.reach[problem.to_door].ravel()
    total = loading + problem.reach[problem.from_door].ravel()

    def least(cost, rows=each_place, limits=problem.capacity):
        return linprog(cost, rows, limits, each_flow, problem.pallets).fun

    first = least(loading)
    return (
        first,
        least(total),
        least(
            total,
            sparse.vstack([each_place, loading[None]]),
            np.append(problem.capacity, first + 1e-7),
        ),
    )


@given(st.integers(0, 10**6), st.sampled_from([0.6, 0.9, 1.0]), st.sampled_from([0, 10**6]))
def test_agrees_with_a_linear_program(monkeypatch, seed, fill, solved_whole):
    monkeypatch.setattr(transport, "ARCS_SOLVED_WHOLE", solved_whole)
    problem = random_problem(seed, fill=fill)
    loading, total, total_given_loading = linear_program(problem)
    outcome = min_cost_flow(problem, Control())
    evaluation = evaluate(problem, outcome.plan)
    assert (outcome.status, evaluation.feasible) == (Status.OPTIMAL, True)
    assert outcome.bound == evaluation.cost == pytest.approx(total)
    assert evaluate(problem, nearest_first(problem)).cost >= total - 1e-9
    evaluation = evaluate(
        problem, min_cost_flow(replace(problem, loading_first=True), Control()).plan
    )
    assert evaluation.feasible
    assert (evaluation.loading.sum(), evaluation.cost) == pytest.approx(
        (loading, total_given_loading), abs=1e-3
    )


def test_arcs_are_added_until_a_larger_problem_is_optimal(monkeypatch):
    monkeypatch.setattr(transport, "ARCS_SOLVED_WHOLE", 0)
    problem = random_problem(1, flows=40, places=600, fill=0.95)
    problem = replace(
        problem, reach=problem.reach + np.random.default_rng(1).random(problem.reach.shape).round(3)
    )
    assert min_cost_flow(problem, Control()).cost == pytest.approx(linear_program(problem)[1])


def line(pallets, block, leaves, capacity):
    """Two doors at one spot, and places 1, 2, 3 ... away from it."""
    doors, reach = np.zeros(len(pallets), int), np.tile(np.arange(1.0, len(capacity) + 1), (2, 1))
    return Problem(
        doors,
        doors + 1,
        *map(np.array, (pallets, block, leaves, capacity)),
        reach,
        np.zeros((2, 2)),
    )


def test_a_place_is_free_again_after_the_block_in_which_its_pallet_leaves():
    problem = line([1, 1, 1], block=[1, 2, 3], leaves=[2, 3, 3], capacity=[1, 1, 1])
    outcome = min_cost_flow(problem, Control())
    assert (outcome.status, outcome.bound) == (Status.FEASIBLE, None)
    assert outcome.plan.place.tolist() == [0, 1, 0]
    assert held(problem, outcome.plan, 2).tolist() == [1, 1, 0]


def test_overflow_stores_what_fits():
    problem = line([3, 4], block=[1, 2], leaves=[NEVER, 2], capacity=[2, 3])
    outcome = min_cost_flow(problem, Control())
    assert outcome.status is Status.INFEASIBLE
    assert evaluate(problem, outcome.plan).left_over.tolist() == [0, 2]


def test_places_out_of_reach_are_not_used():
    problem = line([2], [1], [1], [5, 1, 1])
    problem.reach[:, 0] = np.inf
    assert min_cost_flow(problem, Control()).plan.place.tolist() == [1, 2]


def test_when_stopped_it_falls_back_on_the_nearest_places():
    problem, control = random_problem(3), Control()
    control.stop.set()
    outcome = min_cost_flow(problem, control)
    assert (outcome.status, outcome.cost) == (
        Status.FEASIBLE,
        evaluate(problem, nearest_first(problem)).cost,
    )


def test_the_baseline_goes_in_order_and_breaks_ties_to_the_later_place():
    problem = line([2, 2], [1, 1], [1, 1], [1, 1, 5])
    problem.reach[:, 1] = 1
    plan = nearest_first(problem)
    assert np.array(plan).T.tolist() == [[0, 1, 1], [0, 0, 1], [1, 2, 2]]
