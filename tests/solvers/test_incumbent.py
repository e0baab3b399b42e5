import math

import pytest

from solvers.annealing import Score
from solvers.control import Control, Outcome, Status
from solvers.incumbent import BestSoFar

GOOD, BETTER, BROKEN = Score(0, 100), Score(0, 80), Score(1, 10)


def after(*steps):
    """Each step is a bound, or a plan that is its own score."""
    reports = []
    incumbent = BestSoFar(lambda plan: plan, Control(on_progress=reports.append))
    for step in steps:
        if isinstance(step, Score):
            incumbent.offer(step, even_if_worse=True)
        else:
            incumbent.raise_bound(step)
    assert reports[-1] == incumbent.outcome
    return incumbent.outcome


@pytest.mark.parametrize(
    ("steps", "plan"),
    [
        ((GOOD, 101), GOOD),
        ((101, GOOD), GOOD),
        ((GOOD, math.inf), GOOD),
        ((BROKEN, math.inf, GOOD), GOOD),
        ((GOOD, 80, 90, BETTER), BETTER),
        ((GOOD, 101, 100), GOOD),
        ((BETTER, GOOD, 100), GOOD),
    ],
)
def test_a_bound_above_an_accepted_plan_is_logged_and_no_bound_is_claimed(caplog, steps, plan):
    assert after(*steps) == Outcome(Status.FEASIBLE, plan, plan.cost, None)
    assert len(caplog.records) == 1


def test_a_study_is_not_infeasible_if_an_earlier_plan_kept_the_rules():
    assert after(GOOD, BROKEN, math.inf).status is Status.NO_PLAN


@pytest.mark.parametrize(
    ("steps", "outcome"),
    [
        ((GOOD, 90), Outcome(Status.FEASIBLE, GOOD, 100, 90)),
        ((GOOD, 100.00001), Outcome(Status.OPTIMAL, GOOD, 100, 100)),
        ((BROKEN, 50), Outcome(Status.NO_PLAN, BROKEN, None, 50)),
        ((BROKEN, math.inf), Outcome(Status.INFEASIBLE, BROKEN)),
    ],
)
def test_a_bound_that_no_accepted_plan_belies_is_kept(caplog, steps, outcome):
    assert (after(*steps), caplog.records) == (outcome, [])
