from dataclasses import replace

import numpy as np
import pytest

from benchmarks.shipments import shipments_study
from crossdock_gui.planners.consolidation.inputs import read_inputs
from solvers.consolidation.bound import lower_bound
from solvers.consolidation.negotiation import prospects, typical_rate
from solvers.consolidation.plan import Plan, evaluate
from solvers.control import Control
from tests.solvers.consolidation.tiny import brute_force, tiny_problem

pytestmark = pytest.mark.usefixtures("kernels")


def search(problem, start=None, **flags):
    from solvers.consolidation.search import search

    return search(problem, Control(**{"iterations": 20_000, "threads": 2, **flags}), start)


@pytest.mark.parametrize("seed", range(30))
def test_search_agrees_with_brute_force_and_the_bound_is_below(seed):
    problem = tiny_problem(seed)
    optimum, outcome = brute_force(problem), search(problem)
    assert evaluate(problem, outcome.plan).cost == pytest.approx(optimum)
    assert 0 < lower_bound(problem) <= optimum


def test_with_prices_per_load_the_bound_holds_and_search_seldom_misses_the_optimum():
    misses = 0
    for problem in map(tiny_problem, range(30, 46)):
        optimum, outcome = brute_force(problem), search(problem)
        assert outcome.cost == pytest.approx(evaluate(problem, outcome.plan).cost)
        assert 0 < lower_bound(problem) <= optimum <= outcome.cost + 1e-6
        misses += outcome.cost > optimum + 1e-6
    assert misses <= 1


def test_the_tiny_optima_use_every_kind_of_truck_and_chains_of_lanes():
    problems = map(tiny_problem, range(30))
    evaluations = [evaluate(problem, search(problem, iterations=2000).plan) for problem in problems]
    assert {kind for each in evaluations for kind in each.kinds} == {0, 1, 2}
    assert any(len(chain) > 1 for each in evaluations for chain in each.chains)


@pytest.mark.parametrize("seed", range(6))
def test_an_order_without_an_ltl_price_goes_by_truck_if_it_can(seed):
    problem = tiny_problem(seed)
    problem.orders.ltl_price[:2] = np.inf
    assert (search(problem).cost or np.inf) == pytest.approx(brute_force(problem))


@pytest.fixture(scope="module", params=["rates", "prices per load too"])
def week(request):
    problem = read_inputs(shipments_study(8, 12, 4, 90, 220)).problem
    if request.param != "rates":
        problem.rates[:, 3] = np.resize([150, 250, 0], len(problem.rates))
    return problem


def test_the_walkers_cost_is_the_evaluators_all_the_way(week):
    from solvers.consolidation.walker import LoadWalker, Model

    model = Model(week)
    walker = LoadWalker(model)
    walker.resume(model.state_of(Plan()), 1)
    for temperature in (1e5, 300.0, 10.0):
        walker.walk(500, temperature)
        score, state = walker.best()
        evaluation = evaluate(week, plan := model.plan_of(state))
        assert (evaluation.feasible, evaluation.cost) == (True, pytest.approx(score.cost))
        walker.resume(model.state_of(plan), 2)


def test_counted_runs_repeat_and_never_lose_their_start(week):
    first = search(week)
    assert first.plan == search(week).plan
    assert search(week, first.plan, iterations=10).cost <= first.cost + 1e-9


@pytest.mark.parametrize("waves", [2, 5])
def test_waves_share_no_truck_and_cost_more(week, waves):
    problem = replace(week, orders=week.orders._replace(wave=np.arange(week.order_count) % waves))
    outcome = search(problem, threads=3)
    assert evaluate(problem, outcome.plan).feasible
    assert search(week).cost < outcome.cost == pytest.approx(evaluate(problem, outcome.plan).cost)


def test_no_wave_takes_all_the_time_while_another_waits(week):
    from solvers.consolidation.waves import by_waves

    count, limits = week.order_count, {}
    wave = np.searchsorted([0.5 * count, 0.95 * count], np.arange(count))

    def note_limit(problem, control, _start, _offer):
        limits[int(problem.orders.wave[0])] = control.time_limit

    problem = replace(week, orders=week.orders._replace(wave=wave))
    by_waves(note_limit, problem, Control(time_limit=1000, threads=2), None)
    assert limits[0] < 990


def test_waves_that_time_never_reaches_still_get_trucks(week, monkeypatch):
    from solvers.consolidation import search as method

    monkeypatch.setattr(method, "_search_wave", lambda *_: None)
    problem = replace(week, orders=week.orders._replace(wave=np.arange(week.order_count) % 3))
    assert search(problem, threads=1).cost < evaluate(problem, Plan()).cost


def test_the_papers_routes_are_valid_and_priced_as_the_evaluator_does(week):
    from solvers.consolidation.generation import Recipe, generate
    from solvers.consolidation.partitioning import Routes

    made = {
        by_cost: generate(week, Recipe(2, 1000, by_cost), Control()) for by_cost in (True, False)
    }
    for routes in made.values():
        trucks = [routes.truck(n) for n in range(len(routes))]
        assert Routes.of(week, trucks).price == pytest.approx(routes.price)
        faults = {
            v.rule.name for truck in trucks[::7] for v in evaluate(week, Plan((truck,))).violations
        }
        assert (set(routes.kind), faults) == ({0, 1, 2}, {"BROKEN_JOURNEY"})  # of one leg alone
    assert made[True].price.sum() != made[False].price.sum()


@pytest.mark.parametrize("week", ["rates"], indirect=True)
def test_both_integer_methods_reach_the_route_sets_optimum_and_search_beats_it(week):
    from solvers.consolidation.generation import Recipe
    from solvers.consolidation.integer_methods import full_ip, restricted_ip

    full, restricted = (
        method(week, Control(), Recipe(1, 1000, True)).cost for method in (full_ip, restricted_ip)
    )
    assert restricted == pytest.approx(full, rel=3e-4)
    assert search(week).cost < full < week.orders.ltl_price.sum()


def test_set_partitioning_joins_the_better_halves_of_two_plans(week):
    from solvers.consolidation.partitioning import Routes

    split = replace(week, orders=week.orders._replace(wave=np.arange(week.order_count) % 2))
    best, found = search(split), []
    routes = Routes.of(week, best.plan.trucks)
    routes.choose(routes.price > 0, routes.having(split.orders.wave == 0), Control(), found.append)
    assert evaluate(week, found[-1]).cost <= best.cost + 1e-6


@pytest.mark.parametrize(
    ("week", "by"),
    [("rates", "repriced"), ("rates", "trucks"), ("prices per load too", "trucks")],
    indirect=["week"],
)
def test_each_lane_to_negotiate_saves_what_it_says(week, by):
    plan = search(week, iterations=150).plan if by == "repriced" else Plan()
    before = evaluate(week, plan)
    found = prospects(week, plan, before)
    assert any(getattr(each, by) for each in found)
    for prospect in found:
        lane = week.lane.copy()
        assert lane[prospect.lane] == -1
        lane[prospect.lane] = len(week.rates)
        offered = replace(week, lane=lane, rates=np.vstack([week.rates, typical_rate(week)]))
        after = evaluate(offered, Plan(plan.trucks + prospect.trucks))
        assert (after.feasible, before.cost - after.cost) == (
            True,
            pytest.approx(prospect.saving, abs=0.02),
        )


def test_the_typical_price_of_flat_lanes_grows_with_their_length():
    problem = tiny_problem(0)
    problem.rates[:] = 0, 0, 15, 0
    problem.rates[:, 3] = 120 + 1.5 * problem.distance.ravel()
    problem.rates[problem.lane.max(), 3] = 99_000  # one odd lane doesn't move it
    assert typical_rate(problem) == pytest.approx((1.5, 0, 15, 120))
    lane = np.full_like(problem.lane, -1)
    lane[0, 3] = 3
    price, far = problem.rates[3, 3], problem.distance[0, 3]
    assert typical_rate(replace(problem, lane=lane)) == pytest.approx((price / far, price, 15, 0))
