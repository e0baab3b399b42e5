import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.control import Control, Status
from solvers.schedule.baseline import baseline, rough_plan
from solvers.schedule.bound import least_cost
from solvers.schedule.exact import exact
from solvers.schedule.plan import Rule, evaluate
from solvers.schedule.search import LineModel, search
from solvers.schedule.shortfalls import find_shortfalls
from solvers.schedule.stress import draw_delays, replay
from tests.solvers.schedule.tiny import optimum, tiny_shift

pytestmark = pytest.mark.usefixtures("kernels")
RULES = pytest.mark.parametrize("fixed", [False, True], ids=["wait", "fixed"])


@RULES
@pytest.mark.parametrize(
    ("seeds", "trucks", "doors"), [(range(48), 4, None), (range(50, 56), 5, 2)]
)
def test_exact_search_and_brute_force_agree(fixed, seeds, trucks, doors):
    solvable = 0
    for seed in seeds:
        problem = tiny_shift(seed, fixed, trucks, doors)
        best = optimum(problem)
        proved, found = (
            exact(problem, Control(threads=1)),
            search(problem, Control(iterations=1500)),
        )
        if math.isinf(best):
            assert (proved.status, found.cost, baseline(problem)) == (Status.INFEASIBLE, None, None)
            continue
        solvable += 1
        assert proved.status is Status.OPTIMAL
        assert (proved.cost, found.cost) == (pytest.approx(best), pytest.approx(best)), seed
        assert least_cost(problem) <= best + 1e-9
        if plan := baseline(problem):
            assert evaluate(problem, plan).cost >= best - 1e-9
    assert solvable >= len(seeds) / 2


@RULES
@pytest.mark.parametrize("seed", [0, 2, 4, 9])
def test_search_reaches_the_proved_optimum_of_eight_trucks(fixed, seed):
    problem = tiny_shift(seed, fixed, 8, 3)
    proved = exact(problem, Control(threads=1))
    assert proved.status is Status.OPTIMAL
    assert search(problem, Control(iterations=20_000)).cost == pytest.approx(proved.cost)


@given(st.integers(0, 10**6), st.booleans(), st.sampled_from([0.01, 1.0, 100.0]))
def test_the_kernel_never_takes_a_schedule_for_better_than_it_is(seed, fixed, temperature):
    problem = tiny_shift(seed, fixed, 16, 6)
    assume(not find_shortfalls(problem))
    model = LineModel(problem)
    walker = model.new_walker()
    walker.resume(model.state_of(rough_plan(problem)), seed)
    walker.walk(50, temperature)
    score, state = walker.best()
    evaluation = evaluate(problem, model.plan_of(state))
    assert score.excess or evaluation.feasible
    assert evaluation.cost <= score.cost + 1e-6  # freight may be in time without being waited for
    assert fixed or evaluation.cost == pytest.approx(score.cost)
    broken = evaluate(problem, model.plan_of(walker.current())).violations
    assert {violation.rule for violation in broken} <= {Rule.DEADLINE, Rule.FLOOR}


@pytest.fixture
def busy():
    return tiny_shift(2, False, 30, 6)


@pytest.mark.parametrize(("method", "iterations"), [(search, 300), (exact, 50)])
def test_same_seed_and_threads_give_the_same_schedule(busy, method, iterations):
    first, again = (method(busy, Control(iterations=iterations, threads=2)).plan for _ in range(2))
    assert np.array_equal([first.door, first.start], [again.door, again.start])


@pytest.mark.parametrize("method", [search, exact])
def test_a_stop_keeps_the_best_so_far_and_a_start_is_never_lost(busy, method):
    start, seen = search(busy, Control(iterations=20_000)), []

    def note(outcome):
        seen.append(outcome.cost)
        if len(set(seen)) == 2:
            control.stop.set()

    control = Control(time_limit=60, on_progress=note)
    assert method(busy, control).cost == min(seen) < seen[0]
    assert control.stop.is_set()
    assert method(busy, Control(time_limit=0.2), start.plan).cost <= start.cost


@RULES
def test_a_replay_without_delays_is_the_plan_and_blame_adds_up(fixed):
    problem = tiny_shift(2, fixed, 16, 8)
    plan = search(problem, Control(iterations=2000)).plan
    planned = evaluate(problem, plan)
    delays = draw_delays(np.random.default_rng(1), (16, 50), 0.4, 200)
    delays[:, 0] = 0
    replays = replay(problem, plan, delays)
    assert planned.feasible
    assert replays.late[:, 0] == pytest.approx(planned.late)
    assert replays.missed[0] == pytest.approx(problem.pallets @ planned.missed)
    assert replays.late_caused.sum() == pytest.approx(replays.late.sum() - 50 * planned.late.sum())
    assert replays.missed_caused.sum() == pytest.approx(
        replays.missed.sum() - 50 * replays.missed[0]
    )
    assert (replays.missed_caused.any(), replays.late_caused.any()) == (fixed, True)


def test_only_the_truck_that_came_late_is_blamed(busy):
    busy = replace(busy, due=busy.arrival)
    plan = search(busy, Control(iterations=500)).plan
    first, delays = plan.start.argmin(), np.zeros((30, 1))
    delays[first] = 3600
    replays = replay(busy, plan, delays)
    assert np.flatnonzero(replays.late_caused).tolist() == [first]
    assert replays.late_caused[first] > 60
