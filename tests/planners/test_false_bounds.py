"""A bound above the cost of a plan that keeps every rule is a defect, and proves nothing."""

from dataclasses import replace

import pytest

from crossdock_gui import api
from crossdock_gui.planners import solving
from solvers.control import Control, Outcome, Status
from solvers.doors.incumbent import Incumbent
from tests.studies import BEST_COST, PLAN, study_of


def concluded(study, status, bound):
    held = api.evaluate("doors", study)
    outcome = Outcome(status, held.plan, held.cost, bound)
    return solving.conclude(held.prepared, held.prepared.planner.methods[0], Control(), outcome)


def with_stored(**claims):
    study = concluded(study_of(PLAN), Status.FEASIBLE, 1.0).study
    return study.with_run("doors", replace(study.runs["doors"], **claims))


def claims_of(result):
    return result.status, result.bound, result.gap


@pytest.mark.parametrize("status", [Status.FEASIBLE, Status.OPTIMAL])
def test_a_methods_bound_above_the_cost_is_dropped(status):
    assert claims_of(concluded(study_of(PLAN), status, BEST_COST + 1)) == ("feasible", None, None)


def test_a_stored_bound_above_the_cost_is_dropped():
    study = with_stored(bound=BEST_COST + 1, status="optimal")
    assert claims_of(api.evaluate("doors", study)) == ("feasible", None, None)
    again = concluded(study, Status.FEASIBLE, BEST_COST / 2)
    assert claims_of(again) == ("feasible", BEST_COST / 2, pytest.approx(0.5))


def test_a_stored_bound_that_meets_the_cost_still_proves_it():
    again = concluded(with_stored(bound=BEST_COST + 1e-9), Status.FEASIBLE, None)
    assert claims_of(again) == ("optimal", pytest.approx(BEST_COST), 0)


def test_a_run_drops_a_bound_that_its_own_plan_refutes():
    held = api.evaluate("doors", study_of(PLAN))
    incumbent = Incumbent.begun(held.prepared.case.problem, Control(), held.plan)
    incumbent.raise_bound(BEST_COST + 1)
    assert (incumbent.outcome.status, incumbent.outcome.bound) == ("feasible", None)
