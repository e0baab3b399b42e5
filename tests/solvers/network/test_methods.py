import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from benchmarks.networks import network_study
from crossdock_gui.planners.network.inputs import read_inputs
from solvers.control import Control, Status
from solvers.network.baseline import baseline
from solvers.network.bound import relax
from solvers.network.costs import cost_table
from solvers.network.decomposition import decompose
from solvers.network.exact import exact, on_every_site
from solvers.network.plan import all_direct, evaluate
from solvers.network.programs import Model
from tests.solvers.network.tiny import RULES, brute_force, tiny_problem, with_sites

pytestmark = pytest.mark.usefixtures("kernels")


@pytest.fixture
def search(monkeypatch):
    """Without the integer program, which would find a tiny optimum for it."""
    from solvers.network import search

    monkeypatch.setattr(search, "provable_model", lambda *_: None)
    return search.search


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("rule", RULES)
def test_methods_agree_with_brute_force_and_bounds_are_in_order(search, rule, seed):
    problem = tiny_problem(seed, rule)
    optimum, proved = brute_force(problem), exact(problem, Control())
    assert (proved.status, proved.cost) == (Status.OPTIMAL, pytest.approx(optimum))
    assert search(problem, Control(iterations=800, threads=2)).cost == pytest.approx(optimum)
    table = cost_table(problem, Control())
    lagrangian = relax(table, optimum, Control()).bound
    lb2, lb1 = (
        on_every_site(table, model).program.solve(Control()).bound
        for model in (Model.LINEAR, Model.DAILY)
    )
    assert lagrangian - 1e-6 <= lb2 <= lb1 + 1e-6 <= optimum + 2e-6
    outcome = decompose(problem, Control(), Model.LINEAR, 0, 30)
    assert outcome.bound == pytest.approx(lb2)
    assert outcome.cost is None or outcome.cost >= optimum - 1e-6


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule != "none"])
def test_each_rule_changes_some_optimum(rule):
    def cost(*case):
        return exact(tiny_problem(*case), Control()).cost

    assert any(cost(seed, rule) != pytest.approx(cost(seed)) for seed in range(3))


def test_the_workload_can_lift_lb1_above_lb2():
    tables = [cost_table(tiny_problem(seed, "tolerance"), Control()) for seed in range(3)]
    lb2, lb1 = (
        sum(on_every_site(table, model).program.solve(Control()).bound for table in tables)
        for model in (Model.LINEAR, Model.DAILY)
    )
    assert lb1 > lb2 + 1


def test_limits_that_clash_only_together_are_proved_so_with_the_closest_plan():
    from solvers.network.search import search

    problem = with_sites(
        replace(tiny_problem(0), tolerance=0.0001), forced=[True, False], least=[19.0, 0]
    )
    assert brute_force(problem) == math.inf
    outcome = search(problem, Control(iterations=500))
    assert outcome.status is Status.INFEASIBLE
    assert evaluate(problem, outcome.plan).violations


@pytest.mark.parametrize("seed", range(4))
def test_the_baseline_has_the_best_frequencies_that_fit(seed):
    problem = tiny_problem(seed, "warehouse capacity")
    priced = [
        evaluate(problem, all_direct(np.array(modes))) for modes in product(range(2), repeat=4)
    ]
    best = min(each.cost for each in priced if each.feasible)
    assert evaluate(problem, baseline(problem)).cost == pytest.approx(best)


@pytest.fixture(scope="module")
def small():
    return read_inputs(network_study("C", 60, grid=3)).problem


@pytest.mark.parametrize("tolerance", [None, 0.2])
def test_an_anneals_own_cost_is_the_evaluators(small, tolerance):
    from solvers.network.chain import Chain, ground_of

    problem = replace(
        small, tolerance=tolerance, least_lane=30, warehouse_capacity=small.pallets.sum(axis=0) / 3
    )
    ground = ground_of(cost_table(problem, Control()), np.zeros(9), Control())
    chain = Chain(ground, 1)
    design = chain.finish(chain.begin([9, 12, 20]), Control())
    evaluation = evaluate(problem, ground.plan_of(design))
    assert len(evaluation.open_sites)
    assert (design.cost, not design.excess.any()) == (
        pytest.approx(evaluation.cost),
        evaluation.feasible,
    )


def test_counted_runs_repeat_and_beat_the_decomposition(search, small):
    first, second = (search(small, Control(iterations=1500, threads=2, seed=3)) for _ in range(2))
    assert np.array_equal(first.plan, second.plan)
    assert (
        first.bound
        < first.cost
        < decompose(small, Control(iterations=1), Model.LINEAR, 100, 8).cost
    )


def test_a_stopped_search_keeps_the_plan_that_it_began_with(search, small):
    start, control = search(small, Control(iterations=300)), Control()
    control.stop.set()
    assert (
        search(small, control, start.plan).cost
        == start.cost
        < evaluate(small, baseline(small)).cost
    )
