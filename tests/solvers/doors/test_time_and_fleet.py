import math
from dataclasses import replace
from functools import cache
from itertools import groupby, permutations, product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.control import Control
from solvers.doors.baseline import baseline, rough_plan
from solvers.doors.plan import Rule, evaluate
from solvers.doors.problem import Delivery, Vehicle
from solvers.doors.routes_model import RoutesModel
from solvers.doors.search import search
from solvers.doors.sequential import doors_first, routes_first
from solvers.doors.shortfalls import find_shortfalls
from solvers.doors.timetable import timetable
from solvers.doors.windows import Hours
from tests.solvers.doors.tiny import partitions, tiny_problem

pytestmark = pytest.mark.usefixtures("kernels")


def timed_problem(seed, consignments=5):
    """Whole minutes, with some windows one-sided, and vehicles that differ in every way."""
    problem, random = tiny_problem(seed, True, consignments), np.random.default_rng(seed)
    stores = problem.delivery.home
    opens = random.integers(150, size=stores) * (random.random(stores) < 0.7)
    closes = np.where(random.random(stores) < 0.7, opens + random.integers(45, 90, stores), np.inf)
    vehicles = (
        Vehicle(7, 10, 0.7, random.choice([1, 2, np.inf]), 1, random.choice([130, np.inf])),
        Vehicle(consignments * 3, 25, 1, random.choice([1, 2]), random.choice([1, 2]), 260),
    )
    hours = Hours(opens * 1.0, closes, random.integers(15, size=stores) * 1.0, 5.0)
    unlimited = np.full(2, np.inf)
    return replace(
        problem,
        door_takes=np.eye(2, dtype=bool),
        door_capacity=unlimited,
        door_most_trucks=unlimited,
        door_distance=np.zeros((2, 2)),
        delivery=Delivery(problem.delivery.distance.round(), vehicles, hours=hours),
    )


def with_minutes(problem, seed):
    """Drive times unrelated to distance, one way or the other, with some left to the speed."""
    delivery, random = problem.delivery, np.random.default_rng(seed)
    minutes = random.choice([4, 8, 16, 30, 90, 200, np.nan], delivery.distance.shape)
    np.fill_diagonal(minutes, 0)
    vehicles = tuple(
        each._replace(time_factor=random.choice([0.5, 1, 1.5])) for each in delivery.vehicles
    )
    return replace(problem, delivery=replace(delivery, vehicles=vehicles, minutes=minutes))


def varied_problem(seed, given_minutes, consignments=5):
    problem = timed_problem(seed, consignments)
    return with_minutes(problem, seed) if given_minutes else problem


def optimum(problem):
    """By trying every grouping, vehicle, order and minute of departure."""
    delivery, hours = problem.delivery, problem.delivery.hours

    def drive(vehicle, *leg):
        if delivery.minutes is None or np.isnan(delivery.minutes[leg]):
            return vehicle.pace * delivery.distance[leg]
        return vehicle.time_factor * delivery.minutes[leg]

    def price(vehicle, stores):
        leaves = np.arange(hours.departure, 300)
        now, place, driven, sound = leaves, -1, 0, True
        for store, _ in groupby(stores):
            driven += delivery.distance[place, store]
            now = np.maximum(now + drive(vehicle, place, store), hours.opens[store])
            sound, now, place = (
                sound & (now <= hours.closes[store]),
                now + hours.service[store],
                store,
            )
        sound &= now + drive(vehicle, place, -1) - leaves <= vehicle.longest
        driving = vehicle.cost_per_distance * (driven + delivery.distance[place, -1])
        return vehicle.cost_per_trip + driving if sound.any() else math.inf

    @cache
    def cheapest(group, vehicle):
        if problem.pallets[list(group)].sum() > vehicle.capacity + 1e-9:
            return math.inf
        return min(price(vehicle, order) for order in set(permutations(problem.store[list(group)])))

    return min(
        sum(map(cheapest, groups, driven))
        for groups in partitions(tuple(range(len(problem.pallets))))
        for driven in product(delivery.vehicles, repeat=len(groups))
        if all(driven.count(vehicle) <= vehicle.number for vehicle in driven)
    )


@pytest.mark.parametrize("given_minutes", [False, True])
def test_search_agrees_with_brute_force_on_hours_and_fleets(given_minutes):
    solvable = 0
    for seed in range(40):
        problem = varied_problem(seed, given_minutes)
        best, outcome = optimum(problem), search(problem, Control(iterations=4000))
        if math.isinf(best):
            assert (outcome.cost, baseline(problem)) == (None, None)
        else:
            solvable += 1
            assert outcome.cost == pytest.approx(best), seed
            assert outcome.bound <= best + 1e-6
    assert 20 <= solvable < 40


def walked(problem, seed, steps, temperature):
    assume(not find_shortfalls(problem))
    model = RoutesModel(problem, problem.delivery)
    walker = model.new_walker()
    walker.resume(model.state_of(rough_plan(problem)), seed)
    walker.walk(steps, temperature)
    return model, walker


@given(st.integers(0, 10**6), st.sampled_from([0.01, 1.0, 100.0]), st.booleans())
def test_kernels_count_hours_and_vehicles_as_the_evaluator_does(seed, temperature, given_minutes):
    problem = varied_problem(seed, given_minutes, 14)
    model, walker = walked(problem, seed, 250, temperature)
    score, state = walker.best()
    evaluation = evaluate(problem, model.plan_of(state))
    assert score.cost == pytest.approx(evaluation.cost)
    assert (score.excess == 0) == evaluation.feasible
    broken = {v.rule for v in evaluate(problem, model.plan_of(walker.current())).violations}
    assert broken <= {Rule.VEHICLE_CAPACITY, Rule.CLOSING, Rule.ROUTE_LENGTH}


def night_problem(seed, consignments):
    """Routes leave at 22:00. Stores close around midnight, and many open again soon after."""
    problem, random = timed_problem(seed, consignments), np.random.default_rng(seed)
    stores, hours = problem.delivery.home, problem.delivery.hours
    opens = random.choice([0.0, 20, 60, 150, 500, 1330], stores)
    closes = random.choice([1350.0, 1380, 1420, 1435], stores)
    hours = Hours(opens, closes, hours.service, 1320.0, daily=True, last_night=True)
    return replace(problem, delivery=replace(problem.delivery, hours=hours))


@given(st.integers(0, 10**6), st.sampled_from([0.01, 100.0]))
def test_kernels_count_windows_on_two_days_as_the_evaluator_does(seed, temperature):
    problem = night_problem(seed, 9)
    model, walker = walked(problem, seed, 100, temperature)
    score, state = walker.best()
    evaluation = evaluate(problem, model.plan_of(state))
    assert (score.cost, score.excess == 0) == (pytest.approx(evaluation.cost), evaluation.feasible)


@pytest.mark.parametrize("method", [routes_first, doors_first])
@pytest.mark.parametrize("given_minutes", [False, True])
def test_the_sequential_methods_keep_hours_and_fleet(method, given_minutes):
    problems = (varied_problem(seed, given_minutes) for seed in range(40))
    problem = next(each for each in problems if math.isfinite(optimum(each)))
    assert method(problem, Control(iterations=8000)).cost == pytest.approx(optimum(problem))


@pytest.mark.parametrize(("first_closes", "departure", "waiting"), [(np.inf, 75, 0), (40, 30, 45)])
def test_a_route_leaves_as_late_as_avoids_waiting(first_closes, departure, waiting):
    hours = Hours(np.array([0.0, 100]), np.array([first_closes, 200]), np.array([5.0, 5]))
    vehicle = Vehicle(1, pace=10)
    times = timetable(Delivery(1 - np.eye(3), (vehicle,), hours=hours), vehicle, [0, 0, 1])
    assert (times.departure, times.back, times.lateness) == (departure, 115, 0)
    assert [visit.start - visit.arrival for visit in times.visits] == [0, waiting]
